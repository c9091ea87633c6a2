use super::{PanelValues, Values};
use crate::{Covering, DoorOperation, Parameter, WindowPanelOperation};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Size {
    Length(f64),
    Share(f64),
    Equal,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Content {
    Across(Vec<Cell>),
    Up(Vec<Cell>),
    Leaves(DoorOperation),
    Sash(WindowPanelOperation),
    Glazing,
    Panel,
    Covering(Covering),
    Empty,
}

/// A cell of a grid: it holds one thing, or is split by bars into more cells.
///
/// ```
/// use jamb_kernel::{Cell, DoorOperation, Spec};
///
/// let side_light = || Cell::glazing().with_length(0.35);
/// let row = Cell::across([side_light(), Cell::leaves(DoorOperation::SingleSwingLeft), side_light()]);
/// let entrance = Spec::door(DoorOperation::UserDefined)
///     .with_size(1.8, 2.6)
///     .with_grid(Cell::up([row.with_length(2.1), Cell::glazing()]));
/// assert!((entrance.layout()?.quantities().leaf_widths[0] - 0.9).abs() < 1e-9);
/// # Ok::<(), jamb_kernel::SpecError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Cell {
    pub(crate) content: Content,
    pub(crate) size: Size,
    pub(crate) bar: Option<f64>,
    pub(crate) values: PanelValues,
}

impl Cell {
    const fn of(content: Content) -> Self {
        Self { content, size: Size::Equal, bar: None, values: Values::UNSET }
    }

    /// Cells side by side, from left to right, with mullions between them.
    pub fn across(cells: impl IntoIterator<Item = Cell>) -> Self {
        Self::of(Content::Across(cells.into_iter().collect()))
    }

    /// Cells above each other, from the bottom up, with transoms between them.
    pub fn up(cells: impl IntoIterator<Item = Cell>) -> Self {
        Self::of(Content::Up(cells.into_iter().collect()))
    }

    /// The leaves of a door operation.
    pub const fn leaves(operation: DoorOperation) -> Self {
        Self::of(Content::Leaves(operation))
    }

    /// A glazed sash.
    pub const fn sash(operation: WindowPanelOperation) -> Self {
        Self::of(Content::Sash(operation))
    }

    /// Glass, set straight into the lining and bars.
    pub const fn glazing() -> Self {
        Self::of(Content::Glazing)
    }

    /// A fixed solid panel.
    pub const fn panel() -> Self {
        Self::of(Content::Panel)
    }

    /// A louvre, grill or screen in its frame.
    pub const fn covering(covering: Covering) -> Self {
        Self::of(Content::Covering(covering))
    }

    /// Nothing.
    pub const fn empty() -> Self {
        Self::of(Content::Empty)
    }

    /// How many cells it is, with all those inside it.
    pub fn count(&self) -> usize {
        match &self.content {
            Content::Across(cells) | Content::Up(cells) => 1 + cells.iter().map(Self::count).sum::<usize>(),
            _ => 1,
        }
    }

    /// This long, clear between its bars. Cells with neither length nor share divide the rest equally.
    pub fn with_length(self, length: f64) -> Self {
        Self { size: Size::Length(length), ..self }
    }

    /// This share of the clear space that the lengths in its row or column leave.
    pub fn with_share(self, share: f64) -> Self {
        Self { size: Size::Share(share), ..self }
    }

    /// With bars of this thickness between its own cells. Zero divides with no bar.
    pub fn with_bar(self, thickness: f64) -> Self {
        Self { bar: Some(thickness), ..self }
    }

    /// With a panel value, which holds for the cells inside it too.
    pub fn with(mut self, parameter: Parameter, value: f64) -> Self {
        self.values.set(parameter, Some(value));
        self
    }
}

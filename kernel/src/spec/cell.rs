use super::operation::{Covering, DoorOperation, WindowPanelOperation};
use super::parameter::Parameter;
use super::values::{PanelValues, Values};

/// How long a [`Cell`] is in its row or column.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "snake_case"))]
pub enum CellSize {
    /// This long, clear between its bars.
    Length(f64),
    /// This share of the clear space that the lengths leave.
    Share(f64),
    /// An equal part of the rest.
    #[default]
    Equal,
}

/// What a [`Cell`] holds.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "snake_case"))]
pub enum CellContent {
    /// Cells from left to right.
    Across(Vec<Cell>),
    /// Cells from the bottom up.
    Up(Vec<Cell>),
    /// The leaves of a door operation.
    Leaves(DoorOperation),
    /// A glazed sash.
    Sash(WindowPanelOperation),
    /// Glass with no sash.
    Glazing,
    /// A fixed solid panel.
    Panel,
    /// A louvre, grill or screen.
    Covering(Covering),
    /// Nothing.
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
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
pub struct Cell {
    pub(crate) content: CellContent,
    #[cfg_attr(feature = "serde", serde(default))]
    pub(crate) size: CellSize,
    pub(crate) bar: Option<f64>,
    #[cfg_attr(feature = "serde", serde(default))]
    pub(crate) values: PanelValues,
}

impl Cell {
    const fn of(content: CellContent) -> Self {
        Self { content, size: CellSize::Equal, bar: None, values: Values::UNSET }
    }

    /// Cells side by side, from left to right, with mullions between them.
    pub fn across(cells: impl IntoIterator<Item = Cell>) -> Self {
        Self::of(CellContent::Across(cells.into_iter().collect()))
    }

    /// Cells above each other, from the bottom up, with transoms between them.
    pub fn up(cells: impl IntoIterator<Item = Cell>) -> Self {
        Self::of(CellContent::Up(cells.into_iter().collect()))
    }

    /// The leaves of a door operation.
    pub const fn leaves(operation: DoorOperation) -> Self {
        Self::of(CellContent::Leaves(operation))
    }

    /// A glazed sash.
    pub const fn sash(operation: WindowPanelOperation) -> Self {
        Self::of(CellContent::Sash(operation))
    }

    /// Glass, set straight into the lining and bars.
    pub const fn glazing() -> Self {
        Self::of(CellContent::Glazing)
    }

    /// A fixed solid panel.
    pub const fn panel() -> Self {
        Self::of(CellContent::Panel)
    }

    /// A louvre, grill or screen in its frame.
    pub const fn covering(covering: Covering) -> Self {
        Self::of(CellContent::Covering(covering))
    }

    /// Nothing.
    pub const fn empty() -> Self {
        Self::of(CellContent::Empty)
    }

    /// How many cells it is, with all those inside it.
    pub fn count(&self) -> usize {
        match &self.content {
            CellContent::Across(cells) | CellContent::Up(cells) => {
                1 + cells.iter().map(Self::count).sum::<usize>()
            }
            _ => 1,
        }
    }

    /// This long, clear between its bars. Cells with neither length nor share divide the rest equally.
    pub fn with_length(self, length: f64) -> Self {
        Self { size: CellSize::Length(length), ..self }
    }

    /// This share of the clear space that the lengths in its row or column leave.
    pub fn with_share(self, share: f64) -> Self {
        Self { size: CellSize::Share(share), ..self }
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

    /// What it holds.
    pub const fn content(&self) -> &CellContent {
        &self.content
    }

    /// How long it is.
    pub const fn size(&self) -> CellSize {
        self.size
    }

    /// The thickness of the bars between its own cells, if it is set.
    pub const fn bar(&self) -> Option<f64> {
        self.bar
    }

    /// The panel values that are set on this cell itself.
    pub fn values(&self) -> impl Iterator<Item = (Parameter, f64)> + use<> {
        self.values.iter()
    }
}

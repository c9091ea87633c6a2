//! What is to be changed.

use super::workbook::Workbook;
use crate::{Entry, Error, Keys, Model, Unit, Value};

jamb_kernel::named! {
    /// How a door or window is flipped. Its doorway stays where it is.
    Flip {
        /// It hangs on the other jamb, and opens to the same side.
        Hand = "hand",
        /// It opens to the other side, and hangs on the same jamb.
        Facing = "facing",
        /// It hangs on the other jamb, and opens to the other side.
        Both = "both",
    }
}

jamb_kernel::named! {
    /// What stays in its place when an element gets another width.
    #[derive(Default)]
    Keep {
        /// Its middle.
        #[default]
        Middle = "middle",
        /// The jamb that it hangs on.
        Hinge = "hinge",
        /// The other jamb.
        Latch = "latch",
    }
}

/// A change to some doors or windows.
///
/// Its parts are made in this order: the type, the move, the flip, and then the keys.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Change {
    pub(super) only: Vec<String>,
    pub(super) type_name: Option<String>,
    pub(super) distance: Option<f64>,
    pub(super) flip: Option<Flip>,
    /// The hand that they are to have once they have their type.
    pub(super) hand: Option<jamb_kernel::Hand>,
    pub(super) keys: Keys,
    pub(super) keep: Option<Keep>,
    pub(super) is_removal: bool,
}

impl Change {
    /// A change to the elements with one of these GlobalIds, labels, marks, type marks, names or type names.
    pub fn of(only: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { only: only.into_iter().map(Into::into).collect(), ..Self::default() }
    }

    /// They get the type with this name, from the catalogue or else from the model.
    #[must_use]
    pub fn retype(self, type_name: impl Into<String>) -> Self {
        Self { type_name: Some(type_name.into()), ..self }
    }

    /// They move this many metres along their walls, in the direction of their own x axis.
    #[must_use]
    pub fn move_by(self, metres: f64) -> Self {
        Self { distance: Some(metres), ..self }
    }

    /// They are flipped.
    #[must_use]
    pub fn flip(self, flip: Flip) -> Self {
        Self { flip: Some(flip), ..self }
    }

    /// They get a value for a key of a catalogue, for `SillHeight`, or for a property that is named `SET.NAME`.
    /// A bare length is in the [unit](Changes::with_unit) of the changes.
    #[must_use]
    pub fn set(mut self, key: &str, value: impl Into<Value>) -> Self {
        self.keys.set(key, value);
        self
    }

    /// This stays in its place if they get another width.
    #[must_use]
    pub fn keep(self, keep: Keep) -> Self {
        Self { keep: Some(keep), ..self }
    }

    /// They are removed, with their openings.
    #[must_use]
    pub fn remove(self) -> Self {
        Self { is_removal: true, ..self }
    }
}

/// A new door or window, with its opening. Its points are in the world, in metres.
#[derive(Clone, Debug, PartialEq)]
pub struct Addition {
    pub(super) type_name: String,
    pub(super) host: String,
    pub(super) at: [f64; 2],
    pub(super) towards: Option<[f64; 2]>,
    pub(super) sill: Option<f64>,
    pub(super) storey: Option<String>,
    pub(super) keys: Keys,
}

impl Addition {
    /// One of a type of the catalogue or of the model, in the wall, slab or roof with the GlobalId or the name `host`.
    /// The point of the host that is nearest to `at` in plan becomes its middle.
    pub fn new(type_name: impl Into<String>, host: impl Into<String>, at: [f64; 2]) -> Self {
        Self {
            type_name: type_name.into(),
            host: host.into(),
            at,
            towards: None,
            sill: None,
            storey: None,
            keys: Keys::new(),
        }
    }

    /// It opens to the side of the wall that this point is on. In a level slab, its top points there.
    #[must_use]
    pub fn towards(self, point: [f64; 2]) -> Self {
        Self { towards: Some(point), ..self }
    }

    /// Its bottom is this many metres over the floor.
    #[must_use]
    pub fn sill(self, metres: f64) -> Self {
        Self { sill: Some(metres), ..self }
    }

    /// It is on the storey with this name, and not on that of its host.
    #[must_use]
    pub fn storey(self, name: impl Into<String>) -> Self {
        Self { storey: Some(name.into()), ..self }
    }

    /// It gets a value for a key, as in a [`Change`].
    #[must_use]
    pub fn set(mut self, key: &str, value: impl Into<Value>) -> Self {
        self.keys.set(key, value);
        self
    }
}

/// What jamb knows and can write into a model, for other programs.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Written {
    /// Labels and type marks, which then stay as they are.
    Marks,
    /// Base quantities, and the glazed fraction.
    Quantities,
    /// Plan symbols, in the context that Bonsai draws.
    Symbols,
    /// The clear width, as the property `SET.NAME`.
    ClearWidth(String),
    /// The clear height, as the property `SET.NAME`.
    ClearHeight(String),
}

/// Reads `marks`, `quantities`, `symbols`, `clear-width=SET.NAME` or `clear-height=SET.NAME`.
impl std::str::FromStr for Written {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        const NAMES: [&str; 5] =
            ["marks", "quantities", "symbols", "clear-width=SET.NAME", "clear-height=SET.NAME"];
        let (word, property) = text.split_once('=').unwrap_or((text, ""));
        let is = |name: &str| crate::keys::is_same_name(word, name);
        match property.trim() {
            "" if is("marks") => Ok(Self::Marks),
            "" if is("quantities") => Ok(Self::Quantities),
            "" if is("symbols") => Ok(Self::Symbols),
            property if !property.is_empty() && is("clear-width") => Ok(Self::ClearWidth(property.into())),
            property if !property.is_empty() && is("clear-height") => Ok(Self::ClearHeight(property.into())),
            _ => Err(Error::option(
                "write",
                format_args!("is wrong: {}", crate::catalogue::not_known(text, &NAMES)),
            )),
        }
    }
}

/// All that one [edit](Model::edit) is to do.
#[derive(Clone, Debug, Default)]
pub struct Changes {
    pub(super) changes: Vec<Change>,
    pub(super) additions: Vec<Addition>,
    pub(super) workbook: Option<Workbook>,
    pub(super) catalogue: Vec<Entry>,
    pub(super) written: Vec<Written>,
    pub(super) overwrites: bool,
    pub(super) unit: Option<Unit>,
    /// The file that they are from, which messages name.
    pub(super) file: Option<String>,
    /// The catalogue that the file names, if there was no folder to look for it in.
    pub(super) unread_catalogue: Option<String>,
    /// Where the drawings of sections are that keys name.
    pub(super) folder: Option<std::path::PathBuf>,
}

impl Changes {
    /// With nothing to do.
    pub fn new() -> Self {
        Self::default()
    }

    /// With one more change. Changes to one element are made in their order.
    #[must_use]
    pub fn with(mut self, change: Change) -> Self {
        self.changes.push(change);
        self
    }

    /// With one more door or window.
    #[must_use]
    pub fn with_addition(mut self, addition: Addition) -> Self {
        self.additions.push(addition);
        self
    }

    /// With the elements of a catalogue as types to choose from, before any that it has. It fails if none has
    /// parameters.
    pub fn with_catalogue(mut self, catalogue: &Model) -> Result<Self, Error> {
        let (entries, errors): (Vec<_>, Vec<_>) =
            catalogue.elements().iter().map(|own| own.make_entry()).partition(Result::is_ok);
        if let (true, Some(Err(error))) = (entries.is_empty(), errors.into_iter().next()) {
            return Err(error.within(catalogue.name()));
        }
        self.catalogue.splice(0..0, entries.into_iter().flatten());
        self.unread_catalogue = None;
        Ok(self)
    }

    /// With one more thing to write into the model.
    #[must_use]
    pub fn with_written(mut self, written: Written) -> Self {
        self.written.push(written);
        self
    }

    /// What is [written](Self::with_written) replaces values and symbols that the model has.
    #[must_use]
    pub fn with_overwrite(self, overwrites: bool) -> Self {
        Self { overwrites, ..self }
    }

    /// With the unit of bare lengths in keys, which is else the millimetre.
    #[must_use]
    pub fn with_unit(self, unit: Unit) -> Self {
        Self { unit: Some(unit), ..self }
    }

    /// Whether it may do more than write.
    pub(super) fn changes_elements(&self) -> bool {
        !self.changes.is_empty() || !self.additions.is_empty() || self.workbook.is_some()
    }

    pub(super) fn unit(&self) -> Unit {
        self.unit.unwrap_or(Unit::Millimetre)
    }
}

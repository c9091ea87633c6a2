//! An entry with some of its keys changed.

use super::draft::Draft;
use super::key::{Column, Extra, Key, Word};
use super::keyed::{fields, is_panels};
use super::{Problem, Value};
use crate::{Entry, Error, Keys, Options};
use glam::{DVec2, dvec2};
use jamb_kernel::{Contour, Kind, Millimetres, Operation, Parameter, Segment};

impl Entry {
    /// With other values for some keys, which are read as [`from_keys`](Self::from_keys) reads them. An unset
    /// value takes its key away.
    ///
    /// A key for all panels replaces the value that each has. Another operation gets its own leaves, with the
    /// dimensions of the old ones. Another size stretches an outline of corners.
    ///
    /// ```
    /// use jamb::kernel::{DoorOperation, Parameter, Spec};
    /// use jamb::{Entry, Keys, Options};
    ///
    /// let door = Entry::new(Spec::door(DoorOperation::SingleSwingLeft).with_size(0.9, 2.1));
    /// let wider = door.with_keys(&Keys::new().with("Width", 1000), &Options::default())?;
    /// assert_eq!(wider.spec().get(Parameter::OverallWidth), Some(1.0));
    /// # Ok::<(), jamb::Error>(())
    /// ```
    pub fn with_keys(&self, changes: &Keys, options: &Options) -> Result<Self, Error> {
        let mut changed = Draft::native(0, options);
        changed.gather(&fields(changes.iter()))?;
        let columns: Vec<Column> = changed.fields.iter().map(|field| field.0).collect();
        changed.fields.retain(|(_, field)| !matches!(field.value, Value::Unset));
        let unit = changed.length_unit(options)?;

        let mut base = self.clone();
        let has_new_outline = columns.contains(&(Key::Word(Word::Outline), None));
        if let Some(contour) = self.spec.contour() {
            let size = contour.bounds().size();
            let wanted = dvec2(
                changed.length(Parameter::OverallWidth, options)?.unwrap_or(size.x),
                changed.length(Parameter::OverallHeight, options)?.unwrap_or(size.y),
            );
            if has_new_outline {
                base.spec = base.spec.with_outline(jamb_kernel::Outline::Rectangle);
            } else if wanted != size {
                base.spec = base.spec.with_contour(stretched(contour, wanted)?);
                changed.fields.retain(|(column, _)| !is_size(column.0));
            }
        }
        let mut draft = Draft::of_keys(&base.to_keys(unit), options)?;
        let has_new_panels = changes.iter().any(|(name, _)| is_panels(name));
        let has_corners =
            changed.get(Word::Outline).is_some_and(|field| matches!(field.value, Value::List(_)));
        draft.fields.retain(|(old, _)| {
            let is_replaced = columns.iter().any(|new| replaces(*new, *old));
            !(is_replaced || has_new_panels && old.1.is_some() || has_corners && is_size(old.0))
        });
        let opening = changed.new_opening(self.spec.kind());
        if let Some(operation) = opening.operation {
            draft.fields.retain(|(old, _)| !matches!(old.0, Key::Word(Word::Operation | Word::Partitioning)));
            if operation != self.spec.operation() {
                draft.refit_panels(operation)?;
            }
        }
        if opening.names_panels {
            draft.fields.retain(|(old, _)| old.0 != Key::Word(Word::PanelOperation));
        }
        draft.fields.retain(|(column, _)| column.0 != Key::Word(Word::Unit));
        draft.unit = Some(unit);
        draft.fields.append(&mut changed.fields);
        draft.into_entry(options)
    }
}

fn is_size(key: Key) -> bool {
    matches!(key, Key::Parameter(Parameter::OverallWidth | Parameter::OverallHeight))
}

/// Whether the value of a `new` key takes the place of that of an `old` one.
fn replaces((new, new_panel): Column, (old, old_panel): Column) -> bool {
    let is_same = match (new, old) {
        (Key::Word(Word::LiningMaterial), Key::Word(Word::Material)) => true,
        (Key::Extra(Extra::XAxis), Key::Word(Word::Angle)) => true,
        _ => new == old,
    };
    is_same && (new_panel.is_none() || new_panel == old_panel)
}

/// What the keys `Operation` and `Partitioning` of some changes say.
#[derive(Default)]
struct Opening {
    operation: Option<Operation>,
    /// They say how its panels move, as `TOPHUNG` and `double hung` do.
    names_panels: bool,
}

impl Draft {
    fn length(&self, parameter: Parameter, options: &Options) -> Result<Option<f64>, Problem> {
        let field = self.fields.iter().find(|field| field.0 == (Key::Parameter(parameter), None));
        field.map(|(_, field)| field.length(parameter, self.length_unit(options)?)).transpose()
    }

    /// How these changes have it open, in IFC's words or the trade's.
    fn new_opening(&self, kind: Kind) -> Opening {
        let mut trial = Self::default();
        trial.set(Word::Kind, kind.name());
        for word in [Word::Operation, Word::Partitioning] {
            self.text(word).into_iter().for_each(|text| trial.set(word, &text));
        }
        trial.settle(None);
        let Ok((operation, sash)) = trial.operation() else { return Opening::default() };
        let is_named =
            self.get(Word::Partitioning).is_some() || self.get(Word::Operation).is_some() && sash.is_none();
        Opening {
            operation: is_named.then_some(operation),
            names_panels: sash.is_some() || trial.get(Word::PanelOperation).is_some(),
        }
    }

    /// Takes away what its panels have from an operation other than this one.
    fn refit_panels(&mut self, operation: Operation) -> Result<(), Problem> {
        if let Some(grid) = self.get(Word::Grid) {
            return Err(grid
                .refuse(Word::Grid, "takes the place of an operation's leaves; change it too, or unset it"));
        }
        let count = operation.positions().len().max(1);
        self.fields.retain(|&((key, panel), _)| match key {
            Key::Word(Word::PanelPosition) => false,
            Key::Word(Word::PanelOperation) if operation.kind() == Kind::Door => false,
            Key::Parameter(Parameter::PanelWidth) if count == 1 || panel.is_some() => false,
            _ => panel.is_none_or(|index| index < count),
        });
        Ok(())
    }
}

/// With its corners moved apart until it has this `size`. Each arc keeps its angle.
fn stretched(contour: &Contour, size: DVec2) -> Result<Contour, Problem> {
    /// Each round takes a share off the error, and so many leave nothing of it where there is a solution.
    const ROUNDS: usize = 200;
    /// How near to the size is at it, in metres.
    const EXACT: f64 = 1e-13;
    /// A scale that is smaller has folded the outline flat.
    const FLAT: f64 = 1e-3;
    let mut scale = DVec2::ONE;
    for _ in 0..ROUNDS {
        let side = |side: &Segment| {
            Segment::bulged(side.start() * scale, side.end() * scale, (side.sweep() / 4.0).tan())
        };
        let trial = Contour::new(contour.segments().iter().map(side));
        let reached = trial.bounds().size();
        if reached.abs_diff_eq(size, EXACT) {
            return Ok(trial);
        }
        scale *= size / reached;
        if !(scale.min_element() > FLAT) {
            break;
        }
    }
    let [width, height] = size.to_array().map(Millimetres);
    let message =
        format_args!("Outline cannot be stretched to {width} by {height}; give a new one with the size");
    Err(Problem::new(0, message).with_key(Word::Outline))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_arch_is_stretched_and_a_circle_is_not() {
        let [a, b, c, d] = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.5], [0.0, 1.5]].map(DVec2::from);
        let arch = Contour::new([
            Segment::line(a, b),
            Segment::line(b, c),
            Segment::bulged(c, d, 1.0),
            Segment::line(d, a),
        ]);
        let wider = stretched(&arch, dvec2(1.4, 2.0)).unwrap();
        assert!((wider.area() - (1.4 * 1.3 + std::f64::consts::PI * 0.49 / 2.0)).abs() < 1e-9);
        let circle = Contour::new([Segment::bulged(a, b, 1.0), Segment::bulged(b, a, 1.0)]);
        assert!(stretched(&circle, dvec2(2.0, 2.0)).is_ok() && stretched(&circle, dvec2(2.0, 1.0)).is_err());
    }
}

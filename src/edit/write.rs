//! Writing what jamb knows into a model. Nothing that is assumed is written, and no value of the user's is replaced
//! unless that is asked for.

use super::Written;
use super::pass::{Outcome, Pass, Refusal};
use super::state::{Values, is_stated, statement};
use crate::description::{KEPT_LABEL, KEPT_TYPE_MARK};
use crate::origin::Record;
use crate::table::figure::{RATIO, WORLD, rounded};
use crate::{Basis, Element, Fact, Marks};
use glam::{DAffine2, Vec3Swizzles};
use jamb_ifc::{Datum, Statement};
use jamb_kernel::{Kind, Pen, Segment, Source, Stroke, Symbol};

/// A value whose description ends so may be written again.
const SIGNATURE: &str = Statement::SIGNATURE;

/// How many elements got one kind of thing, and why others did not.
#[derive(Clone, Default)]
pub(super) struct Tally {
    written: usize,
    /// It is unknown or assumed.
    unknown: usize,
    /// The model has another value.
    kept: usize,
}

/// What became of one value.
#[derive(Clone, Copy, PartialEq)]
enum Fate {
    Written,
    Unknown,
    Kept,
    /// The model has it already.
    Same,
}

impl Written {
    fn noun(&self) -> &'static str {
        match self {
            Self::Marks => "marks",
            Self::Quantities => "quantities",
            Self::Symbols => "plan symbols",
            Self::ClearWidth(_) => "clear widths",
            Self::ClearHeight(_) => "clear heights",
        }
    }
}

impl Tally {
    fn count(&mut self, fates: &[Fate]) {
        self.written += usize::from(fates.contains(&Fate::Written));
        self.unknown += usize::from(fates.contains(&Fate::Unknown));
        self.kept += usize::from(fates.contains(&Fate::Kept));
    }
}

fn length(fact: Fact<f64>) -> Fact<Datum> {
    fact.map(|metres| Datum::Length(rounded(metres, WORLD)))
}

/// The base quantities and the glazed fraction, each under its set and name.
fn quantities(element: &Element) -> Vec<(String, Fact<Datum>)> {
    let noun = if element.kind() == Kind::Door { "Door" } else { "Window" };
    let measures = element.quantities();
    let perimeter = element
        .description
        .setting()
        .map(|setting| setting.outline.segments().iter().map(Segment::length).sum());
    let mut all = vec![
        (format!("Qto_{noun}BaseQuantities.Width"), length(measures.width)),
        (format!("Qto_{noun}BaseQuantities.Height"), length(measures.height)),
        (
            format!("Qto_{noun}BaseQuantities.Perimeter"),
            length(measures.outline_area.map(|_| perimeter.unwrap_or_default())),
        ),
        (
            format!("Qto_{noun}BaseQuantities.Area"),
            measures.outline_area.map(|area| Datum::Area(rounded(area, WORLD))),
        ),
    ];
    let glazed = measures.glazed_fraction().map(|share| rounded(share, RATIO));
    // IFC's type for it has no zero.
    if glazed.value() != Some(0.0) {
        all.push((format!("Pset_{noun}Common.GlazingAreaFraction"), glazed.map(Datum::Share)));
    }
    all
}

/// One element, and what it is to gain.
struct Writing<'a> {
    element: &'a Element,
    record: &'a Record,
    overwrites: bool,
    values: Values,
}

impl Writing<'_> {
    fn fact(&mut self, name: &str, fact: Fact<Datum>) -> Fate {
        let (datum, how) = match fact {
            Fact::Known(_, Basis::Assumed) | Fact::Unknown(_) => return Fate::Unknown,
            Fact::Known(datum, Basis::Inferred) => (datum, "Inferred"),
            Fact::Known(datum, _) => (datum, "Measured"),
        };
        let old = self.record.property(name);
        let new = Statement { description: Some(format!("{how}{SIGNATURE}")), ..statement(name, datum) };
        let described = self.record.ifc.description_of(&self.record.product, new.set.as_deref(), &new.name);
        let in_file_units = match new.datum {
            Datum::Area(area) => Datum::Area(area / self.record.ifc.area_unit()),
            ref other => other.clone(),
        };
        if is_stated(old.as_ref(), &in_file_units) {
            return Fate::Same;
        } else if old.is_some()
            && !self.overwrites
            && !described.is_some_and(|text| text.ends_with(SIGNATURE))
        {
            return Fate::Kept;
        }
        self.values.statements.push(new);
        Fate::Written
    }
}

impl Pass<'_> {
    /// Writes these things for some elements of [the whole](Self::whole). Gives a tally for each.
    pub fn write(
        &mut self,
        elements: &[(&Element, Option<&Marks>)],
        all: &[Written],
        overwrites: bool,
    ) -> Result<Vec<Tally>, String> {
        let mut tallies = vec![Tally::default(); all.len()];
        for &(element, marks) in elements {
            let Some(record) = element.description.record() else { continue };
            let mut writing = Writing { element, record, overwrites, values: Values::default() };
            let outcome = self.write_one(&mut writing, marks, all, &mut tallies);
            outcome.map_err(|refusal| format!("{element}: {}", refusal.0))?;
        }
        Ok(tallies)
    }

    fn write_one(
        &mut self,
        writing: &mut Writing<'_>,
        marks: Option<&Marks>,
        all: &[Written],
        tallies: &mut [Tally],
    ) -> Outcome {
        for (written, tally) in all.iter().zip(tallies) {
            let element = writing.element;
            let fates = match written {
                Written::Marks => {
                    marks.map(|marks| self.write_marks(writing, marks)).transpose()?.into_iter().collect()
                }
                Written::Quantities => {
                    quantities(element).into_iter().map(|(name, fact)| writing.fact(&name, fact)).collect()
                }
                Written::ClearWidth(name) => {
                    vec![writing.fact(name, length(element.quantities().clear_width))]
                }
                Written::ClearHeight(name) => {
                    vec![writing.fact(name, length(element.quantities().clear_height))]
                }
                Written::Symbols => vec![self.write_symbol(writing)?],
            };
            tally.count(&fates);
        }
        Ok(self.editor.state(&writing.record.product, &writing.values.statements, &writing.values.cleared)?)
    }

    /// A label becomes the tag of an element that has no mark. Beside a mark of the user's it gets a property.
    fn write_marks(&mut self, writing: &mut Writing<'_>, marks: &Marks) -> Result<Fate, Refusal> {
        let stated = writing.element.description.stated();
        let label = Some(&marks.label);
        let is_unmarked = stated.mark.is_none() && writing.record.product.tag.is_none();
        let mut fate = Fate::Written;
        if stated.mark.as_ref() != label && (is_unmarked || writing.overwrites) {
            self.set_mark(writing.record, label.cloned(), &mut writing.values)?;
        } else if stated.mark.as_ref() != label && stated.label.as_ref() != label {
            writing.values.statements.push(statement(KEPT_LABEL, Datum::Text(marks.label.clone())));
        } else {
            fate = Fate::Same;
        }
        if stated.kept_type_mark.as_ref() != Some(&marks.type_mark) {
            writing.values.statements.push(statement(KEPT_TYPE_MARK, Datum::Text(marks.type_mark.clone())));
            fate = Fate::Written;
        }
        Ok(fate)
    }

    fn write_symbol(&mut self, writing: &Writing<'_>) -> Result<Fate, Refusal> {
        /// The cosine within which an element's own z is upright, as a symbol in its x and y needs it.
        const UPRIGHT: f64 = 1.0 - 1e-6;
        let (description, record) = (&writing.element.description, writing.record);
        let plan = description.plan();
        let is_guessed = matches!(plan.basis, Some(Basis::Inferred | Basis::Assumed))
            || description.source == Source::StandIn;
        let placement = record.placement.as_ref().ok().filter(|own| own.z_axis.z > UPRIGHT);
        let Some(placement) = placement.filter(|_| !is_guessed && !plan.symbol.strokes.is_empty()) else {
            return Ok(Fate::Unknown);
        };
        if record.ifc.has_drawn_symbol(&record.product) && !writing.overwrites {
            return Ok(Fate::Kept);
        }
        let own =
            DAffine2::from_cols(placement.x_axis.xy(), placement.y_axis.xy(), placement.translation.xy());
        let symbol = plan.symbol.transformed(&(own.inverse() * plan.transform));
        let symbol = if plan.is_stored { with_whole_swings(symbol) } else { symbol };
        self.editor.give_symbol(&record.product, &symbol)?;
        Ok(Fate::Written)
    }

    /// Says what was written, and what was not.
    pub fn report(&mut self, all: &[Written], tallies: &[Tally]) {
        let elements = |count: usize| format!("{count} element{}", if count == 1 { "" } else { "s" });
        for (written, tally) in all.iter().zip(tallies) {
            let noun = written.noun();
            if tally.written > 0 {
                self.log.written.push(format!("{noun} written for {}", elements(tally.written)));
            }
            if tally.unknown > 0 {
                self.log.remarks.push(format!(
                    "{noun} that are unknown or assumed are not written: {}",
                    elements(tally.unknown)
                ));
            }
            if tally.kept > 0 {
                let overwrite = self.options.wording.option("overwrite");
                self.log.remarks.push(format!(
                    "the model's own {noun} stay, unless you give {overwrite}: {}",
                    elements(tally.kept)
                ));
            }
        }
    }
}

/// A stored swing that is part of an ellipse is drawn as several arcs, which would read back as other swings. Then
/// each swing becomes one arc.
fn with_whole_swings(mut symbol: Symbol) -> Symbol {
    let is_in_pieces = |stroke: &Stroke| stroke.pen == Pen::Swing && stroke.segments.len() > 1;
    if !symbol.swings.is_empty() && symbol.strokes.iter().any(is_in_pieces) {
        symbol.strokes.retain(|stroke| stroke.pen != Pen::Swing);
        symbol.strokes.extend(symbol.swings.iter().map(|swing| Stroke::new(Pen::Swing, [swing.arc()])));
    }
    symbol
}

//! Another width or height. A body's members move apart, and only what lies between them is stretched.

use super::Keep;
use super::hole::Hole;
use super::pass::{Outcome, Pass, Refusal, Subject};
use super::shift::{LEAST_CHANGE, stated};
use super::steps::Size;
use crate::{Basis, Fact, Keys, Unit};
use glam::{DAffine3, DVec2, DVec3};
use jamb_ifc::{Alteration, Growth, Warp};
use jamb_kernel::{Contour, Hand};
use jamb_profiles::Ramp;
use jamb_recognition::stretch::{Figure, TooSmall};

impl Subject<'_> {
    /// The share of a growth in width that goes to the left of its standard frame.
    pub fn left_share(&self, keep: Keep) -> Result<f64, Refusal> {
        if keep == Keep::Middle {
            return Ok(0.5);
        }
        let hinge =
            self.description.hinge_side().ok_or_else(|| format!("it has no one {keep} side to keep"))?;
        Ok(if (hinge == Hand::Left) == (keep == Keep::Hinge) { 0.0 } else { 1.0 })
    }

    /// How much wider and higher it is at this size.
    fn growth(&self, wanted: [Option<Size>; 2]) -> Result<DVec2, Refusal> {
        let measures = self.element.quantities();
        let mut growth = DVec2::ZERO;
        for (axis, clear) in [measures.clear_width, measures.clear_height].into_iter().enumerate() {
            let own = match (wanted[axis], clear) {
                (None, _) => 0.0,
                (Some(Size::Overall(size)), _) => size - self.description.extent().unwrap_or_default()[axis],
                (Some(Size::Clear(size)), Fact::Known(old, basis)) if basis != Basis::Assumed => size - old,
                (Some(Size::Clear(_)), _) => {
                    return Err("its clear opening is not known, so give its overall size".into());
                }
            };
            growth[axis] = if own.abs() < LEAST_CHANGE { 0.0 } else { own };
        }
        Ok(growth)
    }
}

pub(super) fn size_in_words(size: DVec2) -> String {
    format!("{} by {}", stated(size.x), stated(size.y))
}

fn too_small(size: DVec2) -> Refusal {
    format!("its frame and its handles leave no room at {}", size_in_words(size)).into()
}

/// The ramps of an outline that has no members.
pub(super) fn plain_ramps(outline: &Contour, size: DVec2, growth: DVec2) -> Result<[Ramp; 2], Refusal> {
    let figure = Figure::of(outline);
    let ramp = |axis: usize| {
        figure.ramp(axis, size[axis], growth[axis]).map_err(|TooSmall| too_small(size + growth))
    };
    Ok([ramp(0)?, ramp(1)?])
}

impl Pass<'_> {
    pub fn resize(&mut self, subject: &Subject<'_>, wanted: [Option<Size>; 2], keep: Keep) -> Outcome {
        /// No door or window is larger, in metres. More is a length in the wrong unit.
        const LARGEST: f64 = 100.0;
        let growth = subject.growth(wanted)?;
        let old = subject.description.extent().unwrap_or_default();
        let new = old + growth;
        if growth == DVec2::ZERO {
            return Ok(());
        } else if new.max_element() > LARGEST {
            return Err(format!("{} is no size of a {}", size_in_words(new), subject.element.kind()).into());
        } else if subject.has_stored_entry() {
            let keys =
                Keys::new().with("Width", new.x).with("Height", new.y).with("Unit", Unit::Metre.name());
            return self.set_keys(subject, &keys, keep);
        }
        let hole = Hole::to_follow(subject)?;
        let of_body = match subject.description.stored_body() {
            Some(body) if growth.x != 0.0 && subject.description.is_modelled_open(&body) => {
                return Err("its body stands open, so its leaf cannot be widened with it".into());
            }
            Some(body) => Some(
                subject
                    .description
                    .stretch(subject.setting, &body, growth)
                    .map_err(|TooSmall| too_small(new))?,
            ),
            None => None,
        };
        let is_scaled = of_body.is_some() && Figure::of(&subject.setting.outline) == Figure::Round;
        let [across, up] =
            of_body.clone().map_or_else(|| plain_ramps(&subject.setting.outline, old, growth), Ok)?;

        // Its own origin stays where it is in its shape, and its placement takes up the difference.
        let origin =
            subject.frame().inverse().transform_point3(subject.record.placement.clone()?.translation);
        let at_origin = across.shift(origin.x);
        let to_left = if growth.x == 0.0 { 0.0 } else { growth.x * subject.left_share(keep)? };
        let ramps = [across.shifted(-at_origin), Ramp::default(), up];
        let swings =
            if growth.x == 0.0 { Vec::new() } else { subject.description.plan().symbol.swings.clone() };
        let warp = Warp::stretch(subject.frame(), ramps.clone()).with_swings(swings);
        let alteration = Alteration::Growth(Growth { old, new, rise: 0.0, ramps: of_body });
        let stale = self.editor.reshape(&subject.record.product, &warp, &alteration)?;
        self.log.stale(subject.element, stale);
        self.stretch_hole(subject, hole.as_ref(), ramps, DVec3::NEG_X * to_left, growth)?;
        if at_origin != to_left {
            self.displace(
                subject,
                hole.as_ref(),
                DAffine3::from_translation(DVec3::X * (at_origin - to_left)),
            )?;
        }
        if is_scaled {
            self.log.note(subject.element, "it is round, so its frame is scaled with it");
        }
        if subject.element.type_name().is_some_and(|name| names_size(name, old, growth)) {
            self.log.note(subject.element, "the name of its type still has the old size");
        }
        self.log.shaped(subject.element, format_args!("resized to {}", size_in_words(new)));
        self.log.retyped.insert(subject.element.key);
        self.log.sizes.insert(subject.element.key, new);
        Ok(())
    }

    /// Stretches the opening of an element whose outline grows, and whose corner moves by `shift`.
    pub fn stretch_hole(
        &mut self,
        subject: &Subject<'_>,
        hole: Option<&Hole>,
        mut ramps: [Ramp; 3],
        shift: DVec3,
        growth: DVec2,
    ) -> Outcome {
        self.after_hole_changed(subject, hole);
        let Some(hole) = hole else { return Ok(()) };
        let old = hole.view.face().size();
        let alteration = Alteration::Growth(Growth { old, new: old + growth, ..Growth::default() });
        for opening in hole.all() {
            ramps[1] = match opening == hole.id {
                true => hole.deepening(&DAffine3::from_translation(shift), growth.x),
                false => Ramp::default(),
            };
            self.editor.warp_shape(opening, &Warp::stretch(subject.frame(), ramps.clone()))?;
            self.editor.alter_values(opening, &alteration)?;
        }
        self.doubt_host(subject.element, self.ifc.host(&subject.record.product));
        Ok(())
    }
}

/// Whether a name has a number that is a size which has grown, in any usual unit.
fn names_size(name: &str, size: DVec2, growth: DVec2) -> bool {
    /// A name may have the size of the leaf, which is less by up to this share.
    const LESS: f64 = 0.15;
    let numbers =
        name.split(|letter: char| !letter.is_ascii_digit()).filter_map(|digits| digits.parse::<f64>().ok());
    let units = [Unit::Millimetre, Unit::Centimetre, Unit::Inch];
    let mut lengths = numbers.flat_map(|number| units.map(|unit| number * unit.metres()));
    lengths.any(|length| (0..2).any(|axis| growth[axis] != 0.0 && (length / size[axis] - 1.0).abs() < LESS))
}

#[cfg(test)]
#[test]
fn a_name_has_a_size_only_if_that_one_has_grown() {
    let names = ["Flush 0915 x 2134mm", "36\" x 84\"", "Type 3", "2134 high"];
    let found = names.map(|name| names_size(name, DVec2::new(0.915, 2.134), DVec2::X * 0.1));
    assert_eq!(found, [true, true, false, false]);
}

//! Another type for an element: one of its model, or an entry of a catalogue.

use super::Keep;
use super::design::{Design, Source, Stand, best_donor};
use super::hole::{Hole, depth_of};
use super::pass::{Outcome, Pass, Refusal, Subject};
use super::resize::plain_ramps;
use super::shift::{LEAST_CHANGE, stated};
use crate::Entry;
use glam::{DAffine2, DAffine3, DVec2, DVec3, Vec3Swizzles, dvec3};
use jamb_ifc::{Alteration, Growth};
use jamb_kernel::{Contour, Parameter, Spec};
use jamb_profiles::Ramp;

/// Where the design of an element is to stand.
pub(super) struct Seat {
    /// From the frame of its outline to the world. It is not mirrored.
    pub frame: DAffine3,
    pub outline: Contour,
    /// From its own coordinates to the world.
    pub placement: DAffine3,
}

/// The corner of an outline of this `size` that takes the place of the one in `stand`.
pub(super) fn corner(
    subject: &Subject<'_>,
    stand: &Stand,
    size: DVec2,
    keep: Keep,
) -> Result<DVec2, Refusal> {
    let growth = size - stand.size;
    let share = if growth.x.abs() < LEAST_CHANGE { 0.0 } else { subject.left_share(keep)? };
    let share = if stand.is_reversed { 1.0 - share } else { share };
    // What lies in a roof has no sill to keep.
    Ok(-growth * DVec2::new(share, if subject.setting.is_upright() { 0.0 } else { 0.5 }))
}

/// `spec` in a wall of this thickness, and at this size where it states none.
pub(super) fn installed(mut spec: Spec, size: DVec2, wall_thickness: Option<f64>) -> Spec {
    /// To a hundredth of a millimetre, so that equal walls give equal types.
    const STEPS: f64 = 1e5;
    let settled = |length: f64| (length * STEPS).round() / STEPS;
    for (key, own) in [Parameter::OverallWidth, Parameter::OverallHeight].into_iter().zip(size.to_array()) {
        if spec.contour().is_none() && spec.get(key).is_none() {
            spec.set(key, Some(settled(own)));
        }
    }
    if let Some(thickness) = wall_thickness {
        spec.set(Parameter::WallOffset, None);
        spec.set(Parameter::WallThickness, Some(settled(thickness)));
    }
    spec
}

/// How far a donor's frame is moved in y, so that its lining stands in another wall as it does in its own.
fn depth_in(wall: [f64; 2], donor: &Stand, is_parametric: bool) -> f64 {
    /// A lining with less play fills its wall, in metres.
    const PLAY: f64 = 0.002;
    let [low, high] = donor.lining;
    let share = match donor.wall {
        Some([near, far]) if far - near > high - low + PLAY => {
            ((low - near) / (far - near - (high - low))).clamp(0.0, 1.0)
        }
        // Parameters count from the wall's low face.
        own if is_parametric => return wall[0] - own.map_or(0.0, |own| own[0]),
        Some([near, far]) => return wall[0].midpoint(wall[1]) - near.midpoint(far),
        None => 0.5,
    };
    let offset = donor.wall.map_or(0.0, |[near, far]| low - near - share * (far - near - (high - low)));
    wall[0] + share * (wall[1] - wall[0] - (high - low)) + offset - low
}

/// The family in a name such as `Family:Type:1234`. Types of different families may have one name.
fn family_of(element: &crate::Element) -> Option<&str> {
    Some(element.name()?.split_once(':')?.0)
}

impl Pass<'_> {
    pub fn retype(&mut self, subject: &Subject<'_>, design: &Design, keep: Keep) -> Outcome {
        let product = &subject.record.product;
        if design.kind != product.kind() {
            return Err(format!(
                "{:?} is a {} type; remove the {} and add one",
                design.name,
                design.kind,
                product.kind()
            )
            .into());
        }
        let seat = match &design.source {
            Source::Types(types) if product.type_id.is_some_and(|own| types.contains(&own)) => return Ok(()),
            Source::Types(types) => self.take_type(subject, design, types, keep)?,
            Source::Entry(entry) => self.take_entry(subject, entry, &design.name, keep)?,
        };
        self.reseat(subject, &seat)?;
        if !self.log.added.contains(&product.id) {
            self.log.shaped(subject.element, format_args!("now of the type {:?}", design.name));
        }
        Ok(())
    }

    fn take_type(
        &mut self,
        subject: &Subject<'_>,
        design: &Design,
        types: &[jamb_ifc::Id],
        keep: Keep,
    ) -> Result<Seat, Refusal> {
        /// A wall that differs by less takes the same lining, in metres.
        const SAME_WALL: f64 = 0.005;
        let donors = self.donors(types);
        let donor = best_donor(&donors, Some(subject))?;
        let (own, theirs) = (Stand::of(subject), Stand::of(&donor));
        let is_parametric = donor.description.stored_body().is_none();
        // In IFC, a type that is only parameters has no size.
        let at_own_size = donor.element.spec().filter(|_| is_parametric).and_then(|spec| {
            spec.clone()
                .with_outline(jamb_kernel::Outline::Rectangle)
                .with_size(own.size.x, own.size.y)
                .layout()
                .ok()
        });
        if at_own_size.is_some()
            && design.size.is_none()
            && !own.size.abs_diff_eq(theirs.size, SAME_WALL)
            && !self.log.added.contains(&subject.element.key)
        {
            self.log
                .note(subject.element, "it keeps its size, since a type that is only parameters has none");
        }
        if let Some(family) = family_of(donor.element)
            .filter(|&own| donors.elements().iter().filter_map(family_of).any(|other| other != own))
        {
            let note = format_args!(
                "several types have that name, and that of {family:?} is taken; a type mark names one"
            );
            self.log.note(subject.element, note);
        }
        let outline = match at_own_size {
            Some(layout) => layout.outline(),
            None if theirs.is_reversed => mirrored(&donor.setting.outline),
            None => donor.setting.outline.clone(),
        };
        let size = outline.bounds().size();
        let depth = own.wall.map_or(0.0, |wall| depth_in(wall, &theirs, is_parametric));
        let frame =
            own.frame * DAffine3::from_translation(corner(subject, &own, size, keep)?.extend(depth).xzy());
        let walls = own.wall_thickness().zip(theirs.wall_thickness());
        if let Some((_, made_for)) =
            walls.filter(|(own, theirs)| (own - theirs).abs() > SAME_WALL && !is_parametric)
        {
            self.log.note(
                subject.element,
                format_args!("its new body was made for a wall of {}", stated(made_for)),
            );
        }
        let stated_size = match is_parametric {
            true => size,
            false => {
                DVec2::from([0, 1].map(|axis| donor.record.product.size[axis].unwrap_or(theirs.size[axis])))
            }
        };
        self.editor.copy_design(&subject.record.product, &donor.record.product, stated_size)?;
        Ok(Seat {
            frame,
            outline,
            placement: frame * theirs.frame.inverse() * donor.record.placement.clone()?,
        })
    }

    fn take_entry(
        &mut self,
        subject: &Subject<'_>,
        entry: &Entry,
        name: &str,
        keep: Keep,
    ) -> Result<Seat, Refusal> {
        let stand = Stand::of(subject);
        let mut entry = Entry {
            spec: installed(entry.spec.clone(), stand.size, stand.wall_thickness()),
            ..entry.clone()
        };
        entry.listed.quantity = None;
        let outline = self.build(subject, entry, name, super::rebuild::Origin::Catalogue)?;
        let corner = corner(subject, &stand, outline.bounds().size(), keep)?;
        let frame = stand.frame
            * DAffine3::from_translation(corner.extend(stand.wall.map_or(0.0, |wall| wall[0])).xzy());
        Ok(Seat { frame, outline, placement: frame })
    }

    /// Puts an element that has a new design in its place, and has its opening follow.
    pub fn reseat(&mut self, subject: &Subject<'_>, seat: &Seat) -> Outcome {
        /// The share by which the areas of two outlines of one size may differ, if they have one shape.
        const ROUNDING: f64 = 1e-3;
        let product = &subject.record.product;
        let old = subject.setting.size();
        let new = seat.outline.bounds().size();
        let growth = (new - old).map(|own| if own.abs() < 10.0 * LEAST_CHANGE { 0.0 } else { own });
        let fullness = |outline: &Contour| outline.area().abs() / outline.bounds().size().element_product();
        let [was, is] = [&subject.setting.outline, &seat.outline].map(fullness);
        let is_recut = (was - is).abs() > ROUNDING || is < 1.0 - ROUNDING && growth != DVec2::ZERO;
        if growth != DVec2::ZERO || is_recut {
            let hole = Hole::to_follow(subject)?;
            let into_own = subject.frame().inverse() * seat.frame;
            let [start, end] =
                [DVec3::ZERO, dvec3(new.x, 0.0, new.y)].map(|corner| into_own.transform_point3(corner));
            let shift = start.min(end).with_y(0.0);
            if let Some(hole) = hole.as_ref().filter(|_| is_recut) {
                let depth = depth_of(&hole.view).map(|y| into_own.inverse().transform_point3(DVec3::Y * y).y);
                let depth = [depth[0].min(depth[1]), depth[0].max(depth[1])];
                self.editor.recut(hole.id, seat.frame, &seat.outline, depth)?;
                self.after_hole_changed(subject, Some(hole));
            } else {
                let [across, up] = plain_ramps(&subject.setting.outline, old, growth)?;
                let ramps = [across.shifted(shift.x), Ramp::default(), up.shifted(shift.z)];
                self.stretch_hole(subject, hole.as_ref(), ramps, shift, growth)?;
            }
            let stale = self
                .editor
                .alter_sets(product.id, &Alteration::Growth(Growth { old, new, ..Growth::default() }))?;
            self.log.stale(subject.element, stale);
        }
        self.log.retyped.insert(product.id);
        self.log.sizes.remove(&product.id);
        self.log.reshaped.insert(product.id);
        Ok(self
            .editor
            .place(&[(product.id, seat.placement * subject.record.placement.clone()?.inverse())])?)
    }
}

fn mirrored(outline: &Contour) -> Contour {
    let mirror = DAffine2::from_cols(DVec2::NEG_X, DVec2::Y, DVec2::X * outline.bounds().size().x);
    outline.transformed(&mirror).counter_clockwise()
}

#[cfg(test)]
#[test]
fn a_lining_stands_in_another_wall_as_it_did_in_its_own() {
    let depth = |lining: [f64; 2], is_parametric: bool| {
        let donor = Stand {
            frame: DAffine3::IDENTITY,
            size: DVec2::ONE,
            wall: Some([0.0, 0.5]),
            lining,
            is_reversed: false,
        };
        depth_in([1.0, 1.25], &donor, is_parametric)
    };
    assert_eq!([depth([0.0, 0.125], false), depth([0.375, 0.5], false)], [1.0, 0.75]);
    assert_eq!([depth([0.0, 0.5], false), depth([0.0, 0.5], true)], [0.875, 1.0]);
}

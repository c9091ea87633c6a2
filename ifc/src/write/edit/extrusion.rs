//! Warped copies of extrusions, which stay extrusions wherever the warp runs along or across them.

use super::items::Copier;
use super::raw;
use super::warp::SAME;
use crate::geometry::{Curve, Reader};
use crate::placement::direction;
use crate::schema::Class;
use crate::step::Entity;
use crate::write::records::{Ref, list};
use glam::{DAffine3, DVec3, dvec3};

/// How far the warped corners may be from those of an extrusion, in metres. Exporters round their directions.
const ASKEW: f64 = 1e-5;

impl<'a> Copier<'_, 'a> {
    pub fn extrusion(&mut self, solid: Entity<'a>) -> Option<Ref> {
        let ifc = self.editor.ifc;
        let frame = ifc.frame(solid.get("Position")).ok()?;
        let along = direction(solid.get("ExtrudedDirection"), DVec3::Z).ok()?;
        let reach = along * ifc.length(solid.get("Depth")).ok()?;
        let is_tapered = solid.get("EndSweptArea").is_set();
        let changes = match self.warp.isometry() {
            Some(map) if !self.warp.is_mirror() => vec![("Position", self.axes(map * frame).to_string())],
            _ if is_tapered => return None,
            // The mirror reverses z, so the copy starts at the far end.
            Some(map) => {
                let position = self.axes(map * frame * DAffine3::from_translation(reach));
                let along = self.editor.rewrite.records.direction(&[-along.x, -along.y, along.z]);
                vec![("Position", position.to_string()), ("ExtrudedDirection", along.to_string())]
            }
            None => self.stretched(solid, frame, reach)?,
        };
        Some(self.editor.rewrite.copy(solid, changes))
    }

    /// The attributes of an extrusion that is stretched, if it is one still.
    fn stretched(
        &mut self,
        solid: Entity<'a>,
        frame: DAffine3,
        reach: DVec3,
    ) -> Option<Vec<(&'static str, String)>> {
        let ifc = self.editor.ifc;
        let profile = solid.first().found()?;
        let areas = Reader::new(ifc).profile(profile).ok()?;
        let corners: Vec<DVec3> =
            areas.iter().flatten().flat_map(|ring| ring.points(ifc.tolerance)).collect();
        let first = *corners.first()?;
        // The frame goes with the first corner, so that a profile which only moves stays as it is.
        let start = frame.transform_point3(first);
        let moved = DAffine3::from_translation(self.warp.point(start) - start) * frame;
        let warp = self.warp.between(frame, moved);
        let new_reach = warp.point(first + reach) - warp.point(first);
        let is_prism = |&corner: &DVec3| {
            let foot = warp.point(corner);
            foot.z.abs() < ASKEW && warp.point(corner + reach).abs_diff_eq(foot + new_reach, ASKEW)
        };
        if !corners.iter().all(is_prism) || new_reach.z * reach.z <= 0.0 {
            return None;
        }
        let area = match corners.iter().any(|&corner| warp.moves(corner)) {
            true => self.inner(warp).profile(profile, &areas)?,
            false => Ref(profile.id),
        };
        let position = self.axes(moved);
        let records = &mut self.editor.rewrite.records;
        let mut changes = vec![("SweptArea", area.to_string()), ("Position", position.to_string())];
        if !new_reach.abs_diff_eq(reach, SAME) {
            changes
                .push(("ExtrudedDirection", records.direction(new_reach.normalize().as_ref()).to_string()));
            changes.push(("Depth", records.length(new_reach.length())));
        }
        Some(changes)
    }

    /// `areas` are what the profile reads as.
    fn profile(&mut self, profile: Entity<'a>, areas: &[Vec<Curve>]) -> Option<Ref> {
        if profile.class == Class::ArbitraryClosedProfileDef {
            return self.with(profile, Vec::new());
        } else if let Some(rectangle) = self.rectangle(profile) {
            return Some(rectangle);
        }
        let [area] = areas else { return None };
        let rings: Vec<Ref> = area.iter().map(|ring| self.chords(ring, true)).collect();
        let name = raw(profile.get("ProfileName"));
        Some(self.editor.rewrite.records.add(match &rings[..] {
            [outer] => format!("IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,{name},{outer})"),
            [outer, holes @ ..] => {
                format!("IFCARBITRARYPROFILEDEFWITHVOIDS(.AREA.,{name},{outer},{})", list(holes))
            }
            [] => return None,
        }))
    }

    /// A rectangle that stays one.
    fn rectangle(&mut self, profile: Entity<'a>) -> Option<Ref> {
        if profile.class != Class::RectangleProfileDef {
            return None;
        }
        let ifc = self.editor.ifc;
        let frame = ifc.frame(profile.get("Position")).ok()?;
        let half = dvec3(ifc.size(profile.get("XDim")).ok()?, ifc.size(profile.get("YDim")).ok()?, 0.0) / 2.0;
        let warp = self.warp.within(frame);
        let [low, high] = [-half, half].map(|corner| warp.point(corner));
        let others = [(half.with_y(-half.y), high.with_y(low.y)), (half.with_x(-half.x), high.with_x(low.x))];
        if !others.iter().all(|&(old, new)| warp.point(old).abs_diff_eq(new, ASKEW)) {
            return None;
        }
        let records = &mut self.editor.rewrite.records;
        let centre = frame.transform_point3(low.midpoint(high));
        let changes = vec![
            ("Position", records.axes_2d(centre.truncate(), frame.x_axis.truncate()).to_string()),
            ("XDim", records.length(high.x - low.x)),
            ("YDim", records.length(high.y - low.y)),
        ];
        Some(self.editor.rewrite.copy(profile, changes))
    }
}

//! Findings as topics that other programs open.

use super::{Check, Found, Group, Member, Other};
use crate::building::zone::{Zone, around, corners};
use crate::{Element, Severity};
use glam::{DVec3, dvec3};
use jamb_export::bcf::{self, Camera, Paint, Sight, Topic};
use jamb_kernel::Role;
use jamb_kernel::parallel::*;
use std::io::{self, Write};

const OWN: [u8; 3] = [0x3b, 0x7d, 0xd8];
const OTHER: [u8; 3] = [0xd8, 0x44, 0x3b];
const CONTEXT: [u8; 3] = [0x9a, 0xa0, 0xa8];

fn paints(element: &Element, open: f64, colour: [u8; 3]) -> Vec<Paint> {
    let Some((mesh, _)) = element.parts(open) else { return Vec::new() };
    let paint = |part: &jamb_kernel::MeshPart| {
        let faces =
            mesh.triangles_of(part).iter().map(|triangle| triangle.map(|index| mesh.point(index)).into());
        Paint::new(faces.collect(), colour, if part.role == Role::Glazing { 0.35 } else { 1.0 })
    };
    mesh.parts().iter().map(paint).collect()
}

impl Check<'_> {
    /// Writes BCF 2.1: a topic for each finding, with its elements selected, a camera on them and a snapshot.
    /// A topic keeps its id from run to run, as long as its elements keep their GlobalIds.
    pub fn write_bcf(&self, out: &mut dyn Write) -> io::Result<()> {
        let (groups, mut seen) = (self.groups(), rustc_hash::FxHashMap::<String, usize>::default());
        let listed = groups.iter().flat_map(|group| {
            group
                .members
                .iter()
                .take(if group.code.is_repair() { 1 } else { usize::MAX })
                .map(move |member| (group, member))
        });
        let seeded = listed.map(|(group, member): (&Group<'_>, &Member<'_>)| {
            let Found { aspect, .. } = member.found;
            let about = if group.code.is_repair() {
                self.model.title().into()
            } else {
                format!("{} {:?} {aspect}", member.element.global_id(), member.found.other_id())
            };
            let count =
                seen.entry(format!("{} {about}", group.code)).and_modify(|count| *count += 1).or_default();
            (group, member, format!("{} {about} {count}", group.code))
        });
        let topics: Vec<Topic> = seeded
            .collect::<Vec<_>>()
            .into_par_iter()
            .map(|(group, member, seed)| self.topic(group, member, &seed))
            .collect::<io::Result<_>>()?;
        let date = self.model.building.ifc.as_ref().and_then(|ifc| ifc.project().date);
        bcf::write(
            self.model.name().rsplit(['/', '\\']).next().unwrap_or_default(),
            date.as_deref(),
            &topics,
            out,
        )
    }

    fn topic(
        &self,
        group: &Group<'_>,
        Member { element, marks, found, .. }: &Member<'_>,
        seed: &str,
    ) -> io::Result<Topic> {
        let (code, place) =
            (group.code, element.storey().map(|storey| format!(" on {storey}")).unwrap_or_default());
        let mut topic = Topic::new(seed, format!("{}: {}", marks.label, code.name().replace('-', " ")));
        let message = self.once_for_all(&found.finding);
        topic.description = format!(
            "The {} {} (type {}){place}: {message}.\nMend: {}",
            element.kind(),
            marks.label,
            marks.type_mark,
            group.mend
        );
        topic.kind = match code.severity() {
            _ if code.is_repair() => "Info",
            Severity::Error => "Error",
            Severity::Warning => "Warning",
            _ => "Unknown",
        };
        topic.label = code.name();
        let others = group
            .members
            .iter()
            .skip(1)
            .filter(|_| code.is_repair())
            .map(|member| member.element.global_id().into());
        topic.selected =
            [element.global_id().into()].into_iter().chain(found.other_id()).chain(others).collect();
        topic.sight = self.sight(element, found).transpose()?;
        Ok(topic)
    }

    /// From above, on the side where the finding is, with all that is higher than the element cut away.
    fn sight(&self, element: &Element, found: &Found<'_>) -> Option<io::Result<Sight>> {
        /// How far round the finding its surroundings are shown, in metres.
        const AROUND: f64 = 0.9;
        let (frame, size) = (element.placement()?.affine(), element.description.extent()?);
        let area: Vec<DVec3> =
            found.area.iter().flat_map(|area| area.flatten(0.005)).map(|point| point.extend(0.02)).collect();
        let [low, high] = around(area.iter().copied().chain([DVec3::ZERO, dvec3(size.x, 0.0, size.y)]));
        let zone = Zone::new(frame, [low - dvec3(AROUND, AROUND, 0.0), high + dvec3(AROUND, AROUND, 0.05)]);
        let in_world = |face: Vec<DVec3>| {
            face.into_iter().map(|point| frame.transform_point3(point)).collect::<Vec<_>>()
        };
        let mut shown = paints(element, found.open, OWN);
        if let Some(Other::Element(other)) = found.other {
            shown.extend(paints(other, found.open, OTHER));
        }
        for solid in self.model.building.surroundings().near(&zone) {
            let is_other = matches!(found.other, Some(Other::Solid(other)) if other.whole() == solid.whole());
            let faces =
                solid.triangles().filter_map(|triangle| zone.piece_of(triangle)).map(in_world).collect();
            shown.push(if is_other {
                Paint::new(faces, OTHER, if solid.is_built() { 0.35 } else { 0.85 })
            } else {
                Paint::new(faces, CONTEXT, 0.16)
            });
        }
        // The area is convex, or a sector that starts at its hinge.
        shown.push(Paint::new(vec![in_world(area)], [0xf0, 0x9a, 0x1c], 0.6));
        let (middle, is_forth) = (low.midpoint(high), high.y + low.y > 0.0);
        // From the side away from what is in the way, so that it hides nothing.
        let other = found.other.and_then(|other| {
            if let Other::Solid(solid) = other {
                Some(zone.own(solid.thing.reach[0].midpoint(solid.thing.reach[1])))
            } else {
                None
            }
        });
        let aside = dvec3(
            if other.is_some_and(|other| other.x > middle.x) { -0.45 } else { 0.45 },
            if is_forth { 1.0 } else { -1.0 },
            0.0,
        );
        let outward = (frame.transform_vector3(aside).with_z(0.0) + DVec3::Z * 1.1).normalize();
        let top = corners(zone.ends)
            .map(|corner| frame.transform_point3(corner).z)
            .into_iter()
            .fold(f64::MIN, f64::max);
        Some(Sight::new(
            Camera::on(frame.transform_point3(middle), low.distance(high) / 2.0 + 0.2, outward),
            top,
            &shown,
        ))
    }
}

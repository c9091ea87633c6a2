//! The opening of an element, and whether it can follow a change.

use super::pass::{Refusal, Subject};
use super::wall::Wall;
use crate::building::zone::{Zone, meet};
use crate::geometry::placed;
use glam::{DAffine3, DVec2, DVec3, Vec3Swizzles};
use jamb_ifc::{Id, Ifc};
use jamb_kernel::{Bounds, Contour, Placement};
use jamb_profiles::Ramp;
use jamb_recognition::measure::{Area, View, intersection, silhouette};

/// An opening in an element's frame.
pub(super) struct Hole {
    pub id: Id,
    pub view: View,
    pub wall: Option<Wall>,
    /// The openings that nothing fills and that continue it through other layers.
    pub companions: Vec<Id>,
    /// It is one of several pieces that lie beside each other.
    is_piece: bool,
}

pub(super) fn view_of(ifc: &Ifc, opening: Id, frame: &Placement) -> Option<View> {
    let body = ifc.opening_body(opening, false).or_else(|_| ifc.opening_body(opening, true)).ok()??;
    Some(placed(&body).seen_from(frame))
}

pub(super) fn depth_of(view: &View) -> [f64; 2] {
    view.bounds().map(|end| end.y)
}

/// The area inside the outer rings, less the holes.
pub(super) fn area_of(areas: &[Area]) -> f64 {
    let of_rings = |rings: &Area| rings.iter().map(|ring| Contour::polygon(ring).area()).sum::<f64>().abs();
    areas.iter().map(of_rings).sum()
}

pub(super) fn shared_area(a: Bounds, b: Bounds) -> f64 {
    (a.max.min(b.max) - a.min.max(b.min)).max(DVec2::ZERO).element_product()
}

impl Hole {
    /// `None` if the element fills no opening that has a body.
    pub fn of(subject: &Subject<'_>) -> Option<Self> {
        /// How far another opening may be in front of this one, and how much larger, in metres.
        const LAYER: f64 = 0.5;
        const WIDER: f64 = 0.25;
        let (ifc, product) = (&subject.record.ifc, &subject.record.product);
        let frame = &subject.setting.frame;
        let id = ifc.opening(product)?;
        let view = view_of(ifc, id, frame)?;
        let wall = ifc.host(product).and_then(|host| Wall::of(ifc, host, frame));
        let mut hole = Self { id, wall, companions: Vec::new(), is_piece: false, view };
        let outline = subject.setting.outline.bounds();
        let face = hole.view.face();
        let [low, high] = depth_of(&hole.view);
        let whole = outline.union(face);
        let near = Zone::new(
            frame.affine(),
            [whole.min.extend(low - LAYER).xzy(), whole.max.extend(high + LAYER).xzy()],
        );
        let spare =
            ifc.spare_openings().iter().filter(|(other, reach)| *other != id && meet(*reach, near.reach()));
        for &(other, _) in spare.filter(|(other, _)| !ifc.is_filled_by_another(*other, product)) {
            let Some(view) = view_of(ifc, other, frame) else { continue };
            let [from, to] = depth_of(&view);
            let theirs = view.face();
            let area = theirs.size().element_product();
            if from > high + LAYER || to < low - LAYER || shared_area(theirs, whole) < area / 2.0 {
                continue;
            } else if face.grown(WIDER).holds(theirs) && shared_area(theirs, face) > area / 2.0 {
                hole.companions.push(other);
            } else {
                hole.is_piece = true;
            }
        }
        Some(hole)
    }

    /// As [`of`](Self::of), for a change that the hole must follow. It is `None` only for an element in no wall.
    pub fn to_follow(subject: &Subject<'_>) -> Result<Option<Self>, Refusal> {
        let (ifc, product) = (&subject.record.ifc, &subject.record.product);
        let Some(hole) = Self::of(subject) else {
            return match subject.built_neighbour() {
                _ if ifc.is_in_curtain_wall(product) => {
                    Err("it is a panel of a curtain wall, whose grid cannot follow".into())
                }
                Some(wall) => Err(format!(
                    "it has no opening to follow, and its hole is baked into the faces of the {wall}"
                )
                .into()),
                None => Ok(None),
            };
        };
        if ifc.is_filled_by_another(hole.id, product) {
            return Err("it shares its opening with another door or window, so that cannot follow".into());
        }
        hole.can_follow(subject)?;
        Ok(Some(hole))
    }

    pub fn can_follow(&self, subject: &Subject<'_>) -> Result<(), Refusal> {
        /// The share of an opening below which a host that covers no more has the hole already.
        const SOLID: f64 = 0.5;
        let outline = silhouette(&self.view.triangles);
        let own = intersection(&outline, &[vec![subject.setting.outline.bounds().corners().into()]]);
        let covered =
            |wall: &Wall| area_of(&intersection(&own, &wall.face(self.view.face(), depth_of(&self.view))));
        if self.is_piece {
            Err("its opening is in several pieces, in different walls, so it cannot follow".into())
        } else if self.wall.as_ref().is_some_and(|wall| covered(wall) < SOLID * area_of(&own)) {
            let host = subject.record.ifc.host_name(&subject.record.product).unwrap_or_default();
            Err(format!("its hole is baked into the faces of {host:?}, so the opening cannot follow").into())
        } else {
            Ok(())
        }
    }

    /// It and its companions.
    pub fn all(&self) -> impl Iterator<Item = Id> {
        [self.id].into_iter().chain(self.companions.iter().copied())
    }

    /// Whether it cuts another hole out of its wall after a mirror in x, or a half turn too. Where it stands in x, and
    /// how far it reaches beyond the wall, do not count.
    pub fn is_changed_by(&self, is_mirrored: bool, is_turned: bool, wall: [f64; 2]) -> bool {
        /// Corners that are nearer are the same, in metres.
        const SAME: f64 = 0.003;
        /// With more corners, it is no plain prism, and is taken to change.
        const MOST: usize = 4096;
        let middle = self.view.face().centre().x;
        let mut corners: Vec<DVec3> = self.view.triangles.as_flattened().to_vec();
        corners.iter_mut().for_each(|corner| corner.y = corner.y.clamp(wall[0], wall[1]));
        let image = |mut corner: DVec3| {
            corner.x = if is_mirrored != is_turned { 2.0 * middle - corner.x } else { corner.x };
            corner.y = if is_turned { wall[0] + wall[1] - corner.y } else { corner.y };
            corner
        };
        corners.len() > MOST
            || corners.iter().any(|&corner| corners.iter().all(|other| other.distance(image(corner)) > SAME))
    }

    /// How it must grow in y to pass through its wall still, once its frame is `moved` and it is `wider`.
    pub fn deepening(&self, moved: &DAffine3, wider: f64) -> Ramp {
        /// A face that an opening comes so near to is cut, in metres. Only corners this near to its ends move.
        const NEAR: f64 = 0.001;
        /// How far it then reaches past the face, in metres.
        const PAST: f64 = 0.01;
        let face = self.view.face();
        let [left, right] = face.span(0);
        let [low, high] = depth_of(&self.view);
        let mut ramp = Ramp::default();
        let Some(cut) = self.wall.as_ref().map(|wall| wall.cut(face.centre().y)) else { return ramp };
        let spans =
            cut.depth(&DAffine3::IDENTITY, [left, right]).zip(cut.depth(moved, [left, right + wider]));
        let Some((old, new)) = spans else { return ramp };
        if low < old[0] + NEAR && new[0] < low.min(old[0]) - NEAR / 10.0 {
            let more = low - new[0] + PAST;
            ramp = ramp.shifted(-more).with([low + NEAR, low + 2.0 * NEAR], more);
        }
        if high > old[1] - NEAR && new[1] > high.max(old[1]) + NEAR / 10.0 {
            ramp = ramp.with([high - 2.0 * NEAR, high - NEAR], new[1] - high + PAST);
        }
        ramp
    }
}

impl Subject<'_> {
    /// The name of a wall that stands round its outline.
    pub fn built_neighbour(&self) -> Option<String> {
        /// How far round the outline a wall is looked for, in metres.
        const AROUND: f64 = 0.1;
        let Bounds { min, max } = self.setting.outline.bounds().grown(AROUND);
        let [low, high] = self.depth();
        let zone = Zone::new(self.frame(), [min.extend(low).xzy(), max.extend(high).xzy()]);
        let middle = (min.midpoint(max)).extend(low.midpoint(high)).xzy();
        let mut near = self.building.surroundings().near(&zone);
        let is_host = |noun: &str| matches!(noun, "wall" | "curtain wall" | "roof");
        near.find(|solid| is_host(solid.thing.noun) && !solid.along(&zone, middle).is_empty())
            .map(ToString::to_string)
    }
}

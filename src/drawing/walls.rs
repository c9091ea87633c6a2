//! The walls of one plan: joined, and opened where the elements are.

use crate::Element;
use crate::building::Section;
use crate::description::Description;
use crate::polygon::{Area, breadth, difference, intersection, joined, overlap, straightened};
use glam::{DVec2, dvec2};
use jamb_kernel::{Bounds, Contour};

/// Walls that miss each other by less are joined, in metres.
const JOINT: f64 = 0.03;

/// Each piece of wall as its outline, and then its holes.
pub(super) fn drawn(section: &Section, elements: &[&Element]) -> Vec<Vec<Contour>> {
    /// A piece that is narrower is what an opening leaves of a wall's skin, in metres.
    const SLIVER: f64 = 0.003;
    let descriptions = || elements.iter().map(|element| &element.description);
    let walls: Vec<Area> = section.areas().cloned().chain(descriptions().filter_map(stub)).collect();
    let taken: Vec<Area> = descriptions().flat_map(|description| openings(description, section)).collect();
    let contours = |area: &Area| {
        let holes = area[1..].iter().filter(|hole| !is_flaw(hole));
        area[..1].iter().chain(holes).map(|ring| straightened(ring)).collect()
    };
    let opened = difference(&joined(&walls, JOINT), &taken);
    opened.iter().filter(|area| breadth(&area[0]) > SLIVER).map(contours).collect()
}

/// Whether a hole in a wall is only a joint that is badly mitred.
fn is_flaw(hole: &[DVec2]) -> bool {
    /// The broadest triangle that a mitre leaves, in metres.
    const WEDGE: f64 = 0.12;
    !(breadth(hole) > if hole.len() < 4 { WEDGE } else { JOINT })
}

/// A catalogue has no walls of its own, so a row that gives a wall gets a stub on either side.
fn stub(description: &Description) -> Option<Area> {
    /// The length of a stub, in metres. Those of types that stand side by side do not touch.
    const STUB: f64 = 0.25;
    let reveal = ((description.origin.listed().is_some() && description.origin.host_name().is_none())
        && description.has_wall())
    .then(|| description.own_reveal())??;
    Some(description.in_plan(widened(reveal, dvec2(STUB, 0.0))))
}

fn widened(rectangle: Bounds, margin: DVec2) -> Bounds {
    Bounds { min: rectangle.min - margin, max: rectangle.max + margin }
}

/// What an element takes out of the walls. One that has no host opens the wall that it stands in.
fn openings(description: &Description, section: &Section) -> Vec<Area> {
    /// How far from the element's frame that wall's faces may be, in metres.
    const REACH: f64 = 0.5;
    /// The share of the element's width that the wall must run along, which one across it does not.
    const ALONG: f64 = 0.9;
    /// How deep the element must be in it, in metres. One that only touches it is mounted on its face.
    const SUNK: f64 = 0.005;
    let (Some(own), Some(reveal)) = (description.own_reveal(), description.reveal()) else {
        return Vec::new();
    };
    let mut openings = vec![reveal];
    if description.has_wall() {
        return openings;
    }
    let strip = [description.in_plan(widened(own, dvec2(0.0, REACH)))];
    let (width, along) = (own.size().x, description.plan().transform.x_axis);
    let is_pierced = |piece: &Area| {
        let length = Bounds::of(piece[0].iter().map(|corner| dvec2(corner.dot(along), 0.0))).size().x;
        length > ALONG * width && overlap(std::slice::from_ref(piece), &openings) > SUNK * width
    };
    let walls = section.near(&strip).map(std::slice::from_ref);
    // A little deeper than the wall, so that rounding leaves no skin.
    let through = |piece: Area| {
        let back = description.plan().transform.inverse();
        description.in_plan(widened(
            Bounds::of(piece[0].iter().map(|&corner| back.transform_point2(corner))),
            dvec2(0.0, SUNK / 2.0),
        ))
    };
    let pierced: Vec<Area> =
        walls.flat_map(|wall| intersection(wall, &strip)).filter(is_pierced).map(through).collect();
    openings.extend(pierced);
    openings
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wedge_or_a_crack_is_a_flaw_and_a_shaft_is_not() {
        let rectangle = |width: f64| Bounds::new([0.0, width], [0.0, 0.3]).corners();
        assert!(is_flaw(&rectangle(0.3)[..3]) && is_flaw(&rectangle(0.01)) && !is_flaw(&rectangle(0.1)));
    }
}

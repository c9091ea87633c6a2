//! The glass of real windows, against a count of the cells of a grid that can be seen through.

use super::{Tally, every_file, types_of_bodies};
use jamb::kernel::Kind;
use jamb::kernel::glam::{DVec2, DVec3, Vec3Swizzles};
use jamb::{Element, Model, Options};

/// The cells along each side of the outline.
const CELLS: usize = 397;
/// What is opaque hides glass if it is this near, in metres. Shutters and blinds are further.
const NEAR: f64 = 0.05;

/// The number of each cell whose middle a triangle covers, with the y there. It is given in cells.
fn covered([a, b, c]: [DVec3; 3]) -> impl Iterator<Item = (usize, f64)> {
    let [low, high] =
        [DVec3::min, DVec3::max].map(|pick| pick(pick(a, b), c).xz().max(DVec2::ZERO).as_usizevec2());
    let cells =
        (low.x..CELLS.min(high.x + 1)).flat_map(move |x| (low.y..CELLS.min(high.y + 1)).map(move |z| (x, z)));
    cells.filter_map(move |(x, z)| {
        let [p, q, r] = [a, b, c].map(|corner| corner.xz() - DVec2::new(x as f64 + 0.501, z as f64 + 0.503));
        let weights = DVec3::new(q.perp_dot(r), r.perp_dot(p), p.perp_dot(q));
        let weights = weights / weights.element_sum();
        (weights.is_finite() && weights.min_element() >= 0.0)
            .then(|| (x * CELLS + z, weights.dot(DVec3::new(a.y, b.y, c.y))))
    })
}

/// `None` unless some parts are clear and others opaque, and the clear ones lie in its plane.
fn seen_through(window: &Element) -> Option<f64> {
    let mesh = window.mesh(0.0)?.transformed(&window.placement()?.affine().inverse());
    let cell = DVec3::new(window.size()[0]? / CELLS as f64, 1.0, window.size()[1]? / CELLS as f64);
    let looks = window.appearances();
    let [clear, opaque] = [true, false].map(|is_clear| {
        let parts = mesh.parts().iter().zip(&looks).filter(|(_, look)| (look.opacity < 0.9) == is_clear);
        let triangles = parts.flat_map(|(part, _)| mesh.triangles_of(part));
        triangles.map(|triangle| triangle.map(|corner| mesh.point(corner) / cell)).collect::<Vec<_>>()
    });
    let [near, far] =
        [f64::min, f64::max].map(|pick| clear.iter().flatten().map(|corner| corner.y).reduce(pick));
    (!opaque.is_empty() && far? - near? < 0.15).then_some(())?;
    let mut glass = vec![None; CELLS * CELLS];
    clear.into_iter().flat_map(covered).for_each(|(at, y)| glass[at] = Some(y));
    opaque
        .into_iter()
        .flat_map(covered)
        .for_each(|(at, y)| _ = glass[at].take_if(|own| (*own - y).abs() < NEAR));
    Some(glass.iter().flatten().count() as f64 * cell.x * cell.z)
}

#[test]
#[ignore = "needs the corpus"]
fn glass_is_what_can_be_seen_through() {
    let mut tally = Tally::default();
    for path in every_file() {
        let model = Model::open(&path, &Options::default()).unwrap();
        for (_, window) in types_of_bodies(&model).filter(|(_, element)| element.kind() == Kind::Window) {
            let Some(seen) = seen_through(window) else { continue };
            let found = window.quantities().glass_area;
            let is_right = found.value().map(|area| (area - seen).abs() <= 0.03 * seen);
            tally.add(is_right, || format!("{}: {window}: {found:?}, and {seen} is seen", path.display()));
        }
    }
    tally.assert_published("glass of flat windows with clear styles");
}

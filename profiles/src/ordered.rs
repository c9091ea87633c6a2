//! Triangulations of points on a grid that hold for any spacing of its lines.

use glam::DVec2;

/// Flips edges until every triangle keeps its winding however its grid is spaced. That fails only
/// where one corner lies strictly between the other two in both coordinates:
///
/// ```text
///          c      b can move to either side of the line from a to c,
///      b          so the edge a-c gives way to one from b.
///  a
/// ```
pub fn make_order_safe(triangles: &mut [[u32; 3]], point: impl Fn(u32) -> DVec2) -> Option<()> {
    let turns = |[a, b, c]: [u32; 3]| [[a, b, c], [b, c, a], [c, a, b]];
    let is_unsafe =
        |&[a, b, c]: &[u32; 3]| ((point(a) - point(b)) * (point(c) - point(b))).max_element() < 0.0;
    let winding = |[a, b, c]: [u32; 3]| (point(b) - point(a)).perp_dot(point(c) - point(a));
    for _ in 0..=triangles.len() {
        let mut safe = true;
        for index in 0..triangles.len() {
            let Some([a, b, c]) = turns(triangles[index]).into_iter().find(is_unsafe) else { continue };
            safe = false;
            let across = |(other, triangle): (usize, &[u32; 3])| {
                turns(*triangle).into_iter().find(|t| t[..2] == [a, c]).map(|t| (other, t[2]))
            };
            let (other, d) = triangles.iter().enumerate().find_map(across)?;
            if [[a, b, d], [b, c, d]].iter().all(|&flipped| winding(flipped) * winding([a, b, c]) > 0.0) {
                triangles[index] = [a, b, d];
                triangles[other] = [b, c, d];
            }
        }
        if safe {
            return Some(());
        }
    }
    None
}

#[cfg(test)]
#[test]
fn an_edge_that_passes_a_corner_gives_way() {
    let points = [[0.0, 0.0], [1.0, 2.0], [3.0, 3.0], [3.0, 0.0]].map(DVec2::from);
    let mut triangles = [[0, 2, 1], [0, 3, 2]];
    assert!(make_order_safe(&mut triangles, |index| points[index as usize]).is_some());
    assert!(triangles.iter().all(|triangle| triangle.contains(&1) && triangle.contains(&3)));
}

//! The largest empty rectangle.

use crate::{Arrange, Bounds, SNAP};

/// The largest upright rectangle in `within` that enters none of the `obstacles`, of those that are `wanted`.
/// Its time grows with the cube of their number.
#[doc(hidden)]
pub fn largest_rectangle(
    within: Bounds,
    mut obstacles: Vec<Bounds>,
    wanted: &dyn Fn(Bounds) -> bool,
) -> Option<Bounds> {
    obstacles.retain(|own| own.meets(within.grown(-SNAP)));
    obstacles.arrange_by(|a, b| a.min.x.total_cmp(&b.min.x));
    let levels = |of: fn(&Bounds) -> f64, end: f64| {
        let inside = obstacles.iter().map(of).filter(|level| (within.min.y..within.max.y).contains(level));
        let mut levels: Vec<f64> = inside.chain([end]).collect();
        levels.arrange_by(f64::total_cmp);
        levels.dedup_by(|a, b| *a - *b < SNAP / 2.0);
        levels
    };
    let tops = levels(|own| own.min.y, within.max.y);
    let mut best = None::<Bounds>;
    for bottom in levels(|own| own.max.y, within.min.y) {
        for &top in tops.iter().filter(|&&top| top > bottom + SNAP) {
            let between = obstacles.iter().filter(|own| own.max.y > bottom + SNAP && own.min.y < top - SNAP);
            let mut left = within.min.x;
            for [from, to] in between.map(|own| [own.min.x, own.max.x]).chain([[within.max.x; 2]]) {
                let gap = Bounds::new([left, from.min(within.max.x)], [bottom, top]);
                let is_larger =
                    best.is_none_or(|best| gap.size().element_product() > best.size().element_product());
                if gap.size().x > SNAP && is_larger && wanted(gap) {
                    best = Some(gap);
                }
                left = left.max(to);
            }
        }
    }
    best
}

#[cfg(test)]
#[test]
fn it_goes_beside_or_over_an_obstacle_whichever_is_larger() {
    let within = Bounds::new([0.0, 4.0], [0.0, 3.0]);
    let found =
        |height: f64| largest_rectangle(within, vec![Bounds::new([-1.0, 1.0], [0.0, height])], &|_| true);
    assert_eq!(found(2.0), Some(Bounds::new([1.0, 4.0], [0.0, 3.0])));
    assert_eq!(found(0.5), Some(Bounds::new([0.0, 4.0], [0.5, 3.0])));
    assert_eq!(largest_rectangle(within, vec![within], &|_| true), None);
}

//! Integrals over regions, as sums along their sides.

use crate::Segment;
use glam::DVec2;

/// The integral of a smooth function from 0 to 1, by Gauss's rule of six points.
pub fn integral(function: impl Fn(f64) -> f64) -> f64 {
    const ABSCISSAE: [f64; 3] = [0.238_619_186_083_196_9, 0.661_209_386_466_264_5, 0.932_469_514_203_152];
    const WEIGHTS: [f64; 3] = [0.467_913_934_572_691, 0.360_761_573_048_138_6, 0.171_324_492_379_170_4];
    let term = |(at, weight): (&f64, f64)| weight * (function(0.5 - at / 2.0) + function(0.5 + at / 2.0));
    ABSCISSAE.iter().zip(WEIGHTS).map(term).sum::<f64>() / 2.0
}

impl Segment {
    /// The integral of `function` dy along it. Round a region, that is the integral over the region of the
    /// function's derivative in x.
    #[doc(hidden)]
    pub fn integral(&self, function: impl Fn(DVec2) -> f64) -> f64 {
        let rate = |share: f64| {
            let point = self.at(share);
            function(point) * self.tangent(point).y
        };
        self.length() * integral(rate)
    }
}

#[cfg(test)]
#[test]
fn round_a_circle_x_gives_its_area() {
    let circle = crate::Contour::circle(DVec2::ONE, 2.0);
    let area: f64 = circle.segments().iter().map(|side| side.integral(|point| point.x)).sum();
    assert!((area - 4.0 * std::f64::consts::PI).abs() < 1e-5);
}

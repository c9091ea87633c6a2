//! The fixed parts that only a door has: casing, threshold and transom.

use super::builder::{Builder, Built};
use super::piece::{Form, Light, Piece, Way};
use crate::shape::{Block, ROUNDING, Role, SLIVER, TOUCHING, around, common, length};
use crate::spec::Parameter::*;
use crate::spec::{Member, Millimetres, PanelOperation, PanelValues, PredefinedType, Repair, SpecError};

impl Builder<'_> {
    /// ```text
    ///  y   +----------+            casing, CasingDepth off each wall face,
    ///  ^   +---+------+  w1        from the lining's inner edge outward
    ///  |  wall |lining|
    ///  |   +---+------+  w0
    ///  |   +----------+
    ///  +-------0------t--> x
    /// ```
    #[inline(always)]
    pub fn casing(&mut self) -> Built {
        let width = self.raw(CasingThickness);
        let depth = self.raw(CasingDepth);
        let moulded = self.joinery.and_then(|_| self.extent(Member::Casing, [CasingThickness, CasingDepth]));
        if let Some([_, depth]) = moulded {
            self.front = self.front.min(self.out.wall[0]) - depth;
        } else if width >= SLIVER && depth >= SLIVER {
            self.require_inset(self.lining_thickness - width, CasingThickness, width)?;
            let [low, high] = self.out.wall;
            self.front = self.front.min(low - depth);
            for y in [[low - depth, low], [high, high + depth]] {
                // A lining that stands out of the wall keeps its own space.
                let lining = self.out.lining;
                let clashes = self.lining_thickness > 0.0 && length(common(y, lining)) > TOUCHING;
                let solid = self.out.insets.block(self.lining_thickness - width, y);
                let opening = self.out.insets.block(self.lining_thickness, y);
                if !clashes {
                    self.add_cut(Role::Casing, Piece::FIXED, Form::Arch, solid, opening);
                } else if width > self.lining_thickness + SLIVER
                    || y[0] < lining[0] - SLIVER
                    || y[1] > lining[1] + SLIVER
                {
                    self.add_cut(Role::Casing, Piece::FIXED, Form::Arch, solid, opening);
                    self.add_further_cut(self.out.pieces.len() - 1, self.out.insets.block(0.0, lining));
                }
            }
        }
        Ok(())
    }

    #[inline(always)]
    pub fn threshold(&mut self, light: &mut Light) -> Built {
        let extent =
            self.joinery.and_then(|_| self.extent(Member::Threshold, [ThresholdThickness, ThresholdDepth]));
        let mut depth = extent.map_or(self.raw(ThresholdDepth), |extent| extent[1]);
        let thickness = match extent.map(|extent| extent[0]).or(self.spec.get(ThresholdThickness)) {
            Some(thickness) if thickness >= SLIVER => thickness,
            None if depth >= SLIVER => self.or_default(ThresholdThickness, 0.0, 0.02),
            // A trapdoor has its frame on all four sides.
            None if self.is_product
                && self.lining_thickness > 0.0
                && (self.spec.is_pitched() || self.is_a(PredefinedType::Trapdoor)) =>
            {
                depth = length(self.out.lining);
                self.lining_thickness
            }
            _ => return Ok(()),
        };
        if light.spans[1][1] - thickness < SLIVER {
            return Err(SpecError::of(
                ThresholdThickness,
                thickness,
                format_args!("leaves no opening under a head at {}", Millimetres(light.spans[1][1])),
            ));
        }
        let offset = self.spec.get(ThresholdOffset);
        let [low, high] = self.out.wall;
        let start = offset.unwrap_or(if depth >= SLIVER { self.out.lining[0] } else { low });
        let depth = if depth >= SLIVER { depth } else { high - low };
        let block = Block {
            x: light.spans[0],
            y: [start, start + depth],
            z: [0.0, thickness],
            inset: self.lining_thickness,
        };
        if self.is_swept {
            self.swept_threshold(&{ *light }, block);
        } else {
            self.add_box(Role::Threshold, Piece::FIXED, block);
        }
        if self.joinery.is_some() {
            self.out.joined.implied.set_first(ThresholdThickness, thickness);
        }
        light.spans[1][0] = thickness;
        Ok(())
    }

    /// Leaves in `light` what is under the transom. Returns whether a covering took what is above it.
    #[inline(always)]
    pub fn transom(&mut self, light: &mut Light) -> Built<bool> {
        let offset = self.raw(TransomOffset);
        let height = self.out.insets.size.y;
        if !(offset > 0.0) {
            return Ok(false);
        }
        let thickness = self.bar_thickness(Way::Up);
        let bar = match as_share(offset / self.spec.unit).filter(|_| offset < height / 2.0) {
            Some(share) => {
                self.out.repairs.push(Repair::TransomShare(share));
                around(share * height, thickness)
            }
            None => [offset, offset + thickness],
        };
        let Some(above) = self.split(light, Way::Up, bar) else {
            let problem =
                format_args!("leaves no room for leaf and top light in a height of {}", Millimetres(height));
            return Err(SpecError::of(TransomOffset, offset, problem));
        };
        for panel in &self.spec.panels {
            if let PanelOperation::Covering(covering) = panel.operation {
                return self.covering(covering, above, &panel.values).map(|()| true);
            }
        }
        self.fixed_glazing(above, &PanelValues::UNSET).map(|()| false)
    }
}

/// The share that a transom's offset means, if the number as `written` is a fraction or a percentage over a half.
#[inline(always)]
fn as_share(written: f64) -> Option<f64> {
    match written + ROUNDING {
        0.0..1.0 => Some(written),
        50.0..100.0 => Some(written * 0.01),
        _ => None,
    }
}

#[cfg(test)]
#[test]
fn only_a_fraction_or_a_high_percentage_is_a_share() {
    assert_eq!([0.8, 1.0, 30.0, 80.0, 100.0].map(as_share), [Some(0.8), None, None, Some(0.8), None]);
}

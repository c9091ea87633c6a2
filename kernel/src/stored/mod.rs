//! The `serde` forms of the types that have rules to keep. Plain results derive theirs.

mod mesh;
mod spec;

use crate::shape::Placement;
use glam::{DAffine3, DMat3};
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// Its three axes and its origin, as twelve numbers.
impl Serialize for Placement {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(serializer)
    }
}

/// Refuses a map that scales or shears.
impl<'de> Deserialize<'de> for Placement {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        /// How far axes may be from unit length and square: what six decimals leave.
        const SKEW: f64 = 1e-5;
        let map = DAffine3::deserialize(deserializer)?;
        let is_rigid = (map.matrix3.transpose() * map.matrix3).abs_diff_eq(DMat3::IDENTITY, SKEW);
        (is_rigid && map.is_finite())
            .then_some(Self(map))
            .ok_or_else(|| D::Error::custom("a placement must be finite, and neither scale nor shear"))
    }
}

//! The reference back end: one number at a time.

use super::lanes::{Lanes, Numbers, Packed, WIDTH};
use glam::{Vec3, Vec3A};

#[derive(Clone, Copy)]
pub(super) struct Scalar;

impl Lanes for Scalar {
    type Vectors = Packed<Vec3, WIDTH>;

    fn repeat(self, vector: Vec3A) -> Self::Vectors {
        Packed([vector.into(); WIDTH])
    }

    fn spread(self, numbers: &Numbers) -> Self::Vectors {
        Packed(numbers.map(Vec3::splat))
    }

    fn pack(self, vectors: &[[f32; 3]; WIDTH]) -> Self::Vectors {
        Packed(vectors.map(Into::into))
    }

    fn unpack(vectors: Self::Vectors) -> [[f32; 3]; WIDTH] {
        vectors.0.map(Into::into)
    }
}

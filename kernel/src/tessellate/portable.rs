//! The back end of four lanes, for any processor.

use super::lanes::{Lanes, Numbers, Packed, WIDTH};
use glam::{Vec3A, Vec3Swizzles, Vec4, Vec4Swizzles};

#[derive(Clone, Copy)]
pub(super) struct Portable;

impl Lanes for Portable {
    type Vectors = Packed<Vec4, 6>;

    #[inline(always)]
    fn repeat(self, vector: Vec3A) -> Self::Vectors {
        let [a, b, c] = [vector.xyzx(), vector.yzxy(), vector.zxyz()];
        Packed([a, b, c, a, b, c])
    }

    #[inline(always)]
    fn spread(self, numbers: &Numbers) -> Self::Vectors {
        let [low, high]: [Vec4; 2] = bytemuck::cast(*numbers);
        Packed([low.xxxy(), low.yyzz(), low.zwww(), high.xxxy(), high.yyzz(), high.zwww()])
    }

    #[inline(always)]
    fn pack(self, vectors: &[[f32; 3]; WIDTH]) -> Self::Vectors {
        Packed(bytemuck::cast(*vectors))
    }

    #[inline(always)]
    fn unpack(vectors: Self::Vectors) -> [[f32; 3]; WIDTH] {
        bytemuck::cast(vectors.0)
    }
}

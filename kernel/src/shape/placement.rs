use glam::{DAffine3, DMat3, DVec3};

/// Where an element stands: a rigid motion, perhaps mirrored. It never scales, so that a layout's
/// lengths hold in the world.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Placement(pub(crate) DAffine3);

impl Placement {
    /// The element's own frame.
    pub const IDENTITY: Self = Self(DAffine3::IDENTITY);

    /// Upright at `origin`, turned by `angle` about the vertical.
    pub fn new(origin: [f64; 3], angle: f64) -> Self {
        Self(DAffine3::from_mat3_translation(DMat3::from_rotation_z(angle), origin.into()))
    }

    /// The placement with the origin, z axis, xz plane and handedness of `map`, without its scale
    /// or shear. `None` if `map` is flat or not finite.
    pub fn from_affine(map: DAffine3) -> Option<Self> {
        let z = map.z_axis.try_normalize()?;
        let y = z.cross(map.x_axis).try_normalize()?;
        let axes = DMat3::from_cols(y.cross(z), if y.dot(map.y_axis) < 0.0 { -y } else { y }, z);
        map.is_finite().then_some(Self(DAffine3::from_mat3_translation(axes, map.translation)))
    }

    /// With the element's x axis reversed, which swaps a door's hand.
    pub fn mirrored(mut self) -> Self {
        self.0.x_axis = -self.0.x_axis;
        self
    }

    /// Moved by `offset`, which is measured in the element's own frame.
    pub fn shifted(mut self, offset: [f64; 3]) -> Self {
        self.0.translation = self.0.transform_point3(offset.into());
        self
    }

    /// Whether it turns a right hand into a left one.
    pub fn is_mirrored(&self) -> bool {
        self.0.matrix3.determinant() < 0.0
    }

    /// Where the element's origin is.
    pub fn origin(&self) -> DVec3 {
        self.0.translation
    }

    /// The map from the element's frame to the world.
    pub fn affine(&self) -> DAffine3 {
        self.0
    }
}

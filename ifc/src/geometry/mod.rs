//! Representation items to triangles.

mod advanced;
mod alignment;
#[cfg(feature = "boolean")]
mod boolean;
mod colour;
mod curve;
mod faceted;
mod path;
mod primitive;
mod profile;
mod soup;
mod spline;
mod surface;
mod sweep;

pub use path::Curve;
pub(crate) use path::Span;
pub(crate) use soup::Soup;

use crate::error::Read;
use crate::schema::Class;
use crate::step::Entity;
use crate::{Ifc, limits};
use jamb_profiles::Triangulator;

/// The reading of one element, with what is left of its limits.
pub(crate) struct Reader<'a> {
    pub ifc: &'a Ifc,
    /// Cut nothing from solids.
    pub rough: bool,
    pub within_map: bool,
    /// Split no solid by its colours.
    pub is_uncoloured: bool,
    /// A point of the solid that is being cut, and how far that reaches from it.
    #[cfg(feature = "boolean")]
    scope: Option<(glam::DVec3, f64)>,
    depth: usize,
    /// Triangles, and other work counted as triangles.
    budget: usize,
    triangulator: Triangulator,
    /// Reused by every flat face.
    flat: Vec<glam::DVec2>,
    corners: Vec<Option<(std::num::NonZero<crate::Id>, glam::DVec3)>>,
}

impl<'a> Reader<'a> {
    pub fn new(ifc: &'a Ifc) -> Self {
        Self {
            ifc,
            rough: false,
            within_map: false,
            is_uncoloured: false,
            #[cfg(feature = "boolean")]
            scope: None,
            depth: 0,
            budget: limits::TRIANGLES,
            triangulator: Triangulator::default(),
            flat: Vec::new(),
            corners: Vec::new(),
        }
    }

    /// Counts work against the limit, before it is done.
    #[inline]
    pub fn spend(&mut self, on: Entity<'_>, triangles: usize) -> Read<()> {
        let left = self.budget.checked_sub(triangles);
        self.budget = left.ok_or_else(|| {
            on.fault(format_args!("takes the element past the limit of {} triangles", limits::TRIANGLES))
        })?;
        Ok(())
    }

    /// Reads something that `entity` holds, and that could hold `entity` in turn.
    pub fn nested<T>(&mut self, entity: Entity<'_>, read: impl FnOnce(&mut Self) -> Read<T>) -> Read<T> {
        if self.depth >= limits::DEPTH {
            return Err(
                entity.fault(format_args!("is part of a cycle, or nests more than {} deep", limits::DEPTH))
            );
        }
        self.spend(entity, 4)?;
        self.depth += 1;
        let result = read(self);
        self.depth -= 1;
        result
    }

    /// Reads something of which only the form matters.
    pub fn uncoloured<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.is_uncoloured, true);
        let result = read(self);
        self.is_uncoloured = outer;
        result
    }

    pub fn item(&mut self, item: Entity<'_>) -> Read<Soup> {
        use Class::*;
        match item.class {
            ExtrudedAreaSolid => self.extrusion(item),
            RevolvedAreaSolid => self.revolution(item),
            SurfaceCurveSweptAreaSolid | FixedReferenceSweptAreaSolid | SweptDiskSolid => {
                self.along_directrix(item)
            }
            TriangulatedFaceSet | PolygonalFaceSet => self.face_set(item, |_| true),
            FacetedBrep
            | FaceBasedSurfaceModel
            | ShellBasedSurfaceModel
            | ClosedShell
            | ConnectedFaceSet
            | Face
            | FaceSurface => self.shells(item),
            Block | RectangularPyramid | RightCircularCylinder | RightCircularCone | Sphere => {
                self.primitive(item)
            }
            CurveBoundedPlane => self.bounded_plane(item),
            CsgSolid => self.nested(item, |reader| reader.item(item.first().entity()?)),
            BooleanResult => self.nested(item, |reader| reader.boolean_chain(item)),
            GeometricSet => item.first().entities().try_fold(Soup::default(), |mut soup, element| {
                soup.append(self.nested(item, |reader| reader.item(element?))?);
                Ok(soup)
            }),
            // These have no area, and do no harm in a body.
            class if class.is_curve() || matches!(class, CartesianPoint | TextLiteral | BoundingBox) => {
                Ok(Soup::default())
            }
            _ => Err(item.unsupported("kind of geometry")),
        }
    }

    /// Points of an item, and whether they bound it. Of a large shell they are only some.
    pub fn sample(&mut self, item: Entity<'_>) -> Read<(Vec<glam::DVec3>, bool)> {
        /// The faces that are looked at.
        const FACES: usize = 48;
        match item.class {
            Class::TriangulatedFaceSet | Class::PolygonalFaceSet => {
                Ok((self.point_list(item.first().entity()?)?, true))
            }
            Class::FacetedBrep | Class::FaceBasedSurfaceModel | Class::ShellBasedSurfaceModel => {
                let faces: Vec<_> =
                    item.first().all_found().flat_map(|shell| shell.first().items()).collect();
                let (mut shared, mut soup) = (faceted::Shared::default(), Soup::default());
                for face in faces.iter().step_by(faces.len().div_ceil(FACES).max(1)) {
                    self.face(face.entity()?, &mut shared, &mut soup)?;
                }
                Ok((soup.points, faces.len() <= FACES))
            }
            _ => Ok((self.item(item)?.points, true)),
        }
    }

    /// Booleans chain through their first operand, far deeper than anything else nests.
    fn boolean_chain(&mut self, result: Entity<'_>) -> Read<Soup> {
        let (mut steps, mut base) = (Vec::new(), result);
        while base.class == Class::BooleanResult {
            if steps.len() >= limits::BOOLEANS {
                return Err(result.fault(format_args!(
                    "is part of a cycle, or chains more than {} booleans",
                    limits::BOOLEANS
                )));
            }
            steps.push(base);
            base = base.get("FirstOperand").entity()?;
        }
        steps.retain(|step| !self.rough || step.first().is("UNION"));
        if steps.is_empty() { self.item(base) } else { self.booleans(base, &steps) }
    }

    #[cfg(not(feature = "boolean"))]
    fn booleans(&mut self, _: Entity<'_>, steps: &[Entity<'_>]) -> Read<Soup> {
        Err(steps[0].fault("needs jamb to be built with its `boolean` feature"))
    }

    #[cfg(not(feature = "boolean"))]
    pub fn subtracted(&mut self, owner: Entity<'_>, _: &Soup, _: &[(Entity<'_>, &Soup)]) -> Read<Soup> {
        Err(owner.fault("needs jamb to be built with its `boolean` feature"))
    }
}

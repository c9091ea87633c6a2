//! Openings in doors and windows, and in their parts.

use crate::error::Read;
use crate::geometry::{Reader, Soup};
use crate::relations::Link;
use crate::step::Entity;
use crate::{Body, Ifc, Product, Shape};
use glam::{DAffine3, DVec3, Vec3};
use jamb_kernel::{Mesh, MeshPart};
use std::sync::Arc;

/// How far a void is grown on every side, in metres, so that rounding leaves no skin where it is flush.
const GROWN: f64 = 5e-6;
/// A void that enters a part's bounds by less only touches it, in metres.
const TOUCH: f64 = 1e-4;

impl Ifc {
    /// Whether an opening with a body voids it.
    pub fn is_voided(&self, product: &Product) -> bool {
        self.follow(product.id, Link::Openings).any(|opening| self.has_own_body(opening))
    }
}

fn bounds(points: impl Iterator<Item = DVec3>) -> [DVec3; 2] {
    points
        .fold([DVec3::INFINITY, DVec3::NEG_INFINITY], |[low, high], point| [low.min(point), high.max(point)])
}

fn soup(mesh: &Mesh, part: &MeshPart) -> Soup {
    let own = |triangle: &[u32; 3]| triangle.map(|index| index - part.vertices.start);
    Soup {
        points: part.vertices.clone().map(|index| mesh.point(index)).collect(),
        normals: part.vertices.clone().map(|index| Vec3::from(mesh.normals()[index as usize])).collect(),
        triangles: mesh.triangles_of(part).iter().map(own).collect(),
    }
}

/// One solid of a void, grown and then mapped.
fn tool(mesh: &Mesh, part: &MeshPart, map: &DAffine3) -> (Soup, [DVec3; 2]) {
    let mut tool = soup(mesh, part);
    let [low, high] = bounds(tool.points.iter().copied());
    let (centre, scale) = (low.midpoint(high), 1.0 + 2.0 * GROWN / (high - low).max(DVec3::splat(TOUCH)));
    tool.points
        .iter_mut()
        .for_each(|point| *point = map.transform_point3(centre + (*point - centre) * scale));
    let bounds = bounds(tool.points.iter().copied());
    (tool.outward(), bounds)
}

impl Reader<'_> {
    /// `body` less the openings of `product`. What cannot be cut stays whole, and the shape says so.
    pub fn voided(&mut self, product: Entity<'_>, body: Body) -> Body {
        if self.ifc.targets(product.id, Link::Openings).next().is_none() {
            return body;
        }
        let shape = self
            .less_voids(product, &body)
            .unwrap_or_else(|fault| Some(Shape { uncut: Some(fault), ..Shape::clone(&body.shape) }));
        Body { shape: shape.map_or(body.shape, Arc::new), ..body }
    }

    /// `None` if no void meets it.
    fn less_voids(&mut self, product: Entity<'_>, body: &Body) -> Read<Option<Shape>> {
        let (ifc, whole, mut tools) = (self.ifc, &body.shape.mesh, Vec::new());
        let into_mesh = (ifc.placement_of(product)? * body.transform).inverse();
        for opening in ifc.follow(product.id, Link::Openings) {
            let Some(void) =
                self.uncoloured(|reader| reader.nested(opening, |reader| reader.product(opening)))?
            else {
                continue;
            };
            let (mesh, map) = (&void.shape.mesh, into_mesh * ifc.placement_of(opening)? * void.transform);
            self.spend(opening, mesh.triangles().len())?;
            tools.extend(mesh.parts().iter().map(|part| (opening, tool(mesh, part, &map))));
        }
        if tools.is_empty() {
            return Ok(None);
        }
        self.spend(product, whole.triangles().len() + whole.parts().len() * tools.len() / 8)?;
        let mut mesh = Mesh::at(whole.origin());
        let mut shape = Shape { uncut: body.shape.uncut.clone(), ..Shape::default() };
        for (index, part) in whole.parts().iter().enumerate() {
            let mut solid = soup(whole, part);
            let [low, high] = bounds(solid.points.iter().copied());
            let meets = |[least, most]: [DVec3; 2]| (high - least).min(most - low).min_element() > TOUCH;
            let near =
                tools.iter().filter(|(_, tool)| meets(tool.1)).map(|(opening, tool)| (*opening, &tool.0));
            let near: Vec<_> = near.collect();
            if !near.is_empty() {
                match self.subtracted(product, &solid, &near) {
                    Ok(rest) => solid = rest,
                    Err(fault) => shape.uncut = Some(fault),
                }
            }
            if !solid.triangles.is_empty() {
                solid.push_to(&mut mesh);
                shape.styles.push(body.shape.styles[index].clone());
                shape.sources.push(body.shape.sources[index]);
            }
        }
        if mesh.triangles().is_empty() {
            return Err(product.fault("would have nothing left"));
        }
        Ok(Some(Shape { mesh: mesh.into(), ..shape }))
    }
}

//! The part of a host that is near one of its many doors. Taking the whole wall for each would be quadratic.

use crate::relations::Link;
use crate::{Body, Id, Ifc, Product, Shape};
use glam::{DAffine3, DVec3};
use jamb_kernel::{Mesh, Role};
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};
use rustc_hash::FxHashMap;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

/// A host with fewer openings is taken whole.
const MANY: usize = 24;
/// How far round an opening the host is kept, in metres: across the thickest wall.
const AROUND: f64 = 2.0;

/// A host in the world, with its triangles by their bounds in plan.
struct Indexed {
    body: Body,
    triangles: RTree<GeomWithData<Rectangle<[f64; 2]>, usize>>,
}

#[derive(Default)]
pub(crate) struct Hosts(Mutex<FxHashMap<Id, Arc<OnceLock<Option<Indexed>>>>>);

fn corners(body: &Body, triangle: usize) -> [DVec3; 3] {
    let mesh = &body.shape.mesh;
    mesh.triangles()[triangle].map(|corner| body.transform.transform_point3(mesh.point(corner)))
}

fn in_plan(points: impl Iterator<Item = DVec3> + Clone, margin: f64) -> Option<AABB<[f64; 2]>> {
    let [low, high] =
        [DVec3::min, DVec3::max].map(|pick| points.clone().reduce(pick).filter(|end| end.is_finite()));
    Some(AABB::from_corners((low? - margin).truncate().into(), (high? + margin).truncate().into()))
}

impl Indexed {
    fn of(body: Body) -> Self {
        let entry =
            |at: usize| Some(GeomWithData::new(in_plan(corners(&body, at).into_iter(), 0.0)?.into(), at));
        Self {
            triangles: RTree::bulk_load((0..body.shape.mesh.triangles().len()).filter_map(entry).collect()),
            body,
        }
    }

    fn within(&self, window: AABB<[f64; 2]>) -> Option<Body> {
        let mut near: Vec<usize> =
            self.triangles.locate_in_envelope_intersecting(window).map(|entry| entry.data).collect();
        near.sort_unstable();
        let origin = corners(&self.body, *near.first()?)[0].round();
        let points = near.iter().flat_map(|&at| corners(&self.body, at));
        let (mut mesh, count) = (Mesh::at(origin), near.len() as u32);
        let vertices = points.map(|point| ((point - origin).as_vec3().into(), [0.0, 0.0, 1.0]));
        mesh.push_part(Role::Body, vertices, (0..count).map(|at| [0, 1, 2].map(|corner| 3 * at + corner)));
        let shape = Shape { mesh: mesh.into(), styles: vec![None], ..Shape::default() };
        Some(Body { shape: shape.into(), transform: DAffine3::IDENTITY, style: None, via: [None; 2] })
    }
}

impl Ifc {
    /// The faces of its host in the world, or of a long one those near it. It is no closed solid.
    pub fn host_faces(&self, product: &Product) -> Option<Body> {
        let host = self.host(product)?;
        let whole = || self.host_body(host);
        if self.targets(host, Link::Openings).nth(MANY).is_none() {
            return whole();
        }
        let slot =
            self.hosts.0.lock().unwrap_or_else(PoisonError::into_inner).entry(host).or_default().clone();
        let indexed = slot.get_or_init(|| whole().map(Indexed::of)).as_ref()?;
        let near = || {
            let opening = self.opening_body(self.opening(product)?, true).ok()??;
            let points = opening.shape.mesh.points().map(|point| opening.transform.transform_point3(point));
            indexed.within(in_plan(points, AROUND)?)
        };
        near().or_else(|| Some(indexed.body.clone()))
    }
}

//! Several maps as one body. Elements that put the same maps together in the same way share its mesh.

use crate::error::Read;
use crate::geometry::Reader;
use crate::relations::Link;
use crate::step::Entity;
use crate::{Body, Shape};
use glam::DAffine3;
use rustc_hash::FxHashMap;
use std::sync::{Arc, Mutex, PoisonError, Weak};

/// The address of each body's shape, and the bits of its transform.
type Key = Vec<(usize, [u64; 12])>;

struct Combination {
    /// They keep the addresses taken.
    _parts: Vec<Arc<Shape>>,
    /// What they make, for as long as some element has it.
    shape: Weak<Shape>,
}

#[derive(Default)]
pub(crate) struct Combinations(Mutex<FxHashMap<Key, Combination>>);

impl Combinations {
    /// The shape that is known for these bodies. If there is none, `made` becomes that.
    fn shape(&self, bodies: &[Body], made: Option<&Arc<Shape>>) -> Option<Arc<Shape>> {
        let place =
            |body: &Body| (Arc::as_ptr(&body.shape).addr(), body.transform.to_cols_array().map(f64::to_bits));
        let mut all = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let new = || Combination {
            _parts: bodies.iter().map(|body| body.shape.clone()).collect(),
            shape: Weak::new(),
        };
        let known = all.entry(bodies.iter().map(place).collect()).or_insert_with(new);
        let shape = known.shape.upgrade().or(made.cloned())?;
        known.shape = Arc::downgrade(&shape);
        Some(shape)
    }
}

impl Reader<'_> {
    pub(crate) fn put_together(&mut self, owner: Entity<'_>, bodies: Vec<Body>) -> Read<Body> {
        let ifc = self.ifc;
        // A look that a mapped item gives, itself or through an aspect or a layer, is this element's own.
        let gives_look = |&id: &u64| {
            [Link::Aspect, Link::StyledLayer].iter().any(|&link| ifc.targets(id, link).next().is_some())
        };
        if bodies.iter().any(|body| body.style.is_some() || body.via.iter().flatten().any(gives_look)) {
            return self.merged(owner, Vec::new(), bodies);
        }
        let shape = match ifc.combinations.shape(&bodies, None) {
            Some(shape) => self
                .spend(owner, shape.mesh.triangles().len() + shape.mesh.positions().len() / 3)
                .map(|()| shape)?,
            None => {
                // Two threads may make it at once. Both then take the first.
                let made = self.merged(owner, Vec::new(), bodies.clone())?.shape;
                ifc.combinations.shape(&bodies, Some(&made)).unwrap_or(made)
            }
        };
        Ok(Body { shape, transform: DAffine3::IDENTITY, style: None, via: [None; 2] })
    }
}

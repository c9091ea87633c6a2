//! A body as the maps that it shows, and what it adds to them.

use crate::{Body, Shape};
use jamb_kernel::{Appearance, Mesh};
use std::ops::Range;
use std::sync::Arc;

impl Body {
    /// Bodies that together are this one, if it holds a copy of some map: first its own solids, if it has
    /// any, and then each map, whose triangles are shared with every other use of it.
    pub fn members(&self) -> Option<Vec<Body>> {
        let Shape { mesh, maps, .. } = &*self.shape;
        let count = |map: &Body| map.shape.mesh.parts().len();
        let mut next = mesh.parts().len() - maps.iter().map(count).sum::<usize>();
        let own = (next > 0 && !maps.is_empty()).then(|| self.first_parts(next));
        let placed = maps.iter().map(|map| {
            let parts = next..next + count(map);
            next = parts.end;
            self.member(map, parts)
        });
        (!maps.is_empty()).then(|| own.into_iter().chain(placed).collect())
    }

    fn first_parts(&self, count: usize) -> Body {
        let whole = &self.shape.mesh;
        let mut mesh = Mesh::at(whole.origin());
        for part in &whole.parts()[..count] {
            let vertex = |index: u32| (whole.positions()[index as usize], whole.normals()[index as usize]);
            let own = |triangle: &[u32; 3]| triangle.map(|index| index - part.vertices.start);
            mesh.push_part(
                part.role,
                part.vertices.clone().map(vertex),
                whole.triangles_of(part).iter().map(own),
            );
        }
        let shape = Shape {
            mesh: mesh.into(),
            styles: self.shape.styles[..count].to_vec(),
            sources: self.shape.sources[..count].to_vec(),
            ..Shape::default()
        };
        Body { shape: shape.into(), ..self.clone() }
    }

    /// The map that has become these of its parts, with the looks that they have here.
    fn member(&self, map: &Body, parts: Range<usize>) -> Body {
        let styles = &self.shape.styles[parts];
        let is_alike = |(here, own): (&Option<Appearance>, &Option<Appearance>)| {
            here.as_ref() == own.as_ref().or(map.style.as_ref())
        };
        let shape = match styles.iter().zip(&map.shape.styles).all(is_alike) {
            true => map.shape.clone(),
            false => Arc::new(Shape { styles: styles.to_vec(), ..Shape::clone(&map.shape) }),
        };
        let style = map.style.clone().or(self.style.clone());
        Body { shape, transform: self.transform * map.transform, style, via: map.via }
    }
}

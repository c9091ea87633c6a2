//! Which elements share one elevation.

use crate::Element;
use glam::I64Vec2;
use jamb_kernel::Operation;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

/// One element and all that look like it.
pub(crate) struct Distinct<'a> {
    /// The first of them, which is drawn.
    pub element: &'a Element,
    /// Their places among all elements.
    pub members: Vec<usize>,
}

impl<'a> Distinct<'a> {
    /// Each distinct elevation once, in the order of the elements. What has no geometry has none.
    pub fn among(elements: &'a [Element]) -> Vec<Self> {
        let likenesses: Vec<_> = elements.par_iter().map(Likeness::of).collect();
        let (mut all, mut known) = (Vec::new(), FxHashMap::default());
        for (place, likeness) in likenesses.into_iter().enumerate() {
            let Some(likeness) = likeness else { continue };
            let index = *known.entry(likeness).or_insert_with(|| {
                all.push(Self { element: &elements[place], members: Vec::new() });
                all.len() - 1
            });
            all[index].members.push(place);
        }
        all
    }
}

#[derive(PartialEq, Eq, Hash)]
struct Likeness<'a> {
    operation: Operation,
    type_name: Option<&'a str>,
    millimetres: I64Vec2,
    is_parametric: bool,
    /// Without an IFC type, only the shape tells what is the same.
    triangles: Option<usize>,
}

impl<'a> Likeness<'a> {
    fn of(element: &'a Element) -> Option<Self> {
        let ((mesh, _), description) = (element.shape()?, &element.description);
        let is_typed = element.type_name().is_some() && description.record().is_some();
        Some(Self {
            operation: description.seen_operation(),
            type_name: element.type_name(),
            millimetres: (description.extent()? * 1e3).round().as_i64vec2(),
            is_parametric: element.layout().is_some(),
            triangles: (!is_typed).then(|| mesh.triangles().len()),
        })
    }
}

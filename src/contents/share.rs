//! One layout and one mesh for all elements whose specs are equal.

use crate::Element;
use crate::geometry::{Built, Geometry};
use jamb_kernel::{Batch, Cell, CellContent, CellSize, Member, Mesh, Parameter, Placement, Spec};
use rustc_hash::FxHashMap;
use std::hash::{Hash, Hasher};

/// Sends each distinct layout through one batch.
pub(super) fn tessellate(elements: &mut [Element], tolerance: f64) {
    let parametric = elements.iter_mut().filter_map(|element| match &mut element.description.geometry {
        Geometry::Parametric(built) => Some(built),
        _ => None,
    });
    let all: Vec<&mut Built> = parametric.collect();
    if all.is_empty() {
        return;
    }
    let (mut distinct, mut known, mut places) = (Vec::<Built>::new(), FxHashMap::default(), Vec::new());
    for built in &all {
        places.push(*known.entry(Key(&built.spec)).or_insert_with(|| {
            distinct.push(Built::clone(built));
            distinct.len() - 1
        }));
    }
    let mut meshes = vec![Mesh::default(); distinct.len()];
    let layouts: Vec<_> = distinct.iter().map(|built| (&*built.layout, Placement::IDENTITY)).collect();
    Batch::new().with_tolerance(tolerance).fill_each(&layouts[..], &mut meshes);
    distinct.iter_mut().zip(meshes).for_each(|(built, mesh)| built.mesh = mesh.into());
    for (built, place) in all.into_iter().zip(places) {
        *built = Built { placement: built.placement, ..distinct[place].clone() };
    }
}

/// A spec as the key of a map. One that has a layout holds no NaN, so it equals itself.
#[derive(PartialEq)]
struct Key<'a>(&'a Spec);

impl Eq for Key<'_> {}

impl Hash for Key<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let Self(spec) = self;
        (spec.operation(), spec.outline()).hash(state);
        hash_values(spec.values(), state);
        Member::ALL
            .iter()
            .filter_map(|&member| spec.section(member))
            .for_each(|section| section.key().hash(state));
        spec.panels().iter().for_each(|panel| hash_values(panel.values(), state));
        let corners = spec.contour().into_iter().flat_map(|contour| contour.segments());
        corners.for_each(|segment| segment.start().to_array().map(bits).hash(state));
        spec.grid().into_iter().for_each(|grid| hash_cell(grid, state));
    }
}

/// Equal for equal numbers, the two zeros too.
fn bits(number: f64) -> u64 {
    (number + 0.0).to_bits()
}

fn hash_values(values: impl Iterator<Item = (Parameter, f64)>, state: &mut impl Hasher) {
    values.for_each(|(parameter, value)| (parameter, bits(value)).hash(state));
}

fn hash_cell(cell: &Cell, state: &mut impl Hasher) {
    (std::mem::discriminant(cell.content()), cell.bar().map(bits)).hash(state);
    hash_values(cell.values(), state);
    if let CellSize::Length(size) | CellSize::Share(size) = cell.size() {
        bits(size).hash(state);
    }
    if let CellContent::Across(cells) | CellContent::Up(cells) = cell.content() {
        cells.iter().for_each(|cell| hash_cell(cell, state));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use jamb_kernel::DoorOperation;
    use rustc_hash::FxHashSet;

    #[test]
    fn equal_specs_are_one_key() {
        let door = |offset: f64, light: f64| {
            let grid = Cell::across([Cell::glazing().with_length(light), Cell::glazing()]);
            Spec::door(DoorOperation::UserDefined).with(Parameter::LiningOffset, offset).with_grid(grid)
        };
        let specs = [door(0.0, 0.3), door(-0.0, 0.3), door(0.1, 0.3), door(0.0, 0.4)];
        assert_eq!(specs.iter().map(Key).collect::<FxHashSet<_>>().len(), 3);
    }
}

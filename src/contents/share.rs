//! One layout and one mesh for all elements whose specs are equal.

use crate::Element;
use crate::geometry::{Built, Geometry};
use jamb_kernel::parallel::*;
use jamb_kernel::{Cell, CellContent, CellSize, Member, Parameter, Spec};
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::hash::{BuildHasher, Hash, Hasher};

/// Lets equal specs share what is made of them.
pub(crate) fn share(elements: &mut [Element], tolerance: f64) {
    let parametric = elements.iter_mut().filter_map(|element| match &mut element.description.geometry {
        Geometry::Parametric(built) => Some(built),
        _ => None,
    });
    let mut all: Vec<&mut Built> = parametric.collect();
    let hashed = |built: &mut &mut Built| {
        built.tolerance = tolerance;
        spec_hash(built.spec())
    };
    let hashes: Vec<u64> = all.par_iter_mut().with_min_len(crate::contents::RUN).map(hashed).collect();
    let mut firsts = FxHashMap::with_capacity_and_hasher(all.len(), FxBuildHasher);
    for (index, mut hash) in hashes.into_iter().enumerate() {
        // A spec that only has another's hash takes the next one.
        let first = loop {
            match *firsts.entry(hash).or_insert(index) {
                first if first == index || all[first].spec() == all[index].spec() => break first,
                _ => hash = hash.wrapping_add(1),
            }
        };
        if first != index {
            all[first].is_shared = true;
            let placement = all[index].placement;
            *all[index] = all[first].clone();
            all[index].placement = placement;
        }
    }
}

/// It is equal for equal specs.
pub(crate) fn spec_hash(spec: &Spec) -> u64 {
    FxBuildHasher.hash_one(Key(spec))
}

struct Key<'a>(&'a Spec);

impl Hash for Key<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let Self(spec) = self;
        (spec.operation(), spec.outline()).hash(state);
        hash_values(spec.values(), state);
        spec.choices().for_each(|choice| choice.hash(state));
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
        assert_eq!(specs.iter().map(spec_hash).collect::<FxHashSet<_>>().len(), 3);
    }
}

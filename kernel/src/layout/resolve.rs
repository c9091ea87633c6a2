//! The steps from a spec to its layout, in their order.

use super::builder::{Builder, Built};
use super::joinery::Facet;
use super::resolved::Layout;
use crate::spec::{Operation, Spec, SpecError};

impl Spec {
    /// Resolves and validates it.
    pub fn layout(&self) -> Result<Layout, SpecError> {
        let mut layout = Layout::default();
        layout.resolve(self)?;
        Ok(layout)
    }
}

impl Layout {
    /// Becomes the layout of `spec`, reusing its memory. After an error it has no parts.
    pub fn resolve(&mut self, spec: &Spec) -> Result<(), SpecError> {
        self.clear();
        build(spec, self).inspect_err(|_| self.clear())
    }
}

fn build(spec: &Spec, out: &mut Layout) -> Built {
    spec.values.check()?;
    spec.panels.iter().try_for_each(|panel| panel.values.check())?;
    if let Some(joinery) = &spec.joinery {
        joinery.values.check()?;
        if joinery.is_product {
            spec.check_conflicts(&joinery.choices)?;
            if spec.has_facets() {
                return Builder::new(spec, out).facets(flat);
            }
        }
    }
    flat(spec, out, None)
}

/// An element in one plane, or one facet of an element.
fn flat<'a>(spec: &'a Spec, out: &mut Layout, facet: Option<Facet<'a>>) -> Built {
    let mut builder = Builder::new(spec, out);
    if builder.is_product {
        (builder.facet, builder.has_facets) = (facet, facet.is_some());
        builder.begin_product()?;
    }
    builder.outline()?;
    let mut light = builder.lining()?;
    if builder.out.is_door() {
        builder.casing()?;
        builder.threshold(&mut light)?;
    }
    match (&spec.grid, spec.operation) {
        _ if let Some(row) = builder.row => builder.fill_row(row, light)?,
        _ if let Some(facet) = facet.filter(|facet| !facet.is_whole()) => {
            builder.fill_facet(facet.fill, light)?
        }
        (Some(grid), _) => builder.grid(grid, light)?,
        (None, Operation::Door(operation)) => builder.door(operation, light)?,
        (None, Operation::Window(partitioning)) => builder.window(partitioning, light)?,
    }
    if builder.is_product {
        builder.sill_and_board()?;
    } else {
        builder.sill();
    }
    if builder.joinery.is_some() {
        builder.finish_joinery()?;
    }
    builder.cut_rebates();
    builder.drop_void_parts();
    Ok(())
}

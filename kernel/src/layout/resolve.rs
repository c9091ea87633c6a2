//! The steps from a spec to its layout, in their order.

use super::builder::{Builder, Built};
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
    spec.joinery.iter().try_for_each(|joinery| joinery.values.check())?;
    let mut builder = Builder::new(spec, out);
    builder.outline()?;
    let mut light = builder.lining()?;
    if builder.out.is_door() {
        builder.casing()?;
        builder.threshold(&mut light)?;
    }
    match (&spec.grid, spec.operation) {
        (Some(grid), _) => builder.grid(grid, light)?,
        (None, Operation::Door(operation)) => builder.door(operation, light)?,
        (None, Operation::Window(partitioning)) => builder.window(partitioning, light)?,
    }
    builder.sill();
    if builder.joinery.is_some() {
        builder.finish_joinery()?;
    }
    builder.cut_rebates();
    builder.drop_void_parts();
    Ok(())
}

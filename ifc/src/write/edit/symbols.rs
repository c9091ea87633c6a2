//! Plan symbols in the context that Bonsai draws plans from: `Plan`, `Body`, `PLAN_VIEW`.

use super::shapes::representations_of;
use super::{Editor, Warp};
use crate::error::Read;
use crate::schema::Class;
use crate::step::Entity;
use crate::write::records::{Ref, list};
use crate::{Id, Ifc, Product};
use glam::{DAffine3, DVec2};
use jamb_kernel::Symbol;
use rustc_hash::FxHashMap;

/// Whether Bonsai draws plans from a context.
fn is_drawn(context: &Entity<'_>) -> bool {
    context.get("ContextType").is("Plan") && context.get("TargetView").is("PLAN_VIEW")
}

fn is_symbol(representation: &Entity<'_>) -> bool {
    representation.first().found().is_some_and(|context| is_drawn(&context))
}

impl Ifc {
    /// Whether it has a symbol that Bonsai draws.
    #[doc(hidden)]
    pub fn has_drawn_symbol(&self, product: &Product) -> bool {
        self.step.entity(product.id).is_some_and(|own| representations_of(own).any(|own| is_symbol(&own)))
    }
}

impl Editor<'_> {
    fn plan_context(&mut self) -> Ref {
        let step = &self.ifc.step;
        let mut subcontexts = step.all(Class::GeometricRepresentationSubContext);
        let existing =
            || subcontexts.find(|own| is_drawn(own) && own.first().is("Body")).map(|own| Ref(own.id));
        let context = self.plan_context.or_else(existing).unwrap_or_else(|| {
            let mut contexts = step.all(Class::GeometricRepresentationContext);
            let parent = contexts.find(|own| own.get("ContextType").is("Plan")).map(|own| Ref(own.id));
            let parent = parent.unwrap_or_else(|| self.add_plan_context());
            self.rewrite.records.add(format_args!(
                "IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Body','Plan',*,*,*,*,{parent},$,.PLAN_VIEW.,$)"
            ))
        });
        *self.plan_context.insert(context)
    }

    fn add_plan_context(&mut self) -> Ref {
        let axes = self.rewrite.records.axes_2d(DVec2::ZERO, DVec2::X);
        let context = self
            .rewrite
            .records
            .add(format_args!("IFCGEOMETRICREPRESENTATIONCONTEXT($,'Plan',2,1.E-05,{axes},$)"));
        if let Some(project) = self.ifc.step.all(Class::Project).next() {
            self.enlist(project, "RepresentationContexts", context);
        }
        context
    }

    fn is_shared(&mut self, shape: Id) -> bool {
        let ifc = self.ifc;
        let count = || {
            let mut uses = FxHashMap::<Id, usize>::default();
            let shapes = ifc
                .occurrences()
                .into_iter()
                .filter_map(|id| ifc.step.entity(id)?.get("Representation").id());
            shapes.for_each(|shape| *uses.entry(shape).or_default() += 1);
            uses
        };
        self.shape_uses.get_or_insert_with(count).get(&shape) > Some(&1)
    }

    /// Gives an occurrence a symbol that is in its own x and y, in the place of any that Bonsai draws.
    pub fn give_symbol(&mut self, product: &Product, symbol: &Symbol) -> Read<()> {
        let entity = self.entity(product.id)?;
        let curves = self.rewrite.records.curves(symbol);
        if curves.is_empty() {
            return Ok(());
        }
        let context = self.plan_context();
        let new = self
            .rewrite
            .records
            .add(format_args!("IFCSHAPEREPRESENTATION({context},'Body','Curve2D',{})", list(curves)));
        let (old, kept): (Vec<_>, Vec<_>) = representations_of(entity).partition(is_symbol);
        let shape = match entity.get("Representation").found() {
            None => self.rewrite.records.shape(&[new]),
            Some(shape) if self.is_shared(shape.id) => {
                self.shape_with(shape, kept, &Warp::rigid(DAffine3::IDENTITY), Some(new))?
            }
            Some(shape) => {
                self.rewrite.set(
                    shape,
                    "Representations",
                    list(kept.iter().map(|own| Ref(own.id)).chain([new])),
                );
                self.rewrite.dropped.extend(old.iter().map(|own| own.id));
                return Ok(());
            }
        };
        self.replace(entity, "Representation", shape.to_string());
        Ok(())
    }
}

//! Keys that shape an element. It is built again from its entry, which for an explicit body is its fit.

use super::design::Stand;
use super::hole::Hole;
use super::pass::{Outcome, Pass, Refusal, Subject};
use super::retype::{Seat, corner};
use super::shift::stated;
use super::{Flip, Keep};
use crate::{Entry, Keys, Model, library};
use glam::{DAffine3, Vec3Swizzles};
use jamb_kernel::{Contour, Operation};

/// Where an entry that is built is from.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Origin {
    Catalogue,
    /// It is the element's own, and replaces its type.
    Own {
        has_new_materials: bool,
    },
}

impl Subject<'_> {
    /// Its entry with nothing that is the occurrence's own, and the frame that this stands in.
    fn entry(&self) -> Result<(Entry, DAffine3), Refusal> {
        if let (None, Err(misfit)) = (self.element.spec(), self.element.fit()) {
            return Err(format!("its body cannot take other parameters, because {misfit}").into());
        }
        let entry = self.element.make_entry()?;
        let frame = entry.spec.pitched(entry.placement.unwrap_or_default()).affine();
        Ok((Entry::new(entry.spec).with_materials(entry.materials), frame))
    }

    /// The name of its type, or the one that a type of its own gets.
    fn type_name(&self) -> &str {
        Some(self.element.family()).filter(|name| !name.is_empty()).unwrap_or(self.element.kind().name())
    }
}

impl Pass<'_> {
    /// Gives an element the type that an entry is written as. Gives its outline.
    pub fn build(
        &mut self,
        subject: &Subject<'_>,
        entry: Entry,
        name: &str,
        origin: Origin,
    ) -> Result<Contour, Refusal> {
        let entry = Entry {
            name: Some(name.into()),
            type_name: None,
            placement: None,
            global_id: None,
            storey: None,
            ..entry
        };
        let model = Model::from_entries([entry], self.options)?;
        let Some(element) = model.elements().first() else { return Err("its entry builds nothing".into()) };
        let has_new_materials = origin != Origin::Own { has_new_materials: false };
        let product = &subject.record.product;
        library::with_type(element, |new| {
            self.editor.build_design(product, new, origin != Origin::Catalogue, has_new_materials)
        })??;
        Ok(element.layout().map(|layout| layout.outline()).ok_or("its entry builds nothing")?)
    }

    pub fn set_keys(&mut self, subject: &Subject<'_>, keys: &Keys, keep: Keep) -> Outcome {
        let names: Vec<&str> = keys.iter().map(|(name, _)| name).filter(|&name| name != "Unit").collect();
        if let [key @ ("Operation" | "Partitioning")] = names[..]
            && let Some(Ok(operation)) = keys
                .get(key)
                .and_then(|own| own.as_text())
                .map(|name| Operation::parse(subject.element.kind(), name))
            && self.set_operation(subject, operation)?
        {
            return Ok(());
        }
        let (old, frame) = subject.entry()?;
        let new = old.with_keys(keys, self.options)?;
        if let Some(word) = keys.get("Operation").and_then(|own| own.as_text())
            && new.spec.operation().name() == "NOTDEFINED"
            && Operation::parse(subject.element.kind(), word).is_err()
        {
            return Err(format!("{word:?} does not say which operation and hand it is to have").into());
        }
        let same = old.with_keys(&Keys::new(), self.options).ok();
        if same.as_ref().is_some_and(|same| same.spec == new.spec && same.materials == new.materials) {
            return Ok(());
        }
        for doubt in
            new.doubts.iter().filter(|&doubt| same.as_ref().is_none_or(|same| !same.doubts.contains(doubt)))
        {
            self.log.note(subject.element, doubt);
        }
        if let (None, Ok(fit)) = (subject.element.spec(), subject.element.fit()) {
            let note = format_args!(
                "its body is replaced by the nearest parameters, which differ from it by up to {}",
                stated((fit.deviation * 1e3).ceil() / 1e3)
            );
            self.log.note(subject.element, note);
        }
        let origin =
            Origin::Own { has_new_materials: same.is_none_or(|same| same.materials != new.materials) };
        let outline = self.build(subject, new, subject.type_name(), origin)?;
        let stand = Stand {
            frame,
            size: old.spec.layout().map_or(subject.setting.size(), |layout| layout.outline().bounds().size()),
            is_reversed: frame.x_axis.dot(subject.frame().x_axis) < 0.0,
            ..Stand::of(subject)
        };
        let corner = corner(subject, &stand, outline.bounds().size(), keep)?;
        let frame = frame * DAffine3::from_translation(corner.extend(0.0).xzy());
        self.reseat(subject, &Seat { frame, outline, placement: frame })?;
        self.log.shaped(subject.element, format_args!("built with another {}", names.join(", ")));
        Ok(())
    }

    /// Gives an element an operation and keeps its look, if that can be done: the other hand is a flip, and a body that
    /// names no operation only needs the word.
    fn set_operation(&mut self, subject: &Subject<'_>, operation: Operation) -> Result<bool, Refusal> {
        let own = subject.element.operation();
        if operation == own {
            return Ok(true);
        } else if operation == own.mirrored() {
            return self.flip(subject, Flip::Hand).map(|()| true);
        }
        let is_unnamed = own.positions().is_empty() && subject.element.spec().is_none();
        let is_named = is_unnamed && self.editor.name_operation(&subject.record.product, operation)?;
        if is_named {
            self.log.shaped(subject.element, format_args!("said to be {operation}"));
        }
        Ok(is_named)
    }

    /// Builds the mirror image of an element's entry, and then moves it and `hole` by a map of the world.
    pub fn mirror_entry(&mut self, subject: &Subject<'_>, hole: Option<&Hole>, motion: DAffine3) -> Outcome {
        let (entry, frame) = subject.entry()?;
        let flipped = Entry { spec: entry.spec.flip_hand(), ..entry };
        self.build(subject, flipped, subject.type_name(), Origin::Own { has_new_materials: false })?;
        let mut moves: Vec<_> =
            hole.into_iter().flat_map(Hole::all).map(|opening| (opening, motion)).collect();
        moves.push((subject.record.product.id, motion * frame * subject.record.placement.clone()?.inverse()));
        Ok(self.editor.place(&moves)?)
    }
}

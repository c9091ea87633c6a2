//! One pass over the file, in which each element takes at most one step.

use super::design::Donors;
use super::hole::Hole;
use super::log::Log;
use super::steps::Step;
use crate::building::Building;
use crate::description::{Description, Setting};
use crate::origin::Record;
use crate::{Element, Error, Model, Options};
use glam::DAffine3;
use jamb_ifc::{Editor, Fault, Ifc};
use std::cell::OnceCell;
use std::sync::Arc;

/// Why an element cannot be changed as asked.
#[derive(Debug)]
pub(super) struct Refusal(pub String);

macro_rules! refusals {
    ($($source:ty),+) => {$(
        impl From<$source> for Refusal {
            fn from(cause: $source) -> Self {
                Self(cause.to_string())
            }
        }
    )+};
}
refusals!(&str, String, Fault, Error);

pub(super) type Outcome = Result<(), Refusal>;

/// An element that has a place and an outline.
#[derive(Clone, Copy)]
pub(super) struct Subject<'a> {
    pub element: &'a Element,
    pub description: &'a Description,
    pub record: &'a Record,
    pub setting: &'a Setting,
    pub building: &'a Building,
}

impl<'a> Subject<'a> {
    pub fn of(element: &'a Element, building: &'a Building) -> Result<Self, Refusal> {
        let description = &element.description;
        if let Some(failure) = description.failure() {
            return Err(format!("it cannot be read: {failure}").into());
        }
        let (record, setting) =
            description.record().zip(description.setting()).ok_or("it has no geometry and no size")?;
        Ok(Self { element, description, record, setting, building })
    }

    /// From its standard frame to the world.
    pub fn frame(&self) -> DAffine3 {
        self.setting.frame.affine()
    }

    /// A map of its standard frame, as one of the world.
    pub fn in_world(&self, map: DAffine3) -> DAffine3 {
        self.frame() * map * self.frame().inverse()
    }

    /// The extent in y of its wall, or else of its own frame.
    pub fn depth(&self) -> [f64; 2] {
        let own = || self.description.lining_span().or_else(|| Some(self.description.own_reveal()?.span(1)));
        self.setting.wall.or_else(own).unwrap_or_default()
    }

    /// Whether its shape was built from an entry that is stored beside it, so that a change is one of that entry.
    pub fn has_stored_entry(&self) -> bool {
        self.description.is_restored() || self.description.fitted.is_some()
    }
}

pub(super) struct Pass<'a> {
    /// The model that is being edited, as it was opened.
    pub model: &'a Model,
    /// Its file as it is before this pass.
    pub ifc: &'a Arc<Ifc>,
    pub editor: Editor<'a>,
    pub log: &'a mut Log,
    /// How keys are read.
    pub options: &'a Options,
    pub donors: Donors,
    whole: OnceCell<Result<Model, Error>>,
}

impl<'a> Pass<'a> {
    pub fn new(model: &'a Model, ifc: &'a Arc<Ifc>, log: &'a mut Log, options: &'a Options) -> Self {
        Self {
            model,
            ifc,
            editor: Editor::new(ifc),
            log,
            options,
            donors: Donors::default(),
            whole: OnceCell::new(),
        }
    }

    /// All doors and windows as they are before this pass.
    pub fn whole(&self) -> Result<&Model, Error> {
        self.whole.get_or_init(|| self.model.revision(self.ifc)).as_ref().map_err(Error::clone)
    }

    pub fn take(&mut self, element: &Element, building: &Building, step: &Step) -> Outcome {
        let subject = Subject::of(element, building);
        match step {
            Step::Retype { design, keep } => self.retype(&subject?, design, *keep),
            Step::Move(distance) => self.move_along(&subject?, *distance),
            Step::Flip(flip) => self.flip(&subject?, *flip),
            Step::Hand(wanted) => match element.hand() {
                Some(hand) if hand == *wanted => Ok(()),
                Some(_) => self.flip(&subject?, super::Flip::Hand),
                None => Err("its new type has no hand".into()),
            },
            Step::Rebuild { keys, keep } => self.set_keys(&subject?, keys, *keep),
            Step::Resize { size, keep } => self.resize(&subject?, *size, *keep),
            Step::Sill(height) => self.set_sill(&subject?, *height),
            Step::State { keys, unit } => self.state(element, keys, *unit),
            Step::Remove => self.remove(element, subject.ok()),
        }
    }

    /// Moves an element and its opening by a map of its standard frame.
    pub fn displace(&mut self, subject: &Subject<'_>, hole: Option<&Hole>, motion: DAffine3) -> Outcome {
        let moved = hole.into_iter().flat_map(Hole::all).chain([subject.record.product.id]);
        Ok(self.editor.place(&moved.map(|id| (id, subject.in_world(motion))).collect::<Vec<_>>())?)
    }

    /// What must follow wherever a hole has changed, besides its shape.
    pub fn after_hole_changed(&mut self, subject: &Subject<'_>, hole: Option<&Hole>) {
        let product = &subject.record.product;
        let mut had_boundary = false;
        for id in hole.into_iter().flat_map(Hole::all).chain([product.id]) {
            had_boundary |= self.editor.unbound(id);
        }
        if had_boundary {
            self.log.note(
                subject.element,
                "its space boundaries are no longer true, so they have lost their geometry",
            );
        }
        self.log.must_fit.insert(product.id);
    }

    /// Says so if a host's quantities are no longer true, since the size of a hole in it has changed.
    pub fn doubt_host(&mut self, element: &Element, host: Option<jamb_ifc::Id>) {
        if host.is_some_and(|host| self.ifc.has_net_quantities(host)) {
            self.log.note(element, "the net quantities of its host are left as they were");
        }
    }

    fn remove(&mut self, element: &Element, subject: Option<Subject<'_>>) -> Outcome {
        let Some(record) = element.description.record() else { return Ok(()) };
        let product = &record.product;
        let hole = subject.as_ref().and_then(Hole::of);
        match self.ifc.opening(product) {
            Some(opening)
                if self
                    .ifc
                    .fillings(opening)
                    .any(|other| other != product.id && !self.log.is_leaving(other)) =>
            {
                self.log.note(element, "its opening stays, since another door or window fills it too");
            }
            Some(opening) => {
                if let Some((hole, subject)) = hole.as_ref().zip(subject.as_ref()) {
                    hole.can_follow(subject)?;
                    hole.companions.iter().for_each(|&other| self.editor.remove(other));
                }
                self.editor.remove(opening);
                self.doubt_host(element, self.ifc.host(product));
            }
            None => {
                if let Some(wall) = subject.and_then(|subject| subject.built_neighbour()) {
                    self.log.note(element, format_args!("it has no opening, so the {wall} stays as it is"));
                }
            }
        }
        self.editor.remove(product.id);
        self.log.did(element, "removed");
        Ok(())
    }
}

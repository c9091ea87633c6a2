//! Changing the doors and windows of an IFC model.
//!
//! Changes become [steps](steps::Step). Each pass over the file takes one step of every element that has any, and the
//! next pass reads what that one wrote. So every step starts from a described element, whatever came before it.

mod add;
mod caused;
mod changes;
mod design;
mod file;
mod flip;
mod hole;
mod log;
mod pass;
mod plan;
mod rebuild;
mod resize;
mod retype;
mod room;
mod run;
mod select;
mod shift;
mod state;
mod steps;
mod wall;
mod workbook;
mod write;

pub use changes::{Addition, Change, Changes, Flip, Keep, Written};

use crate::building::once;
use crate::{Diff, Error, Model};
use jamb_ifc::{Id, Ifc};
use std::io::{self, Write};
use std::path::Path;
use std::sync::{Arc, OnceLock};

/// A model with changes made to it, ready to be written.
#[derive(Debug)]
pub struct Edited {
    before: Model,
    /// It still holds the records that have lost their use.
    ifc: Arc<Ifc>,
    dropped: Vec<Id>,
    /// The elements that have another shape or place.
    reshaped: Vec<Id>,
    actions: Vec<String>,
    notes: Vec<String>,
    after: OnceLock<Result<Model, Error>>,
}

impl Model {
    /// Makes all of the changes, or none: the error names each element that cannot be changed, and the cause. The
    /// model itself stays as it is. It must be from an IFC file in STEP form.
    ///
    /// ```
    /// use jamb::{Change, Changes, Flip, Model, Options};
    ///
    /// let model = Model::open("examples/house.ifc", &Options::default())?;
    /// let edited = model.edit(&Changes::new().with(Change::of(["D05"]).flip(Flip::Hand)))?;
    /// assert!(edited.diff()?.differences()[0].fields.iter().any(|field| field.name == "hand"));
    /// # Ok::<(), jamb::Error>(())
    /// ```
    pub fn edit(&self, changes: &Changes) -> Result<Edited, Error> {
        let Some(ifc) = &self.building.ifc else {
            return Err(Error::usage(
                self.name(),
                "only an IFC model can be edited; change a catalogue in its own file",
            ));
        };
        if let Some(objection) = crate::rewrite::objection(ifc, None) {
            return Err(Error::usage(self.name(), objection));
        }
        // The passes are made on one thread. Meanwhile another indexes the properties, which they will need, and
        // finds the obstacles, which the findings will need.
        let obstacles = || {
            ifc.index_properties();
            changes.changes_elements().then(|| self.building.surroundings())
        };
        let (run, _) = jamb_kernel::parallel::join(|| run::Run::all(self, ifc, changes), obstacles);
        let run = run?;
        Ok(Edited {
            before: self.clone(),
            reshaped: run.reshaped(),
            actions: run.log.actions(),
            notes: run.log.notes(),
            ifc: run.ifc,
            dropped: run.dropped,
            after: OnceLock::new(),
        })
    }
}

impl Edited {
    /// Writes it as IFC. Records that no change touches keep their bytes.
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        self.ifc.write_swept(&self.dropped, out)
    }

    /// Replaces the file at `path`, whole or not at all.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        crate::save(path.as_ref(), |out| self.write(out))
    }

    /// The changed model, with all its doors and windows, as it would be opened from the written file.
    pub fn model(&self) -> Result<&Model, Error> {
        let read = || {
            let mut bytes = Vec::new();
            self.write(&mut bytes).map_err(|error| Error::io(self.before.name(), "written", &error))?;
            let ifc = Ifc::read(bytes, self.before.options.tolerance);
            self.before.revision(&Arc::new(ifc.map_err(|error| Error::input(self.before.name(), error))?))
        };
        once(&self.after, read).as_ref().map_err(Error::clone)
    }

    /// How the changed model differs from the one before.
    pub fn diff(&self) -> Result<Diff, Error> {
        let before = self.before.building.ifc.as_ref().map(|ifc| self.before.revision(ifc)).transpose()?;
        Ok(before.as_ref().unwrap_or(&self.before).diff(self.model()?))
    }

    /// What was done, in words: a line for each element, and for each thing that was written. It is empty if the
    /// model was as asked already.
    pub fn actions(&self) -> &[String] {
        &self.actions
    }

    /// What was assumed, and what could not follow a change.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }
}

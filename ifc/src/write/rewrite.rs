//! The file as it was read, with bodies, symbols and parameters added, in up to four passes: types
//! get parameters, products get shapes, entries are stored beside those, and what nothing uses any more is swept away.

use super::Fit;
use super::patch::Rewrite;
use super::reshape::Reshape;
use crate::schema::Class;
use crate::{Id, Ifc, Product};
use glam::DAffine3;
use jamb_kernel::{Layout, Materials, Symbol};
use std::io::{self, Write};

/// What one door or window is to carry.
#[derive(Clone, Debug)]
pub struct Change<'a> {
    /// The occurrence or type.
    pub product: &'a Product,
    /// From the layout's and the symbol's frame to the product's own.
    pub frame: DAffine3,
    /// Its new body. One whose body is that of its aggregated parts keeps those instead.
    pub body: Option<(&'a Layout, &'a Materials)>,
    /// Its new plan symbol, in the place of any that it has.
    pub symbol: Option<&'a Symbol>,
}

impl Ifc {
    /// Whether [`rewrite`](Self::rewrite) can write it. ifcXML is read only in part.
    pub fn is_rewritable(&self) -> bool {
        self.is_step
    }

    /// Writes the file with `changes`, and with the deprecated standard cases as plain doors and windows.
    pub fn rewrite<'a>(&'a self, changes: &[Change<'a>], out: &mut dyn Write) -> io::Result<()> {
        self.rewrite_with_parameters(changes, &[], out)
    }

    /// As [`rewrite`](Self::rewrite), and each of `fits` gets a type whose lining and panel properties
    /// are true of it, in place of those that it had.
    ///
    /// Occurrences that need other properties than the rest of their type get a copy of that type, and
    /// those with no type get a new one. An operation or partitioning is written only where the file names none.
    pub fn rewrite_with_parameters<'a>(
        &'a self,
        changes: &[Change<'a>],
        fits: &[Fit<'_>],
        out: &mut dyn Write,
    ) -> io::Result<()> {
        self.rewrite_with_entries(changes, fits, &[], out)
    }

    /// As [`rewrite_with_parameters`](Self::rewrite_with_parameters), and each product of `entries` has that
    /// text stored beside its new body.
    #[doc(hidden)]
    pub fn rewrite_with_entries<'a>(
        &'a self,
        changes: &[Change<'a>],
        fits: &[Fit<'_>],
        entries: &[(Id, &str)],
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let typed = (!fits.is_empty()).then(|| {
            let mut rewrite = Rewrite::new(self);
            rewrite.give_parameters(fits);
            rewrite.reopened()
        });
        let (typed, mut dropped) =
            typed.transpose()?.map_or((None, Vec::new()), |(ifc, dropped)| (Some(ifc), dropped));
        let ifc = typed.as_ref().unwrap_or(self);
        let mut rewrite = Reshape::all(Rewrite::new(ifc), changes);
        for product in ifc.step.all(Class::Door).chain(ifc.step.all(Class::Window)) {
            rewrite.generalise(product, "STANDARDCASE");
        }
        dropped.append(&mut rewrite.dropped);
        let reshaped;
        if !entries.is_empty() {
            (reshaped, _) = rewrite.reopened()?;
            rewrite = Rewrite::new(&reshaped);
            rewrite.store_entries(entries);
            dropped.append(&mut rewrite.dropped);
        }
        if dropped.is_empty() {
            return rewrite.write(out);
        }
        let (ifc, _) = rewrite.reopened()?;
        let mut rewrite = Rewrite::new(&ifc);
        rewrite.sweep(&dropped);
        rewrite.write(out)
    }
}

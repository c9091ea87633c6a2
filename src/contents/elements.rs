//! The elements of a model. Those of a very long table are held only once something asks for all at once.

use super::share;
use crate::Element;
use crate::building::once;
use std::fmt::Debug;
use std::io;
use std::ops::Deref;
use std::sync::{Arc, OnceLock};

/// An element that stands for several in a summary.
#[derive(Clone, Debug)]
pub(crate) struct Sample {
    pub element: Element,
    pub count: usize,
}

/// What makes the elements of an input anew, some thousands at a time.
pub(crate) trait Batches: Debug + Send + Sync {
    /// They have their GlobalIds, storeys and places, but share no shape.
    fn batches(&self) -> Box<dyn Iterator<Item = Vec<Element>> + Send + '_>;

    /// Each element that has a finding, and of the others one of each kind.
    fn samples(&self) -> &[Sample];
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Elements {
    held: OnceLock<Vec<Element>>,
    /// With the tolerance of their meshes.
    source: Option<(Arc<dyn Batches>, f64)>,
}

impl Elements {
    pub fn made_by(batches: Arc<dyn Batches>, tolerance: f64) -> Self {
        Self { held: OnceLock::new(), source: Some((batches, tolerance)) }
    }

    /// Gives them all to `take`, in as few batches as memory allows. Equal ones of a batch share their shape.
    pub fn for_each_batch(&self, mut take: impl FnMut(&[Element]) -> io::Result<()>) -> io::Result<()> {
        let (None, Some((source, tolerance))) = (self.held.get(), &self.source) else { return take(self) };
        source.batches().try_for_each(|mut batch| {
            share(&mut batch, *tolerance);
            take(&batch)
        })
    }

    /// Elements, each with how many it stands for.
    pub fn samples(&self) -> Box<dyn Iterator<Item = (&Element, usize)> + '_> {
        match &self.source {
            Some((source, _)) => {
                Box::new(source.samples().iter().map(|sample| (&sample.element, sample.count)))
            }
            None => Box::new(self.iter().map(|element| (element, 1))),
        }
    }
}

impl From<Vec<Element>> for Elements {
    fn from(elements: Vec<Element>) -> Self {
        Self { held: elements.into(), source: None }
    }
}

impl Deref for Elements {
    type Target = [Element];

    fn deref(&self) -> &[Element] {
        let make = |(source, tolerance): &(Arc<dyn Batches>, f64)| {
            let mut all = Vec::with_capacity(source.samples().iter().map(|sample| sample.count).sum());
            source.batches().for_each(|mut batch| all.append(&mut batch));
            share(&mut all, *tolerance);
            all
        };
        once::<Vec<_>>(&self.held, || self.source.as_ref().map(make).unwrap_or_default())
    }
}

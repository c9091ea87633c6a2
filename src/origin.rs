//! Where an element is from, and what is said of it there.

use crate::entry::Listed;
use glam::DAffine3;
use jamb_ifc::{Body, Fault, Ifc, Product, Property};
use jamb_kernel::Spec;
use std::sync::Arc;

/// An element's place in its input.
#[derive(Clone, Debug)]
pub(crate) enum Origin {
    Record(Box<Record>),
    Row(Row),
}

/// An element's place in its IFC file.
#[derive(Clone, Debug)]
pub(crate) struct Record {
    pub ifc: Arc<Ifc>,
    pub product: Product,
    /// Its `ObjectPlacement`.
    pub placement: Result<DAffine3, Fault>,
    /// What its entry says for the schedule, if it is built from an entry that jamb stored.
    pub listed: Option<Box<Listed>>,
}

/// What a catalogue or an entry says of an element besides its spec.
#[derive(Clone, Debug)]
pub(crate) struct Row {
    pub place: Place,
    pub listed: Listed,
    /// Its GlobalId is given, and does not follow from its name and mark.
    pub has_own_id: bool,
}

/// Where a row stands in its input. Each number counts from 1.
#[derive(Clone, Debug)]
pub(crate) enum Place {
    Line(usize),
    Sheet {
        name: String,
        row: usize,
    },
    /// In a list of entries.
    Entry(usize),
}

impl Place {
    fn number(&self) -> usize {
        match *self {
            Self::Line(number) | Self::Entry(number) | Self::Sheet { row: number, .. } => number,
        }
    }
}

impl std::fmt::Display for Place {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Line(line) => write!(f, "line {line}"),
            Self::Sheet { name, row } => write!(f, "sheet {name:?}, row {row}"),
            Self::Entry(number) => write!(f, "entry {number}"),
        }
    }
}

/// Its `Mark` property, or else its tag.
pub(crate) fn mark(ifc: &Ifc, product: &Product) -> Option<String> {
    ifc.label(product, "Mark").or_else(|| tag(product))
}

pub(crate) fn tag(product: &Product) -> Option<String> {
    /// The letters of a GUID without its hyphens. Some exporters write one as the tag.
    const GUID: usize = 32;
    product.tag.clone().filter(|tag| tag.len() < GUID)
}

impl Record {
    pub fn new(ifc: &Arc<Ifc>, product: Product) -> Self {
        Self { ifc: ifc.clone(), placement: ifc.placement(&product), product, listed: None }
    }

    /// Its explicit body in the world.
    pub fn body(&self) -> Result<Option<Body>, Fault> {
        let (placement, mut body) = (self.placement.clone()?, self.ifc.body(&self.product)?);
        body.iter_mut().for_each(|body| body.transform = placement * body.transform);
        Ok(body)
    }

    /// Its lining and panel parameters, with no size.
    pub fn spec(&self) -> Result<Spec, Fault> {
        self.ifc.spec(&self.product)
    }

    /// Whether its parameters take precedence over its body.
    pub fn is_binding(&self) -> bool {
        self.product.precedence == Some(true)
    }
}

impl Origin {
    pub fn record(&self) -> Option<&Record> {
        match self {
            Self::Record(record) => Some(record),
            Self::Row(_) => None,
        }
    }

    pub fn row(&self) -> Option<&Row> {
        match self {
            Self::Record(_) => None,
            Self::Row(row) => Some(row),
        }
    }

    /// The number of its record or of its line.
    pub fn number(&self) -> u64 {
        match self {
            Self::Record(record) => record.product.id,
            Self::Row(row) => row.place.number() as u64,
        }
    }

    /// What its entry says for the schedule, if it is built from one: a row's, or one that jamb stored in IFC.
    pub fn listed(&self) -> Option<&Listed> {
        match self {
            Self::Record(record) => record.listed.as_deref(),
            Self::Row(row) => Some(&row.listed),
        }
    }

    pub fn mark(&self) -> Option<String> {
        match self.listed() {
            Some(listed) => listed.mark.clone(),
            None => self.record().and_then(|record| mark(&record.ifc, &record.product)),
        }
    }

    /// The properties with these names. An entry has its own under those names in any spelling.
    pub fn properties(&self, names: &[impl AsRef<str>]) -> Vec<Option<Property>> {
        let letters = |name: &str| {
            name.split(['(', '[']).next().unwrap_or(name).replace([' ', '_', '-'], "").to_lowercase()
        };
        let mut found = match self.record() {
            Some(record) => record.ifc.properties(&record.product, names),
            None => vec![None; names.len()],
        };
        let cells = self.listed().map_or(&[][..], |listed| &listed.properties);
        for (name, slot) in names.iter().zip(&mut found) {
            if let Some((_, text)) =
                cells.iter().find(|(heading, _)| letters(heading) == letters(name.as_ref()))
            {
                *slot = Some(Property::Text(text.clone()));
            }
        }
        found
    }

    /// The name of its wall or curtain wall.
    pub fn host_name(&self) -> Option<String> {
        self.record().and_then(|record| record.ifc.host_name(&record.product))
    }
}

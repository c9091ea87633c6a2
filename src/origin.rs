//! Where an element is from, and what is said of it there.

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
}

/// What a catalogue says of an element besides its spec.
#[derive(Clone, Debug)]
pub(crate) struct Row {
    pub line: usize,
    /// The sheet of a workbook that it is on.
    pub sheet: Option<String>,
    pub mark: Option<String>,
    pub fire_rating: Option<String>,
    pub is_external: Option<bool>,
    /// How many doors or windows it stands for.
    pub quantity: Option<u32>,
    /// The cells that shape nothing, each under its heading.
    pub properties: Vec<(String, String)>,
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
        Self { ifc: ifc.clone(), placement: ifc.placement(&product), product }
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
            Self::Row(row) => row.line as u64,
        }
    }

    pub fn mark(&self) -> Option<String> {
        match self {
            Self::Record(record) => mark(&record.ifc, &record.product),
            Self::Row(row) => row.mark.clone(),
        }
    }

    /// The properties with these names. A row has the cells under those headings, in any spelling.
    pub fn properties(&self, names: &[impl AsRef<str>]) -> Vec<Option<Property>> {
        let letters = |name: &str| {
            name.split(['(', '[']).next().unwrap_or(name).replace([' ', '_', '-'], "").to_lowercase()
        };
        match self {
            Self::Record(record) => record.ifc.properties(&record.product, names),
            Self::Row(row) => {
                let cell = |name: &str| row.properties.iter().find(|cell| letters(&cell.0) == letters(name));
                names.iter().map(|name| Some(Property::Text(cell(name.as_ref())?.1.clone()))).collect()
            }
        }
    }

    /// The name of its wall or curtain wall.
    pub fn host_name(&self) -> Option<String> {
        self.record().and_then(|record| record.ifc.host_name(&record.product))
    }
}

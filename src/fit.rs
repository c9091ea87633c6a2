//! A model's types as a catalogue.

use crate::catalogue::write::{NamedType, to_toml};
use crate::{Element, Model};
use jamb_kernel::{Millimetres, Source, Spec};
use rustc_hash::FxHashMap;
use std::io::{self, Write};

/// The elements of one name that are built alike.
struct Type<'a> {
    name: &'a str,
    spec: Spec,
    members: Vec<&'a Element>,
}

impl Type<'_> {
    fn comment(&self) -> String {
        let deviation = self.members.iter().filter_map(|element| element.deviation()).reduce(f64::max);
        let origin = match deviation {
            Some(deviation) => format!("fitted to within {}", Millimetres((deviation * 1e3).ceil() / 1e3)),
            None => "from the file's own parameters".into(),
        };
        format!("{} in the model, {origin}", self.members.len())
    }
}

/// What builds it as it stands in the world. A stand-in's defaults are no type.
fn spec_of(element: &Element) -> Option<Spec> {
    let spec = element.spec().filter(|_| element.source() != Source::StandIn)?;
    Some(if element.placement()?.is_mirrored() { spec.flip_hand() } else { spec.clone() })
}

impl Model {
    /// Writes each distinct parametric element once, as a TOML catalogue that builds the same. With
    /// [`Preference::Fitted`](jamb_kernel::Preference::Fitted), those are the explicit ones too.
    pub fn write_catalogue(&self, out: &mut dyn Write) -> io::Result<()> {
        let (mut types, mut by_name) = (Vec::<Type<'_>>::new(), FxHashMap::<&str, Vec<usize>>::default());
        for (element, spec) in self.elements.iter().filter_map(|element| Some((element, spec_of(element)?))) {
            let name =
                Some(element.family()).filter(|name| !name.is_empty()).unwrap_or(element.kind().name());
            let namesakes = by_name.entry(name).or_default();
            match namesakes.iter().find(|&&at| types[at].spec == spec) {
                Some(&at) => types[at].members.push(element),
                None => {
                    namesakes.push(types.len());
                    types.push(Type { name, spec, members: vec![element] });
                }
            }
        }
        if types.is_empty() {
            return Err(io::Error::other(format!(
                "no door or window of {} has parameters{}",
                self.name,
                if self.options.source == jamb_kernel::Preference::Fitted {
                    " or fits any"
                } else {
                    "; open it with the source \"fitted\" to fit its bodies"
                }
            )));
        }
        let named = types.iter().map(|own| NamedType {
            name: own.name,
            spec: &own.spec,
            comment: Some(own.comment()),
        });
        out.write_all(to_toml(&named.collect::<Vec<_>>()).as_bytes())
    }
}

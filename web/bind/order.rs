//! Functions in the order of their names. The copies of a generic function then stand within gzip's
//! window of each other, which makes the compressed module a twentieth smaller.

use wasm_encoder::reencode::{Error, Reencode};
use wasm_encoder::{CodeSection, FunctionSection, Module};
use wasmparser::{CodeSectionReader, CustomSectionReader, FunctionSectionReader, Parser};

struct Order {
    /// How many functions are imported. Those come first, and stay.
    imported: usize,
    /// For each new place the old one, and the reverse.
    old: Vec<usize>,
    new: Vec<u32>,
}

impl Order {
    fn applied<T: Clone>(
        &self,
        items: impl IntoIterator<Item = wasmparser::Result<T>>,
    ) -> Result<Vec<T>, Error> {
        let items = items.into_iter().collect::<Result<Vec<T>, _>>()?;
        Ok(self.old[self.imported..].iter().map(|old| items[old - self.imported].clone()).collect())
    }
}

impl Reencode for Order {
    type Error = std::convert::Infallible;

    fn function_index(&mut self, old: u32) -> Result<u32, Error> {
        Ok(self.new[old as usize])
    }

    fn parse_function_section(
        &mut self,
        out: &mut FunctionSection,
        types: FunctionSectionReader<'_>,
    ) -> Result<(), Error> {
        self.applied(types)?.into_iter().for_each(|own| _ = out.function(own));
        Ok(())
    }

    fn parse_code_section(
        &mut self,
        out: &mut CodeSection,
        bodies: CodeSectionReader<'_>,
    ) -> Result<(), Error> {
        self.applied(bodies)?.into_iter().try_for_each(|body| self.parse_function_body(out, body))
    }

    fn parse_custom_section(&mut self, _: &mut Module, _: CustomSectionReader<'_>) -> Result<(), Error> {
        Ok(())
    }
}

/// The module in that order, without its names and other custom sections.
pub fn by_name(wasm: &[u8]) -> Result<Vec<u8>, Error> {
    use wasmparser::{KnownCustom, Name, Payload, TypeRef};
    let (mut imported, mut defined, mut names) = (0, 0, std::collections::HashMap::new());
    for payload in Parser::new(0).parse_all(wasm) {
        match payload? {
            Payload::ImportSection(all) => {
                imported =
                    all.into_imports().flatten().filter(|own| matches!(own.ty, TypeRef::Func(_))).count()
            }
            Payload::FunctionSection(all) => defined = all.count() as usize,
            Payload::CustomSection(own) if let KnownCustom::Name(lists) = own.as_known() => {
                let functions = lists
                    .flatten()
                    .filter_map(|list| if let Name::Function(all) = list { Some(all) } else { None });
                names.extend(functions.flatten().flatten().map(|own| (own.index as usize, own.name)));
            }
            _ => {}
        }
    }
    let (mut old, mut new): (Vec<usize>, _) =
        ((0..imported + defined).collect(), vec![0; imported + defined]);
    // A name ends in a hash, which says nothing of likeness. Within a name, they stay in their order by size.
    old[imported..]
        .sort_by_key(|index| names.get(index).map(|name| name.rsplit_once("::h").map_or(*name, |own| own.0)));
    old.iter().zip(0..).for_each(|(&index, place)| new[index] = place);
    let mut module = Module::new();
    Order { imported, old, new }.parse_core_module(&mut module, Parser::new(0), wasm)?;
    Ok(module.finish())
}

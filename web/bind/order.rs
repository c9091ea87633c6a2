//! Functions in an order that compresses well. Those with like code, such as the copies of a generic function,
//! then stand within gzip's window of each other, which makes the compressed module a fifteenth smaller.

use std::collections::HashMap;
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

/// The distinct runs of bytes in a function, by which it is compared.
fn runs_of(body: &[u8]) -> Vec<u64> {
    /// About the shortest match that gzip gains by.
    const RUN: usize = 6;
    let number = |run: &[u8]| run.iter().fold(0, |number, &byte| number << 8 | u64::from(byte));
    let mut runs: Vec<u64> = body.windows(RUN).map(number).collect();
    runs.sort_unstable();
    runs.dedup();
    runs
}

/// The indices of `bodies`. Each next one shares the most with those just before it, for its size.
fn by_likeness(bodies: &[&[u8]]) -> Vec<usize> {
    /// A run that is in more functions is in every window anyway.
    const COMMON: usize = 1000;
    /// A function counts less and less over this many bytes after it: most of gzip's window.
    const FADING: f64 = 26_000.0;
    /// It is added to each count of runs, so that tiny functions do not always win.
    const OVERHEAD: usize = 5;
    let runs: Vec<_> = bodies.iter().map(|body| runs_of(body)).collect();
    let mut holders = HashMap::<u64, Vec<usize>>::new();
    for (index, own) in runs.iter().enumerate() {
        own.iter().for_each(|&run| holders.entry(run).or_default().push(index));
    }
    let mut scores = vec![0.0_f64; bodies.len()];
    let mut left: Vec<usize> = (0..bodies.len()).collect();
    let mut order = Vec::new();
    while let Some(best) = (0..left.len()).max_by(|&a, &b| scores[left[a]].total_cmp(&scores[left[b]])) {
        let next = left.swap_remove(best);
        order.push(next);
        let kept = (-(bodies[next].len() as f64) / FADING).exp();
        scores.iter_mut().for_each(|score| *score *= kept);
        for sharers in runs[next].iter().map(|run| &holders[run]).filter(|sharers| sharers.len() < COMMON) {
            for &other in sharers {
                scores[other] += 1.0 / (sharers.len() * (runs[other].len() + OVERHEAD)) as f64;
            }
        }
    }
    order
}

/// The module in that order, without its names and other custom sections.
pub fn compressible(wasm: &[u8]) -> Result<Vec<u8>, Error> {
    use wasmparser::{Payload, TypeRef};
    let mut imported = 0;
    let mut bodies = Vec::new();
    for payload in Parser::new(0).parse_all(wasm) {
        match payload? {
            Payload::ImportSection(all) => {
                imported =
                    all.into_imports().flatten().filter(|own| matches!(own.ty, TypeRef::Func(_))).count()
            }
            Payload::CodeSectionEntry(body) => bodies.push(body.as_bytes()),
            _ => {}
        }
    }
    let defined = by_likeness(&bodies).into_iter().map(|index| imported + index);
    let old: Vec<usize> = (0..imported).chain(defined).collect();
    let mut new = vec![0; old.len()];
    old.iter().zip(0..).for_each(|(&index, place)| new[index] = place);
    let mut module = Module::new();
    Order { imported, old, new }.parse_core_module(&mut module, Parser::new(0), wasm)?;
    Ok(module.finish())
}

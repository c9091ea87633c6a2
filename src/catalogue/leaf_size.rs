//! The frame round a leaf whose size a table gives.

use super::draft::Draft;
use crate::length::without_noise;
use crate::{Basis, Code, Entry, Finding};
use jamb_kernel::{Kind, Layout, Millimetres, Mover, Parameter};

/// A pair whose width is greater, in metres, is named by both leaves together.
const WIDEST_LEAF: f64 = 1.1;

impl Draft {
    /// Makes the entry so much larger that its leaf or its only sash has the size that was taken for the
    /// whole. Gives the grounds for its new size. `layout` is only memory to work in.
    pub fn frame_leaf(&self, entry: &mut Entry, layout: &mut Layout) -> Option<Basis> {
        (self.of_leaf.contains(&true) && layout.resolve(&entry.spec).is_ok()).then_some(())?;
        let is_door = entry.spec.kind() == Kind::Door;
        let panels: Vec<Mover> = layout.movers().filter(|panel| panel.is_leaf() == is_door).collect();
        let [low, high] = panels.iter().map(Mover::bounds).reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])])?;
        let widths = if is_door { layout.quantities().leaf_widths } else { vec![high.x - low.x] };
        let [width, height] = [layout.width(), layout.height()];
        let is_one_of_pair = widths.len() == 2 && width <= WIDEST_LEAF && panels.iter().all(Mover::moves);
        if is_one_of_pair {
            let message = format_args!("each of its two leaves is taken to be {} wide", Millimetres(width));
            entry.doubts.push(Finding::new(Code::Assumed, message));
        }
        let leaves = if is_one_of_pair { 2.0 * width } else { width };
        if self.of_leaf[0] {
            let whole = leaves + width - widths.iter().sum::<f64>();
            entry.spec.set(Parameter::OverallWidth, Some(without_noise(whole)));
        }
        if self.of_leaf[1] && entry.spec.get(Parameter::TransomOffset).is_none() {
            entry.spec.set(Parameter::OverallHeight, Some(without_noise(2.0 * height - (high.z - low.z))));
        }
        Some(layout.default_of(Parameter::LiningThickness).map_or(Basis::Built, |_| Basis::Assumed))
    }
}

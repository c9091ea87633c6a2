//! The plan symbol and the elevation of an element, as lines and arcs.

use crate::error::{guarded, jamb_error};
use crate::given::Texts;
use crate::model::{element_of, jamb_model};
use jamb::kernel::{Apex, Symbol};
use std::ffi::c_char;

/// A drawing of one element.
pub struct jamb_symbol {
    segments: Vec<jamb_segment>,
    _texts: Texts,
}

/// A line or an arc of a circle.
#[repr(C)]
pub struct jamb_segment {
    /// What it stands for: "frame", "panel", "glass", "swing", "dashed", "dotted" or "mark".
    pub pen: *const c_char,
    /// Where it starts.
    pub start: [f64; 2],
    /// Where it ends.
    pub end: [f64; 2],
    /// The centre of an arc. That of a line is its middle.
    pub centre: [f64; 2],
    /// The angle of an arc, which is positive if it turns counter-clockwise. That of a line is 0.
    pub sweep: f64,
    /// The number of the chain that it is in. Each segment of a chain starts where the one before ends.
    pub stroke: u32,
}

impl jamb_symbol {
    fn of(symbol: &Symbol) -> Box<Self> {
        let mut texts = Texts::default();
        let mut segments = Vec::new();
        for (number, stroke) in (0..).zip(&symbol.strokes) {
            let pen = texts.keep(stroke.pen.name());
            segments.extend(stroke.segments.iter().map(|segment| jamb_segment {
                pen,
                start: segment.start().into(),
                end: segment.end().into(),
                centre: segment.centre().unwrap_or(segment.at(0.5)).into(),
                sweep: segment.sweep(),
                stroke: number,
            }));
        }
        Box::new(Self { segments, _texts: texts })
    }
}

/// The plan symbol of an element, in the x and y of the world.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jamb_element_plan(
    model: Option<&jamb_model>,
    index: usize,
    error: *mut *mut jamb_error,
) -> Option<Box<jamb_symbol>> {
    // SAFETY: C's place for an error is as the header says.
    unsafe { guarded(error, || Ok(jamb_symbol::of(&element_of(model, index)?.0.plan()))) }
}

/// The elevation of an element, in its own x and z. Opening triangles point to the latch.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jamb_element_elevation(
    model: Option<&jamb_model>,
    index: usize,
    error: *mut *mut jamb_error,
) -> Option<Box<jamb_symbol>> {
    // SAFETY: C's place for an error is as the header says.
    unsafe { guarded(error, || Ok(jamb_symbol::of(&element_of(model, index)?.0.elevation(Apex::Latch)))) }
}

/// How many segments it has.
#[unsafe(no_mangle)]
pub extern "C" fn jamb_symbol_segment_count(symbol: Option<&jamb_symbol>) -> usize {
    symbol.map_or(0, |symbol| symbol.segments.len())
}

/// The segment with this index, or NULL if there is none.
#[unsafe(no_mangle)]
pub extern "C" fn jamb_symbol_segment(symbol: Option<&jamb_symbol>, index: usize) -> Option<&jamb_segment> {
    symbol?.segments.get(index)
}

/// Frees a symbol.
#[unsafe(no_mangle)]
pub extern "C" fn jamb_symbol_free(symbol: Option<Box<jamb_symbol>>) {
    drop(symbol);
}

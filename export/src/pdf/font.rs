//! The embedded font: the letters of DejaVu Sans Condensed that are used, each mapped back to its text.

use crate::deflated;
use pdf_writer::types::{CidFontType, FontFlags, SystemInfo, UnicodeCmap};
use pdf_writer::{Filter, Finish, Name, Pdf, Rect, Ref, Str};
use rustc_hash::FxHashMap;
use std::io;
use ttf_parser::{Face, GlyphId};

/// The height of a capital as a share of the font size.
pub(super) const CAP_HEIGHT: f64 = 0.729;
const NAME: Name<'_> = Name(b"JAMBAA+DejaVuSansCondensed");

pub(super) struct Font {
    face: Face<'static>,
    /// The code of a letter is one more than its place. One that the font lacks shows as a box, but can be searched.
    letters: Vec<char>,
    codes: FxHashMap<char, u16>,
}

impl Font {
    pub fn new() -> io::Result<Self> {
        let face = Face::parse(dejavu::sans_condensed::regular(), 0).map_err(io::Error::other)?;
        Ok(Self { face, letters: Vec::new(), codes: FxHashMap::default() })
    }

    fn glyph(&self, letter: char) -> GlyphId {
        self.face.glyph_index(letter).unwrap_or(GlyphId(0))
    }

    /// As a share of the font size.
    fn advance(&self, letter: char) -> f64 {
        f64::from(self.face.glyph_hor_advance(self.glyph(letter)).unwrap_or(0))
            / f64::from(self.face.units_per_em())
    }

    pub fn missing(&self) -> String {
        self.letters.iter().filter(|&&letter| self.glyph(letter).0 == 0).collect()
    }

    /// The codes of a text, and its length as a share of the font size.
    pub fn encode(&mut self, text: &str) -> (Vec<u8>, f64) {
        let mut code = |letter: char| match self.codes.get(&letter) {
            None if self.letters.len() < usize::from(u16::MAX) => {
                self.letters.push(letter);
                *self.codes.entry(letter).or_insert(self.letters.len() as u16)
            }
            known => known.copied().unwrap_or(0),
        };
        let codes = text.chars().flat_map(|letter| code(letter).to_be_bytes()).collect();
        (codes, text.chars().map(|letter| self.advance(letter)).sum())
    }

    pub fn write(&self, id: Ref, next: &mut Ref, pdf: &mut Pdf) -> io::Result<()> {
        let [descendant, descriptor, file, glyphs, unicode] = [(); 5].map(|()| next.bump());
        let system = SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };
        let (mut kept, mut text) =
            (subsetter::GlyphRemapper::new(), UnicodeCmap::<u16>::new(Name(b"Letters"), system));
        let own = self.letters.iter().map(|&letter| kept.remap(self.glyph(letter).0));
        let map: Vec<u8> = [0].into_iter().chain(own).flat_map(u16::to_be_bytes).collect();
        self.letters.iter().zip(1..=u16::MAX).for_each(|(&letter, code)| text.pair(code, letter));
        let subset = subsetter::subset(dejavu::sans_condensed::regular(), 0, &kept)
            .map_err(|error| io::Error::other(error.to_string()))?;
        pdf.type0_font(id)
            .base_font(NAME)
            .encoding_predefined(Name(b"Identity-H"))
            .descendant_font(descendant)
            .to_unicode(unicode);
        let mut font = pdf.cid_font(descendant);
        font.subtype(CidFontType::Type2)
            .base_font(NAME)
            .system_info(system)
            .font_descriptor(descriptor)
            .cid_to_gid_map_stream(glyphs);
        font.widths().consecutive(1, self.letters.iter().map(|&letter| (1e3 * self.advance(letter)) as f32));
        font.finish();
        let (reach, thousandths) = (self.face.global_bounding_box(), |units: i16| {
            1e3 * f32::from(units) / f32::from(self.face.units_per_em())
        });
        let [left, bottom, right, top] =
            [reach.x_min, reach.y_min, reach.x_max, reach.y_max].map(thousandths);
        pdf.font_descriptor(descriptor)
            .name(NAME)
            .flags(FontFlags::SYMBOLIC)
            .bbox(Rect::new(left, bottom, right, top))
            .italic_angle(0.0)
            .ascent(thousandths(self.face.ascender()))
            .descent(thousandths(self.face.descender()))
            .cap_height((1e3 * CAP_HEIGHT) as f32)
            .stem_v(80.0)
            .font_file2(file);
        pdf.stream(file, &deflated(&subset)?)
            .filter(Filter::FlateDecode)
            .pair(Name(b"Length1"), subset.len() as i32);
        pdf.stream(glyphs, &map);
        pdf.cmap(unicode, &text.finish());
        Ok(())
    }
}

//! Vector PDF, with text that can be searched.

mod font;

use crate::drawing::weight;
use crate::text::one_line;
use crate::{Drawing, Figure, Label, Page, deflated};
use font::{CAP_HEIGHT, Font};
use glam::{DAffine2, DVec2};
use jamb_kernel::{Bounds, Pen, Segment, Stroke};
use pdf_writer::types::{LineCapStyle, LineJoinStyle};
use pdf_writer::{Content, Filter, Finish, Name, Pdf, Rect, Ref, Str, TextStr};
use std::io::{self, Write};
use std::sync::Arc;

const POINTS_IN_A_METRE: f64 = 72.0 / 0.0254;
/// More than the widest pen, in metres on paper.
const MARGIN: f64 = 0.005;
const FONT: Name<'_> = Name(b"F");

/// Writes the pages, each with a bookmark. Returns the letters that the font lacks.
pub fn write(title: &str, pages: &[Page], out: &mut dyn Write) -> io::Result<String> {
    let (mut pdf, mut next, mut font) = (Pdf::new(), Ref::new(1), Font::new()?);
    let [catalogue, tree, outline, info, letters] = [(); 5].map(|()| next.bump());
    let ids: Vec<[Ref; 3]> = pages.iter().map(|_| [(); 3].map(|()| next.bump())).collect();
    let mut root = pdf.catalog(catalogue);
    root.pages(tree).outlines(outline);
    // A sheet that is shrunk to the printer's margins is no longer to scale.
    root.viewer_preferences().pair(Name(b"PrintScaling"), Name(b"None"));
    root.finish();
    pdf.document_info(info).title(TextStr(&one_line(title))).creator(TextStr("jamb"));
    pdf.pages(tree).kids(ids.iter().map(|own| own[0])).count(ids.len() as i32);
    if let (Some(first), Some(last)) = (ids.first(), ids.last()) {
        pdf.outline(outline).first(first[2]).last(last[2]).count(ids.len() as i32);
    }
    let mut extents = Vec::new();
    for (index, (page, &[id, stream, bookmark])) in pages.iter().zip(&ids).enumerate() {
        let size = (page.size * POINTS_IN_A_METRE).as_vec2();
        pdf.page(id)
            .parent(tree)
            .media_box(Rect::new(0.0, 0.0, size.x, size.y))
            .contents(stream)
            .resources()
            .fonts()
            .pair(FONT, letters);
        if !pages[..index].last().is_some_and(|last| Arc::ptr_eq(&last.subject, &page.subject)) {
            extents = page.subject.figures.iter().map(extent).collect();
        }
        pdf.stream(stream, &deflated(&content(page, &extents, &mut font))?).filter(Filter::FlateDecode);
        let mut item = pdf.outline_item(bookmark);
        item.parent(outline).title(TextStr(&one_line(&page.frame.name))).dest().page(id).fit();
        index.checked_sub(1).into_iter().for_each(|before| _ = item.prev(ids[before][2]));
        ids.get(index + 1).into_iter().for_each(|after| _ = item.next(after[2]));
    }
    font.write(letters, &mut next, &mut pdf)?;
    out.write_all(&pdf.finish()).map(|()| font.missing())
}

/// The bounds of a figure with its labels.
fn extent(figure: &Figure) -> Bounds {
    figure.placed().bounds().union(Bounds::of(figure.labels.iter().flat_map(Label::corners)))
}

/// `ring` with one line in the place of each run of segments that lie beyond one side of `shown`. Within that it
/// has the same lines and the same inside.
fn cut_short(ring: &[Segment], shown: Bounds) -> Vec<Segment> {
    let sides_of = |own: Bounds| own.max.cmplt(shown.min).bitmask() | own.min.cmpgt(shown.max).bitmask() << 2;
    let mut kept: Vec<Segment> = Vec::new();
    // The sides that all of the last run lies beyond.
    let mut beyond = 0;
    for segment in ring {
        let sides = sides_of(segment.bounds());
        match kept.last_mut() {
            Some(run) if beyond & sides != 0 => {
                *run = Segment::line(run.start(), segment.end());
                beyond &= sides;
            }
            _ => {
                kept.push(*segment);
                beyond = sides;
            }
        }
    }
    if kept.len() == 1 && beyond != 0 { Vec::new() } else { kept }
}

/// `extents` are those of its subject's figures.
fn content(page: &Page, extents: &[Bounds], font: &mut Font) -> Vec<u8> {
    let paper = DAffine2::from_scale(DVec2::splat(POINTS_IN_A_METRE));
    let mut painter = Painter {
        content: Content::new(),
        font,
        map: paper,
        shown: Bounds { min: DVec2::ZERO, max: page.size },
        near: Bounds { min: DVec2::ZERO, max: page.size },
        pen: None,
    };
    painter.content.set_line_join(LineJoinStyle::RoundJoin);
    painter.drawing(&page.frame, page.frame.figures.iter());
    let ([x, y], [width, height]) = (painter.place(page.window.min), painter.place(page.window.size()));
    painter.content.save_state().rect(x, y, width, height).clip_nonzero().end_path();
    let scale = page.subject.scale;
    painter.map = paper
        * DAffine2::from_scale_angle_translation(
            DVec2::splat(scale.recip()),
            0.0,
            page.window.min - page.origin / scale,
        );
    painter.shown = Bounds { min: page.origin, max: page.origin + page.window.size() * scale };
    painter.near = painter.shown.grown(MARGIN * scale);
    let near = painter.near;
    let figures = page.subject.figures.iter().zip(extents).filter(|(_, extent)| extent.meets(near));
    painter.drawing(&page.subject, figures.map(|(figure, _)| figure));
    painter.content.restore_state();
    painter.content.finish().to_vec()
}

struct Painter<'a> {
    content: Content,
    font: &'a mut Font,
    /// From the drawing to the page, in points.
    map: DAffine2,
    /// The part of the drawing that shows. The rest is not written, so that a search finds only what is seen.
    shown: Bounds,
    /// The same, and as much round it as a wide line could reach in from.
    near: Bounds,
    pen: Option<Pen>,
}

impl Painter<'_> {
    fn place(&self, point: DVec2) -> [f32; 2] {
        // A hundredth of a point is finer than any printer.
        ((self.map.transform_point2(point) * 100.0).round() / 100.0).as_vec2().into()
    }

    fn drawing<'a>(&mut self, drawing: &Drawing, figures: impl Iterator<Item = &'a Figure>) {
        // Clear floors first, so that no clash is hidden.
        let mut highlights: Vec<_> =
            drawing.highlights.iter().filter(|it| it.contour.bounds().meets(self.near)).collect();
        highlights.sort_by_key(|highlight| highlight.is_fault);
        for highlight in highlights {
            let [red, green, blue] = highlight.colour().map(|channel| f32::from(channel) / 255.0);
            self.take(Pen::Mark);
            self.content.set_stroke_rgb(red, green, blue).set_fill_rgb(
                0.82 + 0.18 * red,
                0.82 + 0.18 * green,
                0.82 + 0.18 * blue,
            );
            self.path(highlight.contour.segments());
            self.content.fill_nonzero_and_stroke();
            self.pen = None;
        }
        for stroke in &drawing.context {
            self.take(stroke.pen);
            self.content.set_stroke_gray(0.6);
            self.stroke(stroke);
        }
        self.pen = None;
        self.content.set_fill_gray(0.784);
        for area in &drawing.walls {
            let rings: Vec<_> = area.iter().map(|contour| cut_short(contour.segments(), self.near)).collect();
            if rings.iter().any(|ring| !ring.is_empty()) {
                self.take(Pen::Wall);
                rings.iter().for_each(|ring| self.path(ring));
                self.content.fill_even_odd_and_stroke();
            }
        }
        self.content.set_fill_gray(0.0);
        for figure in figures {
            figure.placed().strokes.iter().for_each(|stroke| self.stroke(stroke));
            figure.labels.iter().for_each(|label| self.text(label));
        }
        drawing.notes.iter().for_each(|stroke| self.stroke(stroke));
        drawing.labels.iter().for_each(|label| self.text(label));
    }

    fn take(&mut self, pen: Pen) {
        if self.pen.replace(pen) == Some(pen) {
            return;
        }
        let points = |millimetres: f64| (millimetres * POINTS_IN_A_METRE / 1e3) as f32;
        let [red, green, blue] = if pen == Pen::Glass { [0.122, 0.435, 0.659] } else { [0.0; 3] };
        self.content.set_line_width(points(weight(pen))).set_stroke_rgb(red, green, blue);
        self.content.set_dash_pattern(pen.dashes().into_iter().flatten().map(points), 0.0);
        self.content.set_line_cap(if pen.dashes().is_some() {
            LineCapStyle::ButtCap
        } else {
            LineCapStyle::RoundCap
        });
    }

    fn stroke(&mut self, stroke: &Stroke) {
        if stroke.segments.iter().any(|segment| segment.bounds().meets(self.shown)) {
            self.take(stroke.pen);
            self.path(&stroke.segments);
            self.content.stroke();
        }
    }

    fn path(&mut self, chain: &[Segment]) {
        let (Some(first), Some(last)) = (chain.first(), chain.last()) else { return };
        let [x, y] = self.place(first.start());
        self.content.move_to(x, y);
        for segment in chain {
            let Some(centre) = segment.centre() else {
                let [x, y] = self.place(segment.end());
                self.content.line_to(x, y);
                continue;
            };
            // A cubic strays from an eighth of a circle by four millionths of its radius.
            let count = (segment.sweep().abs() / std::f64::consts::FRAC_PI_4).ceil().max(1.0);
            let handle = 4.0 / 3.0 * (segment.sweep() / count / 4.0).tan();
            for step in 0..count as u32 {
                let [from, to] = [step, step + 1].map(|end| segment.at(f64::from(end) / count));
                let [[a, b], [c, d], [x, y]] =
                    [from + (from - centre).perp() * handle, to - (to - centre).perp() * handle, to]
                        .map(|point| self.place(point));
                self.content.cubic_to(a, b, c, d, x, y);
            }
        }
        if chain.len() > 1 && first.start().distance(last.end()) < 1e-6 {
            self.content.close_path();
        }
    }

    fn text(&mut self, label: &Label) {
        if !Bounds::of(label.corners()).meets(self.shown) {
            return;
        }
        let ((codes, length), size) = (self.font.encode(&one_line(&label.text)), label.height / CAP_HEIGHT);
        // Text never takes more room than was kept for it.
        let (along, squeeze) = (DVec2::from_angle(label.angle), (label.width() / (length * size)).min(1.0));
        let [x, y] = self
            .place(label.anchor() - along * if label.is_flush { 0.0 } else { squeeze * length * size / 2.0 });
        let ([a, b], [c, d]) = ((along * squeeze).as_vec2().into(), along.perp().as_vec2().into());
        self.content
            .begin_text()
            .set_font(FONT, (size * self.map.x_axis.x) as f32)
            .set_text_matrix([a, b, c, d, x, y])
            .show(Str(&codes))
            .end_text();
    }
}

#[cfg(test)]
#[test]
fn a_long_wall_is_cut_short_beyond_the_sheet() {
    let teeth = (0..1000).map(|x| DVec2::new(x.into(), (x % 2).into()));
    let corners: Vec<_> = teeth.chain([DVec2::new(999.0, 3.0), DVec2::new(0.0, 3.0)]).collect();
    let wall = jamb_kernel::Contour::polygon(&corners);
    let short =
        jamb_kernel::Contour::new(cut_short(wall.segments(), Bounds::new([500.0, 504.0], [-1.0, 4.0])));
    assert!(short.segments().len() < 12);
    for point in [[501.0, 0.9], [502.0, 0.9], [503.5, 2.0], [503.5, 3.5]].map(DVec2::from) {
        assert_eq!(short.contains(point), wall.contains(point));
    }
    assert!(cut_short(wall.segments(), Bounds::new([0.0, 4.0], [5.0, 9.0])).is_empty());
}

//! SVG at its size on paper: one user unit is a millimetre.

use crate::drawing::weight;
use crate::text::escaped;
use crate::{Decimal, Drawing, Label};
use glam::{DAffine2, dvec2};
use jamb_kernel::{Pen, Segment};
use std::f64::consts::PI;
use std::fmt::{self, Write};

const MARGIN: f64 = 8.0;
/// The height of a capital as a share of the font size, in Arial and its like.
const CAP_HEIGHT: f64 = 0.716;

/// The drawing as a document. Each element is a group with its `data-global-id`.
pub fn document(drawing: &Drawing) -> String {
    let mut out = String::new();
    // Writing to a string cannot fail.
    let _ = write(drawing, &mut out);
    out
}

fn write(drawing: &Drawing, out: &mut String) -> fmt::Result {
    let (bounds, millimetres) = (drawing.bounds(), 1000.0 / drawing.scale);
    let corner = dvec2(bounds.min.x, bounds.max.y) + dvec2(-MARGIN, MARGIN) / millimetres;
    let paper = DAffine2::from_scale(dvec2(millimetres, -millimetres)) * DAffine2::from_translation(-corner);
    let [width, height] =
        (bounds.size() * millimetres + 2.0 * MARGIN).to_array().map(|length| Decimal(length, 3));
    write!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" class="jamb" width="{width}mm" height="{height}mm" viewBox="0 0 {width} {height}""#
    )?;
    writeln!(
        out,
        r#" data-scale="{}" data-origin="{} {}">"#,
        drawing.scale,
        Decimal(corner.x, 6),
        Decimal(corner.y, 6)
    )?;
    writeln!(out, "<title>{}</title>\n<style>", escaped(&drawing.name))?;
    writeln!(out, ".jamb path{{fill:none;stroke:#000;stroke-linecap:round;stroke-linejoin:round}}")?;
    writeln!(out, ".jamb text{{font-family:Arial,Helvetica,sans-serif;text-anchor:middle}}")?;
    for &pen in Pen::ALL {
        let pattern = pen
            .dashes()
            .map(|[dash, gap]| format!(";stroke-dasharray:{dash} {gap};stroke-linecap:butt"))
            .unwrap_or_default();
        let colour = match pen {
            Pen::Wall => ";fill:#c8c8c8;fill-rule:evenodd;stroke-linejoin:miter",
            Pen::Glass => ";stroke:#1f6fa8",
            _ => "",
        };
        writeln!(out, ".jamb .{pen}{{stroke-width:{}{pattern}{colour}}}", weight(pen))?;
    }
    writeln!(out, "</style>\n<rect class=\"paper\" width=\"100%\" height=\"100%\" fill=\"#fff\"/>")?;
    for stroke in &drawing.context {
        out.push_str(r#"<path data-context="" style="stroke:#999" "#);
        outline(out, stroke.pen.name(), [&stroke.segments[..]], &paper)?;
    }
    for highlight in &drawing.highlights {
        let [red, green, blue] = highlight.colour();
        write!(
            out,
            r#"<path data-of="{}" style="stroke:rgb({red},{green},{blue});stroke-width:0.13;fill:rgba({red},{green},{blue},0.18)" "#,
            escaped(&highlight.global_id)
        )?;
        outline(out, highlight.class(), [highlight.contour.segments()], &paper)?;
    }
    for area in &drawing.walls {
        path(out, Pen::Wall, area.iter().map(|contour| contour.segments()), &paper)?;
    }
    for figure in &drawing.figures {
        writeln!(
            out,
            r#"<g class="{}" data-global-id="{}"{}><title>{}</title>"#,
            figure.kind,
            escaped(&figure.global_id),
            if figure.is_inferred {
                r#" data-swing="inferred""#
            } else if figure.is_unknown {
                r#" data-swing="unknown""#
            } else {
                ""
            },
            escaped(&figure.name)
        )?;
        for stroke in &figure.symbol.strokes {
            path(out, stroke.pen, [&stroke.segments[..]], &(paper * figure.transform))?;
        }
        figure.labels.iter().try_for_each(|label| text(out, "tag", label, &paper))?;
        writeln!(out, "</g>")?;
    }
    drawing.notes.iter().try_for_each(|stroke| path(out, stroke.pen, [&stroke.segments[..]], &paper))?;
    drawing.labels.iter().try_for_each(|label| text(out, "label", label, &paper))?;
    writeln!(out, "</svg>")
}

fn path<'a>(
    out: &mut String,
    pen: Pen,
    chains: impl IntoIterator<Item = &'a [Segment]>,
    paper: &DAffine2,
) -> fmt::Result {
    out.push_str("<path ");
    outline(out, pen.name(), chains, paper)
}

/// The rest of a path.
fn outline<'a>(
    out: &mut String,
    class: &str,
    chains: impl IntoIterator<Item = &'a [Segment]>,
    paper: &DAffine2,
) -> fmt::Result {
    let place = |point: glam::DVec2| paper.transform_point2(point).to_array().map(|value| Decimal(value, 3));
    write!(out, r#"class="{class}" d=""#)?;
    for chain in chains {
        let (Some(first), Some(last)) = (chain.first(), chain.last()) else { continue };
        let [x, y] = place(first.start());
        write!(out, "M{x} {y}")?;
        for segment in chain {
            let [x, y] = place(segment.end());
            if segment.is_arc() {
                let radius = Decimal(segment.radius() * paper.x_axis.length(), 3);
                let (large, clockwise) =
                    (segment.sweep().abs() > PI + 1e-6, segment.sweep() * paper.matrix2.determinant() > 0.0);
                write!(out, "A{radius} {radius} 0 {} {} {x} {y}", u8::from(large), u8::from(clockwise))?;
            } else {
                write!(out, "L{x} {y}")?;
            }
        }
        if chain.len() > 1 && first.start().distance(last.end()) < 1e-6 {
            out.push('Z');
        }
    }
    writeln!(out, r#""/>"#)
}

fn text(out: &mut String, class: &str, label: &Label, paper: &DAffine2) -> fmt::Result {
    let [x, y] = paper.transform_point2(label.anchor()).to_array().map(|value| Decimal(value, 3));
    write!(
        out,
        r#"<text class="{class}" x="{x}" y="{y}" font-size="{}""#,
        Decimal(label.height * paper.x_axis.length() / CAP_HEIGHT, 3)
    )?;
    if label.is_flush {
        out.push_str(r#" style="text-anchor:start""#);
    }
    if label.angle.abs() > 1e-6 {
        write!(out, r#" transform="rotate({} {x} {y})""#, Decimal(-label.angle.to_degrees(), 3))?;
    }
    writeln!(out, ">{}</text>", escaped(&label.text))
}

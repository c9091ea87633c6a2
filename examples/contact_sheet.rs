//! Draws every door operation and window partitioning, in plan and in 3D, with no input file.
//!
//! `cargo run --example contact_sheet -- docs/pictures/contact-sheet.svg`

use jamb::kernel::glam::{DAffine2, DMat3, DVec2, DVec3, Vec3Swizzles, dvec2};
use jamb::kernel::{
    Batch, DoorOperation, Mesh, Operation, Panel, Parameter::*, Partitioning, Pen, Role, Spec, Stroke,
    Symbol, WindowPanelOperation,
};
use jamb::{Drawing, Figure, Label, Layers};
use std::collections::BTreeMap;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args().nth(1).ok_or("name the SVG or DXF file to write")?;
    let doors = DoorOperation::ALL.iter().map(|&operation| {
        let leaves = Operation::Door(operation).positions().len();
        let width = if leaves == 2 || operation.name().starts_with("REVOLVING") { 1.6 } else { 1.0 };
        Spec::door(operation)
            .with_size(width, 2.1)
            .with(LiningDepth, 0.15)
            .with(CasingThickness, 0.08)
            .with(CasingDepth, 0.02)
    });
    let mut sashes = WindowPanelOperation::ALL.iter().cycle();
    let windows = Partitioning::ALL.iter().map(|&partitioning| {
        let window = Spec::window(partitioning).with_size(1.7, 1.6).with(LiningDepth, 0.1);
        sashes
            .by_ref()
            .take(window.operation().positions().len())
            .fold(window, |window, &sash| window.with_panel(Panel::sash(sash)))
    });
    let (mut sheet, mut batch) =
        (Drawing::new("Every operation and partitioning", 60.0), Batch::new().with_open(0.4));
    for (index, spec) in doors.chain(windows).enumerate() {
        let (layout, name) = (spec.layout()?, spec.operation().name());
        let middle = dvec2((index % 9) as f64 * 3.1, (index / 9) as f64 * -6.6);
        let mut add = |symbol: Symbol, y: f64| {
            let place = DAffine2::from_translation(middle + dvec2(-symbol.bounds().centre().x, y));
            sheet.figures.push(Figure::new(name, name, spec.kind(), symbol, place));
        };
        add(axonometric(&batch.mesh(&layout)), 1.5);
        add(layout.plan(), 0.0);
        let words: Vec<&str> = name.split('_').collect();
        let lines = words.chunks(3).enumerate();
        sheet.labels.extend(lines.map(|(line, words)| {
            Label::new(
                words.join(" "),
                middle - DVec2::Y * (0.2 - layout.plan().bounds().min.y.min(-1.0) + 0.22 * line as f64),
                0.13,
                0.0,
            )
        }));
    }
    jamb::save_drawings(&[sheet], path.as_ref(), &Layers::default())?;
    Ok(())
}

/// The sharp edges of a mesh from above and to one side, less what opaque parts hide.
fn axonometric(mesh: &Mesh) -> Symbol {
    let turn = DMat3::from_rotation_x(0.35) * DMat3::from_rotation_z(-0.6);
    let corners = |triangle: &[u32; 3]| triangle.map(|index| turn * mesh.point(index));
    let opaque = mesh.parts().iter().filter(|part| part.role != Role::Glazing);
    let screens: Vec<[DVec3; 3]> =
        opaque.clone().flat_map(|part| mesh.triangles_of(part)).map(corners).collect();
    let is_hidden = |point: DVec3| {
        screens.iter().any(|screen| {
            let [a, b, c] = screen.map(|corner| (corner - point).xz());
            let weights = DVec3::new(b.perp_dot(c), c.perp_dot(a), a.perp_dot(b));
            weights.min_element() > 0.0
                && weights.dot(screen.map(|corner| corner.y).into()) / weights.element_sum() < point.y - 1e-3
        })
    };
    // A face's own vertices are shared by its triangles alone, so its border is the edges used once.
    let mut uses = BTreeMap::new();
    for triangle in opaque.flat_map(|part| mesh.triangles_of(part)) {
        let [a, b, c] = corners(triangle);
        for side in
            (0..3).filter(|_| (b - a).cross(c - a).y < 0.0).map(|i| [triangle[i], triangle[(i + 1) % 3]])
        {
            *uses.entry([side[0].min(side[1]), side[0].max(side[1])]).or_insert(0) += 1;
        }
    }
    let mut symbol = Symbol::default();
    for [from, to] in
        uses.into_iter().filter(|edge| edge.1 == 1).map(|edge| edge.0.map(|index| turn * mesh.point(index)))
    {
        let points: Vec<DVec3> = (0..=120).map(|step| from.lerp(to, f64::from(step) / 120.0)).collect();
        let runs = points.split(|&point| is_hidden(point)).filter(|run| run.len() > 2);
        symbol
            .strokes
            .extend(runs.map(|run| Stroke::polyline(Pen::Frame, &[run[0].xz(), run[run.len() - 1].xz()])));
    }
    symbol
}

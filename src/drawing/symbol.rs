//! The plan symbol of one element, whatever its source.

use super::stored::stored;
use crate::load::Setting;
use crate::measure::{Area, Leaves, Triangle, View, difference, enclosed, section, silhouette};
use crate::{Code, Element, Finding, Symbols};
use glam::{DAffine2, DVec2, Vec3Swizzles, dvec2};
use jamb_kernel::{Bounds, Contour, Kind, Layout, Operation, Parameter, Pen, Spec, Stroke, Swing, Symbol};

/// No swinging leaf is assumed to be wider, in metres.
const WIDEST_LEAF: f64 = 1.5;

#[derive(Clone, Debug, Default)]
pub(crate) struct PlanSymbol {
    /// In the element's standard frame; for a skylight, in the world.
    pub symbol: Symbol,
    pub transform: DAffine2,
    pub is_stored: bool,
    pub findings: Vec<Finding>,
}

impl PlanSymbol {
    pub fn of(element: &Element) -> Self {
        let mut plan = Self::default();
        let Some(setting) = element.setting().filter(|_| element.shape().is_some()) else { return plan };
        if !setting.is_upright() {
            plan.symbol = from_above(element);
            return plan;
        }
        let frame = setting.frame.affine();
        plan.transform = DAffine2::from_cols(
            frame.x_axis.xy().normalize(),
            frame.y_axis.xy().normalize(),
            frame.translation.xy(),
        );
        let wanted = element
            .record
            .as_ref()
            .filter(|_| element.kind() == Kind::Door || element.symbols == Symbols::Stored);
        let stored = wanted.map(|record| stored(record, setting)).transpose().unwrap_or_else(|fault| {
            plan.findings.push(Finding::new(
                Code::NoSymbol,
                format_args!("its stored plan symbol cannot be read: {fault}"),
            ));
            None
        });
        let (mut stored, generated) = (stored.unwrap_or_default(), generated(element, setting));
        if element.kind() == Kind::Window {
            stored.swings.clear();
        }
        plan.findings.extend(contradiction(element.operation, &generated.swings, &stored.swings));
        plan.is_stored = match element.symbols {
            Symbols::Auto => !stored.swings.is_empty(),
            Symbols::Stored => !stored.strokes.is_empty(),
            Symbols::Generated => false,
        };
        plan.symbol = match (plan.is_stored, element.symbols) {
            (true, _) => with_jambs(stored, element),
            (false, Symbols::Stored) => {
                element.view().map(|view| cut(element, &view, setting.size(), None)).unwrap_or_default()
            }
            (false, _) => generated,
        };
        plan
    }
}

fn generated(element: &Element, setting: &Setting) -> Symbol {
    if let Some(layout) = element.layout() {
        return layout.plan();
    }
    let Some(view) = element.view() else { return Symbol::default() };
    let Some((layout, leaves)) = fitted_leaves(element, &view) else {
        return cut(element, &view, setting.size(), None);
    };
    let mut symbol = layout.plan().transformed(&DAffine2::from_translation(DVec2::X * leaves.x[0]));
    symbol.strokes.extend(cut(element, &view, setting.size(), Some(&leaves)).strokes);
    symbol
}

/// The layout of an explicit door's leaves alone, which starts at their low x.
pub(super) fn fitted_leaves(element: &Element, view: &View) -> Option<(Layout, Leaves)> {
    let (count, size) = (element.operation.positions().len(), element.setting()?.size());
    let leaves =
        Some(Leaves::find(view, size, count)).filter(|_| element.kind() == Kind::Door && count > 0)?;
    let ([left, right], [low, high]) = (leaves.x, leaves.y);
    // A shop front or a bare archway often has the operation of a door that is somewhere in it, or nowhere.
    let swings = matches!(element.operation, Operation::Door(operation) if operation.swings());
    if swings && leaves.parts.is_empty() && right - left > WIDEST_LEAF * count as f64 {
        return None;
    }
    let mut spec = Spec::new(element.operation)
        .with_size(right - left, size.y)
        .with(Parameter::LiningThickness, 0.0)
        .with(Parameter::PanelDepth, high - low);
    spec.set(Parameter::PanelWidth, leaves.meeting.map(|meeting| (meeting - left) / (right - left)));
    let layout = spec.with(Parameter::LiningToPanelOffsetY, low).layout().ok()?;
    Some((layout, leaves))
}

/// Many stored symbols are a leaf and an arc alone, which would float in the opening.
fn with_jambs(mut stored: Symbol, element: &Element) -> Symbol {
    let (Some(view), Some(setting), false) = (element.view(), element.setting(), stored.swings.is_empty())
    else {
        return stored;
    };
    let reach = Bounds::of(stored.swings.iter().flat_map(|swing| [swing.hinge, swing.closed]));
    let segments = stored.strokes.iter().flat_map(|stroke| stroke.segments.iter());
    let is_beyond = |x: f64| x < reach.min.x - 0.012 || x > reach.max.x + 0.012;
    let has_jambs = segments
        .filter(|segment| segment.length() < 0.4)
        .filter(|segment| is_beyond(segment.at(0.5).x))
        .count()
        > 3;
    if !has_jambs {
        let leaves = Leaves {
            x: [reach.min.x, reach.max.x],
            ..Leaves::find(&view, setting.size(), stored.swings.len().min(2))
        };
        stored.strokes.extend(cut(element, &view, setting.size(), Some(&leaves)).strokes);
    }
    stored
}

/// The section of the body, clear of handles and bars. With `leaves`, the doorway is left empty.
fn cut(element: &Element, view: &View, size: DVec2, leaves: Option<&Leaves>) -> Symbol {
    let covered = |z: f64| {
        section(&view.triangles, z)
            .iter()
            .flat_map(|chain| chain.windows(2))
            .map(|side| side[0].distance(side[1]))
            .sum::<f64>()
    };
    let levels = [0.3703, 0.6203, 0.7303].map(|share| (size.y * share, covered(size.y * share)));
    let level = levels
        .into_iter()
        .filter(|level| level.1 > 0.0)
        .reduce(|best, next| if next.1 < 0.9 * best.1 { next } else { best });
    let level = level.map_or(view.face().centre().y, |level| level.0);
    let doorway = leaves.map(|leaves| {
        let slides_past = leaves.x[0] < -0.01 || leaves.x[1] > size.x + 0.01;
        let x = if slides_past { [0.05, size.x - 0.05] } else { [leaves.x[0] - 1e-4, leaves.x[1] + 1e-4] };
        // What stands far out of the wall is a leaf that is modelled open.
        let [low, high] = element
            .setting()
            .and_then(|setting| setting.wall)
            .unwrap_or([leaves.y[0] - 0.3, leaves.y[1] + 0.3]);
        let [low, high, far] = [low.min(leaves.y[0]) - 0.1, high.max(leaves.y[1]) + 0.1, size.x + 10.0];
        let strips = [
            (x, [low - far, high + far]),
            ([-far, far], [low - far, low]),
            ([-far, far], [high, high + far]),
        ];
        strips.map(|(x, y)| vec![Bounds::new(x, y).corners().to_vec()])
    });
    let mut symbol = Symbol::default();
    for (index, (part, look)) in view.parts().zip(element.appearances()).enumerate() {
        let (pen, chains) = (if look.opacity < 0.9 { Pen::Glass } else { Pen::Frame }, section(part, level));
        let (closed, open): (Vec<_>, Vec<_>) = chains
            .into_iter()
            .partition(|chain| chain.len() > 3 && chain[0].distance(chain[chain.len() - 1]) < 1e-4);
        let areas = closed.chunks(1).flat_map(enclosed).collect::<Vec<Area>>();
        match (leaves, &doorway) {
            (Some(leaves), _) if leaves.parts.contains(&index) => {}
            (Some(leaves), Some(doorway)) => {
                symbol.strokes.extend(
                    areas
                        .chunks(1)
                        .flat_map(|area| difference(area, doorway))
                        .flat_map(|area| outlines(area, pen)),
                );
                let sides = open.iter().flat_map(|chain| chain.windows(2));
                let beside = sides.filter(|side| {
                    side.iter().all(|end| end.x < leaves.x[0] + 0.02)
                        || side.iter().all(|end| end.x > leaves.x[1] - 0.02)
                });
                symbol.strokes.extend(beside.map(|side| Stroke::polyline(pen, side)));
            }
            _ => {
                symbol.strokes.extend(areas.into_iter().flat_map(|area| outlines(area, pen)));
                symbol.strokes.extend(open.iter().map(|chain| Stroke::polyline(pen, chain)));
            }
        }
    }
    symbol
}

fn outlines(area: Area, pen: Pen) -> impl Iterator<Item = Stroke> {
    let is_visible = |ring: &Vec<DVec2>| jamb_profiles::polygon_area(ring).abs() > 2e-5;
    area.into_iter().filter(is_visible).map(move |ring| Stroke::around(pen, &straightened(&ring)))
}

/// The polygon without the corners that stray less than a tenth of a millimetre.
pub(super) fn straightened(ring: &[DVec2]) -> Contour {
    let mut kept: Vec<DVec2> = Vec::new();
    for (index, &point) in ring.iter().enumerate() {
        let before = kept.last().copied().unwrap_or(ring[ring.len() - 1]);
        let after = ring.get(index + 1).or(kept.first()).unwrap_or(&ring[0]);
        if jamb_kernel::Segment::line(before, *after).distance(point) > 1e-4 {
            kept.push(point);
        }
    }
    Contour::polygon(&kept)
}

/// The dashed outline of what lies in a roof or a floor.
fn from_above(element: &Element) -> Symbol {
    let mut symbol = Symbol::default();
    let Some((mesh, map)) = element.shape() else { return symbol };
    let laid: Vec<Triangle> =
        View::of(mesh, &map).triangles.iter().map(|triangle| triangle.map(|corner| corner.xzy())).collect();
    symbol
        .strokes
        .extend(silhouette(&laid).iter().map(|area| Stroke::around(Pen::Dashed, &straightened(&area[0]))));
    symbol
}

/// The jamb that a swing hangs on and the side that it opens to: whether each is the high one.
fn reading(swing: &Swing) -> (bool, bool) {
    (swing.closed.x < swing.hinge.x, swing.open.y > swing.hinge.y)
}

fn contradiction(operation: Operation, generated: &[Swing], stored: &[Swing]) -> Option<Finding> {
    let words = |swings: &[Swing]| {
        let one = |(right, forth): (bool, bool)| {
            format!(
                "hangs {} and opens to {}y",
                if right { "right" } else { "left" },
                if forth { '+' } else { '-' }
            )
        };
        swings.iter().map(reading).map(one).collect::<Vec<_>>().join(", and ")
    };
    let slides = generated.is_empty() && operation.name().contains("SLIDING");
    let agrees = |swing: &Swing| generated.iter().any(|other| reading(other) == reading(swing));
    let says = if slides { "slides".into() } else { words(generated) };
    ((slides || !generated.is_empty()) && !stored.iter().all(agrees)).then(|| {
        Finding::new(
            Code::ArcContradictsOperation,
            format_args!("by {operation} it {says}, but by its stored arc it {}", words(stored)),
        )
    })
}

/// The area of an element's opening in the world, a little deeper than its wall.
pub(crate) fn reveal(element: &Element) -> Option<Area> {
    let own = own_reveal(element).filter(|_| element.shape().is_some())?;
    Some(placed(element, Bounds { min: own.min - dvec2(0.0, 0.002), max: own.max + dvec2(0.0, 0.002) }))
}

/// A rectangle of an element's own (x, y), in the world.
pub(super) fn placed(element: &Element, rectangle: Bounds) -> Area {
    let transform = element.plan_symbol().transform;
    let mut corners = rectangle.corners().map(|corner| transform.transform_point2(corner)).to_vec();
    if transform.matrix2.determinant() < 0.0 {
        corners.reverse();
    }
    vec![corners]
}

/// The rectangle of an element's opening in its own (x, y): through its wall, or else through its frame.
pub(super) fn own_reveal(element: &Element) -> Option<Bounds> {
    let setting = element.setting().filter(|setting| setting.is_upright())?;
    let own = || {
        let view = element.view()?;
        let (middle, [low, high]) = (view.main_plane(), view.bounds());
        Some([low.y.max(middle - 0.3), high.y.min(middle + 0.3)])
    };
    let [low, high] = setting.wall.or(element.layout().map(Layout::wall_span)).or_else(own)?;
    Some(Bounds { min: dvec2(0.0, low), max: dvec2(setting.size().x, high) })
}

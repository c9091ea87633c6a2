//! What a schedule says of one element.

use super::Row;
use crate::measure::{Leaves, Triangle, silhouette};
use crate::{Element, Finding, Unit};
use jamb_kernel::{Hand, Kind, Measure, Operation, Role};
use serde_json::{Map, Value, json};

pub(super) const COLUMNS: &[&str] = &[
    "mark",
    "name",
    "kind",
    "type_name",
    "storey",
    "host",
    "source",
    "operation",
    "hand",
    "hand_din",
    "hand_us",
    "width",
    "height",
    "leaf_widths",
    "clear_width",
    "clear_height",
    "outline_area",
    "glass_area",
    "frame_area",
    "glazed_fraction",
    "volumes",
    "fire_rating",
    "is_external",
    "global_id",
];
pub(super) const MAIN_COLUMNS: &[&str] = &[
    "mark",
    "name",
    "kind",
    "storey",
    "source",
    "operation",
    "hand_din",
    "width",
    "height",
    "clear_width",
    "glass_area",
    "fire_rating",
];

pub(super) fn rounded(value: f64, decimals: i32) -> f64 {
    (value * 10_f64.powi(decimals)).round() / 10_f64.powi(decimals) + 0.0
}

impl Unit {
    /// A length in this unit, to about a hundredth of a millimetre.
    pub(super) fn of(self, metres: f64) -> f64 {
        rounded(metres / self.metres(), (self.metres() * 1e5).log10().round() as i32)
    }

    /// The unit whose square and cube measure areas and volumes.
    pub(super) fn large(self) -> Self {
        if matches!(self, Self::Inch | Self::Foot) { Self::Foot } else { Self::Metre }
    }
}

impl Element {
    /// The jamb that it hangs on or moves to, seen along +y in the world. A mirrored map swaps it.
    pub fn hand(&self) -> Option<Hand> {
        let Operation::Door(operation) = self.operation else { return None };
        let hand = operation.hand().or_else(|| self.layout()?.hand())?;
        Some(if self.setting().is_some_and(|setting| setting.frame.is_mirrored()) {
            hand.opposite()
        } else {
            hand
        })
    }

    /// The hand of a door that swings. Sliding and folding doors have none in DIN or US terms.
    pub(super) fn swinging_hand(&self) -> Option<Hand> {
        self.hand().filter(|_| matches!(self.operation, Operation::Door(operation) if operation.swings() || operation.hand().is_none()))
    }

    pub(crate) fn schedule_row(&self, unit: Unit) -> Row {
        of(self, unit)
    }
}

/// Leaf widths, glass area, and volumes.
type Measures = (Option<Vec<f64>>, Option<f64>, Vec<(Role, f64)>);

/// Measures of an explicit body: its leaves where they are parts of their own, its transparent
/// parts as glass, and its volume if it is closed.
fn measured(element: &Element) -> Measures {
    let (Some(view), Some(setting), Some((mesh, map))) = (element.view(), element.setting(), element.shape())
    else {
        return (None, None, Vec::new());
    };
    let count = element.operation.positions().len();
    let leaves = (element.kind() == Kind::Door && count > 0)
        .then(|| Leaves::find(&view, setting.size(), count).widths())
        .flatten();
    let clear = view.parts().zip(element.appearances()).filter(|(_, look)| look.opacity < 0.9);
    let panes: Vec<Triangle> = clear.flat_map(|(part, _)| part).copied().collect();
    let is_pane = !panes.is_empty() && panes.len() < view.triangles.len();
    let glass = is_pane
        .then(|| silhouette(&panes).iter().flatten().map(|ring| jamb_profiles::polygon_area(ring)).sum());
    let volume = mesh
        .parts()
        .iter()
        .map(|part| mesh.is_closed(part).then(|| mesh.volume_of(part) * map.matrix3.determinant().abs()))
        .sum::<Option<f64>>();
    (
        leaves.filter(|widths| widths.len() == count),
        glass,
        volume.map(|volume| (Role::Body, volume)).into_iter().collect(),
    )
}

pub(super) fn of(element: &Element, unit: Unit) -> Row {
    let (length, large) = (|metres: f64| unit.of(metres), unit.large().metres());
    let area = |area: f64| rounded(area / large.powi(2), 5);
    // A stand-in's parts are defaults, and no measure of the real thing.
    let exact = element
        .layout()
        .filter(|_| element.source != jamb_kernel::Source::StandIn)
        .map(|layout| layout.quantities());
    let (leaves, glass, volumes) = match &exact {
        Some(exact) => (
            Some(exact.leaf_widths.clone()).filter(|widths| !widths.is_empty()),
            Some(exact.glass_area),
            exact.volumes.clone(),
        ),
        None if element.body.is_some() => measured(element),
        None => (None, None, Vec::new()),
    };
    let outline = element.setting().map(|setting| setting.outline.area());
    let (record, row, plan) = (element.record.as_ref(), element.row.as_deref(), element.plan_symbol());
    let ([width, height], point) =
        (element.size(), |point: glam::DVec2| point.to_array().map(|value| rounded(value, 6)));
    let swing = |swing: &jamb_kernel::Swing| json!({"hinge": point(swing.hinge), "radius": rounded(swing.radius(), 6), "closed": point(swing.closed), "open": point(swing.open)});
    let defaults = element
        .layout()
        .iter()
        .flat_map(|layout| layout.defaults())
        .map(|(parameter, value)| {
            (
                parameter.to_string(),
                if parameter.measure() == Measure::Ratio { rounded(value, 6) } else { length(value) }.into(),
            )
        })
        .collect::<Map<_, _>>();
    let fields = [
        ("global_id", json!(element.global_id)),
        ("id", json!(element.id().or(row.and_then(|row| Some(row.line? as u64))))),
        ("kind", json!(element.kind().name())),
        ("mark", json!(element.mark())),
        ("name", json!(element.name)),
        ("type_name", json!(element.type_name)),
        ("is_type", json!(element.is_type)),
        ("storey", json!(element.storey())),
        ("host", json!(record.and_then(|record| record.ifc.host_name(&record.product)))),
        ("source", json!(element.source.name())),
        ("reason", json!(element.reason)),
        ("operation", json!(element.operation.name())),
        ("hand", json!(element.hand().map(Hand::name))),
        ("hand_din", json!(element.swinging_hand().map(Hand::din))),
        ("hand_us", json!(element.swinging_hand().map(Hand::us))),
        ("width", json!(width.map(length))),
        ("height", json!(height.map(length))),
        ("leaf_widths", json!(leaves.map(|widths| widths.into_iter().map(length).collect::<Vec<_>>()))),
        ("clear_width", json!(exact.as_ref().and_then(|exact| exact.clear_width).map(length))),
        ("clear_height", json!(exact.as_ref().and_then(|exact| exact.clear_height).map(length))),
        ("outline_area", json!(outline.map(area))),
        ("glass_area", json!(glass.map(area))),
        ("frame_area", json!(exact.as_ref().map(|exact| area(exact.frame_area)))),
        ("glazed_fraction", json!(glass.zip(outline).map(|(glass, outline)| rounded(glass / outline, 4)))),
        (
            "volumes",
            volumes
                .into_iter()
                .map(|(role, volume)| (role.name(), rounded(volume / large.powi(3), 7)))
                .collect(),
        ),
        (
            "fire_rating",
            json!(record.map_or(row.and_then(|row| row.fire_rating.clone()), |record| {
                record.ifc.label(&record.product, "FireRating")
            })),
        ),
        (
            "is_external",
            json!(record.map_or(row.and_then(|row| row.is_external), |record| {
                record.ifc.flag(&record.product, "IsExternal")
            })),
        ),
        (
            "profile",
            element
                .profile()
                .iter()
                .map(|corner| json!(corner.to_array().map(|value| rounded(value, 6))))
                .collect(),
        ),
        ("swings", plan.symbol.swings.iter().map(|own| swing(&own.transformed(&plan.transform))).collect()),
        (
            "symbol",
            json!((!plan.symbol.strokes.is_empty()).then_some(if plan.is_stored {
                "stored"
            } else {
                "generated"
            })),
        ),
        ("defaults", Value::Object(defaults)),
        ("findings", element.findings.iter().chain(&plan.findings).map(Finding::to_json).collect()),
    ];
    fields.into_iter().map(|(name, value)| (name.into(), value)).collect()
}

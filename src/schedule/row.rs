//! What a schedule says of one element.

use super::columns::is_column;
use crate::table::figure::{Named, RATIO, WORLD, rounded};
use crate::{Basis, Element, Fact, Finding, Marks, Measures, Room, Unit};
use glam::DVec2;
use jamb_ifc::Property;
use jamb_kernel::{Hand, Measure, Pane, Parameter, Swing};
use serde::Serialize;
use serde_json::{Map, Value};

/// Its fields are the keys of JSON, in their order. Points of the world are always in metres.
#[derive(Serialize)]
pub(crate) struct Row<'a> {
    global_id: &'a str,
    id: u64,
    kind: &'static str,
    mark: Option<String>,
    name: Option<&'a str>,
    type_name: Option<&'a str>,
    is_type: bool,
    storey: Option<&'a str>,
    host: Option<String>,
    source: &'static str,
    reason: &'a str,
    operation: &'static str,
    hand: Option<&'static str>,
    hand_din: Option<&'static str>,
    hand_us: Option<&'static str>,
    width: Option<f64>,
    height: Option<f64>,
    leaf_widths: Option<Vec<f64>>,
    clear_width: Option<f64>,
    clear_height: Option<f64>,
    outline_area: Option<f64>,
    glass_area: Option<f64>,
    frame_area: Option<f64>,
    glazed_fraction: Option<f64>,
    volumes: Named<f64>,
    fire_rating: Option<String>,
    is_external: Option<bool>,
    profile: Vec<[f64; 3]>,
    swings: Vec<SwingRow>,
    symbol: Option<&'static str>,
    defaults: Named<f64>,
    findings: Vec<FindingRow<'a>>,
    panes: Option<Vec<PaneRow>>,
    /// Where each figure that is known is from.
    basis: Named<&'static str>,
    /// Why each other is unknown.
    unknown: Named<&'static str>,
    deviation: Option<f64>,
    quantity: Option<u32>,
    properties: Map<String, Value>,
    u_value_calculated: Option<f64>,
    label: &'a str,
    type_mark: &'a str,
    type_hand: Option<&'static str>,
    from_room: Option<&'a Room>,
    to_room: Option<&'a Room>,
    sill_height: Option<f64>,
    lining_depth: Option<f64>,
    u_value: Option<f64>,
    acoustic_rating: Option<&'a str>,
    fire_exit: Option<bool>,
    self_closing: Option<bool>,
    materials: Vec<String>,
    clear_area: Option<f64>,
    predefined_type: Option<String>,
}

#[derive(Serialize)]
struct PaneRow {
    area: f64,
    width: f64,
    height: f64,
    corners: Vec<[f64; 3]>,
}

#[derive(Serialize)]
struct SwingRow {
    hinge: [f64; 2],
    radius: f64,
    closed: [f64; 2],
    open: [f64; 2],
}

#[derive(Serialize)]
struct FindingRow<'a> {
    code: &'static str,
    severity: &'static str,
    message: &'a str,
    mend: &'static str,
}

impl<'a> Row<'a> {
    /// `wanted` names more properties.
    pub fn of(element: &'a Element, marks: &'a Marks, unit: Unit, wanted: &[String]) -> Self {
        let description = &element.description;
        let plan = description.plan();
        let default = |(parameter, value): (Parameter, f64)| match parameter.measure() {
            Measure::Length | Measure::Offset => (parameter.name(), unit.length(value)),
            _ => (parameter.name(), rounded(value, WORLD)),
        };
        let finding = |finding: &'a Finding| FindingRow::of(finding, description.mend(finding.code));
        let symbol = if plan.is_stored { "stored" } else { "generated" };
        Self {
            profile: element.profile().iter().map(|corner| point(corner.to_array())).collect(),
            swings: plan.swings().map(SwingRow::of).collect(),
            symbol: (!plan.symbol.strokes.is_empty()).then_some(symbol),
            defaults: element.layout().iter().flat_map(|layout| layout.defaults()).map(default).collect(),
            findings: description.all_findings().map(finding).collect(),
            ..Self::with_swings_of(element, marks, unit, wanted, plan.basis)
        }
    }

    /// With only the fields that a [`column`](Self::column) shows.
    pub fn of_columns(element: &'a Element, marks: &'a Marks, unit: Unit, wanted: &[String]) -> Self {
        // Only a body's swings can be measured, and a column says no more of them.
        let swings = element.description.record().and_then(|_| element.description.plan().basis);
        Self::with_swings_of(element, marks, unit, wanted, swings)
    }

    fn with_swings_of(
        element: &'a Element,
        marks: &'a Marks,
        unit: Unit,
        wanted: &[String],
        swings: Option<Basis>,
    ) -> Self {
        let description = &element.description;
        let measures = element.quantities();
        let origin = &description.origin;
        let swinging = description.swinging_hand();
        let length = |fact: Fact<f64>| fact.value().map(|metres| unit.length(metres));
        let area = |fact: Fact<f64>| fact.value().map(|area| unit.area(area));
        let (leaf_widths, panes) = (measures.leaf_widths.as_ref().value(), measures.panes.as_ref().value());
        let (grounds, stated) = (grounds(measures, marks), description.stated());
        let rooms = ["from_room", "to_room"]
            .into_iter()
            .zip(marks.room_bases)
            .filter_map(|(field, basis)| Some((field, basis?.name())));
        let cells = origin
            .listed()
            .into_iter()
            .flat_map(|row| &row.properties)
            .map(|(name, value)| (name.clone(), value[..].into()));
        let found = if wanted.is_empty() { Vec::new() } else { origin.properties(wanted) };
        let bases = grounds.iter().filter_map(|(field, fact)| Some((*field, fact.basis()?.name())));
        let volumes = measures.volumes.as_ref().value().into_iter().flatten();
        Self {
            global_id: element.global_id(),
            id: origin.number(),
            kind: element.kind().name(),
            mark: stated.mark.clone(),
            name: element.name(),
            type_name: element.type_name(),
            is_type: element.is_type(),
            storey: element.storey(),
            host: origin.host_name(),
            source: element.source().name(),
            reason: element.reason(),
            operation: element.operation().name(),
            hand: element.hand().map(Hand::name),
            hand_din: swinging.map(Hand::din),
            hand_us: swinging.map(Hand::us),
            width: length(measures.width),
            height: length(measures.height),
            leaf_widths: leaf_widths.map(|widths| widths.iter().map(|&width| unit.length(width)).collect()),
            clear_width: length(measures.clear_width),
            clear_height: length(measures.clear_height),
            outline_area: area(measures.outline_area),
            glass_area: area(measures.glass_area),
            frame_area: area(measures.frame_area),
            glazed_fraction: measures.glazed_fraction().value().map(|share| rounded(share, RATIO)),
            volumes: volumes.map(|&(role, volume)| (role.name(), unit.volume(volume))).collect(),
            fire_rating: stated.fire_rating.clone(),
            is_external: stated.is_external,
            profile: Vec::new(),
            swings: Vec::new(),
            symbol: None,
            defaults: Named::default(),
            findings: Vec::new(),
            panes: panes.map(|panes| panes.iter().map(|pane| PaneRow::of(pane, unit)).collect()),
            basis: bases.chain(swings.map(|basis| ("swings", basis.name()))).chain(rooms).collect(),
            unknown: grounds.iter().filter_map(|(field, fact)| Some((*field, fact.reason()?))).collect(),
            deviation: element.deviation().map(|metres| unit.length(metres)),
            u_value_calculated: measures.u_value_calculated.value().map(|value| rounded(value, RATIO)),
            quantity: origin.listed().and_then(|listed| listed.quantity),
            properties: cells
                .chain(wanted.iter().cloned().zip(found.into_iter().map(|found| value_of(found, unit))))
                .collect(),
            label: &marks.label,
            type_mark: &marks.type_mark,
            type_hand: marks.hand,
            from_room: marks.from_room.as_ref(),
            to_room: marks.to_room.as_ref(),
            sill_height: length(marks.sill_height),
            lining_depth: description.lining_depth().map(|depth| unit.length(depth)),
            u_value: stated.u_value.map(|value| rounded(value, RATIO)),
            acoustic_rating: stated.acoustic_rating.as_deref(),
            fire_exit: stated.fire_exit,
            self_closing: stated.self_closing,
            materials: description.material_names(),
            clear_area: area(measures.clear_area()),
            predefined_type: description.predefined_type(),
        }
    }

    /// What one of the schedule's columns holds: `panes` is a count, and `measured` and `assumed` list fields.
    pub fn column(&self, name: &str) -> Value {
        let is_figure = |field: &&str| !field.ends_with("_room") && *field != "sill_height";
        match name {
            "mark" => self.mark.clone().into(),
            "name" => self.name.into(),
            "kind" => self.kind.into(),
            "type_name" => self.type_name.into(),
            "storey" => self.storey.into(),
            "host" => self.host.clone().into(),
            "source" => self.source.into(),
            "operation" => self.operation.into(),
            "hand" => self.hand.into(),
            "hand_din" => self.hand_din.into(),
            "hand_us" => self.hand_us.into(),
            "width" => self.width.into(),
            "height" => self.height.into(),
            "leaf_widths" => self.leaf_widths.clone().into(),
            "clear_width" => self.clear_width.into(),
            "clear_height" => self.clear_height.into(),
            "outline_area" => self.outline_area.into(),
            "glass_area" => self.glass_area.into(),
            "frame_area" => self.frame_area.into(),
            "glazed_fraction" => self.glazed_fraction.into(),
            "volumes" => self.volumes.to_value(),
            "fire_rating" => self.fire_rating.clone().into(),
            "is_external" => self.is_external.into(),
            "global_id" => self.global_id.into(),
            "panes" => self.panes.as_ref().map(Vec::len).into(),
            "deviation" => self.deviation.into(),
            "quantity" => self.quantity.into(),
            "measured" => self.basis.names_of(&Basis::Measured.name()).filter(is_figure).collect(),
            "assumed" => self.assumed().collect(),
            "u_value_calculated" => self.u_value_calculated.into(),
            "label" => self.label.into(),
            "type_mark" => self.type_mark.into(),
            "type_hand" => self.type_hand.into(),
            "from_room" => self.from_room.map(Room::to_string).into(),
            "to_room" => self.to_room.map(Room::to_string).into(),
            "sill_height" => self.sill_height.into(),
            "lining_depth" => self.lining_depth.into(),
            "u_value" => self.u_value.into(),
            "acoustic_rating" => self.acoustic_rating.into(),
            "fire_exit" => self.fire_exit.into(),
            "self_closing" => self.self_closing.into(),
            "materials" => self.materials.clone().into(),
            "clear_area" => self.clear_area.into(),
            "predefined_type" => self.predefined_type.clone().into(),
            _ => Value::Null,
        }
    }

    /// The fields that rest on a default.
    pub fn assumed(&self) -> impl Iterator<Item = &'static str> {
        static ASSUMED: &str = Basis::Assumed.name();
        self.basis.names_of(&ASSUMED).filter(|field| is_column(field))
    }

    pub fn property(&self, name: &str) -> Value {
        self.properties.get(name).cloned().unwrap_or_default()
    }
}

/// Each figure's field, with its basis or the reason why it is unknown.
fn grounds(measures: &Measures, marks: &Marks) -> [(&'static str, Fact<()>); 14] {
    [
        ("width", measures.width.map(drop)),
        ("height", measures.height.map(drop)),
        ("leaf_widths", measures.leaf_widths.as_ref().map(drop)),
        ("clear_width", measures.clear_width.map(drop)),
        ("clear_height", measures.clear_height.map(drop)),
        ("outline_area", measures.outline_area.map(drop)),
        ("glass_area", measures.glass_area.map(drop)),
        ("frame_area", measures.frame_area.map(drop)),
        ("glazed_fraction", measures.glazed_fraction().map(drop)),
        ("volumes", measures.volumes.as_ref().map(drop)),
        ("panes", measures.panes.as_ref().map(drop)),
        ("u_value_calculated", measures.u_value_calculated.map(drop)),
        ("sill_height", marks.sill_height.map(drop)),
        ("clear_area", measures.clear_area().map(drop)),
    ]
}

fn value_of(property: Option<Property>, unit: Unit) -> Value {
    match property {
        Some(Property::Length(metres)) => unit.length(metres).into(),
        Some(Property::Number(number)) => number.into(),
        Some(Property::Flag(flag)) => flag.into(),
        other => other.and_then(|other| other.text()).into(),
    }
}

impl PaneRow {
    fn of(pane: &Pane, unit: Unit) -> Self {
        Self {
            area: unit.area(pane.area),
            width: unit.length(pane.width),
            height: unit.length(pane.height),
            corners: pane.corners.iter().map(|corner| point(corner.to_array())).collect(),
        }
    }
}

fn point<const N: usize>(point: [f64; N]) -> [f64; N] {
    point.map(|coordinate| rounded(coordinate, WORLD))
}

impl SwingRow {
    fn of(swing: Swing) -> Self {
        let [hinge, closed, open] = [swing.hinge, swing.closed, swing.open].map(|at: DVec2| point(at.into()));
        Self { hinge, radius: rounded(swing.radius(), WORLD), closed, open }
    }
}

impl<'a> FindingRow<'a> {
    fn of(Finding { code, message }: &'a Finding, mend: &'static str) -> Self {
        Self { code: code.name(), severity: code.severity().name(), message, mend }
    }
}

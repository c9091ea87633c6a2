//! An entry as the keys that give it again.

use super::draft::framing_role;
use super::key::{Extra, Word};
use crate::length::without_noise;
use crate::{Entry, Keys, Unit, Value};
use glam::DVec3;
use jamb_kernel::{
    Appearance, Cell, CellContent, CellSize, Contour, Covering, DoorOperation, DoorPanelOperation, Kind,
    Measure, Member, Operation, Outline, Panel, PanelOperation, Parameter, Placement, Position, Role,
    Section, Segment, Spec, WindowPanelOperation,
};
use jamb_profiles::Arrange;

/// Fewer equal cells in a row are easier to read one by one than with `repeat`.
const LEAST_REPEAT: usize = 3;

/// How many digits of a number are kept.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Digits {
    /// All but the noise of arithmetic, so that 700 mm is 0.7 m and not 0.7000000000000001.
    Exact,
    /// Those that keep each point of a door within a few micrometres. They suit what was measured.
    Micrometres,
}

impl Entry {
    /// The keys that [`from_keys`](Self::from_keys) makes this entry from, with lengths in `unit`. They hold only
    /// what is set, under the names of a catalogue.
    pub fn to_keys(&self, unit: Unit) -> Keys {
        let mut keys = self.spelt(unit, Digits::Exact);
        keys.push(Word::Unit.name(), unit.name());
        keys
    }

    /// As [`to_keys`](Self::to_keys), without the name of the unit.
    pub(crate) fn spelt(&self, unit: Unit, digits: Digits) -> Keys {
        let entry = self.clone().unmirrored();
        let speller = Speller { unit, digits };
        let mut keys = Keys::new();
        keys.push(Word::Kind.name(), entry.spec.kind().name());
        let name = if entry.type_name.is_some() { entry.name() } else { entry.name.as_deref() };
        keys.push_some(Word::Name.name(), name);
        keys.push_some(Extra::TypeName.name(), entry.type_name.as_deref());
        keys.push_some(Word::Mark.name(), entry.mark());
        keys.push_some(Extra::GlobalId.name(), entry.global_id());
        speller.spec(&entry.spec, &mut keys);
        let look = |given: &Option<Appearance>, role: Role| given.as_ref().map(|look| material(look, role));
        keys.push_some(Word::Material.name(), look(&entry.materials.lining, Role::Lining));
        keys.push_some(
            Word::FramingMaterial.name(),
            look(&entry.materials.framing, framing_role(entry.spec.kind())),
        );
        keys.push_some(Word::GlazingMaterial.name(), look(&entry.materials.glazing, Role::Glazing));
        keys.push_some(Word::FireRating.name(), entry.fire_rating());
        keys.push_some(Word::IsExternal.name(), entry.is_external());
        keys.push_some(Extra::Quantity.name(), entry.quantity());
        let properties: Keys = entry.properties().collect();
        keys.push_some(Extra::Properties.name(), Some(properties).filter(|own| *own != Keys::new()));
        entry.placement.iter().for_each(|placement| speller.placement(placement, &mut keys));
        keys.push_some(Word::Storey.name(), entry.storey());
        keys
    }
}

#[derive(Clone, Copy)]
struct Speller {
    unit: Unit,
    digits: Digits,
}

impl Speller {
    /// What it is, its outline, its lining, and then what the lining holds.
    fn spec(self, spec: &Spec, keys: &mut Keys) {
        // Keys are read as from a file in millimetres, so the values of any other must mean just what they say.
        let in_millimetres = spec.clone().with_source_unit(0.001);
        let spec = &if in_millimetres == *spec { in_millimetres } else { spec.literal() };
        let kind = spec.kind();
        if spec.operation() != Operation::not_defined(kind) {
            let key = if kind == Kind::Door { Word::Operation } else { Word::Partitioning };
            keys.push(key.name(), spec.operation().name());
        }
        match (spec.contour(), spec.outline()) {
            (Some(contour), _) => keys.push(Word::Outline.name(), self.corners(contour)),
            (None, Outline::Rectangle) => {}
            (None, outline) => keys.push(Word::Outline.name(), outline.name()),
        }
        for &member in Member::ALL {
            keys.push_some(member.name(), spec.section(member).map(|section| self.section(member, section)));
        }
        keys.push_some(Word::Glazing.name(), spec.glazing().map(|glazing| glazing.to_string()));
        spec.choices().for_each(|(choice, word)| keys.push(choice.name(), word));
        let panels = if spec.has_grid() { &[] } else { spec.panels() };
        let shares = panels.iter().filter_map(|panel| panel.get(Parameter::PanelWidth));
        let whole = shares.chain(spec.get(Parameter::PanelWidth)).fold(1.0, f64::max);
        self.values(values_of(spec), whole, keys);
        if !panels.is_empty() {
            keys.push(
                "Panels",
                panels.iter().map(|panel| self.panel(panel, kind, whole)).collect::<Vec<_>>(),
            );
        }
        keys.push_some(Word::Grid.name(), spec.grid().map(|grid| shortened(self.cell(grid))));
    }

    /// Keys take no leaf's share above 1, so shares are written as parts of `whole`.
    fn values(self, values: impl IntoIterator<Item = (Parameter, f64)>, whole: f64, keys: &mut Keys) {
        for (parameter, number) in values {
            let value = match parameter.measure() {
                Measure::Length | Measure::Offset => self.length(number).into(),
                Measure::Flag => Value::Flag(number != 0.0),
                _ if parameter == Parameter::PanelWidth => self.share(number / whole.max(number)).into(),
                // A bar's offset that was given as a length.
                Measure::Ratio if number > 1.0 => format!("{} mm", self.share(number)).into(),
                _ => self.share(number).into(),
            };
            keys.push(parameter.name().trim_start_matches("Overall"), value);
        }
    }

    /// By its name in the library, or else by its corners.
    fn section(self, member: Member, section: &Section) -> Value {
        let mut names = member.library_names().into_iter().chain([section.name()]);
        if let Some(name) = names.find(|name| member.from_library(name).as_ref() == Some(section)) {
            return name.into();
        }
        let (outer, holes) = section.contours().split_at(1);
        let mut keys = Keys::new().with("Name", section.name()).with("Contour", self.corners(&outer[0]));
        if !holes.is_empty() {
            keys.push("Holes", holes.iter().map(|hole| self.corners(hole)).collect::<Vec<_>>());
        }
        keys.into()
    }

    fn corners(self, contour: &Contour) -> Value {
        let corner = |side: &Segment| {
            let bend = side.is_arc().then(|| self.degrees(side.sweep()));
            side.start()
                .to_array()
                .map(|metres| self.length(metres))
                .into_iter()
                .chain(bend)
                .collect::<Vec<_>>()
        };
        contour.segments().iter().map(corner).collect::<Vec<_>>().into()
    }

    /// An operation whose name would be read as another kind's is given as the one that builds the same.
    fn panel(self, panel: &Panel, kind: Kind, whole: f64) -> Keys {
        let operation = match (panel.operation(), kind) {
            (PanelOperation::Covering(own), _) => covering(own),
            (PanelOperation::Sash(_), Kind::Door) => DoorPanelOperation::UserDefined.name(),
            (PanelOperation::Leaf(_), Kind::Window) => WindowPanelOperation::NotDefined.name(),
            (operation, _) => operation.name(),
        };
        let mut keys = Keys::new().with("Operation", operation);
        let position = Some(panel.position()).filter(|&position| position != Position::NotDefined);
        keys.push_some("Position", position.map(Position::name));
        self.values(panel.values(), whole, &mut keys);
        keys
    }

    /// A list of cells comes last.
    fn cell(self, cell: &Cell) -> Keys {
        let mut keys = Keys::new();
        keys.push_some("fill", fill(cell.content()));
        match cell.size() {
            CellSize::Length(length) => keys.push("length", self.length(length)),
            CellSize::Share(share) => keys.push("share", self.share(share)),
            _ => {}
        }
        keys.push_some("bar", cell.bar().map(|bar| self.length(bar)));
        self.values(cell.values(), 1.0, &mut keys);
        match cell.content() {
            CellContent::Across(cells) => keys.push("across", self.row(cells)),
            CellContent::Up(cells) => keys.push("up", self.row(cells)),
            _ => {}
        }
        keys
    }

    fn row(self, cells: &[Cell]) -> Vec<Value> {
        let run = |same: &[Keys]| {
            if same.len() < LEAST_REPEAT {
                return vec![shortened(same[0].clone()); same.len()];
            }
            let mut keys = Keys::new().with("repeat", same.len() as f64);
            same[0].iter().for_each(|(name, value)| keys.push(name, value.clone()));
            vec![keys.into()]
        };
        let cells: Vec<Keys> = cells.iter().map(|cell| self.cell(cell)).collect();
        cells.chunk_by(|a, b| a == b).flat_map(run).collect()
    }

    /// `X` is always there, since it tells an occurrence from a type.
    fn placement(self, placement: &Placement, keys: &mut Keys) {
        /// A unit vector that is nearer to z stands upright: it leans a nanometre in a metre.
        const UPRIGHT: f64 = 1e-9;
        let frame = placement.affine();
        let [x, y, z] = frame.translation.to_array().map(|metres| self.length(metres));
        keys.push(Word::X.name(), x);
        keys.push_some(Word::Y.name(), Some(y).filter(|&y| y != 0.0));
        keys.push_some(Word::Z.name(), Some(z).filter(|&z| z != 0.0));
        if frame.z_axis.abs_diff_eq(DVec3::Z, UPRIGHT) {
            let angle = self.degrees(frame.x_axis.y.atan2(frame.x_axis.x));
            keys.push_some(Word::Angle.name(), Some(angle).filter(|&angle| angle != 0.0));
        } else {
            keys.push(Extra::XAxis.name(), frame.x_axis.to_array().map(|share| self.share(share)));
            keys.push(Extra::ZAxis.name(), frame.z_axis.to_array().map(|share| self.share(share)));
        }
    }

    fn length(self, metres: f64) -> f64 {
        without_noise(self.rounded(metres, 6) / self.unit.metres())
    }

    fn share(self, share: f64) -> f64 {
        without_noise(self.rounded(share, 6))
    }

    fn degrees(self, radians: f64) -> f64 {
        without_noise(self.rounded(radians.to_degrees(), 4))
    }

    /// To these decimals, unless it is to be exact.
    fn rounded(self, number: f64, decimals: i32) -> f64 {
        let steps = 10_f64.powi(decimals);
        if self.digits == Digits::Exact { number } else { (number * steps).round() / steps }
    }
}

/// The values that shape it, with those of panels last.
fn values_of(spec: &Spec) -> Vec<(Parameter, f64)> {
    let kind = spec.kind();
    let counts = |parameter: Parameter| match parameter {
        Parameter::OverallWidth | Parameter::OverallHeight => spec.contour().is_none(),
        // Beside a thickness, a lone number would be read as the name of a material.
        Parameter::GlassThickness => spec.glazing().is_none_or(|glazing| glazing.layers().len() > 1),
        _ => parameter.applies_to(kind),
    };
    let mut values: Vec<_> = spec.values().filter(|value| counts(value.0)).collect();
    // A dimension of the other kind is left out, but it decides whether there is a lining by default.
    if spec.values().any(|value| !value.0.applies_to(kind)) {
        let defaults = spec.layout().map(|layout| layout.defaults()).unwrap_or_default();
        values.extend(defaults.into_iter().filter(|default| default.0 == Parameter::LiningThickness));
    }
    values.arrange_by_key(|value| value.0.is_of_panels());
    values
}

/// A cell that has nothing but its fill is the name of that.
fn shortened(cell: Keys) -> Value {
    let lone = cell.get("fill").filter(|_| cell.iter().count() == 1).cloned();
    lone.unwrap_or(cell.into())
}

fn fill(content: &CellContent) -> Option<&'static str> {
    Some(match content {
        CellContent::Across(_) | CellContent::Up(_) => return None,
        // `NOTDEFINED` would be read as a sash. Both are one fixed leaf.
        CellContent::Leaves(DoorOperation::NotDefined) => DoorOperation::UserDefined.name(),
        CellContent::Leaves(operation) => operation.name(),
        CellContent::Sash(operation) => operation.name(),
        CellContent::Covering(own) => covering(*own),
        CellContent::Glazing => "glazing",
        CellContent::Panel => "panel",
        _ => "empty",
    })
}

/// A covering of no known kind is built as a screen.
fn covering(covering: Covering) -> &'static str {
    match covering {
        Covering::UserDefined | Covering::NotDefined => Covering::Screen.name(),
        known => known.name(),
    }
}

/// Its name, and its colour and opacity where they are not the usual ones of the `role`.
fn material(look: &Appearance, role: Role) -> String {
    let usual = Appearance::of(role);
    let byte = |share: f32| format!("{:02x}", (share * 255.0).round() as u8);
    let opacity = if look.opacity == usual.opacity { String::new() } else { byte(look.opacity) };
    let colour = format!("#{}{opacity}", look.colour.map(byte).concat());
    let is_usual = look.colour == usual.colour && opacity.is_empty();
    if is_usual && !look.name.contains('#') || look.name.eq_ignore_ascii_case(&colour) {
        look.name.to_string()
    } else {
        format!("{} {colour}", look.name)
    }
}

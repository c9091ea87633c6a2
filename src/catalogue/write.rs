//! Specs as a TOML catalogue that builds them again.

use jamb_export::Decimal;
use jamb_kernel::{
    Cell, CellContent, CellSize, Contour, Covering, DoorOperation, DoorPanelOperation, Kind, Measure, Member,
    Operation, Outline, Panel, PanelOperation, Parameter, Position, Section, Segment, Spec,
    WindowPanelOperation,
};
use rustc_hash::FxHashSet;

/// The decimals of millimetres, shares and degrees. Each keeps a point of a door within a few
/// micrometres, and hides the noise of arithmetic.
const LENGTH_DECIMALS: u32 = 3;
const SHARE_DECIMALS: u32 = 6;
const ANGLE_DECIMALS: u32 = 4;
/// A list that is longer, in characters, has a line for each item. With its key it then fits a page.
const LONGEST_LIST: usize = 80;
/// Fewer equal cells in a row are easier to read one by one than with `repeat`.
const LEAST_REPEAT: usize = 3;

/// One entry of a catalogue.
#[derive(Clone, Debug)]
pub(crate) struct NamedType<'a> {
    pub name: &'a str,
    pub spec: &'a Spec,
    /// Stands on the line above the entry.
    pub comment: Option<String>,
}

/// Keys with their values, as TOML.
type Pairs = Vec<(&'static str, String)>;

/// The text of a catalogue. A name that is taken gets a number.
pub(crate) fn to_toml(types: &[NamedType<'_>]) -> String {
    let (mut text, mut taken) = (String::from("format = 1\nunit = \"mm\"\n"), FxHashSet::default());
    for NamedType { name, spec, comment } in types {
        text.push('\n');
        text.extend(comment.iter().map(|comment| format!("# {}\n", one_line(comment))));
        text += &format!("[[{}]]\nName = {}\n", spec.kind(), quoted(&unique(name, spec.kind(), &mut taken)));
        text.extend(entry(&spec.literal()).iter().map(|(key, value)| format!("{key} = {value}\n")));
    }
    text
}

/// `--only` ignores letter case, so `taken` is in lower case.
fn unique(name: &str, kind: Kind, taken: &mut FxHashSet<String>) -> String {
    let stem = Some(one_line(name)).filter(|name| !name.is_empty()).unwrap_or_else(|| kind.name().into());
    let (mut name, mut count) = (stem.clone(), 1);
    while !taken.insert(name.to_lowercase()) {
        count += 1;
        name = format!("{stem} ({count})");
    }
    name
}

/// All keys but the name: what it is, its outline, its lining, and then what the lining holds.
fn entry(spec: &Spec) -> Vec<(String, String)> {
    let (kind, mut pairs) = (spec.kind(), Pairs::new());
    if spec.operation() != Operation::not_defined(kind) {
        let key = if kind == Kind::Door { "Operation" } else { "Partitioning" };
        pairs.push((key, quoted(spec.operation().name())));
    }
    match (spec.contour(), spec.outline()) {
        (Some(contour), _) => pairs.push(("Outline", corners(contour))),
        (None, Outline::Rectangle) => {}
        (None, outline) => pairs.push(("Outline", quoted(outline.name()))),
    }
    let is_size = |parameter| matches!(parameter, Parameter::OverallWidth | Parameter::OverallHeight);
    let counts = |parameter: Parameter| {
        parameter.applies_to(kind) && !(is_size(parameter) && spec.contour().is_some())
    };
    let mut values: Vec<_> = spec.values().filter(|value| counts(value.0)).collect();
    // A dimension of the other kind is left out, but it decides whether there is a lining by default.
    if spec.values().any(|value| !value.0.applies_to(kind)) {
        let defaults = spec.layout().map(|layout| layout.defaults()).unwrap_or_default();
        values.extend(defaults.into_iter().filter(|default| default.0 == Parameter::LiningThickness));
    }
    values.sort_by_key(|value| value.0.is_of_panels());
    pairs.extend(
        Member::ALL
            .iter()
            .filter_map(|&member| Some((member.name(), section(member, spec.section(member)?)))),
    );
    pairs.extend(spec.glazing().map(|glazing| ("Glazing", quoted(&glazing.to_string()))));
    let panels = if spec.has_grid() { &[] } else { spec.panels() };
    let shares = panels.iter().filter_map(|panel| panel.get(Parameter::PanelWidth));
    let whole = shares.chain(spec.get(Parameter::PanelWidth)).fold(1.0, f64::max);
    pairs.extend(values.into_iter().map(|value| parameter(value, whole)));
    if !panels.is_empty() {
        pairs.push(("panel", list(panels.iter().map(|own| table(&panel(own, kind, whole))))));
    }
    let grid = match spec.grid().map(cell).as_deref() {
        None => Vec::new(),
        Some([("fill", name)]) => vec![("Grid".into(), name.clone())],
        Some(keys) => keys.iter().map(|(key, value)| (format!("Grid.{key}"), value.clone())).collect(),
    };
    pairs.into_iter().map(|(key, value)| (key.into(), value)).chain(grid).collect()
}

/// A catalogue takes no leaf's share above 1, so shares are written as parts of `whole`.
fn parameter((parameter, value): (Parameter, f64), whole: f64) -> (&'static str, String) {
    let text = match parameter.measure() {
        Measure::Length | Measure::Offset => length(value),
        Measure::Flag => (value != 0.0).to_string(),
        _ if parameter == Parameter::PanelWidth => share(value / whole.max(value)),
        _ => share(value),
    };
    (parameter.name().trim_start_matches("Overall"), text)
}

/// By its name in the library, or else by its corners.
fn section(member: Member, section: &Section) -> String {
    let mut names = member.library_names().into_iter().chain([section.name()]);
    if let Some(name) = names.find(|name| member.from_library(name).as_ref() == Some(section)) {
        return quoted(name);
    }
    let mut keys = vec![("Name", quoted(section.name())), ("Contour", corners(&section.contours()[0]))];
    let holes = &section.contours()[1..];
    keys.extend((!holes.is_empty()).then(|| ("Holes", list(holes.iter().map(corners)))));
    table(&keys)
}

fn corners(contour: &Contour) -> String {
    let corner = |side: &Segment| {
        let bend = side.is_arc().then(|| Decimal(side.sweep().to_degrees(), ANGLE_DECIMALS).to_string());
        list(side.start().to_array().map(length).into_iter().chain(bend))
    };
    list(contour.segments().iter().map(corner))
}

/// An operation whose name would be read as another kind's is given as the one that builds the same.
fn panel(panel: &Panel, kind: Kind, whole: f64) -> Pairs {
    let operation = match (panel.operation(), kind) {
        (PanelOperation::Covering(own), _) => covering(own),
        (PanelOperation::Sash(_), Kind::Door) => DoorPanelOperation::FixedPanel.name(),
        (PanelOperation::Leaf(_), Kind::Window) => WindowPanelOperation::NotDefined.name(),
        (operation, _) => operation.name(),
    };
    let position = Some(panel.position()).filter(|&position| position != Position::NotDefined);
    let mut pairs = vec![("Operation", quoted(operation))];
    pairs.extend(position.map(|position| ("Position", quoted(position.name()))));
    pairs.extend(panel.values().map(|value| parameter(value, whole)));
    pairs
}

/// A covering of no known kind is built as a screen.
fn covering(covering: Covering) -> &'static str {
    match covering {
        Covering::UserDefined | Covering::NotDefined => Covering::Screen.name(),
        known => known.name(),
    }
}

/// The keys of a cell, but for its size. A list of cells comes last.
fn cell(cell: &Cell) -> Pairs {
    let mut pairs = Pairs::from_iter(cell.bar().map(|bar| ("bar", length(bar))));
    pairs.extend(cell.values().map(|value| parameter(value, 1.0)));
    let fill = match cell.content() {
        CellContent::Across(cells) => return [pairs, vec![("across", row(cells))]].concat(),
        CellContent::Up(cells) => return [pairs, vec![("up", row(cells))]].concat(),
        // `NOTDEFINED` would be read as a sash. Both are one fixed leaf.
        CellContent::Leaves(DoorOperation::NotDefined) => DoorOperation::UserDefined.name(),
        CellContent::Leaves(operation) => operation.name(),
        CellContent::Sash(operation) => operation.name(),
        CellContent::Covering(own) => covering(*own),
        CellContent::Glazing => "glazing",
        CellContent::Panel => "panel",
        _ => "empty",
    };
    [vec![("fill", quoted(fill))], pairs].concat()
}

fn row(cells: &[Cell]) -> String {
    let sized = |own: &Cell| {
        let mut pairs = cell(own);
        let size = match own.size() {
            CellSize::Length(own) => Some(("length", length(own))),
            CellSize::Share(own) => Some(("share", share(own))),
            _ => None,
        };
        let after_fill = usize::from(pairs[0].0 == "fill");
        pairs.splice(after_fill..after_fill, size);
        pairs
    };
    let run = |same: &[Pairs]| match &same[0][..] {
        pairs if same.len() >= LEAST_REPEAT => {
            vec![table(&[&[("repeat", same.len().to_string())], pairs].concat())]
        }
        [("fill", name)] => vec![name.clone(); same.len()],
        pairs => vec![table(pairs); same.len()],
    };
    list(cells.iter().map(sized).collect::<Vec<_>>().chunk_by(|a, b| a == b).flat_map(run))
}

fn length(metres: f64) -> String {
    Decimal(metres * 1000.0, LENGTH_DECIMALS).to_string()
}

fn share(share: f64) -> String {
    Decimal(share, SHARE_DECIMALS).to_string()
}

fn one_line(text: &str) -> String {
    text.replace(char::is_control, " ").trim().into()
}

/// `text` has no control characters.
fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}

fn table(pairs: &[(&str, String)]) -> String {
    let pairs: Vec<_> = pairs.iter().map(|(key, value)| format!("{key} = {value}")).collect();
    format!("{{ {} }}", pairs.join(", "))
}

fn list(items: impl Iterator<Item = String>) -> String {
    let items: Vec<_> = items.collect();
    match items.join(", ") {
        line if line.len() <= LONGEST_LIST => format!("[{line}]"),
        _ => format!("[\n  {},\n]", items.join(",\n").replace('\n', "\n  ")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Model, Options};
    use glam::DVec2;
    use jamb_kernel::Parameter::*;
    use jamb_kernel::Partitioning;
    use proptest::prelude::*;
    use proptest::sample::select;
    use proptest::test_runner::RngSeed;
    use std::ops::Range;

    fn read(text: &str) -> Model {
        Model::from_bytes("types.toml", text.as_bytes().to_vec(), &Options::default()).expect(text)
    }

    fn assert_builds_the_same(spec: &Spec) {
        let text = to_toml(&[NamedType { name: "Type", spec, comment: None }]);
        let model = read(&text);
        let [given, again] =
            [&spec.layout().unwrap(), model.elements()[0].layout().expect(&text)].map(|layout| {
                let parts =
                    layout.parts().map(|part| (part.role(), part.joint(), part.bounds(), part.volume()));
                (parts.collect::<Vec<_>>(), layout.joints())
            });
        assert_eq!((given.0.len(), given.1.len()), (again.0.len(), again.1.len()), "{text}");
        for (a, b) in given.0.iter().zip(&again.0) {
            let is_there = [0, 1].iter().all(|&end| a.2[end].abs_diff_eq(b.2[end], 5e-5));
            assert!((a.0, a.1) == (b.0, b.1) && is_there && (a.3 - b.3).abs() < 1e-5, "{a:?}\n{b:?}\n{text}");
        }
        for (a, b) in given.1.iter().zip(&again.1) {
            assert!(a.pose(1.0).abs_diff_eq(b.pose(1.0), 1e-4), "{text}");
        }
    }

    /// Each of `ranges` set or not.
    fn some(ranges: &[(Parameter, Range<f64>)]) -> impl Strategy<Value = Vec<(Parameter, f64)>> + use<> {
        let value = |(parameter, range): &(Parameter, Range<f64>)| {
            let whole = parameter.measure() == Measure::Count;
            let value = range.clone().prop_map(move |value| if whole { value.floor() } else { value });
            prop::option::weighted(0.3, (Just(*parameter), value))
        };
        ranges.iter().map(value).collect::<Vec<_>>().prop_map(|all| all.into_iter().flatten().collect())
    }

    fn of_panels() -> impl Strategy<Value = Vec<(Parameter, f64)>> {
        some(&[
            (PanelDepth, 0.03..0.06),
            (PanelWidth, 0.3..0.7),
            (FrameDepth, 0.03..0.08),
            (FrameThickness, 0.03..0.06),
            (GlassThickness, 0.004..0.02),
            (StileWidth, 0.04..0.06),
            (LeftStileWidth, 0.02..0.07),
            (RightStileWidth, 0.02..0.07),
            (TopRailWidth, 0.02..0.1),
            (BottomRailWidth, 0.02..0.1),
            (GlazingColumns, 1.0..3.0),
            (GlazingRows, 1.0..4.0),
            (HandleHeight, 0.9..1.1),
        ])
    }

    fn any_panel() -> impl Strategy<Value = Panel> {
        let panel = prop_oneof![
            select(DoorPanelOperation::ALL).prop_map(Panel::leaf),
            select(WindowPanelOperation::ALL).prop_map(Panel::sash),
            select(Covering::ALL).prop_map(Panel::covering),
        ];
        (panel, select(Position::ALL), of_panels()).prop_map(|(panel, position, values)| {
            values.into_iter().fold(panel.at(position), |panel, (key, value)| panel.with(key, value))
        })
    }

    fn any_grid() -> impl Strategy<Value = Cell> {
        let fill = prop_oneof![
            select(vec![Cell::glazing(), Cell::panel(), Cell::empty()]),
            select(Covering::ALL).prop_map(Cell::covering),
            select(WindowPanelOperation::ALL).prop_map(Cell::sash),
            select(DoorOperation::ALL).prop_map(Cell::leaves),
        ];
        fill.prop_recursive(2, 6, 3, |inner| {
            let cell = (inner, 0..3, 0.3..0.5, of_panels()).prop_map(|(cell, size, amount, values)| {
                let cell = values.into_iter().fold(cell, |cell, (key, value)| cell.with(key, value));
                [cell.clone().with_length(amount), cell.clone().with_share(amount), cell][size as usize]
                    .clone()
            });
            (prop::collection::vec(cell, 2..4), any::<bool>(), prop::option::of(0.0..0.08)).prop_map(
                |(cells, across, bar)| {
                    let row = if across { Cell::across(cells) } else { Cell::up(cells) };
                    bar.into_iter().fold(row, Cell::with_bar)
                },
            )
        })
    }

    /// A ring of lines and shallow arcs.
    fn any_contour() -> impl Strategy<Value = Contour> {
        prop::collection::vec((1.2..1.6, prop::option::of(0.02..0.25)), 4..8).prop_map(|corners| {
            let turn = std::f64::consts::TAU / corners.len() as f64;
            let at = |i: usize| DVec2::from_angle(turn * i as f64 + 0.3) * corners[i % corners.len()].0;
            Contour::new(
                (0..corners.len()).map(|i| Segment::bulged(at(i), at(i + 1), corners[i].1.unwrap_or(0.0))),
            )
        })
    }

    fn any_spec() -> impl Strategy<Value = Spec> {
        let bare = prop_oneof![
            select(DoorOperation::ALL).prop_map(Spec::door),
            select(Partitioning::ALL).prop_map(Spec::window)
        ];
        let values = some(&[
            (HeadRise, 0.3..0.9),
            (WallThickness, 0.1..0.4),
            (WallOffset, -0.1..0.1),
            (LiningThickness, 0.03..0.08),
            (LiningDepth, 0.06..0.2),
            (LiningOffset, -0.05..0.1),
            (LiningToPanelOffsetX, 0.01..0.06),
            (LiningToPanelOffsetY, -0.02..0.08),
            (ThresholdThickness, 0.01..0.04),
            (TransomOffset, 0.7..2.2),
            (TransomThickness, 0.0..0.08),
            (CasingThickness, 0.04..0.1),
            (CasingDepth, 0.01..0.03),
            (MullionThickness, 0.0..0.08),
            (FirstMullionOffset, 0.25..1.4),
            (FirstTransomOffset, 0.25..0.4),
            (SillDepth, 0.02..0.06),
        ]);
        let outline = (prop::option::of(select(Outline::ALL)), prop::option::weighted(0.2, any_contour()));
        let fills = (prop::collection::vec(any_panel(), 0..4), prop::option::of(any_grid()));
        (bare, (1.8..2.6, 2.6..3.0), values, of_panels(), outline, fills).prop_map(
            |(spec, (width, height), values, of_panels, (outline, contour), (panels, grid))| {
                let mut spec = outline.into_iter().fold(spec.with_size(width, height), Spec::with_outline);
                values.into_iter().chain(of_panels).for_each(|(key, value)| spec.set(key, Some(value)));
                let spec = panels.into_iter().fold(spec, Spec::with_panel);
                grid.into_iter().fold(contour.into_iter().fold(spec, Spec::with_contour), Spec::with_grid)
            },
        )
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 400, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..ProptestConfig::default()
        })]

        #[test]
        fn any_spec_is_read_back(spec in any_spec()) {
            prop_assume!(spec.layout().is_ok());
            assert_builds_the_same(&spec);
        }
    }

    #[test]
    fn the_sample_catalogue_is_read_back_with_preset_and_with_free_outlines() {
        for element in read(include_str!("../../examples/catalogue.toml")).elements() {
            let (spec, layout) = (element.spec().unwrap(), element.layout().unwrap());
            assert_builds_the_same(spec);
            assert_builds_the_same(&spec.clone().with_contour(layout.outline()));
        }
    }

    #[test]
    fn shares_above_one_keep_their_proportion() {
        let leaf = |share| Panel::leaf(DoorPanelOperation::Swinging).with(PanelWidth, share);
        let pair = Spec::door(DoorOperation::DoubleDoorSingleSwing);
        assert_builds_the_same(&pair.with_panel(leaf(60.0)).with_panel(leaf(40.0)));
    }

    #[test]
    fn the_text_is_short_and_names_are_unique() {
        let lights =
            [vec![Cell::glazing(); 4], vec![Cell::sash(WindowPanelOperation::TopHung).with_length(0.6)]];
        let spec = &Spec::window(Partitioning::NotDefined)
            .with_size(4.0, 0.9000000001)
            .with_grid(Cell::across(lights.concat()).with_bar(0.05));
        let named = |name| NamedType { name, spec, comment: Some("within\n2 mm".into()) };
        let expected = r#"format = 1
unit = "mm"

# within 2 mm
[[window]]
Name = "36\" light"
Width = 4000
Height = 900
Grid.bar = 50
Grid.across = [{ repeat = 4, fill = "glazing" }, { fill = "TOPHUNG", length = 600 }]
"#;
        assert_eq!(to_toml(&[named("36\" light")]), expected);
        let model = read(&to_toml(&["A\\b", "a\\B", "A\\b (2)", " "].map(named)));
        let names: Vec<_> = model.elements().iter().filter_map(|element| element.name()).collect();
        assert_eq!(names, ["A\\b", "a\\B (2)", "A\\b (2) (2)", "window"]);
    }
}

//! Real models, against what other readers agree on. These tests are ignored unless asked for, and
//! then need `JAMB_CORPUS` to name the corpus folder.

mod documents;
mod edits;
mod glass;
mod invariance;
mod laws;
mod oddities;
#[path = "../product/one_count.rs"]
mod one_count;
#[path = "../product/one_size.rs"]
mod one_size;
mod recognition;

use jamb::kernel::glam::{DVec2, DVec3};
use jamb::kernel::{Kind, Mesh, Operation, Preference, Role, Source};
use jamb::{Code, DrawingOptions, Element, Model, Options, Symbols};
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::path::PathBuf;

type Row = HashMap<String, String>;

fn folder() -> PathBuf {
    std::env::var_os("JAMB_CORPUS").expect("JAMB_CORPUS must name the corpus folder").into()
}

fn every_file() -> Vec<PathBuf> {
    let files =
        ["files", "more/files"].map(|files| folder().join(files).read_dir().expect("the corpus is missing"));
    let mut paths: Vec<PathBuf> = files.into_iter().flatten().map(|file| file.unwrap().path()).collect();
    paths.retain(|path| !path.ends_with(".DS_Store"));
    paths.sort();
    assert!(!paths.is_empty(), "the corpus is empty");
    paths
}

/// One element of each type that is a body, with its place in the model.
fn types_of_bodies(model: &Model) -> impl Iterator<Item = (usize, &Element)> {
    let mut seen = std::collections::HashSet::new();
    model.elements().iter().enumerate().filter(move |(_, element)| {
        let size = element.size().map(|size| size.map(|size| (size * 100.0).round() as i64));
        let mesh = element.shape().filter(|_| element.layout().is_none());
        mesh.is_some_and(|(mesh, _)| {
            seen.insert((element.type_name(), element.operation(), size, mesh.triangles().len()))
        })
    })
}

/// How figures fare against a judge.
#[derive(Default)]
struct Tally {
    right: usize,
    unknown: usize,
    wrong: Vec<String>,
}

impl Tally {
    fn add(&mut self, is_right: Option<bool>, name: impl FnOnce() -> String) {
        match is_right {
            Some(true) => self.right += 1,
            Some(false) => self.wrong.push(name()),
            None => self.unknown += 1,
        }
    }

    /// It must be a row of the manual, under this `title`.
    fn assert_published(&self, title: &str) {
        let counts = [self.right, self.unknown, self.wrong.len()];
        let all: usize = counts.iter().sum();
        let shares = counts.map(|count| format!("{count} ({:.0} %)", 100.0 * count as f64 / all as f64));
        assert_published(&format!("| {title} | {all} | {} |", shares.join(" | ")), &self.wrong);
    }
}

fn assert_published(text: &str, misses: &[String]) {
    println!("{text}\n{}", misses.join("\n"));
    assert!(include_str!("../../docs/recognition.md").contains(text), "the manual lacks {text}");
}

/// The rows of this table in both folders.
fn table(name: &str) -> Vec<Row> {
    let rows = |folder: PathBuf| -> Vec<Row> {
        let text = std::fs::read_to_string(folder.join(name)).expect("the corpus is missing");
        let mut lines = text.lines().map(|line| line.split('\t').map(String::from));
        let head: Vec<_> = lines.next().unwrap().collect();
        lines.map(|cells| head.iter().cloned().zip(cells).collect()).collect()
    };
    let rows = [folder(), folder().join("more")].map(rows).concat();
    assert!(!rows.is_empty(), "{name} has no rows");
    rows
}

fn path(file: &str) -> PathBuf {
    let paths = ["files", "more/files"].map(|files| folder().join(files).join(file));
    paths.into_iter().find(|path| path.exists()).expect("the corpus is missing")
}

fn raw(file: &str) -> jamb_ifc::Ifc {
    jamb_ifc::Ifc::read(std::fs::read(path(file)).unwrap(), 0.001).unwrap()
}

/// The doors and windows that are only pieces of others.
fn pieces(file: &str) -> Vec<jamb_ifc::Product> {
    let ifc = raw(file);
    let ids: BTreeSet<u64> = ifc.occurrences().into_iter().flat_map(|id| ifc.pieces(id)).collect();
    ids.into_iter().filter_map(|id| ifc.product(id)).collect()
}

fn by_file(name: &str) -> BTreeMap<String, Vec<Row>> {
    let mut files = BTreeMap::<_, Vec<_>>::new();
    table(name).into_iter().for_each(|row| files.entry(row["file"].clone()).or_default().push(row));
    files
}

fn open(file: &str, source: Preference, symbols: Symbols) -> Model {
    let mut options = Options::default();
    (options.source, options.symbols) = (source, symbols);
    Model::open(path(file), &options).unwrap()
}

fn auto(file: &str) -> Model {
    open(file, Preference::Auto, Symbols::Auto)
}

fn element(model: &Model, id: u64) -> &Element {
    model.elements().iter().find(|element| element.id() == Some(id)).unwrap()
}

fn numbers<const N: usize>(row: &Row, names: [&str; N]) -> [f64; N] {
    names.map(|name| row[name].parse().unwrap())
}

fn bounds(points: impl Iterator<Item = DVec3> + Clone) -> [DVec3; 2] {
    [DVec3::min, DVec3::max].map(|pick| points.clone().reduce(pick).unwrap_or(DVec3::NAN))
}

fn stated_bounds(row: &Row) -> [DVec3; 2] {
    [["xmin", "ymin", "zmin"], ["xmax", "ymax", "zmax"]].map(|names| numbers(row, names).into())
}

fn area(mesh: &Mesh) -> f64 {
    mesh.triangles()
        .iter()
        .map(|triangle| triangle.map(|i| mesh.point(i)))
        .map(|[a, b, c]| (b - a).cross(c - a).length() / 2.0)
        .sum()
}

#[test]
#[ignore = "needs the corpus"]
fn every_file_opens_with_its_counts_and_each_door_is_on_one_plan() {
    for row in table("manifest.tsv") {
        let (file, model) = (&row["name"], auto(&row["name"]));
        let listed = model.elements().iter().filter(|element| !element.is_type()).map(Element::kind);
        let kinds: Vec<Kind> = listed.chain(pieces(file).iter().map(jamb_ifc::Product::kind)).collect();
        let count = |kind: Kind| kinds.iter().filter(|&&own| own == kind).count() as f64;
        assert_eq!([count(Kind::Door), count(Kind::Window)], numbers(&row, ["doors", "windows"]), "{file}");
        let failed: Vec<_> = model
            .elements()
            .iter()
            .filter(|element| element.has_failed())
            .map(|element| element.findings())
            .collect();
        assert!(failed.is_empty(), "{file}: {failed:?}");
        let plans = model.plans(&DrawingOptions::default());
        // One model gives its wall an axis placement where an object placement belongs.
        let mut warnings = plans.iter().flat_map(|plan| &plan.warnings);
        assert_eq!(warnings.find(|warning| !warning.contains("IfcAxis2Placement3D #14 ")), None, "{file}");
        let mut drawn: Vec<_> = plans
            .iter()
            .flat_map(|plan| &plan.figures)
            .filter(|figure| !figure.symbol.strokes.is_empty())
            .map(|figure| &*figure.global_id)
            .collect();
        let mut wanted: Vec<_> = model
            .elements()
            .iter()
            .filter(|element| element.source() != Source::None)
            .map(Element::global_id)
            .collect();
        drawn.sort_unstable();
        wanted.sort_unstable();
        // A tall window may be in several plans.
        let is_window =
            |id: &str| model.elements().iter().any(|it| it.global_id() == id && it.kind() == Kind::Window);
        [&mut drawn, &mut wanted].into_iter().for_each(|ids| ids.dedup_by(|a, b| a == b && is_window(a)));
        assert!(drawn == wanted, "{file}: {:?}", wanted.iter().find(|id| !drawn.contains(id)));
    }
}

#[test]
#[ignore = "needs the corpus"]
fn explicit_bodies_match_what_other_readers_agree_on() {
    let (mut rows_with_figures, mut misses) = (0, Vec::new());
    for (file, rows) in by_file("elements.tsv") {
        let model = open(&file, Preference::Explicit, Symbols::Auto);
        let mut options = Options::default();
        options.only = pieces(&file).into_iter().map(|piece| piece.global_id).collect();
        let pieces = (!options.only.is_empty()).then(|| Model::open(path(&file), &options).unwrap());
        for row in rows.iter().filter(|row| !row["area"].is_empty()) {
            let mut all = model.elements().iter().chain(pieces.iter().flat_map(Model::elements));
            let mesh =
                all.find(|it| it.id() == row["id"].parse().ok()).unwrap().mesh(0.0).unwrap_or_default();
            let (found, stated) = (bounds(mesh.points()), stated_bounds(row));
            let (distance, ratio) = (
                (found[0] - stated[0]).abs().max((found[1] - stated[1]).abs()).max_element(),
                area(&mesh) / numbers(row, ["area"])[0],
            );
            rows_with_figures += 1;
            if !(distance <= 0.003 && (ratio - 1.0).abs() <= 0.02) {
                misses.push(format!("{file} #{}: {distance:.4} m off, area times {ratio:.3}", row["id"]));
            }
        }
    }
    println!("{} of {rows_with_figures} miss:\n{}", misses.len(), misses.join("\n"));
    assert!(misses.len() * 500 <= rows_with_figures);
}

#[test]
#[ignore = "needs the corpus"]
fn generated_swings_match_the_stored_ones() {
    let (mut count, mut misses) = (0, Vec::new());
    for (file, rows) in by_file("swings.tsv") {
        let [generated, stored] =
            [Symbols::Generated, Symbols::Auto].map(|symbols| open(&file, Preference::Auto, symbols));
        for row in &rows {
            let id = row["id"].parse().unwrap();
            let [centre, middle] =
                [["centre_x", "centre_y"], ["mid_x", "mid_y"]].map(|names| DVec2::from(numbers(row, names)));
            let has_it = |model: &Model, within: f64| {
                let same_way = |swing: &jamb::kernel::Swing| {
                    (swing.arc().at(0.5) - swing.hinge).angle_to(middle - centre).abs() < 0.7
                };
                element(model, id)
                    .plan()
                    .swings
                    .iter()
                    .any(|swing| swing.hinge.distance(centre) <= within && same_way(swing))
            };
            assert!(has_it(&stored, 0.06), "{file} #{id} loses its stored arc");
            if matches!(element(&generated, id).operation(), Operation::Door(operation) if operation.swings())
            {
                count += 1;
                misses.extend((!has_it(&generated, 0.15)).then(|| format!("{file} #{id}")));
            }
        }
    }
    println!("{} of {count} miss:\n{}", misses.len(), misses.join("\n"));
    assert!(misses.len() * 50 <= count);
}

#[test]
#[ignore = "needs the corpus"]
fn parameters_stand_where_the_exporters_own_body_does() {
    for file in ["archicad20-fzk-haus.ifc", "archicad11-institute.ifc"] {
        let model = auto(file);
        for row in by_file("elements.tsv")[file].iter().filter(|row| row["precedence"].starts_with('T')) {
            let element = element(&model, row["id"].parse().unwrap());
            assert_eq!(element.source(), Source::Parameters, "{file}: {element}");
            if !row["area"].is_empty() {
                let (found, stated) = (bounds(element.mesh(0.0).unwrap().points()), stated_bounds(row));
                let apart = found[0].midpoint(found[1]).distance(stated[0].midpoint(stated[1]));
                assert!(apart < 0.16, "{file}: {element} is {apart} m from its body");
            }
        }
    }
    let moved = auto("archicad20-fzk-haus.ifc");
    assert!(element(&moved, 17468).findings().iter().any(|finding| finding.code == Code::LiningMoved));
    assert_eq!(
        element(&moved, 23024).layout().unwrap().parts().filter(|part| part.role() == Role::Sash).count(),
        2
    );
}

#[test]
#[ignore = "needs the corpus"]
fn a_renga_door_from_its_parameters_is_its_own_body() {
    let [built, own] = [Preference::Parameters, Preference::Explicit]
        .map(|source| open("renga48-apartment.ifc", source, Symbols::Auto));
    let door = element(&built, 1208);
    let span = |role: Role| {
        door.layout()
            .unwrap()
            .parts()
            .filter(|part| part.role() == role)
            .map(|part| part.bounds().map(|corner| (corner * 1e3).round().as_ivec3().to_array()))
            .collect::<Vec<_>>()
    };
    assert_eq!(span(Role::Lining), [[[0, 95, 0], [900, 170, 2100]]]);
    assert_eq!(span(Role::Casing), [[[-35, -10, 0], [935, 0, 2135]], [[-35, 170, 0], [935, 180, 2135]]]);
    assert_eq!(span(Role::Leaf)[0].map(|corner| corner[1]), [120, 170]);
    let [a, b] = [door, element(&own, 1208)].map(|door| bounds(door.mesh(0.0).unwrap().points()));
    assert!(a[0].abs_diff_eq(b[0], 0.003) && a[1].abs_diff_eq(b[1], 0.003), "{a:?} {b:?}");
}

#[test]
#[ignore = "needs the corpus"]
fn elements_with_no_body_sit_in_their_openings() {
    for (file, least) in
        [("allplan-smiley-west.ifc", 40), ("archicad9-3salles-ifc2x2.ifc", 1), ("xml-six-spaces.ifcxml", 1)]
    {
        let ifc = raw(file);
        let model = auto(file);
        let built: Vec<_> = model.elements().iter().filter(|element| element.layout().is_some()).collect();
        assert!(
            built.iter().filter(|element| element.source() == Source::Parameters).count() >= least,
            "{file}"
        );
        for element in built {
            let opening = ifc
                .world_body(ifc.opening(&ifc.product(element.id().unwrap()).unwrap()).unwrap(), false)
                .unwrap()
                .unwrap();
            let into_frame = element.placement().unwrap().affine().inverse() * opening.transform;
            let ([low, high], layout) =
                (bounds(opening.shape.mesh.transformed(&into_frame).points()), element.layout().unwrap());
            let fills = low
                .x
                .abs()
                .max(low.z.abs())
                .max((high.x - layout.width()).abs())
                .max((high.z - layout.height()).abs())
                < 0.003;
            let middle = layout.lining_span()[0].midpoint(layout.lining_span()[1]);
            assert!(
                fills && (low.y..=high.y).contains(&middle),
                "{file}: {element} at {middle} in {low} to {high}"
            );
        }
    }
}

#[test]
#[ignore = "needs the corpus"]
fn round_windows_are_round() {
    let model = open("archicad11-fzk-haus.ifc", Preference::Parameters, Symbols::Auto);
    let outlines = model.elements().iter().filter_map(|element| Some(element.layout()?.outline()));
    let round: Vec<_> =
        outlines.filter(|outline| outline.segments().iter().all(|segment| segment.is_arc())).collect();
    assert_eq!(round.len(), 2);
    assert!(round.iter().all(|outline| {
        (outline.area() / outline.bounds().size().element_product() - std::f64::consts::FRAC_PI_4).abs()
            < 1e-3
    }));
}

#[test]
#[ignore = "needs the corpus"]
fn broken_schema_rules_are_caught() {
    let mut options = Options::default();
    options.types = true;
    for (file, code) in [
        ("synthetic-ifc4x3-door-type.ifc", Code::StrayUserName),
        ("synthetic-ifc4x3-swing-fixed.ifc", Code::StrayUserName),
        ("synthetic-ifc4x3-triple-panel.ifc", Code::StrayUserName),
        ("synthetic-ifc4x3-window-type.ifc", Code::OperationOnOccurrence),
        ("synthetic-lining-rule-fail.ifc", Code::DepthWithoutThickness),
    ] {
        let model = Model::open(path(file), &options).unwrap();
        let check = model.check(&Default::default());
        assert!(check.findings().any(|(_, finding)| finding.code == code), "{file}");
    }
}

#[test]
#[ignore = "needs the corpus"]
fn arcs_that_contradict_their_operation_are_found() {
    for (file, id) in [("revit2014-lantern-hollow-feet.ifc", 19792), ("bonsai-project0-openings.ifc", 1980)] {
        let model = auto(file);
        let check = model.check(&Default::default());
        let found = check.findings().filter(|(_, finding)| finding.code == Code::ArcContradictsOperation);
        assert_eq!(found.map(|(element, _)| element.id()).collect::<Vec<_>>(), [Some(id)], "{file}");
    }
}

#[test]
#[ignore = "needs the corpus"]
fn no_element_has_two_sizes() {
    let mut misses = Vec::new();
    for path in every_file() {
        let model = Model::open(&path, &Options::default()).unwrap();
        misses.extend(
            one_size::disagreements(&model).into_iter().map(|miss| format!("{}: {miss}", path.display())),
        );
    }
    assert!(misses.is_empty(), "{}", misses.join("\n"));
}

#[test]
#[ignore = "needs the corpus"]
fn bodies_off_the_standard_frame_have_their_own_sizes() {
    for (file, id, size) in [
        ("freecad-testhouse.ifc", 13569, [800, 2100]),
        ("freecad-lantern-hollow.ifc", 2677, [813, 2032]),
        ("homemaker-ifc-demo.ifc", 209, [910, 1820]),
        ("homemaker-library.ifc", 10793, [625, 1820]),
        ("revit2011-duplex.ifc", 23162, [1173, 1225]),
        ("revit2014-testhouse.ifc", 1105, [1400, 800]),
        ("revit2014-testhouse.ifc", 30299, [800, 800]),
        ("revit2014-testhouse.ifc", 30545, [800, 800]),
        ("revit2014-testhouse.ifc", 30946, [800, 2100]),
        ("revit2014-testhouse.ifc", 31784, [800, 2100]),
        ("revit2018-duplex.ifc", 25083, [1173, 1225]),
        ("revit2020-project-location.ifc", 62609, [1078, 1078]),
        ("revit2021-windows1.ifc", 567, [1400, 1400]),
    ] {
        let found = element(&auto(file), id).size().map(|size| (size.unwrap() * 1e3).round() as i64);
        assert_eq!(found, size, "{file} #{id}");
    }
}

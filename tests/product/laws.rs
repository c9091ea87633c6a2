//! What is concluded from a body is right, or says that it is unknown.

use crate::boxes::*;
use crate::fixture::*;
use jamb::kernel::{Apex, Pen, Preference};
use jamb::{Basis, CheckOptions, Code, Fact, Model};

const LEFT: &str = "SINGLE_SWING_LEFT";
const SLAB: Ends = [[50, 850], [76, 120], [0, 2050]];

/// In thousandths.
fn rounded(fact: Fact<f64>) -> Option<(i32, Basis)> {
    fact.value().map(|value| (value * 1e3).round() as i32).zip(fact.basis())
}

fn glass(body: &Boxes) -> Option<(i32, Basis)> {
    rounded(body.open().elements()[0].quantities().glass_area)
}

pub fn found(model: &Model, options: &CheckOptions) -> Vec<Code> {
    model.check(options).findings().map(|(_, finding)| finding.code).collect()
}

pub fn casement(fill: (i32, Look)) -> Boxes {
    Boxes::window(1200, 1400).lined(PAINT).sash([[50, 1150], [40, 120], [50, 1350]], 70, PAINT, fill)
}

fn glazed_door(fill: Look) -> Boxes {
    Boxes::door(900, 2100, LEFT).lined(PAINT).sash(SLAB, 120, OAK, (10, fill))
}

pub fn pair(operation: &'static str) -> Boxes {
    Boxes::door(1700, 2100, operation)
        .lined(PAINT)
        .with_all([[52, 849], [851, 1648]].map(|x| [x, [76, 120], [5, 2048]]), OAK)
}

#[test]
fn glass_is_told_by_whole_words_or_by_the_list_of_materials() {
    for name in ["Glass", "玻璃", "유리", "Lasi", "Sklo"] {
        assert_eq!(glass(&glazed_door(Look(name, 0.0))), Some((1014, Basis::Measured)), "{name}");
    }
    for name in ["Fiberglass, white", "Glasgow Oak"] {
        let flush = Boxes::door(900, 2100, LEFT).lined(PAINT).with(SLAB, Look(name, 0.0));
        assert_eq!(glass(&flush), Some((0, Basis::Measured)), "{name}");
    }
    let blue = glazed_door(Look("Blue", 0.0));
    assert_eq!(glass(&blue), Some((0, Basis::Inferred)));
    assert_eq!(glass(&blue.made_of(&["Oak", "Glass"])), Some((1014, Basis::Inferred)));
}

#[test]
fn glass_behind_glass_counts_once() {
    let whole = Some((1114, Basis::Measured));
    let screen = [[40, 1160], [0, 12], [40, 1360]];
    assert_eq!(
        glass(&casement((24, GLASS)).sash([[50, 1150], [260, 320], [50, 1350]], 70, PAINT, (4, GLASS))),
        whole
    );
    for name in ["Insect mesh", "Grey"] {
        assert_eq!(
            glass(&casement((24, GLASS)).sash(screen, 25, STEEL, (1, Look(name, 0.5)))),
            whole,
            "{name}"
        );
    }
    let blades = (0..10)
        .map(|at| [[50, 1150], [40 + 10 * (at % 2), 46 + 10 * (at % 2)], [50 + 127 * at, 207 + 127 * at]]);
    assert_eq!(
        glass(&Boxes::window(1200, 1400).lined(PAINT).with_all(blades, GLASS)),
        Some((1430, Basis::Measured))
    );
}

#[test]
fn finding_no_glass_is_not_measuring_none() {
    assert_eq!(glass(&casement((44, PAINT))), Some((1114, Basis::Inferred)));
    assert_eq!(glass(&casement((80, PAINT))), None);
    assert_eq!(glass(&Boxes::door(900, 2100, LEFT).lined(PAINT).ring(SLAB, 120, OAK)), None);
}

#[test]
fn glass_is_at_most_the_outline() {
    assert_eq!(glass(&Boxes::window(1000, 1000).with([[-50, 1050], [0, 10], [-50, 1050]], GLASS)), None);
}

#[test]
fn a_leaf_of_stepped_layers_is_one_solid_leaf() {
    let layer = |step: i32, y: [i32; 2]| [[45 + step, 855 - step], y, [0, 2055 - step]];
    let layers = [layer(0, [30, 50]), layer(15, [50, 100]), layer(30, [100, 120])];
    let model = Boxes::door(900, 2100, LEFT)
        .arch([[0, 900], [30, 120], [0, 2100]], 40, NONE)
        .with_all(layers, NONE)
        .open();
    let door = &model.elements()[0];
    assert_eq!(door.quantities().leaf_widths.as_ref().value().map(Vec::len), Some(1));
    assert_eq!((door.plan().swings.len(), door.quantities().glass_area.value()), (1, Some(0.0)));
}

#[test]
fn a_pair_does_not_open_through_its_stops() {
    let model = pair("DOUBLE_DOOR_SINGLE_SWING").arch([[50, 1650], [120, 160], [0, 2050]], 18, PAINT).open();
    let swings = model.elements()[0].plan().swings;
    assert!(swings.len() == 2 && swings.iter().all(|swing| swing.open.y < 0.0));
    assert_eq!(codes(&model.elements()[0]), [Code::BodyContradictsOperation]);
}

#[test]
fn a_leaf_under_a_track_slides() {
    let barn = Boxes::door(900, 2100, "NOTDEFINED")
        .with([[-50, 950], [215, 255], [10, 2150]], OAK)
        .with([[-1000, 1000], [200, 230], [2170, 2210]], STEEL)
        .with([[860, 880], [255, 295], [900, 1200]], STEEL)
        .open();
    assert!(barn.elements()[0].plan().swings.is_empty());
    assert_eq!(rounded(barn.elements()[0].quantities().clear_width), Some((900, Basis::Inferred)));
}

#[test]
fn a_pocket_door_that_fills_no_opening_is_in_no_wall() {
    let pocket = Boxes::door(1330, 2150, "NOTDEFINED")
        .with_all(
            [
                [[0, 50], [0, 120], [0, 2100]],
                [[50, 650], [0, 120], [2050, 2100]],
                [[0, 1330], [25, 95], [2100, 2150]],
            ],
            PAINT,
        )
        .with_all([[0, 35], [85, 120]].map(|y| [[650, 700], y, [0, 2100]]), PAINT)
        .with_all([[25, 33], [87, 95]].map(|y| [[700, 1330], y, [0, 2100]]), STEEL)
        .with([[250, 875], [42, 78], [5, 2048]], OAK);
    let mut file = File::new();
    pocket.add_to(&mut file);
    file.host(&[], [0.7, 2.1]);
    assert_eq!(found(&file.open(), &CheckOptions::default()), []);
    assert_eq!(rounded(file.open().elements()[0].quantities().clear_width), Some((600, Basis::Inferred)));
}

#[test]
fn a_size_that_neither_body_nor_opening_has_is_not_scheduled() {
    let cased = Boxes::door(1010, 2000, LEFT).with([[0, 800], [149, 200], [0, 2000]], OAK).arch(
        [[-76, 876], [-25, 0], [0, 2076]],
        76,
        PAINT,
    );
    let mut file = File::new();
    let id = cased.add_to(&mut file);
    file.host(&[&id], [0.8, 2.0]);
    let model = file.open();
    assert_eq!(rounded(model.elements()[0].quantities().width), Some((800, Basis::Measured)));
    assert_eq!(found(&model, &CheckOptions::default()), [Code::SizeDiffersFromOpening]);
}

#[test]
fn a_window_that_opens_by_its_name_has_its_marks() {
    let marks = |name| {
        let strokes = casement((24, GLASS)).named(name).open().elements()[0].elevation(Apex::Latch).strokes;
        strokes.iter().filter(|stroke| stroke.pen == Pen::Dashed).count()
    };
    assert_eq!(["Awning 1200", "Fixed 1200", "Casement 1200"].map(marks), [1, 0, 0]);
}

#[test]
fn a_body_has_the_figures_of_the_parameters_that_it_was_built_from() {
    let leaf =
        "[[door]]\nOperation = 'SINGLE_SWING_LEFT'\nWidth = 1000\nLiningThickness = 50\nStileWidth = 230";
    let fixed = "[[door]]\nOperation = 'SWING_FIXED_LEFT'\nWidth = 1400\nLiningThickness = 50";
    let unit = "[[window]]\nPanelOperation = 'TOPHUNG'\nWidth = 600\nHeight = 1000\nLiningThickness = 50\nGlazing = '4-16-4'";
    let figures = |text: String, source| {
        let model = try_open(text, |options| {
            options.source = source;
            let thermal = &mut options.thermal;
            [thermal.ug, thermal.uf, thermal.upanel, thermal.psi] = [1.0, 2.0, 1.0, 0.0].map(Some);
        });
        let [leaf, fixed, unit] =
            [0, 1, 2].map(|at| model.as_ref().unwrap().elements()[at].quantities().clone());
        [leaf.u_value_calculated, fixed.clear_width, unit.glass_area].map(|fact| rounded(fact).unwrap().0)
    };
    let catalogue = format!("format = 1\n{leaf}\n{fixed}\n{unit}");
    let ifc = crate::writing::as_ifc(&open(catalogue.clone()), Some(jamb::Schema::Ifc2x3));
    assert_eq!(
        [figures(catalogue, Preference::Auto), figures(ifc, Preference::Explicit)],
        [[1667, 610, 320]; 2]
    );
}

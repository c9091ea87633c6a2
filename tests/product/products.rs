//! Ordinary products that are less plain than a leaf in a lining. Their right figures follow from their
//! dimensions. Run with `--nocapture`, it prints the manual's shares.

use crate::boxes::*;
use jamb::{Basis, Fact};

const LEFT: &str = "SINGLE_SWING_LEFT";
const PAIR: &str = "DOUBLE_DOOR_SINGLE_SWING";
const SILENT: &str = "NOTDEFINED";
const UNIT: (i32, Look) = (24, GLASS);

struct Product {
    name: &'static str,
    body: Boxes,
    /// In square metres.
    glass: f64,
    /// In millimetres. A window has neither.
    leaves: &'static [i32],
    clear_width: Option<i32>,
}

fn door(name: &'static str, body: Boxes, glass: f64, leaves: &'static [i32], clear_width: i32) -> Product {
    Product { name, body, glass, leaves, clear_width: Some(clear_width) }
}

fn window(name: &'static str, body: Boxes, glass: f64) -> Product {
    Product { name, body, glass, leaves: &[], clear_width: None }
}

fn swinging_doors() -> Vec<Product> {
    let single = |look| Boxes::door(1000, 2100, LEFT).lined(look);
    let slab = [[50, 950], [76, 120], [5, 2050]];
    let flush = || single(PAINT).with(slab, OAK).levers(860, slab[1], STEEL);
    let pair = || Boxes::door(1700, 2100, PAIR).lined(PAINT);
    let louvres = (0..28).map(|at| [[170, 830], [86, 110], [125 + 65 * at, 160 + 65 * at]]);
    let planks = (0..6).map(|at| [[50 + 150 * at, 200 + 150 * at], [98, 120], [5, 2050]]);
    let ledges = [250, 1000, 1750].map(|z| [[80, 920], [76, 98], [z, z + 150]]);
    let halves = [[5, 1020], [1025, 2050]].map(|z| [[50, 950], [76, 120], z]);
    vec![
        door(
            "kick plates and a closer",
            flush()
                .with_all([[74, 76], [120, 122]].map(|y| [[70, 930], y, [15, 315]]), STEEL)
                .with([[100, 350], [120, 175], [1970, 2030]], STEEL),
            0.0,
            &[900],
            856,
        ),
        door(
            "panic bar",
            single(STEEL).with(slab, PAINT).with([[130, 900], [6, 76], [980, 1040]], STEEL),
            0.0,
            &[900],
            856,
        ),
        door("planted stops", flush().arch([[50, 950], [40, 76], [0, 2050]], 15, PAINT), 0.0, &[900], 841),
        door(
            "mirror on a flush leaf",
            flush().with([[250, 750], [120, 124], [400, 1800]], Look("Mirror", 0.0)),
            0.0,
            &[900],
            856,
        ),
        door(
            "half glazed, over a panel",
            single(PAINT)
                .ring(slab, 120, OAK)
                .with([[170, 830], [76, 120], [900, 1050]], OAK)
                .with([[170, 830], [90, 106], [125, 900]], OAK)
                .with([[170, 830], [95, 101], [1050, 1930]], GLASS),
            0.66 * 0.88,
            &[900],
            856,
        ),
        door("louvred leaf", single(PAINT).ring(slab, 120, OAK).with_all(louvres, OAK), 0.0, &[900], 856),
        door("ledged planks", single(PAINT).with_all(planks, OAK).with_all(ledges, OAK), 0.0, &[900], 856),
        door(
            "stable door",
            single(PAINT).with_all(halves, OAK).levers(860, slab[1], STEEL),
            0.0,
            &[900],
            856,
        ),
        door(
            "skins on a core",
            single(STEEL)
                .with_all([[60, 62], [118, 120]].map(|y| [[50, 950], y, [5, 2050]]), STEEL)
                .with([[50, 950], [62, 118], [5, 2050]], Look("Glass wool", 0.0)),
            0.0,
            &[900],
            840,
        ),
        door(
            "frameless glass on patches",
            single(STEEL)
                .with([[50, 950], [108, 120], [10, 2045]], GLASS)
                .with_all([[10, 60], [1995, 2045]].map(|z| [[50, 210], [98, 130], z]), STEEL)
                .with([[840, 870], [120, 190], [700, 1500]], STEEL),
            0.9 * 2.035 - 2.0 * 0.16 * 0.05,
            &[900],
            888,
        ),
        door(
            "side light and top light",
            Boxes::door(1500, 2600, LEFT)
                .lined(PAINT)
                .with(slab, OAK)
                .levers(860, slab[1], STEEL)
                .with([[50, 1450], [0, 120], [2050, 2100]], PAINT)
                .with([[950, 1000], [0, 120], [0, 2050]], PAINT)
                .with([[1000, 1450], [0, 120], [0, 100]], PAINT)
                .with([[1000, 1450], [48, 72], [100, 2050]], GLASS)
                .with([[50, 1450], [48, 72], [2100, 2550]], GLASS),
            0.45 * 1.95 + 1.4 * 0.45,
            &[900],
            856,
        ),
        door(
            "leaf and a half with an astragal",
            Boxes::door(1400, 2100, PAIR)
                .lined(PAINT)
                .with(slab, OAK)
                .with([[953, 1350], [76, 120], [5, 2050]], OAK)
                .with([[935, 975], [64, 76], [5, 2050]], OAK)
                .levers(860, slab[1], STEEL),
            0.0,
            &[900, 397],
            1200,
        ),
        door(
            "French doors behind a glass guard",
            pair()
                .sash([[50, 850], [60, 120], [5, 2050]], 100, PAINT, UNIT)
                .sash([[850, 1650], [60, 120], [5, 2050]], 100, PAINT, UNIT)
                .with([[-50, 1750], [-60, -40], [100, 1100]], GLASS),
            2.0 * 0.6 * 1.845,
            &[800, 800],
            1480,
        ),
        door(
            "two doors between hotel rooms",
            Boxes::door(1000, 2100, LEFT)
                .arch([[0, 1000], [0, 200], [0, 2100]], 50, PAINT)
                .with([[50, 950], [0, 44], [5, 2050]], OAK)
                .with([[50, 950], [156, 200], [5, 2050]], OAK)
                .with([[810, 910], [-55, 0], [1040, 1060]], STEEL)
                .with([[810, 910], [200, 255], [1040, 1060]], STEEL),
            0.0,
            &[900, 900],
            856,
        ),
        door(
            "glazed leaf with no styles",
            single(NONE).sash([[50, 950], [50, 120], [5, 2050]], 110, NONE, (36, NONE)),
            0.68 * 1.825,
            &[900],
            830,
        ),
    ]
}

fn other_doors() -> Vec<Product> {
    let sections = (0..4).map(|at| [[0, 2500], [120, 162], [530 * at, 530 * (at + 1)]]);
    let hung = |x: [i32; 2]| [x, [-55, -15], [10, 2150]];
    vec![
        door(
            "patio slider",
            Boxes::door(2400, 2100, "SLIDING_TO_LEFT")
                .lined(STEEL)
                .sash([[50, 1235], [10, 55], [5, 2050]], 70, STEEL, UNIT)
                .sash([[1165, 2350], [62, 107], [5, 2050]], 70, STEEL, UNIT),
            2.0 * 1.045 * 1.905,
            &[1185, 1185],
            1115,
        ),
        door(
            "pair of barn doors",
            Boxes::door(1600, 2100, SILENT)
                .with_all([[-50, 800], [800, 1650]].map(hung), OAK)
                .with([[-900, 2500], [-40, 0], [2170, 2210]], STEEL)
                .with_all([[730, 750], [850, 870]].map(|x| [x, [-95, -55], [900, 1200]]), STEEL),
            0.0,
            &[850, 850],
            1600,
        ),
        door(
            "sectional door",
            Boxes::door(2500, 2120, "ROLLINGUP")
                .with_all(sections, PAINT)
                .with_all([[-60, 0], [2500, 2560]].map(|x| [x, [120, 190], [0, 2120]]), STEEL),
            0.0,
            &[2500],
            2500,
        ),
        door(
            "cased opening with a saddle",
            Boxes::door(1000, 2100, SILENT)
                .lined(PAINT)
                .arch([[-40, 1040], [-18, 0], [0, 2140]], 80, PAINT)
                .arch([[-40, 1040], [120, 138], [0, 2140]], 80, PAINT)
                .with([[50, 950], [0, 120], [0, 10]], OAK),
            0.0,
            &[],
            900,
        ),
    ]
}

fn windows() -> Vec<Product> {
    let lined = |look| Boxes::window(1200, 1400).lined(look);
    let field = [[50, 1150], [50, 120], [50, 1350]];
    let casement = || lined(PAINT).sash(field, 70, PAINT, UNIT);
    let halves = |y: [i32; 2]| [[50, 600], [600, 1150]].map(|x| [x, y, [50, 1350]]);
    let pair = |boxes: Boxes| {
        halves([60, 120]).into_iter().fold(boxes, |all, own| all.sash(own, 60, PAINT, (6, GLASS)))
    };
    let whole = 0.96 * 1.16;
    vec![
        window(
            "three sheets and their spacers",
            lined(PAINT)
                .ring(field, 70, PAINT)
                .with_all([62, 82, 102].map(|y| [[120, 1080], [y, y + 4], [120, 1280]]), GLASS)
                .ring([[120, 1080], [66, 82], [120, 1280]], 10, STEEL),
            whole,
        ),
        window(
            "secondary glazing before a pair",
            pair(lined(PAINT)).sash([[50, 1150], [160, 185], [50, 1350]], 25, STEEL, (4, GLASS)),
            2.0 * 0.43 * 1.18,
        ),
        window(
            "coupled sashes",
            lined(PAINT).sash([[50, 1150], [10, 50], [50, 1350]], 60, PAINT, (4, GLASS)).sash(
                field,
                70,
                PAINT,
                (4, GLASS),
            ),
            whole,
        ),
        window(
            "clear roller blind",
            casement().with([[40, 1160], [140, 141], [500, 1380]], Look("Fabric", 0.4)),
            whole,
        ),
        window(
            "steel guard rails",
            casement().with_all([300, 500, 700].map(|z| [[-30, 1230], [-70, -50], [z, z + 20]]), STEEL),
            whole,
        ),
        window("shut shutters", casement().with_all(halves([-40, -10]), OAK), whole),
        window(
            "applied bars",
            casement()
                .with([[590, 610], [60, 73], [120, 1280]], PAINT)
                .with([[120, 1080], [60, 73], [690, 710]], PAINT),
            0.94 * 1.14,
        ),
        window(
            "double hung",
            lined(PAINT).sash([[50, 1150], [15, 60], [675, 1350]], 50, PAINT, (6, GLASS)).sash(
                [[50, 1150], [62, 107], [50, 725]],
                50,
                PAINT,
                (6, GLASS),
            ),
            2.0 * 1.0 * 0.575,
        ),
        window(
            "spandrel under a fixed light",
            lined(STEEL)
                .with([[50, 1150], [0, 120], [450, 500]], STEEL)
                .with([[50, 1150], [46, 74], [50, 450]], Look("Fibreglass panel", 0.0))
                .with([[50, 1150], [46, 74], [500, 1350]], GLASS),
            1.1 * 0.85,
        ),
        window(
            "opaque Isolierglas",
            lined(PAINT).sash(field, 70, PAINT, (48, Look("Isolierglas 3-fach", 0.0))),
            whole,
        ),
        window("one material for all", lined(PAINT).sash(field, 70, PAINT, (52, PAINT)), whole),
    ]
}

#[derive(Debug, PartialEq)]
enum Verdict {
    Right,
    Unknown,
    Wrong(Basis),
}

fn judged<T>(fact: Fact<T>, is_right: impl Fn(T) -> bool) -> Verdict {
    match fact {
        Fact::Known(value, basis) => {
            if is_right(value) {
                Verdict::Right
            } else {
                Verdict::Wrong(basis)
            }
        }
        Fact::Unknown(_) => Verdict::Unknown,
    }
}

#[test]
fn no_product_gets_a_wrong_figure_as_measured() {
    let products: Vec<Product> = [swinging_doors(), other_doors(), windows()].into_iter().flatten().collect();
    let is_near = |metres: f64, millimetres: i32| (metres * 1e3 - f64::from(millimetres)).abs() <= 5.0;
    let mut verdicts = Vec::new();
    for product in &products {
        let model = product.body.open();
        let found = model.elements()[0].quantities();
        let mut own =
            vec![judged(found.glass_area, |area| (area - product.glass).abs() <= 0.01 * product.glass)];
        if let Some(clear_width) = product.clear_width {
            own.push(judged(found.clear_width, |width| is_near(width, clear_width)));
            own.push(judged(found.leaf_widths.as_ref(), |widths| {
                widths.len() == product.leaves.len()
                    && widths.iter().zip(product.leaves).all(|(&a, &b)| is_near(a, b))
            }));
        }
        if own.iter().any(|verdict| *verdict != Verdict::Right) {
            println!(
                "{}: {own:?}: {:?} {:?} {:?}",
                product.name, found.glass_area, found.clear_width, found.leaf_widths
            );
        }
        verdicts.extend(own);
    }
    let count = |wanted: Verdict| verdicts.iter().filter(|verdict| **verdict == wanted).count();
    let [right, unknown] = [Verdict::Right, Verdict::Unknown].map(count);
    assert_eq!(count(Verdict::Wrong(Basis::Measured)), 0);
    assert_eq!([products.len(), right, unknown, verdicts.len() - right - unknown], [30, 65, 3, 0]);
}

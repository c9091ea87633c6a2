//! The systems for hinged windows and doors, and the casings.

use super::drawing::{Corner, Sashes, bar, chambers, drawn, frame, sashes};
use super::system::{System, unit};
use jamb_profiles::Section;
use std::sync::LazyLock;

/// ```text
///      +-----------+
///      | lip       |  <- glazing rebate
///  +---+-+ sash    |
///  |     |]        +--+
///  |     +--+---------+
///  | lining |
///  +--------+
/// ```
#[rustfmt::skip]
pub(super) fn timber() -> System {
    let side = [(74., 0., 90.), (78., 4., 0.), (78., 18., 0.), (60., 18., 0.), (60., 65., 90.), (57., 68., 0.)];
    let weathered = [(70., 0., 0.), (78., 12., 0.), (78., 18., 0.), (60., 18., 0.), (60., 68., 0.)];
    // The lip, and the groove for the locking gear.
    let back = [
        (4., 68., 90.), (0., 64., 0.), (0., 50., 0.), (14., 50., 0.), (14., 45., 0.), (23., 45., 0.), (23., 29., 0.),
        (14., 29., 0.), (14., 0., 0.),
    ];
    System {
        name: "timber-68",
        lining: frame("timber-68", &side, &[]),
        sash: sashes("timber-68", &weathered, &back, &[], &[]),
        bar: bar("timber-68 bar", &side, 96., &[]),
        glazing_bar: bar("timber-68 glazing bar", &weathered, 48., &[]),
        threshold: None,
        bead: [18., 7.],
        beads: Default::default(),
        glazing: unit(&[0.004, 0.016, 0.004]),
        gap: 0.004,
        leaf: 0.05,
        product: None,
    }
}

/// An ovolo on the stop, and a rebate for a leaf of 44 mm.
#[rustfmt::skip]
pub(super) fn timber_door() -> System {
    let side = [(51., 0., 0.), (51., 2., 90.), (60., 11., 0.), (62., 11., 0.), (62., 51., 0.), (47., 51., 0.), (47., 95., 0.)];
    let slim = [(54., 0., 0.), (62., 10., 0.), (62., 14., 0.), (47., 14., 0.), (47., 58., 0.)];
    let weathered = [(0., 0., 0.), (14., 0., 0.), (25., 45., 0.), (25., 91., 90.), (21., 95., 0.), (0., 95., 0.)];
    System {
        name: "timber-door",
        lining: frame("timber-door", &side, &[]),
        bar: bar("timber-door bar", &side, 76., &[]),
        glazing_bar: bar("timber-door glazing bar", &slim, 40., &[]),
        threshold: Some(drawn("timber-door threshold", &weathered, &[])),
        bead: [15., 6.],
        gap: 0.003,
        leaf: 0.044,
        ..timber()
    }
}

/// Five chambers through the depth, the middle one for the steel, within walls of 3 mm.
#[rustfmt::skip]
pub(super) fn pvc() -> System {
    let side = [(50., 0., 0.), (66., 5., 70.), (68., 8., 0.), (68., 16., 0.), (48., 16., 0.), (48., 70., 0.)];
    let levels = [[3., 11.], [12.5, 20.], [21.5, 50.], [51.5, 58.], [59.5, 67.]];
    let sash = [(60., 0., 0.), (76., 5., 70.), (78., 8., 0.), (78., 16., 0.), (58., 16., 0.), (58., 70., 0.)];
    let back = [(6., 70., 90.), (0., 64., 0.), (0., 54., 0.), (20., 54., 0.), (20., 0., 0.)];
    let core = [chambers([23., 55.], &levels), vec![[4., 21., 57., 66.]]].concat();
    let nose = [[57., 74., 7.5, 13.]];
    // Stored sections are known by the order of their holes too.
    let pvc_sash = drawn("pvc-70 sash", &[&sash[..], &back].concat(), &[&core[..5], &nose, &core[5..]].concat());
    System {
        name: "pvc-70",
        lining: frame("pvc-70", &side, &[chambers([3., 45.], &levels), vec![[47., 64., 7.5, 13.]]].concat()),
        sash: Sashes { inward: pvc_sash, ..sashes("pvc-70", &sash, &back, &core, &nose) },
        bar: bar("pvc-70 bar", &side, 88., &chambers([23., 65.], &levels)),
        glazing_bar: bar("pvc-70 glazing bar", &side, 64., &chambers([23., 41.], &levels)),
        bead: [20., 12.],
        gap: 0.006,
        leaf: 0.054,
        ..timber()
    }
}

/// Two shells with walls of 2 mm, and between them the two strips of the thermal break, 24 mm long.
#[rustfmt::skip]
pub(super) fn aluminium() -> System {
    let side = [
        (58., 0., 0.), (58., 5., 0.), (36., 5., 0.), (36., 20., 0.), (34.5, 20., 0.), (34.5, 44., 0.), (36., 44., 0.),
        (36., 65., 0.),
    ];
    let back = [(0., 65., 0.), (0., 44., 0.), (1.5, 44., 0.), (1.5, 20., 0.), (0., 20., 0.), (0., 0., 0.)];
    let shells = |[from, to]: [f64; 2]| vec![[from, to, 2., 18.], [from + 1.5, to - 1.5, 20., 44.], [from, to, 46., 63.]];
    let moved = |corners: &[Corner], by: f64| corners.iter().map(|&(u, v, bend)| (u + by, v, bend)).collect::<Vec<_>>();
    let lip = [(0., 65., 0.), (0., 60., 0.), (16., 60., 0.)];
    System {
        name: "aluminium-65",
        lining: drawn("aluminium-65", &[&side[..], &back].concat(), &shells([2., 34.])),
        sash: sashes("aluminium-65", &moved(&side, 16.), &[&lip[..], &moved(&back[1..], 16.)].concat(), &shells([18., 50.]), &[]),
        bar: bar("aluminium-65 bar", &side, 88., &shells([24., 64.])),
        glazing_bar: bar("aluminium-65 glazing bar", &side, 66., &shells([24., 42.])),
        bead: [22., 0.],
        gap: 0.005,
        leaf: 0.06,
        ..timber()
    }
}

/// A sheet of 1.5 mm, pressed to a single rebate and open towards the wall.
#[rustfmt::skip]
pub(super) fn steel() -> System {
    let side = [(47., 0., 90.), (50., 3., 0.), (50., 75., 0.), (35., 75., 0.), (35., 117., 90.), (32., 120., 0.)];
    let inside = [
        (0., 120., 0.), (0., 108., 0.), (1.5, 108., 0.), (1.5, 118.5, 0.), (32., 118.5, -90.), (33.5, 117., 0.),
        (33.5, 73.5, 0.), (48.5, 73.5, 0.), (48.5, 3., -90.), (47., 1.5, 0.), (1.5, 1.5, 0.), (1.5, 12., 0.), (0., 12., 0.),
        (0., 0., 0.),
    ];
    let slim = [(50., 0., 0.), (50., 5., 0.), (35., 5., 0.), (35., 50., 0.)];
    System {
        name: "steel-door",
        lining: drawn("steel-door", &[&side[..], &inside].concat(), &[]),
        bar: bar("steel-door bar", &side, 64., &[[2.5, 61.5, 2.5, 72.5], [17.5, 46.5, 74., 117.5]]),
        glazing_bar: bar("steel-door glazing bar", &slim, 36., &[]),
        bead: [15., 0.],
        glazing: unit(&[0.007]),
        gap: 0.003,
        leaf: 0.045,
        ..aluminium()
    }
}

#[rustfmt::skip]
pub(super) static CASINGS: LazyLock<[Section; 3]> = LazyLock::new(|| {
    let casing = |name: &str, face: &[Corner]| drawn(name, &[&[(0., 0., 0.)], face].concat(), &[]);
    [
        casing("ogee", &[(70., 0., 0.), (70., 7., 0.), (66., 7., -70.), (53., 12., 70.), (40., 17., 0.), (40., 20., 0.), (0., 20., 0.)]),
        casing("ovolo", &[(58., 0., 0.), (58., 5., 0.), (55., 5., 90.), (45., 15., 0.), (45., 18., 0.), (0., 18., 0.)]),
        casing("chamfered", &[(45., 0., 0.), (45., 6., 70.), (43., 8.5, 0.), (20., 15., 0.), (0., 15., 0.)]),
    ]
});

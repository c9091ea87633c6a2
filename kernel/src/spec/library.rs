//! The library's sections, drawn from the general dimensions of the trade. All are in millimetres, with
//! the weather side at v = 0 and rebates that open towards +y.

use super::glazing::Glazing;
use super::member::Member;
use crate::named::same_name;
use glam::DVec2;
use jamb_profiles::{Bounds, Contour, Section, Segment};
use std::sync::{LazyLock, OnceLock};

/// u, v, and the degrees by which the side that follows is bent.
type Corner = (f64, f64, f64);
/// A rectangular hole: its u from and to, and its v from and to.
type Chamber = [f64; 4];

/// The least depth of a bead that holds glass, and the greatest that is made, in millimetres.
const BEAD_DEPTHS: [usize; 2] = [8, 63];

/// Sections that go together, with what is usual for them. Lengths are metres.
#[derive(Debug)]
pub(crate) struct System {
    pub name: &'static str,
    lining: Section,
    sash: Section,
    bar: Section,
    glazing_bar: Section,
    threshold: Option<Section>,
    /// A bead's width, and how far its inner edge is splayed, in millimetres.
    bead: [f64; 2],
    beads: [OnceLock<Section>; BEAD_DEPTHS[1] + 1],
    pub glazing: Glazing,
    /// The air around a sash or leaf.
    pub gap: f64,
    /// The depth of a door leaf that is flush with the lining.
    pub leaf: f64,
}

/// There is one of each.
impl PartialEq for System {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

fn drawn(name: &str, corners: &[Corner], chambers: &[Chamber]) -> Section {
    let point = |&(u, v, _): &Corner| DVec2::new(u, v) / 1e3;
    let side = |(from, to): (&Corner, &Corner)| {
        Segment::bulged(point(from), point(to), (from.2.to_radians() / 4.0).tan())
    };
    let outline = Contour::new(corners.iter().zip(corners.iter().cycle().skip(1)).map(side));
    let hole = |chamber: &Chamber| {
        let [a, b, c, d] = chamber.map(|length| length / 1e3);
        Contour::rectangle(Bounds::new([a, b], [c, d]))
    };
    Section::new(name, outline, chambers.iter().map(hole))
        .unwrap_or_else(|error| unreachable!("{name}: {error}"))
}

/// A frame with a plain back, from its inner side.
fn frame(name: &str, side: &[Corner], chambers: &[Chamber]) -> Section {
    drawn(name, &[&[(0.0, 0.0, 0.0)], side, &[(0.0, side[side.len() - 1].1, 0.0)]].concat(), chambers)
}

/// A bar of this `width` that has a frame's inner `side` on both of its own. Its chambers are in its core.
fn bar(name: &str, side: &[Corner], width: f64, chambers: &[Chamber]) -> Section {
    let shift = width - side.iter().map(|corner| corner.0).fold(0.0, f64::max);
    let high: Vec<Corner> = side.iter().map(|&(u, v, bend)| (u + shift, v, bend)).collect();
    let bend_before = |index: usize| index.checked_sub(1).map_or(0.0, |before| high[before].2);
    let low = (0..high.len()).rev().map(|index| (width - high[index].0, high[index].1, bend_before(index)));
    drawn(name, &high.iter().copied().chain(low).collect::<Vec<_>>(), chambers)
}

/// Chambers over one stretch of u, between walls of these levels.
fn chambers(u: [f64; 2], levels: &[[f64; 2]]) -> Vec<Chamber> {
    levels.iter().map(|v| [u[0], u[1], v[0], v[1]]).collect()
}

fn unit(layers: &[f64]) -> Glazing {
    Glazing::new(layers).unwrap_or_else(|error| unreachable!("{error}"))
}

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
fn timber() -> System {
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
        sash: drawn("timber-68 sash", &[&weathered[..], &back].concat(), &[]),
        bar: bar("timber-68 bar", &side, 96., &[]),
        glazing_bar: bar("timber-68 glazing bar", &weathered, 48., &[]),
        threshold: None,
        bead: [18., 7.],
        beads: [const { OnceLock::new() }; _],
        glazing: unit(&[0.004, 0.016, 0.004]),
        gap: 0.004,
        leaf: 0.05,
    }
}

/// An ovolo on the stop, and a rebate for a leaf of 44 mm.
#[rustfmt::skip]
fn timber_door() -> System {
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
fn pvc() -> System {
    let side = [(50., 0., 0.), (66., 5., 70.), (68., 8., 0.), (68., 16., 0.), (48., 16., 0.), (48., 70., 0.)];
    let levels = [[3., 11.], [12.5, 20.], [21.5, 50.], [51.5, 58.], [59.5, 67.]];
    let sash = [
        (60., 0., 0.), (76., 5., 70.), (78., 8., 0.), (78., 16., 0.), (58., 16., 0.), (58., 70., 0.), (6., 70., 90.),
        (0., 64., 0.), (0., 54., 0.), (20., 54., 0.), (20., 0., 0.),
    ];
    System {
        name: "pvc-70",
        lining: frame("pvc-70", &side, &[chambers([3., 45.], &levels), vec![[47., 64., 7.5, 13.]]].concat()),
        sash: drawn("pvc-70 sash", &sash, &[chambers([23., 55.], &levels), vec![[57., 74., 7.5, 13.], [4., 21., 57., 66.]]].concat()),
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
fn aluminium() -> System {
    let side = [
        (58., 0., 0.), (58., 5., 0.), (36., 5., 0.), (36., 20., 0.), (34.5, 20., 0.), (34.5, 44., 0.), (36., 44., 0.),
        (36., 65., 0.),
    ];
    let back = [(0., 65., 0.), (0., 44., 0.), (1.5, 44., 0.), (1.5, 20., 0.), (0., 20., 0.), (0., 0., 0.)];
    let shells = |[from, to]: [f64; 2]| vec![[from, to, 2., 18.], [from + 1.5, to - 1.5, 20., 44.], [from, to, 46., 63.]];
    let moved = |corners: &[Corner], by: f64| corners.iter().map(|&(u, v, bend)| (u + by, v, bend)).collect::<Vec<_>>();
    let lip = [(52., 65., 0.), (0., 65., 0.), (0., 60., 0.), (16., 60., 0.)];
    System {
        name: "aluminium-65",
        lining: drawn("aluminium-65", &[&side[..], &back].concat(), &shells([2., 34.])),
        sash: drawn("aluminium-65 sash", &[&moved(&side[..7], 16.)[..], &lip, &moved(&back[1..], 16.)].concat(), &shells([18., 50.])),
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
fn steel() -> System {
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

static SYSTEMS: LazyLock<[System; 5]> =
    LazyLock::new(|| [timber(), timber_door(), pvc(), aluminium(), steel()]);

#[rustfmt::skip]
static CASINGS: LazyLock<[Section; 3]> = LazyLock::new(|| {
    let casing = |name: &str, face: &[Corner]| drawn(name, &[&[(0., 0., 0.)], face].concat(), &[]);
    [
        casing("ogee", &[(70., 0., 0.), (70., 7., 0.), (66., 7., -70.), (53., 12., 70.), (40., 17., 0.), (40., 20., 0.), (0., 20., 0.)]),
        casing("ovolo", &[(58., 0., 0.), (58., 5., 0.), (55., 5., 90.), (45., 15., 0.), (45., 18., 0.), (0., 18., 0.)]),
        casing("chamfered", &[(45., 0., 0.), (45., 6., 70.), (43., 8.5, 0.), (20., 15., 0.), (0., 15., 0.)]),
    ]
});

impl System {
    /// The system whose lining or sash this is.
    pub fn of(member: Member, section: &Section) -> Option<&'static Self> {
        SYSTEMS.iter().find(|system| system.section(member) == Some(section))
    }

    pub fn section(&self, member: Member) -> Option<&Section> {
        match member {
            Member::Lining => Some(&self.lining),
            Member::Sash => Some(&self.sash),
            Member::Mullion | Member::Transom => Some(&self.bar),
            Member::GlazingBar => Some(&self.glazing_bar),
            Member::Threshold => self.threshold.as_ref(),
            Member::Bead => Some(self.bead(self.leaf - self.glazing.thickness())),
            Member::Casing => None,
        }
    }

    /// The bead that comes nearest to filling this `room` beside the glass.
    pub fn bead(&self, room: f64) -> &Section {
        /// Whole millimetres may come out this much less through rounding.
        const ROUNDING: f64 = 1e-6;
        let depth = ((room * 1e3 + ROUNDING) as usize).clamp(BEAD_DEPTHS[0], BEAD_DEPTHS[1]);
        self.beads[depth].get_or_init(|| {
            let [width, splay] = self.bead;
            let top = depth as f64;
            let side = [(width, 0.0, 0.0), (width, top / 4.0, 0.0), (width - splay, top, 0.0)];
            frame(&format!("{} bead {depth}", self.name), &side, &[])
        })
    }
}

impl Member {
    /// The library's section of this name, or this member of the system of this name.
    pub fn from_library(self, name: &str) -> Option<Section> {
        let of_system =
            SYSTEMS.iter().find(|system| same_name(system.name, name)).map(|system| system.section(self));
        let all =
            SYSTEMS.iter().flat_map(|system| Self::ALL.iter().filter_map(|&member| system.section(member)));
        of_system
            .unwrap_or_else(|| all.chain(&*CASINGS).find(|section| same_name(section.name(), name)))
            .cloned()
    }

    /// The names under which the library has such a member.
    pub fn library_names(self) -> Vec<&'static str> {
        match self {
            Self::Casing => CASINGS.iter().map(Section::name).collect(),
            _ => SYSTEMS
                .iter()
                .filter(|system| system.section(self).is_some())
                .map(|system| system.name)
                .collect(),
        }
    }
}

//! What holds for sliders, bifolds, pivots, bays, roof windows and all that stands round them, at random.

mod common;

use common::{assert_closed_boundaries, assert_same_parts, assert_sound, clash, placed, seeded};
use jamb_kernel::glam::{DAffine3, DVec2, Vec3Swizzles, dvec2};
use jamb_kernel::{DoorOperation::*, Parameter::*, WindowPanelOperation as Sash, *};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

/// A spec, and how its keys read.
#[derive(Clone, Debug)]
struct Case {
    spec: Spec,
    keys: String,
}

impl Case {
    fn door(operation: DoorOperation, width: f64) -> Self {
        Self { spec: Spec::door(operation), keys: operation.to_string() }
            .with(OverallWidth, width)
            .with(OverallHeight, 2.2)
    }

    fn window(sashes: &[Sash], width: f64) -> Self {
        let bare = Spec::window(Partitioning::NotDefined);
        let spec = sashes.iter().fold(bare, |spec, &sash| spec.with_panel(Panel::sash(sash)));
        Self { spec, keys: format!("window {sashes:?}") }.with(OverallWidth, width).with(OverallHeight, 1.3)
    }

    fn with(self, parameter: Parameter, value: f64) -> Self {
        Self { spec: self.spec.with(parameter, value), keys: format!("{} {parameter}={value:.4}", self.keys) }
    }

    fn choose(self, choice: Choice, text: &str) -> Self {
        match text {
            "" => self,
            _ => Self {
                spec: self.spec.with_choice(choice, text).unwrap(),
                keys: format!("{} {choice}={text}", self.keys),
            },
        }
    }

    /// `plain` and `rebated` have no sections. The older systems are weathered, so that they too show no daylight.
    fn framed(self, frame: &str) -> Self {
        let Some(section) = Member::Lining.from_library(frame) else {
            let plain = self.with(LiningThickness, 0.05);
            return if frame == "rebated" {
                plain.with(LiningDepth, 0.1).with(LiningToPanelOffsetX, 0.035)
            } else {
                plain
            };
        };
        Self { spec: self.spec.with_section(Member::Lining, section), keys: format!("{} {frame}", self.keys) }
            .with(Weathering, 1.0)
    }
}

fn frames(own: &'static [&'static str]) -> impl Strategy<Value = &'static str> {
    prop_oneof![
        select(own),
        select(&["plain", "rebated", "timber-68", "pvc-70", "aluminium-65", "timber-door"][..])
    ]
}

fn turning_sash() -> impl Strategy<Value = Sash> {
    select(&Sash::ALL[..8])
}

fn sliders() -> impl Strategy<Value = Case> {
    let patterns = ["OX", "XO", "XX", "OXO", "XOX", "OXX", "XXX", "XXX right", "OXXO", "XOXO", "OXXXXO"];
    (select(patterns.to_vec()), 0.6..1.2, any::<bool>(), frames(&["slider"])).prop_map(
        |(pattern, each, is_door, frame)| {
            let width = each * pattern.matches(['O', 'X']).count() as f64;
            let case = if is_door { Case::door(NotDefined, width) } else { Case::window(&[], width) };
            case.choose(Choice::Slides, pattern).framed(frame)
        },
    )
}

fn bifolds() -> impl Strategy<Value = Case> {
    (0..6_u8, 0..4_u8, 0.55..0.95, select(&[true, true, false][..]), frames(&["bifold"])).prop_map(
        |(left, right, each, is_door, frame)| {
            let left = if left + right < 2 { 2 } else { left };
            let width = each * f64::from(left + right);
            let case = if is_door { Case::door(NotDefined, width) } else { Case::window(&[], width) };
            case.choose(Choice::Folds, &format!("{left}+{right}")).framed(frame)
        },
    )
}

fn swinging() -> impl Strategy<Value = Case> {
    let operation = select(&DoorOperation::ALL[..6]);
    let handle = select(&["lever", "knob", "pull", "panic", "window"][..]);
    (operation, 0.85..1.3, 0..5, 0.1..0.3, handle, frames(&["aluminium-door"])).prop_map(
        |(operation, each, kind, offset, handle, frame)| {
            let case = Case::door(operation, each * operation.motions().len() as f64)
                .framed(frame)
                .choose(Choice::Handle, handle);
            match kind {
                0 => case.with(PivotOffset, offset),
                1 => case.with(SplitHeight, 1.0 + offset).with(StileWidth, 0.1),
                2 => case
                    .choose(Choice::LeafInfill, "louvre")
                    .with(LouvreAngle, 200.0 * offset)
                    .with(LouvrePitch, 0.1),
                3 => case.choose(Choice::LeafInfill, "boarded"),
                _ => case,
            }
        },
    )
}

fn special_doors() -> impl Strategy<Value = Case> {
    (0..5, 0.0..1.0, select(&["plain", "rebated"][..])).prop_map(|(kind, more, frame)| {
        let case = match kind {
            0 => Case::door(Revolving, 1.8 + more).with(Drum, 1.0).with(StileWidth, 0.06),
            1 => Case::door(LiftingHorizontal, 2.4 + more).with(Sectional, 4.0).with(Tracks, 1.0),
            2 => Case::door(DoubleDoorSingleSwing, 2.0 + more).choose(Choice::PredefinedType, "GATE"),
            3 => Case::door(SingleSwingLeft, 0.8 + more).with(Pitch, 0.0).with(KerbHeight, 0.15),
            _ => Case::door(SingleSwingRight, 0.9).choose(Choice::Shutters, "panelled"),
        };
        case.framed(frame)
    })
}

fn dressed_windows() -> impl Strategy<Value = Case> {
    let shutters = select(&["", "", "", "louvred", "panelled", "boarded", "roller"][..]);
    let sill = (0.0..20.0, 0.0..0.06, 0.0..0.05);
    let outline =
        select(&[Outline::Rectangle, Outline::Rectangle, Outline::Rectangle, Outline::Segmental][..]);
    let frame = frames(&["box-sash", "roof-window"]);
    (turning_sash(), 0.6..1.2, shutters, sill, outline, frame).prop_map(
        |(sash, width, shutters, (slope, horn, board), outline, frame)| {
            let is_hung = frame == "box-sash";
            let mut case = Case::window(if is_hung { &[] } else { std::slice::from_ref(&sash) }, width + 0.2)
                .framed(frame);
            if outline != Outline::Rectangle
                && !is_hung
                && shutters != "roller"
                && sash <= Sash::TiltAndTurnRightHand
            {
                case =
                    Case { spec: case.spec.with_outline(outline), keys: format!("{} {outline}", case.keys) };
            }
            let case = case.with(WallThickness, 0.3).with(LiningDepth, 0.1).with(LiningOffset, 0.08);
            case.with(SillSlope, slope)
                .with(SillHorn, horn)
                .with(BoardDepth, board)
                .choose(Choice::Shutters, shutters)
        },
    )
}

fn faceted() -> impl Strategy<Value = Case> {
    let sash = prop_oneof![turning_sash(), Just(Sash::FixedCasement)];
    (0..4, 0.0..1.0, sash, any::<bool>(), frames(&["box-sash"])).prop_map(
        |(kind, more, sash, has_sills, frame)| {
            let case =
                Case::window(if frame == "box-sash" { &[] } else { std::slice::from_ref(&sash) }, 2.6 + more)
                    .framed(frame);
            let case = if has_sills { case.with(SillDepth, 0.05).with(BoardDepth, 0.03) } else { case };
            match kind {
                0 => case.with(Bay, 30.0 + 60.0 * more),
                1 => case.with(Bow, 3.0 + f64::floor(2.9 * more)).with(Projection, 0.5),
                2 => case.with(OverallWidth, 1.2).with(Corner, 0.8 + more / 2.0),
                _ => case.with(OverallWidth, 1.0).with(Corner, -0.9),
            }
        },
    )
}

fn roof_windows() -> impl Strategy<Value = Case> {
    let sash = select(&[Sash::PivotHorizontal, Sash::TopHung, Sash::FixedCasement][..]);
    (sash, 0.7..1.2, 0..3, frames(&["roof-window"])).prop_map(|(sash, width, kind, frame)| {
        let case = Case::window(&[sash], width).framed(frame).with(Pitch, 30.0).with(KerbHeight, 0.15);
        match kind {
            _ if sash == Sash::PivotHorizontal => case,
            0 => case.choose(Choice::PredefinedType, "LIGHTDOME"),
            1 if sash == Sash::FixedCasement => {
                let round = Case {
                    spec: case.spec.with_outline(Outline::Round),
                    keys: format!("{} round", case.keys),
                };
                round.with(OverallHeight, width).choose(Choice::PredefinedType, "LIGHTDOME")
            }
            _ => case,
        }
    })
}

/// Calls `check` with some cases of each family. `JAMB_CASES` asks for more.
fn for_each_case(check: impl Fn(&Spec, &Layout) + Sync) {
    let count = std::env::var("JAMB_CASES").map_or(6, |count| count.parse().unwrap());
    let families = [
        sliders().boxed(),
        bifolds().boxed(),
        swinging().boxed(),
        special_doors().boxed(),
        dressed_windows().boxed(),
        faceted().boxed(),
        roof_windows().boxed(),
    ];
    let mut runner = TestRunner::new(seeded(0));
    let mut failed = Vec::new();
    for family in families {
        let opens = select(&["", "", "out"][..]);
        let cases = (family, opens).prop_map(|(case, opens)| case.choose(Choice::Opens, opens));
        for _ in 0..count {
            let Case { spec, keys } = cases.new_tree(&mut runner).unwrap().current();
            let tried = || check(&spec, &spec.layout().unwrap());
            if let Err(panic) = std::panic::catch_unwind(std::panic::AssertUnwindSafe(tried)) {
                failed.push(format!("{keys}: {}", panic.downcast_ref::<String>().map_or("", String::as_str)));
            }
        }
    }
    assert!(failed.is_empty(), "\n{}", failed.join("\n"));
}

/// The triangles of a mesh as they are seen along y, without handles and hinges.
struct Shadow(Vec<[DVec2; 3]>);

impl Shadow {
    fn of(mesh: &Mesh, map: DAffine3) -> Self {
        let parts = mesh.parts().iter().filter(|part| !matches!(part.role, Role::Handle | Role::Hinge));
        let triangles = parts.flat_map(|part| mesh.triangles_of(part));
        Self(triangles.map(|own| own.map(|at| map.transform_point3(mesh.point(at)).xz())).collect())
    }

    /// The stretches of a level or an upright line, from 0 to `length`, that no triangle covers.
    fn gaps(&self, axis: usize, level: f64, length: f64) -> Vec<[f64; 2]> {
        let crossings = |&[a, b, c]: &[DVec2; 3]| {
            let crossed = [(a, b), (b, c), (c, a)]
                .into_iter()
                .filter(|(p, q)| (p[1 - axis] < level) != (q[1 - axis] < level));
            let at =
                crossed.map(|(p, q)| p.lerp(q, (level - p[1 - axis]) / (q[1 - axis] - p[1 - axis]))[axis]);
            at.map(|at| [at; 2]).reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])])
        };
        let mut covered: Vec<[f64; 2]> = self.0.iter().filter_map(crossings).chain([[length; 2]]).collect();
        covered.sort_by(|a, b| a[0].total_cmp(&b[0]));
        let (mut gaps, mut reached) = (Vec::new(), 0.0);
        for [from, to] in covered {
            gaps.extend((from.min(length) > reached + 1e-4).then_some([reached, from.min(length)]));
            reached = f64::max(reached, to);
        }
        gaps
    }
}

/// Each facet's frame, and the width of what stands in it.
fn planes(layout: &Layout) -> Vec<(DAffine3, f64)> {
    let mut planes: Vec<(DAffine3, f64)> = Vec::new();
    let mesh = layout.mesh();
    for (part, run) in layout.parts().zip(mesh.parts()).filter(|(part, _)| part.role() == Role::Lining) {
        let into = part.placement().affine().inverse();
        let width =
            run.vertices.clone().map(|at| into.transform_point3(mesh.point(at)).x).fold(0.0, f64::max);
        planes.retain(|known| known.0 != into);
        planes.push((into, width));
    }
    planes
}

#[test]
fn parts_are_closed_and_apart_on_every_back_end() {
    for_each_case(|_, layout| {
        let mesh = Batch::new().with_backend(Backend::Scalar).unwrap().mesh(layout);
        assert_sound(layout, &mesh, DEFAULT_TOLERANCE);
        assert!(
            Backend::available()
                .all(|backend| Batch::new().with_backend(backend).unwrap().mesh(layout) == mesh)
        );
        assert_eq!(Batch::new().count(layout).triangles, mesh.triangles().len());
        assert_closed_boundaries(layout);
        assert!(
            layout
                .cuts()
                .iter()
                .all(|cut| cut.length > 0.0 && cut.angles.iter().all(|angle| angle.is_finite()))
        );
        assert_eq!(layout.cut_panes().len(), layout.panes().len());
        assert!(
            layout.plan().bounds().size().is_finite()
                && layout.elevation(Apex::Latch).bounds().size().is_finite()
        );
        assert_eq!(layout.swept_areas().len(), layout.joints().len());
    });
}

#[test]
fn nothing_overlaps_while_it_opens() {
    for_each_case(|_, layout| {
        let joints: Vec<_> = layout.parts().map(|part| part.joint()).collect();
        let rigged = layout.mesh().with_rig(layout.rig());
        for open in [0.01, 0.03, 0.07, 0.15, 0.3, 0.41, 0.43, 0.47, 0.6, 0.8, 1.0] {
            let mesh = Batch::new().with_open(open).mesh(layout);
            assert_eq!(clash(&mesh, 6e-4, |a, b| joints[a] != joints[b]), None, "at {open}");
            let posed = rigged.posed(open, &DAffine3::IDENTITY);
            assert!(
                posed.points().zip(mesh.points()).all(|(a, b)| a.abs_diff_eq(b, 1e-5)),
                "its rig differs at {open}"
            );
        }
    });
}

#[test]
fn twins_are_mirror_images() {
    for_each_case(|spec, layout| {
        let mirror = Placement::new([layout.width(), 0.0, 0.0], 0.0).mirrored();
        // What turns about its upright middle has no hand.
        let is_handless = layout
            .movers()
            .any(|own| matches!(own.motion(), Motion::Revolve | Motion::Pivot { upright: true }));
        for open in [0.0, if is_handless { 0.0 } else { 0.7 }] {
            let batch = || Batch::new().with_open(open);
            assert_same_parts(
                &placed(spec, mirror, batch()),
                &placed(&spec.flip_hand(), Placement::IDENTITY, batch()),
            );
        }
    });
}

#[test]
fn a_shut_element_shows_no_daylight() {
    for_each_case(|spec, layout| {
        let is_open = spec.choice(Choice::LeafInfill).is_some_and(|infill| infill == "louvre")
            || spec.choice(Choice::PredefinedType).is_some_and(|kind| kind == "GATE");
        let size = dvec2(layout.width(), layout.height());
        let mut mesh = Mesh::default();
        // Shutters would hide a gap.
        let whole = layout.mesh();
        for part in whole.parts().iter().filter(|part| part.role != Role::Shutter) {
            let vertices = part.vertices.clone().map(|at| (whole.positions()[at as usize], [0.0; 3]));
            mesh.push_part(
                part.role,
                vertices,
                whole.triangles_of(part).iter().map(|own| own.map(|at| at - part.vertices.start)),
            );
        }
        for (into, width) in planes(layout).into_iter().filter(|_| !is_open) {
            let shadow = Shadow::of(&mesh, into);
            let shares: &[f64] =
                if spec.is_free_form() { &[0.5003] } else { &[0.0703, 0.2503, 0.5003, 0.9303] };
            for (axis, length, across) in [(0, width, size.y), (1, size.y, width)] {
                for share in shares {
                    let gaps = shadow.gaps(axis, share * across, length);
                    let inner: Vec<_> =
                        gaps.iter().filter(|gap| gap[1] > 1e-3 && gap[0] < length - 1e-3).collect();
                    assert!(inner.is_empty(), "along axis {axis} at {share}: {inner:?}");
                }
            }
        }
    });
}

#[test]
fn the_clear_opening_is_the_gap_in_the_opened_mesh() {
    for_each_case(|spec, layout| {
        let Some(clear) = layout.quantities().clear_width else { return };
        if planes(layout).len() > 1 || spec.is_free_form() {
            return;
        }
        let shadow = Shadow::of(&Batch::new().with_open(1.0).mesh(layout), DAffine3::IDENTITY);
        let height = layout.quantities().clear_height.unwrap_or(1.0);
        // The stretches that are free at each level, and the widest that is free over the whole clear height.
        const STEP: f64 = 0.004;
        let levels = (0..(layout.height() / STEP) as usize)
            .map(|at| shadow.gaps(0, (at as f64 + 0.517) * STEP, layout.width()));
        let levels: Vec<Vec<[f64; 2]>> = levels.collect();
        let shared = |a: Vec<[f64; 2]>, b: &Vec<[f64; 2]>| {
            let pairs = a.iter().flat_map(|a| b.iter().map(move |b| [a[0].max(b[0]), a[1].min(b[1])]));
            pairs.filter(|gap| gap[1] > gap[0]).collect::<Vec<_>>()
        };
        let runs = levels.windows(((height / STEP) as usize).max(2) - 1);
        let free = runs.flat_map(|run| run.iter().fold(run[0].clone(), shared));
        let widest = free.map(|gap| gap[1] - gap[0]).fold(0.0, f64::max);
        // The figure counts the lip of a folded sash as if it ran over the sash's whole depth.
        let lip = if spec.choice(Choice::Folds).is_some() { 0.004 } else { 0.0 };
        assert!(
            (-1e-3..1e-3 + lip).contains(&(widest - clear)),
            "{clear} by {height}, but the mesh has {widest}"
        );
    });
}

#[test]
fn parts_with_many_cuts_have_their_exact_volume() {
    for (columns, rows) in (1..7).flat_map(|columns| (1..7).map(move |rows| (columns, rows))) {
        let door = Spec::door(SingleSwingLeft).with_size(1.4, 2.1).with(StileWidth, 0.09);
        let layout =
            door.with(GlazingColumns, columns.into()).with(GlazingRows, rows.into()).layout().unwrap();
        common::assert_sound(&layout, &layout.mesh(), 1e-6);
    }
}

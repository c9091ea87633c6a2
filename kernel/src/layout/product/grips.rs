//! The shapes of the five kinds of handle, in millimetres. The v of each runs away from its panel.

use super::prism::Course;
use crate::layout::builder::Builder;
use crate::layout::piece::Way;
use crate::shape::sweep::Path;
use crate::shape::{Block, Role, Span, around};
use crate::spec::{Handle, drawn};
use glam::DVec2;
use jamb_profiles::mitre::Side;
use jamb_profiles::{Contour, Section};
use std::sync::LazyLock;

struct Shapes {
    plate: Section,
    rose: Section,
    /// Its neck, and its arm towards high u.
    lever: Section,
    rod: Section,
    /// Its top is hollowed for the rod.
    post: Section,
    case: Section,
    /// From its rim to its spindle.
    knob: Section,
}

#[rustfmt::skip]
static SHAPES: LazyLock<Shapes> = LazyLock::new(|| {
    let plate = |name: &str, width: f64, depth: f64| {
        let corners = [(0., 0.), (width, 0.), (width, depth - 3.), (width - 3., depth), (3., depth), (0., depth - 3.)];
        drawn(name, &corners.map(|(u, v)| (u, v, 0.)), &[])
    };
    let lever = [
        (0., 0., 0.), (18., 0., 0.), (18., 30., -90.), (22., 34., 0.), (118., 34., 180.), (118., 48., 0.), (18., 48., 90.),
        (0., 30., 0.),
    ];
    let knob = [
        (0., 0., 0.), (25.5, 0., 0.), (25.5, 60., 0.), (12., 60., 90.), (0., 48., 90.), (12., 36., 0.), (18., 30., 0.),
        (18., 9., 0.), (3., 6., 0.), (0., 3., 0.),
    ];
    // A chord of 14 mm across a rod of 24 mm, whose centre is 50 mm out.
    let seat = 50. - (12_f64 * 12. - 7. * 7.).sqrt();
    let hollow = 2. * (7_f64 / 12.).asin().to_degrees();
    Shapes {
        plate: plate("plate", 38., 7.),
        rose: plate("rose", 26., 9.),
        lever: drawn("lever", &lever, &[]),
        rod: drawn("rod", &[(12., 0., 180.), (12., 24., 180.)], &[]),
        post: drawn("post", &[(0., 0., 0.), (14., 0., 0.), (14., seat, -hollow), (0., seat, 0.)], &[]),
        case: plate("case", 40., 66.),
        knob: drawn("knob", &knob, &[]),
    }
});

/// The thickness of a lever, and how far a rod stands off its panel, in metres.
const GRIP: f64 = 0.018;
const ROD_OFF: f64 = 0.038;
/// The lengths of a back plate or a case, and of a window's rose, in metres.
const PLATE: f64 = 0.16;
const ROSE: f64 = 0.07;

/// Where a handle stands.
#[derive(Clone, Copy)]
pub(super) struct Spindle {
    pub mover: u16,
    /// The way in which its stile or rail runs.
    pub way: Way,
    /// Its place along that member, and across it.
    pub along: f64,
    pub across: f64,
    /// How far from it the panel's other edge is, across. A panic bar runs to there.
    pub span: f64,
    /// The y of the panel's face, and which of the two that is.
    pub y: f64,
    pub face: usize,
    /// The length of a pull.
    pub pull: f64,
}

/// What a kind of handle takes, from its spindle, in metres.
pub(super) struct Bulk {
    pub along: Span,
    /// Towards the near edge of its panel, and towards the far one.
    pub across: Span,
    pub stand_off: f64,
}

impl Handle {
    pub(super) fn bulk(self, pull: f64) -> Bulk {
        let arm = SHAPES.lever.thickness() - GRIP / 2.0;
        let (along, across, stand_off) = match self {
            Self::Lever => (around(0.0, PLATE), [0.019, arm], 0.055),
            Self::Window => ([-arm, ROSE / 2.0], [0.013; 2], 0.057),
            Self::Knob => (around(0.0, 0.054), [0.027; 2], 0.06),
            Self::Pull => (around(0.0, pull), [0.012; 2], 0.062),
            Self::Panic => (around(0.0, PLATE), [0.02, 0.2], 0.066),
        };
        Bulk { along, across, stand_off }
    }
}

impl Builder<'_> {
    pub(super) fn add_handle(&mut self, kind: Handle, at: Spindle) {
        let shapes = &*SHAPES;
        let Spindle { way, along, across, span, .. } = at;
        let crosswise = way.other();
        let mut add = |section: &Section, way: Way, along: Span, u: f64, off: f64| {
            let (section, y) = if at.face == 1 {
                (section, at.y + off)
            } else {
                (section.turned(), at.y - off - section.depth())
            };
            self.add_prism(Role::Handle, at.mover, section, Course { way, along, u, y });
        };
        let centred = |section: &Section, at: f64| at - section.thickness() / 2.0;
        // From the low corner of a lever that points to low u, to its spindle.
        let arm = shapes.lever.thickness() - GRIP / 2.0;
        match kind {
            Handle::Lever => {
                add(&shapes.plate, way, around(along, PLATE), centred(&shapes.plate, across), 0.0);
                let (lever, u) = if span > 0.0 {
                    (&shapes.lever, across - GRIP / 2.0)
                } else {
                    (shapes.lever.reversed(), across - arm)
                };
                add(lever, way, around(along, GRIP), u, shapes.plate.depth());
            }
            Handle::Window => {
                add(&shapes.rose, way, around(along, ROSE), centred(&shapes.rose, across), 0.0);
                add(
                    shapes.lever.reversed(),
                    crosswise,
                    around(across, GRIP),
                    along - arm,
                    shapes.rose.depth(),
                );
            }
            Handle::Pull => {
                add(&shapes.rod, way, around(along, at.pull), centred(&shapes.rod, across), ROD_OFF);
                for post in around(along, 0.7 * at.pull) {
                    add(
                        &shapes.post,
                        way,
                        around(post, shapes.post.thickness()),
                        centred(&shapes.post, across),
                        0.0,
                    );
                }
            }
            Handle::Panic => {
                let width = shapes.case.thickness();
                let far = across + span - 1.5 * width * span.signum();
                [across, far]
                    .into_iter()
                    .for_each(|at| add(&shapes.case, way, around(along, PLATE), at - width / 2.0, 0.0));
                let between = [across.min(far) + width / 2.0, across.max(far) - width / 2.0];
                add(&shapes.rod, crosswise, between, centred(&shapes.rod, along), ROD_OFF);
            }
            Handle::Knob => self.add_knob(at),
        }
    }

    /// It is turned: a ring round its spindle.
    fn add_knob(&mut self, at: Spindle) {
        let radius = Handle::Knob.bulk(0.0).across[0];
        let knob = &SHAPES.knob;
        let (section, y) = if at.face == 1 { (knob, at.y) } else { (knob.turned(), at.y - knob.depth()) };
        let centre =
            if at.way == Way::Up { DVec2::new(at.across, at.along) } else { DVec2::new(at.along, at.across) };
        let sweeps = &mut self.out.joined.sweeps;
        let first = sweeps.sides.len();
        sweeps
            .sides
            .extend(Contour::circle(centre, radius).segments().iter().map(|side| Side::new(*side, false)));
        let path = Path::Ring { sides: first..sweeps.sides.len() };
        let face = sweeps.sections.face(section, y);
        let [x, z] = centre.to_array().map(|at| around(at, 2.0 * radius));
        self.add_swept(
            Role::Handle,
            at.mover,
            &[Block { x, y: [y, y + knob.depth()], z, inset: Block::FREE }],
            face,
            path,
        );
        self.keep_shape();
    }
}

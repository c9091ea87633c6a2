//! An anatomy as a fit sees it: a frame, and the rectangles that fill it.

use crate::extent::{Extent, TOUCH, X, Y, median};
use crate::leaves::doorways;
use crate::measure::{Area, difference, intersection, joined, overlap};
use crate::panel::Panel;
use crate::piece::{area_of, bounds_of_areas, breadth_of};
use crate::{Anatomy, Fact};
use glam::{DAffine2, DAffine3, DVec2, DVec3, dvec2};
use jamb_kernel::{Bounds, Contour, Covering, Kind, Motion, Role};
use jamb_profiles::polygon::chords;
use jamb_profiles::rising;

/// A hole in the frame is an empty light if it is this broad, in metres, and fills this share of its bounds.
const VOID: f64 = 0.05;
const VOID_FILL: f64 = 0.5;
/// What is not recognised may cover no more than this share of the outline.
const UNEXPLAINED: f64 = 0.1;

/// The glass that shows in one panel or light.
#[derive(Clone, Debug)]
pub(super) struct Glass {
    pub extent: Extent,
    pub area: f64,
    /// Panes across and up, and the bars between them.
    pub counts: [usize; 2],
    pub bar: Option<f64>,
}

/// A leaf, with all its slats, or a sash.
#[derive(Clone, Debug)]
pub(super) struct Member {
    pub extent: Extent,
    /// `None` if it is unknown.
    pub motion: Option<Motion>,
    pub glass: Option<Glass>,
    pub handle_height: Option<f64>,
    /// Whether the body has no such sash, so that its extent may give way.
    pub is_added: bool,
}

#[derive(Clone, Debug)]
pub(super) enum Content {
    Leaves(Vec<Member>),
    Sash(Member),
    /// The frame, and its hole.
    Covering(Covering, Extent, Bounds),
    Glazing(Glass),
    Panel(Extent),
    Empty,
}

#[derive(Clone, Debug)]
pub(super) struct Fill {
    pub face: Bounds,
    pub content: Content,
}

impl Fill {
    /// Whether it reaches over the frame as far as the panel offset says, and not just to its edge.
    pub fn laps(&self) -> bool {
        // What swings to both sides cannot sit in a rebate.
        let is_free = |member: &Member| {
            matches!(member.motion, Some(Motion::Pivot { .. } | Motion::BothWays(_) | Motion::Revolve))
        };
        matches!(self.content, Content::Leaves(_) | Content::Sash(_) | Content::Covering(..))
            && !self.members().iter().any(is_free)
    }

    pub fn is_leaves(&self) -> bool {
        matches!(self.content, Content::Leaves(_))
    }

    pub fn members(&self) -> &[Member] {
        match &self.content {
            Content::Leaves(leaves) => leaves,
            Content::Sash(sash) => std::slice::from_ref(sash),
            _ => &[],
        }
    }

    pub fn glass(&self) -> impl Iterator<Item = &Glass> {
        let own = if let Content::Glazing(glass) = &self.content { Some(glass) } else { None };
        self.members().iter().filter_map(|member| member.glass.as_ref()).chain(own)
    }
}

#[derive(Clone, Debug)]
pub(super) struct Survey {
    pub kind: Kind,
    pub size: DVec2,
    pub outline: Option<Contour>,
    /// From the standard frame to the one surveyed, and back: a half turn if the panels open to -y.
    pub turn: DAffine3,
    /// What lining and bars cover.
    pub frame: Vec<Area>,
    pub lining: Option<Extent>,
    pub threshold: Option<Extent>,
    pub sill: Option<Extent>,
    /// The casing on the low face, and that on the high one.
    pub casings: Option<[Extent; 2]>,
    pub fills: Vec<Fill>,
}

/// The one parametric frame opens to +y, so a body that opens the other way is surveyed from behind.
struct Surveyor<'a> {
    anatomy: &'a Anatomy,
    is_turned: bool,
}

impl Surveyor<'_> {
    fn turn(&self) -> DAffine3 {
        let shift = DAffine3::from_translation(DVec3::X * self.anatomy.body.size.x);
        if self.is_turned {
            shift * DAffine3::from_scale(DVec3::new(-1.0, -1.0, 1.0))
        } else {
            DAffine3::IDENTITY
        }
    }

    fn mirror(&self) -> DAffine2 {
        let turn = self.turn();
        DAffine2::from_scale_angle_translation(dvec2(turn.x_axis.x, 1.0), 0.0, dvec2(turn.translation.x, 0.0))
    }

    fn extent(&self, own: Extent) -> Extent {
        let [a, b] = [own.low, own.high].map(|corner| self.turn().transform_point3(corner));
        Extent { low: a.min(b), high: a.max(b) }
    }

    fn face(&self, own: Bounds) -> Bounds {
        self.extent(Extent::behind(own, [0.0; 2])).face()
    }

    fn around(&self, role: Role) -> Option<Extent> {
        Extent::around(self.anatomy.pieces_that(|own| own == role).map(|piece| self.extent(piece.extent)))
    }

    fn motion(&self, motion: Motion) -> Motion {
        match motion {
            _ if !self.is_turned => motion,
            Motion::Swing { side, back } => Motion::Swing { side: side.opposite(), back: !back },
            Motion::BothWays(side) => Motion::BothWays(side.opposite()),
            Motion::TiltAndTurn(side) => Motion::TiltAndTurn(side.opposite()),
            Motion::Slide(side) => Motion::Slide(side.opposite()),
            _ => motion,
        }
    }

    /// The panes with these numbers, as one field of glass.
    fn glass(&self, lights: impl Iterator<Item = usize> + Clone) -> Option<Glass> {
        let lights = lights.map(|at| &self.anatomy.lights[at]);
        let shown: Vec<Area> = lights.clone().flat_map(|light| light.shown.clone()).collect();
        let extent = self.extent(Extent::around(lights.map(|light| light.extent))?);
        let rows = [0, 1].map(|way| {
            let through =
                shown.chunks(1).map(|one| chords(&shown, way, bounds_of_areas(one).centre()[1 - way]));
            through.max_by_key(Vec::len).unwrap_or_default()
        });
        let bar = median(rows.iter().flat_map(|row| row.windows(2).map(|two| two[1][0] - two[0][1])));
        Some(Glass {
            extent,
            area: area_of(&shown),
            counts: [rows[0].len().max(1), rows[1].len().max(1)],
            bar,
        })
    }

    /// The panels with these numbers, as one.
    fn member(&self, panels: &[usize]) -> Option<Member> {
        let Anatomy { lights, signs, panels: all, .. } = self.anatomy;
        let own =
            (0..lights.len()).filter(|&at| lights[at].panel.is_some_and(|panel| panels.contains(&panel)));
        let motion = all[panels[0]].motion.value().map(|motion| match motion {
            Motion::Fold { side, .. } => Motion::Fold { side, slat: 0 },
            _ => self.motion(motion),
        });
        // The kernel glazes each slat and each wing of a cross alike, so the first one's bars count.
        let first = all[panels[0]].extent;
        let end = if motion == Some(Motion::Revolve) { first.centre().x } else { first.high.x };
        let bars = self.glass(own.clone().filter(|&at| lights[at].extent.centre().x < end));
        let glass = self.glass(own).zip(bars).map(|(all, first)| Glass {
            counts: first.counts,
            bar: first.bar,
            ..all
        });
        Some(Member {
            extent: self.extent(Extent::around(panels.iter().map(|&at| all[at].extent))?),
            motion,
            glass,
            handle_height: signs[panels[0]].handle.map(|handle| {
                // That of a sash hangs down from its neck.
                let hangs = !all[panels[0]].is_leaf && handle.is_upright();
                if hangs { handle.high.z - handle.size().x / 2.0 } else { handle.centre().z }
            }),
            is_added: false,
        })
    }

    /// Leaves keep their widths, and so take up more room if they overlap, and less if they leave a gap.
    fn leaves(&self, first: usize, doorway: &[Panel]) -> Option<Fill> {
        let numbers: Vec<usize> = (first..first + doorway.len()).collect();
        let is_one_leaf = |a: &usize, b: &usize| self.anatomy.panels[*a].folds_with(&self.anatomy.panels[*b]);
        let mut leaves: Vec<Member> =
            numbers.chunk_by(is_one_leaf).filter_map(|slats| self.member(slats)).collect();
        leaves.sort_by_cached_key(|own| rising(own.extent.low.x));
        let all = Extent::around(leaves.iter().map(|leaf| leaf.extent))?;
        let half = leaves.iter().map(|leaf| leaf.extent.size().x).sum::<f64>() / 2.0;
        let face = Bounds::new([all.centre().x - half, all.centre().x + half], [all.low.z, all.high.z]);
        Some(Fill { face, content: Content::Leaves(leaves) })
    }

    fn sash(&self, at: usize) -> Result<Fill, &'static str> {
        let (Anatomy { body, roles, .. }, panel) = (self.anatomy, &self.anatomy.panels[at]);
        let member = self.member(&[at]).ok_or(NOTHING)?;
        let infill: Vec<Extent> = panel
            .members
            .iter()
            .filter(|&&at| roles[at] == Role::Infill)
            .map(|&at| body.extent(at))
            .collect();
        let covering = |covering| {
            Content::Covering(covering, member.extent, self.face(panel.lights.unwrap_or(Bounds::EMPTY)))
        };
        let content = match &infill[..] {
            _ if member.glass.is_some() => Content::Sash(member.clone()),
            [] => return Err("a sash has no glass"),
            [_] => covering(Covering::Screen),
            _ if infill.iter().any(Extent::is_upright) => covering(Covering::Grill),
            _ => covering(Covering::Louver),
        };
        Ok(Fill { face: member.extent.face(), content })
    }

    /// The fixed glass and panels, and the holes that nothing fills.
    fn fixed(&self, frame: &[Area]) -> Vec<Fill> {
        let anatomy @ Anatomy { lights, body, roles, owners, .. } = self.anatomy;
        let glazing = (0..lights.len())
            .filter(|&at| lights[at].panel.is_none())
            .filter_map(|at| self.glass(at..at + 1));
        let mut fills: Vec<Fill> = glazing
            .map(|glass| Fill { face: glass.extent.face(), content: Content::Glazing(glass) })
            .collect();
        for at in (0..roles.len()).filter(|&at| roles[at] == Role::Infill && owners[at].is_none()) {
            let face = self.face(bounds_of_areas(&difference(body.pieces[at].face(), frame)));
            if !face.is_empty() && !fills.iter().any(|fill| fill.face.contains(face.centre())) {
                fills.push(Fill { face, content: Content::Panel(self.extent(body.extent(at))) });
            }
        }
        let mut covered = anatomy.faces(|role| role != Role::Body);
        let lights_of_panels = anatomy.panels.iter().filter_map(|panel| panel.lights);
        covered.extend(lights_of_panels.map(|own| vec![own.corners().to_vec()]));
        let holes = difference(&anatomy.outline_area(), &joined(&covered, VOID));
        // Rounding leaves a crack round the lining, which would join a doorway.
        let holes = intersection(&holes, &[vec![body.outline().grown(-TOUCH / 8.0).corners().to_vec()]]);
        let is_light = |hole: &&[Area]| {
            breadth_of(hole) > VOID
                && area_of(hole) > VOID_FILL * bounds_of_areas(hole).size().element_product()
        };
        let empty = holes.chunks(1).filter(is_light).map(|hole| self.face(bounds_of_areas(hole)));
        fills.into_iter().chain(empty.map(|face| Fill { face, content: Content::Empty })).collect()
    }

    fn casings(&self) -> Option<[Extent; 2]> {
        let all =
            || self.anatomy.pieces_that(|role| role == Role::Casing).map(|piece| self.extent(piece.extent));
        let middle = Extent::around(all())?.centre().y;
        let [low, high] = [true, false]
            .map(|is_low| Extent::around(all().filter(|own| (own.centre().y < middle) == is_low)));
        Some([low?, high?]).filter(|[low, high]| low.shared(high, Y) < -TOUCH && low.shared(high, X) > 0.0)
    }
}

const NOTHING: &str = "no leaf, sash, glass or opening can be told from the rest of the body";

impl Survey {
    pub fn of(anatomy: &Anatomy) -> Result<Self, &'static str> {
        let Anatomy { body, panels, roles, .. } = anatomy;
        if anatomy.lights.iter().any(|light| !light.is_frontal()) {
            return Err("its glass does not lie in one plane");
        }
        let unexplained = body
            .solids
            .iter()
            .filter(|&&at| roles[at] == Role::Body)
            .map(|&at| overlap(body.pieces[at].face(), &anatomy.outline_area()));
        if unexplained.sum::<f64>() > UNEXPLAINED * body.size.element_product() {
            return Err("much of the body is no lining, leaf, sash or glass");
        }
        if let Some(reason) =
            anatomy.leaf_widths().reason().filter(|_| panels.iter().any(|panel| panel.is_leaf))
        {
            return Err(reason);
        }
        let senses = || {
            panels.iter().filter_map(|panel| match panel.motion {
                Fact::Known(Motion::Swing { back, .. }, _) => Some(back),
                _ => None,
            })
        };
        let surveyor =
            Surveyor { anatomy, is_turned: senses().next().is_some() && senses().all(|back| back) };
        let frame = joined(
            &anatomy.faces(|role| matches!(role, Role::Lining | Role::Mullion | Role::Transom)),
            TOUCH,
        );
        let leaf_count = panels.iter().filter(|panel| panel.is_leaf).count();
        let (mut fills, mut first) = (surveyor.fixed(&frame), 0);
        for doorway in doorways(&panels[..leaf_count]) {
            fills.extend(surveyor.leaves(first, doorway));
            first += doorway.len();
        }
        for at in leaf_count..panels.len() {
            fills.push(surveyor.sash(at)?);
        }
        let mirror = surveyor.mirror();
        let mirrored = |ring: &Vec<DVec2>| ring.iter().map(|&point| mirror.transform_point2(point)).collect();
        let lining = surveyor.around(Role::Lining).zip(anatomy.lining);
        let survey = Self {
            kind: body.kind,
            size: body.size,
            outline: anatomy.outline.as_ref().map(|outline| outline.transformed(&mirror)),
            turn: surveyor.turn(),
            frame: frame.iter().map(|area| area.iter().map(mirrored).collect()).collect(),
            lining: lining.map(|(all, span)| {
                Extent::behind(all.face(), surveyor.extent(Extent::behind(all.face(), span)).span(Y))
            }),
            threshold: surveyor.around(Role::Threshold),
            sill: surveyor.around(Role::Sill),
            casings: surveyor.casings(),
            fills,
        };
        if survey.fills.is_empty() { Err(NOTHING) } else { Ok(survey) }
    }

    /// With a slim fixed sash round each field of fixed glass, whose members can take up uneven margins.
    pub fn with_fixed_glass_framed(mut self) -> Self {
        const RIM: f64 = 0.01;
        for fill in &mut self.fills {
            if let Content::Glazing(glass) = &fill.content {
                fill.face = fill.face.grown(RIM);
                let extent = Extent::behind(fill.face, [glass.extent.low.y - RIM, glass.extent.high.y + RIM]);
                let glass = Some(glass.clone());
                fill.content = Content::Sash(Member {
                    extent,
                    motion: Some(Motion::Fixed),
                    glass,
                    handle_height: None,
                    is_added: true,
                });
            }
        }
        self
    }
}

//! All that is recognised of one body.

use crate::body::Body;
use crate::extent::{Extent, TOUCH, X, Y, Z};
use crate::measure::{Area, View, intersection};
use crate::panel::{Panel, gather};
use crate::panes::Light;
use crate::piece::Piece;
use crate::signs::Signs;
use crate::{Fact, Hints, ajar, divide, glass, hanging, leaves, panes, roles, sashes, shape};
use glam::DAffine3;
use jamb_kernel::{Contour, DEFAULT_TOLERANCE, Kind, Mesh, Motion, Mover, Rig, Role, Skeleton};

/// Several rules compare each piece with each other, so a body of more is left unrecognised. The
/// most that a real door or window has been seen to have is some hundreds.
const MOST_PIECES: usize = 2_000;
const MOST_TRIANGLES: usize = 200_000;
/// No corner is further from the outline, in metres. Beyond it, an `f32` has no millimetres.
const FURTHEST: f64 = 1e4;

/// A body's parts, panels and joints, in the element's standard frame: the outline's bounds start at
/// the origin, x runs along the width and z up.
///
/// ```
/// use jamb_kernel::glam::{DAffine3, dvec2};
/// use jamb_kernel::{DoorOperation, Spec};
/// use jamb_recognition::{Anatomy, Hints};
///
/// let spec = Spec::door(DoorOperation::SingleSwingLeft);
/// let hints = Hints::new(spec.operation(), dvec2(0.9, 2.1));
/// let door = Anatomy::of(&spec.layout()?.mesh(), &DAffine3::IDENTITY, &hints).unwrap();
/// assert!((door.clear_width().value().unwrap() - 0.76).abs() < 1e-4);
/// # Ok::<(), jamb_kernel::SpecError>(())
/// ```
pub struct Anatomy {
    /// In the standard frame.
    pub(crate) mesh: Mesh,
    /// Its two leaves came as one slab.
    pub(crate) is_divided: bool,
    pub(crate) body: Body,
    pub(crate) hints: Hints,
    /// The leaves from left to right, and then the sashes.
    pub(crate) panels: Vec<Panel>,
    /// For each piece, its panel and its role.
    pub(crate) owners: Vec<Option<usize>>,
    pub(crate) roles: Vec<Role>,
    pub(crate) lining: Option<[f64; 2]>,
    pub(crate) lights: Vec<Light>,
    pub(crate) outline: Option<Contour>,
    /// For each panel.
    pub(crate) signs: Vec<Signs>,
}

/// The leaves of a revolving door are one cross, whose other two wings stand across the wall.
fn as_cross(body: &Body, halves: Vec<Panel>) -> Option<Panel> {
    let extent = Extent::around(halves.iter().map(|half| half.extent))?;
    let (centre, radius) = (extent.centre(), extent.size().x / 2.0);
    let is_wing = |&index: &usize| {
        let own = body.extent(index);
        let reach = (own.low - centre).abs().max((own.high - centre).abs());
        reach.x < extent.size().y + TOUCH && reach.y < radius + TOUCH && extent.overhang(&own, Z) < TOUCH
    };
    let mut core: Vec<usize> = halves.iter().flat_map(|half| half.core.clone()).collect();
    core.extend(
        (0..body.pieces.len()).filter(is_wing).filter(|index| !core.contains(index)).collect::<Vec<_>>(),
    );
    Some(Panel { members: core.clone(), core, extent, ..halves.into_iter().next()? })
}

impl Anatomy {
    /// Recognises `mesh`, which `map` moves into the standard frame. The error says why it is not tried.
    pub fn of(mesh: &Mesh, map: &DAffine3, hints: &Hints) -> Result<Self, &'static str> {
        if mesh.triangles().len() > MOST_TRIANGLES {
            return Err("the body has more than the limit of 200,000 triangles for recognition");
        }
        let mut whole = Mesh::default();
        whole.append(mesh, map);
        if !(whole.points().all(|corner| corner.abs().max_element() < FURTHEST) && hints.size.is_finite()) {
            return Err("the body lies far from its own outline");
        }
        let found = Self::of_mesh(whole, hints)?;
        let Some(pair) = found.panels.iter().find(|leaf| leaf.motion.reason() == Some(hanging::FUSED)) else {
            return Ok(found);
        };
        let triangles =
            pair.members.iter().flat_map(|&member| found.body.pieces[member].indices.iter().copied());
        let divided =
            Self::of_mesh(divide::in_two(&found.mesh, &triangles.collect::<Vec<_>>(), &pair.extent), hints);
        let is_pair = |own: &Self| own.panels.iter().filter(|panel| panel.is_leaf).count() == 2;
        Ok(divided.ok().filter(is_pair).map_or(found, |own| Self { is_divided: true, ..own }))
    }

    fn of_mesh(mesh: Mesh, hints: &Hints) -> Result<Self, &'static str> {
        let pieces = Piece::all_of(&View::of(&mesh, &DAffine3::IDENTITY), &hints.looks);
        if pieces.len() > MOST_PIECES {
            return Err("the body has more than the limit of 2,000 pieces for recognition");
        }
        let clues = glass::Clues { kind: hints.operation.kind(), lists_glass: hints.lists_glass };
        Ok(Self { mesh, ..Self::of_body(Body::new(pieces, clues, hints.size), hints) })
    }

    pub(crate) fn of_body(body: Body, hints: &Hints) -> Self {
        let (body, stood_in) = if body.kind == Kind::Door { ajar::shut(body) } else { (body, Vec::new()) };
        let hints = &Hints {
            swings: if stood_in.is_empty() { hints.swings.clone() } else { stood_in },
            ..hints.clone()
        };
        let mut panels = if body.kind == Kind::Door { leaves::find(&body, hints) } else { Vec::new() };
        if hints.door_operation().motions().eq([Motion::Revolve]) {
            panels = as_cross(&body, panels).into_iter().collect();
        }
        let leaf_count = panels.len();
        gather(&body, &mut panels);
        panels.extend(sashes::find(&body, &panels));
        panels.iter_mut().for_each(|panel| panel.members.clone_from(&panel.core));
        gather(&body, &mut panels);
        let mut owners = vec![None; body.pieces.len()];
        for (at, panel) in panels.iter().enumerate() {
            panel.members.iter().for_each(|&member| owners[member] = Some(at));
        }
        let fixed: Vec<usize> =
            body.solids.iter().copied().filter(|&index| owners[index].is_none()).collect();
        let signs: Vec<Signs> = panels.iter().map(|panel| Signs::of(&body, panel, &fixed)).collect();
        let (leaves, sashes) = panels.split_at_mut(leaf_count);
        hanging::hang_leaves(leaves, &signs[..leaf_count], hints);
        hanging::hang_sashes(sashes, &signs[leaf_count..], hints);
        let lining = roles::lining_span(&body, &fixed, &panels);
        let roles = roles::find(&body, &panels, &owners, lining);
        let frames: Vec<usize> =
            body.solids.iter().copied().filter(|&index| roles[index] != Role::Handle).collect();
        let lights = panes::find(&body, &owners, &frames);
        let (hints, outline) = (hints.clone(), hints.outline.clone());
        let mut anatomy = Self {
            mesh: Mesh::default(),
            is_divided: false,
            body,
            hints,
            panels,
            owners,
            roles,
            lining,
            lights,
            outline,
            signs,
        };
        if anatomy.outline.is_none() {
            let own =
                anatomy.faces(|role| !matches!(role, Role::Casing | Role::Sill | Role::Handle | Role::Body));
            anatomy.outline = shape::find(&intersection(&own, &anatomy.outline_area()));
        }
        anatomy
    }

    pub(crate) fn pieces_that(&self, is: impl Fn(Role) -> bool) -> impl Iterator<Item = &Piece> {
        self.body.pieces.iter().zip(&self.roles).filter(move |(_, role)| is(**role)).map(|(piece, _)| piece)
    }

    /// What the pieces of some roles cover. The areas may overlap.
    pub(crate) fn faces(&self, is: impl Fn(Role) -> bool) -> Vec<Area> {
        self.pieces_that(is).flat_map(|piece| piece.face().to_vec()).collect()
    }

    pub(crate) fn outline_area(&self) -> Vec<Area> {
        let shaped = self.outline.as_ref().map(|outline| outline.flatten(DEFAULT_TOLERANCE / 10.0).collect());
        vec![vec![shaped.unwrap_or(self.body.outline().corners().to_vec())]]
    }

    /// The outline, if it is no rectangle: the one that was given, or else the body's own.
    pub fn outline(&self) -> Option<&Contour> {
        self.outline.as_ref()
    }

    /// The panels in the order of their joints: the slats of a folding leaf follow each other from its jamb.
    fn joint_order(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.panels.len()).collect();
        let folds_right = |at: &usize| {
            matches!(
                self.panels[*at].motion.value(),
                Some(Motion::Fold { side: jamb_kernel::Hand::Right, .. })
            )
        };
        order.chunk_by_mut(|a, b| folds_right(a) && folds_right(b)).for_each(<[usize]>::reverse);
        order
    }

    /// The leaves from left to right and then the sashes, each with the grounds of its motion. One whose
    /// motion is unknown is given as fixed.
    pub fn movers(&self) -> impl Iterator<Item = (Mover, Fact<Motion>)> {
        self.panels.iter().map(|panel| (panel.mover(), panel.motion))
    }

    /// The panels, to be drawn as those of a layout are.
    pub fn skeleton(&self) -> Skeleton {
        let all = Extent::around(self.panels.iter().map(|panel| panel.extent)).map(|all| all.span(Y));
        let movers = self.joint_order().into_iter().map(|at| self.panels[at].mover()).collect();
        Skeleton::new(self.body.size, self.lining.or(all).unwrap_or_default(), movers)
    }

    /// How much further than its own width a leaf slides, because the next in its stack slides too.
    fn carried_on(&self, at: usize) -> glam::DVec3 {
        let own = &self.panels[at];
        let Some(Motion::Slide(side)) = own.motion.value() else { return glam::DVec3::ZERO };
        let next = if side == jamb_kernel::Hand::Left { at.wrapping_sub(1) } else { at + 1 };
        match self.panels.get(next).filter(|other| other.motion.value() == own.motion.value()) {
            Some(other) if leaves::pass_each_other(&own.extent, &other.extent, X) => {
                glam::DVec3::X * (other.extent.low.x - own.extent.low.x) + self.carried_on(next)
            }
            _ => glam::DVec3::ZERO,
        }
    }

    /// The joints, and the one that carries each piece.
    pub(crate) fn rig(&self) -> Rig {
        let moving: Vec<usize> =
            self.joint_order().into_iter().filter(|&at| self.panels[at].mover().moves()).collect();
        let mut joints = self.skeleton().joints();
        // A real sliding sash has its own track already.
        for (joint, &at) in joints.iter_mut().zip(&moving) {
            let own = &self.panels[at].extent;
            if self
                .panels
                .iter()
                .any(|other| [X, Z].iter().any(|&axis| leaves::pass_each_other(own, &other.extent, axis)))
            {
                joint.step = glam::DVec3::ZERO;
            }
            joint.travel += self.carried_on(at);
        }
        let carrier = |owner: &Option<usize>| moving.iter().position(|at| Some(at) == owner.as_ref());
        Rig::new(joints, self.owners.iter().map(carrier).collect())
    }
}

//! What is recognised of an explicit body, worked out once for all elements that share it.

use super::{Description, Setting};
use crate::{Basis, Fact, Symbols};
use glam::{DAffine3, DVec2};
use jamb_ifc::{Body, Shape};
use jamb_kernel::{Kind, Mesh, Motion, Mover, Pane, Role, Skeleton, Swing, Symbol};
use jamb_recognition::{Anatomy, Fit, Hints, Misfit, Parted};
use rustc_hash::FxHashMap;
use std::fmt;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

/// The bodies of one file that have been asked about.
#[derive(Default)]
pub(crate) struct Anatomies(Mutex<FxHashMap<Key, Vec<Arc<Recognised>>>>);

/// The address of a shape, and the bits of its map and its size.
type Key = (usize, [u64; 12], [u64; 2]);

/// A plan symbol, and the grounds for its swings.
type Plan = (Symbol, Basis);

/// One shape in one standard frame.
pub(crate) struct Recognised {
    shape: Arc<Shape>,
    /// From the shape to the standard frame.
    map: DAffine3,
    hints: Hints,
    /// It holds a copy of every triangle, so it is kept only for those who pose or fit.
    anatomy: OnceLock<Result<Anatomy, &'static str>>,
    facts: OnceLock<Result<Facts, &'static str>>,
    fit: OnceLock<Result<Fit, Misfit>>,
    volume: OnceLock<Option<f64>>,
    /// The generated plan symbol, with the wall that it was first drawn in.
    plan: OnceLock<(Option<[f64; 2]>, Plan)>,
}

/// An anatomy's results, in the standard frame.
pub(crate) struct Facts {
    pub parted: Parted,
    pub movers: Vec<(Mover, Fact<Motion>)>,
    pub skeleton: Skeleton,
    pub outline: Option<jamb_kernel::Contour>,
    pub leaf_widths: Fact<Vec<f64>>,
    /// The stretch of x that is clear.
    pub clear_span: Fact<[f64; 2]>,
    pub clear_height: Fact<f64>,
    /// The width and height of a window's way through.
    pub clear_opening: Fact<DVec2>,
    pub frame_area: Fact<f64>,
    /// With the stiles and rails of its leaves.
    pub framing_area: Fact<f64>,
    pub panes: Fact<Vec<Pane>>,
    pub is_see_through: bool,
    pub has_hinge_on_handle_side: bool,
    pub is_stated_against_stops: bool,
}

impl Facts {
    fn of(anatomy: &Anatomy) -> Self {
        Self {
            parted: anatomy.parted(),
            movers: anatomy.movers().collect(),
            skeleton: anatomy.skeleton(),
            outline: anatomy.outline().cloned(),
            leaf_widths: anatomy.leaf_widths(),
            clear_span: anatomy.clear_span(),
            clear_height: anatomy.clear_height(),
            clear_opening: anatomy.clear_opening(),
            frame_area: anatomy.frame_area(),
            framing_area: anatomy.framing_area(),
            panes: anatomy.panes(),
            is_see_through: anatomy.is_see_through(),
            has_hinge_on_handle_side: anatomy.has_hinge_on_handle_side(),
            is_stated_against_stops: anatomy.is_stated_against_stops(),
        }
    }

    pub fn leaves(&self) -> impl Iterator<Item = &(Mover, Fact<Motion>)> + Clone {
        self.movers.iter().filter(|(mover, _)| mover.is_leaf())
    }

    /// The weakest grounds for the motion of a leaf. `None` if there is no leaf, or one's is unknown.
    pub fn basis_of_leaves(&self) -> Option<Basis> {
        self.leaves().map(|(_, motion)| motion.basis()).reduce(|a, b| Some(a?.max(b?)))?
    }

    /// Whether each drawn swing is one that a leaf has already.
    fn swings_as(&self, drawn: &[Swing]) -> bool {
        /// How far a drawn hinge is from the leaf's edge, in metres: across a lining.
        const SAME_HINGE: f64 = 0.15;
        let (own, way) = (self.skeleton.plan().swings, |swing: &Swing| {
            (swing.closed + swing.open - 2.0 * swing.hinge).signum()
        });
        let is_same = |a: &Swing, b: &Swing| (a.hinge.x - b.hinge.x).abs() < SAME_HINGE && way(a) == way(b);
        drawn.iter().all(|drawn| own.iter().any(|own| is_same(own, drawn)))
    }
}

impl Recognised {
    fn recognise(&self) -> Result<Anatomy, &'static str> {
        Anatomy::of(&self.shape.mesh, &self.map, &self.hints)
    }

    fn with_anatomy<T>(&self, read: impl FnOnce(&Anatomy) -> T) -> Result<T, &'static str> {
        match self.anatomy.get() {
            Some(kept) => kept.as_ref().map(read).map_err(|reason| *reason),
            None => self.recognise().map(|anatomy| read(&anatomy)),
        }
    }

    /// The error says why the body is not tried.
    pub fn facts(&self) -> Result<&Facts, &'static str> {
        self.facts.get_or_init(|| self.with_anatomy(Facts::of)).as_ref().map_err(|reason| *reason)
    }

    pub fn fit(&self) -> &Result<Fit, Misfit> {
        self.fit.get_or_init(|| self.with_anatomy(Anatomy::fit).map_err(Misfit::Unlike)?)
    }

    /// The volume of the shape before it is scaled, if it is closed.
    pub fn volume(&self) -> Option<f64> {
        *self.volume.get_or_init(|| volume(&self.shape.mesh))
    }

    /// What `draw` gives, once for all elements in walls of one extent. Their copies share its lines.
    pub(super) fn plan(&self, wall: Option<[f64; 2]>, draw: impl Fn() -> Plan) -> Plan {
        let wall = wall.map(|wall| wall.map(settled));
        let (first, plan) = self.plan.get_or_init(|| (wall, draw()));
        if *first == wall { plan.clone() } else { draw() }
    }

    /// The body in the parts that it came in, this far open.
    pub fn posed(&self, open: f64) -> Option<Mesh> {
        let anatomy = self.anatomy.get_or_init(|| self.recognise()).as_ref().ok()?;
        Some(anatomy.posed(open))
    }
}

impl fmt::Debug for Recognised {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Recognised").field("hints", &self.hints).finish_non_exhaustive()
    }
}

impl fmt::Debug for Anatomies {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Anatomies")
    }
}

/// What a mesh encloses, if it is closed. Colours can split a solid into parts that are closed only together.
fn volume(mesh: &Mesh) -> Option<f64> {
    let (closed, open): (Vec<_>, Vec<_>) = mesh.parts().iter().partition(|part| mesh.is_closed(part));
    let mut rest = Mesh::default();
    let corners = open.iter().flat_map(|part| mesh.triangles_of(part).as_flattened());
    let vertices: Vec<_> = corners.map(|&index| (mesh.positions()[index as usize], [0.0; 3])).collect();
    let triangles = (0..vertices.len() as u32).step_by(3).map(|first| [first, first + 1, first + 2]);
    rest.push_part(Role::Body, vertices, triangles);
    let rest = rest.parts().iter().map(|part| rest.is_closed(part).then(|| rest.volume_of(part).abs()));
    closed.into_iter().map(|part| Some(mesh.volume_of(part))).chain(rest).sum()
}

/// To a micrometre. Instances of one map then have equal numbers, and whichever is asked first, the
/// result is the same.
fn settled(number: f64) -> f64 {
    (number * 1e6).round() / 1e6 + 0.0
}

impl Anatomies {
    fn get(&self, body: &Body, setting: &Setting, hints: Hints) -> Arc<Recognised> {
        // Rounded about the mesh's origin, since a body in world coordinates has a long lever.
        let origin = DAffine3::from_translation(body.shape.mesh.origin());
        let near = (setting.frame.affine().inverse() * body.transform * origin).to_cols_array().map(settled);
        let key = (
            Arc::as_ptr(&body.shape).addr(),
            near.map(f64::to_bits),
            hints.size.to_array().map(f64::to_bits),
        );
        let mut known = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let alike = known.entry(key).or_default();
        alike.iter().find(|known| known.hints == hints).cloned().unwrap_or_else(|| {
            let (shape, map) = (body.shape.clone(), DAffine3::from_cols_array(&near) * origin.inverse());
            let (anatomy, facts, fit, volume, plan) = Default::default();
            alike.push(Arc::new(Recognised { shape, map, hints, anatomy, facts, fit, volume, plan }));
            alike[alike.len() - 1].clone()
        })
    }
}

impl Description {
    fn anatomies(&self) -> Arc<Anatomies> {
        self.anatomies.clone().unwrap_or_default()
    }

    fn hints(&self, body: &Body, setting: &Setting) -> Hints {
        let mut hints = Hints::new(self.operation, setting.size().map(settled));
        let on_grid = |segment: &jamb_kernel::Segment| segment.mapped(|point: DVec2| point.map(settled));
        let outline = || jamb_kernel::Contour::new(setting.outline.segments().iter().map(on_grid));
        hints.outline = (!setting.is_rectangle()).then(outline);
        (hints.looks, hints.may_be_reversed) = (self.looks_of_body(body), setting.is_sense_guessed);
        hints.lists_glass = self.material_names().iter().any(|name| jamb_recognition::is_glass(name));
        hints.sashes =
            self.stated_sashes(hints.size).or_else(|| self.stated_leaves(hints.size)).unwrap_or_default();
        hints
    }

    /// The sashes of a window's parameters, as far as those say how they open.
    fn stated_sashes(&self, size: DVec2) -> Option<Vec<Mover>> {
        use jamb_kernel::{PanelOperation::Sash, WindowPanelOperation::*};
        let spec = self.record().filter(|_| self.kind() == Kind::Window)?.spec().ok()?;
        let is_silent =
            |own: &jamb_kernel::Panel| matches!(own.operation(), Sash(NotDefined | OtherOperation));
        let says_fixed = !spec.panels().is_empty() && !spec.panels().iter().any(is_silent);
        let layout = spec.with_size(size.x, size.y).layout().ok()?;
        Some(layout.movers().filter(|sash| sash.moves() || says_fixed).collect())
    }

    /// The leaves of a door with no operation, if its panel properties say that some open and some do not.
    /// Its body would not show that.
    fn stated_leaves(&self, size: DVec2) -> Option<Vec<Mover>> {
        let is_silent = self.kind() == Kind::Door && self.operation.positions().is_empty();
        let spec = self.record().filter(|_| is_silent)?.spec().ok().filter(|spec| spec.panels().len() > 1)?;
        let leaves: Vec<Mover> =
            spec.with_size(size.x, size.y).layout().ok()?.movers().filter(Mover::is_leaf).collect();
        (leaves.iter().any(Mover::moves) && !leaves.iter().all(Mover::moves)).then_some(leaves)
    }

    /// Its body as the operation and the body's own signs have it, whatever the file draws.
    pub(super) fn undrawn(&self) -> Option<Arc<Recognised>> {
        Some(self.recognise(self.geometry.body()?, self.setting()?))
    }

    pub(super) fn recognise(&self, body: &Body, setting: &Setting) -> Arc<Recognised> {
        self.anatomies().get(body, setting, self.hints(body, setting))
    }

    /// Its body, with leaves that swing as its plan shows them.
    pub fn recognised(&self) -> Option<&Recognised> {
        let find = || {
            let (undrawn, drawn) = (
                self.undrawn()?,
                &self.stored().as_ref().ok().filter(|_| self.symbols != Symbols::Generated),
            );
            let drawn = drawn.map_or(&[][..], |symbol| &symbol.swings);
            if drawn.is_empty() || undrawn.facts().is_ok_and(|facts| facts.swings_as(drawn)) {
                return Some(undrawn);
            }
            let mut hints = undrawn.hints.clone();
            let on_grid = |own: &Swing| {
                Swing::new(own.hinge.map(settled), own.closed.map(settled), own.open.map(settled))
            };
            hints.swings = drawn.iter().map(on_grid).collect();
            Some(self.anatomies().get(self.geometry.body()?, self.setting()?, hints))
        };
        self.recognised.get_or_init(find).as_deref()
    }

    /// What is recognised of the body that it is made of.
    pub fn facts(&self) -> Option<&Facts> {
        self.geometry.body().and(self.recognised())?.facts().ok()
    }
}

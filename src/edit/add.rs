//! A new door or window in a wall, a slab or a roof. It gets its place and its opening here, and its type in the next pass.

use super::Addition;
use super::design::{Design, Source, Stand, best_donor};
use super::pass::{Pass, Refusal};
use super::shift::stated;
use super::steps::Step;
use super::wall::Wall;
use crate::catalogue::not_known;
use crate::geometry::placed;
use glam::{DAffine3, DVec2, DVec3, Vec3Swizzles};
use jamb_ifc::{Id, Ifc, Newcomer, Storey};
use jamb_kernel::{Bounds, Contour, Kind, Parameter, Placement};
use jamb_recognition::measure::{Triangle, View};
use rustc_hash::FxHashMap;

/// The sill of a window that states none, in metres.
const USUAL_SILL: f64 = 0.9;

/// The walls, slabs and roofs.
pub(super) struct Hosts<'a> {
    ifc: &'a Ifc,
    /// By their GlobalIds, and by their names in small letters.
    by_word: FxHashMap<String, Vec<Id>>,
    storeys: Vec<Storey>,
}

impl<'a> Hosts<'a> {
    pub fn of(ifc: &'a Ifc) -> Self {
        let mut hosts = FxHashMap::<String, Vec<Id>>::default();
        for (id, [global_id, name]) in ifc.possible_hosts() {
            for word in global_id.into_iter().chain(name.map(|name| name.to_lowercase())) {
                hosts.entry(word).or_default().push(id);
            }
        }
        Self { ifc, by_word: hosts, storeys: ifc.storeys() }
    }

    /// The host of an addition. Of several with one name, it is the one on the addition's storey.
    pub fn of_addition(&self, Addition { host: name, storey, .. }: &Addition) -> Result<Id, String> {
        let named = self.by_word.get(name).or_else(|| self.by_word.get(&name.to_lowercase()));
        let named =
            named.ok_or_else(|| format!("no wall, slab or roof has the GlobalId or name {name:?}"))?;
        let is_on_storey = |&&host: &&Id| {
            let own = self.storeys.iter().find(|own| Some(own.id) == self.ifc.storey_of(host));
            own.zip(storey.as_deref()).is_some_and(|(own, name)| is_named(own, name))
        };
        match (&named[..], &named.iter().filter(is_on_storey).collect::<Vec<_>>()[..]) {
            (&[only], _) | (_, &[&only]) => Ok(only),
            _ => Err(format!(
                "{} hosts have the name {name:?}; give the GlobalId of one, or a storey that has only one",
                named.len()
            )),
        }
    }
}

fn is_named(storey: &Storey, name: &str) -> bool {
    storey.name.trim().to_lowercase() == name.trim().to_lowercase()
}

/// What must be known of a design to place it.
struct Needs {
    size: DVec2,
    /// The air between it and its opening.
    gap: f64,
    /// In a roof, its +y points up.
    opens_up: bool,
}

/// A point of a host's surface, and the direction square to the surface there.
struct Spot<Vector> {
    point: Vector,
    normal: Vector,
}

fn normal_of([a, b, c]: &Triangle) -> DVec3 {
    (b - a).cross(c - a)
}

/// The point of a triangle's edges that is nearest in plan.
fn nearest(triangle: &Triangle, at: DVec2) -> DVec2 {
    let on_edge = |index: usize| {
        let (start, end) = (triangle[index].xy(), triangle[(index + 1) % 3].xy());
        let share = (at - start).dot(end - start) / (end - start).length_squared().max(f64::MIN_POSITIVE);
        start.lerp(end, share.clamp(0.0, 1.0))
    };
    (0..3).map(on_edge).min_by(|a, b| a.distance(at).total_cmp(&b.distance(at))).unwrap_or(at)
}

/// The spot of a wall's faces that is nearest to `at`, in plan.
fn on_wall(host: &View, at: DVec2) -> Option<Spot<DVec2>> {
    /// How far round that point the largest face is looked for, in metres. The nearest may be the wall's end.
    const AROUND: f64 = 0.3;
    /// The sine within which a face is upright: 8 degrees.
    const UPRIGHT: f64 = 0.14;
    let faces =
        host.triangles.iter().filter(|face| normal_of(face).z.abs() < UPRIGHT * normal_of(face).length());
    let point = faces
        .clone()
        .map(|face| nearest(face, at))
        .min_by(|a, b| a.distance(at).total_cmp(&b.distance(at)))?;
    let near = faces.filter(|face| nearest(face, point).distance(point) < AROUND);
    let largest = near.map(normal_of).max_by(|a, b| a.length().total_cmp(&b.length()))?;
    let through = largest.xy().normalize();
    // Straight through the wall from `at`, though a mitre is nearer.
    let abreast = at + (point - at).project_onto_normalized(through);
    Some(Spot { point: if abreast.distance(point) < AROUND { abreast } else { point }, normal: through })
}

/// The highest spot of a slab or a roof over `at`. Its normal points up.
fn on_roof(host: &View, at: DVec2) -> Option<Spot<DVec3>> {
    let hit = |face: &Triangle| {
        let normal = normal_of(face);
        let is_left_of = |index: usize| {
            (face[(index + 1) % 3] - face[index]).xy().perp_dot(at - face[index].xy()) * normal.z >= 0.0
        };
        let z = face[0].z - normal.xy().dot(at - face[0].xy()) / normal.z;
        (z.is_finite() && (0..3).all(is_left_of))
            .then(|| Spot { point: at.extend(z), normal: normal.normalize() * normal.z.signum() })
    };
    host.triangles.iter().filter_map(hit).max_by(|a, b| a.point.z.total_cmp(&b.point.z))
}

/// Whether more of a host's faces look up than sideways.
fn lies(host: &View) -> bool {
    /// The cosine from which a face looks up: that of the steepest roof, 80 degrees.
    const SLOPED: f64 = 0.17;
    let area = |normal: DVec3| {
        if normal.z.abs() > SLOPED * normal.length() { normal.length() } else { -normal.length() }
    };
    host.triangles.iter().map(normal_of).map(area).sum::<f64>() > 0.0
}

fn frame_of(corner: DVec3, y: DVec3, z: DVec3) -> DAffine3 {
    DAffine3::from_cols(y.cross(z), y, z, corner)
}

impl Pass<'_> {
    fn needs(&mut self, design: &Design) -> Result<Needs, Refusal> {
        match &design.source {
            Source::Entry(entry) => {
                let layout = entry.spec().layout().map_err(|error| error.to_string())?;
                let level = entry.spec().clone().with(Parameter::Pitch, 0.0).pitched(Placement::IDENTITY);
                Ok(Needs {
                    size: layout.outline().bounds().size(),
                    gap: entry.spec().get(Parameter::FittingGap).unwrap_or(0.0),
                    opens_up: level.affine().y_axis.z > 0.0,
                })
            }
            Source::Types(types) => {
                let donors = self.donors(types);
                let donor = best_donor(&donors, None)?;
                let stand = Stand::of(&donor);
                Ok(Needs {
                    size: stand.size,
                    gap: 0.0,
                    opens_up: !donor.setting.is_upright() && stand.frame.y_axis.z > 0.0,
                })
            }
        }
    }

    /// The storey that is named, or else that of the host.
    fn storey_for(&self, addition: &Addition, host: Id) -> Result<Option<Storey>, Refusal> {
        let storeys = self.ifc.storeys();
        let of_host = self.ifc.storey_of(host);
        let Some(name) = &addition.storey else {
            return Ok(storeys.into_iter().find(|own| Some(own.id) == of_host));
        };
        // Two buildings may each have a storey of this name.
        let named = storeys.iter().filter(|own| is_named(own, name));
        let storey = named.min_by_key(|own| Some(own.id) != of_host).cloned();
        let names: Vec<&str> = storeys.iter().map(|own| own.name.as_str()).collect();
        storey.map(Some).ok_or_else(|| format!("the storey {}", not_known(name, &names)).into())
    }

    /// The frame of a new element in a wall, with its bottom at the height `z`.
    fn in_wall(host: &View, addition: &Addition, width: f64, z: f64) -> Result<DAffine3, Refusal> {
        /// How far off its wall `at` may be, in metres. More is a slip of the unit or of the host.
        const FURTHEST: f64 = 2.0;
        let at = DVec2::from(addition.at);
        let Spot { point, normal: mut through } = on_wall(host, at).ok_or("its host has no upright face")?;
        if point.distance(at) > FURTHEST {
            return Err(format!("at is {} away from its host", stated(point.distance(at).round())).into());
        }
        if through.dot(addition.towards.map_or(at, DVec2::from) - point) < 0.0 {
            through = -through;
        }
        Ok(frame_of((point + through.perp() * width / 2.0).extend(z), through.extend(0.0), DVec3::Z))
    }

    /// Adds an element and its opening. Gives its record, and the step that sets its sill.
    pub fn add(
        &mut self,
        addition: &Addition,
        design: &Design,
        host: Id,
    ) -> Result<(Id, Option<Step>), Refusal> {
        /// How far an opening reaches past the faces of its host, in metres.
        const PAST: f64 = 0.01;
        let Needs { size, gap, opens_up } = self.needs(design)?;
        let body = self.ifc.host_body(host).ok_or("its host has no body that can be read")?;
        let view = placed(&body).seen_from(&Placement::IDENTITY);
        let storey = self.storey_for(addition, host)?;
        let mut sill = None;
        let mut notes = Vec::new();
        let frame = if lies(&view) {
            if addition.sill.is_some() {
                return Err("what lies in a roof or a slab has no sill".into());
            }
            let Spot { point: middle, normal: up } =
                on_roof(&view, addition.at.into()).ok_or("at is not over its host")?;
            let towards = addition.towards.map_or(DVec2::Y, |point| DVec2::from(point) - middle.xy());
            let uphill = Some(DVec3::Z.reject_from_normalized(up)).filter(|slope| slope.length() > 1e-6);
            let z = uphill.unwrap_or(towards.extend(0.0)).normalize_or(DVec3::Y);
            frame_of(middle, if opens_up { up } else { -up }, z)
                * DAffine3::from_translation(-size.extend(0.0).xzy() / 2.0)
        } else {
            let height = addition.sill.unwrap_or(if design.kind == Kind::Door { 0.0 } else { USUAL_SILL });
            if addition.sill.is_none() && design.kind == Kind::Window {
                notes.push(format!("its sill is assumed to be {}", stated(USUAL_SILL)));
            }
            if addition.towards.is_none() {
                notes.push("nothing says which way it opens, so that is assumed; give towards".into());
            }
            sill = storey.as_ref().map(|_| Step::Sill(height));
            let floor = storey.as_ref().map_or(view.bounds()[0].z, |storey| storey.elevation);
            Self::in_wall(&view, addition, size.x, floor + height)?
        };
        let wall = Placement::from_affine(frame).and_then(|frame| Wall::of(self.ifc, host, &frame));
        let cut = wall.ok_or("its host has no body that can be read")?.cut(size.y / 2.0);
        let seat = cut.seat(size.x);
        let outside = || {
            format!("it does not fit its host: its opening would reach outside {:?}", self.ifc.name_of(host))
        };
        let [low, high] = cut.depth(&seat, [0.0, size.x]).ok_or_else(outside)?;
        let mut opening = Bounds { min: DVec2::ZERO, max: size }.grown(gap);
        if design.kind == Kind::Door && sill.is_some() {
            opening.min.y = 0.0;
        }
        let id = self.editor.add(&Newcomer {
            kind: design.kind,
            name: &design.name,
            host,
            storey: storey.map(|storey| storey.id),
            frame: frame * seat * DAffine3::from_translation(DVec3::Y * low),
            size,
            opening: &Contour::rectangle(opening),
            depth: [-PAST, high - low + PAST],
        })?;
        let name = format!("{} {:?} (#{id})", design.kind, design.name);
        self.log.remarks.extend(notes.into_iter().map(|note| format!("{name}: {note}")));
        self.log.did_to(id, name, format_args!("added to {:?}", self.ifc.name_of(host)));
        self.log.added.insert(id);
        self.log.must_fit.insert(id);
        Ok((id, sill))
    }
}

//! Finding the type that a variant would only repeat.

use super::values::{Revision, slots};
use super::variants::{Variant, WarpedMap};
use super::{Editor, raw};
use crate::geometry::Reader;
use crate::parameters::holds_parameters;
use crate::step::Entity;
use crate::stored::{ENTRY_SET, is_named};
use crate::write::records::{Ref, label};
use crate::{Id, Ifc};
use glam::DVec3;
use jamb_kernel::Appearance;
use rstar::RTree;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// Points that are nearer are the same, in metres: half of what a change there and back may differ by.
const SAME: f64 = 5e-5;

/// All that a type says besides its name and its shape, as sorted lines.
type Signature = Vec<String>;

/// What a map shows.
struct Figure {
    identifier: Option<String>,
    points: Vec<DVec3>,
    bounds: [DVec3; 2],
    styles: Vec<Option<Appearance>>,
}

#[derive(Default)]
pub(super) struct Twins {
    /// The types of the file, once one has been looked for.
    by_signature: Option<FxHashMap<Signature, Vec<Id>>>,
    figures: FxHashMap<Id, Option<Rc<Figure>>>,
}

/// A value's text, with its number rounded so that two spellings agree.
fn plain(text: &str) -> String {
    let bare = text.split_once('(').map_or(text, |(_, rest)| rest.trim_end_matches(')'));
    bare.parse::<f64>().map_or_else(|_| text.into(), |number| format!("{number:.6}"))
}

fn set_line(set: Entity<'_>, revisions: &[Revision<'_>]) -> String {
    let line = |slot: super::values::Slot<'_>| {
        let is_its = |own: &&Revision<'_>| own.slot.record.id == slot.record.id && own.slot.name == slot.name;
        let text = revisions.iter().find(is_its).map_or(Some(raw(slot.value())), |own| own.text.clone())?;
        Some(format!("{}={}", slot.name, plain(&text)))
    };
    let mut lines: Vec<String> = slots(set).into_iter().filter_map(line).collect();
    lines.sort_unstable();
    let name = if holds_parameters(&set) { String::new() } else { raw(set.get("Name")) };
    format!("{name} {lines:?}")
}

/// `changes` are attributes that differ from the record's.
fn signature<'a>(
    ifc: &Ifc,
    of_type: Entity<'_>,
    changes: &[(&str, String)],
    sets: impl Iterator<Item = (Entity<'a>, &'a [Revision<'a>])>,
) -> Signature {
    let text = |name: &str| {
        changes.iter().find(|own| own.0 == name).map_or(raw(of_type.get(name)), |own| own.1.clone())
    };
    let (panels, mut lines): (Vec<_>, Vec<_>) = sets
        .filter(|(set, _)| !is_named(set, ENTRY_SET))
        .map(|(set, revisions)| set_line(set, revisions))
        // The order of panels counts where they state no place.
        .partition(|line| line.contains("PanelPosition=.NOTDEFINED."));
    lines.sort_unstable();
    lines.extend(panels);
    lines.extend(of_type.class.attributes().skip_while(|&name| name != "Tag").skip(1).map(text));
    lines.push(format!("{:?} {:?}", of_type.class, ifc.material_names(of_type.id)));
    lines
}

fn bounds_of(points: &[DVec3]) -> [DVec3; 2] {
    [DVec3::min, DVec3::max].map(|pick| points.iter().copied().reduce(pick).unwrap_or_default())
}

impl Figure {
    fn of(ifc: &Ifc, map: Entity<'_>) -> Option<Self> {
        let representation = map.get("MappedRepresentation").found()?;
        let origin = ifc.frame(map.first()).ok()?;
        let body = Reader::new(ifc).shared(representation).ok()?;
        let mut curves = Vec::new();
        Reader::new(ifc).gather_curves(representation, &origin, &mut curves).ok()?;
        let placed = origin * body.transform;
        let corners = body.shape.mesh.points().map(|point| placed.transform_point3(point));
        let ends = curves.iter().flat_map(|curve| &curve.0).flat_map(|span| [span.at(0.0), span.at(1.0)]);
        let boxes = representation.get("Items").all_found().filter_map(|item| {
            let corner = ifc.point(item.get("Corner")).ok()?;
            Some([
                corner,
                corner
                    + DVec3::from(
                        ["XDim", "YDim", "ZDim"].map(|name| ifc.length(item.get(name)).unwrap_or(0.0)),
                    ),
            ])
        });
        let boxes = boxes.flat_map(|ends| crate::things::corners(Some(ends), origin));
        let points: Vec<DVec3> = corners.chain(ends).chain(boxes).collect();
        Some(Self {
            identifier: representation.get("RepresentationIdentifier").text(),
            bounds: bounds_of(&points),
            points,
            styles: body.shape.styles.clone(),
        })
    }

    fn is_like(&self, other: &Self) -> bool {
        let covers = |own: &[DVec3], wanted: &[DVec3]| {
            let tree = RTree::bulk_load(own.iter().map(DVec3::to_array).collect());
            wanted
                .iter()
                .all(|point| tree.locate_within_distance(point.to_array(), SAME * SAME).next().is_some())
        };
        self.identifier == other.identifier
            && (0..2).all(|end| self.bounds[end].abs_diff_eq(other.bounds[end], SAME))
            && self.styles == other.styles
            && covers(&self.points, &other.points)
            && covers(&other.points, &self.points)
    }
}

impl<'a> Editor<'a> {
    fn figure(&mut self, map: Entity<'a>) -> Option<Rc<Figure>> {
        self.twins.figures.entry(map.id).or_insert_with(|| Figure::of(self.ifc, map).map(Rc::new)).clone()
    }

    fn warped_figure(&mut self, own: &WarpedMap<'a>) -> Option<Figure> {
        let old = self.figure(own.map)?;
        let warp =
            if old.styles.is_empty() { own.warp.clone() } else { own.warp.clone().with_swings(Vec::new()) };
        let points: Vec<DVec3> = old.points.iter().map(|&point| warp.point(point)).collect();
        Some(Figure {
            identifier: old.identifier.clone(),
            bounds: bounds_of(&points),
            points,
            styles: old.styles.clone(),
        })
    }

    /// A type that says what the variant would, and has the maps that the occurrence would show. Those then stand for
    /// the warped ones. With no map to go by, it must have the variant's name too.
    pub(super) fn twin(&mut self, variant: &Variant<'a>, maps: &[WarpedMap<'a>]) -> Option<Id> {
        let ifc = self.ifc;
        let index = || {
            let mut all = FxHashMap::<Signature, Vec<Id>>::default();
            for of_type in ifc.types().into_iter().filter_map(|id| ifc.step.entity(id)) {
                let sets = ifc.property_sets(of_type).map(|set| (set, &[][..]));
                all.entry(signature(ifc, of_type, &[], sets)).or_default().push(of_type.id);
            }
            all
        };
        let sets = variant.kept.iter().map(|kept| (kept.set, &kept.revisions[..]));
        let wanted = signature(ifc, variant.base, &variant.attributes, sets);
        let alike = self.twins.by_signature.get_or_insert_with(index).get(&wanted)?;
        let name = variant.attributes.iter().find(|own| own.0 == "Name");
        let name =
            name.map_or(variant.base.get("Name").text().map(|name| label(&name)), |own| Some(own.1.clone()));
        let has_name = |own: &Entity<'a>| own.get("Name").text().map(|own| label(&own)) == name;
        let mut candidates: Vec<Entity<'a>> = alike.iter().filter_map(|&id| ifc.step.entity(id)).collect();
        candidates.sort_by_cached_key(|own| (!has_name(own), own.id.abs_diff(variant.base.id)));

        let shown: Vec<&WarpedMap<'a>> = maps.iter().filter(|own| own.is_shown).collect();
        let figures = shown.iter().map(|own| self.warped_figure(own)).collect::<Option<Vec<_>>>()?;
        for candidate in candidates {
            let theirs: Vec<Entity<'a>> = candidate.get("RepresentationMaps").all_found().collect();
            let is_fit = match maps.is_empty() {
                true => {
                    has_name(&candidate)
                        && raw(candidate.get("RepresentationMaps"))
                            == raw(variant.base.get("RepresentationMaps"))
                }
                false => !shown.is_empty() || has_name(&candidate) && candidate.id == variant.base.id,
            };
            let mut matching = |figure: &Figure| {
                theirs.iter().copied().find(|&map| self.figure(map).is_some_and(|own| own.is_like(figure)))
            };
            if is_fit && let Some(found) = figures.iter().map(&mut matching).collect::<Option<Vec<_>>>() {
                let pairs = shown.iter().zip(found);
                let copies = pairs.map(|(own, map)| ((own.map.id, own.warp.key()), Ref(map.id)));
                self.warped.copies.extend(copies);
                return Some(candidate.id);
            }
        }
        None
    }
}

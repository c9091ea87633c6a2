//! Which of a product's representations are its body.

use crate::schema::Class;
use crate::step::Entity;
use glam::DAffine3;

/// The identifiers of representations that are no body.
const OTHERS: [&str; 11] = [
    "axis",
    "box",
    "clearance",
    "footprint",
    "profile",
    "plan",
    "annotation",
    "lighting",
    "cog",
    "reference",
    "surface",
];

/// What a context is meant for, from the fittest for a body to the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum View {
    Model,
    Sketch,
    /// A plan, a section or an elevation.
    Drawing,
}

impl View {
    fn of(representation: &Entity<'_>) -> Self {
        let Some(context) = representation.first().found() else { return Self::Model };
        let target = context.get("TargetView");
        let is_any = |views: &[&str]| views.iter().any(|view| target.is(view));
        let parent = context.get("ParentContext").found().unwrap_or(context);
        if is_any(&["PLAN_VIEW", "REFLECTED_PLAN_VIEW", "SECTION_VIEW", "ELEVATION_VIEW"])
            || parent.get("CoordinateSpaceDimension").as_number() == Some(2.0)
        {
            Self::Drawing
        } else if is_any(&["SKETCH_VIEW", "GRAPH_VIEW"]) {
            Self::Sketch
        } else {
            Self::Model
        }
    }
}

fn is_flat(representation: &Entity<'_>) -> bool {
    let kind = representation.get("RepresentationType").word().unwrap_or_default().as_bytes();
    ["curve", "annotation", "boundingbox", "point", "fillarea", "text"]
        .iter()
        .any(|word| kind.windows(word.len()).any(|part| part.eq_ignore_ascii_case(word.as_bytes())))
}

/// Whether it maps one that is flat, directly or through others.
fn maps_flat(representation: &Entity<'_>) -> bool {
    let maps = std::iter::successors(Some(*representation), |holder| {
        let item = holder.get("Items").all_found().next()?;
        item.get("MappingSource").found()?.get("MappedRepresentation").found()
    });
    maps.take(crate::limits::DEPTH).any(|mapped| is_flat(&mapped))
}

/// How fit a representation is to be the body, best first. A solid in a drawing's context comes
/// last, because some programs put the only body there.
fn rank(representation: &Entity<'_>) -> Option<(View, u8)> {
    if representation.class != Class::ShapeRepresentation || is_flat(representation) {
        return None;
    }
    let mut name = representation.get("RepresentationIdentifier").text().unwrap_or_default();
    name.make_ascii_lowercase();
    let by_name = match name.as_str() {
        "body" => 0,
        "body-fallback" | "facetation" => 1,
        name if OTHERS.contains(&name) => return None,
        _ => 2,
    };
    let view = View::of(representation);
    (view != View::Drawing || by_name == 0 && !maps_flat(representation)).then_some((view, by_name))
}

/// Whether it is a body of the model, and not of a drawing.
pub(crate) fn is_body(representation: &Entity<'_>) -> bool {
    rank(representation).is_some_and(|(view, _)| view != View::Drawing)
}

/// Those of `candidates` that are the body. A body can be split over several of one context.
pub(crate) fn best<'a>(
    candidates: impl IntoIterator<Item = (Entity<'a>, DAffine3)>,
) -> Vec<(Entity<'a>, DAffine3)> {
    let ranked = candidates.into_iter().filter_map(|candidate| {
        let rank = rank(&candidate.0).filter(|_| candidate.0.get("Items").items().next().is_some())?;
        Some(((rank, candidate.0.first().id()), candidate))
    });
    let ranked: Vec<_> = ranked.collect();
    let first = ranked.iter().map(|(key, _)| *key).min_by_key(|(rank, _)| *rank);
    ranked.into_iter().filter(|(key, _)| Some(*key) == first).map(|(_, candidate)| candidate).collect()
}

/// Whether it is the solid shape of an opening that is not to be subtracted.
pub(crate) fn is_reference(representation: &Entity<'_>) -> bool {
    representation.get("RepresentationIdentifier").is("Reference")
        && !is_flat(representation)
        && View::of(representation) != View::Drawing
}

//! The parameters of the whole element: lining, panel offsets, threshold, casing and sill.

use super::cuts::{Tree, side};
use super::survey::{Content, Fill, Survey};
use crate::extent::{Extent, TOUCH, Y};
use jamb_kernel::{Kind, Operation, Parameter, Parameter::*, Spec};
use jamb_profiles::polygon::chords;

/// A lining starts within this distance of the outline, in metres.
const AT_OUTLINE: f64 = 0.03;

/// To a tenth of a millimetre, so that a catalogue reads well.
pub(super) fn rounded(length: f64) -> f64 {
    (length * 1e4).round() / 1e4 + 0.0
}

/// A spec that has no cells yet, with what they need to know of it.
pub(super) struct Frame {
    pub spec: Spec,
    /// The lining's thickness.
    pub t: f64,
    /// How far panels reach over it.
    pub lap: f64,
    /// Where the lights start in z.
    pub floor: f64,
}

/// The mean margin between the outline and those fills along it that `counts`, by their lengths. In a
/// shaped outline it is the least, since a fill under a curve keeps further from the bounds. So it is
/// with an added sash, whose members make up the rest.
fn margin(survey: &Survey, tree: &Tree<'_>, ways: &[usize], counts: impl Fn(&Fill) -> bool) -> Option<f64> {
    let sides = ways
        .iter()
        .flat_map(|&way| [(way, 0), (way, 1)])
        .filter(|&at| survey.kind == Kind::Window || at != (1, 0));
    let margins: Vec<(f64, f64)> = sides
        .flat_map(|(way, end)| {
            tree.edge(way, end).into_iter().filter(|fill| counts(fill)).map(move |fill| {
                let at = side(&fill.face, way, end);
                (if end == 0 { at } else { survey.size[way] - at }, fill.face.size()[1 - way])
            })
        })
        .collect();
    let least = margins.iter().map(|margin| margin.0).reduce(f64::min)?;
    let mean = margins.iter().map(|(margin, length)| margin * length).sum::<f64>()
        / margins.iter().map(|margin| margin.1).sum::<f64>();
    let gives_way = survey.fills.iter().flat_map(Fill::members).any(|member| member.is_added);
    Some(if survey.outline.is_some() || gives_way { least } else { mean })
}

/// How far the lining reaches in from the sides, where it is narrowest.
fn lining_thickness(survey: &Survey) -> Option<f64> {
    let at_height = |fill: &Fill| {
        let covered = chords(&survey.frame, 0, fill.face.centre().y);
        let (first, last) = (covered.first()?, covered.last().filter(|_| covered.len() > 1)?);
        let [left, right] = match &survey.outline {
            Some(outline) => {
                *chords(&[vec![outline.flatten(1e-5).collect()]], 0, fill.face.centre().y).first()?
            }
            None => [0.0, survey.size.x],
        };
        (first[0] < left + AT_OUTLINE && last[1] > right - AT_OUTLINE)
            .then(|| (first[1] - left).midpoint(right - last[0]))
    };
    let across = survey.fills.iter().filter_map(at_height).reduce(f64::min);
    // The foot of a shaped window is straight where its sides may slope.
    let foot = chords(&survey.frame, 1, survey.fills[0].face.centre().x).first().copied();
    let foot = foot.filter(|foot| survey.outline.is_some() && survey.kind == Kind::Window && foot[0] < TOUCH);
    across.into_iter().chain(foot.map(|foot| foot[1])).reduce(f64::min)
}

/// How far panels that touch no side of the lining reach over the bars beside them.
fn lap_over_bars(survey: &Survey) -> f64 {
    let lap = |fill: &Fill| {
        let (edge, covered) = (fill.face.min.x, chords(&survey.frame, 0, fill.face.centre().y));
        covered.iter().find(|bar| bar[0] < edge && edge < bar[1]).map(|bar| bar[1] - edge)
    };
    survey.fills.iter().filter(|fill| fill.laps()).filter_map(lap).fold(0.0, f64::max)
}

/// The extent in y of the wall, and of the lining: for want of one, of the wall or the fills.
fn depths(survey: &Survey) -> Option<(Option<[f64; 2]>, [f64; 2])> {
    let wall = survey.casings.map(|[low, high]| [low.high.y, high.low.y]);
    let own = survey.fills.iter().flat_map(|fill| {
        let panel = if let Content::Panel(own) | Content::Covering(_, own, _) = fill.content {
            Some(own)
        } else {
            None
        };
        fill.members()
            .iter()
            .map(|member| member.extent)
            .chain(fill.glass().map(|glass| glass.extent))
            .chain(panel)
    });
    let lining =
        survey.lining.map(|lining| lining.span(Y)).or(wall).or(Extent::around(own).map(|all| all.span(Y)))?;
    Some((wall, [lining[0], lining[1].max(lining[0] + TOUCH)]))
}

impl Frame {
    pub fn of(survey: &Survey, tree: &Tree<'_>) -> Option<Self> {
        let (wall, [near, far]) = depths(survey)?;
        let a = margin(survey, tree, &[0], |fill| fill.is_leaves() && fill.laps());
        let a = a.or_else(|| margin(survey, tree, &[0, 1], Fill::laps));
        let t = margin(survey, tree, &[0], |fill| fill.is_leaves() && !fill.laps());
        let t = t
            .or_else(|| margin(survey, tree, &[0, 1], |fill| !fill.laps()))
            .or_else(|| lining_thickness(survey));
        let t = rounded(t.or(a.filter(|_| survey.lining.is_some())).unwrap_or(0.0).max(0.0));
        let a = rounded(a.unwrap_or_else(|| t - lap_over_bars(survey)));
        let mut values: Vec<(Parameter, f64)> =
            vec![(LiningThickness, t), (LiningDepth, far - near), (LiningOffset, near)];
        values.extend((a != t).then_some((LiningToPanelOffsetX, a)));
        let members = || {
            survey
                .fills
                .iter()
                .filter(|fill| fill.is_leaves() == (survey.kind == Kind::Door))
                .flat_map(Fill::members)
        };
        let coverings = survey.fills.iter().filter_map(|fill| match fill.content {
            Content::Covering(_, own, _) if survey.kind == Kind::Window => Some(own),
            _ => None,
        });
        let places = members().map(|member| member.extent).chain(coverings);
        let places: Vec<f64> =
            places.map(|own| if survey.kind == Kind::Door { own.low.y } else { own.high.y - far }).collect();
        // Half way between the furthest two, so that no panel is further off than it must be.
        let [low, high] = [f64::min, f64::max].map(|pick| places.iter().copied().reduce(pick));
        values.extend(low.zip(high).map(|(low, high)| (LiningToPanelOffsetY, low.midpoint(high))));
        let mut floor = if survey.kind == Kind::Door { 0.0 } else { t };
        if let Some(own) = survey.threshold.filter(|own| own.high.z > TOUCH) {
            floor = rounded(own.high.z);
            values.extend([
                (ThresholdThickness, floor),
                (ThresholdDepth, own.size().y),
                (ThresholdOffset, own.low.y),
            ]);
        }
        if let Some(([low, high], wall)) = survey.casings.zip(wall).filter(|_| survey.kind == Kind::Door) {
            let (both, depth) = (low.union(high), low.size().y.midpoint(high.size().y));
            let width = t + (both.size().x - survey.size.x) / 2.0;
            if width > TOUCH {
                values.extend([
                    (CasingThickness, width),
                    (CasingDepth, depth),
                    (WallOffset, wall[0]),
                    (WallThickness, wall[1] - wall[0]),
                ]);
            }
        }
        if let Some(sill) = survey.sill {
            let face = wall.filter(|_| survey.kind == Kind::Door).map_or(near, |wall| wall[0].min(near));
            if face - sill.low.y > TOUCH {
                values.extend([(SillDepth, face - sill.low.y), (SillThickness, sill.size().z)]);
            }
        }
        // In millimetres, no transom's height is mistaken for a share.
        let spec = Spec::new(Operation::not_defined(survey.kind)).with_source_unit(0.001);
        let spec = match &survey.outline {
            Some(outline) => spec.with_contour(outline.clone()),
            None => spec.with_size(rounded(survey.size.x), rounded(survey.size.y)),
        };
        let spec =
            values.into_iter().fold(spec, |spec, (parameter, value)| spec.with(parameter, rounded(value)));
        Some(Self { spec, t, lap: t - a, floor })
    }
}

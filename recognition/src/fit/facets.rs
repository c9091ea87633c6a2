//! The fit of a bay, bow or corner window. Its panes give the facets, and its jambs their outer faces.

use super::frame::rounded;
use super::{FURTHEST, Fit, Misfit, SAME_GLASS};
use crate::Anatomy;
use crate::piece::facing;
use glam::{DAffine3, DVec2, Vec3Swizzles, dvec2};
use jamb_kernel::Parameter::*;
use jamb_kernel::{Bounds, Cell, Choice, Pane, Partitioning, Role, Spec, WindowPanelOperation};
use jamb_profiles::Arrange;

/// Two directions are one within this cosine, which is 1 degree.
const PARALLEL: f64 = 0.99985;
/// How far the panes of one facet may be from one plane, in metres: those of two sliding sashes are.
const IN_PLANE: f64 = 0.08;
/// How far a facet's frame is from its glass at most, in metres.
const REACH: f64 = 0.3;
/// No member is narrower, in metres: the kernel wants some width.
const SLIMMEST: f64 = 0.002;

/// The panes in one upright plane.
struct Facet {
    /// In plan, from the window's left end to its right.
    along: DVec2,
    panes: Vec<Pane>,
}

impl Facet {
    fn centre(&self) -> DVec2 {
        Bounds::of(self.panes.iter().flat_map(|pane| &pane.corners).map(|corner| corner.xy())).centre()
    }

    /// Along it and up.
    fn bounds_of(&self, panes: &[Pane]) -> Bounds {
        let corners = panes.iter().flat_map(|pane| &pane.corners);
        Bounds::of(corners.map(|corner| dvec2(corner.xy().dot(self.along), corner.z)))
    }

    fn glass(&self) -> Bounds {
        self.bounds_of(&self.panes)
    }

    /// The bars between its panes.
    fn bars(&self) -> Vec<(jamb_kernel::Parameter, f64)> {
        let each = self.bounds_of(&self.panes[..1]).size();
        let whole = self.glass().size();
        let counts = (whole / each + SLIMMEST).floor().max(DVec2::ONE);
        let bar = ((whole - counts * each) / (counts - 1.0).max(DVec2::ONE)).max_element().max(SLIMMEST);
        let bars = [(GlazingColumns, counts.x), (GlazingRows, counts.y), (GlazingBarWidth, rounded(bar))];
        bars.into_iter().filter(|_| self.panes.len() > 1).collect()
    }
}

/// From left to right. `None` unless all panes are upright, and lie in several planes that turn one way.
fn facets_of(panes: &[Pane]) -> Option<Vec<Facet>> {
    let mut facets = Vec::<Facet>::new();
    for pane in panes {
        let start = pane.corners.first()?.xy();
        let ways = || pane.corners.iter().map(|corner| corner.xy() - start);
        let along = ways().max_by(|a, b| a.length().total_cmp(&b.length()))?.try_normalize()?;
        ways().all(|way| way.perp_dot(along).abs() < IN_PLANE).then_some(())?;
        let holds = |own: &&mut Facet| {
            own.along.dot(along).abs() > PARALLEL && (own.centre() - start).perp_dot(along).abs() < IN_PLANE
        };
        match facets.iter_mut().find(holds) {
            Some(facet) => facet.panes.push(pane.clone()),
            None => facets.push(Facet { along, panes: vec![pane.clone()] }),
        }
    }
    facets.arrange_by(|a, b| a.centre().x.total_cmp(&b.centre().x));
    let last = facets.len().checked_sub(1).filter(|&last| last > 0)?;
    for at in 0..=last {
        let onward = facets[(at + 1).min(last)].centre() - facets[at.saturating_sub(1)].centre();
        facets[at].along = facets[at].along * facets[at].along.dot(onward).signum();
    }
    let turns = || facets.windows(2).map(|two| two[0].along.angle_to(two[1].along));
    let least = PARALLEL.acos();
    (turns().all(|turn| turn > least) || turns().all(|turn| turn < -least)).then_some(facets)
}

/// The frame of a facet in plan: x runs along it, and y `outward`. Only the jamb at its `end` counts, if one is given.
fn frame_of(anatomy: &Anatomy, facet: &Facet, outward: DVec2, end: Option<usize>) -> Option<Bounds> {
    /// A jamb's face ends this near to the top, in metres. A sash's does not.
    const ARRIS: f64 = 0.01;
    let height = anatomy.body.size.y;
    let seen = |point: DVec2| dvec2(point.dot(facet.along), point.dot(outward));
    let span = facet.glass().span(0);
    let near = Bounds::new(end.map_or(span, |end| [span[end]; 2]), [seen(facet.centre()).y; 2]).grown(REACH);
    let is_of_jamb = |triangle: &&[glam::DVec3; 3]| {
        let [low, high] = Bounds::of(triangle.map(|corner| corner.xz())).span(1);
        facing(triangle).normalize_or_zero().xy().dot(outward).abs() > PARALLEL
            && (high - height).abs() < ARRIS
            && high - low > height / 2.0
            && triangle.iter().all(|corner| near.contains(seen(corner.xy())))
    };
    let triangles = anatomy.pieces_that(|role| role != Role::Glazing).flat_map(|piece| &piece.triangles);
    let frame = Bounds::of(triangles.filter(is_of_jamb).flatten().map(|corner| seen(corner.xy())));
    (frame.size().y > SLIMMEST).then_some(frame)
}

/// Its size, its lining and the keys of its plan.
fn shell_of(anatomy: &Anatomy, facets: &[Facet]) -> Option<Spec> {
    let size = anatomy.body.size;
    let count = facets.len();
    let is_inward = facets[0].along.perp_dot(facets[1].along) > 0.0;
    let outward = |at: usize| facets[at].along.perp() * if is_inward { -1.0 } else { 1.0 };
    // At a square corner, the edge of the next frame would pass for a face.
    let free_end = |at: usize| [0, count - 1].iter().position(|&end| end == at);
    let frame = |at: usize| frame_of(anatomy, &facets[at], outward(at), free_end(at));
    let frames: Vec<Bounds> = (0..count).map(frame).collect::<Option<_>>()?;
    let depth = frames[0].size().y.min(frames[count - 1].size().y);
    // The y of a facet's outer face at this x, and that of one of its ends.
    let face_at = |at: usize, x: f64| (frames[at].max.y - outward(at).x * x) / outward(at).y;
    let end_of = |at: usize, end: usize| facets[at].along.y * frames[at].span(0)[end];
    let is_square = count == 2 && facets[0].along.dot(facets[1].along).abs() < PARALLEL.acos().sin();
    let front = (0..count).find(|&at| facets[at].along.x > PARALLEL).filter(|_| is_square);
    let face = face_at(front.unwrap_or(0), 0.0);
    let projection = (Projection, (face_at(count / 2, size.x / 2.0) - face).abs());
    let plan = match (front, count) {
        (Some(0), _) => vec![(Corner, (end_of(1, 1) - face).abs())],
        (Some(_), _) => vec![(Corner, -(end_of(0, 0) - face).abs())],
        (None, 3) => {
            vec![(Bay, (facets[0].along.to_angle().abs().to_degrees() * 100.0).round() / 100.0), projection]
        }
        (None, _) => vec![(Bow, count as f64), projection],
    };
    let lining = [(LiningDepth, depth), (LiningOffset, if is_inward { face } else { face - depth })];
    let window = Spec::window(Partitioning::NotDefined).with_size(rounded(size.x), rounded(size.y));
    let spec =
        lining.into_iter().chain(plan).fold(window, |spec, (key, value)| spec.with(key, rounded(value)));
    if is_inward { Some(spec) } else { spec.with_choice(Choice::Opens, "out").ok() }
}

/// From the glass of `own` out to that of `light`: left, right, top and bottom.
fn borders(own: &Facet, light: &Facet) -> [f64; 4] {
    let glass = own.glass();
    let light = own.bounds_of(&light.panes);
    [
        glass.min.x - light.min.x,
        light.max.x - glass.max.x,
        light.max.y - glass.max.y,
        glass.min.y - light.min.y,
    ]
}

/// Each facet holds a sash that is not known to open, with the members that leave its glass where it is.
fn filled(shell: Spec, facets: &[Facet]) -> Result<Spec, Misfit> {
    /// How much of the narrowest border the lining takes.
    const LINING: f64 = 0.5;
    let bare = |thickness: f64| {
        let spec = shell.clone().with(LiningThickness, rounded(thickness));
        let lights = facets_of(&spec.clone().with_grid(Cell::glazing()).layout()?.panes());
        Ok::<_, Misfit>((spec, lights.filter(|lights| lights.len() == facets.len()).ok_or(UNLIKE)?))
    };
    let (_, widest) = bare(SLIMMEST)?;
    let narrowest =
        facets.iter().zip(&widest).flat_map(|(own, light)| borders(own, light)).fold(REACH, f64::min);
    let (spec, lights) = bare((LINING * narrowest).max(SLIMMEST))?;
    let cell = |(own, light): (&Facet, &Facet)| {
        let widths = borders(own, light).map(|width| rounded(width.max(SLIMMEST)));
        let members =
            [LeftStileWidth, RightStileWidth, TopRailWidth, BottomRailWidth].into_iter().zip(widths);
        members
            .chain(own.bars())
            .fold(Cell::sash(WindowPanelOperation::NotDefined), |cell, (key, value)| cell.with(key, value))
    };
    Ok(spec.with_grid(Cell::across(facets.iter().zip(&lights).map(cell))))
}

const UNLIKE: Misfit =
    Misfit::Unlike("its glass lies in several planes, and in those of no bay, bow or corner");

/// `None` if it is no window with facets.
pub(super) fn fit(anatomy: &Anatomy) -> Option<Result<Fit, Misfit>> {
    let panes = anatomy.panes().value().filter(|_| anatomy.body.kind == jamb_kernel::Kind::Window)?;
    let facets = facets_of(&panes)?;
    Some(shell_of(anatomy, &facets).ok_or(UNLIKE).and_then(|shell| judged(filled(shell, &facets)?, &facets)))
}

fn judged(spec: Spec, facets: &[Facet]) -> Result<Fit, Misfit> {
    let layout = spec.layout()?;
    let built = facets_of(&layout.panes()).filter(|built| built.len() == facets.len()).ok_or(UNLIKE)?;
    let area = |all: &[Facet]| all.iter().flat_map(|facet| &facet.panes).map(|pane| pane.area).sum::<f64>();
    let apart = |(own, built): (&Facet, &Facet)| {
        let across = (own.centre() - built.centre()).perp_dot(own.along);
        borders(own, built).into_iter().fold(across.abs(), |most, border| most.max(border.abs()))
    };
    let deviation = facets.iter().zip(&built).map(apart).fold(0.0, f64::max);
    match (area(&built) / area(facets) - 1.0).abs() {
        share if share > SAME_GLASS => Err(Misfit::Glass(share)),
        _ if deviation > FURTHEST => Err(Misfit::Far(deviation)),
        _ => Ok(Fit { spec, layout, placement: DAffine3::IDENTITY, deviation }),
    }
}

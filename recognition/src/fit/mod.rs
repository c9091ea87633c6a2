//! The parameters that are nearest to a body.
//!
//! ```text
//! anatomy -> survey -> cuts -> frame and cells -> preset or grid -> layout -> deviation
//!                                     ^                               |
//!                                     +------ area of the glass ------+
//! ```

mod cells;
mod cuts;
mod deviation;
mod facets;
mod frame;
mod preset;
mod sliders;
mod survey;

use crate::Anatomy;
use cells::Planner;
use cuts::Tree;
use frame::Frame;
use glam::DAffine3;
use jamb_kernel::Parameter::{LiningThickness, LiningToPanelOffsetX};
use jamb_kernel::{Layout, Millimetres, Spec, SpecError};
use jamb_profiles::Arrange;
use survey::{Content, Survey};

/// A fit keeps the size, the clear width and each leaf's width to this length, in metres, and the glass to this share,
/// so that a schedule reads the same from either.
const SAME_LENGTH: f64 = 0.005;
const SAME_GLASS: f64 = 0.03;
/// No part of a fit is further from its like, in metres: about the depth of a lining.
const FURTHEST: f64 = 0.1;
/// Glass whose area is off by more than this share has its border adjusted, at most this often.
const CLOSE_ENOUGH: f64 = 0.004;
const ROUNDS: usize = 4;

/// The parametric element that is nearest to a body.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Fit {
    /// Its parameters.
    pub spec: Spec,
    /// What they build.
    #[cfg_attr(feature = "serde", serde(skip))]
    pub layout: Layout,
    /// From the layout to the body's standard frame: a half turn if the body opens to -y.
    pub placement: DAffine3,
    /// The greatest distance between like parts of the two, handles and mouldings aside.
    pub deviation: f64,
}

/// Why a body has no [`Fit`].
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Misfit {
    /// The body is not of a kind that parameters describe.
    #[error("{0}")]
    Unlike(&'static str),
    /// The parameters that were measured build nothing.
    #[error("the nearest parameters cannot be built: {0}")]
    Invalid(#[from] SpecError),
    /// The size or a leaf's width would be off by this length.
    #[error("the nearest parameters miss the size or a leaf's width by {}", Millimetres(*.0))]
    Size(f64),
    /// The glass area would be off by this share.
    #[error("the nearest parameters miss the glass area by {:.0} %", .0 * 100.0)]
    Glass(f64),
    /// Some part would be this far from its like.
    #[error("the nearest parameters leave a part {} from its place", Millimetres(*.0))]
    Far(f64),
    /// The clear width would be off by this length.
    #[error("the nearest parameters miss the clear width by {}", Millimetres(*.0))]
    ClearWidth(f64),
}

impl Anatomy {
    fn fit_to(&self, survey: &Survey) -> Result<Fit, Misfit> {
        let tree = Tree::of(survey.fills.iter().collect())
            .ok_or(Misfit::Unlike("its lights do not lie in a grid"))?;
        let frame =
            Frame::of(survey, &tree).ok_or(Misfit::Unlike("it has neither a lining nor anything in it"))?;
        let (mut trims, mut round) = (vec![0.0; survey.fills.len()], 0);
        let (spec, layout) = loop {
            let planner =
                Planner { survey, frame: &frame, named: self.hints.door_operation(), trims: &trims };
            let plan =
                planner.plan(&tree).ok_or(Misfit::Unlike("its leaves move as those of no operation do"))?;
            let spec = preset::spec_of(&frame.spec, &plan);
            let (layout, mut is_settled) = (spec.layout()?, true);
            for (fill, trim) in
                survey.fills.iter().zip(&mut trims).filter(|(fill, _)| !fill.members().is_empty())
            {
                let (wanted, (built, edges)) =
                    (fill.glass().map(|glass| glass.area).sum::<f64>(), deviation::glass_at(&layout, fill));
                if built > 0.0 && wanted > 0.0 && (built - wanted).abs() > CLOSE_ENOUGH * wanted {
                    (*trim, is_settled) = (*trim + (built - wanted) / edges, false);
                }
            }
            round += 1;
            if is_settled || round == ROUNDS {
                break (spec, layout);
            }
        };
        let (spec, layout) = self.with_stops(spec, layout)?;
        judge(survey, &layout).map(|deviation| Fit { spec, layout, placement: survey.turn, deviation })
    }

    /// Moves the stops of the lining until the clear width is the body's. The leaves stay where they are.
    fn with_stops(&self, mut spec: Spec, mut layout: Layout) -> Result<(Spec, Layout), Misfit> {
        let wanted = self.clear_width().value();
        let excess = |layout: &Layout| {
            let both = layout.quantities().clear_width.zip(wanted);
            both.map(|(built, own)| built - own).filter(|excess| excess.abs() > SAME_LENGTH)
        };
        let Some(first) = excess(&layout) else { return Ok((spec, layout)) };
        let misfit = || Misfit::ClearWidth(first.abs());
        let thickness = spec.get(LiningThickness).filter(|&own| own > 0.0).ok_or_else(misfit)?;
        let edge = spec.get(LiningToPanelOffsetX).unwrap_or(thickness);
        spec.set(LiningToPanelOffsetX, Some(edge));
        // Both stops narrow the way, or only one if the open leaf hides the other.
        for stops in [2.0, 1.0] {
            spec.set(LiningThickness, Some((thickness + first / stops).max(edge)));
            if layout.resolve(&spec).is_ok() && excess(&layout).is_none() {
                return Ok((spec, layout));
            }
        }
        Err(misfit())
    }

    /// The nearest parameters, if they keep the size, the leaves and the glass.
    pub fn fit(&self) -> Result<Fit, Misfit> {
        if let Some(fit) = facets::fit(self) {
            return fit;
        }
        let survey = Survey::of(self).map_err(Misfit::Unlike)?;
        if let Some(fit) = sliders::fit(self, &survey) {
            return Ok(fit);
        }
        let plain = self.fit_to(&survey);
        let has_fixed_glass = survey.fills.iter().any(|fill| matches!(fill.content, Content::Glazing(_)));
        match plain {
            Err(misfit) if has_fixed_glass && survey.lining.is_some() => {
                self.fit_to(&survey.with_fixed_glass_framed()).map_err(|_| misfit)
            }
            plain => plain,
        }
    }
}

/// The deviation of a layout that is near enough.
fn judge(survey: &Survey, layout: &Layout) -> Result<f64, Misfit> {
    let built = layout.quantities();
    let leaves = survey.fills.iter().filter(|fill| fill.is_leaves()).flat_map(|fill| fill.members());
    let mut wanted: Vec<f64> = Vec::new();
    for leaf in leaves {
        let (width, revolves) = (leaf.extent.size().x, leaf.motion == Some(jamb_kernel::Motion::Revolve));
        wanted.extend(if revolves { vec![width / 2.0; 4] } else { vec![width] });
    }
    let mut widths = built.leaf_widths;
    [&mut wanted, &mut widths].into_iter().for_each(|all| all.arrange_by(f64::total_cmp));
    let lengths = wanted
        .iter()
        .zip(&widths)
        .chain([(&survey.size.x, &layout.width()), (&survey.size.y, &layout.height())])
        .map(|(a, b)| (a - b).abs())
        .fold(0.0, f64::max);
    let glass: f64 = survey.fills.iter().flat_map(|fill| fill.glass()).map(|glass| glass.area).sum();
    let deviation = deviation::between(survey, layout);
    match () {
        _ if wanted.len() != widths.len() || !deviation.is_finite() => {
            Err(Misfit::Unlike("the nearest parameters lack one of its parts"))
        }
        _ if lengths > SAME_LENGTH => Err(Misfit::Size(lengths)),
        _ if (built.glass_area - glass).abs() > SAME_GLASS * glass => {
            Err(Misfit::Glass((built.glass_area / glass - 1.0).abs()))
        }
        _ if deviation > FURTHEST => Err(Misfit::Far(deviation)),
        _ => Ok(deviation),
    }
}

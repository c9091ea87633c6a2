//! The figures of a schedule, each with its basis.

use super::{Description, Setting, laws};
use crate::geometry::{Assembly, Built, Geometry};
use glam::{DVec2, dvec2};
use jamb_ifc::Body;
use jamb_kernel::{Kind, Layout, Motion, Mover, Pane, Parameter, Role, Source, Thermal};
use jamb_recognition::{Basis, Fact};

/// The measures of a door or window, whether it is parametric or an explicit body. Each says where
/// it is from, or why it is unknown. Areas are seen square to the element.
///
/// ```
/// let model = jamb::Model::open("examples/house.ifc", &jamb::Options::default())?;
/// for element in model.elements() {
///     match element.quantities().clear_width {
///         jamb::Fact::Known(width, basis) => println!("{element}: {width} m, {basis}"),
///         jamb::Fact::Unknown(reason) => println!("{element}: unknown, because {reason}"),
///     }
/// }
/// # Ok::<(), jamb::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Measures {
    /// The nominal width.
    pub width: Fact<f64>,
    /// The nominal height.
    pub height: Fact<f64>,
    /// The width of each door leaf from left to right; a folding leaf counts once.
    pub leaf_widths: Fact<Vec<f64>>,
    /// What is left between the jambs and the fully open leaves. Of a window, it is the width of its clear
    /// opening: the largest upright rectangle that is free when its sashes are open.
    pub clear_width: Fact<f64>,
    /// What is left between the floor or threshold and the head, at the highest point. Of a window, it is the height
    /// of its clear opening.
    pub clear_height: Fact<f64>,
    /// The area inside the outline.
    pub outline_area: Fact<f64>,
    /// The area of all panes.
    pub glass_area: Fact<f64>,
    /// The area inside the outline that lining, threshold, bars and sashes cover.
    pub frame_area: Fact<f64>,
    /// The volume of all parts of each role that occurs.
    pub volumes: Fact<Vec<(Role, f64)>>,
    /// Each pane, with its corners in the world.
    pub panes: Fact<Vec<Pane>>,
    /// Its U-value in W/(m² K), from those of its parts.
    pub u_value_calculated: Fact<f64>,
}

const NO_OUTLINE: &str = "it has no outline";
const IS_WINDOW: &str = "it is a window";

impl Measures {
    /// The share of the outline that is glass. It is unknown where glass in several planes comes to more.
    pub fn glazed_fraction(&self) -> Fact<f64> {
        match self.outline_area {
            Fact::Known(outline, _) if self.glass_area.value() > Some(laws::ROUNDING * outline) => {
                Fact::Unknown("its glass does not lie in one plane")
            }
            Fact::Known(outline, basis) => self.glass_area.map(|glass| glass / outline).resting_on(basis),
            unknown => unknown,
        }
    }

    /// The clear width times the clear height. It is unknown for a door, whose head may be shaped.
    pub fn clear_area(&self) -> Fact<f64> {
        match (self.clear_width, self.clear_height) {
            _ if self.leaf_widths != Fact::Unknown(IS_WINDOW) => Fact::Unknown("it is a door"),
            (Fact::Known(width, basis), height) => height.map(|height| width * height).resting_on(basis),
            (unknown, _) => unknown,
        }
    }

    pub(super) fn of(description: &Description) -> Self {
        let mut measures = match &description.geometry {
            Geometry::Parametric(_) if description.source == Source::StandIn => {
                Self::of_outline(description, "its parts are defaults that stand in for the real ones")
            }
            Geometry::Parametric(built) => Self::of_layout(description, built),
            Geometry::Explicit(body) => Self::of_body(description, body),
            Geometry::Assembled(_) => Self::of_outline(description, Assembly::UNRECOGNISED),
            Geometry::None => Self::of_outline(description, "it has no geometry"),
        };
        if description.kind() == Kind::Window {
            measures.leaf_widths = Fact::Unknown(IS_WINDOW);
            if description.fitted.is_some() {
                let unkept = Fact::Unknown("a fit does not keep the clear opening of a window");
                measures.clear_width = unkept;
                measures.clear_height = unkept;
            }
        }
        let is_flat = description.geometry.layout().is_none_or(Layout::is_flat);
        description.setting().into_iter().for_each(|setting| measures.obey_laws(setting, is_flat));
        measures
    }

    /// What its outline alone gives. The rest is unknown for this `reason`.
    fn of_outline(description: &Description, reason: &'static str) -> Self {
        let [width, height] = description.size();
        let outline_area = description.setting().map_or(Fact::Unknown(NO_OUTLINE), |setting| {
            Fact::Known(setting.outline.area(), description.basis_of_size(setting))
        });
        Self {
            width,
            height,
            outline_area,
            leaf_widths: Fact::Unknown(reason),
            clear_width: Fact::Unknown(reason),
            clear_height: Fact::Unknown(reason),
            glass_area: Fact::Unknown(reason),
            frame_area: Fact::Unknown(reason),
            volumes: Fact::Unknown(reason),
            panes: Fact::Unknown(reason),
            u_value_calculated: Fact::Unknown(reason),
        }
    }

    /// A figure is assumed if a default gave the size, or a part that bounds it. That of a fit is no
    /// surer than what was found in its body.
    fn of_layout(description: &Description, built: &Built) -> Self {
        use Parameter::*;
        const NO_PASSAGE: &str = "its parameters give it no leaf that clears a passage";
        let (spec, layout, placement) = (built.spec(), built.layout(), built.placement);
        let (exact, defaults) = (layout.quantities(), layout.defaults());
        let of_size =
            description.setting().map_or(Basis::Built, |setting| description.basis_of_size(setting));
        let surest = of_size.max(description.fitted.map_or(Basis::Built, |_| Basis::Measured));
        let resting_on = |parameters: &[Parameter]| {
            if defaults.iter().any(|(default, _)| parameters.contains(default)) {
                Basis::Assumed
            } else {
                surest
            }
        };
        let of_doorway = resting_on(&[OverallWidth, OverallHeight, LiningThickness]);
        let of_leaves = description.fitted.map_or(surest, |fitted| fitted.basis.unwrap_or(Basis::Inferred));
        let of_passage = of_doorway.max(of_leaves);
        let of_open_leaves = if leaves_in_the_way(layout) > 0 { resting_on(&[PanelDepth]) } else { surest };
        let of_lights = of_doorway
            .max(resting_on(&[
                FrameThickness,
                MullionThickness,
                TransomThickness,
                GlazingBarWidth,
                VisionWidth,
                VisionHeight,
            ]))
            .max(description.fitted.and_then(|fitted| fitted.glass).unwrap_or(surest));
        let leaf_widths = Some(exact.leaf_widths).filter(|widths| !widths.is_empty());
        let panes = layout.panes().iter().map(|pane| pane.transformed(&placement.affine())).collect();
        let (of_width, of_height, no_way) = match layout.kind() {
            Kind::Door => (
                of_passage.max(of_open_leaves),
                of_passage.max(resting_on(&[ThresholdThickness])),
                NO_PASSAGE,
            ),
            _ => {
                let of_bars = resting_on(&[FrameDepth, FrameThickness, MullionThickness, TransomThickness]);
                let basis =
                    of_passage.max(of_bars).max(basis_of_travel(layout.movers().map(|sash| sash.motion())));
                (basis, basis, "its parameters give it no sash that opens")
            }
        };
        let outline = Self::of_outline(description, NO_OUTLINE);
        Self {
            // Facets count with their own areas.
            outline_area: outline
                .outline_area
                .map(|seen| if layout.is_flat() { seen } else { exact.outline_area }),
            leaf_widths: Fact::of(leaf_widths, of_doorway, "its parameters give it no leaf"),
            clear_width: Fact::of(exact.clear_width, of_width, no_way),
            clear_height: Fact::of(exact.clear_height, of_height, no_way),
            glass_area: Fact::Known(exact.glass_area, of_lights),
            frame_area: Fact::Known(exact.frame_area, of_lights),
            volumes: Fact::Known(exact.volumes, resting_on(Parameter::ALL)),
            panes: Fact::Known(panes, of_lights),
            u_value_calculated: (layout.u_value(&spec.thermal().or(description.thermal)))
                .map_or_else(Fact::Unknown, |value| Fact::Known(value, of_lights)),
            ..outline
        }
    }

    fn of_body(description: &Description, body: &Body) -> Self {
        let scale = body.transform.matrix3.determinant().abs();
        let volume = description.recognised().and_then(|recognised| recognised.volume());
        let volumes = volume.map(|volume| vec![(Role::Body, volume * scale)]);
        let volumes = Fact::of(volumes, Basis::Measured, "its body is not closed");
        let found = description.recognised().map_or(Err(NO_OUTLINE), |recognised| recognised.facts());
        let (Ok(facts), Some(setting)) = (found, description.setting()) else {
            return Self { volumes, ..Self::of_outline(description, found.err().unwrap_or(NO_OUTLINE)) };
        };
        let (outline, panes) = (Self::of_outline(description, NO_OUTLINE), facts.panes.as_ref());
        let own_shape = facts.outline.as_ref().filter(|_| setting.is_rectangle());
        let mut measures = Self {
            outline_area: own_shape
                .map_or(outline.outline_area, |shape| Fact::Known(shape.area(), Basis::Measured)),
            leaf_widths: facts.leaf_widths.clone(),
            clear_width: facts.clear_span.map(|[left, right]| right - left),
            clear_height: facts.clear_height,
            glass_area: panes.map(|panes| panes.iter().map(|pane| pane.area).sum::<f64>() + 0.0),
            frame_area: facts.frame_area,
            panes: panes
                .map(|panes| panes.iter().map(|pane| pane.transformed(&setting.frame.affine())).collect()),
            volumes,
            ..outline
        };
        if description.kind() == Kind::Window {
            let motions = facts.movers.iter().map(|(sash, _)| sash.motion());
            let opening = facts.clear_opening.resting_on(basis_of_travel(motions));
            measures.clear_width = opening.map(|size| size.x);
            measures.clear_height = opening.map(|size| size.y);
        }
        measures.u_value_calculated =
            measures.u_value(&description.thermal, facts.framing_area).unwrap_or_else(Fact::Unknown);
        measures
    }

    fn u_value(&self, thermal: &Thermal, framing: Fact<f64>) -> Result<Fact<f64>, &'static str> {
        fn known<T>(fact: Fact<T>) -> Result<(T, Basis), &'static str> {
            match fact {
                Fact::Known(value, basis) => Ok((value, basis)),
                Fact::Unknown(reason) => Err(reason),
            }
        }
        let (outline, frame, panes) =
            (known(self.outline_area)?, known(framing)?, known(self.panes.as_ref())?);
        Ok(Fact::Known(thermal.u_value(outline.0, frame.0, panes.0)?, outline.1.max(frame.1).max(panes.1)))
    }
}

/// How far a sash tips or pivots depends on its stays, which nothing states. All others open fully.
fn basis_of_travel(mut motions: impl Iterator<Item = Motion>) -> Basis {
    use Motion::*;
    let opens_fully = |motion| matches!(motion, Swing { .. } | TiltAndTurn(_) | Glide { .. } | Fold { .. });
    if motions.any(opens_fully) { Basis::Stated } else { Basis::Assumed }
}

/// How many leaves and slats stand edge on in the doorway when they are open.
fn leaves_in_the_way(layout: &Layout) -> usize {
    let turns = |leaf: &Mover| {
        matches!(leaf.motion(), Motion::Swing { .. } | Motion::BothWays(_) | Motion::Fold { .. })
    };
    layout.movers().filter(|panel| panel.is_leaf() && turns(panel)).count()
}

impl Description {
    fn basis_of_size(&self, setting: &Setting) -> Basis {
        setting.basis[0].max(setting.basis[1]).max(self.derived_size.unwrap_or(Basis::Stated))
    }

    /// What its clear width may be less and more, if only the thickness of its leaves is assumed.
    pub fn play_of_clear_width(&self) -> Option<[f64; 2]> {
        /// The thickest and the thinnest leaves of ordinary doors, in metres.
        const LEAVES: [f64; 2] = [0.07, 0.025];
        let layout = self.geometry.layout()?;
        let assumed = layout.default_of(Parameter::PanelDepth)?;
        let is_else_known = self.measures().leaf_widths.basis().is_some_and(|basis| basis < Basis::Assumed);
        is_else_known.then(|| LEAVES.map(|depth| (assumed - depth) * leaves_in_the_way(layout) as f64))
    }

    /// Its nominal width and height: those of its outline, or else whatever the file states.
    pub fn size(&self) -> [Fact<f64>; 2] {
        /// An outline that is nearer to the stated size has that size, in metres: no drawing tells them apart.
        const ROUNDING: f64 = 5e-4;
        let stated =
            self.record().filter(|_| !self.is_restored()).map_or([None; 2], |record| record.product.size);
        let Some(setting) = self.setting() else {
            return stated.map(|size| Fact::of(size, Basis::Stated, NO_OUTLINE));
        };
        [0, 1].map(|axis| match (setting.size()[axis], stated[axis]) {
            (size, Some(stated)) if (size - stated).abs() < ROUNDING => Fact::Known(stated, Basis::Stated),
            (size, _) => Fact::Known(size, self.derived_size.unwrap_or(setting.basis[axis])),
        })
    }

    /// The width and height of its outline, as every output states them.
    pub fn extent(&self) -> Option<DVec2> {
        let [width, height] = self.setting().map(|_| self.size().map(Fact::value))?;
        Some(dvec2(width?, height?))
    }
}

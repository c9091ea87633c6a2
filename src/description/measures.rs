//! The figures of a schedule, each with its basis.

use super::{Description, explicit};
use crate::geometry::Geometry;
use jamb_ifc::Body;
use jamb_kernel::{Kind, Layout, Role, Source};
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
pub struct Measures {
    /// The nominal width.
    pub width: Fact<f64>,
    /// The nominal height.
    pub height: Fact<f64>,
    /// The width of each door leaf from left to right; a folding leaf counts once.
    pub leaf_widths: Fact<Vec<f64>>,
    /// What is left between the jambs and the fully open leaves.
    pub clear_width: Fact<f64>,
    /// What is left between the floor or threshold and the head, at the highest point.
    pub clear_height: Fact<f64>,
    /// The area inside the outline.
    pub outline_area: Fact<f64>,
    /// The area of all panes.
    pub glass_area: Fact<f64>,
    /// The area inside the outline that lining, threshold, bars and sashes cover.
    pub frame_area: Fact<f64>,
    /// The volume of all parts of each role that occurs.
    pub volumes: Fact<Vec<(Role, f64)>>,
}

const NO_OUTLINE: &str = "it has no outline";
const IS_WINDOW: &str = "it is a window";

impl Measures {
    /// The share of the outline that is glass.
    pub fn glazed_fraction(&self) -> Fact<f64> {
        match self.outline_area {
            Fact::Known(outline, _) => self.glass_area.map(|glass| glass / outline),
            unknown => unknown,
        }
    }

    pub(super) fn of(description: &Description) -> Self {
        let mut measures = match &description.geometry {
            Geometry::Parametric(_) if description.source == Source::StandIn => {
                Self::of_outline(description, "its parts are defaults that stand in for the real ones")
            }
            Geometry::Parametric(built) => Self::of_layout(description, &built.layout),
            Geometry::Explicit(body) => Self::of_body(description, body),
            Geometry::None => Self::of_outline(description, "it has no geometry"),
        };
        if description.kind() == Kind::Window {
            measures.leaf_widths = Fact::Unknown(IS_WINDOW);
            (measures.clear_width, measures.clear_height) =
                (Fact::Unknown(IS_WINDOW), Fact::Unknown(IS_WINDOW));
        }
        measures
    }

    /// What its outline alone gives. The rest is unknown for this `reason`.
    fn of_outline(description: &Description, reason: &'static str) -> Self {
        let [width, height] = description.size();
        let outline_area = description.setting().map_or(Fact::Unknown(NO_OUTLINE), |setting| {
            Fact::Known(setting.outline.area(), setting.basis[0].max(setting.basis[1]))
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
        }
    }

    fn of_layout(description: &Description, layout: &Layout) -> Self {
        const NO_PASSAGE: &str = "its parameters give it no leaf that clears a passage";
        let (exact, basis) = (layout.quantities(), Basis::Built);
        let leaf_widths = Some(exact.leaf_widths).filter(|widths| !widths.is_empty());
        Self {
            leaf_widths: Fact::of(leaf_widths, basis, "its parameters give it no leaf"),
            clear_width: Fact::of(exact.clear_width, basis, NO_PASSAGE),
            clear_height: Fact::of(exact.clear_height, basis, NO_PASSAGE),
            glass_area: Fact::Known(exact.glass_area, basis),
            frame_area: Fact::Known(exact.frame_area, basis),
            volumes: Fact::Known(exact.volumes, basis),
            ..Self::of_outline(description, NO_OUTLINE)
        }
    }

    fn of_body(description: &Description, body: &Body) -> Self {
        let Some(view) = description.view() else { return Self::of_outline(description, NO_OUTLINE) };
        let (mesh, scale) = (&body.shape.mesh, body.transform.matrix3.determinant().abs());
        let volumes =
            mesh.parts().iter().map(|part| mesh.is_closed(part).then(|| mesh.volume_of(part) * scale));
        let volumes = volumes.sum::<Option<f64>>().map(|volume| vec![(Role::Body, volume)]);
        let (leaves, glass) =
            (explicit::leaf_widths(description, &view), explicit::glass_area(description, &view));
        Self {
            leaf_widths: Fact::of(leaves, Basis::Measured, "no part of its body is told as a leaf"),
            glass_area: Fact::of(glass, Basis::Measured, "no part of its body is told as glass"),
            volumes: Fact::of(volumes, Basis::Measured, "its body is not closed"),
            ..Self::of_outline(description, "the parts of its body are not told apart")
        }
    }
}

impl Description {
    /// Its nominal width and height: as the file states them, or those of its outline if the file
    /// states none or has counted the casings.
    pub fn size(&self) -> [Fact<f64>; 2] {
        let (stated, setting) =
            (self.record().map_or([None; 2], |record| record.product.size), self.setting());
        [0, 1].map(|axis| match (stated[axis], setting) {
            (Some(size), _) if setting.is_none_or(|setting| !setting.counts_casings[axis]) => {
                Fact::Known(size, Basis::Stated)
            }
            (_, Some(setting)) => Fact::Known(setting.size()[axis], setting.basis[axis]),
            _ => Fact::Unknown(NO_OUTLINE),
        })
    }
}

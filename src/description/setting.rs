//! Where an element really stands: its standard frame, its outline, and its wall.

use super::profile;
use crate::building::{Opening, Site};
use crate::geometry::{Built, placed};
use crate::origin::Record;
use glam::{DAffine2, DAffine3, DVec2, DVec3, Vec3Swizzles};
use jamb_ifc::Body;
use jamb_kernel::{Bounds, Contour, Parameter, Placement, Segment, Spec};
use jamb_recognition::Basis;
use jamb_recognition::frame::{self, Frame};
use jamb_recognition::measure::View;
use jamb_recognition::size::{self, Size};

#[derive(Clone, Debug)]
pub(crate) struct Setting {
    /// From the standard frame to the world.
    pub frame: Placement,
    /// Nothing states which side is +y. The true frame may be this one turned half round about z.
    pub is_sense_guessed: bool,
    /// In (x, z), with its bounds starting at the origin.
    pub outline: Contour,
    /// Where the outline's width and height are from.
    pub basis: [Basis; 2],
    /// The stated width and height fit only if they are swapped.
    pub is_swapped: bool,
    /// The host's extent in y.
    pub wall: Option<[f64; 2]>,
    /// The opening's extent in (x, z).
    pub opening: Option<Bounds>,
}

/// What gives the frame where placement and body disagree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Trust {
    /// As the standard demands of parameters that take precedence.
    Placement,
    Body,
}

fn stated_size(record: &Record) -> [Option<f64>; 2] {
    record.product.size.map(|size| size.filter(|&size| size >= size::LEAST))
}

impl Setting {
    fn new(frame: Placement, outline: Contour, basis: [Basis; 2]) -> Self {
        Self { frame, is_sense_guessed: false, outline, basis, is_swapped: false, wall: None, opening: None }
    }

    /// The setting of a catalogue's row, which has nothing but its parameters.
    pub(super) fn of_layout(built: &Built) -> Self {
        let basis = [Parameter::OverallWidth, Parameter::OverallHeight]
            .map(|size| built.spec().get(size).map_or(Basis::Assumed, |_| Basis::Stated));
        let wall = built.spec().get(Parameter::WallThickness).map(|_| built.layout().wall_span());
        Self { wall, ..Self::new(built.placement, built.layout().outline(), basis) }
    }

    /// With the wall and the opening of its record, if it has one.
    pub(super) fn on_site(self, record: Option<&Record>) -> Self {
        let Some(site) = record.map(Site::of) else { return self };
        Self {
            wall: site.wall_span(&self.frame, self.outline.bounds(), 0.0).or(self.wall),
            opening: site.opening(&self.frame).map(|opening| opening.bounds),
            ..self
        }
    }

    /// Placement and stated size together leave nothing to ask of the body.
    pub(super) fn needs_body(record: &Record, trust: Trust) -> bool {
        trust == Trust::Body || stated_size(record).contains(&None)
    }

    /// The setting of an IFC element. Its outline is the first of: its profile, its size in the
    /// shape of its opening, and for a type the usual one.
    pub(super) fn find(record: &Record, body: Option<&Body>, trust: Trust) -> Option<Self> {
        let placement = record.placement.clone().ok()?;
        let (site, mut profile) = (Site::of(record), profile::outline(record));
        let stated = stated_size(record);
        let (mut frame, mut is_sense_guessed) = (Placement::from_affine(placement)?, false);
        if let Some(body) = body.filter(|_| trust == Trust::Body) {
            let clues =
                frame::Clues { placement: frame, host: site.host(), stated, has_profile: profile.is_some() };
            Frame { placement: frame, is_sense_guessed } = Frame::of_body(placed(body), &clues);
            profile = profile.map(|profile| carried(&profile, frame.affine().inverse() * placement));
        }
        let body = body.filter(|_| Self::needs_body(record, trust));
        let (view, opening) = (body.map(|body| placed(body).seen_from(&frame)), site.opening(&frame));
        let hole = opening.as_ref().map(|opening| opening.bounds);
        let file_axes =
            [placement.x_axis.normalize(), DVec3::Z].map(|axis| frame.affine().matrix3.transpose() * axis);
        let clues = size::Clues { kind: record.product.kind(), stated, opening: hole, file_axes };
        let found = match profile {
            Some(profile) => Self::new(frame, profile, [Basis::Stated; 2]),
            None => size_of(view.as_ref(), &clues)
                .and_then(|size| Self::of_size(frame, size, opening.as_ref()))
                .or_else(|| Self::usual(frame, record))?,
        };
        let bounds = found.outline.bounds();
        let depth = view.filter(|_| trust == Trust::Body).map_or(0.0, |view| frame::depth(&view));
        let outline = found.outline.transformed(&DAffine2::from_translation(-bounds.min)).counter_clockwise();
        let wall = site.wall_span(&frame, bounds, depth);
        let whole = Self { is_sense_guessed, outline, wall, opening: hole, ..found };
        Some(whole.shifted(DVec3::new(bounds.min.x, depth, bounds.min.y)))
    }

    fn of_size(frame: Placement, size: Size, opening: Option<&Opening>) -> Option<Self> {
        /// A body that is thinner is seen edge on, and has no outline, in metres.
        const EDGE: f64 = 1e-3;
        let Size { bounds, basis, is_swapped } = size;
        let rectangle = || (bounds.size().min_element() > EDGE).then(|| Contour::rectangle(bounds));
        let outline = opening.and_then(|opening| opening.shape_within(bounds)).or_else(rectangle)?;
        Some(Self { is_swapped, ..Self::new(frame, outline, basis) })
    }

    /// A type need have no size of its own.
    fn usual(frame: Placement, record: &Record) -> Option<Self> {
        let layout = record.product.is_type().then(|| Spec::new(record.product.operation).layout())?.ok()?;
        Some(Self::new(frame, layout.outline(), [Basis::Assumed; 2]))
    }

    /// With the origin moved by `offset`. The outline goes with it, and wall and opening stay.
    pub(super) fn shifted(self, offset: DVec3) -> Self {
        let moved = |bounds: Bounds| Bounds { min: bounds.min - offset.xz(), max: bounds.max - offset.xz() };
        Self {
            frame: self.frame.shifted(offset.into()),
            wall: self.wall.map(|wall| wall.map(|y| y - offset.y)),
            opening: self.opening.map(moved),
            ..self
        }
    }

    pub fn size(&self) -> DVec2 {
        self.outline.bounds().size()
    }

    /// How far it is shifted out of its opening in x and z: past one edge, and short of the one opposite.
    pub fn shift(&self) -> Option<DVec2> {
        let opening = self.opening?;
        let (low, high) = (opening.min, opening.max - self.size());
        Some(low.min(high).max(-low.max(high)).max(DVec2::ZERO))
    }

    /// Whether its size is its own, and no default.
    pub fn is_known(&self) -> bool {
        self.basis != [Basis::Assumed; 2]
    }

    pub(super) fn is_rectangle(&self) -> bool {
        /// The share of its bounds that a rectangle may lack through rounding.
        const ROUNDING: f64 = 1e-4;
        self.outline.area() > (1.0 - ROUNDING) * self.size().element_product()
    }

    /// Whether it stands in a wall, and does not lie in a roof.
    pub fn is_upright(&self) -> bool {
        /// The cosine of the most that a wall leans: 8 degrees.
        const LEAN: f64 = 0.99;
        self.frame.affine().z_axis.z > LEAN
    }
}

fn size_of(body: Option<&View>, clues: &size::Clues) -> Option<Size> {
    body.map(|body| Size::of_body(body, clues))
        .or_else(|| Size::stated(clues))
        .or_else(|| Size::of_opening(clues))
}

/// An outline in (x, z), carried into another frame that has the same plane.
fn carried(outline: &Contour, map: DAffine3) -> Contour {
    let moved =
        |segment: &Segment| segment.mapped(|point| map.transform_point3(point.extend(0.0).xzy()).xz());
    Contour::new(outline.segments().iter().map(moved))
}

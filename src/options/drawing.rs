//! What can be asked of drawings.

use crate::Unit;
use glam::{DVec2, dvec2};
use jamb_kernel::Apex;

jamb_kernel::named! {
    /// A size of paper. Sheets lie on their long side.
    #[derive(Default)]
    Paper {
        A4 = "A4",
        #[default]
        A3 = "A3",
        A2 = "A2",
        A1 = "A1",
        A0 = "A0",
        Letter = "Letter" | "ANSI A",
        Tabloid = "Tabloid" | "Ledger" | "ANSI B",
        ArchD = "ARCH-D",
    }
}

impl Paper {
    /// Its width and height, in metres.
    pub(crate) fn size(self) -> DVec2 {
        let millimetres = match self {
            Self::A4 => dvec2(297.0, 210.0),
            Self::A3 => dvec2(420.0, 297.0),
            Self::A2 => dvec2(594.0, 420.0),
            Self::A1 => dvec2(841.0, 594.0),
            Self::A0 => dvec2(1189.0, 841.0),
            Self::Letter => dvec2(11.0, 8.5) * 25.4,
            Self::Tabloid => dvec2(17.0, 11.0) * 25.4,
            Self::ArchD => dvec2(36.0, 24.0) * 25.4,
        };
        millimetres / 1e3
    }
}

/// How plans and elevations are drawn.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct DrawingOptions {
    /// The scale on paper: 100 for 1:100, from 1 to 10,000. If unset, plans are 1:100 and elevations 1:50,
    /// or 1:10 with sections. From 1:20 on, plans show the true sections of joinery.
    pub scale: Option<f64>,
    /// How far above the floor a plan is cut.
    pub cut_height: f64,
    /// Draw walls, curtain walls and columns in a plan.
    pub walls: bool,
    /// Tag each element of a plan with its label, type mark and size, and name the rooms.
    pub tags: bool,
    /// Add a title and a scale bar, and to a plan an arrow to the north.
    pub title: bool,
    /// Where the triangles of an elevation point.
    pub apex: Apex,
    /// The unit of sizes in tags and dimensions.
    pub unit: Unit,
    /// Give each elevation a level and an upright section, with dimensions.
    pub sections: bool,
    /// The paper of sheets.
    pub paper: Paper,
    /// Turn plans so that most walls are square to the sheet.
    pub square: bool,
    /// Put plans in the easting and northing of the file's map conversion, if it has one. Sheets stay as they are.
    pub map_coordinates: bool,
    /// How far open a plan draws the leaves that swing, from 15 to 90 degrees. Offices use 30, 45 or 90.
    pub swing_angle: f64,
    /// Draw a swing as a straight line, and not as an arc.
    pub straight_swings: bool,
    /// The drawing number of the first sheet, such as `A-101`. Its last digits count up from sheet to sheet.
    pub number: Option<String>,
    /// The revision that sheets state, such as `B`.
    pub revision: Option<String>,
    /// The issue date that sheets state, in any form.
    pub date: Option<String>,
}

impl DrawingOptions {
    /// With [`scale`](Self::scale) set.
    #[must_use]
    pub fn with_scale(self, scale: f64) -> Self {
        Self { scale: Some(scale), ..self }
    }

    /// With [`cut_height`](Self::cut_height) set.
    #[must_use]
    pub fn with_cut_height(self, cut_height: f64) -> Self {
        Self { cut_height, ..self }
    }

    /// With [`walls`](Self::walls) set.
    #[must_use]
    pub fn with_walls(self, walls: bool) -> Self {
        Self { walls, ..self }
    }

    /// With [`tags`](Self::tags) set.
    #[must_use]
    pub fn with_tags(self, tags: bool) -> Self {
        Self { tags, ..self }
    }

    /// With [`title`](Self::title) set.
    #[must_use]
    pub fn with_title(self, title: bool) -> Self {
        Self { title, ..self }
    }

    /// With [`apex`](Self::apex) set.
    #[must_use]
    pub fn with_apex(self, apex: Apex) -> Self {
        Self { apex, ..self }
    }

    /// With [`unit`](Self::unit) set.
    #[must_use]
    pub fn with_unit(self, unit: Unit) -> Self {
        Self { unit, ..self }
    }

    /// With [`sections`](Self::sections) set.
    #[must_use]
    pub fn with_sections(self, sections: bool) -> Self {
        Self { sections, ..self }
    }

    /// With [`paper`](Self::paper) set.
    #[must_use]
    pub fn with_paper(self, paper: Paper) -> Self {
        Self { paper, ..self }
    }

    /// With [`square`](Self::square) set.
    #[must_use]
    pub fn with_square(self, square: bool) -> Self {
        Self { square, ..self }
    }

    /// With [`map_coordinates`](Self::map_coordinates) set.
    #[must_use]
    pub fn with_map_coordinates(self, map_coordinates: bool) -> Self {
        Self { map_coordinates, ..self }
    }

    /// With [`swing_angle`](Self::swing_angle) set.
    #[must_use]
    pub fn with_swing_angle(self, swing_angle: f64) -> Self {
        Self { swing_angle, ..self }
    }

    /// With [`straight_swings`](Self::straight_swings) set.
    #[must_use]
    pub fn with_straight_swings(self, straight_swings: bool) -> Self {
        Self { straight_swings, ..self }
    }

    /// With [`number`](Self::number) set.
    #[must_use]
    pub fn with_number(self, number: impl Into<String>) -> Self {
        Self { number: Some(number.into()), ..self }
    }

    /// With [`revision`](Self::revision) set.
    #[must_use]
    pub fn with_revision(self, revision: impl Into<String>) -> Self {
        Self { revision: Some(revision.into()), ..self }
    }

    /// With [`date`](Self::date) set.
    #[must_use]
    pub fn with_date(self, date: impl Into<String>) -> Self {
        Self { date: Some(date.into()), ..self }
    }

    pub(crate) fn scale_or(&self, usual: f64) -> f64 {
        self.scale.filter(|scale| !scale.is_nan()).map_or(usual, |scale| super::Limit::SCALE.clamp(scale))
    }
}

impl Default for DrawingOptions {
    fn default() -> Self {
        Self {
            scale: None,
            cut_height: 1.2,
            walls: true,
            tags: false,
            title: false,
            apex: Apex::Latch,
            unit: Unit::Millimetre,
            sections: false,
            paper: Paper::A3,
            square: false,
            map_coordinates: false,
            swing_angle: 90.0,
            straight_swings: false,
            number: None,
            revision: None,
            date: None,
        }
    }
}

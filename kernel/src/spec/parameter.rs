//! The numbers that a spec can hold.

use super::operation::Kind;

named! {
    /// A number of a [`Spec`](crate::Spec), under its IFC name where it has one. Those up to
    /// [`HandleHeight`](Self::HandleHeight), and the widths of single stiles and rails, can also be set on a single panel or cell.
    Parameter {
        /// The thickness of a door leaf or a solid panel.
        PanelDepth = "PanelDepth",
        /// A leaf's share of the width of all leaves.
        PanelWidth = "PanelWidth",
        /// A sash's extent in y.
        FrameDepth = "FrameDepth",
        /// The width of a sash's members in elevation.
        FrameThickness = "FrameThickness",
        /// The thickness of glazing.
        GlassThickness = "GlassThickness",
        /// Glazes a door leaf, leaving a border this wide.
        StileWidth = "StileWidth",
        /// The width of glazing bars.
        GlazingBarWidth = "GlazingBarWidth",
        /// Panes side by side in one sash or leaf.
        GlazingColumns = "GlazingColumns",
        /// Panes above each other in one sash or leaf.
        GlazingRows = "GlazingRows",
        /// Adds handles at this height above the outline's bottom.
        HandleHeight = "HandleHeight",
        /// The outline's width.
        OverallWidth = "OverallWidth" | "Width",
        /// The outline's height.
        OverallHeight = "OverallHeight" | "Height",
        /// How far an arched, gabled or raked head rises above its lowest point.
        HeadRise = "HeadRise",
        /// The host wall's extent in y.
        WallThickness = "WallThickness",
        /// The y of the host wall's low face.
        WallOffset = "WallOffset",
        /// The lining's extent in y.
        LiningDepth = "LiningDepth",
        /// The lining's width in elevation.
        LiningThickness = "LiningThickness",
        /// The y of the lining's low face.
        LiningOffset = "LiningOffset",
        /// From the outline to the edge of a leaf or sash.
        LiningToPanelOffsetX = "LiningToPanelOffsetX",
        /// The y of a leaf's low face, or how far a sash stands proud of the lining.
        LiningToPanelOffsetY = "LiningToPanelOffsetY",
        /// The threshold's extent in y.
        ThresholdDepth = "ThresholdDepth",
        /// The threshold's height.
        ThresholdThickness = "ThresholdThickness",
        /// The y of the threshold's low face.
        ThresholdOffset = "ThresholdOffset",
        /// The height of horizontal bars.
        TransomThickness = "TransomThickness",
        /// The height of the underside of a door's transom.
        TransomOffset = "TransomOffset",
        /// The casing's width in elevation.
        CasingThickness = "CasingThickness",
        /// How far the casing stands off the wall.
        CasingDepth = "CasingDepth",
        /// The width of vertical bars.
        MullionThickness = "MullionThickness",
        /// The first mullion's centre line, as a share of the width.
        FirstMullionOffset = "FirstMullionOffset",
        /// The second mullion's centre line, as a share of the width.
        SecondMullionOffset = "SecondMullionOffset",
        /// The first transom's centre line, as a share of the height.
        FirstTransomOffset = "FirstTransomOffset",
        /// The second transom's centre line, as a share of the height.
        SecondTransomOffset = "SecondTransomOffset",
        /// Adds a sill that projects this far beyond the wall's low face.
        SillDepth = "SillDepth",
        /// The sill's height.
        SillThickness = "SillThickness",
        /// The width of the member at low x of a sash or glazed leaf, in place of its
        /// [`FrameThickness`](Self::FrameThickness) or [`StileWidth`](Self::StileWidth). With all
        /// four members given, neither of those is needed. Along a curved or sloping edge of the
        /// outline, the border is as wide as the narrowest of the four.
        LeftStileWidth = "LeftStileWidth",
        /// As [`LeftStileWidth`](Self::LeftStileWidth), at high x.
        RightStileWidth = "RightStileWidth",
        /// As [`LeftStileWidth`](Self::LeftStileWidth), at the top.
        TopRailWidth = "TopRailWidth",
        /// As [`LeftStileWidth`](Self::LeftStileWidth), at the bottom.
        BottomRailWidth = "BottomRailWidth",
        /// The air around each leaf and sash.
        PanelGap = "PanelGap",
        /// The air under a door's leaves.
        FloorGap = "FloorGap",
        /// The hinges of each leaf and sash. It can be 0.
        HingeCount = "HingeCount",
        /// Gives leaves stiles, rails, and this many panels side by side.
        PanelColumns = "PanelColumns",
        /// Gives leaves stiles, rails, and this many panels above each other.
        PanelRows = "PanelRows",
        /// The height of a leaf's top row of panels. The other rows share the rest.
        TopPanelHeight = "TopPanelHeight",
        /// The width of the rails and muntins between a leaf's panels.
        MidRailWidth = "MidRailWidth",
        /// The thickness of a leaf's panels, at their edge.
        InfillDepth = "InfillDepth",
        /// Raises a leaf's panels, with a bevel this wide.
        PanelBevel = "PanelBevel",
        /// Gives leaves a vision panel this wide.
        VisionWidth = "VisionWidth",
        /// Gives leaves a vision panel this high.
        VisionHeight = "VisionHeight",
        /// The height of a vision panel's lower edge above the outline's bottom.
        VisionSill = "VisionSill",
        /// From a leaf's latch edge to its vision panel, which is otherwise centred.
        VisionOffset = "VisionOffset",
        /// The mullion between a pair of sashes moves with one of them.
        FlyingMullion = "FlyingMullion",
        /// Sliding sashes, and a pair of sliding leaves, pass each other in tracks.
        Tracks = "Tracks",
        /// A sliding leaf runs into the wall.
        Pocket = "Pocket",
        /// Divides a `LIFTING_HORIZONTAL` leaf into this many sections, which run up a track.
        Sectional = "Sectional",
        /// The thermal transmittance of the glass, in W/(m² K).
        Ug = "Ug",
        /// The thermal transmittance of the frame, in W/(m² K).
        Uf = "Uf",
        /// The linear thermal transmittance of the glass's edge, in W/(m K).
        Psi = "Psi",
        /// The thermal transmittance of solid leaves and panels, in W/(m² K).
        Upanel = "Upanel",
        /// A swinging leaf turns about an upright axis this far from its hinge edge.
        PivotOffset = "PivotOffset",
        /// Divides a swinging leaf in two at this height, as in a stable door.
        SplitHeight = "SplitHeight",
        /// From one blade of a louvre to the next.
        LouvrePitch = "LouvrePitch" | "LouverPitch",
        /// The slope of a louvre's blades from level, in degrees.
        LouvreAngle = "LouvreAngle" | "LouverAngle",
        /// Gives a revolving door its curved walls and its canopy.
        Drum = "Drum",
        /// The slope of its plane from level, in degrees. See [`Spec::pitched`](crate::Spec::pitched).
        Pitch = "Pitch",
        /// Raises it towards the outside, on a kerb this high.
        KerbHeight = "KerbHeight" | "CurbHeight",
        /// Gives a window three facets, with flanks at this angle to the wall, in degrees.
        Bay = "Bay",
        /// Gives a window this many equal facets on an arc.
        Bow = "Bow",
        /// Gives a window a return this long at the right, or if it is negative at the left.
        Corner = "Corner",
        /// From the line of the outer ends of a bay or bow to its outermost face.
        Projection = "Projection",
        /// Adds an inside board that stands this far proud of the wall.
        BoardDepth = "BoardDepth",
        /// How far sill and board run past the jambs.
        SillHorn = "SillHorn",
        /// The fall of the sill, in degrees.
        SillSlope = "SillSlope",
        /// The air between the lining and its opening. It shapes no part.
        FittingGap = "FittingGap",
        /// Adds gaskets and drips. The library's systems for one product have them unless it is 0.
        Weathering = "Weathering",
    }
}

/// What a [`Parameter`] measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Measure {
    /// Metres, not negative.
    Length,
    /// Metres, of either sign.
    Offset,
    /// A share.
    Ratio,
    /// A whole number.
    Count,
    /// 1 for yes, and 0 for no.
    Flag,
    /// A thermal transmittance, which shapes nothing.
    Thermal,
    /// An angle in degrees, from 0 to 90.
    Degrees,
}

/// No length is larger, in metres.
const MAX_LENGTH: f64 = 100.0;
/// No transmittance is greater. A bare sheet of metal has about 6.
pub(crate) const MAX_TRANSMITTANCE: f64 = 100.0;

impl Parameter {
    pub(crate) const COUNT: usize = Self::ALL.len();
    /// How many there are before those of joinery.
    pub(crate) const PLAIN: usize = Self::PanelGap as usize;
    /// The four members of a panel's border.
    pub(crate) const MEMBERS: [Self; 4] =
        [Self::LeftStileWidth, Self::RightStileWidth, Self::TopRailWidth, Self::BottomRailWidth];
    pub(crate) const OF_PANELS: usize = Self::HandleHeight.slot() + 1;

    /// Where its value is stored. The members come first, so that a panel's slots are the lowest.
    #[inline(always)]
    pub(super) const fn slot(self) -> usize {
        match self as usize {
            index if index < Self::LeftStileWidth as usize => index + Self::MEMBERS.len(),
            index if index <= Self::BottomRailWidth as usize => index - Self::LeftStileWidth as usize,
            index => index,
        }
    }

    /// What it measures.
    pub const fn measure(self) -> Measure {
        use Parameter::*;
        match self {
            WallOffset | LiningOffset | LiningToPanelOffsetX | LiningToPanelOffsetY | ThresholdOffset
            | TransomOffset | Corner => Measure::Offset,
            LouvreAngle | Pitch | Bay | SillSlope => Measure::Degrees,
            PanelWidth | FirstMullionOffset | SecondMullionOffset | FirstTransomOffset
            | SecondTransomOffset => Measure::Ratio,
            GlazingColumns | GlazingRows | HingeCount | PanelColumns | PanelRows | Sectional | Bow => {
                Measure::Count
            }
            FlyingMullion | Tracks | Pocket | Drum | Weathering => Measure::Flag,
            Ug | Uf | Psi | Upanel => Measure::Thermal,
            _ => Measure::Length,
        }
    }

    /// Whether it is one of those that make it a product of its own kind, such as a stable door or a bay.
    pub(crate) const fn is_of_products(self) -> bool {
        self as usize >= Self::PivotOffset as usize
    }

    /// Whether it can change a part.
    pub(crate) const fn is_shaping(self) -> bool {
        !matches!(self.measure(), Measure::Thermal) && !matches!(self, Self::FittingGap)
    }

    /// Whether it can be set on a single panel or cell.
    pub const fn is_of_panels(self) -> bool {
        self.slot() < Self::OF_PANELS
    }

    /// Whether it can shape an element of this kind.
    pub const fn applies_to(self, kind: Kind) -> bool {
        use Parameter::*;
        match self {
            ThresholdDepth | ThresholdThickness | ThresholdOffset | TransomOffset | CasingThickness
            | CasingDepth | FloorGap | Pocket | Sectional | PivotOffset | SplitHeight | Drum => {
                matches!(kind, Kind::Door)
            }
            FirstMullionOffset | SecondMullionOffset | FirstTransomOffset | SecondTransomOffset | Bay
            | Bow | Corner | Projection | BoardDepth => {
                matches!(kind, Kind::Window)
            }
            _ => true,
        }
    }

    pub(super) fn objection(self, value: f64) -> Option<&'static str> {
        match self.measure() {
            _ if !value.is_finite() => Some("is not a finite number"),
            Measure::Length | Measure::Ratio | Measure::Thermal if value < 0.0 => Some("is negative"),
            Measure::Length | Measure::Offset if value.abs() > MAX_LENGTH => {
                Some("is beyond the limit of 100 m")
            }
            Measure::Degrees if !(0.0..=90.0).contains(&value) => Some("is not from 0 to 90 degrees"),
            Measure::Thermal if value > MAX_TRANSMITTANCE => Some("is beyond the limit of 100"),
            Measure::Flag if value != 0.0 && value != 1.0 => Some("is neither 1 for yes nor 0 for no"),
            Measure::Count if value == 0.0 && self == Self::HingeCount => None,
            Measure::Count if value.fract() != 0.0 || !(1.0..=100.0).contains(&value) => {
                Some("is not a whole number from 1 to 100")
            }
            _ => None,
        }
    }
}

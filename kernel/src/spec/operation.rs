//! The IFC enumerations, and what each value means.

use crate::named::UnknownName;
use std::fmt;

named! {
    /// Door or window.
    Kind {
        Door = "door",
        Window = "window",
    }
}

named! {
    /// How a door's leaves are arranged and move.
    #[doc(alias = "IfcDoorTypeOperationEnum")]
    DoorOperation {
        SingleSwingLeft = "SINGLE_SWING_LEFT",
        SingleSwingRight = "SINGLE_SWING_RIGHT",
        DoubleSwingLeft = "DOUBLE_SWING_LEFT",
        DoubleSwingRight = "DOUBLE_SWING_RIGHT",
        DoubleDoorSingleSwing = "DOUBLE_DOOR_SINGLE_SWING" | "DOUBLE_PANEL_SINGLE_SWING",
        DoubleDoorDoubleSwing = "DOUBLE_DOOR_DOUBLE_SWING" | "DOUBLE_PANEL_DOUBLE_SWING",
        DoubleDoorSingleSwingOppositeLeft = "DOUBLE_DOOR_SINGLE_SWING_OPPOSITE_LEFT" | "DOUBLE_PANEL_SINGLE_SWING_OPPOSITE_LEFT",
        DoubleDoorSingleSwingOppositeRight = "DOUBLE_DOOR_SINGLE_SWING_OPPOSITE_RIGHT" | "DOUBLE_PANEL_SINGLE_SWING_OPPOSITE_RIGHT",
        SwingFixedLeft = "SWING_FIXED_LEFT",
        SwingFixedRight = "SWING_FIXED_RIGHT",
        SlidingToLeft = "SLIDING_TO_LEFT",
        SlidingToRight = "SLIDING_TO_RIGHT",
        DoubleDoorSliding = "DOUBLE_DOOR_SLIDING" | "DOUBLE_PANEL_SLIDING",
        FoldingToLeft = "FOLDING_TO_LEFT",
        FoldingToRight = "FOLDING_TO_RIGHT",
        DoubleDoorFolding = "DOUBLE_DOOR_FOLDING" | "DOUBLE_PANEL_FOLDING",
        Revolving = "REVOLVING" | "REVOLVING_HORIZONTAL",
        RevolvingVertical = "REVOLVING_VERTICAL",
        RollingUp = "ROLLINGUP",
        LiftingHorizontal = "LIFTING_HORIZONTAL",
        LiftingVerticalLeft = "LIFTING_VERTICAL_LEFT",
        LiftingVerticalRight = "LIFTING_VERTICAL_RIGHT",
        DoubleDoorLiftingVertical = "DOUBLE_DOOR_LIFTING_VERTICAL" | "DOUBLE_PANEL_LIFTING_VERTICAL",
        UserDefined = "USERDEFINED",
        NotDefined = "NOTDEFINED",
    }
}

named! {
    /// How a window is divided.
    #[doc(alias = "IfcWindowTypePartitioningEnum")]
    Partitioning {
        SinglePanel = "SINGLE_PANEL",
        DoublePanelVertical = "DOUBLE_PANEL_VERTICAL",
        DoublePanelHorizontal = "DOUBLE_PANEL_HORIZONTAL",
        TriplePanelVertical = "TRIPLE_PANEL_VERTICAL",
        TriplePanelHorizontal = "TRIPLE_PANEL_HORIZONTAL",
        TriplePanelBottom = "TRIPLE_PANEL_BOTTOM",
        TriplePanelTop = "TRIPLE_PANEL_TOP",
        TriplePanelLeft = "TRIPLE_PANEL_LEFT",
        TriplePanelRight = "TRIPLE_PANEL_RIGHT",
        UserDefined = "USERDEFINED",
        NotDefined = "NOTDEFINED",
    }
}

named! {
    /// How one door leaf moves.
    DoorPanelOperation {
        Swinging = "SWINGING",
        DoubleActing = "DOUBLE_ACTING",
        Sliding = "SLIDING",
        Folding = "FOLDING",
        Revolving = "REVOLVING",
        RollingUp = "ROLLINGUP",
        FixedPanel = "FIXEDPANEL",
        UserDefined = "USERDEFINED",
        NotDefined = "NOTDEFINED",
    }
}

named! {
    /// How one sash moves.
    WindowPanelOperation {
        SideHungLeftHand = "SIDEHUNGLEFTHAND",
        SideHungRightHand = "SIDEHUNGRIGHTHAND",
        TiltAndTurnLeftHand = "TILTANDTURNLEFTHAND",
        TiltAndTurnRightHand = "TILTANDTURNRIGHTHAND",
        TopHung = "TOPHUNG",
        BottomHung = "BOTTOMHUNG",
        PivotHorizontal = "PIVOTHORIZONTAL",
        PivotVertical = "PIVOTVERTICAL",
        SlidingHorizontal = "SLIDINGHORIZONTAL",
        SlidingVertical = "SLIDINGVERTICAL",
        RemovableCasement = "REMOVABLECASEMENT",
        FixedCasement = "FIXEDCASEMENT",
        OtherOperation = "OTHEROPERATION",
        NotDefined = "NOTDEFINED",
    }
}

named! {
    /// A permeable covering.
    Covering {
        Grill = "GRILL",
        Louver = "LOUVER" | "LOUVRE",
        Screen = "SCREEN",
        UserDefined = "USERDEFINED",
        NotDefined = "NOTDEFINED",
    }
}

named! {
    /// Which leaf or cell a panel describes.
    Position {
        Left = "LEFT",
        Middle = "MIDDLE",
        Right = "RIGHT",
        Bottom = "BOTTOM",
        Top = "TOP",
        NotDefined = "NOTDEFINED",
    }
}

named! {
    /// The jamb that a door hangs on or moves to, seen along +y, as IFC counts it.
    Hand {
        Left = "left",
        Right = "right",
    }
}

impl Hand {
    /// The other one.
    pub const fn opposite(self) -> Self {
        match self {
            Self::Left => Self::Right,
            Self::Right => Self::Left,
        }
    }

    /// The hand by DIN 107, which looks from the side that the leaf opens to.
    pub const fn din(self) -> &'static str {
        self.opposite().name()
    }

    /// The US hand: first if the door opens inward, then if it opens outward.
    pub const fn us(self) -> &'static str {
        match self {
            Self::Left => "LH/RHR",
            Self::Right => "RH/LHR",
        }
    }

    /// +1 if a leaf reaches from this jamb towards high x.
    pub(crate) const fn reach(self) -> f64 {
        match self {
            Self::Left => 1.0,
            Self::Right => -1.0,
        }
    }
}

/// A door's operation or a window's partitioning.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "snake_case"))]
pub enum Operation {
    /// That of a door.
    Door(DoorOperation),
    /// That of a window.
    Window(Partitioning),
}

impl Operation {
    /// Reads a door operation or a partitioning, as `kind` says.
    pub fn parse(kind: Kind, name: &str) -> Result<Self, UnknownName> {
        match kind {
            Kind::Door => name.parse().map(Self::Door),
            Kind::Window => name.parse().map(Self::Window),
        }
    }

    /// `NOTDEFINED` for this kind.
    pub const fn not_defined(kind: Kind) -> Self {
        match kind {
            Kind::Door => Self::Door(DoorOperation::NotDefined),
            Kind::Window => Self::Window(Partitioning::NotDefined),
        }
    }

    /// Door or window.
    pub const fn kind(self) -> Kind {
        match self {
            Self::Door(_) => Kind::Door,
            Self::Window(_) => Kind::Window,
        }
    }

    /// The IFC name.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Door(operation) => operation.name(),
            Self::Window(partitioning) => partitioning.name(),
        }
    }

    /// Whether it is `USERDEFINED`.
    pub const fn is_user_defined(self) -> bool {
        matches!(self, Self::Door(DoorOperation::UserDefined) | Self::Window(Partitioning::UserDefined))
    }

    /// The positions of its panels, in the order that IFC lists them. Empty if it does not say.
    #[inline]
    pub const fn positions(self) -> &'static [Position] {
        use {Partitioning::*, Position::*};
        match self {
            Self::Door(operation) => [&[] as &[_], &[Middle], &[Left, Right]][operation.leaves().len()],
            Self::Window(partitioning) => {
                looked_up!(partitioning, |partitioning: Partitioning| -> &'static [Position] {
                    match partitioning {
                        SinglePanel => &[Middle],
                        DoublePanelVertical => &[Left, Right],
                        DoublePanelHorizontal => &[Top, Bottom],
                        TriplePanelVertical => &[Left, Middle, Right],
                        TriplePanelHorizontal => &[Top, Middle, Bottom],
                        TriplePanelBottom => &[Left, Right, Bottom],
                        TriplePanelTop => &[Top, Left, Right],
                        TriplePanelLeft => &[Left, Top, Bottom],
                        TriplePanelRight => &[Top, Bottom, Right],
                        UserDefined | Partitioning::NotDefined => &[],
                    }
                })
            }
        }
    }
}

impl fmt::Display for Operation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// What a [`Panel`](crate::Panel) is and how it moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "snake_case"))]
pub enum PanelOperation {
    /// A door leaf.
    Leaf(DoorPanelOperation),
    /// A sash.
    Sash(WindowPanelOperation),
    /// A permeable covering.
    Covering(Covering),
}

impl PanelOperation {
    /// The IFC name.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Leaf(operation) => operation.name(),
            Self::Sash(operation) => operation.name(),
            Self::Covering(covering) => covering.name(),
        }
    }
}

/// What one leaf of a door does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Action {
    Swing,
    /// One of an opposed pair, opening to +y.
    Forth,
    /// One of an opposed pair, opening to -y.
    Back,
    BothWays,
    Fixed,
    Slide,
    Fold,
    Revolve,
    Roll,
    Overhead,
    Lift,
}

impl Action {
    pub const ALL: &[Self] = {
        use Action::*;
        &[Swing, Forth, Back, BothWays, Fixed, Slide, Fold, Revolve, Roll, Overhead, Lift]
    };
}

impl DoorOperation {
    /// The leaves from low x to high x, each with the jamb that it belongs to.
    #[inline(always)]
    pub(crate) const fn leaves(self) -> &'static [(Action, Hand)] {
        looked_up!(self, |operation: DoorOperation| -> &'static [(Action, Hand)] { operation.row() })
    }

    const fn row(self) -> &'static [(Action, Hand)] {
        use {Action::*, Hand::Left as L, Hand::Right as R};
        match self {
            Self::SingleSwingLeft => &[(Swing, L)],
            Self::SingleSwingRight => &[(Swing, R)],
            Self::DoubleSwingLeft => &[(BothWays, L)],
            Self::DoubleSwingRight => &[(BothWays, R)],
            Self::DoubleDoorSingleSwing => &[(Swing, L), (Swing, R)],
            Self::DoubleDoorDoubleSwing => &[(BothWays, L), (BothWays, R)],
            Self::DoubleDoorSingleSwingOppositeLeft => &[(Forth, L), (Back, R)],
            Self::DoubleDoorSingleSwingOppositeRight => &[(Back, L), (Forth, R)],
            Self::SwingFixedLeft => &[(Swing, L), (Fixed, R)],
            Self::SwingFixedRight => &[(Fixed, L), (Swing, R)],
            Self::SlidingToLeft => &[(Slide, L)],
            Self::SlidingToRight => &[(Slide, R)],
            Self::DoubleDoorSliding => &[(Slide, L), (Slide, R)],
            Self::FoldingToLeft => &[(Fold, L)],
            Self::FoldingToRight => &[(Fold, R)],
            Self::DoubleDoorFolding => &[(Fold, L), (Fold, R)],
            Self::Revolving | Self::RevolvingVertical => &[(Revolve, L)],
            Self::RollingUp => &[(Roll, L)],
            Self::LiftingHorizontal => &[(Overhead, L)],
            Self::LiftingVerticalLeft => &[(Lift, L)],
            Self::LiftingVerticalRight => &[(Lift, R)],
            Self::DoubleDoorLiftingVertical => &[(Lift, L), (Lift, R)],
            Self::UserDefined | Self::NotDefined => &[],
        }
    }

    /// The hand, if the operation has one.
    pub fn hand(self) -> Option<Hand> {
        [("_LEFT", Hand::Left), ("_RIGHT", Hand::Right)]
            .into_iter()
            .find_map(|(ending, hand)| self.name().ends_with(ending).then_some(hand))
    }

    /// Whether some leaf swings on a vertical hinge.
    pub fn swings(self) -> bool {
        use Action::*;
        self.leaves().iter().any(|leaf| matches!(leaf.0, Swing | Forth | Back | BothWays))
    }

    /// The panel operation of each leaf, from low x to high x.
    pub fn panel_operations(self) -> impl Iterator<Item = DoorPanelOperation> {
        self.leaves().iter().map(|leaf| match leaf.0 {
            Action::Swing | Action::Forth | Action::Back => DoorPanelOperation::Swinging,
            Action::BothWays => DoorPanelOperation::DoubleActing,
            Action::Fixed => DoorPanelOperation::FixedPanel,
            Action::Slide => DoorPanelOperation::Sliding,
            Action::Fold => DoorPanelOperation::Folding,
            Action::Revolve => DoorPanelOperation::Revolving,
            Action::Roll => DoorPanelOperation::RollingUp,
            Action::Overhead | Action::Lift => DoorPanelOperation::NotDefined,
        })
    }
}

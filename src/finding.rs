//! What is said about an element, under codes that do not change.

use std::fmt;

jamb_kernel::named! {
    /// How much a finding matters.
    Severity {
        /// Something cannot be known. It is neither a pass nor a fault.
        Unknown = "unknown",
        /// Worth a look.
        Warning = "warning",
        /// The model is wrong.
        Error = "error",
    }
}

macro_rules! codes {
    ($($code:ident = $name:literal, $severity:ident, $mend:literal;)+) => {
        jamb_kernel::named! {
            /// The kind of a [`Finding`]. The manual's page on checks explains each.
            Code { $($code = $name,)+ }
        }

        impl Code {
            /// How much it matters.
            pub const fn severity(self) -> Severity {
                match self { $(Self::$code => Severity::$severity),+ }
            }

            /// What to do about it.
            pub const fn mend(self) -> &'static str {
                match self { $(Self::$code => $mend),+ }
            }
        }
    };
}

codes! {
    Broken = "broken", Error, "Correct the record or value that the message names.";
    Unbuildable = "unbuildable", Error, "Correct the parameter that the message names.";
    UnusableParameters = "unusable-parameters", Warning, "Give lining and panel dimensions, or set ParameterTakesPrecedence to FALSE.";
    StandIn = "stand-in", Warning, "Export a body, or give dimensions and set ParameterTakesPrecedence to TRUE.";
    NoGeometry = "no-geometry", Warning, "Export a body, an opening, or OverallWidth and OverallHeight.";
    LiningMoved = "lining-moved", Warning, "Measure LiningOffset from y = 0 to the lining's low face.";
    PanelShares = "panel-shares", Warning, "Make the PanelWidth values sum to 1.";
    TransomAsShare = "transom-as-share", Warning, "Give TransomOffset as a length, up to the transom's underside.";
    BarOffsetAsLength = "bar-offset-as-length", Warning, "Give mullion and transom offsets as shares from 0 to 1.";
    NoRebate = "no-rebate", Warning, "Make LiningToPanelOffsetX at least LiningThickness.";
    SparePanels = "spare-panels", Warning, "Remove the spare panels, or choose an operation that has room for them.";
    UnknownHand = "unknown-hand", Warning, "Give the operation, or a PanelPosition of LEFT or RIGHT.";
    NoHandle = "no-handle", Warning, "Choose a HandleHeight that lies on the panel.";
    ScaledMap = "scaled-map", Warning, "Set Sizeable to TRUE, or make a style for each size.";
    ArcContradictsOperation = "arc-contradicts-operation", Warning, "Decide which is right, and correct the operation or the symbol.";
    NoSymbol = "no-symbol", Warning, "Correct the stored plan symbol.";
    WrongUnit = "wrong-unit", Warning, "Give the values in the file's length unit.";
    DepthWithoutThickness = "depth-without-thickness", Error, "Give the thickness too, or unset the depth.";
    UnpairedValues = "unpaired-values", Error, "Give both values, or neither.";
    SecondWithoutFirst = "second-without-first", Error, "Give the first offset too, or move the value there.";
    MissingTypeName = "missing-type-name", Error, "Name the kind in ElementType (ObjectType on an occurrence), or choose a predefined type.";
    StrayUserName = "stray-user-name", Error, "Set the operation to USERDEFINED, or unset its user-defined name.";
    OperationOnOccurrence = "operation-on-occurrence", Error, "Unset the operation on the occurrence, or give it a type with that operation.";
    RepeatedOperation = "repeated-operation", Warning, "Unset the operation on the occurrence, and keep it on the type.";
    PanelsContradictType = "panels-contradict-type", Warning, "Make the panels' number, positions and operations match the type.";
    DuplicateId = "duplicate-id", Error, "Give each element a GlobalId of its own.";
    BadProfile = "bad-profile", Error, "Make the Profile one closed curve in the element's xz plane.";
    IncompleteStandardCase = "incomplete-standard-case", Error, "Add what is missing, or export it as a plain IfcDoor or IfcWindow.";
    UnknownOperation = "unknown-operation", Error, "Use one of the schema's names, or USERDEFINED.";
    ParametersDiffer = "parameters-differ", Warning, "Correct the parameters, or set ParameterTakesPrecedence to FALSE.";
    SizeSwapped = "size-swapped", Warning, "Swap OverallWidth and OverallHeight.";
    SizeDiffersFromOpening = "size-differs-from-opening", Warning, "Resize the opening, or correct the overall size.";
    OutsideWall = "outside-wall", Warning, "Move the element into its wall, or fill the right opening.";
    SwingHitsWall = "swing-hits-wall", Warning, "Move the door, or change its hand or facing.";
    SwingsCollide = "swings-collide", Warning, "Move one of the doors, or change its hand or facing.";
    SwingUnknown = "swing-unknown", Unknown, "Give the door's operation.";
    TooNarrow = "too-narrow", Error, "Choose a wider door.";
    ClearWidthUnknown = "clear-width-unknown", Unknown, "Give lining and panel parameters, or measure the door.";
    HingeOnHandleSide = "hinge-on-handle-side", Warning, "Decide which is right, and correct the operation or the body.";
    NotFitted = "not-fitted", Warning, "Keep the body, or give lining and panel parameters.";
    Assumed = "assumed", Warning, "Give the value that the message names.";
    NoEffect = "no-effect", Warning, "Remove the value, or give it under the name that is meant.";
    WrongStorey = "wrong-storey", Warning, "Contain the element in the storey of its host.";
    DisplacedFromOpening = "displaced-from-opening", Warning, "Place the element at its opening's corner, or give it a Profile.";
    InvalidPlacement = "invalid-placement", Warning, "Make PlacementRelTo name a placement, or unset it.";
    IgnoredValue = "ignored-value", Warning, "Correct the value that the message names.";
    ImplausibleValue = "implausible-value", Warning, "Check the value and its unit.";
    VoidNotCut = "void-not-cut", Warning, "Export a body of closed solids, or one that has the hole already.";
    ThicknessWithoutDepth = "thickness-without-depth", Error, "Give the depth too, or use a later schema.";
    WrongType = "wrong-type", Error, "Give a door an IfcDoorType and a window an IfcWindowType; in IFC2X3, their styles.";
    NoHinges = "no-hinges", Warning, "Give fewer hinges, or bring the panel flush with its lining.";
    SwingHitsObstacle = "swing-hits-obstacle", Warning, "Move the obstacle or the element, or change its hand or facing.";
    DoorwayBlocked = "doorway-blocked", Warning, "Cut the opening through that too, or move one of the two.";
    DuplicateElement = "duplicate-element", Warning, "Delete one of the two.";
    NoOpening = "no-opening", Warning, "Cut an opening in the wall, and let the element fill it.";
    NoRoomToManoeuvre = "no-room-to-manoeuvre", Error, "Move what is in the way, or the door; or change its hand or facing.";
    ThresholdTooHigh = "threshold-too-high", Error, "Choose a lower threshold, or none.";
    SillOutOfRange = "sill-out-of-range", Error, "Raise or lower the element.";
    TooLittleGlass = "too-little-glass", Error, "Give the room more or larger windows.";
    RuleNotTested = "rule-not-tested", Unknown, "Give what the message names, or test the rule by hand.";
    BodyContradictsOperation = "body-contradicts-operation", Warning, "Decide which is right, and correct the operation or the body.";
    StopsShort = "stops-short", Warning, "Give the panel more room, or accept the smaller opening.";
    OpeningTooSmall = "opening-too-small", Error, "Choose a larger one, or one that opens further.";
}

impl Code {
    /// Whether jamb has made up for it, so that nothing need be mended. It is shown once for the file.
    pub(crate) fn is_repair(self) -> bool {
        use Code::*;
        matches!(
            self,
            UnusableParameters
                | LiningMoved
                | PanelShares
                | TransomAsShare
                | BarOffsetAsLength
                | NoRebate
                | InvalidPlacement
                | RepeatedOperation
        )
    }
}

/// One thing that is said about an element.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Finding {
    /// Its kind, which has its severity and its mend.
    pub code: Code,
    /// What was found, with its values.
    pub message: String,
}

impl Finding {
    pub(crate) fn new(code: Code, message: impl fmt::Display) -> Self {
        Self { code, message: message.to_string() }
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} [{}]", self.message, self.code)
    }
}

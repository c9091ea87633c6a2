//! One panel of a spec.

use super::operation::{Covering, DoorPanelOperation, PanelOperation, Position, WindowPanelOperation};
use super::parameter::Parameter;
use super::values::{PanelValues, Values};

/// One leaf, sash or permeable covering. Values that it lacks are taken from its spec.
#[derive(Clone, Copy, Debug, PartialEq)]
#[doc(alias = "IfcDoorPanelProperties", alias = "IfcWindowPanelProperties")]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
pub struct Panel {
    pub(crate) operation: PanelOperation,
    #[cfg_attr(feature = "serde", serde(default = "Panel::anywhere"))]
    pub(crate) position: Position,
    #[cfg_attr(feature = "serde", serde(default))]
    pub(crate) values: PanelValues,
}

impl Panel {
    /// A panel of any kind.
    pub const fn new(operation: PanelOperation) -> Self {
        Self { operation, position: Position::NotDefined, values: Values::UNSET }
    }

    /// A door leaf.
    pub const fn leaf(operation: DoorPanelOperation) -> Self {
        Self::new(PanelOperation::Leaf(operation))
    }

    /// A sash.
    pub const fn sash(operation: WindowPanelOperation) -> Self {
        Self::new(PanelOperation::Sash(operation))
    }

    /// A permeable covering.
    #[doc(alias = "IfcPermeableCoveringProperties")]
    pub const fn covering(covering: Covering) -> Self {
        Self::new(PanelOperation::Covering(covering))
    }

    /// At `position`. Panels with none take the free places in order.
    pub const fn at(mut self, position: Position) -> Self {
        self.position = position;
        self
    }

    /// With a value.
    pub fn with(mut self, parameter: Parameter, value: f64) -> Self {
        self.set(parameter, Some(value));
        self
    }

    /// Sets or clears a value.
    pub fn set(&mut self, parameter: Parameter, value: Option<f64>) {
        self.values.set(parameter, value);
    }

    /// A value, if it is set.
    pub fn get(&self, parameter: Parameter) -> Option<f64> {
        self.values.get(parameter)
    }

    /// The values that are set.
    pub fn values(&self) -> impl Iterator<Item = (Parameter, f64)> + use<> {
        self.values.iter()
    }

    /// What it is and how it moves.
    pub const fn operation(&self) -> PanelOperation {
        self.operation
    }

    /// Its position.
    pub const fn position(&self) -> Position {
        self.position
    }
}

//! What to do about a finding, given what the file has already.

use super::Description;
use crate::Code;
use crate::geometry::Geometry;

impl Description {
    /// The code's usual mend, unless that advises what is so already.
    pub fn mend(&self, code: Code) -> &'static str {
        let Some(record) = self.record().filter(|_| !self.is_restored()) else { return code.mend() };
        let (product, has_dimensions) =
            (&record.product, || record.spec().is_ok_and(|spec| spec.has_dimensions()));
        match code {
            Code::ParametersDiffer if !record.is_binding() => {
                "Correct the parameters, or remove them. The body counts."
            }
            Code::UnusableParameters if !record.is_binding() && has_dimensions() => {
                "Correct the lining and panel dimensions."
            }
            Code::UnusableParameters if !record.is_binding() => "Give lining and panel dimensions.",
            Code::UnusableParameters if has_dimensions() => {
                "Correct the parameters or the size, or set ParameterTakesPrecedence to FALSE."
            }
            Code::StandIn if record.is_binding() && has_dimensions() => {
                "Export a body, or correct the dimensions."
            }
            Code::StandIn if record.is_binding() => "Export a body, or give lining and panel dimensions.",
            Code::StandIn if has_dimensions() => "Export a body, or set ParameterTakesPrecedence to TRUE.",
            Code::NoGeometry if record.ifc.is_assembly(product.id) => "Nothing, if it only groups its parts.",
            Code::NoGeometry if !product.size.contains(&None) => "Export a body.",
            Code::SwingUnknown if product.operation.is_user_defined() => {
                "Export its plan symbol with the swing, or choose one of the schema's operations."
            }
            Code::ClearWidthUnknown if has_dimensions() && matches!(self.geometry, Geometry::Explicit(_)) => {
                "Measure the door, or export its leaves as solids of their own."
            }
            Code::DisplacedFromOpening if !self.geometry.bodies().is_empty() => {
                "Move the element into its opening, or the opening to it."
            }
            _ => code.mend(),
        }
    }
}

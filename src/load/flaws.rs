//! What a record says that cannot be meant, and that reading goes on past.

use crate::origin::Record;
use crate::{Code, Finding};
use jamb_kernel::{Millimetres, Parameter, Spec};

/// Of the element's own record, its placement and its project.
pub(super) fn of_record(Record { ifc, product, .. }: &Record) -> impl Iterator<Item = Finding> + use<> {
    let negative = ifc.negative_sizes(product).into_iter().map(|(name, size)| {
        Finding::new(
            Code::IgnoredValue,
            format_args!("{name} is {}, so it is read as unset", Millimetres(size)),
        )
    });
    let others = [
        (Code::InvalidPlacement, ifc.placement_flaw(product)),
        (Code::WrongUnit, ifc.foreign_unit(product)),
        (Code::UnusableParameters, ifc.unread_parameters(product)),
    ];
    negative.chain(others.into_iter().filter_map(|(code, message)| Some(Finding::new(code, message?))))
}

/// Of its lining and panel properties, which make `spec`.
pub(crate) fn of_parameters(Record { ifc, product, .. }: &Record, spec: &Spec) -> Vec<Finding> {
    let misspelt =
        ifc.misspelt_panels(product).into_iter().map(|message| Finding::new(Code::IgnoredValue, message));
    misspelt.chain(too_thick(spec)).collect()
}

fn too_thick(spec: &Spec) -> Option<Finding> {
    /// The thickest leaf or sash, in metres: that of a cold store or a shelter.
    const THICKEST: f64 = 0.3;
    let mut values = spec.panels().iter().flat_map(|panel| panel.values());
    let (parameter, depth) = values.find(|&(parameter, depth)| {
        matches!(parameter, Parameter::PanelDepth | Parameter::FrameDepth) && depth > THICKEST
    })?;
    let message = format_args!("{parameter} is {}, but that is a panel's thickness", Millimetres(depth));
    Some(Finding::new(Code::ImplausibleValue, message))
}

#[cfg(test)]
mod tests {
    use super::*;
    use jamb_kernel::{DoorOperation, DoorPanelOperation, Panel};

    #[test]
    fn a_leaf_may_be_thick_but_not_as_thick_as_it_is_wide() {
        let leaf = |depth: f64| Panel::leaf(DoorPanelOperation::Swinging).with(Parameter::PanelDepth, depth);
        let is_flawed =
            |depth| too_thick(&Spec::door(DoorOperation::SingleSwingLeft).with_panel(leaf(depth))).is_some();
        assert!(is_flawed(0.9) && !is_flawed(0.2));
    }
}

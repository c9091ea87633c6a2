//! The items of one representation, for a program that puts them into a file of its own.

use super::records::Records;
use super::shapes::{Solids, constituent};
use super::{Form, Schema};
use crate::Id;
use crate::units::Units;
use jamb_kernel::Role;

jamb_kernel::named! {
    /// What a representation shows.
    View {
        Body = "body",
        Plan = "plan",
        Outline = "outline",
    }
}

/// Items with no styles, and the records that they are made of.
#[derive(Debug)]
pub struct Fragment {
    /// A file of STEP that holds nothing else.
    pub text: String,
    /// The type of their representation.
    pub kind: &'static str,
    /// Each item's record, with the material constituent that it is made of.
    pub items: Vec<(Id, Option<&'static str>)>,
}

impl Fragment {
    /// For a project whose length unit is `length` metres, and whose angle unit is `angle` radians.
    pub fn of(form: &Form<'_>, view: View, schema: Schema, length: f64, angle: f64) -> Self {
        let mut records = Records::after(0, schema, Units { length, angle });
        records.is_reference_view = schema != Schema::Ifc2x3;
        let of_curves = |kind, curves: Vec<_>| Solids {
            kind,
            items: curves.into_iter().map(|it| (Role::Body, it)).collect(),
        };
        let solids = match (view, form) {
            (View::Body, Form::Built { layout, .. }) => records.solids(layout, "", |_, _| None),
            (View::Body, Form::Explicit { triangles, .. }) => records.faceted_solids(triangles, false),
            (View::Plan, _) => of_curves("Curve2D", records.curves(&form.plan())),
            (View::Outline, _) => {
                let curve = records.closed_curve(&form.outline(), Some(0.0));
                match schema {
                    // It has no type for a curve in space.
                    Schema::Ifc2x3 => {
                        let set = records.add(format_args!("IFCGEOMETRICCURVESET(({curve}))"));
                        of_curves("GeometricCurveSet", vec![set])
                    }
                    _ => of_curves("Curve3D", vec![curve]),
                }
            }
        };
        let item = |(role, item): (Role, super::records::Ref)| {
            (item.0, constituent(role).filter(|_| role != Role::Body))
        };
        let text = format!(
            "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');\n\
             FILE_SCHEMA(('{schema}'));\nENDSEC;\nDATA;\n{}ENDSEC;\nEND-ISO-10303-21;\n",
            records.text
        );
        Self { text, kind: solids.kind, items: solids.items.into_iter().map(item).collect() }
    }
}

//! The public items of `jamb-ifc` that the first release did not have.

use super::*;
use jamb_ifc::*;

const _: fn(&str) -> String = letters::composed;
const _: fn(&str) -> String = letters::decomposed;

const _: usize = limits::MODEL_TRIANGLES;
const _: usize = limits::TRIANGLES_PER_BYTE;

fn curve_split_at_ellipses(
    this: &Curve,
    view: impl Fn(glam::DVec3) -> glam::DVec2,
) -> Vec<(Curve, Option<jamb_profiles::Segment>)> {
    Curve::split_at_ellipses(this, view)
}

fn map_conversion_fields(it: MapConversion) {
    let _: &Option<String> = &it.system;
    let _: &glam::DVec3 = &it.origin;
    let _: &glam::DVec2 = &it.x_axis;
    let _: &f64 = &it.scale;
}
const _: fn(&MapConversion) -> glam::DAffine2 = MapConversion::affine;
has!(MapConversion: Plain + Clone + Debug + PartialEq);

fn project_fields(it: Project) {
    let _: &Option<String> = &it.name;
    let _: &Option<String> = &it.number;
    let _: &Option<String> = &it.phase;
    let _: &Option<String> = &it.building;
    let _: &Option<String> = &it.address;
    let _: &Option<String> = &it.date;
}
has!(Project: Plain + Clone + Debug + Default);

fn property_variants(it: Property) -> Property {
    match it {
        Property::Text(a) => {
            let _: &String = &a;
            Property::Text(a)
        }
        Property::Length(a) => {
            let _: &f64 = &a;
            Property::Length(a)
        }
        Property::Number(a) => {
            let _: &f64 = &a;
            Property::Number(a)
        }
        Property::Flag(a) => {
            let _: &bool = &a;
            Property::Flag(a)
        }
        other => other,
    }
}
const _: fn(&Property) -> Option<String> = Property::text;
const _: fn(&Property) -> Option<f64> = Property::number;
const _: fn(&Property) -> Option<bool> = Property::flag;
has!(Property: Plain + Clone + Debug + PartialEq);

fn shape_fields(it: Shape) {
    let _: &std::sync::Arc<jamb_kernel::Mesh> = &it.mesh;
    let _: &Vec<Option<jamb_kernel::Appearance>> = &it.styles;
    let _: &Option<Fault> = &it.uncut;
}

fn space_fields(it: Space) {
    let _: &Id = &it.id;
    let _: &String = &it.global_id;
    let _: &Option<String> = &it.number;
    let _: &Option<String> = &it.name;
}
has!(Space: Plain + Clone + Debug);

fn thing_fields(it: Thing) {
    let _: &Id = &it.id;
    let _: &Id = &it.whole;
    let _: &&'static str = &it.noun;
    let _: &[glam::DVec3; 2] = &it.reach;
}
has!(Thing: Plain + Clone + Copy + Debug);

fn fit_fields(it: Fit<'static>) {
    let _: &&'static Product = &it.product;
    let _: &&'static jamb_kernel::Spec = &it.spec;
    let _: &glam::DAffine3 = &it.frame;
    let Fit { product, spec, frame } = it;
    let _ = Fit { product, spec, frame };
}
has!(Fit<'static>: Plain + Clone + Debug);

#[cfg(feature = "serde")]
has!(Schema: serde::Serialize + serde::de::DeserializeOwned);

const _: fn(&Ifc, Id) -> bool = Ifc::is_assembly;
const _: fn(&Ifc, Id) -> Vec<Id> = Ifc::pieces;
const _: fn(&Ifc, &Product) -> Option<String> = Ifc::unread_parameters;
const _: fn(&Ifc, &Product) -> Option<Body> = Ifc::host_faces;
const _: fn(&Ifc, Id) -> Vec<String> = Ifc::material_names;
const _: fn(&Ifc, &Product) -> Vec<String> = Ifc::misspelt_panels;
const _: fn(&Ifc, &Product) -> Option<String> = Ifc::placement_flaw;
const _: fn(&Ifc, &Product) -> Vec<(&'static str, f64)> = Ifc::negative_sizes;
const _: fn(&Ifc) -> Project = Ifc::project;
const _: fn(&Ifc) -> Option<MapConversion> = Ifc::map_conversion;
const _: fn(&Ifc) -> Option<glam::DVec2> = Ifc::north;
fn ifc_properties(this: &Ifc, product: &Product, names: &[impl AsRef<str>]) -> Vec<Option<Property>> {
    Ifc::properties(this, product, names)
}
const _: fn(&Ifc, &Product) -> Option<String> = Ifc::wrong_type;
const _: fn(&Ifc) -> Vec<Space> = Ifc::spaces;
const _: fn(&Ifc, Id) -> String = Ifc::global_id_of;
const _: fn(&Ifc, &Product) -> Vec<Id> = Ifc::bounded_spaces;
const _: fn(&Ifc, Id) -> Option<Vec<Curve>> = Ifc::footprint;
const _: fn(&Ifc, Id) -> Vec<Id> = Ifc::projections_of;
const _: fn(&Ifc, Id, bool) -> Result<Option<Body>, Fault> = Ifc::opening_body;
const _: fn(&Ifc, Id) -> Option<Body> = Ifc::host_body;
const _: fn(&Ifc) -> &[(Id, [glam::DVec3; 2])] = Ifc::spare_openings;
const _: fn(&Ifc) -> (Vec<Thing>, Vec<String>) = Ifc::things;
const _: fn(&Ifc, &Thing) -> Vec<(Id, bool)> = Ifc::voids_of;
const _: fn(&Ifc, &Product) -> Option<String> = Ifc::foreign_unit;
const _: fn(&Ifc, &Product) -> bool = Ifc::is_voided;
const _: fn(&Ifc, &Product) -> bool = Ifc::has_rewritten_body;
fn ifc_rewrite_with_parameters<'a>(
    this: &'a Ifc,
    changes: &[Change<'a>],
    fits: &[Fit<'_>],
    out: &mut dyn std::io::Write,
) -> std::io::Result<()> {
    Ifc::rewrite_with_parameters(this, changes, fits, out)
}
const _: fn(&Ifc) -> usize = Ifc::triangle_limit;

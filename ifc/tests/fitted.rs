//! Fitted parameters, written to the types of a model and read back.

mod common;

use jamb_ifc::{Fit, Id, Ifc};
use jamb_kernel::glam::{DAffine3, DVec3, dvec3};
use jamb_kernel::{Parameter::*, *};

const SCHEMAS: [&str; 3] = ["IFC2X3", "IFC4", "IFC4X3_ADD2"];
const SAME: DAffine3 = DAffine3::IDENTITY;

/// The doors #21 to #23 of the type #15, which has a stale lining, and a door #24 and a window #25 with
/// no type. #22 and #23 have a stale panel of their own.
fn model(schema: &str, operation: &str) -> String {
    let (of_type, tail, lining) = match schema {
        "IFC2X3" => (format!("STYLE(@,'Type',$,$,(#11,#12),$,$,.{operation}.,.WOOD.,.T.,.F.)"), "", ""),
        _ => (format!("TYPE(@,'Type',$,$,(#11,#12),$,$,$,.DOOR.,.{operation}.,.T.,$)"), ",$,$,$", ",$,$"),
    };
    let doors = [21, 22, 23, 24].map(|id| format!("#{id}=IFCDOOR(@,'Door',$,$,$,$,$,2100.,900.{tail});\n"));
    let records = format!(
        "#10=IFCPROPERTYSINGLEVALUE('FireRating',$,IFCLABEL('EI30'),$);
        #11=IFCPROPERTYSET(@,'Pset_DoorCommon',$,(#10));
        #12=IFCDOORLININGPROPERTIES(@,$,$,333.,33.,$,$,$,$,$,$,77.,7.,${lining});
        #13=IFCDOORPANELPROPERTIES(@,$,$,99.,.SWINGING.,$,.MIDDLE.,$);
        #15=IFCDOOR{of_type};
        #16=IFCMATERIAL('Oak'{lining}); /* not #12 */
        #17=IFCRELASSOCIATESMATERIAL(@,'not #13',$,(#15),#16);
        {}#25=IFCWINDOW(@,$,$,$,$,$,$,1200.,1500.{tail});
        #30=IFCRELDEFINESBYTYPE(@,$,$,(#21,#22,#23),#15);
        #31=IFCRELDEFINESBYPROPERTIES(@,$,$,(#22,#23),#13);",
        doors.concat()
    );
    common::text(schema, &records)
}

fn door(operation: DoorOperation, depth: f64) -> Spec {
    let door = Spec::door(operation).with_size(0.9, 2.1).with(LiningThickness, 0.03);
    door.with(WallThickness, depth).with(PanelDepth, 0.044)
}

fn left(depth: f64) -> Spec {
    door(DoorOperation::SingleSwingLeft, depth)
}

fn written(text: &str, fits: &[(Id, Spec, DAffine3)]) -> String {
    let (ifc, mut out) = (common::open(text), Vec::new());
    let products: Vec<_> = fits.iter().map(|fit| ifc.product(fit.0).unwrap()).collect();
    let fits: Vec<_> =
        products.iter().zip(fits).map(|(product, fit)| Fit { product, spec: &fit.1, frame: fit.2 }).collect();
    ifc.rewrite_with_parameters(&[], &fits, &mut out).unwrap();
    String::from_utf8(out).unwrap()
}

fn read(ifc: &Ifc, id: Id) -> Spec {
    let product = ifc.product(id).unwrap();
    ifc.spec(&product).unwrap().with_size(product.size[0].unwrap(), product.size[1].unwrap())
}

/// Each part of `spec`, moved by `frame`, is a part of what the file says.
fn assert_builds(ifc: &Ifc, (id, spec, frame): &(Id, Spec, DAffine3)) {
    let (fitted, again) = (spec.layout().unwrap(), read(ifc, *id).layout().unwrap());
    assert_eq!(fitted.parts().len(), again.parts().len());
    for part in fitted.parts() {
        let [a, b] = part.bounds().map(|corner| frame.transform_point3(corner));
        let is_same = |other: Part<'_>| {
            let [low, high] = other.bounds();
            other.role() == part.role() && low.abs_diff_eq(a.min(b), 1e-6) && high.abs_diff_eq(a.max(b), 1e-6)
        };
        assert!(again.parts().any(is_same), "{} of #{id} in {}", part.role(), ifc.schema());
    }
}

fn type_of(ifc: &Ifc, id: Id) -> Option<Id> {
    ifc.product(id).unwrap().type_id
}

#[test]
fn a_type_that_is_fitted_alike_is_restated_once() {
    for schema in SCHEMAS {
        let fits = [21, 22, 23].map(|id| (id, left(0.2), SAME));
        let text = written(&model(schema, "NOTDEFINED"), &fits);
        let ifc = common::open(&text);
        fits.iter().for_each(|fit| assert_builds(&ifc, fit));
        let product = ifc.product(22).unwrap();
        assert_eq!((product.operation, product.precedence), (fits[0].1.operation(), Some(false)));
        assert_eq!(ifc.types(), [15]);
        assert!(["#12=", "#13=", "#31=", "\n\n"].iter().all(|stale| !text.contains(stale)), "{text}");
        assert_eq!(written(&text, &fits), text);
    }
}

#[test]
fn occurrences_that_differ_get_a_copy_of_their_type() {
    for schema in SCHEMAS {
        let fits = [(21, left(0.1), SAME), (22, left(0.2), SAME), (23, left(0.2001), SAME)];
        let ifc = common::open(&written(&model(schema, "NOTDEFINED"), &fits));
        fits[..2].iter().for_each(|fit| assert_builds(&ifc, fit));
        assert_eq!([21, 22, 23].map(|id| type_of(&ifc, id) == Some(15)), [false, true, true]);
        let moved = ifc.product(21).unwrap();
        assert_eq!(moved.type_name.as_deref(), Some("Type"));
        assert_eq!(ifc.label(&moved, "FireRating").as_deref(), Some("EI30"));
        assert_eq!(&*ifc.materials(&moved).lining.unwrap().name, "Oak");
    }
}

#[test]
fn occurrences_that_are_not_fitted_keep_what_they_had() {
    for schema in SCHEMAS {
        let (text, fits) = (model(schema, "NOTDEFINED"), [(21, left(0.2), SAME), (22, left(0.2), SAME)]);
        let ifc = common::open(&written(&text, &fits));
        fits.iter().for_each(|fit| assert_builds(&ifc, fit));
        assert_eq!((type_of(&ifc, 23), read(&ifc, 23)), (Some(15), read(&common::open(&text), 23)));
    }
}

#[test]
fn elements_with_no_type_get_one() {
    let sash =
        Cell::sash(WindowPanelOperation::SideHungLeftHand).with(FrameDepth, 0.06).with(FrameThickness, 0.04);
    let window = Spec::window(Partitioning::NotDefined)
        .with_size(1.5, 1.2)
        .with_grid(Cell::across([sash.with_length(0.5), Cell::glazing()]).with_bar(0.07));
    for schema in SCHEMAS {
        let fits = [(24, left(0.2), SAME), (25, window.clone(), SAME)];
        let ifc = common::open(&written(&model(schema, "NOTDEFINED"), &fits));
        fits.iter().for_each(|fit| assert_builds(&ifc, fit));
        assert_eq!(ifc.product(25).unwrap().operation, Operation::Window(Partitioning::DoublePanelVertical));
        assert_eq!(ifc.types().len(), 3);
    }
}

#[test]
fn properties_are_in_the_elements_own_coordinates() {
    let frame = |scale, shift| DAffine3::from_translation(shift) * DAffine3::from_scale(scale);
    let frames = [
        (frame(DVec3::ONE, dvec3(0.0, -0.1, 0.0)), DoorOperation::SingleSwingLeft),
        (frame(dvec3(-1.0, 1.0, 1.0), dvec3(0.9, 0.0, 0.0)), DoorOperation::SingleSwingRight),
        // No operation opens to -y.
        (frame(dvec3(-1.0, -1.0, 1.0), dvec3(0.9, 0.3, 0.0)), DoorOperation::NotDefined),
    ];
    for (frame, operation) in frames {
        let fit = (24, left(0.2).with(ThresholdThickness, 0.02), frame);
        let ifc = common::open(&written(&model("IFC4", "NOTDEFINED"), std::slice::from_ref(&fit)));
        assert_builds(&ifc, &fit);
        assert_eq!(read(&ifc, 24).operation(), Operation::Door(operation));
    }
    let turned = (24, left(0.2), DAffine3::from_rotation_z(1.0));
    let spec = read(&common::open(&written(&model("IFC4", "NOTDEFINED"), &[turned])), 24);
    assert_eq!((spec.get(LiningOffset), spec.get(LiningDepth)), (None, Some(0.2)));
    assert_eq!(spec.operation(), Operation::Door(DoorOperation::NotDefined));
}

#[test]
fn a_stated_operation_stays_and_the_panels_do_not_contradict_it() {
    let flanked =
        left(0.2).with_grid(Cell::across([Cell::leaves(DoorOperation::SingleSwingLeft), Cell::glazing()]));
    for spec in [door(DoorOperation::DoubleDoorSingleSwing, 0.2), flanked] {
        let spec = read(&common::open(&written(&model("IFC4", "SLIDING_TO_LEFT"), &[(21, spec, SAME)])), 21);
        assert_eq!(spec.operation(), Operation::Door(DoorOperation::SlidingToLeft));
        assert_eq!(spec.panels(), [Panel::leaf(DoorPanelOperation::NotDefined).with(PanelDepth, 0.044)]);
    }
}

#[test]
fn a_grid_that_ifc_cannot_say_gets_no_partitioning() {
    let window = Spec::window(Partitioning::NotDefined).with_size(1.5, 1.2);
    let panelled = Cell::up([Cell::panel(), Cell::glazing()]);
    for grid in [Cell::across(vec![Cell::glazing(); 4]), panelled] {
        let fit = (25, window.clone().with_grid(grid), SAME);
        let spec = read(&common::open(&written(&model("IFC4", "NOTDEFINED"), &[fit])), 25);
        assert_eq!(spec.operation(), window.operation());
        assert_eq!(spec.panels(), [Panel::sash(WindowPanelOperation::FixedCasement)]);
    }
}

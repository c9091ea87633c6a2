//! Each kind of explicit geometry, against its closed form.

use crate::fixture::*;
use jamb::kernel::glam::{DVec3, Vec3};
use std::f64::consts::PI;

fn assert_solid(mut file: File, items: &str, expected: f64) {
    file.body(items);
    let model = try_open(file.text(), |options| options.tolerance = 2e-4).unwrap();
    let mesh = mesh(&model.elements()[0]);
    assert!((volume(&mesh) / expected - 1.0).abs() < 0.004, "{} for {expected}: {items}", volume(&mesh));
    assert!(mesh.parts().iter().all(|part| mesh.is_closed(part)), "open: {items}");
    for triangle in mesh.triangles() {
        let [a, b, c] = triangle.map(|index| mesh.point(index));
        let facing = (b - a).cross(c - a);
        let agrees = |&index: &u32| {
            Vec3::from(mesh.normals()[index as usize]).as_dvec3().dot(facing) >= 0.9 * facing.length() - 1e-6
        };
        assert!(triangle.iter().all(agrees), "a normal strays at {a}: {items}");
    }
}

const CIRCLE: &str = "IFCCIRCLE(IFCAXIS2PLACEMENT2D(P(0,0),$),1.)";
const SQUARE: &str = "IFCRECTANGLEPROFILEDEF(.AREA.,$,$,1.,1.)";

#[test]
fn profiles() {
    let corner = 1.0 - PI / 4.0;
    let closed = |curve: &str| format!("IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,{curve})");
    let half = |arc: &str| {
        closed(&format!(
            "IFCCOMPOSITECURVE((IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,IFCPOLYLINE((P(-1,0),P(1,0)))),IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,{arc})),.F.)"
        ))
    };
    let arc = "IFCRATIONALBSPLINECURVEWITHKNOTS(2,(P(1,0),P(1,1),P(0,1),P(-1,1),P(-1,0)),.UNSPECIFIED.,.F.,.F.,(3,2,3),(0.,1.,2.),.UNSPECIFIED.,(1.,0.70710678,1.,0.70710678,1.))";
    let cases = [
        ("IFCROUNDEDRECTANGLEPROFILEDEF(.AREA.,$,$,2.,1.,0.5)".into(), 2.0 - corner),
        ("IFCRECTANGLEHOLLOWPROFILEDEF(.AREA.,$,$,2.,1.,0.1,$,$)".into(), 2.0 - 1.8 * 0.8),
        ("IFCCIRCLEHOLLOWPROFILEDEF(.AREA.,$,$,1.,0.5)".into(), 0.75 * PI),
        ("IFCELLIPSEPROFILEDEF(.AREA.,$,$,2.,1.)".into(), 2.0 * PI),
        ("IFCTRAPEZIUMPROFILEDEF(.AREA.,$,$,2.,1.,1.,0.2)".into(), 1.5),
        ("IFCISHAPEPROFILEDEF(.AREA.,$,$,1.,2.,0.1,0.2,0.1,$,$)".into(), 0.56 + 0.04 * corner),
        ("IFCASYMMETRICISHAPEPROFILEDEF(.AREA.,$,$,1.,2.,0.1,0.2,$,0.5,0.1,$)".into(), 0.2 + 0.05 + 0.17),
        ("IFCLSHAPEPROFILEDEF(.AREA.,$,$,2.,1.,0.1,$,$,$)".into(), 0.29),
        ("IFCTSHAPEPROFILEDEF(.AREA.,$,$,2.,1.,0.1,0.2,$,$,$,$,$)".into(), 0.38),
        ("IFCUSHAPEPROFILEDEF(.AREA.,$,$,2.,1.,0.1,0.2,$,$,$)".into(), 0.56),
        ("IFCZSHAPEPROFILEDEF(.AREA.,$,$,2.,1.,0.1,0.2,$,$)".into(), 0.56),
        ("IFCCSHAPEPROFILEDEF(.AREA.,$,$,2.,1.,0.1,0.3,$)".into(), 0.42),
        ("IFCCENTERLINEPROFILEDEF(.AREA.,$,IFCPOLYLINE((P(0,0),P(2,0),P(2,1))),0.1)".into(), 0.3),
        (
            format!(
                "IFCDERIVEDPROFILEDEF(.AREA.,$,{SQUARE},IFCCARTESIANTRANSFORMATIONOPERATOR2DNONUNIFORM(D(-1,0),D(0,1),P(5,0),2.,3.),$)"
            ),
            6.0,
        ),
        (
            format!(
                "IFCCOMPOSITEPROFILEDEF(.AREA.,$,({SQUARE},IFCMIRROREDPROFILEDEF(.AREA.,$,IFCCIRCLEPROFILEDEF(.AREA.,$,IFCAXIS2PLACEMENT2D(P(3,0),$),1.),*,$)),$)"
            ),
            1.0 + PI,
        ),
        (
            format!(
                "IFCARBITRARYPROFILEDEFWITHVOIDS(.AREA.,$,IFCPOLYLINE((P(-2,-2),P(-2,2),P(2,2),P(2,-2))),({CIRCLE}))"
            ),
            16.0 - PI,
        ),
        (
            closed(
                "IFCINDEXEDPOLYCURVE(IFCCARTESIANPOINTLIST2D(((1,0),(0,1),(-1,0))),(IFCARCINDEX((1,2,3)),IFCLINEINDEX((3,1))),$)",
            ),
            PI / 2.0,
        ),
        (
            half(&format!(
                ".T.,IFCTRIMMEDCURVE({CIRCLE},(IFCPARAMETERVALUE(0.)),(IFCPARAMETERVALUE(180.)),.T.,.PARAMETER.)"
            )),
            PI / 2.0,
        ),
        (
            half(
                ".F.,IFCTRIMMEDCURVE(IFCELLIPSE(IFCAXIS2PLACEMENT2D(P(0,0),$),1.,2.),(P(-1,0)),(P(1,0)),.F.,.CARTESIAN.)",
            ),
            PI,
        ),
        (half(&format!(".T.,{arc}")), PI / 2.0),
    ];
    for (profile, area) in cases {
        assert_solid(File::new(), &format!("IFCEXTRUDEDAREASOLID({profile},$,D(0,3,-4),1.25)"), area);
    }
}

#[test]
fn sweeps_and_primitives() {
    let offset =
        |size: f64| format!("IFCRECTANGLEPROFILEDEF(.AREA.,$,IFCAXIS2PLACEMENT2D(P(2,0),$),{size},1.)");
    let (axis, bend) = ("IFCAXIS1PLACEMENT(P(0,0,0),D(0,1,0))", "IFCPOLYLINE((P(0,0,0),P(4,0,0),P(4,3,0)))");
    let disc = |radius: f64| format!("IFCCIRCLEPROFILEDEF(.AREA.,$,$,{radius})");
    let quarter = "IFCTRIMMEDCURVE(IFCCIRCLE(AT(0,0,0),3.),(IFCPARAMETERVALUE(0.)),(IFCPARAMETERVALUE(90.)),.T.,.PARAMETER.)";
    for (item, expected) in [
        (format!("IFCEXTRUDEDAREASOLIDTAPERED({},$,D(0,0,1),3.,{})", disc(2.0), disc(1.0)), 7.0 * PI),
        (format!("IFCREVOLVEDAREASOLID({},$,{axis},360.)", offset(1.0)), 4.0 * PI),
        (format!("IFCREVOLVEDAREASOLID({},$,{axis},90.)", offset(1.0)), PI),
        (format!("IFCREVOLVEDAREASOLIDTAPERED({},$,{axis},180.,{})", offset(1.0), offset(0.5)), 1.5 * PI),
        (format!("IFCSWEPTDISKSOLID({bend},0.5,0.3,$,$)"), 0.16 * PI * 7.0),
        (format!("IFCSWEPTDISKSOLID({bend},0.5,$,0.5,1.)"), 0.25 * PI * 2.0),
        (format!("IFCSWEPTDISKSOLIDPOLYGONAL({bend},0.5,$,$,$,1.)"), 0.25 * PI * (5.0 + PI / 2.0)),
        (format!("IFCSURFACECURVESWEPTAREASOLID({SQUARE},$,{quarter},$,$,IFCPLANE(AT(0,0,0)))"), 1.5 * PI),
        (format!("IFCFIXEDREFERENCESWEPTAREASOLID({SQUARE},$,{bend},$,$,D(0,0,1))"), 7.0),
        ("IFCCSGSOLID(IFCBLOCK(AT(1,1,1),1.,2.,3.))".into(), 6.0),
        ("IFCRECTANGULARPYRAMID(AT(0,0,0),1.,2.,3.)".into(), 2.0),
        ("IFCRIGHTCIRCULARCYLINDER(AT(0,0,0),2.,1.)".into(), 2.0 * PI),
        ("IFCRIGHTCIRCULARCONE(AT(0,0,0),3.,1.)".into(), PI),
        ("IFCSPHERE(AT(0,0,0),1.)".into(), 4.0 / 3.0 * PI),
    ] {
        assert_solid(File::new(), &item, expected);
    }
}

#[test]
#[cfg(feature = "boolean")]
fn booleans_and_clippings() {
    let (cube, shifted) = (block([0.0; 3], [2.0; 3]), block([1.0, 0.0, 0.0], [2.0; 3]));
    let (plane, half_of_it) =
        ("IFCPLANE(AT(0,0,0.5))", "AT(0,0,0),IFCPOLYLINE((P(-1,-1),P(1,-1),P(1,3),P(-1,3),P(-1,-1)))");
    for (operator, tool, expected) in [
        ("DIFFERENCE", shifted.clone(), 4.0),
        ("UNION", shifted.clone(), 12.0),
        ("INTERSECTION", shifted, 4.0),
        ("DIFFERENCE", "IFCRIGHTCIRCULARCYLINDER(AT(1,1,0),2.,0.5)".into(), 8.0 - PI / 2.0),
        ("DIFFERENCE", format!("IFCHALFSPACESOLID({plane},.F.)"), 2.0),
        ("DIFFERENCE", format!("IFCHALFSPACESOLID({plane},.T.)"), 6.0),
        ("DIFFERENCE", format!("IFCPOLYGONALBOUNDEDHALFSPACE({plane},.F.,{half_of_it})"), 5.0),
    ] {
        assert_solid(File::new(), &format!("IFCBOOLEANRESULT(.{operator}.,{cube},{tool})"), expected);
    }
}

#[test]
fn face_sets_and_shells_face_outward() {
    let points = "IFCCARTESIANPOINTLIST3D(((0,0,0),(1,0,0),(0,1,0),(0,0,6)))";
    let faces = ["1,3,2", "1,2,4", "2,3,4", "3,1,4"];
    let each = |face: &dyn Fn(&str) -> String| faces.map(face).join(",");
    let corner =
        |index: &str| ["", "P(0,0,0)", "P(1,0,0)", "P(0,1,0)", "P(0,0,6)"][index.parse::<usize>().unwrap()];
    let shell = each(&|face| {
        format!(
            "IFCFACE((IFCFACEOUTERBOUND(IFCPOLYLOOP(({})),.T.)))",
            face.split(',').map(corner).collect::<Vec<_>>().join(",")
        )
    });
    for item in [
        format!("IFCTRIANGULATEDFACESET({points},$,.T.,({}),$)", each(&|face| format!("({face})"))),
        format!(
            "IFCPOLYGONALFACESET({points},$,({}),(2,1,3,4))",
            each(&|face| format!("IFCINDEXEDPOLYGONALFACE(({face}))"))
        ),
        format!("IFCFACETEDBREP(IFCCLOSEDSHELL(({})))", shell.replace(".T.", ".F.")),
        format!("IFCSHELLBASEDSURFACEMODEL((IFCOPENSHELL(({shell}))))"),
        format!("IFCFACEBASEDSURFACEMODEL((IFCCONNECTEDFACESET(({shell}))))"),
    ] {
        assert_solid(File::new(), &item, 1.0);
    }
}

/// A whole circle about z, as an edge.
fn ring(file: &mut File, radius: f64, z: f64) -> String {
    let vertex = file.add(&format!("IFCVERTEXPOINT(P({radius},0,{z}))"));
    file.add(&format!("IFCEDGECURVE({vertex},{vertex},IFCCIRCLE(AT(0,0,{z}),{radius}),.T.)"))
}

fn face(surface: &str, loops: &[&[(&str, char)]]) -> String {
    let edge = |(edge, sense): &(&str, char)| format!("IFCORIENTEDEDGE(*,*,{edge},.{sense}.)");
    let bounds = loops.iter().map(|edges| {
        format!("IFCFACEBOUND(IFCEDGELOOP(({})),.T.)", edges.iter().map(edge).collect::<Vec<_>>().join(","))
    });
    format!("IFCADVANCEDFACE(({}),{surface},.T.)", bounds.collect::<Vec<_>>().join(","))
}

#[test]
fn advanced_breps() {
    let mut file = File::new();
    let (low, high, inner) =
        (ring(&mut file, 1.0, 0.0), ring(&mut file, 1.0, 2.0), ring(&mut file, 0.5, 0.0));
    let seam = file.add("IFCEDGECURVE(IFCVERTEXPOINT(P(1,0,0)),IFCVERTEXPOINT(P(1,0,2)),IFCLINE(P(1,0,0),IFCVECTOR(D(0,0,1),1.)),.T.)");
    let (floor, lid) =
        (face("IFCPLANE(AT(0,0,0))", &[&[(&low, 'F')]]), face("IFCPLANE(AT(0,0,2))", &[&[(&high, 'T')]]));
    let tube = |surface: &str| format!("{floor},{lid},{}", face(surface, &[&[(&low, 'T')], &[(&high, 'F')]]));
    let revolved = |curve: &str| {
        format!(
            "IFCSURFACEOFREVOLUTION(IFCARBITRARYOPENPROFILEDEF(.CURVE.,$,{curve}),$,IFCAXIS1PLACEMENT(P(0,0,0),D(0,0,1)))"
        )
    };
    let net = [(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1), (1, 0)]
        .map(|(x, y)| format!("(P({x},{y},0),P({x},{y},2))"))
        .join(",");
    let weights = (0..9)
        .map(|i| if i % 2 == 0 { "(1.,1.)" } else { "(0.70710678,0.70710678)" })
        .collect::<Vec<_>>()
        .join(",");
    let spline = format!(
        "IFCRATIONALBSPLINESURFACEWITHKNOTS(2,1,({net}),.UNSPECIFIED.,.T.,.F.,.F.,(3,2,2,2,3),(2,2),(0.,1.,2.,3.,4.),(0.,1.),.UNSPECIFIED.,({weights}))"
    );
    let (cylinder, torus) =
        ("IFCCYLINDRICALSURFACE(AT(0,0,0),1.)", "IFCTOROIDALSURFACE(AT(0,0,0),0.75,0.25)");
    let annulus = face("IFCPLANE(AT(0,0,0))", &[&[(&inner, 'T')], &[(&low, 'F')]]);
    for (faces, expected) in [
        (tube(cylinder), 2.0 * PI),
        (
            format!(
                "{floor},{lid},{}",
                face(cylinder, &[&[(&low, 'T'), (&seam, 'T'), (&high, 'F'), (&seam, 'F')]])
            ),
            2.0 * PI,
        ),
        (tube("IFCSURFACEOFLINEAREXTRUSION(IFCCIRCLEPROFILEDEF(.CURVE.,$,$,1.),$,D(0,0,1),2.)"), 2.0 * PI),
        (tube(&spline), 2.0 * PI),
        (
            tube(&revolved(
                "IFCBSPLINECURVEWITHKNOTS(2,(P(1,0,0),P(2,0,1),P(1,0,2)),.UNSPECIFIED.,.F.,.F.,(3,3),(0.,1.),.UNSPECIFIED.)",
            )),
            3.6 * PI,
        ),
        (format!("{floor},{}", face(&revolved("IFCPOLYLINE((P(1,0,0),P(0,0,3)))"), &[&[(&low, 'T')]])), PI),
        (format!("{floor},{}", face("IFCSPHERICALSURFACE(AT(0,0,0),1.)", &[&[(&low, 'T')]])), 2.0 / 3.0 * PI),
        (face("IFCSPHERICALSURFACE(AT(0,0,0),1.)", &[]), 4.0 / 3.0 * PI),
        (format!("{annulus},{}", face(torus, &[&[(&low, 'T')], &[(&inner, 'F')]])), PI * PI * 0.75 / 16.0),
    ] {
        assert_solid(file.clone(), &format!("IFCADVANCEDBREP(IFCCLOSEDSHELL(({faces})))"), expected);
    }
}

#[test]
fn maps_nest_scale_mirror_and_are_shared() {
    let mut file = File::new();
    let item = |map: &str, operator: &str| {
        format!("IFCMAPPEDITEM({map},IFCCARTESIANTRANSFORMATIONOPERATOR3D{operator})")
    };
    let inner =
        file.add(&format!("IFCREPRESENTATIONMAP(AT(1,0,0),{})", shape("Body", &block([0.0; 3], [1.0; 3]))));
    let mirrored = item(&inner, "NONUNIFORM(D(-1,0,0),D(0,1,0),P(0,0,0),2.,$,1.,3.)");
    let outer = file.add(&format!("IFCREPRESENTATIONMAP(AT(0,0,0),{})", shape("Body", &mirrored)));
    let moved = item(&outer, "($,$,P(0,5,0),$,$)");
    assert_solid(file.clone(), &moved, 6.0);
    assert_solid(file.clone(), &format!("{moved},{mirrored}"), 12.0);
    _ = (file.body(&moved), file.body(&mirrored));
    let model = file.open();
    assert_eq!(extent(&model.elements()[0]), [[-4000, 5000, 0], [-2000, 6000, 3000]]);
    assert!(std::ptr::eq(model.elements()[0].shape().unwrap().0, model.elements()[1].shape().unwrap().0));
}

#[test]
fn colours_come_from_styles_colour_maps_and_materials() {
    let mut file = File::new();
    let style = |colour: &str| {
        format!(
            "(IFCSURFACESTYLE('',.BOTH.,(IFCSURFACESTYLERENDERING(IFCCOLOURRGB($,{colour}),0.75,$,$,$,$,$,$,.FLAT.))))"
        )
    };
    let (styled, plain) = (file.add(&block([0.0; 3], [1.0; 3])), file.add(&block([1.0; 3], [1.0; 3])));
    let set = file.add("IFCTRIANGULATEDFACESET(IFCCARTESIANPOINTLIST3D(((0,0,0),(1,0,0),(0,1,0),(1,1,0))),$,$,((1,2,3),(2,4,3)),$)");
    file.add(&format!("IFCSTYLEDITEM({styled},{},$),IFCINDEXEDCOLOURMAP({set},$,IFCCOLOURRGBLIST(((0.,1.,0.),(0.,0.,1.))),(1,2))", style("1.,0.,0.")));
    let (door, material) =
        (file.body(&format!("{styled},{set},{plain}")), file.add("IFCMATERIAL('Brass',$,$)"));
    file.add(&format!("IFCMATERIALDEFINITIONREPRESENTATION($,$,(IFCSTYLEDREPRESENTATION(#1,$,$,(IFCSTYLEDITEM($,{},$)))),{material})", style("1.,1.,0.")));
    file.add(&format!("IFCRELASSOCIATESMATERIAL(G,({door}),{material})"));
    let looks: Vec<_> =
        file.open().elements()[0].appearances().iter().map(|look| (look.colour, look.opacity)).collect();
    assert_eq!(
        looks,
        [([1.0, 0.0, 0.0], 0.25), ([0.0, 1.0, 0.0], 1.0), ([0.0, 0.0, 1.0], 1.0), ([1.0, 1.0, 0.0], 0.25)]
    );
}

#[test]
fn parts_make_a_body() {
    let mut file = File::new();
    let door = file.door(Door { operation: "", placement: "AT(5,0,0)", ..PLAIN });
    let parts =
        [0.0, 1.0].map(|x| file.product("IFCMEMBER", &block([x, 0.0, 0.0], [0.5, 0.1, 2.0]))).join(",");
    file.add(&format!("IFCRELAGGREGATES(G,{door},({parts}))"));
    assert_eq!(extent(&file.open().elements()[0]), [[0, 0, 0], [1500, 100, 2000]]);
}

#[test]
fn grid_and_linear_placements() {
    let mut file = File::new();
    let [u, v] = ["P(0,3),P(9,3)", "P(4,0),P(4,9)"]
        .map(|ends| file.add(&format!("IFCGRIDAXIS($,IFCPOLYLINE(({ends})),.T.)")));
    file.add(&format!("IFCGRID(G,$,IFCLOCALPLACEMENT($,AT(10,0,0)),$,({u}),({v}),$,$)"));
    let along = |curve: &str, distance: f64| {
        format!(
            "IFCLINEARPLACEMENT($,IFCAXIS2PLACEMENTLINEAR(IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE({distance}),1.,2.,$,{curve}),$,$),$)"
        )
    };
    let segment = |start: &str, length: f64, parent: &str| {
        format!(
            "IFCCURVESEGMENT(.CONTINUOUS.,IFCAXIS2PLACEMENT2D({start}),IFCLENGTHMEASURE(0.),IFCLENGTHMEASURE({length}),{parent})"
        )
    };
    let bend = format!(
        "IFCCOMPOSITECURVE(({}),.F.)",
        segment("P(0,0),D(1,0)", 40.0, "IFCCIRCLE(IFCAXIS2PLACEMENT2D(P(0,0),$),10.)")
    );
    let raised = format!(
        "IFCGRADIENTCURVE(({}),.F.,{bend},$)",
        segment("P(0,7),D(1,0)", 40.0, "IFCLINE(P(0,0),IFCVECTOR(D(1,0),1.))")
    );
    for (placement, origin) in [
        (
            format!("IFCGRIDPLACEMENT(IFCVIRTUALGRIDINTERSECTION(({u},{v}),(1.,0.5,2.)),$)"),
            DVec3::new(13.5, 4.0, 2.0),
        ),
        (along("IFCPOLYLINE((P(0,0,0),P(5,0,0),P(5,9,0)))", 8.0), DVec3::new(4.0, 3.0, 2.0)),
        (along(&raised, 5.0 * PI), DVec3::new(9.0, 10.0, 9.0)),
    ] {
        let mut file = file.clone();
        file.add(&format!("IFCDOOR(G,$,{placement},$,$,2.1,0.9,$,$,$)"));
        let found = file.open().elements()[0].placement().unwrap().origin();
        assert!(found.abs_diff_eq(origin, 0.015), "{found}: {placement}");
    }
}

#[test]
fn a_far_site_keeps_its_tenths_of_a_millimetre() {
    let mut file = File::new();
    file.door(Door { placement: "AT(6000000.1234,4000000,0)", ..PLAIN });
    file.body(&block([6_000_003.123_4, 4e6, 0.0], [0.9, 0.1, 2.1]));
    let model = file.open();
    for (element, left) in model.elements().iter().zip([6_000_000.123_4, 6_000_003.123_4]) {
        assert!(
            (mesh(element).points().map(|point| point.x).fold(f64::INFINITY, f64::min) - left).abs() < 1e-5
        );
    }
    let glb = written(|out| model.write(jamb::Format::Glb, &Default::default(), out));
    let json: serde_json::Value =
        serde_json::Deserializer::from_slice(&glb[20..]).into_iter().next().unwrap().unwrap();
    let is_far = |numbers: &serde_json::Value| {
        numbers
            .as_array()
            .is_some_and(|numbers| numbers.iter().any(|number| number.as_f64().unwrap().abs() > 100.0))
    };
    assert_eq!(json["nodes"].as_array().unwrap().iter().filter(|node| is_far(&node["matrix"])).count(), 1);
    assert!(!json["accessors"].as_array().unwrap().iter().any(|accessor| is_far(&accessor["max"])));
}

use super::*;
use jamb::kernel::{Hand, Source};

fn body(items: &str) -> Model {
    model(|file| _ = file.body(items))
}

#[test]
fn the_body_is_that_of_the_model_view() {
    let in_view = |view: &str, items: &str| {
        let context = format!("IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Body','Model',*,*,*,*,#1,$,.{view}.,$)");
        format!("IFCSHAPEREPRESENTATION({context},'Body','SweptSolid',({items}))")
    };
    let size =
        |shapes: &str| extent(only(&model(|file| _ = file.door(Door { operation: "", shapes, ..PLAIN }))))[1];
    for view in ["PLAN_VIEW", "ELEVATION_VIEW", "SKETCH_VIEW"] {
        let other = in_view(view, &block([0.0; 3], [0.04, 0.9, 0.01]));
        assert_eq!(size(&format!("{other},{}", in_view("MODEL_VIEW", &leaf()))), [900, 40, 2100], "{view}");
        assert_eq!(size(&in_view(view, &leaf())), [900, 40, 2100], "{view} alone");
    }
}

#[test]
fn an_unset_second_axis_is_y_so_that_a_first_axis_alone_mirrors() {
    let shapes = shape("Body", &mapped(&shape("Body", &leaf()), "D(-1,0,0),$,P(0.9,0,0)"));
    let model = model(|file| _ = file.door(Door { precedence: ".F.", shapes: &shapes, ..PLAIN }));
    assert_eq!((extent(only(&model)), only(&model).hand()), ([[0; 3], [900, 40, 2100]], Some(Hand::Right)));
}

#[test]
fn parameters_along_curves_are_read_by_their_type() {
    let line = "IFCPOLYLINE((P(0,0,0),P(1,0,0),P(3,0,0)))";
    let x = |range: &str| {
        extent(only(&body(&format!("IFCSWEPTDISKSOLID({line},0.01,$,{range})")))).map(|end| end[0])
    };
    assert_eq!([x("1.,$"), x("$,1.5")], [[1000, 3000], [0, 2000]]);
    assert_eq!(x("IFCLENGTHMEASURE(0.5),IFCLENGTHMEASURE(1.5)"), [500, 1500]);

    let at = format!("IFCPOINTBYDISTANCEEXPRESSION(IFCPARAMETERVALUE(1.5),$,$,$,{line})");
    let shape = format!("IFCPRODUCTDEFINITIONSHAPE($,$,({}))", shape("Body", &leaf()));
    let door = format!("IFCDOOR(G,$,IFCLINEARPLACEMENT($,IFCAXIS2PLACEMENTLINEAR({at},$,$),$),{shape})");
    assert_eq!(extent(only(&model(|file| _ = file.add(&door))))[0], [2000, 0, 0]);
}

#[test]
fn radians_may_be_wound_round_a_circle() {
    let mut file = File::new();
    let trims = "(IFCPARAMETERVALUE(12.566370614)),(IFCPARAMETERVALUE(14.137166941))";
    file.body(&format!(
        "IFCSWEPTDISKSOLID(IFCTRIMMEDCURVE(IFCCIRCLE(AT(0,0,0),0.5),{trims},.T.,.PARAMETER.),0.01,$,$,$)"
    ));
    let model = open(file.text().replace("0.017453292519943295", "1."));
    assert_eq!(extent(only(&model))[1], [510, 510, 10]);
}

#[test]
fn stored_ellipses_half_circles_and_pieces_of_arcs_are_swings() {
    let arc = |conic: &str, from: u32, to: u32| {
        format!(
            "IFCTRIMMEDCURVE({conic},(IFCPARAMETERVALUE({from})),(IFCPARAMETERVALUE({to})),.T.,.PARAMETER.)"
        )
    };
    let hinge = "IFCAXIS2PLACEMENT2D(P(0.85,0.1),$)";
    let (circle, ellipse) = (format!("IFCCIRCLE({hinge},0.8)"), format!("IFCELLIPSE({hinge},0.765,0.8)"));
    let pieces = format!(
        "IFCCOMPOSITECURVESEGMENT($,.T.,{}),IFCCOMPOSITECURVESEGMENT($,.T.,{})",
        arc(&circle, 90, 135),
        arc(&circle, 135, 180)
    );
    for curve in [arc(&ellipse, 90, 180), arc(&circle, 0, 180), format!("IFCCOMPOSITECURVE(({pieces}),.F.)")]
    {
        let model = model(|file| _ = file.door(Door { shapes: &shape("FootPrint", &curve), ..PLAIN }));
        let [swing] = only(&model).plan().swings[..] else { panic!("{curve}") };
        let points =
            [swing.hinge, swing.closed, swing.open].map(|at| (at * 1e3).round().as_ivec2().to_array());
        assert_eq!(points, [[850, 100], [50, 100], [850, 900]], "{curve}");
        assert_eq!(checked(&model), [Code::ArcContradictsOperation]);
    }
}

fn assembly(part: impl Fn(&mut File, &str) -> String) -> Model {
    model(|file| {
        let whole = file.door(Door { precedence: ".F.", ..PLAIN });
        let parts = [leaf(), block([0.0, 0.04, 0.0], [0.9, 0.01, 0.1])].map(|items| part(file, &items));
        file.add(&format!("IFCRELAGGREGATES(G,{whole},({}))", parts.join(",")));
    })
}

#[test]
fn doors_that_are_pieces_of_a_door_are_its_body() {
    let model = assembly(File::body);
    assert_eq!(only(&model).source(), Source::Body);
    assert_near(volume(&mesh(only(&model))), 0.0765);
    assert!(model.notes()[0].ends_with("2 in all"), "{:?}", model.notes());
}

#[test]
fn parts_that_have_no_shape_stand_for_themselves_and_their_whole_is_not_built() {
    let model = assembly(|file, _| file.door(PLAIN));
    let sources: Vec<_> = model.elements().iter().map(Element::source).collect();
    assert_eq!(sources, [Source::None, Source::Parameters, Source::Parameters]);
}

#[test]
fn doors_that_aggregate_each_other_are_both_listed() {
    let model = model(|file| {
        let [a, b] = [(); 2].map(|()| file.door(PLAIN));
        file.add(&format!("IFCRELAGGREGATES(G,{a},({b})),IFCRELAGGREGATES(G,{b},({a}))"));
    });
    assert_eq!(model.elements().len(), 2);
}

#[cfg(feature = "boolean")]
mod booleans {
    use super::*;

    fn void(file: &mut File, of: &str, identifier: &str) {
        let opening = shaped("IFCOPENINGELEMENT", identifier, &block([0.2, 0.0, 1.0], [0.5, 0.04, 0.8]));
        file.add(&format!("IFCRELVOIDSELEMENT(G,{of},{opening})"));
    }

    #[test]
    fn a_void_is_cut_from_its_own_door_only_and_a_reference_from_none() {
        let model = model(|file| {
            let item = file.add(&mapped(&shape("Body", &leaf()), "D(-1,0,0),$,P(0.9,0,0)"));
            let doors = [(); 3].map(|()| file.body(&item));
            void(file, &doors[0], "Body");
            void(file, &doors[1], "Reference");
        });
        for (door, right) in model.elements().iter().zip([0.0596, 0.0756, 0.0756]) {
            assert_near(volume(&mesh(door)), right);
        }
    }

    #[test]
    fn a_void_is_cut_from_a_part() {
        let model = model(|file| {
            let (door, plate) =
                (file.door(Door { operation: "", ..PLAIN }), file.product("IFCPLATE", &leaf()));
            file.add(&format!("IFCRELAGGREGATES(G,{door},({plate}))"));
            void(file, &plate, "Body");
        });
        assert_near(volume(&mesh(only(&model))), 0.0596);
    }

    #[test]
    fn a_half_space_may_come_first_if_something_bounds_it() {
        let [under, over] = [("1", ".T."), ("0.5", ".F.")]
            .map(|(z, flag)| format!("IFCHALFSPACESOLID(IFCPLANE(AT(0,0,{z})),{flag})"));
        let both = |operator: &str, a: &str, b: &str| format!("IFCBOOLEANRESULT(.{operator}.,{a},{b})");
        assert_eq!(extent(only(&body(&both("INTERSECTION", &under, &leaf()))))[1], [900, 40, 1000]);
        let slot = body(&both("DIFFERENCE", &leaf(), &both("INTERSECTION", &under, &over)));
        assert_near(volume(&mesh(only(&slot))), 0.9 * 0.04 * 1.6);
        assert!(only(&body(&both("DIFFERENCE", &under, &leaf()))).has_failed());
    }

    /// A leaf after `count` steps. Each is given its number, and the corner of a cell of its own.
    fn chain(
        count: usize,
        step: impl Fn(usize, &dyn Fn(usize) -> [f64; 3]) -> (&'static str, String),
    ) -> Model {
        let cell =
            |index: usize| [0.02 + 0.04 * (index % 21) as f64, -0.01, 0.02 + 0.04 * (index / 21) as f64];
        model(|file| {
            let result = (0..count).fold(file.add(&leaf()), |result, index| {
                let (operator, tool) = step(index, &cell);
                file.add(&format!("IFCBOOLEANRESULT(.{operator}.,{result},{tool})"))
            });
            file.body(&result);
        })
    }

    #[test]
    fn a_chain_of_booleans_is_read_up_to_its_limit() {
        let holes =
            |count| chain(count, |index, cell| ("DIFFERENCE", block(cell(index), [0.02, 0.06, 0.02])));
        assert_near(volume(&mesh(only(&holes(1000)))), 0.0756 - 1000.0 * 0.02 * 0.04 * 0.02);
        assert!(only(&holes(1001)).findings()[0].message.contains("more than 1000 booleans"));
    }

    #[test]
    fn a_long_chain_keeps_the_order_of_its_steps() {
        // Each hole is half filled by the next step, and then all is cut to the leaf again.
        let model = chain(60, |index, cell| match index % 3 {
            0 => ("DIFFERENCE", block(cell(index), [0.02, 0.06, 0.02])),
            1 => ("UNION", block(cell(index - 1), [0.01, 0.06, 0.03])),
            _ => ("INTERSECTION", leaf()),
        });
        assert_near(volume(&mesh(only(&model))), 0.0756 - 20.0 * 0.01 * 0.04 * 0.02);
    }
}

use super::*;
use jamb::DrawingOptions;

const WINDOW: Door = Door {
    class: "IFCWINDOW",
    operation: "SINGLE_PANEL",
    sets: "IFCWINDOWLININGPROPERTIES(G,$,0.05)",
    size: "$,$",
    ..PLAIN
};

fn wall(z: f64) -> String {
    block([-2.0, 0.0, z], [6.0, 0.2, 3.0])
}

/// A window with no size, in an opening with this identifier and these items.
fn filled(wall: &str, identifier: &str, items: &str) -> Model {
    model(|file| {
        let (window, wall) = (file.door(WINDOW), file.product("IFCWALL", wall));
        let opening = file.add(&shaped("IFCOPENINGELEMENT", identifier, items));
        file.add(&format!("IFCRELVOIDSELEMENT(G,{wall},{opening}),IFCRELFILLSELEMENT(G,{opening},{window})"));
    })
}

fn storey(file: &mut File, name: &str, z: f64, holds: &[&str]) {
    let storey =
        file.add(&format!("IFCBUILDINGSTOREY(G,$,IFCLOCALPLACEMENT($,AT(0,0,{z})),$,'{name}',$,{z})"));
    file.add(&format!("IFCRELCONTAINEDINSPATIALSTRUCTURE(G,({}),{storey})", holds.join(",")));
}

/// The name of each plan that has walls, and its count of figures.
fn plans(model: &Model) -> Vec<(String, usize)> {
    let plans = model.plans(&DrawingOptions::default()).into_iter().filter(|plan| !plan.walls.is_empty());
    plans.map(|plan| (plan.name, plan.figures.len())).collect()
}

#[test]
fn a_reference_opening_gives_size_and_shape() {
    let gable =
        "IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,IFCPOLYLINE((P(0,0),P(1,0),P(1,1),P(0.5,1.5),P(0,1),P(0,0))))";
    let solid = format!(
        "IFCEXTRUDEDAREASOLID({gable},IFCAXIS2PLACEMENT3D(P(0,0.2,0),D(0,-1,0),D(1,0,0)),D(0,0,1),0.2)"
    );
    assert_near(
        only(&filled(&wall(0.0), "Reference", &solid)).quantities().outline_area.value().unwrap(),
        1.25,
    );
}

#[cfg(feature = "boolean")]
#[test]
fn openings_and_walls_count_as_they_are_clipped() {
    let clipped = |solid: &str, at: &str, normal: &str| {
        let half = format!("IFCHALFSPACESOLID(IFCPLANE(IFCAXIS2PLACEMENT3D(P({at}),D({normal}),$)),.F.)");
        format!("IFCBOOLEANCLIPPINGRESULT(.DIFFERENCE.,{solid},{half})")
    };
    let opening = clipped(&block([0.0, -0.1, 0.0], [1.0, 0.4, 1.5]), "0,0,1.5", "1,0,2");
    let model = filled(&clipped(&wall(0.0), "0,0.12,0", "0,1,0"), "Body", &opening);
    assert_near(only(&model).quantities().outline_area.value().unwrap(), 1.25);
    assert_near(only(&model).layout().unwrap().lining_span()[1], 0.12);
}

#[test]
fn a_projection_is_part_of_its_wall() {
    let model = model(|file| {
        let door = file.door(PLAIN);
        let wall = file.host(&[&door], [0.9, 2.1]);
        let projection = file.product("IFCPROJECTIONELEMENT", &block([0.3, 0.5, 0.0], [0.3, 0.3, 3.0]));
        file.add(&format!("IFCRELPROJECTSELEMENT(G,{wall},{projection})"));
    });
    assert_eq!(checked(&model), [Code::SwingHitsWall]);
}

#[test]
fn storeys_that_are_placed_at_one_level_stay_there() {
    let model = model(|file| {
        let door = file.door(Door { placement: "AT(0,0,3)", ..PLAIN });
        let wall = file.product("IFCWALL", &wall(3.0));
        storey(file, "A", 3.0, &[&wall]);
        storey(file, "B", 3.0, &[&door]);
    });
    assert_eq!(plans(&model), [("A".into(), 0), ("B".into(), 1)]);
}

#[test]
fn a_door_is_where_it_and_its_host_stand() {
    for is_contained in [true, false] {
        let model = model(|file| {
            let door = file.door(PLAIN);
            let wall = file.host(&[&door], [0.9, 2.1]);
            storey(file, "Basement", -3.0, &[&*door][..usize::from(is_contained)]);
            storey(file, "Ground", 0.0, &[&wall]);
            storey(file, "Wing", 0.0, &[]);
        });
        assert_eq!(only(&model).storey(), Some("Ground"));
        assert_eq!(checked(&model).contains(&Code::WrongStorey), is_contained);
    }
}

#[test]
fn a_stair_window_is_in_each_plan_that_cuts_it_and_fits_its_openings() {
    let mut file = File::new();
    let window = file.door(Door { size: "5,1", ..WINDOW });
    let (lower, upper) = (file.host(&[&window], [1.0, 3.0]), file.product("IFCWALL", &wall(3.0)));
    storey(&mut file, "Lower", 0.0, &[&window, &lower]);
    storey(&mut file, "Upper", 3.0, &[&upper]);
    assert_eq!(checked(&file.open()), [Code::SizeDiffersFromOpening]);
    let rest = file.product("IFCOPENINGELEMENT", &block([0.0, -0.3, 3.0], [1.0, 0.8, 2.0]));
    file.add(&format!("IFCRELVOIDSELEMENT(G,{upper},{rest})"));
    assert_eq!(checked(&file.open()), []);
    assert_eq!(plans(&file.open()), [("Lower".into(), 1), ("Upper".into(), 1)]);
    let alone = try_open(file.text(), |options| options.storey = Some("Upper".into())).unwrap();
    assert_eq!((alone.elements().len(), plans(&alone)), (0, vec![("Upper".into(), 1)]));
}

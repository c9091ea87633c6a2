//! Many elements on one map or in one wall.

use crate::fixture::*;

fn mapped(map: &str, x: f64) -> String {
    format!("IFCMAPPEDITEM({map},IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,P({x},0,0),$,$))")
}

/// A map of 2 to the `power` boxes.
fn heavy_map(file: &mut File, power: u32) -> String {
    let map = |file: &mut File, items: String| {
        file.add(&format!("IFCREPRESENTATIONMAP(AT(0,0,0),{})", shape("Body", &items)))
    };
    let first = map(file, block([0.0; 3], [0.9, 0.05, 2.1]));
    (0..power).fold(first, |inner, _| map(file, [0.0, 1e-5].map(|x| mapped(&inner, x)).join(",")))
}

#[test]
fn doors_that_put_the_same_maps_together_share_one_mesh() {
    let mut file = File::new();
    let (leaf, handle) = (heavy_map(&mut file, 1), heavy_map(&mut file, 2));
    for x in [0.1, 0.1, 0.2] {
        file.body(&[mapped(&leaf, 0.0), mapped(&handle, x)].join(","));
    }
    let model = file.open();
    let mesh = |at: usize| model.elements()[at].shape().unwrap().0;
    assert!(std::ptr::eq(mesh(0), mesh(1)) && !std::ptr::eq(mesh(0), mesh(2)));
}

#[test]
fn doors_that_add_a_solid_to_a_heavy_map_share_that_map() {
    let mut file = File::new();
    let map = heavy_map(&mut file, 14);
    for _ in 0..28 {
        file.body(&[mapped(&map, 0.0), block([0.0; 3], [0.01; 3])].join(","));
    }
    let model = file.open();
    let door = &model.elements()[27];
    assert_eq!(door.size().map(|size| (size.unwrap() * 1e3).round()), [900.0, 2100.0]);
    assert!(door.quantities().clear_width.reason().unwrap().contains("too many triangles"));
    assert_eq!(door.shape().unwrap().0.triangles().len(), 12 * (1 << 14) + 12);
    assert_eq!(door.appearances().len(), (1 << 14) + 1);
    model.with_items(&Default::default(), |items| {
        let counts: Vec<_> = items[..2].iter().map(|item| item.mesh.triangles().len()).collect();
        assert_eq!((items.len(), counts), (56, vec![12, 12 << 14]));
        assert!(std::ptr::eq(items[1].mesh, items[55].mesh));
    });
}

#[test]
fn a_small_file_that_unfolds_to_millions_of_triangles_is_refused_but_its_doors_can_be_had_singly() {
    let mut file = File::new();
    let map = heavy_map(&mut file, 14);
    for _ in 0..28 {
        let items = [mapped(&map, 0.0), block([0.0; 3], [0.01; 3])].join(",");
        let own = file.add(&format!("IFCREPRESENTATIONMAP(AT(0,0,0),{})", shape("Body", &items)));
        file.body(&mapped(&own, 0.0));
    }
    let text = file.text();
    assert!(
        try_open(text.clone(), |_| ()).unwrap_err().contains("triangles, the limit for a file of its size")
    );
    let id = text.split("=IFCDOOR('").nth(1).unwrap()[..22].to_string();
    assert_eq!(try_open(text, |options| options.only = vec![id]).unwrap().elements().len(), 1);
}

#[test]
fn each_of_many_doors_finds_the_thickness_of_its_own_stretch_of_wall() {
    let (mut file, depth) = (File::new(), |at: u32| 0.1 + 0.01 * f64::from(at));
    let stretches: Vec<String> =
        (0..30).map(|at| block([3.0 * f64::from(at) - 1.0, 0.0, 0.0], [3.0, depth(at), 3.0])).collect();
    let wall = file.product("IFCWALL", &stretches.join(","));
    for x in (0..30).map(|at| 3.0 * f64::from(at)) {
        let (sets, placement) = ("IFCDOORLININGPROPERTIES(G,$,0.05)", format!("AT({x},0,0)"));
        let door = file.door(Door { sets, placement: &placement, ..PLAIN });
        let opening = file.product("IFCOPENINGELEMENT", &block([x, -0.1, 0.0], [0.9, 0.8, 2.1]));
        file.add(&format!("IFCRELVOIDSELEMENT(G,{wall},{opening}),IFCRELFILLSELEMENT(G,{opening},{door})"));
    }
    for (door, at) in file.open().elements().iter().zip(0..) {
        assert!((door.layout().unwrap().lining_span()[1] - depth(at)).abs() < 1e-5, "{door}");
    }
}

#[test]
fn doors_that_share_a_map_share_the_lines_of_their_plan() {
    let mut file = File::new();
    let map = heavy_map(&mut file, 4);
    let shapes = shape("Body", &mapped(&map, 0.0));
    for placement in ["AT(0,0,0)", "IFCAXIS2PLACEMENT3D(P(2,1,0),D(0,0,1),D(0.6,0.8,0))"] {
        file.door(Door { operation: "", shapes: &shapes, placement, ..PLAIN });
    }
    let model = file.open();
    let plans = model.plans(&Default::default());
    let [a, b] = [0, 1].map(|at| &plans[0].figures[at].symbol.strokes);
    assert!(std::sync::Arc::ptr_eq(&a[0].segments, &b[0].segments));
}

//! A mesh with a rig is written as the layout that it moves like.

use glam::DAffine3;
#[cfg(feature = "brep")]
use glam::{DVec3, dvec3};
use jamb_export::report::{Entry, Report, Solid};
use jamb_export::{Item, Scene, glb, obj, stl};
use jamb_kernel::{Appearance, DoorOperation, Kind, Layout, Mesh, Parameter, Placement, Rig, Source, Spec};
use serde_json::Value;
use std::io::{self, Write};

type Format = fn(&Scene<'_>, &mut dyn Write) -> io::Result<()>;

fn door() -> Layout {
    Spec::door(DoorOperation::FoldingToLeft).with(Parameter::StileWidth, 0.1).layout().unwrap()
}

fn looks(mesh: &Mesh) -> Vec<Appearance> {
    mesh.parts().iter().map(|part| Appearance::of(part.role)).collect()
}

/// Two instances of `mesh`, partly open.
fn written(format: Format, mesh: &Mesh, layout: Option<&Layout>, transform: DAffine3) -> Vec<u8> {
    let item = Item {
        global_id: "id",
        name: "door",
        kind: Kind::Door,
        source: Source::Body,
        mesh,
        transform,
        looks: looks(mesh),
        layout,
        floor_strokes: (Vec::new(), 0.0),
    };
    let mut out = Vec::new();
    format(&Scene { name: "model", items: vec![item; 2], open: 0.6 }, &mut out).unwrap();
    out
}

fn mirrored() -> DAffine3 {
    Placement::new([3.0, 2.0, 1.0], 0.5).mirrored().affine()
}

fn gltf(bytes: &[u8]) -> Value {
    let length = u32::from_le_bytes(bytes[12..16].try_into().unwrap()) as usize;
    serde_json::from_slice(&bytes[20..20 + length]).unwrap()
}

#[test]
fn meshes_are_the_same_bytes_as_a_layouts() {
    let (layout, mesh) = (door(), door().mesh());
    let rigged = mesh.clone().with_rig(layout.rig());
    for format in [obj::write as Format, stl::write, glb::write] {
        let expected = written(format, &mesh, Some(&layout), mirrored());
        assert!(written(format, &rigged, None, mirrored()) == expected);
        assert!(written(format, &mesh, None, mirrored()) != expected);
    }
    let document = gltf(&written(glb::write, &rigged, None, mirrored()));
    assert_eq!(document["animations"][0]["name"], "open");
    assert_eq!(document["meshes"].as_array().unwrap().len(), mesh.parts().len());
}

#[test]
fn a_glb_names_parts_that_have_no_joints_or_are_sheared() {
    let mut shear = DAffine3::IDENTITY;
    shear.z_axis.x = 0.1;
    for (rig, transform) in [(Rig::default(), mirrored()), (door().rig(), shear)] {
        let document = gltf(&written(glb::write, &door().mesh().with_rig(rig), None, transform));
        assert!(document["nodes"].as_array().unwrap().iter().any(|node| node["name"] == "leaf.2"));
        assert!(document["animations"].is_null());
    }
}

#[test]
fn the_report_opens_it() {
    let page = |mesh: &Mesh, layout: Option<&Layout>| {
        let solid = Solid { caption: "Body", mesh, transform: mirrored(), looks: looks(mesh), layout };
        let entries = vec![Entry { facts: Default::default(), elevation: None, solids: vec![solid] }];
        let (plans, elevations, mut out) = (Vec::new(), Vec::new(), Vec::new());
        Report { title: "", notes: &[], plans, elevations, entries, findings: Value::Null }
            .write(&mut out)
            .unwrap();
        out
    };
    assert!(page(&door().mesh().with_rig(door().rig()), None) == page(&door().mesh(), Some(&door())));
}

/// The corners of each part of the first element of a STEP file, in the world and in metres.
#[cfg(feature = "brep")]
fn step_parts(text: &str) -> Vec<Vec<DVec3>> {
    let records: Vec<&str> =
        text.lines().filter_map(|line| Some(line.strip_prefix('#')?.split_once('=')?.1)).collect();
    let links = |record: &str| -> Vec<&str> {
        let id = |rest: &str| rest.split([',', ')']).next().unwrap().parse::<usize>().unwrap();
        record.split('#').skip(1).map(|rest| records[id(rest) - 1]).collect()
    };
    let vector = |record: &str| {
        let numbers = record.rsplit('(').next().unwrap().trim_end_matches([')', ';']).split(',');
        DVec3::from_slice(&numbers.map(|number| number.parse().unwrap()).collect::<Vec<_>>())
    };
    let frame = |motion: &&str| {
        let [origin, z, x] = links(links(motion)[1]).into_iter().map(vector).collect::<Vec<_>>()[..] else {
            panic!()
        };
        DAffine3::from_cols(x, z.cross(x), z, origin)
    };
    let named = |name: &'static str| records.iter().filter(move |record| record.starts_with(name));
    let frames: Vec<_> = named("ITEM_DEFINED_TRANSFORMATION").map(frame).collect();
    let part = |(shell, pose): (&&str, &DAffine3)| {
        let corners = links(shell).into_iter().flat_map(|face| links(links(links(face)[0])[0]));
        corners
            .map(|corner| (frames[frames.len() - 1] * *pose).transform_point3(vector(corner)) / 1e3)
            .collect()
    };
    named("CLOSED_SHELL").zip(&frames).map(part).collect()
}

#[cfg(feature = "brep")]
#[test]
fn step_facets_are_posed_under_any_transform() {
    let mut far = Mesh::at(dvec3(1.0, 2.0, 0.5));
    far.append(&door().mesh(), &DAffine3::IDENTITY);
    for mesh in [door().mesh(), far].map(|mesh| mesh.with_rig(door().rig())) {
        for transform in
            [DAffine3::IDENTITY, mirrored(), mirrored() * DAffine3::from_scale(dvec3(1.5, 1.0, 1.0))]
        {
            let text = String::from_utf8(written(jamb_export::step::write, &mesh, None, transform)).unwrap();
            let (parts, posed) = (step_parts(&text), mesh.posed(0.6, &transform));
            assert_eq!(parts.len(), posed.parts().len());
            for (corners, part) in parts.iter().zip(posed.parts()) {
                let is_there =
                    |index| corners.iter().any(|corner| corner.abs_diff_eq(posed.point(index), 1e-5));
                assert!(part.vertices.clone().all(is_there), "{} under {transform}", part.role);
            }
        }
    }
}

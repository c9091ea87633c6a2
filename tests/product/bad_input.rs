//! What is refused whole, and what fails alone.

use crate::files::{IFC4_XML, zipped};
use crate::fixture::*;

#[test]
fn a_file_that_cannot_be_read_says_why() {
    let between_records = &HOUSE[..HOUSE.find("#300=").unwrap()];
    let archive = zipped(&[("a.ifc", HOUSE.as_bytes())]);
    let bomb = zipped(&[("a.ifc", &[b"ISO-10303-21;".as_slice(), &vec![b' '; 70 << 20]].concat())]);
    let cases: [(Vec<u8>, &str); 13] = [
        (Vec::new(), "the file is empty"),
        (" \r\n".into(), "the file is empty"),
        (HOUSE[..HOUSE.len() / 2].into(), "the file is truncated"),
        (between_records.into(), "the file is truncated: it ends after 299 records"),
        (IFC4_XML[..600].into(), "the file is truncated"),
        (archive[..archive.len() / 2].into(), "the file is truncated"),
        (b"\x89PNG\r\n\x1a\n".into(), "it is not an IFC file"),
        (
            HOUSE.replace("('IFC4')", "('AUTOMOTIVE_DESIGN')").into(),
            "it is not an IFC file: it is a STEP file of the schema AUTOMOTIVE_DESIGN",
        ),
        ("<svg></svg>".into(), "it is not an IFC file: it is XML with the root <svg>"),
        (zipped(&[("a.txt", b"hello")]), "it is not an IFC file: the zip archive holds no IFC model"),
        (
            zipped(&[("a.ifc", HOUSE.as_bytes()), ("b.ifc", HOUSE.as_bytes())]),
            "it is not an IFC file: the zip archive holds 2 models",
        ),
        (bomb, "the file is past a limit: it unzips to"),
        (
            format!("<ifcXML>{}", "<IfcDoor><Name>".repeat(600)).into(),
            "the file is past a limit: its XML nests",
        ),
    ];
    for (bytes, message) in cases {
        let error = try_open(bytes, |_| {}).unwrap_err();
        assert!(error.starts_with(&format!("test: {message}")), "{error}");
    }
}

#[test]
fn xml_entities_are_not_expanded() {
    let declared = r#"<!DOCTYPE ifcXML [<!ENTITY a "secret"><!ENTITY b SYSTEM "other.xml">]><ifcXML "#;
    let model = open(IFC4_XML.replace("<ifcXML ", declared).replace("&amp; Tor", "&a;&b;"));
    assert!(model.elements()[0].name().unwrap().ends_with("&a;&b;"));
}

/// Each case adds a door that must fail with this in its message.
#[test]
fn a_broken_element_fails_alone() {
    let mapped =
        |map: &str| format!("IFCMAPPEDITEM({map},IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,P(0,0,0),$,$))");
    let extruded = |profile: &str| format!("IFCEXTRUDEDAREASOLID({profile},$,D(0,0,1),1.)");
    let items = |items: String| move |file: &mut File| file.body(&items);
    let doubling = |file: &mut File| {
        let twice = |item: String, _| {
            let map = file.add(&format!(
                "IFCREPRESENTATIONMAP(AT(0,0,0),{})",
                shape("Body", &format!("{item},{item}"))
            ));
            file.add(&mapped(&map))
        };
        let item = (0..40).fold(block([0.0; 3], [1.0; 3]), twice);
        file.body(&item)
    };
    // An item that refers to itself, after this many records inside it.
    let own_part = |item: &'static str, inner: u32| {
        move |file: &mut File| {
            let item = file.add(
                &item.replace("SELF", &format!("#{}", file.next()[1..].parse::<u32>().unwrap() + inner)),
            );
            file.body(&item)
        }
    };
    type Case<'a> = (&'a dyn Fn(&mut File) -> String, &'a str);
    let untyped = |file: &mut File| {
        let door = file.door(Door { operation: "", ..PLAIN });
        file.add(&format!("IFCRELDEFINESBYTYPE(G,({door}),#99999)"));
        door
    };
    let cases: [Case; 14] = [
        (&untyped, "has the type #99999, which is not in the file"),
        (&|file| file.door(Door { sets: "#99999", ..PLAIN }), "has in HasPropertySets a reference to #99999"),
        (&items("#99999".into()), "a reference to #99999, which is not in the file"),
        (&items("IFCSECTIONEDSPINE($,$,$)".into()), "is not a supported kind of geometry"),
        (&items(extruded("IFCRECTANGLEPROFILEDEF(.AREA.,$,$,0.,1.)")), "has in XDim no length above zero"),
        (
            &items(extruded("IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,IFCPOLYLINE((P(0,0),P(1,1),P(2,2))))")),
            "encloses no area",
        ),
        (&items(extruded("IFCCIRCLEPROFILEDEF(.AREA.,$,$,1.E999)")), "no finite number"),
        (
            &items("IFCTRIANGULATEDFACESET(IFCCARTESIANPOINTLIST3D(((0,0,0))),$,$,((1,2,3)),$)".into()),
            "an index outside 1 to 1",
        ),
        (&|file| file.door(Door { placement: "AT(NaN,0,0)", ..PLAIN }), "not two or three finite numbers"),
        (
            &|file| file.door(Door { sets: &LINING.replace("0.1m", "inf"), ..PLAIN }),
            "has in LiningDepth a value that is no finite number",
        ),
        (
            &|file| file.add(&format!("IFCDOOR(G,$,IFCLOCALPLACEMENT({},$),$,$,2.1,0.9)", file.next())),
            "placements that form a cycle",
        ),
        (&own_part("IFCBOOLEANRESULT(.UNION.,SELF,SELF)", 0), "part of a cycle"),
        (
            &own_part("IFCMAPPEDITEM(IFCREPRESENTATIONMAP($,IFCSHAPEREPRESENTATION(#1,$,$,(SELF))),$)", 2),
            "part of a cycle",
        ),
        (&doubling, "past the limit of 2000000 triangles"),
    ];
    for (add, message) in cases {
        let mut file = File::new();
        let (broken, _) = (add(&mut file), file.door(PLAIN));
        let model = file.open();
        let [bad, good] = model.elements() else { panic!("two doors") };
        assert!(
            bad.has_failed()
                && bad.to_string().contains(&broken)
                && bad.findings()[0].message.contains(message),
            "{message}: {:?}",
            bad.findings()
        );
        assert!(good.findings().is_empty() && good.shape().is_some());
        assert_eq!(rows(&model)[0]["findings"][0]["severity"], "error");
    }
}

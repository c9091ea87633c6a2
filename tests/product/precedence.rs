//! Which geometry counts, and where parameters come from.

use crate::fixture::*;
use jamb::Code;
use jamb::kernel::{Parameter, Preference, Role, Source};

const FROM_PARAMETERS: [[i64; 3]; 2] = [[0, 0, 0], [900, 100, 2100]];
const OWN_BODY: [[i64; 3]; 2] = [[0, 0, 0], [900, 30, 2100]];
const TYPE_BODY: [[i64; 3]; 2] = [[0, 0, 0], [900, 70, 2100]];

#[test]
fn every_row_of_the_table_holds_in_every_unit() {
    for mut base in File::in_each_unit() {
        let own = shape("Body", &block([0.0; 3], [0.9, 0.03, 2.1]));
        let map = base.add(&format!(
            "IFCREPRESENTATIONMAP(AT(0,0,0),{})",
            shape("Body", &block([0.0; 3], [0.9, 0.07, 2.1]))
        ));
        let mapped = shape(
            "Body",
            &format!("IFCMAPPEDITEM({map},IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,P(0,0,0),$,$))"),
        );
        let clearance = shape("Clearance", &block([0.0; 3], [2.0; 3]));
        let (thick, both) = (LINING.replace("0.05m", "0.48m"), format!("{clearance},{own}"));
        let (unusable, stand_in) = (&[Code::UnusableParameters][..], &[Code::StandIn][..]);
        let rows = [
            (PLAIN, Source::Parameters, Some(FROM_PARAMETERS), &[][..]),
            (Door { shapes: &own, maps: &map, ..PLAIN }, Source::Parameters, Some(FROM_PARAMETERS), &[]),
            (Door { sets: "", shapes: &own, ..PLAIN }, Source::Body, Some(OWN_BODY), unusable),
            (
                Door { sets: &thick, maps: &map, ..PLAIN },
                Source::Map,
                Some(TYPE_BODY),
                &[Code::Unbuildable, Code::UnusableParameters],
            ),
            (
                Door { operation: "USERDEFINED", shapes: &own, ..PLAIN },
                Source::Body,
                Some(OWN_BODY),
                unusable,
            ),
            (Door { operation: "USERDEFINED", ..PLAIN }, Source::Parameters, Some(FROM_PARAMETERS), &[]),
            (
                Door { precedence: ".F.", shapes: &both, maps: &map, ..PLAIN },
                Source::Body,
                Some(OWN_BODY),
                &[],
            ),
            (
                Door { precedence: "$", shapes: &mapped, maps: &map, ..PLAIN },
                Source::Map,
                Some(TYPE_BODY),
                &[],
            ),
            (Door { operation: "", shapes: &own, ..PLAIN }, Source::Body, Some(OWN_BODY), &[]),
            (Door { precedence: ".F.", maps: &map, ..PLAIN }, Source::Map, Some(TYPE_BODY), &[]),
            (
                Door { precedence: "$", shapes: &clearance, ..PLAIN },
                Source::StandIn,
                Some(FROM_PARAMETERS),
                stand_in,
            ),
            (Door { sets: "", ..PLAIN }, Source::StandIn, Some(FROM_PARAMETERS), stand_in),
            (Door { size: "$,$", ..PLAIN }, Source::None, None, &[Code::NoGeometry]),
        ];
        for (index, (door, source, bounds, findings)) in rows.into_iter().enumerate() {
            let mut file = base.clone();
            file.door(door);
            let model = file.open();
            let [door] = model.elements() else { panic!("row {index} is not there once") };
            assert_eq!(
                (door.source(), door.shape().map(|_| extent(door)), &codes(door)[..]),
                (source, bounds, findings),
                "row {index}"
            );
        }
    }
}

#[test]
fn the_user_can_override_the_source() {
    for (precedence, wish, bounds) in
        [(".T.", Preference::Explicit, OWN_BODY), (".F.", Preference::Parameters, FROM_PARAMETERS)]
    {
        let mut file = File::new();
        file.door(Door { precedence, shapes: &shape("Body", &block([0.0; 3], [0.9, 0.03, 2.1])), ..PLAIN });
        assert_eq!(extent(&open_as(file.text(), wish).elements()[0]), bounds);
    }
}

#[test]
fn ifc4x3_property_sets_are_read_and_the_occurrence_overrides_its_type() {
    let [mut file, ..] = File::in_each_unit();
    file.schema = "IFC4X3_ADD2";
    let length = |name: &str, value: &str| {
        format!("IFCPROPERTYSINGLEVALUE('{name}',$,IFCPOSITIVELENGTHMEASURE({value}),$)")
    };
    let set = |name: &str, properties: String| {
        format!("IFCPROPERTYSET('id',$,'Pset_Door{name}Properties',$,({properties}))")
    };
    let panel = |place: &str, share: f64| {
        let position = format!("IFCPROPERTYENUMERATEDVALUE('PanelPosition',$,(IFCLABEL('{place}')),$)");
        set(
            "Panel",
            format!("{position},IFCPROPERTYSINGLEVALUE('PanelWidth',$,IFCNORMALISEDRATIOMEASURE({share}),$)"),
        )
    };
    let sets = [
        set("Lining", length("LiningThickness", "50.") + "," + &length("LiningDepth", "100.")),
        panel("RIGHT", 0.25),
        panel("LEFT", 0.75),
    ];
    let door = file.door(Door { operation: "DOUBLE_PANEL_SINGLE_SWING", sets: &sets.join(","), ..PLAIN });
    file.add(&format!(
        "IFCRELDEFINESBYPROPERTIES(G,({door}),{})",
        set("Lining", length("LiningDepth", "250."))
    ));
    let model = file.open();
    assert_eq!(model.elements()[0].spec().unwrap().get(Parameter::LiningDepth), Some(0.25));
    assert_eq!(rows(&model)[0]["leaf_widths"], serde_json::json!([0.6, 0.2]));
}

#[test]
fn a_lining_follows_its_wall_and_an_opening_gives_the_size() {
    let mut file = File::new();
    let door = file.door(Door { sets: &LINING.replace("0.1m", "$"), size: "$,$", ..PLAIN });
    file.host(&[&door], [1.0, 2.0]);
    assert_eq!(extent(&file.open().elements()[0]), [[0, 0, 0], [1000, 200, 2000]]);
}

#[test]
fn a_wall_with_no_body_gives_its_layers() {
    let mut file = File::new();
    let door = file.door(Door { sets: &LINING.replace("0.1m", "$"), ..PLAIN });
    let (wall, opening) = (file.add("IFCWALL(G,$,$,$,$,$)"), file.add("IFCOPENINGELEMENT(G,$,$,$,$,$)"));
    file.add(&format!("IFCRELVOIDSELEMENT(G,{wall},{opening}),IFCRELFILLSELEMENT(G,{opening},{door})"));
    let layers = "IFCMATERIALLAYERSET((IFCMATERIALLAYER($,0.1m,$),IFCMATERIALLAYER($,0.2m,$)),$,$)";
    file.add(&format!(
        "IFCRELASSOCIATESMATERIAL(G,({wall}),IFCMATERIALLAYERSETUSAGE({layers},.AXIS2.,.NEGATIVE.,0.15m,$))"
    ));
    assert_eq!(extent(&file.open().elements()[0]), [[0, -150, 0], [900, 150, 2100]]);
}

#[test]
fn a_profile_gives_the_outline_in_either_winding() {
    for order in
        ["IFCLINEINDEX((5,1,2,3)),IFCARCINDEX((3,4,5))", "IFCARCINDEX((5,4,3)),IFCLINEINDEX((3,2,1,5))"]
    {
        let mut file = File::new();
        let curve = format!(
            "IFCINDEXEDPOLYCURVE(IFCCARTESIANPOINTLIST3D(((0,0,0),(1,0,0),(1,0,1),(0.5,0,1.5),(0,0,1))),({order}),$)"
        );
        let sets = "IFCWINDOWLININGPROPERTIES(G,0.1,0.05,$,$,$,$,$,$,$,$,$,$),IFCPERMEABLECOVERINGPROPERTIES(G,.LOUVER.,.MIDDLE.,0.05,0.03,$)";
        file.door(Door {
            class: "IFCWINDOW",
            operation: "SINGLE_PANEL",
            sets,
            shapes: &shape("Profile", &curve),
            ..PLAIN
        });
        let model = file.open();
        let layout = model.elements()[0].layout().unwrap();
        assert!(
            (layout.outline().area() - 1.3927).abs() < 1e-4
                && layout.parts().any(|part| part.role() == Role::Infill)
        );
    }
}

#[test]
fn types_with_no_occurrence_stand_side_by_side() {
    let mut file = File::new();
    (0..2).for_each(|_| {
        _ = file.add(&format!("IFCDOORTYPE(G,$,({LINING}),$,$,$,.DOOR.,.SINGLE_SWING_LEFT.,.T.,$)"))
    });
    assert_eq!(
        file.open().elements().iter().map(extent).collect::<Vec<_>>(),
        [FROM_PARAMETERS, [[1500, 0, 0], [2400, 100, 2100]]]
    );
    file.door(PLAIN);
    assert_eq!((file.open().elements().len(), file.open().types().elements().len()), (1, 3));
    assert_eq!(try_open(file.text(), |options| options.types = true).unwrap().elements().len(), 3);
}

#[test]
fn constituents_style_parametric_parts() {
    let house = open(HOUSE);
    let entrance = house.elements().iter().find(|element| element.name() == Some("D01")).unwrap();
    let looks: Vec<_> =
        entrance.appearances().iter().map(|look| (look.name.to_string(), look.opacity < 1.0)).collect();
    for look in [("Slate paint", false), ("Green paint", false), ("Clear glass", true)] {
        assert!(looks.contains(&(look.0.into(), look.1)), "{looks:?}");
    }
}

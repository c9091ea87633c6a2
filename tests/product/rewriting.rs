//! Writing a model back harms nothing.

use crate::drawings::stored_arc;
use crate::fixture::*;
use crate::writing::as_ifc;
use jamb::kernel::{Preference, Role};
use jamb::{Schema, Symbols};

/// The model written back, which a second run must leave as it is.
fn rewritten(file: &File) -> String {
    let text = as_ifc(&file.open(), None);
    assert!(as_ifc(&open(text.clone()), None) == text);
    text
}

fn record<'a>(text: &'a str, id: &str) -> Option<&'a str> {
    text.lines().find_map(|line| line.strip_prefix(id)?.strip_prefix('='))
}

fn of_class<'a>(text: &'a str, class: &str) -> Vec<(&'a str, &'a str)> {
    let all = text.lines().filter_map(|line| line.split_once('='));
    all.filter(|(_, rest)| rest.strip_prefix(class).is_some_and(|rest| rest.starts_with('('))).collect()
}

fn mentions(record: &str, id: &str) -> bool {
    record.split([',', '(', ')']).any(|word| word == id)
}

#[test]
fn a_new_body_keeps_the_colours_the_layer_and_the_aspect_of_the_old() {
    let mut file = File::new();
    let [frame, glass] = [block([0.0; 3], [1.0, 0.08, 0.1]), block([0.0, 0.03, 0.1], [1.0, 0.01, 0.9])]
        .map(|item| file.add(&item));
    for (item, name, colour) in [(&frame, "Red", "1.,0.,0.),0."), (&glass, "Green", "0.,1.,0.),0.7")] {
        file.add(&format!("IFCSTYLEDITEM({item},(IFCSURFACESTYLE('{name}',.BOTH.,(IFCSURFACESTYLESHADING(IFCCOLOURRGB($,{colour})))),$)"));
    }
    let layer = file.add(&format!("IFCPRESENTATIONLAYERASSIGNMENT('A-GLAZ',$,({glass}),$)"));
    let (sets, shapes) =
        ("IFCWINDOWLININGPROPERTIES(G,0.1,0.05)", shape("Body", &format!("{frame},{glass}")));
    file.door(Door {
        class: "IFCWINDOW",
        operation: "SINGLE_PANEL",
        sets,
        shapes: &shapes,
        size: "1.,1.",
        ..PLAIN
    });
    let owner = of_class(&file.text(), "IFCPRODUCTDEFINITIONSHAPE")[0].0.to_string();
    file.add(&format!("IFCSHAPEASPECT(({}),'Glazing',$,.T.,{owner})", shape("Body", &glass)));

    let text = rewritten(&file);
    let model = open_as(text.clone(), Preference::Explicit);
    let (parts, looks) = model.elements()[0].parts(0.0).unwrap();
    for (part, look) in parts.parts().iter().zip(looks) {
        assert_eq!(&*look.name, if part.role == Role::Glazing { "Green" } else { "Red" });
    }
    assert!(
        record(&text, &frame).or(record(&text, &glass)).is_none()
            && of_class(&text, "IFCSURFACESTYLE").len() == 2
    );
    let pane = of_class(&text, "IFCEXTRUDEDAREASOLID").last().unwrap().0;
    assert_eq!(
        record(&text, &layer).unwrap(),
        format!("IFCPRESENTATIONLAYERASSIGNMENT('A-GLAZ',$,({pane}),$);")
    );
    let [(_, aspect)] = of_class(&text, "IFCSHAPEASPECT")[..] else { panic!("not one aspect") };
    let shown = aspect.split(['(', ')']).nth(2).unwrap();
    assert!(aspect.contains("'Glazing'") && record(&text, shown).unwrap().ends_with(&format!("({pane}));")));
}

#[test]
fn the_type_lists_the_new_map_and_keeps_its_plan_body() {
    let mut file = File::new();
    let plan = file.add("IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Body','Model',*,*,*,*,#1,$,.PLAN_VIEW.,$)");
    let slab = block([0.0; 3], [0.9, 0.03, 2.1]);
    let bodies = [shape("Body", &slab), shape("Body", &slab).replace("(#1,", &format!("({plan},"))];
    let maps = bodies.map(|body| file.add(&format!("IFCREPRESENTATIONMAP(AT(0,0,0),{body})")));
    let items = maps.clone().map(|map| {
        file.add(&format!("IFCMAPPEDITEM({map},IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,P(0,0,0),$,$))"))
    });
    let shown =
        [shape("Body", &items[0]), file.add(&shape("Body", &items[1]).replace("(#1,", &format!("({plan},")))];
    file.door(Door { maps: &maps.join(","), shapes: &shown.join(","), ..PLAIN });

    let (before, text) = (file.text(), rewritten(&file));
    assert_eq!([&maps[0], &items[0]].map(|id| record(&text, id)), [None; 2]);
    assert!([&maps[1], &shown[1]].iter().all(|id| record(&text, id) == record(&before, id)));
    let of_type = of_class(&text, "IFCDOORTYPE")[0].1;
    assert!(of_class(&text, "IFCREPRESENTATIONMAP").iter().all(|(map, _)| mentions(of_type, map)));
    let is_in_plan = |(_, own): &&(&str, &str)| own.contains("'SweptSolid'") && mentions(own, &plan);
    assert_eq!(of_class(&text, "IFCSHAPEREPRESENTATION").iter().find(is_in_plan), None);
}

#[test]
fn a_shape_that_an_opening_shares_is_left_to_it() {
    let mut file = File::new();
    file.door(Door { shapes: &shape("Body", &block([0.0; 3], [0.9, 0.2, 2.1])), ..PLAIN });
    let shared = of_class(&file.text(), "IFCPRODUCTDEFINITIONSHAPE")[0].0.to_string();
    file.add(&format!("IFCOPENINGELEMENT(G,$,$,{shared},$,$)"));
    let (before, text) = (file.text(), rewritten(&file));
    let changed: Vec<&str> = before.lines().filter(|line| !text.contains(line)).collect();
    assert!(changed.len() == 2 && changed.iter().all(|line| line.contains("=IFCDOOR")), "{changed:?}");
}

#[test]
fn a_door_whose_parts_are_its_body_gets_no_second_one() {
    let mut file = File::new();
    let (door, plate) = (file.door(PLAIN), file.product("IFCPLATE", &block([0.0; 3], [0.9, 0.04, 2.1])));
    file.add(&format!("IFCRELAGGREGATES(G,{door},({plate}))"));
    assert_eq!(of_class(&rewritten(&file), "IFCEXTRUDEDAREASOLID").len(), 1);
}

#[test]
fn a_symbol_that_contradicts_the_operation_is_replaced_only_on_request() {
    let mut file = File::new();
    file.door(Door { operation: "SINGLE_SWING_RIGHT", shapes: &stored_arc(0.05, 0), ..PLAIN });
    let hinge = |symbols: Symbols| {
        let text = as_ifc(&try_open(file.text(), |options| options.symbols = symbols).unwrap(), None);
        assert_eq!(of_class(&text, "IFCCIRCLE").len(), 1);
        (open(text).elements()[0].plan().swings[0].hinge.x * 1e3).round()
    };
    assert_eq!([Symbols::Auto, Symbols::Generated].map(hinge), [50.0, 850.0]);
}

#[test]
fn a_byte_order_mark_is_not_written() {
    assert!(as_ifc(&open(format!("\u{feff}{HOUSE}")), None).starts_with("ISO-10303-21;"));
}

#[test]
fn a_library_gives_each_of_two_leaves_its_share_and_names_its_solids() {
    let catalogue = open("Operation,Width,LiningThickness\nDOUBLE_DOOR_SINGLE_SWING,1600,50");
    for &schema in Schema::ALL {
        let text = as_ifc(&catalogue, Some(schema));
        let panels = of_class(&text, "IFCDOORPANELPROPERTIES");
        let has_shares = match schema {
            Schema::Ifc4x3 => text.contains("('PanelWidth',$,IFCNORMALISEDRATIOMEASURE(0.5),$)"),
            _ => panels.len() == 2 && panels.iter().all(|(_, panel)| panel.contains(".SWINGING.,0.5,")),
        };
        assert!(has_shares, "{panels:?}");
        assert_eq!(of_class(&text, "IFCSHAPEASPECT").len(), if schema == Schema::Ifc2x3 { 0 } else { 2 });
    }
}

#[test]
fn a_list_that_is_not_closed_costs_no_other_record() {
    let mut file = File::new();
    file.door(Door { shapes: &shape("Body", &block([0.0; 3], [0.9, 0.2, 2.1])), ..PLAIN });
    let shared = of_class(&file.text(), "IFCPRODUCTDEFINITIONSHAPE")[0].0.to_string();
    let opening = file.add(&format!("IFCOPENINGELEMENT(G,$,$,{shared},$,$)"));
    let whole = record(&file.text(), &shared).unwrap().to_string();
    for broken in [whole.replace("));", ";"), whole.replace("));", ",(((;")] {
        assert!(record(&as_ifc(&open(file.text().replace(&whole, &broken)), None), &opening).is_some());
    }
}

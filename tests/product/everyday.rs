//! Sliders, bifolds, bays and the other everyday products, from words and keys to every output.

use crate::fixture::*;
use crate::laws::found;
use crate::tables::says;
use jamb::kernel::{Choice, Parameter, Preference, Role, Source};
use jamb::{BuildOptions, CheckOptions, Code, Element, Model, Options, Rules};

const PRODUCTS: &str = include_str!("../../examples/products.toml");

fn named<'a>(model: &'a Model, name: &str) -> &'a Element {
    model.elements().iter().find(|element| element.name() == Some(name)).unwrap()
}

fn as_ifc(model: &Model) -> String {
    let ifc = written(|out| model.write(jamb::Format::Ifc, &BuildOptions::default(), out));
    String::from_utf8(ifc).unwrap()
}

/// The example as another program would have written it.
fn as_bodies(source: Preference) -> Model {
    open_as(as_ifc(&open(PRODUCTS)).replace("Jamb_Entry", "Other"), source)
}

fn keys(element: &Element) -> String {
    let spec = element.spec().unwrap_or_else(|| panic!("{:?}", element.findings()));
    let is_of_products =
        |key: Parameter| key as usize >= Parameter::PivotOffset as usize || key == Parameter::Sectional;
    let numbers =
        spec.values().filter(|own| is_of_products(own.0)).map(|(key, value)| format!("{key}={value}"));
    spec.choices().map(|(key, word)| format!("{key}={word}")).chain(numbers).collect::<Vec<_>>().join(" ")
}

#[test]
fn the_example_is_clean_and_comes_back_from_ifc() {
    let model = open(PRODUCTS);
    let again = open(as_ifc(&model));
    assert_eq!(model.elements().len(), 24);
    for (own, read) in model.elements().iter().zip(again.elements()) {
        let size = |element| {
            let [low, high] = extent(element);
            [0, 1, 2].map(|axis| high[axis] - low[axis])
        };
        assert!(own.spec() == read.spec() && size(own) == size(read), "{own}");
    }
    assert_eq!([&model, &again].map(|own| found(own, &CheckOptions::default())), [[], []]);
    assert_eq!(rows(&as_bodies(Preference::Explicit))[10]["predefined_type"], "GATE");
}

#[test]
fn the_words_of_the_trade_become_keys() {
    for (kind, words, wanted) in [
        ("door", "bifold 3+2", "Folds=3+2"),
        ("door", "OXXO", "Slides=OXXO"),
        ("window", "sliding XO", "Slides=XO"),
        ("door", "stable door left", "SplitHeight=1.1"),
        ("door", "offset pivot 200 left", "PivotOffset=0.2"),
        ("door", "louvred pair", "LeafInfill=louvre"),
        ("door", "gate left", "PredefinedType=GATE"),
        ("door", "sectional", "Sectional=4"),
        ("window", "bay 45", "Bay=45"),
        ("window", "fixed bow 5", "Bow=5"),
        ("window", "corner 1100", "Corner=1.1"),
        ("window", "roof window 30", "PredefinedType=SKYLIGHT Pitch=30"),
        ("window", "casement pair with louvred shutters", "Shutters=louvred"),
    ] {
        for column in ["Operation", "Type"] {
            let model = open(format!("Ref,Kind,{column},Size\nP1,{kind},{words},2400 x 2100"));
            assert_eq!(keys(&model.elements()[0]), wanted, "{column} {words}");
            assert!(!says(&model, "shapes nothing") && !says(&model, "not understood"), "{column} {words}");
        }
    }
}

#[test]
fn a_column_that_only_has_the_name_of_a_key_stays_a_property() {
    let model = open(
        "Mark,Operation,Width,Bay,Handle\nD1,SINGLE_SWING_LEFT,900,3,Paris 1138\nD2,SINGLE_SWING_LEFT,900,C,knob",
    );
    assert_eq!([0, 1].map(|at| keys(&model.elements()[at])), ["", "Handle=knob"]);
    assert_eq!(rows(&model)[0]["properties"], serde_json::json!({"Bay": "3", "Handle": "Paris 1138"}));
    assert!(says(&model, "Handle \"Paris 1138\" shapes nothing"));
}

#[test]
fn keys_that_conflict_are_both_named() {
    let model = open("format = 1\n[[door]]\nWidth = 3000\nSlides = 'OXO'\nFolds = '3+0'");
    assert!(model.elements()[0].has_failed() && says(&model, "Slides and Folds cannot be built together"));
}

#[test]
fn a_roof_window_rises_by_its_pitch() {
    let [low, high] = extent(named(&open(PRODUCTS), "Light dome"));
    assert_eq!([high[0] - low[0], high[1] - low[1]], [1200, 1200]);
    let model = open("format = 1\n[[window]]\nWidth = 800\nHeight = 1000\nPitch = 30\nX = 0");
    let top = model.elements()[0].profile().iter().map(|corner| corner.z).fold(0.0, f64::max);
    assert!((top - 0.5).abs() < 1e-9, "{top}");
}

#[test]
fn an_escape_rule_is_for_windows_only_if_it_says_so() {
    let window = |width: u32, sash: &str| {
        open(format!(
            "format = 1\n[[window]]\nWidth = {width}\nHeight = 1000\nLiningSection = 'timber-68'\nPanelOperation = '{sash}'"
        ))
    };
    let held = |model: &Model, rules: Rules| found(model, &CheckOptions::default().with_rules(rules));
    let escape = || Rules::open("examples/escape.toml").unwrap();
    assert_eq!(held(&window(1000, "SIDEHUNGLEFTHAND"), escape()), []);
    assert_eq!(held(&window(600, "SIDEHUNGLEFTHAND"), escape()), [Code::OpeningTooSmall; 2]);
    assert_eq!(held(&window(600, "TOPHUNG"), escape()), [Code::RuleNotTested; 2]);
    let of_doors =
        Rules::from_toml("", "format = 1\n[[rule]]\nmin_clear_width = 900\nmin_clear_height = 2000").unwrap();
    assert_eq!(held(&window(600, "SIDEHUNGLEFTHAND"), of_doors), []);
}

#[test]
fn of_two_sashes_that_slide_one_goes_the_whole_way() {
    let model = open(
        "format = 1\n[[window]]\nWidth = 1200\nHeight = 1000\nLiningThickness = 50\nMullionThickness = 0\n\
         Partitioning = 'DOUBLE_PANEL_VERTICAL'\nPanelOperation = 'SLIDINGHORIZONTAL'",
    );
    assert_eq!([&rows(&model)[0]["clear_width"], &rows(&model)[0]["clear_area"]], [0.55, 0.495]);
}

#[test]
fn the_clear_opening_of_a_body_is_that_of_its_parameters_or_unknown() {
    let model = open(PRODUCTS);
    let bodies = as_bodies(Preference::Explicit);
    let size = |element: &Element| {
        element.quantities().clear_width.value().zip(element.quantities().clear_height.value())
    };
    for name in ["Box sash", "Sliding window", "Outward casement", "Patio slider", "Stacking lift-and-slide"]
    {
        let [own, found] = [&model, &bodies].map(|model| size(named(model, name)).expect(name));
        // Nothing in a body says where a sash is stopped, or where its pins are.
        assert!(
            (own.0 - found.0).abs() < 0.03 && (own.1 - found.1).abs() < 0.03,
            "{name}: {own:?} {found:?}"
        );
    }
    assert_eq!(["Louvred shutters", "Bow window"].map(|name| size(named(&bodies, name))), [None; 2]);
    assert_eq!(named(&bodies, "Light dome").quantities().glass_area.value(), None);
}

#[test]
fn bodies_of_bays_bows_corners_roof_windows_and_sliders_get_a_fit() {
    let fitted = as_bodies(Preference::Fitted);
    let spec = |name: &str| {
        let element = named(&fitted, name);
        assert!(
            element.source() == Source::Fitted && element.deviation() < Some(0.04),
            "{name}: {:?} {:?}",
            element.deviation(),
            element.findings()
        );
        element.spec().unwrap()
    };
    for (name, key, value) in [
        ("Bay window", Parameter::Bay, 45.0),
        ("Bay window", Parameter::Projection, 0.5),
        ("Bow window", Parameter::Bow, 5.0),
        ("Bow window", Parameter::Projection, 0.45),
        ("Corner window", Parameter::Corner, 1.1),
        ("Roof window", Parameter::OverallHeight, 1.18),
        ("Sliding window", Parameter::OverallWidth, 1.6),
    ] {
        assert!((spec(name).get(key).unwrap() - value).abs() < 0.005, "{name}: {:?}", spec(name).get(key));
    }
    assert_eq!(spec("Patio slider").choice(Choice::Slides).unwrap(), "OXXO");
    assert_eq!(spec("Stacking lift-and-slide").choice(Choice::Slides).unwrap(), "OXX");
}

#[test]
fn properties_and_the_predefined_type_shape_an_element_of_a_model() {
    let plain = as_ifc(&open(
        "format = 1\n[[window]]\nWidth = 1000\nHeight = 1200\nLiningThickness = 60\nLiningDepth = 80",
    ));
    let sets = "#9001=IFCPROPERTYSINGLEVALUE('HasSillExternal',$,IFCBOOLEAN(.T.),$);
        #9002=IFCPROPERTYSINGLEVALUE('HasSillInternal',$,IFCBOOLEAN(.T.),$);
        #9003=IFCPROPERTYSINGLEVALUE('GlassLayers',$,IFCCOUNTMEASURE(2.),$);
        #9004=IFCPROPERTYSINGLEVALUE('GlassThickness1',$,IFCPOSITIVELENGTHMEASURE(6.),$);
        #9005=IFCPROPERTYSET('a',$,'Pset_WindowCommon',$,(#9001,#9002));
        #9006=IFCPROPERTYSET('b',$,'Pset_DoorWindowGlazingType',$,(#9003,#9004));\nENDSEC;\nEND-ISO";
    let (head, of_type) = plain.split_once("IFCWINDOWTYPE(").unwrap();
    let dressed = format!("{head}IFCWINDOWTYPE({}", of_type.replacen("(#", "(#9005,#9006,#", 1));
    let read = |text: &str| open_as(text.replace("Jamb_Entry", "Other"), Preference::Parameters);
    let model = read(&dressed.replace("ENDSEC;\nEND-ISO", sets));
    let window = &model.elements()[0];
    let has = |role: Role| mesh(window).parts().iter().any(|part| part.role == role);
    assert!(
        has(Role::Sill) && has(Role::Board) && codes(window) == [Code::Assumed],
        "{:?}",
        window.findings()
    );
    assert_eq!(window.spec().unwrap().glazing().unwrap().to_string(), "6-16-4");
    assert_eq!(
        keys(&read(&plain.replace(".WINDOW.", ".LIGHTDOME.")).elements()[0]),
        "PredefinedType=LIGHTDOME"
    );
}

#[test]
fn a_plan_draws_stored_and_generated_swings_at_the_angle_that_is_asked_for() {
    let model = Model::open("examples/house.ifc", &Options::default()).unwrap();
    let plans = model.plans(&jamb::DrawingOptions::default().with_swing_angle(45.0));
    let swings: Vec<_> =
        plans.iter().flat_map(|plan| &plan.figures).flat_map(|own| &own.symbol.swings).collect();
    assert!(
        swings.len() > 5
            && swings.iter().all(|swing| (swing.arc().sweep().abs().to_degrees() - 45.0).abs() < 1e-6)
    );
}

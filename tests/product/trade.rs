//! Sizes, hands and words as the trade writes them.

use crate::fixture::*;
use crate::laws::found;
use crate::tables::{listed, refusal, says};
use jamb::{CheckOptions, Code, Rules};
use serde_json::json;

#[test]
fn one_door_reads_the_same_in_each_language_and_each_way_of_writing_it() {
    for text in [
        "Abaco porte\nCodice;Larghezza (cm);Altezza (cm);Tipologia;Apertura\nD1;90;210;Battente;Sinistra",
        "Mapa de portas\nCódigo;Largura (m);Altura (m);Abertura\nD1;0,90;2,10;esquerda",
        "Zestawienie drzwi\nOznaczenie;Szerokość;Wysokość;Kierunek\nD1;900;2100;prawe",
        "Dörrförteckning\nLittera;Modulmått;Hängning\nD1;M9x21;höger",
        "Dørskema\nNr;Bredde;Højde;Hængsling\nD1;900;2100;højre",
        "Oviluettelo\nTunnus;Koko;Kätisyys\nD1;9x21;oikea",
        "Mark,Size,Hand\nD1,2100 x 900,LH",
        "Mark,Size,Hand\nD1,2100h x 900w,DIN RH",
        "Mark,Size,Hand\nD1,W900 x H2100,RH Reverse",
        "Element ID\tLibrary Part Name\tW x H Size\tOrientation\nD1\tDoor 26\t0,900×2,100\tL",
        "Door List\nElement ID\tD1\nW x H Size\t900×2 100\nOrientation\tL",
    ] {
        assert_eq!(listed(&open(text)), ["D1 door SINGLE_SWING_LEFT 900x2100"], "{text}");
    }
}

#[test]
fn american_shorthand_is_feet_and_inches() {
    for row in [
        "Size\nD1,LH,2/10 x 6/8",
        "Size\nD1,LH,2-10 x 6-8",
        "Size\nD1,LH,21068",
        "Width,Height\nD1,LH,2/10,6-8",
    ] {
        assert_eq!(
            listed(&open(format!("Mark,Hand,{row}"))),
            ["D1 door SINGLE_SWING_LEFT 864x2032"],
            "{row}"
        );
    }
}

#[test]
fn a_leaf_gets_a_frame_round_it() {
    let model = open("Door Ref,Leaf Size,Type,Hand\nD1,2040 x 926 x 44,Single,LH\nD2,1981 x 762,Pair,");
    assert_eq!(
        listed(&model),
        ["D1 door SINGLE_SWING_LEFT 1026x2090", "D2 door DOUBLE_DOOR_SINGLE_SWING 1624x2031"]
    );
    let row = &rows(&model)[0];
    assert_eq!(
        [&row["leaf_widths"], &row["clear_width"], &row["basis"]["width"]],
        [&json!([0.926]), &json!(0.882), &json!("assumed")]
    );
}

#[test]
fn the_usual_american_door_does_not_fail_on_a_frame_that_nobody_gave() {
    let model = open("Mark,Kind,Width,Height,Thickness,Hand\n101,door,3'-0\",7'-0\",1 3/4\",LH");
    assert_eq!(found(&model, &CheckOptions::default().with_rules(Rules::ada())), [Code::ClearWidthUnknown]);
}

#[test]
fn labels_marks_and_materials_go_where_they_belong() {
    let rows = rows(&open(
        "Door No.,Type Mark,Width,Height,Label,Door Material,Frame Material,Home Story Name\n\
         101,A,900,2100,20 MIN,Oak #2 common,Steel,Ground\n102,B,900,2100,20 MIN,Walnut,Steel,Ground",
    ));
    let fields = ["label", "type_mark", "fire_rating", "materials", "storey"].map(|field| &rows[0][field]);
    assert_eq!(json!(fields), json!(["101", "A", "20 MIN", ["Steel", "Oak #2 common"], "Ground"]));
    assert_eq!(rows[1]["type_mark"], "B");
}

#[test]
fn a_word_that_shapes_nothing_is_named() {
    for (kind, words, word) in [
        ("door", "French doors with side lights", "sidelights"),
        ("door", "telescopic", "telescopic"),
        ("door", "stable block entrance", "stable"),
        ("window", "corner casement", "corner"),
    ] {
        let model = open(format!("Mark,Kind,Type,Width,Height,Hand\nP1,{kind},{words},1400,2100,left"));
        assert!(says(&model, &format!("\"{word}\" shapes nothing")), "{words}");
    }
    assert!(!says(&open("Mark,Type,Width,Height\nD1,roller shutter,2400,2100"), "shapes nothing"));
    assert_eq!(
        listed(&open("Mark,Type,Size\nD1,1.5 leaf,1500x2100")),
        ["D1 door DOUBLE_DOOR_SINGLE_SWING 1500x2100"]
    );
}

#[test]
fn a_schedule_with_no_column_of_sizes_is_refused() {
    for text in ["Door No.,Hand\nD1,LH", "Mark,Kind,Genişlik,Yükseklik\nD1,door,800,2100"] {
        assert!(refusal(text).contains("no column gives the size"), "{text}");
    }
}

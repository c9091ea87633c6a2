use super::*;
use jamb::kernel::Appearance;

const RED: [f32; 4] = [1.0, 0.0, 0.0, 1.0];
const GLASS: [f32; 4] = [0.0, 0.0, 1.0, 0.25];

fn style([red, green, blue, opacity]: [f32; 4]) -> String {
    let shading = format!("IFCSURFACESTYLESHADING(IFCCOLOURRGB($,{red},{green},{blue}),{})", 1.0 - opacity);
    format!("IFCSURFACESTYLE($,.BOTH.,({shading}))")
}

fn material(file: &mut File, look: [f32; 4]) -> String {
    let material = file.add("IFCMATERIAL('Stuff')");
    let styled =
        format!("IFCSTYLEDREPRESENTATION(#1,'Style','Material',(IFCSTYLEDITEM($,({}),$)))", style(look));
    file.add(&format!("IFCMATERIALDEFINITIONREPRESENTATION($,$,({styled}),{material})"));
    material
}

fn looks(element: &Element) -> Vec<[f32; 4]> {
    let numbers = |look: &Appearance| [look.colour[0], look.colour[1], look.colour[2], look.opacity];
    element.appearances().iter().map(numbers).collect()
}

fn two_items(file: &mut File) -> [String; 2] {
    [block([0.0; 3], [0.9, 0.1, 0.1]), block([0.0, 0.04, 0.1], [0.9, 0.01, 2.0])].map(|item| file.add(&item))
}

/// The faces of a tetrahedron.
fn faces(file: &mut File) -> [String; 4] {
    let corners = ["P(0,0,0)", "P(1,0,0)", "P(0,1,0)", "P(0,0,1)"];
    [[0, 2, 1], [0, 1, 3], [1, 2, 3], [2, 0, 3]].map(|face| {
        let ring = face.map(|corner| corners[corner]).join(",");
        file.add(&format!("IFCFACE((IFCFACEOUTERBOUND(IFCPOLYLOOP(({ring})),.T.)))"))
    })
}

#[test]
fn items_are_styled_by_annotations_and_layers() {
    for holder in [
        "IFCANNOTATIONSURFACEOCCURRENCE(ITEM,(STYLE),$)",
        "IFCPRESENTATIONLAYERWITHSTYLE('A',$,(ITEM),$,.T.,.F.,.F.,(STYLE))",
    ] {
        let model = model(|file| {
            let items = two_items(file);
            for (item, look) in items.iter().zip([RED, GLASS]) {
                file.add(&holder.replace("(STYLE)", &format!("({})", style(look))).replace("ITEM", item));
            }
            file.body(&items.join(","));
        });
        assert_eq!(looks(only(&model)), [RED, GLASS], "{holder}");
    }
}

#[test]
fn the_layer_of_a_representation_styles_what_has_no_style() {
    let model = model(|file| {
        let items = two_items(file);
        let shapes = file.add(&shape("Body", &mapped(&shape("Body", &items.join(",")), "$,$,P(0,0,0)")));
        file.add(&format!("IFCSTYLEDITEM({},({}),$)", items[1], style(GLASS)));
        file.add(&format!("IFCPRESENTATIONLAYERWITHSTYLE('A',$,({shapes}),$,.T.,.F.,.F.,({}))", style(RED)));
        file.door(Door { operation: "", shapes: &shapes, ..PLAIN });
    });
    assert_eq!(looks(only(&model)), [RED, GLASS]);
}

#[test]
fn shells_and_faces_have_styles_and_their_solid_keeps_its_volume() {
    let shells = model(|file| {
        let shells = [RED, GLASS].map(|look| {
            let faces = faces(file).join(",");
            let shell = file.add(&format!("IFCCLOSEDSHELL(({faces}))"));
            file.add(&format!("IFCSTYLEDITEM({shell},({}),$)", style(look)));
            shell
        });
        file.body(&format!("IFCSHELLBASEDSURFACEMODEL(({}))", shells.join(",")));
    });
    assert_eq!(looks(only(&shells)), [RED, GLASS]);
    let solid = model(|file| {
        let faces = faces(file);
        let solid = file.add(&format!("IFCFACETEDBREP(IFCCLOSEDSHELL(({})))", faces.join(",")));
        file.add(&format!(
            "IFCSTYLEDITEM({solid},({}),$),IFCSTYLEDITEM({},({}),$)",
            style(RED),
            faces[3],
            style(GLASS)
        ));
        file.body(&solid);
    });
    assert_eq!(looks(only(&solid)), [RED, GLASS]);
    assert_near(only(&solid).quantities().volumes.clone().value().unwrap()[0].1, 1.0 / 6.0);
}

#[test]
fn the_diffuse_colour_is_a_colour_or_a_factor() {
    for (diffuse, right) in
        [("IFCCOLOURRGB($,1,0,0)", RED), ("IFCNORMALISEDRATIOMEASURE(0.5)", [0.5, 0.5, 0.5, 1.0])]
    {
        let model = model(|file| {
            let (item, shading) =
                (file.add(&leaf()), format!("IFCSURFACESTYLERENDERING(IFCCOLOURRGB($,1,1,1),0,{diffuse})"));
            file.add(&format!("IFCSTYLEDITEM({item},(IFCSURFACESTYLE($,.BOTH.,({shading}))),$)"));
            file.body(&item);
        });
        assert_eq!(looks(only(&model)), [right]);
    }
}

#[test]
fn every_kind_of_material_definition_colours_a_body() {
    for definition in [
        "IFCMATERIALLAYERSET((IFCMATERIALLAYER(IT,0.04)))",
        "IFCMATERIALLAYERSETUSAGE(IFCMATERIALLAYERSET((IFCMATERIALLAYER(IT,0.04))),.AXIS2.,.POSITIVE.,0)",
        "IFCMATERIALPROFILESET($,$,(IFCMATERIALPROFILE($,$,IT)))",
        "IFCMATERIALCONSTITUENTSET($,$,(IFCMATERIALCONSTITUENT('Oak',$,IT)))",
    ] {
        let model = model(|file| {
            let (door, material) = (file.body(&leaf()), material(file, RED));
            file.add(&format!(
                "IFCRELASSOCIATESMATERIAL(G,({door}),{})",
                definition.replace(",IT", &format!(",{material}")).replace("(IT", &format!("({material}"))
            ));
        });
        assert_eq!(looks(only(&model)), [RED], "{definition}");
    }
}

#[test]
fn shape_aspects_give_one_map_the_constituents_of_each_door() {
    let model = model(|file| {
        let items = two_items(file);
        for (item, name) in items.iter().zip(["Frame", "Pane"]) {
            file.add(&format!("IFCSHAPEASPECT(({}),'{name}',$,.T.,$)", shape("Body", item)));
        }
        let item = file.add(&mapped(&shape("Body", &items.join(",")), "$,$,P(0,0,0)"));
        for looks in [[RED, GLASS], [GLASS, RED]] {
            let (door, [frame, pane]) = (file.body(&item), looks.map(|look| material(file, look)));
            let set =
                format!("IFCMATERIALCONSTITUENT('Frame',$,{frame}),IFCMATERIALCONSTITUENT('pane',$,{pane})");
            file.add(&format!("IFCRELASSOCIATESMATERIAL(G,({door}),IFCMATERIALCONSTITUENTSET($,$,({set})))"));
        }
    });
    assert_eq!(model.elements().iter().map(looks).collect::<Vec<_>>(), [[RED, GLASS], [GLASS, RED]]);
}

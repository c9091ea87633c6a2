//! Small IFC files. Records are written nested, as `IFCPOLYLINE((P(0,0),P(1,0)))`, and given their ids here.

use jamb::kernel::glam::DVec3;
use jamb::kernel::{Mesh, Preference};
use jamb::{Code, Element, Model, Options};
use proptest::test_runner::{Config, RngSeed};

pub const HOUSE: &str = include_str!("../../examples/house.ifc");

#[derive(Clone)]
pub struct File {
    pub schema: &'static str,
    records: Vec<String>,
    /// How many of the file's units a metre is.
    scale: f64,
}

/// A door whose parts a test can replace. Lengths before an `m` are metres, in any file.
#[derive(Clone)]
pub struct Door<'a> {
    pub class: &'a str,
    pub operation: &'a str,
    pub precedence: &'a str,
    pub sets: &'a str,
    pub maps: &'a str,
    pub shapes: &'a str,
    pub size: &'a str,
    pub placement: &'a str,
}

pub const LINING: &str = "IFCDOORLININGPROPERTIES(G,0.1m,0.05m,$,$,$,$,$,$,$,$,$,$,$)";
pub const PLAIN: Door = Door {
    class: "IFCDOOR",
    operation: "SINGLE_SWING_LEFT",
    precedence: ".T.",
    sets: LINING,
    maps: "",
    shapes: "",
    size: "2.1m,0.9m",
    placement: "AT(0,0,0)",
};

/// A box from its low corner and its size, in metres.
pub fn block([x, y, z]: [f64; 3], [width, depth, height]: [f64; 3]) -> String {
    let centre = format!("IFCAXIS2PLACEMENT2D(P({}m,{}m),$)", width / 2.0, depth / 2.0);
    format!(
        "IFCEXTRUDEDAREASOLID(IFCRECTANGLEPROFILEDEF(.AREA.,$,{centre},{width}m,{depth}m),AT({x}m,{y}m,{z}m),D(0,0,1),{height}m)"
    )
}

pub fn shape(identifier: &str, items: &str) -> String {
    format!(
        "IFCSHAPEREPRESENTATION(#1,'{identifier}','{}',({items}))",
        if ["Body", "Clearance"].contains(&identifier) { "SolidModel" } else { "Curve3D" }
    )
}

/// Two jambs, a head and a leaf, 900 by 2100, with the outline's corner at `x`.
pub fn door_body(x: f64) -> String {
    let parts = [
        ([0.0, 0.0, 0.0], [0.05, 0.1, 2.05]),
        ([0.85, 0.0, 0.0], [0.05, 0.1, 2.05]),
        ([0.0, 0.0, 2.05], [0.9, 0.1, 0.05]),
        ([0.05, 0.06, 0.0], [0.8, 0.04, 2.05]),
    ];
    parts.map(|([left, y, z], size)| block([x + left, y, z], size)).join(",")
}

impl File {
    pub fn new() -> Self {
        Self::in_unit("IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)", 1.0)
    }

    pub fn in_each_unit() -> [Self; 3] {
        let foot = "IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'FOOT',IFCMEASUREWITHUNIT(IFCLENGTHMEASURE(304.8),IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.)))";
        [
            Self::in_unit("IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.)", 1000.0),
            Self::new(),
            Self::in_unit(foot, 1.0 / 0.3048),
        ]
    }

    /// Angles are in degrees.
    fn in_unit(unit: &str, scale: f64) -> Self {
        let mut file = Self {
            schema: "IFC4",
            records: vec!["IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,$,$)".into()],
            scale,
        };
        let degree = "IFCCONVERSIONBASEDUNIT($,.PLANEANGLEUNIT.,'DEGREE',IFCMEASUREWITHUNIT(IFCPLANEANGLEMEASURE(0.017453292519943295),IFCSIUNIT(*,.PLANEANGLEUNIT.,$,.RADIAN.)))";
        file.add(&format!("IFCPROJECT(G,$,$,$,(#1),IFCUNITASSIGNMENT(({unit},{degree})))"));
        file
    }

    /// The id that the next record gets.
    pub fn next(&self) -> String {
        format!("#{}", self.records.len() + 1)
    }

    /// `P` is a point, `D` a direction, `AT` upright axes at a point, and `G` the four attributes of a root.
    pub fn add(&mut self, text: &str) -> String {
        let (mut open, mut word, mut quoted) = (vec![(String::new(), String::new())], String::new(), false);
        for letter in text.chars() {
            quoted ^= letter == '\'';
            if quoted || !"(,)".contains(letter) {
                word.push(letter);
                continue;
            }
            let token = std::mem::take(&mut word);
            if letter == '(' {
                open.push((token, String::new()));
                continue;
            }
            let metres = token.strip_suffix('m').and_then(|number| number.parse::<f64>().ok());
            open.last_mut().unwrap().1 +=
                &metres.map_or(token, |metres| format!("{:?}", metres * self.scale));
            if letter == ',' {
                open.last_mut().unwrap().1.push(',');
            } else {
                let (name, values) = open.pop().unwrap();
                let closed = self.close(&name, &values);
                open.last_mut().unwrap().1 += &closed;
            }
        }
        open.pop().unwrap().1 + &word
    }

    fn close(&mut self, name: &str, values: &str) -> String {
        let is_value =
            ["MEASURE", "VALUE", "INDEX", "LABEL", "BOOLEAN"].iter().any(|ending| name.ends_with(ending))
                && !name.starts_with("IFCPROPERTY");
        let record = match name {
            "P" => format!("IFCCARTESIANPOINT(({values}))"),
            "D" => format!("IFCDIRECTION(({values}))"),
            "AT" => format!("IFCAXIS2PLACEMENT3D({},$,$)", self.close("P", values)),
            _ if name.is_empty() || is_value => return format!("{name}({values})"),
            _ => format!("{name}({values})").replace("(G,", &format!("('{:022}',$,$,$,", self.records.len())),
        };
        self.records.push(record);
        format!("#{}", self.records.len())
    }

    pub fn door(&mut self, door: Door) -> String {
        let Door { class, operation, precedence, sets, maps, shapes, size, placement } = door;
        let shape =
            if shapes.is_empty() { "$".into() } else { format!("IFCPRODUCTDEFINITIONSHAPE($,$,({shapes}))") };
        let id = self.add(&format!("{class}(G,$,IFCLOCALPLACEMENT($,{placement}),{shape},$,{size},$,$,$)"));
        if !operation.is_empty() {
            let noun = class.trim_start_matches("IFC").trim_end_matches("STANDARDCASE");
            self.add(&format!("IFCRELDEFINESBYTYPE(G,({id}),IFC{noun}TYPE(G,$,({sets}),({maps}),$,$,.{noun}.,.{operation}.,{precedence},$))"));
        }
        id
    }

    /// A door with no type, whose body is these items.
    pub fn body(&mut self, items: &str) -> String {
        self.door(Door { operation: "", shapes: &shape("Body", items), ..PLAIN })
    }

    pub fn product(&mut self, class: &str, items: &str) -> String {
        self.add(&format!(
            "{class}(G,$,IFCLOCALPLACEMENT($,AT(0,0,0)),IFCPRODUCTDEFINITIONSHAPE($,$,({})),$,$)",
            shape("Body", items)
        ))
    }

    /// Puts `fillings` in an opening of this size, in a wall over y from 0 to 0.2.
    pub fn host(&mut self, fillings: &[&str], [width, height]: [f64; 2]) -> String {
        let wall = self.product("IFCWALL", &block([-2.0, 0.0, 0.0], [6.0, 0.2, 3.0]));
        let opening = self.product("IFCOPENINGELEMENT", &block([0.0, -0.3, 0.0], [width, 0.8, height]));
        self.add(&format!("IFCRELVOIDSELEMENT(G,{wall},{opening})"));
        fillings
            .iter()
            .for_each(|filling| _ = self.add(&format!("IFCRELFILLSELEMENT(G,{opening},{filling})")));
        wall
    }

    pub fn text(&self) -> String {
        let records: String =
            self.records.iter().zip(1..).map(|(record, id)| format!("#{id}={record};\n")).collect();
        format!(
            "ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('{}'));\nENDSEC;\nDATA;\n{records}ENDSEC;\nEND-ISO-10303-21;\n",
            self.schema
        )
    }

    pub fn open(&self) -> Model {
        open(self.text())
    }
}

pub fn try_open(bytes: impl Into<Vec<u8>>, choose: impl FnOnce(&mut Options)) -> Result<Model, String> {
    let mut options = Options::default();
    choose(&mut options);
    Model::from_bytes("test", Into::<Vec<u8>>::into(bytes), &options).map_err(|error| error.to_string())
}

pub fn open(bytes: impl Into<Vec<u8>>) -> Model {
    open_as(bytes, Preference::Auto)
}

pub fn open_as(bytes: impl Into<Vec<u8>>, source: Preference) -> Model {
    try_open(bytes, |options| options.source = source).unwrap()
}

pub fn codes(element: &Element) -> Vec<Code> {
    element.findings().iter().map(|finding| finding.code).collect()
}

pub fn mesh(element: &Element) -> Mesh {
    element.mesh(0.0).unwrap_or_else(|| panic!("{:?}", element.findings()))
}

pub fn volume(mesh: &Mesh) -> f64 {
    mesh.parts().iter().map(|part| mesh.volume_of(part)).sum()
}

/// In whole millimetres.
pub fn extent(element: &Element) -> [[i64; 3]; 2] {
    let mesh = mesh(element);
    [DVec3::min, DVec3::max]
        .map(|pick| (mesh.points().reduce(pick).unwrap() * 1e3).round().as_i64vec3().to_array())
}

pub fn written(write: impl FnOnce(&mut Vec<u8>) -> std::io::Result<()>) -> Vec<u8> {
    let mut bytes = Vec::new();
    write(&mut bytes).unwrap();
    bytes
}

pub fn rows(model: &Model) -> serde_json::Value {
    serde_json::from_slice::<serde_json::Value>(&written(|out| model.schedule().write_json(out))).unwrap()["elements"].take()
}

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Config::default() }
}

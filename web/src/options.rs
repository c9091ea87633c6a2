//! The options of all calls, as `package/index.d.ts` declares them.

use jamb::{
    BuildOptions, CheckOptions, CutList, DrawingOptions, Layers, Model, Options, Rules, Schedule, Unit,
};
use serde::Deserialize;
use serde_json::{Map, Value};
use std::collections::BTreeMap;
use std::str::FromStr;
use wasm_bindgen::JsError;

// The options of each kind of call.
pub const ENTRY: &str = "tolerance unit files ug uf upanel psi";
pub const OPENING: &str = "name source symbols types storey only sheet columns kind";
pub const BUILDING: &str = "open parts swings tilt schema";
pub const CHECKING: &str = "minClearWidth ignore rules";
pub const DRAFTING: &str = "scale unit title cutHeight walls tags square mapCoordinates sections apex layers";

const RANGES: [(&str, [f64; 2], &str); 4] = [
    ("open", [0.0, 1.0], ""),
    ("scale", [1.0, 10_000.0], ", where 100 is 1:100"),
    ("minClearWidth cutHeight lineWidth", [0.0, 20.0], ", in metres"),
    ("ug uf upanel psi", [0.0, 20.0], ""),
];

/// Those of an output, by its name.
pub fn of_output(output: &str) -> &'static [&'static str] {
    match output {
        "schedule.json" => &["properties"],
        "schedule.csv" | "schedule.xlsx" => &["unit group properties"],
        "cutlist.csv" | "cutlist.xlsx" => &["unit"],
        "findings.json" | "findings.bcf" | "report.html" => &[CHECKING],
        _ if output.ends_with(".pdf") => &[DRAFTING, "paper"],
        _ => &[BUILDING],
    }
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Asked {
    pub name: Option<String>,
    source: Option<String>,
    symbols: Option<String>,
    tolerance: Option<f64>,
    types: bool,
    storey: Option<String>,
    only: Vec<String>,
    unit: Option<String>,
    sheet: Option<String>,
    columns: BTreeMap<String, String>,
    kind: Option<String>,
    files: BTreeMap<String, String>,
    ug: Option<f64>,
    uf: Option<f64>,
    psi: Option<f64>,
    upanel: Option<f64>,

    open: f64,
    pub parts: Option<bool>,
    swings: bool,
    tilt: bool,
    schema: Option<String>,

    group: bool,
    properties: Vec<String>,

    min_clear_width: Option<f64>,
    ignore: Vec<String>,
    rules: Option<String>,

    scale: Option<f64>,
    cut_height: Option<f64>,
    walls: Option<bool>,
    tags: bool,
    title: bool,
    square: bool,
    map_coordinates: bool,
    sections: bool,
    apex: Option<String>,
    paper: Option<String>,
    layers: BTreeMap<String, String>,
    pub line_width: Option<f64>,
}

fn named<T: FromStr<Err: std::fmt::Display>>(name: &Option<String>) -> Result<Option<T>, JsError> {
    name.as_deref().map(str::parse).transpose().map_err(|error: T::Err| JsError::new(&error.to_string()))
}

impl Asked {
    /// Refuses what is not among the `known` names, since a call would pass it over.
    pub fn read(json: &str, known: &[&str]) -> Result<Self, JsError> {
        let (given, known): (Map<String, Value>, _) = (serde_json::from_str(json)?, known.join(" "));
        for (name, value) in &given {
            let range = RANGES.iter().find(|range| range.0.split(' ').any(|own| own == name));
            let problem = match (
                Self::deserialize(Value::from_iter([(name.clone(), value.clone())])),
                range,
                value.as_f64(),
            ) {
                _ if !known.split(' ').any(|own| own == name) => {
                    format!("is not known; those of this call are: {}", known.replace(' ', ", "))
                }
                (Err(error), ..) => format!(
                    "is wrong: {}",
                    error.to_string().replace("f64", "a number").replace("a sequence", "a list")
                ),
                (_, Some((_, [low, high], unit)), Some(number)) if number < *low || number > *high => {
                    format!("must be from {low} to {high}{unit}")
                }
                _ => continue,
            };
            return Err(JsError::new(&format!("the option {name} {problem}")));
        }
        Ok(Self::deserialize(Value::Object(given))?)
    }

    fn unit(&self) -> Result<Option<Unit>, JsError> {
        named(&self.unit)
    }

    pub fn schedule<'a>(&'a self, model: &'a Model) -> Result<Schedule<'a>, JsError> {
        let schedule = model
            .schedule()
            .with_unit(self.unit()?.unwrap_or(Unit::Millimetre))
            .with_properties(&self.properties);
        Ok(if self.group { schedule.grouped() } else { schedule })
    }

    pub fn cut_list<'a>(&self, model: &'a Model) -> Result<CutList<'a>, JsError> {
        Ok(model.cut_list().with_unit(self.unit()?.unwrap_or(Unit::Millimetre)))
    }

    pub fn opening(&self) -> Result<Options, JsError> {
        let mut options =
            Options::default().with_types(self.types).with_only(&self.only).with_columns(&self.columns);
        (options.source, options.symbols) =
            (named(&self.source)?.unwrap_or(options.source), named(&self.symbols)?.unwrap_or_default());
        (options.tolerance, options.unit, options.kind) =
            (self.tolerance.unwrap_or(options.tolerance), self.unit()?, named(&self.kind)?);
        (options.storey, options.sheet) = (self.storey.clone(), self.sheet.clone());
        let thermal = &mut options.thermal;
        [thermal.ug, thermal.uf, thermal.psi, thermal.upanel] = [self.ug, self.uf, self.psi, self.upanel];
        Ok(self.files.iter().fold(options, |options, (name, text)| options.with_file(name, text.as_bytes())))
    }

    pub fn building(&self) -> Result<BuildOptions, JsError> {
        let mut options =
            BuildOptions::default().with_open(self.open).with_swings(self.swings).with_tilt(self.tilt);
        (options.parts, options.schema) = (self.parts.unwrap_or(false), named(&self.schema)?);
        Ok(options)
    }

    pub fn checking(&self) -> Result<CheckOptions, JsError> {
        let rules = match self.rules.as_deref() {
            None => Rules::default(),
            Some(name) if name.eq_ignore_ascii_case("ada") => Rules::ada(),
            Some(line) if !line.contains('\n') => {
                return Err(JsError::new(
                    "rules must be \"ada\", or the text of a file of rules and not its path",
                ));
            }
            Some(text) => Rules::from_toml("rules", text)?,
        };
        let mut options = CheckOptions::default().with_rules(rules);
        (options.min_clear_width, options.ignore) =
            (self.min_clear_width, self.ignore.iter().map(|code| code.parse()).collect::<Result<_, _>>()?);
        Ok(options)
    }

    pub fn drafting(&self) -> Result<DrawingOptions, JsError> {
        let mut options = DrawingOptions::default()
            .with_tags(self.tags)
            .with_title(self.title)
            .with_square(self.square)
            .with_sections(self.sections);
        (options.scale, options.map_coordinates) = (self.scale, self.map_coordinates);
        (options.cut_height, options.walls) =
            (self.cut_height.unwrap_or(options.cut_height), self.walls.unwrap_or(true));
        (options.apex, options.paper) =
            (named(&self.apex)?.unwrap_or(options.apex), named(&self.paper)?.unwrap_or_default());
        options.unit = self.unit()?.unwrap_or(options.unit);
        Ok(options)
    }

    pub fn layers(&self) -> Result<Layers, JsError> {
        let mut layers = Layers::default();
        self.layers
            .iter()
            .try_for_each(|(content, name)| layers.rename(content, name))
            .map_err(|error| JsError::new(&error.to_string()))?;
        Ok(layers)
    }
}

//! What `package/model.js` calls. Options come as JSON, and every failure is a JavaScript `Error`.

mod arrays;
#[cfg(feature = "documents")]
mod documents;
mod entry;
mod options;

use arrays::Arrays;
use jamb::{Drawing, Format, Progress};
use options::{Asked, DRAFTING, ENTRY, OPENING};
use serde_json::{Value, json};
use std::cell::RefCell;
use std::sync::Arc;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// Is told how many elements are read.
    pub type Listener;
    #[wasm_bindgen(method, catch)]
    fn step(this: &Listener, done: usize, count: usize) -> Result<(), JsValue>;
}

thread_local! {
    /// A [`Progress`] must be `Send`, which no JavaScript value is.
    static LISTENER: RefCell<Option<Listener>> = const { RefCell::new(None) };
}

fn unknown(output: &str) -> JsError {
    JsError::new(&format!("there is no output {output}"))
}

/// The doors and windows of one input.
#[wasm_bindgen]
pub struct Model(jamb::Model, Input);

/// The bytes of a file, which its model shares.
#[derive(Clone, Default)]
struct Input(Arc<Vec<u8>>);

impl AsRef<[u8]> for Input {
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}

#[wasm_bindgen]
impl Model {
    /// Reads IFC or a catalogue.
    pub fn open(bytes: Vec<u8>, options: &str, listener: Option<Listener>) -> Result<Model, JsError> {
        let (asked, input) = (Asked::read(options, &[OPENING, ENTRY])?, Input(bytes.into()));
        let mut options = asked.opening()?;
        options.progress = listener.is_some().then(|| {
            Progress::new(|done, count| {
                _ = LISTENER.with_borrow(|own| own.as_ref().map(|own| own.step(done, count)))
            })
        });
        LISTENER.set(listener);
        let model =
            jamb::Model::from_bytes(asked.name.as_deref().unwrap_or("model"), input.clone(), &options);
        LISTENER.set(None);
        Ok(Self(model?, input))
    }

    /// One `door` or `window`, from the keys of a catalogue's entry.
    pub fn of(kind: &str, keys: &str, options: &str) -> Result<Model, JsError> {
        entry::model(kind, serde_json::from_str(keys)?, &Asked::read(options, &[ENTRY])?.opening()?)
            .map(|model| Self(model, Input::default()))
    }

    /// What it was read from, so that the other module can read it too.
    pub fn input(&self) -> Vec<u8> {
        self.1.0.to_vec()
    }

    /// What is said of the file as a whole.
    pub fn notes(&self) -> Vec<String> {
        self.0.notes().into()
    }

    /// One output, by a name such as `glb` or `schedule.csv`.
    pub fn write(&self, output: &str, options: &str) -> Result<Vec<u8>, JsError> {
        let (model, asked, mut bytes) =
            (&self.0, Asked::read(options, options::of_output(output))?, Vec::new());
        let out = &mut bytes;
        match output {
            "schedule.json" => asked.schedule(model)?.write_json(out),
            "schedule.csv" => asked.schedule(model)?.write_csv(out),
            "cutlist.json" => model.cut_list().write_json(out),
            "cutlist.csv" => asked.cut_list(model)?.write_csv(out),
            "findings.json" => model.check(&asked.checking()?).write_json(out),
            "catalogue.toml" => model.write_catalogue(out),
            "glb" => model.write(Format::Glb, &asked.building()?, out),
            "obj" => model.write(Format::Obj, &asked.building()?, out),
            "stl" => model.write(Format::Stl, &asked.building()?, out),
            #[cfg(feature = "documents")]
            _ => return documents::write(model, output, &asked),
            #[cfg(not(feature = "documents"))]
            _ => return Err(unknown(output)),
        }?;
        Ok(bytes)
    }

    /// The plans, or the one sheet of types, as a JSON list with the `name`, `svg` and `dxf` of each.
    pub fn drawings(&self, plans: bool, options: &str) -> Result<String, JsError> {
        let asked = Asked::read(options, &[DRAFTING])?;
        let (options, layers) = (asked.drafting()?, asked.layers()?);
        if options.map_coordinates && !self.0.is_on_a_map() {
            return Err(JsError::new(&format!("{} has no map conversion", self.0.name())));
        }
        let formats = |drawing: &Drawing| {
            let mut dxf = Vec::new();
            drawing.write_dxf(&layers, &mut dxf)?;
            Ok(json!({"name": drawing.name, "svg": drawing.to_svg(), "dxf": String::from_utf8(dxf)?}))
        };
        let drawings = if plans { self.0.plans(&options) } else { vec![self.0.elevations(&options)] };
        Ok(drawings.iter().map(formats).collect::<Result<Value, JsError>>()?.to_string())
    }

    /// The triangles of each element.
    pub fn meshes(&self, options: &str) -> Result<Arrays, JsError> {
        Ok(Arrays::of_solids(&self.0.items(Asked::read(options, &["parts"])?.parts.unwrap_or(true))))
    }

    /// The plan symbol or the elevation of each element.
    pub fn symbols(&self, plans: bool, options: &str) -> Result<Arrays, JsError> {
        /// In metres: a pen of a quarter millimetre at 1:50.
        const USUAL_WIDTH: f64 = 0.012;
        let asked = Asked::read(options, &["lineWidth apex"])?;
        let apex = asked.drafting()?.apex;
        let symbols = self
            .0
            .elements()
            .iter()
            .map(|own| (own.global_id(), if plans { own.plan() } else { own.elevation(apex) }));
        Ok(Arrays::of_symbols(symbols, asked.line_width.unwrap_or(USUAL_WIDTH)))
    }
}

//! What `package/model.js` calls. Options come as JSON, and every failure is a JavaScript `Error`.

mod arrays;
mod batch;
#[cfg(feature = "documents")]
mod changes;
mod given;
#[cfg(feature = "documents")]
mod page;

use arrays::Arrays;
use given::{Failure, asked, keys};
use jamb::bindings::{self, Limit, OF_ENTRIES, OPENING, Output};
use jamb::{Keys, Progress, Unit};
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

impl Model {
    fn element(&self, index: usize) -> Result<&jamb::Element, Failure> {
        self.0.elements().get(index).ok_or_else(|| Failure::of(format_args!("there is no element {index}")))
    }
}

#[wasm_bindgen]
impl Model {
    /// Reads IFC or a catalogue.
    pub fn open(bytes: Vec<u8>, options: &str, listener: Option<Listener>) -> Result<Model, Failure> {
        let options = keys(options)?;
        let asked = asked(&options, &[OPENING, OF_ENTRIES])?;
        let input = Input(bytes.into());
        let name = asked.text("name")?.unwrap_or("model");
        let mut options = asked.opening()?;
        options.progress = listener.is_some().then(|| {
            Progress::new(|done, count| {
                _ = LISTENER.with_borrow(|own| own.as_ref().map(|own| own.step(done, count)))
            })
        });
        LISTENER.set(listener);
        let model = jamb::Model::from_bytes(name, input.clone(), &options);
        LISTENER.set(None);
        Ok(Self(model?, input))
    }

    /// One `door` or `window`, from the keys of a catalogue's entry.
    pub fn of(kind: &str, json: &str, options: &str) -> Result<Model, Failure> {
        let options = asked(&keys(options)?, &[OF_ENTRIES])?.opening()?;
        let given = keys(json)?;
        let keys: Keys = [("Kind", &kind.into())]
            .into_iter()
            .chain(given.iter())
            .map(|(key, value)| (key, value.clone()))
            .collect();
        let model =
            bindings::standing(&keys, json, &options).map_err(|error| Failure::within(kind, &error))?;
        Ok(Self(model.with_name(kind), Input::default()))
    }

    /// Any number of doors and windows, from a list of their keys.
    pub fn of_entries(json: &str, options: &str) -> Result<Model, Failure> {
        let options = asked(&keys(options)?, &[OF_ENTRIES])?.opening()?;
        let list: Vec<Keys> = serde_json::from_str(json).map_err(Failure::of)?;
        Ok(Self(bindings::model_of_keys(&list, &options)?, Input::default()))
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
    pub fn write(&self, output: &str, options: &str) -> Result<Vec<u8>, Failure> {
        let write = if cfg!(feature = "documents") { Output::write } else { Output::write_light };
        let mut bytes = Vec::new();
        write(Output::named(output)?, &self.0, &keys(options)?, &mut bytes)?;
        Ok(bytes)
    }

    /// The plans, or the one sheet of types, as a JSON list with the `name`, `svg` and `dxf` of each.
    pub fn drawings(&self, plans: bool, options: &str) -> Result<String, Failure> {
        Ok(bindings::drawings(&self.0, plans, &keys(options)?)?)
    }

    /// The keys of each element, as a JSON list in millimetres. One that has none is null.
    pub fn entries(&self) -> String {
        let keys = |element| Some(bindings::template(element).ok()?.to_keys(Unit::Millimetre));
        serde_json::to_string(&self.0.elements().iter().map(keys).collect::<Vec<_>>()).unwrap_or_default()
    }

    /// The index of the element with this GlobalId.
    pub fn find(&self, global_id: &str) -> Option<usize> {
        self.0.elements().iter().position(|element| element.global_id() == global_id)
    }

    /// The keys of an element's entry, as JSON in millimetres, with these changes if there are any.
    pub fn entry(&self, index: usize, changes: Option<String>) -> Result<String, Failure> {
        let mut entry = bindings::template(self.element(index)?)?;
        if let Some(changes) = changes {
            entry = entry.with_keys(&keys(&changes)?, &Default::default())?;
        }
        Ok(entry.to_keys(Unit::Millimetre).to_json())
    }

    /// The parameters nearest to an element's body, as JSON.
    pub fn fit(&self, index: usize) -> Result<String, Failure> {
        Ok(bindings::fit_json(self.element(index)?)?)
    }

    /// The triangles of each element.
    pub fn meshes(&self, options: &str) -> Result<Arrays, Failure> {
        let options = keys(options)?;
        let asked = asked(&options, &[&["parts", "uv", "detail"]])?;
        let options = asked.building()?.with_parts(asked.flag("parts")?.unwrap_or(true));
        Ok(self.0.with_items(&options, |items| Arrays::of_solids(&items)))
    }

    /// The plan symbol or the elevation of each element.
    pub fn symbols(&self, plans: bool, options: &str) -> Result<Arrays, Failure> {
        /// In metres: a pen of a quarter millimetre at 1:50.
        const USUAL_WIDTH: f64 = 0.012;
        let options = keys(options)?;
        let asked = asked(&options, &[&["line_width", "apex"]])?;
        let apex = asked.named("apex")?.unwrap_or(jamb::kernel::Apex::Latch);
        let elements = self.0.elements().iter();
        let symbols =
            elements.map(|own| (own.global_id(), if plans { own.plan() } else { own.elevation(apex) }));
        Ok(Arrays::of_symbols(symbols, asked.length(Limit::LINE_WIDTH)?.unwrap_or(USUAL_WIDTH)))
    }
}

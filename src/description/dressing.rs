//! What shapes an IFC element besides its lining and panel parameters.

use crate::origin::Record;
use crate::{Code, Finding};
use jamb_ifc::Property;
use jamb_kernel::{Choice, Kind, Millimetres, Parameter, Spec};

/// IFC says that there is a sill, a board or a cavity, and not how large. These are usual, in metres.
const SILL: f64 = 0.04;
const BOARD: f64 = 0.03;
const CAVITY: f64 = 0.016;

const NAMES: [&str; 6] = [
    "HasSillExternal",
    "HasSillInternal",
    "Pset_DoorWindowGlazingType.GlassLayers",
    "Pset_DoorWindowGlazingType.GlassThickness1",
    "Pset_DoorWindowGlazingType.GlassThickness2",
    "Pset_DoorWindowGlazingType.GlassThickness3",
];

/// A spec with what its `PredefinedType` and its properties add.
pub(super) struct Dressed {
    pub spec: Spec,
    assumed: Vec<String>,
}

impl Dressed {
    /// `None` if they add nothing, or if only defaults stand in for its parameters.
    pub fn of(record: &Record, given: &Spec) -> Option<Self> {
        (given.has_dimensions() || record.is_binding()).then_some(())?;
        let mut own = Self { spec: given.clone(), assumed: Vec::new() };
        let shaping =
            record.ifc.predefined_type(&record.product).filter(|own| matches!(*own, "GATE" | "LIGHTDOME"));
        if let Some(predefined) = shaping {
            own.spec = own.spec.with_choice(Choice::PredefinedType, predefined).ok()?;
        }
        let found = record.ifc.properties(&record.product, &NAMES);
        let has = |place: usize| found[place].as_ref().and_then(Property::flag) == Some(true);
        if given.kind() == Kind::Window {
            for (place, key, depth) in [(0, Parameter::SillDepth, SILL), (1, Parameter::BoardDepth, BOARD)] {
                if has(place) && given.get(key).is_none() {
                    own.spec.set(key, Some(depth));
                    own.assumed.push(format!("a {key} of {} for {}", Millimetres(depth), NAMES[place]));
                }
            }
        }
        let layers = found[2].as_ref().and_then(Property::number);
        own.glaze(layers, &found[3..]);
        (own.spec != *given).then_some(own)
    }

    fn glaze(&mut self, layers: Option<f64>, thicknesses: &[Option<Property>]) {
        /// That of a sheet whose thickness is not stated, in metres.
        const SHEET: f64 = 0.004;
        let stated = |own: &Option<Property>| match own {
            Some(Property::Length(metres)) if *metres > 0.0 => Some(*metres),
            _ => None,
        };
        let count = layers.map_or(thicknesses.iter().map_while(stated).count(), |layers| layers as usize);
        let Some(sheets) = thicknesses.get(..count).filter(|_| self.spec.glazing().is_none()) else { return };
        let millimetres = |metres: f64| jamb_export::Decimal(metres * 1e3, 2).to_string();
        let each: Vec<String> = sheets.iter().map(|own| millimetres(stated(own).unwrap_or(SHEET))).collect();
        let make_up = each.join(&format!("-{}-", millimetres(CAVITY)));
        if let Ok(glazing) = make_up.parse() {
            self.spec = self.spec.clone().with_glazing(glazing);
            let is_stated = count == 1 && stated(&sheets[0]).is_some();
            self.assumed
                .extend((!is_stated).then(|| format!("the glazing {make_up} for {count} GlassLayers")));
        }
    }

    pub fn finding(&self) -> Option<Finding> {
        let message = format_args!("it is built with {}, as assumed", self.assumed.join(" and "));
        (!self.assumed.is_empty()).then(|| Finding::new(Code::Assumed, message))
    }
}

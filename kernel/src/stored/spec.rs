//! Specs, with their values by name.

use crate::spec::{
    Cell, Choice, Glazing, Member, Operation, Outline, Panel, Parameter, Position, Spec, Values,
};
use jamb_profiles::{Contour, Section};
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::collections::BTreeMap;

impl<const N: usize> Default for Values<N> {
    fn default() -> Self {
        Self::UNSET
    }
}

impl<const N: usize> Serialize for Values<N> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.iter().collect::<BTreeMap<_, _>>().serialize(serializer)
    }
}

impl<'de, const N: usize> Deserialize<'de> for Values<N> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut values = Self::UNSET;
        for (parameter, value) in BTreeMap::<Parameter, f64>::deserialize(deserializer)? {
            values.set(parameter, Some(value));
        }
        values.check().map(|()| values).map_err(D::Error::custom)
    }
}

impl Panel {
    pub(crate) fn anywhere() -> Position {
        Position::NotDefined
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Spec", deny_unknown_fields)]
struct Stored {
    operation: Operation,
    #[serde(default)]
    values: Values<{ Parameter::COUNT }>,
    #[serde(default)]
    panels: Vec<Panel>,
    outline: Option<Outline>,
    contour: Option<Box<Contour>>,
    grid: Option<Box<Cell>>,
    source_unit: Option<f64>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    sections: BTreeMap<Member, Section>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    glazing: Option<Glazing>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    choices: BTreeMap<Choice, String>,
}

impl Serialize for Spec {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self { operation, outline, unit, panels, contour, grid, .. } = self.clone();
        let mut values = Values::UNSET;
        let glazing = self.glazing();
        self.values().for_each(|(parameter, value)| values.set(parameter, Some(value)));
        let sections =
            Member::ALL.iter().filter_map(|&member| Some((member, self.section(member)?.clone()))).collect();
        let outline = contour.is_none().then_some(outline);
        let source_unit = Some(unit);
        let choices = self.choices().collect();
        Stored { operation, values, panels, outline, contour, grid, source_unit, sections, glazing, choices }
            .serialize(serializer)
    }
}

/// Refuses a spec that has no [`layout`](Spec::layout), and any name that it does not know.
impl<'de> Deserialize<'de> for Spec {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Stored {
            operation,
            values,
            panels,
            outline,
            contour,
            grid,
            source_unit,
            sections,
            glazing,
            choices,
        } = Stored::deserialize(deserializer)?;
        let unit = source_unit.unwrap_or(1.0);
        if !(unit > 0.0 && unit.is_finite()) {
            return Err(D::Error::custom("source_unit must be a length above zero"));
        }
        let spec = Self { panels, grid, unit, ..Self::new(operation) };
        let spec = values.iter().fold(spec, |spec, (parameter, value)| spec.with(parameter, value));
        let spec =
            sections.into_iter().fold(spec, |spec, (member, section)| spec.with_section(member, section));
        let spec = glazing.into_iter().fold(spec, Spec::with_glazing);
        let chosen = |spec: Spec, (choice, text): (Choice, String)| spec.with_choice(choice, &text);
        let spec = choices.into_iter().try_fold(spec, chosen).map_err(D::Error::custom)?;
        let spec = match (outline, contour) {
            (Some(_), Some(_)) => {
                return Err(D::Error::custom("a spec has an outline or a contour, not both"));
            }
            (outline, None) => spec.with_outline(outline.unwrap_or(Outline::Rectangle)),
            (None, Some(contour)) => with_stored_contour(spec, contour),
        };
        spec.layout().map_err(D::Error::custom)?;
        Ok(spec)
    }
}

/// A contour that a spec wrote is kept to the bit, with the size beside it. Any other is put in place.
fn with_stored_contour(spec: Spec, contour: Box<Contour>) -> Spec {
    /// How far from the origin rounding can leave the corner of the bounds, in metres.
    const ROUNDING: f64 = 1e-9;
    let has_size =
        [Parameter::OverallWidth, Parameter::OverallHeight].iter().all(|&it| spec.get(it).is_some());
    if has_size && contour.area() > 0.0 && contour.bounds().min.length() < ROUNDING {
        Spec { contour: Some(contour), ..spec }
    } else {
        spec.with_contour(*contour)
    }
}

//! Keys that shape nothing: names, marks and properties.

use super::file::{flag, length, number, text};
use super::pass::{Outcome, Pass};
use crate::description::{KEPT_LABEL, KEPT_TYPE_MARK};
use crate::marks::is_written_by_hand;
use crate::origin::Record;
use crate::{Element, Error, Keys, Unit, Value};
use jamb_ifc::{Datum, Property, Statement};

/// A value for the property `NAME` or `SET.NAME`.
pub(super) fn statement(name: &str, datum: Datum) -> Statement {
    let (set, name) = name.rsplit_once('.').map_or((None, name), |(set, name)| (Some(set.into()), name));
    Statement { set, name: name.into(), datum, description: None }
}

/// The value of a property, of the type that the standard gives it or that it has.
fn datum(name: &str, value: &Value, old: Option<&Property>, unit: Unit) -> Result<Datum, Error> {
    Ok(match (name.rsplit('.').next().unwrap_or(name), old, value) {
        ("IsExternal" | "FireExit" | "SelfClosing", ..) | (_, Some(Property::Flag(_)), _) => {
            Datum::Flag(flag(name, value)?)
        }
        ("ThermalTransmittance", ..) => Datum::Transmittance(number(name, value)?),
        ("FireRating" | "AcousticRating" | "Reference" | "Mark" | "TypeMark", ..) => {
            Datum::Text(text(name, value)?)
        }
        (_, Some(Property::Length(_)), _) => Datum::Length(length(name, value, unit)?),
        (_, Some(Property::Number(_)), _) => Datum::Number(number(name, value)?),
        (_, None, Value::Number(_)) => Datum::Number(number(name, value)?),
        (_, None, &Value::Flag(flag)) => Datum::Flag(flag),
        _ => Datum::Text(text(name, value)?),
    })
}

/// Whether a property has this value already.
pub(super) fn is_stated(old: Option<&Property>, datum: &Datum) -> bool {
    /// The share by which two spellings of a number may differ.
    const ROUNDING: f64 = 1e-6;
    let Some(old) = old else { return false };
    match datum {
        Datum::Text(text) => old.text().as_ref() == Some(text),
        Datum::Flag(flag) => old.flag() == Some(*flag),
        Datum::Length(new)
        | Datum::Area(new)
        | Datum::Share(new)
        | Datum::Transmittance(new)
        | Datum::Number(new) => old.number().is_some_and(|old| (old - new).abs() <= ROUNDING * new.abs()),
    }
}

/// The values that one element gains and loses.
#[derive(Default)]
pub(super) struct Values {
    pub statements: Vec<Statement>,
    pub cleared: Vec<String>,
}

impl Record {
    pub(super) fn property(&self, name: &str) -> Option<Property> {
        self.ifc.properties(&self.product, &[name]).pop()?
    }
}

impl Pass<'_> {
    pub fn state(&mut self, element: &Element, keys: &Keys, unit: Unit) -> Outcome {
        let Some(record) = element.description.record() else { return Ok(()) };
        let mut values = Values::default();
        let mut changed = Vec::new();
        for (key, value) in keys.iter() {
            let is_blank =
                *value == Value::Unset || value.as_text().is_some_and(|text| text.trim().is_empty());
            let value = Some(value).filter(|_| !is_blank);
            let word = || value.map(|value| text(key, value)).transpose();
            let name = if key == "TypeMark" { KEPT_TYPE_MARK } else { key };
            match key {
                "Mark" => self.log.marks.extend(word()?.map(|mark| (element.key, mark))),
                "TypeMark" => self.log.type_marks.extend(word()?.map(|mark| (element.key, mark))),
                _ => {}
            }
            let old = record.property(name);
            match (key, value) {
                ("Name", _) if word()? == record.product.name => continue,
                ("Name", _) => self.editor.set_text(record.product.id, "Name", word()?.as_deref())?,
                ("Mark", _) if word()? == element.mark() && record.property(KEPT_LABEL).is_none() => continue,
                ("Mark", _) => self.set_mark(record, word()?, &mut values)?,
                (_, None) if old.is_none() => continue,
                (_, None) => values.cleared.push(name.into()),
                (_, Some(value)) => {
                    let datum = datum(name, value, old.as_ref(), unit)?;
                    if is_stated(old.as_ref(), &datum) {
                        continue;
                    }
                    values.statements.push(statement(name, datum));
                }
            }
            changed.push(format!("{key} {}", if is_blank { "taken away" } else { "set" }));
        }
        if !changed.is_empty() {
            self.editor.state(&record.product, &values.statements, &values.cleared)?;
            self.log.did(element, changed.join(", "));
        }
        Ok(())
    }

    /// A mark goes where the element has its old one. A tag that is an exporter's id stays.
    pub fn set_mark(&mut self, record: &Record, mark: Option<String>, values: &mut Values) -> Outcome {
        let product = &record.product;
        let is_tagged =
            record.property("Mark").is_none() && product.tag.as_deref().is_none_or(is_written_by_hand);
        match mark {
            mark if is_tagged => self.editor.set_text(product.id, "Tag", mark.as_deref())?,
            Some(mark) if record.property("Mark").is_some() => {
                values.statements.push(statement("Mark", Datum::Text(mark)))
            }
            Some(mark) => values.statements.push(statement("Jamb_Marks.Mark", Datum::Text(mark))),
            None => values.cleared.push("Mark".into()),
        }
        values.cleared.extend(record.property(KEPT_LABEL).map(|_| KEPT_LABEL.into()));
        Ok(())
    }
}

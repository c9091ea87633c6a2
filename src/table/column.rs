//! The columns of a table, and what each measures.

use super::text::cell;
use crate::Unit;
use serde_json::Value;

/// What the numbers of a column measure.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Quantity {
    /// Text, counts and ratios, which have no unit.
    Plain,
    Length,
    Area,
    Volume,
    Angle,
    UValue,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Column<'a> {
    pub name: &'a str,
    pub quantity: Quantity,
}

impl<'a> Column<'a> {
    pub const fn new(name: &'a str, quantity: Quantity) -> Self {
        Self { name, quantity }
    }

    pub const fn plain(name: &'a str) -> Self {
        Self::new(name, Quantity::Plain)
    }

    pub const fn length(name: &'a str) -> Self {
        Self::new(name, Quantity::Length)
    }

    pub const fn area(name: &'a str) -> Self {
        Self::new(name, Quantity::Area)
    }

    pub fn is_length(self) -> bool {
        self.quantity == Quantity::Length
    }

    /// Its name and its unit, as in `width (mm)`.
    pub fn heading(self, unit: Unit) -> String {
        let name = self.name;
        match self.quantity {
            Quantity::Plain => name.into(),
            Quantity::Length => format!("{name} ({unit})"),
            Quantity::Area => format!("{name} ({}2)", unit.large()),
            Quantity::Volume => format!("{name} ({}3)", unit.large()),
            Quantity::Angle => format!("{name} (deg)"),
            Quantity::UValue => format!("{name} (W/m2K)"),
        }
    }

    /// A value as people read it, with feet as `6'-8"`.
    pub fn readable(self, value: &Value, unit: Unit) -> String {
        if unit != Unit::Foot || !self.is_length() {
            return cell(value);
        }
        let feet =
            |text: &str| text.parse().map_or(text.into(), |feet: f64| unit.drawn(feet * unit.metres()));
        let each =
            |text: &str, between: &str| text.split(between).map(feet).collect::<Vec<_>>().join(between);
        match value {
            Value::Object(counts) => {
                cell(&counts.iter().map(|(size, count)| (each(size, " x "), count.clone())).collect())
            }
            _ => each(&cell(value), " + "),
        }
    }
}

#[cfg(test)]
#[test]
fn only_its_quantity_makes_a_column_a_length() {
    assert_eq!(Column::length("reach").heading(Unit::Inch), "reach (in)");
    assert_eq!(Column::length("reach").readable(&2.5.into(), Unit::Foot), "2'-6\"");
    assert_eq!(Column::plain("width").heading(Unit::Inch), "width");
    assert_eq!(Column::plain("width").readable(&2.5.into(), Unit::Foot), "2.5");
}

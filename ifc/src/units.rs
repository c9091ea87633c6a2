use crate::schema::Class;
use crate::step::{Entity, Step};

/// The file's units, in metres and radians.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Units {
    pub length: f64,
    pub angle: f64,
}

const PREFIXES: [(&str, i32); 16] = [
    ("EXA", 18),
    ("PETA", 15),
    ("TERA", 12),
    ("GIGA", 9),
    ("MEGA", 6),
    ("KILO", 3),
    ("HECTO", 2),
    ("DECA", 1),
    ("DECI", -1),
    ("CENTI", -2),
    ("MILLI", -3),
    ("MICRO", -6),
    ("NANO", -9),
    ("PICO", -12),
    ("FEMTO", -15),
    ("ATTO", -18),
];

impl Units {
    /// The project's units, and a remark if it has no length unit.
    pub fn of(step: &Step) -> (Self, Option<String>) {
        let of_project =
            || step.all(Class::Project).filter_map(|project| project.get("UnitsInContext").found());
        let find = |kind: &str| {
            let units = of_project()
                .chain(step.all(Class::UnitAssignment))
                .flat_map(|assignment| assignment.first().all_found());
            units.filter(|unit| unit.get("UnitType").is(kind)).find_map(|unit| scale(unit, 0))
        };
        let length = find("LENGTHUNIT");
        let remark =
            length.is_none().then(|| "it declares no length unit, so lengths are read as metres".into());
        (Self { length: length.unwrap_or(1.0), angle: find("PLANEANGLEUNIT").unwrap_or(1.0) }, remark)
    }
}

/// The size of a unit in SI units.
pub(crate) fn scale(unit: Entity<'_>, depth: usize) -> Option<f64> {
    match unit.class {
        Class::SIUnit => Some(
            PREFIXES
                .iter()
                .find(|prefix| unit.get("Prefix").is(prefix.0))
                .map_or(1.0, |prefix| 10_f64.powi(prefix.1)),
        ),
        Class::ConversionBasedUnit if depth < 8 => {
            let factor = unit.get("ConversionFactor").found()?;
            let base = factor.get("UnitComponent").found().and_then(|base| scale(base, depth + 1))?;
            Some(factor.get("ValueComponent").as_number()? * base)
                .filter(|scale| scale.is_normal() && *scale > 0.0)
        }
        _ => None,
    }
}

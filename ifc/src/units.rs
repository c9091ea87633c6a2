//! The units of a file, and the projects and libraries in it that have others.

use crate::relations::Link;
use crate::schema::{Class, spelling};
use crate::step::{Entity, Step};
use crate::{Ifc, Product, limits};
use jamb_kernel::Millimetres;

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
        let contexts = || step.all(Class::Project).chain(step.all(Class::ProjectLibrary));
        let find = |kind: &str| {
            let assigned = contexts().filter_map(|context| context.get("UnitsInContext").found());
            assigned.chain(step.all(Class::UnitAssignment)).find_map(|assignment| unit_in(assignment, kind))
        };
        let declared = find("LENGTHUNIT");
        let remark =
            declared.is_none().then(|| "it declares no length unit, so lengths are read as metres".into());
        (Self { length: declared.unwrap_or(1.0), angle: find("PLANEANGLEUNIT").unwrap_or(1.0) }, remark)
    }
}

fn unit_in(assignment: Entity<'_>, kind: &str) -> Option<f64> {
    assignment
        .first()
        .all_found()
        .filter(|unit| unit.get("UnitType").is(kind))
        .find_map(|unit| scale(unit, 0))
}

/// The length unit of a project or library, unless it is `usual`.
fn other_length(context: Entity<'_>, usual: f64) -> Option<f64> {
    /// The share by which two spellings of one unit may differ, as the foot and the survey foot do.
    const SAME: f64 = 1e-5;
    unit_in(context.get("UnitsInContext").found()?, "LENGTHUNIT")
        .filter(|own| (own / usual - 1.0).abs() > SAME)
}

impl Ifc {
    /// The project's unit of area, in square metres.
    #[doc(hidden)]
    pub fn area_unit(&self) -> f64 {
        let assignments =
            self.step.all(Class::Project).filter_map(|project| project.get("UnitsInContext").found());
        let mut units = assignments.flat_map(|assignment| assignment.first().all_found());
        let size = |unit: Entity<'_>| {
            // The prefix belongs to the metre, and is squared with it.
            scale(unit, 0).map(|size| if unit.class == Class::SIUnit { size * size } else { size })
        };
        units.find(|unit| unit.get("UnitType").is("AREAUNIT")).and_then(size).unwrap_or(1.0)
    }

    /// Says so if it or its type belongs to a project or library whose length unit is not the file's.
    pub fn foreign_unit(&self, product: &Product) -> Option<String> {
        self.step.all(Class::Project).chain(self.step.all(Class::ProjectLibrary)).nth(1)?;
        let up = |entity: &Entity<'_>| {
            let links = [Link::Container, Link::Whole, Link::Declarer, Link::Opening, Link::Host];
            links.into_iter().find_map(|link| self.linked(entity.id, link))
        };
        self.owners(product).find_map(|owner| {
            let mut holders = std::iter::successors(Some(owner), up).take(limits::DEPTH);
            let context = holders.find(|holder| holder.get("UnitsInContext").is_set())?;
            Some(format!(
                "{} #{} counts its lengths in units of {}, but all of the file is read in units of {}",
                spelling(context.class_name()),
                context.id,
                Millimetres(other_length(context, self.units.length)?),
                Millimetres(self.units.length)
            ))
        })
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

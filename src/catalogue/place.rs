//! Where a draft's values put it.

use super::draft::Draft;
use super::key::{Extra, Word};
use super::{Field, Problem, Value};
use crate::{Code, Finding, Unit};
use glam::{DAffine3, DVec3};
use jamb_kernel::Placement;

impl Draft {
    /// `doubts` gets what turns a type, which stands nowhere.
    pub fn placement(&self, unit: Unit, doubts: &mut Vec<Finding>) -> Result<Option<Placement>, Problem> {
        let at = |word: Word| self.get(word).map_or(Ok(0.0), |field| field.length(word, unit));
        let origin = [at(Word::X)?, at(Word::Y)?, at(Word::Z)?];
        let angle = self.get(Word::Angle).map_or(Ok(0.0), |field| field.number("Angle"))?;
        let tilt = self.tilt()?;
        if !self.is_type() {
            let upright = Placement::new(origin, angle.to_radians());
            return Ok(tilt.map_or(Some(upright), |tilt| Placement::from_affine(upright.affine() * tilt)));
        }
        let idle = if angle != 0.0 { Some("Angle has") } else { tilt.map(|_| "XAxis and ZAxis have") };
        doubts.extend(
            idle.map(|keys| Finding::new(Code::NoEffect, format_args!("{keys} no effect without X, Y or Z"))),
        );
        Ok(None)
    }

    /// The turn that its `XAxis` and `ZAxis` give, if it has either.
    fn tilt(&self) -> Result<Option<DAffine3>, Problem> {
        /// Unit vectors whose product is less are at right angles: a millimetre across a leaf.
        const SQUARE: f64 = 1e-3;
        let [x_field, z_field] = [Extra::XAxis, Extra::ZAxis].map(|axis| self.extra(axis));
        let Some(given) = x_field.or(z_field) else { return Ok(None) };
        let x = x_field.map_or(Ok(DVec3::X), |field| direction(field, Extra::XAxis))?;
        let z = z_field.map_or(Ok(DVec3::Z), |field| direction(field, Extra::ZAxis))?;
        // An axis that is not given turns as little as it must.
        let x = if x_field.is_none() { x.reject_from(z) } else { x }.normalize_or_zero();
        let z = if z_field.is_none() { z.reject_from(x) } else { z }.normalize_or_zero();
        let tilt = Placement::from_affine(DAffine3::from_cols(x, z.cross(x), z, DVec3::ZERO));
        match tilt.filter(|_| x.dot(z).abs() < SQUARE) {
            Some(tilt) => Ok(Some(tilt.affine())),
            None => Err(given.refuse(Extra::XAxis, "and ZAxis must be at right angles")),
        }
    }
}

fn direction(field: &Field, key: Extra) -> Result<DVec3, Problem> {
    match &field.value {
        Value::List(items) if let [x, y, z] = &items[..] => {
            Ok(DVec3::new(x.number(key)?, y.number(key)?, z.number(key)?))
        }
        _ => Err(field.refuse(key, "must be a direction such as [0, 0, 1]")),
    }
}

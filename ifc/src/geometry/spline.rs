//! B-spline curves and surfaces, rational or not.

use super::path::{Curve, Span};
use crate::Ifc;
use crate::error::Read;
use crate::schema::Class;
use crate::step::{Entity, Value};
use glam::{DVec3, DVec4};

const MAX_DEGREE: usize = 15;

/// The knots of one direction.
pub(super) struct Knots {
    degree: usize,
    values: Vec<f64>,
}

impl Knots {
    /// The knots for `count` control points, from the attributes with these names.
    fn read(owner: Entity<'_>, [degree, multiplicities, knots]: [&str; 3], count: usize) -> Read<Self> {
        let degree = owner.get(degree).number()? as usize;
        if !(1..=MAX_DEGREE).contains(&degree) || count <= degree {
            return Err(owner.fault(format_args!("has the degree {degree} and {count} control points")));
        }
        let (multiplicities, knots) = match owner.class {
            Class::BezierCurve => {
                let last = (count - 1) / degree;
                (0..=last).map(|i| ((degree + usize::from(i == 0 || i == last)) as f64, i as f64)).unzip()
            }
            _ => (owner.get(multiplicities).numbers()?, owner.get(knots).numbers()?),
        };
        let repeated = knots
            .iter()
            .zip(multiplicities)
            .flat_map(|(&knot, times)| std::iter::repeat_n(knot, times as usize));
        let values: Vec<f64> = repeated.take(count + degree + 2).collect();
        if values.len() != count + degree + 1
            || !values.is_sorted()
            || !(values[count] - values[degree]).is_normal()
        {
            return Err(owner.fault("has knots that do not fit its control points"));
        }
        Ok(Self { degree, values })
    }

    pub fn range(&self) -> [f64; 2] {
        [self.values[self.degree], self.values[self.values.len() - 1 - self.degree]]
    }

    /// De Boor's algorithm, on control points in homogeneous coordinates.
    #[inline]
    fn evaluate(&self, at: f64, control: impl Fn(usize) -> DVec4) -> DVec4 {
        // The usual degrees are unrolled, and stay in registers.
        match self.degree {
            2 => self.blend::<3>(2, at, control),
            3 => self.blend::<4>(3, at, control),
            degree => self.blend::<{ MAX_DEGREE + 1 }>(degree, at, control),
        }
    }

    #[inline(always)]
    fn blend<const ROOM: usize>(&self, degree: usize, at: f64, control: impl Fn(usize) -> DVec4) -> DVec4 {
        let (knots, [low, high]) = (&self.values, self.range());
        let at = at.max(low).min(high);
        let span = knots.partition_point(|&knot| knot <= at && knot < high) - 1;
        let mut points = [DVec4::ZERO; ROOM];
        (0..degree + 1).for_each(|j| points[j] = control(span - degree + j));
        for round in 1..degree + 1 {
            for j in (round..degree + 1).rev() {
                let (from, to) = (knots[span - degree + j], knots[span + 1 + j - round]);
                points[j] = points[j - 1].lerp(points[j], (at - from) / (to - from));
            }
        }
        points[degree]
    }

    /// Rising parameters over `range`, between which `sag` is within `tolerance`.
    pub fn stations(
        &self,
        [low, high]: [f64; 2],
        tolerance: f64,
        most: usize,
        sag: impl Fn(f64, f64) -> f64,
    ) -> Vec<f64> {
        let mut breaks: Vec<f64> =
            self.values.iter().copied().filter(|&knot| low < knot && knot < high).chain([high]).collect();
        breaks.dedup();
        let most = (most / breaks.len()).max(1);
        let mut stations = vec![low];
        for to in breaks {
            let from = stations[stations.len() - 1];
            let at = |step: usize, steps: usize| {
                if step == steps { to } else { from + (to - from) * step as f64 / steps as f64 }
            };
            let fits = |&steps: &usize| {
                steps >= most
                    || (0..steps).all(|step| !(sag(at(step, steps), at(step + 1, steps)) > tolerance))
            };
            let steps =
                std::iter::successors(Some(1), |steps| Some(steps + 1 + steps / 3)).find(fits).unwrap_or(1);
            stations.extend((1..=steps).map(|step| at(step, steps)));
        }
        stations
    }
}

/// How far a curve strays from its chord between two parameters.
pub(super) fn sag(curve: impl Fn(f64) -> DVec3, from: f64, to: f64) -> f64 {
    let chord = [curve(from), curve(to)];
    [0.25, 0.5, 0.75]
        .into_iter()
        .map(|share| super::path::nearest_on(&chord, curve(from + (to - from) * share)).1)
        .fold(0.0, f64::max)
        .sqrt()
}

fn homogeneous(
    ifc: &Ifc,
    points: Value<'_>,
    weights: impl Iterator<Item = Read<f64>>,
    out: &mut Vec<DVec4>,
) -> Read<()> {
    for (point, weight) in points.items().zip(weights.chain(std::iter::repeat(Ok(1.0)))) {
        let weight = Some(weight?)
            .filter(|weight| (1e-12..1e12).contains(weight))
            .ok_or_else(|| points.fault("a point with no weight above zero"))?;
        out.push(ifc.point(point)?.extend(1.0) * weight);
    }
    Ok(())
}

pub(super) struct Spline {
    knots: Knots,
    pub points: Vec<DVec4>,
}

impl Spline {
    pub fn read(ifc: &Ifc, curve: Entity<'_>) -> Read<Self> {
        let mut points = Vec::new();
        homogeneous(
            ifc,
            curve.get("ControlPointsList"),
            curve.get("WeightsData").items().map(|weight| weight.number()),
            &mut points,
        )?;
        Ok(Self {
            knots: Knots::read(curve, ["Degree", "KnotMultiplicities", "Knots"], points.len())?,
            points,
        })
    }

    /// The curve from one parameter to the other, or all of it.
    pub fn sampled(&self, trims: Option<[f64; 2]>, tolerance: f64) -> Curve {
        let at = |parameter: f64| self.knots.evaluate(parameter, |index| self.points[index]).project();
        let [low, high] = self.knots.range();
        let [from, to] = trims.map_or([low, high], |trims| trims.map(|trim| trim.clamp(low, high)));
        let stations =
            self.knots.stations([from.min(to), from.max(to)], tolerance, 2048, |from, to| sag(at, from, to));
        let points: Vec<DVec3> = stations.into_iter().map(at).collect();
        let curve = if self.knots.degree == 1 {
            Curve::polyline(&points)
        } else {
            Curve(vec![Span::Sampled(points)])
        };
        if from > to { curve.reversed() } else { curve }
    }
}

pub(super) struct Patch {
    pub knots: [Knots; 2],
    /// Row by row, one row for each control point along u.
    pub points: Vec<DVec4>,
    columns: usize,
}

impl Patch {
    pub fn read(ifc: &Ifc, surface: Entity<'_>) -> Read<Self> {
        let (mut points, mut rows) = (Vec::new(), 0);
        // From ifcXML the weights come as one flat list.
        let mut weights =
            surface.get("WeightsData").items().flat_map(Value::items).map(|weight| weight.number());
        let list = surface.get("ControlPointsList");
        if list.items().next().is_some_and(|row| !row.is_list()) {
            homogeneous(ifc, list, weights, &mut points)?;
            rows = (surface.get("UMultiplicities").numbers()?.iter().sum::<f64>()
                - surface.get("UDegree").number()?
                - 1.0) as usize;
        } else {
            for row in list.items() {
                homogeneous(ifc, row, weights.by_ref(), &mut points)?;
                rows += 1;
            }
        }
        let columns = points.len() / rows.max(1);
        let knots = [
            Knots::read(surface, ["UDegree", "UMultiplicities", "UKnots"], rows)?,
            Knots::read(surface, ["VDegree", "VMultiplicities", "VKnots"], columns)?,
        ];
        if rows * columns == points.len() {
            Ok(Self { knots, points, columns })
        } else {
            Err(surface.fault("has rows of control points that differ in length"))
        }
    }

    pub fn at(&self, u: f64, v: f64) -> DVec3 {
        self.knots[0]
            .evaluate(u, |row| self.knots[1].evaluate(v, |column| self.points[row * self.columns + column]))
            .project()
    }
}

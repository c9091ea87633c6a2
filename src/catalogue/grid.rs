//! Outlines and grids.

use super::keyed::unknown_key;
use super::{Field, Problem, Value};
use crate::Unit;
use glam::dvec2;
use jamb_kernel::{Cell, Contour, Parameter, Segment, Spec, UnknownName};

jamb_kernel::named! {
    /// The keys of a cell that are no parameters.
    CellKey {
        Across = "across",
        Up = "up",
        Fill = "fill",
        Length = "length",
        Share = "share",
        Bar = "bar",
        Repeat = "repeat",
    }
}

jamb_kernel::named! {
    /// The fills that are no operations.
    Plain {
        Glazing = "glazing" | "glass",
        Panel = "panel",
        Empty = "empty",
    }
}

/// With a preset outline, or with its corners.
pub(super) fn outlined(spec: Spec, field: &Field, unit: Unit) -> Result<Spec, Problem> {
    match field.value {
        Value::List(_) => Ok(spec.with_contour(contour(field, "Outline", ["x", "z"], unit)?)),
        _ => Ok(spec.with_outline(field.word("Outline")?)),
    }
}

/// From corners on two `axes`. A third number bends the side that leaves a corner into an arc of that many degrees.
pub(super) fn contour(field: &Field, name: &str, [x, z]: [&str; 2], unit: Unit) -> Result<Contour, Problem> {
    let Value::List(corners) = &field.value else {
        return Err(field.refuse(name, "must be a list of corners"));
    };
    let corner = |corner: &Field| match &corner.value {
        Value::List(numbers) if matches!(numbers.len(), 2 | 3) => {
            let degrees = numbers.get(2).map_or(Ok(0.0), |angle| angle.number("the angle"))?;
            let degrees = Some(degrees)
                .filter(|degrees| degrees.abs() < 359.0)
                .ok_or_else(|| corner.refuse("the angle", "must be less than a whole turn"))?;
            Ok((
                dvec2(numbers[0].length(x, unit)?, numbers[1].length(z, unit)?),
                (degrees.to_radians() / 4.0).tan(),
            ))
        }
        _ => Err(corner.refuse(
            format_args!("a corner of the {}", name.to_lowercase()),
            format_args!("must be [{x}, {z}] or [{x}, {z}, degrees]"),
        )),
    };
    let corners = corners.iter().map(corner).collect::<Result<Vec<_>, _>>()?;
    let contour = Contour::new(
        corners
            .iter()
            .zip(corners.iter().cycle().skip(1))
            .map(|(from, to)| Segment::bulged(from.0, to.0, from.1)),
    );
    if contour.segments().len() < 2 {
        return Err(field.refuse(name, "encloses nothing"));
    }
    Ok(contour)
}

fn fill(field: &Field) -> Result<Cell, Problem> {
    let name = field.text();
    let plain = |plain: Plain| match plain {
        Plain::Glazing => Cell::glazing(),
        Plain::Panel => Cell::panel(),
        Plain::Empty => Cell::empty(),
    };
    let readings: [Result<Cell, UnknownName>; 4] = [
        name.parse().map(plain),
        name.parse().map(Cell::sash),
        name.parse().map(Cell::leaves),
        name.parse().map(Cell::covering),
    ];
    readings.iter().flatten().next().cloned().ok_or_else(|| {
        let valid = readings.iter().filter_map(|reading| reading.as_ref().err()).flat_map(UnknownName::valid);
        field.refuse("the fill", super::text::not_known(&name, &valid.copied().collect::<Vec<_>>()))
    })
}

pub(super) fn cell(field: &Field, unit: Unit) -> Result<Cell, Problem> {
    repeated(field, unit).map(|repeated| repeated.0)
}

/// A cell, and how often it stands in its row.
fn repeated(field: &Field, unit: Unit) -> Result<(Cell, usize), Problem> {
    let Value::Table(table) = &field.value else { return Ok((fill(field)?, 1)) };
    let cells = |row: &Field| match &row.value {
        Value::List(cells) => {
            let cells = cells.iter().map(|cell| repeated(cell, unit)).collect::<Result<Vec<_>, _>>()?;
            let size: usize = cells.iter().map(|(cell, count)| cell.count() * count).sum();
            if size > 1000 {
                Err(row.refuse("the grid", "has more than the limit of 100 cells"))
            } else {
                Ok(cells.into_iter().flat_map(|(cell, count)| vec![cell; count]))
            }
        }
        _ => Err(row.refuse("across or up", "must be a list of cells")),
    };
    let content = |(name, field): &(String, Field)| match name.parse() {
        Ok(CellKey::Across) => Some(cells(field).map(Cell::across)),
        Ok(CellKey::Up) => Some(cells(field).map(Cell::up)),
        Ok(CellKey::Fill) => Some(fill(field)),
        _ => None,
    };
    let mut contents = table.iter().filter_map(content);
    let (Some(cell), None) = (contents.next(), contents.next()) else {
        return Err(field.refuse("a cell", "must have one of across, up and fill"));
    };
    table.iter().try_fold((cell?, 1), |(cell, count), (name, field)| match name.parse::<CellKey>() {
        Ok(CellKey::Length) => Ok((cell.with_length(field.length(name, unit)?), count)),
        Ok(CellKey::Share) => Ok((cell.with_share(field.number(name)?), count)),
        Ok(CellKey::Bar) => Ok((cell.with_bar(field.length(name, unit)?), count)),
        Ok(CellKey::Repeat) => {
            Ok((cell, field.value_of(Parameter::GlazingRows, unit)?.clamp(0.0, 1e4) as usize))
        }
        Ok(_) => Ok((cell, count)),
        Err(key) => {
            let parameter: Parameter =
                name.parse().map_err(|parameter| unknown_key(name, field, key.nearer(&parameter)))?;
            Ok((cell.with(parameter, field.value_of(parameter, unit)?), count))
        }
    })
}

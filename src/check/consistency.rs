//! Data that contradicts itself.

use crate::element::Built;
use crate::load::{LEAST_SIZE, Record, Setting};
use crate::measure::{Triangle, View};
use crate::{Code, Element, Finding};
use glam::{DVec2, DVec3, dvec2};
use jamb_ifc::Body;
use jamb_kernel::{Measure, Millimetres, Parameter, Role, Spec};

/// How far parameters may be from the body: if they take precedence, and if they only inform.
const BINDING: f64 = 0.05;
const INFORMING: f64 = 0.25;
/// How much an opening may be smaller than its element, and larger, for fitting.
const OPENING: [f64; 2] = [0.035, 0.085];
/// How far from its wall an element may be, as a sliding door is.
const OFF_WALL: f64 = 0.08;

impl Element {
    /// Its layout from its parameters and its explicit body, whichever it is built from.
    pub(crate) fn both_sources(&self) -> (Option<Built>, Option<Body>, Option<Finding>) {
        let Some(record) = self.record.as_ref().filter(|_| !self.has_failed()) else {
            return (self.built.clone(), None, None);
        };
        let body = self.body.clone().or_else(|| record.body().ok()?);
        if self.built.is_some() || !record.ifc.spec(&record.product).is_ok_and(|spec| spec.has_dimensions()) {
            return (self.built.clone(), body, None);
        }
        let Ok(attempt) = record.attempt(body.as_ref()) else { return (None, body, None) };
        let built = attempt
            .built
            .filter(|_| attempt.error.is_none())
            .map(|(built, _)| Built { mesh: built.layout.mesh().into(), ..built });
        (built, body, attempt.error.map(|error| Finding::new(Code::Unbuildable, error)))
    }
}

pub(super) fn of(element: &Element) -> Vec<Finding> {
    let Some(record) = element.record.as_ref().filter(|_| !element.has_failed()) else { return Vec::new() };
    let (built, body, unbuildable) = element.both_sources();
    if let Some(problem) = record.ifc.spec(&record.product).ok().and_then(|spec| wrong_unit(&spec, record)) {
        return vec![Finding::new(Code::WrongUnit, problem)];
    }
    let mut findings = Vec::from_iter(unbuildable);
    if let (Some(built), Some(body)) = (&built, &body) {
        let (distance, allowed) = (
            distance(built, body),
            if record.product.precedence == Some(true) { BINDING } else { INFORMING },
        );
        let is_comparable = built.spec.has_dimensions() && !element.operation.is_user_defined();
        let message = || {
            format!(
                "its parameters put it up to {} from its explicit body",
                Millimetres((distance * 1e3).round() / 1e3)
            )
        };
        findings.extend(
            (is_comparable && distance > allowed).then(|| Finding::new(Code::ParametersDiffer, message())),
        );
    }
    let measured = body
        .as_ref()
        .filter(|_| element.built.is_some())
        .and_then(|body| Setting::find(record, Some(body), false));
    if let Some(setting) = measured.as_ref().or(element.setting()) {
        let view =
            body.map(|body| View::of(&body.shape.mesh, &(setting.frame.affine().inverse() * body.transform)));
        findings
            .extend(sizes(record, setting, view.as_ref()).into_iter().chain(outside_wall(element, record)));
    }
    findings
}

fn wrong_unit(spec: &Spec, record: &Record) -> Option<String> {
    let sizes = [Parameter::OverallWidth, Parameter::OverallHeight]
        .into_iter()
        .zip(record.product.size)
        .filter_map(|(parameter, size)| Some((parameter, size?)));
    let wrong_sizes = sizes.filter(|(_, size)| !(LEAST_SIZE..60.0).contains(size));
    let values = spec.values().chain(spec.panels().iter().flat_map(|panel| panel.values()));
    let wrong_values = values.filter(|(parameter, value)| {
        parameter.measure() == Measure::Length && *value > 1e-9 && !(5e-4..5.0).contains(value)
    });
    let (parameter, value) = wrong_sizes.chain(wrong_values).next()?;
    let (written, meant) = (
        jamb_export::Decimal(value / record.ifc.unit(), 6),
        if value < 1.0 { "metres" } else { "millimetres" },
    );
    Some(format!(
        "{parameter} is written as {written}, which in this file is {}; it seems to be in {meant}",
        Millimetres(value)
    ))
}

fn sizes(record: &Record, setting: &Setting, body: Option<&View>) -> Option<Finding> {
    let stated = dvec2(record.product.size[0]?, record.product.size[1]?);
    let words = |size: DVec2| {
        format!(
            "{} by {}",
            Millimetres((size.x * 1e3).round() / 1e3),
            Millimetres((size.y * 1e3).round() / 1e3)
        )
    };
    let opening = setting
        .opening
        .map(|opening| opening.size())
        .filter(|_| setting.is_upright() && !record.ifc.shares_opening(&record.product));
    // A stated size may count trim that laps the wall, or leave out a box frame that fills the opening.
    let [least, most] =
        body.map_or([DVec2::INFINITY, DVec2::ZERO], |body| [body.core().size(), body.face().size()]);
    let fits = |size: DVec2| {
        let (least, most) =
            (size.min(least.max(size - 0.2)) - OPENING[0], size.max(most.min(size + 0.6)) + OPENING[1]);
        opening.is_none_or(|opening| opening.cmpge(least).all() && opening.cmple(most).all())
    };
    if setting.remarks.is_swapped && setting.is_upright() || !fits(stated) && fits(dvec2(stated.y, stated.x))
    {
        return Some(Finding::new(
            Code::SizeSwapped,
            format_args!(
                "it is stated as {}, but measures {}",
                words(stated),
                words(opening.unwrap_or(setting.size()))
            ),
        ));
    }
    opening.filter(|_| !fits(stated)).map(|opening| {
        Finding::new(
            Code::SizeDiffersFromOpening,
            format_args!("it is {}, and its opening {}", words(stated), words(opening)),
        )
    })
}

fn outside_wall(element: &Element, record: &Record) -> Option<Finding> {
    let (setting, [low, high], host) =
        (element.setting()?, element.view()?.bounds(), record.ifc.host(&record.product)?);
    let wall = record.ifc.world_body(host, true).ok()??;
    let [least, most] =
        View::of(&wall.shape.mesh, &(setting.frame.affine().inverse() * wall.transform)).bounds();
    let across = setting.wall.map_or(0.0, |[near, far]| (near - high.y).max(low.y - far));
    let gap = (least - high).max(low - most).max_element().max(across);
    let message = || {
        format!(
            "it stands {} clear of its host {:?}",
            Millimetres((gap * 1e3).round() / 1e3),
            record.ifc.name_of(host)
        )
    };
    (gap > OFF_WALL).then(|| Finding::new(Code::OutsideWall, message()))
}

/// How far the lining, leaves and sashes stand from the body, or the body's extent from theirs.
/// Handles and sills that only the body has do not count.
fn distance(built: &Built, body: &Body) -> f64 {
    let view = View::of(&body.shape.mesh, &(built.placement.affine().inverse() * body.transform));
    let parts =
        built.mesh.parts().iter().filter(|part| matches!(part.role, Role::Lining | Role::Leaf | Role::Sash));
    let corners = parts
        .flat_map(|part| part.vertices.clone().step_by(part.vertices.len() / 12 + 1))
        .map(|index| built.mesh.point(index));
    let nearest = |point: DVec3| {
        view.triangles
            .iter()
            .map(|triangle| squared_distance(triangle, point))
            .fold(f64::INFINITY, f64::min)
            .sqrt()
    };
    let (core, size) = (view.core(), dvec2(built.layout.width(), built.layout.height()));
    corners.map(nearest).fold(core.min.abs().max((core.max - size).abs()).max_element() - 0.1, f64::max)
}

fn squared_distance(triangle: &Triangle, point: DVec3) -> f64 {
    let normal = (triangle[1] - triangle[0]).cross(triangle[2] - triangle[0]);
    let sides = [0, 1, 2].map(|i| (triangle[(i + 1) % 3] - triangle[i], point - triangle[i]));
    if sides.iter().all(|(side, to)| side.cross(*to).dot(normal) > 0.0) {
        return sides[0].1.dot(normal).powi(2) / normal.length_squared();
    }
    sides
        .iter()
        .map(|&(side, to)| {
            (to - side * (to.dot(side) / side.length_squared().max(1e-30)).clamp(0.0, 1.0)).length_squared()
        })
        .fold(f64::INFINITY, f64::min)
}

//! A change and its inverse give a real element back, and a schedule that is applied twice changes nothing more.

use super::every_file;
use jamb::kernel::glam::DVec3;
use jamb::{Change, Changes, Edited, Element, Error, Flip, Model, Options, Unit};
use rayon::prelude::*;
use std::collections::HashSet;

/// How far a point may be from where it was, in metres.
const RESTORED: f64 = 1e-4;

/// The first element of each of some types.
fn samples(model: &Model) -> Vec<&Element> {
    let most = std::env::var("JAMB_SAMPLES").map_or(4, |count| count.parse().unwrap());
    let mut seen = HashSet::new();
    let shaped = model
        .elements()
        .iter()
        .filter(|own| !own.is_type() && own.shape().is_some() && own.placement().is_some());
    let types: Vec<&Element> = shaped
        .filter(|own| seen.insert((own.type_name(), own.shape().unwrap().0.triangles().len())))
        .collect();
    types.iter().copied().step_by(types.len().div_ceil(most).max(1)).collect()
}

/// The model of one element of an edited file.
fn reopened(edited: &Edited, element: &Element) -> Model {
    let mut bytes = Vec::new();
    edited.write(&mut bytes).unwrap();
    Model::from_bytes("edited", bytes, &Options::default().with_only([element.global_id()])).unwrap()
}

fn distance_to([a, b, c]: [DVec3; 3], point: DVec3) -> f64 {
    let normal = (b - a).cross(c - a);
    let sides = [[a, b], [b, c], [c, a]];
    if sides.iter().all(|[from, to]| (to - from).cross(point - from).dot(normal) > 0.0) {
        return (point - a).dot(normal.normalize()).abs();
    }
    let to_side = |[from, to]: [DVec3; 2]| {
        let share = (point - from).dot(to - from) / (to - from).length_squared().max(1e-30);
        point.distance(from.lerp(to, share.clamp(0.0, 1.0)))
    };
    sides.map(to_side).into_iter().fold(f64::INFINITY, f64::min)
}

/// How far the corners of one element are from the surface of the other, at most.
fn stray(from: &Element, to: &Element) -> f64 {
    let [from, to] = [from, to].map(|element| element.mesh(0.0).unwrap());
    let cell = |point: DVec3| (point / 1e-5).round().as_i64vec3();
    let corners: HashSet<_> = to.points().map(cell).collect();
    let to_surface = |point: DVec3| {
        let distances =
            to.triangles().iter().map(|own| distance_to(own.map(|corner| to.point(corner)), point));
        distances.fold(f64::INFINITY, f64::min)
    };
    from.points().filter(|&point| !corners.contains(&cell(point))).map(to_surface).fold(0.0, f64::max)
}

/// What differs after two changes. The first may be refused.
fn round_trip(model: &Model, element: &Element, [there, back]: [Change; 2]) -> Option<Result<(), String>> {
    let edit = |model: &Model, change: Change| -> Result<Model, Error> {
        Ok(reopened(&model.edit(&Changes::new().with_unit(Unit::Metre).with(change))?, element))
    };
    let changed = edit(model, there).ok()?;
    // An opening that stuck out of its wall may not do so again.
    let restored = Some(edit(&changed, back).map_err(|error| error.to_string()));
    let restored =
        restored.filter(|own| !own.as_ref().is_err_and(|cause| cause.contains("would reach outside")))?;
    Some(restored.and_then(|restored| {
        let again = restored.elements().iter().find(|own| own.id() == element.id()).unwrap();
        let [old, new] = [element, again].map(|own| own.plan().swings);
        let swings =
            old.iter().zip(&new).map(|(a, b)| a.hinge.distance(b.hinge).max(a.open.distance(b.open)));
        let furthest = swings.fold(stray(element, again).max(stray(again, element)), f64::max);
        match furthest <= RESTORED && old.len() == new.len() && again.operation() == element.operation() {
            true => Ok(()),
            false => Err(format!("{:.2} mm off", furthest * 1e3)),
        }
    }))
}

#[test]
#[ignore = "needs the corpus"]
fn flipping_twice_or_resizing_there_and_back_restores_the_shape() {
    let of_file = |path: &std::path::PathBuf| {
        let model = Model::open(path, &Options::default()).unwrap();
        let mut outcomes = Vec::new();
        for element in samples(&model) {
            let change = || Change::of([element.global_id()]);
            let flips =
                Flip::ALL.iter().map(|&flip| (flip.to_string(), [change().flip(flip), change().flip(flip)]));
            let sizes = ["Width", "Height"].into_iter().zip(element.size()).flat_map(|(key, size)| {
                let trip = move |by: f64| Some([size? + by, size?].map(|size| change().set(key, size)));
                [0.1, -0.05].into_iter().filter_map(move |by| Some((format!("{key} {by}"), trip(by)?)))
            });
            for (name, changes) in flips.chain(sizes) {
                let named = |miss: String| {
                    format!("{}: {element}: {name}: {miss}", path.file_name().unwrap().display())
                };
                outcomes.extend(round_trip(&model, element, changes).map(|outcome| outcome.map_err(named)));
            }
        }
        outcomes
    };
    let outcomes: Vec<_> = every_file().par_iter().flat_map(of_file).collect();
    let misses: Vec<String> = outcomes.iter().filter_map(|outcome| outcome.clone().err()).collect();
    assert!(
        outcomes.len() > 1000 && misses.is_empty(),
        "{} of {}:\n{}",
        misses.len(),
        outcomes.len(),
        misses.join("\n")
    );
}

fn csv_of(model: &Model) -> Vec<Vec<String>> {
    let mut bytes = Vec::new();
    model.schedule().with_unit(Unit::Millimetre).write_csv(&mut bytes).unwrap();
    let mut reader = csv::ReaderBuilder::new().has_headers(false).from_reader(&bytes[..]);
    reader.records().map(|row| row.unwrap().iter().map(Into::into).collect()).collect()
}

fn apply(model: &Model, rows: &[Vec<String>]) -> Result<Edited, Error> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    rows.iter().for_each(|row| writer.write_record(row).unwrap());
    model.edit(&Changes::from_bytes("edited.csv", &writer.into_inner().unwrap(), &Options::default())?)
}

fn bytes_of(edited: &Edited) -> Vec<u8> {
    let mut bytes = Vec::new();
    edited.write(&mut bytes).unwrap();
    bytes
}

#[test]
#[ignore = "needs the corpus"]
fn a_schedule_changes_only_what_was_edited_and_only_once() {
    let applied = every_file().into_par_iter().filter(|path| {
        let model = Model::open(path, &Options::default()).unwrap();
        if model.edit(&Changes::new()).is_err() || samples(&model).is_empty() {
            return false;
        }
        let mut rows = csv_of(&model);
        let untouched = apply(&model, &rows).unwrap();
        assert_eq!((untouched.actions(), untouched.notes()), (&[][..], &[][..]), "{path:?}");
        let column = |name: &str| rows[0].iter().position(|heading| heading == name).unwrap();
        let [width, hand, rating, label] = ["width (mm)", "hand", "fire_rating", "label"].map(column);
        rows[1][rating] = "EI 45".into();
        rows[1][label] = "X1".into();
        if let Some(door) = rows.iter_mut().find(|row| row[hand] == "left") {
            door[hand] = "right".into();
        }
        let mut narrower = rows.clone();
        narrower[1][width] =
            rows[1][width].parse::<f64>().map_or(String::new(), |width| (width - 40.0).to_string());
        let tried = [narrower, rows].into_iter().find_map(|rows| Some((apply(&model, &rows).ok()?, rows)));
        let Some((once, rows)) = tried else { return false };
        let twice = apply(once.model().unwrap(), &rows).unwrap();
        assert!(!once.actions().is_empty() && twice.actions().is_empty(), "{path:?}: {:?}", twice.actions());
        assert!(bytes_of(&once) == bytes_of(&twice), "{path:?}");
        true
    });
    assert!(applied.count() > 80);
}

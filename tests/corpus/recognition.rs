//! How much of real bodies is recognised. Run with `--nocapture`, it prints the manual's figures.

use super::{Tally, assert_published, auto, element, every_file, folder, types_of_bodies};
use jamb::kernel::glam::{DVec3, Vec3Swizzles};
use jamb::kernel::{Kind, Mesh, Operation, Preference, Role, Source};
use jamb::{Element, Model, Options};

/// The triangles of its parts in its own frame, with their roles.
fn triangles(element: &Element, open: f64) -> Vec<(Role, [DVec3; 3])> {
    let mesh: Mesh =
        element.parts(open).unwrap().0.transformed(&element.placement().unwrap().affine().inverse());
    let of_parts =
        mesh.parts().iter().flat_map(|part| mesh.triangles_of(part).iter().map(|own| (part.role, own)));
    of_parts.map(|(role, own)| (role, own.map(|corner| mesh.point(corner)))).collect()
}

/// The widest run of millimetres that nothing but handles covers at this height, in the opened mesh.
fn gap(door: &Element, z: f64) -> f64 {
    let mut is_free = vec![true; (door.size()[0].unwrap() * 1e3).round() as usize];
    let is_volume =
        |role: Role, corners: &[DVec3; 3]| role == Role::Body && corners.iter().any(|at| at.y.abs() > 0.3);
    let all = triangles(door, 1.0);
    let has_volume = all.iter().any(|(role, corners)| is_volume(*role, corners));
    for (_, [a, b, c]) in
        all.into_iter().filter(|(role, _)| *role != Role::Handle && !(has_volume && *role == Role::Body))
    {
        let crossing = |(p, q): (DVec3, DVec3)| {
            ((p.z > z) != (q.z > z)).then(|| p.x + (q.x - p.x) * (z - p.z) / (q.z - p.z))
        };
        if let [from, to] = [(a, b), (b, c), (c, a)].into_iter().filter_map(crossing).collect::<Vec<_>>()[..]
        {
            let cells =
                (from.min(to) * 1e3) as usize..((from.max(to) * 1e3 + 1.0) as usize).min(is_free.len());
            is_free.get_mut(cells).into_iter().flatten().for_each(|cell| *cell = false);
        }
    }
    is_free.split(|free| !free).map(<[bool]>::len).max().unwrap() as f64 / 1e3
}

/// Whether its clear width is the gap in its opened mesh, and no leaf or glass is left in that.
fn opens_whole(door: &Element) -> Option<bool> {
    let (width, height) =
        door.quantities().clear_width.value().zip(door.quantities().clear_height.value())?;
    let gaps = [0.21, 0.37, 0.67].map(|share| gap(door, share * height));
    let is_whole = triangles(door, 1.0).len() >= door.mesh(0.0).unwrap().triangles().len();
    Some(is_whole && gaps.iter().all(|gap| (gap - width).abs() <= 0.015))
}

fn fits(body: &Element, fitted: &Element) -> bool {
    let [a, b] = [body, fitted].map(Element::quantities);
    let lengths = |own: &jamb::Measures| {
        let leaves = own.leaf_widths.as_ref().value().into_iter().flatten().copied();
        let mut leaves: Vec<f64> = leaves.collect();
        leaves.sort_by(f64::total_cmp);
        [own.width, own.height].iter().filter_map(|size| size.value()).chain(leaves).collect::<Vec<_>>()
    };
    let [glass, built] = [a, b].map(|own| own.glass_area.value().unwrap_or(0.0));
    let is_near = lengths(a).iter().zip(lengths(b)).all(|(a, b)| (a - b).abs() <= 0.0051)
        && a.clear_width.value().zip(b.clear_width.value()).is_none_or(|(a, b)| (a - b).abs() <= 0.0051)
        && (glass - built).abs() <= 0.0301 * glass;
    assert!(fitted.source() != Source::Fitted || is_near, "{body}: {a:?} {b:?}");
    fitted.source() == Source::Fitted
}

fn open(path: &std::path::Path, source: Preference) -> Model {
    let mut options = Options::default();
    options.source = source;
    Model::open(path, &options).unwrap()
}

#[test]
#[ignore = "needs the corpus"]
fn clear_widths_are_the_gaps_in_opened_meshes() {
    let mut tally = Tally::default();
    for path in every_file() {
        let model = open(&path, Preference::Auto);
        let swings =
            |door: &Element| matches!(door.operation(), Operation::Door(operation) if operation.swings());
        for (_, door) in types_of_bodies(&model).filter(|(_, door)| swings(door)) {
            tally.add(opens_whole(door), || format!("{}: {door}", path.display()));
        }
    }
    tally.assert_published("clear width of doors that swing");
}

#[test]
#[ignore = "needs the corpus"]
fn fits_keep_the_figures_of_their_bodies() {
    let (mut all, mut fitted, mut misses) = ([0; 2], [0; 2], Vec::new());
    for path in every_file() {
        let [bodies, fits_of_them] = [Preference::Auto, Preference::Fitted].map(|source| open(&path, source));
        for (index, body) in types_of_bodies(&bodies) {
            let is_fitted = fits(body, &fits_of_them.elements()[index]);
            all[body.kind() as usize] += 1;
            fitted[body.kind() as usize] += usize::from(is_fitted);
            misses.extend(body.fit().err().map(|misfit| format!("{}: {body}: {misfit}", path.display())));
        }
    }
    assert_published(
        &format!("{} of {} door types and {} of {} window types", fitted[0], all[0], fitted[1], all[1]),
        &misses,
    );
}

#[test]
#[ignore = "needs the corpus"]
fn a_door_on_three_tracks_stacks_two_leaves() {
    let model = auto("archicad20-fzk-haus.ifc");
    let door = model.elements().iter().find(|door| door.name() == Some("Terrassentuer")).unwrap();
    assert!((door.quantities().clear_width.value().unwrap() - 1.24).abs() < 1e-4);
    assert_eq!(door.fit().unwrap().spec.choice(jamb::kernel::Choice::Slides).unwrap().len(), 3);
}

#[test]
#[ignore = "needs the corpus"]
fn the_doors_of_an_office_open_on_the_hinges_of_their_plan() {
    let model = auto("revit2011-office-a.ifc");
    for door in model.elements().iter().filter(|door| door.kind() == Kind::Door) {
        let (swings, (open, _)) = (door.plan().swings, door.parts(1.0).unwrap());
        let leaves =
            open.parts().iter().filter(|part| part.role == Role::Leaf).flat_map(|part| part.vertices.clone());
        let corners: Vec<_> = leaves.map(|vertex| open.point(vertex).xy()).collect();
        let reaches = |point| corners.iter().any(|corner| corner.distance(point) < 0.06);
        assert!(
            !swings.is_empty() && swings.iter().all(|swing| reaches(swing.hinge) && reaches(swing.open)),
            "{door}"
        );
    }
}

#[test]
#[ignore = "needs the corpus"]
fn known_leaves_and_glass_are_measured() {
    let more = |name: &str| open(&folder().join("more/files").join(name), Preference::Auto);
    let (rooftop, wooden) = (more("archicad20-rooftop4.ifc"), more("revit2020-wooden-windows.ifc"));
    let leaves = |id: u64| element(&rooftop, id).quantities().leaf_widths.clone().value().unwrap();
    assert!(matches!(leaves(60724)[..], [width] if (width - 1.61).abs() < 0.001) && leaves(67836).len() == 1);
    for (id, area) in [(7893, 1.220), (10790, 1.156)] {
        assert!(
            (element(&wooden, id).quantities().glass_area.value().unwrap() - area).abs() < 0.001,
            "#{id}"
        );
    }
}

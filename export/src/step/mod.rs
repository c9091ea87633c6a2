//! STEP (AP214) assemblies, in millimetres.
//!
//! The model holds a product for each element, and each element holds a product for each part.
//! Elements of one shape share their parts.

mod exact;

use crate::solid::{Numbered, Solid};
use crate::{Item, Scene};
use glam::{DAffine3, DVec3};
use jamb_kernel::{Appearance, Mesh, MeshPart, Placement, step_real, step_string};
use jamb_profiles::Welder;
use rustc_hash::FxHashMap;
use std::fmt::{Arguments, Display};
use std::io::{self, Write};

const MILLIMETRES: f64 = 1000.0;
/// A map that changes lengths by less than this share counts as rigid: a micrometre across a leaf.
const RIGID: f64 = 1e-6;
/// What encloses less, in cubic metres, is a sheet with two sides.
const LEAST_VOLUME: f64 = 1e-12;

const PREAMBLE: &str = "FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));
ENDSEC;
DATA;
#1=APPLICATION_CONTEXT('core data for automotive mechanical design processes');
#2=APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,#1);
#3=PRODUCT_CONTEXT('',#1,'mechanical');
#4=PRODUCT_DEFINITION_CONTEXT('part definition',#1,'design');
#5=(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.));
#6=(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.));
#7=(NAMED_UNIT(*) SI_UNIT($,.STERADIAN.) SOLID_ANGLE_UNIT());
#8=UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(1.E-04),#5,'distance_accuracy_value','');";
const PREAMBLE_RECORDS: usize = 8;

/// A product: its definition, its shape, and the axes in that shape.
#[derive(Clone, Copy)]
struct Product {
    definition: usize,
    shape: usize,
    axes: usize,
}

/// A mesh, and how it is scaled or mirrored.
type ShapeKey = (*const Mesh, [i64; 9]);

struct Writer<'a> {
    out: &'a mut dyn Write,
    last: usize,
    /// The parts of each shape.
    shapes: FxHashMap<ShapeKey, Vec<(String, Product)>>,
}

fn list<T: Display>(prefix: &str, items: impl IntoIterator<Item = T>) -> String {
    items.into_iter().map(|item| format!("{prefix}{item}")).collect::<Vec<_>>().join(",")
}

/// A name as a string, cut to the length of IFC's labels. Readers give up on the whole file at a much longer one.
fn label(name: &str) -> String {
    const LETTERS: usize = 255;
    step_string(&name.chars().take(LETTERS).collect::<String>())
}

fn reals(vector: DVec3, decimals: usize) -> String {
    list("", vector.to_array().map(|value| step_real(value, decimals)))
}

/// What `pose` does to points after `frame` has moved them.
fn in_frame(pose: &DAffine3, frame: &DAffine3) -> DAffine3 {
    if *pose == DAffine3::IDENTITY { *pose } else { *frame * *pose * frame.inverse() }
}

fn is_rigid(map: &DAffine3) -> bool {
    (map.matrix3.transpose() * map.matrix3).abs_diff_eq(glam::DMat3::IDENTITY, RIGID)
}

/// A closed part, cut wherever the triangles so far close a solid. Solids that touch make no one shell.
/// A cavity stays with the solid before it.
fn solids<'a>(mesh: &'a Mesh, part: &MeshPart) -> Vec<&'a [[u32; 3]]> {
    let (triangles, mut open, mut ends, mut volume) =
        (mesh.triangles_of(part), FxHashMap::default(), vec![0], 0.0);
    let mut welder = Welder::exact();
    for (triangle, end) in triangles.iter().zip(1..) {
        let [a, b, c] = triangle.map(|index| mesh.point(index) - mesh.point(part.vertices.start));
        volume += a.dot(b.cross(c)) / 6.0;
        let [a, b, c] = triangle.map(|index| welder.number(mesh.point(index)));
        for [from, to] in [[a, b], [b, c], [c, a]] {
            let edge = (from.min(to), from.max(to));
            *open.entry(edge).or_insert(0) += from.cmp(&to) as i32;
            if open[&edge] == 0 {
                open.remove(&edge);
            }
        }
        if open.is_empty() {
            if std::mem::take(&mut volume) < LEAST_VOLUME && ends.len() > 1 {
                ends.pop();
            }
            ends.push(end);
        }
    }
    ends.windows(2).map(|run| &triangles[run[0]..run[1]]).collect()
}

/// Writes the scene: parametric parts as exact solids, and explicit ones as facets.
pub fn write(scene: &Scene<'_>, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('Doors and windows'),'2;1');")?;
    writeln!(
        out,
        "FILE_NAME({},'1970-01-01T00:00:00',(''),(''),'jamb','jamb','');\n{PREAMBLE}",
        label(scene.name)
    )?;
    let mut writer = Writer { out, last: PREAMBLE_RECORDS, shapes: FxHashMap::default() };
    let elements =
        scene.items.iter().map(|item| writer.element(item, scene.open)).collect::<io::Result<Vec<_>>>()?;
    writer.assembly([scene.name; 2], &elements)?;
    writeln!(out, "ENDSEC;\nEND-ISO-10303-21;")
}

impl Writer<'_> {
    fn add(&mut self, record: Arguments<'_>) -> io::Result<usize> {
        self.last += 1;
        writeln!(self.out, "#{}={record};", self.last).map(|()| self.last)
    }

    fn point(&mut self, point: DVec3) -> io::Result<usize> {
        self.add(format_args!("CARTESIAN_POINT('',({}))", reals(point, 6)))
    }

    fn axes(&mut self, origin: usize, z: DVec3, x: DVec3) -> io::Result<usize> {
        let z = self.add(format_args!("DIRECTION('',({}))", reals(z, 12)))?;
        let x = self.add(format_args!("DIRECTION('',({}))", reals(x, 12)))?;
        self.add(format_args!("AXIS2_PLACEMENT_3D('',#{origin},#{z},#{x})"))
    }

    fn frame(&mut self, frame: &DAffine3) -> io::Result<usize> {
        let origin = self.point(frame.translation * MILLIMETRES)?;
        self.axes(origin, frame.z_axis, frame.x_axis)
    }

    /// Returns the product and its context.
    fn product(
        &mut self,
        [id, name]: [&str; 2],
        kind: &str,
        items: &[usize],
    ) -> io::Result<(Product, usize)> {
        let id = label(id);
        let name = label(name);
        let axes = self.frame(&DAffine3::IDENTITY)?;
        let context = self.add(format_args!(
            "(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((#8)) GLOBAL_UNIT_ASSIGNED_CONTEXT((#5,#6,#7)) REPRESENTATION_CONTEXT('',''))"
        ))?;
        let shape = self.add(format_args!(
            "{kind}({name},({}),#{context})",
            list("#", [&axes].into_iter().chain(items))
        ))?;
        let product = self.add(format_args!("PRODUCT({id},{name},'',(#3))"))?;
        let formation = self.add(format_args!("PRODUCT_DEFINITION_FORMATION('','',#{product})"))?;
        let definition = self.add(format_args!("PRODUCT_DEFINITION('design','',#{formation},#4)"))?;
        let aspect = self.add(format_args!("PRODUCT_DEFINITION_SHAPE('','',#{definition})"))?;
        self.add(format_args!("SHAPE_DEFINITION_REPRESENTATION(#{aspect},#{shape})"))?;
        Ok((Product { definition, shape, axes }, context))
    }

    fn assembly(
        &mut self,
        names: [&str; 2],
        children: &[(String, Product, DAffine3)],
    ) -> io::Result<Product> {
        let places = children.iter().map(|child| self.frame(&child.2)).collect::<io::Result<Vec<_>>>()?;
        let (whole, _) = self.product(names, "SHAPE_REPRESENTATION", &places)?;
        for ((name, child, _), place) in children.iter().zip(places) {
            let motion =
                self.add(format_args!("ITEM_DEFINED_TRANSFORMATION('','',#{},#{place})", child.axes))?;
            let relation = self.add(format_args!(
                "(REPRESENTATION_RELATIONSHIP('','',#{},#{}) REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#{motion}) SHAPE_REPRESENTATION_RELATIONSHIP())",
                child.shape, whole.shape
            ))?;
            let usage = self.add(format_args!(
                "NEXT_ASSEMBLY_USAGE_OCCURRENCE('{relation}',{},'',#{},#{},$)",
                label(name),
                whole.definition,
                child.definition
            ))?;
            let aspect = self.add(format_args!("PRODUCT_DEFINITION_SHAPE('','',#{usage})"))?;
            self.add(format_args!("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#{relation},#{aspect})"))?;
        }
        Ok(whole)
    }

    fn element(&mut self, item: &Item<'_>, open: f64) -> io::Result<(String, Product, DAffine3)> {
        // STEP places only rigidly, so scale and mirroring go into the parts.
        let whole = item.transform * DAffine3::from_translation(item.mesh.origin());
        let rigid = Placement::from_affine(whole).unwrap_or_default();
        let rigid = if rigid.is_mirrored() { rigid.mirrored() } else { rigid }.affine();
        let stretch = rigid.matrix3.transpose() * whole.matrix3;
        let key = (
            std::ptr::from_ref(item.mesh),
            stretch.to_cols_array().map(|value| (value * 1e9).round() as i64),
        );
        let stretch =
            DAffine3::from_mat3(glam::DMat3::from_cols_array(&key.1.map(|value| value as f64 / 1e9)));
        // A part's own frame is stretched, and starts at the mesh's origin.
        let to_part = stretch * DAffine3::from_translation(-item.mesh.origin());
        let mut poses = Solid::of(item).poses(open).collect::<Vec<_>>();
        let mut moved: Vec<_> = poses.iter().map(|pose| in_frame(pose, &to_part)).collect();
        // An uneven scale bends a turn into what no placement can say, so that goes into the part too.
        for (pose, moved) in poses.iter_mut().zip(&mut moved) {
            *if is_rigid(moved) { pose } else { moved } = DAffine3::IDENTITY;
        }
        if !self.shapes.contains_key(&key) {
            let origin = DAffine3::from_translation(-item.mesh.origin());
            let map = |pose: &DAffine3| {
                DAffine3::from_scale(DVec3::splat(MILLIMETRES)) * stretch * in_frame(pose, &origin)
            };
            let parts = self.parts(item, poses.iter().map(map))?;
            self.shapes.insert(key, parts);
        }
        let placed = |((name, part), pose): (&(String, Product), DAffine3)| (name.clone(), *part, pose);
        let children: Vec<_> = self.shapes[&key].iter().zip(moved).map(placed).collect();
        Ok((item.name.into(), self.assembly([item.global_id, item.name], &children)?, rigid))
    }

    fn parts(
        &mut self,
        item: &Item<'_>,
        maps: impl Iterator<Item = DAffine3>,
    ) -> io::Result<Vec<(String, Product)>> {
        let mut exact = item.layout.map(|layout| layout.parts());
        let mut parts = Vec::new();
        for (((Numbered(role, number), run), look), map) in
            Solid::of(item).named_parts().zip(&item.looks).zip(maps)
        {
            let name = format!("{role}.{number}");
            // A part that touches itself along an edge is no manifold, and goes in as facets.
            let (kind, items) = match exact.as_mut().and_then(|parts| parts.next()?.boundary(&map).ok()) {
                Some(boundary) => ("ADVANCED_BREP_SHAPE_REPRESENTATION", self.solids(&name, &boundary)?),
                None => self.facets(&name, item.mesh, run, &map)?,
            };
            let (part, context) = self.product([&name; 2], kind, &items)?;
            self.colour(&items, look, context)?;
            parts.push((name, part));
        }
        Ok(parts)
    }

    fn faces(&mut self, mesh: &Mesh, triangles: &[[u32; 3]], map: &DAffine3) -> io::Result<Vec<usize>> {
        let mut welder = Welder::exact();
        let mut points = Vec::new();
        let mut faces = Vec::new();
        for &[a, b, c] in triangles {
            let corners = if map.matrix3.determinant() < 0.0 { [a, c, b] } else { [a, b, c] }
                .map(|index| map.transform_point3(mesh.point(index) - mesh.origin()));
            let Some(normal) = (corners[1] - corners[0]).cross(corners[2] - corners[0]).try_normalize()
            else {
                continue;
            };
            let mut ids = [0; 3];
            for (id, corner) in ids.iter_mut().zip(corners) {
                let number = welder.number(corner) as usize;
                if number == points.len() {
                    points.push(self.point(corner)?);
                }
                *id = points[number];
            }
            let ring = self.add(format_args!("POLY_LOOP('',({}))", list("#", ids)))?;
            let bound = self.add(format_args!("FACE_OUTER_BOUND('',#{ring},.T.)"))?;
            let axes = self.axes(ids[0], normal, (corners[1] - corners[0]).normalize())?;
            let plane = self.add(format_args!("PLANE('',#{axes})"))?;
            faces.push(self.add(format_args!("FACE_SURFACE('',(#{bound}),#{plane},.T.)"))?);
        }
        Ok(faces)
    }

    fn facets(
        &mut self,
        name: &str,
        mesh: &Mesh,
        part: &MeshPart,
        map: &DAffine3,
    ) -> io::Result<(&'static str, Vec<usize>)> {
        let name = label(name);
        let closed = mesh.is_closed(part) && mesh.volume_of(part) > LEAST_VOLUME;
        let (shells, mut items) =
            (if closed { solids(mesh, part) } else { vec![mesh.triangles_of(part)] }, Vec::new());
        for triangles in shells {
            let faces = self.faces(mesh, triangles, map)?;
            if !faces.is_empty() {
                let kind = if closed { "CLOSED" } else { "OPEN" };
                let shell = self.add(format_args!("{kind}_SHELL('',({}))", list("#", faces)))?;
                items.push(match closed {
                    true => self.add(format_args!("FACETED_BREP({name},#{shell})"))?,
                    false => self.add(format_args!("SHELL_BASED_SURFACE_MODEL({name},(#{shell}))"))?,
                });
            }
        }
        Ok(match closed {
            _ if items.is_empty() => ("SHAPE_REPRESENTATION", items),
            true => ("FACETED_BREP_SHAPE_REPRESENTATION", items),
            false => ("MANIFOLD_SURFACE_SHAPE_REPRESENTATION", items),
        })
    }

    fn colour(&mut self, items: &[usize], look: &Appearance, context: usize) -> io::Result<()> {
        let rgb = reals(look.colour.map(f64::from).into(), 3);
        let colour = self.add(format_args!("COLOUR_RGB({},{rgb})", label(&look.name)))?;
        let fill = self.add(format_args!("FILL_AREA_STYLE_COLOUR('',#{colour})"))?;
        let fill = self.add(format_args!("FILL_AREA_STYLE('',(#{fill}))"))?;
        let mut styles = vec![self.add(format_args!("SURFACE_STYLE_FILL_AREA(#{fill})"))?];
        if look.opacity < 1.0 {
            let clear = self.add(format_args!(
                "SURFACE_STYLE_TRANSPARENT({})",
                step_real((1.0 - look.opacity).into(), 3)
            ))?;
            styles.push(self.add(format_args!(
                "SURFACE_STYLE_RENDERING_WITH_PROPERTIES(.NORMAL_SHADING.,#{colour},(#{clear}))"
            ))?);
        }
        let side = self.add(format_args!("SURFACE_SIDE_STYLE('',({}))", list("#", styles)))?;
        let usage = self.add(format_args!("SURFACE_STYLE_USAGE(.BOTH.,#{side})"))?;
        let style = self.add(format_args!("PRESENTATION_STYLE_ASSIGNMENT((#{usage}))"))?;
        for item in items {
            let styled = self.add(format_args!("STYLED_ITEM('',(#{style}),#{item})"))?;
            self.add(format_args!(
                "MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',(#{styled}),#{context})"
            ))?;
        }
        Ok(())
    }
}

//! The triangles of an element, with their parts and joints.

use crate::error::{guarded, jamb_error};
use crate::given::{Texts, index_or_none};
use crate::model::{element_of, jamb_model};
use jamb::Element;
use jamb::bindings::{self, Limit, WorldJoint};
use jamb::kernel::{Appearance, Mesh, MeshPart};
use std::ffi::c_char;

/// Triangles, counter-clockwise from outside, with a normal at each vertex.
pub struct jamb_mesh {
    mesh: Mesh,
    origin: [f64; 3],
    parts: Vec<jamb_part>,
    joints: Vec<jamb_joint>,
    _texts: Texts,
}

/// A run of triangles that is one part.
#[repr(C)]
pub struct jamb_part {
    /// Such as "lining", "leaf", "sash", "glazing" or "handle". What is not recognised is "body".
    pub role: *const c_char,
    /// The name of its material.
    pub material: *const c_char,
    /// The index of its first triangle.
    pub first_triangle: u32,
    /// How many triangles it has.
    pub triangle_count: u32,
    /// The index of the joint that moves it, or -1.
    pub joint: i32,
    /// Red, green and blue in sRGB, and then the opacity, each from 0 to 1.
    pub colour: [f32; 4],
}

/// How a leaf or sash moves from shut to fully open.
#[repr(C)]
pub struct jamb_joint {
    /// Such as "hinge" or "slide".
    pub kind: *const c_char,
    /// A point of the axis.
    pub point: [f64; 3],
    /// The unit direction of the axis.
    pub axis: [f64; 3],
    /// How far it turns about the axis, by the right-hand rule.
    pub angle: f64,
    /// How far it slides.
    pub travel: [f64; 3],
    /// The index of the joint that carries this one, as one slat of a folding door carries the next, or -1.
    pub parent: i32,
}

impl jamb_mesh {
    fn of(element: &Element, open: f64) -> Result<Self, jamb_error> {
        let (mesh, looks) = element.parts(open).ok_or_else(|| {
            let cause = bindings::failure(element).unwrap_or_else(|| element.reason().into());
            jamb_error::new(format_args!("{element} has no mesh, because {cause}"))
        })?;
        let carriers = bindings::carriers(element);
        let mut texts = Texts::default();
        let part = |(index, (part, look)): (usize, (&MeshPart, &Appearance))| jamb_part {
            role: texts.keep(part.role.name()),
            material: texts.keep(&look.name),
            first_triangle: part.triangles.start,
            triangle_count: part.triangles.end - part.triangles.start,
            joint: index_or_none(carriers.get(index).copied().flatten()),
            colour: [look.colour[0], look.colour[1], look.colour[2], look.opacity],
        };
        let parts = mesh.parts().iter().zip(&looks).enumerate().map(part).collect();
        let joint = |joint: WorldJoint| jamb_joint {
            kind: texts.keep(joint.kind.name()),
            point: joint.point.into(),
            axis: joint.axis.into(),
            angle: joint.angle,
            travel: joint.travel.into(),
            parent: index_or_none(joint.parent),
        };
        let joints = bindings::joints(element).into_iter().map(joint).collect();
        Ok(Self { origin: mesh.origin().into(), mesh, parts, joints, _texts: texts })
    }
}

/// The mesh of an element, with its panels this far `open`, from 0 (shut) to 1. An explicit body is sorted into
/// parts too.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jamb_element_mesh(
    model: Option<&jamb_model>,
    index: usize,
    open: f64,
    error: *mut *mut jamb_error,
) -> Option<Box<jamb_mesh>> {
    // SAFETY: C's place for an error is as the header says.
    unsafe {
        guarded(error, || Ok(Box::new(jamb_mesh::of(element_of(model, index)?.0, Limit::OPEN.check(open)?)?)))
    }
}

/// The x, y and z of the world point that the positions are measured from.
#[unsafe(no_mangle)]
pub extern "C" fn jamb_mesh_origin(mesh: Option<&jamb_mesh>) -> *const f64 {
    mesh.map_or(std::ptr::null(), |mesh| mesh.origin.as_ptr())
}

/// How many vertices it has.
#[unsafe(no_mangle)]
pub extern "C" fn jamb_mesh_vertex_count(mesh: Option<&jamb_mesh>) -> usize {
    mesh.map_or(0, |mesh| mesh.mesh.positions().len())
}

/// Three numbers for each vertex.
#[unsafe(no_mangle)]
pub extern "C" fn jamb_mesh_positions(mesh: Option<&jamb_mesh>) -> *const f32 {
    mesh.map_or(std::ptr::null(), |mesh| mesh.mesh.positions().as_ptr().cast())
}

/// Three numbers for each vertex.
#[unsafe(no_mangle)]
pub extern "C" fn jamb_mesh_normals(mesh: Option<&jamb_mesh>) -> *const f32 {
    mesh.map_or(std::ptr::null(), |mesh| mesh.mesh.normals().as_ptr().cast())
}

/// Gives it texture coordinates in metres, with u along each member, and returns two numbers for each vertex.
/// Vertices are split where two grains meet, so ask for its other arrays and its vertex count afterwards.
#[unsafe(no_mangle)]
pub extern "C" fn jamb_mesh_add_uv(mesh: Option<&mut jamb_mesh>) -> *const f32 {
    let Some(jamb_mesh { mesh, .. }) = mesh else { return std::ptr::null() };
    if mesh.uv().is_empty() {
        *mesh = mesh.with_uv();
    }
    mesh.uv().as_ptr().cast()
}

/// How many triangles it has.
#[unsafe(no_mangle)]
pub extern "C" fn jamb_mesh_triangle_count(mesh: Option<&jamb_mesh>) -> usize {
    mesh.map_or(0, |mesh| mesh.mesh.triangles().len())
}

/// Three indices of vertices for each triangle.
#[unsafe(no_mangle)]
pub extern "C" fn jamb_mesh_triangles(mesh: Option<&jamb_mesh>) -> *const u32 {
    mesh.map_or(std::ptr::null(), |mesh| mesh.mesh.triangles().as_ptr().cast())
}

/// How many parts it has.
#[unsafe(no_mangle)]
pub extern "C" fn jamb_mesh_part_count(mesh: Option<&jamb_mesh>) -> usize {
    mesh.map_or(0, |mesh| mesh.parts.len())
}

/// The part with this index, or NULL if there is none.
#[unsafe(no_mangle)]
pub extern "C" fn jamb_mesh_part(mesh: Option<&jamb_mesh>, index: usize) -> Option<&jamb_part> {
    mesh?.parts.get(index)
}

/// How many joints it has.
#[unsafe(no_mangle)]
pub extern "C" fn jamb_mesh_joint_count(mesh: Option<&jamb_mesh>) -> usize {
    mesh.map_or(0, |mesh| mesh.joints.len())
}

/// The joint with this index, or NULL if there is none.
#[unsafe(no_mangle)]
pub extern "C" fn jamb_mesh_joint(mesh: Option<&jamb_mesh>, index: usize) -> Option<&jamb_joint> {
    mesh?.joints.get(index)
}

/// Frees a mesh.
#[unsafe(no_mangle)]
pub extern "C" fn jamb_mesh_free(mesh: Option<Box<jamb_mesh>>) {
    drop(mesh);
}

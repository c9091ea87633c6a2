//! The HTML report: one file that needs nothing else.
//!
//! Text from the model reaches the page as JSON, or escaped inside SVG, and the script only ever
//! sets it as text.

use crate::Drawing;
use crate::solid::rig_of;
use crate::text::escaped;
use base64::{Engine, engine::general_purpose::STANDARD};
use glam::{DAffine3, DVec3};
use jamb_kernel::{Appearance, Joint, Layout, Mesh};
use rustc_hash::FxHashMap;
use serde_json::{Map, Value, json};
use std::io::{self, Write};

/// One way to see an element in 3D.
#[derive(Clone, Debug)]
pub struct Solid<'a> {
    /// What it is called.
    pub caption: &'static str,
    /// Its triangles, shut. They open if they have a rig.
    pub mesh: &'a Mesh,
    /// From the mesh to the element's standard frame.
    pub transform: DAffine3,
    /// The look of each part.
    pub looks: Vec<Appearance>,
    /// What the mesh was made from, if it is parametric.
    pub layout: Option<&'a Layout>,
}

/// One element of a [`Report`].
#[derive(Clone, Debug)]
pub struct Entry<'a> {
    /// Its row of the schedule in millimetres, with its `parameters` and `findings`.
    pub facts: Map<String, Value>,
    /// The index of its elevation.
    pub elevation: Option<usize>,
    /// It in 3D, from each source that it has.
    pub solids: Vec<Solid<'a>>,
}

/// All that the page shows.
#[derive(Clone, Debug)]
pub struct Report<'a> {
    /// The model's name.
    pub title: &'a str,
    /// What is said of the file as a whole.
    pub notes: &'a [String],
    /// One for each storey.
    pub plans: Vec<Drawing>,
    /// One for each distinct type and size.
    pub elevations: Vec<Drawing>,
    /// The elements.
    pub entries: Vec<Entry<'a>>,
    /// The groups of findings.
    pub findings: Value,
}

fn short(vector: DVec3) -> [f64; 3] {
    ((vector * 1e6).round() / 1e6 + 0.0).to_array()
}

/// A joint as the viewer takes it, measured from `origin`. Its `keys` are an angle and a shift at even steps from shut to open.
pub fn joint(joint: &Joint, origin: DVec3) -> Value {
    /// This many steps are fine enough for a track that bends.
    const STEPS: u32 = 20;
    let key = |open: f64| {
        json!([
            joint.angle_at(open) as f32,
            short(joint.pose(open).transform_point3(joint.point) - joint.point)
        ])
    };
    let is_even =
        joint.wait == 0.0 && joint.step == DVec3::ZERO && (joint.angle == 0.0 || joint.travel == DVec3::ZERO);
    let steps = if is_even && !joint.is_eased() { 1 } else { STEPS };
    let keys: Value = (0..=steps).map(|step| key(f64::from(step) / f64::from(steps))).collect();
    json!({"kind": joint.kind.name(), "parent": joint.parent, "point": short(joint.point - origin), "axis": short(joint.axis), "keys": keys})
}

impl Solid<'_> {
    fn shape(&self) -> Value {
        let rig = rig_of(self.mesh, self.layout).unwrap_or_default();
        let mut carriers = rig.carriers().iter();
        let part = |(part, look): (&jamb_kernel::MeshPart, &Appearance)| {
            let colour = look.colour.map(|channel| (channel * 255.0) as u8);
            json!({"end": part.triangles.end, "colour": colour, "clear": look.opacity < 0.9, "joint": carriers.next()})
        };
        json!({
            "points": STANDARD.encode(bytemuck::cast_slice::<_, u8>(self.mesh.positions())),
            "triangles": STANDARD.encode(bytemuck::cast_slice::<_, u8>(self.mesh.triangles())),
            "parts": self.mesh.parts().iter().zip(&self.looks).map(part).collect::<Value>(),
            "joints": rig.joints().iter().map(|own| joint(own, self.mesh.origin())).collect::<Value>(),
        })
    }
}

impl Report<'_> {
    /// Writes the page.
    pub fn write(self, out: &mut dyn Write) -> io::Result<()> {
        let (mut shapes, mut known) = (Vec::new(), FxHashMap::default());
        let mut solid = |solid: &Solid<'_>| {
            let colours: Vec<_> = solid.looks.iter().map(|look| look.colour.map(f32::to_bits)).collect();
            let shape = *known.entry((std::ptr::from_ref(solid.mesh), colours)).or_insert_with(|| {
                shapes.push(solid.shape());
                shapes.len() - 1
            });
            let map = solid.transform * DAffine3::from_translation(solid.mesh.origin());
            json!({"caption": solid.caption, "shape": shape, "map": ([map.x_axis, map.y_axis, map.z_axis, map.translation].map(short))})
        };
        let element = |Entry { mut facts, elevation, solids }: Entry<'_>| {
            facts.extend([
                ("elevation".into(), json!(elevation)),
                ("solids".into(), solids.iter().map(&mut solid).collect()),
            ]);
            Value::Object(facts)
        };
        let elements: Value = self.entries.into_iter().map(element).collect();
        let plans: Value = self.plans.iter().map(|plan| json!({"name": plan.name, "ids": plan.figures.iter().map(|figure| &figure.global_id).collect::<Vec<_>>()})).collect();
        let data = Value::from_iter([
            ("elements", elements),
            ("shapes", shapes.into()),
            ("plans", plans),
            ("findings", self.findings),
            ("notes", self.notes.into()),
        ]);
        // The page is split at its marks, so that no text of the model is searched for them.
        for (index, piece) in include_str!("page.html").split("@@").enumerate() {
            match (index % 2, piece) {
                (1, "title") => out.write_all(escaped(self.title).as_bytes()),
                (1, "style") => out.write_all(include_bytes!("style.css")),
                (1, "script") => out.write_all(
                    concat!(
                        include_str!("viewer.js"),
                        include_str!("plan.js"),
                        include_str!("frame.js"),
                        include_str!("page.js")
                    )
                    .as_bytes(),
                ),
                (1, "data") => out.write_all(data.to_string().replace('<', "\\u003c").as_bytes()),
                (1, _) => [("plan", &self.plans), ("elevation", &self.elevations)].iter().try_for_each(
                    |(name, drawings)| {
                        drawings.iter().enumerate().try_for_each(|(index, drawing)| {
                            writeln!(out, "<template id=\"{name}-{index}\">{}</template>", drawing.to_svg())
                        })
                    },
                ),
                _ => out.write_all(piece.as_bytes()),
            }?;
        }
        Ok(())
    }
}

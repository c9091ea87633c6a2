//! The objects of glTF that a scene has many of. Their indices count within a fragment until they are printed.

use crate::solid::Numbered;
use crate::text::push_whole;
use glam::{DAffine3, DMat4, DQuat, DVec3};
use jamb_kernel::{Kind, Source};
use serde_json::{Value, json};
use std::ops::Range;

pub(super) const INSTANCING: &str = "EXT_mesh_gpu_instancing";

/// How much of each kind comes before a fragment.
#[derive(Clone, Default)]
pub(super) struct Bases {
    pub nodes: usize,
    pub meshes: usize,
    pub accessors: usize,
    pub samplers: usize,
    /// The bytes of each view.
    pub views: [usize; View::ALL.len()],
    /// The document's index of each view.
    pub view_numbers: [usize; View::ALL.len()],
    /// The document's index of each of the fragment's materials.
    pub materials: Vec<usize>,
}

/// The items of a JSON array, each with a comma before it.
#[derive(Default)]
pub(super) struct Text(pub Vec<u8>);

/// The long lists of a document.
#[derive(Default)]
pub(super) struct Lists<T = Text> {
    pub channels: T,
    pub samplers: T,
    pub nodes: T,
    pub meshes: T,
    pub accessors: T,
}

impl<T> Lists<T> {
    pub fn each(&mut self) -> [&mut T; 5] {
        [&mut self.channels, &mut self.samplers, &mut self.nodes, &mut self.meshes, &mut self.accessors]
    }
}

impl Text {
    #[inline(always)]
    pub fn raw(&mut self, text: &str) -> &mut Self {
        self.0.extend_from_slice(text.as_bytes());
        self
    }

    #[inline(always)]
    pub fn whole(&mut self, before: &str, number: usize) -> &mut Self {
        push_whole(&mut self.raw(before).0, number as u64);
        self
    }

    #[inline(always)]
    pub fn value(&mut self, before: &str, value: &(impl serde::Serialize + ?Sized)) -> &mut Self {
        // Writing a value to memory cannot fail.
        let _ = serde_json::to_writer(&mut self.raw(before).0, value);
        self
    }

    #[inline(always)]
    fn accessor(&mut self, before: &str, accessor: Option<usize>, bases: &Bases) -> &mut Self {
        match accessor {
            Some(accessor) => self.whole(before, bases.accessors + accessor),
            None => self,
        }
    }

    fn numbers(&mut self, before: &str, numbers: impl IntoIterator<Item = f64>) -> &mut Self {
        self.raw(before);
        for (index, number) in numbers.into_iter().enumerate() {
            self.0.push(if index == 0 { b'[' } else { b',' });
            match number {
                0.0 => self.raw("0.0"),
                1.0 => self.raw("1.0"),
                _ => self.value("", &number),
            };
        }
        self.raw("]")
    }

    fn name(&mut self, name: Name<'_>) -> &mut Self {
        self.raw(r#",{"name":"#);
        match name {
            Name::Text(text) => self.value("", text),
            Name::SymbolOf(text) => self.value("", &format!("{text} symbol")),
            Name::Numbered(name) => {
                name.push_to(&mut self.raw("\"").0);
                self.raw("\"")
            }
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Name<'a> {
    Text(&'a str),
    SymbolOf(&'a str),
    Numbered(Numbered),
}

pub(super) enum Place {
    None,
    Matrix(Box<DAffine3>),
    Moved(DVec3),
    Turned(DVec3, DQuat),
}

impl Place {
    pub fn of(map: DAffine3) -> Self {
        if map == DAffine3::IDENTITY { Self::None } else { Self::Matrix(map.into()) }
    }
}

pub(super) enum Extras<'a> {
    None,
    Element {
        global_id: &'a str,
        kind: Kind,
        source: Source,
    },
    /// The GlobalIds of its instances, or of the elements that its vertices number.
    Several(Vec<&'a str>),
    SymbolOf(&'a str),
    Model(&'a Value),
}

/// The accessors that place the instances of a node's mesh.
pub(super) struct Instances {
    pub translations: usize,
    pub rotations: usize,
    pub scales: Option<usize>,
}

pub(super) struct Node<'a> {
    pub name: Name<'a>,
    pub extras: Extras<'a>,
    pub mesh: Option<usize>,
    pub place: Place,
    pub instances: Option<Instances>,
    /// Where its children are in the fragment's list of those.
    pub children: Range<usize>,
}

impl<'a> Node<'a> {
    pub fn named(name: Name<'a>) -> Self {
        Self { name, extras: Extras::None, mesh: None, place: Place::None, instances: None, children: 0..0 }
    }

    pub fn print(&self, children: &[usize], bases: &Bases, text: &mut Text) {
        text.name(self.name);
        match &self.extras {
            Extras::None => &mut *text,
            Extras::Model(extras) => text.value(r#","extras":"#, extras),
            Extras::Element { global_id, kind, source } => text
                .value(r#","extras":{"GlobalId":"#, global_id)
                .value(r#","kind":"#, kind.name())
                .value(r#","source":"#, source.name())
                .raw("}"),
            Extras::Several(global_ids) => text.value(r#","extras":{"GlobalIds":"#, global_ids).raw("}"),
            Extras::SymbolOf(global_id) => text.value(r#","extras":{"SymbolOf":"#, global_id).raw("}"),
        };
        if let Some(mesh) = self.mesh {
            text.whole(r#","mesh":"#, bases.meshes + mesh);
        }
        if let Some(instances) = &self.instances {
            text.value(r#","extensions":{"#, INSTANCING)
                .whole(r#":{"attributes":{"TRANSLATION":"#, bases.accessors + instances.translations)
                .whole(r#","ROTATION":"#, bases.accessors + instances.rotations)
                .accessor(r#","SCALE":"#, instances.scales, bases)
                .raw("}}}");
        }
        match &self.place {
            Place::None => &mut *text,
            Place::Matrix(map) => text.numbers(r#","matrix":"#, DMat4::from(**map).to_cols_array()),
            Place::Moved(by) => text.numbers(r#","translation":"#, by.to_array()),
            Place::Turned(by, turn) => {
                text.numbers(r#","translation":"#, by.to_array()).numbers(r#","rotation":"#, turn.to_array())
            }
        };
        for (index, child) in children[self.children.clone()].iter().enumerate() {
            text.whole(if index == 0 { r#","children":["# } else { "," }, bases.nodes + child);
        }
        text.raw(if self.children.is_empty() { "}" } else { "]}" });
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Primitive {
    pub position: usize,
    pub normal: usize,
    pub uv: Option<usize>,
    pub elements: Option<usize>,
    pub indices: usize,
    pub material: usize,
}

pub(super) fn print_mesh(name: Name<'_>, primitives: &[Primitive], bases: &Bases, text: &mut Text) {
    text.name(name).raw(r#","primitives":["#);
    for (index, primitive) in primitives.iter().enumerate() {
        text.raw(if index == 0 { "" } else { "," })
            .whole(r#"{"attributes":{"POSITION":"#, bases.accessors + primitive.position)
            .whole(r#","NORMAL":"#, bases.accessors + primitive.normal)
            .accessor(r#","TEXCOORD_0":"#, primitive.uv, bases)
            .accessor(r#","_ELEMENT":"#, primitive.elements, bases)
            .whole(r#"},"indices":"#, bases.accessors + primitive.indices)
            .whole(r#","material":"#, bases.materials[primitive.material])
            .raw("}");
    }
    text.raw("]}");
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum View {
    Vertices,
    Indices,
    /// Of animations and instances.
    Rows,
    Uv,
    Elements,
}

impl View {
    pub const ALL: [Self; 5] = [Self::Vertices, Self::Indices, Self::Rows, Self::Uv, Self::Elements];

    /// What its object says of its use.
    pub fn usage(self) -> Value {
        const ARRAY_BUFFER: u32 = 34962;
        const ELEMENT_ARRAY_BUFFER: u32 = 34963;
        let of_vertices = |stride: usize| json!({"target": ARRAY_BUFFER, "byteStride": stride});
        match self {
            Self::Vertices => of_vertices(12),
            Self::Uv => of_vertices(8),
            Self::Elements => of_vertices(4),
            Self::Indices => json!({"target": ELEMENT_ARRAY_BUFFER}),
            Self::Rows => json!({}),
        }
    }
}

/// How the bytes of an accessor are read.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Form {
    pub view: View,
    /// It holds indices of 16 bits.
    pub is_short: bool,
    pub width: usize,
    /// Its least and greatest values are stated.
    pub is_bounded: bool,
}

pub(super) struct Accessor {
    pub form: Form,
    pub offset: usize,
    pub count: usize,
    pub bounds: [[f32; 3]; 2],
}

impl Accessor {
    pub fn print(&self, bases: &Bases, text: &mut Text) {
        let Form { view, is_short, width, is_bounded } = self.form;
        let component = match view {
            View::Indices if is_short => 5123,
            View::Indices => 5125,
            _ => 5126,
        };
        text.whole(r#",{"byteOffset":"#, bases.views[view as usize] + self.offset)
            .whole(r#","componentType":"#, component)
            .whole(r#","count":"#, self.count)
            .raw(
                [r#","type":"SCALAR""#, r#","type":"VEC2""#, r#","type":"VEC3""#, r#","type":"VEC4""#]
                    [width - 1],
            );
        for (key, ends) in [r#","min":"#, r#","max":"#].into_iter().zip(self.bounds).filter(|_| is_bounded) {
            // As `f64`, so that a reader in either precision finds the very numbers of the data.
            text.numbers(key, ends.into_iter().take(width).map(f64::from));
        }
        text.whole(r#","bufferView":"#, bases.view_numbers[view as usize]).raw("}");
    }
}

/// One moving property of one node, with the accessors of its keys.
pub(super) struct Channel {
    pub node: usize,
    pub path: &'static str,
    pub times: usize,
    pub values: usize,
}

impl Channel {
    pub fn print(&self, index: usize, bases: &Bases, Lists { channels, samplers, .. }: &mut Lists) {
        channels
            .whole(r#",{"sampler":"#, bases.samplers + index)
            .whole(r#","target":{"node":"#, bases.nodes + self.node);
        channels.raw(r#","path":""#).raw(self.path).raw(r#""}}"#);
        samplers
            .whole(r#",{"input":"#, bases.accessors + self.times)
            .whole(r#","output":"#, bases.accessors + self.values)
            .raw("}");
    }
}

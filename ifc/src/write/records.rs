//! New records, each written once.

use super::Schema;
use crate::Id;
use crate::units::Units;
use glam::{DAffine3, DVec2, DVec3};
use jamb_kernel::{push_step_real, step_real, step_string};
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::borrow::Cow;
use std::fmt::{self, Display, Write};
use std::hash::BuildHasher;
use std::sync::Arc;

/// A reference to a record.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Ref(pub Id);

impl Display for Ref {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('#')?;
        f.write_str(itoa::Buffer::new().format(self.0))
    }
}

/// Room for a usual list.
const LIST_BYTES: usize = 56;

pub(super) fn list<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    let mut text = String::with_capacity(LIST_BYTES);
    text.push('(');
    items.into_iter().for_each(|item| _ = write!(text, "{item},"));
    text.truncate(text.len() - usize::from(text.len() > 1));
    text + ")"
}

pub(super) fn or_unset(value: Option<impl Display>) -> String {
    value.map_or("$".into(), |value| value.to_string())
}

/// A label, which IFC limits to 255 characters.
pub(super) fn label(text: &str) -> String {
    step_string(&text.chars().take(255).collect::<String>())
}

/// The GlobalId that this text always gives: a version 8 UUID from its 128-bit FNV-1a hash.
pub fn global_id(seed: &str) -> String {
    let uuid = jamb_kernel::uuid(seed);
    const DIGITS: &[u8; 64] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$";
    (0..22).rev().map(|place| char::from(DIGITS[(uuid >> (6 * place)) as usize & 63])).collect()
}

pub(super) struct Records {
    pub text: String,
    pub schema: Schema,
    pub units: Units,
    /// Whether the schema is older than styles and subcontexts.
    pub is_early: bool,
    /// Profiles and curves must be those of the Reference View, which has only indexed poly curves for them.
    pub is_reference_view: bool,
    /// The name of new profiles, as text.
    pub profile_name: String,
    /// The context of 3D geometry, and its subcontexts by name.
    pub context: Option<Ref>,
    pub subcontexts: FxHashMap<String, Ref>,
    /// The style of each look that has been written.
    pub styles: FxHashMap<(Arc<str>, [u32; 4]), Ref>,
    last: Id,
    /// The shared records, by the hash of their key and their text.
    known: FxHashMap<u64, Shared>,
    /// Their keys, a line each.
    keys: String,
    /// The decimals of a nanometre in its length unit.
    decimals: usize,
}

#[derive(Clone, Copy)]
struct Shared {
    record: Ref,
    /// Where its text starts, after the number.
    start: usize,
    /// Where its key starts.
    key: usize,
}

impl Records {
    pub fn after(last: Id, schema: Schema, units: Units) -> Self {
        Self {
            text: String::new(),
            schema,
            units,
            is_early: false,
            is_reference_view: false,
            profile_name: "$".into(),
            context: None,
            subcontexts: FxHashMap::default(),
            styles: FxHashMap::default(),
            last,
            known: FxHashMap::default(),
            keys: String::new(),
            decimals: (9.0 + units.length.log10()).round().clamp(1.0, 15.0) as usize,
        }
    }

    /// The number of the latest record.
    pub fn last(&self) -> Id {
        self.last
    }

    /// A record that has an identity of its own.
    pub fn add(&mut self, record: impl Display) -> Ref {
        self.push(record).record
    }

    fn push(&mut self, record: impl Display) -> Shared {
        self.last = self.last.wrapping_add(1);
        self.text.extend(["#", itoa::Buffer::new().format(self.last), "="]);
        let start = self.text.len();
        _ = write!(self.text, "{record}");
        self.text.push_str(";\n");
        Shared { record: Ref(self.last), start, key: self.keys.len() }
    }

    /// A record that is the same as any other with its text.
    pub fn share(&mut self, record: impl Display) -> Ref {
        self.share_as("", record)
    }

    /// As `share`, among the records with the same `key`.
    pub fn share_as(&mut self, key: impl Display, record: impl Display) -> Ref {
        let before = self.text.len();
        let new = self.push(record);
        _ = writeln!(self.keys, "{key}");
        let text = &self.text[new.start..];
        let key = &self.keys[new.key..];
        let is_same = |known: &Shared| {
            self.text[known.start..].starts_with(text) && self.keys[known.key..].starts_with(key)
        };
        // A record that only has the hash of another takes the next one.
        let mut hash = FxBuildHasher.hash_one((key, text));
        while !is_same(self.known.entry(hash).or_insert(new)) {
            hash = hash.wrapping_add(1);
        }
        let shared = self.known[&hash].record;
        if shared != new.record {
            self.text.truncate(before);
            self.keys.truncate(new.key);
            self.last = self.last.wrapping_sub(1);
        }
        shared
    }

    /// A property with one `value`, which is text of STEP, of the type `measure`.
    pub fn property(&mut self, name: &str, measure: &str, value: impl Display) -> Ref {
        self.add(format_args!("IFCPROPERTYSINGLEVALUE({},$,{measure}({value}),$)", label(name)))
    }

    /// To a nanometre.
    pub fn length(&self, metres: f64) -> String {
        step_real(metres / self.units.length, self.decimals)
    }

    pub fn coordinates(&self, point: &[f64]) -> String {
        let mut text = String::with_capacity(LIST_BYTES);
        for (index, &metres) in point.iter().enumerate() {
            text.push(if index == 0 { '(' } else { ',' });
            push_step_real(metres / self.units.length, self.decimals, &mut text);
        }
        text + ")"
    }

    pub fn point(&mut self, point: &[f64]) -> Ref {
        self.share(format_args!("IFCCARTESIANPOINT({})", self.coordinates(point)))
    }

    pub fn direction(&mut self, direction: &[f64]) -> Ref {
        let real = |&value: &f64| match value {
            0.0 => Cow::from("0."),
            1.0 => "1.".into(),
            -1.0 => "-1.".into(),
            _ => step_real(value, 12).into(),
        };
        self.share(format_args!("IFCDIRECTION({})", list(direction.iter().map(real))))
    }

    pub fn axes_2d(&mut self, origin: DVec2, x: DVec2) -> Ref {
        let (origin, x) = (self.point(origin.as_ref()), self.direction(x.as_ref()));
        self.share(format_args!("IFCAXIS2PLACEMENT2D({origin},{x})"))
    }

    pub fn axes(&mut self, origin: DVec3, z: DVec3, x: DVec3) -> Ref {
        let (origin, z, x) =
            (self.point(origin.as_ref()), self.direction(z.as_ref()), self.direction(x.as_ref()));
        self.share(format_args!("IFCAXIS2PLACEMENT3D({origin},{z},{x})"))
    }

    pub fn origin(&mut self) -> Ref {
        self.axes(DVec3::ZERO, DVec3::Z, DVec3::X)
    }

    /// An item that shows `map` in this frame, which may be mirrored.
    pub fn mapped_item(&mut self, map: Ref, frame: &DAffine3) -> Ref {
        let [x, y, z] = [frame.x_axis, frame.y_axis, frame.z_axis].map(|axis| self.direction(axis.as_ref()));
        let origin = self.point(frame.translation.as_ref());
        let operator =
            self.share(format_args!("IFCCARTESIANTRANSFORMATIONOPERATOR3D({x},{y},{origin},1.,{z})"));
        self.add(format_args!("IFCMAPPEDITEM({map},{operator})"))
    }

    pub fn model_context(&mut self) -> Ref {
        let context = self.context.unwrap_or_else(|| {
            let origin = self.origin();
            self.add(format!("IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,{origin},$)"))
        });
        *self.context.insert(context)
    }

    /// The text of a representation with this identifier.
    pub fn representation(&mut self, identifier: &str, kind: &str, items: &[Ref]) -> String {
        let (parent, view) =
            (self.model_context(), if identifier == "FootPrint" { "PLAN_VIEW" } else { "MODEL_VIEW" });
        let known =
            self.subcontexts.get(&identifier.to_lowercase()).copied().or(self.is_early.then_some(parent));
        let context = known.unwrap_or_else(|| {
            self.share(format_args!(
                "IFCGEOMETRICREPRESENTATIONSUBCONTEXT('{identifier}','Model',*,*,*,*,{parent},$,.{view}.,$)"
            ))
        });
        format!("IFCSHAPEREPRESENTATION({context},'{identifier}','{kind}',{})", list(items))
    }

    /// The shape of a product.
    pub fn shape(&mut self, representations: &[Ref]) -> Ref {
        self.add(format_args!("IFCPRODUCTDEFINITIONSHAPE($,$,{})", list(representations)))
    }

    /// The text of a representation that shows `map`.
    pub fn mapped(&mut self, identifier: &str, map: Ref, frame: &DAffine3) -> String {
        let item = self.mapped_item(map, frame);
        self.representation(identifier, "MappedRepresentation", &[item])
    }
}

#[cfg(test)]
#[test]
fn a_record_is_shared_within_its_key_and_even_if_its_hash_is_taken() {
    let mut records = Records::after(0, Schema::Ifc4, Units { length: 1.0, angle: 1.0 });
    let other = records.push("A(1)");
    records.known.insert(FxBuildHasher.hash_one(("\n", "B(2);\n")), other);
    let shared = ["", "key", "", "key"].map(|key| records.share_as(key, "B(2)").0);
    assert_eq!((shared, &records.text[..]), ([2, 3, 2, 3], "#1=A(1);\n#2=B(2);\n#3=B(2);\n"));
}

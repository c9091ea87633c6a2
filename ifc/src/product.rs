//! Doors, windows and their types.

use crate::error::Read;
use crate::relations::Link;
use crate::schema::Class;
use crate::step::Entity;
use crate::{Id, Ifc};
use glam::DAffine3;
use jamb_kernel::{Kind, Materials, Operation};

pub(crate) const TYPES: [Class; 4] =
    [Class::DoorType, Class::DoorStyle, Class::WindowType, Class::WindowStyle];

/// A door, a window, or a type of either: what its own record and its type's say.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Product {
    /// Its record.
    pub id: Id,
    /// Its GlobalId, or `#id` if it has none.
    pub global_id: String,
    /// Its name.
    pub name: Option<String>,
    /// Its tag.
    pub tag: Option<String>,
    /// Its type's record; its own if it is a type.
    pub type_id: Option<Id>,
    /// Its type's name.
    pub type_name: Option<String>,
    /// The type's operation or partitioning, or else its own, or else the one that Bonsai stored on the type.
    pub operation: Operation,
    /// `ParameterTakesPrecedence`.
    pub precedence: Option<bool>,
    /// `OverallWidth` and `OverallHeight`, where they are above zero.
    pub size: [Option<f64>; 2],
}

impl Product {
    /// Door or window.
    pub fn kind(&self) -> Kind {
        self.operation.kind()
    }

    /// Whether it is a type.
    pub fn is_type(&self) -> bool {
        self.type_id == Some(self.id)
    }
}

fn kind_of(entity: &Entity<'_>) -> Kind {
    if matches!(entity.class, Class::Door | Class::DoorType | Class::DoorStyle) {
        Kind::Door
    } else {
        Kind::Window
    }
}

/// The operation or partitioning that this very record names, unless it is `NOTDEFINED`.
pub(crate) fn operation_of(entity: &Entity<'_>) -> Option<Operation> {
    let kind = kind_of(entity);
    let word = entity.get("OperationType").word().or(entity.get("PartitioningType").word())?;
    Operation::parse(kind, word).ok().filter(|&operation| operation != Operation::not_defined(kind))
}

impl Ifc {
    fn ids_of(&self, classes: &[Class]) -> Vec<Id> {
        let mut ids: Vec<Id> =
            classes.iter().flat_map(|&class| self.step.all(class)).map(|entity| entity.id).collect();
        ids.sort_unstable();
        ids
    }

    /// Every door and window, by id.
    pub fn occurrences(&self) -> Vec<Id> {
        self.ids_of(&[Class::Door, Class::Window])
    }

    /// Every door and window type or style, by id.
    pub fn types(&self) -> Vec<Id> {
        self.ids_of(&TYPES)
    }

    /// One of the [`occurrences`](Self::occurrences) or [`types`](Self::types).
    pub fn product(&self, id: Id) -> Option<Product> {
        let own = self.step.entity(id)?;
        let kind = kind_of(&own);
        let of_type = if TYPES.contains(&own.class) { Some(own) } else { self.linked(id, Link::Type) };
        let proper = of_type.filter(|of_type| TYPES.contains(&of_type.class) && kind_of(of_type) == kind);
        Some(Product {
            id,
            global_id: own.first().text().unwrap_or_else(|| format!("#{id}")),
            name: own.get("Name").text(),
            tag: own.get("Tag").text(),
            type_id: proper.map(|of_type| of_type.id),
            type_name: of_type.and_then(|of_type| of_type.get("Name").text()),
            operation: proper
                .and_then(|of_type| operation_of(&of_type))
                .or_else(|| operation_of(&own))
                .or_else(|| self.bonsai_data(proper?, kind)?.ok()?.operation())
                .unwrap_or(Operation::not_defined(kind)),
            precedence: proper.and_then(|of_type| of_type.get("ParameterTakesPrecedence").flag()),
            size: ["OverallWidth", "OverallHeight"]
                .map(|name| self.length(own.get(name)).ok().filter(|&size| size > 0.0)),
        })
    }

    /// Its type's `PredefinedType`, or else its own, unless that is `NOTDEFINED` or one of the other kind.
    pub fn predefined_type(&self, product: &Product) -> Option<&'static str> {
        let of = |id: Id| {
            let word = self.step.entity(id)?.get("PredefinedType").word()?;
            let is_window = |known: &str| matches!(known, "WINDOW" | "SKYLIGHT" | "LIGHTDOME");
            let fits =
                |known: &str| known == "USERDEFINED" || is_window(known) == (product.kind() == Kind::Window);
            let words = jamb_kernel::Choice::PredefinedType.words();
            words
                .into_iter()
                .find(|&known| known.eq_ignore_ascii_case(word) && known != "NOTDEFINED" && fits(known))
        };
        product.type_id.and_then(of).or_else(|| of(product.id))
    }

    /// From its own coordinates to the world. It fails too if the overall size is no number, or its type is missing.
    pub fn placement(&self, product: &Product) -> Read<DAffine3> {
        let Some(own) = self.step.entity(product.id) else { return Ok(DAffine3::IDENTITY) };
        self.length(own.get("OverallWidth")).and(self.length(own.get("OverallHeight")))?;
        if let Some(missing) =
            self.targets(product.id, Link::Type).next().filter(|&id| self.step.entity(id).is_none())
        {
            return Err(own.fault(format_args!("has the type #{missing}, which is not in the file")));
        }
        self.placement_of(own)
    }

    /// Each overall size that is below zero, and so is not read.
    pub fn negative_sizes(&self, product: &Product) -> Vec<(&'static str, f64)> {
        let unread =
            ["OverallWidth", "OverallHeight"].into_iter().zip(product.size).filter(|size| size.1.is_none());
        let stated = |name| self.length(self.step.entity(product.id)?.get(name)).ok();
        unread.filter_map(|(name, _)| Some((name, stated(name).filter(|&size| size < 0.0)?))).collect()
    }

    /// The scale of its body's `map`, if there is one and its style is not `Sizeable`.
    pub fn forbidden_scale(&self, product: &Product, map: &DAffine3) -> Option<f64> {
        let scale = [map.x_axis, map.y_axis, map.z_axis]
            .into_iter()
            .map(|axis| axis.length())
            .find(|scale| (scale - 1.0).abs() > 1e-4)?;
        (self.step.entity(product.type_id?)?.get("Sizeable").flag() == Some(false)).then_some(scale)
    }

    /// Its materials.
    pub fn materials(&self, product: &Product) -> Materials {
        self.materials_of(product.id)
    }
}

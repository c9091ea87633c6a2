//! The materials of products.

use crate::relations::Link;
use crate::schema::Class;
use crate::step::Entity;
use crate::style::surface_style;
use crate::{Id, Ifc};
use jamb_kernel::{Appearance, Materials, Role};

/// A material that is no more opaque than this is glass.
const CLEAR: f32 = 0.9;

/// Each material of a definition, with the constituent, layer or profile that holds it.
fn members(definition: Entity<'_>) -> impl Iterator<Item = (Entity<'_>, Entity<'_>)> {
    let is_usage = matches!(definition.class, Class::MaterialLayerSetUsage | Class::MaterialProfileSetUsage);
    let set = definition.first().found().filter(|_| is_usage).unwrap_or(definition);
    let lists = ["Materials", "MaterialLayers", "MaterialConstituents", "MaterialProfiles"];
    let holders = lists.into_iter().flat_map(move |list| set.get(list).all_found()).chain([set]);
    holders.filter_map(|holder| {
        let material =
            if holder.class == Class::Material { holder } else { holder.get("Material").found()? };
        Some((holder, material))
    })
}

/// The role that a constituent's name or category gives it.
fn role_of(holder: Entity<'_>) -> Option<Role> {
    let roles = [("Lining", Role::Lining), ("Framing", Role::Leaf), ("Glazing", Role::Glazing)];
    let is_named = |name: &str| holder.first().is(name) || holder.get("Category").is(name);
    roles
        .into_iter()
        .find(|role| holder.class == Class::MaterialConstituent && is_named(role.0))
        .map(|role| role.1)
}

impl Ifc {
    /// What a product is made of, or else its type.
    pub(crate) fn material_definition(&self, id: Id) -> Option<Entity<'_>> {
        self.linked(id, Link::Material)
            .or_else(|| self.linked(self.linked(id, Link::Type)?.id, Link::Material))
    }

    /// The names of a product's materials, or else of its type's, each once.
    pub fn material_names(&self, id: Id) -> Vec<String> {
        let mut names: Vec<String> = self
            .material_definition(id)
            .into_iter()
            .flat_map(members)
            .filter_map(|(_, material)| material.first().text())
            .collect();
        let mut seen = rustc_hash::FxHashSet::default();
        names.retain(|name| name != "<Unnamed>" && seen.insert(name.clone()));
        names
    }

    fn material_style(&self, material: Entity<'_>) -> Option<Appearance> {
        self.follow(material.id, Link::MaterialStyle)
            .flat_map(|styled| styled.get("Representations").all_found())
            .flat_map(|representation| representation.get("Items").all_found())
            .find_map(|styled| surface_style(styled.get("Styles")))
    }

    /// A material, with the look of `role` if it has no style.
    fn material(&self, material: Entity<'_>, role: Role) -> Appearance {
        let mut look = self.material_style(material).unwrap_or_else(|| Appearance::of(role));
        material.first().text().into_iter().for_each(|name| look.name = name.into());
        look
    }

    pub(crate) fn has_styled_material(&self, definition: Entity<'_>) -> bool {
        members(definition).any(|(_, material)| self.material_style(material).is_some())
    }

    /// The look of each constituent, under its name in lower case.
    pub(crate) fn constituents(&self, definition: Entity<'_>) -> Vec<(String, Appearance)> {
        let named = members(definition).filter(|(holder, _)| holder.class == Class::MaterialConstituent);
        let look = |(holder, material): (Entity<'_>, Entity<'_>)| {
            let name = holder.first().text().or(holder.get("Category").text())?;
            Some((
                name.trim().to_lowercase(),
                self.material(material, role_of(holder).unwrap_or(Role::Lining)),
            ))
        };
        named.filter_map(look).collect()
    }

    /// The materials of a product, or else of its type. Those that no name gives a role are told by
    /// their opacity.
    pub(crate) fn materials_of(&self, id: Id) -> Materials {
        let mut materials = Materials::default();
        let Some(definition) = self.material_definition(id) else { return materials };
        let mut others = Vec::new();
        for (holder, material) in members(definition) {
            let role = role_of(holder);
            let look = self.material(material, role.unwrap_or(Role::Lining));
            match role {
                Some(Role::Lining) => materials.lining = Some(look),
                Some(Role::Glazing) => materials.glazing = Some(look),
                Some(_) => materials.framing = Some(look),
                None => others.push(look),
            }
        }
        if materials == Materials::default() && others.len() == 1 && definition.class != Class::MaterialList {
            materials.lining = others.pop();
        }
        let first = |is_clear: bool| others.iter().find(|look| (look.opacity <= CLEAR) == is_clear).cloned();
        materials.lining = materials.lining.take().or_else(|| first(false));
        materials.glazing = materials.glazing.take().or_else(|| first(true));
        materials
    }
}

//! Colours and materials.

use crate::relations::Link;
use crate::schema::Class;
use crate::step::Entity;
use crate::{Id, Ifc};
use jamb_kernel::{Appearance, Materials, Role};

impl Ifc {
    /// The surface style that a styled item gives a representation item.
    pub(crate) fn style_of(&self, item: Id) -> Option<Appearance> {
        self.follow(item, Link::Style).find_map(surface_style)
    }

    /// A material, with the look of `role` if it has no style.
    fn material(&self, material: Entity<'_>, role: Role) -> Appearance {
        let representations = self
            .follow(material.id, Link::MaterialStyle)
            .flat_map(|styled| styled.get("Representations").all_found());
        let style = representations
            .flat_map(|representation| representation.get("Items").all_found())
            .find_map(surface_style);
        let mut look = style.unwrap_or_else(|| Appearance::of(role));
        material.first().text().into_iter().for_each(|name| look.name = name.into());
        look
    }

    /// The materials of a product, or else of its type.
    pub(crate) fn materials_of(&self, id: Id) -> Materials {
        let mut materials = Materials::default();
        let of_type = || self.linked(self.linked(id, Link::Type)?.id, Link::Material);
        let Some(definition) = self.linked(id, Link::Material).or_else(of_type) else { return materials };
        match definition.class {
            Class::Material => materials.lining = Some(self.material(definition, Role::Lining)),
            Class::MaterialList => {
                let looks =
                    || definition.first().all_found().map(|material| self.material(material, Role::Lining));
                materials.lining = looks().find(|look| look.opacity > 0.9);
                materials.glazing = looks().find(|look| look.opacity <= 0.9);
            }
            _ => {}
        }
        for constituent in definition.get("MaterialConstituents").all_found() {
            let named = |name: &str| constituent.first().is(name) || constituent.get("Category").is(name);
            let (slot, role) = match () {
                () if named("Lining") => (&mut materials.lining, Role::Lining),
                () if named("Framing") => (&mut materials.framing, Role::Leaf),
                () if named("Glazing") => (&mut materials.glazing, Role::Glazing),
                () => continue,
            };
            *slot = constituent.get("Material").found().map(|material| self.material(material, role));
        }
        materials
    }
}

fn surface_style(styled: Entity<'_>) -> Option<Appearance> {
    let assigned = styled.get("Styles").all_found().flat_map(|style| {
        let inner = (style.class == Class::PresentationStyleAssignment).then(|| style.first().all_found());
        inner.into_iter().flatten().chain([style])
    });
    assigned.filter(|style| style.class == Class::SurfaceStyle).find_map(|style| {
        let shading =
            style.get("Styles").all_found().find(|element| element.class == Class::SurfaceStyleShading)?;
        let colour = shading.first().found()?;
        let channel = |name: &str| colour.get(name).as_number().unwrap_or(0.75) as f32;
        let opacity = 1.0 - shading.get("Transparency").as_number().unwrap_or(0.0) as f32;
        Some(Appearance::new(
            &style.first().text().unwrap_or_default(),
            ["Red", "Green", "Blue"].map(channel),
            opacity,
        ))
    })
}

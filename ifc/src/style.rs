//! Surface styles, wherever they stand: on items, through shape aspects, and on layers.

use crate::relations::Link;
use crate::schema::Class;
use crate::step::{Entity, Value};
use crate::{Body, Id, Ifc, Shape};
use jamb_kernel::Appearance;
use rustc_hash::FxHashMap;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

#[derive(Default)]
pub(crate) struct Cache {
    has_styled_faces: OnceLock<bool>,
    has_styled_layers: OnceLock<bool>,
    /// By the address of a shared mesh, the shapes that dress it, so that those who look alike share one.
    dressed: Mutex<FxHashMap<usize, Vec<Arc<Shape>>>>,
}

impl Ifc {
    /// The surface style that a styled item gives a representation item.
    pub(crate) fn style_of(&self, item: Id) -> Option<Appearance> {
        self.follow(item, Link::Style).find_map(|styled| surface_style(styled.get("Styles")))
    }

    /// Whether any face has a style of its own. In most files none has, and none need be asked.
    pub(crate) fn has_styled_faces(&self) -> bool {
        *self.looks.has_styled_faces.get_or_init(|| {
            let mut items = self.step.all(Class::StyledItem).filter_map(|styled| styled.first().found());
            items.any(|item| {
                matches!(item.class, Class::Face | Class::FaceSurface | Class::IndexedPolygonalFace)
            })
        })
    }

    fn has_styled_layers(&self) -> bool {
        *self
            .looks
            .has_styled_layers
            .get_or_init(|| self.step.all(Class::PresentationLayerAssignment).any(has_styles))
    }

    /// `body`, where each part with no style has that of the constituent that its shape aspect
    /// names, or else, if the product has no styled material, that of its layer.
    pub(crate) fn dressed(&self, product: Id, body: Body) -> Body {
        /// The most ways to dress one mesh that are remembered, so that finding one stays cheap.
        const MOST: usize = 64;
        let has_aspects = self.step.all(Class::ShapeAspect).next().is_some();
        if body.style.is_some()
            || !body.shape.styles.contains(&None)
            || !has_aspects && !self.has_styled_layers()
        {
            return body;
        }
        let definition = self.material_definition(product);
        let constituents = definition.map(|definition| self.constituents(definition)).unwrap_or_default();
        let by_layer = self.has_styled_layers() && !definition.is_some_and(|it| self.has_styled_material(it));
        let of_aspect = |aspect: Entity<'_>| {
            let name = aspect.get("Name").text()?.trim().to_lowercase();
            constituents
                .iter()
                .find(|constituent| constituent.0 == name)
                .map(|constituent| constituent.1.clone())
        };
        let look = |sources: &[Option<Id>; 4]| {
            let ids = || sources.iter().chain(&body.via).flatten();
            let aspects =
                ids().filter(|_| !constituents.is_empty()).flat_map(|&id| self.follow(id, Link::Aspect));
            let layers = ids().filter(|_| by_layer).flat_map(|&id| self.follow(id, Link::StyledLayer));
            aspects
                .filter_map(of_aspect)
                .chain(layers.filter_map(|it| surface_style(it.get("LayerStyles"))))
                .next()
        };
        let parts = body.shape.styles.iter().zip(&body.shape.sources);
        let styles: Vec<_> = parts.map(|(own, sources)| own.clone().or_else(|| look(sources))).collect();
        if styles == body.shape.styles {
            return body;
        }
        let is_shared = Arc::strong_count(&body.shape) > 1;
        let mut shape = Arc::new(Shape { styles, ..Shape::clone(&body.shape) });
        if is_shared {
            let mut dressed = self.looks.dressed.lock().unwrap_or_else(PoisonError::into_inner);
            let alike = dressed.entry(Arc::as_ptr(&shape.mesh).addr()).or_default();
            match alike.iter().find(|known| known.styles == shape.styles) {
                Some(known) => shape = known.clone(),
                None => alike.extend((alike.len() < MOST).then(|| shape.clone())),
            }
        }
        Body { shape, ..body }
    }
}

/// Whether a layer is of the class that has styles. That is faster told than its last attribute is found.
pub(crate) fn has_styles(layer: Entity<'_>) -> bool {
    layer.class_name().eq_ignore_ascii_case("IfcPresentationLayerWithStyle")
}

/// The first of a list of styles that shades a surface.
pub(crate) fn surface_style(styles: Value<'_>) -> Option<Appearance> {
    let assigned = styles.all_found().flat_map(|style| {
        let inner = (style.class == Class::PresentationStyleAssignment).then(|| style.first().all_found());
        inner.into_iter().flatten().chain([style])
    });
    assigned.filter(|style| style.class == Class::SurfaceStyle).find_map(|style| {
        let shading =
            style.get("Styles").all_found().find(|element| element.class == Class::SurfaceStyleShading)?;
        // The diffuse colour is a colour, or a factor of the surface's. Some write 0 for no factor.
        let diffuse = shading.get("DiffuseColour");
        let colour = diffuse.found().or_else(|| shading.first().found())?;
        let factor = diffuse.as_number().filter(|&factor| factor > 0.0).unwrap_or(1.0);
        let channel = |name: &str| (colour.get(name).as_number().unwrap_or(0.75) * factor) as f32;
        let opacity = 1.0 - shading.get("Transparency").as_number().unwrap_or(0.0) as f32;
        Some(Appearance::new(
            &style.first().text().unwrap_or_default(),
            ["Red", "Green", "Blue"].map(channel),
            opacity,
        ))
    })
}

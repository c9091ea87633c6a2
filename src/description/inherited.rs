//! The looks that a layout takes over from the body that it stands in for.

use super::Description;
use jamb_ifc::Body;
use jamb_kernel::{Appearance, Materials, Role};
use jamb_recognition::Parted;

/// What is less opaque is taken for glass. Exporters give opaque things a trace of transparency.
const OPAQUE: f32 = 0.9;

/// The style of the largest part of each kind, where the body has one.
fn of_parts(parted: &Parted, body: &Body, given: &Materials) -> Materials {
    let style = |item: usize| body.shape.styles[item].as_ref().or(body.style.as_ref());
    let largest = |is_wanted: &dyn Fn(Role, &Appearance) -> bool| {
        let styled = parted
            .mesh
            .parts()
            .iter()
            .zip(&parted.looks)
            .filter_map(|(part, &item)| Some((part, style(item)?)));
        let sized = styled
            .filter(|(part, look)| is_wanted(part.role, look))
            .map(|(part, look)| (parted.mesh.volume_of(part).abs(), look));
        sized.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, look)| look.clone())
    };
    let is_solid = |role: Role, look: &Appearance| {
        !matches!(role, Role::Glazing | Role::Handle) && look.opacity >= OPAQUE
    };
    let mut materials = given.clone();
    let lining =
        largest(&|role, _| role == Role::Lining).or_else(|| largest(&|role, _| role == Role::Casing));
    materials.lining = lining.or_else(|| largest(&is_solid)).or(materials.lining);
    materials.framing = largest(&|role, _| matches!(role, Role::Leaf | Role::Sash)).or(materials.framing);
    let glazing = largest(&|role, look| role == Role::Glazing && Some(look) != materials.lining.as_ref());
    materials.glazing = glazing.or_else(|| largest(&|_, look| look.opacity < OPAQUE)).or(materials.glazing);
    materials
}

impl Description {
    /// Its materials, with the styles that the lining, the panels and the glass of its explicit body have.
    pub fn inherited_materials(&self) -> Materials {
        let of_body = || {
            let body = self.geometry.body().cloned().or_else(|| self.record()?.body().ok()?)?;
            let recognised = self.recognise(&body, self.setting()?);
            Some(of_parts(&recognised.facts().ok()?.parted, &body, &self.materials))
        };
        of_body().unwrap_or_else(|| self.materials.clone())
    }
}

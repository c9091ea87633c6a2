//! How far a layout is from the body that it was fitted to.

use super::survey::{Content, Fill, Survey};
use crate::extent::{Extent, Y};
use glam::Vec3Swizzles;
use jamb_kernel::{Bounds, Layout, Role};

fn extents_of(layout: &Layout, role: Role) -> impl Iterator<Item = Extent> {
    layout.parts().filter(move |part| part.role() == role).map(|part| part.bounds().into())
}

fn lies_in(face: Bounds) -> impl Fn(&Extent) -> bool {
    move |own| face.contains(own.face().centre())
}

/// The area of the layout's glass where a fill is, and the length of its edges.
pub(super) fn glass_at(layout: &Layout, fill: &Fill) -> (f64, f64) {
    let panes = layout.panes().into_iter();
    let own = panes.filter(|pane| {
        fill.face.contains(Bounds::of(pane.corners.iter().map(|corner| corner.xz())).centre())
    });
    let (area, bounds) = own.fold((0.0, Bounds::EMPTY), |(area, bounds), pane| {
        (area + pane.area, bounds.union(Bounds::of(pane.corners.iter().map(|corner| corner.xz()))))
    });
    (area, 2.0 * bounds.size().element_sum() * fill.glass().count() as f64)
}

/// The greatest distance between the like faces of the boxes round lining, panels and glass.
pub(super) fn between(survey: &Survey, layout: &Layout) -> f64 {
    let apart =
        |own: Extent, built: Option<Extent>| built.map_or(f64::INFINITY, |built| own.distance(&built));
    let movers: Vec<Extent> = layout.movers().map(|mover| mover.bounds().into()).collect();
    let mut distances = Vec::new();
    if let Some(lining) = survey.lining {
        // A lining that is built as nothing still has its place in the wall.
        let built = Extent::around(extents_of(layout, Role::Lining));
        distances.push(built.map_or(0.0, |built| {
            built.misfit(&lining, Y).max(built.overhang(&lining, 0)).max(built.overhang(&lining, 2))
        }));
    }
    for fill in &survey.fills {
        for member in fill.members().iter().filter(|member| !member.is_added) {
            distances.push(apart(
                member.extent,
                Extent::around(movers.iter().copied().filter(lies_in(member.extent.face()))),
            ));
        }
        for glass in fill.glass() {
            let built = extents_of(layout, Role::Glazing).filter(lies_in(glass.extent.face()));
            distances.push(apart(glass.extent, Extent::around(built)));
        }
        if let Content::Panel(own) = fill.content {
            let built = Extent::around(extents_of(layout, Role::Infill).filter(lies_in(fill.face)));
            distances.push(apart(Extent::behind(fill.face, own.span(Y)), built));
        }
    }
    distances.into_iter().fold(0.0, f64::max)
}

//! Representation maps of layouts and symbols.

use super::Schema;
use super::records::{Records, Ref, label};
use glam::DVec3;
use jamb_kernel::{Appearance, Contour, Layout, Part, Role, Symbol, step_real};

/// The material constituents that IFC names for doors and windows. Shape aspects take the same names.
pub(super) const CONSTITUENTS: [&str; 3] = ["Lining", "Framing", "Glazing"];

/// The constituent that a part is made of. Handles, hinges and gaskets are of none.
pub(super) fn constituent(role: Role) -> Option<&'static str> {
    match role {
        Role::Handle | Role::Hinge | Role::Gasket => None,
        Role::Glazing | Role::Spacer => Some(CONSTITUENTS[2]),
        Role::Leaf
        | Role::Sash
        | Role::Infill
        | Role::Bead
        | Role::Muntin
        | Role::Interlock
        | Role::Shutter => Some(CONSTITUENTS[1]),
        _ => Some(CONSTITUENTS[0]),
    }
}

/// The items of a body.
pub(super) struct Solids {
    /// The type of their representation.
    pub kind: &'static str,
    /// Each solid, with the role of its part.
    pub items: Vec<(Role, Ref)>,
}

pub(super) struct BodyMap {
    pub map: Ref,
    pub representation: Ref,
    /// The type of that representation.
    kind: &'static str,
    /// Each solid, with the role of its part.
    pub items: Vec<(Role, Ref)>,
}

impl Records {
    /// The map, and its representation.
    fn map(&mut self, identifier: &str, kind: &str, items: &[Ref], family: &str) -> [Ref; 2] {
        let representation = self.representation(identifier, kind, items);
        let (representation, origin) = (self.share_as(family, representation), self.origin());
        [self.share(format_args!("IFCREPRESENTATIONMAP({origin},{representation})")), representation]
    }

    /// The map of a layout's [solids](Self::solids).
    pub fn body_map(
        &mut self,
        layout: &Layout,
        family: &str,
        mut styles: impl FnMut(&mut Self, Role) -> String,
    ) -> BodyMap {
        let solids =
            self.solids(layout, family, |records, role| (!records.is_early).then(|| styles(records, role)));
        self.map_of(solids, family)
    }

    pub fn map_of(&mut self, Solids { kind, items }: Solids, family: &str) -> BodyMap {
        let solids: Vec<Ref> = items.iter().map(|item| item.1).collect();
        let [map, representation] = self.map("Body", kind, &solids, family);
        BodyMap { map, representation, kind, items }
    }

    /// Each part as a stack of extrusions, with the list of styles that its role has. Where some have sections or are turned,
    /// all are facets, since a representation is of one type. Only bodies of one `family` share solids,
    /// since a solid can be on one layer only.
    pub fn solids(
        &mut self,
        layout: &Layout,
        family: &str,
        mut styles: impl FnMut(&mut Self, Role) -> Option<String>,
    ) -> Solids {
        let is_faceted = !layout.is_flat() || layout.parts().any(|part| part.section().is_some());
        let mut items = Vec::new();
        for part in layout.parts() {
            let styles = styles(self, part.role());
            for solid in if is_faceted { self.facets(&part) } else { self.extrusions(&part) } {
                items.push((part.role(), self.styled(solid, family, styles.as_deref())));
            }
        }
        Solids { kind: if is_faceted { self.faceted_kind(true) } else { "SweptSolid" }, items }
    }

    /// A solid with a list of styles.
    pub fn styled(&mut self, solid: String, family: &str, styles: Option<&str>) -> Ref {
        let solid = self.share_as(format_args!("{family} {}", styles.unwrap_or_default()), solid);
        styles.iter().for_each(|styles| _ = self.share(format_args!("IFCSTYLEDITEM({solid},{styles},$)")));
        solid
    }

    /// The text of each of a part's solids.
    fn extrusions(&mut self, part: &Part<'_>) -> Vec<String> {
        let slabs = part.slabs();
        let extrusion = |(y, region): ([f64; 2], &Vec<Contour>)| {
            let (profile, position, up) = (
                self.area(region),
                self.axes(DVec3::Y * y[1], DVec3::NEG_Y, DVec3::X),
                self.direction(&[0.0, 0.0, 1.0]),
            );
            format!("IFCEXTRUDEDAREASOLID({profile},{position},{up},{})", self.length(y[1] - y[0]))
        };
        slabs
            .iter()
            .flat_map(|slab| slab.regions.iter().map(|region| (slab.y, region)))
            .map(extrusion)
            .collect()
    }

    /// Names those solids of a body whose roles `belong`. `name` is the aspect's name and description, as
    /// text. IFC2X3 has no aspects of maps.
    pub fn aspect(&mut self, body: &BodyMap, name: &str, belongs: impl Fn(Role) -> bool) {
        let items: Vec<Ref> = body.items.iter().filter(|item| belongs(item.0)).map(|item| item.1).collect();
        if self.schema != Schema::Ifc2x3 && !items.is_empty() {
            let text = self.representation("Body", body.kind, &items);
            let own = self.share_as(format_args!("{} {name}", body.map), text);
            self.share(format_args!("IFCSHAPEASPECT(({own}),{name},.T.,{})", body.map));
        }
    }

    /// `None` if the symbol has no lines.
    pub fn footprint_map(&mut self, symbol: &Symbol) -> Option<Ref> {
        let set = self.curve_set(symbol)?;
        Some(self.map("FootPrint", "GeometricCurveSet", &[set], "")[0])
    }

    pub fn profile_map(&mut self, outline: &Contour) -> Ref {
        let curve = self.closed_curve(outline, Some(0.0));
        let set = self.share(format_args!("IFCGEOMETRICCURVESET(({curve}))"));
        self.map("Profile", "GeometricCurveSet", &[set], "")[0]
    }

    /// What a styled item takes as its style.
    pub fn style(&mut self, look: &Appearance) -> Ref {
        let [red, green, blue] = look.colour;
        let key = (look.name.clone(), [red, green, blue, look.opacity].map(f32::to_bits));
        let style = self.styles.get(&key).copied().unwrap_or_else(|| self.new_style(look));
        *self.styles.entry(key).or_insert(style)
    }

    fn new_style(&mut self, look: &Appearance) -> Ref {
        let [red, green, blue, clear] = [look.colour[0], look.colour[1], look.colour[2], 1.0 - look.opacity]
            .map(|value| step_real(value.into(), 4));
        let colour = self.share(format_args!("IFCCOLOURRGB($,{red},{green},{blue})"));
        let rendering =
            self.share(format_args!("IFCSURFACESTYLERENDERING({colour},{clear},$,$,$,$,$,$,.NOTDEFINED.)"));
        let style = self.share(format_args!("IFCSURFACESTYLE({},.BOTH.,({rendering}))", label(&look.name)));
        if self.schema == Schema::Ifc2x3 {
            self.share(format_args!("IFCPRESENTATIONSTYLEASSIGNMENT(({style}))"))
        } else {
            style
        }
    }
}

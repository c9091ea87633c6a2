//! Representation maps of layouts and symbols.

use super::Schema;
use super::records::{Records, Ref, label, list};
use glam::{DVec2, DVec3};
use jamb_kernel::{Appearance, Contour, DEFAULT_TOLERANCE, Layout, Part, Role, Segment, Symbol, step_real};

/// The material constituents that IFC names for doors and windows. Shape aspects take the same names.
pub(super) const CONSTITUENTS: [&str; 3] = ["Lining", "Framing", "Glazing"];

/// The constituent that a part is made of. Handles and hinges are of none.
pub(super) fn constituent(role: Role) -> Option<&'static str> {
    match role {
        Role::Handle | Role::Hinge => None,
        Role::Glazing | Role::Spacer => Some(CONSTITUENTS[2]),
        Role::Leaf | Role::Sash | Role::Infill | Role::Bead | Role::Muntin => Some(CONSTITUENTS[1]),
        _ => Some(CONSTITUENTS[0]),
    }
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

    /// Each part as a stack of extrusions, with the list of styles that its role has. Where some have sections,
    /// all are facets, since a representation is of one type. Only bodies of one `family` share solids,
    /// since a solid can be on one layer only.
    pub fn body_map(
        &mut self,
        layout: &Layout,
        family: &str,
        mut styles: impl FnMut(&mut Self, Role) -> String,
    ) -> BodyMap {
        let (mut items, is_faceted) = (Vec::new(), layout.parts().any(|part| part.section().is_some()));
        for part in layout.parts() {
            let styles = (!self.is_early).then(|| styles(self, part.role()));
            for solid in if is_faceted { self.facets(&part) } else { self.extrusions(&part) } {
                let solid = self.share_as(format!("{family}{styles:?}"), solid);
                styles
                    .iter()
                    .for_each(|styles| _ = self.share(format_args!("IFCSTYLEDITEM({solid},{styles},$)")));
                items.push((part.role(), solid));
            }
        }
        let kind = match is_faceted {
            false => "SweptSolid",
            true if self.schema == Schema::Ifc2x3 => "Brep",
            true => "Tessellation",
        };
        let solids: Vec<Ref> = items.iter().map(|item| item.1).collect();
        let [map, representation] = self.map("Body", kind, &solids, family);
        BodyMap { map, representation, kind, items }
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

    /// As `extrusions`, but of triangles. IFC2X3 has no face sets.
    fn facets(&mut self, part: &Part<'_>) -> Vec<String> {
        let solid = |(points, triangles): (Vec<DVec3>, Vec<[u32; 3]>)| {
            if self.schema != Schema::Ifc2x3 {
                let points = list(points.iter().map(|point| self.coordinates(point.as_ref())));
                let tags = if self.schema == Schema::Ifc4 { "" } else { ",$" };
                let points = self.share(format_args!("IFCCARTESIANPOINTLIST3D({points}{tags})"));
                let triangles = list(triangles.iter().map(|triangle| list(triangle.map(|index| index + 1))));
                return format!("IFCTRIANGULATEDFACESET({points},$,.T.,{triangles},$)");
            }
            let points: Vec<Ref> = points.iter().map(|point| self.point(point.as_ref())).collect();
            let face = |triangle: &[u32; 3]| {
                let ring = self
                    .share(format!("IFCPOLYLOOP({})", list(triangle.map(|index| points[index as usize]))));
                let bound = self.share(format_args!("IFCFACEOUTERBOUND({ring},.T.)"));
                self.share(format_args!("IFCFACE(({bound}))"))
            };
            let faces = list(triangles.iter().map(face));
            format!("IFCFACETEDBREP({})", self.share(format_args!("IFCCLOSEDSHELL({faces})")))
        };
        part.shells(DEFAULT_TOLERANCE).into_iter().map(solid).collect()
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

    /// The set of a symbol's curves, or `None` if it has no lines.
    pub fn curve_set(&mut self, symbol: &Symbol) -> Option<Ref> {
        let runs = symbol
            .strokes
            .iter()
            .flat_map(|stroke| stroke.segments.chunk_by(|a, b| !a.is_arc() && !b.is_arc()));
        let mut curves: Vec<Ref> = runs.map(|run| self.run(run, None)).collect();
        curves.sort_by_key(|curve| curve.0);
        curves.dedup();
        (!curves.is_empty()).then(|| self.share(format!("IFCGEOMETRICCURVESET({})", list(curves))))
    }

    /// `None` if the symbol has no lines.
    pub fn footprint_map(&mut self, symbol: &Symbol) -> Option<Ref> {
        let set = self.curve_set(symbol)?;
        Some(self.map("FootPrint", "GeometricCurveSet", &[set], "")[0])
    }

    pub fn profile_map(&mut self, layout: &Layout) -> Ref {
        let curve = self.closed_curve(&layout.outline(), Some(0.0));
        let set = self.share(format_args!("IFCGEOMETRICCURVESET(({curve}))"));
        self.map("Profile", "GeometricCurveSet", &[set], "")[0]
    }

    /// What a styled item takes as its style.
    pub fn style(&mut self, look: &Appearance) -> Ref {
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

    fn area(&mut self, region: &[Contour]) -> Ref {
        let (outer, bounds, name) = (&region[0], region[0].bounds(), self.profile_name.clone());
        let radius = |contour: &Contour| {
            contour
                .segments()
                .iter()
                .all(|arc| arc.centre().is_some_and(|centre| centre.distance(bounds.centre()) < 1e-7))
                .then(|| contour.segments()[0].radius())
        };
        let is_rectangle =
            outer.segments().len() == 4 && (outer.area() - bounds.size().element_product()).abs() < 1e-12;
        let (class, sizes) = match (region.iter().map(radius).collect::<Vec<_>>().as_slice(), is_rectangle) {
            ([None], true) => ("RECTANGLE", bounds.size().to_array().to_vec()),
            (&[Some(radius)], _) => ("CIRCLE", vec![radius]),
            (&[Some(radius), Some(inner)], _) => ("CIRCLEHOLLOW", vec![radius, radius - inner]),
            _ => {
                let curves: Vec<Ref> =
                    region.iter().map(|contour| self.closed_curve(contour, None)).collect();
                return match curves[..] {
                    [outer] => {
                        self.share(format_args!("IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,{name},{outer})"))
                    }
                    _ => self.share(format!(
                        "IFCARBITRARYPROFILEDEFWITHVOIDS(.AREA.,{name},{},{})",
                        curves[0],
                        list(&curves[1..])
                    )),
                };
            }
        };
        let (position, sizes) = (self.axes_2d(bounds.centre(), DVec2::X), self.coordinates(&sizes));
        self.share(format_args!("IFC{class}PROFILEDEF(.AREA.,{name},{position},{}", &sizes[1..]))
    }

    /// In the plane, or upright at this `y`.
    fn closed_curve(&mut self, contour: &Contour, y: Option<f64>) -> Ref {
        let runs: Vec<Ref> = contour
            .segments()
            .chunk_by(|a, b| !a.is_arc() && !b.is_arc())
            .map(|run| self.run(run, y))
            .collect();
        if let [polygon] = runs[..] {
            return polygon;
        }
        let segments: Vec<Ref> = runs
            .iter()
            .map(|run| {
                self.share_as(list(&runs), format_args!("IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,{run})"))
            })
            .collect();
        self.share(format!("IFCCOMPOSITECURVE({},.F.)", list(segments)))
    }

    /// One arc, or a run of lines.
    fn run(&mut self, run: &[Segment], y: Option<f64>) -> Ref {
        let (first, last) = (run[0], run[run.len() - 1]);
        let mut point =
            |point: DVec2| self.point(&y.map_or(point.to_array().to_vec(), |y| vec![point.x, y, point.y]));
        let end = if run.len() > 2 && last.end().distance(first.start()) < 1e-6 {
            first.start()
        } else {
            last.end()
        };
        let points: Vec<Ref> = run.iter().map(Segment::start).chain([end]).map(&mut point).collect();
        let Some(centre) = first.centre() else {
            return self.share(format!("IFCPOLYLINE({})", list(points)));
        };
        // The circle's x axis goes through the arc's clockwise end, so that no angle is negative.
        let x = (if first.sweep() > 0.0 { first.start() } else { first.end() } - centre).normalize();
        let position = match y {
            Some(y) => self.axes(DVec3::new(centre.x, y, centre.y), DVec3::NEG_Y, DVec3::new(x.x, 0.0, x.y)),
            None => self.axes_2d(centre, x),
        };
        let circle = self.share(format!("IFCCIRCLE({position},{})", self.length(first.radius())));
        let [from, to] =
            [-first.sweep(), first.sweep()].map(|angle| step_real(angle.max(0.0) / self.units.angle, 12));
        let sense = if first.sweep() > 0.0 { 'T' } else { 'F' };
        self.share(format_args!("IFCTRIMMEDCURVE({circle},({},IFCPARAMETERVALUE({from})),({},IFCPARAMETERVALUE({to})),.{sense}.,.PARAMETER.)", points[0], points[1]))
    }
}

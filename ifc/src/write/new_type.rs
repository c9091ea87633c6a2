//! A new door or window type, with its parameters, maps and materials.

use super::records::{Records, Ref, global_id, label, list, or_unset};
use super::shapes::{BodyMap, CONSTITUENTS, constituent};
use super::{Form, NewType, Schema};
use crate::stored::CELL_SET;
use glam::DVec2;
use jamb_kernel::{Contour, Kind, Layout, Materials, Operation, Role, Spec, Symbol, step_real, step_string};
use std::fmt::Display;

/// Writes records that have a GlobalId and an owner history.
pub(super) struct Writer<'a> {
    pub records: &'a mut Records,
    pub history: Option<Ref>,
}

/// What all types of one form share. It is worked out on other threads while earlier types are written.
pub(super) struct Shape {
    /// As much of its spec as the schema can say.
    plain: Option<Spec>,
    /// That is all there is to say.
    is_binding: bool,
    u_value: Option<f64>,
    outline: Contour,
    /// It is dropped once its maps are written.
    plan: Symbol,
    maps: Vec<(&'static str, Ref)>,
}

impl Shape {
    pub fn of(form: &Form<'_>, schema: Schema) -> Self {
        let mut shape = Self {
            plain: None,
            is_binding: false,
            u_value: None,
            outline: form.outline(),
            plan: form.plan(),
            maps: Vec::new(),
        };
        if let Form::Built { spec, layout, .. } = form {
            let (plain, is_complete) = schema.express(spec, layout);
            shape.plain = Some(plain);
            shape.is_binding = is_complete;
            shape.u_value = layout.u_value(&spec.thermal()).ok();
        }
        shape
    }
}

/// A type that has been written.
pub(super) struct Written {
    pub record: Ref,
    pub kind: Kind,
    pub size: DVec2,
    /// Each under its identifier.
    pub maps: Vec<(&'static str, Ref)>,
    pub occurrences: Vec<Ref>,
}

/// How a type says that it opens, with the text of two of its attributes.
pub(super) struct Manner {
    pub operation: Operation,
    /// The name of an operation that is user-defined.
    pub own_name: String,
    /// `ParameterTakesPrecedence`.
    pub precedence: &'static str,
}

impl Writer<'_> {
    pub fn is_old(&self) -> bool {
        self.records.schema == Schema::Ifc2x3
    }

    pub fn rooted(&mut self, class: &str, id: &str, name: Option<&str>, rest: impl Display) -> Ref {
        let (history, name) = (or_unset(self.history), or_unset(name.map(label)));
        self.records.add(format_args!("{class}({},{history},{name},$,{rest})", step_string(id)))
    }

    /// The one relation of its class that belongs to `owner`.
    pub fn relation(&mut self, class: &str, owner: &str, rest: impl Display) -> Ref {
        self.rooted(class, &global_id(&format!("{owner} {class}")), None, rest)
    }

    /// Its lining and panel properties.
    pub fn parameter_sets(&mut self, of_type: &NewType<'_>, shape: &Shape) -> Vec<Ref> {
        let sets = shape.plain.as_ref().map(|plain| self.records.parameter_sets(plain)).unwrap_or_default();
        let add = |set: super::sets::NewSet| {
            let id = global_id(&format!("{} {}", of_type.global_id, set.name));
            self.rooted(&set.class, &id, Some(&set.name), set.rest)
        };
        sets.into_iter().map(add).collect()
    }

    pub fn manner(&self, of_type: &NewType<'_>, shape: &Shape) -> Manner {
        let (given, own_name) = match &of_type.form {
            Form::Built { spec, .. } if spec.has_grid() => (spec.operation(), of_type.name),
            Form::Built { spec, .. } => (spec.operation(), spec.operation().name()),
            Form::Explicit { operation, .. } => (*operation, operation.name()),
        };
        let operation = shape.plain.as_ref().map_or(self.records.schema.nearest(given), Spec::operation);
        Manner {
            operation,
            own_name: or_unset(operation.is_user_defined().then(|| label(own_name))),
            precedence: if shape.is_binding { ".T." } else { ".F." },
        }
    }

    /// The maps of its body, its plan symbol and its outline, each under its identifier.
    pub fn maps(&mut self, form: &Form<'_>, shape: &mut Shape) -> Vec<(&'static str, Ref)> {
        if shape.maps.is_empty() {
            shape.maps.push(("Body", self.body(form).map));
            let footprint = self.records.footprint_map(&std::mem::take(&mut shape.plan));
            shape.maps.extend(footprint.map(|map| ("FootPrint", map)));
            shape.maps.push(("Profile", self.records.profile_map(&shape.outline)));
        }
        shape.maps.clone()
    }

    pub fn add_type(&mut self, of_type: &NewType<'_>, shape: &mut Shape) -> Written {
        let NewType { global_id: id, name, form, .. } = of_type;
        let mut sets = self.parameter_sets(of_type, shape);
        let Manner { operation, own_name, precedence } = self.manner(of_type, shape);
        let kind = operation.kind();
        sets.extend(self.common_properties(of_type, kind, shape.u_value));
        sets.extend(self.cells(of_type));
        let maps = self.maps(form, shape);
        let noun = kind.name().to_uppercase();
        let (class, rest) = match (self.is_old(), kind) {
            (true, Kind::Door) => ("STYLE", format!(".{operation}.,.NOTDEFINED.,{precedence},.F.")),
            (true, _) => ("STYLE", format!(".NOTDEFINED.,.{operation}.,{precedence},.F.")),
            (false, _) => {
                let predefined = self.predefined(of_type.predefined.as_deref().unwrap_or(&noun));
                ("TYPE", format!("{predefined},.{operation}.,{precedence},{own_name}"))
            }
        };
        let sets = or_unset((!sets.is_empty()).then(|| list(sets)));
        let tag = or_unset(of_type.tag.map(label));
        let attributes = format!("$,{sets},{},{tag},{rest}", list(maps.iter().map(|(_, map)| map)));
        let record = self.rooted(&format!("IFC{noun}{class}"), id, Some(name), attributes);
        if let Form::Built { layout, materials, .. } = form {
            let material = self.materials(layout, materials);
            self.relation("IFCRELASSOCIATESMATERIAL", id, format_args!("({record}),{material}"));
        }
        Written { record, kind, size: shape.outline.bounds().size(), maps, occurrences: Vec::new() }
    }

    /// A type's `ElementType` and `PredefinedType`. The first names what the schema's list lacks.
    pub fn predefined(&self, word: &str) -> String {
        let is_new = matches!(word, "BOOM_BARRIER" | "TURNSTILE") && self.records.schema != Schema::Ifc4x3;
        match is_new || word == "USERDEFINED" {
            true => format!("'{word}',.USERDEFINED."),
            false => format!("$,.{word}."),
        }
    }

    fn body(&mut self, form: &Form<'_>) -> BodyMap {
        match form {
            Form::Built { layout, materials, .. } => {
                let styles = |records: &mut Records, role| list([records.style(&materials.appearance(role))]);
                let body = self.records.body_map(layout, "", styles);
                for name in CONSTITUENTS {
                    self.records
                        .aspect(&body, &format!("'{name}',$"), |role| constituent(role) == Some(name));
                }
                body
            }
            Form::Explicit { triangles, .. } => {
                let solids = self.records.faceted_solids(triangles, true);
                self.records.map_of(solids, "")
            }
        }
    }

    /// A set of a type, unless it would be empty.
    fn property_set(&mut self, of_type: &NewType<'_>, name: &str, properties: Vec<Ref>) -> Option<Ref> {
        let id = global_id(&format!("{} {name}", of_type.global_id));
        (!properties.is_empty()).then(|| self.rooted("IFCPROPERTYSET", &id, Some(name), list(properties)))
    }

    fn cells(&mut self, of_type: &NewType<'_>) -> Option<Ref> {
        let add = |(name, value): &(String, String)| {
            let is_whole = label(value) == step_string(value);
            self.records.property(name, if is_whole { "IFCLABEL" } else { "IFCTEXT" }, step_string(value))
        };
        let properties = of_type.cells.iter().map(add).collect();
        self.property_set(of_type, CELL_SET, properties)
    }

    fn common_properties(&mut self, of_type: &NewType<'_>, kind: Kind, u_value: Option<f64>) -> Option<Ref> {
        let records = &mut *self.records;
        let properties = [
            of_type.fire_rating.map(|rating| records.property("FireRating", "IFCLABEL", label(rating))),
            of_type
                .is_external
                .map(|yes| records.property("IsExternal", "IFCBOOLEAN", if yes { ".T." } else { ".F." })),
            u_value.map(|value| {
                records.property(
                    "ThermalTransmittance",
                    "IFCTHERMALTRANSMITTANCEMEASURE",
                    step_real(value, 4),
                )
            }),
        ];
        self.property_set(
            of_type,
            crate::property::common_set(kind),
            properties.into_iter().flatten().collect(),
        )
    }

    pub fn materials(&mut self, layout: &Layout, materials: &Materials) -> Ref {
        let framing = if layout.kind() == Kind::Door { Role::Leaf } else { Role::Sash };
        let is_glazed = layout.parts().any(|part| part.role() == Role::Glazing);
        let constituents = [("Lining", Role::Lining), ("Framing", framing), ("Glazing", Role::Glazing)];
        let (is_old, records) = (self.is_old(), &mut *self.records);
        let constituent = |&(constituent, role): &(&str, Role)| {
            let look = materials.appearance(role);
            let style = records.style(&look);
            let material = records.share_as(
                style,
                format!("IFCMATERIAL({}{})", label(&look.name), if is_old { "" } else { ",$,$" }),
            );
            let (item, context) =
                (records.share(format_args!("IFCSTYLEDITEM($,({style}),$)")), records.model_context());
            let styled = records.share(format_args!("IFCSTYLEDREPRESENTATION({context},$,$,({item}))"));
            records.share(format_args!("IFCMATERIALDEFINITIONREPRESENTATION($,$,({styled}),{material})"));
            if is_old {
                material
            } else {
                records.add(format_args!("IFCMATERIALCONSTITUENT('{constituent}',$,{material},$,$)"))
            }
        };
        let members = list(constituents[..2 + usize::from(is_glazed)].iter().map(constituent));
        records.add(if is_old {
            format!("IFCMATERIALLIST({members})")
        } else {
            format!("IFCMATERIALCONSTITUENTSET($,$,{members})")
        })
    }
}

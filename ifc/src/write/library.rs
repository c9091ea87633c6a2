//! A new file of types and their occurrences, in millimetres.

use super::patch::Rewrite;
use super::records::{Records, Ref, global_id, label, list, or_unset};
use super::shapes::{BodyMap, CONSTITUENTS, constituent};
use super::{Form, Library, NewOccurrence, NewType, Schema};
use crate::stored::CELL_SET;
use crate::units::Units;
use crate::{Id, Ifc};
use glam::{DAffine3, DVec2, DVec3};
use jamb_kernel::parallel::*;
use jamb_kernel::{
    Contour, DEFAULT_TOLERANCE, Kind, Layout, Materials, Role, Spec, Symbol, step_real, step_string,
};
use rustc_hash::FxHashMap;
use std::fmt::Display;
use std::io::{self, Write};

/// How many types are prepared at once.
const RUN: usize = 256;
const VERSION: &str = env!("CARGO_PKG_VERSION");
/// The company and the application, as a header has them before the version.
pub(crate) const SYSTEM: &str = "jamb - jamb - ";

struct Writer {
    records: Records,
    history: Option<Ref>,
}

/// What all types of one form share. It is worked out on other threads while earlier types are written.
struct Shape {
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
    fn of(form: &Form<'_>, schema: Schema) -> Self {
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
struct Written {
    record: Ref,
    kind: Kind,
    size: DVec2,
    /// Each under its identifier.
    maps: Vec<(&'static str, Ref)>,
    occurrences: Vec<Ref>,
}

/// A storey that has been written.
struct Storey {
    global_id: String,
    record: Ref,
    placement: Ref,
    elevation: f64,
    elements: Vec<Ref>,
}

impl Library<'_> {
    /// Writes the file. It flushes `out` after each run of types, so that a sink that has been closed stops the work.
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut records = Records::after(0, self.schema, Units { length: 0.001, angle: 1.0 });
        records.is_reference_view = self.schema != Schema::Ifc2x3;
        let mut writer = Writer { records, history: None };
        let project = writer.project(self.name);
        // The view of IFC2X3 demands a building.
        let has_building = !self.storeys.is_empty() || self.schema == Schema::Ifc2x3;
        let mut storeys = if has_building { writer.building(self, project) } else { Vec::new() };
        let mut types = Vec::new();
        let mut shapes = Vec::<Option<Shape>>::new();
        let firsts = self.firsts();
        let outline =
            |index: usize| (firsts[index] == index).then(|| Shape::of(&self.types[index].form, self.schema));
        let outlines = |start: usize| (start..self.types.len().min(start + RUN)).into_par_iter().map(outline);
        shapes.par_extend(outlines(0));
        for start in (0..self.types.len()).step_by(RUN) {
            let add = || {
                for (of_type, &first) in self.types.iter().zip(&firsts).skip(start).take(RUN) {
                    types.extend(shapes[first].as_mut().map(|shape| writer.add_type(of_type, shape)));
                }
            };
            let ((), next): (_, Vec<_>) =
                jamb_kernel::parallel::join(add, || outlines(start + RUN).collect());
            shapes.extend(next);
            out.flush()?;
        }
        for occurrence in &self.occurrences {
            writer.add_occurrence(
                occurrence,
                &mut types[occurrence.of_type],
                &mut storeys[occurrence.storey],
            );
        }
        writer.relate(self, project, &types, &storeys);

        let mut text = writer.records.text;
        text.insert_str(0, &self.header());
        text.push_str("ENDSEC;\nEND-ISO-10303-21;\n");
        let pairs = self.types.iter().zip(&types);
        let entries: Vec<(Id, &str)> =
            pairs.filter_map(|(given, written)| Some((written.record.0, given.entry.as_deref()?))).collect();
        if entries.is_empty() {
            return out.write_all(text.as_bytes());
        }
        // An entry is sealed by the code that will test it, so the file is read once.
        let ifc = Ifc::read(text, DEFAULT_TOLERANCE).map_err(io::Error::other)?;
        let mut rewrite = Rewrite::new(&ifc);
        rewrite.store_entries(&entries);
        rewrite.write(out)
    }

    /// For each type, the first that has its very layout and its materials.
    fn firsts(&self) -> Vec<usize> {
        let mut known = FxHashMap::<*const Layout, (usize, &Materials)>::default();
        let firsts = self.types.iter().enumerate().map(|(index, of_type)| {
            let Form::Built { layout, materials, .. } = of_type.form else { return index };
            let (first, theirs) = known.entry(layout).or_insert((index, materials));
            if *theirs == materials { *first } else { index }
        });
        firsts.collect()
    }

    /// As buildingSMART's policy wants it: a view that it lists, and a company, an application and a version.
    fn header(&self) -> String {
        let view = match self.schema {
            Schema::Ifc2x3 => "CoordinationView_V2.0",
            Schema::Ifc4 => "ReferenceView_V1.2",
            _ => "ReferenceView",
        };
        let name = label(self.name);
        format!(
            "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('ViewDefinition [{view}]'),'2;1');\n\
             FILE_NAME({name},'1970-01-01T00:00:00',(''),(''),'jamb {VERSION}','{SYSTEM}{VERSION}','');\n\
             FILE_SCHEMA(('{}'));\nENDSEC;\nDATA;\n",
            self.schema
        )
    }
}

impl Writer {
    fn is_old(&self) -> bool {
        self.records.schema == Schema::Ifc2x3
    }

    fn rooted(&mut self, class: &str, id: &str, name: Option<&str>, rest: impl Display) -> Ref {
        let (history, name) = (or_unset(self.history), or_unset(name.map(label)));
        self.records.add(format_args!("{class}({},{history},{name},$,{rest})", step_string(id)))
    }

    /// The one relation of its class that belongs to `owner`.
    fn relation(&mut self, class: &str, owner: &str, rest: impl Display) -> Ref {
        self.rooted(class, &global_id(&format!("{owner} {class}")), None, rest)
    }

    fn project(&mut self, name: &str) -> Ref {
        if self.is_old() {
            let person = self.records.add("IFCPERSON($,'Unknown',$,$,$,$,$,$)");
            let organization = self.records.add("IFCORGANIZATION($,'jamb',$,$,$)");
            let user = self.records.add(format_args!("IFCPERSONANDORGANIZATION({person},{organization},$)"));
            let application =
                self.records.add(format_args!("IFCAPPLICATION({organization},'{VERSION}','jamb','jamb')"));
            self.history = Some(
                self.records.add(format_args!("IFCOWNERHISTORY({user},{application},$,.NOCHANGE.,$,$,$,0)")),
            );
        }
        let units = [
            ".LENGTHUNIT.,.MILLI.,.METRE.",
            ".AREAUNIT.,$,.SQUARE_METRE.",
            ".VOLUMEUNIT.,$,.CUBIC_METRE.",
            ".PLANEANGLEUNIT.,$,.RADIAN.",
        ];
        let units = list(units.map(|unit| self.records.add(format_args!("IFCSIUNIT(*,{unit})"))));
        let units = self.records.add(format_args!("IFCUNITASSIGNMENT({units})"));
        let context = self.records.model_context();
        self.rooted(
            "IFCPROJECT",
            &global_id(&format!("project {name}")),
            Some(name),
            format_args!("$,$,$,({context}),{units}"),
        )
    }

    fn placement(&mut self, parent: Option<Ref>, frame: &DAffine3) -> Ref {
        let axes = self.records.axes(frame.translation, frame.z_axis, frame.x_axis);
        self.records.add(format_args!("IFCLOCALPLACEMENT({},{axes})", or_unset(parent)))
    }

    fn building(&mut self, library: &Library<'_>, project: Ref) -> Vec<Storey> {
        let name = library.name;
        let id = global_id(&format!("building {name}"));
        let base = self.placement(None, &DAffine3::IDENTITY);
        let building =
            self.rooted("IFCBUILDING", &id, Some(name), format_args!("$,{base},$,$,.ELEMENT.,$,$,$"));
        self.relation("IFCRELAGGREGATES", name, format_args!("{project},({building})"));
        let mut storeys = Vec::new();
        for &(storey, elevation) in library.storeys {
            let global_id = global_id(&format!("storey {name} {storey}"));
            let placement = self.placement(Some(base), &DAffine3::from_translation(DVec3::Z * elevation));
            // IFC4.3 deprecates the attribute, since the placement says the same.
            let stated = or_unset((library.schema != Schema::Ifc4x3).then(|| self.records.length(elevation)));
            let rest = format_args!("$,{placement},$,$,.ELEMENT.,{stated}");
            let record = self.rooted("IFCBUILDINGSTOREY", &global_id, Some(storey), rest);
            storeys.push(Storey { global_id, record, placement, elevation, elements: Vec::new() });
        }
        if !storeys.is_empty() {
            let parts = list(storeys.iter().map(|storey| storey.record));
            self.relation("IFCRELAGGREGATES", &id, format_args!("{building},{parts}"));
        }
        storeys
    }

    fn relate(&mut self, library: &Library<'_>, project: Ref, types: &[Written], storeys: &[Storey]) {
        for (given, written) in library.types.iter().zip(types).filter(|(_, own)| !own.occurrences.is_empty())
        {
            let rest = format_args!("{},{}", list(&written.occurrences), written.record);
            self.relation("IFCRELDEFINESBYTYPE", &given.global_id, rest);
        }
        for storey in storeys.iter().filter(|storey| !storey.elements.is_empty()) {
            let rest = format_args!("{},{}", list(&storey.elements), storey.record);
            self.relation("IFCRELCONTAINEDINSPATIALSTRUCTURE", &storey.global_id, rest);
        }
        if !self.is_old() && !types.is_empty() {
            let declared = list(types.iter().map(|written| written.record));
            self.relation("IFCRELDECLARES", library.name, format_args!("{project},{declared}"));
        }
    }

    fn add_type(&mut self, of_type: &NewType<'_>, shape: &mut Shape) -> Written {
        let NewType { global_id: id, name, form, .. } = of_type;
        let mut sets = Vec::new();
        for set in shape.plain.as_ref().map(|plain| self.records.parameter_sets(plain)).unwrap_or_default() {
            sets.push(self.rooted(
                &set.class,
                &global_id(&format!("{id} {}", set.name)),
                Some(&set.name),
                set.rest,
            ));
        }
        let (given, own_name) = match form {
            Form::Built { spec, .. } if spec.has_grid() => (spec.operation(), *name),
            Form::Built { spec, .. } => (spec.operation(), spec.operation().name()),
            Form::Explicit { operation, .. } => (*operation, operation.name()),
        };
        let operation = shape.plain.as_ref().map_or(self.records.schema.nearest(given), Spec::operation);
        let kind = operation.kind();
        sets.extend(self.common_properties(of_type, kind, shape.u_value));
        sets.extend(self.cells(of_type));
        if shape.maps.is_empty() {
            shape.maps.push(("Body", self.body(form).map));
            let footprint = self.records.footprint_map(&std::mem::take(&mut shape.plan));
            shape.maps.extend(footprint.map(|map| ("FootPrint", map)));
            shape.maps.push(("Profile", self.records.profile_map(&shape.outline)));
        }
        let maps = shape.maps.clone();
        let noun = kind.name().to_uppercase();
        let precedence = if shape.is_binding { ".T." } else { ".F." };
        let own_name = or_unset(operation.is_user_defined().then(|| label(own_name)));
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
    fn predefined(&self, word: &str) -> String {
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

    fn add_occurrence(&mut self, occurrence: &NewOccurrence<'_>, of_type: &mut Written, storey: &mut Storey) {
        let shown = |&(identifier, map): &(&str, Ref)| {
            let text = self.records.mapped(identifier, map, &DAffine3::IDENTITY);
            self.records.add(text)
        };
        let representations = list(of_type.maps.iter().map(shown).collect::<Vec<_>>());
        let shape = self.records.add(format_args!("IFCPRODUCTDEFINITIONSHAPE($,$,{representations})"));
        let on_storey =
            DAffine3::from_translation(DVec3::NEG_Z * storey.elevation) * occurrence.placement.affine();
        let placement = self.placement(Some(storey.placement), &on_storey);
        let [width, height] = of_type.size.to_array().map(|size| self.records.length(size));
        let tag = or_unset(occurrence.tag.map(label));
        let later = if self.is_old() { "" } else { ",$,$,$" };
        let class = format!("IFC{}", of_type.kind.name().to_uppercase());
        let rest = format_args!("$,{placement},{shape},{tag},{height},{width}{later}");
        let record = self.rooted(&class, occurrence.global_id, occurrence.name, rest);
        of_type.occurrences.push(record);
        storey.elements.push(record);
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
        let records = &mut self.records;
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

    fn materials(&mut self, layout: &Layout, materials: &Materials) -> Ref {
        let framing = if layout.kind() == Kind::Door { Role::Leaf } else { Role::Sash };
        let is_glazed = layout.parts().any(|part| part.role() == Role::Glazing);
        let constituents = [("Lining", Role::Lining), ("Framing", framing), ("Glazing", Role::Glazing)];
        let (is_old, records) = (self.is_old(), &mut self.records);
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

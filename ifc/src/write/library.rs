//! A new file of types and their occurrences, in millimetres.

use super::Schema;
use super::records::{Records, Ref, global_id, label, list, or_unset};
use super::shapes::{CONSTITUENTS, constituent};
use crate::units::Units;
use glam::{DAffine3, DVec3};
use jamb_kernel::{Kind, Layout, Materials, Placement, Role, Spec, step_real};
use std::fmt::Display;
use std::io::{self, Write};

/// A type to write.
#[derive(Clone, Debug)]
pub struct LibraryType<'a> {
    /// Its GlobalId.
    pub global_id: String,
    /// Its name.
    pub name: &'a str,
    /// Its parameters.
    pub spec: &'a Spec,
    /// Their layout.
    pub layout: &'a Layout,
    /// Its materials.
    pub materials: &'a Materials,
    /// `FireRating` and `IsExternal`.
    pub properties: (Option<&'a str>, Option<bool>),
    /// Where it stands.
    pub occurrences: Vec<Occurrence<'a>>,
}

/// One use of a [`LibraryType`].
#[derive(Clone, Debug)]
pub struct Occurrence<'a> {
    /// Its GlobalId.
    pub global_id: &'a str,
    /// Its tag.
    pub mark: Option<&'a str>,
    /// Where it stands, unmirrored.
    pub placement: Placement,
    /// The index of its storey.
    pub storey: usize,
}

struct Library {
    records: Records,
    history: Option<Ref>,
}

/// Writes a project that holds `types`. `storeys` are names with their elevations.
pub fn write_library(
    name: &str,
    types: &[LibraryType<'_>],
    storeys: &[(&str, f64)],
    schema: Schema,
    out: &mut dyn Write,
) -> io::Result<()> {
    write_library_with_properties(name, types, &[], storeys, schema, out)
}

/// As [`write_library`]. Each type gets the names and values at its index of `properties`, as the set `Schedule`.
#[doc(hidden)]
pub fn write_library_with_properties(
    name: &str,
    types: &[LibraryType<'_>],
    properties: &[&[(String, String)]],
    storeys: &[(&str, f64)],
    schema: Schema,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut library =
        Library { records: Records::after(0, schema, Units { length: 0.001, angle: 1.0 }), history: None };
    let project = library.project(name);
    let mut contained = vec![Vec::new(); storeys.len()];
    let written: Vec<Ref> = types
        .iter()
        .zip(properties.iter().copied().chain(std::iter::repeat(&[][..])))
        .map(|(of_type, own)| library.add_type(of_type, own, &mut contained))
        .collect();
    if schema != Schema::Ifc2x3 && !written.is_empty() {
        library.relation("IFCRELDECLARES", name, format_args!("{project},{}", list(written)));
    }
    if contained.iter().any(|elements| !elements.is_empty()) {
        library.building(name, project, storeys, &contained);
    }
    let view = if schema == Schema::Ifc2x3 { "CoordinationView_V2.0" } else { "DesignTransferView" };
    writeln!(out, "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('ViewDefinition [{view}]'),'2;1');")?;
    writeln!(
        out,
        "FILE_NAME({},'1970-01-01T00:00:00',(''),(''),'jamb','jamb','');\nFILE_SCHEMA(('{schema}'));\nENDSEC;\nDATA;",
        label(name)
    )?;
    writeln!(out, "{}ENDSEC;\nEND-ISO-10303-21;", library.records.text)
}

impl Library {
    fn is_old(&self) -> bool {
        self.records.schema == Schema::Ifc2x3
    }

    fn rooted(&mut self, class: &str, id: &str, name: Option<&str>, rest: impl Display) -> Ref {
        let (history, name) = (or_unset(self.history), or_unset(name.map(label)));
        self.records.add(format_args!("{class}('{id}',{history},{name},$,{rest})"))
    }

    /// The one relation of its class that belongs to `owner`.
    fn relation(&mut self, class: &str, owner: &str, rest: impl Display) -> Ref {
        self.rooted(class, &global_id(&format!("{owner} {class}")), None, rest)
    }

    fn project(&mut self, name: &str) -> Ref {
        if self.is_old() {
            let (person, organization) = (
                self.records.add("IFCPERSON($,'Unknown',$,$,$,$,$,$)"),
                self.records.add("IFCORGANIZATION($,'jamb',$,$,$)"),
            );
            let user = self.records.add(format_args!("IFCPERSONANDORGANIZATION({person},{organization},$)"));
            let application = self.records.add(format_args!(
                "IFCAPPLICATION({organization},'{}','jamb','jamb')",
                env!("CARGO_PKG_VERSION")
            ));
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
        let (units, context) =
            (self.records.add(format_args!("IFCUNITASSIGNMENT({units})")), self.records.model_context());
        self.rooted(
            "IFCPROJECT",
            &global_id(&format!("project {name}")),
            Some(name),
            format_args!("$,$,$,({context}),{units}"),
        )
    }

    fn placement(&mut self, frame: &DAffine3) -> Ref {
        let axes = self.records.axes(frame.translation, frame.z_axis, frame.x_axis);
        self.records.add(format_args!("IFCLOCALPLACEMENT($,{axes})"))
    }

    fn building(&mut self, name: &str, project: Ref, storeys: &[(&str, f64)], contained: &[Vec<Ref>]) {
        let (id, placement) = (global_id(&format!("building {name}")), self.placement(&DAffine3::IDENTITY));
        let building =
            self.rooted("IFCBUILDING", &id, Some(name), format_args!("$,{placement},$,$,.ELEMENT.,$,$,$"));
        self.relation("IFCRELAGGREGATES", name, format_args!("{project},({building})"));
        let mut parts = Vec::new();
        for (&(storey, elevation), elements) in
            storeys.iter().zip(contained).filter(|storey| !storey.1.is_empty())
        {
            let (id, placement) = (
                global_id(&format!("storey {name} {storey}")),
                self.placement(&DAffine3::from_translation(DVec3::Z * elevation)),
            );
            let storey = self.rooted(
                "IFCBUILDINGSTOREY",
                &id,
                Some(storey),
                format!("$,{placement},$,$,.ELEMENT.,{}", self.records.length(elevation)),
            );
            self.relation(
                "IFCRELCONTAINEDINSPATIALSTRUCTURE",
                &id,
                format_args!("{},{storey}", list(elements)),
            );
            parts.push(storey);
        }
        self.relation("IFCRELAGGREGATES", &id, format_args!("{building},{}", list(parts)));
    }

    fn add_type(
        &mut self,
        of_type: &LibraryType<'_>,
        properties: &[(String, String)],
        contained: &mut [Vec<Ref>],
    ) -> Ref {
        let LibraryType { global_id: id, name, spec, layout, materials, .. } = of_type;
        let (plain, is_complete) = self.records.schema.express(spec, layout);
        let sets = self.records.parameter_sets(&plain).into_iter();
        let mut sets: Vec<Ref> = sets
            .map(|(class, name, rest)| {
                self.rooted(class, &global_id(&format!("{id} {name}")), Some(&name), rest)
            })
            .collect();
        sets.extend(self.common_properties(of_type));
        sets.extend(self.own_properties(id, properties));
        let body = self
            .records
            .body_map(layout, "", |records, role| list([records.style(&materials.appearance(role))]));
        for name in CONSTITUENTS {
            self.records.aspect(&body, &format!("'{name}',$"), |role| constituent(role) == Some(name));
        }
        let maps = [
            ("Body", Some(body.map)),
            ("FootPrint", self.records.footprint_map(&layout.plan())),
            ("Profile", Some(self.records.profile_map(layout))),
        ];
        let maps: Vec<(&str, Ref)> = maps.into_iter().filter_map(|(name, map)| Some((name, map?))).collect();
        let (noun, operation, precedence) =
            (spec.kind().name().to_uppercase(), plain.operation(), if is_complete { ".T." } else { ".F." });
        let own_name = operation
            .is_user_defined()
            .then(|| label(if spec.has_grid() { name } else { spec.operation().name() }));
        let (class, rest) = match (self.is_old(), spec.kind()) {
            (true, Kind::Door) => ("STYLE", format!(".{operation}.,.NOTDEFINED.,{precedence},.F.")),
            (true, _) => ("STYLE", format!(".NOTDEFINED.,.{operation}.,{precedence},.F.")),
            (false, _) => ("TYPE", format!("$,.{noun}.,.{operation}.,{precedence},{}", or_unset(own_name))),
        };
        let written = self.rooted(
            &format!("IFC{noun}{class}"),
            id,
            Some(name),
            format_args!("$,{},{},$,{rest}", list(sets), list(maps.iter().map(|map| map.1))),
        );
        let material = self.materials(layout, materials);
        self.relation("IFCRELASSOCIATESMATERIAL", id, format_args!("({written}),{material}"));
        let mut uses = Vec::new();
        for occurrence in &of_type.occurrences {
            let shown = |&(identifier, map): &(&str, Ref)| {
                let text = self.records.mapped(identifier, map, &DAffine3::IDENTITY);
                self.records.add(text)
            };
            let representations = list(maps.iter().map(shown).collect::<Vec<_>>());
            let (shape, placement) = (
                self.records.add(format_args!("IFCPRODUCTDEFINITIONSHAPE($,$,{representations})")),
                self.placement(&occurrence.placement.affine()),
            );
            let [height, width] = [layout.height(), layout.width()].map(|size| self.records.length(size));
            let rest = format!(
                "$,{placement},{shape},{},{height},{width}{}",
                or_unset(occurrence.mark.map(label)),
                if self.is_old() { "" } else { ",$,$,$" }
            );
            uses.push(self.rooted(&format!("IFC{noun}"), occurrence.global_id, Some(name), rest));
            contained[occurrence.storey].extend(uses.last());
        }
        if !uses.is_empty() {
            self.relation("IFCRELDEFINESBYTYPE", id, format_args!("{},{written}", list(uses)));
        }
        written
    }

    fn own_properties(&mut self, id: &str, properties: &[(String, String)]) -> Option<Ref> {
        let add = |(name, value): &(String, String)| {
            self.records.add(format_args!(
                "IFCPROPERTYSINGLEVALUE({},$,IFCLABEL({}),$)",
                label(name),
                label(value)
            ))
        };
        let properties: Vec<Ref> = properties.iter().map(add).collect();
        (!properties.is_empty()).then(|| {
            self.rooted(
                "IFCPROPERTYSET",
                &global_id(&format!("{id} Schedule")),
                Some("Schedule"),
                list(properties),
            )
        })
    }

    fn common_properties(&mut self, of_type: &LibraryType<'_>) -> Option<Ref> {
        let (rating, external) = of_type.properties;
        let values = [
            rating.map(|rating| format!("'FireRating',$,IFCLABEL({})", label(rating))),
            external.map(|yes| format!("'IsExternal',$,IFCBOOLEAN(.{}.)", if yes { 'T' } else { 'F' })),
            of_type.layout.u_value(&of_type.spec.thermal()).ok().map(|value| {
                format!("'ThermalTransmittance',$,IFCTHERMALTRANSMITTANCEMEASURE({})", step_real(value, 4))
            }),
        ];
        let properties: Vec<Ref> = values
            .into_iter()
            .flatten()
            .map(|value| self.records.add(format_args!("IFCPROPERTYSINGLEVALUE({value},$)")))
            .collect();
        let name = if of_type.spec.kind() == Kind::Door { "Pset_DoorCommon" } else { "Pset_WindowCommon" };
        (!properties.is_empty()).then(|| {
            self.rooted(
                "IFCPROPERTYSET",
                &global_id(&format!("{} {name}", of_type.global_id)),
                Some(name),
                list(properties),
            )
        })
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

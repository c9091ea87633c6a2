//! A new file of types and their occurrences, in millimetres.

use super::new_type::{Shape, Writer, Written};
use super::patch::Rewrite;
use super::records::{Records, Ref, global_id, label, list, or_unset};
use super::{Form, Library, NewOccurrence, Schema};
use crate::units::Units;
use crate::{Id, Ifc};
use glam::{DAffine3, DVec3};
use jamb_kernel::parallel::*;
use jamb_kernel::{DEFAULT_TOLERANCE, Layout, Materials};
use rustc_hash::FxHashMap;
use std::io::{self, Write};

/// How many types are prepared at once.
const RUN: usize = 256;
const VERSION: &str = env!("CARGO_PKG_VERSION");
/// The company and the application, as a header has them before the version.
pub(crate) const SYSTEM: &str = "jamb - jamb - ";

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
        let mut writer = Writer { records: &mut records, history: None };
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

        let mut text = records.text;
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

impl Writer<'_> {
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

    fn add_occurrence(&mut self, occurrence: &NewOccurrence<'_>, of_type: &mut Written, storey: &mut Storey) {
        let shown = |&(identifier, map): &(&str, Ref)| {
            let text = self.records.mapped(identifier, map, &DAffine3::IDENTITY);
            self.records.add(text)
        };
        let representations = of_type.maps.iter().map(shown).collect::<Vec<_>>();
        let shape = self.records.shape(&representations);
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
}

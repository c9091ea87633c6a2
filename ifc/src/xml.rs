//! From ifcXML to the same records as STEP text.
//!
//! In the IFC2X3 flavour every attribute is an element that holds its values. In the IFC4 flavour
//! simple attributes are XML attributes, an attribute's element may itself be the entity, and
//! relations nest inside what they relate. Entities that a DTD declares are never expanded.

use crate::schema::Class;
use crate::{Id, ReadError, limits};
use jamb_kernel::step_string;
use quick_xml::events::{BytesStart, Event};
use rustc_hash::FxHashMap;

/// Inverse attributes: the name, the class that it holds, and that class's attribute for the holder.
const INVERSES: &[(&str, &str, &str)] = &[
    ("IsDecomposedBy", "IfcRelAggregates", "RelatingObject"),
    ("ContainsElements", "IfcRelContainedInSpatialStructure", "RelatingStructure"),
    ("IsDefinedBy", "IfcRelDefinesByProperties", "RelatedObjects"),
    ("IsTypedBy", "IfcRelDefinesByType", "RelatedObjects"),
    ("HasAssociations", "IfcRelAssociatesMaterial", "RelatedObjects"),
    ("HasOpenings", "IfcRelVoidsElement", "RelatingBuildingElement"),
    ("HasProjections", "IfcRelProjectsElement", "RelatingElement"),
    ("Declares", "IfcRelDeclares", "RelatingContext"),
    ("HasFillings", "IfcRelFillsElement", "RelatingOpeningElement"),
    ("StyledByItem", "IfcStyledItem", "Item"),
    ("HasColours", "IfcIndexedColourMap", "MappedTo"),
    ("HasRepresentation", "IfcMaterialDefinitionRepresentation", "RepresentedMaterial"),
    ("HasSubContexts", "IfcGeometricRepresentationSubContext", "ParentContext"),
];

/// The class of an attribute's element that does not name one.
fn declared_class(attribute: &str, holder: &str) -> &'static str {
    match attribute {
        "Position" if holder.ends_with("ProfileDef") => "IfcAxis2Placement2D",
        "Position" => "IfcAxis2Placement3D",
        "Axis" | "AxisPosition" if holder.contains("Revol") => "IfcAxis1Placement",
        "Location" | "LocalOrigin" | "Pnt" | "Corner" => "IfcCartesianPoint",
        "Axis" | "Axis1" | "Axis2" | "Axis3" | "RefDirection" | "ExtrudedDirection" | "Orientation"
        | "FixedReference" => "IfcDirection",
        "Dir" => "IfcVector",
        "Outer" => "IfcClosedShell",
        "Coordinates" => "IfcCartesianPointList3D",
        "Colours" => "IfcColourRgbList",
        "SurfaceColour" => "IfcColourRgb",
        "MappingSource" => "IfcRepresentationMap",
        "MappedRepresentation" => "IfcShapeRepresentation",
        "Representation" => "IfcProductDefinitionShape",
        "Operator" => "IfcCartesianTransformationOperator2D",
        "UnitsInContext" => "IfcUnitAssignment",
        "ConversionFactor" => "IfcMeasureWithUnit",
        "Material" => "IfcMaterial",
        "ForLayerSet" => "IfcMaterialLayerSet",
        "ForProfileSet" => "IfcMaterialProfileSet",
        "RelatedOpeningElement" | "RelatingOpeningElement" => "IfcOpeningElement",
        "PlacementLocation" => "IfcVirtualGridIntersection",
        _ => INVERSES.iter().find(|inverse| inverse.0 == attribute).map_or("IfcUnknown", |inverse| inverse.1),
    }
}

/// For an attribute that is a list of numbers, how many make one item.
fn stride(attribute: &str, holder: &str) -> Option<usize> {
    match attribute {
        "CoordList" if holder.ends_with("2D") => Some(2),
        "CoordIndex" if holder.contains("Polygonal") => Some(1),
        "CoordList" | "CoordIndex" | "Normals" | "ColourList" => Some(3),
        "Coordinates" | "DirectionRatios" | "PnIndex" | "ColourIndex" | "WeightsData" | "OffsetDistances" => {
            Some(1)
        }
        _ => ["Knots", "Multiplicities"]
            .iter()
            .any(|end| attribute.ends_with(end) || attribute.starts_with("Coefficients"))
            .then_some(1),
    }
}

struct Record {
    id: Id,
    name: String,
    class: Class,
    /// The items of each attribute, as STEP text.
    values: Vec<Vec<String>>,
}

enum Open {
    /// Outside any entity, or in something that is not read.
    Outside,
    /// The index of a record.
    Entity(usize),
    /// An attribute of the record at this index, and its text so far.
    Attribute(usize, String, String),
    /// A typed value, and its text so far.
    Typed(String, String),
}

#[derive(Default)]
struct Converter {
    records: Vec<Record>,
    open: Vec<Open>,
    named: FxHashMap<String, Id>,
    last_id: Id,
    /// A relation, one of its attributes, and the entity that it is nested in.
    inverses: Vec<(Id, &'static str, Id)>,
}

pub(crate) fn to_step(xml: &str) -> Result<Vec<u8>, ReadError> {
    let numbered = xml.split(['"', '\'']).filter_map(own_number);
    let mut converter = Converter { last_id: numbered.max().unwrap_or(0), ..Converter::default() };
    let mut reader = quick_xml::Reader::from_str(xml);
    reader.config_mut().expand_empty_elements = true;
    let mut schema = None;
    loop {
        let event = reader.read_event().map_err(|error| match error {
            _ if schema.is_none() => ReadError::NotIfc(format!("it is not well-formed XML ({error})")),
            quick_xml::Error::Syntax(_) => ReadError::Truncated(format!("the XML breaks off ({error})")),
            _ => ReadError::Damaged(format!(
                "the XML is not well-formed at byte {} ({error})",
                reader.error_position()
            )),
        })?;
        match event {
            Event::Start(element) if schema.is_none() => {
                schema = Some(schema_of(local(element.name().0), xml)?);
                converter.open.push(Open::Outside);
            }
            Event::Start(_) if converter.open.len() >= limits::XML_DEPTH => {
                return Err(ReadError::Limit(format!("its XML nests more than {} deep", limits::XML_DEPTH)));
            }
            Event::Start(element) => converter.start(&element),
            Event::End(_) => converter.end(),
            Event::Text(text) => converter.text(&text.xml10_content()),
            Event::CData(text) => converter.text(&text.xml10_content()),
            Event::GeneralRef(name) => converter.text(&unescaped(&format!("&{};", name.xml10_content()))),
            Event::Eof => break,
            _ => {}
        }
    }
    match schema {
        None => Err(ReadError::NotIfc("it is XML with no element".into())),
        Some(_) if !converter.open.is_empty() => {
            Err(ReadError::Truncated("the XML ends inside an element".into()))
        }
        Some(schema) => Ok(converter.finish(schema).into_bytes()),
    }
}

fn schema_of(root: &str, xml: &str) -> Result<&'static str, ReadError> {
    let head = String::from_utf8_lossy(&xml.as_bytes()[..xml.len().min(4096)]).to_uppercase();
    if !["ifcXML", "iso_10303_28", "uos"].iter().any(|name| name.eq_ignore_ascii_case(root))
        || !head.contains("IFC")
    {
        return Err(ReadError::NotIfc(format!("it is XML with the root <{root}>, which is not ifcXML")));
    }
    let usual = if root.eq_ignore_ascii_case("ifcXML") { "IFC4" } else { "IFC2X3" };
    Ok(["IFC4X3", "IFC4", "IFC2X3", "IFC2X2"].into_iter().find(|name| head.contains(name)).unwrap_or(usual))
}

fn local(name: &str) -> &str {
    name.rsplit(':').next().unwrap_or(name)
}

/// The number in an id such as `i2611`, which is kept so that messages name what the file does.
fn own_number(id: &str) -> Option<Id> {
    id.strip_prefix('i').filter(|digits| digits.len() < 18 && !digits.starts_with(['0', '+']))?.parse().ok()
}

/// With the five predefined entities and character references resolved. Text with any other stays as it is.
fn unescaped(text: &str) -> String {
    quick_xml::escape::unescape(text).map_or_else(|_| text.into(), Into::into)
}

fn numbers(text: &str) -> impl Iterator<Item = String> {
    let is_number = |word: &str| word.bytes().all(|byte| byte.is_ascii_digit() || b"+-.eE".contains(&byte));
    text.split_whitespace().map(move |word| if is_number(word) { word } else { "NaN" }.into())
}

impl Record {
    fn add(&mut self, attribute: &str, items: impl IntoIterator<Item = String>) {
        if let Some(index) = self.class.position_of(attribute) {
            self.values[index].extend(items);
        }
    }

    fn add_text(&mut self, attribute: &str, text: &str) {
        match stride(attribute, &self.name) {
            Some(_) => self.add(attribute, numbers(text)),
            None if text.trim().is_empty() => {}
            None => self.add(attribute, [step_string(text.trim())]),
        }
    }
}

impl Converter {
    fn id(&mut self, name: Option<&str>) -> Id {
        if let Some(id) = name.and_then(|name| own_number(name).or_else(|| self.named.get(name).copied())) {
            return id;
        }
        self.last_id += 1;
        self.named.extend(name.map(|name| (name.into(), self.last_id)));
        self.last_id
    }

    fn link(&mut self, holder: usize, attribute: &str, id: Id) {
        match INVERSES.iter().find(|inverse| inverse.0 == attribute) {
            Some(inverse) => self.inverses.push((id, inverse.2, self.records[holder].id)),
            None => self.records[holder].add(attribute, [format!("#{id}")]),
        }
    }

    fn begin(&mut self, name: &str, id: Id) -> usize {
        let class = Class::of(name.as_bytes());
        let name = name.chars().filter(char::is_ascii_alphanumeric).collect();
        self.records.push(Record {
            id,
            name,
            class,
            values: class.attributes().map(|_| Vec::new()).collect(),
        });
        self.records.len() - 1
    }

    fn start(&mut self, element: &BytesStart<'_>) {
        let name = local(element.name().0);
        let mut attributes = element.attributes();
        let pairs: Vec<(&str, String)> = attributes
            .with_checks(false)
            .flatten()
            .map(|pair| (local(pair.key.0), unescaped(&pair.value)))
            .collect();
        let given = |key: &str| pairs.iter().find(|pair| pair.0 == key).map(|pair| pair.1.as_str());
        let own =
            || pairs.iter().filter(|pair| pair.0.starts_with(|letter: char| letter.is_ascii_uppercase()));
        let is_value = name.starts_with("Ifc") || name.ends_with("-wrapper") || name.starts_with("Seq-");
        // An attribute's element turns out to be an entity when it holds an attribute.
        if !is_value && let Some(Open::Attribute(holder, attribute, _)) = self.open.last() {
            let (holder, attribute) = (*holder, attribute.clone());
            let id = self.id(None);
            self.link(holder, &attribute, id);
            let index = self.begin(declared_class(&attribute, &self.records[holder].name), id);
            self.open.pop();
            self.open.push(Open::Entity(index));
        }
        let is_entity =
            ["ref", "href", "id", "type"].iter().any(|key| given(key).is_some()) || own().next().is_some();
        let (place, class) = match self.open.last() {
            Some(&Open::Entity(holder)) if !is_value && !is_entity => {
                return self.open.push(Open::Attribute(holder, name.into(), String::new()));
            }
            Some(&Open::Entity(holder)) if !is_value => {
                (Some((holder, name.to_string())), declared_class(name, &self.records[holder].name))
            }
            Some(Open::Attribute(..)) if !is_entity && Class::of(name.as_bytes()) == Class::Other => {
                return self.open.push(Open::Typed(name.into(), String::new()));
            }
            Some(Open::Attribute(holder, attribute, _)) => (Some((*holder, attribute.clone())), name),
            _ if name.starts_with("Ifc") => (None, name),
            _ => return self.open.push(Open::Outside),
        };
        let target = given("ref").or(given("href")).map(|target| target.trim_start_matches('#'));
        let id = self.id(target.or(given("id")));
        place.into_iter().for_each(|(holder, attribute)| self.link(holder, &attribute, id));
        if target.is_some() {
            return self.open.push(Open::Outside);
        }
        let index = self.begin(given("type").map_or(class, local), id);
        own().for_each(|(attribute, text)| self.records[index].add_text(attribute, text));
        self.open.push(Open::Entity(index));
    }

    fn text(&mut self, more: &str) {
        if let Some(Open::Attribute(_, _, text) | Open::Typed(_, text)) = self.open.last_mut() {
            text.push_str(more);
        }
    }

    fn end(&mut self) {
        match (self.open.pop(), self.open.last()) {
            (Some(Open::Attribute(holder, attribute, text)), _) => {
                self.records[holder].add_text(&attribute, &text)
            }
            (Some(Open::Typed(name, text)), Some(Open::Attribute(holder, attribute, _))) => {
                let record = &mut self.records[*holder];
                let list = || format!("({})", numbers(&text).collect::<Vec<_>>().join(","));
                let kind: String =
                    name.trim_end_matches("-wrapper").chars().filter(char::is_ascii_alphanumeric).collect();
                match stride(attribute, &record.name) {
                    Some(_) => record.add_text(attribute, &text),
                    None if name.starts_with("Seq-") => record.add(attribute, [list()]),
                    None if kind.ends_with("Index") => record.add(attribute, [format!("{kind}({})", list())]),
                    None => record.add(attribute, [format!("{kind}({})", step_string(text.trim()))]),
                }
            }
            _ => {}
        }
    }

    fn finish(mut self, schema: &str) -> String {
        let places: FxHashMap<Id, usize> =
            self.records.iter().enumerate().map(|(index, record)| (record.id, index)).collect();
        for (relation, attribute, holder) in self.inverses {
            let Some(record) = places.get(&relation).map(|&index| &mut self.records[index]) else { continue };
            if attribute == "RelatedObjects"
                || record.class.position_of(attribute).is_some_and(|index| record.values[index].is_empty())
            {
                record.add(attribute, [format!("#{holder}")]);
            }
        }
        let mut text = format!("ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('{schema}'));\nENDSEC;\nDATA;\n");
        for record in self.records {
            let value = |(attribute, items): (&str, &Vec<String>)| match (
                stride(attribute, &record.name),
                &items[..],
            ) {
                (_, []) => "$".into(),
                (Some(count @ 2..), _) => format!(
                    "({})",
                    items
                        .chunks(count)
                        .map(|row| format!("({})", row.join(",")))
                        .collect::<Vec<_>>()
                        .join(",")
                ),
                (_, [lone]) if !lone.starts_with('(') => lone.clone(),
                _ => format!("({})", items.join(",")),
            };
            let values: Vec<String> = record.class.attributes().zip(&record.values).map(value).collect();
            text += &format!("#{}={}({});\n", record.id, record.name, values.join(","));
        }
        text + "ENDSEC;\nEND-ISO-10303-21;\n"
    }
}

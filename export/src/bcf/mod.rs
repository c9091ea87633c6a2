//! BCF 2.1: a zip archive with a folder for each topic.

mod picture;

pub use picture::{Camera, Paint};

use crate::Decimal;
use crate::text::escaped;
use glam::DVec3;
use std::io::{self, Cursor, Write};
use zip::CompressionMethod::{Deflated, Stored};

/// One thing to discuss.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Topic {
    seed: String,
    title: String,
    /// Its text, in lines.
    pub description: String,
    /// Such as `Error`.
    pub kind: &'static str,
    /// A word to filter by.
    pub label: &'static str,
    /// The GlobalIds of its elements.
    pub selected: Vec<String>,
    /// How it is seen, if it is anywhere.
    pub sight: Option<Sight>,
}

/// A camera, and its picture.
#[derive(Clone, Debug)]
pub struct Sight {
    camera: Camera,
    top: f64,
    png: Vec<u8>,
}

impl Sight {
    /// A viewer cuts away what is above the height `top`.
    pub fn new(camera: Camera, top: f64, paints: &[Paint]) -> io::Result<Self> {
        Ok(Self { png: picture::png(&camera, paints)?, camera, top })
    }
}

const XML: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

fn uuid(seed: &str) -> String {
    let digits = format!("{:032x}", jamb_kernel::uuid(seed));
    [0..8, 8..12, 12..16, 16..20, 20..32].map(|range| &digits[range]).join("-")
}

fn vector(name: &str, vector: DVec3) -> String {
    let [x, y, z] = vector.to_array().map(|value| Decimal(value, 6));
    format!("<{name}><X>{x}</X><Y>{y}</Y><Z>{z}</Z></{name}>")
}

impl Topic {
    /// Its id follows from `seed` alone.
    pub fn new(seed: &str, title: String) -> Self {
        Self { seed: seed.into(), title, ..Self::default() }
    }

    fn view_id(&self) -> String {
        uuid(&format!("view of {}", self.seed))
    }

    fn markup(&self, file: &str, date: &str, index: usize) -> String {
        let description = self.description.lines().map(escaped).collect::<Vec<_>>().join("\n");
        let snapshot = if self.sight.is_some() { "<Snapshot>snapshot.png</Snapshot>" } else { "" };
        format!(
            "{XML}<Markup>\n<Header><File isExternal=\"true\"><Filename>{}</Filename></File></Header>\n\
             <Topic Guid=\"{}\" TopicType=\"{}\" TopicStatus=\"Open\">\n<Title>{}</Title>\n<Index>{index}</Index>\n<Labels>{}</Labels>\n\
             <CreationDate>{date}T00:00:00Z</CreationDate>\n<CreationAuthor>jamb</CreationAuthor>\n<Description>{description}</Description>\n</Topic>\n\
             <Viewpoints Guid=\"{}\"><Viewpoint>viewpoint.bcfv</Viewpoint>{snapshot}</Viewpoints>\n</Markup>\n",
            escaped(file),
            uuid(&self.seed),
            self.kind,
            escaped(&self.title),
            self.label,
            self.view_id()
        )
    }

    fn viewpoint(&self) -> String {
        // What is no GlobalId may not stand as one.
        let component = |id: &String| match id.len() == 22
            && id.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_$".contains(&byte))
        {
            true => format!("<Component IfcGuid=\"{id}\"/>"),
            false => format!("<Component><AuthoringToolId>{}</AuthoringToolId></Component>", escaped(id)),
        };
        let seen = |Sight { camera, top, .. }: &Sight| {
            let place = [
                vector("CameraViewPoint", camera.eye),
                vector("CameraDirection", camera.direction),
                vector("CameraUpVector", camera.up),
            ]
            .concat();
            let plane = vector("Location", camera.eye.with_z(*top)) + &vector("Direction", DVec3::Z);
            format!(
                "<PerspectiveCamera>{place}<FieldOfView>{}</FieldOfView></PerspectiveCamera>\n<ClippingPlanes><ClippingPlane>{plane}</ClippingPlane></ClippingPlanes>\n",
                picture::FIELD_OF_VIEW
            )
        };
        format!(
            "{XML}<VisualizationInfo Guid=\"{}\">\n<Components>\n<ViewSetupHints SpacesVisible=\"false\" SpaceBoundariesVisible=\"false\" OpeningsVisible=\"false\"/>\n\
             <Selection>{}</Selection>\n<Visibility DefaultVisibility=\"true\"/>\n</Components>\n{}</VisualizationInfo>\n",
            self.view_id(),
            self.selected.iter().map(component).collect::<String>(),
            self.sight.as_ref().map(seen).unwrap_or_default()
        )
    }
}

/// Whether it is a day of the calendar, written as `2024-02-29`.
fn is_day(date: &str) -> bool {
    let numbers: Vec<u32> = date.split('-').filter_map(|part| part.parse().ok()).collect();
    let [year @ 1..=9999, month @ 1..=12, day @ 1..=31] = numbers[..] else { return false };
    let days = match month {
        2 if year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) => 29,
        2 => 28,
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    };
    day <= days && date.len() == "2024-02-29".len() && date == format!("{year:04}-{month:02}-{day:02}")
}

/// Writes the topics of the model in `file`. They bear its `date`, so that the same input gives the same bytes.
pub fn write(file: &str, date: Option<&str>, topics: &[Topic], out: &mut dyn Write) -> io::Result<()> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let mut add = |name: &str, bytes: &[u8]| {
        let options = zip::write::SimpleFileOptions::default()
            .compression_method(if name.ends_with(".png") { Stored } else { Deflated });
        archive.start_file(name, options.last_modified_time(zip::DateTime::default()))?;
        archive.write_all(bytes)
    };
    add(
        "bcf.version",
        format!("{XML}<Version VersionId=\"2.1\"><DetailedVersion>2.1</DetailedVersion></Version>\n")
            .as_bytes(),
    )?;
    for (topic, index) in topics.iter().zip(1..) {
        let folder = uuid(&topic.seed);
        add(
            &format!("{folder}/markup.bcf"),
            topic.markup(file, date.filter(|date| is_day(date)).unwrap_or("1970-01-01"), index).as_bytes(),
        )?;
        add(&format!("{folder}/viewpoint.bcfv"), topic.viewpoint().as_bytes())?;
        topic.sight.iter().try_for_each(|sight| add(&format!("{folder}/snapshot.png"), &sight.png))?;
    }
    out.write_all(archive.finish()?.get_ref())
}

#[cfg(test)]
#[test]
fn only_a_day_of_the_calendar_is_a_date() {
    assert_eq!(
        ["2024-02-29", "2026-02-29", "2026-04-31", "2026-4-3"].map(is_day),
        [true, false, false, false]
    );
}

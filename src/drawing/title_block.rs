//! A sheet's border, and the title block along its foot.

use super::sheet::{North, TEXT, add_scale_bar};
use crate::{Drawing, DrawingOptions, Label, Model, Unit};
use glam::{DVec2, dvec2};
use jamb_ifc::Project;
use jamb_kernel::{Bounds, Contour, Pen, Stroke};

/// On paper, in metres: the margin that no printer clips, the block's height, and the width of its fields.
const MARGIN: f64 = 0.01;
const HEIGHT: f64 = 0.027;
const WIDTH: f64 = 0.16;
const PADDING: f64 = 0.002;

/// What all sheets of a set share.
pub(super) struct TitleBlock {
    project: Project,
    file: String,
    options: DrawingOptions,
    pub north: Option<North>,
    /// How to read the drawing.
    pub legend: Vec<String>,
}

/// Text that is set smaller, and at last cut short, to keep within `width`.
pub(super) fn fitted(text: &str, start: DVec2, height: f64, width: f64) -> Label {
    /// The smallest capitals that print legibly, in metres.
    const LEAST: f64 = 0.0013;
    let mut letters: Vec<char> = text.chars().take(200).collect();
    loop {
        let text: String = letters.iter().collect();
        let shrunk = height * (width / Label::starting(&text, start, height).width()).min(1.0);
        if shrunk >= LEAST.min(height) || letters.len() < 3 {
            return Label::starting(text, start, shrunk);
        }
        letters.splice(letters.len() - 2.., ['…']);
    }
}

/// As `1:96 (1/8" = 1'-0")`.
fn scale_in_words(scale: f64, unit: Unit) -> String {
    let is_imperial = unit.large() == Unit::Foot && (192.0 / scale).fract() == 0.0;
    let inches = Unit::Inch.drawn(Unit::Foot.metres() / scale);
    if is_imperial {
        format!("1:{scale} ({} = 1'-0\")", inches.trim_start_matches("0 "))
    } else {
        format!("1:{scale}")
    }
}

/// The drawing number of the sheet that comes this many `later` than the one with `first`.
fn counted_up(first: &str, later: usize) -> String {
    let stem = first.trim_end_matches(|letter: char| letter.is_ascii_digit());
    let digits = &first[stem.len()..];
    match digits.parse::<usize>().ok().and_then(|number| number.checked_add(later)) {
        Some(number) => format!("{stem}{number:0width$}", width = digits.len()),
        None if later == 0 => first.into(),
        None => format!("{first}.{}", later + 1),
    }
}

/// One box of the title block.
struct Field {
    name: &'static str,
    value: Option<String>,
    /// As a share of the block's.
    width: f64,
    /// The height of its capitals, in metres.
    height: f64,
}

impl Field {
    fn draw(&self, cell: Bounds, frame: &mut Drawing) {
        /// The height of the capitals of its name, in metres.
        const NAME: f64 = 0.0013;
        frame.notes.push(Stroke::around(Pen::Frame, &Contour::rectangle(cell)));
        frame.labels.push(Label::starting(
            self.name,
            dvec2(cell.min.x + PADDING / 2.0, cell.max.y - 1.1 * PADDING),
            NAME,
        ));
        if let Some(value) = self.value.as_ref().filter(|value| !value.is_empty()) {
            frame.labels.push(fitted(
                value,
                cell.min + PADDING * 0.8,
                self.height,
                cell.size().x - 1.5 * PADDING,
            ));
        }
    }
}

/// What one sheet states of itself.
pub(super) struct Heading<'a> {
    pub title: &'a str,
    /// A table has none.
    pub scale: Option<f64>,
    /// Its place in its set, from 0, and the size of that.
    pub index: usize,
    pub count: usize,
}

impl TitleBlock {
    pub fn new(model: &Model, options: &DrawingOptions) -> Self {
        let mut project = model.building.ifc.as_ref().map(|ifc| ifc.project()).unwrap_or_default();
        project.name = project.name.or_else(|| Some(model.title().into()));
        let file = model.name().rsplit(['/', '\\']).next().unwrap_or_default().into();
        Self { project, file, options: options.clone(), north: None, legend: Vec::new() }
    }

    fn border(&self) -> Bounds {
        Bounds { min: DVec2::ZERO, max: self.options.paper.size() }.grown(-MARGIN)
    }

    /// What is left of the paper for the drawing.
    pub fn window(&self) -> Bounds {
        let border = self.border();
        Bounds { min: border.min + DVec2::Y * HEIGHT, ..border }.grown(-2.0 * PADDING)
    }

    /// The rows of fields, from the foot up.
    fn fields(&self, heading: &Heading<'_>) -> [Vec<Field>; 3] {
        let small =
            |name, value: &Option<String>, width| Field { name, value: value.clone(), width, height: 0.002 };
        let large =
            |name, value: &Option<String>, width| Field { height: 0.003, ..small(name, value, width) };
        let Self { project, options, .. } = self;
        let place: Vec<&str> =
            [&project.building, &project.address].into_iter().flatten().map(String::as_str).collect();
        let scale = heading
            .scale
            .map(|scale| format!("{} on {}", scale_in_words(scale, options.unit), options.paper));
        let number = options.number.as_ref().map(|first| counted_up(first, heading.index));
        [
            vec![
                small("Scale", &scale, 0.26),
                small("Model", &Some(self.file.clone()), 0.29),
                small("Model's date", &project.date, 0.14),
                small("Phase", &project.phase, 0.14),
                small("Issue date", &options.date, 0.17),
            ],
            vec![
                large("Drawing", &Some(heading.title.into()), 0.69),
                large("Sheet", &Some(format!("{} of {}", heading.index + 1, heading.count)), 0.14),
                large("Revision", &options.revision, 0.17),
            ],
            vec![
                large("Project", &project.name, 0.38),
                small("Building", &Some(place.join(", ")), 0.31),
                small("Project no.", &project.number, 0.14),
                large("Drawing no.", &number, 0.17),
            ],
        ]
    }

    /// The frame of one sheet.
    pub fn drawn(&self, heading: &Heading<'_>) -> Drawing {
        let mut frame = Drawing::new(heading.title, 1.0);
        let border = self.border();
        let corner = dvec2(border.max.x - WIDTH, border.min.y);
        frame.notes.push(Stroke::around(Pen::Wall, &Contour::rectangle(border)));
        frame.notes.push(Stroke::polyline(
            Pen::Wall,
            &[border.min + DVec2::Y * HEIGHT, dvec2(border.max.x, border.min.y + HEIGHT)],
        ));
        for (fields, row) in self.fields(heading).into_iter().zip(0..) {
            let mut min = corner + DVec2::Y * f64::from(row) * HEIGHT / 3.0;
            for field in fields {
                let cell = Bounds { min, max: min + dvec2(field.width * WIDTH, HEIGHT / 3.0) };
                field.draw(cell, &mut frame);
                min.x = cell.max.x;
            }
        }
        let (left, room) = (
            border.min + 2.0 * PADDING,
            corner.x - border.min.x - 3.0 * PADDING - self.north.map_or(0.0, |_| HEIGHT),
        );
        let unit = self.options.unit;
        if let Some(scale) = heading.scale {
            add_scale_bar(&mut frame, left + DVec2::Y * 0.001, scale, unit);
        }
        let sizes = format!(
            "Sizes are nominal, in {}.",
            if unit == Unit::Foot { "feet and inches" } else { unit.name() }
        );
        for (index, line) in self.legend.iter().chain([&sizes]).enumerate() {
            frame.labels.push(fitted(
                line,
                left + DVec2::Y * (HEIGHT - 4.0 * PADDING - 1.8 * TEXT * index as f64),
                TEXT,
                room,
            ));
        }
        self.north.iter().for_each(|north| north.add(&mut frame, corner + dvec2(-HEIGHT, HEIGHT) / 2.0));
        frame
    }
}

#[cfg(test)]
#[test]
fn a_drawing_number_counts_up_in_its_last_digits() {
    let numbers = [("A-101", 2), ("09", 1), ("A.007", 1), ("Doors", 0), ("Doors", 1)];
    assert_eq!(
        numbers.map(|(first, later)| counted_up(first, later)),
        ["A-103", "10", "A.008", "Doors", "Doors.2"]
    );
}

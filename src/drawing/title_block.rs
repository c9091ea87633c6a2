//! A sheet's border, and the title block along its foot.

use super::sheet::{North, TEXT, add_scale_bar};
use crate::{Drawing, Label, Model, Paper, Unit};
use glam::{DVec2, dvec2};
use jamb_ifc::Project;
use jamb_kernel::{Bounds, Contour, Pen, Stroke};

/// On paper, in metres: the margin that no printer clips, the block's height, and the width of its fields.
const MARGIN: f64 = 0.01;
const HEIGHT: f64 = 0.027;
const WIDTH: f64 = 0.135;
const PADDING: f64 = 0.002;

/// What all sheets of a set share.
pub(super) struct TitleBlock {
    project: Project,
    file: String,
    paper: Paper,
    unit: Unit,
    pub north: Option<North>,
    /// How to read the drawing.
    pub legend: Vec<String>,
}

/// Text that is set smaller, and at last cut short, to keep within `width`.
fn fitted(text: &str, start: DVec2, height: f64, width: f64) -> Label {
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

impl TitleBlock {
    pub fn new(model: &Model, paper: Paper, unit: Unit) -> Self {
        let mut project = model.building.ifc.as_ref().map(|ifc| ifc.project()).unwrap_or_default();
        project.name = project.name.or_else(|| Some(model.title().into()));
        let file = model.name().rsplit(['/', '\\']).next().unwrap_or_default().into();
        Self { project, file, paper, unit, north: None, legend: Vec::new() }
    }

    fn border(&self) -> Bounds {
        Bounds { min: DVec2::ZERO, max: self.paper.size() }.grown(-MARGIN)
    }

    /// What is left of the paper for the drawing.
    pub fn window(&self) -> Bounds {
        let border = self.border();
        Bounds { min: border.min + DVec2::Y * HEIGHT, ..border }.grown(-2.0 * PADDING)
    }

    /// The frame of sheet `number` of `count`.
    pub fn drawn(&self, title: &str, scale: f64, [number, count]: [usize; 2]) -> Drawing {
        let (mut frame, border, project) = (Drawing::new(title, 1.0), self.border(), &self.project);
        let corner = dvec2(border.max.x - WIDTH, border.min.y);
        frame.notes.push(Stroke::around(Pen::Wall, &Contour::rectangle(border)));
        frame.notes.push(Stroke::polyline(
            Pen::Wall,
            &[border.min + DVec2::Y * HEIGHT, dvec2(border.max.x, border.min.y + HEIGHT)],
        ));
        let place: Vec<&str> =
            [&project.building, &project.address].into_iter().flatten().map(String::as_str).collect();
        let text = |text: &Option<String>| text.clone().unwrap_or_default();
        // Each field has its row from the foot, its ends as shares of the width, and the height of its text.
        let fields = [
            ("Project", text(&project.name), 2, [0.0, 0.45], 0.0028),
            ("Building", place.join(", "), 2, [0.45, 0.82], 0.002),
            ("Project no.", text(&project.number), 2, [0.82, 1.0], 0.002),
            ("Drawing", title.into(), 1, [0.0, 0.82], 0.0032),
            ("Sheet", format!("{number} of {count}"), 1, [0.82, 1.0], 0.0032),
            (
                "Scale",
                format!("{} on {}", scale_in_words(scale, self.unit), self.paper),
                0,
                [0.0, 0.3],
                0.002,
            ),
            ("Model", self.file.clone(), 0, [0.3, 0.64], 0.002),
            ("Model's date", text(&project.date), 0, [0.64, 0.82], 0.002),
            ("Phase", text(&project.phase), 0, [0.82, 1.0], 0.002),
        ];
        for (name, value, row, ends, height) in fields {
            let cell = Bounds::new(
                ends.map(|share| corner.x + share * WIDTH),
                [row, row + 1].map(|row| corner.y + f64::from(row) * HEIGHT / 3.0),
            );
            frame.notes.push(Stroke::around(Pen::Frame, &Contour::rectangle(cell)));
            frame.labels.push(Label::starting(
                name,
                dvec2(cell.min.x + PADDING / 2.0, cell.max.y - 1.1 * PADDING),
                0.0013,
            ));
            frame
                .labels
                .extend((!value.is_empty()).then(|| {
                    fitted(&value, cell.min + PADDING * 0.8, height, cell.size().x - 1.5 * PADDING)
                }));
        }
        let (left, room) = (
            border.min + 2.0 * PADDING,
            corner.x - border.min.x - 3.0 * PADDING - self.north.map_or(0.0, |_| HEIGHT),
        );
        add_scale_bar(&mut frame, left + DVec2::Y * 0.001, scale, self.unit);
        let sizes = format!(
            "Sizes are nominal, in {}.",
            if self.unit == Unit::Foot { "feet and inches" } else { self.unit.name() }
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

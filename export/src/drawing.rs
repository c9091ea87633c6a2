use glam::{DAffine2, DVec2, dvec2};
use jamb_kernel::{Bounds, Contour, Kind, Pen, Segment, Stroke, Symbol};

/// A plan or a sheet of elevations, in metres with y up. A plan is in world x and y.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Drawing {
    /// The storey's name, or the sheet's.
    pub name: String,
    /// The scale that it is to be printed at: 100 for 1:100.
    pub scale: f64,
    /// Cut walls and columns. Each area is its outer contour and then its holes.
    pub walls: Vec<Vec<Contour>>,
    /// The doors and windows.
    pub figures: Vec<Figure>,
    /// Lines that belong to the sheet: dimensions and the scale bar.
    pub notes: Vec<Stroke>,
    /// Text that belongs to the sheet.
    pub labels: Vec<Label>,
    /// What had to be left out, such as a wall that cannot be read.
    pub warnings: Vec<String>,
    /// Tinted areas under the lines, such as clashes.
    #[cfg_attr(feature = "serde", serde(default))]
    pub highlights: Vec<Highlight>,
    /// Grey lines under all else: stairs, grid lines and obstacles. They do not count for its bounds.
    #[cfg_attr(feature = "serde", serde(default))]
    pub context: Vec<Stroke>,
}

/// An area of a plan that a check speaks of, or a cloud round a change.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Highlight {
    /// The GlobalId of the element that it belongs to.
    pub global_id: String,
    /// Its outline.
    pub contour: Contour,
    /// It is a clash, or a floor that is not clear. Otherwise it is a clear floor.
    pub is_fault: bool,
    /// It is neither, but a revision cloud.
    #[cfg_attr(feature = "serde", serde(default))]
    pub is_cloud: bool,
}

impl Highlight {
    /// A clash or a blocked floor if `is_fault`, and otherwise a clear floor.
    pub fn new(global_id: &str, contour: Contour, is_fault: bool) -> Self {
        Self { global_id: global_id.into(), contour, is_fault, is_cloud: false }
    }

    /// A revision cloud.
    pub fn cloud(global_id: &str, contour: Contour) -> Self {
        Self { is_cloud: true, ..Self::new(global_id, contour, false) }
    }

    /// What it is, as a class of SVG.
    pub(crate) fn class(&self) -> &'static str {
        match self {
            Self { is_cloud: true, .. } => "revision",
            Self { is_fault: true, .. } => "clash",
            _ => "clear-floor",
        }
    }

    /// The colour of its edge. Its area is a pale tint of that.
    pub(crate) fn colour(&self) -> [u8; 3] {
        match self {
            Self { is_cloud: true, .. } => [0xe6, 0x51, 0x00],
            Self { is_fault: true, .. } => [0xc6, 0x28, 0x28],
            _ => [0x2e, 0x7d, 0x32],
        }
    }
}

/// One door or window in a [`Drawing`].
#[derive(Clone, Debug)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Figure {
    /// Its GlobalId.
    pub global_id: String,
    /// Its name.
    pub name: String,
    /// Door or window.
    pub kind: Kind,
    /// Its lines, in its own frame.
    pub symbol: Symbol,
    /// From its own frame to the drawing. It never scales, but may mirror.
    pub transform: DAffine2,
    /// Its tag, in the drawing's frame.
    pub labels: Vec<Label>,
    /// Whether its swing is concluded from its body, and not stated.
    pub is_inferred: bool,
    /// Whether it is a door whose swing is not known.
    #[cfg_attr(feature = "serde", serde(default))]
    pub is_unknown: bool,
}

impl Figure {
    /// A figure with no tag.
    pub fn new(global_id: &str, name: &str, kind: Kind, symbol: Symbol, transform: DAffine2) -> Self {
        Self {
            global_id: global_id.into(),
            name: name.into(),
            kind,
            symbol,
            transform,
            labels: Vec::new(),
            is_inferred: false,
            is_unknown: false,
        }
    }

    /// Its lines, in the drawing's frame.
    pub fn placed(&self) -> Symbol {
        self.symbol.transformed(&self.transform)
    }
}

/// One line of text.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Label {
    /// What it says.
    pub text: String,
    /// The middle of its baseline.
    pub at: DVec2,
    /// The height of a capital letter.
    pub height: f64,
    /// The direction of the baseline, in radians.
    pub angle: f64,
    /// Where the text is shorter than its [`width`](Self::width), it keeps to the start and not to the middle.
    #[cfg_attr(feature = "serde", serde(default))]
    pub(crate) is_flush: bool,
}

impl Label {
    /// Text with the middle of its baseline `at` this point.
    pub fn new(text: impl Into<String>, at: DVec2, height: f64, angle: f64) -> Self {
        Self { text: text.into(), at, height, angle, is_flush: false }
    }

    /// Level text whose baseline has this `start`.
    pub fn starting(text: impl Into<String>, start: DVec2, height: f64) -> Self {
        let label = Self::new(text, start, height, 0.0);
        Self { at: start + DVec2::X * label.width() / 2.0, is_flush: true, ..label }
    }

    /// The point of its baseline that stays put however long the text turns out.
    pub(crate) fn anchor(&self) -> DVec2 {
        self.at - DVec2::from_angle(self.angle) * if self.is_flush { self.width() / 2.0 } else { 0.0 }
    }

    /// About how long it is, erring on the long side.
    pub fn width(&self) -> f64 {
        self.text
            .chars()
            .map(|letter| {
                if letter > '\u{2e80}' {
                    1.45
                } else if letter.is_uppercase() {
                    0.98
                } else {
                    0.78
                }
            })
            .sum::<f64>()
            * self.height
    }

    /// The corners of the space that it takes.
    pub fn corners(&self) -> [DVec2; 4] {
        let half = self.width() / 2.0;
        Bounds { min: dvec2(-half, -0.3 * self.height), max: dvec2(half, self.height) }
            .corners()
            .map(|corner| self.at + DVec2::from_angle(self.angle).rotate(corner))
    }
}

impl Drawing {
    /// An empty drawing at the scale 1:`scale`.
    pub fn new(name: impl Into<String>, scale: f64) -> Self {
        Self { name: name.into(), scale, ..Self::default() }
    }

    /// The bounds of all that is on it; a square metre if that is nothing.
    pub fn bounds(&self) -> Bounds {
        let walls = self
            .walls
            .iter()
            .flatten()
            .chain(self.highlights.iter().map(|own| &own.contour))
            .map(Contour::bounds);
        let lines = self.notes.iter().flat_map(|stroke| stroke.segments.iter()).map(Segment::bounds);
        let labels = self
            .labels
            .iter()
            .chain(self.figures.iter().flat_map(|figure| &figure.labels))
            .map(|label| Bounds::of(label.corners()));
        let all = walls
            .chain(lines)
            .chain(labels)
            .chain(self.figures.iter().map(|figure| figure.placed().bounds()))
            .fold(Bounds::EMPTY, Bounds::union);
        if all.is_empty() { Bounds::new([0.0, 1.0], [0.0, 1.0]) } else { all }
    }

    /// Moves and turns all that is on it. Figures and text keep their size, so `map` should hardly scale.
    pub fn transform(&mut self, map: &DAffine2) {
        let angle = map.x_axis.to_angle();
        let contours =
            self.walls.iter_mut().flatten().chain(self.highlights.iter_mut().map(|own| &mut own.contour));
        contours.for_each(|contour| *contour = contour.transformed(map));
        for stroke in self.notes.iter_mut().chain(&mut self.context) {
            stroke.segments = stroke.segments.iter().map(|segment| segment.transformed(map)).collect();
        }
        for figure in &mut self.figures {
            let Figure { transform, .. } = figure;
            *transform = DAffine2::from_mat2_translation(
                glam::DMat2::from_angle(angle) * transform.matrix2,
                map.transform_point2(transform.translation),
            );
        }
        for label in
            self.labels.iter_mut().chain(self.figures.iter_mut().flat_map(|figure| &mut figure.labels))
        {
            (label.at, label.angle) = (map.transform_point2(label.at), label.angle + angle);
        }
    }

    /// Writes the drawing as DXF, on these layers.
    pub fn write_dxf(&self, layers: &crate::Layers, out: &mut dyn std::io::Write) -> std::io::Result<()> {
        crate::dxf::write(self, layers, out)
    }

    /// The drawing as an SVG document.
    pub fn to_svg(&self) -> String {
        crate::svg::document(self)
    }
}

/// A pen's width on paper, in millimetres, from the ISO 128 series.
pub(crate) fn weight(pen: Pen) -> f64 {
    match pen {
        Pen::Wall => 0.35,
        Pen::Frame | Pen::Panel => 0.18,
        _ => 0.13,
    }
}

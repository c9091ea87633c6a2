//! Which row of sliding or folding panels a spec has, and what those panels are made of.

use crate::layout::builder::{Builder, Built};
use crate::layout::joinery::{Make, Row};
use crate::layout::piece::{Light, Way};
use crate::shape::{Block, Motion, Mover, SLIVER};
use crate::spec::Parameter::*;
use crate::spec::{
    Action, Folds, Hand, Operation, Outline, PanelOperation, PanelValues, Partitioning, Product, Slides,
    SpecError,
};

impl<'a> Builder<'a> {
    /// The row that its keys give, or else that its system makes of its operation.
    pub(super) fn row_of_spec(&self) -> Built<Option<Row>> {
        let spec = self.spec;
        if let Some(slides) = spec.slides() {
            self.refuse_other_ways("Slides", Action::Slide, slides.count())?;
            return Ok(Some(Row::Slides { slides, way: Way::Across }));
        }
        if let Some(folds) = self.choices().folds {
            self.refuse_other_ways("Folds", Action::Fold, folds.count())?;
            return Ok(Some(Row::Folds(folds)));
        }
        let is_plain = spec.grid.is_none() && spec.contour.is_none() && spec.outline == Outline::Rectangle;
        let is_whole = self.facet.is_none_or(|facet| facet.is_whole());
        Ok(self.product().filter(|_| is_plain && is_whole).and_then(|product| self.implied_row(product)))
    }

    /// Fails if its operation or a panel says that it opens in another way than this `key`.
    fn refuse_other_ways(&self, key: &str, action: Action, count: usize) -> Built {
        let spec = self.spec;
        let refuse = |other: &str, value: &str| {
            Err(SpecError::general(format_args!("{key} and {other} {value} cannot be built together")))
        };
        let operation = spec.operation;
        let lights = match operation {
            Operation::Door(door) if door.leaves().iter().all(|leaf| leaf.0 == action) => return Ok(()),
            Operation::Door(_) => return refuse("Operation", operation.name()),
            Operation::Window(
                Partitioning::NotDefined | Partitioning::UserDefined | Partitioning::SinglePanel,
            ) => count,
            Operation::Window(Partitioning::DoublePanelVertical) => 2,
            Operation::Window(Partitioning::TriplePanelVertical) => 3,
            Operation::Window(_) => 0,
        };
        let agrees = |operation: &PanelOperation| match operation {
            PanelOperation::Sash(sash) => {
                sash.motion() == Motion::Fixed
                    || action == Action::Slide && sash.motion() == Motion::Glide { upright: false }
            }
            _ => false,
        };
        match spec.panels.iter().map(|panel| panel.operation).find(|own| !agrees(own)) {
            _ if lights != count => refuse("Partitioning", operation.name()),
            Some(other) => refuse("PanelOperation", other.name()),
            None => Ok(()),
        }
    }

    fn implied_row(&self, product: Product) -> Option<Row> {
        /// No pair of folding leaves is wider, in metres.
        const PAIR: f64 = 1.8;
        let spec = self.spec;
        let (way, count) = match (spec.arrangement(), product) {
            (Operation::Door(door), Product::Slider) => {
                let fixed = match door.leaves() {
                    [(Action::Slide, side)] => [*side == Hand::Left, *side == Hand::Right],
                    [(Action::Slide, _), _] => [false; 2],
                    _ => return None,
                };
                return Some(Row::Slides { slides: Slides::of(fixed)?, way: Way::Across });
            }
            (Operation::Door(door), Product::Bifold) => {
                let width = spec.size().x / door.leaves().len() as f64;
                let count = 2 * (width / PAIR).ceil().min(4.0) as usize;
                let to = |side: Hand| if door.leaves().contains(&(Action::Fold, side)) { count } else { 0 };
                let folds = Folds { left: to(Hand::Left), right: to(Hand::Right) };
                return (folds.count() > 0).then_some(Row::Folds(folds));
            }
            (Operation::Window(Partitioning::DoublePanelHorizontal), Product::BoxSash) => (Way::Up, 2),
            (Operation::Window(Partitioning::TriplePanelHorizontal), Product::BoxSash) => (Way::Up, 3),
            (Operation::Window(Partitioning::DoublePanelVertical), Product::Slider) => (Way::Across, 2),
            (Operation::Window(Partitioning::TriplePanelVertical), Product::Slider) => (Way::Across, 3),
            (Operation::Window(_), Product::BoxSash)
                if spec.operation.positions().is_empty() && spec.panels.is_empty() =>
            {
                (Way::Up, 2)
            }
            (Operation::Window(_), Product::Slider)
                if spec.operation.positions().is_empty() && spec.panels.is_empty() =>
            {
                (Way::Across, 2)
            }
            _ => return None,
        };
        let motion =
            |place: usize| match spec.panel_in_row(place, count, way == Way::Up).map(|own| own.operation) {
                Some(PanelOperation::Sash(sash)) => Some(sash.motion()),
                Some(_) => None,
                None => Some(if spec.panels.is_empty() {
                    Motion::Glide { upright: way == Way::Up }
                } else {
                    Motion::Fixed
                }),
            };
        Some(Row::Slides { slides: self.implied_slides(way, (0..count).map(motion))?, way })
    }

    /// The pattern of sashes that move by `motions`, if its system is made for such a row.
    pub fn implied_slides(
        &self,
        way: Way,
        motions: impl Iterator<Item = Option<Motion>> + Clone,
    ) -> Option<Slides> {
        let wanted = if way == Way::Up { Product::BoxSash } else { Product::Slider };
        let glide = Some(Motion::Glide { upright: way == Way::Up });
        let is_row = motions.clone().all(|motion| motion == glide || motion == Some(Motion::Fixed));
        let mut slides = Slides::of(motions.map(|motion| motion != glide))?;
        // Hung sashes stack at the head.
        slides.is_to_right = way == Way::Up;
        (is_row && self.product() == Some(wanted) && !self.out.insets.is_shaped()).then_some(slides)
    }

    /// Fills the light, under a transom if a door has one.
    #[inline(never)]
    pub fn fill_row(&mut self, row: Row, mut light: Light) -> Built {
        let spec = self.spec;
        let is_leaf = self.out.is_door();
        if is_leaf {
            self.transom(&mut light)?;
        }
        let (count, is_up) = match row {
            Row::Slides { slides, way } => (slides.count(), way == Way::Up),
            Row::Folds(folds) => (folds.count(), false),
        };
        let values = |place: usize| {
            let panel = spec.panel_in_row(place, count, is_up).or(spec.panels.first());
            panel.map_or(PanelValues::UNSET, |panel| panel.values)
        };
        match row {
            Row::Slides { slides, way } => self.slide(light, slides, way, is_leaf, &values),
            Row::Folds(folds) => self.fold(light, folds, &values),
        }
    }

    /// What the panels of a row are made of.
    pub(super) fn make_of(&mut self, is_leaf: bool, values: &PanelValues) -> Make<'a> {
        /// How far two flush leaves lap, in metres.
        const LAP: f64 = 0.05;
        if !is_leaf {
            return self.sash_make(values);
        }
        let depth = self.leaf_depth(self.value(values, PanelDepth));
        let stile =
            Some(self.border(values, self.value(values, StileWidth))).filter(|&stile| stile >= SLIVER);
        let section = self.leaf_section();
        Make {
            section,
            stile: section.map(|section| section.thickness()).or(stile).unwrap_or(LAP),
            depth: self.or_default(PanelDepth, depth, 0.04),
        }
    }

    /// Adds a leaf or a sash of a row, with its parts.
    pub(super) fn add_panel(&mut self, panel: Mover, make: Make<'_>, values: &PanelValues) -> Built<u16> {
        let Mover { block, motion, is_leaf } = panel;
        let mover = self.add_mover(block, motion, is_leaf);
        let first = self.out.pieces.len();
        match is_leaf {
            true => self.leaf_body(mover, block, values)?,
            false => self.sash_body(mover, block, make, values)?,
        }
        let stands_out = |own: &Block| own.y[0] < block.y[0] - SLIVER || own.y[1] > block.y[1] + SLIVER;
        if self.out.pieces[first..].iter().any(|piece| stands_out(&self.out.blocks_of(piece)[0])) {
            return Err(SpecError::general(
                "its Glazing and beads stand out of panels that must pass each other",
            ));
        }
        Ok(mover)
    }
}

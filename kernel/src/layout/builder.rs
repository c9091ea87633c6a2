//! A layout while it is resolved, and the means that all steps use.

use super::joinery::{Facet, OwnJoint, Row, Run};
use super::piece::{Form, Light, Piece};
use super::resolved::Layout;
use crate::shape::{Block, Joint, Motion, Mover, Role, SLIVER};
use crate::spec::{Joinery, Kind, PanelValues, Parameter, Repair, Spec, SpecError};

pub(super) struct Builder<'a> {
    pub spec: &'a Spec,
    pub out: &'a mut Layout,
    /// The lining's thickness; 0 if there is none.
    pub lining_thickness: f64,
    /// From the outline to the panels.
    pub panel_offset: f64,
    /// The low-y face of all that is fixed.
    pub front: f64,
    /// The spec's joinery, if that shapes anything.
    pub joinery: Option<&'a Joinery>,
    /// Its lining, bars and sashes have sections.
    pub is_swept: bool,
    /// The row of sliding panels that is being filled.
    pub run: Option<Run>,
    /// The panel that was seated last lies against the stop of a rebate.
    pub is_nested: bool,
    /// The steps of `product/` take part. Only they set what follows.
    pub is_product: bool,
    pub row: Option<Row>,
    /// It is a bay, a bow or a corner, or a facet of one.
    pub has_facets: bool,
    pub facet: Option<Facet<'a>>,
    /// What stands for the lining's section, and for a depth that is not given.
    pub own_lining: Option<&'a jamb_profiles::Section>,
    pub usual_depth: f64,
}

pub(super) type Built<T = ()> = Result<T, SpecError>;

impl<'a> Builder<'a> {
    #[inline(always)]
    pub fn new(spec: &'a Spec, out: &'a mut Layout) -> Self {
        let joinery = spec.joinery.as_deref().filter(|joinery| joinery.is_shaping);
        out.insets.stands = spec.kind() == Kind::Door;
        out.is_joined = joinery.is_some();
        // A flying mullion is scribed to its frame, unless the sashes lie in plain rebates.
        let is_rebated = || {
            spec.get(Parameter::LiningToPanelOffsetX)
                .zip(spec.get(Parameter::LiningThickness))
                .is_some_and(|(a, t)| a < t)
        };
        let is_swept = joinery
            .is_some_and(|own| own.sweeps_frames() || own.is_on(Parameter::FlyingMullion) && !is_rebated());
        Self {
            spec,
            out,
            lining_thickness: 0.0,
            panel_offset: 0.0,
            front: 0.0,
            joinery,
            is_swept,
            run: None,
            is_nested: false,
            is_product: joinery.is_some_and(|own| own.is_product),
            row: None,
            has_facets: false,
            facet: None,
            own_lining: None,
            usual_depth: 0.1,
        }
    }

    /// The spec's value, or NaN.
    #[inline(always)]
    pub fn raw(&self, parameter: Parameter) -> f64 {
        self.spec.values.raw(parameter)
    }

    /// `given` if it is a dimension at all, else `default`, which is noted.
    #[inline(always)]
    pub fn or_default(&mut self, parameter: Parameter, given: f64, default: f64) -> f64 {
        if given >= SLIVER {
            return given;
        }
        self.out.defaults.set(parameter, default);
        default
    }

    #[inline(always)]
    pub fn add_box(&mut self, role: Role, mover: u16, block: Block) {
        let first = self.out.blocks.len() as u32;
        self.out.blocks.push(block);
        self.out.pieces.push(Piece { blocks: first..first + 1, mover, role, form: Form::Box, sweep: 0 });
    }

    #[inline(always)]
    pub fn add_cut(&mut self, role: Role, mover: u16, form: Form, block: Block, cut: Block) {
        let first = self.out.blocks.len() as u32;
        self.out.blocks.extend_from_slice(&[block, cut]);
        self.out.pieces.push(Piece { blocks: first..first + 2, mover, role, form, sweep: 0 });
    }

    /// Makes sure that the outline can be inset this far, and blames `parameter` if not.
    #[inline(always)]
    pub fn require_inset(&mut self, by: f64, parameter: Parameter, value: f64) -> Built {
        if self.out.insets.require(by) {
            return Ok(());
        }
        Err(SpecError::of(parameter, value, "is too much for the outline: no single opening is left"))
    }

    /// The panel's own value, else the spec's, else NaN.
    #[inline(always)]
    pub fn value(&self, values: &PanelValues, parameter: Parameter) -> f64 {
        values.get(parameter).unwrap_or(self.raw(parameter))
    }

    /// The light itself, as deep as the lining.
    #[inline(always)]
    pub fn light_block(&self, light: &Light) -> Block {
        Block { x: light.spans[0], y: self.out.lining, z: light.spans[1], inset: self.lining_thickness }
    }

    #[inline(always)]
    pub fn add_mover(&mut self, block: Block, motion: Motion, is_leaf: bool) -> u16 {
        self.out.movers.push(Mover { block, motion, is_leaf });
        (self.out.movers.len() - 1) as u16
    }

    pub fn set_joint(&mut self, mover: u16, joint: Joint) {
        self.out.joined.joints.push(OwnJoint { mover, joint });
    }

    /// Notes a repair, unless it has been noted.
    pub fn repair_once(&mut self, repair: Repair) {
        if !self.out.repairs.contains(&repair) {
            self.out.repairs.push(repair);
        }
    }
}

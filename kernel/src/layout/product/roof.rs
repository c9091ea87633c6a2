//! What lies in a roof or a floor: its pitch, its kerb and its dome.

use crate::layout::builder::{Builder, Built};
use crate::layout::joinery::{KNUCKLE, Unit};
use crate::layout::piece::{Form, Piece};
use crate::shape::{Block, Placement, Role, SLIVER};
use crate::spec::Parameter::*;
use crate::spec::{Corner, Glazing, Millimetres, Spec, SpecError, outline_of};
use glam::DAffine3;
use std::f64::consts::FRAC_PI_2;

impl Spec {
    /// An upright `placement`, leaned about its x axis to the spec's `Pitch` with the outside up. A layout is the
    /// same at any pitch. A placement that leans already is kept.
    ///
    /// ```
    /// use jamb_kernel::{Parameter, Partitioning, Placement, Spec};
    ///
    /// let rooflight = Spec::window(Partitioning::SinglePanel).with(Parameter::Pitch, 0.0);
    /// assert!(rooflight.pitched(Placement::IDENTITY).affine().y_axis.z > 0.999);
    /// ```
    pub fn pitched(&self, placement: Placement) -> Placement {
        /// An axis whose z is nearer to 1 is upright: it leans under a tenth of a degree.
        const UPRIGHT: f64 = 1e-6;
        match self.get(Pitch).filter(|_| self.is_pitched() && placement.0.z_axis.z > 1.0 - UPRIGHT) {
            Some(pitch) => {
                let lean = (FRAC_PI_2 - pitch.to_radians()) * if self.opens_out() { 1.0 } else { -1.0 };
                Placement(placement.0 * DAffine3::from_rotation_x(lean))
            }
            None => placement,
        }
    }
}

impl Builder<'_> {
    /// How far a kerb moves the frame along y.
    pub fn raise(&self) -> f64 {
        self.spec.get(KerbHeight).unwrap_or(0.0) * if self.outside() == 1 { 1.0 } else { -1.0 }
    }

    /// A ring under the lining, which keeps clear of what opens into it.
    pub(super) fn kerb(&mut self) -> Built {
        let height = self.detail(KerbHeight);
        if !(height >= SLIVER) {
            return Ok(());
        }
        let inward =
            self.out.movers.iter().filter(|_| self.outside() == 0).map(|mover| mover.block.inset - KNUCKLE);
        let width = inward.fold(self.lining_thickness, f64::min);
        let y = self.out.insets.block(0.0, self.out.lining).beyond(1 - self.outside(), height);
        let mut hole = self.out.insets.block(width, y);
        hole.z[0] = width;
        let is_in_the_way = |piece: &Piece| {
            let own = self.out.blocks_of(piece)[0];
            own.overlaps(&self.out.insets.block(0.0, y)) && !hole.face().grown(SLIVER).holds(own.face())
        };
        let slides = self
            .out
            .movers
            .iter()
            .any(|mover| mover.is_leaf && mover.hinge_side().is_none() && mover.moves());
        if width < KNUCKLE || slides || self.out.pieces.iter().any(is_in_the_way) {
            return Err(SpecError::of(
                KerbHeight,
                height,
                "needs a lining to stand on the kerb, and panels that keep clear of that",
            ));
        }
        self.require_inset(width, KerbHeight, height)?;
        self.add_cut(Role::Kerb, Piece::FIXED, Form::Ring, self.out.insets.block(0.0, y), hole);
        Ok(())
    }

    /// A dome in the place of a pane: an arc that is swept round the light, and a flat crown.
    #[inline(never)]
    pub fn dome(&mut self, mover: u16, sight: Block, glazing: Glazing) -> Built {
        /// The share of the way to the middle that is curved, and the usual rise over that.
        const CURVED: f64 = 0.9;
        const USUAL: f64 = 0.45;
        let tight = self.out.insets.tight(&sight);
        // In whole centimetres, so that domes of near sizes share a section.
        let run = (CURVED * tight.width().min(tight.height()) / 2.0 * 100.0).floor() / 100.0;
        let rise = self.or_default(HeadRise, self.raw(HeadRise), (USUAL * run * 100.0).round() / 100.0);
        if !(SLIVER..=run).contains(&rise) {
            return Err(SpecError::of(
                HeadRise,
                rise,
                format_args!("is more than the {} that this LIGHTDOME can rise", Millimetres(run)),
            ));
        }
        let thickness = glazing.thickness().min(sight.depth());
        let is_faceted = self.out.insets.is_shaped();
        let sizes = [run, rise, thickness, f64::from(is_faceted)];
        let section =
            self.section_of("dome", sizes, &|| outline_of(&vault(run, rise, thickness, is_faceted), 1.0));
        let outside = self.outside();
        let all = Block { y: sight.beyond(outside, -thickness), ..sight };
        let crown = all.beyond(outside, rise);
        let (section, start) = if outside == 1 { (&section, all.y[0]) } else { (section.turned(), crown[0]) };
        let hole = self.add_ring(Role::Glazing, mover, Block { y: [start; 2], ..sight }, section)?.sight;
        self.keep_shape();
        // Round a curve, the two would be cut into other chords and leave a chink, so the crown laps the ring.
        let crown = match is_faceted && self.out.insets.require(hole.inset - KNUCKLE) {
            true => Block { y: hole.beyond(outside, thickness), ..hole.shrunk(-KNUCKLE) },
            false => Block { y: hole.beyond(outside, -thickness), ..hole },
        };
        self.add_box(Role::Glazing, mover, crown);
        self.out.joined.units.push(Unit { sight: all, glass: all, glazing, mover, is_across: false });
        self.out.joined.is_domed = true;
        Ok(())
    }
}

/// A shell that rises to a level crown. Round a curve it `is_faceted`, since the arc would cross the axis of its torus.
fn vault(run: f64, rise: f64, thickness: f64, is_faceted: bool) -> Vec<Corner> {
    const FACETS: u8 = 8;
    let sweep = 2.0 * rise.atan2(run);
    let radius = run / sweep.sin();
    let (steps, bend) = if is_faceted { (FACETS, 0.0) } else { (1, sweep.to_degrees()) };
    let at = |step: u8, lift: f64, bend: f64| {
        let angle = sweep * f64::from(steps - step) / f64::from(steps);
        ((run - radius * angle.sin()).max(0.0), rise - radius * (1.0 - angle.cos()) + lift, bend)
    };
    let under = (0..=steps).map(|step| at(step, 0.0, if step < steps { -bend } else { 0.0 }));
    under
        .chain((0..=steps).rev().map(|step| at(step, thickness, if step > 0 { bend } else { 0.0 })))
        .collect()
}

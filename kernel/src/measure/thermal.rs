//! The thermal transmittance of a whole door or window, as in EN ISO 10077-1.

use super::pane::Pane;
use crate::layout::{Form, Layout};
use crate::shape::Role;
use crate::spec::{MAX_TRANSMITTANCE, Parameter, Spec};

/// An area is none if it is less than this share of the whole: the gaps around a leaf, or the error of measuring.
const NEGLIGIBLE: f64 = 0.02;
const OPEN: &str = "part of it is open to the air";

/// The transmittances of the parts, as far as they are known.
///
/// ```
/// use jamb_kernel::{Cell, Parameter::*, Partitioning, Spec};
///
/// let window = Spec::window(Partitioning::SinglePanel).with_size(1.23, 1.48).with(LiningThickness, 0.11);
/// let window = window.with_grid(Cell::glazing()).with(Ug, 1.1).with(Uf, 1.4).with(Psi, 0.06);
/// assert!((window.layout()?.u_value(&window.thermal()).unwrap() - 1.340).abs() < 5e-4);
/// # Ok::<(), jamb_kernel::SpecError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Thermal {
    /// Of the glass, in W/(m² K).
    pub ug: Option<f64>,
    /// Of the frame, in W/(m² K).
    pub uf: Option<f64>,
    /// Of the glass's edge, in W/(m K).
    pub psi: Option<f64>,
    /// Of solid leaves and panels, in W/(m² K).
    pub upanel: Option<f64>,
}

impl Thermal {
    /// No transmittance is greater. A bare sheet of metal has about 6.
    #[doc(hidden)]
    pub const MOST: f64 = MAX_TRANSMITTANCE;

    /// With the values of `other` where it has none.
    #[must_use]
    pub fn or(self, other: Self) -> Self {
        Self {
            ug: self.ug.or(other.ug),
            uf: self.uf.or(other.uf),
            psi: self.psi.or(other.psi),
            upanel: self.upanel.or(other.upanel),
        }
    }

    /// The U-value of an `outline` of this area, with this much `frame` and these `panes`. The rest is solid
    /// panel. The error says what is missing.
    pub fn u_value(&self, outline: f64, frame: f64, panes: &[Pane]) -> Result<f64, &'static str> {
        if *self == Self::default() {
            return Err("no Ug, Uf and Psi are given");
        }
        let glass = panes.iter().map(|pane| pane.area).sum::<f64>();
        let edge = panes.iter().map(Pane::perimeter).sum();
        let rest = Some(outline - frame - glass).filter(|&rest| rest > NEGLIGIBLE * outline).unwrap_or(0.0);
        let terms = [
            (glass, self.ug, "it has glass, and no Ug is given"),
            (edge, self.psi, "it has glass, and no Psi is given"),
            (frame, self.uf, "it has a frame, and no Uf is given"),
            (rest, self.upanel, "it has solid leaves or panels, and no Upanel is given"),
        ];
        let losses = terms
            .into_iter()
            .filter(|term| term.0 > 0.0)
            .map(|(size, value, lack)| value.map(|value| size * value).ok_or(lack));
        Ok(losses.sum::<Result<f64, _>>()? / (glass + frame + rest))
    }
}

impl Spec {
    /// Its thermal parameters.
    pub fn thermal(&self) -> Thermal {
        let [ug, uf, psi, upanel] =
            [Parameter::Ug, Parameter::Uf, Parameter::Psi, Parameter::Upanel].map(|it| self.get(it));
        Thermal { ug, uf, psi, upanel }
    }
}

impl Layout {
    /// The mean over the outer faces, where posts count as frame.
    fn u_value_of_facets(&self, thermal: &Thermal) -> Result<f64, &'static str> {
        let whole = self.unfolded_area();
        let mut posts = whole;
        let mut loss = 0.0;
        for facet in self.facets() {
            let area = facet.layout.unfolded_area();
            posts -= area;
            loss += area * facet.layout.u_value(thermal)?;
        }
        Ok((loss + posts * thermal.u_value(posts, posts, &[])?) / whole)
    }

    /// Its U-value in W/(m² K), or why it has none. The stiles and rails of leaves count as frame.
    pub fn u_value(&self, thermal: &Thermal) -> Result<f64, &'static str> {
        if *thermal == Thermal::default() {
            return thermal.u_value(0.0, 0.0, &[]);
        }
        if !self.facets().is_empty() {
            return self.u_value_of_facets(thermal);
        } else if self.joined.is_domed {
            return Err("its glass is domed");
        } else if self.joined.is_gate
            || self.pieces.iter().any(|own| own.role == Role::Infill && own.form == Form::Prism)
        {
            return Err(OPEN);
        }
        let mut frame = self.frame_area();
        let outline = self.outline().area();
        let units = || self.units().filter(|unit| !unit.is_across);
        let panes: Vec<Pane> = units().flat_map(|unit| self.panes_of(unit)).collect();
        let infill = || self.own_parts().filter(|part| part.role() == Role::Infill);
        let mut solid = infill().map(|part| part.area()).sum::<f64>();
        for (index, leaf) in self.movers.iter().enumerate().filter(|(_, mover)| mover.is_leaf) {
            let own = units().filter(|unit| usize::from(unit.mover) == index);
            let glass = own.map(|unit| self.insets.area_of(&unit.sight)).sum::<f64>();
            let whole = self.insets.area_of(&leaf.block);
            let panels = infill().filter(|part| usize::from(part.piece.mover) == index);
            let filled = glass + panels.map(|part| part.area()).sum::<f64>();
            *if filled > 0.0 { &mut frame } else { &mut solid } += whole - filled;
        }
        // Leaves lap the frame, which hides that much of them.
        let unglazed = outline - panes.iter().map(|pane| pane.area).sum::<f64>();
        match unglazed - frame - solid > 2.0 * NEGLIGIBLE * outline {
            true => Err(OPEN),
            false => {
                thermal.u_value(outline, if solid > 0.0 { frame.min(unglazed) } else { unglazed }, &panes)
            }
        }
    }
}

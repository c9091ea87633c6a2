//! The clear opening that a rule asks for, as of an escape window.

use super::{ROUNDING, Rule};
use crate::{Basis, Code, Element, Fact, Finding};
use jamb_kernel::Kind;

impl Rule {
    /// What the element lacks. A rule is for windows only if its `kind` says so.
    pub(super) fn clear_opening(&self, element: &Element) -> Option<Finding> {
        let is_window = element.kind() == Kind::Window;
        // A door's width has a test of its own.
        let width = self.clear_width.filter(|_| is_window);
        let is_asked = width.or(self.clear_height).or(self.clear_area).is_some();
        if !is_asked || is_window && self.scope.kind.is_none() {
            return None;
        }
        let measures = element.quantities();
        let length = |metres: f64| self.length(metres);
        let area = |area: f64| format!("{:.2} {}²", self.unit.area(area), self.unit.large());
        let asked: [(_, _, _, &dyn Fn(f64) -> String); 3] = [
            ("width", width, measures.clear_width, &length),
            ("height", self.clear_height, measures.clear_height, &length),
            ("area", self.clear_area, measures.clear_area(), &area),
        ];
        let mut lacks = Vec::new();
        let mut doubt = None;
        for (name, least, own, worded) in asked {
            let Some(least) = least else { continue };
            match own {
                Fact::Known(_, Basis::Assumed) => doubt = Some("it rests on something that is only assumed"),
                Fact::Unknown(reason) => doubt = Some(reason),
                Fact::Known(own, _) if own < least - ROUNDING => {
                    lacks.push(format!(
                        "its clear {name} is {}, and {} is asked for",
                        worded(own),
                        worded(least)
                    ));
                }
                Fact::Known(..) => {}
            }
        }
        match lacks.is_empty() {
            true => doubt.map(|reason| self.untested("the clear opening", reason)),
            false => {
                Some(Finding::new(Code::OpeningTooSmall, format_args!("{}{}", lacks.join("; "), self.by())))
            }
        }
    }
}

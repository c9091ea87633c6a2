//! The values of an entry that shape nothing.

use crate::{Code, Finding};
use jamb_kernel::{Kind, Layout, Measure, Member, Parameter, Role, Spec};
use rustc_hash::{FxHashSet, FxHasher};
use std::hash::{Hash, Hasher};

/// One value of a spec, or of one of its panels.
#[derive(Clone, Copy)]
struct Given {
    panel: Option<usize>,
    parameter: Parameter,
    value: f64,
}

impl Given {
    fn all(spec: &Spec) -> impl Iterator<Item = Self> {
        let of = |panel: Option<usize>| move |(parameter, value)| Self { panel, parameter, value };
        let of_panels =
            spec.panels().iter().enumerate().flat_map(move |(at, panel)| panel.values().map(of(Some(at))));
        spec.values().map(of(None)).chain(of_panels)
    }

    /// Whether it is known not to be lost, without a trial.
    fn is_heeded(&self, spec: &Spec, layout: &Layout) -> bool {
        /// Two lengths that are nearer say the same, in metres.
        const SAME: f64 = 1e-6;
        let measure = self.parameter.measure();
        // Nothing, and a share that is the whole, only say that there is nothing to shape.
        let is_neutral =
            self.value == 0.0 || self.value == 1.0 && matches!(measure, Measure::Ratio | Measure::Count);
        let is_met = || match self.parameter {
            Parameter::OverallWidth | Parameter::OverallHeight if !spec.is_free_form() => true,
            // These place it and size its opening.
            Parameter::Pitch | Parameter::FittingGap => true,
            // That has its own finding.
            Parameter::HandleHeight
                if layout.repairs().iter().any(|it| it.code() == Code::NoHandle.name()) =>
            {
                true
            }
            // A section's extent stands in for these.
            parameter => layout.implied(parameter).is_some_and(|implied| (implied - self.value).abs() < SAME),
        };
        is_neutral || measure == Measure::Thermal || self.panel.is_none() && is_met()
    }

    /// Whether `layout` is the same without it, and with another in its place.
    fn is_idle(&self, spec: &Spec, layout: &Layout, trial: &mut Layout) -> bool {
        /// A change that is well above the kernel's least thickness, for any length that is made.
        const OTHER: f64 = 1.25;
        let other = match self.parameter.measure() {
            Measure::Flag => 0.0,
            Measure::Degrees => self.value / OTHER,
            Measure::Count => self.value + 1.0,
            _ => self.value * OTHER,
        };
        [Some(other), None].into_iter().all(|value| {
            let mut changed = spec.clone();
            match self.panel {
                Some(index) => changed.panels_mut()[index].set(self.parameter, value),
                None => changed.set(self.parameter, value),
            }
            trial.resolve(&changed).is_ok() && trial.is_built_like(layout)
        })
    }

    /// Whether its combination tells if it shapes anything. A cell of a grid may have a value of its own in the place
    /// of any, and whether panelling counts depends on sizes.
    fn is_typical(&self, spec: &Spec) -> bool {
        use Parameter::{InfillDepth, PanelBevel, TopPanelHeight};
        !spec.has_grid() && !matches!(self.parameter, InfillDepth | PanelBevel | TopPanelHeight)
    }

    fn name(&self) -> String {
        match self.panel {
            Some(index) => format!("{} of panel {}", self.parameter, index + 1),
            None => self.parameter.to_string(),
        }
    }
}

/// It is equal for specs that have the same operations, sections and keys, and that are built of the same parts.
fn combination(spec: &Spec, layout: &Layout) -> u64 {
    let mut state = FxHasher::default();
    (spec.operation(), spec.outline(), spec.glazing().is_some()).hash(&mut state);
    spec.choices().for_each(|choice| choice.hash(&mut state));
    spec.panels().iter().for_each(|panel| panel.operation().name().hash(&mut state));
    Member::ALL.iter().for_each(|&member| spec.section(member).map(|section| section.key()).hash(&mut state));
    Given::all(spec).for_each(|given| (given.panel, given.parameter, given.value == 0.0).hash(&mut state));
    layout.parts().for_each(|part| part.role().hash(&mut state));
    layout.repairs().iter().for_each(|repair| repair.code().hash(&mut state));
    state.finish()
}

/// Tries values. In a large table, a key that shapes one row is taken to shape all of its combination, so most rows
/// need no trial. One that is named as idle has been tried in that very row.
#[derive(Default)]
pub(super) struct Probes {
    is_large: bool,
    trial: Layout,
    /// Each combination, with the place among its values of one that shapes it.
    shaping: FxHashSet<(u64, usize)>,
}

impl Probes {
    /// For one run of a table with so many rows.
    pub fn among(rows: usize) -> Self {
        /// Trying each value of fewer rows takes no time that anyone would notice.
        const LARGE: usize = 2000;
        Self { is_large: rows > LARGE, ..Self::default() }
    }

    /// Names the values of `spec` that shape nothing in its `layout`.
    pub fn idle(&mut self, spec: &Spec, layout: &Layout) -> Option<Finding> {
        let mut names = Vec::new();
        let mut known = None;
        for (place, given) in Given::all(spec).enumerate().filter(|(_, given)| !given.is_heeded(spec, layout))
        {
            let key = (*known.get_or_insert_with(|| combination(spec, layout)), place);
            let is_typical = self.is_large && given.is_typical(spec);
            if is_typical && self.shaping.contains(&key) {
                continue;
            } else if given.is_idle(spec, layout, &mut self.trial) {
                names.push(given.name());
            } else if is_typical {
                self.shaping.insert(key);
            }
        }
        names.extend(
            Member::ALL.iter().filter(|&&member| is_unused(spec, member, layout)).map(Member::to_string),
        );
        if spec.glazing().is_some() && layout.parts().all(|part| part.role() != Role::Glazing) {
            names.push("Glazing".into());
        }
        let is_frame = spec.kind() == Kind::Door && names.iter().any(|name| name.starts_with("Frame"));
        let hint = if is_frame { "; a door's frame is its LiningDepth and LiningThickness" } else { "" };
        let verb = if names.len() == 1 { "has" } else { "have" };
        (!names.is_empty()).then(|| {
            let message =
                format_args!("{} {verb} no effect on this {}{hint}", names.join(" and "), spec.kind());
            Finding::new(Code::NoEffect, message)
        })
    }
}

fn is_unused(spec: &Spec, member: Member, layout: &Layout) -> bool {
    let mut used = layout.parts().filter_map(|part| part.section());
    // A product's system may draw a kindred section, whose name goes on.
    spec.section(member).is_some_and(|given| !used.any(|section| section.name().starts_with(given.name())))
}

#[cfg(test)]
#[test]
fn a_key_that_shapes_one_row_is_still_idle_in_a_row_of_another_combination() {
    let mut probes = Probes::among(100_000);
    let mut idle = |casing: f64| {
        let door =
            Spec::door(jamb_kernel::DoorOperation::SingleSwingLeft).with(Parameter::LiningThickness, 0.05);
        let door = door.with(Parameter::CasingDepth, 0.02).with(Parameter::CasingThickness, casing);
        probes.idle(&door, &door.layout().unwrap()).map(|finding| finding.message)
    };
    assert_eq!([idle(0.07), idle(0.08)], [None, None]);
    assert_eq!(idle(0.0).unwrap(), "CasingDepth has no effect on this door");
}

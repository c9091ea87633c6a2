//! Checks: the schema's rules, data that contradicts itself, elements that are misplaced, doors that
//! cannot be used, and the rules of a building code.

mod bcf;
mod collision;
mod consistency;
mod manoeuvre;
mod obstacle;
mod place;
mod rules;
mod schema;
mod usage;
mod write;

pub use rules::Rules;

use crate::building::{Solid, Surroundings};
use crate::{Code, Element, Finding, Highlight, Marks, Model, Severity};
use jamb_kernel::Contour;
use jamb_kernel::parallel::*;
use jamb_profiles::Arrange;
use std::collections::BTreeMap;
use std::fmt;

/// What is checked, beyond what always is.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct CheckOptions {
    /// The clear width that every door must have.
    pub min_clear_width: Option<f64>,
    /// Codes that are not reported.
    pub ignore: Vec<Code>,
    /// The rules of a building code.
    pub rules: Rules,
}

impl CheckOptions {
    /// With [`min_clear_width`](Self::min_clear_width) set.
    #[must_use]
    pub fn with_min_clear_width(self, min_clear_width: f64) -> Self {
        Self { min_clear_width: Some(min_clear_width), ..self }
    }

    /// With [`ignore`](Self::ignore) set.
    #[must_use]
    pub fn with_ignore(self, ignore: impl IntoIterator<Item = Code>) -> Self {
        Self { ignore: ignore.into_iter().collect(), ..self }
    }

    /// With [`rules`](Self::rules) set.
    #[must_use]
    pub fn with_rules(self, rules: Rules) -> Self {
        Self { rules, ..self }
    }
}

/// All that was found in a model.
#[derive(Clone, Debug)]
pub struct Check<'a> {
    model: &'a Model,
    /// For each element.
    found: Vec<Vec<Found<'a>>>,
    /// For each element, the floors that were found clear, in its standard frame.
    clear_floors: Vec<Vec<Contour>>,
    notes: Vec<String>,
}

/// What a finding is about, besides its own element.
#[derive(Clone, Copy)]
enum Other<'a> {
    Solid(&'a Solid),
    Element(&'a Element),
}

impl Other<'_> {
    fn global_id(&self) -> String {
        match self {
            Self::Solid(solid) => solid.global_id(),
            Self::Element(element) => element.global_id.clone(),
        }
    }
}

impl fmt::Debug for Other<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.global_id())
    }
}

/// A finding, with what shows it.
#[derive(Clone, Debug)]
pub(crate) struct Found<'a> {
    pub finding: Finding,
    other: Option<Other<'a>>,
    /// Where it is, in (x, y) of the standard frame.
    area: Option<Contour>,
    /// How far the element opens before it stops.
    open: f64,
    /// Tells it from another of its code on the same element.
    aspect: String,
}

impl From<Finding> for Found<'_> {
    fn from(finding: Finding) -> Self {
        Self { finding, other: None, area: None, open: 0.0, aspect: String::new() }
    }
}

impl<'a> Found<'a> {
    fn new(code: Code, message: impl fmt::Display, other: Other<'a>, area: Contour) -> Self {
        Self { other: Some(other), area: Some(area), ..Finding::new(code, message).into() }
    }

    /// The GlobalId of the other thing that it is about.
    pub fn other_id(&self) -> Option<String> {
        self.other.map(|other| other.global_id())
    }
}

/// One kind of finding on the elements of one type, or a repair on all that have it.
pub(crate) struct Group<'a> {
    pub code: Code,
    pub type_name: &'a str,
    pub mend: &'static str,
    pub members: Vec<Member<'a>>,
}

pub(crate) struct Member<'a> {
    pub element: &'a Element,
    pub marks: &'a Marks,
    /// Its place in the model.
    pub index: usize,
    pub found: &'a Found<'a>,
}

/// What a test of one element may look at.
struct Context<'a> {
    model: &'a Model,
    around: &'a Surroundings,
}

impl<'a> Context<'a> {
    /// What is found without a look at other elements, and the floors that are clear.
    fn alone(
        &self,
        element: &Element,
        misplaced: Option<Found<'a>>,
        options: &CheckOptions,
        is_library: bool,
    ) -> (Vec<Found<'a>>, Vec<Contour>) {
        let (description, mut findings) = (&element.description, schema::of(&element.description));
        let (mut found, mut clear) = (Vec::new(), Vec::new());
        // A type that a model does not use need have no shape.
        if !element.is_type || description.record().is_none() || is_library {
            findings.extend(description.all_findings().cloned());
            let holds = |finding: &Finding| {
                finding.code != Code::OutsideWall || !place::is_between_walls(self, element)
            };
            findings.extend(consistency::of(description).into_iter().filter(holds));
            findings.extend(usage::of(element, options));
            let is_sound =
                misplaced.is_none() && !findings.iter().any(|finding| finding.code == Code::OutsideWall);
            found.extend(misplaced);
            if is_sound && !element.is_type {
                found.extend(obstacle::of(self, element));
            }
            found.extend(options.rules.apply(self, element, is_sound, &mut clear));
        }
        found.extend(findings.into_iter().map(Found::from));
        (found, clear)
    }

    /// Another element, as a message names it.
    fn name(&self, element: &Element) -> String {
        let id = element
            .id()
            .map_or(format!("line {}", element.description.origin.number()), |id| format!("#{id}"));
        format!("{} {} ({id})", element.kind(), self.model.register().of(element).label)
    }
}

impl Model {
    /// Checks every element. To check unused types too, as `jamb check` does, open the model with
    /// [`Options::types`](crate::Options::types).
    pub fn check(&self, options: &CheckOptions) -> Check<'_> {
        let (is_library, elements) = (self.is_library(), self.elements());
        // Whatever writes a check of a whole model needs the marks, so they are made meanwhile.
        let marks = || self.is_whole.then(|| self.register());
        let (around, _) = jamb_kernel::parallel::join(|| self.building.surroundings(), marks);
        let context = Context { model: self, around };
        let misplaced = place::all(&context);
        let own = |(element, misplaced)| context.alone(element, misplaced, options, is_library);
        let (mut found, clear_floors): (Vec<_>, Vec<_>) = elements.par_iter().zip(misplaced).map(own).unzip();
        let is_placed: Vec<bool> = found
            .iter()
            .map(|own| !own.iter().any(|found| place::CAUSES.contains(&found.finding.code)))
            .collect();
        collision::all(&context, &is_placed).into_iter().for_each(|(index, own)| found[index].push(own));
        options.rules.of_rooms(&context).into_iter().for_each(|(index, own)| found[index].push(own.into()));
        let mut holders = rustc_hash::FxHashMap::default();
        for (element, found) in elements.iter().zip(&mut found) {
            let other = holders.insert(element.global_id(), element);
            found.extend(other.map(|other| {
                Finding::new(Code::DuplicateId, format_args!("it has the GlobalId of {other}")).into()
            }));
            keep_causes(found);
            found.retain(|own| !options.ignore.contains(&own.finding.code));
            found.arrange_by(|a, b| {
                (a.finding.code, &a.finding.message).cmp(&(b.finding.code, &b.finding.message))
            });
            found.dedup_by(|a, b| a.finding == b.finding);
        }
        Check {
            model: self,
            found,
            clear_floors,
            notes: self
                .notes()
                .iter()
                .chain(&around.notes)
                .cloned()
                .chain(options.rules.idle(self))
                .collect(),
        }
    }
}

/// Drops the findings that only follow from another.
fn keep_causes(found: &mut Vec<Found<'_>>) {
    use Code::*;
    const EFFECTS: &[(Code, &[Code])] = &[
        (DuplicateElement, &[SizeDiffersFromOpening, OutsideWall, DisplacedFromOpening, SwingUnknown]),
        (DisplacedFromOpening, &[SizeDiffersFromOpening, OutsideWall]),
        (OutsideWall, &[SizeDiffersFromOpening]),
        (NoOpening, &[SizeDiffersFromOpening]),
        (ArcContradictsOperation, &[HingeOnHandleSide]),
        (SizeSwapped, &[ParametersDiffer]),
        (NoGeometry, &[RuleNotTested]),
        (SwingUnknown, &[RuleNotTested]),
    ];
    let codes: Vec<Code> = found.iter().map(|own| own.finding.code).collect();
    found.retain(|own| {
        !EFFECTS.iter().any(|(cause, effects)| codes.contains(cause) && effects.contains(&own.finding.code))
    });
}

impl<'a> Check<'a> {
    /// Each finding with its element, in the order of the elements.
    pub fn findings(&self) -> impl Iterator<Item = (&'a Element, &Finding)> {
        self.model
            .elements()
            .iter()
            .enumerate()
            .flat_map(|(index, element)| self.of(index).map(move |finding| (element, finding)))
    }

    /// How many findings have this severity.
    pub fn count(&self, severity: Severity) -> usize {
        self.findings().filter(|(_, finding)| finding.code.severity() == severity).count()
    }

    /// How many elements have no finding, not even an unknown. What jamb has repaired does not count.
    pub fn passed(&self) -> usize {
        self.found.iter().filter(|found| found.iter().all(|own| own.finding.code.is_repair())).count()
    }

    /// What is said of the file as a whole, with each obstacle and each rule that could not be tested.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    pub(crate) fn model(&self) -> &'a Model {
        self.model
    }

    /// As [`findings`](Self::findings), with what each is about.
    pub(crate) fn with_others(&self) -> impl Iterator<Item = (&'a Element, &Found<'a>)> {
        let all = self.model.elements().iter().zip(&self.found);
        all.flat_map(|(element, found)| found.iter().map(move |own| (element, own)))
    }

    /// The findings of the element at this place in the model.
    pub(crate) fn of(&self, index: usize) -> impl Iterator<Item = &Finding> {
        self.found[index].iter().map(|found| &found.finding)
    }

    /// The clashes and the floors of the element at this place, in the frame that `map` leads to from its own.
    pub(crate) fn highlights(&self, index: usize, map: &glam::DAffine2) -> impl Iterator<Item = Highlight> {
        let faults = self.found[index].iter().filter_map(|found| Some((found.area.as_ref()?, true)));
        let all = self.clear_floors[index].iter().map(|floor| (floor, false)).chain(faults);
        all.map(move |(area, is_fault)| {
            Highlight::new(self.model.elements[index].global_id(), area.transformed(map), is_fault)
        })
    }

    /// The things that the element at this place runs into, but for walls and columns, which a plan has anyway.
    pub(crate) fn obstacles(&self, index: usize) -> impl Iterator<Item = &'a Solid> {
        self.found[index].iter().filter_map(|found| match found.other? {
            Other::Solid(solid) if !solid.is_built() => Some(solid),
            _ => None,
        })
    }

    /// Its message, which for a repair stands for all of its kind.
    pub(crate) fn once_for_all(&self, finding: &Finding) -> String {
        let others = || self.findings().filter(|other| other.1.code == finding.code).count() - 1;
        match finding.code.is_repair().then(others) {
            Some(others @ 1..) => format!("{} (and {others} more like it in the file)", finding.message),
            _ => finding.message.clone(),
        }
    }

    /// The gravest first, and the repairs last.
    pub(crate) fn groups(&self) -> Vec<Group<'_>> {
        let mut groups = BTreeMap::<_, Vec<_>>::new();
        for (index, (element, all)) in self.model.elements.iter().zip(&self.found).enumerate() {
            for found in all {
                let code = found.finding.code;
                let own = if code.is_repair() {
                    ("", "")
                } else {
                    (element.family(), element.description.mend(code))
                };
                let member = Member { element, marks: self.model.register().of(element), index, found };
                groups
                    .entry((code.is_repair(), std::cmp::Reverse(code.severity()), code, own))
                    .or_default()
                    .push(member);
            }
        }
        let group = |((_, _, code, _), members): (_, Vec<_>)| {
            let Member { element, .. } = members[0];
            let is_one_type = members.iter().all(|member| member.element.family() == element.family());
            Group {
                code,
                type_name: if is_one_type { element.family() } else { "" },
                mend: element.description.mend(code),
                members,
            }
        };
        groups.into_iter().map(group).collect()
    }
}

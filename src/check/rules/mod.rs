//! The rules of a building code, and holding elements to them.

mod opening;
mod parse;
mod scope;

use super::manoeuvre::{self, Approach, Lack, Outcome};
use super::usage::{self, ROUNDING};
use super::{Context, Found, Other};
use crate::{Basis, Code, Element, Error, Fact, Finding, Marks, Unit};
use jamb_kernel::{Contour, Kind, Mover, Parameter};
use rustc_hash::FxHashMap;
use scope::Scope;
use std::path::Path;

/// What a building code asks of doors and windows. The default asks nothing.
///
/// ```
/// let model = jamb::Model::open("examples/house.ifc", &jamb::Options::default())?;
/// let check = model.check(&jamb::CheckOptions::default().with_rules(jamb::Rules::ada()));
/// assert!(check.findings().any(|(_, finding)| finding.code == jamb::Code::TooNarrow));
/// # Ok::<(), jamb::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Rules(Vec<Rule>);

/// Lengths are metres.
#[derive(Clone, Debug, PartialEq)]
struct Rule {
    name: String,
    /// That of its messages.
    unit: Unit,
    scope: Scope,
    clear_width: Option<f64>,
    clear_height: Option<f64>,
    /// In square metres.
    clear_area: Option<f64>,
    /// A depth of the opening, and the clear width where it is deeper.
    deep: Option<[f64; 2]>,
    /// One leaf of a pair must give the clear width alone.
    one_leaf: bool,
    threshold: Option<f64>,
    /// The least and the most.
    sill_height: [Option<f64>; 2],
    glass_to_floor: Option<f64>,
    approaches: Vec<Approach>,
    /// How far before a door's face its clear floor may start.
    recess: Option<f64>,
    /// A doorway with no door needs no clear floor from this clear width on.
    open_doorway: Option<f64>,
}

impl Rules {
    /// Section 404 of the 2010 ADA Standards, as far as `examples/ada.toml` has it.
    pub fn ada() -> Self {
        Self::from_toml("ada", include_str!("../../../examples/ada.toml"))
            .unwrap_or_else(|_| unreachable!("a test reads them"))
    }

    /// The rules in this text. `name` is for messages.
    pub fn from_toml(name: &str, text: &str) -> Result<Self, Error> {
        parse::rules(text)
            .map(Self)
            .map_err(|(line, problem)| Error::input(name, format_args!("line {line}: {problem}")))
    }

    /// The rules in a TOML file, or the built-in ones for `ada`.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        if path.as_os_str().eq_ignore_ascii_case("ada") {
            return Ok(Self::ada());
        }
        let bytes = std::fs::read(path).map_err(|error| Error::io(path.display(), "read", &error))?;
        Self::from_toml(&path.display().to_string(), &jamb_ifc::decode_text(&bytes))
    }

    /// These rules, and then those.
    #[must_use]
    pub fn and(mut self, others: Self) -> Self {
        self.0.extend(others.0);
        self
    }

    /// A note for each rule whose limits leave no element, since that may be a slip and is no pass.
    pub(super) fn idle(&self, model: &crate::Model) -> impl Iterator<Item = String> {
        let is_idle = |rule: &Rule| {
            rule.scope != Scope::default()
                && !model.elements().iter().any(|own| rule.scope.holds(own, model.register().of(own)))
        };
        self.0.iter().zip(1..).filter(move |own| is_idle(own.0)).map(|(rule, number)| {
            let cause = if !rule.scope.rooms.is_empty() && model.building.rooms().all.is_empty() {
                "the file has no rooms"
            } else {
                "no element is of its kind, type, room and property"
            };
            let name = if rule.name.is_empty() { number.to_string() } else { format!("{:?}", rule.name) };
            format!("the rule {name} is not tested, because {cause}")
        })
    }

    /// What an element breaks. `clear` gets its clear floors. Those are only tested if it `is_placed` soundly.
    pub(super) fn apply<'a>(
        &self,
        context: &Context<'a>,
        element: &Element,
        is_placed: bool,
        clear: &mut Vec<Contour>,
    ) -> Vec<Found<'a>> {
        if self.0.is_empty() {
            return Vec::new();
        }
        let (marks, mut found) = (context.model.register().of(element), Vec::new());
        for rule in self.0.iter().filter(|rule| !element.has_failed() && rule.scope.holds(element, marks)) {
            let (first, is_door) = (found.len(), element.kind() == Kind::Door);
            let of_door = is_door.then(|| [rule.width(element), rule.threshold(element, marks)]);
            let of_sill = (!element.is_type && (!is_door || rule.scope.kind.is_some()))
                .then(|| rule.sill(marks.sill_height));
            found.extend(of_door.into_iter().flatten().chain(of_sill).flatten().map(Found::from));
            found.extend(rule.clear_opening(element).map(Found::from));
            if is_door && is_placed && !element.is_type && rule.needs_clear_floor(element) {
                match manoeuvre::sides(context, element, &rule.approaches, rule.recess) {
                    Ok(sides) => sides.into_iter().for_each(|side| match rule.floor(element, marks, &side) {
                        Some(own) => found.push(own),
                        None => clear.push(Contour::rectangle(side.floor)),
                    }),
                    Err(reason) => found.push(rule.untested("the clear floor", reason).into()),
                }
            }
            found[first..].iter_mut().for_each(|own| own.aspect += &rule.name);
        }
        found
    }

    /// The rooms with too little glass, each on the place of its first window, or else of its first door.
    pub(super) fn of_rooms(&self, context: &Context<'_>) -> Vec<(usize, Finding)> {
        let (model, mut found) = (context.model, Vec::new());
        if self.0.iter().all(|rule| rule.glass_to_floor.is_none()) {
            return found;
        }
        // The glass that each room has to the outside, whether some is unknown, and the element that speaks for it.
        let mut rooms = FxHashMap::<&str, (f64, bool, (bool, u64))>::default();
        for element in model.all_elements() {
            let (marks, speaker) =
                (model.register().of(element), (element.kind() == Kind::Door, element.key));
            let is_outer = marks.from_room.is_none() || marks.to_room.is_none();
            let glass = if is_outer && element.description.stated().is_external != Some(false) {
                let glass = element.quantities().glass_area;
                glass.value().filter(|_| glass.basis() != Some(Basis::Assumed))
            } else {
                Some(0.0)
            };
            for room in [&marks.from_room, &marks.to_room].into_iter().flatten() {
                let own = rooms.entry(&room.global_id).or_insert((0.0, false, speaker));
                *own = (own.0 + glass.unwrap_or(0.0), own.1 || glass.is_none(), own.2.min(speaker));
            }
        }
        let places: FxHashMap<u64, usize> =
            model.elements().iter().map(|element| element.key).zip(0..).collect();
        for (rule, least) in self.0.iter().filter_map(|rule| Some((rule, rule.glass_to_floor?))) {
            for volume in
                model.building.rooms().all.iter().filter(|volume| rule.scope.holds_room(&volume.room))
            {
                let Some((&(glass, is_partial, _), &place)) =
                    rooms.get(&*volume.room.global_id).and_then(|own| Some((own, places.get(&own.2.1)?)))
                else {
                    continue;
                };
                let (room, floor, unit) = (&volume.room, volume.floor_area(), rule.unit);
                let message = format!(
                    "the room {room} has {:.2} {large}² of glass to {:.2} {large}² of floor, which is {:.1} %, and {} % is asked for{}",
                    unit.area(glass),
                    unit.area(floor),
                    100.0 * glass / floor,
                    jamb_export::Decimal(100.0 * least, 1),
                    rule.by(),
                    large = unit.large()
                );
                let finding = || {
                    if is_partial {
                        rule.untested(&format!("the glass of the room {room}"), "not all of it is known")
                    } else {
                        Finding::new(Code::TooLittleGlass, message)
                    }
                };
                found.extend((glass < least * floor - ROUNDING).then(|| (place, finding())));
            }
            let roomless = model
                .elements()
                .iter()
                .position(|element| element.kind() == Kind::Window && !element.is_type)
                .filter(|_| rooms.is_empty());
            found.extend(
                roomless.map(|place| {
                    (place, rule.untested("the ratio of glass to floor", "the file has no rooms"))
                }),
            );
        }
        found
    }
}

impl Rule {
    fn length(&self, metres: f64) -> String {
        let drawn = self.unit.drawn(metres);
        if self.unit.large() == Unit::Foot {
            drawn.trim_start_matches("0 ").into()
        } else {
            format!("{drawn} {}", self.unit)
        }
    }

    fn by(&self) -> String {
        if self.name.is_empty() { String::new() } else { format!(" by {}", self.name) }
    }

    fn untested(&self, what: &str, reason: &str) -> Finding {
        Finding::new(
            Code::RuleNotTested,
            format_args!("{what} that is asked for{} is not tested, because {reason}", self.by()),
        )
    }

    fn needs_clear_floor(&self, door: &Element) -> bool {
        let is_wide = |least: f64| {
            door.description.is_passage() && door.quantities().clear_width.value() >= Some(least - ROUNDING)
        };
        !self.approaches.is_empty() && !self.open_doorway.is_some_and(is_wide)
    }

    fn width(&self, door: &Element) -> Option<Finding> {
        let (description, measures) = (&door.description, door.quantities());
        let depth =
            description.wall_thickness().unwrap_or(0.0).max(description.lining_depth().unwrap_or(0.0));
        let deep = self.deep.filter(|deep| depth > deep[0] + ROUNDING);
        let least = deep.map(|deep| deep[1]).or(self.clear_width)?;
        let is_pair = || {
            let leaves: Vec<_> =
                description.movers().into_iter().map(|own| own.0).filter(Mover::is_leaf).collect();
            let is_beside =
                |two: &[Mover]| two[0].bounds()[1].x < two[1].bounds()[0].x.midpoint(two[1].bounds()[1].x);
            leaves.iter().all(Mover::moves) && (leaves.len() != 2 || is_beside(&leaves))
        };
        let width = match measures.leaf_widths.as_ref().value().map(Vec::as_slice) {
            // Each open leaf takes the same from its side.
            Some(&[left, right]) if self.one_leaf && is_pair() => {
                measures.clear_width.map(|both| left.max(right) - (left + right - both) / 2.0)
            }
            _ => measures.clear_width,
        };
        let by = self.by()
            + &deep.map(|_| format!(" where the opening is {} deep", self.length(depth))).unwrap_or_default();
        usage::clear_width(door, width, least, &|metres| self.length(metres), &by)
    }

    fn threshold(&self, door: &Element, marks: &Marks) -> Option<Finding> {
        /// A measured height is good to this, in metres.
        const MEASURED: f64 = 1e-4;
        /// A door that stands higher over its floor, in metres, has a stair or a landing before it.
        const STEP: f64 = 0.3;
        let most = self.threshold?;
        let untested = |reason: &str| Some(self.untested("the threshold", reason));
        let Some(own) = door.description.threshold_height() else {
            return untested("its parts are not known");
        };
        let layout = door.description.geometry.layout();
        if layout.is_some_and(|layout| layout.default_of(Parameter::ThresholdThickness).is_some()) {
            return untested("its thickness is only assumed");
        }
        // What is below the floor is sunk into it.
        let sill = marks.sill_height.value().unwrap_or(0.0);
        let is_sure = sill <= 0.0 || marks.is_floor_borne_out && sill < STEP;
        let height = own + if is_sure { sill } else { 0.0 };
        if height > most + MEASURED {
            let [height, most] = [height, most].map(|length| self.length(length));
            let message =
                format_args!("its threshold is {height} high, and at most {most} is allowed{}", self.by());
            return Some(Finding::new(Code::ThresholdTooHigh, message));
        }
        (own + sill > most + MEASURED).then_some(())?;
        untested(&format!(
            "it stands {} over the floor, where a finish or a step may be missing",
            self.length(sill)
        ))
    }

    fn sill(&self, sill: Fact<f64>) -> Option<Finding> {
        /// Drawings state no less, in metres.
        const STATED: f64 = 5e-4;
        let [least, most] = Some(self.sill_height).filter(|ends| ends.iter().any(Option::is_some))?;
        let height = match sill {
            Fact::Known(_, Basis::Assumed) => {
                return Some(self.untested("the sill height", "it is only assumed"));
            }
            Fact::Known(height, _) => height,
            Fact::Unknown(reason) => return Some(self.untested("the sill height", reason)),
        };
        let (words, limit) = least
            .filter(|least| height < least - STATED)
            .map(|least| ("least", least))
            .or(most.filter(|most| height > most + STATED).map(|most| ("most", most)))?;
        let message = format_args!(
            "its sill is {} over the floor, and at {words} {} is asked for{}",
            self.length(height),
            self.length(limit),
            self.by()
        );
        Some(Finding::new(Code::SillOutOfRange, message))
    }

    fn floor<'a>(&self, door: &Element, marks: &Marks, outcome: &Outcome<'a, '_>) -> Option<Found<'a>> {
        let Lack { solid, measure, wanted, short } = *outcome.lack.as_ref()?;
        let room =
            if outcome.is_forth != door.description.opens_back() { &marks.to_room } else { &marks.from_room };
        let (side, from) = (outcome.side, &outcome.approach.from);
        let place = room.as_ref().map(|room| format!(", in {room},")).unwrap_or_default();
        let approach = if from == "front" || from == "side" {
            format!("from the {from}")
        } else {
            format!("from the {from} side")
        };
        let message = format_args!(
            "its {side} side{place} has no clear floor for any approach{}; the nearest, {approach}, needs {} {measure}, and the {solid} takes {} of that",
            self.by(),
            self.length(wanted),
            self.length(short)
        );
        Some(Found {
            aspect: outcome.is_forth.to_string(),
            ..Found::new(
                Code::NoRoomToManoeuvre,
                message,
                Other::Solid(solid),
                Contour::rectangle(outcome.floor),
            )
        })
    }
}

//! Puts an entry's kind and operation, as the trade words them, into IFC's names.

use super::draft::Draft;
use super::key::{Key, Word};
use super::panels::sash_names;
use super::phrase::{Phrase, kind_of_mark, kinds_of_title, only_kind, unbuilt_words};
use super::text::{folded, is_near, not_known};
use super::vocabulary::Movement;
use crate::options::Wording;
use crate::{Code, Finding};
use jamb_kernel::{DoorOperation, Hand, Kind, Operation, Parameter, Partitioning, WindowPanelOperation};

/// What a table says of a row's operation and kind, outside the columns for them.
#[derive(Default)]
pub(super) struct Clues {
    /// The cells of its columns of hands, each with what it says.
    pub hands: Vec<(String, Phrase)>,
    /// The cells that name its type or describe it.
    pub types: Vec<String>,
    /// The kind that the title or the headings name.
    pub kind: Option<Kind>,
    /// The kind that the file's name holds.
    pub file_kind: Option<Kind>,
}

/// An operation or a partitioning, and the operations of its panels.
type Named = (Operation, Vec<&'static str>);

impl Draft {
    /// Leaves alone what is in IFC's names. `chosen` is the kind of the rows that do not state theirs.
    pub fn translate(&mut self, chosen: Option<Kind>) -> Result<(), String> {
        let mut clues = std::mem::take(&mut self.clues);
        let worded_kind = self.text(Word::Kind).filter(|text| text.parse::<Kind>().is_err());
        if let Some(kind) = worded_kind.and_then(|text| only_kind(kinds_of_title(&text))) {
            self.set(Word::Kind, kind.name());
            self.is_native = false;
        }
        let stated = self
            .get(Word::Kind)
            .map(|kind| kind.word("Kind"))
            .transpose()
            .map_err(|problem| problem.message)?;
        let known = stated.or(chosen).or(clues.kind).or_else(|| kind_of_mark(&self.text(Word::Mark)?));
        let told = self.take_products(&mut clues.types, known).filter(|_| known.is_none());
        let chosen = chosen.or(told);
        let (text, is_parted) = (self.text(Word::Operation), self.get(Word::Partitioning).is_some());
        let side = self.side(&clues);
        if let Ok((operation, sash)) = self.operation().map(|(operation, sash)| (operation, sash.is_some())) {
            let is_open = !is_parted && !sash && operation == Operation::not_defined(operation.kind());
            if is_open
                && stated.is_none()
                && let Some(kind) = chosen.or(clues.kind.filter(|_| !self.is_native))
            {
                self.set(Word::Kind, kind.name());
            }
            if let Some(text) = text.as_ref().filter(|_| is_parted && !sash) {
                self.take_as_sash(text, operation);
            }
            if text.is_some() || is_parted || self.is_native {
                if text.is_none() && !is_parted {
                    self.lacks_operation();
                }
                return self.hang(operation, &side);
            }
        } else if is_parted {
            return Ok(());
        }
        self.is_native = false;
        let own = text.as_ref().map(|text| self.stated_phrase(text, stated)).transpose();
        // Even a row that fails is listed as what it is.
        if own.is_err()
            && let Some(kind) = stated.or(chosen).or(clues.kind)
        {
            self.set(Word::Kind, kind.name());
        }
        let mut phrase = own?.unwrap_or_default().and(side);
        self.complete_from_names(&mut phrase, &clues);
        let kind = self.kind_of(stated.or(chosen), &phrase, &clues)?;
        self.set(Word::Kind, kind.name());
        clues.types.iter().chain(&text).for_each(|text| self.doubt_words(text, kind));
        let shown = text.as_ref().or(clues.types.first()).or(clues.hands.first().map(|(cell, _)| cell));
        self.name_operation(kind, &phrase, shown.map_or("", String::as_str))
    }

    /// What its columns of hands say together.
    fn side(&mut self, clues: &Clues) -> Phrase {
        let mut side = Phrase::default();
        for (cell, phrase) in &clues.hands {
            if !phrase.is_whole() {
                self.say(
                    Code::NoEffect,
                    format_args!(
                        "the hand \"{cell}\" is not wholly understood; write it like LH, RHR or DIN left"
                    ),
                );
            }
            side = side.and(Phrase { unknown: Vec::new(), ..phrase.clone() });
        }
        side
    }

    /// Beside a partitioning, the cell of the operation can only say how the sashes open.
    fn take_as_sash(&mut self, text: &str, operation: Operation) {
        if !self.is_native && self.get(Word::PanelOperation).is_none() {
            self.set(Word::PanelOperation, text);
        } else if Operation::parse(operation.kind(), text) != Ok(operation) {
            let problem = not_known(text, &sash_names(operation.kind()));
            self.say(
                Code::NoEffect,
                format_args!("Operation has no effect beside a Partitioning, since the sash {problem}"),
            );
        }
    }

    /// Takes what `phrase` lacks from the names of its type and of itself.
    fn complete_from_names(&mut self, phrase: &mut Phrase, clues: &Clues) {
        for text in &clues.types {
            self.complete(phrase, text, &Phrase::of(text, false));
        }
        // A name such as `Sliding door` is a clue, and `Double bedroom` is none.
        if let Some(name) = self.text(Word::Name)
            && let hint = Phrase::of(&name, false)
            && hint.is_whole()
            && hint.kind.is_some()
        {
            self.complete(phrase, &name, &hint);
        }
        if phrase.is_unequal
            && self.fields.iter().all(|field| field.0.0 != Key::Parameter(Parameter::PanelWidth))
        {
            self.say(
                Code::Assumed,
                "nothing gives the widths of its unequal leaves, so they are built equal; give a PanelWidth",
            );
        }
    }

    /// Whether it is a door or a window: as it is `given`, or else by the surest clue.
    fn kind_of(&mut self, given: Option<Kind>, phrase: &Phrase, clues: &Clues) -> Result<Kind, String> {
        let named = || {
            only_kind(clues.types.iter().chain(&self.text(Word::Name)).flat_map(|text| kinds_of_title(text)))
        };
        let kind = given
            .or(phrase.kind)
            .or(clues.kind.filter(|&kind| phrase.implied_kind().is_none_or(|implied| implied == kind)))
            .or_else(|| phrase.implied_kind())
            .or_else(named)
            .or_else(|| kind_of_mark(&self.text(Word::Mark).or(self.text(Word::Name))?))
            .or(clues.file_kind);
        let likely = phrase.likely_kind().filter(|_| kind.is_none());
        let kind = kind.or(likely).ok_or_else(|| no_kind(self.wording))?;
        if likely.is_some() {
            self.say(
                Code::Assumed,
                format_args!(
                    "nothing but its operation says that it is a {kind}; give a Kind column, or {}",
                    self.wording.option("kind")
                ),
            );
        }
        Ok(kind)
    }

    /// Sets the operation that `phrase` stands for. A message quotes `shown`.
    fn name_operation(&mut self, kind: Kind, phrase: &Phrase, shown: &str) -> Result<(), String> {
        if self.has_pattern() && phrase.hands.is_empty() {
            self.set(Word::Operation, Operation::not_defined(kind).name());
            return Ok(());
        }
        if phrase.is_silent() {
            self.lacks_operation();
            if kind == Kind::Door && self.get(Word::PanelOperation).is_none() {
                self.set(Word::PanelOperation, "NOTDEFINED");
            }
            return Ok(());
        }
        let lights = Some(shown).filter(|_| kind == Kind::Window).and_then(|text| self.lights(text));
        let found = match (lights, kind, &phrase.hands[..]) {
            (Some(lights), ..) => Some(lights),
            (_, _, [_, _, ..]) if phrase.leaves < Some(2) => {
                return Err("its operation and hand say both left and right".into());
            }
            (_, Kind::Door, _) => door(phrase),
            _ => self.window(phrase),
        };
        let (operation, panels) =
            found.ok_or_else(|| format!("Operation \"{shown}\" is not one way for a {kind} to open"))?;
        self.set(Word::Operation, operation.name());
        if !panels.is_empty() && self.get(Word::PanelOperation).is_none() {
            self.set(Word::PanelOperation, &panels.join("+"));
        }
        Ok(())
    }

    /// What the cell of the operation says. A misspelt name of IFC is refused, not half understood.
    fn stated_phrase(&mut self, text: &str, kind: Option<Kind>) -> Result<Phrase, String> {
        let phrase = Phrase::of(text, false);
        let mut valid = Vec::new();
        if kind != Some(Kind::Window) {
            valid.extend(DoorOperation::ALL.iter().map(|operation| operation.name()));
        }
        if kind != Some(Kind::Door) {
            valid.extend(Partitioning::ALL.iter().map(|partitioning| partitioning.name()));
            valid.extend(sash_names(Kind::Window));
        }
        let mut seen = rustc_hash::FxHashSet::default();
        valid.retain(|name| seen.insert(*name));
        /// A word more, as in `single swing left oak`, is farther off than this.
        const SLIPS: usize = 2;
        let is_slip = |name: &&str| {
            is_near(text, name)
                && (text.contains('_') || strsim::damerau_levenshtein(&folded(text), &folded(name)) <= SLIPS)
        };
        let is_misspelt = !phrase.unknown.is_empty() && valid.iter().any(is_slip);
        let is_of_other_kind = Kind::ALL.iter().any(|&kind| Operation::parse(kind, text).is_ok());
        if phrase.is_silent() || is_misspelt || is_of_other_kind {
            return Err(format!("Operation {}", not_known(text, &valid)));
        }
        if !phrase.unknown.is_empty() {
            self.say(
                Code::NoEffect,
                format_args!(
                    "in the operation \"{text}\", \"{}\" is not understood",
                    phrase.unknown.join(" ")
                ),
            );
        }
        Ok(phrase)
    }

    /// Takes what `phrase` lacks from the name of a type, such as `Double-Flush 1730 x 2134`.
    fn complete(&mut self, phrase: &mut Phrase, text: &str, hint: &Phrase) {
        if hint.movements.is_empty() && hint.leaves.is_none() {
            return;
        }
        let before = phrase.clone();
        if phrase.movements.is_empty() && (hint.is_whole() || hint.movements.len() == 1) {
            phrase.movements = hint.movements.clone();
        }
        if phrase.hands.is_empty() && hint.is_whole() {
            phrase.hands = hint.hands.clone();
        }
        phrase.leaves = phrase.leaves.or(hint.leaves);
        phrase.is_unequal |= hint.is_unequal;
        if *phrase != before && !hint.is_whole() {
            self.say(Code::Assumed, format_args!("its operation is taken from the words \"{text}\""));
        }
        phrase.kind = phrase.kind.or(hint.kind.filter(|_| hint.is_whole()));
    }

    /// Says which words of a type or an operation shape nothing, unless keys give what they name.
    fn doubt_words(&mut self, text: &str, kind: Kind) {
        let words = unbuilt_words(text, kind).join("\", \"");
        if words.is_empty() {
            return;
        }
        let is_shaped =
            [Word::Grid, Word::Outline, Word::PanelOperation].iter().any(|&word| self.get(word).is_some())
                || self.fields.iter().any(|field| {
                    matches!(field.0.0, Key::Parameter(Parameter::Sectional | Parameter::TransomOffset))
                });
        let is_said =
            self.findings.iter().any(|said| said.code == Code::NoEffect && said.message.contains(text));
        if !is_shaped && !is_said {
            self.say(
                Code::NoEffect,
                format_args!("in \"{text}\", \"{words}\" shapes nothing, so it is built as a plain {kind}"),
            );
        }
    }

    fn lacks_operation(&mut self) {
        let has_panels = self.fields.iter().any(|(column, _)| column.1.is_some());
        if self.is_row
            && !has_panels
            && !self.has_pattern()
            && [Word::Grid, Word::PanelOperation].iter().all(|&word| self.get(word).is_none())
        {
            let advice = self.wording.column("HEADER", "Operation");
            self.say(Code::Assumed, format_args!("it has no operation, so nothing of it opens; give an Operation or a Hand column, or name one with {advice}"));
        }
    }

    /// Gives an operation in IFC's names the hand of a column of hands.
    fn hang(&mut self, operation: Operation, side: &Phrase) -> Result<(), String> {
        let (Operation::Door(door), &[hand, ..]) = (operation, &side.hands[..]) else { return Ok(()) };
        if door.hand().is_some() && side.hands.len() > 1 {
            return Err("its hands say both left and right".into());
        }
        if let Some(own) = door.hand().filter(|&own| own != hand) {
            let [own, hand] = [own, hand].map(|hand| hand.name().to_uppercase());
            let turned = door.name().replace(&own, &hand);
            self.say(Code::Assumed, format_args!("its hand contradicts {door}, so it is built as {turned}"));
            self.set(Word::Operation, &turned);
        } else if operation.positions().is_empty() && self.get(Word::PanelOperation).is_none() {
            self.set(Word::PanelOperation, "SWINGING");
            self.set(Word::PanelPosition, hand.name());
        }
        Ok(())
    }

    /// A window such as `casement left + fixed`, whose lights stand side by side.
    fn lights(&mut self, text: &str) -> Option<Named> {
        let lights: Vec<Phrase> = text.split(['+', '/', '|']).map(|light| Phrase::of(light, false)).collect();
        let partitioning = side_by_side(lights.len()).filter(|_| lights.len() > 1)?;
        let read = |(light, usual): (&Phrase, Option<Hand>)| {
            sash(*light.movements.last()?, light.hands.first().copied().or(usual))
        };
        let mut sashes: Vec<_> = lights.iter().map(|light| read((light, None))).collect::<Option<_>>()?;
        // Two sashes that both need a hand hang on the jambs, as a pair does.
        if sashes == [WindowPanelOperation::OtherOperation; 2] {
            sashes =
                lights.iter().zip([Some(Hand::Left), Some(Hand::Right)]).map(read).collect::<Option<_>>()?;
        }
        Some(self.sashed(partitioning, &sashes))
    }

    fn window(&mut self, phrase: &Phrase) -> Option<Named> {
        use {Movement::*, WindowPanelOperation::*};
        let (count, hand) = (phrase.leaves.unwrap_or(1), phrase.hands.first().copied());
        let movement = match phrase.movements[..] {
            [] if hand.is_none() => return Some((Operation::Window(side_by_side(count)?), Vec::new())),
            [] => Casement,
            [Swing, Movement::BottomHung] | [Swing | Casement, TiltAndTurn] => TiltAndTurn,
            [movement] | [Swing | Casement, movement] if movement != Fixed || phrase.movements.len() == 1 => {
                movement
            }
            [Slide, movement @ (SingleHung | DoubleHung)] => movement,
            _ => return None,
        };
        let (partitioning, sashes) = match (movement, count) {
            (Louvre, _) => return Some((Operation::Window(side_by_side(count)?), vec!["LOUVER"])),
            (SingleHung, 1) => (Partitioning::DoublePanelHorizontal, vec![FixedCasement, SlidingVertical]),
            (DoubleHung, 1) => (Partitioning::DoublePanelHorizontal, vec![SlidingVertical; 2]),
            (Slide, _) => (side_by_side(phrase.leaves.unwrap_or(2))?, vec![SlidingHorizontal]),
            (_, 1) => (Partitioning::SinglePanel, vec![sash(movement, hand)?]),
            (_, 2) => (
                Partitioning::DoublePanelVertical,
                vec![sash(movement, Some(Hand::Left))?, sash(movement, Some(Hand::Right))?],
            ),
            _ => (side_by_side(count)?, vec![sash(movement, None)?]),
        };
        Some(self.sashed(partitioning, &sashes))
    }

    fn sashed(&mut self, partitioning: Partitioning, sashes: &[WindowPanelOperation]) -> Named {
        if sashes.contains(&WindowPanelOperation::OtherOperation) && self.get(Word::PanelOperation).is_none()
        {
            self.findings
                .push(Finding::new(Code::UnknownHand, "nothing gives the hand of a sash, so it stays shut"));
        }
        (Operation::Window(partitioning), sashes.iter().map(|sash| sash.name()).collect())
    }
}

/// Why a row cannot be built when nothing says what it is.
pub(super) fn no_kind(wording: Wording) -> String {
    let option = wording.option("kind");
    format!("nothing says whether it is a door or a window; give an Operation or a Kind column, or {option}")
}

fn side_by_side(count: usize) -> Option<Partitioning> {
    use Partitioning::*;
    [SinglePanel, DoublePanelVertical, TriplePanelVertical].get(count.checked_sub(1)?).copied()
}

/// How a name such as `Awning 900 x 600` says that a sash opens. A hinge is on the left, whatever it says.
pub(crate) fn named_motion(name: &str) -> Option<jamb_kernel::Motion> {
    let &[movement] = &Phrase::of(name, false).movements[..] else { return None };
    Some(sash(movement, Some(Hand::Left))?.motion())
}

/// One that needs a hand and has none is `OTHEROPERATION`.
pub(super) fn sash(movement: Movement, hand: Option<Hand>) -> Option<WindowPanelOperation> {
    use WindowPanelOperation::*;
    let handed =
        |left, right| hand.map_or(OtherOperation, |hand| if hand == Hand::Left { left } else { right });
    Some(match movement {
        Movement::Swing | Movement::Casement => handed(SideHungLeftHand, SideHungRightHand),
        Movement::TiltAndTurn => handed(TiltAndTurnLeftHand, TiltAndTurnRightHand),
        Movement::Fixed => FixedCasement,
        Movement::TopHung => TopHung,
        Movement::BottomHung => BottomHung,
        Movement::Slide => SlidingHorizontal,
        Movement::SingleHung | Movement::DoubleHung => SlidingVertical,
        Movement::Pivot => PivotHorizontal,
        Movement::UprightPivot => PivotVertical,
        Movement::Fold => OtherOperation,
        _ => return None,
    })
}

/// A leaf that needs a hand and has none is a panel of a door that is `NOTDEFINED`.
fn door(phrase: &Phrase) -> Option<Named> {
    use {DoorOperation::*, Movement::*};
    let count = phrase.leaves.unwrap_or(1);
    let whole = |operation| Some((Operation::Door(operation), Vec::new()));
    let panels = |names: &[&'static str]| Some((Operation::Door(NotDefined), names.into()));
    let handed = |left, right, names: &[&'static str]| match phrase.hands[..] {
        [hand] if count < 3 => whole(if hand == Hand::Left { left } else { right }),
        _ => panels(&names.repeat(if names.len() == 1 { count } else { 1 })),
    };
    let movement = match phrase.movements[..] {
        [] => Swing,
        [Swing, Fixed] => return handed(SwingFixedLeft, SwingFixedRight, &["SWINGING"]),
        [Slide, Fold] => Fold,
        [Roll, Overhead] => Roll,
        [movement] | [Swing, movement] => movement,
        _ => return None,
    };
    match (movement, count) {
        (Swing | Casement | Pivot | UprightPivot | TiltAndTurn, 2) => whole(DoubleDoorSingleSwing),
        (Swing | Casement | Pivot | UprightPivot | TiltAndTurn, _) => {
            handed(SingleSwingLeft, SingleSwingRight, &["SWINGING"])
        }
        (BothWays, 2) => whole(DoubleDoorDoubleSwing),
        (BothWays, _) => handed(DoubleSwingLeft, DoubleSwingRight, &["DOUBLE_ACTING"]),
        (Opposed, _) => handed(
            DoubleDoorSingleSwingOppositeLeft,
            DoubleDoorSingleSwingOppositeRight,
            &["DOUBLE_ACTING"; 2],
        ),
        (Slide, 2) => whole(DoubleDoorSliding),
        (Slide, _) => handed(SlidingToLeft, SlidingToRight, &["SLIDING"]),
        (Fold, 2) => whole(DoubleDoorFolding),
        (Fold, _) => handed(FoldingToLeft, FoldingToRight, &["FOLDING"]),
        (Revolve, _) => whole(Revolving),
        (Roll, _) => whole(RollingUp),
        (Overhead, _) => whole(LiftingHorizontal),
        (Fixed, _) => panels(&["FIXEDPANEL"].repeat(count)),
        _ => None,
    }
}

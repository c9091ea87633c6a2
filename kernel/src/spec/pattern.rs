//! Rows of panels that slide or fold, as the trade writes them: `OXXO` and `3+2`.

use super::operation::Hand;
use std::fmt;
use std::str::FromStr;

/// The most panels of a row.
pub(crate) const MOST_PANELS: usize = 16;

/// Which panels of a row slide.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Slides {
    /// One bit for each that is fixed, from the left.
    fixed: u16,
    count: u8,
    /// Where the letters leave a choice, panels run to the right.
    pub is_to_right: bool,
}

/// One panel's place in its row.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Slot {
    /// Counted from 0 on the outside.
    pub track: usize,
    /// The panel that it stacks over. That one names itself.
    pub base: usize,
}

impl Slides {
    /// From whether each panel is fixed. `None` unless there are several, and one slides.
    pub fn of(fixed: impl IntoIterator<Item = bool>) -> Option<Self> {
        let mut row = Self { fixed: 0, count: 0, is_to_right: false };
        for is_fixed in fixed {
            row.fixed |= u16::from(is_fixed).checked_shl(row.count.into())?;
            row.count += 1;
        }
        (row.count > 1 && row.fixed.count_ones() < row.count.into()).then_some(row)
    }

    pub fn count(self) -> usize {
        self.count.into()
    }

    pub fn is_fixed(self, panel: usize) -> bool {
        self.fixed >> panel & 1 == 1
    }

    pub fn mirrored(self) -> Self {
        let fixed = self.fixed.reverse_bits() >> (MOST_PANELS - self.count());
        let mirrored = Self { fixed, is_to_right: !self.is_to_right, ..self };
        let plain = Self { is_to_right: false, ..mirrored };
        if plain.slots() == mirrored.slots() { plain } else { mirrored }
    }

    pub fn tracks(self) -> usize {
        1 + self.slots().iter().map(|slot| slot.track).max().unwrap_or(0)
    }

    /// The slots of its panels, and then empty ones.
    pub fn slots(self) -> [Slot; MOST_PANELS] {
        let last = self.count() - 1;
        let seen = |panel: usize| if self.is_to_right { last - panel } else { panel };
        let is_fixed = |panel: &usize| self.is_fixed(seen(*panel));
        let mut bases = [0; MOST_PANELS];
        for panel in 0..=last {
            let before = (0..=panel).rev().find(is_fixed);
            let after = (panel..=last).find(is_fixed);
            // Half way between two, it leaves alone one that has a stack on its other side.
            let is_taken = |base: usize| base > 0 && bases[base - 1] == base;
            bases[panel] = match (before, after) {
                (Some(a), Some(b)) if (b - panel, false) < (panel - a, is_taken(a)) => b,
                _ => before.or(after).unwrap_or(0),
            };
        }
        // Each stack is a stair. Two stacks meet on one track, so that no gap is left between them.
        let mut tracks = [0_isize; MOST_PANELS];
        let mut step = if bases[0] > 0 { -1 } else { 1 };
        for panel in 1..=last {
            tracks[panel] = tracks[panel - 1];
            if bases[panel] == bases[panel - 1] {
                tracks[panel] += step;
            } else {
                step = if tracks[..panel].iter().any(|&track| track < tracks[panel]) { -1 } else { 1 };
            }
        }
        let outermost = tracks.into_iter().min().unwrap_or(0);
        let mut slots = [Slot::default(); MOST_PANELS];
        for panel in 0..=last {
            slots[seen(panel)] = Slot { track: tracks[panel].abs_diff(outermost), base: seen(bases[panel]) };
        }
        slots
    }
}

impl FromStr for Slides {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        const FORM: &str =
            "is not like OXXO: 2 to 16 letters, with X for a panel that slides and O for a fixed one";
        let text = text.to_ascii_uppercase().replace([' ', '-'], "");
        let letters = text.strip_suffix("RIGHT").or(text.strip_suffix("LEFT")).unwrap_or(&text);
        let row = Self::of(letters.bytes().map(|letter| letter == b'O'));
        let row = row.filter(|_| letters.bytes().all(|letter| b"OX".contains(&letter))).ok_or(FORM)?;
        Ok(Self { is_to_right: text.ends_with("RIGHT"), ..row })
    }
}

impl fmt::Display for Slides {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (0..self.count()).try_for_each(|panel| f.write_str(if self.is_fixed(panel) { "O" } else { "X" }))?;
        f.write_str(if self.is_to_right { " right" } else { "" })
    }
}

/// How many leaves fold to each jamb.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Folds {
    pub left: usize,
    pub right: usize,
}

impl Folds {
    pub fn count(self) -> usize {
        self.left + self.right
    }

    pub fn to(self, side: Hand) -> usize {
        if side == Hand::Left { self.left } else { self.right }
    }

    pub fn mirrored(self) -> Self {
        Self { left: self.right, right: self.left }
    }
}

impl FromStr for Folds {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        const FORM: &str =
            "is not like 3+2: the leaves that fold to the left and to the right, 2 to 16 in all";
        let count = |digits: &str| digits.trim().parse::<u8>().map(usize::from).map_err(|_| FORM);
        let (left, right) = text.split_once('+').ok_or(FORM)?;
        let folds = Self { left: count(left)?, right: count(right)? };
        if (2..=MOST_PANELS).contains(&folds.count()) { Ok(folds) } else { Err(FORM) }
    }
}

impl fmt::Display for Folds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}+{}", self.left, self.right)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The track and then the base of each panel, as digits.
    fn digits(text: &str) -> [String; 2] {
        let row: Slides = text.parse().unwrap();
        let slots = &row.slots()[..row.count()];
        let digits = |pick: fn(&Slot) -> usize| slots.iter().map(|slot| pick(slot).to_string()).collect();
        [digits(|slot| slot.track), digits(|slot| slot.base)]
    }

    #[test]
    fn a_panel_runs_to_the_nearest_fixed_one_on_as_few_tracks_as_will_do() {
        assert_eq!(digits("OXXO"), ["0110", "0033"]);
        assert_eq!(digits("XXO"), ["210", "222"]);
        assert_eq!(digits("XOX"), ["210", "111"]);
        assert_eq!(digits("XOXO"), ["1001", "1133"]);
        assert_eq!(digits("XXX"), ["012", "000"]);
        assert_eq!(digits("xxx right"), ["210", "222"]);
    }

    #[test]
    fn a_mirror_image_names_its_side_only_if_its_letters_do_not() {
        let mirrored = |text: &str| text.parse::<Slides>().unwrap().mirrored().to_string();
        assert_eq!(["OX", "OXXO", "OXO", "XX right"].map(mirrored), ["XO", "OXXO", "OXO right", "XX"]);
    }

    #[test]
    fn a_row_needs_several_panels_and_one_that_moves() {
        assert!(["X", "OO", "OXA", &"X".repeat(17)].iter().all(|text| text.parse::<Slides>().is_err()));
        assert!(["1+0", "3", "9+9", "-1+3"].iter().all(|text| text.parse::<Folds>().is_err()));
    }
}

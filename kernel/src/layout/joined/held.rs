//! What lies in a member, and how near the two come.
//!
//! That depends on their sections alone, and a few sections serve any number of elements. So each
//! thread remembers its latest answers.

use jamb_profiles::Section;
use jamb_profiles::{Band, clearance, nest};
use std::cell::Cell;
use std::hash::BuildHasher;

/// The way by which something leaves its opening. What leaves towards -y is a plain slab.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Exit {
    /// It stays.
    None,
    Forth,
    Back,
    Both,
    /// It hangs in front of the opening.
    Outside,
}

/// A sash, a leaf, a pane or a bead. Its levels count from its own low face.
#[derive(Clone, Copy)]
pub(super) struct Held<'a> {
    /// With none it is a plain slab.
    section: Option<&'a Section>,
    pub depth: f64,
    pub exit: Exit,
}

/// The holder, what is held, its exit and its level. No section has the serial 0, so zeros match nothing.
type Question = [u64; 4];

/// A system of sections asks a few dozen questions, so this many places seldom clash.
const PLACES: usize = 1024;

thread_local! {
    /// The last question that fell on each place, and its answer: NaN for none.
    static ANSWERS: [Cell<(Question, f64)>; PLACES] = const { [const { Cell::new(([0; 4], 0.0)) }; PLACES] };
}

impl<'a> Held<'a> {
    /// A member of this section, or else a slab this deep.
    pub fn new(section: Option<&'a Section>, depth: f64, exit: Exit) -> Self {
        Self { section, depth: section.map_or(depth, Section::depth), exit }
    }

    /// A slab that stays.
    pub fn slab(depth: f64) -> Self {
        Self::new(None, depth, Exit::None)
    }

    /// Its level in the rebate of `holder`, if that has one.
    pub fn nested(self, holder: &Section) -> Option<f64> {
        self.remembered(holder, f64::NAN, |own| {
            let forth = |side: &[Band]| nest(side, own).map(|at| at.y);
            let back = |side: &[Band]| forth(side).map(|level| holder.depth() - level - self.depth);
            match self.exit {
                Exit::None => forth(holder.side()).or_else(|| back(holder.turned().side())),
                Exit::Forth => forth(&holder.passed_side()[1..]),
                Exit::Back => back(&holder.turned().passed_side()[1..]),
                Exit::Both | Exit::Outside => None,
            }
        })
    }

    /// The least u at which it clears `holder` at this level. `None` if it is clear anyway.
    pub fn clearance(self, holder: &Section, level: f64) -> Option<f64> {
        self.remembered(holder, level, |own| match self.exit {
            Exit::None | Exit::Outside => clearance(holder.side(), own, level),
            Exit::Forth => clearance(holder.passed_side(), own, level),
            Exit::Back => clearance(holder.turned().passed_side(), own, holder.depth() - level - self.depth),
            Exit::Both => Some(holder.thickness()),
        })
    }

    /// What `answer` makes of its outer side. The question is exact, so the result never depends on earlier ones.
    #[inline(always)]
    fn remembered(
        self,
        holder: &Section,
        level: f64,
        answer: impl FnOnce(&[Band]) -> Option<f64>,
    ) -> Option<f64> {
        let kind = 2 * self.exit as u64 + u64::from(self.section.is_some());
        let question = [
            holder.serial(),
            self.section.map_or(self.depth.to_bits(), Section::serial),
            kind,
            level.to_bits(),
        ];
        let place = rustc_hash::FxBuildHasher.hash_one(<(_, _, _, _)>::from(question)) as usize % PLACES;
        let (asked, mut known) = ANSWERS.with(|answers| answers[place].get());
        if (0..4).any(|word| asked[word] != question[word]) {
            let plain = [Band::upright(0.0, [0.0, self.depth])];
            known = answer(self.section.map_or(&plain, Section::back)).unwrap_or(f64::NAN);
            ANSWERS.with(|answers| answers[place].set((question, known)));
        }
        (!known.is_nan()).then_some(known)
    }
}

/// The level of a section's stop, if it has a rebate or a groove.
pub(super) fn stop(section: &Section) -> Option<f64> {
    /// A sheet that any groove takes, in metres.
    const SHEET: f64 = 0.004;
    // No slab has the level infinity, so this question is like no other.
    Held::slab(SHEET).remembered(section, f64::INFINITY, |sheet| {
        let whole = [Band::upright(0.0, [0.0, section.depth()])];
        nest(section.side(), &whole).or_else(|| nest(section.side(), sheet)).map(|at| at.y)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn more_questions_than_places_get_their_own_answers_twice() {
        let holders: Vec<_> =
            (1..3 * PLACES).map(|size| Section::rectangle(size as f64 * 1e-4, 0.06)).collect();
        for holder in holders.iter().chain(holders.iter().rev()) {
            assert_eq!(Held::slab(0.02).clearance(holder, 0.01), Some(holder.thickness()));
            assert_eq!(Held::slab(0.02).clearance(holder, 0.07), None);
            assert_eq!((Held::slab(0.02).nested(holder), stop(holder)), (None, None));
        }
    }
}

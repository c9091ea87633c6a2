//! The names of a catalogue's columns and keys.

use jamb_kernel::{Choice, Member, Parameter, UnknownName};

jamb_kernel::named! {
    /// A value that is no parameter.
    Word {
        Name = "Name" | "TypeName",
        Mark = "Mark" | "Tag",
        Kind = "Kind",
        Operation = "Operation" | "OperationType" | "DoorOperation",
        Partitioning = "Partitioning" | "PartitioningType",
        PanelOperation = "PanelOperation" | "SashOperation" | "Sash" | "Sashes",
        PanelPosition = "PanelPosition",
        Outline = "Outline",
        Grid = "Grid",
        Unit = "Unit" | "Units",
        Material = "Material",
        LiningMaterial = "LiningMaterial" | "Lining",
        FramingMaterial = "FramingMaterial" | "Framing" | "PanelMaterial" | "LeafMaterial",
        GlazingMaterial = "GlazingMaterial" | "GlassMaterial",
        /// The make-up of the glass, or else its material.
        Glazing = "Glazing",
        LiningSection = "LiningSection",
        SashSection = "SashSection",
        MullionSection = "MullionSection",
        TransomSection = "TransomSection",
        CasingSection = "CasingSection",
        ThresholdSection = "ThresholdSection",
        GlazingBarSection = "GlazingBarSection",
        BeadSection = "BeadSection",
        Slides = "Slides",
        Folds = "Folds",
        Opens = "Opens",
        LeafInfill = "LeafInfill",
        PredefinedType = "PredefinedType",
        Shutters = "Shutters",
        Handle = "Handle",
        FireRating = "FireRating",
        IsExternal = "IsExternal" | "External",
        X = "X",
        Y = "Y",
        Z = "Z",
        Angle = "Angle" | "Rotation",
        Storey = "Storey" | "Level",
        Note = "Note" | "Notes" | "Remark" | "Remarks" | "Comment" | "Comments" | "Description",
    }
}

jamb_kernel::named! {
    /// A key that no column of a table has. Tables have their own ways to say most of these.
    Extra {
        /// An entry that has no `Name` has this as its name too.
        TypeName = "TypeName",
        GlobalId = "GlobalId",
        Quantity = "Quantity",
        Properties = "Properties",
        XAxis = "XAxis",
        ZAxis = "ZAxis",
    }
}

impl Word {
    /// The member whose section it names.
    pub fn member(self) -> Option<Member> {
        Member::ALL.get((self as usize).checked_sub(Self::LiningSection as usize)?).copied()
    }

    /// The choice that it makes.
    pub fn choice(self) -> Option<Choice> {
        Choice::ALL.get((self as usize).checked_sub(Self::Slides as usize)?).copied()
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Key {
    Word(Word),
    Parameter(Parameter),
    Extra(Extra),
}

/// A key, and the panel that it is about if it names one, as `Panel2FrameDepth` does.
pub(super) type Column = (Key, Option<usize>);

pub(super) const MAX_PANELS: usize = 16;

impl Key {
    /// Whether it is a key of the everyday products. Schedules use some of these names for other things, as `Bay`.
    pub fn is_of_products(self) -> bool {
        match self {
            Self::Word(word) => word.choice().is_some(),
            Self::Parameter(parameter) => parameter as usize >= Parameter::PivotOffset as usize,
            Self::Extra(_) => false,
        }
    }

    /// The error is the nearest valid name.
    pub fn parse(name: &str) -> Result<Self, &'static str> {
        let word = name.parse().map(Self::Word);
        word.or_else(|word: UnknownName| {
            name.parse().map(Self::Parameter).map_err(|parameter: UnknownName| word.nearer(&parameter))
        })
    }

    /// A key of one panel, whose leading `Panel` may be left out.
    pub fn of_panel(name: &str) -> Result<Self, &'static str> {
        let is_of_panels = |key: &Self| match key {
            Self::Word(word) => matches!(word, Word::PanelOperation | Word::PanelPosition),
            Self::Parameter(parameter) => parameter.is_of_panels(),
            Self::Extra(_) => false,
        };
        let name = if name.parse() == Ok(Word::Operation) { "Operation" } else { name };
        let readings = [Self::parse(&format!("Panel{name}")), Self::parse(name)];
        let nearest = || {
            readings
                .iter()
                .rev()
                .filter_map(|reading| reading.err())
                .find(|name| Self::parse(name).is_ok_and(|key| is_of_panels(&key)))
        };
        readings.into_iter().flatten().find(is_of_panels).ok_or_else(|| nearest().unwrap_or("PanelOperation"))
    }

    /// As [`column`](Self::column), without the cost of finding the nearest name.
    pub fn find(name: &str) -> Option<Column> {
        let plain = name.parse().map(Self::Word).or_else(|_| name.parse().map(Self::Parameter));
        let numbered = || {
            name.get(..5)
                .filter(|start| start.eq_ignore_ascii_case("panel"))
                .and_then(|_| Self::column(name).ok())
        };
        plain.ok().map(|key| (key, None)).or_else(numbered)
    }

    pub fn column(name: &str) -> Result<Column, String> {
        let numbered = name
            .get(..5)
            .filter(|start| start.eq_ignore_ascii_case("panel"))
            .map(|_| name[5..].trim_start_matches([' ', '_']));
        let number = numbered
            .map(|rest| rest.split_at(rest.bytes().take_while(u8::is_ascii_digit).count()))
            .and_then(|(digits, rest)| Some((digits.parse::<usize>().ok()?, rest)));
        match number.filter(|(number, _)| (1..=MAX_PANELS).contains(number)) {
            Some((number, rest)) => Self::of_panel(rest)
                .map(|key| (key, Some(number - 1)))
                .map_err(|nearest| format!("Panel{number}{}", nearest.trim_start_matches("Panel"))),
            None => Self::parse(name).map(|key| (key, None)).map_err(String::from),
        }
    }
}

impl std::fmt::Display for Key {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Word(word) => word.fmt(f),
            Self::Parameter(parameter) => parameter.fmt(f),
            Self::Extra(extra) => extra.fmt(f),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_choice_has_its_key() {
        let words = Word::ALL.iter().filter(|word| word.choice().is_some()).map(|word| word.name());
        assert!(words.eq(Choice::ALL.iter().map(|choice| choice.name())));
    }

    #[test]
    fn each_member_has_its_key() {
        let pairs: Vec<_> =
            Word::ALL.iter().filter_map(|word| Some([word.name(), word.member()?.name()])).collect();
        assert!(pairs.len() == Member::ALL.len() && pairs.iter().all(|[word, member]| word == member));
    }
}

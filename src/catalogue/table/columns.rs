//! Settles what each column of a table holds, where headings compete or mislead.

use super::header::COLUMNS;
use super::heading::Heading;
use super::sheet::Line;
use crate::Unit;
use crate::catalogue::key::{Key, Word};
use crate::catalogue::phrase::{Phrase, kinds_of_title};
use crate::catalogue::products;
use crate::catalogue::text::{folded, is_among};
use crate::catalogue::vocabulary::{HEIGHT, Meaning, Rank, SIZE, VAGUE_HEADINGS, WIDTH, parameter, word};
use crate::options::Wording;
use jamb_kernel::Parameter;

/// The columns of jamb's own schedule that follow from the others.
const DERIVED: &str = "source clearwidth clearheight cleararea outlinearea glassarea framearea glazedfraction volumes panes deviation measured assumed uvaluecalculated";
/// Those that say something of an element which no key holds.
const KEPT: &str = "label typemark typehand fromroom toroom sillheight liningdepth uvalue acousticrating fireexit selfclosing materials";
/// How many rows tell what a column holds.
pub(super) const SAMPLE: usize = 100;

pub(super) struct Columns {
    pub headings: Vec<Heading>,
    /// Each column that is no property has the catalogue's own name.
    pub is_native: bool,
    /// jamb wrote it, as a schedule.
    pub is_schedule: bool,
}

impl Columns {
    /// `rows` are those under the header. `notes` gets what is assumed.
    pub fn settle(
        mut headings: Vec<Heading>,
        rows: &[Line],
        wording: Wording,
        notes: &mut Vec<String>,
    ) -> Result<Self, String> {
        if headings.len() > COLUMNS {
            return Err(format!("there are more than the limit of {COLUMNS} columns"));
        }
        let has = |name: &str| headings.iter().any(|heading| heading.name == name);
        if has("type_name") && has("operations") && has("hands") {
            return Err(format!(
                "it is a grouped schedule, whose rows mix sizes and hands; write it without {}",
                wording.option("group")
            ));
        }
        let is_schedule = has("global_id") && has("hand_din");
        for heading in headings.iter_mut().filter(|heading| heading.rank != Rank::Chosen) {
            let bare = heading.name.split('(').next().unwrap_or_default();
            let is_kept = is_among(&folded(bare), KEPT) && bare == bare.to_lowercase()
                || bare.contains('.') && heading.rank > Rank::Own;
            if is_schedule && is_among(&folded(bare), DERIVED) {
                heading.meaning = Meaning::Ignored;
            } else if is_schedule && is_kept {
                (heading.meaning, heading.rank) = (Meaning::Property, Rank::Own);
            } else if !is_schedule && heading.meaning == Meaning::LeafWidths {
                heading.meaning = Meaning::Property;
            } else if let Some(nearest) = heading.near_miss() {
                let name = &heading.name;
                return Err(format!(
                    "the column \"{name}\" is not known; the nearest valid name is {nearest}, and {} keeps it as a property",
                    wording.column(name, "property")
                ));
            }
        }
        let is_foreign = |heading: &Heading| {
            !matches!(heading.meaning, Meaning::Property | Meaning::Ignored) && heading.rank > Rank::Own
        };
        let is_of_trade = headings.iter().any(is_foreign);
        let name_count = headings.iter().filter(|heading| heading.meaning == word(Word::Name)).count();
        for (index, heading) in
            headings.iter_mut().enumerate().filter(|(_, heading)| heading.rank != Rank::Chosen)
        {
            let may_mislead = if folded(&heading.name) == "label" { !is_schedule } else { is_of_trade };
            let values =
                || rows.iter().take(SAMPLE).map(|row| row.text(index)).filter(|text| !text.is_empty());
            if let Meaning::Key(key, _) = heading.meaning
                && key.is_of_products()
                && !values().any(|text| products::admits(key, text))
            {
                heading.meaning = Meaning::Property;
            } else if name_count > 1 && folded(&heading.name) == "typename" {
                heading.meaning = Meaning::Type;
            } else if may_mislead {
                correct(heading, &values().collect::<Vec<_>>());
            }
        }
        for index in 0..headings.len() {
            compete(&mut headings, index, wording)?;
        }
        for heading in headings.iter().filter(|heading| heading.meaning.is_geometry()) {
            let (name, key) = (&heading.name, key_name(heading.meaning));
            if heading.rank == Rank::Other {
                return Err(format!(
                    "the column \"{name}\" is not known to be the {key}, and no other gives that; say {} or {}",
                    wording.column(name, &key),
                    wording.column(name, "property")
                ));
            } else if heading.rank == Rank::Leaf && heading.meaning.is_size() {
                notes.push(format!("the column \"{name}\" is of the leaf, so the frame is added to it"));
            } else if heading.rank > Rank::Usual && heading.meaning.is_size() {
                notes.push(format!("the column \"{name}\" is taken as the overall {}", key.to_lowercase()));
            }
        }
        let is_native = !headings.iter().any(is_foreign);
        match lacks_size(&headings, rows, is_native) {
            true => Err(format!(
                "no column gives the size of its rows; name those that do with {} and {}",
                wording.column("HEADER", "Width"),
                wording.column("HEADER", "Height")
            )),
            false => Ok(Self { is_native, headings, is_schedule }),
        }
    }

    pub fn has(&self, meaning: Meaning) -> bool {
        self.headings.iter().any(|heading| heading.meaning == meaning)
    }
}

/// Whether all rows would have the usual size by mistake. A table in jamb's own keys may leave the
/// size out, unless it has an unknown column of numbers.
fn lacks_size(headings: &[Heading], rows: &[Line], is_native: bool) -> bool {
    let gives_size = |heading: &Heading| heading.meaning.is_size() || heading.meaning == word(Word::Outline);
    let is_of_lengths = |(index, heading): &(usize, &Heading)| {
        let mut values =
            rows.iter().take(SAMPLE).map(|row| row.text(*index)).filter(|text| !text.is_empty()).peekable();
        let is_length = |text: &str| text.split(['x', '×']).all(|part| Unit::Metre.read(part).is_some());
        heading.meaning == Meaning::Property
            && heading.rank != Rank::Chosen
            && values.peek().is_some()
            && values.all(is_length)
    };
    !headings.iter().any(gives_size)
        && (!is_native || headings.iter().enumerate().any(|column| is_of_lengths(&column)))
}

/// Whether it is like `20 MIN`, `1 1/2 HR` or `EI 30`.
fn is_fire_rating(value: &str) -> bool {
    let letters = folded(value).replace(|letter: char| letter.is_ascii_digit(), "");
    value.contains(|letter: char| letter.is_ascii_digit())
        && is_among(&letters, "min mins minute minutes hr hrs hour hours ei eic ew")
        || is_among(&letters, "nr nonrated notrated unrated alabel blabel clabel")
}

fn key_name(meaning: Meaning) -> String {
    match meaning {
        WIDTH => "Width".into(),
        HEIGHT => "Height".into(),
        Meaning::Key(key, _) => key.to_string(),
        _ => "Size".into(),
    }
}

/// Gives a heading that the trade uses in another sense the meaning that its `values` have.
fn correct(heading: &mut Heading, values: &[&str]) {
    let none = |fits: &dyn Fn(&str) -> bool| !values.is_empty() && !values.iter().any(|value| fits(value));
    let is_share =
        |value: &str| value.ends_with('%') || crate::length::number(value).is_some_and(|share| share <= 1.0);
    heading.meaning = match heading.meaning {
        // In French it is a count, and in Spanish a name.
        _ if folded(&heading.name) == "nombre" && none(&|value| value.parse::<u32>().is_err()) => {
            Meaning::Quantity
        }
        Meaning::Key(Key::Word(Word::Unit), _) if none(&|value| value.parse::<Unit>().is_ok()) => {
            Meaning::Property
        }
        Meaning::Key(Key::Word(Word::Kind), _)
            if heading.rank > Rank::Own && none(&|value| !kinds_of_title(value).is_empty()) =>
        {
            Meaning::Property
        }
        Meaning::Property
            if is_among(&folded(&heading.name), VAGUE_HEADINGS)
                && none(&|value| !Phrase::of(value, false).is_whole()) =>
        {
            Meaning::Hand { din: false }
        }
        // In America it is the fire label.
        Meaning::Property
            if folded(&heading.name) == "label" && values.iter().any(|value| is_fire_rating(value)) =>
        {
            heading.name = "Fire label".into();
            heading.rank = Rank::Possible;
            word(Word::FireRating)
        }
        Meaning::Key(Key::Word(Word::Grid), _) => Meaning::Property,
        meaning
            if meaning == parameter(Parameter::PanelWidth) && (heading.unit.is_some() || none(&is_share)) =>
        {
            heading.rank = Rank::Leaf;
            WIDTH
        }
        meaning => meaning,
    };
}

/// Makes a column a property if another has a better claim to its meaning.
fn compete(headings: &mut [Heading], index: usize, wording: Wording) -> Result<(), String> {
    let Heading { meaning, rank, .. } = headings[index];
    if matches!(meaning, Meaning::Property | Meaning::Ignored | Meaning::Type | Meaning::Hand { .. })
        || meaning == word(Word::Note)
    {
        return Ok(());
    }
    let class = |meaning: Meaning| if matches!(meaning, Meaning::Size { .. }) { SIZE } else { meaning };
    // `Width` has no better claim than `Breite`, nor than `Size`.
    let claim = |rank: Rank| if meaning.is_geometry() && rank == Rank::Own { Rank::Usual } else { rank };
    let rivals = || headings.iter().enumerate().filter(|(other, _)| *other != index);
    let is_beaten = rivals().any(|(other, rival)| {
        let is_same = class(rival.meaning) == class(meaning);
        let overlaps = meaning.is_size()
            && rival.meaning.is_size()
            && [class(meaning), class(rival.meaning)].contains(&SIZE);
        (is_same || overlaps && rank > Rank::Usual) && claim(rival.rank) < claim(rank)
            || is_same && rival.rank == rank && other < index && !meaning.is_geometry()
    });
    let twin = rivals()
        .map(|rival| rival.1)
        .find(|rival| class(rival.meaning) == class(meaning) && claim(rival.rank) == claim(rank));
    let name = &headings[index].name;
    match twin {
        _ if is_beaten => headings[index].meaning = Meaning::Property,
        Some(twin)
            if twin.name == *name
                && (meaning.is_geometry() || [word(Word::Name), word(Word::Mark)].contains(&meaning)) =>
        {
            return Err(format!("the column \"{name}\" stands twice"));
        }
        Some(twin) if meaning.is_geometry() => {
            let (other, key) = (&twin.name, key_name(meaning));
            return Err(format!(
                "the columns \"{name}\" and \"{other}\" are ambiguous: each could be the {key}; choose one, as in {}",
                wording.column(name, &key)
            ));
        }
        _ => {}
    }
    Ok(())
}

//! Entries whose values come under their keys: a table of TOML, or [`Keys`].

use super::draft::Draft;
use super::key::{Extra, Key, MAX_PANELS, Word};
use super::section::Sections;
use super::text::is_near;
use super::{Field, Problem, Value};
use crate::{Code, Entry, Error, Finding, Keys, Options};

pub(super) type Table = [(String, Field)];

impl Entry {
    /// Reads the keys of a catalogue's entry. Of the `options`, `unit` is that of bare lengths, `kind` holds
    /// if the keys do not tell, and `folder` and `files` supply the drawings of sections.
    ///
    /// ```
    /// use jamb::{Entry, Keys, Options};
    ///
    /// let keys = Keys::new().with("Operation", "SINGLE_SWING_LEFT").with("Width", 900).with("Height", "7 ft");
    /// let entry = Entry::from_keys(&keys, &Options::default())?;
    /// assert!((entry.spec().layout()?.height() - 2.1336).abs() < 1e-9);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_keys(keys: &Keys, options: &Options) -> Result<Self, Error> {
        Draft::of_keys(keys, options)?.into_entry(options)
    }

    /// As [`from_keys`](Self::from_keys). Keys with no place stand at the origin, and so can be turned.
    pub(crate) fn placed_from_keys(keys: &Keys, options: &Options) -> Result<Self, Error> {
        let mut draft = Draft::of_keys(keys, options)?;
        if draft.is_type() {
            draft.set(Word::X, "0");
        }
        draft.into_entry(options)
    }
}

impl Field {
    /// It is on no line.
    pub(super) fn of(value: &crate::Value) -> Self {
        let value = match value {
            crate::Value::Unset => Value::Unset,
            crate::Value::Flag(flag) => Value::Text(flag.to_string()),
            crate::Value::Number(number) => Value::Number(*number),
            crate::Value::Text(text) => Value::Text(text.clone()),
            crate::Value::List(items) => Value::List(items.iter().map(Self::of).collect()),
            crate::Value::Table(keys) => Value::Table(fields(keys.given())),
        };
        Self { value, line: 0, unit: None }
    }

    /// The tables of an array of tables, or a lone one, each with its line.
    pub(super) fn tables(&self, name: &str) -> Result<Vec<(usize, &Table)>, Problem> {
        match &self.value {
            Value::Table(table) => Ok(vec![(self.line, table)]),
            Value::List(items) => {
                Ok(items.iter().map(|item| item.tables(name)).collect::<Result<Vec<_>, _>>()?.concat())
            }
            _ => Err(self.refuse(name, "must be a table")),
        }
    }
}

pub(super) fn fields<'a>(keys: impl Iterator<Item = (&'a str, &'a crate::Value)>) -> Vec<(String, Field)> {
    keys.map(|(name, value)| (name.into(), Field::of(value))).collect()
}

pub(super) fn unknown_key(name: &str, field: &Field, nearest: &str) -> Problem {
    let hint = if is_near(name, nearest) {
        format!("the nearest valid name is {nearest}")
    } else {
        "the manual's page on catalogues lists the keys".into()
    };
    Problem::new(field.line, format_args!("the key \"{name}\" is not known; {hint}")).with_key(name)
}

/// The usual name of a key, in any of its spellings. It fails for a key that no entry has.
pub(crate) fn key_name(name: &str, value: &crate::Value) -> Result<String, Error> {
    let mut draft = Draft::default();
    draft.take(&fields([(name, value)].into_iter()))?;
    Ok(match draft.fields[..] {
        [((key, None), _)] if !matches!(value, crate::Value::Table(_)) => key.to_string(),
        _ => name.into(),
    })
}

/// Whether it is the key of the list of panels.
pub(super) fn is_panels(name: &str) -> bool {
    name.to_lowercase().trim_end_matches('s') == "panel"
}

impl Draft {
    /// An entry that is to be in jamb's own keys.
    pub fn native(line: usize, options: &Options) -> Self {
        Self { line, is_native: true, wording: options.wording, ..Self::default() }
    }

    pub fn of_keys(keys: &Keys, options: &Options) -> Result<Self, Problem> {
        let mut draft = Self::native(0, options);
        draft.gather(&fields(keys.given()))?;
        Ok(draft)
    }

    /// The entry of keys, which is known to have a layout.
    pub fn into_entry(mut self, options: &Options) -> Result<Entry, Error> {
        for ((key, _), field) in &self.fields {
            if let Key::Word(Word::Name | Word::Mark | Word::FireRating | Word::Storey)
            | Key::Extra(Extra::TypeName) = key
            {
                field.refuse_table(key)?;
            }
        }
        self.settle(options.kind);
        let mut entry = self.heading();
        let outcome = self.describe(&mut entry, options, &Sections::new(options)).and_then(|()| {
            let assumed = self.assume_lining(&mut entry.spec, &mut Default::default());
            entry.doubts.extend(assumed.map(|note| Finding::new(Code::Assumed, note)));
            entry.spec.layout().map(drop).map_err(|error| Problem::of_spec(self.line, &error))
        });
        match outcome {
            Ok(()) => Ok(entry.without_implied()),
            Err(problem) => Err(problem.with_doubts(&entry.doubts).into()),
        }
    }

    /// Takes the keys of a table. One that stands twice must have one value.
    pub fn gather(&mut self, table: &Table) -> Result<(), Problem> {
        self.take(table)?;
        for (index, (column, field)) in self.fields.iter().enumerate() {
            let mut earlier = self.fields[..index].iter().filter(|(other, _)| other == column);
            if let Some((_, other)) = earlier.find(|(_, other)| other.text() != field.text()) {
                return Err(field.refuse(
                    column.0,
                    format_args!("stands twice, as {:?} and {:?}", other.text(), field.text()),
                ));
            }
        }
        Ok(())
    }

    fn take(&mut self, table: &Table) -> Result<(), Problem> {
        for (name, field) in table {
            match (name.to_lowercase().trim_end_matches('s'), &field.value) {
                ("panel", Value::Unset) => {}
                ("panel", _) => self.take_panels(name, field)?,
                (group @ ("placement" | "material" | "lining"), Value::Table(inner)) => {
                    let first = self.fields.len();
                    self.take(inner)?;
                    for ((key, _), _) in &mut self.fields[first..] {
                        if group == "material" && *key == Key::Word(Word::Glazing) {
                            *key = Key::Word(Word::GlazingMaterial);
                        }
                    }
                }
                _ => {
                    let column = match name.parse::<Extra>() {
                        Ok(extra) => (Key::Extra(extra), None),
                        Err(_) => Key::column(name).map_err(|nearest| unknown_key(name, field, &nearest))?,
                    };
                    self.fields.push((column, field.clone()));
                }
            }
        }
        Ok(())
    }

    fn take_panels(&mut self, name: &str, panels: &Field) -> Result<(), Problem> {
        for (index, (line, panel)) in panels.tables(name)?.into_iter().enumerate() {
            if index >= MAX_PANELS {
                let message = format_args!("there are more than the limit of {MAX_PANELS} panels");
                return Err(Problem::new(line, message).with_key(name));
            }
            for (name, field) in panel {
                let key = Key::of_panel(name).map_err(|nearest| unknown_key(name, field, nearest))?;
                self.fields.push(((key, Some(index)), field.clone()));
            }
        }
        Ok(())
    }
}

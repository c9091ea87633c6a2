//! How advice names an option. The library knows keys; a front end may have other words for them.

/// An option, perhaps with a value, that a message advises or speaks of.
#[derive(Clone, Copy, Debug)]
pub enum Mention<'a> {
    /// The bare name of the option with this key.
    Name(&'static str),
    /// An option as such, by its key.
    Option(&'static str),
    /// An option with a value.
    Value {
        /// The option's key.
        key: &'static str,
        /// Its value.
        value: &'a str,
    },
    /// That the column with a heading holds a key.
    Column {
        /// The heading.
        heading: &'a str,
        /// What the column holds.
        key: &'a str,
    },
    /// How to supply the drawing of a section that cannot be read from a folder.
    Drawing,
}

impl Mention<'_> {
    /// In the library's own words.
    pub fn by_key(self) -> String {
        match self {
            Self::Name(key) => key.into(),
            Self::Option(key) => format!("the option {key}"),
            Self::Value { key, value } => format!("the option {key} = {value:?}"),
            Self::Column { heading, key } => format!("the option columns = {{{heading:?}: {key:?}}}"),
            Self::Drawing => "give its content in the option files".into(),
        }
    }
}

/// Puts a [`Mention`] into the words of one front end.
#[derive(Clone, Copy, Debug)]
pub struct Wording(pub fn(Mention<'_>) -> String);

impl Default for Wording {
    fn default() -> Self {
        Self(|mention| mention.by_key())
    }
}

impl Wording {
    pub(crate) fn name(self, key: &'static str) -> String {
        self.0(Mention::Name(key))
    }

    pub(crate) fn option(self, key: &'static str) -> String {
        self.0(Mention::Option(key))
    }

    pub(crate) fn value(self, key: &'static str, value: &str) -> String {
        self.0(Mention::Value { key, value })
    }

    pub(crate) fn column(self, heading: &str, key: &str) -> String {
        self.0(Mention::Column { heading, key })
    }

    pub(crate) fn drawing(self) -> String {
        self.0(Mention::Drawing)
    }
}

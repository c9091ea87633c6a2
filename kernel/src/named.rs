//! Enums whose values have a name in files.

use std::fmt;

/// A name that is no value of the enum it was parsed as.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownName {
    given: String,
    valid: &'static [&'static str],
}

impl UnknownName {
    #[doc(hidden)]
    pub fn find<T: Copy>(text: &str, names: &[(&str, T)], valid: &'static [&'static str]) -> Result<T, Self> {
        let exact = names.iter().find(|(name, _)| *name == text);
        let found = exact.or_else(|| names.iter().find(|(name, _)| same_name(name, text)));
        found.map(|entry| entry.1).ok_or_else(|| Self { given: text.into(), valid })
    }

    /// The names that would have been accepted.
    pub fn valid(&self) -> &'static [&'static str] {
        self.valid
    }

    /// The valid name that is most like the given one.
    pub fn nearest(&self) -> &'static str {
        self.nearer(self)
    }

    /// As [`nearest`](Self::nearest), among the valid names of both.
    pub fn nearer(&self, other: &Self) -> &'static str {
        let given = folded(&self.given);
        let likeness = |name: &str| {
            let name = folded(name);
            // `Overall` is usually left out.
            [&name, name.trim_start_matches("OVERALL")]
                .map(|name| strsim::normalized_damerau_levenshtein(&given, name))
                .into_iter()
                .fold(0.0, f64::max)
        };
        self.valid
            .iter()
            .chain(other.valid)
            .copied()
            .max_by(|a, b| likeness(a).total_cmp(&likeness(b)))
            .unwrap_or_default()
    }
}

impl fmt::Display for UnknownName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\"{}\" is not known; the nearest valid name is {}", self.given, self.nearest())
    }
}

impl std::error::Error for UnknownName {}

fn letters(name: &str) -> impl Iterator<Item = char> {
    name.chars().filter(|c| !matches!(c, ' ' | '_' | '-' | '.')).map(|c| c.to_ascii_uppercase())
}

fn folded(name: &str) -> String {
    letters(name).take(80).collect()
}

/// Whether two names are equal but for letter case and separators.
pub(crate) fn same_name(a: &str, b: &str) -> bool {
    fn bytes(name: &str) -> impl Iterator<Item = u8> {
        name.bytes()
            .filter(|byte| !matches!(byte, b' ' | b'_' | b'-' | b'.'))
            .map(|byte| byte.to_ascii_uppercase())
    }
    bytes(a).eq(bytes(b))
}

/// Evaluates `$row` for each value of a named enum while compiling, and looks up the one for `$key`.
/// A `match` on a value that is as good as random would mispredict.
macro_rules! looked_up {
    ($key:expr, |$value:ident: $enum:ident| -> $type:ty { $row:expr }) => {{
        const fn row($value: $enum) -> $type {
            $row
        }
        const TABLE: &[$type; $enum::ALL.len()] = &{
            let mut table = [row($enum::ALL[0]); $enum::ALL.len()];
            let mut index = 0;
            while index < table.len() {
                table[index] = row($enum::ALL[index]);
                index += 1;
            }
            table
        };
        TABLE[$key as usize]
    }};
}

/// Declares an enum with `ALL`, `name`, `Display` and a lenient `FromStr`. Names after `|` are read
/// but never written.
#[doc(hidden)]
#[macro_export]
macro_rules! named {
    ($(#[$meta:meta])* $enum:ident { $($(#[$doc:meta])* $value:ident = $name:literal $(| $alias:literal)*,)+ }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        #[non_exhaustive]
        pub enum $enum {
            $(#[doc = concat!("`", $name, "`.")] $(#[$doc])* $value,)+
        }

        impl $enum {
            /// Every value.
            pub const ALL: &'static [Self] = &[$(Self::$value),+];

            /// The name that files use.
            pub const fn name(self) -> &'static str {
                match self { $(Self::$value => $name),+ }
            }
        }

        impl std::fmt::Display for $enum {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.name())
            }
        }

        /// Ignores letter case, spaces, hyphens and underscores.
        impl std::str::FromStr for $enum {
            type Err = $crate::UnknownName;

            fn from_str(text: &str) -> Result<Self, Self::Err> {
                const NAMES: &[(&str, $enum)] = &[$(($name, $enum::$value), $(($alias, $enum::$value),)*)+];
                $crate::UnknownName::find(text, NAMES, &[$($name),+])
            }
        }

        $crate::named_serde!($enum);
    };
}

/// Lets a named enum pass through `serde` as its name. A `cfg` inside the macro would ask for the
/// feature of the crate that calls it, so there are two macros.
#[cfg(feature = "serde")]
#[doc(hidden)]
#[macro_export]
macro_rules! named_serde {
    ($enum:ident) => {
        impl $crate::serde::Serialize for $enum {
            fn serialize<S: $crate::serde::Serializer>(
                &self,
                serializer: S,
            ) -> std::result::Result<S::Ok, S::Error> {
                serializer.serialize_str(self.name())
            }
        }

        impl<'de> $crate::serde::Deserialize<'de> for $enum {
            fn deserialize<D: $crate::serde::Deserializer<'de>>(
                deserializer: D,
            ) -> std::result::Result<Self, D::Error> {
                let name: String = $crate::serde::Deserialize::deserialize(deserializer)?;
                name.parse().map_err($crate::serde::de::Error::custom)
            }
        }
    };
}

#[cfg(not(feature = "serde"))]
#[doc(hidden)]
#[macro_export]
macro_rules! named_serde {
    ($enum:ident) => {};
}

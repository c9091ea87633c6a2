//! The library's options, as the flags that set them.

use jamb::bindings::{Mention, Wording};

pub const FLAGS: Wording = Wording(as_flag);

fn flag(key: &str) -> String {
    format!("--{}", if key == "columns" { "column".into() } else { key.replace('_', "-") })
}

fn as_flag(mention: Mention<'_>) -> String {
    match mention {
        Mention::Name(key) | Mention::Option(key) => flag(key),
        Mention::Value { key, value } => format!("{} {value}", flag(key)),
        Mention::Column { heading: "HEADER", key } => format!("--column HEADER={key}"),
        Mention::Column { heading, key } => format!("--column \"{heading}={key}\""),
        Mention::Drawing => "give the catalogue's path".into(),
    }
}

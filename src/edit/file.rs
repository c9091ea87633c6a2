//! Changes from a file, or from keys that are laid out as such a file is.

use super::workbook::Workbook;
use super::{Addition, Change, Changes};
use crate::catalogue::{keys_of_toml, not_known};
use crate::keys::is_same_name;
use crate::{Error, ErrorKind, Keys, Model, Options, Unit, Value};
use jamb_kernel::UnknownName;
use std::path::Path;
use std::str::FromStr;

/// The keys of one table.
struct Table<'a> {
    keys: &'a Keys,
    unit: Unit,
}

fn wrong(key: &str, problem: impl std::fmt::Display) -> Error {
    Error::new(ErrorKind::Input, format_args!("{key} {problem}")).with_key(Some(key))
}

/// A length that is a number in `unit`, or text that may have its own.
pub(super) fn length(key: &str, value: &Value, unit: Unit) -> Result<f64, Error> {
    let metres =
        value.as_number().map(|number| number * unit.metres()).or_else(|| unit.read(value.as_text()?));
    let problem =
        || wrong(key, format_args!("must be a length, such as 900 or \"36in\", and not {}", shown(value)));
    metres.filter(|metres| metres.is_finite()).ok_or_else(problem)
}

/// The text of a value that is text or a number.
pub(super) fn text(key: &str, value: &Value) -> Result<String, Error> {
    match value {
        Value::Text(text) => Ok(text.trim().into()),
        Value::Number(_) | Value::Flag(_) => Ok(shown(value)),
        _ => Err(wrong(key, format_args!("must be text, and not {}", shown(value)))),
    }
}

pub(super) fn flag(key: &str, value: &Value) -> Result<bool, Error> {
    let said = jamb_ifc::Property::Text(text(key, value)?).flag();
    said.ok_or_else(|| wrong(key, format_args!("must be yes or no, and not {}", shown(value))))
}

pub(super) fn number(key: &str, value: &Value) -> Result<f64, Error> {
    let number = value.as_number().or_else(|| crate::length::number(value.as_text()?));
    number
        .filter(|own| own.is_finite())
        .ok_or_else(|| wrong(key, format_args!("must be a number, and not {}", shown(value))))
}

fn shown(value: &Value) -> String {
    serde_json::to_string(value).unwrap_or_default()
}

impl<'a> Table<'a> {
    fn new(keys: &'a Keys, known: &[&str], unit: Unit) -> Result<Self, Error> {
        match keys.given().find(|(name, _)| !known.iter().any(|key| is_same_name(key, name))) {
            Some((name, _)) => {
                Err(Error::new(ErrorKind::Input, format_args!("the key {}", not_known(name, known)))
                    .with_key(Some(name)))
            }
            None => Ok(Self { keys, unit }),
        }
    }

    fn read<T>(
        &self,
        key: &str,
        read: impl FnOnce(&str, &Value) -> Result<T, Error>,
    ) -> Result<Option<T>, Error> {
        self.keys.get(key).map(|value| read(key, value)).transpose()
    }

    fn length(&self, key: &str) -> Result<Option<f64>, Error> {
        self.read(key, |key, value| length(key, value, self.unit))
    }

    fn named<T: FromStr<Err = UnknownName>>(&self, key: &str) -> Result<Option<T>, Error> {
        let parse = |name: String| {
            name.parse().map_err(|error: UnknownName| wrong(key, not_known(&name, error.valid())))
        };
        self.read(key, text)?.map(parse).transpose()
    }

    /// The items of a list, or a lone value.
    fn items(&self, key: &str) -> &'a [Value] {
        match self.keys.get(key) {
            Some(Value::List(items)) => items,
            other => other.map_or(&[], std::slice::from_ref),
        }
    }

    fn point(&self, key: &str) -> Result<Option<[f64; 2]>, Error> {
        match self.items(key) {
            [] => Ok(None),
            [x, y] => Ok(Some([length(key, x, self.unit)?, length(key, y, self.unit)?])),
            _ => Err(wrong(key, "must be a point of the plan, such as [5200, 300]")),
        }
    }

    fn set(&self) -> Result<Keys, Error> {
        match self.keys.get("set") {
            None => Ok(Keys::new()),
            Some(Value::Table(keys)) if keys.get("Unit").is_some() => Ok(keys.clone()),
            Some(Value::Table(keys)) => Ok(keys.clone().with("Unit", self.unit.name())),
            Some(_) => Err(wrong("set", "must be a table, such as { Width = 1010 }")),
        }
    }

    /// Reads each table of a list. An error says which it is of.
    fn tables<T>(&self, key: &str, read: fn(&Keys, Unit) -> Result<T, Error>) -> Result<Vec<T>, Error> {
        let one = |(item, number): (&Value, usize)| match item {
            Value::Table(keys) => {
                read(keys, self.unit).map_err(|error| error.within(format_args!("{key} {number}")))
            }
            _ => Err(wrong(key, format_args!("must be a list of tables, each under [[{key}]]"))),
        };
        self.items(key).iter().zip(1..).map(one).collect()
    }
}

fn change(keys: &Keys, unit: Unit) -> Result<Change, Error> {
    let table = Table::new(keys, &["only", "type", "move", "flip", "set", "keep", "remove"], unit)?;
    Ok(Change {
        only: table.items("only").iter().map(|which| text("only", which)).collect::<Result<_, _>>()?,
        type_name: table.read("type", text)?,
        distance: table.length("move")?,
        flip: table.named("flip")?,
        hand: None,
        keys: table.set()?,
        keep: table.named("keep")?,
        is_removal: table.read("remove", flag)?.unwrap_or(false),
    })
}

fn addition(keys: &Keys, unit: Unit) -> Result<Addition, Error> {
    let table = Table::new(keys, &["type", "host", "at", "towards", "sill", "storey", "set"], unit)?;
    let missing = |key: &str| wrong(key, "is missing");
    Ok(Addition {
        type_name: table.read("type", text)?.ok_or_else(|| missing("type"))?,
        host: table.read("host", text)?.ok_or_else(|| missing("host"))?,
        at: table.point("at")?.ok_or_else(|| missing("at"))?,
        towards: table.point("towards")?,
        sill: table.length("sill")?,
        storey: table.read("storey", text)?,
        keys: table.set()?,
    })
}

impl Changes {
    /// Reads a file of changes in TOML, or a schedule that has been edited, as CSV or `.xlsx`. Of the `options`,
    /// `unit` is that of bare lengths where the file names none, and `sheet` chooses one of a workbook.
    pub fn open(path: impl AsRef<Path>, options: &Options) -> Result<Self, Error> {
        let path = path.as_ref();
        let bytes = std::fs::read(path).map_err(|error| Error::io(path.display(), "read", &error))?;
        let folder = options.folder.clone().or(path.parent().map(Into::into));
        Self::from_bytes(&path.display().to_string(), &bytes, &Options { folder, ..options.clone() })
    }

    /// As [`open`](Self::open), from memory. A catalogue that the file names is read only from the options' `folder`.
    pub fn from_bytes(name: &str, bytes: &[u8], options: &Options) -> Result<Self, Error> {
        let is_toml = crate::save::ending(Path::new(name)) == "toml"
            || !bytes.starts_with(b"PK") && jamb_ifc::decode_text(bytes).lines().any(starts_toml);
        let changes = if is_toml {
            let keys = keys_of_toml(&jamb_ifc::decode_text(bytes), "a file of changes");
            Self::from_keys(&keys.map_err(|error| Error::input(name, error))?, options)
                .map_err(|error| error.within(name))?
        } else {
            let workbook = Workbook::read(bytes, options).map_err(|error| Error::input(name, error))?;
            Self { workbook: Some(workbook), unit: options.unit, ..Self::default() }
        };
        Ok(Self { file: Some(name.into()), ..changes })
    }

    /// Reads keys that are those of a file of changes, without its `format`.
    pub fn from_keys(keys: &Keys, options: &Options) -> Result<Self, Error> {
        Self { unit: options.unit, ..Self::default() }.and_keys(keys, options)
    }

    /// With the changes of some keys too.
    pub(crate) fn and_keys(mut self, keys: &Keys, options: &Options) -> Result<Self, Error> {
        let mut top =
            Table::new(keys, &["unit", "catalogue", "change", "add", "write", "overwrite"], self.unit())?;
        let unit = top.named("unit")?.or(self.unit);
        top.unit = unit.unwrap_or(top.unit);
        self.changes.extend(top.tables("change", change)?);
        self.additions.extend(top.tables("add", addition)?);
        for item in top.items("write") {
            self.written.push(text("write", item)?.parse()?);
        }
        self.overwrites |= top.read("overwrite", flag)?.unwrap_or(false);
        self.folder = self.folder.or(options.folder.clone());
        match (top.read("catalogue", text)?, &options.folder) {
            (None, _) => Ok(self),
            (Some(name), Some(folder)) => {
                let options = Options { unit, wording: options.wording, ..Options::default() };
                self.with_catalogue(&Model::open(folder.join(name.replace('\\', "/")), &options)?)
            }
            (Some(name), None) => Ok(Self { unread_catalogue: Some(name), ..self }),
        }
    }
}

fn starts_toml(line: &str) -> bool {
    let line = line.replace(' ', "").to_lowercase();
    ["format=", "[[change]]", "[[add]]"].iter().any(|start| line.starts_with(start))
}

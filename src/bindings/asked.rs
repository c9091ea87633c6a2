//! Options by name, read into the library's own types.

use crate::catalogue::not_known;
use crate::keys::is_same_name;
use crate::options::{Limit, Wording};
use crate::{BuildOptions, CheckOptions, DrawingOptions, Error, Keys, Layers, Options, Rules, Unit, Value};
use jamb_kernel::UnknownName;
use std::fmt::Display;
use std::str::FromStr;

/// The options for building entries.
pub const OF_ENTRIES: &[&str] = &["tolerance", "unit", "folder", "files", "ug", "uf", "upanel", "psi"];
/// The further ones for opening a file.
pub const OPENING: &[&str] =
    &["name", "source", "symbols", "types", "storey", "only", "sheet", "columns", "kind"];
pub(super) const BUILDING: &[&str] = &["open", "parts", "swings", "tilt", "schema", "nodes", "uv", "detail"];
/// The options of checks.
pub const CHECKING: &[&str] = &["min_clear_width", "ignore", "rules"];
/// The options of drawings.
pub const DRAFTING: &[&str] = &[
    "scale",
    "unit",
    "title",
    "cut_height",
    "walls",
    "tags",
    "square",
    "map_coordinates",
    "swing_angle",
    "straight_swings",
    "sections",
    "apex",
    "layers",
    "findings",
];

/// The further ones of sheets.
pub(super) const PRINTING: &[&str] = &["paper", "number", "revision", "date"];

/// The options of one call. Lengths are metres, or text with a unit.
#[derive(Clone, Copy, Debug)]
pub struct Asked<'a> {
    keys: &'a Keys,
    wording: Wording,
}

impl<'a> Asked<'a> {
    /// It fails for a name that is in none of the `known` lists, since the call would pass it over.
    pub fn new(keys: &'a Keys, known: &[&[&'static str]], wording: Wording) -> Result<Self, Error> {
        let known = known.concat();
        let is_known = |name: &str| known.iter().any(|key| is_same_name(key, name));
        let Some((name, _)) = keys.given().find(|(name, _)| !is_known(name)) else {
            return Ok(Self { keys, wording });
        };
        let names: Vec<String> = known.iter().map(|key| wording.name(key)).collect();
        Err(match names.is_empty() {
            true => Error::option(name, "is not known; this call has none"),
            false => Error::option(
                name,
                format_args!("is not known; those of this call are: {}", names.join(", ")),
            ),
        })
    }

    fn refuse(&self, key: &'static str, problem: impl Display) -> Error {
        Error::option(&self.wording.name(key), problem)
    }

    fn wrong(&self, key: &'static str, wanted: &str) -> Error {
        self.refuse(key, format_args!("is wrong: it must be {wanted}"))
    }

    /// Whether any of these is given.
    pub(super) fn has_any(&self, keys: &[&str]) -> bool {
        keys.iter().filter_map(|key| self.keys.get(key)).any(|value| *value != Value::List(Vec::new()))
    }

    /// An option that is yes or no.
    pub fn flag(&self, key: &'static str) -> Result<Option<bool>, Error> {
        match self.keys.get(key) {
            None => Ok(None),
            Some(Value::Flag(flag)) => Ok(Some(*flag)),
            Some(_) => Err(self.wrong(key, "true or false")),
        }
    }

    /// An option that is text.
    pub fn text(&self, key: &'static str) -> Result<Option<&'a str>, Error> {
        self.keys.get(key).map(|value| value.as_text().ok_or_else(|| self.wrong(key, "text"))).transpose()
    }

    fn parsed<T: FromStr<Err = UnknownName>>(&self, key: &'static str, name: &str) -> Result<T, Error> {
        let unknown = |error: UnknownName| {
            self.refuse(key, format_args!("is wrong: {}", not_known(name, error.valid())))
        };
        name.parse().map_err(unknown)
    }

    /// An option that is one of some names.
    pub fn named<T: FromStr<Err = UnknownName>>(&self, key: &'static str) -> Result<Option<T>, Error> {
        self.text(key)?.map(|name| self.parsed(key, name)).transpose()
    }

    /// An option that is a plain number.
    pub fn number(&self, limit: Limit) -> Result<Option<f64>, Error> {
        let read = |value: &Value| {
            let number = value.as_number().ok_or_else(|| self.wrong(limit.key, "a number"))?;
            limit.admit(number).map_err(|problem| self.refuse(limit.key, problem))
        };
        self.keys.get(limit.key).map(read).transpose()
    }

    /// An option that is a length.
    pub fn length(&self, limit: Limit) -> Result<Option<f64>, Error> {
        let Some(value) = self.keys.get(limit.key) else { return Ok(None) };
        let metres = match value.as_number().or_else(|| crate::length::number(value.as_text()?)) {
            Some(number) if number > Limit::LONGEST_BARE => {
                return Err(self.refuse(
                    limit.key,
                    format_args!("is in metres, so {number} needs its unit, as in \"{number} mm\""),
                ));
            }
            Some(number) => Some(number),
            None => value.as_text().and_then(|text| Unit::Metre.read(text)),
        };
        let metres =
            metres.ok_or_else(|| self.wrong(limit.key, "a length, such as 0.9, \"900 mm\" or \"36in\""))?;
        limit.admit(metres).map(Some).map_err(|problem| self.refuse(limit.key, problem))
    }

    /// An option that is a list of texts, or one alone.
    pub fn texts(&self, key: &'static str) -> Result<Vec<String>, Error> {
        let items = match self.keys.get(key) {
            None => &[],
            Some(Value::List(items)) => &items[..],
            Some(one) => std::slice::from_ref(one),
        };
        let texts: Option<_> = items.iter().map(|item| item.as_text().map(String::from)).collect();
        texts.ok_or_else(|| self.wrong(key, "a list of texts"))
    }

    fn pairs(&self, key: &'static str) -> Result<Vec<(&'a str, &'a str)>, Error> {
        let pairs = match self.keys.get(key) {
            None => Some(Vec::new()),
            Some(Value::Table(table)) => {
                table.given().map(|(name, value)| Some((name, value.as_text()?))).collect()
            }
            Some(_) => None,
        };
        pairs.ok_or_else(|| self.wrong(key, "a table of names and texts"))
    }

    /// How to open a file or build entries.
    pub fn opening(&self) -> Result<Options, Error> {
        let mut options =
            Options::default().with_only(self.texts("only")?).with_columns(self.pairs("columns")?);
        options.wording = self.wording;
        options.source = self.named("source")?.unwrap_or_default();
        options.symbols = self.named("symbols")?.unwrap_or_default();
        options.tolerance = self.length(Limit::TOLERANCE)?.unwrap_or(options.tolerance);
        options.types = self.flag("types")?.unwrap_or(false);
        options.storey = self.text("storey")?.map(Into::into);
        options.unit = self.named("unit")?;
        options.sheet = self.text("sheet")?.map(Into::into);
        options.kind = self.named("kind")?;
        options.folder = self.text("folder")?.map(Into::into);
        options.thermal.ug = self.number(Limit::UG)?;
        options.thermal.uf = self.number(Limit::UF)?;
        options.thermal.psi = self.number(Limit::PSI)?;
        options.thermal.upanel = self.number(Limit::UPANEL)?;
        let files = self.pairs("files")?.into_iter();
        Ok(files.fold(options, |options, (name, text)| options.with_file(name, text.as_bytes())))
    }

    /// How solids are written.
    pub fn building(&self) -> Result<BuildOptions, Error> {
        Ok(BuildOptions {
            open: self.number(Limit::OPEN)?.unwrap_or(0.0),
            swings: self.flag("swings")?.unwrap_or(false),
            schema: self.named("schema")?,
            parts: self.flag("parts")?.unwrap_or(false),
            tilt: self.flag("tilt")?.unwrap_or(false),
            nodes: self.named("nodes")?.unwrap_or_default(),
            uv: self.flag("uv")?.unwrap_or(false),
            detail: self.named("detail")?.unwrap_or_default(),
        })
    }

    pub(super) fn checking(&self) -> Result<CheckOptions, Error> {
        let ignored = self.texts("ignore")?.into_iter().map(|code| self.parsed("ignore", &code));
        let mut options = CheckOptions::default().with_ignore(ignored.collect::<Result<Vec<_>, _>>()?);
        options.min_clear_width = self.length(Limit::MIN_CLEAR_WIDTH)?;
        for given in self.texts("rules")? {
            let rules =
                match &*given {
                    text if text.contains('\n') => Rules::from_toml("rules", text),
                    name if name.eq_ignore_ascii_case("ada") => Ok(Rules::ada()),
                    _ if cfg!(target_family = "wasm") => Err(self
                        .refuse("rules", "must be \"ada\", or the text of a file of rules and not its path")),
                    path => Rules::open(path),
                };
            options.rules = options.rules.and(rules.map_err(|error| error.with_key(Some("rules")))?);
        }
        Ok(options)
    }

    /// The unit of the lengths that an output shows.
    pub(super) fn unit(&self) -> Result<Unit, Error> {
        Ok(self.named("unit")?.unwrap_or(Unit::Millimetre))
    }

    pub(super) fn drafting(&self) -> Result<DrawingOptions, Error> {
        let usual = DrawingOptions::default();
        Ok(DrawingOptions {
            scale: self.number(Limit::SCALE)?,
            cut_height: self.length(Limit::CUT_HEIGHT)?.unwrap_or(usual.cut_height),
            walls: self.flag("walls")?.unwrap_or(usual.walls),
            tags: self.flag("tags")?.unwrap_or(usual.tags),
            title: self.flag("title")?.unwrap_or(usual.title),
            apex: self.named("apex")?.unwrap_or(usual.apex),
            unit: self.unit()?,
            sections: self.flag("sections")?.unwrap_or(usual.sections),
            square: self.flag("square")?.unwrap_or(usual.square),
            map_coordinates: self.flag("map_coordinates")?.unwrap_or(usual.map_coordinates),
            swing_angle: self.number(Limit::SWING_ANGLE)?.unwrap_or(usual.swing_angle),
            straight_swings: self.flag("straight_swings")?.unwrap_or(usual.straight_swings),
            ..usual
        })
    }

    /// As [`drafting`](Self::drafting), for sheets.
    pub(super) fn printing(&self) -> Result<DrawingOptions, Error> {
        Ok(DrawingOptions {
            paper: self.named("paper")?.unwrap_or_default(),
            number: self.text("number")?.map(Into::into),
            revision: self.text("revision")?.map(Into::into),
            date: self.text("date")?.map(Into::into),
            ..self.drafting()?
        })
    }

    /// The names of DXF layers.
    pub(super) fn layers(&self) -> Result<Layers, Error> {
        let mut layers = Layers::default();
        for (content, name) in self.pairs("layers")? {
            layers
                .rename(content, name)
                .map_err(|problem| self.refuse("layers", format_args!("is wrong: {problem}")))?;
        }
        Ok(layers)
    }
}

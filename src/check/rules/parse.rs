//! Rules from TOML. A key that is not known is refused, since a rule that is silently dropped would pass everything.

use super::{Approach, Rule, Scope};
use crate::Unit;
use jamb_kernel::Kind;
use std::fmt::Display;
use std::str::FromStr;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

/// What is wrong, and at which byte or on which line.
type Problem = (usize, String);
type Value<'a> = Spanned<DeValue<'a>>;

fn refuse<T>(value: &Value<'_>, problem: impl Display) -> Result<T, Problem> {
    Err((value.span().start, problem.to_string()))
}

/// A table whose keys are all among the known ones.
struct Table<'a, 'i> {
    entries: &'a DeTable<'i>,
    unit: Unit,
}

/// A value as it is written.
fn text(key: &str, value: &Value<'_>) -> Result<String, Problem> {
    match value.get_ref() {
        DeValue::String(text) => Ok(text.to_string()),
        DeValue::Integer(number) => Ok(number.as_str().into()),
        DeValue::Float(number) => Ok(number.as_str().into()),
        DeValue::Boolean(flag) => Ok(flag.to_string()),
        _ => refuse(value, format_args!("{key} must be a single value")),
    }
}

/// The items of a list, or a lone value.
fn items<'a, 'i>(value: &'a Value<'i>) -> &'a [Value<'i>] {
    if let DeValue::Array(items) = value.get_ref() { items } else { std::slice::from_ref(value) }
}

fn texts(key: &str, value: &Value<'_>) -> Result<Vec<String>, Problem> {
    items(value).iter().map(|item| text(key, item)).collect()
}

impl<'a, 'i> Table<'a, 'i> {
    fn new(entries: &'a DeTable<'i>, keys: &str, unit: Unit) -> Result<Self, Problem> {
        match entries.keys().find(|key| !keys.split(' ').any(|known| known == key.get_ref())) {
            Some(key) => Err((
                key.span().start,
                format!(
                    "the key \"{}\" is not known; the keys here are {}",
                    key.get_ref(),
                    keys.replace(' ', ", ")
                ),
            )),
            None => Ok(Self { entries, unit }),
        }
    }

    fn get(&self, key: &str) -> Option<&'a Value<'i>> {
        self.entries.get(key)
    }

    /// The tables under a key, each with its value.
    fn tables(&self, key: &str, keys: &str) -> Result<Vec<(Self, &'a Value<'i>)>, Problem> {
        let table = |value: &'a Value<'i>| match value.get_ref() {
            DeValue::Table(entries) => Ok((Self::new(entries, keys, self.unit)?, value)),
            _ => refuse(value, format_args!("{key} must be a table")),
        };
        self.get(key).into_iter().flat_map(items).map(table).collect()
    }

    fn read<T>(&self, key: &str, read: impl Fn(&str) -> Result<T, String>) -> Result<Option<T>, Problem> {
        self.get(key)
            .map(|value| {
                read(&text(key, value)?).or_else(|problem| refuse(value, format_args!("{key} {problem}")))
            })
            .transpose()
    }

    fn word<T: FromStr<Err: Display>>(&self, key: &str) -> Result<Option<T>, Problem> {
        self.read(key, |text| text.parse().map_err(|error: T::Err| error.to_string()))
    }

    fn length(&self, key: &str) -> Result<Option<f64>, Problem> {
        /// No rule asks for more, in metres. It is a length in another unit.
        const MOST: f64 = 20.0;
        self.read(key, |text| match self.unit.read(text) {
            Some(length) if (0.0..=MOST).contains(&length) => Ok(length),
            _ => Err(format!(
                "\"{text}\" is no length from 0 to 20 m, where a bare number is in {}",
                self.unit
            )),
        })
    }

    /// In square metres. A bare number is in those, or in square feet if lengths are inches or feet.
    fn area(&self, key: &str) -> Result<Option<f64>, Problem> {
        /// No rule asks for more, in square metres. It is an area in another unit.
        const MOST: f64 = 20.0;
        self.read(key, |text| {
            let number = text.trim_end_matches(['2', '²']);
            let of = |unit: Unit, ending: &str| Some((number.strip_suffix(ending)?, unit));
            let named = of(Unit::Metre, "m").or(of(Unit::Foot, "sq ft")).or(of(Unit::Foot, "ft"));
            let (number, unit) = named.unwrap_or((text, self.unit.large()));
            let area = number.trim().parse().ok().map(|number: f64| number * unit.metres().powi(2));
            area.filter(|area| (0.0..=MOST).contains(area))
                .ok_or(format!("\"{text}\" is no area from 0 to 20 m², such as \"0.33 m2\" or \"5.7 sq ft\""))
        })
    }
}

fn scope(rule: &Table<'_, '_>) -> Result<Scope, Problem> {
    let patterns = |key: &str| rule.get(key).map_or(Ok(Vec::new()), |value| texts(key, value));
    let properties = match rule.get("property").map(|value| (value, value.get_ref())) {
        Some((_, DeValue::Table(entries))) => entries
            .iter()
            .map(|(name, value)| {
                Ok((name.get_ref().to_string(), texts("a property, with its name in quotes,", value)?))
            })
            .collect(),
        Some((value, _)) => refuse(value, "property must be like { \"Pset_DoorCommon.FireExit\" = true }"),
        None => Ok(Vec::new()),
    };
    Ok(Scope {
        kind: rule.word("kind")?,
        rooms: patterns("room")?,
        types: patterns("type")?,
        properties: properties?,
    })
}

fn approach((own, value): (Table<'_, '_>, &Value<'_>)) -> Result<Approach, Problem> {
    let (Some(side), Some(depth)) = (own.word("side")?, own.length("depth")?) else {
        return refuse(value, "an approach needs a side and a depth");
    };
    let [beyond_latch, beyond_hinge] =
        [own.length("beyond_latch")?, own.length("beyond_hinge")?].map(Option::unwrap_or_default);
    Ok(Approach {
        side,
        from: own.word("from")?.unwrap_or_else(|| "front".into()),
        depth,
        beyond_latch,
        beyond_hinge,
    })
}

fn rule((own, value): (Table<'_, '_>, &Value<'_>)) -> Result<Rule, Problem> {
    let deep = own.tables("deep_opening", "over min_clear_width")?.pop().map(|(deep, value)| {
        match (deep.length("over")?, deep.length("min_clear_width")?) {
            (Some(over), Some(width)) => Ok([over, width]),
            _ => refuse(value, "deep_opening needs over and min_clear_width"),
        }
    });
    let share = |text: &str| {
        let (number, whole) = text.strip_suffix('%').map_or((text, 1.0), |number| (number.trim(), 100.0));
        number
            .parse()
            .ok()
            .map(|number: f64| number / whole)
            .filter(|share| (0.0..=1.0).contains(share))
            .ok_or(format!("\"{text}\" is no share from 0 to 1"))
    };
    let rule = Rule {
        name: own.word("name")?.unwrap_or_default(),
        unit: own.unit,
        scope: scope(&own)?,
        clear_width: own.length("min_clear_width")?,
        clear_height: own.length("min_clear_height")?,
        clear_area: own.area("min_clear_area")?,
        deep: deep.transpose()?,
        one_leaf: own.word("one_leaf")?.unwrap_or(false),
        threshold: own.length("max_threshold")?,
        sill_height: [own.length("min_sill_height")?, own.length("max_sill_height")?],
        recess: own.length("max_recess")?,
        open_doorway: own.length("open_doorway_width")?,
        glass_to_floor: own.read("min_glass_to_floor", share)?,
        approaches: own
            .tables("approaches", "side from depth beyond_latch beyond_hinge")?
            .into_iter()
            .map(approach)
            .collect::<Result<_, _>>()?,
    };
    problem_of(&rule).map_or(Ok(rule), |problem| refuse(value, problem))
}

/// Why a rule would pass everything, or nothing.
fn problem_of(rule: &Rule) -> Option<&'static str> {
    /// No door need be narrower, and no floor shallower, in metres. It is a length in another unit.
    const LEAST: f64 = 0.1;
    let of_doors =
        || rule.deep.map(|deep| deep[1]).into_iter().chain(rule.approaches.iter().map(|own| own.depth));
    let lengths = || of_doors().chain(rule.clear_width).chain(rule.clear_height);
    let is_for_doors = of_doors().next().is_some() || rule.threshold.is_some();
    let is_for_windows = rule.scope.kind == Some(Kind::Window);
    let asks_more =
        lengths().chain(rule.threshold).chain(rule.clear_area).chain(rule.glass_to_floor).count() > 0;
    match rule.sill_height {
        [None, None] if !asks_more => Some("the rule asks for nothing"),
        [Some(least), Some(most)] if least > most => Some("min_sill_height is over max_sill_height"),
        _ if is_for_doors && is_for_windows => {
            Some("deep openings, thresholds and approaches are only tested on doors")
        }
        _ if rule.clear_area.is_some() && !is_for_windows => Some("min_clear_area needs kind = \"window\""),
        _ if lengths().any(|length| length < LEAST) => {
            Some("a width or depth is under 100 mm; look at the unit")
        }
        _ => None,
    }
}

pub(super) fn rules(text: &str) -> Result<Vec<Rule>, Problem> {
    const KEYS: &str = "name kind room type property min_clear_width min_clear_height min_clear_area deep_opening one_leaf max_threshold approaches max_recess open_doorway_width min_sill_height max_sill_height min_glass_to_floor";
    let read = || {
        let document = DeTable::parse(text).map_err(|error| {
            (error.span().map_or(0, |span| span.start), format!("it is not valid TOML: {}", error.message()))
        })?;
        let mut top = Table::new(document.get_ref(), "format unit rule", Unit::Millimetre)?;
        if top.word::<f64>("format")? != Some(1.0) {
            return Err((0, "rules must start with format = 1, the only format that this jamb reads".into()));
        }
        top.unit = top.word("unit")?.unwrap_or(top.unit);
        let rules: Vec<Rule> = top.tables("rule", KEYS)?.into_iter().map(rule).collect::<Result<_, _>>()?;
        if rules.is_empty() { Err((0, "it has no [[rule]]".into())) } else { Ok(rules) }
    };
    read().map_err(|(at, problem): Problem| {
        (1 + text.bytes().take(at).filter(|&byte| byte == b'\n').count(), problem)
    })
}

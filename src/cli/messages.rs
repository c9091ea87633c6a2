//! What is said on standard error.

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use jamb::kernel::{Kind, Source};
use jamb::{Code, Drawing, Element, Finding, Model, Progress};
use std::collections::BTreeMap;
use std::fmt::Display;
use std::io::{IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

/// How many elements are named for one kind of warning.
const NAMED: usize = 3;
/// A smaller file is read before a progress bar could be seen.
const LONG_RUN_BYTES: u64 = 8 << 20;

pub struct Messages {
    quiet: bool,
    bar: ProgressBar,
}

/// Which findings a summary lists.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Listed {
    /// None, since the command has written them itself.
    Nothing,
    /// Those of reading, for a command that needs no plan symbols.
    Reading,
    All,
}

pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Without the letters that steer a terminal or turn its text round.
pub fn harmless(text: &str) -> String {
    text.replace(
        |letter: char| {
            letter.is_control() && letter != '\n'
                || matches!(letter, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
        },
        " ",
    )
}

impl Messages {
    pub fn new(quiet: bool) -> Self {
        Self { quiet, bar: ProgressBar::hidden() }
    }

    fn say(&self, line: impl Display) {
        self.bar.finish_and_clear();
        // If even this cannot be written, there is nobody left to tell.
        let _ = std::io::stderr().write_all(harmless(&format!("{line}\n")).as_bytes());
    }

    pub fn error(&self, error: impl Display) {
        self.say(format_args!("error: {error}"));
    }

    pub fn note(&self, line: impl Display) {
        if !self.quiet {
            self.say(line);
        }
    }

    pub fn progress(&self, input: &Path) -> Option<Progress> {
        let is_long = input.metadata().is_ok_and(|file| file.len() > LONG_RUN_BYTES);
        let bar = (is_long && !self.quiet && std::io::stderr().is_terminal()).then(|| self.bar.clone())?;
        bar.set_style(ProgressStyle::with_template("{spinner} {msg} {elapsed}").ok()?);
        bar.set_draw_target(ProgressDrawTarget::stderr());
        bar.set_message("reading");
        bar.enable_steady_tick(Duration::from_millis(100));
        Some(Progress::new(move |done, count| {
            if done == count || done.is_multiple_of(64) {
                bar.set_message(if done == count {
                    "writing".into()
                } else {
                    format!("element {done} of {count}")
                });
            }
        }))
    }

    pub fn left_out(&self, model: &Model, list: &jamb::CutList<'_>) {
        /// More lines would hide the rest. Every format but CSV lists them all.
        const NAMED: usize = 10;
        let mut left_out = list.left_out().filter(|(element, _)| !element.has_failed());
        for (element, reason) in left_out.by_ref().take(NAMED) {
            self.note(format_args!("warning: {}: {element} is left out, because {reason}", model.name()));
        }
        if let more @ 1.. = left_out.count() {
            self.note(format_args!("warning: {}: {more} more are left out", model.name()));
        }
    }

    /// Warns of the bodies that a simple output has in full.
    pub fn unfitted(&self, model: &Model) {
        let bodies = model
            .samples()
            .map(|(element, _)| element)
            .filter(|element| element.spec().is_none() && element.some_point().is_some());
        let mut unfitted = bodies.filter_map(|element| Some((element, element.fit().err()?)));
        if let Some((element, misfit)) = unfitted.next() {
            let more = Some(unfitted.count()).filter(|&count| count > 0);
            let more = more.map(|count| format!("; {count} more have no fit either")).unwrap_or_default();
            self.note(format_args!(
                "warning: {}: {element} keeps its body, because {misfit}{more}",
                model.name()
            ));
        }
    }

    pub fn wrote(&self, path: &Path, what: Option<&str>) {
        self.note(format_args!(
            "wrote {}{}",
            path.display(),
            what.map(|what| format!(" ({what})")).unwrap_or_default()
        ));
    }

    /// Warns if the model lies so far out that the 32-bit numbers of STL move its corners.
    pub fn coarse_stl(&self, model: &Model) {
        /// From this many metres on, such numbers are a millimetre apart.
        const FAR: f64 = 8192.0;
        let corners =
            model.samples().filter_map(|(element, _)| Some(element.some_point()?.abs().max_element()));
        let farthest = corners.fold(0.0, f64::max);
        if farthest >= FAR {
            let step = f64::from((farthest as f32).next_up() - farthest as f32);
            self.note(format_args!(
                "warning: {}: it lies {:.0} km from the origin, where STL's 32-bit numbers have a precision of {:.0} mm; OBJ and GLB keep the shapes",
                model.name(), farthest / 1e3, step * 1e3
            ));
        }
    }

    /// Says once what is assumed of several rows alike, and leaves the others in `found`.
    fn assumed_alike(&self, file: &str, found: &mut Vec<(&Element, Finding)>) {
        let mut counts = BTreeMap::<String, usize>::new();
        found.iter().for_each(|(_, finding)| *counts.entry(finding.message.clone()).or_default() += 1);
        let mut said = 0;
        found.retain(|(element, finding)| match counts.get_mut(&finding.message) {
            Some(0) => false,
            Some(count @ 2..) if said < NAMED => {
                self.note(format_args!("warning: {file}: {element} and {} more: {finding}", *count - 1));
                (*count, said) = (0, said + 1);
                false
            }
            _ => true,
        });
    }

    pub fn drawings(&self, model: &Model, plans: &[Drawing], paths: &[PathBuf]) {
        plans
            .iter()
            .flat_map(|plan| &plan.warnings)
            .for_each(|warning| self.note(format_args!("warning: {}: {warning}", model.name())));
        if plans.len() > 1 {
            self.note(format_args!("{} storeys, one file for each; choose one with --storey", plans.len()));
        }
        plans.iter().zip(paths).for_each(|(plan, path)| self.wrote(path, Some(&plan.name)));
    }

    /// The failures and the warnings by kind, as far as they are `listed`, and the totals.
    pub fn summary(&self, model: &Model, listed: Listed) {
        let file = model.name();
        let elements = || model.samples().map(|(element, _)| element);
        let count_of = |is_wanted: &dyn Fn(&Element) -> bool| -> usize {
            model.samples().filter(|(element, _)| is_wanted(element)).map(|(_, count)| count).sum()
        };
        let mut by_code = BTreeMap::<Code, Vec<(&Element, Finding)>>::new();
        for element in elements() {
            let findings =
                if listed == Listed::All { element.findings() } else { element.reading_findings().to_vec() };
            findings
                .into_iter()
                .for_each(|finding| by_code.entry(finding.code).or_default().push((element, finding)));
        }
        let listed = listed != Listed::Nothing;
        let failures = by_code.remove(&Code::Broken).unwrap_or_default();
        model.notes().iter().for_each(|note| self.note(format_args!("warning: {file}: {note}")));
        let warning_count = by_code.values().map(Vec::len).sum::<usize>() + model.notes().len();
        for (code, found) in by_code.iter_mut().filter(|_| listed) {
            if *code == Code::Assumed {
                self.assumed_alike(file, found);
            }
            let named = if found.len() > NAMED + 1 { NAMED } else { found.len() };
            found[..named].iter().for_each(|(element, finding)| {
                self.note(format_args!("warning: {file}: {element}: {finding}"))
            });
            if found.len() > named {
                self.note(format_args!(
                    "warning: {file}: and {} more [{code}]; `jamb check` lists them",
                    found.len() - named
                ));
            }
        }
        failures.iter().filter(|_| listed).for_each(|(element, finding)| {
            self.error(format_args!("{file}: {element}: {}", finding.message))
        });
        let of_kind = |kind: Kind| {
            let count =
                |is_type: bool| count_of(&|element| element.kind() == kind && element.is_type() == is_type);
            match [count(false), count(true)] {
                [placed, 0] => counted(placed, kind.name()),
                [0, types] => counted(types, &format!("{kind} type")),
                [placed, types] => {
                    format!("{}, {}", counted(placed, kind.name()), counted(types, &format!("{kind} type")))
                }
            }
        };
        let sources = Source::ALL.iter().map(|&source| {
            (source, count_of(&|element| element.source() == source && !element.has_failed()))
        });
        let mut totals: Vec<String> = sources
            .filter(|source| source.1 > 0)
            .map(|(source, count)| format!("{source} {count}"))
            .collect();
        let deviation = elements().filter_map(Element::deviation).reduce(f64::max);
        totals.extend(deviation.map(|most| format!("deviation up to {:.0} mm", (most * 1e3).ceil())));
        totals.extend((!failures.is_empty()).then(|| format!("failed {}", failures.len())));
        let warnings = listed.then(|| counted(warning_count, "warning"));
        let parts = [
            format!(
                "{}: {}, {}",
                counted(count_of(&|_| true), "element"),
                of_kind(Kind::Door),
                of_kind(Kind::Window)
            ),
            totals.join(", "),
            warnings.unwrap_or_default(),
        ];
        self.note(parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join("; "));
    }
}

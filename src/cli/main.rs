//! The `jamb` command.

#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod allocator;
mod args;
mod bench;
mod commands;
mod drawings;
mod edit;
mod input;
mod layers;
mod mapping;
mod messages;
mod output;
#[cfg(unix)]
mod signals;
mod wording;
mod workload;

use args::{Arguments, Command};
use clap::{CommandFactory, Parser};
use messages::Messages;
use output::deliver;
use std::process::ExitCode;

type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

fn main() -> ExitCode {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    allocator::tune();
    let arguments = Arguments::parse();
    let messages = Messages::new(arguments.quiet);
    // A system that has no thread or pipe to spare can still do the work.
    #[cfg(unix)]
    let _ = signals::watch();
    let outcome = run(arguments, &messages);
    match mapping::verify().map_err(Into::into).and(outcome) {
        Ok(sound) => ExitCode::from(u8::from(!sound)),
        Err(error) => {
            messages.error(error);
            ExitCode::from(2)
        }
    }
}

/// Returns whether every element is sound.
fn run(arguments: Arguments, messages: &Messages) -> Outcome<bool> {
    // With this thread as one of the pool, no step of a short run waits for another to wake.
    let threads = arguments.threads.map_or(0, usize::from);
    rayon::ThreadPoolBuilder::new().num_threads(threads).use_current_thread().build_global()?;
    match arguments.command {
        Command::Build(command) => command.run(messages),
        Command::Fit(command) => command.run(messages),
        Command::Plan(command) => command.run(messages),
        Command::Elevation(command) => command.run(messages),
        Command::Schedule(command) => command.run(messages),
        Command::Cutlist(command) => command.run(messages),
        Command::Check(command) => command.run(messages),
        Command::Report(command) => command.run(messages),
        Command::Edit(edit) => edit.run(messages),
        Command::Diff(diff) => diff.run(messages),
        Command::Bench { count, format } => {
            let report = bench::run(count as usize, arguments.threads.map(usize::from))?;
            messages.note(format_args!(
                "{count} elements that all differ, from parameters, {} triangles",
                report.triangles()
            ));
            deliver(None, messages, |out| report.write(format == "json", out)).map(|()| true)
        }
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "jamb", &mut script);
            deliver(None, messages, |out| out.write_all(&script)).map(|()| true)
        }
    }
}

//! The `lrdisp` command: reads a table, has the library pick rows, and writes them.
//!
//! This is a library only so that tests and the fuzz target can call [`run`]. It is no stable API.

mod args;
mod error;
mod formats;
mod pick;
mod read;
mod value;
mod write;

use args::{Job, Verb};
use error::{Result, Stop};
use read::{Source, Table};
use std::ffi::OsString;
use std::io::{Read, Write};
use write::{Sink, Targets, plot, summary};

/// Runs the command, and gives its exit status: 0, 1 for decide's "no", or 2 for an error.
pub fn run(
    arguments: impl IntoIterator<Item = impl Into<OsString> + Clone>,
    input: Box<dyn Read + Send>,
    output: &mut dyn Write,
    log: &mut dyn Write,
) -> u8 {
    // If the log itself cannot be written, nothing is left to tell.
    let (status, _) = match Job::parse(arguments) {
        Err(usage) if usage.use_stderr() => (2, write!(log, "{usage}")),
        Err(help) => (0, write!(output, "{help}")),
        Ok(job) => match work(&job, input, output, log) {
            Ok(summary) => (0, log.write_all(summary.as_bytes())),
            Err(Stop::PipeClosed) => (0, Ok(())),
            Err(Stop::No(message)) => (1, writeln!(log, "lrdisp: {message}")),
            Err(Stop::AtRow(_, message)) => (2, writeln!(log, "lrdisp: {message}")),
            Err(Stop::Failed(message)) => (2, writeln!(log, "lrdisp: {message}")),
        },
    };
    status
}

/// Does the job, and gives its summary. Nothing is written until every row has been checked.
fn work(
    job: &Job,
    input: Box<dyn Read + Send>,
    output: &mut dyn Write,
    log: &mut dyn Write,
) -> Result<String> {
    pick::check_options(job)?;
    let targets = Targets::find(&job.options)?;
    let mut sink = Sink::open(targets.rows, output)?;
    let source = Source::open(job.options.file.as_deref(), input, !job.options.quiet)?;
    let table = Table::read(&source, job)?;
    for warning in &table.layout.warnings {
        source.end_progress();
        // A log that cannot be written must not stop the rows.
        let _ = writeln!(log, "lrdisp: warning: {}: {warning}", source.name);
    }
    let picks = pick::pick(job, &table).map_err(|stop| table.locate(stop, &source))?;

    let plot = targets.plot.map(|target| plot::draw(target, job, &table, &picks));
    let plot = plot.transpose()?;
    let written = match job.verb {
        Verb::Cost => {
            sink.put(format!("{}\n", picks.cost.as_deref().unwrap_or_default()).as_bytes())
        }
        _ => write::rows(&source, &table, &picks.rows, job.options.invert, &mut sink),
    };
    let written = written.and_then(|()| sink.finish());
    if let (Some(plot), Ok(()) | Err(Stop::PipeClosed)) = (plot, &written) {
        plot.commit()?;
    }
    written?;
    Ok(if job.options.quiet { String::new() } else { summary::describe(job, &table, &picks) })
}

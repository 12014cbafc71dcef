//! Partial results on their way out of one shard, and into the merge.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::diagnostic::{CliResult, Failure, file_name};
use super::session::Session;
use crate::api::{self, Partial, Request, Shard, Totals};
use crate::error::{Error, Result};
use crate::limits::FILE_BYTES;
use crate::report::Output;

pub(super) fn run(session: &Session, totals: &Totals, request: &Request, shard: Shard) -> CliResult {
    if !session.is_text() && !matches!(session.output, Output::Json | Output::JsonLines) {
        return Err(Failure::Usage("--shard writes a partial result in JSON; give --format to `merge`".into()));
    }
    let partial = totals.shard(request, shard)?;
    session.print(|out| writeln!(out, "{partial}"))
}

pub(super) fn merge(session: &Session, files: &[PathBuf]) -> CliResult {
    session.control().begin("reading");
    let mut parts = Vec::new();
    for path in files {
        parts.extend(read(path)?);
    }
    session.show_progress();
    session.answer(api::merge(&parts, &session.options)?)
}

/// The partial results in a file, one to a line.
fn read(path: &Path) -> Result<Vec<Partial>> {
    let name = file_name(path);
    let bytes = load(path).map_err(|cause| Error::input(format!("cannot read {name}: {cause}")))?;
    let text = match bytes.first() {
        Some(b'{') => String::from_utf8_lossy(&bytes),
        // Some shells redirect output as UTF-16.
        _ => api::decode(&bytes).map_err(|error| error.about(&name))?.into(),
    };
    let lines: Vec<(usize, &str)> = text.lines().enumerate().filter(|(_, line)| !line.trim().is_empty()).collect();
    if lines.is_empty() {
        return Err(Error::input(format!("{name}: it is empty, so its shard did not finish; run that shard again")));
    }
    let part = |&(number, line): &(usize, &str)| {
        let name = if lines.len() > 1 { format!("{name}, line {}", number + 1) } else { name.clone() };
        line.parse::<Partial>().map_err(|error| error.about(&name)).map(|part| part.named(&name))
    };
    lines.iter().map(part).collect()
}

/// A partial result may be of any size. Reading anything else stops at the limit of a polytope file.
fn load(path: &Path) -> io::Result<Vec<u8>> {
    let source: Box<dyn Read> =
        if path == Path::new("-") { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
    let (mut source, mut bytes) = (source.take(FILE_BYTES as u64 + 1), Vec::new());
    source.read_to_end(&mut bytes)?;
    if bytes.starts_with(b"{\"barnes_partial\"") {
        source.into_inner().read_to_end(&mut bytes)?;
    }
    Ok(bytes)
}

//! One shard of a cone sum, and the merge of them all. A set that is not exactly one whole run is refused.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::diagnostic::{Failure, Outcome, file_name};
use super::partial::{Job, Part};
use super::question::{Ask, Subject};
use super::session::Session;
use crate::ehrhart::{Options, Shard};
use crate::error::{Error, Result};
use crate::input::{self, printable};
use crate::limits::FILE_BYTES;
use crate::polytope::Description;
use crate::report::Output;

/// A message names this many missing shards.
const NAMED: usize = 20;

/// A partial result, with the name of the place it came from.
type Named = (String, Part);

pub(super) fn run(session: &Session, description: &Description, subject: &Subject, ask: Ask, shard: Shard) -> Outcome {
    if !session.is_text() && session.output != Output::Json {
        return Err(Failure::Usage("--shard writes a partial result in JSON; give --format to `merge`".into()));
    }
    let partial = subject.totals(&session.options)?.shard(ask.question(), shard)?;
    let part = Part::new(Job::new(description, &subject.summand, &ask), shard, &session.options, &partial);
    session.print(|out| {
        serde_json::to_writer(&mut *out, &part)?;
        writeln!(out)
    })
}

pub(super) fn merge(session: &Session, files: &[PathBuf]) -> Outcome {
    session.control().begin("reading");
    let mut parts = Vec::new();
    for path in files {
        parts.extend(read(path)?);
    }
    check_one_run(&parts)?;
    check_each_once(&parts)?;
    let (name, first) = &parts[0];
    let named = |error: Error| error.about(name);
    let (description, ask) = (first.job.description().map_err(named)?, first.job.ask().map_err(named)?);
    let summand = first.job.summand(description.ambient_dimension()).map_err(named)?;
    let subject = Subject { polytope: session.hull(&description)?, summand };
    let options = Options { limit: session.options.limit.max(first.limit), ..session.options.clone() };
    let partials = parts.into_iter().map(|(name, part)| part.partial().map_err(|error| error.about(&name)));
    ask.answer(session, &subject, &subject.totals(&options)?.merged(partials.collect::<Result<_>>()?)?)
}

/// The partial results in a file, one to a line.
fn read(path: &Path) -> Result<Vec<Named>> {
    let name = file_name(path);
    let bytes = load(path).map_err(|cause| Error::input(format!("cannot read {name}: {cause}")))?;
    let text = match bytes.first() {
        Some(b'{') => String::from_utf8_lossy(&bytes),
        // Some shells redirect output as UTF-16.
        _ => input::decode(&bytes).map_err(|error| error.about(&name))?.into(),
    };
    let lines: Vec<(usize, &str)> = text.lines().enumerate().filter(|(_, line)| !line.trim().is_empty()).collect();
    if lines.is_empty() {
        return Err(Error::input(format!("{name}: it is empty, so its shard did not finish; run that shard again")));
    }
    let part = |&(number, line): &(usize, &str)| {
        let name = if lines.len() > 1 { format!("{name}, line {}", number + 1) } else { name.clone() };
        Part::read(line).map_err(|error| error.about(&name)).map(|part| (name, part))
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

/// The odd one out is the one that disagrees with most of the others.
fn check_one_run(parts: &[Named]) -> Result<()> {
    let mut runs: BTreeMap<&str, usize> = BTreeMap::new();
    parts.iter().for_each(|(_, part)| *runs.entry(&part.fingerprint).or_default() += 1);
    let (usual_name, usual) =
        parts.iter().rev().max_by_key(|(_, part)| runs[part.fingerprint.as_str()]).expect("there is a file");
    let Some((name, part)) = parts.iter().find(|(_, part)| part.fingerprint != usual.fingerprint) else {
        return Ok(());
    };
    let difference = match () {
        () if part.job.polytope != usual.job.polytope => "it is for another polytope".into(),
        () if part.job != usual.job => "it answers another question".into(),
        () if part.of != usual.of => format!("it is one of {} shards, not of {}", part.of, usual.of),
        () if part.method != usual.method => format!("it was made with --method {}", printable(&part.method)),
        () => format!("it was made by release {}", printable(&part.release)),
    };
    Err(Error::input(format!("{name} is foreign to the run of {usual_name}: {difference}")))
}

fn check_each_once(parts: &[Named]) -> Result<()> {
    let (count, mut seen) = (parts[0].1.of, BTreeMap::new());
    for (name, part) in parts {
        if let Some(other) = seen.insert(part.shard, name) {
            return Err(Error::input(format!(
                "shard {}/{count} is repeated: it is in {other} and in {name}",
                part.shard
            )));
        }
    }
    let missing = (1..=count).filter(|number| !seen.contains_key(number));
    let names: Vec<String> = missing.take(NAMED).map(|number| format!("{number}/{count}")).collect();
    match count - seen.len() as u64 {
        0 => Ok(()),
        1 => Err(Error::input(format!("shard {} is missing", names[0]))),
        many => {
            let more = if many > NAMED as u64 { ", ..." } else { "" };
            Err(Error::input(format!("{many} shards are missing: {}{more}", names.join(", "))))
        }
    }
}

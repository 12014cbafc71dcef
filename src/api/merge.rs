//! The merge of all the shards of one run. A set that is not exactly one whole run is refused.

use std::collections::BTreeMap;

use super::{Answer, Partial, Polytope, Totals, stored_conditions};
use crate::error::{Error, Result};
use crate::input::printable;
use crate::routes::Options;

/// A message names this many missing shards.
const NAMED: usize = 20;

/// Adds up every shard's result, in any order, verifies the sum, and gives what a single run would.
pub fn merge(parts: &[Partial], options: &Options) -> Result<Answer> {
    check_one_run(parts)?;
    check_each_once(parts)?;
    let Partial { name, part: first } = &parts[0];
    let named = |error: Error| error.about(name);
    let (description, request) = (first.job.description().map_err(named)?, first.job.request().map_err(named)?);
    let question = first.job.question(description.ambient_dimension()).map_err(named)?;
    let conditions = stored_conditions::read(&first.job.conditions, description.ambient_dimension()).map_err(named)?;
    let polytope = Polytope::of_conditions(description, conditions, &options.control)?;
    let options = options.clone().with_limit(options.limit.max(first.limit));
    let tallies = parts.iter().map(|Partial { name, part }| part.tallies().map_err(|error| error.about(name)));
    // The first scheme took every period from the vertices.
    if first.job.scheme == 1 {
        polytope.hulls(&options.control)?;
    }
    let mut totals = polytope.ask(&question, &options)?;
    totals.engine.assumed = first.job.assumed_period.map(|period| period.get().into());
    Totals { engine: totals.engine.merged(tallies.collect::<Result<_>>()?)?, ..totals }.answer(&request)
}

/// The odd one out is the one that disagrees with most of the others.
fn check_one_run(parts: &[Partial]) -> Result<()> {
    let mut runs: BTreeMap<&str, usize> = BTreeMap::new();
    parts.iter().for_each(|Partial { part, .. }| *runs.entry(&part.fingerprint).or_default() += 1);
    let Partial { name: usual_name, part: usual } = parts
        .iter()
        .rev()
        .max_by_key(|Partial { part, .. }| runs[part.fingerprint.as_str()])
        .ok_or_else(|| Error::input("there are no partial results to merge"))?;
    let Some(Partial { name, part }) = parts.iter().find(|Partial { part, .. }| part.fingerprint != usual.fingerprint)
    else {
        return Ok(());
    };
    let difference = match () {
        () if (&part.job.polytope, &part.job.conditions) != (&usual.job.polytope, &usual.job.conditions) => {
            "it is for another polytope".into()
        }
        () if part.job != usual.job => "it answers another question".into(),
        () if part.of != usual.of => format!("it is one of {} shards, not of {}", part.of, usual.of),
        () if part.method != usual.method => format!("it was made with the method {}", printable(&part.method)),
        () => format!("it was made by release {}", printable(&part.release)),
    };
    Err(Error::input(format!("{name} is foreign to the run of {usual_name}: {difference}")))
}

fn check_each_once(parts: &[Partial]) -> Result<()> {
    let (count, mut seen) = (parts[0].part.of, BTreeMap::new());
    for Partial { name, part } in parts {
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

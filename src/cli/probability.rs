//! The commands `probability` and `mean`.

use super::commands::note_unused_weight;
use super::diagnostic::{CliResult, Failure};
use super::flags::{InputFlags, SpaceFlags};
use super::session::Session;
use super::values;
use crate::api::{DilationOrLimit, Document, Event, Expectations};
use crate::error::Result;

pub(super) fn probability(session: &Session, source: &InputFlags, event: &str, space: &SpaceFlags) -> CliResult {
    let document = session.read(source)?;
    note_unused_weight(session, &document, "all lattice points are equally likely");
    let event = document.parse_event(event, session.control()).map_err(|error| error.about("--event"))?;
    let (given, at) = space.read(session, &document)?;
    answer(session, session.polytope(&document)?.probability(&event, given.as_ref(), &at, &session.options)?)
}

pub(super) fn mean(session: &Session, source: &InputFlags, weight: Option<&str>, space: &SpaceFlags) -> CliResult {
    let document = session.read(source)?;
    let weight = match weight {
        Some(text) => document.parse_weight(text).map_err(|error| error.about("--weight"))?,
        None => {
            document.weight().ok_or(Failure::Usage("`mean` needs --weight POLY, or a file with a weight".into()))?
        }
    };
    let (given, at) = space.read(session, &document)?;
    answer(session, session.polytope(&document)?.mean(&weight, given.as_ref(), &at, &session.options)?)
}

fn answer(session: &Session, found: Expectations) -> CliResult {
    found.notes().iter().for_each(|note| session.note(note));
    session.answer(found)
}

impl SpaceFlags {
    fn read(&self, session: &Session, document: &Document) -> Result<(Option<Event>, Vec<DilationOrLimit>)> {
        let given = self.given.as_deref().map(|text| document.parse_event(text, session.control()));
        let mut at = Vec::from_iter(self.t.is_empty().then(|| DilationOrLimit::At(values::default_dilation(document))));
        for text in &self.t {
            if ["inf", "infinity", "oo", "∞"].contains(&text.trim().trim_start_matches('+').to_lowercase().as_str()) {
                at.push(DilationOrLimit::Limit);
            } else {
                let dilations = values::dilations(session, std::slice::from_ref(text), document.parameters())?;
                at.extend(dilations.into_iter().map(DilationOrLimit::At));
            }
        }
        Ok((given.transpose().map_err(|error| error.about("--given"))?, at))
    }
}

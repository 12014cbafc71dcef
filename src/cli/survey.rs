//! `barnes survey`: rows on their way to standard output, and the exit status that their errors add up to.

use std::collections::HashSet;
use std::io::{self, BufWriter, Stdout, Write};
use std::ops::ControlFlow;
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::sync::{Mutex, PoisonError};
use std::thread;
use std::time::Duration;

use super::diagnostic::{CliResult, Failure, tell, worded};
use super::flags::{SurveyFlags, TYPED};
use super::session::Session;
use super::values;
use crate::api::{Column, PropertyRequest, Survey, SurveyCondition, SurveyEntry, SurveyInput};
use crate::control::Control;
use crate::error::{ErrorKind, Result};
use crate::input;
use crate::report::RowStream;

/// Rows are let out this often, since a write for each would cost as much as a small polytope.
const TICK: Duration = Duration::from_millis(100);
/// Text waits longer at first, for the rows that its columns are measured on.
const FIRST_TEXT_TICK: Duration = Duration::from_millis(500);
const MOST_NOTES: usize = 20;

pub(super) fn run(session: &Session, flags: &SurveyFlags) -> CliResult {
    let (survey, (start, end)) = (survey(session, flags)?, session.frame());
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout());
    out.write_all(start.as_bytes())?;
    let printer = Printer { stream: Mutex::new(Ok(survey.stream(session.output, out))), control: session.control() };
    let (first_tick, mut summary) = (if session.is_text() { FIRST_TEXT_TICK } else { TICK }, SurveyOutcome::default());
    let outcome = thread::scope(|scope| {
        let ((_stop, stopped), printer) = (channel(), &printer);
        // Without this thread the rows still come, when enough of them have gathered.
        let _ = thread::Builder::new().spawn_scoped(scope, move || printer.flush_until(&stopped, first_tick));
        let typed = flags.expression.iter().map(|text| SurveyInput::reader(TYPED, text.as_bytes()));
        survey.search(flags.files.iter().map(SurveyInput::file).chain(typed), &session.options, |entry| {
            summary.add(&entry);
            printer.write(|stream| survey.write(&entry, worded, stream))
        })
    });
    let stream = printer.stream.into_inner().unwrap_or_else(PoisonError::into_inner)?;
    // A condition that fails on the first row leaves no table.
    if outcome.is_ok() || summary.rows > 0 {
        let mut out = stream.finish()?;
        out.write_all(end.as_bytes())?;
        out.flush()?;
    }
    let tally = outcome?;
    if flags.condition.is_none() && flags.first.is_none() && !flags.distinct {
        return summary.outcome();
    }
    tally.notes.iter().filter(|&note| !summary.notes.contains(note)).for_each(|note| session.note(note));
    let count = format!("tried {}, kept {}", tally.tried, tally.kept);
    match summary.outcome() {
        Err(Failure::Refused(kind, message)) => Err(Failure::Refused(kind, format!("{message}\n{count}"))),
        outcome => outcome.inspect(|()| tell(&count)),
    }
}

fn survey(session: &Session, flags: &SurveyFlags) -> Result<Survey> {
    let mut survey =
        Survey::of(flags.polynomial.request(&flags.columns, Column::ALL, PropertyRequest::new(Column::ALL))?);
    if let Some(text) = &flags.condition {
        survey = survey.keeping(text.parse::<SurveyCondition>().map_err(|error| error.about("--where"))?);
    }
    if let Some(count) = values::natural("--first", flags.first.as_deref())? {
        survey = survey.first(count.try_into().unwrap_or(u64::MAX));
    }
    if flags.distinct {
        survey = survey.distinct();
    }
    let over = |survey: Survey, text: &String| {
        input::rounding_note(&text.replace("..", " ")).iter().for_each(|note| session.note(&format!("--set: {note}")));
        survey.over(text.parse()?)
    };
    flags
        .set
        .iter()
        .try_fold(flags.from.into_iter().fold(survey, Survey::reading), over)
        .map_err(|error| error.about("--set"))
}

type StdoutRows = RowStream<BufWriter<Stdout>>;

struct Printer<'a> {
    /// The first failure to write takes the stream's place.
    stream: Mutex<io::Result<StdoutRows>>,
    control: &'a Control,
}

impl Printer<'_> {
    /// A failure cancels the survey, so that a closed pipe ends it even within a long row.
    fn write(&self, write: impl FnOnce(&mut StdoutRows) -> io::Result<()>) -> ControlFlow<()> {
        let mut stream = self.stream.lock().unwrap_or_else(PoisonError::into_inner);
        if let Ok(Err(cause)) = stream.as_mut().map(write) {
            *stream = Err(cause);
            self.control.cancel();
        }
        if stream.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    }

    fn flush_until(&self, stopped: &Receiver<()>, mut wait: Duration) {
        while stopped.recv_timeout(wait) == Err(RecvTimeoutError::Timeout)
            && self.write(StdoutRows::flush).is_continue()
        {
            wait = TICK;
        }
    }
}

#[derive(Default)]
struct SurveyOutcome {
    rows: u64,
    errors: u64,
    /// The first of the gravest errors, with where it is.
    gravest: Option<(ErrorKind, String)>,
    notes: HashSet<String>,
}

impl SurveyOutcome {
    /// Each note is told once, for the first row that has it.
    fn add(&mut self, entry: &SurveyEntry) {
        for note in &entry.notes {
            if self.notes.len() <= MOST_NOTES && self.notes.insert(note.clone()) {
                let is_last = self.notes.len() > MOST_NOTES;
                tell(&if is_last {
                    "note: further notes are left out".into()
                } else {
                    format!("note: {}: {note}", entry.place())
                });
            }
        }
        self.rows += 1;
        let Err(error) = &entry.row else { return };
        self.errors += 1;
        let gravity =
            |kind| [ErrorKind::Limit, ErrorKind::Input, ErrorKind::Internal].iter().position(|&known| known == kind);
        if self.gravest.as_ref().is_none_or(|(kind, _)| gravity(*kind) < gravity(error.kind())) {
            let values: String = entry.set.iter().map(|(name, value)| format!(", {name} = {value}")).collect();
            self.gravest = Some((error.kind(), format!("{}{values}: {}", entry.source, worded(error))));
        }
    }

    fn outcome(self) -> CliResult {
        let Some((kind, example)) = self.gravest else { return Ok(()) };
        let count = match (self.errors, self.rows) {
            (1, 1) => String::new(),
            (1, rows) => format!("1 of the {rows} rows has no answer: "),
            (errors, rows) => format!("{errors} of the {rows} rows have no answer, such as "),
        };
        Err(Failure::Refused(kind, format!("error: {count}{example}")))
    }
}

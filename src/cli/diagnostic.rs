//! Why a command did not finish: the message on standard error, and the exit status.

use std::io::{self, IsTerminal, Write};
use std::path::Path;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use crate::error::{Advice, Error, ErrorKind};
use crate::input::printable;

/// A long line is shown only this many characters to each side of the fault.
const CONTEXT: usize = 48;

pub(super) type CliResult<T = ()> = Result<T, Failure>;

pub(super) enum Failure {
    /// With the message as it is shown.
    Refused(ErrorKind, String),
    Usage(String),
    Output(io::Error),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Refused(error.kind(), format!("error: {}", worded(&error)))
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

impl Failure {
    /// An error in a file's text, shown under the line that it points at.
    pub fn in_file(error: Error, path: &Path, text: &str) -> Self {
        let split = |at: usize| text.split_at_checked(at);
        let Some((place, (before, rest))) = error.place().and_then(|place| Some((place, split(place.span.start)?)))
        else {
            return error.about(&file_name(path)).into();
        };
        let (before, rest) = (before.rsplit('\n').next().unwrap_or(""), rest.split('\n').next().unwrap_or(""));
        let (marked, after) = rest.split_at_checked(place.span.len()).unwrap_or((rest, ""));
        let start = before.char_indices().rev().nth(CONTEXT).map_or(0, |(at, _)| at);
        let before = format!("{}{}", if start > 0 { "..." } else { "" }, printable(&before[start..]));
        let (marked, after) = (shortened(marked), shortened(after));
        let source = format!("{before}{marked}{after}");
        let span = AnnotationKind::Primary.span(before.len()..before.len() + marked.len());
        let title = format!("{}, {}", file_name(path), worded(&error));
        let snippet = Snippet::source(&source).line_start(place.line).annotation(span);
        let coloured = io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
        let renderer = if coloured { Renderer::styled() } else { Renderer::plain() };
        Self::Refused(error.kind(), renderer.render(&[Level::ERROR.primary_title(&title).element(snippet)]))
    }

    pub fn report(self) -> u8 {
        let (status, message) = match self {
            Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => return 0,
            Self::Output(error) => (1, format!("error: cannot write the answer: {error}")),
            Self::Usage(message) => (2, format!("error: {message}")),
            Self::Refused(ErrorKind::Input, message) => (1, message),
            Self::Refused(ErrorKind::Limit, message) => (3, message),
            Self::Refused(ErrorKind::Internal, message) => (4, message),
            Self::Refused(ErrorKind::Cancelled, message) => (130, message),
        };
        tell(&message);
        status
    }
}

/// An error with its line, and with its advice as commands and flags.
pub(super) fn worded(error: &Error) -> String {
    let flags = |advice: &Advice| match advice {
        Advice::RaiseLimit => "raise it with --limit N".into(),
        Advice::SingleClasses => "ask `quasi` or `moments` for single classes with --residue R".into(),
        Advice::SingleDilations => "ask for single dilations with `coefficients -t T`".into(),
        Advice::SingleVertex => "ask for one vertex with `vertices --vertex N`".into(),
        Advice::CountInstead => "count them with `count`".into(),
        Advice::Coefficients(t) => format!("`coefficients -t {t}` evaluates the formula there"),
        Advice::OtherMethod => "use another --method".into(),
        Advice::NameFormat(names) if names.is_empty() => "name the format with --from".into(),
        Advice::NameFormat(names) => format!("choose with --from {}", names.join(" or --from ")),
        Advice::Survey => "`barnes survey` reads a list of them".into(),
        Advice::SetParameter(name) => format!("give it one with --set {name}=VALUE"),
        Advice::GradedSeries => "plain `series` counts its points by the file's grading".into(),
        Advice::SetParameters => "give some parameters values with --set NAME=VALUE".into(),
        Advice::DeclareParameters(names) => format!(
            "for a count at one value, use --set {}=VALUE; for a formula, name its parameters with `formula --free {}`",
            names[0],
            names.join(",")
        ),
        Advice::ListFamilies => "`barnes families` lists the named families".into(),
        Advice::Formula => "`formula` gives it in closed form, whatever the period".into(),
        Advice::GenericZ(_) => advice.to_string(),
    };
    error.line().map_or(String::new(), |line| format!("line {line}: ")) + &error.explained(flags)
}

fn shortened(text: &str) -> String {
    text.char_indices().nth(CONTEXT).map_or_else(|| printable(text), |(end, _)| printable(&text[..end]) + "...")
}

pub(super) fn file_name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".into() } else { printable(&path.to_string_lossy()) }
}

/// Writes a line to standard error. If that is closed, there is nobody left to tell.
pub(super) fn tell(message: &str) {
    let _ = writeln!(io::stderr(), "{message}");
}

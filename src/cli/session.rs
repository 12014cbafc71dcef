//! What every command shares: the options, reading a file, progress, and writing the answer.

use std::cell::RefCell;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::Path;
use std::time::Duration;

use super::args::{Cli, Command};
use super::diagnostic::{CliResult, Failure, tell};
use super::flags::{InputFlags, Language, SetFlag, TYPED, TextFlag};
use super::progress::ProgressLine;
use crate::api::{self, Document, Format, Options, Polytope};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::exact::Rational;
use crate::input::{self, printable};
use crate::limits;
use crate::report::{Output, Report};

const MOST_THREADS: usize = 1_024;
/// A message names this many variables.
const NAMED: usize = 12;
const PREAMBLE: &str =
    "\\documentclass{article}\n\\usepackage{amsmath}\n\\usepackage[margin=2cm]{geometry}\n\\begin{document}\n";

pub(super) struct Session {
    pub options: Options,
    pub output: Output,
    /// The language that `formula` writes a function in.
    pub language: Option<Language>,
    standalone: bool,
    timings: bool,
    progress: RefCell<Option<ProgressLine>>,
}

impl Session {
    pub fn start(Cli { command, computing, writing, .. }: &Cli) -> CliResult<Self> {
        if let Some(threads) = computing.threads {
            limits::at_most(threads.get(), "the number of threads", MOST_THREADS)?;
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.get());
            // A command's main thread would only wait, so it is one of the workers. The explorer's has to draw.
            let pool = if command.is_some() { pool.use_current_thread() } else { pool };
            pool.build_global().map_err(|cause| Error::input(format!("cannot start {threads} threads: {cause}")))?;
        }
        let output = writing.output();
        if writing.standalone && output != Output::Latex {
            return Err(Failure::Usage("--standalone goes with --format latex".into()));
        }
        let language = writing.language();
        if language.is_some() && !matches!(command, Some(Command::Formula { .. })) {
            return Err(Failure::Usage("only `formula` writes Python or C".into()));
        }
        let options = Options::default().with_method(computing.method).with_limit(computing.limit);
        if computing.timings {
            options.control.keep_log();
        }
        Ok(Self {
            options,
            output,
            language,
            standalone: writing.standalone,
            timings: computing.timings,
            progress: None.into(),
        })
    }

    pub fn control(&self) -> &Control {
        &self.options.control
    }

    pub fn read(&self, source: &InputFlags) -> CliResult<Document> {
        self.control().begin("reading");
        let values = self.values(&source.setting)?;
        let (text, path) = load(source.file.as_deref(), &source.typed)?;
        self.parse(&text, path, source.from, &values)
    }

    /// The values that --set gives.
    pub fn values(&self, setting: &SetFlag) -> Result<Vec<(String, Rational)>> {
        let read = |text: &String| {
            let (name, value) = input::assignment(text)?;
            let number =
                api::parse_rational(value).map_err(|error| match value.contains("..") || value.contains(',') {
                    true => error.reworded(|cause| format!("{cause}; only `survey` takes several values")),
                    false => error,
                })?;
            input::rounding_note(value).iter().for_each(|note| self.note(&format!("--set: {note}")));
            Ok((name.to_owned(), number))
        };
        setting.set.iter().map(read).collect::<Result<_>>().map_err(|error| error.about("--set"))
    }

    pub fn parse(
        &self,
        text: &str,
        path: &Path,
        from: Option<Format>,
        values: &[(String, Rational)],
    ) -> CliResult<Document> {
        let document = Document::parse_under(text, Some(path), from, values, self.control())
            .map_err(|error| Failure::in_file(error, path, text))?;
        document.notes().iter().for_each(|note| self.note(note));
        Ok(document)
    }

    /// This is the first work that can be long.
    pub fn polytope(&self, document: &Document) -> Result<Polytope> {
        self.show_progress();
        let polytope = Polytope::new(document, self.control()).map_err(|error| with_reading(error, document))?;
        polytope.notes()[document.notes().len()..].iter().for_each(|note| self.note(note));
        Ok(polytope)
    }

    pub fn show_progress(&self) {
        if io::stderr().is_terminal() {
            self.progress.borrow_mut().get_or_insert_with(|| ProgressLine::start(self.control()));
        }
    }

    pub fn note(&self, note: &str) {
        let was_shown = self.progress.take().is_some();
        tell(&format!("note: {note}"));
        if was_shown {
            self.show_progress();
        }
    }

    pub fn answer(&self, report: impl Report) -> CliResult {
        self.pages(|out| report.write(self.output, out))
    }

    /// What goes before and after the reports.
    pub fn frame(&self) -> (&'static str, &'static str) {
        if self.standalone { (PREAMBLE, "\\null\n\\end{document}\n") } else { ("", "") }
    }

    /// Writes one or more reports, as a whole document if that is wanted.
    pub fn pages(&self, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> CliResult {
        let (start, end) = self.frame();
        self.print(|out| {
            out.write_all(start.as_bytes())?;
            write(out)?;
            out.write_all(end.as_bytes())
        })
    }

    /// Writes a file's worth of text, for a command that has only one form of output.
    pub fn print_file(&self, command: &str, bytes: &[u8]) -> CliResult {
        if !self.is_text() {
            return Err(Failure::Usage(format!("`{command}` writes a file of its own kind, and takes no --format")));
        }
        self.print(|out| out.write_all(bytes))
    }

    pub fn is_text(&self) -> bool {
        matches!(self.output, Output::Text | Output::Ascii)
    }

    pub fn print(&self, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> CliResult {
        self.progress.take();
        self.control().begin("writing");
        let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
        write(&mut out)?;
        Ok(out.flush()?)
    }

    pub fn finish(self) {
        self.progress.take();
        if self.timings {
            let mut phases = self.control().timings();
            phases.push(("total", phases.iter().map(|(_, time)| time).sum::<Duration>()));
            phases.iter().for_each(|(phase, time)| tell(&format!("{phase:<14}{:>12.6} s", time.as_secs_f64())));
            tell(&format!("{:<14}{:>12}", "cones", self.control().progress().cones));
            self.control().logged().iter().flat_map(|entry| entry.lines()).for_each(tell);
        }
    }
}

/// The text of a file or of `-e`, with its name. With neither it is the first sample.
pub(super) fn load<'a>(file: Option<&'a Path>, typed: &TextFlag) -> Result<(String, &'a Path)> {
    match (file, &typed.expression) {
        (Some(path), _) => Ok((input::load(path).map_err(|error| with_meaning(error, path))?, path)),
        (None, Some(text)) => Ok((text.clone(), Path::new(TYPED))),
        (None, None) => Ok((api::sample("rational-triangle")?.into(), Path::new("-"))),
    }
}

/// The name of a missing file may have been meant as a sample, or as the text itself.
fn with_meaning(error: Error, path: &Path) -> Error {
    let advice = match api::sample_names().find(|name| path.with_extension("") == Path::new(name)) {
        _ if path.exists() => return error,
        Some(name) => format!("`barnes samples {name}` prints the sample of that name"),
        None if path.to_string_lossy().contains(['(', '=', '<', '>']) => "put -e before a polytope's own text".into(),
        None => return error,
    };
    error.reworded(|cause| format!("{cause}; {advice}"))
}

/// A polyhedron that is refused as unbounded has often been misread, so the error says how it was read.
pub(super) fn with_reading(error: Error, document: &Document) -> Error {
    if error.ray().is_none() {
        return error;
    }
    let (format, variables) = (document.format(), document.variables());
    let names = match variables {
        [first, .., last] if variables.len() > NAMED => format!("{first}, ..., {last}"),
        names => names.join(", "),
    };
    let advice = match format {
        Format::Latte => "; for another kind of bare matrix, use --from latte-vrep, palp, polylib or points",
        _ => "",
    };
    document.with_likely_parameters(error).reworded(|cause| {
        format!("{cause}; the file was read as {} in ({}){advice}", format.label(), printable(&names))
    })
}

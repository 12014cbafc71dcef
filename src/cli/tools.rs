//! The commands that make files or pictures, and the explorer's launch.

use std::io::{self, IsTerminal};
use std::path::Path;

use clap::CommandFactory;
use clap_complete::Shell;

use super::args::{Cli, Explore};
use super::diagnostic::{CliResult, Failure, file_name, worded};
use super::flags::{InputFlags, SumFlags};
use super::session::{self, Session};
use super::values::order;
use crate::api::{self, Document, Format, Quantity};
use crate::error::{Error, ErrorKind, Result};
use crate::exact::Rational;
use crate::explorer::{self, Launch};
use crate::input::printable;
use crate::limits;
use crate::report::{Catalogue, Output, PieceTable, Report};

pub(super) fn explore(session: &Session, flags: Explore) -> CliResult {
    let (text, path) = session::load(flags.file.as_deref(), &flags.typed)?;
    let is_capable = std::env::var_os("TERM").is_none_or(|name| name != "dumb");
    if !(io::stdout().is_terminal() && is_capable && session.is_text()) {
        return summary(session, &flags, &text, path);
    }
    let set = session.values(&flags.setting)?;
    // A text with a mistake still opens, to be mended. It is read here only if a flag may need its defaults.
    let has_name =
        [&flags.t.t, &flags.summing.z.z].into_iter().flatten().any(|text| text.contains(char::is_alphabetic));
    let document =
        has_name.then(|| Document::parse_with(&text, flags.file.as_deref(), flags.from, &set).ok()).flatten();
    let parameters = document.as_ref().map_or(&set[..], Document::parameters);
    let launch = Launch {
        z: flags.summing.z.given(parameters)?,
        t: flags.t.given(session, parameters)?,
        set,
        moment: order("--moment", flags.summing.moment.as_deref(), limits::DEGREE)?,
        weight: flags.summing.weight,
        interior: flags.summing.interior,
        ascii: session.output == Output::Ascii,
        method: session.options.method,
        limit: session.options.limit,
        from: flags.from,
        path: flags.file,
        text,
    };
    // The explorer wraps this panic hook in its own, which first gives the terminal back.
    color_eyre::install().map_err(Error::internal)?;
    explorer::run(launch).map_err(|cause| Error::input(format!("{cause:#}")).into())
}

/// The geometry and the quasi-polynomial, for when there is no terminal to explore in.
fn summary(session: &Session, flags: &Explore, text: &str, path: &Path) -> CliResult {
    if matches!(session.output, Output::Json | Output::JsonLines | Output::Csv | Output::Sage) {
        return Err(Failure::Usage("this format needs a command, such as `info` or `quasi`".into()));
    }
    let document = session.parse(text, path, flags.from, &session.values(&flags.setting)?)?;
    let t = flags.t.given(session, document.parameters())?.or_else(|| document.t().cloned());
    let (polytope, question) = flags.summing.read(session, &document)?;
    let (info, totals) = (polytope.info(&session.options)?, polytope.ask(&question, &session.options)?);
    let at_t = t.map(|t| totals.coefficients(&t)).transpose()?;
    let quasi = match totals.constituents() {
        Ok(quasi) => Some(quasi),
        Err(error) if error.kind() == ErrorKind::Limit => {
            session.note(&format!("`barnes quasi` stops here: {}", worded(&error)));
            None
        }
        Err(error) => return Err(error.into()),
    };
    session.pages(|out| {
        info.write(session.output, out)?;
        quasi.map_or(Ok(()), |quasi| writeln!(out).and_then(|()| quasi.write(session.output, out)))?;
        at_t.map_or(Ok(()), |at_t| writeln!(out).and_then(|()| at_t.write(session.output, out)))
    })
}

pub(super) fn plot(
    session: &Session,
    source: &InputFlags,
    output: Option<&Path>,
    window: Option<&str>,
    curves: &[String],
    summing: &SumFlags,
) -> CliResult {
    let output = output.filter(|&path| path != Path::new("-"));
    match output {
        Some(path) => check_figure_name(path, source.file.as_deref())?,
        None if !curves.is_empty() && !session.is_text() => {
            let message = "--curve picks the curves of the figure, which this format does not draw; add -o OUT.svg";
            return Err(Failure::Usage(message.into()));
        }
        None => {}
    }
    let (window, document) = (window.map(read_window).transpose()?, session.read(source)?);
    let (polytope, question) = summing.read(session, &document)?;
    let totals = polytope.ask(&question, &session.options)?;
    let (quantities, plot) = (quantities(curves, totals.degree())?, totals.plot(window)?);
    let figure = || plot.svg(&quantities, document.name());
    match output {
        Some(path) => std::fs::write(path, figure())
            .map_err(|cause| Error::input(format!("cannot write {}: {cause}", file_name(path))))?,
        None if session.is_text() => session.print_file("plot", figure().as_bytes())?,
        None => {}
    }
    if session.is_text() { Ok(()) } else { session.answer(PieceTable::from(plot)) }
}

fn check_figure_name(output: &Path, input: Option<&Path>) -> CliResult {
    const OTHER_PICTURES: [&str; 6] = ["png", "pdf", "jpg", "jpeg", "gif", "eps"];
    let extension = output.extension().unwrap_or_default();
    let fault = if output
        .canonicalize()
        .is_ok_and(|output| input.and_then(|input| input.canonicalize().ok()) == Some(output))
    {
        "is the input file, which the figure would overwrite"
    } else if OTHER_PICTURES.iter().any(|other| extension.eq_ignore_ascii_case(other)) {
        "names another kind of picture, but the figure is SVG"
    } else {
        return Ok(());
    };
    Err(Failure::Usage(format!("-o: {} {fault}; give a name such as plot.svg", file_name(output))))
}

fn read_window(text: &str) -> Result<(Rational, Rational)> {
    let ends = text.split_once(',').ok_or_else(|| Error::input("give both ends, such as 0,5/2"));
    let ends = ends.and_then(|(from, to)| Ok((api::parse_rational(from)?, api::parse_rational(to)?)));
    ends.map_err(|error| error.about("--window"))
}

fn quantities(names: &[String], degree: Option<usize>) -> Result<Vec<Quantity>> {
    let Some(degree) = degree else { return Ok(Vec::new()) };
    let named = |name: &String| match name.parse() {
        Ok(r) if r <= degree => Ok(Quantity::Coefficient(r)),
        _ if name == "total" => Ok(Quantity::Total),
        _ => Err(Error::input(format!("--curve: `{}` is neither `total` nor from 0 to {degree}", printable(name)))),
    };
    names.iter().map(named).collect()
}

pub(super) fn convert(session: &Session, source: &InputFlags, format: Format) -> CliResult {
    let document = session.read(source)?;
    session.show_progress();
    let written = document.write(format, &session.options).map_err(|error| session::with_reading(error, &document))?;
    session.print_file("convert", written.text.as_bytes())?;
    written.notes.iter().for_each(|note| session.note(note));
    Ok(())
}

pub(super) fn samples(session: &Session, name: Option<&str>) -> CliResult {
    let Some(name) = name else {
        let about = |name| Ok((name, Document::parse(api::sample(name)?, None, None)?.description().map(String::from)));
        return session.answer(Catalogue("samples", api::sample_names().map(about).collect::<Result<_>>()?));
    };
    let text = api::sample(name.strip_suffix(".yaml").unwrap_or(name));
    let text = text.map_err(|error| {
        error.reworded(|cause| cause.replacen("the samples", "those that `barnes samples` lists", 1))
    })?;
    session.print_file("samples NAME", text.as_bytes())
}

pub(super) fn families(session: &Session, name: Option<&str>) -> CliResult {
    let Some(name) = name else {
        let each = api::named_families().iter().map(|family| (family.signature(), Some(family.summary().into())));
        return session.answer(Catalogue("families", each.collect()));
    };
    let family = api::named_family(name.split('(').next().unwrap_or(name))?;
    session.print_file("families NAME", format!("{}\n", family.text()).as_bytes())
}

pub(super) fn completions(session: &Session, shell: Shell) -> CliResult {
    // The generator panics on a closed pipe, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "barnes", &mut script);
    session.print_file("completions", &script)
}

pub(super) fn man(session: &Session) -> CliResult {
    session.print_file("man", &manual()?)
}

/// One page, with a section for each command.
fn manual() -> io::Result<Vec<u8>> {
    let (command, mut page) = (Cli::command(), Vec::new());
    let whole = clap_mangen::Man::new(command.clone());
    whole.render_title(&mut page)?;
    whole.render_name_section(&mut page)?;
    whole.render_synopsis_section(&mut page)?;
    whole.render_description_section(&mut page)?;
    whole.render_options_section(&mut page)?;
    page.extend(b".SH COMMANDS\n");
    for command in command.get_subcommands() {
        let name = format!("barnes {}", command.get_name());
        let help =
            command.clone().bin_name(&name).disable_help_flag(true).term_width(72).next_line_help(true).render_help();
        let mut section = clap_mangen::roff::Roff::new();
        section.control("SS", [name.as_str()]).control("nf", []);
        for line in help.to_string().lines() {
            section.text([clap_mangen::roff::roman(line)]);
        }
        page.extend(section.control("fi", []).to_roff().bytes());
    }
    page.extend(b".SH EXIT STATUS\n0 done; 1 bad input, or a check that fails; 2 wrong usage; 3 past a limit; 4 a failed self-check.\n");
    Ok(page)
}

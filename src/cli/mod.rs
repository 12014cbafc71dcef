//! The command line: arguments, one small function per command, and the exit status.

mod args;
mod commands;
mod diagnostic;
mod flags;
mod help;
mod probability;
mod progress;
mod session;
mod shards;
mod survey;
mod tools;
mod values;

use std::ffi::OsString;
use std::process::ExitCode;

use args::{Cli, Command};
use diagnostic::CliResult;
use session::Session;

/// Runs the program on the process's arguments.
pub fn main() -> ExitCode {
    run(&std::env::args_os().collect::<Vec<_>>()).into()
}

/// Runs the program on these arguments, of which the first is its name, and gives its exit status. It takes the process
/// for its own, and may end it.
pub fn run(arguments: &[OsString]) -> u8 {
    let cli = Cli::read(arguments);
    let outcome = Session::start(&cli).and_then(|session| {
        let outcome = dispatch(cli, &session);
        session.finish();
        outcome
    });
    outcome.map_or_else(|failure| failure.report(), |()| 0)
}

fn dispatch(cli: Cli, session: &Session) -> CliResult {
    let Some(command) = cli.command else { return tools::explore(session, cli.explore) };
    match command {
        Command::Info { source } => commands::info(session, &source),
        Command::Properties { source, columns, polynomial } => {
            commands::properties(session, &source, &columns, &polynomial)
        }
        Command::Count { source, t, summing, shard } => commands::count(session, &source, &t, &summing, &shard),
        Command::Quasi { source, residue, summing, assuming, shard } => {
            commands::quasi(session, &source, &residue, &summing, &assuming, &shard)
        }
        Command::Integrate { source, t, weight } => commands::integrate(session, &source, &t, weight.as_deref()),
        Command::Probability { source, event, space } => probability::probability(session, &source, &event, &space),
        Command::Mean { source, weight, space } => probability::mean(session, &source, weight.as_deref(), &space),
        Command::Formula { source, free, weight } => commands::formula(session, &source, &free, weight.as_deref()),
        Command::Generating { source, t } => commands::generating(session, &source, &t),
        Command::Series { source, grading: Some(form), .. } => commands::graded_series(session, &source, &form),
        Command::Series { source, interior, weight, assuming, shard, .. } => {
            commands::series(session, &source, (interior, weight.as_deref()), &assuming, &shard)
        }
        Command::Coefficients { source, t, summing } => commands::coefficients(session, &source, &t, &summing),
        Command::Pieces { source, summing } => commands::pieces(session, &source, &summing),
        Command::Vertices { source, z, t, moment, interior, vertex } => {
            commands::vertices(session, &source, (&z, &t), (moment.as_deref(), interior), vertex)
        }
        Command::Moments { source, z, order, residue } => {
            commands::moments(session, &source, &z, order.as_deref(), &residue)
        }
        Command::Check { source, z, t, terms } => commands::check(session, &source, &z, &t, terms),
        Command::Points { source, t, interior, choosing } => {
            commands::points(session, &source, &t, interior, &choosing)
        }
        Command::Survey(flags) => survey::run(session, &flags),
        Command::Polynomials { a, order } => commands::polynomials(session, &a, order.as_deref()),
        Command::Dedekind { h, k } => commands::dedekind(session, &h, &k),
        Command::Plot { source, output, window, curve, summing } => {
            tools::plot(session, &source, output.as_deref(), window.as_deref(), &curve, &summing)
        }
        Command::Convert { source, to } => tools::convert(session, &source, to),
        Command::Merge { files } => shards::merge(session, &files),
        Command::Samples { name } => tools::samples(session, name.as_deref()),
        Command::Families { name } => tools::families(session, name.as_deref()),
        Command::Completions { shell } => tools::completions(session, shell),
        Command::Man => tools::man(session),
    }
}

//! The terminal explorer.
//!
//! Keys become actions, actions change the [`app`]'s choices, the choices name [`queries`] that
//! workers answer, and [`panes`] draw whatever has been answered. Nothing on that path waits.

mod advice;
mod draft;
mod editor;
mod external;
mod keys;
mod recovery;
mod store;
mod tour;
mod watch;
mod worker;

mod queries;

mod app;

mod widgets;

mod panes;

mod event_loop;
mod terminal;

#[cfg(test)]
mod tests;

use std::path::PathBuf;
use std::sync::Arc;

use color_eyre::eyre::WrapErr;

use crate::api::{Format, Method};
use crate::exact::{Gaussian, Rational};

/// What the command line asks for. Its `z`, `t` and `weight` override the file's.
pub(crate) struct Launch {
    /// Where saving writes to. Standard input, `-`, counts as none.
    pub path: Option<PathBuf>,
    pub text: String,
    pub from: Option<Format>,
    /// Values for the parameters, over the file's defaults.
    pub set: Vec<(String, Rational)>,
    pub z: Option<Vec<Gaussian>>,
    pub t: Option<Rational>,
    pub weight: Option<String>,
    pub moment: Option<usize>,
    pub interior: bool,
    pub ascii: bool,
    pub method: Method,
    pub limit: usize,
}

/// All that the explorer takes from the process, so that tests can give it their own.
struct Surroundings {
    colour: bool,
    /// Whether tmux stands between the explorer and the clipboard.
    is_in_tmux: bool,
    /// Whether the open file is watched for changes.
    watches: bool,
    /// The folder of the recovery files.
    drafts: Option<PathBuf>,
    /// What typed file names are relative to.
    folder: PathBuf,
    wake: Arc<dyn Fn() + Send + Sync>,
}

/// Runs until the user quits. Standard output must be a terminal.
pub(crate) fn run(launch: Launch) -> color_eyre::Result<()> {
    editor::check_length(&launch.text)?;
    event_loop::run(launch).wrap_err("cannot use the terminal")
}

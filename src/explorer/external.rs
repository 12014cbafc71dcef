//! The user's own editor, on a temporary copy of the text.

use std::fs::{self, File};
use std::io::{self, IsTerminal};
use std::process::Command;

/// The text as the editor left it. The terminal must have been given back.
pub(super) fn edit(text: &str, file_name: &str) -> io::Result<String> {
    let set = |name| std::env::var(name).ok().filter(|value| !value.trim().is_empty());
    let editor = set("VISUAL").or_else(|| set("EDITOR")).unwrap_or_else(|| "vi".into());
    let words = shell_words::split(&editor).map_err(io::Error::other)?;
    let (program, arguments) = words.split_first().ok_or_else(|| io::Error::other("$EDITOR names no program"))?;
    let folder = tempfile::Builder::new().prefix("barnes-").tempdir()?;
    let path = folder.path().join(file_name);
    fs::write(&path, text)?;
    let mut command = Command::new(program);
    // Standard input may be the pipe that the polytope came through.
    if let Some(terminal) = (!io::stdin().is_terminal()).then(|| File::open("/dev/tty").ok()).flatten() {
        command.stdin(terminal);
    }
    let status = command.args(arguments).arg(&path).status().map_err(|cause| match cause.kind() {
        io::ErrorKind::NotFound => io::Error::other(format!("there is no program `{program}`; set $EDITOR")),
        _ => cause,
    })?;
    // What was saved is the user's text, however the editor ended.
    let edited = crate::api::decode(&fs::read(&path)?).map_err(io::Error::other)?;
    if status.success() || edited != text {
        Ok(edited)
    } else {
        Err(io::Error::other(format!("it ended with {status}")))
    }
}

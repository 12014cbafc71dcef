//! The user's own editor, on a temporary copy of the text.

use crate::input;
use std::fs::{self, File};
use std::io::{self, IsTerminal};
use std::process::Command;

/// The text as the editor left it. The terminal must have been given back.
pub(super) fn edit(text: &str, file_name: &str) -> io::Result<String> {
    let set = |name| std::env::var(name).ok().filter(|value| !value.trim().is_empty());
    let editor = set("VISUAL").or_else(|| set("EDITOR")).unwrap_or_else(|| "vi".into());
    edit_with(&editor, text, file_name)
}

fn edit_with(editor: &str, text: &str, file_name: &str) -> io::Result<String> {
    let words = shell_words::split(editor).map_err(io::Error::other)?;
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
    let edited = input::load(&path).map_err(|error| {
        let kept = path.exists().then(|| format!("; what it saved is in {}", folder.keep().join(file_name).display()));
        io::Error::other(format!("{error}{}", kept.unwrap_or_default()))
    })?;
    if status.success() || edited != text {
        Ok(edited)
    } else {
        Err(io::Error::other(format!("it ended with {status}")))
    }
}

#[cfg(all(test, unix))]
mod tests {
    use std::fs;
    use std::path::Path;

    #[test]
    fn a_text_that_cannot_be_read_back_is_kept() {
        let error =
            super::edit_with(r#"sh -c 'printf "\000 mine" >> "$0"'"#, "0 <= x <= 1", "p.txt").unwrap_err().to_string();
        let kept = Path::new(error.split_once("is in ").unwrap().1);
        assert_eq!(fs::read(kept).unwrap(), b"0 <= x <= 1\0 mine");
        fs::remove_file(kept).and_then(|()| fs::remove_dir(kept.parent().unwrap())).unwrap();
    }
}

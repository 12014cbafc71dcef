//! The `console` blocks of the README and the docs are run, and must print what they show.
//!
//! A page's commands run in turn in one scratch folder that holds `sample_polytopes/`. Only commands that start with
//! one of [`RUN`] are run. What is shown is standard output and error together; a line `...` stands for any lines.

use std::fs;
use std::path::{Path, PathBuf};

use assert_cmd::Command;

use crate::{PROGRAM, ROOT, Run, answer, finish, tools};

const RUN: [&str; 4] = ["barnes", "cat", "echo", "printf"];

/// Each command of a page, with the lines under it.
fn examples(page: &str) -> Vec<(&str, Vec<&str>)> {
    let blocks = page.split("```console\n").skip(1).filter_map(|rest| rest.split("```").next());
    let mut examples: Vec<(&str, Vec<&str>)> = Vec::new();
    for line in blocks.flat_map(str::lines) {
        match line.strip_prefix("$ ") {
            Some(command) => examples.push((command, Vec::new())),
            None => examples.last_mut().expect("a console block starts with a command").1.push(line.trim_end()),
        }
    }
    examples.retain(|(command, _)| command.split(' ').next().is_some_and(|word| RUN.contains(&word)));
    examples
}

fn matches(shown: &[&str], printed: &[&str]) -> bool {
    match shown.split_first() {
        None => printed.is_empty(),
        Some((line, rest)) if line.trim() == "..." => {
            (0..=printed.len()).any(|skipped| matches(rest, &printed[skipped..]))
        }
        Some((line, rest)) => printed.first() == Some(line) && matches(rest, &printed[1..]),
    }
}

fn pages() -> Vec<PathBuf> {
    let docs = fs::read_dir(Path::new(ROOT).join("docs")).unwrap().map(|entry| entry.unwrap().path());
    docs.filter(|path| path.extension().is_some_and(|end| end == "md"))
        .chain([Path::new(ROOT).join("README.md")])
        .collect()
}

fn shell(script: &str, folder: &Path) -> Run {
    let search_path = format!("{}:{}", Path::new(PROGRAM).parent().unwrap().display(), std::env::var("PATH").unwrap());
    finish(Command::new("sh").args(["-c", script]).current_dir(folder).env("PATH", search_path))
}

#[test]
fn the_examples_in_the_help_run() {
    let folder = tempfile::tempdir().unwrap();
    let commands = tools::groups().into_iter().flat_map(|(_, names)| names).filter(|name| name != "help");
    // The program's own example comes first, and makes the file that the others use.
    for command in [String::new()].into_iter().chain(commands) {
        let help = answer(&format!("{command} --help"), "");
        for line in help.split_once("Example:\n").unwrap().1.lines() {
            let run = shell(line, folder.path());
            assert_eq!(run.status, Some(0), "{line}: {}", run.err);
        }
    }
}

#[test]
fn the_examples_print_what_they_show() {
    let (mut count, mut faults) = (0, String::new());
    for page in pages() {
        let folder = tempfile::tempdir().unwrap();
        std::os::unix::fs::symlink(Path::new(ROOT).join("sample_polytopes"), folder.path().join("sample_polytopes"))
            .unwrap();
        for (command, shown) in examples(&fs::read_to_string(&page).unwrap()) {
            let printed = shell(&format!("exec 2>&1\n{command}"), folder.path()).out;
            let shown = shown.join("\n");
            let [shown, lines] =
                [&shown, &printed].map(|text| text.trim_end().lines().map(str::trim_end).collect::<Vec<_>>());
            if !matches(&shown, &lines) {
                faults += &format!("\n{}: `{command}` prints\n{printed}", page.display());
            }
            count += 1;
        }
    }
    assert!(count > 0 && faults.is_empty(), "{faults}");
}

#[test]
fn dots_stand_for_any_lines_and_nothing_else_does() {
    assert!(matches(&["a", "...", "d"], &["a", "b", "c", "d"]) && matches(&["...", "a"], &["a"]));
    assert!(!matches(&["a", "...", "d"], &["a", "d", "e"]) && !matches(&["a"], &["a", "b"]));
}

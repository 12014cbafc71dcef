//! The program as its users run it.

mod answers;
mod families;
mod formats;
#[cfg(unix)]
mod formulas;
mod language;
mod library;
mod normaliz;
mod notes;
mod probability;
mod properties;
mod refusals;
mod shards;
mod survey;
mod tools;

#[cfg(unix)]
mod examples;
#[cfg(unix)]
mod process;

use assert_cmd::Command;
use serde_json::Value;

const PROGRAM: &str = env!("CARGO_BIN_EXE_barnes");
const ROOT: &str = env!("CARGO_MANIFEST_DIR");
const TRIANGLE: &str = "vertices: [[-1/2, -1/4], [7/2, 3/4], [3/2, 11/4]]";
const OCTAHEDRON: &str = "vertices: [[1, 0, 0], [-1, 0, 0], [0, 1, 0], [0, -1, 0], [0, 0, 1], [0, 0, -1]]";
const EMPTY: &str = "x >= 1, x <= 0, y = 0";

struct Run {
    status: Option<i32>,
    out: String,
    err: String,
}

/// Runs the program on arguments between spaces, with `input` as its standard input.
fn run(arguments: &str, input: &str) -> Run {
    finish(Command::new(PROGRAM).args(arguments.split_whitespace()).write_stdin(input))
}

fn finish(command: &mut Command) -> Run {
    let (done, text) = (command.output().unwrap(), |bytes| String::from_utf8(bytes).unwrap());
    Run { status: done.status.code(), out: text(done.stdout), err: text(done.stderr) }
}

/// The standard output of a run that must succeed.
fn answer(arguments: &str, input: &str) -> String {
    let Run { status, out, err } = run(arguments, input);
    assert_eq!(status, Some(0), "{arguments}: {err}");
    out
}

fn json(arguments: &str, input: &str) -> Value {
    serde_json::from_str(&answer(&format!("{arguments} --json"), input)).unwrap()
}

impl Run {
    #[track_caller]
    fn assert_refused(&self, status: i32, words: &str) {
        assert_eq!((self.status, self.out.as_str()), (Some(status), ""), "{}", self.err);
        assert!(self.err.contains(words), "no `{words}` in: {}", self.err);
    }
}

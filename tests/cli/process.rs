//! The program among other processes: closed pipes, and a terminal's progress bar and Ctrl-C.

use std::io::{Read, Write};
use std::process::{Command, Stdio};

use portable_pty::{CommandBuilder, PtySize, native_pty_system};

use crate::{PROGRAM, ROOT};

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    for format in ["text", "json", "csv"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = Command::new(PROGRAM);
        command.current_dir(ROOT).args(["points", "sample_polytopes/square.yaml", "-t", "150", "--format", format]);
        let done = command.stdout(writer).stderr(Stdio::piped()).output().unwrap();
        assert_eq!((done.status.code(), done.stderr), (Some(0), Vec::new()), "{format}");
    }
}

/// The Birkhoff polytope of order 9, whose cone sum would run for years.
fn endless_input() -> String {
    let sum =
        |cell: &dyn Fn(usize) -> usize| (0..9).map(|k| format!("x{}", cell(k) + 1)).collect::<Vec<_>>().join(" + ");
    let sums = (0..9).map(|i| format!("{} = 1\n{} = 1\n", sum(&|k| 9 * i + k), sum(&|k| 9 * k + i)));
    (1..=81).map(|j| format!("x{j} >= 0\n")).chain(sums).collect()
}

#[test]
fn long_work_shows_a_bar_and_ends_at_ctrl_c() {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(endless_input().as_bytes()).unwrap();
    let terminal = native_pty_system().openpty(PtySize::default()).unwrap();
    let mut command = CommandBuilder::new(PROGRAM);
    command.args(["quasi", "--threads", "1", file.path().to_str().unwrap()]);
    command.env("TERM", "xterm");
    let mut child = terminal.slave.spawn_command(command).unwrap();
    drop(terminal.slave);

    let (mut reader, mut keys) = (terminal.master.try_clone_reader().unwrap(), terminal.master.take_writer().unwrap());
    let (mut screen, mut bytes, mut interrupted) = (vt100::Parser::default(), [0; 1024], false);
    while let Ok(count @ 1..) = reader.read(&mut bytes) {
        screen.process(&bytes[..count]);
        if !interrupted && screen.screen().contents().contains('%') {
            keys.write_all(b"\x03").unwrap();
            interrupted = true;
        }
    }
    assert!(interrupted && child.wait().unwrap().signal().is_some());
}

//! The real binary on a pseudo-terminal, with an emulator that keeps its screen.

use std::io::{Read, Write};
use std::path::Path;
use std::sync::mpsc::{Receiver, channel};
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

/// Only there so that a failure ends.
const PATIENCE: Duration = Duration::from_secs(120);

pub struct Explorer {
    pub child: Box<dyn Child + Send + Sync>,
    pub emulator: vt100::Parser,
    pub terminal: Box<dyn MasterPty + Send>,
    keyboard: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
}

impl Explorer {
    /// Runs in `folder`, which is also its home and holds its state.
    pub fn start(folder: &Path, arguments: &[&str]) -> Self {
        Self::start_with(folder, arguments, &[])
    }

    pub fn start_with(folder: &Path, arguments: &[&str], variables: &[(&str, &str)]) -> Self {
        let pair = native_pty_system().openpty(PtySize::default()).unwrap();
        let mut command = CommandBuilder::new(env!("CARGO_BIN_EXE_barnes"));
        command.args(arguments);
        command.cwd(folder);
        command.env_clear();
        command.env("TERM", "xterm-256color");
        command.env("HOME", folder);
        command.env("XDG_STATE_HOME", folder.join("state"));
        variables.iter().for_each(|(name, value)| command.env(name, value));
        let child = pair.slave.spawn_command(command).unwrap();
        let ((sender, output), mut reader) = (channel(), pair.master.try_clone_reader().unwrap());
        std::thread::spawn(move || {
            let mut bytes = [0; 1 << 16];
            while reader.read(&mut bytes).is_ok_and(|count| count > 0 && sender.send(bytes[..count].to_vec()).is_ok()) {
            }
        });
        let keyboard = pair.master.take_writer().unwrap();
        let mut explorer =
            Self { child, emulator: vt100::Parser::new(24, 80, 0), terminal: pair.master, keyboard, output };
        explorer.wait_for(" Explore");
        explorer
    }

    pub fn resize(&mut self, cols: u16, rows: u16) {
        self.emulator.screen_mut().set_size(rows, cols);
        self.terminal.resize(PtySize { rows, cols, ..PtySize::default() }).unwrap();
    }

    pub fn send(&mut self, keys: &str) {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
    }

    pub fn paste(&mut self, text: &str) {
        self.send(&format!("\x1b[200~{}\x1b[201~", text.replace('\n', "\r")));
    }

    /// Takes in the next output, and says whether there was any in time.
    pub fn read(&mut self, timeout: Duration) -> bool {
        self.output.recv_timeout(timeout).map(|bytes| self.emulator.process(&bytes)).is_ok()
    }

    #[track_caller]
    pub fn wait_until(&mut self, holds: impl Fn(&vt100::Screen) -> bool) {
        let start = Instant::now();
        while !holds(self.emulator.screen()) {
            let is_alive = start.elapsed() < PATIENCE && self.read(PATIENCE);
            assert!(is_alive, "the screen stayed as:\n{}", self.emulator.screen().contents());
        }
    }

    #[track_caller]
    pub fn wait_for(&mut self, text: &str) {
        self.wait_until(|screen| screen.contents().contains(text));
    }
}

impl Drop for Explorer {
    fn drop(&mut self) {
        if self.child.try_wait().is_ok_and(|status| status.is_none()) {
            _ = self.child.kill();
            _ = self.child.wait();
        }
    }
}

/// A simplex in dimension 18 with large normals. Its hull is immediate, and its count outlasts any test.
pub fn long_count() -> String {
    let terms: Vec<String> = (1..=18u64).map(|k| format!("{}x{k}", 100_003 + k.pow(5) * 7_919 % 899_981)).collect();
    (1..=18).map(|k| format!("x{k} >= 0\n")).chain([format!("{} <= 123456789123456789\n", terms.join(" + "))]).collect()
}

/// What the status line shows while cones are being summed.
pub const SUMMING: &str = " cones  ";

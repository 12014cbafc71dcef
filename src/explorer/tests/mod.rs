//! Tests that drive the whole explorer with no terminal: a text, keys, and then the screen.

mod behaviour;
mod commands;
mod dragging;
mod files;
mod formulas;
mod limits;
mod manual;
mod random;
mod regions;
mod screens;
mod tables;
mod tour;

use std::path::Path;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use proptest::test_runner::{Config, RngSeed};
use ratatui::Terminal;
use ratatui::backend::TestBackend;
use ratatui::layout::Rect;
use tempfile::TempDir;

use super::app::{App, ClickTarget, Effect, Pane};
use super::keys::{GROUPS, Keystroke};
use super::widgets::theme;
use super::{Launch, Surroundings, panes};
use crate::api::Method;
use crate::input::SAMPLES;
use crate::limits::LISTED;

/// The same cases on every run, and no files left behind.
pub(super) fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

fn sample(name: &str) -> &'static str {
    SAMPLES.iter().find(|sample| sample.name == name).unwrap().text
}

fn launch(text: &str) -> Launch {
    let (path, from, z, t, weight, moment) = Default::default();
    let (method, limit) = (Method::Auto, LISTED);
    Launch {
        path,
        text: text.into(),
        from,
        set: vec![],
        z,
        t,
        weight,
        moment,
        interior: false,
        ascii: false,
        method,
        limit,
    }
}

fn event(key: Keystroke) -> Event {
    Event::Key(match key {
        Keystroke::Letter(c) => KeyCode::Char(c).into(),
        Keystroke::Ctrl(c) => KeyEvent::new(KeyCode::Char(c), KeyModifiers::CONTROL),
        Keystroke::Special(code) => code.into(),
        Keystroke::Unbound => KeyCode::Null.into(),
    })
}

fn bound_keys() -> impl Iterator<Item = Keystroke> {
    GROUPS
        .iter()
        .flat_map(|group| group.bindings)
        .flat_map(|binding| binding.entries)
        .map(|entry| entry.key)
        .filter(|&key| key != Keystroke::Unbound)
}

struct Rig {
    app: App,
    terminal: Terminal<TestBackend>,
    news: Receiver<()>,
    /// Holds the user's files and, under `drafts`, the recovery files.
    folder: Arc<TempDir>,
}

impl Rig {
    fn new(text: &str, width: u16, height: u16) -> Self {
        Self::start(launch(text), Arc::new(TempDir::new().unwrap()), width, height)
    }

    fn start(launch: Launch, folder: Arc<TempDir>, width: u16, height: u16) -> Self {
        Self::watching(launch, folder, (width, height), false)
    }

    fn watching(launch: Launch, folder: Arc<TempDir>, (width, height): (u16, u16), watches: bool) -> Self {
        let (sender, news) = channel();
        let (drafts, wake) = (Some(folder.path().join("drafts")), Arc::new(move || _ = sender.send(())));
        let app = App::new(
            launch,
            Surroundings { colour: true, is_in_tmux: false, watches, drafts, folder: folder.path().into(), wake },
        );
        let mut rig = Self { app, terminal: Terminal::new(TestBackend::new(width, height)).unwrap(), news, folder };
        rig.settle();
        rig
    }

    fn path(&self) -> &Path {
        self.folder.path()
    }

    fn draw(&mut self) {
        self.terminal.draw(|frame| panes::draw(frame, &mut self.app)).unwrap();
    }

    /// Draws until two frames in a row have asked for no more work.
    fn settle(&mut self) {
        let mut quiet = 0;
        while quiet < 2 {
            let was_busy = self.app.results.is_busy();
            while self.app.results.is_busy() {
                self.news.recv_timeout(Duration::from_secs(600)).expect("a job never reported");
                self.app.refresh();
            }
            self.draw();
            self.app.refresh();
            quiet = if was_busy || self.app.results.is_busy() { 0 } else { quiet + 1 };
        }
    }

    fn send(&mut self, event: Event) -> Option<Effect> {
        let effect = self.app.handle(event);
        self.settle();
        effect
    }

    /// Presses keys, named as the help names them, with spaces between. Gives the last one's effect.
    fn press(&mut self, names: &str) -> Option<Effect> {
        let key = |name: &str| match (bound_keys().find(|key| key.label() == name), name) {
            (Some(key), _) => key,
            (None, "Backspace") => Keystroke::Special(KeyCode::Backspace),
            (None, _) => Keystroke::Letter(name.parse().unwrap()),
        };
        names.split(' ').fold(None, |_, name| self.send(event(key(name))))
    }

    fn type_text(&mut self, text: &str) {
        text.chars().for_each(|c| _ = self.app.handle(event(Keystroke::Letter(c))));
        self.settle();
    }

    /// Answers the prompt that a key opens.
    fn enter(&mut self, key: &str, text: &str) {
        self.press(key);
        self.press("Backspace");
        self.type_text(text);
        self.press("Enter");
    }

    fn paste(&mut self, text: &str) {
        self.send(Event::Paste(text.into()));
    }

    fn point(&mut self, kind: MouseEventKind, column: u16, row: u16) {
        self.send(Event::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE }));
    }

    fn click(&mut self, column: u16, row: u16) {
        self.point(MouseEventKind::Down(MouseButton::Left), column, row);
        self.point(MouseEventKind::Up(MouseButton::Left), column, row);
    }

    /// The focused pane, in the format of the given letter.
    fn copy(&mut self, format: char) -> String {
        self.press(&format!("y {format}"));
        self.app.clipboard.take().unwrap_or_else(|| panic!("{}", self.screen()))
    }

    /// Runs a line in the palette.
    fn command(&mut self, line: &str) -> Option<Effect> {
        self.press(":");
        self.type_text(line);
        self.press("Enter")
    }

    fn text(&self) -> &str {
        self.app.editor.text()
    }

    fn place(&self, target: &ClickTarget) -> Option<Rect> {
        self.app.viewport.targets.iter().find(|(_, own)| own == target).map(|&(area, _)| area)
    }

    fn text_in(&self, area: Rect) -> String {
        let buffer = self.terminal.backend().buffer();
        let line = |row: Rect| row.positions().map(|at| buffer[at].symbol()).collect::<String>().trim_end().to_owned();
        area.rows().map(line).collect::<Vec<_>>().join("\n")
    }

    fn pane(&self, pane: Pane) -> String {
        self.place(&ClickTarget::Pane(pane)).map(|area| self.text_in(area)).unwrap_or_default()
    }

    fn screen(&self) -> String {
        self.text_in(self.terminal.backend().buffer().area)
    }

    fn json(&mut self) -> serde_json::Value {
        serde_json::from_str(&self.copy('j')).unwrap()
    }

    /// The runs of cells in a pane that are lit.
    fn lit(&self, pane: Pane) -> Vec<String> {
        let (buffer, area) =
            (self.terminal.backend().buffer(), self.place(&ClickTarget::Pane(pane)).unwrap_or_default());
        let symbol = |at: ratatui::layout::Position| {
            if Some(buffer[at].bg) == theme::LIT.bg { buffer[at].symbol() } else { "\n" }
        };
        let text: String = area.positions().map(symbol).collect();
        text.lines().map(str::trim).filter(|run| !run.is_empty()).map(String::from).collect()
    }

    /// Runs of spaces count as one.
    #[track_caller]
    fn shows(&self, text: &str) {
        let screen = self.screen();
        let squeezed = screen.split(' ').filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ");
        assert!(squeezed.contains(text), "`{text}` is not on the screen:\n{screen}");
    }
}

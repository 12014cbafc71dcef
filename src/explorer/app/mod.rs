//! The explorer's state, and how events change it. Nothing here touches the terminal.

mod actions;
mod choices;
mod dialog;
mod export;
mod files;
mod intent;
mod mouse;
mod picker;
mod results;
mod screen;

use std::path::{Path, PathBuf};

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};

use super::editor::{Editor, with_line_feeds};
use super::keys::{self, Mode};
pub(super) use super::keys::{Field, View};
use super::queries::totals::WeightSource;
use super::recovery::{self, Claim, Draft, Mirror};
use super::worker::{Crew, Shared};
use super::{Launch, Surroundings};
use crate::api::Format;
pub(super) use choices::{Choices, PlotMode};
pub(super) use dialog::{Confirmation, Dialog, HelpPage, Prompt};
use intent::{Intent, Opening};
pub(super) use picker::Picker;
pub(super) use results::Results;
pub(super) use screen::{Pane, Scroll, Sight, Target};

/// What only the event loop can do.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Effect {
    Quit,
    Suspend,
    Copy(String),
}

/// A line for the user, shown until the next key.
pub(super) struct Notice {
    pub text: String,
    pub is_warning: bool,
}

pub(super) struct App {
    pub editor: Editor,
    pub path: Option<PathBuf>,
    from: Option<Format>,
    /// The text as it was opened or last saved. A pasted or recovered one has never been.
    saved: Option<Shared<String>>,
    mirror: Mirror,
    /// A draft from an earlier run, while the user is asked about it.
    found: Option<(Draft, Claim)>,
    folder: PathBuf,

    pub choices: Choices,
    pub results: Results,

    pub view: View,
    pub focus: Pane,
    pub editing: bool,
    pub full_screen: bool,
    pub dialog: Option<Dialog>,
    pub notice: Option<Notice>,
    pub sight: Sight,
    pub ascii: bool,
    pub colour: bool,
}

impl App {
    pub fn new(launch: Launch, Surroundings { colour, drafts, folder, wake }: Surroundings) -> Self {
        let (text, path) = (Shared::new(launch.text), launch.path.filter(|path| path != Path::new("-")));
        let order = launch.moment.unwrap_or(0);
        let weight = launch.weight.filter(|_| order == 0).map(WeightSource::Typed);
        let mut app = Self {
            editor: Editor::new(text.clone()),
            from: launch.from,
            saved: Some(text),
            found: drafts.as_deref().and_then(|drafts| recovery::abandoned(drafts, path.as_deref())),
            path,
            results: Results::new(Crew { method: launch.method, limit: launch.limit, wake: wake.clone() }),
            mirror: Mirror::new(drafts, move || wake()),
            folder,
            choices: Choices {
                z: launch.z,
                t: launch.t,
                weight,
                order,
                interior: launch.interior,
                ..Choices::default()
            },
            view: View::Explore,
            focus: View::Explore.first_focus(),
            editing: false,
            full_screen: false,
            dialog: None,
            notice: None,
            sight: Sight::default(),
            ascii: launch.ascii,
            colour,
        };
        app.offer_recovery();
        app.refresh();
        app
    }

    pub fn mode(&self) -> Mode {
        match (&self.dialog, self.editing) {
            (Some(_), _) => Mode::Dialog,
            (None, true) => Mode::Editing,
            (None, false) => Mode::Browsing,
        }
    }

    pub fn handle(&mut self, event: Event) -> Option<Effect> {
        let effect = match event {
            Event::Key(key) if key.kind != KeyEventKind::Release => self.key(key),
            Event::Paste(text) => self.paste(&text),
            Event::Mouse(mouse) => self.mouse(mouse),
            _ => None,
        };
        // The last edits are dropped only by a quit that the user has confirmed.
        if effect == Some(Effect::Quit) {
            self.saved = Some(self.editor.text().clone());
        }
        self.refresh();
        effect
    }

    fn key(&mut self, key: KeyEvent) -> Option<Effect> {
        // A terminal sends Alt with a letter as Esc and the letter, so a quick Esc arrives like this.
        // The editor keeps Alt-B, Alt-F and Alt-D for words.
        if key.modifiers.difference(KeyModifiers::SHIFT) == KeyModifiers::ALT
            && matches!(key.code, KeyCode::Char(c) if !"bfd".contains(c))
        {
            return self.key(KeyCode::Esc.into()).or_else(|| self.key(key.code.into()));
        }
        self.notice = None;
        match (self.mode(), keys::action(self.mode(), key)) {
            (Mode::Dialog, action) => return self.dialog_key(key, action),
            (_, Some(action)) => return self.act(action),
            (Mode::Editing, None) => self.editor.key(key, self.sight.scroll(Pane::Polytope).page),
            (Mode::Browsing, None) => {}
        }
        None
    }

    fn paste(&mut self, text: &str) -> Option<Effect> {
        self.notice = None;
        match self.mode() {
            Mode::Dialog => self.dialog_paste(text),
            Mode::Editing => self.editor.insert(text),
            Mode::Browsing if text.trim().is_empty() => {}
            Mode::Browsing => {
                return self.leave(Intent::Open(Opening { path: None, text: with_line_feeds(text), is_saved: false }));
            }
        }
        None
    }

    /// Takes in finished work, and asks for whatever the screen now needs.
    pub fn refresh(&mut self) {
        let draft = Draft { path: self.path.clone(), from: self.from, text: self.editor.text().clone() };
        self.mirror.keep(self.is_modified().then(|| draft.clone()));
        if let Some(cause) = self.mirror.failure() {
            self.warn(format!("Unsaved edits would not survive a crash: the recovery file cannot be written: {cause}"));
        }
        if let Some(warning) = self.results.read(draft, &mut self.choices) {
            self.warn(warning);
        }
        self.results.ask(&self.choices, self.view, &self.sight);
    }

    pub fn is_modified(&self) -> bool {
        let text = self.editor.text();
        self.saved.as_ref().is_none_or(|saved| saved != text && **saved != **text)
    }

    fn tell(&mut self, text: impl Into<String>) {
        self.notice = Some(Notice { text: text.into(), is_warning: false });
    }

    fn warn(&mut self, text: impl Into<String>) {
        self.notice = Some(Notice { text: text.into(), is_warning: true });
    }
}

//! The explorer's state, and how events change it. Nothing here touches the terminal.

mod actions;
mod answer;
mod asking;
mod choices;
mod clippings;
mod commands;
mod dialog;
mod drag;
mod expanding;
mod export;
mod family;
mod fields;
mod files;
mod following;
mod formulas;
mod intent;
mod keeping;
mod listing;
mod menu;
mod model;
mod mouse;
mod moving;
mod palette;
mod picker;
mod plane;
mod playing;
mod results;
mod touring;
mod viewport;
mod views;

use std::path::{Path, PathBuf};

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};

use super::draft::EditedText;
use super::editor::{Editor, with_line_feeds};
use super::keys::{self, Mode, View};
use super::queries::export::Export;
use super::queries::totals::WeightSource;
use super::recovery::{self, Mirror, RecoveryLock};
use super::watch::Watch;
use super::worker::{ById, Settings};
use super::{Launch, Surroundings};
use crate::api::Format;
use crate::error::ErrorKind;
use crate::exact::Gaussian;
pub(super) use choices::{Choices, PlotMode};
pub(super) use dialog::{Confirmation, Dialog, HelpPage, Prompt};
use drag::Grab;
pub(super) use family::NO_PARAMETERS;
use intent::{Destination, Intent, Opening};
pub(super) use menu::Menu;
pub(super) use palette::Palette;
pub(super) use picker::Picker;
use plane::Press;
pub(super) use results::Results;
pub(super) use viewport::{ClickTarget, PaneSizes, Scroll, Viewport};
pub(super) use views::Pane;

/// What only the event loop can do.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Effect {
    Quit,
    Suspend,
    /// Lend the terminal to the user's own editor.
    Edit,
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
    saved: Option<ById<String>>,
    mirror: Mirror,
    /// A draft from an earlier run, while the user is asked about it.
    found: Option<(EditedText, RecoveryLock)>,
    folder: PathBuf,
    watches: bool,
    /// The file that is followed, with its watch if the system gave one.
    watch: Option<(PathBuf, Option<Watch>)>,
    /// Whether the file has a text that the user has not yet been offered.
    is_disk_ahead: bool,
    /// Whether the text has just been opened, and neither read nor touched.
    is_fresh: bool,
    /// A whole pane, while a worker makes it.
    delivery: Option<(ById<Export>, Destination)>,
    /// A text that is ready for the terminal's clipboard.
    pub clipboard: Option<String>,
    is_in_tmux: bool,

    pub choices: Choices,
    pub results: Results,

    pub view: View,
    pub focus: Pane,
    pub editing: bool,
    pub grab: Option<Grab>,
    press: Option<Press>,
    /// The step of the tour, counted from 0.
    pub tour: Option<usize>,
    pub full_screen: bool,
    pub dialog: Option<Dialog>,
    pub notice: Option<Notice>,
    pub viewport: Viewport,
    pub ascii: bool,
    pub colour: bool,
    pub decimals: bool,
}

impl App {
    pub fn new(
        launch: Launch,
        Surroundings { colour, is_in_tmux, watches, drafts, folder, wake }: Surroundings,
    ) -> Self {
        let (text, path) = (ById::new(launch.text), launch.path.filter(|path| path != Path::new("-")));
        let order = launch.moment.unwrap_or(0);
        let weight = launch.weight.filter(|_| order == 0).map(WeightSource::Typed);
        let mut app = Self {
            editor: Editor::new(text.clone()),
            from: launch.from,
            saved: Some(text),
            found: drafts.as_deref().and_then(|drafts| recovery::abandoned(drafts, path.as_deref())),
            path,
            results: Results::new(Settings { method: launch.method, limit: launch.limit, wake: wake.clone() }),
            mirror: Mirror::new(drafts, move || wake()),
            folder,
            watches,
            watch: None,
            is_disk_ahead: false,
            is_fresh: true,
            delivery: None,
            clipboard: None,
            is_in_tmux,
            choices: Choices {
                set: launch.set,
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
            grab: None,
            press: None,
            tour: None,
            full_screen: false,
            dialog: None,
            notice: None,
            viewport: Viewport::default(),
            ascii: launch.ascii,
            colour,
            decimals: false,
        };
        app.offer_recovery();
        app.refresh();
        app
    }

    pub fn mode(&self) -> Mode {
        match (&self.dialog, self.editing) {
            (Some(_), _) => Mode::Dialog,
            (None, true) => Mode::Editing,
            _ if self.grab.is_some() => Mode::Dragging,
            _ if self.view.is_sortable() && !matches!(self.focus, Pane::Cases | Pane::Chambers) => Mode::Listing,
            _ => Mode::Browsing,
        }
    }

    pub fn handle(&mut self, event: Event) -> Option<Effect> {
        self.is_fresh &= !matches!(event, Event::Key(key) if key.kind != KeyEventKind::Release);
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
        (self.notice, self.press) = (None, None);
        match (self.mode(), keys::action(self.mode(), key)) {
            (Mode::Dialog, action) => return self.dialog_key(key, action),
            (_, Some(action)) => return self.act(action),
            (Mode::Editing, None) => self.editor.key(key, self.viewport.scroll(Pane::Polytope).page),
            (_, None) => {}
        }
        None
    }

    fn paste(&mut self, text: &str) -> Option<Effect> {
        (self.notice, self.press) = (None, None);
        self.release(true);
        match self.mode() {
            Mode::Dialog => self.dialog_paste(text),
            Mode::Editing => self.editor.insert(text),
            _ if text.trim().is_empty() => {}
            _ => {
                return self.leave(Intent::Open(Opening { path: None, text: with_line_feeds(text), is_saved: false }));
            }
        }
        None
    }

    fn draft(&self) -> EditedText {
        EditedText {
            path: self.path.clone(),
            from: self.from,
            text: self.editor.text().clone(),
            set: self.choices.set.clone(),
        }
    }

    /// Takes in finished work, and asks for whatever the screen now needs.
    pub fn refresh(&mut self) {
        self.follow_file();
        let draft = self.draft();
        self.mirror.keep(self.is_modified().then(|| draft.clone()));
        if let Some(cause) = self.mirror.failure() {
            self.warn(format!("Unsaved edits would not survive a crash: the recovery file cannot be written: {cause}"));
        }
        if let Some(warning) = self.results.read(draft.clone(), &mut self.choices) {
            self.warn(warning);
        }
        // Following the text may have dropped the value of a parameter.
        if draft.set != self.choices.set {
            return self.refresh();
        }
        let family = self.family();
        self.results.ask(&mut self.choices, self.view, &self.viewport, family);
        self.ask_formulas();
        // With no values there is no polytope to explore, but there is a formula.
        if self.is_fresh && self.results.lacking().is_some() && !self.symbols().is_empty() {
            self.is_fresh = false;
            self.show(View::Formula);
        }
        self.is_fresh &= self.results.model.is_none();
        if self.focus.is_of_family() && !self.has_pane(self.focus) {
            self.step_focus(1);
        }
        self.deliver();
    }

    /// The z of the answer: that of the moment if one is summed, and else that of the vertex panes.
    pub fn z(&self) -> Option<&[Gaussian]> {
        let generic = self.results.direction.current().filter(|_| self.choices.order == 0);
        generic.map(|chosen_z| chosen_z.generic.entries()).or_else(|| self.results.z_of_moment(&self.choices))
    }

    /// Whether the text's description was written for another polytope. That of a family holds for every member.
    pub fn is_description_outdated(&self) -> bool {
        self.results.model.as_ref().zip(self.results.described.as_ref()).is_some_and(|(model, described)| {
            let is_another_member = model.document.parameters() != described.parameters() && !self.is_modified();
            !is_another_member && model.document != *described && !model.document.has_rows_of(described)
        })
    }

    /// The description, unless edits may have made it false.
    pub fn description(&self) -> Option<&str> {
        self.results.model.as_ref()?.document.description().filter(|_| !self.is_description_outdated())
    }

    /// Whether the interior is asked of a union, which has none.
    pub fn is_interior_refused(&self) -> bool {
        self.choices.interior && self.results.hull.error().is_some_and(|error| error.kind() == ErrorKind::Input)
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

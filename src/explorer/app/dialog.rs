//! Dialogs: a line to type, a question to answer, the picker, the palette and the help.

use crossterm::event::{KeyCode, KeyEvent};

use super::intent::{Consequence, Intent};
use super::palette::Palette;
use super::picker::{Picker, resolve};
use super::viewport::Stride;
use super::views::Pane;
use super::{App, Effect};
use crate::explorer::advice::worded;
use crate::explorer::editor::Editor;
use crate::explorer::keys::{self, Action, InputField, Keystroke, Mode};
use crate::explorer::worker::ById;
use crate::input::printable;

pub(in crate::explorer) struct Prompt {
    pub field: InputField,
    pub input: Editor,
    pub error: Option<String>,
    /// What a save was asked for in order to do.
    pub(super) then: Option<Intent>,
}

pub(in crate::explorer) struct Confirmation {
    pub title: &'static str,
    pub text: String,
    pub options: Vec<(char, &'static str, Consequence)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::explorer) enum HelpPage {
    Keys,
    Mathematics,
}

pub(in crate::explorer) enum Dialog {
    Prompt(Prompt),
    Confirmation(Confirmation),
    Picker(Picker),
    Palette(Palette),
    Help(HelpPage),
}

impl Prompt {
    /// The old value is selected, so that typing replaces it.
    pub(super) fn new(field: InputField, text: String, then: Option<Intent>) -> Self {
        let mut input = Editor::new(ById::new(text));
        input.select_all();
        Self { field, input, error: None, then }
    }
}

/// Types into a field of one line. Chords such as Ctrl-M would put a line break in it.
fn type_into(input: &mut Editor, key: KeyEvent) {
    input.key(key, 1);
    if input.lines().len() > 1 {
        input.undo();
    }
}

impl App {
    pub(super) fn raise(&mut self, dialog: Dialog) {
        self.viewport.rewind(Pane::Dialog);
        self.dialog = Some(dialog);
    }

    pub(super) fn dialog_key(&mut self, key: KeyEvent, action: Option<Action>) -> Option<Effect> {
        if let Some(action) = action {
            return self.dialog_action(action);
        }
        match (self.dialog.as_mut()?, Keystroke::of(key)) {
            (Dialog::Prompt(prompt), _) => {
                type_into(&mut prompt.input, key);
                prompt.error = None;
            }
            (Dialog::Picker(picker), _) => picker.edit(|input| type_into(input, key)),
            (Dialog::Palette(palette), _) => palette.edit(|input| type_into(input, key)),
            (Dialog::Confirmation(_), Some(Keystroke::Letter(letter))) => {
                return self.choose(letter.to_ascii_lowercase());
            }
            (Dialog::Help(_), Some(Keystroke::Special(KeyCode::Left | KeyCode::Right))) => {
                return self.dialog_action(Action::Focus(1));
            }
            // The help has no text to type, so the usual keys for scrolling and leaving work in it.
            (Dialog::Help(_), _) => {
                return match keys::action(Mode::Browsing, key)? {
                    Action::Help | Action::Quit => self.dialog_action(Action::Back),
                    action => self.dialog_action(action),
                };
            }
            (Dialog::Confirmation(_), _) => {}
        }
        None
    }

    pub(super) fn dialog_action(&mut self, action: Action) -> Option<Effect> {
        let page = self.viewport.scroll(Pane::Dialog).page;
        match (self.dialog.as_mut()?, action, Stride::of(action)) {
            (Dialog::Help(_), Action::Accept, _) | (_, Action::Back, _) => (self.dialog, self.found) = (None, None),
            (Dialog::Prompt(_), Action::Accept, _) => return self.apply_prompt(),
            (Dialog::Picker(picker), Action::Accept, _) => {
                let opening = picker.accept()?;
                self.dialog = None;
                return self.leave(Intent::Open(opening));
            }
            (Dialog::Picker(picker), Action::Focus(_), _) => picker.complete(),
            (Dialog::Palette(_), Action::Accept, _) => return self.accept_palette(),
            (Dialog::Palette(palette), Action::Focus(_), _) => palette.complete(),
            (Dialog::Picker(Picker { menu, .. }) | Dialog::Palette(Palette { menu, .. }), _, Some(stride)) => {
                menu.selected = stride.moved(menu.selected, page, menu.sheet.rows.len());
            }
            (&mut Dialog::Help(page), Action::Focus(_), _) => {
                self.raise(Dialog::Help(if page == HelpPage::Keys { HelpPage::Mathematics } else { HelpPage::Keys }));
            }
            (Dialog::Help(_), _, Some(stride)) => self.scroll(Pane::Dialog, stride),
            _ => {}
        }
        None
    }

    pub(super) fn dialog_paste(&mut self, text: &str) {
        let line = printable(text.trim());
        match &mut self.dialog {
            Some(Dialog::Prompt(prompt)) => prompt.input.insert(&line),
            Some(Dialog::Picker(picker)) => picker.edit(|input| input.insert(&line)),
            Some(Dialog::Palette(palette)) => palette.edit(|input| input.insert(&line)),
            _ => {}
        }
    }

    pub(super) fn choose(&mut self, letter: char) -> Option<Effect> {
        let offers =
            |dialog: &mut Dialog| matches!(dialog, Dialog::Confirmation(q) if q.options.iter().any(|o| o.0 == letter));
        let Dialog::Confirmation(question) = self.dialog.take_if(offers)? else { return None };
        let (.., outcome) = question.options.into_iter().find(|option| option.0 == letter)?;
        self.carry_out(outcome)
    }

    fn apply_prompt(&mut self) -> Option<Effect> {
        let Some(Dialog::Prompt(mut prompt)) = self.dialog.take() else { return None };
        let text = prompt.input.text().trim().to_owned();
        if prompt.field == InputField::FileName && !text.is_empty() {
            return self.save_as(resolve(&self.folder, &text), prompt.then);
        }
        self.apply(prompt.field, &text).unwrap_or_else(|error| {
            prompt.error = Some(worded(&error));
            self.dialog = Some(Dialog::Prompt(prompt));
            None
        })
    }
}

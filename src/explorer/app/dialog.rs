//! Dialogs: a line to type, a question to answer, the picker and the help.

use crossterm::event::{KeyCode, KeyEvent};
use num_traits::{Signed, ToPrimitive};

use super::choices::NEGATIVE_T;
use super::intent::{Intent, Outcome};
use super::screen::Stride;
use super::{App, Effect, Pane, Picker};
use crate::error::{Error, Result};
use crate::exact::rational::gaussian_text;
use crate::explorer::editor::Editor;
use crate::explorer::keys::Field;
use crate::explorer::keys::{self, Action, Key, Mode};
use crate::explorer::queries::totals::WeightSource;
use crate::explorer::worker::Shared;
use crate::report::Notation;
use crate::{api, limits};

impl Field {
    /// The title of its prompt, and what to type.
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Dilation => ("Dilation t", "A rational number from 0 up, such as 7, 5/2 or 10^30."),
            Self::Direction => (
                "Direction z",
                "One entry per coordinate, such as 1, -1/2 or 1+i, 2. Leave it empty to have one chosen.",
            ),
            Self::Order => ("Moment order m", "Sums ⟨p,z⟩ᵐ over the lattice points. 0 counts them."),
            Self::Weight => (
                "Weight",
                "A polynomial to sum over the lattice points, such as x1^2 + 1. Leave it empty to count them.",
            ),
            Self::FileName => ("Save as", "The text is written as it stands."),
        }
    }
}

pub(in crate::explorer) struct Prompt {
    pub field: Field,
    pub input: Editor,
    pub error: Option<String>,
    /// What a save was asked for in order to do.
    pub(super) then: Option<Intent>,
}

pub(in crate::explorer) struct Confirmation {
    pub title: &'static str,
    pub text: String,
    pub options: Vec<(char, &'static str, Outcome)>,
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
    Help(HelpPage),
}

impl Prompt {
    /// The old value is selected, so that typing replaces it.
    pub(super) fn new(field: Field, text: String, then: Option<Intent>) -> Self {
        let mut input = Editor::new(Shared::new(text));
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
        self.sight.rewind(Pane::Dialog);
        self.dialog = Some(dialog);
    }

    pub(super) fn prompt(&mut self, field: Field) {
        let text = match (field, &self.choices.weight) {
            (Field::Dilation, ..) => self.choices.t().to_string(),
            (Field::Order, ..) => self.choices.order.to_string(),
            // This is the user's own z if that works, and else the one on offer.
            (Field::Direction, ..) => {
                let z = self
                    .results
                    .direction
                    .current()
                    .map(|chosen_z| chosen_z.generic.entries())
                    .or(self.choices.z.as_deref());
                z.unwrap_or_default().iter().map(gaussian_text).collect::<Vec<_>>().join(", ")
            }
            (Field::Weight, Some(WeightSource::Typed(text))) => text.clone(),
            (Field::Weight, Some(WeightSource::InFile(weight))) => {
                weight.summand_text(Notation::Sage).unwrap_or_default()
            }
            _ => String::new(),
        };
        self.raise(Dialog::Prompt(Prompt::new(field, api::printable(&text), None)));
    }

    pub(super) fn dialog_key(&mut self, key: KeyEvent, action: Option<Action>) -> Option<Effect> {
        if let Some(action) = action {
            return self.dialog_action(action);
        }
        match (self.dialog.as_mut()?, Key::of(key)) {
            (Dialog::Prompt(prompt), _) => {
                type_into(&mut prompt.input, key);
                prompt.error = None;
            }
            (Dialog::Picker(picker), _) => picker.edit(|input| type_into(input, key)),
            (Dialog::Confirmation(_), Some(Key::Letter(letter))) => return self.choose(letter.to_ascii_lowercase()),
            (Dialog::Help(_), Some(Key::Special(KeyCode::Left | KeyCode::Right))) => {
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
        let page = self.sight.scroll(Pane::Dialog).page;
        match (self.dialog.as_mut()?, action, Stride::of(action)) {
            (Dialog::Help(_), Action::Accept, _) | (_, Action::Back, _) => (self.dialog, self.found) = (None, None),
            (Dialog::Prompt(_), Action::Accept, _) => return self.apply_prompt(),
            (Dialog::Picker(picker), Action::Accept, _) => {
                let opening = picker.accept()?;
                self.dialog = None;
                return self.leave(Intent::Open(opening));
            }
            (Dialog::Picker(picker), Action::Focus(_), _) => picker.complete(),
            (Dialog::Picker(picker), _, Some(stride)) => {
                picker.selected = stride.moved(picker.selected, page, picker.sheet.rows.len());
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
        let line = api::printable(text.trim());
        match &mut self.dialog {
            Some(Dialog::Prompt(prompt)) => prompt.input.insert(&line),
            Some(Dialog::Picker(picker)) => picker.edit(|input| input.insert(&line)),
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
        if prompt.field == Field::FileName && !text.is_empty() {
            return self.save_as(super::picker::resolve(&self.folder, &text), prompt.then);
        }
        if let Err(error) = self.apply(prompt.field, text) {
            prompt.error = Some(error.explained(ToString::to_string));
            self.dialog = Some(Dialog::Prompt(prompt));
        }
        None
    }

    fn apply(&mut self, field: Field, text: String) -> Result<()> {
        match field {
            Field::Dilation => match api::parse_rational(&text)? {
                t if t.is_negative() => return Err(Error::input(NEGATIVE_T)),
                t => self.set_t(t),
            },
            Field::Direction if text.is_empty() => self.choices.z = None,
            Field::Direction => {
                let z = api::parse_vector(&text)?;
                if let Some(model) = self.results.model.as_ref().filter(|_| self.results.is_up_to_date()) {
                    model.document.check_z(&z)?;
                }
                self.choices.z = Some(z);
            }
            Field::Order => {
                let order = api::parse_integer(&text)?.to_usize().filter(|&order| order <= limits::DEGREE);
                let range = || Error::input(format!("the order is a whole number from 0 to {}", limits::DEGREE));
                (self.choices.order, self.choices.weight) = (order.ok_or_else(range)?, None);
            }
            // A worker expands it, which can take a while.
            Field::Weight => {
                (self.choices.order, self.choices.weight) =
                    (0, (!text.is_empty()).then_some(WeightSource::Typed(text)));
            }
            Field::FileName => return Err(Error::input("type a name for the file")),
        }
        Ok(())
    }
}

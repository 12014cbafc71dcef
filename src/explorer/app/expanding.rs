//! Writing out a text's loops and named families, so that its rows or points stand in it.

use super::App;
use super::drag::NOT_READ;
use super::intent::Destination;
use crate::error::{Error, Result};
use crate::explorer::advice::worded;
use crate::explorer::editor;
use crate::explorer::keys::{self, Action};
use crate::explorer::queries::export::Export;
use crate::explorer::worker::ById;

impl App {
    /// Refuses a text in which no number belongs to one row alone.
    pub(super) fn check_written_out(&self) -> Result<()> {
        if self.results.model.as_ref().is_some_and(|model| model.document.is_generated()) {
            return Err(Error::input(format!(
                "this text computes its rows; {} writes them out",
                keys::command(Action::Expand)
            )));
        }
        Ok(())
    }

    pub(super) fn expand(&mut self) {
        match self.results.current_model().map(|model| model.document.clone()) {
            None => self.warn(format!("Nothing was changed: {NOT_READ}.")),
            Some(document) if !document.is_generated() => self.tell("This text has no loops or families to write out."),
            Some(document) => {
                let destination = Destination::Editor(self.editor.text().clone());
                self.delivery = Some((ById::new(Export::of_document(document)), destination));
            }
        }
    }

    pub(super) fn take_expansion(&mut self, before: &ById<String>, text: &str) {
        if let Err(error) = editor::check_length(text) {
            return self.warn(format!("Nothing was changed: written out, {}.", worded(&error)));
        }
        if before != self.editor.text() {
            return self.warn("Nothing was written out: the text has changed meanwhile.");
        }
        self.editor.replace(ById::new(text.into()));
        (self.choices.set, self.from) = (Vec::new(), None);
        self.tell(format!("The text is written out; {} brings back the short one.", keys::name(Action::Undo)));
        self.refresh();
    }
}

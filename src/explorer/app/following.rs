//! Texts that come from outside: the file as another program has changed it, and the user's own editor.

use std::io;

use super::App;
use super::files::shown;
use super::intent::Consequence;
use crate::explorer::editor::check_length;
use crate::explorer::keys::{self, Action};
use crate::explorer::watch::Watch;
use crate::explorer::worker::ById;
use crate::input;

impl App {
    /// Keeps the watch on the open file, and says whether that has changed.
    fn has_file_changed(&mut self) -> bool {
        let path = self.path.clone().filter(|_| self.watches);
        if self.watch.as_ref().map(|(watched, _)| watched) != path.as_ref() {
            let watch = path.as_deref().map(|path| Watch::new(path, self.results.settings.wake.clone()));
            if let Some(Err(cause)) = &watch {
                self.warn(format!(
                    "Changes to the file will not be noticed: {cause}. {} reads it again.",
                    keys::command(Action::Reload)
                ));
            }
            self.watch = path.zip(watch.map(Result::ok));
        }
        self.watch.as_ref().and_then(|(_, watch)| watch.as_ref()).is_some_and(Watch::take)
    }

    /// Follows the file if nothing is unsaved, and else asks. It never interrupts typing, a dialog or a drag.
    pub(super) fn follow_file(&mut self) {
        let has_changed = self.has_file_changed();
        let Some(path) = self.path.clone() else { return };
        if has_changed {
            // A program that writes in place empties the file first. Reading a pipe could wait for ever.
            let text = path.is_file().then(|| input::load(&path).ok()).flatten().filter(|text| !text.is_empty());
            self.is_disk_ahead = text.is_some_and(|text| self.saved.as_ref().is_none_or(|saved| **saved != text));
        }
        if !self.is_disk_ahead {
            return;
        }
        let news = format!("{} has been changed by another program", shown(&path));
        if self.dialog.is_some() || self.grab.is_some() || (self.editing && self.is_modified()) {
            if has_changed {
                self.warn(format!("{news}."));
            }
        } else if self.is_modified() {
            self.is_disk_ahead = false;
            let options = vec![('r', "reload", Consequence::Reload), ('k', "keep my edits", Consequence::Nothing)];
            self.ask(
                "The file has changed",
                format!("{news}, and you have unsaved edits. After reloading, undo brings them back."),
                options,
            );
        } else {
            self.reload();
        }
    }

    pub(super) fn reload(&mut self) {
        self.is_disk_ahead = false;
        let Some(path) = self.path.clone().filter(|path| path.is_file()) else {
            return self.warn("There is no file to read again.");
        };
        match input::load(&path).and_then(|text| check_length(&text).map(|()| ById::new(text))) {
            Ok(text) => {
                self.editor.replace(text.clone());
                self.saved = Some(text);
                self.tell(format!("Reloaded {}.", shown(&path)));
            }
            Err(error) => self.warn(error.to_string()),
        }
    }

    /// Takes the text that the user's own editor left, as one step of the history.
    pub fn take_edited(&mut self, outcome: io::Result<String>) {
        match outcome {
            Ok(text) if text == **self.editor.text() => self.tell("The text is as it was."),
            Ok(text) => self.editor.replace(ById::new(text)),
            Err(cause) => self.warn(format!("The editor gave no text: {cause}.")),
        }
    }
}

//! A line to type, over a list that it narrows. The picker and the palette are both one.

use crossterm::event::KeyCode;

use crate::explorer::editor::Editor;
use crate::explorer::queries::Sheet;
use crate::explorer::worker::ById;
use crate::input::printable;

pub(in crate::explorer) struct Menu {
    pub input: Editor,
    /// Each entry's name, and what it is.
    pub sheet: Sheet,
    pub selected: usize,
    pub error: Option<String>,
}

impl Menu {
    /// With the cursor after the text.
    pub fn new(text: &str) -> Self {
        let mut input = Editor::new(ById::new(printable(text)));
        input.key(KeyCode::End.into(), 1);
        Self { input, sheet: Sheet::default(), selected: 0, error: None }
    }

    /// Says whether the text has changed.
    pub fn edit(&mut self, change: impl FnOnce(&mut Editor)) -> bool {
        let before = self.input.text().clone();
        change(&mut self.input);
        before != *self.input.text()
    }

    pub fn offer(&mut self, rows: Vec<Vec<String>>, columns: usize) {
        (self.sheet, self.selected, self.error) = (Sheet::of_texts(vec![String::new(); columns], rows), 0, None);
    }
}

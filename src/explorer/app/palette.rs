//! The list of commands, narrowed by what is typed. After a command's name it lists what may follow.

use super::menu::Menu;
use crate::exact::sorting;
use crate::explorer::editor::Editor;
use crate::explorer::keys::{self, InputField};
use crate::input::printable;

/// Something that may follow a command's name. One that ends in a space needs more.
pub(super) struct Argument {
    pub field: InputField,
    pub text: String,
    pub help: String,
}

pub(in crate::explorer) struct Palette {
    /// Each row is a command's line, its help and its key.
    pub menu: Menu,
    arguments: Vec<Argument>,
}

/// How well a name matches, from 0 for exactly.
fn rank(name: &str, help: &str, sought: &str) -> Option<usize> {
    let (name, mut letters) = (name.to_lowercase(), name.chars());
    let is_scattered = sought.chars().all(|wanted| letters.any(|letter| letter == wanted));
    let ways = [
        name == sought,
        name.starts_with(sought),
        name.contains(sought),
        help.to_lowercase().contains(sought),
        is_scattered,
    ];
    ways.iter().position(|&matches| matches)
}

impl Palette {
    pub(super) fn new(text: &str, arguments: Vec<Argument>) -> Self {
        let mut palette = Self { menu: Menu::new(text), arguments };
        palette.list();
        palette
    }

    pub fn edit(&mut self, change: impl FnOnce(&mut Editor)) {
        if self.menu.edit(change) {
            self.list();
        }
    }

    fn typed(&self) -> &str {
        self.menu.input.text().trim_start_matches([' ', ':'])
    }

    /// The command whose name has been typed, what it takes, and what follows it so far.
    pub fn command(&self) -> Option<(&str, InputField, &str)> {
        let (name, rest) = self.typed().split_once(' ')?;
        Some((name, keys::commands().find(|(_, entry)| entry.name == name)?.1.action.argument()?, rest.trim_start()))
    }

    fn rows_of_arguments(&self, name: &str, field: InputField, typed: &str) -> Vec<Vec<String>> {
        let (sought, own) =
            (typed.trim().to_lowercase(), self.arguments.iter().filter(|argument| argument.field == field));
        let mut found: Vec<_> =
            own.filter_map(|own| Some((rank(&own.text, &own.help, &sought).filter(|&rank| rank < 4)?, own))).collect();
        sorting::sort_by_key(&mut found, |(rank, _)| *rank);
        // A file's name or a list is taken as it is typed, even if it is the start of one that is offered.
        let is_open = matches!(field, InputField::Output | InputField::Columns)
            && found.first().is_none_or(|(rank, _)| *rank > 0);
        let literal = (!typed.is_empty() && (is_open || found.is_empty())).then(|| (printable(typed), String::new()));
        let rows = literal.into_iter().chain(found.into_iter().map(|(_, own)| (own.text.clone(), own.help.clone())));
        rows.map(|(text, help)| vec![format!("{name} {text}"), help, String::new()]).collect()
    }

    /// With nothing typed, the commands that no key gives come first.
    fn rows_of_commands(&self) -> Vec<Vec<String>> {
        let (sought, mut rows) = (self.typed().trim().to_lowercase(), Vec::new());
        for (binding, entry) in keys::commands() {
            let (key, field) = (entry.key.label(), entry.action.argument());
            let place = rank(entry.name, binding.help, &sought).map(|rank| (2 * rank, !key.is_empty()));
            rows.extend(place.map(|place| (place, vec![entry.name.into(), binding.help.into(), key])));
            let is_listed =
                |own: &&Argument| Some(own.field) == field && (!sought.is_empty() || own.field == InputField::Opening);
            for own in self.arguments.iter().filter(is_listed) {
                let place =
                    rank(&own.text, &own.help, &sought).filter(|&rank| rank < 4).map(|rank| (2 * rank + 3, true));
                let row = vec![format!("{} {}", entry.name, own.text), own.help.clone(), String::new()];
                rows.extend(place.map(|place| (place, row)));
            }
        }
        sorting::sort_by_key(&mut rows, |(place, _)| *place);
        rows.into_iter().map(|(_, row)| row).collect()
    }

    fn list(&mut self) {
        let rows = self.command().map(|(name, field, typed)| self.rows_of_arguments(name, field, typed));
        self.menu.offer(rows.unwrap_or_else(|| self.rows_of_commands()), 3);
    }

    /// The selected command, or else what is typed.
    pub fn line(&self) -> String {
        self.menu.sheet.rows.get(self.menu.selected).map_or(self.typed(), |row| &row[0]).to_owned()
    }

    /// Types the rest of the selected command, and a space if more may follow.
    pub fn complete(&mut self) {
        let line = self.line();
        let takes_more = keys::commands().any(|(_, entry)| entry.name == line && entry.action.argument().is_some());
        self.menu = Menu::new(&format!("{line}{}", if takes_more { " " } else { "" }));
        self.list();
    }
}

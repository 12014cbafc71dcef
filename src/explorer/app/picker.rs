//! The list of samples and files, narrowed by what is typed. A slash in it leads into a folder.

use std::fs;
use std::path::{Path, PathBuf, is_separator};

use super::intent::Opening;
use crate::api::{self, Document};
use crate::explorer::editor::Editor;
use crate::explorer::queries::Sheet;
use crate::explorer::worker::Shared;
use crossterm::event::KeyCode;

/// A folder is listed while the user types, so a huge one is cut short. A full name always opens.
const MOST_FILES: usize = 1_000;

enum Entry {
    Sample(usize, &'static str),
    File(PathBuf),
    Folder,
}

pub(in crate::explorer) struct Picker {
    pub input: Editor,
    /// Each entry's name, and what it is.
    pub sheet: Sheet,
    pub selected: usize,
    pub error: Option<String>,
    /// Each with the text that would name it in full.
    entries: Vec<(String, Entry)>,
    descriptions: Vec<String>,
    folder: PathBuf,
}

/// The path that a typed name means.
pub(super) fn resolve(folder: &Path, typed: &str) -> PathBuf {
    let at_home = typed.strip_prefix("~/").and_then(|rest| Some(std::env::home_dir()?.join(rest)));
    at_home.unwrap_or_else(|| folder.join(typed))
}

impl Picker {
    pub fn new(folder: &Path) -> Self {
        let about = |name| Some(Document::parse(api::sample(name).ok()?, None, None).ok()?.description()?.to_owned());
        let mut picker = Self {
            input: Editor::new(Shared::new(String::new())),
            sheet: Sheet::default(),
            selected: 0,
            error: None,
            entries: Vec::new(),
            descriptions: api::sample_names().map(|name| about(name).unwrap_or_default()).collect(),
            folder: folder.into(),
        };
        picker.list();
        picker
    }

    pub fn edit(&mut self, change: impl FnOnce(&mut Editor)) {
        let before = self.input.text().clone();
        change(&mut self.input);
        if before != *self.input.text() {
            self.list();
        }
    }

    fn list(&mut self) {
        let typed = self.input.text().trim();
        let (within, part) = typed.split_at(typed.rfind(is_separator).map_or(0, |slash| slash + 1));
        let sought = part.to_lowercase();
        let is_sought =
            |name: &str| name.to_lowercase().contains(&sought) && (!name.starts_with('.') || part.starts_with('.'));
        let folder = resolve(&self.folder, within);
        let names = fs::read_dir(&folder).into_iter().flatten().flatten().map(|entry| entry.file_name());
        let mut names: Vec<_> = names.filter(|name| is_sought(&name.to_string_lossy())).take(MOST_FILES).collect();
        names.extend((!part.is_empty()).then(|| part.into()));
        names.sort();
        names.dedup();
        let files = names.into_iter().filter_map(|name| match (folder.join(&name), name.to_string_lossy()) {
            (path, name) if path.is_dir() => Some((format!("{name}/"), Entry::Folder)),
            (path, name) => path.is_file().then(|| (name.into_owned(), Entry::File(path))),
        });
        let samples = api::sample_names().zip(0..).filter(|(name, _)| within.is_empty() && is_sought(name));
        let mut entries: Vec<_> =
            samples.map(|(name, i)| (name.to_owned(), Entry::Sample(i, name))).chain(files).collect();
        entries.sort_by_key(|(name, _)| name.trim_end_matches('/') != part);
        let row = |(name, entry): &(String, Entry)| {
            let kind = match entry {
                Entry::Sample(i, _) => self.descriptions[*i].as_str(),
                Entry::File(_) => "file",
                Entry::Folder => "folder",
            };
            vec![name.into(), kind.into()]
        };
        self.sheet = Sheet::new(["", ""], entries.iter().map(row).collect());
        self.entries = entries.into_iter().map(|(name, entry)| (format!("{within}{name}"), entry)).collect();
        (self.selected, self.error) = (0, None);
    }

    /// Types the rest of the selected name.
    pub fn complete(&mut self) {
        if let Some((name, _)) = self.entries.get(self.selected) {
            self.input = Editor::new(Shared::new(api::printable(name)));
            self.input.key(KeyCode::End.into(), 1);
            self.list();
        }
    }

    /// The selected text, unless that is a folder, which is entered, or cannot be read.
    pub fn accept(&mut self) -> Option<Opening> {
        let (path, text) = match &self.entries.get(self.selected)?.1 {
            Entry::Sample(_, name) => (None, api::sample(name).map(String::from)),
            Entry::File(path) => (Some(path.clone()), api::load(path)),
            Entry::Folder => {
                self.complete();
                return None;
            }
        };
        self.error = text.as_ref().err().map(ToString::to_string);
        Some(Opening { path, text: text.ok()?, is_saved: true })
    }
}

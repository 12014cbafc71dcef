//! The list of samples and files, narrowed by what is typed. A slash in it leads into a folder.

use std::fs;
use std::path::{Path, PathBuf, is_separator};
use std::sync::OnceLock;

use super::intent::Opening;
use super::menu::Menu;
use crate::api::{self, Document};
use crate::exact::sorting;
use crate::explorer::editor::Editor;
use crate::input::{self, printable};

/// A folder is listed while the user types, so a huge one is cut short. A full name always opens.
const MOST_FILES: usize = 1_000;
/// Files of these kinds hold no polytope, so they are listed only under their full name.
const OTHER_KINDS: &str =
    "png jpg jpeg gif svg webp bmp ico tif tiff pdf eps ps zip gz xz bz2 zst tar mp3 mp4 mov o so a exe dll pyc";

enum PickerItem {
    Sample(usize, &'static str),
    File(PathBuf),
    Folder,
}

pub(in crate::explorer) struct Picker {
    pub menu: Menu,
    /// Each with the text that would name it in full.
    entries: Vec<(String, PickerItem)>,
    folder: PathBuf,
}

/// The path that a typed name means.
pub(super) fn resolve(folder: &Path, typed: &str) -> PathBuf {
    let at_home = typed.strip_prefix("~/").and_then(|rest| Some(std::env::home_dir()?.join(rest)));
    at_home.unwrap_or_else(|| folder.join(typed))
}

/// In the order of the samples' names.
pub(super) fn sample_descriptions() -> &'static [String] {
    static DESCRIPTIONS: OnceLock<Vec<String>> = OnceLock::new();
    let about = |name| Some(Document::parse(api::sample(name).ok()?, None, None).ok()?.description()?.to_owned());
    DESCRIPTIONS.get_or_init(|| api::sample_names().map(|name| about(name).unwrap_or_default()).collect())
}

fn is_of_another_kind(name: &str) -> bool {
    name.rsplit_once('.')
        .is_some_and(|(_, extension)| OTHER_KINDS.split(' ').any(|kind| kind.eq_ignore_ascii_case(extension)))
}

impl Picker {
    pub fn new(folder: &Path) -> Self {
        let mut picker = Self { menu: Menu::new(""), entries: Vec::new(), folder: folder.into() };
        picker.list();
        picker
    }

    pub fn edit(&mut self, change: impl FnOnce(&mut Editor)) {
        if self.menu.edit(change) {
            self.list();
        }
    }

    fn list(&mut self) {
        let text = self.menu.input.text().clone();
        let typed = text.trim();
        let (within, part) = typed.split_at(typed.rfind(is_separator).map_or(0, |slash| slash + 1));
        let sought = part.to_lowercase();
        let is_sought =
            |name: &str| name.to_lowercase().contains(&sought) && (!name.starts_with('.') || part.starts_with('.'));
        let folder = resolve(&self.folder, within);
        let names = fs::read_dir(&folder).into_iter().flatten().flatten().map(|entry| entry.file_name());
        let mut names: Vec<_> = names
            .filter(|name| is_sought(&name.to_string_lossy()) && !is_of_another_kind(&name.to_string_lossy()))
            .take(MOST_FILES)
            .collect();
        names.extend((!part.is_empty()).then(|| part.into()));
        sorting::sort_by(&mut names, Ord::cmp);
        names.dedup();
        let files = names.into_iter().filter_map(|name| match (folder.join(&name), name.to_string_lossy()) {
            (path, name) if path.is_dir() => Some((format!("{name}/"), PickerItem::Folder)),
            (path, name) => path.is_file().then(|| (name.into_owned(), PickerItem::File(path))),
        });
        let samples = api::sample_names().zip(0..).filter(|(name, _)| within.is_empty() && is_sought(name));
        let mut entries: Vec<_> =
            samples.map(|(name, i)| (name.to_owned(), PickerItem::Sample(i, name))).chain(files).collect();
        sorting::sort_by_key(&mut entries, |(name, _)| name.trim_end_matches('/') != part);
        let row = |(name, entry): &(String, PickerItem)| {
            let kind = match entry {
                PickerItem::Sample(i, _) => sample_descriptions()[*i].as_str(),
                PickerItem::File(_) => "file",
                PickerItem::Folder => "folder",
            };
            vec![printable(name), kind.into()]
        };
        self.menu.offer(entries.iter().map(row).collect(), 2);
        self.entries = entries.into_iter().map(|(name, entry)| (format!("{within}{name}"), entry)).collect();
        if !folder.is_dir() {
            self.menu.error = Some(format!("There is no folder {}", printable(within)));
        }
    }

    /// Types the rest of the selected name.
    pub fn complete(&mut self) {
        if let Some((name, _)) = self.entries.get(self.menu.selected) {
            self.menu = Menu::new(name);
            self.list();
        }
    }

    /// The selected text, unless that is a folder, which is entered, or cannot be read.
    pub fn accept(&mut self) -> Option<Opening> {
        let (path, text) = match &self.entries.get(self.menu.selected)?.1 {
            PickerItem::Sample(_, name) => (None, api::sample(name).map(String::from)),
            PickerItem::File(path) => (Some(path.clone()), input::load(path)),
            PickerItem::Folder => {
                self.complete();
                return None;
            }
        };
        self.menu.error = text.as_ref().err().map(ToString::to_string);
        Some(Opening { path, text: text.ok()?, is_saved: true })
    }
}

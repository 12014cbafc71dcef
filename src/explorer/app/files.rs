//! Opening, saving, recovering and quitting. No path through here drops or overwrites a text unasked.

use std::path::{Path, PathBuf};

use super::intent::{Consequence, Intent, Opening};
use super::{App, Choices, Confirmation, Dialog, Effect, Prompt, Results, Viewport};
use crate::api::Format;
use crate::explorer::advice::worded;
use crate::explorer::draft::EditedText;
use crate::explorer::editor::{Editor, check_length};
use crate::explorer::keys::{InputField, View};
use crate::explorer::store::{Readers, write_atomically};
use crate::explorer::worker::ById;
use crate::input::{self, printable};

pub(super) fn shown(path: &Path) -> String {
    printable(&path.strip_prefix(".").unwrap_or(path).to_string_lossy())
}

impl App {
    pub(super) fn ask(&mut self, title: &'static str, text: String, options: Vec<(char, &'static str, Consequence)>) {
        self.raise(Dialog::Confirmation(Confirmation { title, text, options }));
    }

    pub(super) fn carry_out(&mut self, outcome: Consequence) -> Option<Effect> {
        match outcome {
            Consequence::Save(intent) => return self.save(Some(intent)),
            Consequence::Discard(intent) => return self.proceed(intent),
            Consequence::Overwrite(path, then) => return self.write(path, then),
            Consequence::Rename(then) => self.ask_name(then),
            Consequence::Recover => {
                let (draft, claim) = self.found.take()?;
                self.load(draft.clone(), false);
                self.mirror.adopt(draft, claim);
                self.tell("Recovered. The edits are not saved yet.");
            }
            Consequence::Forget => self.found.take()?.1.discard(),
            Consequence::Copy(output) => self.copy(output),
            Consequence::Deliver(export, destination) => self.delivery = Some((export, destination)),
            Consequence::Reload => self.reload(),
            Consequence::Nothing => {}
        }
        None
    }

    pub(super) fn offer_recovery(&mut self) {
        let Some((draft, _)) = &self.found else { return };
        let name = draft.path.as_deref().map_or_else(|| "a polytope with no file".into(), shown);
        let start =
            printable(&draft.text.trim_start().lines().next().unwrap_or_default().chars().take(60).collect::<String>());
        let text = format!("An earlier run ended with unsaved edits to {name}. They begin: {start}");
        self.ask(
            "Recover edits",
            text,
            vec![('r', "recover", Consequence::Recover), ('d', "delete", Consequence::Forget)],
        );
    }

    /// Goes ahead, after asking about any unsaved edits.
    pub(super) fn leave(&mut self, intent: Intent) -> Option<Effect> {
        if !self.is_modified() {
            return self.proceed(intent);
        }
        let next = if matches!(intent, Intent::Quit) { "quitting" } else { "opening another polytope" };
        let options =
            vec![('s', "save", Consequence::Save(intent.clone())), ('d', "discard", Consequence::Discard(intent))];
        self.ask(
            "Unsaved edits",
            format!("Save the edits before {next}? {}", self.about_unkept().unwrap_or_default()),
            options,
        );
        None
    }

    fn proceed(&mut self, intent: Intent) -> Option<Effect> {
        match intent {
            Intent::Quit => return Some(Effect::Quit),
            Intent::Tour(number) => self.show_step(number).unwrap_or_else(|error| self.warn(worded(&error))),
            Intent::Open(Opening { path, text, is_saved }) => {
                if let Err(error) = check_length(&text) {
                    self.warn(format!("Nothing was opened: {error}."));
                    return None;
                }
                self.load(EditedText { path, from: None, text: ById::new(text), set: Vec::new() }, is_saved);
                if !is_saved {
                    self.show(View::Explore);
                }
            }
        }
        None
    }

    /// Only the pin outlasts the text.
    pub(super) fn load(&mut self, EditedText { path, from, text, set }: EditedText, is_saved: bool) {
        (self.path, self.from, self.saved) = (path, from, is_saved.then(|| text.clone()));
        (self.editor, self.tour, self.is_disk_ahead) = (Editor::new(text), None, false);
        self.stop_editing();
        (self.viewport, self.is_fresh) = (Viewport::default(), true);
        self.choices = Choices { set, pin: self.choices.pin.take(), ..Choices::default() };
        self.results = Results::new(self.results.settings.clone());
    }

    pub(super) fn save(&mut self, then: Option<Intent>) -> Option<Effect> {
        let Some(path) = self.path.clone() else {
            self.ask_name(then);
            return None;
        };
        // Reading a pipe or a device could wait for ever. Writing will refuse it.
        let is_as_left = |saved: &ById<String>| input::load(&path).is_ok_and(|text| text == **saved);
        if !path.is_file() || self.saved.as_ref().is_some_and(is_as_left) {
            return self.write(path, then);
        }
        let change = if self.saved.is_some() {
            "has been changed by another program"
        } else {
            "may have changed since these edits were made"
        };
        self.confirm_overwrite(format!("{} {change}.", shown(&path)), path, then);
        None
    }

    pub(super) fn save_as(&mut self, path: PathBuf, then: Option<Intent>) -> Option<Effect> {
        if !path.is_file() {
            return self.write(path, then);
        }
        self.confirm_overwrite(format!("{} exists already.", shown(&path)), path, then);
        None
    }

    fn confirm_overwrite(&mut self, text: String, path: PathBuf, then: Option<Intent>) {
        let overwrite = ('o', "overwrite", Consequence::Overwrite(path, then.clone()));
        self.ask("Overwrite the file?", text, vec![overwrite, ('n', "another name", Consequence::Rename(then))]);
    }

    /// The start of a name for a file about this polytope.
    pub(super) fn stem(&self) -> String {
        let own = self.path.as_deref().and_then(Path::file_stem).map(|stem| stem.to_string_lossy());
        let name =
            own.as_deref().or_else(|| self.results.model.as_ref()?.document.name()).unwrap_or_default().to_lowercase();
        let words: Vec<&str> = name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
        if words.is_empty() { "polytope".into() } else { words.join("-") }
    }

    /// A name for the text, with an extension that suits it.
    pub fn file_name(&self) -> String {
        let is_yaml = self.results.model.as_ref().is_none_or(|model| model.document.format() == Format::Yaml);
        format!("{}.{}", self.stem(), if is_yaml { "yaml" } else { "txt" })
    }

    pub(super) fn ask_name(&mut self, then: Option<Intent>) {
        let suggestion = self.path.as_deref().map_or_else(|| self.file_name(), shown);
        self.raise(Dialog::Prompt(Prompt::new(InputField::FileName, suggestion, then)));
    }

    fn write(&mut self, path: PathBuf, then: Option<Intent>) -> Option<Effect> {
        if let Err(cause) = write_atomically(&path, self.editor.text().as_bytes(), Readers::AsUsual) {
            let mut prompt = Prompt::new(InputField::FileName, shown(&path), then);
            prompt.error = Some(format!("cannot write {}: {cause}", shown(&path)));
            self.raise(Dialog::Prompt(prompt));
            return None;
        }
        match self.about_unkept() {
            Some(lack) => self.warn(format!("Saved {}. {lack}", shown(&path))),
            None => self.tell(format!("Saved {}", shown(&path))),
        }
        self.is_disk_ahead = false;
        // These formats are all a bare matrix, and only the file's name told which one this is.
        let by_name =
            |format: &Format| matches!(format, Format::Latte | Format::LatteVrep | Format::Palp | Format::Polylib);
        let format = self.results.model.as_ref().map(|model| model.document.format()).filter(by_name);
        if let Some(format) = format.filter(|_| self.path.as_deref().and_then(Path::extension) != path.extension()) {
            self.from = Some(format);
            self.warn(format!("Saved {}. Open it with --from {} to read it as now.", shown(&path), format.name()));
        }
        (self.path, self.saved) = (Some(path), Some(self.editor.text().clone()));
        self.proceed(then?)
    }
}

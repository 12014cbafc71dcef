//! Sending a whole pane to the clipboard or to a file, and saying no more about that than is known.

use std::path::PathBuf;

use super::App;
use super::clippings::ExportForm;
use super::files::shown;
use super::intent::{Consequence, Destination};
use super::views::Pane;
use crate::error::{Error, Result};
use crate::explorer::advice::worded;
use crate::explorer::keys::{self, Action, InputField};
use crate::explorer::queries::export::Exported;
use crate::explorer::store::{Readers, write_atomically};
use crate::explorer::worker::ById;
use crate::report::Output;

/// Many terminals drop a longer text without a word.
const CLIPBOARD_BYTES: usize = 64 << 10;

const FORMS: [(&str, &str, ExportForm); 8] = [
    ("txt", "Text", ExportForm::Table(Output::Text)),
    ("json", "JSON, with every number as a string", ExportForm::Table(Output::Json)),
    ("csv", "The table alone", ExportForm::Table(Output::Csv)),
    ("tex", "LaTeX, which needs amsmath", ExportForm::Table(Output::Latex)),
    ("sage", "Statements for Sage", ExportForm::Table(Output::Sage)),
    ("svg", "A figure", ExportForm::Figure),
    ("py", "A Python function", ExportForm::Python),
    ("c", "A C function", ExportForm::C),
];

fn extent(Exported { text, rows }: &Exported) -> String {
    let size = if text.len() < 1_000 {
        format!("{} bytes", text.len())
    } else {
        format!("≈{} kB", (text.len() + 500) / 1_000)
    };
    match rows {
        Some(1) => format!("1 row ({size})"),
        Some(rows) => format!("all {rows} rows ({size})"),
        None => size,
    }
}

impl App {
    /// The extensions that suit the focused pane, each with what it gives.
    pub(super) fn forms(&self) -> Vec<(&'static str, &'static str)> {
        let suits = |form: ExportForm| match self.focus {
            Pane::Polytope => form == ExportForm::Table(Output::Text),
            pane if matches!(form, ExportForm::Python | ExportForm::C) => matches!(pane, Pane::Formula | Pane::Cases),
            pane => form != ExportForm::Figure || pane.is_figure(),
        };
        FORMS.into_iter().filter(|(.., form)| suits(*form)).map(|(extension, help, _)| (extension, help)).collect()
    }

    fn text_output(&self) -> Output {
        if self.ascii { Output::Ascii } else { Output::Text }
    }

    pub(super) fn offer_copy(&mut self) {
        if self.focus == Pane::Polytope {
            return self.copy(Output::Text);
        }
        let formats = [
            ('t', "text", self.text_output()),
            ('l', "LaTeX", Output::Latex),
            ('s', "Sage", Output::Sage),
            ('j', "JSON", Output::Json),
        ];
        let options = formats.map(|(key, name, output)| (key, name, Consequence::Copy(output)));
        self.ask("Copy", format!("Copy all of the {} pane to the clipboard as", self.focus.name()), options.into());
    }

    pub(super) fn copy(&mut self, output: Output) {
        match self.clipping(ExportForm::Table(output)) {
            Ok(export) => self.delivery = Some((ById::new(export), Destination::Clipboard)),
            Err(error) => self.warn(format!("Nothing was copied: {}.", worded(&error))),
        }
    }

    /// What is cut in the editor goes to the clipboard too, if it can.
    pub(super) fn cut(&mut self) {
        self.clipboard = self.editor.cut().filter(|text| text.len() <= CLIPBOARD_BYTES);
    }

    pub(super) fn write_pane(&mut self, path: PathBuf) -> Result<()> {
        let extension = path.extension().map(|extension| extension.to_string_lossy().to_lowercase());
        let form = match FORMS.into_iter().find(|(own, ..)| Some(*own) == extension.as_deref()) {
            _ if self.focus == Pane::Polytope => ExportForm::Table(Output::Text),
            Some((.., ExportForm::Table(Output::Text))) => ExportForm::Table(self.text_output()),
            Some((.., form)) => form,
            None => {
                return Err(Error::input(
                    "the name must end in .txt, .json, .csv, .tex, .sage or .svg, or for a formula .py or .c",
                ));
            }
        };
        let real = |path: &PathBuf| path.canonicalize().ok();
        if real(&path).is_some() && real(&path) == self.path.as_ref().and_then(real) {
            return Err(Error::input("that is the polytope's own file; choose another name"));
        }
        let (export, exists) = (ById::new(self.clipping(form)?), path.exists());
        if exists {
            let text = format!("{} exists already.", shown(&path));
            let overwrite =
                ('o', "overwrite", Consequence::Deliver(export, Destination::File { path, may_overwrite: true }));
            self.ask("Overwrite the file?", text, vec![overwrite, ('k', "keep it", Consequence::Nothing)]);
        } else {
            self.delivery = Some((export, Destination::File { path, may_overwrite: false }));
        }
        Ok(())
    }

    /// Hands over what a worker has finished.
    pub(super) fn deliver(&mut self) {
        let results = &mut self.results;
        let exported = results.export.ask(self.delivery.as_ref().map(|(export, _)| export.clone()), &results.settings);
        let Some(outcome) = exported.map(Ok).or_else(|| results.export.error().map(worded).map(Err)) else { return };
        let Some((_, destination)) = self.delivery.take() else { return };
        let command = keys::command(Action::Type(InputField::Output));
        match (outcome, destination) {
            (Err(cause), Destination::Clipboard) => self.warn(format!("Nothing was copied: {cause}.")),
            (Err(cause), _) => self.warn(format!("Nothing was written: {cause}.")),
            (Ok(exported), Destination::Editor(before)) => self.take_expansion(&before, &exported.text),
            (Ok(exported), Destination::Clipboard) if exported.text.len() > CLIPBOARD_BYTES => {
                self.warn(format!(
                    "Nothing was copied: a terminal would drop {}. {command} takes it all to a file.",
                    extent(&exported)
                ));
            }
            (Ok(exported), Destination::Clipboard) => {
                let doubt = if self.is_in_tmux { "tmux takes it only with set-clipboard on" } else { "It may refuse" };
                self.tell(format!(
                    "Offered {} to the terminal's clipboard. {doubt}; {command} makes a file.",
                    extent(&exported)
                ));
                self.clipboard = Some(exported.text.clone());
            }
            (Ok(_), Destination::File { path, may_overwrite: false }) if path.exists() => {
                self.warn(format!("Nothing was written: {} has appeared meanwhile.", shown(&path)));
            }
            (Ok(exported), Destination::File { path, .. }) => {
                match write_atomically(&path, exported.text.as_bytes(), Readers::AsUsual) {
                    Ok(()) => self.tell(format!("Wrote {} to {}.", extent(&exported), shown(&path))),
                    Err(cause) => self.warn(format!("Cannot write {}: {cause}.", shown(&path))),
                }
            }
        }
    }
}

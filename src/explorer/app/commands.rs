//! The palette's commands: what may follow each name, and running a line.

use super::choices::PlotMode;
use super::dialog::Dialog;
use super::palette::{Argument, Palette};
use super::picker::sample_descriptions;
use super::{App, Effect};
use crate::api::{self, Column, Format, Method};
use crate::error::{Error, Result};
use crate::explorer::keys::{self, InputField};
use crate::explorer::queries::NOTATION;
use crate::explorer::queries::checks::source;
use crate::explorer::tour;
use crate::input::printable;

impl App {
    pub(super) fn plot_modes(&self) -> Vec<PlotMode> {
        let constituent = self.results.value.shown().and_then(|value| value.answer.constituent.as_ref());
        PlotMode::all(constituent.map_or(0, |share| share.coefficients.len()))
    }

    fn arguments(&self) -> Vec<Argument> {
        let mut all = Vec::new();
        let mut add =
            |field, text: &str, help: &str| all.push(Argument { field, text: text.into(), help: help.into() });
        api::sample_names().zip(sample_descriptions()).for_each(|(name, about)| add(InputField::Opening, name, about));
        self.plot_modes()
            .into_iter()
            .map(PlotMode::words)
            .for_each(|(name, help)| add(InputField::Curve, &name, &help));
        tour::steps().zip(1..).for_each(|(step, number)| add(InputField::Step, &format!("{number}"), step.title));
        for name in api::Checks::names() {
            add(InputField::Check, name, source(name).map_or("", |source| source.result));
        }
        for (name, value) in self.parameters() {
            add(InputField::Setting, &format!("{name} "), &format!("It is {} now", NOTATION.rational(value)));
            let is_held = self.choices.held.contains(name);
            add(InputField::Fix, name, if is_held { "Make it a symbol again" } else { "Hold it at its value" });
        }
        for name in self.symbols().iter().filter(|name| self.value_of(name).is_none()) {
            add(InputField::Setting, &format!("{name} "), "It has no value yet");
        }
        for label in self.results.sortable(self.view).iter().flat_map(|sortable| &sortable.labels) {
            add(InputField::Sorting, &crate::report::Notation::Ascii.prose(label), "");
        }
        add(InputField::Columns, "all", "Every column");
        Column::ALL.iter().for_each(|column| add(InputField::Columns, column.name(), "Add or remove this column"));
        for (extension, help) in self.forms() {
            add(
                InputField::Output,
                &format!("{}-{}.{extension}", self.stem(), self.focus.name().replace(' ', "-")),
                help,
            );
        }
        add(InputField::Format, "auto", "Tell the format from the text");
        Format::ALL.iter().for_each(|format| add(InputField::Format, format.name(), format.label()));
        Method::ALL.iter().for_each(|method| add(InputField::Method, method.name(), ""));
        all
    }

    pub(super) fn open_palette(&mut self, text: &str) {
        self.raise(Dialog::Palette(Palette::new(text, self.arguments())));
    }

    /// Runs a command's name with what follows it.
    pub(super) fn run(&mut self, line: &str) -> Result<Option<Effect>> {
        let (name, argument) = line.trim().split_once(' ').unwrap_or((line.trim(), ""));
        let Some((_, entry)) = keys::commands().find(|(_, entry)| entry.name == name) else {
            return Err(Error::input(format!("there is no command `{}`", printable(name))));
        };
        match entry.action.argument() {
            _ if argument.is_empty() => Ok(self.act(entry.action)),
            Some(field) => self.apply(field, argument.trim()),
            None => Err(Error::input(format!("`{name}` takes nothing after it"))),
        }
    }

    pub(super) fn accept_palette(&mut self) -> Option<Effect> {
        let Some(Dialog::Palette(mut palette)) = self.dialog.take() else { return None };
        let line = palette.line();
        if line.ends_with(' ') && palette.menu.input.text().trim_start() != line {
            palette.complete();
        } else {
            match self.run(&line) {
                Ok(effect) => return effect,
                Err(error) => palette.menu.error = Some(crate::explorer::advice::worded(&error)),
            }
        }
        self.dialog = Some(Dialog::Palette(palette));
        None
    }
}

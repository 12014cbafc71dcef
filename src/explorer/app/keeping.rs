//! The values that were typed or given by flags, which a saved text would not have.

use super::App;
use super::drag::NOT_READ;
use crate::api;
use crate::exact::rational::{gaussian_text, whole};
use crate::explorer::advice::worded;
use crate::explorer::keys::{self, Action};
use crate::explorer::queries::totals::WeightSource;
use crate::explorer::worker::ById;

impl App {
    /// Each key of the file that differs from what is on screen, with the value that it would need.
    fn unkept(&self) -> Vec<(&'static str, Option<String>)> {
        let Some(model) = &self.results.model else { return Vec::new() };
        let (choices, document, mut keys) = (&self.choices, &model.document, Vec::new());
        if document.parameters() != model.defaults {
            let declared = document.parameters().iter().filter(|(name, _)| document.definition(name).is_none());
            let each: Vec<String> = declared.map(|(name, value)| format!("{name}: {value}")).collect();
            keys.push(("parameters", Some(format!("{{{}}}", each.join(", ")))));
        }
        if choices.t() != document.t().cloned().unwrap_or_else(|| whole(1)) {
            keys.push(("t", Some(choices.t().to_string())));
        }
        if choices.z.as_deref() != document.z() {
            let entries = choices.z.as_ref().map(|z| z.iter().map(gaussian_text).collect::<Vec<_>>());
            keys.push(("z", entries.map(|entries| format!("[{}]", entries.join(", ")))));
        }
        match &choices.weight {
            Some(WeightSource::Typed(text)) => keys.push(("weight", Some(text.clone()))),
            None if document.weight().is_some() => keys.push(("weight", None)),
            _ => {}
        }
        keys
    }

    /// A sentence on what the text lacks, if it lacks anything.
    pub(super) fn about_unkept(&self) -> Option<String> {
        let names: Vec<&str> = self.unkept().into_iter().map(|(key, _)| key).collect();
        let (names, command) = (Some(names.join(", ")).filter(|names| !names.is_empty())?, keys::command(Action::Keep));
        Some(format!("The text lacks your typed {names}; {command} adds that."))
    }

    pub(super) fn keep(&mut self) {
        let (draft, mut keys) = (self.draft(), self.unkept());
        let Some(model) = self.results.model.as_ref().filter(|_| self.results.is_up_to_date()) else {
            return self.warn(format!("Nothing was changed: {NOT_READ}."));
        };
        if keys.is_empty() {
            return self.tell("The text has this t, z, weight and parameters already.");
        }
        let with_lets = model.document.with_lets(&draft.text, &draft.set);
        if draft.set.iter().all(|(name, _)| model.document.definition(name).is_some()) {
            keys.retain(|(key, _)| *key != "parameters");
        }
        let with_keys = |text: String| {
            if keys.is_empty() { Ok(text) } else { api::with_keys(&text, &keys, &|text| draft.read(text)) }
        };
        match with_lets.and_then(with_keys) {
            Ok(text) => {
                self.choices.weight = draft.read(&text).ok().and_then(|read| read.weight()).map(WeightSource::InFile);
                self.editor.replace(ById::new(text));
            }
            Err(error) => self.warn(format!("The typed values are not kept: {}.", worded(&error))),
        }
    }
}

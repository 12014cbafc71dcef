//! The parameters of a family: setting and stepping them, and what the Family view lists.

use super::App;
use crate::api::Column;
use crate::error::{Error, Result};
use crate::exact::rational::whole;
use crate::exact::{Rational, sorting};
use crate::explorer::advice::lacking;
use crate::explorer::keys::View;
use crate::explorer::queries::family::{FamilyOf, USUAL_COLUMNS, ValueRange};
use crate::input;

pub(in crate::explorer) const NO_PARAMETERS: &str = "This text has no parameters. Add a line such as `let n = 5`, or `parameters: {n: 5}` in YAML, and use n in place of a number; \
     `:open collapse-family` is an example.";

impl App {
    /// Those of the last text that could be read.
    pub fn parameters(&self) -> &[(String, Rational)] {
        self.results.model.as_ref().map_or(&[], |model| model.document.parameters())
    }

    /// The parameter that steps, with the value that it has been given.
    pub fn parameter(&self) -> Option<(&str, &Rational)> {
        // A family whose first member cannot be read has no model, but may have been given a value.
        let mut all = self.parameters().iter().chain(&self.choices.set);
        let current = all.clone().find(|(name, _)| Some(name) == self.choices.parameter.as_ref());
        let (name, value) = current.or_else(|| all.next())?;
        Some((name, self.choices.set.iter().find(|(own, _)| own == name).map_or(value, |(_, value)| value)))
    }

    pub(super) fn give_value(&mut self, name: String, value: Rational) {
        self.choices.set.retain(|(own, _)| *own != name);
        self.choices.set.push((name.clone(), value));
        sorting::sort_by(&mut self.choices.set, Ord::cmp);
        (self.choices.parameter, self.choices.leaves_case) = (Some(name), false);
    }

    pub(super) fn step_parameter(&mut self, step: i64) {
        if let Some(first) = self.results.lacking().map(String::from) {
            let others = self.symbols().iter().rev().filter(|name| self.value_of(name).is_none()).cloned();
            let names: Vec<String> = others.chain([first]).collect();
            return names.into_iter().for_each(|name| self.give_value(name, whole(1)));
        }
        let size = self.choices.range.as_ref().map_or_else(|| whole(1), |range| range.step.clone());
        match self.parameter() {
            Some((name, value)) => self.give_value(name.into(), value + size * whole(step)),
            None => self.tell(NO_PARAMETERS),
        }
    }

    /// `n 7`, `n = 7`, or `n` alone.
    pub(super) fn set_parameter(&mut self, text: &str) -> Result<()> {
        let (name, value) = text.split_once([' ', '=']).unwrap_or((text, ""));
        let (value, known) =
            (value.trim_start_matches([' ', '=']), self.parameters().iter().find(|(own, _)| own == name));
        let value = match known {
            Some((_, own)) if value.is_empty() => own.clone(),
            _ if value.is_empty() => return Err(Error::input("type a parameter's name and its value, such as n 7")),
            _ => input::parse_rational_with(value, self.parameters())?,
        };
        if known.is_none() && self.results.reading.current().is_some() {
            let mut draft = self.draft();
            draft.set.push((name.into(), value.clone()));
            draft.read(&draft.text)?;
        } else if self.results.lacking().is_some() {
            // A mistyped name would take the place of the message about the missing value.
            let mut draft = self.draft();
            draft.set.retain(|(own, _)| own != name);
            draft.set.push((name.into(), value.clone()));
            draft.read(&draft.text).err().filter(|error| lacking(error).is_none()).map_or(Ok(()), Err)?;
        }
        if self.parameter().is_some_and(|(current, _)| current != name) {
            self.choices.range = None;
        }
        self.give_value(name.into(), value);
        Ok(())
    }

    fn columns(&self) -> Vec<Column> {
        self.choices.columns.clone().unwrap_or_else(|| USUAL_COLUMNS.into())
    }

    pub(super) fn choose_columns(&mut self, text: &str) -> Result<()> {
        let named = text.split([',', ' ']).filter(|name| !name.is_empty()).map(str::parse);
        let mut columns = if text == "all" { Column::ALL.into() } else { named.collect::<Result<Vec<Column>>>()? };
        if let ([column], false) = (&columns.clone()[..], text.contains(',')) {
            columns = self.columns();
            if columns.extract_if(.., |own| own == column).count() == 0 {
                columns.push(*column);
            }
        }
        self.show(View::Family);
        (self.choices.columns, self.choices.arrangement) = (Some(columns), Default::default());
        Ok(())
    }

    /// The survey that the Family view shows.
    pub fn family(&self) -> Option<FamilyOf> {
        let ((name, value), mut draft) = (self.parameter()?, self.draft());
        draft.set.retain(|(own, _)| own != name);
        let values = self.choices.range.clone().unwrap_or_else(|| ValueRange::around(value));
        Some(FamilyOf { draft, parameter: name.into(), values, columns: self.columns() })
    }
}

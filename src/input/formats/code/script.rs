//! The statements of a paste: assignments, and then the definition that uses them.

use std::cell::Cell;
use std::collections::HashSet;

use super::syntax;
use crate::error::{Error, Result};
use crate::input::text::message::quoted;
use crate::input::text::source::SourceText;
use crate::limits::NESTING;

/// The first words of statements that only load a program.
const IMPORTS: [&str; 6] = ["import", "from", "using", "use", "loadPackage", "needsPackage"];

pub(super) struct Script<'a> {
    pub source: SourceText<'a>,
    bindings: Vec<Binding<'a>>,
    /// The value of the first statement that defines a polytope, is no assignment, or is the last.
    pub definition: &'a str,
    /// The statement after it, unless that only shows or counts its value.
    pub sequel: Option<&'a str>,
}

struct Binding<'a> {
    name: &'a str,
    value: &'a str,
    is_used: Cell<bool>,
}

impl<'a> Script<'a> {
    pub fn of(source: SourceText<'a>, defines: impl Fn(&str) -> bool) -> Option<Self> {
        let is_import = |statement: &str| {
            let (word, rest) = syntax::name(statement);
            IMPORTS.contains(&word) && !rest.starts_with(['=', ':'])
        };
        let mut statements = syntax::pieces(source.text, &['\n', ';'])
            .map(|statement| statement.trim_end_matches([' ', '.', ',', '$']))
            .filter(|statement| !statement.is_empty())
            .skip_while(|statement| is_import(statement))
            .peekable();
        let mut bindings = Vec::new();
        while bindings.len() <= NESTING {
            let statement = statements.next()?;
            let assigned = syntax::assignment(statement);
            match assigned {
                Some((name, value)) if !defines(value) && statements.peek().is_some() => {
                    bindings.push(Binding { name, value, is_used: Cell::new(false) });
                }
                _ => {
                    let (name, definition) = assigned.unwrap_or(("", statement));
                    let sequel = statements.find(|next| next.strip_prefix("card ").unwrap_or(next).trim() != name);
                    return Some(Self { source, bindings, definition, sequel });
                }
            }
        }
        None
    }

    pub fn has_bindings(&self) -> bool {
        !self.bindings.is_empty()
    }

    /// What `text` stands for: itself, unless it is a name that was assigned before it.
    pub fn value(&self, mut text: &'a str) -> &'a str {
        for binding in self.bindings.iter().rev() {
            if binding.name == text && binding.value.as_bytes().as_ptr_range().end <= text.as_ptr() {
                binding.is_used.set(true);
                text = binding.value;
            }
        }
        text
    }

    /// Passes over the value of an option, unless a missing comma has run another argument into it.
    pub fn pass_over(&self, value: &'a str) -> Result<()> {
        if self.value(value).contains('=') {
            return Err(self.refusal(value, "is not one value; is a comma missing?"));
        }
        Ok(())
    }

    /// An assignment that was not read could have been meant to change the polytope.
    pub fn check_all_used(&self) -> Result<()> {
        let unused = self.bindings.iter().find(|binding| !binding.is_used.get());
        unused.map_or(Ok(()), |unused| Err(self.refusal(unused.name, "is not used by the polytope; remove it")))
    }

    /// An error that quotes `part` and points at it.
    pub fn refusal(&self, part: &str, why: &str) -> Error {
        self.source.error(part, format!("{} {why}", quoted(part)))
    }

    /// Refuses the first of some signs that mean something else in `program` than they do here.
    pub fn check_signs(&self, signs: &[&str], program: &str) -> Result<()> {
        let Some((_, sign)) = signs.iter().find_map(|sign| self.source.text.match_indices(sign).next()) else {
            return Ok(());
        };
        let (meant, spelling) = if sign == "^" { ("power", "2**3") } else { ("fraction", "5/2") };
        Err(self.refusal(sign, &format!("makes no {meant} in {program}: write {spelling}")))
    }

    /// Refuses an argument whose name was given before.
    pub fn check_distinct(&self, named: &[(&str, &str)]) -> Result<()> {
        let mut seen = HashSet::new();
        named
            .iter()
            .find(|(key, _)| !seen.insert(*key))
            .map_or(Ok(()), |(key, _)| Err(self.refusal(key, "is repeated")))
    }
}

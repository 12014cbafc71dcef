//! A set of isl with no parameters: `card { [i, j] : 0 <= j <= i and i <= 3 }`.

use super::script::Script;
use super::syntax;
use crate::error::Result;
use crate::input::text::tokens::{self, Kind};
use crate::input::text::{cells, constraints, logic, variables};
use crate::input::{Document, Format};

/// `[parameters] -> { name[tuple] rest`, where the rest starts with `:` or `->`.
pub(super) struct Set<'a> {
    parameters: &'a str,
    braces: &'a str,
    tuple: &'a str,
    rest: &'a str,
}

impl<'a> Set<'a> {
    pub fn of(text: &'a str) -> Option<Self> {
        let text = text.strip_prefix("card").unwrap_or(text).trim_start();
        let text = syntax::tuple(text).unwrap_or(text).trim();
        let (parameters, braces) = match cells::group(text).filter(|_| text.starts_with('[')) {
            Some((parameters, after)) => (parameters.trim(), after.trim_start().strip_prefix("->")?.trim_start()),
            None => ("", text),
        };
        let (_, named) = syntax::name(braces.strip_prefix('{')?.trim_start());
        let (tuple, rest) = cells::group(named).filter(|_| named.starts_with('['))?;
        let rest = rest.trim_start();
        (rest.starts_with(':') || rest.starts_with("->")).then_some(Self { parameters, braces, tuple, rest })
    }

    pub fn read(&self, script: &Script<'a>) -> Result<Document> {
        let source = script.source;
        if !self.parameters.is_empty() {
            return Err(
                script.refusal(self.parameters, "makes a set with parameters, which is not read; put in numbers")
            );
        }
        let Some(condition) = self.rest.strip_prefix(':') else {
            return Err(script.refusal(&self.rest[..2], "makes a map or a function, and only sets are read"));
        };
        let Some((condition, after)) = condition.split_once('}') else {
            return Err(source.error(&self.braces[..1], "this `{` is not closed by a `}`"));
        };
        if !after.trim().is_empty() {
            return Err(script.refusal(after.trim(), "follows the set, and is not evaluated; give one set alone"));
        }
        let condition = condition.trim().trim_end_matches(';');
        if let Some((_, mark)) = condition.match_indices(';').next() {
            return Err(script.refusal(mark, "makes a union in isl, which is not read; join constraints with `and`"));
        }
        if self.tuple.trim().is_empty() {
            return Err(source.error(&self.braces[..1], "the tuple of this set has no variables"));
        }
        let names: Vec<&str> = self.tuple.split(',').map(str::trim).collect();
        let variables = variables::declared(source, &names)?;
        logic::check_words(source, condition, &names)?;
        check_commas(script, condition)?;
        let system = constraints::system(source, &[condition], Some(variables))?;
        // The only warning is of a comma that could separate constraints, which it never does in isl.
        Ok(Document { notes: vec![], ..Document::of_system(system, Format::Constraints) })
    }
}

/// In isl every comma makes a list, but in plain constraints only one between bare variables does.
fn check_commas(script: &Script, condition: &str) -> Result<()> {
    let tokens = logic::ungrouped(tokens::split(script.source, condition)?);
    let is_other = |&at: &usize| tokens[at].kind == Kind::Comma && !constraints::makes_list(&tokens, at, |_| true);
    let why = "is read only between bare variables in an isl set; write the constraints out with `and`";
    (0..tokens.len()).find(is_other).map_or(Ok(()), |at| Err(script.refusal(tokens[at].text, why)))
}

//! A file that is nothing but constraints. It declares no parameters, so any name in it that is given a value is one.

use super::writing;
use crate::error::{Error, Result};
use crate::exact::{Int, Matrix, rational};
use crate::input::language::Program;
use crate::input::text::message::quoted;
use crate::input::text::parameters::GivenValues;
use crate::input::text::printing::{condition_text, has_atom, row_of};
use crate::input::text::source::SourceText;
use crate::input::text::{constraints, statements, weight};
use crate::input::{Format, ParsedFamily, ParsedText};
use crate::polytope::Description;
use crate::region::Condition;

pub(crate) fn read(source: SourceText, given: GivenValues) -> Result<ParsedFamily> {
    let parameters = given.table()?;
    let source = source.with(&parameters);
    let system = constraints::system(source, &statements::cut(source, source.text, None)?, None)?;
    let document =
        ParsedText { parameters: given.values.to_vec(), ..ParsedText::of_system(system, Format::Constraints) };
    using_all(document, given, &|name| parameters.is_used(name))
}

/// The same in the language, where the text may also be an expression for a polytope.
pub(crate) fn read_language(source: SourceText, given: GivenValues) -> Result<ParsedFamily> {
    let parameters = given.table()?;
    let program = Program::new(source.with(&parameters), &[], given.control)?;
    let document = ParsedText::of_reading(program.read(&[source.text], None)?, given.values);
    using_all(document, given, &|name| program.has_used(name))
}

fn using_all(document: ParsedText, given: GivenValues, is_used: &dyn Fn(&str) -> bool) -> Result<ParsedFamily> {
    if let Some((name, _)) = given.values.iter().find(|(name, _)| !is_used(name)) {
        return Err(Error::input(format!("{} is given a value, but no constraint has it", quoted(name))));
    }
    let (free, width) = (given.free.len(), document.variables.len() + 1);
    if let Description::Constraints { inequalities, equations } = &document.description
        && let Some(k) = (0..free).find(|k| is_unused(inequalities, equations, &document.conditions, width - free + k))
    {
        return Err(Error::input(format!("{} is to be free, but no constraint has it", quoted(&given.free[k]))));
    }
    Ok(ParsedFamily { document, free })
}

fn is_unused(inequalities: &Matrix, equations: &Matrix, conditions: &[Condition], column: usize) -> bool {
    inequalities.column(column).chain(equations.column(column)).all(Int::is_zero)
        && !conditions.iter().any(|condition| has_atom(condition, &|atom| !row_of(atom)[column].is_zero()))
}

pub(crate) fn write(
    inequalities: &Matrix,
    equations: &Matrix,
    conditions: &[Condition],
    variables: &[String],
) -> String {
    // A variable exists only if it is mentioned, so an unused one is written with the coefficient 0.
    let unused: Vec<bool> = (1..=variables.len()).map(|j| is_unused(inequalities, equations, conditions, j)).collect();
    let line = |row: &[Int], relation: &str| {
        let terms =
            row[1..].iter().zip(variables).zip(&unused).filter(|((value, _), unused)| **unused || !value.is_zero());
        let sum = weight::sum_text(terms.map(|((value, name), _)| (rational::whole(value.clone()), name.clone())));
        format!("{sum} {relation} {}", -&row[0])
    };
    let mut text =
        writing::lines(inequalities, |row| line(row, ">=")) + &writing::lines(equations, |row| line(row, "="));
    if text.is_empty() && unused.contains(&true) {
        text = line(&vec![Int::ZERO; equations.width()], ">=") + "\n";
    }
    conditions.iter().fold(text, |text, condition| text + &condition_text(condition, variables) + "\n")
}

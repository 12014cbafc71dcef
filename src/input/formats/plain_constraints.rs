//! A file that is nothing but constraints. It declares no parameters, so any name in it that is given a value is one.

use super::writing;
use crate::error::{Error, Result};
use crate::exact::{Int, Matrix, rational};
use crate::input::text::message::quoted;
use crate::input::text::parameters::Assignments;
use crate::input::text::printing::{condition_text, has_atom, row_of};
use crate::input::text::source::{ParameterTable, SourceText};
use crate::input::text::{constraints, statements, weight};
use crate::input::{Document, Format};
use crate::region::Condition;

pub(crate) fn read(source: SourceText, given: &Assignments) -> Result<Document> {
    let parameters = ParameterTable::of(given)?;
    let source = source.with(&parameters);
    let system = constraints::system(source, &statements::cut(source, source.text, None)?, None)?;
    if let Some((name, _)) = given.iter().find(|(name, _)| !parameters.is_used(name)) {
        return Err(Error::input(format!("{} is given a value, but no constraint has it", quoted(name))));
    }
    Ok(Document { parameters: given.to_vec(), ..Document::of_system(system, Format::Constraints) })
}

pub(crate) fn write(
    inequalities: &Matrix,
    equations: &Matrix,
    conditions: &[Condition],
    variables: &[String],
) -> String {
    // A variable exists only if it is mentioned, so an unused one is written with the coefficient 0.
    let is_unused = |column| {
        inequalities.column(column).chain(equations.column(column)).all(Int::is_zero)
            && !conditions.iter().any(|condition| has_atom(condition, &|atom| !row_of(atom)[column].is_zero()))
    };
    let unused: Vec<bool> = (1..=variables.len()).map(is_unused).collect();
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

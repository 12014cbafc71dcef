//! A file that is nothing but constraints. It declares no parameters, so any name in it that is given a value is one.

use super::writing;
use crate::error::{Error, Result};
use crate::exact::{Int, Matrix, rational};
use crate::input::text::message::quoted;
use crate::input::text::parameters::Values;
use crate::input::text::source::{Parameters, Source};
use crate::input::text::{constraints, logic, weight};
use crate::input::{Document, Format};

pub(crate) fn read(source: Source, given: &Values) -> Result<Document> {
    let statements = constraints::statements(source, source.text)?;
    let parameters = Parameters::of(given)?;
    let system = constraints::system(source.with(&parameters), &statements, None).map_err(|error| {
        // A word such as `or` may be a variable, so it is blamed only in a statement that cannot be read.
        let start = error.span().map(|span| span.start);
        let is_faulty = |text: &&&str| source.span(text).zip(start).is_some_and(|(span, at)| span.contains(&at));
        statements.iter().find(is_faulty).and_then(|text| logic::check_words(source, text, &[]).err()).unwrap_or(error)
    })?;
    if let Some((name, _)) = given.iter().find(|(name, _)| !parameters.is_used(name)) {
        return Err(Error::input(format!("{} is given a value, but no constraint has it", quoted(name))));
    }
    Ok(Document { parameters: given.to_vec(), ..Document::of_system(system, Format::Constraints) })
}

pub(crate) fn write(inequalities: &Matrix, equations: &Matrix, variables: &[String]) -> String {
    // A variable exists only if it is mentioned, so an unused one is written with the coefficient 0.
    let is_unused = |column| inequalities.column(column).chain(equations.column(column)).all(Int::is_zero);
    let unused: Vec<bool> = (1..=variables.len()).map(is_unused).collect();
    let line = |row: &[Int], relation: &str| {
        let terms =
            row[1..].iter().zip(variables).zip(&unused).filter(|((value, _), unused)| **unused || !value.is_zero());
        let sum = weight::sum_text(terms.map(|((value, name), _)| (rational::whole(value.clone()), name.clone())));
        format!("{sum} {relation} {}", -&row[0])
    };
    writing::lines(inequalities, |row| line(row, ">=")) + &writing::lines(equations, |row| line(row, "="))
}

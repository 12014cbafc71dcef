//! A file that is nothing but constraints.

use super::writing;
use crate::error::Result;
use crate::exact::{Int, Matrix, rational};
use crate::input::text::source::Source;
use crate::input::text::{constraints, weight};
use crate::input::{Document, Format};

pub(crate) fn read(source: Source) -> Result<Document> {
    let statements = constraints::statements(source, source.text)?;
    Ok(Document::of_system(constraints::system(source, &statements, None)?, Format::Constraints))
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

//! LattE's files: `m d+1`, then m rows, which are (b, a) for b + a·x ≥ 0 or (q, p) for the point p/q.
//!
//! `linearity` and `nonnegative` lists may follow the inequalities.

use super::writing;
use crate::error::{Advice, Error, Result};
use crate::exact::{Matrix, PointList, vector};
use crate::input::text::literal::looks_numeric;
use crate::input::text::message::{quoted, suggestion};
use crate::input::text::rows;
use crate::input::text::source::SourceText;
use crate::input::text::words::Words;
use crate::input::{Format, ParsedText};
use crate::polytope::Description;

pub(crate) fn read_inequalities(source: SourceText) -> Result<ParsedText> {
    let mut words = Words::new(source, source.text, &['#']);
    let (height, mut matrix) = header(&mut words)?;
    let width = matrix.width();
    words.matrix(height, width, |row| rows::push(&mut matrix, row))?;

    let (mut is_equation, mut is_nonnegative) = (vec![false; height], vec![false; width - 1]);
    while let Some(word) = words.next() {
        match word.to_ascii_lowercase().as_str() {
            "linearity" => words.mark("linearity", "row", &mut is_equation)?,
            "nonnegative" => words.mark("nonnegative", "variable", &mut is_nonnegative)?,
            _ => {
                // A second line of sizes, with more under it, makes a list. Only PALP has those.
                let has_sizes = looks_numeric(word) && words.rest_of_line().split_whitespace().count() == 1;
                let advice = (has_sizes && width > 2 && words.peek().is_some()).then(|| vec![Format::Palp.name()]);
                return Err(trailing(source, word, height, width).advising(advice.map(Advice::NameFormat)));
            }
        }
    }
    for column in (1..width).filter(|column| is_nonnegative[column - 1]) {
        matrix.push(&vector::unit(width, column));
        is_equation.push(false);
    }
    Ok(ParsedText::new(rows::split(&matrix, &is_equation), Format::Latte))
}

pub(crate) fn read_points(source: SourceText) -> Result<ParsedText> {
    let mut words = Words::new(source, source.text, &['#']);
    let (height, mut matrix) = header(&mut words)?;
    let width = matrix.width();
    words.matrix(height, width, |row| rows::push_generator(&mut matrix, row))?;
    match words.next() {
        None => Ok(ParsedText::new(Description::Points(PointList(matrix)), Format::LatteVrep)),
        Some(word) if looks_numeric(word) => Err(trailing(source, word, height, width)),
        Some(word) => {
            let error = source
                .error(word, format!("{} cannot follow LattE points, so the rows may be inequalities", quoted(word)));
            Err(error.advising([Advice::NameFormat(vec![Format::Latte.name()])]))
        }
    }
}

/// The number of rows, and a matrix to hold them.
fn header(words: &mut Words) -> Result<(usize, Matrix)> {
    let (height, _) = words.size("the number of rows of a LattE matrix")?;
    let (width, word) = words.size("the number of columns of a LattE matrix")?;
    if width < 2 {
        return Err(words.source.error(word, "a LattE matrix needs at least 2 columns"));
    }
    Ok((height, words.source.at(word, rows::matrix(width - 1))?))
}

fn trailing(source: SourceText, word: &str, height: usize, width: usize) -> Error {
    let message = if looks_numeric(word) {
        format!("there are more numbers than promised: the header gives {height} rows of {width}")
    } else {
        let hint = suggestion(word, ["linearity", "nonnegative"]);
        format!("only `linearity` and `nonnegative` may follow a LattE matrix, not {}{hint}", quoted(word))
    };
    source.error(word, message)
}

pub(crate) fn write_inequalities(inequalities: &Matrix, equations: &Matrix) -> String {
    let (height, width) = (equations.height() + inequalities.height(), equations.width());
    format!(
        "{height} {width}\n{}{}{}",
        writing::table(equations),
        writing::table(inequalities),
        writing::linearity(equations)
    )
}

pub(crate) fn write_points(points: &Matrix) -> String {
    format!("{} {}\n{}", points.height(), points.width(), writing::table(points))
}

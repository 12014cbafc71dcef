//! The matrices of PolyLib and barvinok: `m d+2`, then rows (flag, a, b) for a·x + b ≥ 0, or = 0
//! if the flag is 0. After the word `vertices` the rows are (1, p, q) for the point p/q.

use super::writing::{self, constant_last};
use crate::error::{Error, Result};
use crate::exact::{Int, Matrix};
use crate::input::text::literal::looks_numeric;
use crate::input::text::message::quoted;
use crate::input::text::rows;
use crate::input::text::source::Source;
use crate::input::text::words::Words;
use crate::input::{Document, Format};
use crate::polytope::Description;

/// The comment that starts a written file, since nothing else tells its matrix from LattE's.
pub(crate) const MARK: &str = "# PolyLib";

pub(crate) fn read(source: Source) -> Result<Document> {
    let mut words = Words::new(source, source.text, &['#']);
    let are_points = words.peek().is_some_and(|word| word.eq_ignore_ascii_case("vertices")) && words.next().is_some();
    let (height, first) = words.size("the number of rows of a PolyLib matrix")?;
    if words.clone().rest_of_line().split('#').next().is_some_and(|rest| rest.trim().is_empty()) {
        return Err(source.error(first, "one number on this line starts a union of polyhedra; give a single matrix"));
    }
    let (width, word) = words.size("the number of columns of a PolyLib matrix")?;
    if width < 3 {
        return Err(source.error(word, "a PolyLib matrix needs at least 3 columns"));
    }
    let (mut matrix, mut is_equation) = (source.at(word, rows::matrix(width - 2))?, Vec::new());
    words.matrix(height, width, |row| {
        let flag = row[0].integer().and_then(Int::small).filter(|flag| matches!(flag, 0 | 1));
        let flag = flag.ok_or_else(|| Error::input(format!("a PolyLib row starts with 0 or 1, not {}", row[0])))?;
        row[1..].rotate_right(1);
        is_equation.push(flag == 0);
        match (are_points, flag) {
            (true, 0) => Err(rows::unbounded(&rows::integers(&row[2..])?)),
            (true, _) => rows::push_generator(&mut matrix, &row[1..]),
            (false, _) => rows::push(&mut matrix, &row[1..]),
        }
    })?;
    // `0 2` is the context of a polytope with no parameters.
    if let Some(word) = words.peek().filter(|_| !words.clone().eq(["0", "2"])) {
        let message = match word {
            "E" | "P" => format!("`{word}` marks a projected or parametric set, and only polytopes are counted"),
            _ if words
                .clone()
                .rest()
                .trim_start()
                .lines()
                .next()
                .is_some_and(|line| line.split_whitespace().count() == width) =>
            {
                format!("there are more rows than the {height} that the header gives")
            }
            _ => {
                format!("{} starts a second matrix, for parameters; parametric polytopes are not counted", quoted(word))
            }
        };
        return Err(source.error(word, message));
    }
    let description = if are_points { Description::Points(matrix) } else { rows::split(&matrix, &is_equation) };
    Ok(Document::new(description, Format::Polylib))
}

pub(crate) fn write(inequalities: &Matrix, equations: &Matrix) -> String {
    let flagged = |rows, flag: u8| writing::lines(rows, |row| format!("{flag} {}", constant_last(row)));
    let (height, width) = (equations.height() + inequalities.height(), equations.width() + 1);
    format!("{MARK}\n{height} {width}\n{}{}", flagged(equations, 0), flagged(inequalities, 1))
}

/// Warnings about written text that only some builds of PolyLib read rightly.
pub(crate) fn cautions(text: &str) -> impl Iterator<Item = String> {
    /// With its line end, a row must fit a buffer of 1,024 bytes.
    const ROW: usize = 1_022;
    let is_wide = |word: &str| looks_numeric(word) && word.parse::<i32>().is_err();
    let cautions = [
        (text.split_ascii_whitespace().any(is_wide), "numbers past 32 bits need a PolyLib that is built for them"),
        (text.lines().any(|row| row.len() > ROW), "a row is longer than the 1,024 characters that older PolyLibs read"),
    ];
    cautions.into_iter().filter(|(applies, _)| *applies).map(|(_, caution)| caution.into())
}

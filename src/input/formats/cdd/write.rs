//! Writes a file that cdd and lrs read alike.

use crate::error::{Error, Result};
use crate::exact::{Int, Matrix, vector};
use crate::input::ParsedText;
use crate::input::formats::writing::{self, joined, with_leading_one};
use crate::input::text::rows;
use crate::polytope::Description::{Constraints, Points};

/// Both programs read a word into a buffer of about this many bytes.
const WORD: usize = 999;
/// Older versions of lrs keep 100 bytes for the name.
const NAME: usize = 80;
/// cdd reads 4,096 bytes of the `linearity` line and drops the rest, which leaves room for this many rows.
const EQUATIONS: usize = 1_000;

pub(crate) fn write(document: &ParsedText) -> Result<String> {
    let title = document.name.as_deref().map_or_else(String::new, title);
    let width = document.description.ambient_dimension() + 1;
    let single = |row: Vec<Int>| constraints(&Matrix::from_rows(width, [row]), &Matrix::new(width));
    let (kind, rows) = match &document.description {
        // Neither program takes a matrix with no rows.
        Points(points) if points.height() == 0 => single(rows::contradiction(width)),
        Constraints { inequalities, equations } if inequalities.height() + equations.height() == 0 => {
            single(vector::unit(width, 0))
        }
        Points(points) => ("V-representation\n".into(), writing::lines(points, with_leading_one)),
        Constraints { inequalities, equations } => constraints(inequalities, equations),
    };
    if rows.split_ascii_whitespace().any(|word| word.len() > WORD) {
        return Err(Error::input(format!("cdd and lrs cannot read a number of more than {WORD} characters")));
    }
    Ok(format!("{title}{kind}begin\n{} {width} rational\n{rows}end\n", rows.lines().count()))
}

/// cdd has no comments and takes any word that starts like a keyword for it, so the name is one quoted word.
fn title(name: &str) -> String {
    let word = joined(name.split_whitespace(), "_");
    let fitting = word.char_indices().take_while(|(at, c)| at + c.len_utf8() <= NAME);
    format!("\"{}\"\n", fitting.map(|(_, c)| c).collect::<String>())
}

/// The lines above `begin`, and the rows. Equations that the `linearity` line has no room for become two inequalities.
fn constraints(inequalities: &Matrix, equations: &Matrix) -> (String, String) {
    let marked = equations.select(0..equations.height().min(EQUATIONS));
    let surplus = equations.select(marked.height()..equations.height());
    let opposites = writing::lines(&surplus, |row| joined(row.iter().map(|entry| -entry), " "));
    let rows = [writing::table(equations), opposites, writing::table(inequalities)].concat();
    (format!("H-representation\n{}", writing::linearity(&marked)), rows)
}

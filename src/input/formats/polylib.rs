//! The matrices of PolyLib and barvinok: `m d+2`, then rows (flag, a, b) for a·x + b ≥ 0, or = 0
//! if the flag is 0. After the word `vertices` the rows are (1, p, q) for the point p/q.
//!
//! A second matrix is the context: constraints on the parameters, which are the last columns of the first before its
//! constant. A line of their names and any free text may follow it.

use super::writing::{self, constant_last};
use crate::error::{Error, Result};
use crate::exact::{Int, Matrix, PointList, vector};
use crate::input::text::fraction::Scalar;
use crate::input::text::literal::{is_digits, looks_numeric};
use crate::input::text::message::quoted;
use crate::input::text::parameters::{self, GivenValues};
use crate::input::text::source::SourceText;
use crate::input::text::words::{self, Words};
use crate::input::text::{rows, variables};
use crate::input::{Format, ParsedFamily, ParsedText};
use crate::limits::{self, FILE_BYTES, PARAMETERS};
use crate::polytope::Description;

/// The comment that starts a written file, since nothing else tells its matrix from LattE's.
pub(crate) const MARK: &str = "# PolyLib";

/// Whether two matrices with flags start the text, each under its sizes and with one row a line.
pub(crate) fn has_context(source: SourceText) -> bool {
    let mut lines = words::lines(source.text);
    let mut matrix = || {
        let (height, width) = sizes(lines.next()?)?;
        let is_row = |row: &&str| {
            matches!(row.split_whitespace().next(), Some("0" | "1")) && row.split_whitespace().count() == width
        };
        (lines.by_ref().take(height).take_while(is_row).count() == height).then_some((height, width))
    };
    matrix().is_some_and(|(height, width)| {
        height > 0 && width > 2 && matrix().is_some_and(|(_, narrower)| (2..=width).contains(&narrower))
    })
}

/// The numbers on a line that has two and nothing else.
fn sizes(line: &str) -> Option<(usize, usize)> {
    let (height, width) = line.split_once([' ', '\t'])?;
    height.parse().ok().zip(width.trim_start().parse().ok())
}

pub(crate) fn read(source: SourceText, given: GivenValues) -> Result<ParsedFamily> {
    let mut words = Words::new(source, source.text, &['#']);
    let are_points = words.peek().is_some_and(|word| word.eq_ignore_ascii_case("vertices")) && words.next().is_some();
    let (height, first) = words.size("the number of rows of a PolyLib matrix")?;
    if words.clone().rest_of_line().split('#').next().is_some_and(|rest| rest.trim().is_empty()) {
        return Err(source.error(first, "one number on this line starts a union of polyhedra; give a single matrix"));
    }
    let (width, word) = words.size("the number of columns of a PolyLib matrix")?;
    let too_narrow = || source.error(word, "a PolyLib matrix needs at least 3 columns");
    let (mut matrix, mut is_equation) =
        (source.at(word, rows::matrix(width.checked_sub(2).ok_or_else(too_narrow)?))?, Vec::new());
    read_rows(&mut words, (height, width), are_points, &mut matrix, &mut is_equation)?;
    if width == 2 && (are_points || words.peek().is_none()) {
        return Err(too_narrow());
    }
    let mut count = 0;
    if let Some(word) = words.peek() {
        let context = context_sizes(&mut words, (height, width))?;
        if are_points && context != (0, 2) {
            return Err(
                source.error(word, "this starts a context, but parameters must enter constraints, not vertices")
            );
        }
        read_rows(&mut words, context, false, &mut matrix, &mut is_equation)?;
        count = context.1 - 2;
    }
    let (names, note) = names(source, words.rest(), count)?;
    let declared: Vec<_> = names.iter().map(|name| (name.as_str(), None)).collect();
    let (known, parameters) = parameters::bind(source, &declared, given)?;
    let (free, dimension) = (source.with(&known).free(), width - 2 - count);
    if count > 0 || dimension == 0 {
        let values: Vec<_> = names.iter().map(|name| known.get(name)).collect();
        matrix = member(&matrix, dimension, &values)?;
    }
    if dimension == 0 {
        matrix.push(&vector::unit(matrix.width(), 1));
        is_equation.push(true);
    }
    let description =
        if are_points { Description::Points(PointList(matrix)) } else { rows::split(&matrix, &is_equation) };
    let (variables, notes) = (variables::numbered_before(dimension.max(1), free), Vec::from_iter(note));
    let document = ParsedText { variables, parameters, notes, ..ParsedText::new(description, Format::Polylib) };
    Ok(ParsedFamily { document, free: free.len() })
}

/// The rows of a context are narrower than the matrix, and have nothing in its first columns.
fn read_rows(
    words: &mut Words,
    (height, width): (usize, usize),
    are_points: bool,
    matrix: &mut Matrix,
    is_equation: &mut Vec<bool>,
) -> Result<()> {
    let gap = vec![Scalar::ZERO; matrix.width() + 1 - width];
    words.matrix(height, width, |row| {
        let flag = row[0].integer().and_then(Int::small).filter(|flag| matches!(flag, 0 | 1));
        let flag = flag.ok_or_else(|| Error::input(format!("a PolyLib row starts with 0 or 1, not {}", row[0])))?;
        row[1..].rotate_right(1);
        is_equation.push(flag == 0);
        match (are_points, flag) {
            (true, 0) => Err(rows::unbounded(&rows::integers(&row[2..])?)),
            (true, _) => rows::push_generator(matrix, &row[1..]),
            (false, _) if gap.is_empty() => rows::push(matrix, &row[1..]),
            (false, _) => rows::push(matrix, &[&row[1..2], &gap, &row[2..]].concat()),
        }
    })
}

/// Reads the sizes that follow the first matrix.
fn context_sizes(words: &mut Words, (height, width): (usize, usize)) -> Result<(usize, usize)> {
    let (source, word) = (words.source, words.word("the context")?);
    check_unprojected(source, word)?;
    let line = source.stretch(word, words.rest_of_line());
    let line = line.split('#').next().unwrap_or_default().trim_end();
    // `0 2` may stand anywhere. Any other sizes start their line, or the rows before them have too many numbers.
    let before = &source.text[..source.span(word).map_or(0, |span| span.start)];
    let starts_line = before.trim_end_matches([' ', '\t']).ends_with('\n');
    let message = match sizes(line) {
        None if line == "0" && words.by_ref().eq(["2"]) => return Ok((0, 2)),
        Some(sizes) if sizes == (0, 2) || starts_line && (2..=width).contains(&sizes.1) => {
            source.at(line, limits::at_most(sizes.1 - 2, "the number of parameters", PARAMETERS))?;
            return Ok(sizes);
        }
        Some((_, columns)) if starts_line => {
            format!("a context has from 2 to {width} columns, as many as the matrix above it, but this has {columns}")
        }
        _ if !starts_line => format!("there are more numbers than the header's {height} rows of {width}"),
        _ if line.split_whitespace().count() == width => {
            format!("there are more rows than the {height} that the header gives")
        }
        _ => format!("only the two sizes of a context may follow the matrix, not {}", quoted(line)),
    };
    Err(source.error(word, message))
}

fn check_unprojected(source: SourceText, word: &str) -> Result<()> {
    match word {
        "E" | "P" => Err(source.error(word, format!("`{word}` marks a projected set, which is not counted"))),
        _ => Ok(()),
    }
}

/// The names of so many parameters, from the text after the context. Those that it lacks are P, Q, R and so on, as in
/// PolyLib. The note is about a line that could have been meant otherwise.
fn names(source: SourceText, text: &str, count: usize) -> Result<(Vec<String>, Option<String>)> {
    let line = words::lines(text).next().unwrap_or_default();
    let words: Vec<&str> = line.split_whitespace().collect();
    if let [mark @ "E", number] = words[..]
        && is_digits(number)
    {
        check_unprojected(source, mark)?;
    }
    let listed: Vec<_> = words.iter().take(count).map(|&word| (word, None)).collect();
    let listed = if parameters::check_declared(SourceText::new(line), &listed, "").is_ok() {
        &words[..listed.len()]
    } else {
        &[]
    };
    let default = |place: usize| match "PQRSTUVWXYZ".get(..count) {
        Some(letters) => letters[place..=place].to_owned(),
        None => format!("P{}", place + 1),
    };
    let mut names: Vec<String> = listed.iter().map(|&name| name.into()).collect();
    names.extend((listed.len()..count).map(|place| variables::apart(default(place), listed)));
    let note = if !words.is_empty() && words.iter().all(|word| looks_numeric(word)) {
        Some(format!("the numbers from {} on follow the context, and are passed over as PolyLib does", quoted(line)))
    } else {
        (count > 0 && !words.is_empty() && names != words)
            .then(|| format!("{} is not one name for each parameter; they are {}", quoted(line), names.join(", ")))
    };
    Ok((names, note))
}

/// The rows with the parameters that have `values` put in. With no variables they get a column for one, since every
/// polytope has a coordinate.
fn member(family: &Matrix, dimension: usize, values: &[Option<&Scalar>]) -> Result<Matrix> {
    let mut matrix = rows::matrix(dimension.max(1) + values.iter().filter(|value| value.is_none()).count())?;
    let mut digits = 0;
    for row in family.rows() {
        let (own, parameters) = row.split_at(1 + dimension);
        let mut new: Vec<Scalar> = own.iter().cloned().map(Scalar::whole).collect();
        new.resize(1 + dimension.max(1), Scalar::ZERO);
        for (factor, value) in parameters.iter().cloned().map(Scalar::whole).zip(values) {
            match value {
                Some(value) => new[0] = new[0].plus(&factor.times(value)),
                None => new.push(factor),
            }
            rows::check_bits(new[0].bits())?;
        }
        rows::push(&mut matrix, &new)?;
        digits += matrix[matrix.height() - 1].iter().map(|entry| entry.bits() as usize * 3 / 10).sum::<usize>();
        limits::at_most(digits, "with the parameters put in, the number of digits", FILE_BYTES)?;
    }
    Ok(matrix)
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

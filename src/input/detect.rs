//! Chooses the format of a file: by the marks of a format where it has any, and by the file's
//! extension only where the content cannot tell.

use std::path::Path;

use super::formats::points::{self, quoting};
use super::formats::{cdd, normaliz, palp, polylib, polymake, yaml};
use super::text::literal::{is_digits, looks_numeric};
use super::text::source::SourceText;
use super::text::words::{self, Words};
use super::text::{cells, tokens};
use super::{Format, ParsedText};
use crate::error::{Advice, Result};
use crate::exact::Int;
use crate::polytope::Description;

const LATTE: [&str; 4] = ["latte", "lat", "hrep", "equ"];

pub(super) fn format(source: SourceText, file_name: Option<&Path>) -> Result<Format> {
    // The lines within a table's quoted cell are free text, and show nothing.
    quoting::with_whole_rows(source, |source| by_marks(source, file_name))
}

/// The note for a bare matrix that was taken for LattE's inequalities, should they have no solution.
pub(super) fn other_readings(source: SourceText, file_name: Option<&Path>, document: &ParsedText) -> Option<String> {
    let Description::Constraints { inequalities, .. } = &document.description else { return None };
    let is_bare = || !has_extension(file_name, &LATTE) && !words::lines(source.text).any(is_latte_option);
    // With no negative constant the origin is a solution. With one, the rows are not LattE's points or PolyLib's.
    if document.format != Format::Latte || !inequalities.column(0).any(Int::is_negative) || !is_bare() {
        return None;
    }
    let other = match palp::read(source) {
        Ok(_) => "it also fits PALP's points, which --from palp reads",
        Err(_) => "if its rows are points, remove the line of sizes and use --from points",
    };
    Some(format!("this bare matrix was read as LattE inequalities; {other}"))
}

/// Every part of the name counts, since `cube.vrep.latte` and `cube.vrep.txt` both occur.
pub(super) fn has_extension(file_name: Option<&Path>, extensions: &[&str]) -> bool {
    let name = file_name.and_then(Path::file_name).unwrap_or_default().to_string_lossy();
    name.split('.').skip(1).any(|part| words::is_any(part, extensions))
}

fn by_marks(source: SourceText, file_name: Option<&Path>) -> Result<Format> {
    let is_named = |extensions: &[&str]| has_extension(file_name, extensions);
    let has_relation = |line: &str| quoting::unquoted(line).any(tokens::has_relation);
    let mut lines = words::lines(source.text);
    let first = lines.next().unwrap_or_default();
    let last = lines.next_back().unwrap_or(first);
    // Every mark of a format starts with a letter or a sign, and most lines of a long file do not.
    let wordy = || words::lines(source.text).filter(|line| !line.starts_with(|c: char| c.is_ascii_digit()));

    let has_condition = |line: &str| quoting::unquoted(line).any(tokens::has_condition);
    let has_relations = || words::lines(source.text).any(has_relation);

    // Free text may follow PolyLib's context, and could have the mark of any format.
    Ok(if !is_named(&LATTE) && !is_named(&["vrep", "palp"]) && polylib::has_context(source) {
        Format::Polylib
    } else if normaliz::is_marked(source) {
        Format::Normaliz
    } else if cdd::is_marked(source) {
        Format::Cdd
    } else if first.starts_with('{') && key(first[1..].trim_start()).or_else(|| key(lines.next()?)).is_some() {
        if polymake::is_json(source, is_named(&["poly"]))? { Format::Polymake } else { Format::Yaml }
    } else if is_captioned(source, first) && wordy().filter_map(key).count() == 1 {
        Format::Points
    } else if wordy().filter_map(key).any(yaml::is_mark) && !is_named(&["csv", "tsv"]) {
        Format::Yaml
    } else if wordy().any(polymake::is_mark) {
        Format::Polymake
    } else if first.eq_ignore_ascii_case("vertices") && is_polylib_generators(source) {
        Format::Polylib
    } else if key(first).is_some() && !is_named(&["csv", "tsv"]) || first == "---" {
        Format::Yaml
    } else if points::is_assignment(source.text) {
        Format::Points
    } else if has_relation(last)
        || has_condition(first) && has_condition(last)
        || (!is_row(last) || has_condition(last)) && has_relations()
    {
        Format::Constraints
    } else if is_named(&["csv", "tsv"]) {
        Format::Points
    } else if is_named(&["ine", "ext"]) && wordy().any(|line| line.eq_ignore_ascii_case("begin")) {
        Format::Cdd
    } else if !first.split_whitespace().next().is_some_and(is_digits) {
        Format::Points
    } else if normaliz::is_old(source, is_named(&["in"])) {
        Format::Normaliz
    } else if is_named(&["vrep"]) {
        Format::LatteVrep
    } else if is_named(&["palp"]) {
        Format::Palp
    } else if is_named(&["polylib"]) || source.text.lines().next() == Some(polylib::MARK) {
        Format::Polylib
    } else if is_named(&LATTE) || wordy().any(is_latte_option) {
        Format::Latte
    } else {
        bare_numbers(source, first)?
    })
}

/// The key of a line such as `vertices:` or `"name": ...`.
fn key(line: &str) -> Option<&str> {
    let (key, after) = line.split_once(':')?;
    let key = key.trim_end().trim_matches(['"', '\'']);
    let is_word = key.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '-'));
    (is_word && key.starts_with(|c: char| c.is_alphabetic() || c == '_') && !after.starts_with('=')).then_some(key)
}

/// Whether points follow a line such as `Vertices:` with no list mark or indentation, as YAML's never do.
fn is_captioned(source: SourceText, first: &str) -> bool {
    let mut lines = source.text.lines().filter(|line| !words::uncommented(line).trim().is_empty());
    let is_point =
        |line: &str| line.starts_with('(') || looks_numeric(line.split([' ', '\t']).next().unwrap_or_default());
    first.ends_with(':') && lines.nth(1).is_some_and(|line| is_point(line) && !tokens::has_relation(line))
}

/// Whether a line starts with a number, or with a label and then a number.
pub(super) fn is_row(line: &str) -> bool {
    line.split([',', ';', '\t']).take(2).any(looks_numeric)
}

fn is_latte_option(line: &str) -> bool {
    let word = line.split_whitespace().next().unwrap_or_default();
    word.eq_ignore_ascii_case("linearity") || word.eq_ignore_ascii_case("nonnegative")
}

/// The two sizes at the start of a line, and whatever follows them.
fn header(line: &str) -> Option<(usize, usize, Option<&str>)> {
    let mut words = cells::spaced(line);
    let mut size = || words.next().filter(|word| is_digits(word)).map(|word| word.parse().unwrap_or(usize::MAX));
    Some((size()?, size()?, words.next()))
}

/// Whether `vertices` is PolyLib's keyword, with a header under it, and not the title of a table.
fn is_polylib_generators(source: SourceText) -> bool {
    let mut lines = words::lines(source.text).skip(1);
    let width = lines.next().and_then(header).filter(|(_, _, rest)| rest.is_none()).map(|(_, width, _)| width);
    width > Some(2) && width == lines.next().map(|row| cells::spaced(row).count())
}

/// A file of numbers with no keyword: a matrix under its sizes, or a table of points.
fn bare_numbers(source: SourceText, first: &str) -> Result<Format> {
    let Some((height, width, after)) = header(first) else { return Ok(Format::Points) };
    let rows = || words::lines(source.text).skip(1);
    let is_count = |count| Words::new(source, source.text, &['#']).entries().count() - 2 == count;
    let fits = || height.checked_mul(width).is_some_and(|count| count < source.text.len() && is_count(count));
    let either = |message: &str, formats: [Format; 2]| {
        Err(source.error(first, message).advising([Advice::NameFormat(formats.map(Format::name).to_vec())]))
    };
    match after {
        Some(word) if looks_numeric(word) && rows().next().is_none() && height > 0 && width > 1 && fits() => {
            return either("this line could be a LattE matrix or a single point", [Format::Latte, Format::Points]);
        }
        Some(word) if looks_numeric(word) => return Ok(Format::Points),
        Some(_) => return Ok(if rows().next().is_some() { Format::Palp } else { Format::Points }),
        None if height == 0 || width < 2 => return Ok(Format::Points),
        None => {}
    }
    let is_pair = |row| cells::spaced(row).take(3).count() == 2;
    if rows().all(is_pair) {
        if !fits() {
            return Ok(Format::Points);
        }
        let message = "this line could be the size of a LattE matrix or the first of some points in the plane, \
                       which are safer written as (x, y)";
        return either(message, [Format::Latte, Format::Points]);
    }
    // LattE has no comments, and PolyLib's rows start with a flag.
    if source.text.contains('#') && rows().all(|row| matches!(row.split_whitespace().next(), Some("0" | "1"))) {
        return either("this matrix could be in PolyLib's format or LattE's", [Format::Polylib, Format::Latte]);
    }
    // Among short rows, one of the wrong length is more likely a mistyped point than a wrapped matrix.
    let are_points = width != 2 && rows().next().is_some_and(|row| cells::spaced(row).nth(2).is_none()) && !fits();
    Ok(if are_points { Format::Points } else { Format::Latte })
}

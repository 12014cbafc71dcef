//! Each test gives a text and the rows, or the error, that it must produce.

mod arithmetic;
mod cdd;
mod code;
mod conditions;
mod constraints;
mod conversion;
mod families;
mod language;
mod limits;
mod lists;
mod normaliz;
mod numbers;
mod openings;
mod parameters;
mod points;
mod programs;
mod properties;
mod random_conditions;
mod saved_files;
mod tables;
mod yaml;

use std::path::Path;

use super::{ParsedText, read};
use crate::error::{Advice, Error, ErrorKind};
use crate::exact::{Int, Matrix, rational};
use crate::polytope::Description;

const TRIANGLE: &str = "(0, 0) (5/2, 0) (-1/4, 3)";
/// x ≥ 0, y ≥ 0 and x + 2y ≤ 5.
const CORNER: &str = "(0, 1, 0) (0, 0, 1) (5, -1, -2) =";

fn document(file_name: &str, text: &str) -> ParsedText {
    read(text, Some(Path::new(file_name)), None).unwrap_or_else(|error| panic!("{text:?}: {error}"))
}

/// The points; or the inequalities, `=`, and the equations.
fn shown(description: &Description) -> String {
    let rows = |matrix: &Matrix| matrix.rows().map(rational::tuple_text).collect::<Vec<_>>();
    match description {
        Description::Points(points) => {
            points.rows().map(|row| rational::tuple_text(rational::dehomogenised(row))).collect()
        }
        Description::Constraints { inequalities, equations } => {
            [rows(inequalities), vec!["=".into()], rows(equations)].concat()
        }
    }
    .join(" ")
}

#[track_caller]
fn reads(file_name: &str, text: &str, expected: &str) {
    assert_eq!(shown(&document(file_name, text).description), expected, "{text:?}");
}

#[track_caller]
fn error(file_name: &str, text: &str) -> Error {
    match read(text, Some(Path::new(file_name)), None) {
        Ok(document) => panic!("{text:?} was read as {}", shown(&document.description)),
        Err(error) => error,
    }
}

/// The text is bad input, the message has `cause` in it, and the error points at `place`.
#[track_caller]
fn refuses(file_name: &str, text: &str, cause: &str, place: &str) {
    let error = error(file_name, text);
    assert!(error.kind() == ErrorKind::Input && error.message().contains(cause), "{text:?}: {error}");
    assert!(!error.message().contains(" --"), "an error names a flag: {error}");
    assert_eq!(error.place().map(|place| &text[place.span.clone()]), Some(place), "{text:?}: {error}");
}

/// The text is read as `expected`, and one of its notes has `words` in it.
#[track_caller]
fn notes(file_name: &str, text: &str, expected: &str, words: &str) {
    reads(file_name, text, expected);
    let notes = document(file_name, text).notes;
    assert!(notes.iter().any(|note| note.contains(words)), "{text:?}: {notes:?}");
}

/// The text is refused at `place` until one of `formats` is named.
#[track_caller]
fn asks_for(formats: &[&'static str], text: &str, place: &str) {
    refuses("", text, "", place);
    assert_eq!(error("", text).advice(), [Advice::NameFormat(formats.to_vec())], "{text:?}");
}

/// The points with coordinates from −reach to reach at which `holds`, in lexicographic order.
fn grid(dimension: usize, reach: i64, holds: impl Fn(&[i64]) -> bool) -> Vec<Vec<i64>> {
    let longer = |points: Vec<Vec<i64>>, _| {
        points.iter().flat_map(|start| (-reach..=reach).map(move |x| [&start[..], &[x]].concat())).collect()
    };
    (0..dimension).fold(vec![vec![]], longer).into_iter().filter(|point| holds(point)).collect()
}

fn contains(document: &ParsedText, point: &[i64], t: i64) -> bool {
    let Description::Constraints { inequalities, equations } = &document.description else { panic!("points") };
    let slack = |row: &[Int]| row.iter().zip([t].iter().chain(point)).map(|(a, x)| a.small().unwrap() * x).sum::<i64>();
    inequalities.rows().all(|row| slack(row) >= 0) && equations.rows().all(|row| slack(row) == 0) && {
        let point: Vec<Int> = point.iter().map(|&x| x.into()).collect();
        document.conditions.iter().all(|condition| condition.holds(&point, &t.into(), &Int::ONE))
    }
}

/// The document's points in a box, where its last coordinates are `fixed`.
fn points(document: &ParsedText, fixed: &[i64], reach: i64) -> Vec<Vec<i64>> {
    grid(document.variables.len() - fixed.len(), reach, |point| contains(document, &[point, fixed].concat(), 1))
}

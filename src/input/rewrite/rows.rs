//! The rows that a text gives, in the terms in which they are moved and compared.

use crate::error::{Error, Result};
use crate::exact::rational::{dehomogenised, ratio};
use crate::exact::{Int, Matrix, PointList, Rational, RowList, vector};
use crate::input::ParsedText;
use crate::polytope::Description;
use crate::region::Condition;

/// Reads a text in the way that the unchanged one was read.
pub(crate) type Rereader<'a> = &'a dyn Fn(&str) -> Result<ParsedText>;

/// A reader that refuses any text whose conditions are not these, since a drag moves only a row.
pub(super) fn keeping(conditions: &[Condition], read: Rereader) -> impl Fn(&str) -> Result<ParsedText> {
    move |text| {
        let document = read(text)?;
        if document.conditions == conditions { Ok(document) } else { Err(Error::input("a condition would change")) }
    }
}

/// Trial readings of a text stop after this many bytes, which take some tens of milliseconds.
const TRIAL_BYTES: usize = 1 << 20;

/// How often a text may be read back in one search.
pub(super) fn trials(text: &str) -> usize {
    (TRIAL_BYTES / text.len().max(1)).clamp(24, 600)
}

/// The points, or the inequalities.
pub(super) fn movable(description: &Description) -> &Matrix {
    let (Description::Points(PointList(rows)) | Description::Constraints { inequalities: RowList(rows), .. }) =
        description;
    rows
}

/// A row (b, a), scaled so that a is primitive.
pub(super) fn normalised(row: &[Int]) -> Vec<Rational> {
    let content = vector::content(&row[1..]).max(Int::ONE);
    row.iter().map(|entry| ratio(entry, &content)).collect()
}

pub(super) fn level(description: &Description, row: usize) -> Vec<Rational> {
    match description {
        Description::Points(rows) => dehomogenised(&rows[row]),
        Description::Constraints { inequalities, .. } => normalised(&inequalities[row]),
    }
}

/// Each point's coordinates, or each inequality b + a·x ≥ 0 as (b, a) with a primitive.
pub(crate) fn levels(description: &Description) -> impl Iterator<Item = Vec<Rational>> {
    (0..movable(description).height()).map(|row| level(description, row))
}

/// The level of a row after a change, if nothing else has changed.
pub(super) fn changed_alone(before: &Description, after: &Description, row: usize) -> Option<Vec<Rational>> {
    let is_alike = match (before, after) {
        (Description::Points(_), Description::Points(_)) => true,
        (Description::Constraints { equations: old, .. }, Description::Constraints { equations: new, .. }) => {
            old == new
        }
        _ => false,
    };
    let (old, new) = (movable(before), movable(after));
    let others_stay = || old.rows().zip(new.rows()).enumerate().all(|(i, (old, new))| i == row || old == new);
    (is_alike && (old.height(), old.width()) == (new.height(), new.width()) && others_stay()).then(|| level(after, row))
}

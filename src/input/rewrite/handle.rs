//! The numbers in a text that move one point, or slide one inequality.

use num_traits::{Signed, Zero};

use super::numerals::{Numeral, NumeralKind, numerals};
use super::rows::{Rereader, changed_alone, keeping, level, movable, trials};
use super::statements::spelled_out;
use crate::error::{Error, Result};
use crate::exact::Rational;
use crate::exact::rational::whole;
use crate::input::ParsedText;
use crate::input::text::cells;
use crate::polytope::Description;
use crate::region::Condition;

pub(crate) struct RowHandle {
    text: String,
    description: Description,
    conditions: Vec<Condition>,
    row: usize,
    /// For each entry of the row that can change: its numeral, and how far the entry moves as that grows by 1.
    levers: Vec<(Numeral, Rational)>,
}

fn spliced(text: &str, span: std::ops::Range<usize>, new: &str) -> String {
    [&text[..span.start], new, &text[span.end..]].concat()
}

impl RowHandle {
    /// The handle of a point or an inequality, by its number. A statement that it shares is spelled out first.
    pub fn new(text: &str, row: usize, read: Rereader) -> Result<Self> {
        let document = read(text)?;
        let read = &keeping(&document.conditions, read);
        let alone = || {
            let (text, description, row) = spelled_out(text, &document, row, read)?;
            Self::find(text, description, row, read)
        };
        Self::find(text.into(), document.description.clone(), row, read)
            .or_else(alone)
            .ok_or_else(|| Error::input("no number in this text moves it alone, so change the text itself"))
    }

    /// The handle of one more point, which starts as a copy of the last.
    pub fn of_new_point(text: &str, read: Rereader) -> Result<Self> {
        let refusal = || Error::input("a point cannot be added to this text in place, so change the text itself");
        let ParsedText { description, conditions, .. } = read(text)?;
        let read = &keeping(&conditions, read);
        let Description::Points(mut rows) = description else {
            return Err(Error::input("this text gives constraints, so it has no list of points to add to"));
        };
        let last = rows.height().checked_sub(1).ok_or_else(refusal)?;
        let at = Self::new(text, last, read).map_err(|_| refusal())?.levers[0].0.span.start;
        let (start, end) = (
            text[..at].rfind('\n').map_or(0, |end| end + 1),
            text[at..].find('\n').map_or(text.len(), |length| at + length),
        );
        let line = text[start..end].split('#').next().unwrap_or_default().trim_end();
        let bracketed = ['[', '(', '{'].into_iter().filter_map(|bracket| {
            let open = text[..at].rfind(bracket)?;
            let close = text.len() - cells::group(&text[open..])?.1.len();
            Some(spliced(text, close..close, &format!(", {}", &text[open..close])))
        });
        let copy = rows[last].to_vec();
        rows.push(&copy);
        let wanted = Description::Points(rows);
        let mut proposals = [spliced(text, end..end, &format!("\n{line}"))].into_iter().chain(bracketed);
        let longer = proposals.find(|text| read(text).is_ok_and(|document| document.description == wanted));
        longer.and_then(|text| Self::find(text, wanted, last + 1, read)).ok_or_else(refusal)
    }

    fn find(text: String, description: Description, row: usize, read: Rereader) -> Option<Self> {
        let (start, mut candidates, mut levers) = (level(&description, row), numerals(&text), Vec::new());
        let entries = if matches!(description, Description::Points(_)) { start.len() } else { 1 };
        let mut near = text.len() * (2 * row + 1) / (2 * movable(&description).height());
        for entry in 0..entries {
            let effect = |numeral: &Numeral, rise: i64| {
                let trial = spliced(&text, numeral.span.clone(), &numeral.spelled(&(&numeral.value + whole(rise))));
                let moved = changed_alone(&description, &read(&trial).ok()?.description, row)?;
                (0..start.len()).all(|j| (moved[j] != start[j]) == (j == entry)).then(|| &moved[entry] - &start[entry])
            };
            let lever = |numeral: &Numeral| {
                let rate = effect(numeral, 1)?;
                (effect(numeral, 3)? == &rate * whole(3)).then(|| (numeral.clone(), rate))
            };
            let size = start[entry].abs();
            candidates.sort_by_cached_key(|numeral| {
                let is_likely = numeral.kind == NumeralKind::Literal && numeral.value.abs() == size;
                (!is_likely, numeral.kind, numeral.span.start.abs_diff(near))
            });
            let found = candidates.iter().take(trials(&text)).find_map(lever)?;
            near = found.0.span.start;
            levers.push(found);
        }
        Some(Self { conditions: read(&text).ok()?.conditions, text, description, row, levers })
    }

    /// The point's coordinates, or the inequality's (b, a) with a primitive, as the text gives them.
    pub fn start(&self) -> Vec<Rational> {
        level(&self.description, self.row)
    }

    /// The row's number, which spelling a statement out may have changed.
    pub fn row(&self) -> usize {
        self.row
    }

    /// The text with the row at another level. Of an inequality, only b may differ.
    pub fn moved(&self, to: &[Rational], read: Rereader) -> Result<String> {
        let shifts = to.iter().zip(self.start()).map(|(to, from)| to - from);
        let mut changes: Vec<_> = self.levers.iter().zip(shifts).filter(|(_, shift)| !shift.is_zero()).collect();
        changes.sort_by_key(|((numeral, _), _)| std::cmp::Reverse(numeral.span.start));
        let mut text = self.text.clone();
        for ((numeral, rate), shift) in changes {
            text.replace_range(numeral.span.clone(), &numeral.spelled(&(&numeral.value + shift / rate)));
        }
        let found = keeping(&self.conditions, read)(&text)
            .ok()
            .and_then(|read| changed_alone(&self.description, &read.description, self.row));
        if found.as_deref() == Some(to) {
            return Ok(text);
        }
        Err(Error::input("this text's format cannot hold that value in its place"))
    }
}

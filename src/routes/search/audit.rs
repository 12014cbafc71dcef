//! The check of a sampled leaf against the polytope as it was given.
//!
//! One end of a fibre must be in the polytope, and the point just beyond it must not. Nor may a neighbour be
//! that an earlier level has pruned. A polygon's closed form must agree with its fibres on a few columns.

use super::query::DilateQuery;
use super::tree::{Span, Tree};
use crate::error::{Error, Result};
use crate::exact::{Int, Random};

/// The columns on each side of a polygon's middle that are counted again.
const COLUMNS: i64 = 4;

/// The leaf lies at `level`, below the given values, each of which was taken from its span.
#[cold]
pub(super) fn audit(
    tree: &mut impl Tree,
    level: usize,
    (values, spans): (&mut [i64], &[Span]),
    query: &DilateQuery,
    work: &mut u64,
) -> Result<()> {
    let mut fibre = None;
    if level < values.len() {
        let span = tree.span(level, work);
        let middle = span.first.midpoint(span.last);
        let columns = Span::between(span.first.max(middle - COLUMNS), span.last.min(middle + COLUMNS));
        let mut count = Int::ZERO;
        for column in columns.first..=columns.last {
            tree.fix(level, column, work);
            if let Some([first, last]) = tree.fibre(query.control, work)? {
                count += &last - &first + 1;
                (values[level], fibre) = (column, Some([first, last]));
            }
        }
        if count != tree.polygon(Some(columns), work) {
            return Err(Error::internal("the search has miscounted a polygon"));
        }
    } else {
        fibre = tree.fibre(query.control, work)?;
    }
    let Some([first, last]) = fibre else { return Ok(()) };
    let mut random = Random::new(*work);
    let mut expect = |values: &[i64], last: &Int, inside: bool| {
        let point = tree.point(values, last);
        *work += 100 + 10 * point.len() as u64;
        if (query.contains)(&point, work)? == inside {
            return Ok(());
        }
        Err(Error::internal(format!("the search has {} a point", if inside { "invented" } else { "lost" })))
    };
    let (end, outwards) = if random.below(2) == 0 { (first, -1) } else { (last, 1) };
    expect(values, &end, true)?;
    expect(values, &(&end + outwards), false)?;
    let is_pruned = |&j: &usize| !(spans[j].first..=spans[j].last).contains(&(values[j] + outwards));
    let pruned: Vec<usize> = (0..level).filter(is_pruned).collect();
    if !pruned.is_empty() {
        let mut neighbour = values.to_vec();
        neighbour[pruned[random.below(pruned.len())]] += outwards;
        expect(&neighbour, &end, false)?;
    }
    Ok(())
}

//! The conditions of a region in a partial result: one string for each node of their trees, a node before its children.
//!
//! ```text
//! ge b a…    eq b a…    mod modulus fixed b a…    not    all COUNT    any COUNT
//! ```

use super::stored::{damaged, ensure, integers, joined};
use crate::error::Result;
use crate::polytope::Congruence;
use crate::region::{Atom, Condition};

/// Far more than a text can nest, and far less than the stack holds.
const DEEPEST: usize = 1_000;

pub(super) fn written(conditions: &[Condition]) -> Vec<String> {
    let nodes = |condition: &Condition| {
        let (head, children) = match condition {
            Condition::Atom(Atom::NonNegative(row)) => (format!("ge {}", joined(row)), &[][..]),
            Condition::Atom(Atom::Zero(row)) => (format!("eq {}", joined(row)), &[][..]),
            Condition::Atom(Atom::Congruent(Congruence { row, fixed, modulus })) => {
                (format!("mod {modulus} {fixed} {}", joined(row)), &[][..])
            }
            Condition::Not(inner) => ("not".into(), std::slice::from_ref(&**inner)),
            Condition::All(all) => (format!("all {}", all.len()), &all[..]),
            Condition::Any(any) => (format!("any {}", any.len()), &any[..]),
        };
        std::iter::once(head).chain(written(children))
    };
    conditions.iter().flat_map(nodes).collect()
}

/// The conditions in a space of n dimensions.
pub(super) fn read(mut nodes: &[String], n: usize) -> Result<Vec<Condition>> {
    std::iter::from_fn(|| (!nodes.is_empty()).then(|| next(&mut nodes, n, 0))).collect()
}

fn next(nodes: &mut &[String], n: usize, depth: usize) -> Result<Condition> {
    let node = nodes.split_off_first().filter(|_| depth < DEEPEST).ok_or_else(damaged)?;
    let (kind, rest) = node.split_once(' ').unwrap_or((node, ""));
    let row = |more: usize| integers(rest).and_then(|row| ensure(row.len() == n + 1 + more).map(|()| row));
    let mut children = || (0..rest.parse().map_err(|_| damaged())?).map(|_: usize| next(nodes, n, depth + 1)).collect();
    match kind {
        "ge" => row(0).map(Condition::non_negative),
        "eq" => row(0).map(Condition::zero),
        "mod" => {
            let row = row(2)?;
            ensure(row[0].is_positive())?;
            Ok(Condition::congruent(Congruence::new(row[2..].to_vec(), &row[1], &row[0])))
        }
        "all" => Result::map(children(), Condition::All),
        "any" => Result::map(children(), Condition::Any),
        "not" => next(nodes, n, depth + 1).map(|inner| Condition::Not(Box::new(inner))),
        _ => Err(damaged()),
    }
}

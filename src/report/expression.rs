//! A formula's value as a tree, for a computer algebra system to build its own expression from.
//!
//! A node is a number, or a tuple of an operator and its operands: `+`, `*`, `^`, `floor`, or `parameter` with its place.

use super::Cell;
use crate::exact::rational::ratio;
use crate::formula::{Algebra, Factored, Polynomial, StepSymbol};

fn node(operator: &str, mut operands: Vec<Cell>) -> Cell {
    operands.insert(0, operator.into());
    Cell::Tuple(operands)
}

pub(super) fn tree(value: &Factored, algebra: &Algebra) -> Cell {
    let powers = value.factors.iter().map(|(factor, e)| node("^", vec![polynomial(factor, algebra), e.into()]));
    node("*", powers.chain([ratio(&value.above, &value.below).into()]).collect())
}

fn polynomial(polynomial: &Polynomial, algebra: &Algebra) -> Cell {
    let power = |same: &[u32]| node("^", vec![symbol(&algebra.symbols[same[0] as usize], algebra), same.len().into()]);
    let terms = polynomial.terms.iter().map(|(monomial, c)| {
        let powers = algebra.monomials[*monomial as usize].chunk_by(u32::eq).map(power);
        node("*", powers.chain([ratio(c, &polynomial.below).into()]).collect())
    });
    node("+", terms.collect())
}

fn symbol(symbol: &StepSymbol, algebra: &Algebra) -> Cell {
    match symbol {
        StepSymbol::Parameter(place) => node("parameter", vec![place.into()]),
        StepSymbol::Floor(form) => node("floor", vec![polynomial(&algebra.linear(form), algebra)]),
        StepSymbol::Bracket(inside) => polynomial(inside, algebra),
    }
}

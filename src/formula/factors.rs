//! The shortest way to write a value: its style, its linear factors, and perhaps a table by residues.
//!
//! A linear factor is sought along each symbol and each side of the case, with small constants. A root modulo a prime
//! proposes it, and exact division confirms it.

use std::collections::BTreeMap;
use std::sync::Arc;

use num_traits::ToPrimitive;

use super::styles::Variants;
use super::{Affine, Algebra, Factored, Polynomial, StepSymbol};
use crate::exact::{Int, Random, sorting};
use crate::modular::Field;

/// Only polynomials of at most so many terms and symbols are factored.
const MOST_TERMS: usize = 400;
const MOST_SYMBOLS: usize = 12;
/// The constants that are tried are fractions with at most this denominator, and this size near that of the side.
const DENOMINATOR: i64 = 4;
const REACH: i64 = 12;
/// The size that one more factor is worth.
const FACTOR_WORTH: usize = 4;
/// The longest period that a table may have.
const LONGEST_TABLE: usize = 12;

/// The shortest of its styles. With `sides`, the rows of its case, each is factored too.
pub(super) fn shortest(styled: Variants, sides: Option<&[Vec<Int>]>, algebra: &mut Algebra) -> Factored {
    let mut values = Vec::new();
    for polynomial in styled.0.into_iter().flatten() {
        let plain = product(Arc::unwrap_or_clone(polynomial), algebra);
        if let Some(sides) = sides {
            let factored = factored(&plain, sides, algebra);
            let collect =
                |(factor, exponent): &(Arc<Polynomial>, usize)| (Arc::new(by_floors(factor, algebra)), *exponent);
            values.push(Factored { factors: factored.factors.iter().map(collect).collect(), ..factored.clone() });
            values.insert(values.len() - 1, factored);
        }
        values.push(plain);
    }
    if values.len() > 1 {
        sorting::sort_by_key(&mut values, |value| cost(value, algebra));
    }
    values.swap_remove(0)
}

/// The size, but less for a product, which says more than a sum, and least if all its factors are linear.
fn cost(value: &Factored, algebra: &Algebra) -> usize {
    let is_linear = |(monomial, _): &(u32, Int)| match algebra.monomials[*monomial as usize][..] {
        [symbol] => !matches!(algebra.symbols[symbol as usize], StepSymbol::Bracket(_)),
        ref symbols => symbols.is_empty(),
    };
    let is_split = value.factors.iter().all(|(factor, _)| factor.terms.iter().all(is_linear));
    value.size(algebra).saturating_sub(FACTOR_WORTH * value.factors.len()) * if is_split { 1 } else { 2 }
}

/// The polynomial as a number times one with coprime coefficients, whose highest term is positive.
fn product(polynomial: Polynomial, algebra: &Algebra) -> Factored {
    let below = polynomial.below.clone();
    if polynomial.terms.iter().all(|(monomial, _)| *monomial == 0) {
        return Factored { above: polynomial.constant_term(), below, factors: Vec::new() };
    }
    let (polynomial, above) = algebra.normalised(polynomial);
    Factored { above, below, factors: vec![(Arc::new(polynomial), 1)] }
}

fn factored(plain: &Factored, sides: &[Vec<Int>], algebra: &mut Algebra) -> Factored {
    let (mut value, mut left) = (Factored { factors: Vec::new(), ..plain.clone() }, Vec::new());
    left.extend(plain.factors.iter().map(|(factor, _)| Polynomial::clone(factor)));
    while let Some(polynomial) = left.pop() {
        match (only_bracket(&polynomial, algebra), split(&polynomial, sides, algebra)) {
            (Some(inside), _) => left.push(inside),
            (_, Some(parts)) => left.extend(parts),
            _ => {
                let Factored { above, factors, .. } = product(polynomial, algebra);
                value.above *= above;
                for (factor, _) in factors {
                    match value.factors.iter_mut().find(|(known, _)| *known == factor) {
                        Some((_, exponent)) => *exponent += 1,
                        None => value.factors.push((factor, 1)),
                    }
                }
            }
        }
    }
    sorting::sort_by_key(&mut value.factors, |(factor, _)| {
        let mut terms = factor.terms.clone();
        sorting::sort_by(&mut terms, |a, b| algebra.order(a.0, b.0));
        (
            terms.len().min(3),
            terms.iter().map(|(at, c)| (algebra.monomials[*at as usize].clone(), c.clone())).collect::<Vec<_>>(),
        )
    });
    value
}

/// The same polynomial, with the parameters that multiply each product of floors in a bracket.
fn by_floors(polynomial: &Polynomial, algebra: &mut Algebra) -> Polynomial {
    let mut groups: BTreeMap<Vec<u32>, Vec<(u32, Int)>> = BTreeMap::new();
    for (monomial, c) in &polynomial.terms {
        let (own, floors) =
            algebra.monomials[*monomial as usize].iter().partition(|&&s| (s as usize) < algebra.parameters);
        groups.entry(floors).or_default().push((algebra.monomial(own), c.clone()));
    }
    let part = |(floors, terms): (Vec<u32>, _)| {
        let inside = Polynomial::collected(terms, Int::ONE);
        let inside = if floors.is_empty() { inside } else { algebra.bracketed(inside) };
        let floors = Polynomial::collected(vec![(algebra.monomial(floors), Int::ONE)], Int::ONE);
        algebra.times(&inside, &floors)
    };
    Polynomial::sum(groups.into_iter().map(part).collect::<Vec<_>>().iter())
}

/// What is inside, if the polynomial is a multiple of one bracket.
fn only_bracket(polynomial: &Polynomial, algebra: &Algebra) -> Option<Polynomial> {
    let [(monomial, c)] = &polynomial.terms[..] else { return None };
    let &[symbol] = &algebra.monomials[*monomial as usize][..] else { return None };
    if let StepSymbol::Bracket(inside) = &algebra.symbols[symbol as usize] {
        Some(inside.scaled(c, &Int::ONE))
    } else {
        None
    }
}

/// A linear factor with coprime integer coefficients, and the quotient.
fn split(polynomial: &Polynomial, sides: &[Vec<Int>], algebra: &mut Algebra) -> Option<[Polynomial; 2]> {
    let degree = polynomial
        .terms
        .iter()
        .map(|(at, _)| algebra.monomials[*at as usize].len())
        .max()
        .filter(|&degree| degree > 1)?;
    let mut symbols: Vec<u32> =
        polynomial.terms.iter().flat_map(|(at, _)| algebra.monomials[*at as usize].clone()).collect();
    symbols.sort_unstable();
    symbols.dedup();
    let is_in_all =
        |symbol: &u32| polynomial.terms.iter().all(|(at, _)| algebra.monomials[*at as usize].contains(symbol));
    let is_small = polynomial.terms.len() <= MOST_TERMS && symbols.len() <= MOST_SYMBOLS;
    let alone = symbols
        .iter()
        .filter(|symbol| is_small || is_in_all(symbol))
        .map(|&symbol| (Int::ZERO, vec![(symbol, Int::ONE)]));
    let side =
        |row: &Vec<Int>| (row[0].clone(), (0..).zip(row[1..].iter().cloned()).filter(|(_, c)| !c.is_zero()).collect());
    let directions: Vec<(Int, Vec<(u32, Int)>)> = alone.chain(sides.iter().filter(|_| is_small).map(side)).collect();
    // A factor's denominator divides every coefficient of the highest degree (Gauss).
    let highest = polynomial.terms.iter().filter(|(at, _)| algebra.monomials[*at as usize].len() == degree);
    let content = highest.fold(Int::ZERO, |gcd, (_, c)| gcd.gcd(c));
    let constants: Vec<(i64, i64)> = (1..=DENOMINATOR)
        .filter(|&b| (&content % Int::from(b)).is_zero())
        .flat_map(|b| (-REACH * b..=REACH * b).map(move |a| (a, b)))
        .filter(|&(a, b)| num_integer::gcd(a, b) == 1)
        .collect();
    let field = Field::largest();
    let residue = |value: &Int| field.residue(value);
    for (near, direction) in directions {
        let Some((pivot, lead)) = direction.first() else { continue };
        // The polynomial in the pivot, with the other symbols at random.
        let value = |symbol: u32| Random::new(symbol.into()).word() % field.prime();
        let mut line = vec![0; degree + 1];
        for (monomial, c) in &polynomial.terms {
            let (own, others): (Vec<u32>, Vec<u32>) =
                algebra.monomials[*monomial as usize].iter().partition(|&s| s == pivot);
            line[own.len()] =
                field.add(line[own.len()], others.into_iter().fold(residue(c), |c, s| field.mul(c, value(s))));
        }
        let rest = direction[1..].iter().fold(residue(&near), |sum, (s, c)| field.mul_add(residue(c), value(*s), sum));
        for &(a, b) in &constants {
            let above = field.neg(field.mul_add(rest, b.unsigned_abs(), residue(&a.into())));
            let below = field.mul(residue(lead), b.unsigned_abs());
            let horner = |(sum, power), &c| (field.mul_add(sum, above, field.mul(c, power)), field.mul(power, below));
            let at_root = line.iter().rev().fold((0, 1), horner);
            if at_root.0 == 0 {
                let terms = direction
                    .iter()
                    .map(|(s, c)| (algebra.monomial(vec![*s]), c * b))
                    .chain([(0, &near * b + a)])
                    .collect();
                let factor = Polynomial::collected(terms, Int::ONE).primitive().0;
                if let Some(quotient) = divided(polynomial, &factor, *pivot, algebra) {
                    return Some([factor, quotient]);
                }
            }
        }
    }
    None
}

/// The exact quotient by a linear polynomial that has the symbol `pivot`.
fn divided(polynomial: &Polynomial, factor: &Polynomial, pivot: u32, algebra: &mut Algebra) -> Option<Polynomial> {
    let alone = algebra.monomial(vec![pivot]);
    let lead = &factor.terms.iter().find(|(monomial, _)| *monomial == alone)?.1;
    let (mut rest, mut quotient) = (polynomial.clone(), Polynomial::ZERO);
    loop {
        let lowered = |(monomial, c): &(u32, Int)| {
            let mut symbols = algebra.monomials[*monomial as usize].clone();
            symbols.remove(symbols.iter().position(|&symbol| symbol == pivot)?);
            Some((algebra.monomial(symbols), c.clone()))
        };
        let step = Polynomial::collected(rest.terms.iter().filter_map(lowered).collect(), &rest.below * lead);
        if step.is_zero() {
            return rest.is_zero().then_some(quotient);
        }
        (rest, quotient) = (rest.plus(-1, &algebra.times(&step, factor)), quotient.plus(1, &step));
    }
}

/// The polynomial of each residue of the one parameter, if those take less room than the value.
pub(super) fn table(styled: &Variants, value: &Factored, algebra: &mut Algebra) -> Vec<Factored> {
    let Some(canonical) = styled.canonical().filter(|_| algebra.parameters == 1) else { return Vec::new() };
    let moduli =
        algebra.symbols_of(canonical).into_iter().filter_map(|symbol| match &algebra.symbols[symbol as usize] {
            StepSymbol::Floor(form) => Some(&form.below),
            _ => None,
        });
    let period =
        moduli.fold(Int::ONE, |lcm, m| lcm.lcm(m)).to_usize().filter(|period| (2..=LONGEST_TABLE).contains(period));
    let row = |residue: usize| {
        let polynomial = algebra.replaced(canonical, &|algebra, symbol| match symbol {
            StepSymbol::Floor(form) => {
                let rest = form.scaled_at(&[Int::ONE, residue.into()]).modulo(&form.below);
                algebra.linear(&Affine::new(vec![&form.row[0] - rest, form.row[1].clone()], form.below.clone()))
            }
            symbol => algebra.symbol(symbol.clone()),
        });
        shortest(Variants([Some(Arc::new(polynomial)), None, None]), Some(&[]), algebra)
    };
    let rows: Vec<Factored> = (0..period.unwrap_or(0)).map(row).collect();
    // Each row also says its residue.
    let size: usize = rows.iter().map(|row| row.size(algebra) + 8).sum();
    if size < value.size(algebra) { rows } else { Vec::new() }
}

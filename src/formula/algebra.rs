//! Step polynomials: polynomials in the parameters and in floors of affine forms.
//!
//! Symbols and monomials are numbered once in an [`Algebra`], so a term is two words and a coefficient.

use foldhash::HashMap;

use super::Affine;
use crate::exact::Int;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Symbol {
    Parameter(usize),
    Floor(Affine),
    /// A polynomial with integer coefficients, in earlier symbols, that stays in its brackets.
    Bracket(Polynomial),
}

/// Integer coefficients over one positive denominator, in lowest terms.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Polynomial {
    /// Rising numbers of monomials, of which 0 is the constant one. No coefficient is zero.
    pub terms: Vec<(u32, Int)>,
    pub below: Int,
}

impl Polynomial {
    pub const ZERO: Self = Self { terms: Vec::new(), below: Int::ONE };

    pub fn constant(value: Int) -> Self {
        Self::collected(vec![(0, value)], Int::ONE)
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// The sum of some terms, over a denominator that is not zero.
    pub fn collected(mut terms: Vec<(u32, Int)>, below: Int) -> Self {
        terms.sort_by_key(|&(monomial, _)| monomial);
        terms.dedup_by(|later, first| (later.0 == first.0).then(|| first.1 += &later.1).is_some());
        terms.retain(|(_, c)| !c.is_zero());
        let mut common = below.abs();
        for (_, c) in &terms {
            if common.is_one() {
                break;
            } else if !(c % &common).is_zero() {
                common = common.gcd(c);
            }
        }
        common *= below.signum();
        if !common.is_one() {
            terms.iter_mut().for_each(|(_, c)| *c = &*c / &common);
        }
        terms.shrink_to_fit();
        Self { terms, below: below / common }
    }

    /// The sum of some polynomials, each times an integer, over a further denominator.
    pub fn combination<'a>(parts: impl Iterator<Item = (&'a Self, Int)> + Clone, below: &Int) -> Self {
        let common = parts.clone().fold(Int::ONE, |lcm, (part, _)| lcm.lcm(&part.below));
        let count: usize = parts.clone().map(|(part, _)| part.terms.len()).sum();
        let last = parts.clone().filter_map(|(part, _)| part.terms.last()).map(|&(monomial, _)| monomial).max();
        // Long sums of few monomials are added in place.
        let dense = last.filter(|&last| (last as usize) < 2 * count);
        let mut terms: Vec<(u32, Int)> = dense.iter().flat_map(|&last| 0..=last).map(|at| (at, Int::ZERO)).collect();
        for (part, factor) in parts.filter(|(_, factor)| !factor.is_zero()) {
            let factor = factor * (&common / &part.below);
            for (monomial, c) in &part.terms {
                match dense {
                    Some(_) => terms[*monomial as usize].1 += c * &factor,
                    None => terms.push((*monomial, c * &factor)),
                }
            }
        }
        Self::collected(terms, common * below)
    }

    pub fn sum<'a>(parts: impl Iterator<Item = &'a Self> + Clone) -> Self {
        Self::combination(parts.map(|part| (part, Int::ONE)), &Int::ONE)
    }

    /// This plus a multiple of another.
    pub fn plus(&self, factor: impl Into<Int>, other: &Self) -> Self {
        Self::combination([(self, Int::ONE), (other, factor.into())].into_iter(), &Int::ONE)
    }

    pub fn scaled(&self, above: &Int, below: &Int) -> Self {
        Self::combination([(self, above.clone())].into_iter(), below)
    }

    /// The constant term's numerator.
    pub fn constant_term(&self) -> Int {
        self.terms.first().filter(|(monomial, _)| *monomial == 0).map_or(Int::ZERO, |(_, c)| c.clone())
    }

    /// The polynomial with coprime integer coefficients of which it is a positive multiple, and that multiple's numerator.
    pub fn primitive(&self) -> (Self, Int) {
        let content = self.terms.iter().fold(Int::ZERO, |gcd, (_, c)| if gcd.is_one() { gcd } else { gcd.gcd(c) });
        (Self { terms: self.terms.iter().map(|(at, c)| (*at, c / &content)).collect(), below: Int::ONE }, content)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Algebra {
    /// The parameters come first.
    pub symbols: Vec<Symbol>,
    /// Each is its symbols' numbers, rising, with repeats.
    pub monomials: Vec<Vec<u32>>,
    pub parameters: usize,
    /// Whether the one parameter is the real t. All others are integers.
    pub is_real: bool,
    symbol_numbers: HashMap<Symbol, u32>,
    monomial_numbers: HashMap<Vec<u32>, u32>,
    products: HashMap<(u32, u32), u32>,
    /// About how many characters each symbol takes.
    widths: Vec<usize>,
}

impl Algebra {
    pub fn new(parameters: usize, is_real: bool) -> Self {
        let (symbols, monomials, symbol_numbers, monomial_numbers, products, widths) = Default::default();
        let mut algebra =
            Self { symbols, monomials, parameters, is_real, symbol_numbers, monomial_numbers, products, widths };
        algebra.monomial(Vec::new());
        (0..parameters).for_each(|number| _ = algebra.symbol(Symbol::Parameter(number)));
        algebra
    }

    /// The number of a product of symbols, which must be in rising order.
    pub fn monomial(&mut self, symbols: Vec<u32>) -> u32 {
        *self.monomial_numbers.entry(symbols).or_insert_with_key(|symbols| {
            self.monomials.push(symbols.clone());
            self.monomials.len() as u32 - 1
        })
    }

    pub fn symbol(&mut self, symbol: Symbol) -> Polynomial {
        let number = self.symbol_numbers.get(&symbol).copied().unwrap_or_else(|| {
            self.widths.push(match &symbol {
                Symbol::Parameter(_) => 1,
                Symbol::Floor(form) => {
                    8 + digits(&form.below)
                        + form.row.iter().filter(|c| !c.is_zero()).map(|c| digits(c) + 3).sum::<usize>()
                }
                Symbol::Bracket(inside) => self.width(inside),
            });
            self.symbols.push(symbol.clone());
            *self.symbol_numbers.entry(symbol).or_insert(self.symbols.len() as u32 - 1)
        });
        Polynomial { terms: vec![(self.monomial(vec![number]), Int::ONE)], below: Int::ONE }
    }

    /// The same value as a multiple of one symbol, unless it has only one term.
    pub fn bracketed(&mut self, polynomial: Polynomial) -> Polynomial {
        if polynomial.terms.len() <= 1 {
            return polynomial;
        }
        let (mut inside, mut content) = polynomial.primitive();
        if inside.terms.iter().min_by(|a, b| self.order(a.0, b.0)).is_some_and(|(_, c)| c.is_negative()) {
            (inside, content) = (inside.scaled(&-Int::ONE, &Int::ONE), -content);
        }
        self.symbol(Symbol::Bracket(inside)).scaled(&content, &polynomial.below)
    }

    /// The monomial of parameter j is number j + 1.
    pub fn linear(&self, form: &Affine) -> Polynomial {
        Polynomial::collected((0..).zip(form.row.iter().cloned()).collect(), form.below.clone())
    }

    /// The floor of a form, with all that is an integer taken out of it.
    pub fn floor(&mut self, form: &Affine) -> Polynomial {
        let (whole, rest) = if self.is_real {
            let (whole, mut rest) = (form.row[0].div_floor(&form.below), form.row.clone());
            rest[0] -= &whole * &form.below;
            (vec![whole], (!rest[1].is_zero()).then(|| (1, Affine::new(rest, form.below.clone()))))
        } else {
            form.floor_on_integers()
        };
        let whole = self.linear(&Affine::new(whole, Int::ONE));
        rest.map_or_else(|| whole.clone(), |(sign, rest)| whole.plus(sign, &self.symbol(Symbol::Floor(rest))))
    }

    /// The value where all the forms are integers, and 0 elsewhere.
    pub fn gated(&mut self, value: Polynomial, forms: &[Affine]) -> Polynomial {
        forms.iter().fold(value, |value, form| {
            let terms = [self.floor(form), self.floor(&form.negated()), Polynomial::constant(Int::ONE)];
            let (gate, inside) = (self.bracketed(Polynomial::sum(terms.iter())), self.bracketed(value));
            self.times(&gate, &inside)
        })
    }

    pub fn times(&mut self, left: &Polynomial, right: &Polynomial) -> Polynomial {
        let mut terms = Vec::with_capacity(left.terms.len() * right.terms.len());
        for (second, b) in &right.terms {
            for (first, a) in &left.terms {
                let product = self.products.get(&(*first, *second)).copied().unwrap_or_else(|| {
                    let mut symbols =
                        [&self.monomials[*first as usize][..], &self.monomials[*second as usize]].concat();
                    symbols.sort_unstable();
                    let product = self.monomial(symbols);
                    *self.products.entry((*first, *second)).or_insert(product)
                });
                terms.push((product, a * b));
            }
        }
        Polynomial::collected(terms, &left.below * &right.below)
    }

    /// The powers up to this one.
    pub fn powers(&mut self, base: &Polynomial, highest: usize) -> Vec<Polynomial> {
        let mut powers = vec![Polynomial::constant(Int::ONE)];
        for k in 0..highest {
            powers.push(self.times(&powers[k], base));
        }
        powers
    }

    /// A polynomial with other values for some symbols. Those are asked for once each.
    pub fn replaced(
        &mut self,
        polynomial: &Polynomial,
        replace: &impl Fn(&mut Self, &Symbol) -> Polynomial,
    ) -> Polynomial {
        let (mut known, mut products) = (HashMap::default(), Vec::new());
        for (monomial, _) in &polynomial.terms {
            let mut product = Polynomial::constant(Int::ONE);
            for number in self.monomials[*monomial as usize].clone() {
                let value = known.entry(number).or_insert_with(|| match self.symbols[number as usize].clone() {
                    Symbol::Bracket(inside) => {
                        let inside = self.replaced(&inside, replace);
                        self.bracketed(inside)
                    }
                    symbol => replace(self, &symbol),
                });
                product = self.times(&product, value);
            }
            products.push(product);
        }
        Polynomial::combination(products.iter().zip(polynomial.terms.iter().map(|(_, c)| c.clone())), &polynomial.below)
    }

    /// The numbers of the symbols in a polynomial, rising, with those within its brackets.
    pub fn symbols_of(&self, polynomial: &Polynomial) -> Vec<u32> {
        let mut all: Vec<u32> =
            polynomial.terms.iter().flat_map(|(monomial, _)| &self.monomials[*monomial as usize]).copied().collect();
        all.sort_unstable();
        all.dedup();
        for number in all.clone() {
            if let Symbol::Bracket(inside) = &self.symbols[number as usize] {
                all.extend(self.symbols_of(inside));
            }
        }
        all.sort_unstable();
        all.dedup();
        all
    }

    /// The numerator of a polynomial, where `leaf` gives the value of each parameter and floor, and `coefficient` that of
    /// each coefficient.
    pub fn evaluate(
        &self,
        polynomial: &Polynomial,
        leaf: &impl Fn(&Symbol) -> Int,
        coefficient: fn(&Int) -> Int,
    ) -> Int {
        let mut known: HashMap<u32, Int> = HashMap::default();
        let term = |(monomial, c): &(u32, Int)| {
            self.monomials[*monomial as usize].iter().fold(coefficient(c), |product, &number| {
                product
                    * &*known.entry(number).or_insert_with(|| match &self.symbols[number as usize] {
                        Symbol::Bracket(inside) => self.evaluate(inside, leaf, coefficient),
                        symbol => leaf(symbol),
                    })
            })
        };
        polynomial.terms.iter().map(term).sum()
    }

    /// The numerator of a polynomial at a row (q, p) that stands for p/q. Only the real t may be a fraction, and it occurs
    /// only in floors.
    pub fn numerator_at(&self, polynomial: &Polynomial, point: &[Int]) -> Int {
        let leaf = |symbol: &Symbol| match symbol {
            Symbol::Floor(form) => form.floor_at(point),
            Symbol::Parameter(j) => point[j + 1].clone(),
            Symbol::Bracket(_) => unreachable!("a bracket is no leaf"),
        };
        self.evaluate(polynomial, &leaf, Int::clone)
    }

    /// The order in which monomials are written: by falling degree, and then by their symbols.
    pub fn order(&self, first: u32, second: u32) -> std::cmp::Ordering {
        let (first, second) = (&self.monomials[first as usize], &self.monomials[second as usize]);
        second.len().cmp(&first.len()).then_with(|| first.cmp(second))
    }

    /// About how many characters a polynomial takes, in brackets.
    pub fn width(&self, polynomial: &Polynomial) -> usize {
        let term = |(monomial, c): &(u32, Int)| {
            let powers = self.monomials[*monomial as usize].chunk_by(u32::eq);
            let symbols = powers.map(|same| self.widths[same[0] as usize] + if same.len() > 1 { 3 } else { 1 });
            2 + if c.abs().is_one() && *monomial > 0 { 0 } else { digits(c) + 1 } + symbols.sum::<usize>()
        };
        polynomial.terms.iter().map(term).sum::<usize>() + digits(&polynomial.below) - 1
    }
}

fn digits(number: &Int) -> usize {
    number.bits() as usize * 3 / 10 + 1
}

//! Step polynomials: polynomials in the parameters and in floors of affine forms.
//!
//! Symbols and monomials are numbered once in an [`Algebra`], so a term is two words and a coefficient.

use foldhash::HashMap;

use super::{Affine, Polynomial};
use crate::exact::Int;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum StepSymbol {
    Parameter(usize),
    Floor(Affine),
    /// A polynomial with integer coefficients, in earlier symbols, that stays in its brackets.
    Bracket(Polynomial),
}

/// The new value of a symbol that is no bracket.
type SymbolValue<'a> = &'a dyn Fn(&mut Algebra, &StepSymbol) -> Polynomial;

#[derive(Clone, Debug)]
pub(crate) struct Algebra {
    /// The parameters come first.
    pub symbols: Vec<StepSymbol>,
    /// Each is its symbols' numbers, rising, with repeats.
    pub monomials: Vec<Vec<u32>>,
    pub parameters: usize,
    /// Whether the one parameter is the real t. All others are integers.
    pub is_real: bool,
    symbol_numbers: HashMap<StepSymbol, u32>,
    monomial_numbers: HashMap<Vec<u32>, u32>,
    products: HashMap<(u32, u32), u32>,
}

impl Algebra {
    pub fn new(parameters: usize, is_real: bool) -> Self {
        let (symbols, monomials, symbol_numbers, monomial_numbers, products) = Default::default();
        let mut algebra = Self { symbols, monomials, parameters, is_real, symbol_numbers, monomial_numbers, products };
        algebra.monomial(Vec::new());
        (0..parameters).for_each(|number| _ = algebra.symbol(StepSymbol::Parameter(number)));
        algebra
    }

    /// The number of a product of symbols, which must be in rising order.
    pub fn monomial(&mut self, symbols: Vec<u32>) -> u32 {
        *self.monomial_numbers.entry(symbols).or_insert_with_key(|symbols| {
            self.monomials.push(symbols.clone());
            self.monomials.len() as u32 - 1
        })
    }

    pub fn symbol(&mut self, symbol: StepSymbol) -> Polynomial {
        let number = self.symbol_numbers.get(&symbol).copied().unwrap_or_else(|| {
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
        let below = polynomial.below.clone();
        let (inside, content) = self.normalised(polynomial);
        self.symbol(StepSymbol::Bracket(inside)).scaled(&content, &below)
    }

    /// Like [`Polynomial::primitive`], with the sign that makes the highest term positive.
    pub fn normalised(&self, polynomial: Polynomial) -> (Polynomial, Int) {
        let (mut inside, content) = polynomial.primitive();
        let sign = inside.terms.iter().min_by(|a, b| self.order(a.0, b.0)).map_or(1, |(_, c)| c.signum());
        if sign < 0 {
            inside.terms.iter_mut().for_each(|(_, c)| *c = -&*c);
        }
        (inside, content * sign)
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
        rest.map_or_else(|| whole.clone(), |(sign, rest)| whole.plus(sign, &self.symbol(StepSymbol::Floor(rest))))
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

    /// A polynomial with other values for its parameters and floors.
    pub fn replaced(&mut self, polynomial: &Polynomial, replace: SymbolValue) -> Polynomial {
        self.rebuilt(None, polynomial, replace)
    }

    /// The same for a polynomial of another algebra.
    pub fn imported(&mut self, source: &Self, polynomial: &Polynomial, replace: SymbolValue) -> Polynomial {
        self.rebuilt(Some(source), polynomial, replace)
    }

    fn rebuilt(&mut self, source: Option<&Self>, polynomial: &Polynomial, replace: SymbolValue) -> Polynomial {
        let (mut known, mut products) = (HashMap::default(), Vec::new());
        for (monomial, _) in &polynomial.terms {
            let mut product = Polynomial::constant(Int::ONE);
            for number in source.unwrap_or(self).monomials[*monomial as usize].clone() {
                let value = known.entry(number).or_insert_with(|| {
                    match source.unwrap_or(self).symbols[number as usize].clone() {
                        StepSymbol::Bracket(inside) => {
                            let inside = self.rebuilt(source, &inside, replace);
                            self.bracketed(inside)
                        }
                        symbol => replace(self, &symbol),
                    }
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
            if let StepSymbol::Bracket(inside) = &self.symbols[number as usize] {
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
        leaf: &impl Fn(&StepSymbol) -> Int,
        coefficient: fn(&Int) -> Int,
    ) -> Int {
        let mut known: HashMap<u32, Int> = HashMap::default();
        let term = |(monomial, c): &(u32, Int)| {
            self.monomials[*monomial as usize].iter().fold(coefficient(c), |product, &number| {
                product
                    * &*known.entry(number).or_insert_with(|| match &self.symbols[number as usize] {
                        StepSymbol::Bracket(inside) => self.evaluate(inside, leaf, coefficient),
                        symbol => leaf(symbol),
                    })
            })
        };
        polynomial.terms.iter().map(term).sum()
    }

    /// The numerator of a polynomial at a row (q, p) that stands for p/q. Only the real t may be a fraction, and it occurs
    /// only in floors.
    pub fn numerator_at(&self, polynomial: &Polynomial, point: &[Int]) -> Int {
        let leaf = |symbol: &StepSymbol| match symbol {
            StepSymbol::Floor(form) => form.floor_at(point),
            StepSymbol::Parameter(j) => point[j + 1].clone(),
            StepSymbol::Bracket(_) => unreachable!("a bracket is no leaf"),
        };
        self.evaluate(polynomial, &leaf, Int::clone)
    }

    /// The order in which monomials are written: by falling degree, and then by their symbols.
    pub fn order(&self, first: u32, second: u32) -> std::cmp::Ordering {
        let (first, second) = (&self.monomials[first as usize], &self.monomials[second as usize]);
        second.len().cmp(&first.len()).then_with(|| first.cmp(second))
    }
}

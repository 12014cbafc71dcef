//! Three ways to write the sum over a chamber's vertices. None is always the shortest, so each that is cheap is tried.
//!
//! | style | a value is | best for |
//! |---|---|---|
//! | canonical | a polynomial in the parameters for each of some single floors; equal functions are written alike | short periods |
//! | expanded | a polynomial in the parameters and the floors | few floors |
//! | grouped | a Barnes polynomial for each cone, with its height in brackets | all else |

use std::collections::BTreeMap;
use std::sync::Arc;

use foldhash::HashMap;
use num_traits::ToPrimitive;
use rayon::prelude::*;

use super::cones::{HeightForms, HeightTerm, PlacedCone};
use super::periodic::ResidueGroup;
use super::univariate::Univariate;
use super::{Affine, Algebra, Polynomial, StepSymbol};
use crate::control::Control;
use crate::error::Result;
use crate::exact::Int;

// These only weigh the length of a formula against the time to write it.
/// The largest group of a vertex, and the products of terms, up to which the canonical style is tried.
const LARGEST_GROUP: usize = 72;
const CANONICAL_WORK: usize = 150_000;
/// The terms, before any cancel, up to which floors are multiplied out.
const EXPANDED_TERMS: usize = 6_000;
/// Without floors, a value is multiplied out if it has at most so many times the symbols that it has grouped.
const EXPANSION: usize = 2;
/// A run of terms gets brackets once its denominator has more bits than this, which is a line of digits.
const LONG_DENOMINATOR: u64 = 256;
/// With fewer terms to a run, the further levels of brackets would take what they save.
const SHORTEST_RUN: usize = 4;

/// The places of the styles in a [`Variants`].
const CANONICAL: usize = 0;
const EXPANDED: usize = 1;
const GROUPED: usize = 2;

/// One function in each style that was tried. There is at least one.
#[derive(Clone, Default)]
pub(super) struct Variants(pub [Option<Arc<Polynomial>>; 3]);

impl Variants {
    pub fn all(&self) -> impl Iterator<Item = &Arc<Polynomial>> + Clone {
        self.0.iter().flatten()
    }

    pub fn canonical(&self) -> Option<&Polynomial> {
        self.0[CANONICAL].as_deref()
    }

    pub fn is_zero(&self) -> bool {
        self.all().any(|polynomial| polynomial.is_zero())
    }

    pub fn map(self, mut change: impl FnMut(Polynomial) -> Polynomial) -> Self {
        Self(self.0.map(|style| style.map(|own| Arc::new(change(Arc::unwrap_or_clone(own))))))
    }

    /// The product of the shortest styles, each in its brackets; and multiplied out, if that is short.
    pub fn product(mut factors: Vec<Self>, algebra: &mut Algebra) -> Self {
        if factors.len() == 1 {
            return factors.remove(0);
        }
        let mut product = Polynomial::constant(Int::ONE);
        let expanded = factors.iter().try_fold(product.clone(), |product, Self([canonical, expanded, _])| {
            let factor = canonical.as_ref().or(expanded.as_ref())?;
            (product.terms.len() * factor.terms.len() <= EXPANDED_TERMS).then(|| algebra.times(&product, factor))
        });
        for factor in factors {
            let shortest = factor.all().min_by_key(|own| own.size(algebra)).expect("a value has a style");
            let bracket = algebra.bracketed(Polynomial::clone(shortest));
            product = algebra.times(&product, &bracket);
        }
        Self([None, expanded.map(Arc::new), Some(Arc::new(product))])
    }

    /// In the styles that some have, the others take their shortest.
    pub fn sum(parts: &[&Self], algebra: &Algebra) -> Self {
        if let [only] = parts {
            return (*only).clone();
        }
        let style = |style: usize| {
            let having = parts.iter().filter(|part| part.0[style].is_some()).count();
            let shortest = |part: &Self| part.all().min_by_key(|own| own.size(algebra)).cloned();
            let all =
                || parts.iter().filter_map(|part| part.0[style].clone().or_else(|| shortest(part))).collect::<Vec<_>>();
            let is_wanted = if style == CANONICAL { having == parts.len() } else { having > 0 };
            is_wanted.then(|| Arc::new(Polynomial::sum(all().iter().map(|own| &**own))))
        };
        Self([CANONICAL, EXPANDED, GROUPED].map(style))
    }
}

/// How many monomials of at most this degree there are in so many symbols.
pub(super) fn monomials(symbols: usize, degree: usize) -> usize {
    Int::from(symbols + degree).binomial(degree.min(symbols)).to_usize().unwrap_or(usize::MAX)
}

/// The cones of one patch, on their way to its chambers' values.
pub(super) struct ChamberSums<'a> {
    pub heights: &'a HeightForms<'a>,
    pub vertices: &'a [Vec<PlacedCone>],
    /// Forms that must be integers, or the value is 0.
    pub gates: &'a [Affine],
    pub multiple: &'a Int,
    /// That of the Barnes polynomials.
    pub degree: usize,
    pub control: &'a Control,
}

impl ChamberSums<'_> {
    /// Each chamber is its vertices, with an earlier chamber that has most of them.
    pub fn values(&self, chambers: &[(&[usize], Option<usize>)], algebra: &mut Algebra) -> Result<Vec<Variants>> {
        let of_vertex = |cones: &Vec<PlacedCone>| {
            self.control.check().map(|()| cones.iter().flat_map(|cone| self.heights.terms(cone)).collect::<Vec<_>>())
        };
        let terms: Vec<Vec<HeightTerm>> = self.vertices.par_iter().map(of_vertex).collect::<Result<_>>()?;
        let symbols: Vec<Vec<u32>> = terms.iter().flatten().map(|term| algebra.symbols_of(&term.height)).collect();
        let has_floors = symbols.iter().flatten().any(|&symbol| symbol as usize >= algebra.parameters);
        let expanded = symbols.iter().fold(0usize, |sum, own| sum.saturating_add(monomials(own.len(), self.degree)));
        let grouped: usize = symbols.iter().map(|own| (own.len() + 1) * (self.degree / 2 + 1)).sum();
        let each = monomials(algebra.parameters, self.degree);
        let is_expanded = expanded <= EXPANDED_TERMS
            || !has_floors && each / EXPANSION <= grouped / self.vertices.len() * chambers[0].0.len() + EXPANDED_TERMS;
        let is_polynomial = is_expanded && !has_floors && self.gates.is_empty();

        let mut styled = vec![Variants::default(); chambers.len()];
        let groups = (!is_polynomial && !algebra.is_real).then(|| self.groups(&terms, algebra)).flatten();
        if let Some(groups) = groups {
            let own = terms.iter().zip(&groups).map(|(terms, group)| self.canonical(terms, group, algebra));
            let sums = self.sums(&own.collect::<Result<Vec<_>>>()?, chambers)?;
            styled.iter_mut().zip(sums).for_each(|(styled, sum)| styled.0[CANONICAL] = Some(Arc::new(sum)));
        }
        // A polynomial without floors is canonical once it is multiplied out.
        let styles =
            [(if is_polynomial { CANONICAL } else { EXPANDED }, is_expanded), (GROUPED, has_floors || !is_expanded)];
        for (style, _) in styles.into_iter().filter(|(_, is_tried)| *is_tried) {
            let own = terms.iter().map(|terms| self.by_heights(terms, style == GROUPED, algebra));
            let own = own.collect::<Result<Vec<_>>>()?;
            let sums = match chambers {
                [(all, _)] if style == GROUPED => {
                    let parts = all.iter().map(|&vertex| own[vertex].scaled(self.multiple, &Int::ONE));
                    vec![self.nested_sum(parts.collect(), algebra)?]
                }
                _ => self.sums(&own, chambers)?,
            };
            styled
                .iter_mut()
                .zip(sums)
                .for_each(|(styled, sum)| styled.0[style] = Some(Arc::new(algebra.gated(sum, self.gates))));
        }
        Ok(styled)
    }

    /// A chamber's sum is its neighbour's, with the vertices that come and go. Many pairs of chambers differ alike.
    fn sums(&self, vertices: &[Polynomial], chambers: &[(&[usize], Option<usize>)]) -> Result<Vec<Polynomial>> {
        let (mut numbers, mut changes) = (HashMap::default(), Vec::new());
        let number = |&(own, neighbour): &(&[usize], Option<usize>)| {
            let before = neighbour.map_or(&[][..], |neighbour| chambers[neighbour].0);
            let only = |one: &[usize], other: &[usize], sign: i64| -> Vec<(usize, i64)> {
                one.iter().filter(|vertex| other.binary_search(vertex).is_err()).map(|&vertex| (vertex, sign)).collect()
            };
            *numbers.entry([only(own, before, 1), only(before, own, -1)].concat()).or_insert_with_key(|change| {
                changes.push(change.clone());
                changes.len() - 1
            })
        };
        let numbers: Vec<usize> = chambers.iter().map(number).collect();
        let jump = |change: &Vec<(usize, i64)>| {
            let parts = change.iter().map(|&(vertex, sign)| (&vertices[vertex], self.multiple * sign));
            self.control.check().map(|()| Polynomial::combination(parts, &Int::ONE))
        };
        let jumps: Vec<Polynomial> = changes.par_iter().map(jump).collect::<Result<_>>()?;
        let mut sums: Vec<Polynomial> = Vec::new();
        for (&(_, neighbour), number) in chambers.iter().zip(numbers) {
            self.control.check()?;
            sums.push(
                neighbour.map_or_else(|| jumps[number].clone(), |neighbour| sums[neighbour].plus(1, &jumps[number])),
            );
        }
        Ok(sums)
    }

    /// Terms whose heights differ by a constant are added up first.
    fn by_heights(&self, terms: &[HeightTerm], is_grouped: bool, algebra: &mut Algebra) -> Result<Polynomial> {
        let (mut numbers, mut groups) = (HashMap::default(), Vec::<(usize, Polynomial, Univariate)>::new());
        for HeightTerm { factor, height, barnes, .. } in terms {
            let moving = height.terms.iter().filter(|(monomial, _)| *monomial > 0).cloned().collect();
            let moving = Polynomial::collected(moving, height.below.clone());
            let base = if is_grouped && !moving.is_zero() { height } else { &moving };
            let number = *numbers.entry((*factor, moving.clone())).or_insert(groups.len());
            groups.extend((number == groups.len()).then(|| (*factor, base.clone(), Univariate::ZERO)));
            let gap = height.plus(-1, &groups[number].1);
            groups[number].2.add(&barnes.shifted(&gap.constant_term(), &gap.below));
        }
        let value = |(factor, base, own): (usize, Polynomial, Univariate)| {
            let base = if is_grouped { algebra.bracketed(base) } else { base };
            let powers = algebra.powers(&base, own.numerators.len() - 1);
            self.control.check().map(|()| self.heights.value(factor, &own, &powers, algebra))
        };
        let values: Vec<Polynomial> = groups.into_iter().map(value).collect::<Result<_>>()?;
        if is_grouped { self.nested_sum(values, algebra) } else { Ok(Polynomial::sum(values.iter())) }
    }

    /// Over one denominator, each of n terms with unrelated denominators would be as long as all of them. So runs of
    /// terms go into brackets, and runs of those again, which makes the length n·log n.
    fn nested_sum(&self, mut parts: Vec<Polynomial>, algebra: &mut Algebra) -> Result<Polynomial> {
        loop {
            let (mut sums, mut start, mut common, mut longest) = (Vec::new(), 0, Int::ONE, 0);
            for (at, part) in parts.iter().enumerate() {
                if at - start >= SHORTEST_RUN && common.bits() > LONG_DENOMINATOR.max(2 * longest) {
                    self.control.check()?;
                    sums.push(Polynomial::sum(parts[start..at].iter()));
                    (start, common, longest) = (at, Int::ONE, 0);
                }
                (common, longest) = (common.lcm(&part.below), longest.max(part.below.bits()));
            }
            sums.push(Polynomial::sum(parts[start..].iter()));
            if start == 0 {
                return Ok(sums.remove(0));
            }
            parts = sums.into_iter().map(|sum| algebra.bracketed(sum)).collect();
        }
    }

    /// The group of each vertex, if they are small enough for the canonical style.
    fn groups(&self, terms: &[Vec<HeightTerm>], algebra: &Algebra) -> Option<Vec<ResidueGroup>> {
        let (k, mut work) = (algebra.parameters, 0usize);
        let group = |terms: &Vec<HeightTerm>| {
            let symbols = terms.iter().flat_map(|term| algebra.symbols_of(&term.height));
            let floors = symbols.filter_map(|symbol| match &algebra.symbols[symbol as usize] {
                StepSymbol::Floor(form) => Some(form.clone()),
                _ => None,
            });
            let mut forms: Vec<Affine> = floors.chain(self.gates.iter().cloned()).collect();
            forms.sort_unstable();
            forms.dedup();
            let group = ResidueGroup::of(&forms, k, LARGEST_GROUP)?;
            let forms = terms.iter().map(|term| term.form + 1).max().unwrap_or(0);
            let each = monomials(k, self.degree)
                .checked_mul((k + 2) * forms)?
                .checked_add(terms.len() * self.degree.pow(2))?;
            work = work.saturating_add(each.saturating_mul(group.points.len()));
            (work <= CANONICAL_WORK).then_some(group)
        };
        terms.iter().map(group).collect()
    }

    /// The paper's form: powers of the vertex's height, times periodic functions.
    fn canonical(&self, terms: &[HeightTerm], group: &ResidueGroup, algebra: &mut Algebra) -> Result<Polynomial> {
        let mut alike: BTreeMap<(usize, usize), Vec<&HeightTerm>> = BTreeMap::new();
        terms.iter().for_each(|term| alike.entry((term.form, term.factor)).or_default().push(term));
        let mut parts = Vec::new();
        for ((_, factor), terms) in alike {
            self.control.check()?;
            let smooth = algebra.replaced(&terms[0].height, &|algebra, symbol| match symbol {
                StepSymbol::Floor(form) => algebra.linear(form),
                symbol => algebra.symbol(symbol.clone()),
            });
            let smooth =
                Polynomial::collected(smooth.terms.into_iter().filter(|term| term.0 > 0).collect(), smooth.below);
            let gaps: Vec<Polynomial> = terms.iter().map(|term| term.height.plus(-1, &smooth)).collect();
            let at = |point: &Vec<Int>| {
                let mut sum = Univariate::ZERO;
                if self.gates.iter().all(|gate| (gate.scaled_at(point) % &gate.below).is_zero()) {
                    let gap = |gap: &Polynomial| algebra.numerator_at(gap, point);
                    terms
                        .iter()
                        .zip(&gaps)
                        .for_each(|(term, own)| sum.add(&term.barnes.shifted(&gap(own), &own.below)));
                }
                sum
            };
            let sums: Vec<Univariate> = group.points.iter().map(at).collect();
            let common = sums.iter().fold(Int::ONE, |lcm, sum| lcm.lcm(&sum.below));
            let values = |r: usize| {
                sums.iter().map(|sum| sum.numerators.get(r).map_or(Int::ZERO, |c| c * (&common / &sum.below))).collect()
            };
            let coordinates: Vec<(Vec<Int>, Int)> = (0..=self.degree).map(|r| group.coordinates(values(r))).collect();
            let below = coordinates.iter().fold(Int::ONE, |lcm, (_, below)| lcm.lcm(below));
            let powers = algebra.powers(&smooth, self.degree);
            for (i, form) in group.basis().map(Some).chain([None]).enumerate() {
                let numerators = coordinates.iter().map(|(all, own)| &all[i] * (&below / own)).collect();
                let value =
                    self.heights.value(factor, &Univariate { numerators, below: &below * &common }, &powers, algebra);
                let remainder = form.map_or(Polynomial::constant(Int::ONE), |form| {
                    algebra.linear(&form).plus(-1, &algebra.floor(&form)).scaled(&form.below, &Int::ONE)
                });
                parts.push(algebra.times(&value, &remainder));
            }
        }
        Ok(Polynomial::sum(parts.iter()))
    }
}

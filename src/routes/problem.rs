//! One body with a question, as the routes through cones see it: the primes, and the positions of the lattice flow.

use std::collections::HashMap;

use super::bound::value_bound;
use super::{Method, Options};
use crate::cone::Side;
use crate::control::Control;
use crate::error::{Advice, Error, Result};
use crate::exact::weight::Expansion;
use crate::exact::{Dilation, Int, Weight};
use crate::limits;
use crate::modular::{Moduli, Shifts};
use crate::polytope::Body;

const MEBIBYTE: i64 = 1 << 20;
const WORD_BYTES: i64 = size_of::<u64>() as i64;

/// The vertices of one denominator, and the distinct positions of their lattice flows.
pub(super) struct Class {
    pub denominator: Int,
    pub vertices: usize,
    pub shifts: Shifts,
    /// For each dilation, the number of its shift.
    pub shift_of: Vec<u32>,
}

/// One body with all that the routes need to know of the question.
pub(super) struct ConeProblem<'a> {
    pub body: &'a Body,
    pub weight: &'a Weight,
    pub options: &'a Options,
    /// The dilations at which the affine hull has lattice points. At the others every sum is 0.
    pub dilations: Vec<&'a Dilation>,
    pub expansion: Expansion,
    pub moduli: Moduli,
    /// The denominators, which no prime may divide.
    pub avoided: Vec<Int>,
    pub classes: Vec<Class>,
    /// For each vertex, the number of its class.
    pub class_of: Vec<usize>,
    /// For each dilation that was asked for, whether it is among `dilations`.
    pub met: Vec<bool>,
    /// No part of any value is larger in size.
    pub bound: Int,
}

impl<'a> ConeProblem<'a> {
    pub fn new(body: &'a Body, weight: &'a Weight, wanted: &'a [Dilation], options: &'a Options) -> Result<Self> {
        let control = &options.control;
        control.begin("planning");
        let (coset, m) = (body.chart().coset(), body.chart().coset().denominator());
        let met: Vec<bool> = wanted.iter().map(|t| coset.is_met(&t.above, &t.below)).collect();
        let dilations: Vec<&Dilation> = wanted.iter().zip(&met).filter(|(_, met)| **met).map(|(t, _)| t).collect();
        let reach = Dilation::reach(dilations.iter().copied());

        let mut denominators: Vec<Int> = body.vertices().column(0).cloned().collect();
        denominators.sort_unstable();
        denominators.dedup();
        let mut avoided: Vec<Int> = dilations.iter().map(|t| t.below.clone()).collect();
        avoided.dedup();
        avoided
            .extend(denominators.iter().chain(&body.chart().origin()[..1]).chain((!m.is_one()).then_some(&m)).cloned());
        let bound = value_bound(body, weight, &reach);
        let moduli = Moduli::new(&bound, &avoided, control)?;

        let expansion = Expansion::new(std::slice::from_ref(weight), control)?;
        let primes = moduli.fields().len();
        // Each dilation has its outputs and a check, as two words each.
        check_sums(Int::from(dilations.len() * 2 * (expansion.outputs + 1) * primes), options)?;

        let class_of: Vec<usize> =
            body.vertices().column(0).map(|q| denominators.partition_point(|other| other < q)).collect();
        let (mut classes, mut shifts, length) = (Vec::new(), 0, body.dimension() + weight.degree() + 1);
        for q in &denominators {
            let (fractions, shift_of) = distinct_shifts(&dilations, q, &m, control)?;
            check_sums(Int::from(fractions.len() * expansion.forms.len()) * Int::from(length * primes), options)?;
            // The classes' polynomials are all held at once, and none has been made yet.
            shifts += fractions.len();
            let words = Int::from(shifts * primes) * Int::from(expansion.outputs * length + 1);
            limits::in_memory(words * WORD_BYTES, "the sums")
                .map_err(|error| error.advising([Advice::SingleClasses]))?;
            limits::may_grow(classes.len() * size_of_val(&shift_of[..]), size_of_val(&shift_of[..]), "the sums")?;
            classes.push(Class {
                denominator: q.clone(),
                vertices: 0,
                shifts: Shifts::new(fractions, moduli.fields()),
                shift_of,
            });
        }
        class_of.iter().for_each(|&class| classes[class].vertices += 1);
        Ok(Self { body, weight, options, dilations, expansion, moduli, avoided, classes, class_of, met, bound })
    }

    /// The highest power of t.
    pub fn degree(&self) -> usize {
        self.body.dimension() + self.weight.degree()
    }

    /// The number of series that each cone has at each shift.
    pub fn channel_count(&self) -> usize {
        self.moduli.fields().len() * self.expansion.forms.len()
    }

    /// The side of the dual or the primal route.
    pub(super) fn side(&self, route: Method) -> Side {
        let shifts: usize = self.classes.iter().map(|class| class.shifts.len() * class.vertices).sum();
        if route == Method::Dual {
            Side::Dual
        } else {
            Side::primal(shifts / self.body.vertex_count() * self.channel_count())
        }
    }
}

/// Checks a running sum of so many words against its limit, and against the memory.
fn check_sums(words: Int, options: &Options) -> Result<()> {
    let allowed =
        Int::from(limits::SUM_BYTES) * Int::from(options.limit.max(limits::LISTED) / limits::LISTED) / MEBIBYTE;
    let needed = words * WORD_BYTES / MEBIBYTE;
    if needed > allowed {
        let error = Error::limit(&allowed, format!("the sums need {needed} MiB, past the limit of {allowed}"));
        return Err(error.needing(&needed).advising([Advice::SingleClasses, Advice::RaiseLimit]));
    }
    limits::in_memory(needed * MEBIBYTE, "the sums")
}

type ShiftFractions = Vec<(Int, Int)>;

/// The shifts of the vertices with denominator q, on a coset with denominator m, and the number of each dilation's.
fn distinct_shifts(dilations: &[&Dilation], q: &Int, m: &Int, control: &Control) -> Result<(ShiftFractions, Vec<u32>)> {
    let (mut numbers, mut fractions, mut shift_of) = (HashMap::new(), Vec::new(), Vec::with_capacity(dilations.len()));
    for t in dilations {
        control.check()?;
        shift_of.push(*numbers.entry(Shifts::at(&t.above, &t.below, q, m)).or_insert_with_key(
            |fraction: &(Int, Int)| {
                fractions.push(fraction.clone());
                fractions.len() as u32 - 1
            },
        ));
    }
    Ok((fractions, shift_of))
}

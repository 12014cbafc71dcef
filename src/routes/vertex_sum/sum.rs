//! From the vertices' series to the values of the formula.
//!
//! A vertex v with the series S(x) adds [x^(d+m)] e^(t⟨v,z⟩x)·S(x) to the sum of ⟨p, z⟩ᵐ/m!, which
//! is a polynomial in t for each position of its lattice flow. Vertices of one denominator share
//! those positions, so their polynomials are added up first.
//!
//! The powers of x below xᵈ must cancel, coefficient by coefficient in t: these are the paper's
//! vanishing identities. Their sum at a random t is carried along, and must be 0.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

use super::polynomials::Polynomials;
use crate::cone::{Share, Stream, VertexCone, Worker};
use crate::error::{Error, Result};
use crate::exact::{GaussianInt, Int, Matrix, RationalPoint, vector};
use crate::modular::{Channels, Field, FormerModuli, Fractions, Moduli, Tables, Values};
use crate::routes::{ConeProblem, ConeSeries, Method, Tally};

/// The t at which the vanishing identities are summed. It is independent of the random z.
const TEST_DILATION: u64 = 0x0002_43f6_a888_5a30;

/// Vertices wait to share one inversion until their series have this many words.
const WAITING_WORDS: usize = 4096;

pub(in crate::routes) struct VertexSum<'a> {
    problem: &'a ConeProblem<'a>,
    /// For each prime, the powers of the test dilation.
    test_powers: Vec<Vec<u64>>,
}

impl<'a> VertexSum<'a> {
    pub fn new(problem: &'a ConeProblem<'a>) -> Self {
        let powers = |&field: &Field| {
            std::iter::successors(Some(1), move |&x| Some(field.mul(x, TEST_DILATION)))
                .take(problem.body.dimension())
                .collect()
        };
        let test_powers = problem.moduli.fields().iter().map(powers).collect();
        Self { problem, test_powers }
    }

    /// For each dilation and then each prime: the outputs, and the vanishing sum.
    pub fn tally(&self, route: Method, share: Share) -> Result<Vec<Int>> {
        let ConeProblem { body, expansion, moduli, options, .. } = self.problem;
        let tables: Vec<Tables> =
            moduli.fields().iter().map(|&field| Tables::new(field, self.problem.degree())).collect();
        // Shards must all use the same z, so they get one draw.
        let draws = if share.count == 1 { Channels::DRAWS } else { 1 };
        let stream = Stream { side: self.problem.side(route), share, control: &options.control };
        let sum = |channels: &Channels| self.sum_vertices(stream, channels);
        self.evaluate(&Channels::until_generic(expansion, body.chart().basis(), &tables, body.vertices(), draws, sum)?)
    }

    /// The polynomials of each class; `None` if a form is zero on some edge.
    fn sum_vertices(&self, stream: Stream, channels: &Channels) -> Result<Option<Vec<Polynomials>>> {
        let ConeProblem { body, classes, class_of, moduli, expansion, .. } = self.problem;
        let (order, control) = (self.problem.degree(), stream.control);
        let zero = |shifts| Polynomials::zero(shifts, moduli.fields().len(), expansion.outputs, order + 1);
        let totals: Vec<_> = classes.iter().map(|class| Mutex::new(zero(class.shifts.len()))).collect();
        let vertices: Vec<usize> =
            (0..body.vertex_count()).filter(|&vertex| stream.share.takes_vertex(vertex as u64)).collect();
        let (heights, generic) = (VertexHeights::new(self.problem, channels), AtomicBool::new(true));
        let run = |some: &[usize]| {
            let (mut worker, mut waiting, mut words) = (Worker::default(), Vec::new(), 0);
            let (mut apex, mut at_apex, mut powers) =
                (Matrix::zeros(1, body.dimension()), Values::default(), Vec::new());
            for (i, &vertex) in some.iter().enumerate() {
                let consumer = ConeSeries { shifts: &classes[class_of[vertex]].shifts, channels, order, control };
                let (side, cone) = VertexCone::at(body, vertex, stream.side, 1.0 / vertices.len() as f64, control)?;
                let series = consumer.of(cone, Stream { side, ..stream }, &mut worker)?;
                words += series.numerators.len();
                waiting.push(series);
                if words < WAITING_WORDS && i + 1 < some.len() {
                    continue;
                }
                generic.fetch_and(Fractions::invert_denominators(&mut waiting, channels), Relaxed);
                for (&vertex, series) in some[i + 1 - waiting.len()..].iter().zip(waiting.drain(..)) {
                    vector::assign(&mut apex[0], body.vertices().get(vertex).numerators);
                    channels.evaluate(&apex, &mut at_apex);
                    let mut total = totals[class_of[vertex]].lock().unwrap_or_else(PoisonError::into_inner);
                    for (c, prime) in channels.primes().enumerate() {
                        control.check()?;
                        let height = heights.at(vertex, c, prime.0, &at_apex);
                        self.add_series(&series, c, prime, height, &mut total, &mut powers);
                    }
                }
                words = 0;
            }
            Ok(())
        };
        // A segment is done before a thread could start.
        if body.dimension() <= 1 {
            run(&vertices)?;
        } else {
            vertices.par_chunks(vertices.len() / 64 + 1).with_max_len(1).try_for_each(run)?;
        }
        let totals = totals.into_iter().map(|total| total.into_inner().unwrap_or_else(PoisonError::into_inner));
        Ok(generic.into_inner().then(|| totals.collect()))
    }

    /// Adds channel c of a vertex's series, whose denominators are inverted, to its class's polynomials.
    fn add_series(
        &self,
        series: &Fractions,
        c: usize,
        (prime, tables): (usize, &Tables),
        height: u64,
        total: &mut Polynomials,
        powers: &mut Vec<u64>,
    ) {
        let ConeProblem { body, expansion, .. } = self.problem;
        let (field, d, length, inverse) = (tables.field, body.dimension(), series.length, series.denominators[c]);
        powers.resize(2 * length + d, 0);
        let (exponential, rest) = powers.split_at_mut(length);
        let (scaled, partial_sums) = rest.split_at_mut(length);
        tables.exponential(height, exponential);
        let mut sum = 0;
        for ((partial_sum, &term), &power) in partial_sums.iter_mut().zip(&*exponential).zip(&self.test_powers[prime]) {
            sum = field.add(sum, field.mul(term, power));
            *partial_sum = sum;
        }
        for power in &expansion.forms[c % expansion.forms.len()].powers {
            // The coefficient of tʳ gains ⟨v, z⟩ʳ/r! times that of x^(d + m − r) in S.
            let (factor, top) = (field.mul(field.residue(&power.coefficient), inverse), d + power.order);
            scaled.iter_mut().zip(&exponential[..=top]).for_each(|(scaled, &term)| *scaled = field.mul(term, factor));
            for (shift, series) in series.of_channel(c).enumerate() {
                let (mut entry, terms) = (total.entry(shift, prime), scaled.iter().zip(series[..=top].iter().rev()));
                entry
                    .output(power.output)
                    .iter_mut()
                    .zip(terms)
                    .for_each(|(sum, (&x, &y))| *sum = field.mul_add(x, y, *sum));
            }
        }
        for (shift, series) in series.of_channel(c).enumerate() {
            let entry = total.entry(shift, prime);
            let below_order_d = field.dot(partial_sums.iter().rev().zip(series));
            *entry.vanishing = field.mul_add(below_order_d, inverse, *entry.vanishing);
        }
    }

    fn evaluate(&self, polynomials: &[Polynomials]) -> Result<Vec<Int>> {
        let ConeProblem { dilations, classes, moduli, options, .. } = self.problem;
        let (fields, length) = (moduli.fields(), self.problem.degree() + 1);
        let (mut words, mut row) = (Vec::new(), vec![0; polynomials[0].width()]);
        let mut inverses = (&Int::ONE, vec![1; fields.len()]);
        for (i, t) in dilations.iter().enumerate() {
            options.control.check()?;
            if *inverses.0 != t.below {
                inverses = (&t.below, fields.iter().map(|field| field.inverse(field.residue(&t.below))).collect());
            }
            for (prime, field) in fields.iter().enumerate() {
                row.fill(0);
                for (class, polynomials) in classes.iter().zip(polynomials) {
                    let part = polynomials.words(class.shift_of[i] as usize, prime);
                    row.iter_mut().zip(part).for_each(|(x, &y)| *x = field.add(*x, y));
                }
                let t = field.mul(field.residue(&t.above), inverses.1[prime]);
                // The last chunk is the vanishing sum, a constant.
                words.extend(
                    row.chunks(length)
                        .map(|c| Int::from(c.iter().rev().fold(0, |value, &c| field.mul_add(value, t, c)))),
                );
            }
        }
        Ok(words)
    }

    /// Verifies the vanishing identities on a whole tally, and lifts its values.
    pub fn lift(&self, Tally { scheme, words, .. }: &Tally) -> Result<Vec<GaussianInt>> {
        let ConeProblem { moduli, bound, avoided, options, .. } = self.problem;
        if *scheme == 1 {
            let former = FormerModuli::new(bound, avoided, &options.control)?;
            return self.lift_with(words, former.primes(), |column| Ok(former.lift(column)));
        }
        let unspared = (*scheme == 2).then(|| Moduli::sparing(0, bound, avoided, &options.control)).transpose()?;
        let moduli = unspared.as_ref().unwrap_or(moduli);
        let primes: Vec<Int> = moduli.fields().iter().map(|field| field.prime().into()).collect();
        self.lift_with(words, &primes, |column| {
            moduli.lift(column.zip(moduli.fields()).map(|(word, field)| field.residue(word)))
        })
    }

    /// `lift` gives the integer of a column of words, one for each prime.
    fn lift_with(
        &self,
        words: &[Int],
        primes: &[Int],
        lift: impl Fn(ResidueColumn) -> Result<Int>,
    ) -> Result<Vec<GaussianInt>> {
        let ConeProblem { dilations, expansion, options, .. } = self.problem;
        let outputs = expansion.outputs;
        if words.len() != dilations.len() * primes.len() * (outputs + 1) {
            return Err(Error::internal("the cone sum has the wrong length"));
        }
        let value = |words: &[Int]| {
            options.control.check()?;
            let column = |k: usize| words[k..].iter().step_by(outputs + 1);
            if column(outputs).zip(primes).any(|(sum, prime)| !sum.modulo(prime).is_zero()) {
                return Err(Error::internal("the vanishing identities fail on the vertex sum"));
            }
            Ok(GaussianInt { re: lift(column(0))?, im: if outputs > 1 { lift(column(1))? } else { Int::ZERO } })
        };
        words.chunks(primes.len() * (outputs + 1)).map(value).collect()
    }
}

type ResidueColumn<'a> = std::iter::StepBy<std::slice::Iter<'a, Int>>;

/// ⟨v, z⟩ for every vertex and channel.
struct VertexHeights<'a> {
    problem: &'a ConeProblem<'a>,
    /// For each channel, the height of the chart's origin.
    origins: Vec<u64>,
    /// For each class, the inverse of its denominator modulo each prime.
    inverses: Vec<Vec<u64>>,
}

impl<'a> VertexHeights<'a> {
    fn new(problem: &'a ConeProblem<'a>, channels: &Channels) -> Self {
        let inverse =
            |q: &Int| problem.moduli.fields().iter().map(|field| field.inverse(field.residue(q))).collect::<Vec<_>>();
        let origin = RationalPoint::of(problem.body.chart().origin());
        let scale = inverse(origin.denominator);
        let origins = channels.primes().zip(problem.expansion.forms.iter().cycle()).map(|((prime, tables), form)| {
            tables.field.mul(tables.field.residue(&origin.height(&form.offset)), scale[prime])
        });
        let inverses = problem.classes.iter().map(|class| inverse(&class.denominator)).collect();
        Self { problem, origins: origins.collect(), inverses }
    }

    /// The height in channel c, from the forms' values on the numerator of the vertex.
    fn at(&self, vertex: usize, c: usize, prime: usize, numerator: &Values) -> u64 {
        let inverse = self.inverses[self.problem.class_of[vertex]][prime];
        self.problem.moduli.fields()[prime].mul_add(numerator.of_channel(c)[0], inverse, self.origins[c])
    }
}

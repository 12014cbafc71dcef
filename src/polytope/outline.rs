//! A polytope that is known to be bounded, and takes its hull only when something needs it.

use std::fmt;
use std::sync::OnceLock;

use super::factor::{Factor, Found};
use super::product::{spread, spread_row};
use super::{Description, ProductHull, Sieve, System, factoring};
use crate::control::Control;
use crate::error::{Error, Result, attempt};
use crate::exact::{Int, Matrix, RowList};
use crate::limits;

/// What a hull is given where it would only make an answer tidier: five seconds of work.
const PATIENCE: u64 = 5_000_000_000;

pub(crate) struct Outline {
    ambient_dimension: usize,
    /// None at all for the empty polytope.
    factors: Vec<Factor>,
    /// Whether the user listed the vertices, whose order then stays.
    listed: bool,
    sieve: Sieve,
    hull: OnceLock<ProductHull>,
    multiplied_out: OnceLock<Factor>,
}

/// A positive integer that is a period of every sum over the polytope.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Period {
    pub value: Int,
    /// Whether it is known to be the least common denominator of the vertices.
    pub is_denominator: bool,
}

/// The period of a sum.
impl std::iter::Sum for Period {
    fn sum<I: Iterator<Item = Self>>(periods: I) -> Self {
        periods.fold(Self { value: Int::ONE, is_denominator: true }, |sum, own| Self {
            value: sum.value.lcm(&own.value),
            is_denominator: sum.is_denominator && own.is_denominator,
        })
    }
}

impl fmt::Debug for Outline {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Outline")
            .field("dimension", &self.dimension())
            .field("hull", &self.hull)
            .finish_non_exhaustive()
    }
}

impl ProductHull {
    /// Takes the hull. Unbounded input is an error that shows a ray.
    pub fn new(description: &Description, control: &Control) -> Result<Self> {
        Self::sieved(description, &Sieve::default(), control)
    }

    pub fn sieved(description: &Description, sieve: &Sieve, control: &Control) -> Result<Self> {
        Outline::of(description, sieve.clone(), true, control)?.hull(control).cloned()
    }
}

impl Outline {
    /// Unbounded input is an error that shows a ray.
    pub fn new(description: &Description, control: &Control) -> Result<Self> {
        Self::sieved(description, Sieve::default(), control)
    }

    pub fn sieved(description: &Description, sieve: Sieve, control: &Control) -> Result<Self> {
        Self::of(description, sieve, false, control)
    }

    fn of(description: &Description, sieve: Sieve, at_once: bool, control: &Control) -> Result<Self> {
        let n = description.ambient_dimension();
        limits::at_most(n, "the ambient dimension", limits::AMBIENT_DIMENSION)?;
        control.begin("hull");
        let (parts, whole) =
            (factoring::factors(description, &sieve.congruences).unwrap_or_default(), (0..n).collect::<Vec<_>>());
        let parts = parts
            .iter()
            .map(|(coordinates, part)| (coordinates, part))
            .chain(parts.is_empty().then_some((&whole, description)));
        let (mut factors, mut unbounded) = (Vec::new(), None);
        for (coordinates, part) in parts {
            match Factor::of(
                (part, sieve.on(coordinates).judged(part, control)?),
                coordinates.clone(),
                at_once,
                control,
            )? {
                Found::Bounded(factor) => factors.push(*factor),
                Found::Unbounded(ray) => _ = unbounded.get_or_insert_with(|| spread(&ray, coordinates, n)),
                Found::Empty => {
                    (factors, unbounded) = (Vec::new(), None);
                    break;
                }
            }
        }
        if let Some(ray) = unbounded {
            return Err(Error::unbounded(ray.iter().map(Int::big).collect()));
        }
        let listed = factors.len() == 1 && matches!(description, Description::Points(_));
        Ok(Self {
            ambient_dimension: n,
            factors,
            listed,
            sieve,
            hull: OnceLock::new(),
            multiplied_out: OnceLock::new(),
        })
    }

    /// There are none for the empty polytope.
    pub fn factors(&self) -> &[Factor] {
        &self.factors
    }

    /// A product as one factor, if it has at most so many vertices.
    pub fn multiplied_out(&self, limit: usize, control: &Control) -> Result<&Factor> {
        let body = self.hull(control)?.whole(limit, control)?.ok_or_else(|| Error::internal("a product is empty"))?;
        let (vertices, coordinates) = (Description::Points(body.ambient_rows()), (0..self.ambient_dimension).collect());
        Ok(self.multiplied_out.get_or_init(|| Factor::of_body(body.clone(), vertices, self.sieve.clone(), coordinates)))
    }

    pub fn sieve(&self) -> &Sieve {
        &self.sieve
    }

    /// Whether the routes take only t > 0.
    pub fn is_one_sided(&self) -> bool {
        self.factors.iter().any(|factor| factor.sieve.is_one_sided())
    }

    pub fn ambient_dimension(&self) -> usize {
        self.ambient_dimension
    }

    /// `None` for the empty polytope.
    pub fn dimension(&self) -> Option<usize> {
        self.factors.iter().map(|factor| factor.dimension).reduce(|a, b| a + b)
    }

    pub fn is_empty(&self) -> bool {
        self.factors.is_empty()
    }

    /// The vertices and facets of every factor.
    pub fn hull(&self, control: &Control) -> Result<&ProductHull> {
        self.factors.iter().try_for_each(|factor| factor.body_within(u64::MAX, control).map(drop))?;
        self.known_hull().ok_or_else(|| Error::internal("a hull did not finish"))
    }

    pub fn known_hull(&self) -> Option<&ProductHull> {
        if self.hull.get().is_none() {
            let bodies =
                self.factors.iter().map(|factor| Some((factor.coordinates.clone(), factor.body.get()?.clone())));
            _ = self.hull.set(ProductHull::of_bodies(
                self.ambient_dimension,
                bodies.collect::<Option<_>>()?,
                self.listed,
            ));
        }
        self.hull.get()
    }

    /// The hull, unless it takes more than a few seconds or is past its limit.
    pub fn hull_if_quick(&self, control: &Control) -> Result<Option<&ProductHull>> {
        self.hull_within(PATIENCE, control)
    }

    /// The same, with so much work for each factor.
    pub fn hull_within(&self, work: u64, control: &Control) -> Result<Option<&ProductHull>> {
        for factor in &self.factors {
            if !matches!(attempt(factor.body_within(work, control))?, Ok(Some(_))) {
                break;
            }
        }
        Ok(self.known_hull())
    }

    /// A period, if total unimodularity or the hull so far gives one.
    pub fn known_period(&self, control: &Control) -> Result<Option<Period>> {
        let (mut value, mut reached) = (Int::ONE, Int::ONE);
        for factor in &self.factors {
            let Some(period) = factor.known_period() else { return Ok(None) };
            // The denominator divides the period, and that of any one vertex divides the denominator.
            reached = reached.lcm(&match factor.denominator() {
                None if !period.is_one() => {
                    factor.system().map_or(Ok(Int::ONE), |system| system.some_denominator(control))?
                }
                denominator => denominator.unwrap_or(Int::ONE),
            });
            value = value.lcm(&period);
        }
        Ok(Some(Period { is_denominator: reached == value, value }))
    }

    /// A proved period. It is the denominator, unless only a long hull could tell that.
    pub fn period(&self, control: &Control) -> Result<Period> {
        for factor in self.factors.iter().filter(|factor| factor.known_period().is_none()) {
            factor.body_within(u64::MAX, control)?;
        }
        let period = || self.known_period(control)?.ok_or_else(|| Error::internal("a hull gave no period"));
        match period()? {
            found if found.is_denominator => Ok(found),
            _ => self.hull_if_quick(control).and_then(|_| period()),
        }
    }

    /// The rows of all the factors together. This takes the hull of those that were given by points.
    pub fn system(&self, control: &Control) -> Result<System> {
        let n = self.ambient_dimension;
        let (mut inequalities, mut equations) = (Matrix::new(n + 1), Matrix::new(n + 1));
        let mut bounds = vec![Default::default(); n];
        for factor in &self.factors {
            let (system, own) = (factor.rows(control)?, &factor.coordinates);
            for (all, rows) in [(&mut inequalities, &system.inequalities), (&mut equations, &system.equations)] {
                rows.rows().for_each(|row| all.push(&spread_row(row, own, n)));
            }
            own.iter().zip(&system.bounds).for_each(|(&j, range)| bounds[j] = range.clone());
        }
        Ok(System {
            inequalities: RowList(inequalities),
            equations: RowList(equations),
            bounds,
            dimension: self.dimension().unwrap_or(0),
        })
    }
}

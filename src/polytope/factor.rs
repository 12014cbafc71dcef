//! One factor of a polytope. Its dimension is known at once; its hull, its rows and a period are found on demand.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use super::hull::{Hull, Hulling};
use super::{Body, Description, Extent, Sieve, System, unimodular};
use crate::control::{Control, Pace};
use crate::error::{Error, Result};
use crate::exact::vector::{self, ExactDivisor};
use crate::exact::{Int, Matrix, PointList};

/// Up to this dimension a hull takes hardly longer than reading its input.
const ALWAYS_HULLED: usize = 3;
/// A longer list of points is not copied once its hull is known. The vertices stand for it.
const MOST_KEPT_POINTS: usize = 10_000;

pub(crate) struct Factor {
    /// The coordinates of the whole space that it has.
    pub coordinates: Vec<usize>,
    pub dimension: usize,
    /// As it was given, but for a long list of points whose hull came at once.
    pub(super) description: Description,
    pub sieve: Sieve,
    /// The work on the hull so far, until someone takes it up.
    begun: Mutex<Option<Hulling>>,
    pub(super) body: OnceLock<Arc<Body>>,
    system: OnceLock<System>,
    proved_period: OnceLock<Option<Int>>,
}

pub(crate) enum Found {
    Empty,
    Unbounded(Vec<Int>),
    Bounded(Box<Factor>),
}

/// About the work of bounding a description by linear programming, which a hull is given first.
fn programming_work(description: &Description) -> u64 {
    let entries = match description {
        Description::Points(points) => [points.entries(), &[]],
        Description::Constraints { inequalities, equations } => [inequalities.entries(), equations.entries()],
    };
    let words: u64 = entries.into_iter().flatten().map(|entry| entry.bits().div_ceil(64).pow(2)).sum();
    200_000 + words * (300 + 20 * description.ambient_dimension() as u64)
}

impl Factor {
    /// With `at_once`, the hull is taken however long that needs. Constraints must leave the sieve some point.
    pub(super) fn of(
        (description, sieve): (&Description, Sieve),
        coordinates: Vec<usize>,
        at_once: bool,
        control: &Control,
    ) -> Result<Found> {
        let at_once = at_once || (matches!(description, Description::Points(_)) && !sieve.is_empty());
        let work = if at_once || coordinates.len() <= ALWAYS_HULLED { u64::MAX } else { programming_work(description) };
        let mut hulling = Hulling::new(description);
        if hulling.advance(work, control)? == Pace::Done {
            let body = match hulling.finish() {
                Hull::Empty => None,
                Hull::Unbounded(ray) => return Ok(Found::Unbounded(ray)),
                Hull::Bounded(body) => body.sieved(&sieve, control)?,
            };
            let Some(body) = body else { return Ok(Found::Empty) };
            let description = match description {
                Description::Points(points) if points.height() > MOST_KEPT_POINTS => {
                    Description::Points(body.ambient_rows())
                }
                _ => description.clone(),
            };
            return Ok(Found::Bounded(Box::new(Self::of_body(body, description, sieve, coordinates))));
        }
        control.begin("bounds");
        Self::bounded(description, sieve, coordinates, Some(hulling), control)
    }

    /// A whole space's rows or points, of which no hull is taken. Points take no sieve.
    pub fn without_hull(description: &Description, sieve: Sieve, control: &Control) -> Result<Found> {
        Self::bounded(description, sieve, (0..description.ambient_dimension()).collect(), None, control)
    }

    fn bounded(
        description: &Description,
        sieve: Sieve,
        coordinates: Vec<usize>,
        begun: Option<Hulling>,
        control: &Control,
    ) -> Result<Found> {
        let (dimension, system) = match description {
            Description::Points(points) => (affine_dimension(points, control)?, OnceLock::new()),
            Description::Constraints { inequalities, equations } => match System::of(inequalities, equations, control)?
            {
                Extent::Empty => return Ok(Found::Empty),
                Extent::Unbounded(ray) => return Ok(Found::Unbounded(ray)),
                Extent::Bounded(system) => (system.dimension, system.into()),
            },
        };
        let (description, begun, (body, proved_period)) = (description.clone(), begun.into(), Default::default());
        Ok(Found::Bounded(Box::new(Self {
            coordinates,
            dimension,
            description,
            sieve,
            begun,
            body,
            system,
            proved_period,
        })))
    }

    pub(super) fn of_body(body: Body, description: Description, sieve: Sieve, coordinates: Vec<usize>) -> Self {
        let (dimension, (begun, system, proved_period)) = (body.dimension(), Default::default());
        Self { coordinates, dimension, description, sieve, begun, body: Arc::new(body).into(), system, proved_period }
    }

    pub fn known_body(&self) -> Option<&Body> {
        self.body.get().map(|body| &**body)
    }

    /// Takes the hull, however long that needs.
    pub fn body(&self, control: &Control) -> Result<&Body> {
        let body = self.body_within(u64::MAX, control)?;
        body.map(|body| &**body).ok_or_else(|| Error::internal("a hull did not finish"))
    }

    /// Its rows. This takes the hull if it was given by points.
    pub fn rows(&self, control: &Control) -> Result<&System> {
        if self.system().is_none() {
            self.body(control)?;
        }
        self.system().ok_or_else(|| Error::internal("a hull has no rows"))
    }

    /// The hull as far as it has come. Each caller works on one of its own, so that none waits for another.
    fn hulling(&self) -> Hulling {
        let begun = self.begun.lock().unwrap_or_else(PoisonError::into_inner).take();
        begun.unwrap_or_else(|| Hulling::new(&self.description))
    }

    /// Works on a hull of this factor, and keeps it when it is done.
    pub fn advance(&self, hulling: &mut Option<Hulling>, work: u64, control: &Control) -> Result<Pace> {
        if self.body.get().is_some() {
            return Ok(Pace::Done);
        }
        let pace = hulling.get_or_insert_with(|| self.hulling()).advance(work, control)?;
        match hulling.take_if(|_| pace == Pace::Done).map(Hulling::finish) {
            Some(Hull::Bounded(body)) if body.dimension() == self.dimension => {
                let lost = || Error::internal("the congruences have lost their points");
                _ = self.body.set(body.sieved(&self.sieve, control)?.ok_or_else(lost)?.into());
            }
            Some(_) => return Err(Error::internal("the hull and the linear programme disagree")),
            None => {}
        }
        Ok(pace)
    }

    /// The hull, if it takes no more than so much work.
    pub(super) fn body_within(&self, work: u64, control: &Control) -> Result<Option<&Arc<Body>>> {
        if self.body.get().is_none() {
            control.begin("hull");
            let mut hulling = None;
            self.advance(&mut hulling, work, control)?;
            *self.begun.lock().unwrap_or_else(PoisonError::into_inner) = hulling;
        }
        Ok(self.body.get())
    }

    /// The points that it was given by.
    pub fn points(&self) -> Option<&PointList> {
        if let Description::Points(points) = &self.description { Some(points) } else { None }
    }

    /// Its rows, unless it was given by points and has no hull yet.
    pub fn system(&self) -> Option<&System> {
        let Some(body) = self.body.get() else { return self.system.get() };
        Some(self.system.get_or_init(|| match &self.description {
            Description::Points(_) => System::of_body(body, body.chart().equations()),
            Description::Constraints { equations, .. } => System::of_body(body, equations),
        }))
    }

    /// The least common denominator of the vertices, if the hull is known.
    pub(super) fn denominator(&self) -> Option<Int> {
        self.body.get().map(|body| body.vertex_denominators().fold(Int::ONE, |lcm, q| lcm.lcm(&q)))
    }

    /// A period of every sum, if one is known without more of the hull.
    pub fn known_period(&self) -> Option<Int> {
        let proved = || Some(self.system().and_then(unimodular::period)? * self.sieve.modulus());
        self.denominator().or_else(|| self.proved_period.get_or_init(proved).clone())
    }
}

/// The dimension of the affine hull of at least one row (q, p): each new direction costs the forms that vanish one.
fn affine_dimension(points: &PointList, control: &Control) -> Result<usize> {
    let mut forms: Vec<Vec<Int>> = Matrix::identity(points.width()).rows().map(<[Int]>::to_vec).collect();
    for point in points.rows() {
        control.check()?;
        let Some(place) = forms.iter().position(|form| !vector::dot(form, point).is_zero()) else { continue };
        let pivot = forms.swap_remove(place);
        for form in &mut forms {
            let value = vector::dot(form, point);
            ExactDivisor::new(&Int::ONE).combine(&vector::dot(&pivot, point), form, &-value, &pivot);
            vector::make_primitive(form);
        }
    }
    Ok(points.width() - forms.len() - 1)
}

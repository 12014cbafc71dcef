//! The two descriptions of a polytope, and the hulls that lead from one to the other when an operation needs them.

use std::rc::Rc;

use super::interpreter::Interpreter;
use crate::error::{Advice, Error, Result, attempt};
use crate::exact::{Int, PointList, RowList};
use crate::input::text::rows;
use crate::input::text::value::{Object, PointSet, shown};
use crate::limits::{self, AMBIENT_DIMENSION, READING_HULL_WORK};
use crate::polytope::{Congruence, Description, Extent, Outline, ProductHull, System};
use crate::region::Atom;

/// Where rows and points would both do, each is first tried for so much work.
const QUICK_HULL_WORK: u64 = 30_000_000;
/// A product of point sets with more entries is better given by rows.
const FEW_ENTRIES: usize = 20_000;
/// Copying so many entries of a matrix is one step.
const ENTRIES_PER_STEP: usize = 4;

/// Some polytopes, all described in one way.
pub(super) enum Described {
    Rows(Vec<PointSet>),
    Points(Vec<PointList>),
}

impl PointSet {
    /// Its inequalities and equations.
    pub(super) fn rows(&self) -> impl Iterator<Item = &[Int]> {
        let both = match &self.description {
            Description::Constraints { inequalities, equations } => Some([inequalities, equations]),
            Description::Points(_) => None,
        };
        both.into_iter().flatten().flat_map(|rows| rows.rows())
    }

    pub(super) fn points(&self) -> Option<&PointList> {
        if let Description::Points(points) = &self.description { Some(points) } else { None }
    }

    /// The same with each row changed, to one with so many coordinates. That of a congruence may scale the rest of it.
    pub(super) fn mapped(&self, coordinates: usize, change: &dyn Fn(&[Int]) -> Vec<Int>, scale: &Int) -> Self {
        let all = |rows: &RowList| RowList::from_rows(coordinates + 1, rows.rows().map(change));
        let description = match &self.description {
            Description::Points(points) => {
                Description::Points(PointList::from_rows(coordinates + 1, points.rows().map(change)))
            }
            Description::Constraints { inequalities, equations } => {
                Description::Constraints { inequalities: all(inequalities), equations: all(equations) }
            }
        };
        let atom = |atom: &Atom| match atom {
            Atom::NonNegative(row) => Atom::NonNegative(change(row)),
            Atom::Zero(row) => Atom::Zero(change(row)),
            Atom::Congruent(Congruence { row, fixed, modulus }) => {
                Atom::Congruent(Congruence::new(change(row), &(fixed * scale), &(modulus * scale)))
            }
        };
        Self {
            description,
            conditions: self.conditions.iter().map(|condition| condition.map(&atom)).collect(),
            free: self.free,
        }
    }

    /// The same in a space of so many coordinates, with each of its own at the given place, or dropped.
    pub(super) fn moved(&self, places: &[Option<usize>], coordinates: usize) -> Self {
        let change = |row: &[Int]| {
            let mut moved = vec![Int::ZERO; coordinates + 1];
            moved[0] = row[0].clone();
            places
                .iter()
                .zip(&row[1..])
                .for_each(|(place, entry)| place.iter().for_each(|j| moved[j + 1] = entry.clone()));
            moved
        };
        self.mapped(coordinates, &change, &Int::ONE)
    }

    /// Adds the rows and conditions of another in the same space.
    pub(super) fn cut_by(&mut self, other: Self) {
        if let (
            Description::Constraints { inequalities, equations },
            Description::Constraints { inequalities: more, equations: flat },
        ) = (&mut self.description, &other.description)
        {
            more.rows().for_each(|row| inequalities.push(row));
            flat.rows().for_each(|row| equations.push(row));
        }
        self.conditions.extend(other.conditions);
    }

    /// The whole space.
    pub(super) fn everything(coordinates: usize, free: usize) -> Self {
        let none = RowList::new(free + coordinates + 1);
        Self { free, ..Self::closed(Description::Constraints { inequalities: none.clone(), equations: none }) }
    }

    fn height(&self) -> usize {
        self.points().map_or_else(|| self.rows().count() + self.conditions.len(), |points| points.height())
    }
}

impl Interpreter<'_> {
    /// Pays for so many rows or points in so many coordinates.
    pub fn pay_for_rows(&self, height: impl Into<Int>, coordinates: usize) -> Result<()> {
        limits::at_most(coordinates, "the ambient dimension", AMBIENT_DIMENSION)?;
        self.spend_on(&(height.into() * Int::from(1 + coordinates / ENTRIES_PER_STEP))).map(drop)
    }

    /// Pays for a copy of a set, with its numbers however long.
    pub fn pay_for_copy(&self, set: &PointSet, coordinates: usize) -> Result<()> {
        let entries = set.points().map_or(&[][..], |points| points.entries()).iter().chain(set.rows().flatten());
        let bits = entries.map(Int::bits).max().unwrap_or(0);
        rows::check_bits(bits)?;
        self.pay_for_rows(Int::from(set.height()) * Int::from((1 + bits / 64).pow(2)), coordinates)
    }

    pub fn factors<'v>(&self, value: &'v Object) -> Result<&'v [Rc<PointSet>]> {
        match value {
            Object::Polytope(factors) => Ok(factors),
            _ => Err(Error::input(format!("a polytope is needed, but this is {}", shown(value)))),
        }
    }

    /// Refuses what only a product, an intersection and a dilation can take.
    pub fn check_closed(&self, set: &PointSet) -> Result<()> {
        if let Some(name) = self.user_source.free()[..set.free].first() {
            let message =
                "only a product, an intersection or a dilation takes a region with a parameter that has no value";
            return Err(Error::input(message).advising([Advice::SetParameter(name.clone())]));
        }
        if !set.conditions.is_empty() {
            let what = "a region with strict inequalities, congruences, `!=` or `or`";
            return Err(Error::input(format!("only a product, an intersection or a dilation takes {what}")));
        }
        Ok(())
    }

    /// A closed polytope as one set. An empty one has no points, and an unbounded one is refused.
    pub fn polytope(&self, value: &Object) -> Result<PointSet> {
        let set = self.whole(self.factors(value)?)?;
        self.check_closed(&set)?;
        let Description::Constraints { inequalities, equations } = &set.description else { return Ok(set) };
        self.spend(50)?;
        match System::of(inequalities, equations, self.control)? {
            Extent::Bounded(_) => Ok(set),
            Extent::Empty => Ok(PointSet::closed(Description::Points(PointList::new(equations.width())))),
            Extent::Unbounded(ray) => Err(rows::unbounded(&ray)),
        }
    }

    fn hull(&self, set: &PointSet, work: u64) -> Result<ProductHull> {
        self.check_closed(set)?;
        self.pay_for_rows(100 + 4 * set.height(), set.coordinates())?;
        let slow =
            || Error::limit(work, format!("a convex hull that this operation needs is past the limit of {work} steps"));
        Outline::new(&set.description, self.control)?.hull_within(work, self.control)?.cloned().ok_or_else(slow)
    }

    /// The vertices, by a hull of at most so much work.
    pub fn vertices(&self, set: &PointSet, work: u64) -> Result<PointList> {
        let hull = self.hull(set, work)?;
        self.pay_for_rows(if hull.is_empty() { Int::ZERO } else { hull.vertex_count() * 4 }, set.coordinates())?;
        Ok(hull
            .whole(usize::MAX, self.control)?
            .map_or_else(|| PointList::new(set.coordinates() + 1), |body| body.ambient_rows()))
    }

    /// Some points of which it is the hull.
    pub fn as_points(&self, set: &PointSet, work: u64) -> Result<PointList> {
        set.points().map_or_else(|| self.vertices(set, work), |points| Ok(points.clone()))
    }

    /// The same, but only the vertices if those are soon found.
    pub fn fewest_points(&self, set: &PointSet) -> Result<PointList> {
        match set.points() {
            Some(points) if points.height() <= 2 => Ok(points.clone()),
            Some(points) => Ok(attempt(self.vertices(set, QUICK_HULL_WORK))?.unwrap_or_else(|_| points.clone())),
            None => self.vertices(set, READING_HULL_WORK),
        }
    }

    pub fn as_rows(&self, set: &PointSet, work: u64) -> Result<PointSet> {
        if set.points().is_none() {
            return Ok(set.clone());
        }
        let (hull, width) = (self.hull(set, work)?, set.coordinates() + 1);
        let (inequalities, equations) = match hull.is_empty() {
            true => (RowList::from_rows(width, [rows::contradiction(width)]), RowList::new(width)),
            false => (hull.facets(), hull.equations()),
        };
        Ok(PointSet::closed(Description::Constraints { inequalities, equations }))
    }

    /// Whichever description of them all is at hand, or else is found sooner. Points must be `fit`.
    pub fn described(&self, sets: &[&PointSet], fit: &dyn Fn(&[PointList], usize) -> bool) -> Result<Described> {
        let rows =
            |work| sets.iter().map(|set| self.as_rows(set, work)).collect::<Result<Vec<_>>>().map(Described::Rows);
        let given: Option<Vec<PointList>> = sets.iter().map(|set| set.points().cloned()).collect();
        if let Some(points) = given.filter(|points| fit(points, FEW_ENTRIES)) {
            return Ok(Described::Points(points));
        }
        if let Ok(rows) = attempt(rows(QUICK_HULL_WORK))? {
            return Ok(rows);
        }
        if sets.iter().all(|set| set.conditions.is_empty() && set.free == 0)
            && let Ok(points) = sets.iter().map(|set| self.as_points(set, QUICK_HULL_WORK)).collect::<Result<Vec<_>>>()
            && fit(&points, self.steps_left() as usize * ENTRIES_PER_STEP / 2)
        {
            return Ok(Described::Points(points));
        }
        rows(READING_HULL_WORK)
    }

    /// A product as one set, in which the engine finds the factors again.
    pub fn whole(&self, factors: &[Rc<PointSet>]) -> Result<PointSet> {
        let (n, free) =
            (factors.iter().map(|set| set.coordinates()).sum(), factors.iter().map(|set| set.free).max().unwrap_or(0));
        if let [only] = factors {
            return self.pay_for_copy(only, n).map(|()| PointSet::clone(only));
        }
        let count = |lists: &[PointList]| lists.iter().map(|points| Int::from(points.height())).product::<Int>();
        let sets: Vec<&PointSet> = factors.iter().map(|set| &**set).collect();
        sets.iter().try_for_each(|set| self.pay_for_copy(set, set.coordinates()))?;
        match self.described(&sets, &|lists, most| count(lists) * Int::from(n) <= most.into())? {
            Described::Rows(sets) => {
                let (mut product, mut first) = (PointSet::everything(n, free), free);
                for set in sets {
                    self.pay_for_copy(&set, n)?;
                    let places: Vec<_> = (0..set.free).chain(first..first + set.coordinates()).map(Some).collect();
                    product.cut_by(set.moved(&places, free + n));
                    first += set.coordinates();
                }
                Ok(product)
            }
            Described::Points(lists) => {
                self.pay_for_rows(count(&lists), n)?;
                let mut product = PointList::from_rows(1, [[Int::ONE]]);
                for points in lists {
                    let pairs =
                        product.rows().flat_map(|left| points.rows().map(move |right| side_by_side(left, right)));
                    product = PointList::from_rows(product.width() + points.width() - 1, pairs);
                }
                Ok(PointSet::closed(Description::Points(product)))
            }
        }
    }

    /// The same with the text's free parameters as its last coordinates, as a document has them.
    pub fn with_free_last(&self, set: PointSet) -> Result<PointSet> {
        let (n, free) = (set.coordinates(), self.free());
        if free == 0 {
            return Ok(set);
        }
        let places: Vec<_> = (n..n + set.free).chain(0..n).map(Some).collect();
        Ok(self.as_rows(&set, READING_HULL_WORK)?.moved(&places, n + free))
    }
}

/// The primitive row of the point (p, q), from those of p and q.
fn side_by_side(left: &[Int], right: &[Int]) -> Vec<Int> {
    let denominator = left[0].lcm(&right[0]);
    let scaled = |row: &[Int]| row[1..].iter().map(|x| x * (&denominator / &row[0])).collect::<Vec<_>>();
    [vec![denominator.clone()], scaled(left), scaled(right)].concat()
}

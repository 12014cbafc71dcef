//! Arithmetic on lists and polytopes, and the operations that make one polytope of others.
//!
//! A row (b, a) is b + a·x ≥ 0 or = 0, and a row (q, p) is the point p/q.

use std::rc::Rc;

use super::geometry::Described;
use super::interpreter::Interpreter;
use crate::ehrhart;
use crate::error::{Error, Result, attempt};
use crate::exact::rational::whole;
use crate::exact::{Int, PointList, RowList, vector};
use crate::input::text::expression::{self, Degree};
use crate::input::text::fraction::Scalar;
use crate::input::text::rows;
use crate::input::text::tokens::TokenKind;
use crate::input::text::value::{Object, PointSet, shown};
use crate::limits::{self, AMBIENT_DIMENSION, READING_HULL_WORK};
use crate::polytope::{Description, Extent, System};
use crate::region::Region;
use crate::routes::Options;

fn primitive(entries: impl Iterator<Item = Int>) -> Vec<Int> {
    let mut row: Vec<Int> = entries.collect();
    vector::make_primitive(&mut row);
    row
}

fn hull_of(coordinates: usize, points: impl Iterator<Item = Vec<Int>>) -> PointSet {
    PointSet::closed(Description::Points(PointList::from_rows(coordinates + 1, points)))
}

fn point_sum(left: &[Int], right: &[Int]) -> Vec<Int> {
    let sums = left.iter().zip(right).skip(1).map(|(p, other)| p * &right[0] + other * &left[0]);
    primitive(std::iter::once(&left[0] * &right[0]).chain(sums))
}

fn same_space(left: usize, right: usize) -> Result<()> {
    if left == right {
        return Ok(());
    }
    Err(Error::input(format!("one has {left} coordinates and the other {right}, but they must have equally many")))
}

impl Interpreter<'_> {
    /// `left + right`, `left * right` or `left ^ right`.
    pub fn combined(&self, sign: TokenKind, left: Object, right: Object) -> Result<Object> {
        use Object::{List, Number, Polytope, Range};
        use TokenKind::{Plus, Power, Times};
        match (sign, &left, &right) {
            (Times, Object::Polynomial(_), Object::Polynomial(_)) if self.degree.get() == Degree::Linear => {
                Err(self.unset(&left, Error::input("a product of variables is not linear")))
            }
            (Plus | Times, _, _) if left.is_scalar() && right.is_scalar() => {
                expression::scalar(sign, left, right, &mut 0, Some(self))
            }
            (Plus, List(_) | Range(..), List(_) | Range(..)) => {
                let (left, right) = (self.items_of(left)?, self.items_of(right)?);
                same_space(left.items.len(), right.items.len())?;
                let sums = left.items.iter().zip(&right.items).map(|(a, b)| self.combined(Plus, a.clone(), b.clone()));
                self.list(sums.collect::<Result<_>>()?)
            }
            (Times, _, List(_) | Range(..)) if left.is_scalar() => {
                let items = self.items_of(right)?;
                self.list(
                    items
                        .items
                        .iter()
                        .map(|item| self.combined(Times, left.clone(), item.clone()))
                        .collect::<Result<_>>()?,
                )
            }
            (Times, Number(k), Polytope(factors)) => {
                Ok(Polytope(factors.iter().map(|set| self.dilate(set, k).map(Rc::new)).collect::<Result<_>>()?))
            }
            (Times, Object::Polynomial(_), Polytope(_)) => {
                Err(self.rational(&left, "the factor of a polytope").unwrap_err())
            }
            (Times, _, _) if right.is_scalar() => self.combined(Times, right, left),
            (Times, Polytope(left), Polytope(right)) => self.product_of([&left[..], right].concat()),
            (Power, Polytope(factors), _) => match self.size(&right, "the power of a polytope")? {
                0 => Err(Error::input("the power of a polytope must be at least 1")),
                power => self.product_of(
                    factors.iter().cycle().take(factors.len() * power.min(AMBIENT_DIMENSION + 1)).cloned().collect(),
                ),
            },
            (Plus, Polytope(factors), List(_) | Range(..)) => self.translate(factors, &self.point(&right)?),
            (Plus, List(_) | Range(..), Polytope(_)) => self.combined(Plus, right, left),
            (Plus, Polytope(_), Polytope(_)) => self.minkowski_sum(&left, &right).map(Object::from),
            _ => {
                let verb = match sign {
                    Plus => "added to",
                    Times => "multiplied by",
                    _ => "raised to",
                };
                Err(Error::input(format!("{} cannot be {verb} {}", left.kind(), right.kind())))
            }
        }
    }

    fn product_of(&self, factors: Vec<Rc<PointSet>>) -> Result<Object> {
        self.spend(factors.len() as u64)?;
        let n = factors.iter().map(|set| set.coordinates().max(1)).sum();
        limits::at_most(n, "the ambient dimension", AMBIENT_DIMENSION).map(|()| Object::Polytope(factors.into()))
    }

    /// The row (q, p) of a list of numbers, or of one number.
    fn point(&self, value: &Object) -> Result<Vec<Int>> {
        let list = self.items_of(if value.is_scalar() { Object::list(vec![value.clone()]) } else { value.clone() })?;
        self.pay_for_rows(1 + (list.size as usize / (1 + list.items.len())).pow(2), list.items.len())?;
        let coordinates = list.items.iter().map(|item| self.rational(item, "a coordinate").cloned());
        rows::integers(&std::iter::once(Ok(Scalar::ONE)).chain(coordinates).collect::<Result<Vec<_>>>()?)
    }

    fn dilate(&self, set: &PointSet, k: &Scalar) -> Result<PointSet> {
        let (n, (above, below)) = (set.description.ambient_dimension(), (&k.numerator, &k.denominator));
        self.pay_for_copy(set, n)?;
        rows::check_bits(k.bits()).and_then(|()| self.spend((k.bits() / 64).pow(2)))?;
        if !above.is_positive() {
            self.check_closed(set)?;
        }
        if above.is_zero() {
            let is_empty = self.polytope(&set.clone().into())?.points().is_some_and(|points| points.height() == 0);
            return Ok(hull_of(n, (!is_empty).then(|| vector::unit(n + 1, 0)).into_iter()));
        }
        // The free parameters belong to a row's constant.
        let (first, rest) =
            if set.points().is_some() { (below.clone(), above.clone()) } else { (above.abs(), below * above.signum()) };
        let scaled = |row: &[Int]| {
            row.iter()
                .enumerate()
                .map(|(j, entry)| entry * if j <= set.free { &first } else { &rest })
                .collect::<Vec<_>>()
        };
        if set.conditions.is_empty() {
            return Ok(set.mapped(n, &|row| primitive(scaled(row).into_iter()), below));
        }
        if set.free > 0 {
            self.check_closed(set)?;
        }
        Ok(set.mapped(n, &scaled, below))
    }

    fn translate(&self, factors: &[Rc<PointSet>], by: &[Int]) -> Result<Object> {
        same_space(factors.iter().map(|set| set.coordinates()).sum(), by.len() - 1)?;
        let (q, mut rest) = (&by[0], &by[1..]);
        let moved = |set: &Rc<PointSet>| {
            self.check_closed(set).and_then(|()| self.pay_for_copy(set, set.coordinates()))?;
            let own = [std::slice::from_ref(q), rest.split_off(..set.coordinates()).unwrap_or_default()].concat();
            let change = |row: &[Int]| match set.points() {
                Some(_) => point_sum(row, &own),
                None => {
                    let constant = &row[0] * q - vector::dot(&row[1..], &own[1..]);
                    primitive(std::iter::once(constant).chain(row[1..].iter().map(|a| a * q)))
                }
            };
            Ok(Rc::new(set.mapped(set.coordinates(), &change, &Int::ONE)))
        };
        factors.iter().map(moved).collect::<Result<_>>().map(Object::Polytope)
    }

    fn minkowski_sum(&self, left: &Object, right: &Object) -> Result<PointSet> {
        let (left, right) = (self.polytope(left)?, self.polytope(right)?);
        let n = left.coordinates();
        same_space(n, right.coordinates())?;
        let (left, right) = (self.fewest_points(&left)?, self.fewest_points(&right)?);
        self.pay_for_rows(Int::from(left.height()) * Int::from(2 * right.height()), n)?;
        Ok(hull_of(n, left.rows().flat_map(|p| right.rows().map(move |other| point_sum(p, other)))))
    }

    /// Of points and polytopes, or of one list of them.
    pub fn convex_hull(&self, arguments: Vec<Object>) -> Result<PointSet> {
        let is_point = |list: &[Object]| !list.is_empty() && list.iter().all(Object::is_scalar);
        let items = match &arguments[..] {
            [Object::List(list)] if is_point(&list.items) => {
                return Err(Error::input(format!(
                    "{} could be one point or several: write [[1, 2]] or [[1], [2]]",
                    shown(&arguments[0])
                )));
            }
            _ => self.spread(arguments)?,
        };
        let mut all: Option<PointList> = None;
        for item in &items {
            let mut push = |row: &[Int]| {
                let all = all.get_or_insert_with(|| PointList::new(row.len()));
                same_space(all.width() - 1, row.len() - 1).map(|()| all.push(row))
            };
            match item {
                Object::Polytope(_) => {
                    let points = self.as_points(&self.polytope(item)?, READING_HULL_WORK)?;
                    points.rows().try_for_each(push)?;
                    same_space(
                        all.get_or_insert_with(|| PointList::new(points.width())).width() - 1,
                        points.width() - 1,
                    )?;
                }
                _ => push(&self.point(item)?)?,
            }
        }
        let all = all.ok_or_else(|| Error::input("`conv` is given no point, so its space is not known"))?;
        Ok(PointSet::closed(Description::Points(all)))
    }

    pub fn intersection(&self, items: &[Object]) -> Result<PointSet> {
        let rows = |item: &Object| self.as_rows(&self.whole(self.factors(item)?)?, READING_HULL_WORK);
        let sets: Vec<PointSet> = items.iter().map(rows).collect::<Result<_>>()?;
        let n = sets
            .first()
            .map(PointSet::coordinates)
            .ok_or_else(|| Error::input("`intersection` is given no polytope"))?;
        let free = sets.iter().map(|set| set.free).max().unwrap_or(0);
        let mut common = PointSet::everything(n, free);
        for set in sets {
            same_space(n, set.coordinates())?;
            common.cut_by(set.moved(&(0..set.free).chain(free..free + n).map(Some).collect::<Vec<_>>(), free + n));
        }
        Ok(common)
    }

    pub fn image(&self, matrix: &Object, polytope: &Object) -> Result<PointSet> {
        let (set, list) = (self.polytope(polytope)?, self.items_of(matrix.clone())?);
        let forms: Vec<Vec<Int>> = list.items.iter().map(|row| self.point(row)).collect::<Result<_>>()?;
        if let Some(form) = forms.iter().find(|form| form.len() != set.coordinates() + 1) {
            let (found, n) = (form.len() - 1, set.coordinates());
            return Err(Error::input(format!(
                "a row of the matrix has {found} entries, but the polytope has {n} coordinates"
            )));
        }
        let points = self.as_points(&set, READING_HULL_WORK)?;
        self.pay_for_rows(Int::from(points.height()) * Int::from(1 + set.coordinates() / 4), forms.len())?;
        let scale =
            forms.iter().try_fold(Int::ONE, |lcm, form| rows::check_bits(lcm.bits()).map(|()| lcm.lcm(&form[0])))?;
        let image = |point: &[Int]| {
            let values = forms.iter().map(|form| vector::dot(&form[1..], &point[1..]) * (&scale / &form[0]));
            primitive(std::iter::once(&point[0] * &scale).chain(values))
        };
        Ok(hull_of(forms.len(), points.rows().map(image)))
    }

    pub fn integer_hull(&self, polytope: &Object) -> Result<PointSet> {
        let set = self.polytope(polytope)?;
        let is_whole = |points: &PointList| points.column(0).all(Int::is_one);
        if set.points().is_some_and(is_whole)
            || attempt(self.vertices(&set, READING_HULL_WORK / 100))?.is_ok_and(|vertices| is_whole(&vertices))
        {
            return Ok(set);
        }
        let (n, options) = (set.coordinates(), Options::new(self.control));
        let most = limits::LISTED.min(self.steps_left() as usize);
        let region = Region::new(&set.description, &[], self.control)?;
        let points =
            attempt(ehrhart::points(&region, &whole(1), false, &options.with_limit(most)))?.map_err(|gave_up| {
                Error::limit(most, format!("`integer_hull` lists the lattice points, and {}", gave_up.0.message()))
            })?;
        self.spend(1000 + points.len() as u64)?;
        // The points are in lexicographic order, and only the ends of a line of them can be vertices.
        let (mut ends, mut last) = (Vec::<Vec<Int>>::new(), 0);
        for point in points.rows() {
            let row: Vec<Int> = std::iter::once(Int::ONE).chain(point).collect();
            last = if ends.last().is_some_and(|end| end[..n] == row[..n]) { last + 1 } else { 0 };
            ends.truncate(ends.len() - usize::from(last > 1));
            ends.push(row);
        }
        self.pay_for_rows(ends.len(), n).map(|()| hull_of(n, ends.into_iter()))
    }

    /// The point p/q and the row q − p·y ≥ 0 trade places.
    pub fn polar(&self, polytope: &Object) -> Result<PointSet> {
        let set = self.polytope(polytope)?;
        let (n, turned) = (set.coordinates(), |row: &[Int]| {
            primitive(row.iter().enumerate().map(|(j, x)| if j == 0 { x.clone() } else { -x }))
        });
        let outside = || Error::input("the polar needs a polytope of full dimension, with the origin in its interior");
        match &set.description {
            Description::Points(points) => {
                let (inequalities, equations) =
                    (RowList::from_rows(n + 1, points.rows().map(turned)), RowList::new(n + 1));
                let is_bounded = matches!(System::of(&inequalities, &equations, self.control)?, Extent::Bounded(_));
                is_bounded
                    .then(|| PointSet::closed(Description::Constraints { inequalities, equations }))
                    .ok_or_else(outside)
            }
            Description::Constraints { inequalities, equations } => {
                let proper = || inequalities.rows().filter(|row| !row.iter().all(Int::is_zero));
                let is_around =
                    equations.entries().iter().all(Int::is_zero) && proper().all(|row| row[0].is_positive());
                is_around.then(|| hull_of(n, proper().map(turned))).ok_or_else(outside)
            }
        }
    }

    /// conv(P × 0 × {0}, 0 × Q × {1}). With no Q, that is the pyramid over P.
    pub fn join(&self, left: &Object, right: Option<&Object>) -> Result<PointSet> {
        let left = self.polytope(left)?;
        let apex = || {
            if left.points().is_some() { hull_of(0, [vec![Int::ONE]].into_iter()) } else { PointSet::everything(0, 0) }
        };
        let right = right.map_or_else(|| Ok(apex()), |right| self.polytope(right))?;
        let (m, n) = (left.coordinates(), left.coordinates() + right.coordinates() + 1);
        [&left, &right].iter().try_for_each(|set| self.pay_for_copy(set, n))?;
        let at = |row: &[Int], first: usize, constant: Int, height: Int| {
            let mut placed = vec![Int::ZERO; n + 1];
            placed[first + 1..first + row.len()].clone_from_slice(&row[1..]);
            (placed[0], placed[n]) = (constant, height);
            placed
        };
        // An empty one has no rows that hold at the other end.
        let has_empty = [&left, &right].iter().any(|set| set.points().is_some_and(|points| points.height() == 0));
        let described = match has_empty {
            true => Described::Points(
                [&left, &right].iter().map(|set| self.as_points(set, READING_HULL_WORK)).collect::<Result<_>>()?,
            ),
            false => self.described(&[&left, &right], &|_, _| true)?,
        };
        Ok(match described {
            Described::Points(lists) => {
                let low = lists[0].rows().map(|row| at(row, 0, row[0].clone(), Int::ZERO));
                hull_of(n, low.chain(lists[1].rows().map(|row| at(row, m, row[0].clone(), row[0].clone()))))
            }
            // At height h it is (1 − h)P × hQ.
            Described::Rows(sets) => {
                let mut join = sets[0].mapped(n, &|row| at(row, 0, row[0].clone(), -&row[0]), &Int::ONE);
                join.cut_by(sets[1].mapped(n, &|row| at(row, m, Int::ZERO, row[0].clone()), &Int::ONE));
                let inequalities =
                    RowList::from_rows(n + 1, [(0, 1), (1, -1)].map(|(b, a)| at(&[Int::ONE], 0, b.into(), a.into())));
                join.cut_by(PointSet::closed(Description::Constraints {
                    inequalities,
                    equations: RowList::new(n + 1),
                }));
                join
            }
        })
    }

    pub fn free_sum(&self, left: &Object, right: &Object) -> Result<PointSet> {
        let points = |value: &Object| self.as_points(&self.polytope(value)?, READING_HULL_WORK);
        let (left, right) = (points(left)?, points(right)?);
        let zeros = |other: &PointList| vec![Int::ZERO; other.width() - 1];
        let n = left.width() + right.width() - 2;
        self.pay_for_rows(left.height() + right.height(), n)?;
        let first = left.rows().map(|row| [row, &zeros(&right)].concat());
        Ok(hull_of(n, first.chain(right.rows().map(|row| [&row[..1], &zeros(&left), &row[1..]].concat()))))
    }
}

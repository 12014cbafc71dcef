//! The lattice points of a dilate.

use super::Polytope;
use crate::ehrhart::{self, Packed, Ranking, listable};
use crate::error::{Error, Result};
use crate::exact::{Int, Integer, Rational};
use crate::routes::Options;

/// Lattice points. They are in lexicographic order, unless they were drawn at random.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Points {
    pub(crate) t: Rational,
    pub(crate) variables: Vec<String>,
    pub(crate) points: Packed,
}

impl Points {
    /// The coordinates of each.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Vec<Integer>> {
        self.points.rows().map(|point| point.into_iter().map(Into::into).collect())
    }
}

impl Polytope {
    /// The lattice points of the dilate by t ≥ 0, or of its relative interior.
    pub fn points(&self, t: &Rational, interior: bool, options: &Options) -> Result<Points> {
        Ok(self.listing(t, ehrhart::points(self.region(), t, interior, options)?))
    }

    /// The same list without its first `skip` points, and cut to at most `take`. They are found by counting, so the
    /// whole list may have any length.
    ///
    /// ```
    /// # use barnes::{Control, Integer, Options, Polytope, parse_rational};
    /// let square = Polytope::parse("0 <= x, y <= 1", None, &Control::new())?;
    /// let (t, skip) = (parse_rational("999999")?, Integer::from(7_000_005));
    /// let points = square.ranked_points(&t, false, &skip, Some(2), &Options::default())?;
    /// assert_eq!(points.to_string(), "7 5\n7 6\n");
    /// # Ok::<(), barnes::Error>(())
    /// ```
    pub fn ranked_points(
        &self,
        t: &Rational,
        interior: bool,
        skip: &Integer,
        take: Option<usize>,
        options: &Options,
    ) -> Result<Points> {
        let (ranking, skip) = (Ranking::new(self.region(), t, interior, options)?, Int::from(skip));
        let rest = &ranking.count - &skip;
        if skip.is_negative() || rest.is_negative() {
            return Err(Error::input(format!("{skip} points cannot be skipped: there are {}", ranking.count)));
        }
        let length = listable(take.map_or(rest.clone(), |take| rest.min(take.into())), self.region(), options)?;
        let ranks: Vec<Int> = (0..length).map(|k| &skip + Int::from(k)).collect();
        Ok(self.listing(t, ranking.points(&ranks)?))
    }

    /// So many independent draws from those points, with exactly equal chances. A seed always gives the same draws.
    pub fn random_points(
        &self,
        t: &Rational,
        interior: bool,
        number: usize,
        seed: u64,
        options: &Options,
    ) -> Result<Points> {
        let number = listable(number.into(), self.region(), options)?;
        let ranking = Ranking::new(self.region(), t, interior, options)?;
        Ok(self.listing(t, ranking.points(&ranking.random_ranks(number, seed)?)?))
    }

    fn listing(&self, t: &Rational, points: Packed) -> Points {
        Points { t: t.clone(), variables: self.document().variables().to_vec(), points }
    }
}

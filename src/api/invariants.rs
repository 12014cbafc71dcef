//! The f-vector, spanning, the integer decomposition property, the lattice width and the normal form.

use std::fmt::{self, Write};

use num_traits::Zero;

use super::Polytope;
use crate::error::{Error, Result};
use crate::exact::rational::tuple_text;
use crate::exact::{Int, Integer, Rational, hermite, vector};
use crate::invariants::{self, StepBudget};
use crate::polytope::{self, Factor};
use crate::routes::Options;

/// A yes, or a no with a lattice point that shows it. It prints as `yes`, or as `no: ` and the reason.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Verdict(Option<Counterexample>);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Counterexample {
    /// A point outside the sublattice, of this index, that the polytope's points generate.
    Missed { point: Vec<Integer>, index: Integer },
    /// A point of this dilate that is no sum of so many.
    Indecomposable { point: Vec<Integer>, dilation: Integer },
}

impl Verdict {
    /// Whether the answer is yes.
    pub fn holds(&self) -> bool {
        self.0.is_none()
    }

    /// For a no, a dilation k and a lattice point of the affine hull of kP, in the polytope's own variables.
    pub fn witness(&self) -> Option<(Integer, &[Integer])> {
        self.0.as_ref().map(|counterexample| match counterexample {
            Counterexample::Missed { point, .. } => (1.into(), &point[..]),
            Counterexample::Indecomposable { point, dilation } => (dilation.clone(), &point[..]),
        })
    }

    /// For a no, what the witness shows.
    pub fn reason(&self) -> Option<String> {
        self.0.as_ref().map(|counterexample| match counterexample {
            Counterexample::Missed { point, index } => {
                format!("the lattice points generate a sublattice of index {index}, which misses {}", tuple_text(point))
            }
            Counterexample::Indecomposable { point, dilation: k } => {
                format!("{} lies in {k}P and is not a sum of {k} lattice points of P", tuple_text(point))
            }
        })
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.reason() {
            None => f.write_str("yes"),
            Some(reason) => write!(f, "no: {reason}"),
        }
    }
}

/// The lattice width, with a direction that has it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LatticeWidth {
    /// The least of max ⟨c, P⟩ − min ⟨c, P⟩ over the integer vectors c for which that is not 0. A point has 0.
    pub width: Rational,
    /// Such a c, in the polytope's own variables. A point has the zero vector.
    pub direction: Vec<Integer>,
}

impl fmt::Display for LatticeWidth {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.width.is_zero() {
            return f.write_str("0");
        }
        write!(f, "{}, in the direction {}", self.width, tuple_text(&self.direction))
    }
}

/// Each of these takes the hull, and may then take 5,000 steps of about a nanosecond for each item that
/// [`Options::with_limit`] allows: some seconds by default. Past that it gives an error of kind
/// [`Limit`](crate::ErrorKind::Limit). An error of kind [`Input`](crate::ErrorKind::Input) says why the invariant is not
/// defined.
impl Polytope {
    /// The numbers of faces of dimensions 0 to d − 1. A convex region has those of its closure.
    ///
    /// A product multiplies those of its factors. A simple or simplicial polytope needs only its edges or ridges. The
    /// faces of any other are visited one by one.
    ///
    /// ```
    /// # use barnes::{Control, Options, Polytope};
    /// let cube = Polytope::parse("0 <= x, y, z <= 1", None, &Control::new())?;
    /// assert_eq!(cube.f_vector(&Options::default())?, [8.into(), 12.into(), 6.into()]);
    /// # Ok::<(), barnes::Error>(())
    /// ```
    ///
    /// # Errors
    /// For a union, and past the limit on steps, which allows some ten million faces to be visited.
    pub fn f_vector(&self, options: &Options) -> Result<Vec<Integer>> {
        let (mut budget, mut numbers) = (StepBudget::new("the f-vector", options), vec![Int::ONE]);
        for body in self.closure(&options.control)?.into_iter().flat_map(polytope::ProductHull::factors) {
            let own = invariants::face_numbers(body, &mut budget)?;
            let mut product = vec![Int::ZERO; numbers.len() + own.len() - 1];
            own.iter().enumerate().for_each(|(k, number)| vector::add_multiple(&mut product[k..], number, &numbers));
            numbers = product;
        }
        numbers.pop();
        Ok(numbers.into_iter().map(Into::into).collect())
    }

    /// Whether the lattice points of a lattice polytope affinely generate the lattice of its affine hull.
    ///
    /// The steps between vertices are tried first. Then the lattice points are listed until they generate it.
    ///
    /// ```
    /// # use barnes::{Control, Options, Polytope};
    /// let reeve = Polytope::parse("vertices: [[0, 0, 0], [1, 0, 0], [0, 1, 0], [1, 1, 5]]", None, &Control::new())?;
    /// let verdict = reeve.spanning(&Options::default())?;
    /// assert_eq!(verdict.to_string(), "no: the lattice points generate a sublattice of index 5, which misses (0, 0, 1)");
    /// # Ok::<(), barnes::Error>(())
    /// ```
    ///
    /// # Errors
    /// For anything but a lattice polytope, and past the limit on steps.
    pub fn spanning(&self, options: &Options) -> Result<Verdict> {
        let (factors, mut budget) = (self.lattice_factors(options)?, StepBudget::new("the test for spanning", options));
        let (mut index, mut missed) = (Int::ONE, None);
        for factor in factors {
            if let Some((own, row)) = invariants::sublattice(factor, &mut budget)? {
                index *= own;
                missed.get_or_insert((factor, row));
            }
        }
        let point = missed.map(|(factor, row)| self.point_over(factor, &row, options)).transpose()?;
        Ok(Verdict(point.map(|point| Counterexample::Missed { point, index: index.into() })))
    }

    /// Whether a lattice polytope has the integer decomposition property: each lattice point of kP is a sum of k lattice
    /// points of P.
    ///
    /// Each point of the parallelepipeds of a triangulation is tested against the lattice points, so a yes takes time in
    /// proportion to the normalised volume. A product is tested factor by factor. Polygons, dilates by d − 1 or more, and
    /// polytopes of width 1 over every facet have the property, whatever their size.
    ///
    /// ```
    /// # use barnes::{Control, Options, Polytope};
    /// let reeve = Polytope::parse("vertices: [[0, 0, 0], [1, 0, 0], [0, 1, 0], [1, 1, 2]]", None, &Control::new())?;
    /// let verdict = reeve.idp(&Options::default())?;
    /// assert_eq!(verdict.to_string(), "no: (1, 1, 1) lies in 2P and is not a sum of 2 lattice points of P");
    /// # Ok::<(), barnes::Error>(())
    /// ```
    ///
    /// # Errors
    /// For anything but a lattice polytope, for a factor with more lattice points than [`Options::with_limit`], and past the
    /// limit on steps, which allows a normalised volume of some millions.
    pub fn idp(&self, options: &Options) -> Result<Verdict> {
        let mut budget = StepBudget::new("the test for the integer decomposition property", options);
        for factor in self.lattice_factors(options)? {
            if let Some(row) = invariants::indecomposable_point(factor, &mut budget)? {
                let point = self.point_over(factor, &row, options)?;
                return Ok(Verdict(Some(Counterexample::Indecomposable { point, dilation: row[0].big() })));
            }
        }
        Ok(Verdict(None))
    }

    /// The lattice width within the affine hull. The vertices may be rational, and a convex region has the width of its
    /// closure.
    ///
    /// The directions are searched in an ellipsoid, in a reduced basis, so the size of the coordinates hardly matters. A
    /// product has the least width of its factors.
    ///
    /// ```
    /// # use barnes::{Control, Options, Polytope};
    /// let triangle = Polytope::parse("vertices: [[0, 0], [100, 99], [51, 49]]", None, &Control::new())?;
    /// assert_eq!(triangle.width(&Options::default())?.to_string(), "2, in the direction (1, -1)");
    /// # Ok::<(), barnes::Error>(())
    /// ```
    ///
    /// # Errors
    /// For the empty polytope, a union or a region with congruences, and past the limit on steps, which a wide polytope
    /// may meet from about dimension 15.
    pub fn width(&self, options: &Options) -> Result<LatticeWidth> {
        if self.has_congruences() || !self.has_closure() {
            return Err(Error::input("a union, or a region with congruences, has no lattice width"));
        }
        let hull = self.closure(&options.control)?.ok_or_else(|| Error::input("the empty polytope has no width"))?;
        let (mut budget, mut widths) = (StepBudget::new("the lattice width", options), Vec::new());
        for (body, coordinates) in hull.factors().zip(hull.factor_coordinates()) {
            if body.dimension() > 0 {
                widths.push((invariants::lattice_width(body, &mut budget)?, body, coordinates));
            }
        }
        let mut direction = vec![Integer::zero(); self.ambient_dimension()];
        let Some(((width, form), body, coordinates)) = widths.into_iter().min_by(|a, b| a.0.0.cmp(&b.0.0)) else {
            return Ok(LatticeWidth { width: Rational::zero(), direction });
        };
        let form = hermite::dual_basis(body.chart().basis(), &options.control)?.combination(&form);
        let sign = form.iter().find(|entry| !entry.is_zero()).map_or(1, Int::signum);
        coordinates.iter().zip(form).for_each(|(&j, entry)| direction[j] = (entry * sign).into());
        Ok(LatticeWidth { width, direction })
    }

    /// A text that two lattice polytopes share just when an affine isomorphism of the lattices of their affine hulls maps
    /// one to the other. It lists the vertices of one such image, and is the same on every machine. It is not PALP's.
    ///
    /// The vertices are put in a canonical order by their lattice distances from the facets, with a search that
    /// automorphisms prune, and are then brought to Hermite normal form.
    ///
    /// ```
    /// # use barnes::{Control, Options, Polytope};
    /// let triangle = Polytope::parse("x, y, z >= 0; x + y + z = 1", None, &Control::new())?;
    /// assert_eq!(triangle.normal_form(&Options::default())?, "[[0,0],[1,0],[0,1]]");
    /// # Ok::<(), barnes::Error>(())
    /// ```
    ///
    /// # Errors
    /// For anything but a lattice polytope, for a product with more vertices than [`Options::with_limit`], and past the limit
    /// on steps, which allows some ten million pairs of a vertex and a facet, or fewer with many automorphisms.
    pub fn normal_form(&self, options: &Options) -> Result<String> {
        let control = &options.control;
        let body = match self.lattice_factors(options)? {
            [only] => only.body(control)?,
            _ => self.bodies(options)?[0],
        };
        let vertices = invariants::normal_form(body, &mut StepBudget::new("the normal form", options))?;
        // Surveys come here by the hundred thousand, so no number gets a string of its own.
        let mut text = String::with_capacity(4 * vertices.entries().len());
        for (i, vertex) in vertices.rows().enumerate() {
            text += if i == 0 { "[[" } else { "],[" };
            for (j, entry) in vertex.iter().enumerate() {
                _ = write!(text, "{}{entry}", if j == 0 { "" } else { "," });
            }
        }
        Ok(text + "]]")
    }

    /// The factors of a lattice polytope.
    fn lattice_factors(&self, options: &Options) -> Result<&[Factor]> {
        let refusal = |why: &str| Err(Error::input(format!("it is not a lattice polytope: {why}")));
        match self.addends() {
            _ if self.is_region() => refusal("it has strict inequalities, congruences or alternatives"),
            [only] if only.outline.hull(&options.control)?.is_lattice() => Ok(only.outline.factors()),
            [] => refusal("it is empty"),
            _ => refusal("a vertex is not an integer point"),
        }
    }

    /// The point of kP that has the row (k, y) in one factor, and k times a vertex in each of the others.
    fn point_over(&self, chosen: &Factor, row: &[Int], options: &Options) -> Result<Vec<Integer>> {
        let mut point = vec![Integer::zero(); self.ambient_dimension()];
        for factor in self.lattice_factors(options)? {
            let body = factor.body(&options.control)?;
            let scaled: Vec<Int> = body.vertices()[0].iter().map(|y| y * &row[0]).collect();
            let mut own = body.chart().direction(if std::ptr::eq(factor, chosen) { &row[1..] } else { &scaled[1..] });
            vector::add_multiple(&mut own, &row[0], &body.chart().origin()[1..]);
            factor.coordinates.iter().zip(own).for_each(|(&j, x)| point[j] = x.into());
        }
        Ok(point)
    }
}

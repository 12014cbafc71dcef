//! The lattice width: the least of max ⟨c, P⟩ − min ⟨c, P⟩ over the integer forms c ≠ 0.
//!
//! If the values of c at the n vertices lie within w of each other, their squared distances from their mean add up to at
//! most n·w²/4. That sum is a positive definite quadratic form in c. So all forms narrower than the best so far lie in an
//! ellipsoid, which is searched in a reduced basis (Fincke and Pohst), in integers alone.

use super::StepBudget;
use crate::error::Result;
use crate::exact::rational::ratio;
use crate::exact::{Int, Matrix, Rational, lll, vector};
use crate::polytope::Body;

/// The width of a body that is not a point, and a form in lattice coordinates that has it.
pub(crate) fn lattice_width(body: &Body, budget: &mut StepBudget) -> Result<(Rational, Vec<Int>)> {
    let (d, n) = (body.dimension(), body.vertex_count());
    let (coordinates, unit) = integer_coordinates(body);
    let mut narrowest = Narrowest { width: spread(&coordinates[0]), form: vector::unit(d, 0), coordinates };
    for form in Matrix::identity(d).rows().chain(body.normals().rows().take(4 * d)) {
        narrowest.offer(form, budget)?;
    }
    if !narrowest.width.is_one() {
        // A row has a form's values less their mean, times n, and then the form.
        let centred = narrowest.coordinates.rows().enumerate().map(|(j, values)| {
            let sum: Int = values.iter().cloned().sum();
            values.iter().map(|value| value * Int::from(n) - &sum).chain(vector::unit(d, j)).collect::<Vec<_>>()
        });
        let mut basis = Matrix::from_rows(n + d, centred);
        budget.spend((20 * d * d).saturating_mul(n + d * d))?;
        lll::reduce(&mut basis, n, budget.control)?;
        let (gram, scaled) = lll::gram_schmidt(&basis, n, budget.control)?;
        let forms = Matrix::from_rows(d, basis.rows().map(|row| &row[n..]));
        forms.rows().try_for_each(|form| narrowest.offer(form, budget))?;
        EllipsoidSearch { forms, gram, scaled }.descend(
            &mut vec![Int::ZERO; d],
            d,
            &Int::ZERO,
            &mut narrowest,
            budget,
        )?;
    }
    Ok((ratio(&narrowest.width, &Int::ONE) * unit, narrowest.form))
}

/// Row j has coordinate j of each vertex less the first, in the largest unit that makes them all integers.
fn integer_coordinates(body: &Body) -> (Matrix, Rational) {
    let vertices = body.vertices();
    let common = vertices.column(0).fold(Int::ONE, |lcm, q| lcm.lcm(q));
    let scaled = |vertex: usize, j: usize| &vertices[vertex][j + 1] * (&common / &vertices[vertex][0]);
    let (d, n) = (body.dimension(), body.vertex_count());
    let mut entries: Vec<Int> = (0..d * n).map(|k| scaled(k % n, k / n) - scaled(0, k / n)).collect();
    let unit = ratio(&vector::content(&entries), &common);
    vector::make_primitive(&mut entries);
    (Matrix::from_rows(n, entries.chunks(n)), unit)
}

fn spread(values: &[Int]) -> Int {
    values.iter().max().zip(values.iter().min()).map_or(Int::ZERO, |(most, least)| most - least)
}

/// The best form so far.
struct Narrowest {
    coordinates: Matrix,
    width: Int,
    form: Vec<Int>,
}

impl Narrowest {
    fn offer(&mut self, form: &[Int], budget: &mut StepBudget) -> Result<()> {
        if self.width.is_one() {
            return Ok(());
        }
        budget.spend(100 + 3 * self.coordinates.entries().len())?;
        let width = spread(&self.coordinates.combination(form));
        if width < self.width {
            (self.width, self.form) = (width, form.to_vec());
        }
        Ok(())
    }

    /// No narrower form has a longer row in the reduced basis, by its squared length.
    fn reach(&self) -> Int {
        Int::from(self.coordinates.width()).pow(3) * (&self.width - 1).pow(2) / 4
    }
}

struct EllipsoidSearch {
    forms: Matrix,
    /// As [`lll::gram_schmidt`] gives them.
    gram: Vec<Int>,
    scaled: Matrix,
}

impl EllipsoidSearch {
    /// Tries all values for the first `free` of the `factors` of the basis. The others make a vector whose squared
    /// distance from the span of the free rows is `length / gram[free]`.
    fn descend(
        &self,
        factors: &mut [Int],
        free: usize,
        length: &Int,
        narrowest: &mut Narrowest,
        budget: &mut StepBudget,
    ) -> Result<()> {
        let Some(j) = free.checked_sub(1) else {
            return if length.is_zero() { Ok(()) } else { narrowest.offer(&self.forms.combination(factors), budget) };
        };
        let offset: Int = (free..factors.len()).map(|k| &factors[k] * &self.scaled[k][j]).sum();
        let nearest = (-&offset).div_round(&self.gram[free]);
        let words = self.gram[free].bits().div_ceil(32) as usize;
        // Of c and −c only one is tried.
        for step in if length.is_zero() { &[1][..] } else { &[1, -1] } {
            factors[j] = &nearest + (*step).min(0);
            loop {
                budget.spend(100 * words + 20 * factors.len())?;
                let along = &factors[j] * &self.gram[free] + &offset;
                let longer = (&self.gram[j] * length + &along * &along) / &self.gram[free];
                if longer > narrowest.reach() * &self.gram[j] {
                    break;
                }
                self.descend(factors, j, &longer, narrowest, budget)?;
                factors[j] += *step;
            }
        }
        Ok(())
    }
}

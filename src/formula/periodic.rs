//! The one way to write a periodic function of the parameters as a linear combination of single floors.
//!
//! Such a function is one on a finite group G. For each cyclic group of characters, with its least generator c·p/m, the
//! remainders (c·p + j) mod m for j < φ(m) span what no smaller one does. Those and 1 are a basis of all periodic
//! functions, so sums that are written in it cancel as far as they can.

use std::collections::{BTreeMap, BTreeSet};

use num_traits::ToPrimitive;

use super::Affine;
use crate::exact::{Int, vector};

pub(super) struct ResidueGroup {
    /// A row (1, p) for each element.
    pub points: Vec<Vec<Int>>,
    /// The least generator of each cyclic group of characters, as m and c, in falling order.
    characters: Vec<(usize, Vec<usize>)>,
}

impl ResidueGroup {
    /// The group on which some forms in k parameters depend modulo 1, unless it has more than `most` elements.
    pub fn of(forms: &[Affine], k: usize, most: usize) -> Option<Self> {
        let order = |form: &Affine| &form.below / vector::content(&form.row[1..]).gcd(&form.below);
        let exponent =
            forms.iter().fold(Int::ONE, |lcm, form| lcm.lcm(&order(form))).to_usize().filter(|&e| e <= most)?;
        let scaled = |form: &Affine| -> Option<Vec<usize>> {
            form.row[1..]
                .iter()
                .map(|c| (c * Int::from(exponent) / &form.below).modulo(&exponent.into()).to_usize())
                .collect()
        };
        let rows: Vec<Vec<usize>> = forms.iter().map(scaled).collect::<Option<_>>()?;
        let columns: Vec<Vec<usize>> = (0..k).map(|j| rows.iter().map(|row| row[j]).collect()).collect();
        let row = |steps: Vec<usize>| std::iter::once(1).chain(steps).map(Int::from).collect();
        let points = span(&columns, rows.len(), exponent, most)?.into_values().map(row).collect();
        let least = |character: Vec<usize>| {
            let common = character.iter().fold(exponent, |gcd, &c| num_integer::gcd(gcd, c));
            let (m, c): (usize, Vec<usize>) = (exponent / common, character.iter().map(|c| c / common).collect());
            let multiples =
                (1..m).filter(|&u| num_integer::gcd(u, m) == 1).map(|u| c.iter().map(|c| c * u % m).collect());
            multiples.min().map(|c: Vec<usize>| (m, c))
        };
        let characters: BTreeSet<_> = span(&rows, k, exponent, most)?.into_keys().filter_map(least).collect();
        Some(Self { points, characters: characters.into_iter().rev().collect() })
    }

    /// The forms (c·p + j)/m of the basis, whose remainders are meant. The constant 1 comes after them.
    pub fn basis(&self) -> impl Iterator<Item = Affine> {
        self.characters.iter().flat_map(|(m, c)| {
            let form =
                move |j| Affine { row: std::iter::once(&j).chain(c).map(|&x| x.into()).collect(), below: (*m).into() };
            (0..cyclotomic(*m).len() - 1).map(form)
        })
    }

    /// The coordinates of a function in the basis, from its values at the points, as numerators over one denominator.
    pub fn coordinates(&self, mut values: Vec<Int>) -> (Vec<Int>, Int) {
        let (size, mut found, mut below) = (Int::from(self.points.len()), Vec::<Int>::new(), Int::ONE);
        for (m, c) in &self.characters {
            let class = |point: &Vec<Int>| {
                point[1..].iter().zip(c).map(|(p, c)| p.to_usize().expect("a step is small") * c).sum::<usize>() % m
            };
            let classes: Vec<usize> = self.points.iter().map(class).collect();
            let mut sums = vec![Int::ZERO; *m];
            classes.iter().zip(&values).for_each(|(&x, value)| sums[x] += value);
            // Remainder j drops once, after x = −j − 1, so the drops of the sums are the coordinates modulo Φₘ.
            let mut own: Vec<Int> = (0..*m).map(|j| &sums[m - 1 - j] - &sums[(m - j) % m]).collect();
            let modulus: Vec<Int> = cyclotomic(*m).into_iter().map(Int::from).collect();
            while own.len() >= modulus.len() {
                let (top, start) = (-own.pop().expect("it is not empty"), own.len() + 1 - modulus.len());
                vector::add_multiple(&mut own[start..], &top, &modulus[..modulus.len() - 1]);
            }
            let scale = &size / vector::content(&own).gcd(&size);
            own.iter_mut().for_each(|u| *u = &*u * &scale / &size);
            let taken = |x: usize| own.iter().enumerate().map(|(j, u)| u * Int::from((x + j) % m)).sum::<Int>();
            let taken: Vec<Int> = (0..*m).map(taken).collect();
            values.iter_mut().zip(classes).for_each(|(value, x)| *value = &*value * &scale - &taken[x]);
            found.iter_mut().for_each(|u| *u *= &scale);
            found.append(&mut own);
            below *= scale;
        }
        assert!(values.iter().all(|value| *value == values[0]), "the basis spans the periodic functions");
        found.push(values.swap_remove(0));
        (found, below)
    }
}

/// The sums of some vectors modulo a number, each with how often it takes each vector; `None` if they are too many.
fn span(
    vectors: &[Vec<usize>],
    length: usize,
    modulus: usize,
    most: usize,
) -> Option<BTreeMap<Vec<usize>, Vec<usize>>> {
    let mut all = BTreeMap::from([(vec![0; length], vec![0; vectors.len()])]);
    for (j, vector) in vectors.iter().enumerate() {
        let mut coset: Vec<_> = all.clone().into_iter().collect();
        loop {
            for (sum, steps) in &mut coset {
                sum.iter_mut().zip(vector).for_each(|(x, y)| *x = (*x + y) % modulus);
                steps[j] += 1;
            }
            if all.contains_key(&coset[0].0) {
                break;
            }
            all.extend(coset.iter().cloned());
            (all.len() <= most).then_some(())?;
        }
    }
    Some(all)
}

/// The coefficients of Φₘ, rising: xᵐ − 1 divided by those of m's other divisors.
fn cyclotomic(m: usize) -> Vec<i64> {
    let mut polynomial = vec![0; m + 1];
    (polynomial[0], polynomial[m]) = (-1, 1);
    for divisor in (1..m).filter(|&k| m.is_multiple_of(k)).map(cyclotomic) {
        let degree = divisor.len() - 1;
        for top in (degree..polynomial.len()).rev() {
            let factor = polynomial[top];
            polynomial[top - degree..top].iter_mut().zip(&divisor).for_each(|(x, y)| *x -= factor * y);
        }
        polynomial.drain(..degree);
    }
    polynomial
}

//! Exact factors of a polynomial: its square-free parts, and its rational roots.

use crate::control::Control;
use crate::error::{Error, Result};
use crate::exact::polynomial::trimmed;
use crate::exact::rational::{ratio, whole};
use crate::exact::{Int, Rational, vector};
use crate::modular::Field;

pub(super) fn derivative(polynomial: &[Int]) -> Vec<Int> {
    polynomial.iter().enumerate().skip(1).map(|(k, c)| c * Int::from(k)).collect()
}

fn leading(polynomial: &[Int]) -> &Int {
    &polynomial[polynomial.len() - 1]
}

fn primitive(polynomial: &[Int]) -> Vec<Int> {
    let mut own = polynomial.to_vec();
    vector::make_primitive(&mut own);
    own
}

/// `None` unless the division leaves no remainder, in integers.
fn quotient(dividend: &[Int], divisor: &[Int]) -> Option<Vec<Int>> {
    let (mut rest, degree) = (dividend.to_vec(), divisor.len() - 1);
    for shift in (0..dividend.len().checked_sub(degree)?).rev() {
        let factor = &rest[shift + degree] / leading(divisor);
        rest[shift..].iter_mut().zip(divisor).for_each(|(c, d)| *c -= &factor * d);
        if !std::mem::replace(&mut rest[shift + degree], factor).is_zero() {
            return None;
        }
    }
    rest[..degree].iter().all(Int::is_zero).then(|| rest.split_off(degree))
}

/// Square-free factors with no common root, each with its power in the polynomial.
pub(super) fn square_free(polynomial: &[Int], control: &Control) -> Result<Vec<(Vec<Int>, usize)>> {
    let mut factors = Vec::new();
    if polynomial.len() > 1 {
        let polynomial = primitive(polynomial);
        let [mut repeated, mut distinct, _] = gcd(&polynomial, &derivative(&polynomial), control)?;
        while distinct.len() > 1 {
            let own;
            [distinct, own, repeated] = gcd(&distinct, &repeated, control)?;
            factors.push((own, factors.len() + 1));
        }
    }
    Ok(factors)
}

/// The primitive greatest common divisor, and each polynomial divided by it. It is lifted from its images modulo primes.
/// No image has too low a degree, so a lift that divides both is the greatest.
fn gcd(a: &[Int], b: &[Int], control: &Control) -> Result<[Vec<Int>; 3]> {
    let (lead, mut lifted, mut modulus) = (leading(a).gcd(leading(b)), Vec::new(), Int::ONE);
    for field in Field::all().filter(|field| [a, b].iter().all(|own| field.residue(leading(own)) != 0)) {
        control.check()?;
        let (image, prime) = (gcd_modulo(a, b, field), Int::from(field.prime()));
        if image.len() == 1 {
            return Ok([vec![Int::ONE], a.to_vec(), b.to_vec()]);
        } else if lifted.is_empty() || image.len() < lifted.len() {
            (lifted, modulus) = (vec![Int::ZERO; image.len()], Int::ONE);
        } else if image.len() > lifted.len() {
            continue;
        }
        let scale = field.mul(field.residue(&lead), field.inverse(image[image.len() - 1]));
        let (inverse, mut is_stable) = (field.inverse(field.residue(&modulus)), true);
        for (coefficient, &residue) in lifted.iter_mut().zip(&image) {
            let step = field.mul(field.mul_add(residue, scale, field.neg(field.residue(coefficient))), inverse);
            *coefficient += Int::from(step).centred(&prime) * &modulus;
            is_stable &= step == 0;
        }
        modulus *= prime;
        if is_stable
            && let divisor = primitive(&lifted)
            && let Some((a, b)) = quotient(a, &divisor).zip(quotient(b, &divisor))
        {
            return Ok([divisor, a, b]);
        }
    }
    Err(Error::internal("the primes ran out in a greatest common divisor"))
}

fn gcd_modulo(a: &[Int], b: &[Int], field: Field) -> Vec<u64> {
    let [mut a, mut b] = [a, b].map(|own| own.iter().map(|c| field.residue(c)).collect::<Vec<_>>());
    while let Some(&lead) = b.last() {
        let inverse = field.neg(field.inverse(lead));
        while let Some(shift) = a.len().checked_sub(b.len()) {
            let factor = field.mul(a[a.len() - 1], inverse);
            a[shift..].iter_mut().zip(&b).for_each(|(c, &d)| *c = field.mul_add(factor, d, *c));
            a.truncate(trimmed(&a).len());
        }
        std::mem::swap(&mut a, &mut b);
    }
    a
}

/// The rational roots of a square-free polynomial, and what is left without them. Each is a root modulo a small prime.
pub(super) fn rational_roots(mut polynomial: Vec<Int>, control: &Control) -> Result<(Vec<Rational>, Vec<Int>)> {
    let mut roots = Vec::new();
    if polynomial[0].is_zero() {
        roots.push(whole(polynomial.remove(0)));
    }
    let is_prime = |n: &u64| (2..=n.isqrt()).all(|k| !n.is_multiple_of(k));
    let mut prime = polynomial.len() as u64;
    let residues = loop {
        control.check()?;
        prime = (prime + prime / 4 + 1..).find(is_prime).expect("there is always another prime");
        if let Some(residues) = simple_roots(&polynomial, prime) {
            break residues;
        }
    };
    for residue in residues {
        if let Some((root, rest)) = lifted_root(&polynomial, residue.into(), prime.into(), control)? {
            roots.push(root);
            polynomial = rest;
        }
    }
    Ok((roots, polynomial))
}

/// The roots modulo a prime, unless it divides the leading coefficient or one of them is repeated.
fn simple_roots(polynomial: &[Int], prime: u64) -> Option<Vec<u64>> {
    let residue = |c: &Int| c.modulo(&prime.into()).small().expect("a residue is a word").cast_unsigned();
    let (falling, mut roots) = (polynomial.iter().rev().map(residue).collect::<Vec<_>>(), Vec::new());
    for x in 0..prime {
        match falling.iter().fold((0, 0), |(value, slope), c| ((value * x + c) % prime, (slope * x + value) % prime)) {
            (0, 0) => return None,
            (0, _) => roots.push(x),
            _ => {}
        }
    }
    (falling[0] != 0).then_some(roots)
}

/// The rational root that is a simple root `x` modulo a prime, if there is one, and the polynomial without it.
///
/// Newton's step squares the modulus. A root's numerator divides c₀ and its denominator cₙ, so it is the only such
/// fraction once the modulus passes 2|c₀cₙ|. Most are found far sooner.
fn lifted_root(polynomial: &[Int], mut x: Int, prime: Int, control: &Control) -> Result<Option<(Rational, Vec<Int>)>> {
    let at = |own: &[Int], x: &Int, modulus: &Int| own.iter().rev().fold(Int::ZERO, |v, c| (v * x + c).modulo(modulus));
    let (slope, bound) = (derivative(polynomial), (&polynomial[0] * leading(polynomial) * 2).abs());
    let (_, mut inverse, _) = at(&slope, &x, &prime).extended_gcd(&prime);
    let mut modulus = prime;
    loop {
        control.check()?;
        let square = &modulus * &modulus;
        x = (&x - at(polynomial, &x, &square) * &inverse).modulo(&square);
        let is_last = square > bound;
        let (above, below) = fraction(&x, &square, &if is_last { polynomial[0].abs() } else { modulus });
        if !above.is_zero()
            && (&polynomial[0] % &above).is_zero()
            && let Some(rest) = quotient(polynomial, &[-&above, below.clone()])
        {
            return Ok(Some((ratio(&above, &below), rest)));
        } else if is_last {
            return Ok(None);
        }
        inverse = (&inverse * (Int::from(2) - at(&slope, &x, &square) * &inverse)).modulo(&square);
        modulus = square;
    }
}

/// The first fraction of Euclid's algorithm that is congruent to x and has a numerator of at most `most`.
fn fraction(x: &Int, modulus: &Int, most: &Int) -> (Int, Int) {
    let (mut before, mut last) = ((modulus.clone(), Int::ZERO), (x.clone(), Int::ONE));
    while &last.0 > most {
        let times = &before.0 / &last.0;
        let next = (before.0 - &times * &last.0, before.1 - &times * &last.1);
        before = std::mem::replace(&mut last, next);
    }
    last
}

//! Lists that are long enough to be taken in blocks, against closed forms.

use super::*;

/// Asserts that the work was done in blocks.
fn in_blocks<T>(text: &str, work: impl Fn(&RegionSums) -> Result<T>) -> T {
    let (polytope, options) = (outline(text), options(Method::Auto));
    polytope.hull(&options.control).unwrap();
    let found = work(&RegionSums::counting(&polytope, &options)).unwrap();
    assert!(options.control.timings().iter().any(|(phase, _)| *phase == "summing blocks"));
    found
}

#[test]
fn a_long_quasi_polynomial_is_that_of_a_floor() {
    // ⌊3t/q⌋ + 1 = 3t/q + 1 − {3t/q}.
    let q = 70_001;
    let quasi = in_blocks(&format!("vertices: [[0], [3/{q}]]"), |totals| totals.quasi());
    assert_eq!(quasi.periods(), [q, 1]);
    let slope = whole(3) / whole(q);
    assert!((0..q).all(|t| quasi.row(t) == [whole(q - 3 * t % q) / whole(q), slope.clone()].map(Gaussian::from)));
}

#[test]
fn a_long_series_is_that_of_a_floor() {
    let q = 140_001;
    let SeriesFraction { mut numerator, denominator, .. } =
        in_blocks(&format!("vertices: [[0], [5/{q}]]"), |totals| totals.series());
    numerator.resize(2 * q, Int::ZERO);
    denominator.iter().for_each(|&exponent| divide_by_binomial(&mut numerator, exponent));
    assert!(numerator.iter().enumerate().all(|(t, count)| *count == (5 * t / q + 1).into()));
}

#[test]
fn the_least_period_is_the_first_rotation_that_changes_nothing() {
    let mut random = Random::new(1);
    for n in (1..=72).cycle().take(720) {
        let length = crate::exact::polynomial::divisors(n).nth(random.below(6)).unwrap_or(n);
        let cycle = (0..length).map(|_| random.below(5) == 0).collect::<Vec<_>>().repeat(n / length);
        let first = (1..=n).find(|&shift| (0..n).all(|i| cycle[i] == cycle[(i + shift) % n]));
        assert_eq!(Some(columns::least_period(n, |i, j| cycle[i] == cycle[j])), first);
    }
}

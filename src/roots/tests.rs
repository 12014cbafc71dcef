use super::*;
use crate::error::ErrorKind;
use crate::exact::Random;

fn product(factors: impl IntoIterator<Item = Vec<Int>>) -> Vec<Int> {
    factors.into_iter().fold(vec![Int::ONE], |product, factor| {
        let mut next = vec![Int::ZERO; product.len() + factor.len() - 1];
        for (shift, c) in factor.iter().enumerate() {
            next[shift..].iter_mut().zip(&product).for_each(|(sum, d)| *sum += c * d);
        }
        next
    })
}

fn small(coefficients: &[i64]) -> Vec<Int> {
    coefficients.iter().map(|&c| c.into()).collect()
}

fn shown(polynomial: &[Int], digits: usize) -> Vec<String> {
    let text = |root: Root| match root.exact {
        Some(exact) => format!("{exact} x{}", root.multiplicity),
        None => format!("{} {} x{}", root.re, root.im, root.multiplicity),
    };
    roots(polynomial, digits, &Control::new()).unwrap().into_iter().map(text).collect()
}

#[test]
fn repeated_roots_are_told_apart() {
    let powers = [(&[-2, 0, 1][..], 3), (&[1, 1, 1], 20), (&[2, 3], 50), (&[0, 1], 2), (&[1, 0, 1], 1)];
    let polynomial = product(powers.into_iter().flat_map(|(factor, power)| vec![small(factor); power]));
    let expected = [
        "-1.41421 0.00000 x3",
        "-2/3 x50",
        "-0.50000 -0.86603 x20",
        "-0.50000 0.86603 x20",
        "0.00000 -1.00000 x1",
        "0 x2",
        "0.00000 1.00000 x1",
        "1.41421 0.00000 x3",
    ];
    assert_eq!(shown(&polynomial, 5), expected);
    assert_eq!((shown(&small(&[7]), 3), shown(&small(&[-7, 2]), 0)), (vec![], vec!["7/2 x1".into()]));
}

#[test]
fn a_square_root_has_a_thousand_right_digits() {
    let found = roots(&small(&[-2, 0, 1]), 1_000, &Control::new()).unwrap();
    let (units, square): (Integer, _) = (found[1].re.replace('.', "").parse().unwrap(), Int::from(10).pow(2_000) * 2);
    assert!((units - square.big().sqrt()).abs() <= 1.into());
}

#[test]
fn close_rational_roots_with_huge_denominators_are_exact() {
    let denominators = || (0..40).map(|k| Int::from(10).pow(30) + k);
    let expected: Vec<String> = denominators().map(|q| format!("-1/{q} x1")).collect();
    let mut found = shown(&product(denominators().map(|q| vec![Int::ONE, q])), 70);
    assert_eq!(found, expected);
    found = shown(&product((1..=100).map(|k| small(&[k, 1]))), 2);
    assert_eq!(found, (1..=100).rev().map(|k| format!("-{k} x1")).collect::<Vec<_>>());
}

/// The roots of (t + 1)ⁿ − tⁿ are −1/2 + i·cot(πk/n)/2.
#[test]
fn degree_one_hundred_on_the_canonical_line() {
    let mut polynomial = product(vec![small(&[1, 1]); 101]);
    polynomial.pop();
    let found = roots(&polynomial, 12, &Control::new()).unwrap();
    assert_eq!(found.len(), 100);
    for (root, k) in found.iter().zip((1..=100).rev()) {
        let expected = 0.5 / libm::tan(std::f64::consts::PI * f64::from(k) / 101.0);
        assert!(root.re == "-0.500000000000" && (root.im.parse::<f64>().unwrap() - expected).abs() < 2e-12, "{root:?}");
    }
    assert!(is_on_canonical_line(&polynomial, &Control::new()).unwrap());
    // −1/2 ± 1/2 are symmetric about the line, and not on it.
    assert!(!is_on_canonical_line(&product([polynomial, small(&[0, 1, 1])]), &Control::new()).unwrap());
}

/// The roots ±i/√(N + k) of (N + k)x² + 1 make two clusters, which are 10⁶⁰ times as far apart as they are wide.
#[test]
fn tight_clusters_are_resolved() {
    let leads = || (0..15).map(|k| Int::from(10).pow(60) + k);
    let found = roots(&product(leads().map(|lead| vec![Int::ONE, Int::ZERO, lead])), 100, &Control::new()).unwrap();
    assert_eq!(found.len(), 30);
    for (root, lead) in found.iter().rev().zip(leads()) {
        let units: Integer = root.im.replace('.', "").parse().unwrap();
        assert!((units - (Int::from(10).pow(200) / lead).big().sqrt()).abs() <= 1.into(), "{root:?}");
    }
}

/// (Nx + 1)² + c has two roots near the axis, and near each other, which no fixed precision tells from a double root.
#[test]
fn a_tiny_imaginary_part_is_not_zero() {
    let n = Int::from(10).pow(200);
    for (c, is_real) in [(2, false), (-2, true)] {
        let pair = vec![&n * &n + c, &n * &n * 2, &n * &n];
        let polynomial = product((2..12).map(|k| small(&[1, 3 * k, 1])).chain([pair]));
        assert_eq!(is_real_rooted(&polynomial, &Control::new()).unwrap(), is_real);
        let found = roots(&polynomial, 12, &Control::new()).unwrap();
        assert_eq!((found.len(), found.iter().all(|root| root.is_real)), (22, is_real));
    }
}

#[test]
fn isolation_and_sturm_agree_with_the_discriminants_of_the_factors() {
    let mut random = Random::new(24);
    for _ in 0..300 {
        let mut draw = |from: i64, count: usize| from + random.below(count) as i64;
        let factors: Vec<[i64; 3]> = (0..draw(1, 4)).map(|_| [draw(-6, 9), draw(-6, 13), draw(1, 3)]).collect();
        let real = 2 * factors.iter().filter(|[c, b, a]| b * b >= 4 * a * c).count();
        let polynomial = product(factors.iter().map(|factor| small(factor)));
        let found = roots(&polynomial, 4, &Control::new()).unwrap();
        let count =
            |is_real: bool| found.iter().filter(|r| r.is_real == is_real).map(|r| r.multiplicity).sum::<usize>();
        assert_eq!((count(true), count(false)), (real, 2 * factors.len() - real), "{factors:?}");
        assert_eq!(has_full_sturm_sequence(&polynomial), count(false) == 0, "{factors:?}");
        assert_eq!(is_real_rooted(&polynomial, &Control::new()).unwrap(), count(false) == 0, "{factors:?}");
        let rational = factors.iter().map(|[c, b, a]| b * b - 4 * a * c).filter(|&d| d >= 0 && d.isqrt().pow(2) == d);
        let exact = found.iter().filter(|root| root.exact.is_some()).map(|root| root.multiplicity);
        assert_eq!(exact.sum::<usize>(), 2 * rational.count(), "{factors:?}");
    }
}

#[test]
fn too_many_irrational_roots_are_refused() {
    let polynomial = [vec![Int::from(2)], vec![Int::ZERO; 300], vec![Int::ONE]].concat();
    assert_eq!(roots(&polynomial, 12, &Control::new()).unwrap_err().kind(), ErrorKind::Limit);
}

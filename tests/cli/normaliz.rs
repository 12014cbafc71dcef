//! Normaliz's lattices, excluded faces and graded polyhedra, against enumeration and closed forms.

use std::collections::HashSet;

use barnes::{Control, Document, Options, Polytope, Rational, Series};
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use crate::{answer, json, run};

type Point = [i64; 2];
/// Whether a point passes an item at the dilation t.
type Test = Box<dyn Fn(Point, i64) -> bool>;

/// Beyond every point that is looked at, by more than the length of two generators.
const REACH: i64 = 40;

struct Dice(TestRng);

impl Dice {
    fn roll(&mut self, low: i64, high: i64) -> i64 {
        low + i64::from(self.0.next_u32()) % (high - low + 1)
    }

    fn point(&mut self) -> Point {
        [self.roll(-3, 3), self.roll(-3, 3)]
    }
}

/// The sums of the generators and their negatives, by a walk from the origin.
fn walk(generators: &[Point]) -> HashSet<Point> {
    let (mut seen, mut stack) = (HashSet::new(), vec![[0, 0]]);
    while let Some([x, y]) = stack.pop() {
        if i64::abs(x).max(i64::abs(y)) <= REACH && seen.insert([x, y]) {
            stack.extend(generators.iter().flat_map(|[a, b]| [[x + a, y + b], [x - a, y - b]]));
        }
    }
    seen
}

fn random_lattice(dice: &mut Dice) -> (String, Test) {
    let (count, [u, v]) = (dice.roll(0, 3), dice.point());
    let generators: Vec<Point> = (0..count).map(|_| dice.point()).collect();
    let rows: String = generators.iter().map(|[a, b]| format!(" {a} {b}")).collect();
    if count == 1 && generators[0] != [0, 0] && dice.roll(0, 1) == 0 {
        let [a, b] = generators[0];
        let test = move |[x, y]: Point, t| (x - t * u) * b == (y - t * v) * a;
        return (format!("saturation 1{rows} offset {u} {v}"), Box::new(test));
    }
    let lattice = walk(&generators);
    let test = move |[x, y]: Point, t| lattice.contains(&[x - t * u, y - t * v]);
    (format!("lattice {count}{rows} offset {u} {v}"), Box::new(test))
}

fn random_constraint(dice: &mut Dice) -> (String, Test) {
    let ([a, b], c, m) = (dice.point(), dice.roll(-2, 6), dice.roll(1, 5));
    let form = move |[x, y]: Point| a * x + b * y;
    match dice.roll(0, 5) {
        0 => (format!("congruences 1 {a} {b} {m}"), Box::new(move |p, _| form(p) % m == 0)),
        1 => (format!("inhom_congruences 1 {a} {b} {c} {m}"), Box::new(move |p, t| (form(p) + c * t) % m == 0)),
        2 => (format!("constraints 1 {a} {b} ~ {c} ({m})"), Box::new(move |p, t| (form(p) - c * t) % m == 0)),
        3 => (format!("excluded_faces 1 {a} {b}"), Box::new(move |p, _| form(p) > 0)),
        4 => (format!("inhom_excluded_faces 1 {a} {b} {c}"), Box::new(move |p, t| form(p) + c * t > 0)),
        _ => (format!("strict_inequalities 1 {a} {b}"), Box::new(move |p, t| form(p) >= t)),
    }
}

/// Seeded files: one of the starts, and then items.
fn random_files(starts: [&str; 2]) -> impl Iterator<Item = (String, Test)> {
    let mut dice = Dice(TestRng::from_seed(RngAlgorithm::ChaCha, &[7; 32]));
    (0..200).map(move |case| {
        let mut items: Vec<_> = (0..dice.roll(0, 2)).map(|_| random_constraint(&mut dice)).collect();
        items.extend((case % 3 > 0).then(|| random_lattice(&mut dice)));
        let text = items.iter().fold(format!("amb_space 2 {}", starts[case % 2]), |text, item| text + " " + &item.0);
        (text, Box::new(move |p, t| items.iter().all(|(_, test)| test(p, t))) as Test)
    })
}

/// The coefficient of a power in a series, whose own powers begin at `shift`.
fn coefficient(numerator: Vec<i64>, denominator: &[usize], power: i64) -> i64 {
    let Ok(power) = usize::try_from(power) else { return 0 };
    let mut terms = numerator;
    terms.resize(power + 1, 0);
    denominator.iter().for_each(|&e| (e..=power).for_each(|k| terms[k] += terms[k - e]));
    terms[power]
}

fn term(series: &Series, power: i64) -> i64 {
    let numerator = series.numerator().iter().map(|c| c.try_into().unwrap()).collect();
    coefficient(numerator, series.denominator(), power - i64::try_from(series.shift()).unwrap())
}

/// The first terms of what `series` answers.
fn terms(text: &str, count: i64) -> Vec<i64> {
    let series = json("series -", text);
    let number = |value: &serde_json::Value| value.to_string().trim_matches('"').parse::<i64>().unwrap();
    let list = |key: &str| series[key].as_array().unwrap().iter().map(number).collect::<Vec<_>>();
    let denominator: Vec<usize> = list("denominator").into_iter().map(|e| e as usize).collect();
    let shift = series.get("shift").map_or(0, number);
    (0..count).map(|k| coefficient(list("numerator"), &denominator, k - shift)).collect()
}

#[test]
fn dilates_agree_with_enumeration() {
    let (control, mut occupied) = (Control::new(), 0);
    for (text, keeps) in
        random_files(["vertices 3 -2 -2 1 9 -4 2 -4 9 2", "constraints 3 1 0 >= -2 0 1 >= -2 2 2 <= 5"])
    {
        let polytope = Polytope::parse(&text, None, &control).unwrap();
        for t in 1..=3_i64 {
            let triangle = (-2 * t..=5 * t).flat_map(|x| (-2 * t..=(5 * t - 2 * x).div_euclid(2)).map(move |y| [x, y]));
            let expected = triangle.filter(|&p| keeps(p, t)).count();
            let found = polytope.count(&Rational::from_integer(t.into()), &control).unwrap();
            assert_eq!(found, expected.into(), "{text} at t = {t}");
            occupied += usize::from(expected > 0);
        }
    }
    assert!(occupied > 300, "{occupied}");
}

#[test]
fn graded_polyhedra_agree_with_enumeration() {
    let mut unbounded = 0;
    for (text, keeps) in random_files([
        "vertices 1 -2 -3 2 cone unit_matrix grading 1 2",
        "constraints 2 1 0 >= -1 0 2 >= -3 grading 1 2",
    ]) {
        let document = Document::parse(&text, None, None).unwrap();
        let Some(form) = document.grading() else { continue };
        let series = document.graded_series(&form, &Options::default()).unwrap();
        for k in -5..=16 {
            let expected = (-1..=9).map(|y| [k - 2 * y, y]).filter(|&p| p[0] >= -1 && keeps(p, 1)).count();
            assert_eq!(term(&series, k), expected as i64, "{text} in degree {k}");
        }
        unbounded += 1;
    }
    assert!(unbounded > 80, "{unbounded}");
}

#[test]
fn cones_have_the_series_of_their_monoids() {
    for (text, expected) in [
        // With no grading, the first lattice point of each extreme ray has degree 1.
        ("amb_space 2 lattice 2 2 0 0 7", [1, 2, 3, 4, 5, 6]),
        ("amb_space 2 congruences 1 1 1 3", [1, 4, 7, 10, 13, 16]),
        ("amb_space 3 normalization 4 2 0 0 0 2 0 0 0 2 2 2 2", [1, 3, 6, 10, 15, 21]),
        ("amb_space 3 saturation 2 2 0 2 0 1/2 0", [1, 2, 3, 4, 5, 6]),
        ("amb_space 2 excluded_faces unit_matrix", [0, 0, 1, 2, 3, 4]),
        ("amb_space 2 equations 1 1 1", [1, 0, 0, 0, 0, 0]),
        ("amb_space 1 nonnegative excluded_faces 1 -1", [0; 6]),
        // A given grading is not divided, and a congruence may involve it.
        ("amb_space 2 cone_and_lattice 2 0 2 5 2 grading 0 1", [1, 0, 2, 0, 3, 0]),
        ("amb_space 2 polytope 2 0 2 congruences 1 1 1 2", [1, 1, 3, 3, 5, 5]),
        ("amb_space 2 cone 2 1 0 1 1 dehomogenization 0 1 grading 2 1", [0, 0, 0, 1, 0, 1]),
    ] {
        assert_eq!(terms(text, 6), expected, "{text}");
    }
    run("series -", "amb_space 2 congruences 1 1 2 5").assert_refused(1, "add a `grading`");
}

#[test]
fn a_rational_lattice_is_stretched_with_its_weight() {
    let square = "amb_space 2 constraints 2 1 0 <= 1 0 1 <= 1 nonnegative rational_lattice 2 1/2 0 0 1/3";
    assert!(run("count -", square).err.contains("multiplied by (2, 3)"));
    assert_eq!(answer("count -", square), "12\n");
    assert_eq!(answer("count -", &format!("{square} rational_offset 1/4 0")), "8\n");
    // (0 + 1/4 + 1)(0 + 1/3 + 2/3 + 1)
    assert_eq!(answer("count -", &format!("{square} polynomial x[1]^2 * x[2];")), "5/2\n");
    assert_eq!(answer("count -", "amb_space 1 vertices 2 0 1 1 1 rational_offset 2/3"), "1\n");
}

#[test]
fn a_graded_polyhedron_points_to_its_series() {
    let coins = "amb_space 2 vertices 1 1 0 1 cone unit_matrix grading 1 2";
    assert_eq!(terms(coins, 6), [0, 1, 1, 2, 2, 3]);
    assert!(run("series -", coins).err.contains("its own grading"));
    assert_eq!(json("series - --grading x1+3x2", coins)["grading"], "x1 + 3x2");
    assert!(answer("generating -", coins).contains("(1 − x₁)"));
    assert!(run("convert - --to cdd", coins).err.contains("leaves out the file's grading, x1 + 2*x2"));
    for command in ["count -", "info -", "series - --interior", "series - --weight x1"] {
        run(command, coins).assert_refused(1, "plain `series`");
    }
    run("count -", "amb_space 2 equations 1 1 1").assert_refused(1, "plain `series`");
    run("series -", "amb_space 1 polyhedron 2 0 1 3 0").assert_refused(1, "unbounded");
    run("series -", "amb_space 2 strict_signs 1 0 grading 1 0").assert_refused(1, "whole line");
}

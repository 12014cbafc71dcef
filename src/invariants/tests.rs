//! The invariants against their definitions, under random lattice maps, and on published examples.

use std::collections::BTreeSet;

use num_traits::ToPrimitive;

use crate::api::Polytope;
use crate::control::Control;
use crate::error::ErrorKind;
use crate::exact::rational::whole;
use crate::exact::{Int, Integer, Matrix, Random, Rational, hermite};
use crate::routes::Options;
use crate::testing::number;

type Point = Vec<i64>;

fn hull(points: &[Point]) -> Polytope {
    let rows: Vec<Vec<Rational>> = points.iter().map(|point| point.iter().map(|&x| whole(x)).collect()).collect();
    Polytope::from_points(points[0].len(), &rows, &Control::new()).unwrap()
}

fn parsed(text: &str) -> Polytope {
    Polytope::parse(text, None, &Control::new()).unwrap()
}

fn small(entries: &[Integer]) -> Point {
    entries.iter().map(|x| x.to_i64().unwrap()).collect()
}

fn dot(a: &[i64], b: &[i64]) -> i64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn random_points(random: &mut Random, d: usize, count: usize, side: usize) -> Vec<Point> {
    (0..count).map(|_| (0..d).map(|_| random.below(side + 1) as i64).collect()).collect()
}

/// The image under a random affine lattice map into a space with so many further coordinates, in another order.
fn disguised(points: &[Point], further: usize, random: &mut Random) -> Vec<Point> {
    let n = points[0].len() + further;
    let mut points: Vec<Point> = points.iter().map(|point| [&point[..], &vec![0; further]].concat()).collect();
    for _ in 0..3 * n {
        let (i, j, sign, shift) = (random.below(n), random.below(n), 2 * random.below(2) as i64 - 1, random.below(5));
        points.iter_mut().for_each(|x| x[i] = shift as i64 + if i == j { -x[i] } else { x[i] + sign * x[j] });
    }
    random.shuffle(&mut points);
    points
}

fn lattice_points(polytope: &Polytope, k: i64) -> BTreeSet<Point> {
    polytope.points(&whole(k), false, &Options::default()).unwrap().iter().map(|point| small(&point)).collect()
}

fn sums(points: &BTreeSet<Point>, k: i64) -> BTreeSet<Point> {
    let sum = |a: &Point, b: &Point| a.iter().zip(b).map(|(a, b)| a + b).collect();
    (1..k).fold(points.clone(), |sums, _| sums.iter().flat_map(|a| points.iter().map(move |b| sum(a, b))).collect())
}

/// The Hermite form of the lattice of the rows (1, p).
fn span<'a>(points: impl IntoIterator<Item = &'a Point>) -> Vec<Vec<Int>> {
    let rows: Vec<Vec<Int>> = points.into_iter().map(|p| [1].iter().chain(p).map(|&x| x.into()).collect()).collect();
    let mut matrix = Matrix::from_rows(rows[0].len(), &rows);
    let rank = hermite::normal_form(&mut matrix, rows[0].len(), &Control::new()).unwrap().len();
    matrix.rows().take(rank).map(<[Int]>::to_vec).collect()
}

fn unit_vectors(d: usize, length: i64) -> impl Iterator<Item = Point> {
    (0..d).map(move |i| (0..d).map(|j| length * i64::from(i == j)).collect())
}

fn cube(d: usize) -> Vec<Point> {
    (0..1 << d).map(|corner| (0..d).map(|j| corner >> j & 1).collect()).collect()
}

fn cross(d: usize) -> Vec<Point> {
    unit_vectors(d, 1).chain(unit_vectors(d, -1)).collect()
}

/// The simplex of the origin, all unit vectors but the last, and one more vertex.
fn simplex_with(apex: &[i64]) -> Vec<Point> {
    unit_vectors(apex.len(), 1).take(apex.len() - 1).chain([vec![0; apex.len()], apex.to_vec()]).collect()
}

fn birkhoff(n: usize) -> Polytope {
    let line = |entry: &dyn Fn(usize) -> String| (0..n).map(entry).collect::<Vec<_>>().join(" + ") + " = 1\n";
    let sums = (0..n).map(|i| line(&|j| format!("x{i}{j}")) + &line(&|j| format!("x{j}{i}")));
    parsed(&sums.chain((0..n * n).map(|k| format!("x{}{} >= 0\n", k / n, k % n))).collect::<String>())
}

fn f_vector(polytope: &Polytope) -> Point {
    small(&polytope.f_vector(&Options::default()).unwrap())
}

fn normal_form(polytope: &Polytope) -> String {
    polytope.normal_form(&Options::default()).unwrap()
}

#[test]
fn the_faces_are_the_intersections_of_facets() {
    let mut random = Random::new(1);
    for round in 0..40 {
        let d = 3 + round % 4;
        let points = random_points(&mut random, d, d + 2 + round % 5, [1, 2, 30][round % 3]);
        let (polytope, mut faces) = (hull(&points), BTreeSet::from([points.clone()]));
        for facet in polytope.facets(&Control::new()).unwrap().iter().map(|row| small(row)) {
            let on_facet =
                |face: &Vec<Point>| face.iter().filter(|x| dot(&facet[1..], x) == -facet[0]).cloned().collect();
            faces.extend(faces.iter().map(on_facet).filter(|face: &Vec<Point>| !face.is_empty()).collect::<Vec<_>>());
        }
        let mut expected = vec![0; polytope.dimension().unwrap() + 1];
        faces.iter().for_each(|face| expected[span(face).len() - 1] += 1);
        expected.pop();
        assert_eq!(f_vector(&polytope), expected, "{points:?}");
    }
}

#[test]
fn known_f_vectors() {
    assert_eq!(f_vector(&birkhoff(4)), [24, 240, 978, 1968, 2176, 1392, 528, 120, 16]);
    assert_eq!(f_vector(&hull(&cross(5))), [10, 40, 80, 80, 32]);
    assert_eq!(f_vector(&hull(&disguised(&cube(5), 1, &mut Random::new(0)))), [32, 80, 80, 40, 10]);
    assert_eq!(f_vector(&parsed("0 <= x < 1/2; y, z >= 0; y + z <= 1; w = 3")), [6, 9, 5]);
    assert!(f_vector(&parsed("x = 1/2")).is_empty() && f_vector(&parsed("1 <= x <= 0")).is_empty());
}

#[test]
fn spanning_and_decomposition_follow_their_definitions() {
    let (mut random, options, mut outcomes) = (Random::new(2), Options::default(), BTreeSet::new());
    for round in 0..60 {
        let d = 3 + round % 2;
        let points = random_points(&mut random, d, d + 1 + round % 3, 6 - d);
        let plain = hull(&points);
        if plain.dimension() != Some(d) {
            continue;
        }
        let own = lattice_points(&plain, 1);
        let spans = span(&own).iter().enumerate().all(|(i, row)| row[i].is_one());
        let decomposes = (2..d as i64).all(|k| sums(&own, k) == lattice_points(&plain, k));
        let image = hull(&disguised(&points, round / 2 % 2, &mut random));
        let (spanning, idp) = (image.spanning(&options).unwrap(), image.idp(&options).unwrap());
        assert_eq!((spanning.holds(), idp.holds()), (spans, decomposes), "{points:?}");
        outcomes.insert((spans, decomposes));
        let own = lattice_points(&image, 1);
        if let Some((_, point)) = spanning.witness() {
            let wider = span(own.iter().chain([&small(point)]));
            assert!(wider != span(&own) && wider.len() == d + 1);
        }
        if let Some((k, point)) = idp.witness() {
            let (k, point) = (k.to_i64().unwrap(), small(point));
            assert!(lattice_points(&image, k).contains(&point) && !sums(&own, k).contains(&point));
        }
    }
    assert_eq!(outcomes.len(), 3);
}

#[test]
fn published_polytopes_without_the_decomposition_property() {
    let (mut random, options) = (Random::new(3), Options::default());
    let verdicts = |polytope: &Polytope| (polytope.spanning(&options).unwrap(), polytope.idp(&options).unwrap());
    for height in [2, 7, 1_000_000_007] {
        let (spanning, idp) = verdicts(&hull(&disguised(&simplex_with(&[1, 1, height]), 1, &mut random)));
        assert!(spanning.reason().unwrap().contains(&format!("index {height},")) && !idp.holds());
    }
    // Bruns and Gubeladze's segments over a square are very ample, and are normal only while the last is low.
    for (low, is_normal) in [(1, true), (2, true), (4, false), (9, false)] {
        let ends = [[0, 0, 0], [1, 0, 0], [0, 1, 0], [1, 1, low]].map(|[x, y, z]| [vec![x, y, z], vec![x, y, z + 1]]);
        let (spanning, idp) = verdicts(&hull(ends.as_flattened()));
        assert_eq!((spanning.holds(), idp.holds()), (true, is_normal), "{low}");
    }
    // Ohsugi and Hibi: the edge polytope of two triangles that a path of length 2 joins.
    let edges = [(0, 1), (1, 2), (0, 2), (2, 3), (3, 4), (4, 5), (5, 6), (4, 6)];
    let points = edges.map(|(a, b)| (0..7).map(|j| i64::from(j == a || j == b)).collect());
    let reason = "(1, 1, 1, 0, 1, 1, 1) lies in 3P and is not a sum of 3 lattice points of P";
    assert_eq!(verdicts(&hull(&points)).1.reason().unwrap(), reason);
    assert!(verdicts(&birkhoff(4)).1.holds());
}

#[test]
fn a_large_volume_and_a_product_are_decided() {
    let options = Options::default();
    // Each edge of this prism over a triangle is long, and it has a unimodular triangulation.
    let prism = [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 2000], [1, 0, 2001], [0, 1, 2003]].map(Vec::from);
    assert!(hull(&prism).idp(&options).unwrap().holds());
    let product =
        parsed("variables: [a, x, y, z]\nconstraints: [5 <= a <= 6, z >= 0, 2x >= z, 2y >= z, 2x + 2y - z <= 2]");
    let verdict = product.idp(&options).unwrap();
    let (k, point) = verdict.witness().unwrap();
    assert!(k == 2.into() && [[10, 1, 1, 1], [12, 1, 1, 1]].map(Vec::from).contains(&small(point)), "{verdict}");
}

#[test]
fn the_width_is_the_least_over_all_short_directions() {
    let (mut random, options) = (Random::new(4), Options::default());
    let spread = |points: &[Point], form: &[i64]| {
        let values = points.iter().map(|point| dot(point, form));
        values.clone().max().unwrap() - values.min().unwrap()
    };
    for round in 0..60 {
        let (d, side) = (2 + round % 3, 3 + round % 7);
        // With the unit simplex inside, no entry of a direction is larger than its width.
        let mut points = random_points(&mut random, d, d + round % 4, side);
        points.extend(unit_vectors(d, 1).chain([vec![0; d]]));
        let reach = if d == 4 { side.min(4) } else { side } as i64;
        let forms = (0..(2 * reach + 1).pow(d as u32)).map(|code| {
            (0..d as u32).map(|j| code / (2 * reach + 1).pow(j) % (2 * reach + 1) - reach).collect::<Point>()
        });
        let least = forms.map(|form| spread(&points, &form)).filter(|&width| width > 0).min().unwrap();
        let image = disguised(&points, round % 2, &mut random);
        let found = hull(&image).width(&options).unwrap();
        assert_eq!(found.width, whole(spread(&image, &small(&found.direction))));
        assert!(found.width == whole(least) || (least > reach && found.width < whole(least)), "{points:?}");
    }
}

#[test]
fn known_widths() {
    let width = |polytope: Polytope| polytope.width(&Options::default()).unwrap().width;
    // The one empty 4-simplex of width 4 (Haase and Ziegler).
    let empty: Vec<Point> = unit_vectors(4, 1).chain([vec![6, 14, 17, 65]]).collect();
    assert_eq!(width(hull(&empty)), whole(4));
    let simplex: Vec<Point> = unit_vectors(9, 1000).chain([vec![0; 9]]).collect();
    assert_eq!(width(hull(&disguised(&simplex, 0, &mut Random::new(5)))), whole(1000));
    assert_eq!(width(hull(&cross(8))), whole(2));
    assert_eq!(width(parsed("0 <= x <= 5; 0 < y <= 7/3; z = 1/2")), number("7/3"));
    assert_eq!(width(parsed("x, y >= 0; 2x + 4y = 1")), number("1/4"));
    assert_eq!(width(parsed("x = 3")), whole(0));
}

/// The least Hermite form over all orders of the vertices.
fn plain_normal_form(chosen: &mut Vec<Point>, rest: &[Point]) -> Vec<Int> {
    if rest.is_empty() {
        let row = |j: usize| chosen.iter().map(|x| Int::from(x[j] - chosen[0][j])).collect::<Vec<_>>();
        let mut matrix = Matrix::from_rows(chosen.len(), (0..chosen[0].len()).map(row));
        hermite::normal_form(&mut matrix, chosen.len(), &Control::new()).unwrap();
        return matrix.entries().to_vec();
    }
    let from = |i: usize| {
        chosen.push(rest[i].clone());
        let form = plain_normal_form(chosen, &[&rest[..i], &rest[i + 1..]].concat());
        chosen.pop();
        form
    };
    (0..rest.len()).map(from).min().unwrap()
}

#[test]
fn normal_forms_are_equal_just_for_isomorphic_polytopes() {
    let (mut random, mut pairs) = (Random::new(6), BTreeSet::new());
    for round in 0..150 {
        let points = match round % 3 {
            0 => random_points(&mut random, 2, 4, 2),
            1 => random_points(&mut random, 3, 5, 1 + round % 2),
            // The distances from the facets do not tell most of these simplices apart.
            _ => simplex_with(&[&random_points(&mut random, 3, 1, 6)[0][..], &[7]].concat()),
        };
        let polytope = hull(&points);
        if polytope.dimension() == Some(points[0].len()) {
            let form = normal_form(&polytope);
            assert_eq!(form, normal_form(&hull(&disguised(&points, round % 2, &mut random))), "{points:?}");
            assert_eq!(form, normal_form(&parsed(&format!("vertices: {form}"))));
            let vertices = polytope.vertices(&Control::new()).unwrap().into_iter();
            let vertices: Vec<Point> = vertices.map(|x| x.iter().map(|x| x.to_i64().unwrap()).collect()).collect();
            pairs.insert((form, plain_normal_form(&mut Vec::new(), &vertices)));
        }
    }
    let (ours, plain): (BTreeSet<_>, BTreeSet<_>) = pairs.iter().cloned().unzip();
    assert!(ours.len() == pairs.len() && plain.len() == pairs.len() && pairs.len() > 20);
}

#[test]
fn symmetry_takes_few_steps() {
    let (mut random, few) = (Random::new(7), Options::default().with_limit(4_000));
    let empty_simplex = simplex_with(&[2, 3, 5, 8, 13, 21, 34, 55, 89, 144, 233, 1009]);
    for points in [cube(6), cross(7), unit_vectors(14, 1).collect(), empty_simplex] {
        let [a, b] = [0, 1].map(|further| hull(&disguised(&points, further, &mut random)).normal_form(&few).unwrap());
        assert_eq!(a, b);
    }
    assert_eq!(normal_form(&parsed("0 <= x, y, z <= 1; w = 4")), normal_form(&hull(&cube(3))));
    assert_eq!([parsed("x = 4"), hull(&[vec![1, 2]])].map(|point| normal_form(&point)), ["[[]]", "[[]]"]);
}

#[test]
fn what_is_undefined_or_too_large_is_refused() {
    let options = Options::default();
    for text in ["0 <= 2x <= 1", "0 < x <= 1", "1 <= x <= 0", "x, y >= 0; 2x + 2y = 1"] {
        let polytope = parsed(text);
        let errors =
            [polytope.spanning(&options).err(), polytope.idp(&options).err(), polytope.normal_form(&options).err()];
        assert!(errors.iter().all(|error| error.as_ref().unwrap().kind() == ErrorKind::Input), "{text}");
    }
    let (polytope, control) = (hull(&random_points(&mut Random::new(8), 5, 30, 3)), Control::new());
    let errors = |options: &Options| {
        let [f_vector, width] = [polytope.f_vector(options).err(), polytope.width(options).err()];
        [f_vector, width, polytope.idp(options).err(), polytope.normal_form(options).err()]
            .map(|own| own.unwrap().kind())
    };
    assert_eq!(errors(&options.with_limit(1)), [ErrorKind::Limit; 4]);
    control.cancel();
    assert_eq!(errors(&Options::new(&control)), [ErrorKind::Cancelled; 4]);
}

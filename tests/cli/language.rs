//! The named families and the operations against published counts and plain constructions, and the flags for them.

use assert_cmd::Command;
use barnes::{Control, Integer, Polytope, Rational, named_families};

use crate::{PROGRAM, Run, answer, finish, json};

fn polytope(text: &str) -> Polytope {
    Polytope::parse(text, None, &Control::new()).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn count(text: &str, t: i64) -> Integer {
    polytope(text).count(&Rational::from_integer(t.into()), &Control::new()).unwrap()
}

fn vertices(text: &str) -> Vec<Vec<Rational>> {
    let mut vertices = polytope(text).vertices(&Control::new()).unwrap();
    vertices.sort();
    vertices
}

fn run(arguments: &[&str]) -> Run {
    finish(Command::new(PROGRAM).args(arguments))
}

/// Each text with a dilation and its count.
const KNOWN: [(&str, i64, u64); 36] = [
    ("simplex(4)", 3, 35),
    ("cube(3)", 2, 27),
    ("cross(4)", 2, 41),                                    // Delannoy
    ("hypersimplex(5, 2)", 2, 45),                          // the coefficient of x⁴ in (1 + x + x²)⁵
    ("permutahedron(5)", 1, 291),                           // forests, A001858
    ("associahedron(3)", 1, 8),                             // a pentagon of area 7/2 with 7 boundary points
    ("parking(4)", 1, 144),                                 // A333331
    ("cyclic(4, 2)", 1, 8),                                 // Liu: 4t² + 3t + 1
    ("reeve(13)", 2, 22),                                   // h + 9
    ("tables([2, 2, 2], [2, 2, 2])", 2, 120),               // MacMahon
    ("birkhoff(4)", 2, 282),                                // A001496
    ("magic(4)", 2, 48),                                    // A093199
    ("alternating_signs(4)", 1, 42),                        // A005130
    ("knapsack([5, 10, 25], 100)", 1, 242),                 // change for a dollar
    ("lecture_hall([1, 2, 3])", 4, 125),                    // (t + 1)ⁿ
    ("order(3, [(1, 2), (1, 3)])", 2, 14),                  // 1 + 4 + 9
    ("chain(4, [(1, 2), (2, 3), (2, 4)])", 2, 20),          // Stanley: as the order polytope, 1 + 5 + 14
    ("flow(complete_graph(5), [1, 2, 3, 4, -10])", 1, 140), // Zeilberger: a product of Catalan numbers
    ("edge(complete_graph(5))", 2, 45),                     // the hypersimplex again
    ("symmetric_edge(complete_graph(4))", 2, 55),           // the cuboctahedral numbers
    ("stable_sets(cycle_graph(7))", 1, 29),                 // Lucas
    ("stable_sets(path_graph(6))", 1, 21),                  // Fibonacci
    ("stable_sets(wheel_graph(5))", 1, 12),                 // those of the rim, and the hub
    ("matchings(complete_graph(5))", 1, 26),                // involutions
    ("matchings(complete_bipartite(2, 3))", 1, 13),         // rook placements
    ("cuts(complete_graph(4))", 1, 8),
    ("matroid(4, subsets(1..4, 2))", 2, 19),            // the octahedral numbers
    ("zonotope([[1, 0], [0, 1], [1, 2]])", 1, 8),       // Stanley: 4t² + 3t + 1
    ("gelfand_tsetlin([4, 2, 0])", 1, 27),              // Weyl's dimension formula
    ("kostka([2, 1, 0], [1, 1, 1])", 3, 4),             // the zero weight of the multiples of the adjoint
    ("kostka([3, 2, 0, 0, 0], [1, 1, 1, 1, 1])", 1, 5), // the hook length formula
    ("hive([2, 1, 0], [2, 1, 0], [3, 2, 1])", 1, 2),
    ("hive([2, 1, 0], [2, 1, 0], [4, 2, 0])", 5, 1),
    ("weight_system([1, 1, 1, 1, 1])", 1, 126), // the monomials of the quintic
    ("weight_system([1, 2, 3])", 1, 7),
    ("random_polytope(1, 200, 3, 1)", 1, 7),
];

#[test]
fn each_family_has_its_published_count() {
    for (text, t, known) in KNOWN {
        assert_eq!(count(text, t), known.into(), "{text}");
    }
    for family in named_families() {
        assert!(KNOWN.iter().any(|(text, ..)| text.contains(&format!("{}(", family.name()))), "{}", family.name());
        let example = if family.is_graph() { format!("edge({})", family.example()) } else { family.example().into() };
        assert!(polytope(&example).dimension().is_some(), "{example}");
    }
}

#[test]
fn families_of_rows_and_operations_are_the_hulls_that_define_them() {
    for (text, plain) in [
        ("permutahedron(4)", "conv(permutations(1..4))"),
        ("associahedron(4)", "sum(conv(unit(k, 4) for k in i..j) for i in 1..4, j in i..4)"),
        ("parking(3)", "conv(a for a in tuples(1..3, 3) if all(len([v for v in a if v <= i]) >= i for i in 1..3))"),
        ("birkhoff(3)", "conv([(1 if p[i] = j else 0) for i in 1..3, j in 1..3] for p in permutations(1..3))"),
        ("pyramid(cube(1) / 2 + [1])", "(1, 0), (3/2, 0), (0, 1)"),
        ("join(cube(1), conv([2], [3]))", "(0, 0, 0), (1, 0, 0), (0, 2, 1), (0, 3, 1)"),
        ("join(cube(1), cube(1) + [2])", "(0, 0, 0), (1, 0, 0), (0, 2, 1), (0, 3, 1)"),
        ("free_sum(cross(1), cube(1))", "(1, 0), (-1, 0), (0, 1)"),
        ("polar(2 * cross(2))", "-1/2 <= x, y <= 1/2"),
        ("polar(3 * cube(2) - [1, 1])", "(-1, 0), (1/2, 0), (0, -1), (0, 1/2)"),
        ("-simplex(2) + simplex(2)", "|x| <= 1; |y| <= 1; |x + y| <= 1"),
        ("image([[1, 1/2, 0]], cube(3))", "0 <= x <= 3/2"),
        ("integer_hull(knapsack([2, 3], 7))", "(0, 0), (3, 0), (2, 1), (0, 2)"),
        ("intersection(cross(2), cube(2))", "(0, 0), (1, 0), (0, 1)"),
        ("cross(1) * cube(1)^2", "-1 <= x <= 1; 0 <= y, z <= 1"),
        // These points are part of what must not change. They come from another program's SplitMix64.
        ("random_polytope(2, 3, 50, 7)", "(-23, 9), (28, -34), (-25, 14)"),
    ] {
        assert_eq!(vertices(text), vertices(plain), "{text}");
    }
}

#[test]
fn a_text_stands_in_the_place_of_a_file() {
    assert_eq!(run(&["count", "-e", "-cube(2)", "-t", "2"]).out, "9\n");
    assert!(run(&["-e", "cube(2)"]).out.contains("t² + 2t + 1"));
    run(&["count", "p.txt", "-e", "cube(2)"]).assert_refused(2, "cannot be used with");
    run(&["-e", "cube(2)", "count", "-"]).assert_refused(2, "go after the command");
    run(&["count"]).assert_refused(2, "FILE");
    run(&["count", "cube(2)"]).assert_refused(1, "put -e before");
    run(&["count", "-e", "cube(10^6)"]).assert_refused(3, "limit");
    run(&["count", "-e", "polytopes.hypercube(3)"]).assert_refused(1, "`barnes families`");
    let rows = answer("survey -e cube(n) -e cross(n) --set n=2..3 --columns count --format csv", "");
    assert_eq!(
        rows.lines().skip(1).map(|row| row.split(',').nth(4).unwrap()).collect::<Vec<_>>(),
        ["4", "8", "5", "7"]
    );
}

#[test]
fn a_let_in_a_weight_comes_before_the_short_name_of_a_coordinate() {
    assert_eq!(answer("count - --weight y", "let y = x1 + 5; 0 <= x1, x2 <= 1"), "22\n");
    assert_eq!(answer("count - --weight (x+y)^n", "let n = 2; cube(n)"), "6\n");
}

#[test]
fn a_plain_text_has_a_formula_in_the_names_that_are_freed() {
    let declared = json("formula -", "parameters: [n, m]\nconstraints: [0 <= j <= i <= n, j <= m]");
    assert_eq!(json("formula - --free n,m", "0 <= j <= i <= n; j <= m"), declared);
    crate::run("formula - --free k", "0 <= x <= 1").assert_refused(1, "`k` is to be free");
}

#[test]
fn the_families_are_listed_and_printed() {
    assert_eq!(json("families", "")["families"].as_array().unwrap().len(), named_families().len());
    let own = answer("families birkhoff", "").replace("birkhoff", "mine") + "mine(3)";
    assert_eq!(answer("count - -t 2", &own), "21\n");
    crate::run("families birkof", "").assert_refused(1, "birkhoff");
}

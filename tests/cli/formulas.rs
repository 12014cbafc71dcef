//! Closed formulas: how they read, what is refused, and the programs that they are written as.

use std::fs;

use assert_cmd::Command;

use crate::{TRIANGLE, answer, finish, json, run};

const NEST: &str = "parameters: [n]\nconstraints: [1 <= i <= n, 1 <= j <= n - 2i]";
const TWO: &str = "parameters: [n, m]\nconstraints: [0 <= x, 0 <= y, 3x + 5y <= n, x - 2y < m, x + y = n (mod 2)]";
/// Its numbers are too long for plain `long long`.
const COINS: &str = "parameters: [n]\nconstraints: [0 <= a, 0 <= b, 0 <= c, 0 <= d, 101a + 103b + 107c + 109d <= n]";

fn values(text: &str) -> Vec<String> {
    let cases = json("formula -", text)["cases"].as_array().unwrap().clone();
    cases.iter().map(|case| case["value"].as_str().unwrap().into()).collect()
}

#[test]
fn textbook_cases_look_as_a_textbook_has_them() {
    for (set, value) in [
        ("[n] -> { [i, j] : 0 <= j <= i < n }", "n*(n + 1)/2"),
        ("[n] -> { [i, j, k] : 0 <= k < j < i < n }", "n*(n - 2)*(n - 1)/6"),
        ("[n, m] -> { [i, j] : 0 <= i < n and 0 <= j < m }", "n*m"),
        ("[n, m] -> { [i] : m <= i <= n }", "n - m + 1"),
        ("[n] -> { [i] : 0 <= 128i < n }", "floor((n + 127)/128)"),
        ("[n] -> { [i] : 1 <= i <= n and i mod 2 = 0 }", "floor(n/2)"),
        ("[n] -> { [i, j] : 1 <= i, j <= n and i != j }", "n*(n - 1)"),
        ("0 <= x, y <= 1; x != 0; y != 0", "floor(t)^2"),
        ("-1 <= x, y, z <= 1", "(2*floor(t) + 1)^3"),
    ] {
        assert_eq!(values(set), [value], "{set}");
    }
}

#[test]
fn a_flat_polytope_of_short_period_has_a_short_formula() {
    let squares = values(include_str!("../../sample_polytopes/magic-squares-4.yaml")).concat();
    assert!(squares.len() < 400, "{squares}");
}

#[test]
fn bad_families_are_refused_by_their_cause() {
    run("formula -", "parameters: [n]\nconstraints: [0 <= n*x <= 9]").assert_refused(1, "affine");
    run("formula -", "[n] -> { [i, j] : 3 <= i <= n and j >= i }").assert_refused(1, "unbounded where n >= 3");
    run("formula -", "[n] -> { [i] : i >= 0 and n mod 2 = 0 and n != 4 }").assert_refused(1, "(mod 2) and n != 4");
    assert!(!run("count - --set n=1", "[n] -> { [i, k] : 0 <= i <= n and k >= 0 }").err.contains("--set k"));
    run("formula -", "1 <= j <= i <= n").assert_refused(1, "`formula --free n`");
    run("formula - --limit 10", TWO).assert_refused(3, "limit");
    run("count - --format python", TRIANGLE).assert_refused(2, "only `formula`");
    run("quasi -", "0 <= 7654321x <= 1").assert_refused(3, "`formula`");
}

/// As `count` takes them, and as a program does.
type Arguments = Vec<(String, String)>;

/// Some families, each with a weight.
fn trials() -> Vec<(&'static str, &'static str, Arguments)> {
    let one = |values: &[i64]| values.iter().map(|n| (format!("--set n={n}"), n.to_string())).collect::<Vec<_>>();
    let two = [(40, 3), (17, -2), (-1, 4), (300, 500)]
        .map(|(n, m)| (format!("--set n={n} --set m={m}"), format!("{n}, {m}")));
    let real = [(7, 3), (4, 1), (1001, 8)].map(|(a, b)| (format!("-t {a}/{b}"), format!("{a}, {b}")));
    vec![
        (NEST, "1", one(&[-3, 2, 3, 10, 1001])),
        (NEST, "i*j+n", one(&[4, 77])),
        (TWO, "1", two.to_vec()),
        (COINS, "1", one(&[0, 1000, 54321])),
        (TRIANGLE, "x^2", real.to_vec()),
    ]
}

fn counts(text: &str, weight: &str, arguments: &[(String, String)]) -> String {
    arguments.iter().map(|(flags, _)| answer(&format!("count - --weight {weight} {flags}"), text)).collect()
}

/// Rust links with `cc`, so it is there. The tests of the Python package run the Python function.
#[test]
fn the_c_function_gives_the_counts() {
    let (folder, mut wrapped) = (tempfile::tempdir().unwrap(), 0);
    for (text, weight, arguments) in trials() {
        let calls: String = arguments.iter().map(|(_, list)| format!("printf(\"%lld\\n\", count({list}));")).collect();
        let function = answer(&format!("formula - --weight {weight} --format c"), text);
        fs::write(
            folder.path().join("count.c"),
            format!("{function}#include <stdio.h>\nint main(void) {{ {calls} }}\n"),
        )
        .unwrap();
        let built = finish(Command::new("cc").args(["-std=c99", "-Wall", "-Werror", "count.c"]).current_dir(&folder));
        assert_eq!(built.status, Some(0), "{}", built.err);
        assert_eq!(
            finish(&mut Command::new(folder.path().join("a.out"))).out,
            counts(text, weight, &arguments),
            "{text}"
        );
        wrapped += usize::from(function.contains("__int128"));
    }
    assert!((1..4).contains(&wrapped), "{wrapped} of the functions wrap");
}

#[test]
fn no_name_from_a_file_becomes_code() {
    for name in ["lambda", "int", "count", "α", "a[1]"] {
        let text =
            format!("name: \"*/ \\\"\\\"\\\" exit(1)\"\nparameters: [\"{name}\"]\nconstraints: [\"0 <= x <= {name}\"]");
        for format in ["python", "c"] {
            let program = answer(&format!("formula - --format {format}"), &text);
            assert!(program.contains("p1 + 1") && !program.contains("exit"), "{program}");
        }
    }
}

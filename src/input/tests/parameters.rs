//! A text with parameters reads as the same text with numbers.

use super::*;
use crate::input::read_with;
use crate::testing::number;

fn member(text: &str, values: &[(&str, &str)]) -> Result<ParsedText, Error> {
    let values: Vec<_> = values.iter().map(|&(name, value)| (name.to_owned(), number(value))).collect();
    read_with(text, None, None, &values)
}

/// With n = 5 and m = −2.
#[track_caller]
fn same(body: &str, plain: &str) {
    let found = document("", &format!("parameters: {{n: 5, m: -2}}\n{body}"));
    assert_eq!(ParsedText { parameters: vec![], ..found }, document("", plain), "{body}");
}

#[test]
fn a_parameter_stands_in_every_kind_of_row() {
    for (row, plain) in [
        ("[n, -m]", "5, 2"),
        ("[(n-1)/n, m^2]", "4/5, 4"),
        ("((n - 1)/n, n(n+1)/2)", "4/5, 15"),
        ("[2 n, 2^n]", "10, 32"),
        ("[mn, nm^2]", "-10, 20"),
        ("[1/2 n, 1/2*n]", "5/2, 5/2"),
        ("n, \"m\"", "5, -2"),
        ("2 n", "2, 5"),
        ("n -1", "5, -1"),
        ("n - 1 1 - m", "4, 3"),
        ("n * m n / m", "-10, -5/2"),
        ("(n - 1)/2 n²", "2, 25"),
    ] {
        same(&format!("vertices:\n  - {row}\n"), &format!("vertices: [[{plain}]]"));
    }
    same("vertices: [(n, 0), ((n-1)/n, m)]", "vertices: [[5, 0], [4/5, -2]]");
    same(
        "vertices: |\n  (n - 1) m\n  (n+1)(n-1), 0\n  (0, n), (m, 0)",
        "vertices: [[4, -2], [24, 0], [0, 5], [-2, 0]]",
    );
    same(
        "inequalities: [[n, -1], [0, 1/n]]\nequations: [[m, n]]",
        "inequalities: [[5, -1], [0, 1]]\nequations: [[-2, 5]]",
    );
    let long = "  - [10, 20]\n".repeat(40);
    same(&format!("vertices:\n{long}  - [n, 1]\n{long}"), &format!("vertices:\n{long}  - [5, 1]\n{long}"));
}

#[test]
fn a_parameter_is_a_number_in_constraints_and_in_the_other_keys() {
    for (constraint, plain) in [
        ("n*x + y <= n^2", "5x + y <= 25"),
        ("n x - m y <= n(n - 1)", "5x + 2y <= 20"),
        ("x >= 0, 2nx + y/n <= mn", "x >= 0, 10x + y/5 <= -10"),
        ("0 <= x <= n, y >= m", "0 <= x <= 5, y >= -2"),
        ("m <= x, y <= n", "-2 <= x, y <= 5"),
        ("1/2x + n(y - 1) = 0; n >= 6", "x/2 + 5y = 5; 5 >= 6"),
    ] {
        same(&format!("constraints:\n  - {constraint}"), &format!("constraints:\n  - {plain}"));
    }
    same("variables: [y, x]\nconstraints: [nx <= y]", "variables: [y, x]\nconstraints: [5x <= y]");
    same(
        "vertices: [[0, 0]]\nt: n/3\nz: [1 + ni, m]\nweight: x^n + mxy",
        "vertices: [[0, 0]]\nt: 5/3\nz: [1+5i, -2]\nweight: x^5 - 2xy",
    );
}

#[test]
fn values_override_defaults_and_later_defaults_follow_them() {
    for declaration in ["{n: 1, k_1: 2n}", "[n, k_1: 2n]", "\n  n:\n  k_1: n + n", "\n  - n\n  - k_1: 2*n"] {
        let found = member(&format!("parameters: {declaration}\nvertices: [[n, k1]]"), &[("n", "7/2")]).unwrap();
        assert_eq!(found.parameters, [("n".into(), number("7/2")), ("k_1".into(), number("7"))]);
        assert_eq!(shown(&found.description), "(7/2, 7)");
    }
    let json = member(r#"{"parameters": {"n": 2}, "vertices": [["n/4"]]}"#, &[]).unwrap();
    assert_eq!(shown(&json.description), "(1/2)");
}

#[test]
fn in_plain_constraints_a_name_with_a_value_is_a_parameter() {
    assert_eq!(shown(&member("0 <= x <= n", &[("n", "3")]).unwrap().description), "(0, 1) (3, -1) =");
    assert_eq!(member("0 <= x <= n", &[]).unwrap().variables, ["n", "x"]);
}

#[test]
fn a_name_that_is_no_parameter_cannot_be_set() {
    for text in ["parameters: {n: 1}\nvertices: [[n]]", "constraints: [0 <= k <= 1]", "0 <= kilos <= 1", "0 0\n1 2"] {
        assert!(member(text, &[("k", "1")]).unwrap_err().message().starts_with("`k` is "), "{text}");
    }
    assert!(member("0 <= x <= n1", &[("n1", "1"), ("n_1", "2")]).unwrap_err().message().contains("twice"));
}

#[test]
fn doubtful_uses_are_refused() {
    for (declaration, body, cause, place) in [
        ("[n]", "vertices: [[n]]", "has no value", "n"),
        ("{n: 0}", "vertices: [[1/n]]", "zero denominator", "1/n"),
        ("{n: 2}", "vertices: [[k + 1, 0]]", "`k` is not one of the parameters (n)", "k + 1"),
        ("{n: 2}", "vertices: [[1/2n]]", "two readings", "1/2n"),
        ("{n: 2}", "vertices: [[1/n(n+1)]]", "two readings", "1/n(n+1)"),
        ("{n: 2}", "vertices: [[2^(1/n)]]", "not written as a rational", "2^(1/n)"),
        ("{n: 2}", "constraints: [0 <= nx <= 1]", "could be a product", "nx"),
        ("{n: 2}", "constraints: [nxy <= x + y]", "not linear", "nxy"),
        ("{e: 2}", "vertices: [[2e+1]]", "two readings", "2e+1"),
        ("{i: 2}", "vertices: [[1]]\nz: 2i", "another name", "z"),
        ("{y: 2}", "vertices: [[1, 1]]\nweight: xy", "another name", "y"),
        ("{n: 2}", "variables: [n]\nvertices: [[1]]", "both a variable and a parameter", "n"),
        ("{n: m, m: 1}", "vertices: [[1]]", "not a rational number", "m"),
        ("[n, n]", "vertices: [[1]]", "named twice", "n"),
        ("n = 5", "vertices: [[1]]", "{n: 5, m: 2}", "n = 5"),
        ("{2n: 5}", "vertices: [[1]]", "cannot be a parameter", "2n"),
    ] {
        refuses("", &format!("parameters: {declaration}\n{body}"), cause, place);
    }
    assert_eq!(error("", "parameters: [n]\nvertices: [[n]]").advice(), [Advice::SetParameter("n".into())]);
}

#[test]
fn short_powers_cannot_fill_the_memory() {
    let text = format!("parameters: {{n: 10^9999}}\nvertices:\n{}", "  - [n]\n".repeat(7_000));
    assert_eq!(error("", &text).kind(), ErrorKind::Limit);
}

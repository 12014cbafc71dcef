use super::*;
use crate::input::{parse_gaussians, parse_integer, parse_rational};

#[test]
fn arithmetic_is_a_number() {
    for (text, value) in [
        ("3 - 1/5", "14/5"),
        ("1-2", "-1"),
        ("(7 - 1)/3", "2"),
        ("1/2/3", "1/6"),
        ("2^-1 + 2**3", "17/2"),
        ("-2^2 * 3", "-12"),
        ("1.5×10³", "1500"),
        ("2(1 + 1/4)", "5/2"),
        ("10^{3} − 1", "999"),
    ] {
        assert_eq!(parse_rational(text).unwrap().to_string(), value);
    }
    assert_eq!(parse_integer("2 * 3 + 1"), Ok(7.into()));
    assert_eq!(parse_rational("9^9^9").unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn what_only_looks_like_arithmetic_is_refused() {
    for (text, cause) in [
        ("1/2/2024", "date"),
        ("2024-11-12", "date"),
        ("01-02", "date"),
        ("0.1(6)", "repeating"),
        ("3 (1/2)", "fractional part"),
        ("2·5", "decimal point"),
        ("3.-1", "comma"),
        ("--1", "two signs"),
        ("3 1/2", "expected +"),
        ("1/(2 - 2)", "zero denominator"),
        ("2^(1/2)", "not written as a rational"),
        ("1 + 2 # 3", "not a rational"),
        ("n - 1", "not a rational"),
    ] {
        let error = parse_rational(text).unwrap_err();
        assert!(error.message().contains(cause), "{text}: {error}");
    }
}

#[test]
fn complex_numbers_take_arithmetic() {
    for (text, value) in
        [("3 - 1/5, (1 + i)/2", "(14/5, 1/2+1/2i)"), ("(1 + i)^2 3 -1 2 * 3", "(2i, 3, -1, 6)"), ("1+2i+3", "(4+2i)")]
    {
        assert_eq!(rational::tuple_text(parse_gaussians(text).unwrap().iter().map(rational::gaussian_text)), value);
    }
}

#[test]
fn every_kind_of_row_takes_arithmetic() {
    for text in [
        "vertices: [[1 - 1, 0], [3 - 1/2, 0], [-1/4, (7 - 1)/2]]",
        "vertices: [((1 - 1)/2, 0), (3 - 1/2, (1 - 1)), (-1/4, (7 - 1)/2)]",
        "vertices: ((1 - 1)/2, 0), (3 - 1/2, 0), (-1/4, (7 - 1)/2)",
        "vertices:\n  - (1 - 1)/2 0\n  - [3 - 1/2 0]\n  - (-1/4, 2*(1 + 1/2))",
        "vertices: |\n  (1 - 1)/2 0\n  3 - 1/2 0\n  -1/4 1 + 2",
        "P = [((1 - 1)/2, 0), (3 - 1/2, 0), (-1/4, (7 - 1)/2)]",
        "A = ((1 - 1)/2, 0)\nB = (3 - 1/2, 0)\nC = (-1/4; 2,5 + 0,5)",
        "[1 - 1 0; 3 - 1/2 0; -1/4 (7 - 1) / 2]",
        "(1 - 1)/2 0\n3 - 1/2 0\n-1/4 (7 - 1)/2",
        "x,y\n(1 - 1)/2,0\n3 -1/2,0\n-1/4,(7 - 1)/2",
        "0;0\n3 - 0,5;0\n-0,25;1+2",
        "V-representation\nbegin\n***** 3 rational\n1 0 0 * 2 more\n1 3 - 1/2 0\n1 -1/4 (7 - 1)/2\nend",
        "amb_space 3 polytope 2 0 0 3 - 1/2 0 polytope [[-1/4, (7 - 1) / 2]]",
        "POINTS\n1 0 0\n1 3 - 1/2 0\n1 -1/4 1+2",
    ] {
        reads("", text, TRIANGLE);
    }
    reads("", "3 3\n0 1 0\n0 0 1\n2 + 3 -1 -2", CORNER);
    reads("", "vertices: [0, 3 - 1/5]", "(0) (14/5)");
    assert_eq!(document("", "vertices: [[1]]\nt: 3 - 1/5").t, parse_rational("14/5").ok());
}

#[test]
fn a_signed_number_in_a_row_without_commas_is_its_own() {
    for text in ["3 -1", "(3 -1)", "vertices: [[3 -1]]", "vertices:\n- 3 -1"] {
        reads("", text, "(3, -1)");
    }
    refuses("", "0\t0\n3 -1\t2", "one number or several", "3 -1");
    refuses("", "(1 -1; 2 -3)", "one number or several", "1 -1");
    refuses("", "- 1 2\n- 3 4", "list mark", "- 1 2");
    refuses("", "- 1, 2\n- 3, 4", "list mark", "- 1, 2");
    refuses("", "vertices:\n- (1)\n  - (3)", "not a rational", "-");
    refuses("", "0;0\n3,-1;2", "not a rational", "3,-1");
    refuses("t.csv", "0,0\n(5),1", "minus sign", "(5)");
    notes("t.csv", "0,0\n4-1,1", "(0, 0) (3, 1)", "arithmetic");
}

//! Each spelling of a condition, against the same condition in Rust.

use super::*;
use crate::control::Control;
use crate::exact::Int;
use crate::input::write::write;
use crate::input::{Format, condition_text, convert};
use crate::polytope::{Congruence, ProductHull};
use crate::region::Condition;

/// In a plain file and as a YAML item.
#[track_caller]
fn means(spellings: &[&str], holds: impl Fn(i64, i64) -> bool) {
    for spelling in spellings {
        let item = spelling.replace('\n', "\n    ");
        for text in [format!("-6 <= x, y <= 6\n{spelling}"), format!("variables: [x, y]\nconstraints:\n  - {item}\n")] {
            let document = document("", &text);
            assert_eq!(document.variables, ["x", "y"], "{text}");
            assert_eq!(points(&document, &[], 6), grid(2, 6, |p| holds(p[0], p[1])), "{text}");
        }
    }
}

#[test]
fn strict_sides() {
    means(&["0 < x, y <= 3", "x, y > 0 and 3 >= y, x", "0 \\lt x \\le 3; 4 \\gt y \\gt 0"], |x, y| {
        (1..=3).contains(&x) && (1..=3).contains(&y)
    });
    means(&["x<-y/2", "2x <\n-y", "not 2x >= -y", "!(2x >= -y)", "! 2x >= -y", "¬(2x ≥ -y)"], |x, y| 2 * x + y < 0);
}

#[test]
fn congruences() {
    let spellings = [
        "x + 2y = 1 (mod 3)",
        "x + 2y ≡ 1 mod 3",
        "x + 2y = 4 mod 3",
        "x - 1 ≡ y mod 3",
        "x - 1 = y (mod 3)",
        "(x + 2y) % 3 == 1",
        "1 = (x + 2y) mod 3",
        "(x + 2y) % 6 % 3 = 1",
        "Mod[x + 2 y, 3] == 1",
        "mod(x - y, 3) = 1",
        "x + 2y \\equiv -2 \\pmod{3}",
        "x/2 + y = 1/2 (mod 3) or x/2 + y = 2 (mod 3)",
        "(x - 1) % 3 == y % 3",
        "0 < (x - y) % 3 < 2",
        "x - y ≢ 0 (mod 3), x - y != 2 (mod 3)",
    ];
    means(&spellings, |x, y| (x + 2 * y).rem_euclid(3) == 1);
    means(&["x, y = 1 (mod 2)", "x = y = 1 (mod 2)", "x % 2 + y % 2 == 2"], |x, y| x * y % 2 != 0);
    means(&["2x % 5 >= 3", "(2x) mod 5 > 5/2", "|2x % 5 - 4| <= 1"], |x, _| (2 * x).rem_euclid(5) >= 3);
    means(&["x % 4 < y % 3", "y % 3 - x % 4 >= 1"], |x, y| x.rem_euclid(4) < y.rem_euclid(3));
    means(&["x % 10^30 > 2"], |x, _| !(0..=2).contains(&x));
    means(&["x % 3 == 5", "x % 3 < 0", "2x = 1 (mod 4)", "x % 3 = 1/2"], |_, _| false);
    means(&["x % 3 != 5", "x = y (mod 1)"], |_, _| true);
    means(&["|x| % 4 = 1", "|x| = 1 (mod 4)"], |x, _| x.abs() % 4 == 1);
}

#[test]
fn a_congruence_is_a_fixed_coset() {
    let coset = Congruence { row: [0, 1, -1].map(Int::from).to_vec(), fixed: 2.into(), modulus: 3.into() };
    assert_eq!(document("", "x + 2y = 1 (mod 3)").conditions, [Condition::congruent(coset)]);
}

#[test]
fn a_remainder_that_is_always_zero_is_not_dilated() {
    for text in ["2x % 2 != 1", "x % 1 < 1", "not 4x % 2 = 1"] {
        assert_eq!(document("", text).conditions, [], "{text}");
    }
}

#[test]
fn logic() {
    let spellings = [
        "x < 2 or y > 3 and x > 4",
        "x < 2 || y > 3 && x > 4",
        "(x<2)||((y>3)&&(x>4))",
        "x<2||y>3&&x>4",
        "x<2|y>3&x>4",
        "(x < 2) | ((y > 3) & (x > 4))",
        "x < 2 | y > 3 &\nx > 4",
        "not - x <= -2 | y > 3\n& x > 4",
        "x < 2 ∨ y > 3 ∧ x > 4",
        "x < 2 OR (y > 3, x > 4)",
        "not x >= 2 or -y < -3 and not not x > 4",
        "x < 2 or\ny > 3 and\nx > 4",
        "x < 2\nor -y < -3\nand x > 4",
        "x < 2 ||\ny > 3\n&& x > 4",
        "y > 3 && x > 4\n|| x < 2",
        "Not[x >= 2 && (y <= 3 || x <= 4)]",
    ];
    means(&spellings, |x, y| x < 2 || y > 3 && x > 4);
    means(&["x >= 0 or y >= 1, x < 3", "x >= 0 or y >= 1; x < 3"], |x, y| (x >= 0 || y >= 1) && x < 3);
    means(&["x != y", "x ≠ y", "x \\ne y", "x <> y", "x\n!= y", "not x = y", "distinct(x, y)"], |x, y| x != y);
    means(&["distinct(x, 2y, 0)", "x, y != 0; x != 2y"], |x, y| x != 2 * y && x * y != 0);
}

#[test]
fn absolute_values() {
    means(&["3 < abs(x) + Abs[y - 1] <= 5", "5 >= |x| + |1 - y| > 3"], |x, y| {
        (4..=5).contains(&(x.abs() + (y - 1).abs()))
    });
    means(&["||x| - 3| <= 1", "1 >= |3 - |x||", "\\left| |x| - 3 \\right| < 2"], |x, _| (x.abs() - 3).abs() <= 1);
    means(&["|x - 2|y|| = 1", "|x/2 - |y|| == 1/2"], |x, y| (x - 2 * y.abs()).abs() == 1);
    means(&["|x| != 2|y|", "|x|<2|y|||2|y|<|x|"], |x, y| x.abs() != 2 * y.abs());
    means(&["|x|, |y| <= 2", "max(|x|, y, -y) <= 2", "Min[2 - |x|, 2 - |y|] >= 0"], |x, y| x.abs().max(y.abs()) <= 2);
    means(&["2 > |x| | |y| > 3", "|x| < 2 | |y| > 3"], |x, y| x.abs() < 2 || y.abs() > 3);
    means(&["min(x, y) < 0"], |x, y| x < 0 || y < 0);
    let lines = document("", "1 >= |3 - |x||\n||y| - 3| <= 1");
    assert_eq!(points(&lines, &[], 6), grid(2, 6, |p| p.iter().all(|x| (x.abs() - 3).abs() <= 1)));
}

#[test]
fn what_is_convex_and_closed_is_a_polytope() {
    for text in
        ["|x| + |y - 1| <= 7", "not (x > 1 or x < 0)", "max(x, |y|, 2) <= 3", "constraints: [|x| <= 1, !(y > 2)]"]
    {
        assert_eq!(document("", text).conditions, [], "{text}");
    }
    let mixed = document("", "0 <= x < 3 and (y = 1)");
    assert_eq!((shown(&mixed.description).as_str(), mixed.conditions.len()), ("(0, 1, 0) = (-1, 0, 1)", 1));
    reads("", &format!("{}x >= 0{}", "(".repeat(200), ")".repeat(200)), "(0, 1) =");
}

#[test]
fn the_words_are_variables_where_they_stand_as_such() {
    let names = [("or", "a"), ("not", "b"), ("mod", "c"), ("abs", "d"), ("distinct", "e")];
    for body in [
        "0 <= or, not, mod, abs, distinct <= 3\n0 <= 2 or -not <= 1\nnot -mod >= 0\nabs <= 2 or\nor -abs = 1 (mod)",
        "not - or >= 0\nnot - or <= 3\nor - abs = 2 mod - distinct",
    ] {
        let renamed = names.iter().fold(body.to_owned(), |text, (word, letter)| text.replace(word, letter));
        let declared =
            |names: &str, text: &str| format!("variables: [{names}]\nconstraints: |\n {}", text.replace('\n', "\n "));
        let expected = document("", &declared("d, e, c, b, a", &renamed)).description;
        assert_eq!(document("", body).description, expected, "{body}");
        assert_eq!(document("", &declared("abs, distinct, mod, not, or", body)).description, expected, "{body}");
    }
    let both = document("", "0 <= or <= 3\nor = 1 or not or < 3");
    assert_eq!(points(&both, &[], 6), [[1], [3]]);
    reads("", "parameters: {m: 2, n: 3}\nvariables: [i]\nconstraints: [min <= min(m, n)]", "(1, -3) =");
}

#[test]
fn what_is_doubtful_or_not_counted_is_refused() {
    for (text, cause, place) in [
        ("x = 1 (mod 0)", "modulus must be a positive integer", "0"),
        ("x = 1 (mod -3)", "modulus must be a positive integer", "-3"),
        ("x ≡ 1 mod 3/2", "modulus must be a positive integer", "3/2"),
        ("x % 0.5 = 0", "modulus must be a positive integer", "0.5"),
        ("x % y = 0", "modulus must be a positive integer", "y"),
        ("x % 3/2 = 0", "modulus", "x % 3/"),
        ("x ≡ 1", "needs a modulus", "x ≡ 1"),
        ("x (mod 3) = 1", "end with its modulus", "x (mod 3) = 1"),
        ("0 <= x = 1 (mod 3)", "another relation", "0 <= x = 1 (mod 3)"),
        ("x + 2y % 3 == 1", "two readings", "x + 2y % 3"),
        ("x + 1 mod 3 = 0", "two readings", "x + 1 mod 3"),
        ("x = y mod 3", "two readings", "x = y mod 3"),
        ("x == 1 % 3", "two readings", "x == 1 % 3"),
        ("x = y % 3", "only with numbers", "x = y % 3"),
        ("x != y != z", "distinct", "x != y != z"),
        ("0 < x, y > 1", "two readings", "0 < x, y > 1"),
        ("x > 0 => y > 0", "implication", "x > 0 => y > 0"),
        ("x > 0 xor y > 0", "not read", "xor"),
        ("exists a: x = 2a", "projection", "exists"),
        ("constraints:\n- exists a: x = 2a", "projection", "exists a"),
        ("x > 0 or", "condition after", "or"),
        ("x > 0; || y > 0", "not closed", "|"),
        ("x > 0; or y > 0", "condition before", "or"),
        ("x > 1 ! y > 0", "expected `and`", "!"),
        ("x > 0 and 3 | x + y > 0", "not closed", "|"),
        ("x <= 2|y| + 3|z <= 4", "not closed", "|"),
        ("x & 1 == 0", "no relation", "x"),
        ("0 <= 2||x + 1|-y| <= 3", "two readings", "||"),
        ("|x + 2|-y + 3|-z| <= 1", "two readings", "|"),
        ("|x| |y| <= 1", "not linear", "|x| |y|"),
        ("x*y < 1", "not linear", "x*y"),
        ("abs(x, y) < 1", "number of arguments", "abs(x, y)"),
        ("distinct(x)", "distinct(x, y, z)", "distinct(x)"),
        ("[x] + 1 < 2", "no meaning", "["),
        ("constraints:\n- > 1", "in quotes", "1"),
    ] {
        refuses("", text, cause, place);
    }
}

#[test]
fn expansions_have_limits() {
    let list = |count: usize, item: &str, join: &str| {
        (0..count).map(|i| item.replace('#', &i.to_string())).collect::<Vec<_>>().join(join)
    };
    for (text, limit) in [
        (format!("{} <= 1", list(30, "|x#|", " + ")), "100000 comparisons"),
        (format!("{} <= 1", list(70, "|x#|", " + ")), "64"),
        (format!("distinct({})", list(900, "x#", ", ")), "10000000 coefficients"),
        ("x % 10^6 < 10^5".into(), "1000 residue classes"),
        (format!("{}x > 0{}", "x < 1 or (x < 2 and (".repeat(500), "))".repeat(500)), "64"),
        (format!("{}x{} > 0", "|".repeat(500), "|".repeat(500)), "64"),
    ] {
        let error = error("", &text);
        assert!(error.kind() == ErrorKind::Limit && error.message().contains(limit), "{error}");
    }
}

#[test]
fn a_condition_is_shown_as_it_could_be_typed() {
    let text = "x + 2*y < 3 or (x - y = 1 (mod 3) and y != 0) or not (x >= 1 and y <= -2)";
    let region = document("", text);
    assert_eq!(condition_text(&region.conditions[0], &region.variables), text);
    let moving = Condition::congruent(Congruence::new([-1, 1, 0].map(Int::from).to_vec(), &Int::ZERO, &2.into()));
    assert_eq!(condition_text(&moving, &region.variables), "x = t (mod 2)");
    let error = write(&ParsedText { conditions: vec![moving], ..region }, Format::Yaml).unwrap_err();
    assert!(error.message().contains("moves with the dilation"), "{error}");
}

#[test]
fn only_yaml_and_plain_constraints_hold_a_region() {
    let (triangle, control) = (document("", "(0, 0), (4, 0), (0, 4)"), Control::new());
    let polytope = ProductHull::new(&triangle.description, &control).unwrap();
    let region = ParsedText { conditions: document("", "x1 != x2").conditions, ..triangle };
    for &format in Format::ALL {
        match convert(&region, format, &|| Ok(&polytope), 100, &control) {
            Ok(written) => {
                let expected = grid(2, 6, |p| p[0] >= 0 && p[1] >= 0 && p[0] + p[1] <= 4 && p[0] != p[1]);
                assert_eq!(points(&document("", &written.text), &[], 6), expected, "{}", written.text);
                assert!(matches!(format, Format::Yaml | Format::Constraints));
            }
            Err(error) => assert!(error.message().contains("region") && format != Format::Yaml, "{error}"),
        }
    }
}

#[test]
fn a_function_needs_its_bracket() {
    refuses("", "x = abs(mod 3)", "needs its arguments in brackets", "abs");
}

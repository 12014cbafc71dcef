//! Families with free parameters, against the same sets in Rust and against their own members.

use super::*;
use crate::exact::Rational;
use crate::input::{Format, ParsedFamily, read_family, read_with};
use crate::testing::number;

fn values(pairs: &[(&str, i64)]) -> Vec<(String, Rational)> {
    pairs.iter().map(|(name, value)| (name.to_string(), number(&value.to_string()))).collect()
}

#[track_caller]
fn family(text: &str, set: &[(&str, i64)]) -> ParsedFamily {
    read_family(text, None, None, &values(set)).unwrap_or_else(|error| panic!("{text:?}: {error}"))
}

/// The text's only parameter is n. Left free or set, it gives the points at which `holds`, each once.
#[track_caller]
fn gives(text: &str, dimension: usize, holds: impl Fn(&[i64], i64) -> bool) {
    let free = family(text, &[]);
    assert_eq!((free.free, free.document.variables.last().unwrap().as_str()), (1, "n"), "{text}");
    assert_eq!(error("", text).advice(), [Advice::SetParameter("n".into())], "{text}");
    for n in [-1, 0, 4, 5] {
        let member = read_with(text, None, None, &values(&[("n", n)])).unwrap();
        assert_eq!(family(text, &[("n", n)]), ParsedFamily::from(member.clone()));
        for found in [points(&free.document, &[n], 6), points(&member, &[], 6)] {
            let found: Vec<_> = found.iter().map(|point| &point[..dimension]).collect();
            assert_eq!(found, grid(dimension, 6, |point| holds(point, n)), "n = {n} in {text}");
        }
    }
}

#[test]
fn a_triangle_in_each_format() {
    for text in [
        "parameters: [n]\nconstraints: [0 <= j <= i < n]\nvariables: [i, j]",
        "parameters: [n]\ninequalities: [[0, 0, 1], [0, 1, -1], [(n - 1)/2, -1/2, 0]]",
        "# i j n\n3 5\n1 0 1 0 0\n1 1 -1 0 0 # j <= i\n1 -1 0 1 -1\n\n0 3\n# names\nn\nVertices :\n0 <= j, a polytope",
        "card [n] ->\n { S[i, j] : 0 <= j <= i < n };",
        "[n] -> { [i = 0:n - 1, 0:i] }",
        "[n] -> { [i, j] : 0 <= j, i - j < n & not (i >= n) /\\ true }",
    ] {
        gives(text, 2, |p, n| 0 <= p[1] && p[1] <= p[0] && p[0] < n);
    }
}

#[test]
fn conditions_may_have_parameters() {
    gives("parameters: [n]\nconstraints: [|x - n| > 2 or x = n (mod 3)]", 1, |p, n| (p[0] - n).abs() > 2 || p[0] == n);
    gives("parameters: [n]\nconstraints: [x % 5 < n, n % 2 = 0]", 1, |p, n| p[0].rem_euclid(5) < n && n % 2 == 0);
}

#[test]
fn free_parameters_come_last_in_their_order() {
    let text = "parameters: {m: 1, unused: 2, k: 3, n: 2m}\nconstraints: [0 <= k x <= n - m]\nweight: n^2 x1 + k\nt: k";
    let found = family(text, &[("k", 2)]);
    assert_eq!((found.free, found.document.variables.join(" ")), (3, "x m unused n".into()));
    assert_eq!(shown(&found.document.description), "(0, 1, 0, 0, 0) (0, -2, -1, 0, 1) =");
    assert_eq!(found.document.parameters, values(&[("k", 2)]));
    let weight = found.document.weight.clone().unwrap();
    assert_eq!(weight.at(&["5", "0", "0", "3"].map(number)), number("47"));
    assert_eq!(found.document.parse_weight("k + x n n", found.free), Ok(weight));
    assert_eq!(family("0 <= x <= n", &[]).free, 0);
    assert_eq!(family("parameters: [x1]\ninequalities: [[x1, 1]]", &[]).document.variables, ["x1_", "x1"]);
}

#[test]
fn a_free_parameter_must_enter_affinely() {
    let constraints = ["n*x <= 1", "nx <= 1 + x", "x/n <= 1", "x <= 2^n", "x <= n^2", "x = 1 (mod n)", "x % n = 0"];
    let others = ["vertices: [[0], [n]]", "inequalities: [[1, n]]", "inequalities: [[n^2, 1]]"];
    let keys = ["t: n", "z: [2n]", "weight: x/n"].map(|key| format!("constraints: [x = n]\n{key}"));
    let bodies = constraints.map(|text| format!("constraints: [{text}]")).into_iter().chain(others.map(String::from));
    for (body, is_constraint) in bodies.map(|body| (body, true)).chain(keys.map(|body| (body, false))) {
        let text = format!("parameters: {{m: 1, n: 2}}\n{body}");
        let error = read_family(&text, None, None, &[]).unwrap_err();
        assert_eq!(error.advice(), [Advice::SetParameter("n".into())], "{text}: {error}");
        assert_eq!(error.message().contains("affinely"), is_constraint, "{text}: {error}");
        assert_eq!(family(&text, &[("m", 1), ("n", 2)]).free, 0);
    }
}

#[test]
fn polylib_contexts_and_names() {
    let matrices = "2 5\n1 1 0 0 0\n1 -1 1 1 0\n1 4\n0 1 -2 0\n";
    let named = |after: &str| family(&format!("{matrices}{after}"), &[]).document;
    assert_eq!(shown(&named("").description), "(0, 1, 0, 0) (0, -1, 1, 1) = (0, 0, 1, -2)");
    for (after, names, notes) in [
        ("", "x1 P Q", 0),
        ("N M\ntext", "x1 N M", 0),
        ("Q", "x1 Q Q_", 1),
        ("a); b", "x1 P Q", 1),
        ("x1 y", "x1_ x1 y", 0),
    ] {
        assert_eq!((named(after).variables.join(" "), named(after).notes.len()), (names.into(), notes), "{after}");
    }
    gives("2 4\n1 1 0 0\n1 -1 1 0\n1 3\n1 1 -5\nn", 1, |p, n| n >= 5 && (0..=n).contains(&p[0]));
    gives("1 3\n1 1 -4\n0 3\nn", 1, |p, n| n >= 4 && p[0] == 0);
    assert_eq!(document("", "2 3\n1 1 0\n1 -1 4\n0 2").format, Format::Polylib);
    refuses("t.polylib", "1 3\n1 1 0\n0 4", "columns", "0");
    refuses("t.polylib", "1 3\n1 1 0 0 3", "more numbers", "0");
    refuses("t.polylib", "vertices\n1 3\n1 1 1\n0 3", "not vertices", "0");
}

#[test]
fn isl_floors_and_remainders() {
    let floor = |a: i64, b: i64| a.div_euclid(b);
    for text in ["3*floor(i/4) >= n - i", "3[i/4] + i >= n", "3(i // 4) - n >= -i", "i - 3ceild(-i, 4) >= n"] {
        gives(&format!("[n] -> {{ [i] : {text} }}"), 1, |p, n| 3 * floor(p[0], 4) >= n - p[0]);
    }
    gives("[n] -> { [i] : not floord(i + n, 3) = 1 or floor(floor(i/2)/2) mod 2 = 1 }", 1, |p, n| {
        floor(p[0] + n, 3) != 1 || floor(p[0], 4) % 2 != 0
    });
    gives("[n] -> { [i, j] : j = n - 2i mod 3 }", 2, |p, n| p[1] == n - 2 * p[0].rem_euclid(3));
    gives("[n] -> { [i] : max(0, n - 4) <= i <= ceil(min(n, 4)/3) }", 1, |p, n| {
        0.max(n - 4) <= p[0] && p[0] <= -floor(-n.min(4), 3)
    });
    let lifted = family("[q1] -> { [i] : floor(i/4) = q1 }", &[]).document;
    assert_eq!(lifted.variables, ["i", "q1_", "q1"]);
    assert_eq!(shown(&lifted.description), "(3, -1, 4, 0) (0, 1, -4, 0) = (0, 0, 1, -1)");
    assert!(lifted.notes[0].contains("q1_"));
}

#[test]
fn isl_exists() {
    for text in [
        "exists a: i = 3a + n",
        "exists (e0 = floor((i - n)/3): 3e0 = i - n)",
        "exists a: exists b: b = 3a and i - n = b",
        "not exists a: 3a < i - n < 3a + 3",
        "not (exists a: i = 3a + n + 1 or i = 3a + n + 2)",
        "exists a, r: i - n = 3a + r and 0 <= r < 1",
    ] {
        let text = format!("[n] -> {{ [i] : {text} }}");
        gives(&text, 1, |p, n| (p[0] - n) % 3 == 0);
        assert_eq!(family(&text, &[]).document.variables, ["i", "n"], "{text}");
    }
    gives("[n] -> { [i] : exists (a : 4a <= i <= 4a + 2 and 4a >= n) or i = -5 }", 1, |p, n| {
        p[0].rem_euclid(4) <= 2 && p[0] - p[0].rem_euclid(4) >= n || p[0] == -5
    });
}

#[test]
fn isl_tuples_and_unions() {
    gives("[n] -> { [i, i + 1, i] : 0 <= i < n }", 3, |p, n| (0..n).contains(&p[0]) && p[1..] == [p[0] + 1, p[0]]);
    gives("[n] -> { [n, j = 2] }", 2, |p, n| p == [n, 2]);
    gives("[n] -> { [] : n > 0 }", 1, |p, n| p[0] == 0 && n > 0);
    gives("[n] -> { [i] : false }", 1, |_, _| false);
    gives("[n] -> { S[i, j] : 0 <= j <= i < n; S[j, i] : i = floor(j/2) }", 2, |p, n| {
        0 <= p[1] && p[1] <= p[0] && p[0] < n || p[1] == p[0].div_euclid(2)
    });
    gives("[n] -> { S[i] : 0 <= i < n; T[i] : 0 <= [i/2] < 2; S[i, 1] : i = n; S[3]; }", 3, |p, n| match p {
        [i, 0, 0] => (0..n).contains(i) || *i == 3,
        [i, 0, 1] => (0..4).contains(i),
        _ => p == [n, 1, 2],
    });
}

#[test]
fn a_finite_set_is_isls_only_where_something_says_so() {
    let text = "{ [0, 0]; [2, 2] }";
    let named = |name: &str, from| read(text, Some(Path::new(name)), from).unwrap();
    let counted = document("", &format!("S := {text};\ncard S;"));
    for set in
        [named("p.isl", None), named("p.ISCC", Some(Format::Constraints)), named("-", Some(Format::Isl)), counted]
    {
        assert_eq!((points(&set, &[], 3), set.notes), (vec![vec![0, 0], vec![2, 2]], vec![]));
    }
    assert!(points(&document("p.isl", "{ }"), &[], 3).is_empty());
    for text in [text, "# two\nS := { [0, 0]; [2, 2]; };"] {
        notes("p.txt", text, "(0, 0) (2, 2)", "isl");
    }
    for hull in [named("p.isl", Some(Format::Points)), document("p.txt", "{ [0, 0], [2, 2] }")] {
        assert_eq!((shown(&hull.description).as_str(), hull.notes), ("(0, 0) (2, 2)", vec![]));
    }
    assert!(read("0 <= x <= 1", None, Some(Format::Isl)).unwrap_err().message().contains("isl set"));
}

#[test]
fn isl_signs_and_strict_fractions() {
    for (text, value) in [
        ("-7//2", -4),
        ("- 7 mod 3", 2),
        ("0 -7//2", -3),
        ("0 - -7//2", 4),
        ("-(7)//2", -3),
        ("-2^2", -4),
        ("-3^1//2", -2),
    ] {
        gives(&format!("[n] -> {{ [i] : i = {text} }}"), 1, |p, _| p[0] == value);
    }
    gives("[n] -> { [i] : not - i > -3 or - i//2 = n }", 1, |p, n| p[0] >= 3 || -p[0].div_euclid(2) == n);
    gives("[n] -> { [i] : i/4 < 1 }", 1, |p, _| p[0] < 4);
    let is_noted =
        |text: &str| document("", &format!("{{ [i] : {text} }}")).notes.iter().any(|note| note.contains("isl"));
    assert!(["i/4 < 1", "not i > 7/2", "i/2 != 1", "floor(i/2)/2 < 1", "[max(i/3, 0)] <= 1"].into_iter().all(is_noted));
    assert!(!["i/4 <= 1", "not i/4 >= 1", "i < 4/2", "min([i/2], ceil((i + 1)/3)) < 1"].into_iter().any(is_noted));
}

#[test]
fn isl_refusals() {
    for (text, cause, place) in [
        ("{ [i] : exists (a, b : i = 3a + 5b and a, b >= 0) }", "projection", "exists"),
        ("{ [i] : exists a : 0 <= i - 2a <= 2 }", "projection", "exists"),
        ("{ [i] : exists i : i = 2 }", "twice", "i"),
        ("{ [i] : exists a + 1 : i = 2 }", "needs variables", "exists"),
        ("{ [i] -> [j] : i = j }", "map", "->"),
        ("{ [i] : i = 0; j = 1 }", "not a part", "j = 1"),
        ("{ [_i] : 0 <= _i }", "cannot be a variable", "_i"),
        ("[n$] -> { [i] : i = 0 }", "cannot be a parameter", "n$"),
        ("{ [i] : floord(i, 0) = 1 }", "positive integer", "0"),
        ("{ [i] : i/2 mod 3 = 1 }", "two readings", "2 mod 3"),
    ] {
        refuses("", text, cause, place);
    }
}

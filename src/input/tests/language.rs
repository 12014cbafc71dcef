//! The grammar of the language: each text against the same one written out, and each mistake with its place.

use crate::control::Control;
use crate::error::{Advice, ErrorKind};
use crate::exact::rational::whole;
use crate::input::{GivenValues, ParsedText, read, read_given, read_with, weight_text};

fn document(text: &str) -> ParsedText {
    read(text, None, None).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn assert_same(short: &str, long: &str) {
    let (found, wanted) = (document(short), document(long));
    assert!(wanted.definitions.is_none(), "{long} is plain");
    assert_eq!((found.description, found.conditions), (wanted.description, wanted.conditions), "{short}");
}

#[test]
fn loops_sums_and_runs_are_what_they_stand_for() {
    for (short, long) in [
        ("x[i] >= 0 for i in 1..3; sum(x) <= 2", "x1 >= 0; x2 >= 0; x3 >= 0; x1 + x2 + x3 <= 2"),
        ("sum(x) <= 2; x_i >= 0 for i in 1..2", "x1 + x2 <= 2; x1 >= 0; x2 >= 0"),
        ("a[i][j] >= i for i in 1..2 for j in i..2 if j > 1", "a1_2 >= 1; a2_2 >= 2"),
        ("x_{i,j} = i + x_j_i for (i, j) in [(1, 2)]", "x_{1,2} = 1 + x_{2,1}"),
        ("x[p] <= p[1] for p in permutations(1..2)", "x1_2 <= 1; x2_1 <= 2"),
        ("\\sum_{i=1}^{2} i x_i + 1 \\le \\sum_{j \\in [3]} \\sum_{k=j}^3 x_k", "x1 + 2x2 + 1 <= x3"),
        ("0 <= x1, ..., x3 <= 1", "0 <= x1, x2, x3 <= 1"),
        ("y - x1 - … - x3 = x[2] + \\dots + x[4]", "y - x1 - x2 - x3 = x2 + x3 + x4"),
        ("let n = 1\nx[3] >= ... >= x[1] >= x[1] + ... + x[n]", "x3 >= x2 >= x1 >= x1"),
        ("let r = [3, 4]\nx[i] <= r[i], y >= r_i for i in 2..2", "x2 <= 4; y >= 4"),
        ("x, y in 0..5/2", "x >= 0; x <= 5/2; y >= 0; y <= 5/2"),
        ("x in {1, 3}; x not in 2..2", "x = 1 or x = 3; not (x >= 2 and x <= 2)"),
        ("any(x[i] = 0 for i in 1..2); all(x[i] >= 0 for i in 1..2)", "x1 = 0 or x2 = 0; x1 >= 0; x2 >= 0"),
        ("distinct(x[i] + i for i in 1..3)", "distinct(x1 + 1, x2 + 2, x3 + 3)"),
        ("|x[i] - 1| <= 1 for i in 1..2", "|x1 - 1| <= 1; |x2 - 1| <= 1"),
        ("max(x[i] for i in 1..2) <= 3", "max(x1, x2) <= 3"),
        ("x[i] = i (mod 3) for i in 1..4 if i = 0 (mod 2) and i % 4 != 0", "x2 = 2 (mod 3)"),
        ("let s = x + y\nlet f(a, b) = a - 2b\nf(s, 1) <= (1 if 2 in [1, 3] else 5)", "x + y - 2 <= 5"),
        ("let beats(a, b) = x[a] > x[b]\nbeats(1, 2) or not beats(2, 3)", "x1 > x2 or not x2 > x3"),
        ("let n = 2\nn(x + y) <= n^2 + gcd(4, 6) + binomial(4, n) + floor(7/2)", "2x + 2y <= 15"),
        ("x[i] >= 0\n  for i in 1..2\n-x[1] >= -3\nx[2]\n  - x[1] <= 1", "x1 >= 0; x2 >= 0; -x1 >= -3; x2 - x1 <= 1"),
        ("x[i] <= r[i + 1] for r in [[5, 6]], i in 1..2 if i < 2 and r[i + 1] > 0", "x1 <= 6"),
        ("conv([i, 2 * i] + [1, 0] for i in 1..2)", "(2, 2), (3, 4)"),
        ("constraints:\n  - let n = 2\n  - x[i] >= 0 for i in 1..n", "x1 >= 0; x2 >= 0"),
        ("parameters: {n: 2}\npolytope: n * conv([0], [1])", "vertices: [[0], [2]]"),
        ("2 * region(x > 1; x = 1 (mod 2)) / 3", "3x > 2; x = 1 (mod 2)"),
    ] {
        assert_same(short, long);
    }
}

#[test]
fn coordinates_are_ordered_by_name_and_then_by_number() {
    assert_eq!(
        document("y = 0; x[i] = 0 for i in [10, -2, 9, -10, 0]").variables,
        ["x[-10]", "x[-2]", "x[0]", "x[9]", "x[10]", "y"]
    );
    assert_eq!(document("x[1,-1] + x[1,-2] + x[-1,0] = 0").variables, ["x[-1,0]", "x[1,-2]", "x[1,-1]"]);
    assert_eq!(document("cube(1) * cube(1)").variables, ["x1", "x2"]);
}

#[test]
fn a_plain_text_keeps_its_reading() {
    for text in [
        "0 <= for, in, sum, let, if <= 5",
        "conv((0,0), (1,2))",
        "cube(3)\n1 2\n3 4",
        "let n = 5\n1 2\n3 4",
        "x_i >= 0",
    ] {
        assert_eq!(document(text).definitions, None, "{text}");
    }
    let family = read_with("n(x + y) <= 1; x_n >= 0", None, None, &[("n".into(), whole(2))]);
    assert!(family.is_err_and(|error| error.message().contains("product")));
}

#[test]
fn what_a_paper_would_mean_otherwise_has_a_note() {
    for (text, words) in [
        ("let n = 4; x_i in 0..1 for i in [n]", "`1..n`"),
        ("x[i] in 0..3 for i in 1..3; 0 <= x_i <= 1", "`x_i` is a variable of its own"),
        ("x[i] in 0..3 for i in 1..3; 0 <= x <= 1", "`x` is a variable of its own"),
    ] {
        assert!(document(text).notes.iter().any(|note| note.contains(words)), "{text}");
    }
    assert_eq!(document("edge(path_graph(3))").notes, [""; 0]);
}

#[test]
fn a_let_is_a_parameter_if_it_is_a_number() {
    let text = "let n = 2\nlet m = 2n\nlet r = [1, n]\n0 <= x <= m + r[2]";
    let set = |name: &str| read_with(text, None, None, &[(name.into(), whole(5))]);
    assert_eq!(document(text).parameters, [("n".into(), whole(2)), ("m".into(), whole(4))]);
    assert_eq!(set("n").unwrap().description, document("0 <= x <= 15").description);
    assert!(set("r").unwrap_err().message().contains("not a number") && set("k").is_err());
    let simple = read_with("let n = 2\n0 <= x <= n", None, None, &[("n".into(), whole(5))]).unwrap();
    assert_eq!(simple.description, document("0 <= x <= 5").description);
    let points = read_with("conv([0, 0], [k, 2])", None, None, &[("k".into(), whole(5))]).unwrap();
    assert_eq!(points.description, document("(0, 0), (5, 2)").description);
    let weight = document(text).parse_weight("sum(r[i] * x^i for i in 1..n)", 0).unwrap();
    assert_eq!(weight_text(&weight, &["x".into()]), "2*x^2 + x");
}

#[test]
fn a_free_parameter_is_a_last_coordinate() {
    let (control, free) = (Control::new(), ["n".to_owned()]);
    let freed = |text| {
        read_given(text, None, None, GivenValues { frees: true, free: &free, ..GivenValues::new(&[], &control) })
    };
    let wanted = freed("x1 >= 0; x2 >= 0; 2x1 + 3x2 <= n").unwrap().document;
    for text in ["knapsack([2, 3], n)", "let n = 7\nx[i] >= 0 for i in 1..2; 2x1 + 3x2 <= n"] {
        assert_eq!(freed(text).unwrap().document.description, wanted.description, "{text}");
    }
    for text in ["cube(n)", "pyramid(knapsack([2], n))", "n * cube(2)", "x[i] >= 0 for i in 1..n"] {
        assert_eq!(freed(text).unwrap_err().advice(), [Advice::SetParameter("n".into())], "{text}");
    }
}

#[test]
fn a_mistake_is_refused_at_its_place() {
    for (text, place, words) in [
        ("let r = [1, 2]\nx[i] <= r[i] for i in 1..3", "r[i]", "at i = 3: `r` has no entry 3"),
        ("x[i] >= 0 for i in 1..n", "n", "has no value"),
        ("x <= n\nlet n = 5", "n", "before its `let`"),
        ("let f(n) = f(n)\nf(1)", "f(n)", "before its `let`"),
        ("let n = 1\nlet n = 2\ncube(n)", "n", "defined twice"),
        ("2 * hypersimplx(5, 2)", "hypersimplx", "did you mean `hypersimplex`"),
        ("2 * kostka([2, 1], [3])", "kostka([2, 1], [3])", "only if len(top) = len(content)"),
        ("for i in 1..3: x[i] >= 0", "for i in 1..3: x[i] >= 0", "must come last"),
        ("x[i] >= 0 for 1 <= i <= 3", "1 <= i <= 3", "is not a loop"),
        ("x[i] >= 0 for i in range(3)", "range", "a..b"),
        ("cube(2, 3)", "cube(2, 3)", "`cube(d)` is given 2 arguments"),
        ("x1 + x3 + ... + x9 <= 1", "x3 + ... + x9", "sum("),
        ("y - x1 + ... + x9 <= 1", "x1 + ... + x9", "sum("),
        ("let n = 0\nx[1] + ... + x[n] <= 1", "x[1] + ... + x[n]", "backwards"),
        ("x_ij >= 0 for i in 1..2, j in 1..2", "x_ij", "x[i,j]"),
        ("xi >= 0 for i in 1..2", "xi", "subscript"),
        ("x[i] <= 1/2i for i in 1..2", "1/2i", "two readings"),
        ("x[i] >= 0 for i in 1..2 if x[i] > 0", "x[i]", "takes no variable"),
        ("x[i] <= 1 if i > 1 else 2 for i in 1..2", "x[i] <= 1 if i > 1 else 2", "brackets"),
        ("let f(e) = region(0 <= e <= y)\nf(x)", "e", "within this region"),
        ("x1 <= x2\ncube(2)", "x1 <= x2", "intersection"),
        ("cube(2) + cube(3)", "cube(2) + cube(3)", "2 coordinates and the other 3"),
        ("pyramid(region(0 < x < 1))", "pyramid(region(0 < x < 1))", "only a product"),
        ("pyramid(region(0 <= x))", "pyramid(region(0 <= x))", "unbounded"),
        ("sum(x) <= 1; y in 0..1", "sum(x)", "there are none"),
        ("conv([i, 1] for i in 1..3", "(", "not closed"),
    ] {
        let error = read(text, None, None).expect_err(text);
        assert_eq!(
            (error.kind(), error.span().map(|span| &text[span])),
            (ErrorKind::Input, Some(place)),
            "{text}: {error}"
        );
        assert!(error.message().contains(words), "{text}: {error}");
    }
}

#[test]
fn a_text_that_would_unroll_too_far_is_refused() {
    let doubling: String = (1..40).map(|k| format!("let a{k} = [a{0}, a{0}]\n", k - 1)).collect();
    for text in [
        "conv(permutations(1..30))",
        "x[i] >= 0 for i in 1..10^12",
        "cube(10^6)",
        "cube(3)^(10^9)",
        "conv(subsets(1..10^5, 5 * 10^4))",
        "conv(tuples(0..1, 60))",
        "0 <= x <= factorial(10^6)",
        "cyclic(10^4, 10^4)",
        "x1 + ... + x99999999999 <= 1",
        &format!("let a0 = 1\n{doubling}cube(len(a39))"),
        &format!("cube({}2{})", "[".repeat(200), "]".repeat(200)),
    ] {
        assert_eq!(read(text, None, None).expect_err(text).kind(), ErrorKind::Limit, "{text}");
    }
}

//! `barnes properties`, and the searches of `barnes survey`.

use barnes::{Column, Control, Options, Polytope};
use serde_json::{Value, json};

use crate::{Command, EMPTY, OCTAHEDRON, PROGRAM, Run, TRIANGLE, answer, finish, json, run};

fn search(flags: &str, condition: &str, text: &str) -> Run {
    let words = flags.split_whitespace().chain(["--where", condition, "--json"]);
    finish(Command::new(PROGRAM).args(["survey", "-"]).args(words).write_stdin(text))
}

fn rows(done: &Run) -> Vec<Value> {
    assert_eq!(done.status, Some(0), "{}", done.err);
    serde_json::from_str::<Value>(&done.out).unwrap()["rows"].as_array().unwrap().clone()
}

/// The values of k that are kept.
fn kept(flags: &str, condition: &str, text: &str) -> String {
    let rows = rows(&search(&format!("--columns dimension {flags}"), condition, text));
    rows.iter().map(|row| row["set"]["k"].as_str().unwrap()).collect::<Vec<_>>().join(" ")
}

#[test]
fn the_cube_has_the_eulerian_numbers() {
    let found = json("properties - --digits 3", "cube(5)");
    let root = |re: &str, times: &str| json!({"re": re, "im": "0.000", "multiplicity": times});
    let expected = json!({
        "h_star": ["1", "26", "66", "26", "1"], "h_star_degree": "4", "codegree": "2", "unimodal": true,
        "log_concave": true, "real_rooted": true, "palindromic": true, "gamma": ["1", "22", "16"],
        "gamma_positive": true, "gorenstein_index": "2", "positive": true, "magic": ["1", "0", "0", "0", "0", "0"],
        "magic_positive": true, "canonical_line": false, "roots": [root("-1.000", "5")],
        "h_star_roots": (["-23.204", "-2.322", "-0.431", "-0.043"].map(|re| root(re, "1"))),
    });
    assert_eq!(found, expected);
    assert_eq!(json("properties - --columns real_rooted", "cube(45)")["real_rooted"], true);
}

#[test]
fn published_counterexamples_come_out() {
    // Payne's reflexive simplex, whose h* is not unimodal.
    let payne = json(
        "properties -",
        "conv([1,0,0,0,0,0], [0,1,0,0,0,0], [0,0,1,0,0,0], [0,0,0,1,0,0], [0,0,0,0,1,0], [0,0,0,0,0,1], [-1,-1,-1,-1,-1,-3])",
    );
    assert_eq!(payne["h_star"], json!(["1", "1", "2", "1", "2", "1", "1"]));
    assert_eq!((&payne["unimodal"], &payne["gorenstein_index"]), (&json!(false), &json!("1")));
    // The symmetric edge polytope of the 5-cycle has no real-rooted h*, and the roots of cross polytopes are on the line.
    assert_eq!(
        kept("--set k=3..6", "gamma_positive and not real_rooted", "symmetric_edge(cycle_graph(k))").get(..1),
        Some("5")
    );
    assert_eq!(kept("--set k=1..6", "canonical_line", "cross(k)"), "1 2 3 4 5 6");
}

#[test]
fn a_key_that_does_not_apply_is_null_and_the_text_says_why() {
    for (text, key, reason) in [
        (TRIANGLE, "h_star", "not a lattice polytope"),
        (TRIANGLE, "roots", "the period 4"),
        (EMPTY, "magic", "P is empty"),
        ("0 < x <= 1", "idp", "a region"),
        ("reeve(5)", "gamma", "not palindromic"),
    ] {
        assert_eq!(json("properties - --columns all", text)[key], Value::Null);
        assert!(answer(&format!("properties - --columns {key}"), text).contains(reason), "{key}");
    }
    assert_eq!(answer("properties - --columns roots --residue -3 --ascii", TRIANGLE), "  roots   -1/5\n          0\n");
    assert!(answer("properties - --columns roots --residue 1", "x = 1/2").contains("is 0"));
    assert_eq!(json("properties -", "vertices: [[0, 0], [1, 3/4], [4, 0]]")["magic"], json!(["1", "1/2", "0"]));
}

#[test]
fn a_limit_stops_only_a_column_that_was_named() {
    let done = run("properties - --residue 1 --limit 3 --json", TRIANGLE);
    assert!(done.status == Some(0) && done.out.contains("-0.2000") && done.err.contains("positive is left out"));
    run("properties - --columns positive --limit 3", TRIANGLE).assert_refused(3, "limit of 3");
    run("properties - --digits 1001", OCTAHEDRON).assert_refused(3, "limit of 1000");
    run("properties - --digits -1", OCTAHEDRON).assert_refused(1, "negative");
}

#[test]
fn a_property_is_the_same_alone_and_among_the_others() {
    let (all, options) = (Column::named(&["all"], Column::ALL).unwrap(), Options::default());
    for text in [TRIANGLE, OCTAHEDRON, EMPTY, "vertices: [[1, 2]]", "x, y, z >= 0; x + y + z = 3", "0 < x <= 2"] {
        let row = |columns: &[Column]| {
            json!(Polytope::parse(text, None, &Control::new()).unwrap().survey(columns, &options).unwrap())
        };
        let whole = row(&all);
        all.iter().for_each(|&own| assert_eq!(row(&[own])[own.name()], whole[own.name()], "{text}: {own}"));
    }
    assert!(all.iter().all(|&own| own.name().parse() == Ok(own)));
}

#[test]
fn not_reflexive_has_a_reason_for_the_gorenstein_index_one() {
    for command in ["info -", "survey -"] {
        assert!(answer(command, "1 <= x, y <= 3").contains("no, but a translate is"));
        assert!(
            answer(command, "symmetric_edge(cycle_graph(4))").contains("no, but a translate is, in its own lattice")
        );
        for text in ["cube(2)", OCTAHEDRON, "conv([2, 0, 0], [0, 1, 0], [0, 0, 1], [-1, -1, -1])", "1/2 <= x <= 3/2"] {
            assert!(!answer(command, text).contains("translate"), "{text}");
        }
    }
}

#[test]
fn a_condition_has_logic_entries_and_parameters() {
    for (condition, expected) in [
        ("h_star[3] >= 4 or idp", "1 5 6"),
        ("h_star[9] = 0 and 2k < 5", "1 2"),
        ("not (palindromic or k > 4)", "3 4"),
        ("(palindromic) and not (idp)", "2"),
        ("h_star = [1, 0, 2], sum(h_star) = 6 volume", "3"),
        ("all(h_star[i] <= 1 for i in 1..4) and idp = false", "2"),
        ("k in [2, 5] and k = 0 (mod 2)", "2"),
        ("k != 2 and 1/(k - 2) = 1", "3"),
        // Only the first two have a gamma, and none has a fourth number of faces.
        ("gamma_positive", "1"),
        ("not gamma_positive", "2"),
        ("gamma[2] < 0 or k = 6", "2 6"),
        ("not (gamma_positive and k < 6)", "2 6"),
        ("f_vector[4] = 0 or not f_vector[4] = 0", ""),
    ] {
        assert_eq!(kept("--set k=1..6", condition, "reeve(k)"), expected, "{condition}");
    }
}

#[test]
fn a_condition_takes_no_more_than_decides_it() {
    // The period is past the limit, and at k = 0 there is no polytope.
    let (flags, text) = ("--set k=0,1,7 --limit 5", "0 <= k*x <= 1");
    assert_eq!(kept(flags, "period = 1 and denominator < 5 and k > 0", text), "1");
    let done = search(&format!("--columns count {flags}"), "k > 0 and period > 0", text);
    assert!(done.status == Some(3) && done.out.contains("past the limit") && done.err.ends_with("tried 3, kept 1\n"));
}

#[test]
fn a_bad_condition_is_refused() {
    for (condition, words) in [
        ("unimodl", "did you mean `unimodal`?"),
        ("count", "is not a test"),
        ("idp or", "needs a condition"),
        ("(idp", "not closed"),
        ("", "empty"),
        ("roots[1] > 0", "rounded"),
        ("h_star[0] = 1", "numbered 1 to"),
    ] {
        search("--set k=1..10^9", condition, "reeve(k)").assert_refused(1, words);
    }
    search("--set width=1", "width > 0", "reeve(width)").assert_refused(1, "both a column and a parameter");
}

#[test]
fn the_first_rows_are_the_same_on_any_number_of_threads() {
    for threads in [1, 4] {
        let done =
            search(&format!("--set k=1..10^20 --first 2 --threads {threads}"), "k > 2100 and count = 4", "reeve(k)");
        assert_eq!((rows(&done)[1]["set"]["k"].as_str(), done.err.as_str()), (Some("2102"), "tried 2102, kept 2\n"));
    }
    // The second row would never end.
    assert_eq!(kept("--set k=4,30 --first 1 --threads 2", "count > 0", "5 birkhoff(k)"), "4");
    assert_eq!(kept("--set k=1..9 --first 0", "true", "reeve(k)"), "");
}

/// Each is the hull of some boundary points of one of the three largest.
#[test]
fn there_are_sixteen_reflexive_polygons() {
    let boundaries: [&[[i32; 2]]; 3] = [
        &[[-1, -1], [0, -1], [1, -1], [2, -1], [1, 0], [0, 1], [-1, 2], [-1, 1], [-1, 0]],
        &[[-1, -1], [0, -1], [1, -1], [1, 0], [1, 1], [0, 1], [-1, 1], [-1, 0]],
        &[[-1, -1], [0, -1], [1, -1], [2, -1], [3, -1], [1, 0], [-1, 1], [-1, 0]],
    ];
    let mut list = String::new();
    for (points, mask) in boundaries.iter().flat_map(|points| (1..1 << points.len()).map(move |mask| (points, mask))) {
        let chosen: Vec<_> = (0..points.len()).filter(|k| mask >> k & 1 == 1).map(|k| points[k]).collect();
        list += &format!("---\nvertices: {chosen:?}\n");
    }
    let found = rows(&search("--distinct --columns vertices", "reflexive", &list));
    let with = |vertices: &str| found.iter().filter(|row| row["vertices"] == vertices).count();
    assert_eq!((found.len(), ["3", "4", "5", "6"].map(with)), (16, [5, 7, 3, 1]));
}

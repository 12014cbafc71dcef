//! `barnes survey`: its columns, its order, its errors and its streams.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use barnes::{Column, Control, Options, Polytope};
use serde_json::{Value, json};

use crate::{EMPTY, OCTAHEDRON, PROGRAM, TRIANGLE, answer, json, run};

const REEVE: &str = "parameters: [r]\nvertices: [[0, 0, 0], [1, 0, 0], [0, 1, 0], [1, 1, r]]";

fn column(rows: &Value, key: &str) -> Value {
    rows["rows"].as_array().unwrap().iter().map(|row| row[key].clone()).collect()
}

#[test]
fn the_columns_have_the_known_values() {
    let octahedron = json!({
        "source": "stdin", "set": {}, "dimension": "3", "vertices": "6", "facets": "8", "denominator": "1",
        "volume": "4/3", "count": "7", "interior_points": "1", "period": "1",
        "coefficient_periods": ["1", "1", "1", "1"], "period_collapse": false, "h_star": ["1", "3", "3", "1"],
        "reflexive": true, "smooth": false, "hollow": false, "positive": true,
    });
    assert_eq!(json("survey -", OCTAHEDRON), json!({ "rows": [octahedron] }));
    let triangle = "source,line,name,volume,count,coefficient_periods,h_star,error\nstdin,,,5,6,\"(4, 4, 1)\",,\n";
    assert_eq!(answer("survey - --columns volume,count,coefficient_periods,h_star --format csv", TRIANGLE), triangle);
    // The coefficient of t is 2 − r/6.
    let reeve = json("survey - --set r=12..13 --columns positive,h_star", REEVE);
    assert_eq!(column(&reeve, "positive"), json!([true, false]));
    assert_eq!(column(&reeve, "h_star"), json!([["1", "0", "11"], ["1", "0", "12"]]));
}

#[test]
fn a_column_is_the_same_whichever_others_share_its_work() {
    let (control, options) = (Control::new(), Options::default());
    let off_lattice = "vertices: [[1/2, 0], [1/2, 3]]";
    for text in [TRIANGLE, OCTAHEDRON, EMPTY, off_lattice, "vertices: [[1, 2]]", "x, y, z >= 0; x + y + z = 3"] {
        let row = |columns: &[Column]| {
            json!(Polytope::parse(text, None, &control).unwrap().survey(columns, &options).unwrap())
        };
        let (all, info) = (row(Column::ALL), json("info -", text));
        for key in ["dimension", "denominator", "volume", "interior_points", "reflexive", "smooth", "hollow"] {
            assert_eq!(all[key], info[key], "{text}: {key}");
        }
        assert_eq!(all["count"], json("count -", text)["values"][0]["value"]);
        for (&a, &b) in Column::ALL.iter().flat_map(|a| Column::ALL.iter().map(move |b| (a, b))) {
            assert_eq!(row(&[a, b])[a.name()], all[a.name()], "{text}: {a} with {b}");
        }
    }
}

#[test]
fn rows_keep_their_order_on_any_number_of_threads() {
    let expected: Value = (1..=3).flat_map(|a| (0..800).map(move |b| (b / a + 1).to_string())).collect();
    for threads in [1, 4] {
        let rows =
            json(&format!("survey - --set a=1..3 --set b=0..799 --columns count --threads {threads}"), "0 <= a*x <= b");
        assert_eq!(column(&rows, "count"), expected);
    }
}

#[test]
fn a_bad_entry_gets_its_line_and_the_rest_go_on() {
    let list =
        "vertices: [[0], [1/7]]\n---\nvertices:\n  - [1/0]\n---\nconstraints: [x >= 0]\n---\nvertices: [[1/2]]\n";
    let done = run("survey - missing.yaml --columns period --limit 5 --json", list);
    let rows: Value = serde_json::from_str(&done.out).unwrap();
    assert_eq!((done.status, column(&rows, "period")), (Some(1), json!([null, null, null, "2", null])));
    let errors = column(&rows, "error");
    for (row, start) in [(0, "line 1: 7 residue"), (1, "line 4: `1/0`"), (2, "line 6: the poly"), (4, "cannot read")] {
        assert!(errors[row].as_str().unwrap().starts_with(start), "{errors}");
    }
    assert!(done.err.contains("4 of the 5 rows"));
    assert_eq!(run("survey - --columns period --limit 3", TRIANGLE).status, Some(3));
}

#[test]
fn bad_flags_are_refused_before_any_row() {
    for (flags, words) in [("--set r=5..2", "empty"), ("--set r=1...5", "FROM..TO"), ("--set r=1..2:0", "step 0")] {
        run(&format!("survey - {flags}"), REEVE).assert_refused(1, words);
    }
    run("survey - --set r=1 --set r=2", REEVE).assert_refused(1, "twice");
    run("survey - --columns volum", REEVE).assert_refused(1, "did you mean `volume`?");
}

#[test]
fn names_stay_text_in_every_format() {
    let list = "name: '=a_b \"$'\nvertices: [[0], [2]]\n---\n";
    let written = |format: &str| answer(&format!("survey - --columns count --format {format}"), list);
    assert_eq!(written("text"), "source            count\nstdin:1 =a_b \"$       3\n");
    assert!(written("csv").ends_with("stdin,1,\"'=a_b \"\"$\",3,\n"));
    assert!(written("latex").contains("=a\\_b \"\\$ & $3$"));
    assert!(written("sage").contains(r#""name": "=a_b \"$", "set": {}, "count": 3}"#));
    assert_eq!(
        written("jsonl"),
        r#"{"source":"stdin","line":"1","name":"=a_b \"$","set":{},"count":"3"}"#.to_owned() + "\n"
    );
}

#[test]
fn rows_come_before_the_input_ends_and_a_closed_pipe_ends_an_endless_range() {
    let mut command = Command::new(PROGRAM);
    command.args("survey - --set n=1..10^30 --columns count --format csv".split(' '));
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    input.write_all(b"parameters: [n]\nvertices: [[0], [n]]\n---\n").unwrap();
    let second = BufReader::new(child.stdout.take().unwrap()).lines().nth(2).unwrap().unwrap();
    let done = child.wait_with_output().unwrap();
    assert_eq!((second.as_str(), done.status.code(), done.stderr), ("stdin,1,,2,3,", Some(0), Vec::new()));
}

//! `probability` and `mean`: published limits, the names that an event may use, and the refusals.

use assert_cmd::Command;
use serde_json::{Value, json};

use crate::{PROGRAM, Run, TRIANGLE, finish};

const PROFILES: &str = "abc, acb, bac, bca, cab, cba >= 0; abc + acb + bac + bca + cab + cba = 1";
const SEGMENT: &str = "x, y >= 0; x + y = 1";

/// The arguments have ` | ` between them.
fn run(arguments: &str, space: &str) -> Run {
    finish(Command::new(PROGRAM).args(arguments.split(" | ")).arg("-").write_stdin(space))
}

fn values(arguments: &str, space: &str) -> Vec<String> {
    let Run { out, err, .. } = run(&format!("{arguments} | --json"), space);
    let found: Value = serde_json::from_str(&out).expect(&err);
    found["values"].as_array().unwrap().iter().map(|own| own["value"].as_str().unwrap().into()).collect()
}

#[test]
fn three_candidates_have_the_published_probabilities() {
    let space = format!(
        "let beats_b = abc + acb + cab > 1/2\nlet beats_c = abc + acb + bac > 1/2\nlet first = abc + acb\n{PROFILES}"
    );
    // Gehrlein and Fishburn: 15(n + 3)²/(16(n + 2)(n + 4)) for an odd number of voters, shared among the three.
    assert_eq!(
        values("probability | --event | beats_b and beats_c | -t7 | -tinf | -t3", &space),
        ["125/396", "5/16", "9/28"]
    );
    let given = "probability | -tinf | --given | beats_b; beats_c | --event";
    assert_eq!(values(&format!("{given} | first > bac + bca; first > cab + cba"), &space), ["119/135"]);
    // Borda's rule.
    let borda = "2abc + 2acb + bac + cab > max(2bac + 2bca + abc + cba, 2cab + 2cba + acb + bca)";
    assert_eq!(values(&format!("{given} | {borda}"), &space), ["41/45"]);
}

#[test]
fn an_event_may_have_loops_parameters_and_the_names_of_a_weight() {
    assert_eq!(values("probability | --event | x[i] <= x[i+1] for i in 1..3 | -tinf", "cube(4)"), ["1/24"]);
    assert_eq!(values("probability | --event | x + x2 <= 1/2 | -tinf", "vertices: [[0, 0], [1, 0], [0, 1]]"), ["1/4"]);
    assert_eq!(values("probability | --event | a + b = n + 1 | --set | n=6", "1 <= a, b <= n"), ["1/6"]);
    assert_eq!(values("mean | -t2 | -tinf", "constraints: [0 <= x <= 1]\nweight: x^2 - 1"), ["2/3", "-2/3"]);
}

#[test]
fn a_limit_is_taken_where_the_space_has_points() {
    let tie = run("probability | --given | x = y | --event | x = 1/2 | -tinf", SEGMENT);
    assert!(tie.out == "t = inf: 1\n" && tie.err.contains("no lattice point, such as t = 1 (mod 2)"), "{}", tie.err);
    // For even t the square's congruence leaves nothing, and the segment is all there is.
    let space = "0 <= x, y <= 1; z = 1 and z != 0 (mod 2) or y = z = 0";
    assert_eq!(values("probability | --event | x < 1/3 | -tinf", space), ["1/3"]);
    run("probability | --event | z = 0 | -tinf", space)
        .assert_refused(1, "1 for t = 0 (mod 2), and 0 for t = 1 (mod 2)");
}

#[test]
fn what_has_no_value_says_why() {
    for (arguments, status, words) in [
        ("probability | --event | x + y = 0 (mod 2) | -tinf", 1, "depends on the class of t"),
        ("probability | --event | x + y = 0 (mod 10^9) | -tinf", 3, "1000000000 classes of t"),
        ("probability | --event | x > 0 | -t1/2", 1, "no lattice point at t = 1/2"),
        ("mean | --weight | x | --given | x > 1 | -tinf", 1, "with what is given, is empty"),
        ("probability | --event | x > 0 | -t-1", 1, "negative"),
        ("probability | --event | w > 0", 1, "--event: `w` is not one of the variables"),
        ("probability | --event | x + y", 1, "--event"),
        ("probability | --event | let a = 1", 1, "only definitions"),
        ("mean | --weight | x | --given | # nothing", 1, "--given: the condition is empty"),
        ("mean", 2, "--weight"),
    ] {
        run(arguments, SEGMENT).assert_refused(status, words);
    }
}

#[test]
fn every_format_has_the_fraction_and_the_decimal() {
    let written = |flags: &str| run(&format!("mean | --weight | -x | -tinf | {flags}"), TRIANGLE).out;
    let record = json!({"weight": "-x1", "values": [{"t": "inf", "value": "-3/2", "decimal": "-1.5"}]});
    assert_eq!(serde_json::from_str::<Value>(&written("--json")).unwrap(), record);
    assert_eq!(written("--format=text"), "t = inf: -3/2 = -1.5\n");
    assert_eq!(written("--format=csv"), "t,value,decimal\ninf,-3/2,-1.5\n");
    assert!(written("--format=sage").contains("\"value\": -3/2"));
    let latex = run("probability | --event | x < 1/3 # $\\input{a}$ | -t2 | --format=latex", SEGMENT).out;
    assert!(latex.contains(r"\frac{1}{3} \approx 0.333333333333") && !latex.contains("\\input"), "{latex}");
}

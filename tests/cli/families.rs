//! Parameters on the command line.

use serde_json::json;

use crate::{TRIANGLE, answer, json, run};

const FAMILY: &str = "parameters: {n: 5}\nvertices: [[0, 0], [1, (n-1)/n], [n, 0]]";
const MEMBER: &str = "vertices: [[0, 0], [1, 2/3], [3, 0]]";

#[test]
fn every_command_answers_for_the_member_that_is_set() {
    let commands = "count quasi series coefficients pieces vertices moments check points plot".split(' ');
    for command in commands.chain(["convert --to cdd", "quasi --shard 1/2"]) {
        assert_eq!(answer(&format!("{command} - --set n=3"), FAMILY), answer(&format!("{command} -"), MEMBER));
    }
    assert_eq!(json("info - --set n=1+2", FAMILY)["parameters"], json!({"n": "3"}));
    assert!(answer("- --set n=3", FAMILY).contains("n = 3"));
}

#[test]
fn flags_may_use_the_parameters() {
    // The sum of x³ from 0 to 9 is 45².
    assert_eq!(answer("count - --set n=3 -t n --weight x^n", "0 <= x <= n"), "2025\n");
    assert_eq!(answer("count - --set n=3 --moment 1 -z 1/n", "0 <= x <= n"), "2\n");
}

#[test]
fn a_missing_or_unknown_value_is_refused() {
    run("count -", "parameters: [n]\nvertices: [[n]]").assert_refused(1, "--set n=VALUE");
    run("count - --set k=3", FAMILY).assert_refused(1, "`k` is not one of the parameters (n)");
    run("count - --set n", FAMILY).assert_refused(1, "such as n=5");
    run("count - --set n=1..3", FAMILY).assert_refused(1, "`survey`");
    run("count - --set n=1 --set n=2", FAMILY).assert_refused(1, "twice");
    run("--set n=1 count -", FAMILY).assert_refused(2, "after the command");
}

#[test]
fn moments_give_their_real_periods_or_say_why_not() {
    assert_eq!(json("moments -", TRIANGLE)["cones"][0]["real_periods"], json!([null, "2", "4"]));
    let costly = run("moments - -z 1,1 --json", "vertices: [[1, 0], [0, 0], [0, 2^127 - 1]]");
    assert!(
        costly.status == Some(0) && costly.out.contains("\"real_periods\": null") && costly.err.contains("left out")
    );
}

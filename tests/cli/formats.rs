//! Every command in every output format, and text from a file that must stay text.

use crate::{EMPTY, TRIANGLE, answer, json, run};

const COMMANDS: [&str; 10] =
    ["info", "properties", "count", "quasi", "series", "coefficients", "pieces", "vertices", "moments", "check"];
const HOSTILE: &str = r#"
name: "=cmd|\\input{x} $a_b$ %\"); <script>&\e[2J 多"
vertices: [[0], [1]]
"#;

#[test]
fn every_format_is_well_formed_on_ordinary_and_degenerate_polytopes() {
    for text in [TRIANGLE, EMPTY, "vertices: [[1/2, 3]]", "vertices: [[0, 0], [1, 0], [0, 1]]"] {
        for command in COMMANDS.into_iter().chain(["points"]) {
            let written = |flags: &str| answer(&format!("{command} - {flags}"), text);
            assert!(json(&format!("{command} -"), text).is_object());
            assert!(written("--ascii").is_ascii(), "{command}");
            assert!(written("--format sage").contains("answer = {"), "{command}");
            let csv = written("--format csv");
            assert!(csv::Reader::from_reader(csv.as_bytes()).records().all(|record| record.is_ok()), "{csv}");
            let latex = written("--format latex");
            let count = |pattern: &str| latex.matches(pattern).count();
            assert!(latex.is_ascii() && count("$") % 2 == 0, "{latex}");
            assert_eq!((count("{"), count("\\begin")), (count("}"), count("\\end")), "{latex}");
        }
    }
}

#[test]
fn latex_merges_equal_constituents() {
    let latex = answer("quasi - --standalone", TRIANGLE);
    assert!(latex.starts_with("\\documentclass") && latex.ends_with("\\end{document}\n"));
    assert_eq!(latex.matches("\\text{if }").count(), 3);
    assert!(latex.contains("5t^{2} + t & \\text{if } t \\equiv  1, 2"), "{latex}");
}

#[test]
fn sage_gets_polynomials_even_for_constants() {
    let sage = answer("quasi - --format sage", "vertices: [[1/2]]");
    assert!(sage.starts_with("t = polygen(QQ, \"t\")\n") && sage.contains("\"coefficients\": 1 + 0*t"), "{sage}");
}

#[test]
fn a_name_stays_text() {
    let written = |flags: &str| answer(flags, HOSTILE);
    assert!(!written("info -").contains('\x1b'));
    assert!(written("info - --format csv").lines().nth(1).unwrap().starts_with("\"'=cmd"));
    assert!(written("info - --format sage").contains(r#""=cmd|\\input{x} $a_b$ %\"); "#));
    let latex = written("info - --format latex");
    assert!(latex.is_ascii() && latex.contains(r"\textbackslash{}input\{x\} \$a\_b\$ \%"), "{latex}");
    let svg = written("plot -");
    assert!(!svg.contains("<script>") && svg.contains("&lt;script&gt;&amp;"), "{svg}");
}

#[test]
fn a_plot_has_a_legend_and_both_kinds_of_dot() {
    let svg = answer("plot - --window 0,2 --curve total", "0 <= x <= 1");
    let dots = |fill: &str| svg.lines().filter(|line| line.starts_with("<circle") && line.contains(fill)).count();
    assert_eq!((dots("fill=\"white\""), dots("fill=\"#"), svg.matches("<polyline").count()), (2, 3, 2));
    assert!(svg.contains(">L</tspan>"));
}

#[test]
fn a_plot_of_numbers_past_floating_point_has_finite_coordinates() {
    let svg = answer("plot -", "vertices: [[0, 0], [1e400, 1], [0, 3]]");
    assert!(svg.contains("exact samples") && !svg.contains("NaN") && !svg.contains("inf"));
    assert!(answer("plot -", EMPTY).contains("</svg>"));
}

#[test]
fn people_see_the_imaginary_unit_above_the_bar_and_programs_behind_it() {
    // The triangle's six points add up to (9, 7).
    let moment = "count - --moment 1 -z 1/7,i/4";
    assert_eq!(answer(moment, TRIANGLE), "9/7+7i/4\n");
    assert_eq!(answer("count - --moment 1 -z 9/7+7i/4 --format csv", "vertices: [[1]]"), "t,value\n1,9/7+7/4i\n");
    assert_eq!(json(moment, TRIANGLE)["values"][0]["value"], "9/7+7/4i");

    let is_behind = |text: &str| {
        text.split('/').skip(1).any(|rest| {
            rest.starts_with(char::is_numeric) && rest.trim_start_matches(char::is_numeric).starts_with('i')
        })
    };
    let commands = ["vertices -", "moments -", "check - --terms", "quasi - --moment 1", "pieces - --moment 1"];
    let commands = commands.map(|command| format!("{command} -z 1/3,i/7"));
    for command in commands.iter().map(String::as_str).chain(["polynomials i/2,1/3"]) {
        for (flag, is_data) in
            [("", false), ("--ascii", false), ("--format latex", false), ("--json", true), ("--format csv", true)]
        {
            let text = answer(&format!("{command} {flag}"), TRIANGLE);
            assert!(if is_data { !text.contains("i/") } else { !is_behind(&text) }, "{command} {flag}: {text}");
        }
    }
    run("vertices - -z i/2,i/2", TRIANGLE).assert_refused(1, "z = (i/2, i/2) is not generic");
}

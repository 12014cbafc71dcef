//! The formulas, the cases and their map.

use super::{ClickTarget, Pane, Rig, sample};
use crate::api::{Options, Polytope, Question};
use crate::control::Control;
use crate::report::{Output, Render};

/// The count of the sample `four-chambers`.
fn cut_square(n: i64, m: i64) -> usize {
    (0..=n).flat_map(|x| (0..=n).map(move |y| x + 2 * y)).filter(|&height| height <= m).count()
}

fn value(rig: &Rig, name: &str) -> i64 {
    rig.app.value_of(name).unwrap().to_string().parse().unwrap()
}

#[test]
fn a_formula_is_found_only_when_it_is_looked_at() {
    let mut rig = Rig::new(sample("standard-triangle"), 100, 30);
    assert!(rig.app.results.formula.shown().is_none());
    rig.press("F");
    rig.shows("⌊t⌋");
    let triangle = Polytope::parse(rig.text(), None, &Control::new()).unwrap();
    let formula = triangle.formula(&Question::count(), &Options::default()).unwrap();
    assert_eq!(rig.copy('l'), formula.render(Output::Latex));
    rig.press("Esc");
    rig.command("open four-chambers");
    assert!(rig.app.results.family_formula.shown().is_none());
}

#[test]
fn a_click_in_the_map_sets_both_parameters_and_lights_their_case() {
    let mut rig = Rig::new(sample("four-chambers"), 120, 36);
    rig.press("6");
    let map = rig.place(&ClickTarget::Map).unwrap();
    // The lower left node is (−1, −1).
    for (n, m, case) in [(2, 9, "1"), (9, 4, "2"), (5, 8, "3"), (4, 11, "4"), (3, -1, "")] {
        rig.click(map.x + 2 * (n + 1) as u16, map.bottom() - 1 - (m + 1) as u16);
        assert_eq!((value(&rig, "n"), value(&rig, "m")), (n, m));
        assert_eq!(rig.lit(Pane::Cases).concat(), case);
        rig.shows(&format!("L({n}, {m}) = {}", cut_square(n, m)).replace('-', "−"));
        rig.shows(&format!("L(1) = {}", cut_square(n, m)));
    }
    rig.press("→ ↑ ↑");
    assert_eq!((value(&rig, "n"), value(&rig, "m")), (4, 1));
    rig.press("/ ↑");
    rig.shows("steps of 2");
    assert_eq!(value(&rig, "m"), 3);
    rig.command("set n 1/2");
    rig.shows("the formula holds for integers");
    assert!(rig.lit(Pane::Cases).is_empty());
}

#[test]
fn the_vertex_pane_shows_how_a_vertex_moves() {
    let mut rig = Rig::new(sample("four-chambers"), 120, 36);
    rig.press("←");
    rig.shows("v(n, m) = (n, (m − n)/2)");
    // A strict side is where it is written, and not one step inside.
    rig.command("open loop-nest");
    rig.press("←");
    rig.shows("v(n, m) = (n, n, m)");
}

#[test]
fn a_file_without_values_opens_on_its_formula() {
    let polylib = "3 5\n1 0 1 0 -1\n1 1 -1 0 0\n1 -1 0 1 0\n\n0 3\nn\n";
    for text in ["parameters: [n]\nconstraints: [1 <= j <= i <= n]", "[n] -> { [i, j] : 1 <= j <= i <= n }", polylib] {
        let mut rig = Rig::new(text, 100, 30);
        rig.shows("n ≥ 1");
        rig.shows("Give one with :set n VALUE");
        assert_eq!(rig.json()["parameters"][0], "n");
        rig.command("set k 3");
        rig.shows("not one of the parameters");
        rig.press("Esc . .");
        rig.shows("L(2) = 3");
        rig.command("set n 100");
        rig.shows("L(1) = 5050");
    }
}

#[test]
fn a_family_that_is_not_affine_says_so_and_can_hold_a_parameter() {
    let mut rig = Rig::new("parameters: {k: 3, n: 10}\nconstraints: [0 <= k x <= n]", 160, 30);
    rig.press("6");
    rig.shows("no formula: ");
    assert!(rig.pane(Pane::Cases).is_empty());
    rig.press("F");
    rig.shows(":fix k holds it");
    rig.command("fix k");
    rig.shows("⌊n/3⌋ + 1");
    rig.command("set k 4");
    rig.shows("⌊n/4⌋ + 1");
}

#[test]
fn a_weight_may_use_the_parameters_and_the_formula_is_written_as_a_program() {
    let mut rig = Rig::new("parameters: {n: 4}\nconstraints: [1 <= i <= n]", 100, 30);
    rig.press("F");
    rig.enter("w", "n*i");
    rig.shows("S(4) = 40");
    rig.command("write count.py");
    assert!(std::fs::read_to_string(rig.path().join("count.py")).unwrap().contains("def "));
    rig.press("1");
    rig.command("write other.c");
    rig.shows("only a formula is written as a program");
}

#[test]
fn only_the_cases_near_the_screen_are_written() {
    let steps: Vec<String> = (1..=60).map(|k| format!("{k} x <= n + {}", k * (k + 1) * 5)).collect();
    let mut rig = Rig::new(&format!("parameters: {{n: 9000}}\nconstraints: [x >= 0, {}]", steps.join(", ")), 80, 24);
    rig.press("F");
    let sheet = |rig: &Rig| rig.app.results.cases.current().unwrap().sheet.clone();
    assert!(sheet(&rig).len > sheet(&rig).rows.len().into(), "{}", rig.screen());
    let lit = rig.lit(Pane::Cases);
    assert_eq!(lit.len(), 1, "{}", rig.screen());
    rig.press("Home");
    assert!(rig.lit(Pane::Cases).is_empty() && sheet(&rig).first.is_zero());
    rig.press(". ,");
    assert_eq!(rig.lit(Pane::Cases), lit);
}

#[test]
fn an_unbounded_text_is_told_how_to_make_a_parameter() {
    let mut rig = Rig::new("0 <= y <= x <= n", 160, 30);
    rig.shows("use :set n VALUE");
    rig.command("set n 3");
    rig.shows("L(1) = 10");
    rig.press("F");
    rig.shows("Formula in n");
    rig.shows("(n + 1)(n + 2)/2");
}

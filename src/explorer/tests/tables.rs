//! The tables by residue, by vertex and by member of a family.

use serde_json::{Value, json};

use super::{ClickTarget, Pane, Rig, sample};

fn column(rig: &mut Rig, name: &str) -> Vec<Value> {
    rig.json()["rows"].as_array().unwrap().iter().map(|row| row[name].clone()).collect()
}

#[test]
fn the_term_that_varies_is_in_sight_and_equal_rows_are_one() {
    let mut rig = Rig::new("x1, x2, x3, x4, x5 >= 0\nx1 + 2x2 + 3x3 + 5x4 + 7x5 <= 1", 120, 36);
    rig.press("2 →");
    rig.shows("L(t) = rest + t⁵/25200 + ");
    rig.shows("210 classes in");
    let rests = |pane, column: usize| {
        let results = &rig.app.results;
        let classes =
            if pane == Pane::Contributions { results.contributions.current() } else { results.constituents.current() };
        classes.unwrap().sheet.rows.iter().take(3).map(|row| row[column].clone()).collect::<Vec<_>>()
    };
    for (pane, column) in [(Pane::Contributions, 3), (Pane::Constituents, 1)] {
        let rests = rests(pane, column);
        assert!(rests[0] != rests[1] && rests.iter().all(|rest| !rest.contains('t') && rig.pane(pane).contains(rest)));
    }
    let mut rig = Rig::new(sample("rational-triangle"), 80, 24);
    rig.press("2");
    rig.shows("1, 2 5t² + t");
    let last = rig.place(&ClickTarget::Row(Pane::Constituents, 2.into())).unwrap();
    rig.click(last.x, last.y);
    rig.shows("L(3) = 45");
}

#[test]
fn the_periods_show_what_cancels() {
    let mut rig = Rig::new("vertices: [[1/3], [5/2]]", 120, 36);
    rig.press("5");
    ["1 (1/3) 3 3 (3) const", "2 (5/2) 2 2 (2/5) const", "sum 6 (6) const"]
        .into_iter()
        .for_each(|text| rig.shows(text));
    rig.command("open period-collapse");
    rig.shows("Within the vertices, the integer period falls from 4 to 1.");
    let mut rig = Rig::new("vertices: [[0, 0], [1, 0], [1/2, 1], [3/2, 1]]", 120, 36);
    rig.press("5 Tab");
    assert_eq!(column(&mut rig, "flow"), [json!("const"), json!("1"), json!("2"), json!("2")]);
}

#[test]
fn vertices_are_sorted_searched_and_opened() {
    let mut rig = Rig::new(sample("rational-triangle"), 120, 36);
    rig.press("7");
    assert_eq!(column(&mut rig, "value"), ["13/48", "409/48", "-67/24", "6"]);
    rig.command("sort value");
    assert_eq!(column(&mut rig, "vertex"), ["3", "1", "2", "sum"]);
    let header = rig.place(&ClickTarget::Column(5)).unwrap();
    rig.click(header.x, header.y);
    assert_eq!(column(&mut rig, "vertex"), ["2", "1", "3", "sum"]);
    rig.enter("/", "index < 10");
    assert_eq!(column(&mut rig, "vertex"), ["2", "3"]);
    rig.enter("/", "11/4");
    rig.press("Enter");
    rig.shows("Vertex 3/3 (3/2, 11/4)");
}

#[test]
fn a_family_is_surveyed_stepped_and_opened() {
    let mut rig = Rig::new(sample("collapse-family"), 120, 36);
    rig.command("range 0..3");
    rig.shows("1 with no answer");
    assert_eq!(column(&mut rig, "collapse"), [json!(null), json!(false), json!(true), json!(true)]);
    rig.command("columns count,h_star");
    assert_eq!(column(&mut rig, "count"), [json!(null), json!("2"), json!("3"), json!("4")]);
    let table = rig.app.results.family.answer();
    rig.press("End ,");
    assert!(rig.app.results.family.answer() == table && rig.app.selected_row() == Some(2));
    rig.press("Enter");
    rig.shows("L(1) = 3");
    rig.command("open square");
    rig.press("6");
    rig.shows("This text has no parameters");
}

#[test]
fn a_range_takes_a_step_and_the_table_says_what_it_counts() {
    let mut rig = Rig::new(sample("collapse-family"), 120, 36);
    rig.command("range 2..7:2");
    assert_eq!(column(&mut rig, "n"), [json!("2"), json!("4"), json!("6")]);
    rig.press("+");
    rig.shows("closed counts at t = 1");
    rig.command("range 0...5");
    rig.shows("is not FROM..TO");
}

#[test]
fn the_series_has_its_h_star() {
    let mut rig = Rig::new(sample("cube"), 80, 24);
    rig.command("series");
    rig.shows("h* = (1, 4, 1");
    rig.shows("palindromic · normalised volume 6");
    rig.shows("unimodal · log-concave · real-rooted · gamma-positive");
    rig.shows("roots (−1 (3 times))");
    assert_eq!(rig.json()["denominator"], json!(["1", "1", "1", "1"]));
}

#[test]
fn the_series_follows_the_weight_and_the_grading() {
    let mut rig = Rig::new("0 <= x, y <= 1", 80, 24);
    rig.command("weight x");
    rig.command("series");
    rig.shows("(2x + x²) / (1 − x)⁴");
    rig.command("grading 3x - y");
    rig.shows("x⁻¹ + 1 + x² + x³");
    rig.command("grading x*y");
    rig.shows("must be linear");
}

#[test]
fn the_measures_have_the_integral_and_every_term() {
    let mut rig = Rig::new("x, y, z >= 0; x + y + z = 1", 80, 24);
    rig.command("weight x*y*z");
    rig.command("measures");
    rig.shows("is 1/120, or √3/120 in the Euclidean measure");
    rig.press("d");
    rig.shows("or √3/120 in");
    rig.shows("has 3 terms");
    assert_eq!(rig.json()["terms"][0]["points"], json!([["0", "0", "1"]]));
}

#[test]
fn the_measures_have_a_probability_and_a_mean() {
    let mut rig = Rig::new("0 <= x, y <= 1", 120, 24);
    rig.command("probability x < y");
    rig.shows("The probability of x < y is 1/4 = 0.25, and in the limit 1/2 = 0.5");
    rig.command("weight y");
    rig.command("given x + y > 1");
    rig.shows("The mean of y, given x + y > 1, is 1, and in the limit 2/3 ≈ 0.666666666667");
    rig.command("probability w > 0");
    rig.shows("`w` is not one of the variables");
}

#[test]
fn what_is_left_open_says_why() {
    let mut rig = Rig::new("a, b, c, d, e >= 0; 12a + 17b + 23c + 31d + 45e <= 100", 80, 24);
    rig.press("4");
    rig.shows("L(1) in the shortened form");
    rig.shows("skipped: the parallelepipeds have 2660671");
}

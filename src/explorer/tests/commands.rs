//! The palette, and the commands that only it has.

use std::fs;

use serde_json::json;

use super::{ClickTarget, Pane, Rig, sample};

fn triangle() -> Rig {
    Rig::new(sample("rational-triangle"), 120, 36)
}

#[test]
fn the_palette_finds_completes_and_explains() {
    let mut rig = triangle();
    rig.command("cur");
    rig.shows("curve share The selected vertex's share");
    rig.type_text("mom");
    rig.press("Enter");
    rig.shows("Moments at vertex 1");
    rig.command("vertex 9");
    rig.shows("a vertex is a whole number from 1 to 3");
    rig.press("Backspace 3 Enter");
    rig.shows("Vertex 3/3");
    rig.command("xyzzy");
    rig.shows("there is no command `xyzzy`");
    rig.press("Esc");
    rig.command("reeve");
    rig.shows("Reeve tetrahedron");
}

#[test]
fn advice_names_a_command_that_follows_it() {
    let mut rig = Rig::new("3 3\n0 1 0\n0 0 1\n2 -1 -1\n", 160, 36);
    rig.command("from yaml");
    rig.shows("expected a key");
    rig.command("from latte");
    rig.shows("L(1) = 6");
    rig.command("limit 3");
    rig.press("3");
    rig.command("write points.csv");
    rig.shows("raise it with :limit N");
    rig.command("limit 6");
    rig.command("write points.csv");
    rig.shows("Wrote all 6 rows");
}

#[test]
fn a_long_table_is_written_whole_and_too_long_to_copy() {
    let mut rig = Rig::new("vertices: [[0, 0], [1, 0], [1, 1/2310]]", 120, 36);
    rig.press("2 Tab y j");
    rig.shows("Nothing was copied: a terminal would drop all 2310 rows");
    assert_eq!(rig.app.clipboard, None);
    rig.command("write all.json");
    let written: serde_json::Value = serde_json::from_slice(&fs::read(rig.path().join("all.json")).unwrap()).unwrap();
    assert_eq!((written["rows"].as_array().unwrap().len(), &written["rows"][2309]["r"]), (2310, &json!("2309")));
}

#[test]
fn writing_asks_before_it_overwrites_and_names_a_missing_folder() {
    let mut rig = triangle();
    let path = rig.path().join("a.csv");
    fs::write(&path, "mine").unwrap();
    rig.command("write a.csv");
    rig.press("k");
    assert_eq!(fs::read_to_string(&path).unwrap(), "mine");
    rig.command("write a.csv");
    rig.press("o");
    assert_eq!(fs::read_to_string(&path).unwrap().lines().count(), 11);
    rig.command("write missing/a.tex");
    rig.shows("its folder does not exist");
    rig.command("write a.svg");
    rig.shows("only the plot, the dilate and the lattice flow are figures");
}

#[test]
fn each_figure_is_written() {
    let mut rig = triangle();
    rig.command("curve moments");
    for (keys, name, part) in
        [("Tab Tab", "plot", ">μ</tspan>"), ("3", "dilate", "6 lattice points"), ("Tab", "flow", "2 orbits")]
    {
        rig.press(keys);
        rig.command(&format!("write {name}.svg"));
        let figure = fs::read_to_string(rig.path().join(name).with_extension("svg")).unwrap();
        assert!(figure.starts_with("<svg") && figure.contains(part) && figure.contains("<circle"), "{name}");
    }
}

#[test]
fn a_copy_is_only_said_to_be_offered() {
    let mut rig = triangle();
    rig.copy('t');
    rig.shows("Offered all 10 rows");
}

#[test]
fn the_answer_is_compared_with_the_pinned_one() {
    let mut rig = Rig::new("parameters: {n: 2}\nconstraints: [0 <= x <= n, 0 <= y <= 1]", 120, 36);
    rig.press("p . . +");
    rig.shows("pinned at n = 2: L(2) = 15 difference: 2t² + 2t = 12");
    assert!(rig.app.results.chart.current().unwrap().traces.iter().all(|trace| !trace.pinned.is_empty()));
    rig.command("open cube");
    rig.shows("difference: t³ + t² = 2");
    rig.press("P");
    assert!(!rig.screen().contains("difference"));
}

#[test]
fn a_value_overrides_a_default_until_that_is_edited() {
    let mut rig = Rig::new("parameters: {n: 2}\nvertices: [[0], [n]]", 120, 36);
    rig.command("set n 7");
    rig.shows("L(t) = 7t + 1");
    rig.command("set m 1");
    rig.shows("`m` is not one of the parameters");
    rig.press("Esc e End ← Backspace 2 0");
    rig.shows("L(t) = 20t + 1");
    rig.press("Esc ,");
    rig.command("keep");
    assert_eq!(rig.text(), "parameters: {n: 19}\nvertices: [[0], [n]]");
}

#[test]
fn the_contribution_is_worked_and_a_click_on_a_share_selects_its_vertex() {
    let mut rig = Rig::new(sample("rational-triangle"), 200, 55);
    rig.shows("(1/8·189/2 + 2·(−7/16)·28 + 127/96·10)/2");
    let barnes = rig.place(&ClickTarget::Pane(Pane::Barnes)).unwrap();
    let is_row = |(area, target): &&(ratatui::layout::Rect, ClickTarget)| {
        *target == ClickTarget::Vertex(2) && barnes.intersects(*area)
    };
    let row = rig.app.viewport.targets.iter().find(is_row).unwrap().0;
    rig.click(row.x, row.y);
    rig.shows("Vertex 3/3");
    rig.press("d");
    rig.shows("−2.8125t² + ≈0.020833");
}

#[test]
fn the_selected_point_is_lit_in_the_list_and_in_both_pictures() {
    let mut rig = triangle();
    rig.press("↓ ↓");
    assert_eq!((rig.lit(Pane::Vertex), rig.lit(Pane::Dilate)), (vec!["(3/2, 5/4)".into()], vec!["◉".into()]));
    // It is a lattice point of tv + Π, for the interior too.
    for keys in ["3", "i"] {
        rig.press(keys);
        let dilate = rig.app.results.dilate.current().unwrap();
        let point = dilate.scale.point(dilate.lit.unwrap());
        assert!(
            point.iter().all(|x| num_traits::Signed::abs(&(x - x.round())) < crate::testing::number("1e-9")),
            "{point:?}"
        );
        assert_eq!(rig.lit(Pane::Flow), ["◉"]);
    }
}

#[test]
fn the_sum_over_the_vertices_and_the_matrix_show_in_higher_dimensions() {
    Rig::new(sample("cube"), 120, 36).shows("t³ + 3t² + 3t + 1 8");
    Rig::new(sample("birkhoff-3"), 120, 36).shows("W = ");
}

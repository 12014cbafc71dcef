//! Dragging by keys and by the mouse: the text that it leaves, and the history.

use crossterm::event::{MouseButton, MouseEventKind};

use super::{ClickTarget, Pane, Rig, sample};

const TRIANGLE: &str = "vertices:\n  - [0, 0]  # corner\n  - [4, 0]\n  - [0, 4]\n";

fn drag(rig: &mut Rig, (x, y): (u16, u16), (across, down): (i16, i16)) {
    let to = (x.saturating_add_signed(across), y.saturating_add_signed(down));
    rig.point(MouseEventKind::Down(MouseButton::Left), x, y);
    rig.point(MouseEventKind::Drag(MouseButton::Left), (x + to.0) / 2, (y + to.1) / 2);
    rig.point(MouseEventKind::Drag(MouseButton::Left), to.0, to.1);
    rig.point(MouseEventKind::Up(MouseButton::Left), to.0, to.1);
}

/// The cell of the origin, which is the lowest and leftmost lattice point, and the cells to the next across and up.
fn grid(rig: &Rig) -> ((u16, u16), (i16, i16)) {
    let (area, buffer) = (rig.place(&ClickTarget::Pane(Pane::Dilate)).unwrap(), rig.terminal.backend().buffer());
    let points: Vec<_> = area.positions().filter(|&at| buffer[at].symbol() == "●").collect();
    let origin = *points.iter().max_by_key(|at| (at.y, std::cmp::Reverse(at.x))).unwrap();
    let across = points.iter().filter(|at| at.x > origin.x).map(|at| at.x - origin.x).min().unwrap();
    ((origin.x, origin.y), (across as i16, across as i16 / 2))
}

#[test]
fn a_drag_is_one_step_of_the_history_and_keeps_the_comments() {
    let mut rig = Rig::new(TRIANGLE, 120, 36);
    rig.press("g ← + ↓ ↓ ↓");
    rig.shows("Dragging v₁ = (−1, −3/2) in steps of 1/2");
    rig.shows("L(1) = 16");
    rig.press("Enter");
    let moved = TRIANGLE.replace("[0, 0]", "[-1, -3/2]");
    for (key, text) in [("t", &moved[..]), ("Esc u", TRIANGLE), ("U", &moved), ("g → → Esc", &moved), ("u", TRIANGLE)]
    {
        rig.press(key);
        assert_eq!(rig.text(), text, "{key}");
    }
    assert!(!rig.app.is_modified() && !rig.app.editor.can_undo());
}

#[test]
fn the_held_point_stays_selected_and_may_pass_through_the_inside() {
    let mut rig = Rig::new("vertices: [[0, 0], [1, 5], [2, 0], [1, -1]]", 120, 36);
    rig.press("g →");
    rig.shows("(1, 0), which is no vertex now");
    rig.press("→ → Enter");
    assert_eq!(rig.text(), "vertices: [[3, 0], [1, 5], [2, 0], [1, -1]]");
    assert!(rig.pane(Pane::Vertex).lines().next().unwrap().contains("(3, 0)"));
}

#[test]
fn a_facet_slides_and_a_shared_bound_is_split_only_once_it_moves() {
    let mut rig = Rig::new("0 <= x, y <= 1 # box\n", 120, 36);
    rig.press("← g Enter");
    assert!(!rig.app.is_modified());
    rig.press("g ↑ ↑");
    rig.shows("Dragging y ≤ 3");
    rig.shows("L(1) = 8");
    rig.press("Tab → Enter");
    rig.shows("L(1) = 12");
    assert!(rig.text().ends_with(" # box\n"));
    rig.press("u");
    assert!(!rig.app.is_modified());
}

#[test]
fn a_formula_keeps_its_parameter() {
    let mut rig = Rig::new(sample("collapse-family"), 80, 24);
    rig.press("→ g ↑ Enter .");
    assert!(rig.text().contains("[1, (n-1)/n + 1/5]"), "{}", rig.text());
    rig.shows("(1, 31/30)");
}

#[test]
fn the_mouse_drags_a_vertex_and_adds_a_point() {
    let mut rig = Rig::new(TRIANGLE, 120, 36);
    let (origin, (across, up)) = grid(&rig);
    drag(&mut rig, origin, (across, -up));
    assert_eq!(rig.text(), TRIANGLE.replace("[0, 0]", "[1, 1]"));
    rig.press("u");
    rig.point(MouseEventKind::Down(MouseButton::Right), origin.0 + 3 * across as u16, origin.1 - 3 * up as u16);
    assert_eq!(rig.text(), format!("{TRIANGLE}  - [3, 3]\n"));
    rig.shows("Vertex 4/4 (3, 3)");
}

#[test]
fn the_mouse_slides_the_nearest_facet() {
    let mut rig = Rig::new("x >= 0\ny >= 0\nx + y <= 4\n", 120, 36);
    rig.press("3");
    let (origin, (across, up)) = grid(&rig);
    drag(&mut rig, (origin.0 + 2 * across as u16, origin.1 - 2 * up as u16), (-across, 0));
    assert_eq!(rig.text(), "x >= 0\ny >= 0\nx + y <= 3\n");
}

#[test]
fn a_description_goes_once_the_polytope_is_another() {
    let mut rig = Rig::new(sample("rational-triangle"), 120, 36);
    let is_described = |rig: &Rig| rig.screen().contains("quasi-polynomial of period 4.");
    assert!(is_described(&rig));
    rig.press("g → Enter");
    assert!(!is_described(&rig));
    rig.press("u");
    assert!(is_described(&rig));
}

#[test]
fn editing_stays_in_the_picture_and_enter_indents() {
    let mut rig = Rig::new(TRIANGLE, 80, 24);
    rig.press("3 e ↓ End Enter");
    rig.type_text("- [4, 4]");
    assert!(rig.text().contains("# corner\n  - [4, 4]\n"));
    assert!(rig.pane(Pane::Dilate).contains("25 lattice points"));
    rig.press("Esc");
    assert!(rig.pane(Pane::Polytope).is_empty() && rig.app.focus == Pane::Dilate);
}

#[test]
fn a_text_that_computes_its_rows_is_dragged_once_it_is_written_out() {
    let short = "let n = 2\nn * simplex(2)";
    let mut rig = Rig::new(short, 120, 36);
    rig.press(". g");
    rig.shows("L(1) = 10");
    rig.shows(":expand writes them out");
    rig.command("expand");
    assert!(rig.text().contains("inequalities"), "{}", rig.text());
    rig.shows("L(1) = 10");
    rig.press("g Esc u");
    assert_eq!(rig.text(), short);
}

#[test]
fn a_let_steps_with_those_that_depend_on_it_and_is_kept_in_place() {
    let mut rig = Rig::new("let n = 2 # side\nlet m = 2n\n0 <= x <= m + n", 120, 36);
    rig.press(". .");
    rig.shows("L(1) = 13");
    rig.command("keep");
    assert_eq!(rig.text(), "let n = 4 # side\nlet m = 2n\n0 <= x <= m + n");
    rig.shows("L(1) = 13");
}

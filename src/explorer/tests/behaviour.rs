//! The numbers that the keys lead to, and what is said when there are none.

use num_traits::ToPrimitive;
use ratatui::style::Modifier;
use serde_json::json;

use super::{ClickTarget, Pane, Rig, launch, sample};
use crate::api::plot::{ComplexPart, Quantity};
use crate::exact::{Gaussian, Rational, polynomial};
use crate::explorer::Launch;
use crate::explorer::keys::Action;
use crate::explorer::keys::View;
use crate::testing::{gaussians, number};

fn triangle() -> Rig {
    Rig::new(sample("rational-triangle"), 120, 34)
}

#[test]
fn the_residues_view_has_the_papers_tables() {
    let mut rig = Rig::new(sample("rational-triangle"), 80, 24);
    rig.press("2");
    rig.shows("0 10 27 93 5 −10 30 5 −2 2");
    rig.shows("3 10 28 197/2 5 −27/2 173/4 5 −7/2 21/4");
    rig.shows("0 15t² + 18t + 26 735t² + 210t + 50 −270t² − 36t + 20");
    rig.shows("3 15t² + 12t + 23 735t² − 84t − 1 −270t² + 72t − 22");
    rig.press("↓ ↓");
    rig.shows("L(t) = 5t² for t ≡ 3 mod 4 L(3) = 45");
}

#[test]
fn the_panes_follow_the_vertex_and_t() {
    let mut rig = triangle();
    rig.press("→ +");
    ["Vertex 2/3 (7/2, 3/4)", "index 5", "(735t² + 42t − 22)/96", "L(2) = 22"]
        .into_iter()
        .for_each(|text| rig.shows(text));
    rig.press(">");
    rig.shows("L(36/17) = ");
    rig.press("< - - i");
    rig.shows("L°(0) = 0");
    rig.press("-");
    rig.shows("t must be at least 0");
}

#[test]
fn a_moment_and_a_weight_agree_and_replace_each_other() {
    // The triangle's six points have x = 0, 1, 1, 2, 2, 3.
    let mut rig = triangle();
    rig.enter("m", "2");
    rig.shows("S(1) = 19");
    rig.enter("w", "x^2 + 1");
    rig.shows("S(1) = 25");
    rig.shows("the vertex panes show the count");
    rig.shows("(15t² + 12t − 1)/96");
    rig.enter("w", "q");
    assert!(rig.pane(Pane::Answer).contains("the weight: "));
    rig.enter("w", "");
    rig.shows("L(1) = 6");
}

#[test]
fn flags_override_the_file_until_the_file_is_edited() {
    let flags = Launch {
        t: Some(number("3")),
        z: Some(gaussians("2, 1")),
        ..launch("t: 2\nvertices: [[0, 0], [1, 0], [0, 1]]")
    };
    let mut rig = Rig::start(flags, tempfile::tempdir().unwrap().into(), 120, 34);
    rig.shows("z (2, 1) t 3");
    rig.press("e End 0");
    rig.shows("L(20) = 231");
}

#[test]
fn bad_text_keeps_the_last_results_dimmed_and_labelled() {
    let mut rig = triangle();
    rig.press("e ↓ ↓ ↓ End ,");
    rig.shows("✗ line");
    rig.shows("last good: L(t) = 5t² + t");
    let inside = rig.place(&ClickTarget::Pane(Pane::Barnes)).unwrap();
    assert!(rig.terminal.backend().buffer()[(inside.x + 2, inside.y + 2)].modifier.contains(Modifier::DIM));
    rig.press("Esc Tab y t");
    assert_eq!(rig.app.clipboard, None);
    rig.press("e Ctrl-Z");
    assert!(!rig.screen().contains("last good") && !rig.app.is_modified());
}

#[test]
fn a_z_that_is_not_generic_gives_way_to_one_that_is() {
    let mut rig = triangle();
    rig.enter("z", "1, 1");
    ["not generic", "Using z = (1, 0) instead", "(15t² + 12t − 1)/96"].into_iter().for_each(|text| rig.shows(text));
    // The six points have x + y = 0, 2, 3, 3, 4, 4.
    rig.enter("m", "1");
    ["S(1) = 16", "in the count, t ≡ 1 mod 4", "13/48"].into_iter().for_each(|text| rig.shows(text));
    rig.press("z Enter");
    rig.shows("S(1) = 9");
}

#[test]
fn a_huge_list_scrolls_to_its_end_and_is_whole_in_full_screen() {
    let mut rig = Rig::new(sample("huge-index"), 120, 34);
    let index = number("5^44").to_string();
    rig.press("→ End");
    let scroll = rig.app.viewport.scroll(Pane::Vertex);
    assert_eq!((scroll.row + scroll.page as i64).to_string(), index);
    assert_eq!(rig.press("y j"), None);
    rig.shows("Nothing was copied");
    rig.press("f");
    rig.shows(&format!("index {index}"));
}

#[test]
fn a_long_period_is_listed_lazily() {
    let mut rig = Rig::new("vertices: [[0], [1/1000000000000000000000007]]", 120, 34);
    rig.press("2 End");
    rig.shows("1000000000000000000000006 (t + 1)/1000000000000000000000007");
}

#[test]
fn a_period_collapse_is_named() {
    let mut rig = Rig::new(sample("period-collapse"), 80, 24);
    rig.press("2");
    rig.shows("period collapse: period 1, denominator 4");
}

/// Inside a piece the plot extrapolates, so its value there is compared with a direct computation.
#[test]
fn every_curve_of_the_plot_agrees_with_the_readout() {
    for (name, keys) in [
        ("rational-triangle", "→"),
        ("rational-triangle", "i"),
        ("rational-pyramid", "← i"),
        ("rational-pyramid", "← ]"),
    ] {
        let mut rig = Rig::new(sample(name), 80, 24);
        rig.press(keys);
        rig.enter("t", "101/97");
        for mode in 0..4 {
            let (results, t) = (&rig.app.results, number("101/97"));
            let (terms, total) = (
                results.terms.current().unwrap(),
                &results.value.current().unwrap().constituent.as_ref().unwrap().coefficients,
            );
            let direct: Vec<Gaussian> = match mode {
                0 => total.clone(),
                1 => vec![polynomial::evaluate(total, &t)],
                2 => results.share.current().unwrap_or(&terms.share).coefficients.clone(),
                _ => gaussians(&terms.moments.join(",")),
            };
            let plot = &results.chart.current().unwrap().plot;
            let quantity = |r| if mode == 1 { Quantity::Total } else { Quantity::Coefficient(r) };
            let plotted: Vec<Rational> =
                (0..direct.len()).filter_map(|r| plot.value(quantity(r), ComplexPart::Real, &t)).collect();
            assert_eq!(
                plotted,
                Vec::from_iter(direct.into_iter().map(|value| value.re)),
                "{name}, {keys}, mode {mode}"
            );
            rig.press("c");
        }
    }
}

#[test]
fn the_plot_zooms_pans_and_takes_clicks() {
    let mut rig = triangle();
    let window = |rig: &Rig| {
        rig.app.results.chart.current().map(|chart| [&chart.plot.from, &chart.plot.to].map(|t| t.to_f64().unwrap()))
    };
    rig.press("* *");
    assert_eq!(window(&rig), Some([0.5, 1.5]));
    rig.press("l");
    assert_eq!(window(&rig), Some([0.75, 1.75]));
    rig.press("0");
    let area = rig.place(&ClickTarget::Window).unwrap();
    rig.click(area.right() - 1, area.y);
    rig.shows("L(4) = 89");
}

#[test]
fn the_mouse_picks_views_rows_and_vertices() {
    let mut rig = triangle();
    let mut click = |target: ClickTarget| {
        let area = rig.place(&target).unwrap();
        rig.click(area.x + 1, area.y);
    };
    let show = |view| ClickTarget::Action(Action::Show(view));
    click(show(View::Residues));
    click(ClickTarget::Row(Pane::Contributions, 3.into()));
    click(show(View::Picture));
    click(ClickTarget::Vertex(2));
    rig.shows("tP at t = 3");
    rig.shows("Π₃, index 5");
}

#[test]
fn the_flow_plays_one_whole_orbit_and_begins_again() {
    let mut rig = Rig::new(sample("interval"), 80, 24);
    rig.press("Space");
    let mut times = Vec::new();
    while times.last() != Some(&number("1")) {
        rig.app.advance_flow();
        rig.app.refresh();
        rig.settle();
        times.push(rig.app.choices.t());
    }
    assert_eq!((&times[0], &times[times.len() - 2]), (&number("21/20"), &number("7")));
}

#[test]
fn each_format_is_copied() {
    let mut rig = triangle();
    rig.press("Tab");
    assert_eq!(rig.json()["contribution"], json!(["-1/96", "1/8", "5/32"]));
    assert!(rig.copy('l').contains(r"\frac{15t^{2} + 12t - 1}{96}"));
    assert!(rig.copy('s').contains("5/32*t^2 + 1/8*t - 1/96"));
    assert!(rig.copy('t').contains("(15t² + 12t − 1)/96"));
    for view in ["1", "2", "3", "4", "5", "7"] {
        rig.press(view);
        for _ in rig.app.view.panes() {
            assert!(rig.app.focus == Pane::Polytope || rig.json().is_object());
            rig.press("Tab");
        }
    }
}

#[test]
fn a_paste_in_another_format_is_read_and_the_reading_named() {
    let mut rig = triangle();
    rig.paste("H-representation\rbegin\r3 3 integer\r0 1 0\r0 0 1\r2 -1 -1\rend\r");
    rig.shows("read as cdd/lrs");
    rig.shows("L(t) = 2t² + 3t + 1");
}

#[test]
fn control_characters_stay_in_the_text_and_off_the_screen() {
    let text = "# \u{1b}[2J\u{7}\u{9b}\u{202e}\nname: \"\\e]0;x\\a\"\nvertices: [[0], [1]]\n";
    let rig = Rig::new(text, 120, 34);
    rig.shows("L(1) = 2");
    assert!(!rig.screen().replace('\n', "").contains(|c: char| c.is_control() || c == '\u{202e}'));
    assert_eq!(**rig.app.editor.text(), text);
}

#[test]
fn one_undo_takes_back_a_word_or_a_replaced_selection() {
    let mut rig = Rig::new("0\n5", 80, 24);
    rig.press("e ↓ End 1 2 3 Ctrl-A");
    rig.paste("1\n2");
    for (key, text) in [("Ctrl-Z", "0\n5123"), ("Ctrl-Z", "0\n5"), ("Ctrl-Y", "0\n5123"), ("Ctrl-Y", "1\n2")] {
        rig.press(key);
        assert_eq!(**rig.app.editor.text(), text);
    }
}

#[test]
fn a_key_that_arrives_with_esc_leaves_the_editor_and_acts() {
    use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};
    let mut rig = triangle();
    rig.press("e");
    rig.send(Event::Key(KeyEvent::new(KeyCode::Char('+'), KeyModifiers::ALT)));
    rig.shows("L(2) = 22");
}

#[test]
fn an_orbit_that_would_fill_the_parallelepiped_is_drawn_in_part() {
    let mut rig = Rig::new(sample("rational-triangle"), 80, 24);
    rig.press("3");
    assert!(!rig.pane(Pane::Flow).contains("in part"));
    rig.press("→");
    assert!(rig.pane(Pane::Flow).contains("in part") && !rig.pane(Pane::Flow).contains("⣿⣿⣿"));
}

#[test]
fn a_line_feed_breaks_the_line_and_a_cut_reaches_the_clipboard() {
    let mut rig = Rig::new("", 80, 24);
    rig.press("e 0");
    rig.send(super::event(super::Keystroke::Ctrl('j')));
    rig.press("5 Ctrl-A Ctrl-X");
    assert_eq!(rig.app.clipboard.as_deref(), Some("0\n5"));
}

//! Whole screens. After a change of design, `INSTA_UPDATE=always cargo test explorer` rewrites the snapshots.

use insta::assert_snapshot;
use ratatui::style::Color;

use super::{Rig, sample};
use crate::input::SAMPLES;

#[test]
fn each_view_at_two_sizes() {
    for (width, height) in [(80, 24), (160, 48)] {
        let mut rig = Rig::new(sample("rational-triangle"), width, height);
        for view in ["explore", "residues", "picture", "checks", "periods", "vertices", "series", "measures", "family"]
        {
            if view == "family" {
                rig.command("open collapse-family");
            }
            rig.command(view);
            assert_snapshot!(format!("{view}_{width}x{height}"), rig.screen());
        }
    }
}

#[test]
fn a_region_its_points_and_the_formulas() {
    for (width, height) in [(80, 24), (132, 38)] {
        let mut rig = Rig::new(sample("notched-square"), width, height);
        rig.press("} →");
        assert_snapshot!(format!("region_{width}x{height}"), rig.screen());
        rig.command("random 8 seed 3");
        assert_snapshot!(format!("points_{width}x{height}"), rig.screen());
        rig.command("open four-chambers");
        rig.press(if width == 80 { "6" } else { "F" });
        assert_snapshot!(format!("chambers_{width}x{height}"), rig.screen());
    }
}

#[test]
fn the_palette_a_step_of_the_tour_and_a_drag() {
    let mut rig = Rig::new(sample("rational-triangle"), 80, 24);
    rig.press(": c u");
    assert_snapshot!("palette", rig.screen());
    rig.press("Esc");
    rig.command("tour 4");
    assert_snapshot!("tour", rig.screen());
    let mut rig = Rig::new(sample("rational-triangle"), 120, 36);
    rig.press("p → g → → ↑");
    assert_snapshot!("dragging", rig.screen());
}

#[test]
fn a_half_open_cone_and_a_wireframe() {
    let mut rig = Rig::new(sample("rational-pyramid"), 120, 34);
    rig.press("←");
    assert_snapshot!("half_open_cone", rig.screen());
    rig.press("3");
    assert_snapshot!("wireframe", rig.screen());
}

#[test]
fn long_numbers_are_visibly_shortened() {
    let mut rig = Rig::new(sample("huge-index"), 80, 24);
    rig.press("→");
    assert_snapshot!("long_numbers", rig.screen());
}

#[test]
fn every_sample_draws_in_every_view_in_ascii_without_colour() {
    // The checks and the tables of the two largest take seconds in a debug build.
    for sample in SAMPLES {
        let mut rig = Rig::new(sample.text, 80, 24);
        (rig.app.ascii, rig.app.colour) = (true, false);
        for key in ["1", "2", "3", "4", "5", "6", "7", "F", "?", "Tab"]
            .into_iter()
            .filter(|&key| !"457F".contains(key) || !sample.name.ends_with("-4"))
        {
            rig.press(key);
            let screen = rig.screen();
            assert!(screen.is_ascii() && !screen.contains("updating") && !screen.contains("internal"), "{screen}");
            assert!(rig.terminal.backend().buffer().content.iter().all(|cell| cell.fg == Color::Reset));
        }
    }
}

#[test]
fn no_sign_of_the_explorers_own_lacks_an_ascii_spelling() {
    let mut rig = Rig::new(sample("rational-triangle"), 160, 200);
    rig.app.ascii = true;
    let theme = super::theme::Theme { ascii: true, colour: true, decimals: false };
    for keys in [
        "1 ↓",
        "i d",
        "p g ↑",
        "Esc c c c",
        "2",
        "3",
        "4",
        "↓ ↓",
        "↓ ↓",
        "↓",
        "↓",
        "↓",
        "↓",
        "↓",
        "5 s",
        "7 r",
        "?",
        "Tab",
    ] {
        rig.press(keys);
        assert!(!rig.screen().replace("? help", "").replace("  ?  ", "").contains('?'), "{}", rig.screen());
    }
    let mut ascii = crate::explorer::tour::steps().map(|step| theme.text(step.text).into_owned());
    assert_eq!(ascii.find(|text| !text.is_ascii()), None);
}

#[test]
fn every_small_size_draws_and_the_answer_goes_last() {
    let mut rig = Rig::new(sample("rational-pyramid"), 80, 24);
    for keys in [
        "1",
        "Tab",
        "Tab",
        "f",
        "Tab",
        "Tab e",
        "Esc 2",
        "3",
        "Tab",
        "4",
        "Tab",
        "t",
        "Esc o",
        "Esc ?",
        "Esc y",
        "Esc 5",
        "6",
        "7",
        "1 p g",
        "Esc :",
        "t o u r Enter",
        "Esc 3 e",
        "Esc 4 y",
    ] {
        rig.press(keys);
        for (width, height) in
            [1, 2, 3, 4, 5, 7, 12, 21, 64].into_iter().flat_map(|w| [1, 2, 3, 4, 5, 6, 9, 18].map(|h| (w, h)))
        {
            rig.terminal.backend_mut().resize(width, height);
            rig.draw();
        }
    }
    rig.terminal.backend_mut().resize(10, 1);
    rig.press("Esc");
    assert_eq!(rig.screen(), "L(1) = 6");
}

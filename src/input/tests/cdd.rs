//! Which words around a matrix are options.

use super::*;

const MATRIX: &str = "begin\n3 2 integer\n1 1\n1 -1\n1 2\nend\n";
const ROWS: &str = "(1, 1) (1, -1) (1, 2) =";
const POINTS: &str = "(1) (-1) (2)";

fn file(before: &str, after: &str) -> String {
    format!("{before}\n{MATRIX}{after}\n")
}

#[test]
fn a_word_that_neither_program_takes_is_ignored_with_a_note() {
    for (before, after, word) in [
        ("", "V-representation follows", "V-representation"),
        ("from its v-representation", "", "V-representation"),
        ("V-REPRESENTATION", "", "V-representation"),
        ("", "nonnegative", "nonnegative"),
        ("Nonnegative", "", "nonnegative"),
        ("Hull", "", "hull"),
        ("", "see figure 3 hull", "hull"),
        ("Linearity 1 1", "", "linearity"),
        ("", "this has equality 1 1", "equality"),
        ("project 1", "", "project"),
    ] {
        notes("", &file(before, after), ROWS, word);
    }
    notes("", &file("V-representation", "H-representation"), POINTS, "H-representation");
    reads("", &file("Begin 2 examples", ""), ROWS);
}

#[test]
fn a_word_that_the_programs_take_differently_has_a_note() {
    notes("", &file("a V-representation of it", ""), POINTS, "within a line");
    notes("", &file("H-representation\nmade from a V-representation.", ""), ROWS, "free text");
    notes("", &file("* a V-representation", ""), ROWS, "comment");
    notes("", &file("* linearity 1 1", ""), ROWS, "comment");
    notes("", &file("H-representation", "hull"), POINTS, "overrides");
    assert!(document("", &file("name\nV-representation", "hull")).notes.is_empty());
}

#[test]
fn a_file_in_capitals_keeps_its_options() {
    reads("", &file("V-representation", "").to_uppercase(), POINTS);
}

#[test]
fn the_last_linearity_holds() {
    notes("", &file("linearity 1 1\nlinearity 1 3", ""), "(1, 1) (1, -1) = (1, 2)", "only the last");
    notes("", &file("linearity 1 1", "linearity 1 3"), "(1, 1) (1, -1) = (1, 2)", "cdd would join");
    reads("", &file("linearity 1 1", "equality 1 3"), "(1, -1) = (1, 1) (1, 2)");
}

#[test]
fn a_zero_ray_alone_is_the_origin() {
    reads("", "V-representation\nbegin\n1 3 integer\n0 0 0\nend", "(0, 0)");
    reads("", "V-representation\nbegin\n2 3 integer\n0 0 0\n1 2 3\nend", "(2, 3)");
    reads("", "V-representation\nbegin\n0 3 integer\nend", "");
}

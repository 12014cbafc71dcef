//! Polytopes and texts that are too large to be taken as they come.

use std::fs;

use super::{Keystroke, Pane, Rig, event, sample};

fn cube(d: usize, relation: &str) -> (String, String) {
    let names: Vec<String> = (1..=d).map(|k| format!("x{k}")).collect();
    (format!("0 {relation} {} <= 1", names.join(", ")), names.join(" + "))
}

#[test]
fn a_hull_that_may_be_huge_is_not_taken_for_the_value() {
    // The points are the subsets with at most half of 24 things. Strict sides leave none.
    for (relation, value) in [("<=", "L(1) = 9740686"), ("<", "L(1) = 0")] {
        let (sides, sum) = cube(24, relation);
        let rig = Rig::new(&format!("{sides}; {sum} <= 12"), 120, 36);
        rig.shows(value);
        rig.shows("The hull may be huge. Press v for it, and 2 for the constituents.");
        assert!(rig.pane(Pane::Vertex).contains("This needs the vertices"));
        assert!(!rig.app.results.model.as_ref().unwrap().outline.polytope.has_hull());
    }
}

#[test]
fn a_key_starts_the_hull_and_stops_it() {
    let (sides, sum) = cube(24, "<=");
    let mut rig = Rig::new(&format!("{sides}; {sum} <= 12"), 120, 36);
    for is_running in [true, false] {
        rig.app.handle(event(Keystroke::Letter('v')));
        assert_eq!(rig.app.results.hull.is_running(), is_running);
    }
}

#[test]
fn a_large_product_has_its_polynomial_and_is_not_multiplied_out() {
    let rig = Rig::new(&cube(19, "<=").0, 120, 36);
    rig.shows("L(t) = t¹⁹ + 19t¹⁸");
    assert!(rig.app.results.is_deferred() && rig.app.results.direction.shown().is_none());
}

#[test]
fn a_text_of_too_many_lines_is_refused_and_the_old_one_stays() {
    let mut rig = Rig::new(sample("square"), 120, 36);
    fs::write(rig.path().join("long.txt"), "\n".repeat((1 << 24) + 1)).unwrap();
    rig.command("open long.txt");
    rig.shows("the number of lines 16777217 is past the limit");
    assert_eq!(rig.text(), sample("square"));
}

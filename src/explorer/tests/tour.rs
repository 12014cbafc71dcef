//! The tour: it names every result, and each number that it lights is on the screen.

use super::{Rig, sample};
use crate::explorer::tour::steps;

#[test]
fn every_result_of_the_paper_has_a_step() {
    let titles: String = steps().map(|step| step.title).collect();
    let numbered = [("Theorem", 4), ("Corollary", 10), ("Lemma", 3)].into_iter();
    let results = numbered.flat_map(|(kind, count)| (1..=count).map(move |number| format!("{kind} {number}")));
    let others = ["Dedekind sum", "Question 1", "Question 2", "Questions 3 and 4", "Question 5"].map(String::from);
    assert_eq!(results.chain(others).find(|name| !titles.contains(name)), None);
}

#[test]
fn each_step_lights_its_numbers_and_shows_all_its_text() {
    let mut faults = Vec::new();
    for (width, height) in [(80, 24), (120, 36)] {
        let mut rig = Rig::new(sample("square"), width, height);
        rig.command("tour");
        for step in steps() {
            let (lit, end) = (rig.lit(rig.app.focus), step.text.rsplit(' ').next().unwrap());
            let is_whole = rig.screen().contains(&format!("{end} ")) && rig.app.notice.is_none();
            if step.lit.is_empty() || !is_whole || !step.lit.iter().all(|text| lit.iter().any(|run| run == text)) {
                faults.push(format!("{:?} is not {lit:?} in\n{}", step.lit, rig.screen()));
            }
            rig.press("n");
        }
        assert_eq!(rig.app.tour, None);
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn the_tour_asks_before_it_drops_an_edit() {
    let mut rig = Rig::new(sample("square"), 80, 24);
    rig.command("tour");
    rig.press("g → Enter n");
    rig.shows("Save the edits before");
    rig.press("d");
    rig.shows("step 2 of");
}

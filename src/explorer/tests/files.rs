//! Saving, opening and recovery: the user's text is never lost or overwritten unasked.

use std::fs;
use std::sync::Arc;

use super::{Effect, Launch, Rig, launch, sample};

const SEGMENT: &str = "# as typed\t \nvertices: [[0], [3]]";

/// An explorer on `p.yaml`, with a space typed at the start.
fn edited_file() -> Rig {
    let folder = Arc::new(tempfile::tempdir().unwrap());
    fs::write(folder.path().join("p.yaml"), SEGMENT).unwrap();
    let mut rig = Rig::start(Launch { path: Some(folder.path().join("p.yaml")), ..launch(SEGMENT) }, folder, 100, 30);
    rig.press("e Space Esc");
    rig
}

fn read(rig: &Rig, name: &str) -> String {
    fs::read_to_string(rig.path().join(name)).unwrap()
}

/// Ends a run as a signal would, and starts the next in the same folder.
fn restarted(rig: Rig) -> Rig {
    let folder = rig.folder.clone();
    drop(rig);
    Rig::start(launch(sample("square")), folder, 100, 30)
}

#[test]
fn saving_writes_the_text_as_typed() {
    let mut rig = edited_file();
    rig.press("Ctrl-S");
    assert_eq!(read(&rig, "p.yaml"), format!(" {SEGMENT}"));
    assert_eq!(rig.press("q"), Some(Effect::Quit));
    assert!(restarted(rig).app.dialog.is_none());
}

#[test]
fn a_file_changed_by_another_program_is_not_overwritten_unasked() {
    let mut rig = edited_file();
    fs::write(rig.path().join("p.yaml"), "theirs").unwrap();
    assert_eq!(rig.press("q s"), None);
    rig.shows("Overwrite the file?");
    assert_eq!(read(&rig, "p.yaml"), "theirs");
    assert_eq!(rig.press("o"), Some(Effect::Quit));
    assert_eq!(read(&rig, "p.yaml"), format!(" {SEGMENT}"));
}

/// Writes the file as an editor does, and waits for the explorer to hear of it.
fn changed_on_disk(rig: &mut Rig, text: &str) {
    while rig.news.try_recv().is_ok() {}
    fs::write(rig.path().join("new"), text).unwrap();
    fs::rename(rig.path().join("new"), rig.path().join("p.yaml")).unwrap();
    while rig.app.dialog.is_none() && rig.text() != text {
        rig.news.recv_timeout(std::time::Duration::from_secs(60)).expect("the change was never noticed");
        rig.app.refresh();
    }
    rig.settle();
}

#[test]
fn the_file_is_followed_and_unsaved_edits_are_asked_about() {
    let folder = Arc::new(tempfile::tempdir().unwrap());
    fs::write(folder.path().join("p.yaml"), SEGMENT).unwrap();
    let mut rig =
        Rig::watching(Launch { path: Some(folder.path().join("p.yaml")), ..launch(SEGMENT) }, folder, (100, 30), true);
    changed_on_disk(&mut rig, "0\n7\n");
    rig.shows("L(t) = 7t + 1");
    assert!(!rig.app.is_modified());
    rig.press("e 1 Esc");
    changed_on_disk(&mut rig, "0\n8\n");
    rig.press("k");
    assert_eq!(rig.text(), "10\n7\n");
    changed_on_disk(&mut rig, "0\n9\n");
    rig.press("r");
    rig.shows("L(t) = 9t + 1");
    rig.press("u");
    assert_eq!(rig.text(), "10\n7\n");
}

#[test]
fn saving_says_what_the_text_lacks_and_keep_adds_it() {
    let mut rig = edited_file();
    rig.press("u");
    [("t", "5/2"), ("z", "3"), ("w", "x^2")].into_iter().for_each(|(key, text)| rig.enter(key, text));
    rig.press("Ctrl-S");
    rig.shows("The text lacks your typed t, z, weight");
    rig.command("keep");
    rig.press("Ctrl-S");
    assert_eq!(read(&rig, "p.yaml"), format!("{SEGMENT}\nt: 5/2\nz: [3]\nweight: x^2"));
    assert!(!rig.screen().contains("lacks"));
    rig.shows("S(5/2) = 140");
}

#[test]
fn the_picker_clears_its_line_says_when_nothing_matches_and_offers_no_pictures() {
    let mut rig = Rig::new(sample("square"), 100, 30);
    ["zeta.png", "zeta.txt"].into_iter().for_each(|name| fs::write(rig.path().join(name), "0").unwrap());
    rig.press("o q q q");
    rig.shows("No sample or file has that name");
    rig.send(super::event(super::Keystroke::Ctrl('u')));
    rig.type_text("zeta");
    rig.shows("zeta.txt");
    assert!(!rig.screen().contains("png"));
}

#[test]
fn a_recovered_family_has_its_values() {
    let mut rig = Rig::new("parameters: [n]\nvertices: [[0], [n]]", 100, 30);
    rig.shows(":set n VALUE");
    rig.command("set n 4");
    rig.press("e Enter Esc");
    let mut rig = restarted(rig);
    rig.press("r");
    rig.shows("L(t) = 4t + 1");
}

#[test]
fn a_failed_save_keeps_the_explorer_open_and_asks_for_another_name() {
    let mut rig = Rig::new(sample("square"), 100, 30);
    rig.press("e Enter Esc q s");
    rig.shows("unit-square.yaml");
    rig.type_text("missing/a.yaml");
    assert_eq!(rig.press("Enter"), None);
    rig.shows("cannot write");
    rig.shows("exist");
    rig.type_text("a.yaml");
    assert_eq!(rig.press("Enter"), Some(Effect::Quit));
    assert_eq!(read(&rig, "a.yaml"), format!("\n{}", sample("square")));
}

#[cfg(unix)]
#[test]
fn saving_keeps_a_link_and_the_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let mut rig = edited_file();
    let (link, real) = (rig.path().join("p.yaml"), rig.path().join("real.yaml"));
    fs::rename(&link, &real).unwrap();
    symlink(&real, &link).unwrap();
    fs::set_permissions(&real, PermissionsExt::from_mode(0o640)).unwrap();
    rig.press("Ctrl-S");
    assert!(link.is_symlink() && read(&rig, "real.yaml").starts_with(' '));
    assert_eq!(real.metadata().unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
fn opening_or_pasting_asks_about_unsaved_edits() {
    let mut rig = edited_file();
    rig.paste("0\n9\n");
    rig.shows("Save the edits before opening");
    rig.press("Esc");
    assert!(rig.app.editor.text().ends_with(SEGMENT));
    rig.press("o k n a p Enter d");
    rig.shows("L(100) = 5");
    assert_eq!(read(&rig, "p.yaml"), SEGMENT);
}

#[test]
fn the_picker_enters_folders_and_reads_a_file_by_its_extension() {
    let mut rig = Rig::new(sample("square"), 100, 30);
    fs::create_dir(rig.path().join("mine")).unwrap();
    fs::write(rig.path().join("mine/a.latte"), "2 2\n0 1\n7 -1\n").unwrap();
    rig.press("o m i n e Enter Enter");
    rig.shows("L(t) = 7t + 1");
    rig.shows("read as LattE");
}

#[test]
fn unsaved_edits_are_offered_until_they_are_recovered_and_saved() {
    let mut rig = restarted(edited_file());
    rig.press("Esc");
    let mut rig = restarted(rig);
    rig.press("r");
    let mut rig = restarted(rig);
    rig.press("r Ctrl-S");
    rig.shows("Overwrite the file?");
    rig.press("o");
    assert_eq!(read(&rig, "p.yaml"), format!(" {SEGMENT}"));
    let rig = restarted(rig);
    assert!(rig.app.dialog.is_none() && fs::read_dir(rig.path().join("drafts")).unwrap().next().is_none());
}

#[test]
fn edits_that_were_discarded_are_not_offered() {
    let mut rig = edited_file();
    assert_eq!(rig.press("q d"), Some(Effect::Quit));
    assert!(restarted(rig).app.dialog.is_none());
}

#[test]
fn the_draft_of_a_running_explorer_is_not_offered() {
    let mut first = restarted(edited_file());
    first.press("r");
    assert!(Rig::start(launch(SEGMENT), first.folder.clone(), 100, 30).app.dialog.is_none());
}

/// This text is what the first release writes. It must open in every later one.
#[test]
fn a_version_1_draft_opens_and_an_unknown_one_is_left_alone() {
    let rig = Rig::new(SEGMENT, 100, 30);
    let draft =
        r#"{"format": "barnes-recovery", "version": 1, "path": null, "from": "latte", "text": "2 2\n0 1\n4 -1\n"}"#;
    fs::create_dir(rig.path().join("drafts")).unwrap();
    fs::write(rig.path().join("drafts/later.json"), draft.replace(": 1,", ": 999,")).unwrap();
    fs::write(rig.path().join("drafts/damaged.json"), &draft[..40]).unwrap();
    let rig = restarted(rig);
    assert!(rig.app.dialog.is_none());
    fs::write(rig.path().join("drafts/first.json"), draft).unwrap();
    let mut rig = restarted(rig);
    rig.press("r");
    rig.shows("L(t) = 4t + 1");
    assert!(read(&rig, "drafts/later.json").contains("999") && !read(&rig, "drafts/damaged.json").is_empty());
}

#[test]
fn saving_under_another_extension_keeps_the_reading() {
    let folder = Arc::new(tempfile::tempdir().unwrap());
    let points = Launch { path: Some(folder.path().join("p.vrep")), ..launch("3 3\n4 -2 -1\n4 14 3\n4 6 11\n") };
    let mut rig = Rig::start(points, folder, 200, 30);
    rig.shows("L(1) = 6");
    rig.press("S End");
    rig.type_text(".txt");
    rig.press("Enter");
    rig.shows("--from latte-vrep");
    rig.shows("L(1) = 6");
}

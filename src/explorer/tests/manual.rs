//! The table of keys, and the page that is made from it.

use std::fmt::Write;

use crate::explorer::keys::{self, GROUPS, Keystroke, Mode};

const PAGE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/keys.md");

fn page() -> String {
    let mut page = String::from(
        "# Keys\n\nThe explorer shows the keys on `?`, and `:` finds any command. [The explorer](explorer.md) describes the views and the mouse.\n\n\
         <!-- Made from src/explorer/keys/table.rs by: UPDATE_DOCS=1 cargo test the_page_of_keys -->\n",
    );
    for group in GROUPS {
        write!(page, "\n## {}\n\n| keys | commands | action |\n|---|---|---|\n", group.title).unwrap();
        for binding in group.bindings {
            let quoted =
                |names: Vec<String>| names.iter().map(|name| format!("`{name}`")).collect::<Vec<_>>().join(" ");
            writeln!(page, "| {} | {} | {} |", quoted(binding.keys()), quoted(binding.commands()), binding.help)
                .unwrap();
        }
    }
    page
}

#[test]
fn the_page_of_keys_is_in_step() {
    if std::env::var_os("UPDATE_DOCS").is_some() {
        std::fs::write(PAGE, page()).unwrap();
    }
    assert_eq!(std::fs::read_to_string(PAGE).unwrap().replace("\r\n", "\n"), page(), "run with UPDATE_DOCS=1");
}

#[test]
fn every_action_of_browsing_has_one_command() {
    let names: Vec<_> = keys::commands().map(|(_, entry)| entry.name).collect();
    names.iter().enumerate().for_each(|(i, name)| assert!(!names[..i].contains(name), "{name}"));
    let bindings = GROUPS.iter().filter(|group| group.mode == Mode::Browsing).flat_map(|group| group.bindings);
    for entry in bindings.flat_map(|binding| binding.entries).filter(|entry| entry.action != keys::Action::Palette) {
        assert!(!keys::command(entry.action).is_empty(), "{:?}", entry.action);
    }
}

#[test]
fn no_key_has_two_meanings_in_one_mode() {
    for mode in [Mode::Browsing, Mode::Listing, Mode::Dragging, Mode::Editing, Mode::Dialog] {
        let bindings = GROUPS.iter().filter(|group| group.mode == mode).flat_map(|group| group.bindings);
        let keys: Vec<_> = bindings
            .flat_map(|binding| binding.entries)
            .map(|entry| entry.key)
            .filter(|&key| key != Keystroke::Unbound)
            .collect();
        keys.iter().enumerate().for_each(|(i, key)| assert!(!keys[..i].contains(key), "{key:?} in {mode:?}"));
    }
}

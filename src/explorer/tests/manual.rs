//! The table of keys, and the page that is made from it.

use std::fmt::Write;

use crate::explorer::keys::{GROUPS, Mode};

const PAGE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/keys.md");

fn page() -> String {
    let mut page = String::from(
        "# Keys\n\nThe explorer shows this list on `?`. [The explorer](explorer.md) describes the views and the mouse.\n\n\
         <!-- Made from src/explorer/keys.rs by: UPDATE_DOCS=1 cargo test the_page_of_keys -->\n",
    );
    for group in GROUPS {
        write!(page, "\n## {}\n\n| keys | action |\n|---|---|\n", group.title).unwrap();
        for binding in group.bindings {
            let keys: Vec<String> = binding.keys.iter().map(|(key, _)| format!("`{}`", key.label())).collect();
            writeln!(page, "| {} | {} |", keys.join(" "), binding.help).unwrap();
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
fn no_key_has_two_meanings_in_one_mode() {
    for mode in [Mode::Browsing, Mode::Editing, Mode::Dialog] {
        let bindings = GROUPS.iter().filter(|group| group.mode == mode).flat_map(|group| group.bindings);
        let keys: Vec<_> = bindings.flat_map(|binding| binding.keys).map(|(key, _)| key).collect();
        keys.iter().enumerate().for_each(|(i, key)| assert!(!keys[..i].contains(key), "{key:?} in {mode:?}"));
    }
}

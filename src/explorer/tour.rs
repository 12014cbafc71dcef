//! The steps of the tour through the paper, from `assets/tour.md`.
//!
//! A step is a heading, lines of the form `key: value`, a blank line, and its text. `do` holds commands of the palette,
//! `pane` is the one to look at, and `lit` holds the texts to light in it.

const TOUR: &str = include_str!("../../assets/tour.md");

pub(super) struct TourStep {
    pub title: &'static str,
    pub sample: &'static str,
    pub commands: Vec<&'static str>,
    /// As the code names it.
    pub pane: &'static str,
    pub lit: Vec<&'static str>,
    pub text: &'static str,
}

pub(super) fn steps() -> impl Iterator<Item = TourStep> {
    TOUR.split("## ").skip(1).map(|section| {
        let mut lines = section.lines();
        let title = lines.next().unwrap_or_default();
        let fields: Vec<_> = lines.by_ref().map_while(|line| line.split_once(": ")).collect();
        let field = |key| fields.iter().find(|field| field.0 == key).map_or("", |field| field.1);
        let list = |key| field(key).split(" | ").filter(|item| !item.is_empty()).collect();
        let text = lines.next().unwrap_or_default();
        TourStep { title, sample: field("sample"), commands: list("do"), pane: field("pane"), lit: list("lit"), text }
    })
}

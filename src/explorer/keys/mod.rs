//! Keys and commands. One table drives the handling, the palette, the key bar, the help and `docs/keys.md`.

mod actions;
mod table;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use KeyCode as Code;
use Keystroke::{Ctrl, Letter, Special, Unbound};
pub(super) use actions::{Action, InputField, Mode, View};
pub(super) use table::{GROUPS, KeyBinding, KeyCommand};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Keystroke {
    Letter(char),
    Ctrl(char),
    Special(KeyCode),
    /// That of a command which only the palette has.
    Unbound,
}

impl Keystroke {
    pub fn of(event: KeyEvent) -> Option<Self> {
        let held = |modifier| event.modifiers.contains(modifier);
        match (event.code, held(KeyModifiers::CONTROL), held(KeyModifiers::ALT)) {
            (Code::Char(c), true, false) => Some(Ctrl(c)),
            // Both together are AltGr, which some keyboards need for brackets.
            (Code::Char(c), false, false) | (Code::Char(c), true, true) => Some(Letter(c)),
            (Code::Char(_), false, true) => None,
            (code, ..) => Some(Special(code)),
        }
    }

    pub fn label(self) -> String {
        match self {
            Unbound => String::new(),
            Letter(' ') => "Space".into(),
            Letter(c) => c.into(),
            Ctrl(c) => format!("Ctrl-{}", c.to_ascii_uppercase()),
            Special(Code::Left) => "←".into(),
            Special(Code::Right) => "→".into(),
            Special(Code::Up) => "↑".into(),
            Special(Code::Down) => "↓".into(),
            Special(Code::PageUp) => "PgUp".into(),
            Special(Code::PageDown) => "PgDn".into(),
            Special(Code::BackTab) => "Shift-Tab".into(),
            Special(code) => format!("{code:?}"),
        }
    }
}

impl KeyBinding {
    /// The labels of its keys.
    pub fn keys(&self) -> Vec<String> {
        self.entries.iter().filter(|entry| entry.key != Unbound).map(|entry| entry.key.label()).collect()
    }

    /// Its commands, as they are typed.
    pub fn commands(&self) -> Vec<String> {
        self.entries.iter().filter(|entry| !entry.name.is_empty()).map(|entry| format!(":{}", entry.name)).collect()
    }
}

fn every_entry() -> impl Iterator<Item = (Mode, &'static KeyBinding, &'static KeyCommand)> {
    let bindings = GROUPS.iter().flat_map(|group| group.bindings.iter().map(|binding| (group.mode, binding)));
    bindings.flat_map(|(mode, binding)| binding.entries.iter().map(move |entry| (mode, binding, entry)))
}

/// A mode's own entry, or else that of the mode which it extends.
fn find(mode: Mode, is_sought: impl Fn(&KeyCommand) -> bool) -> Option<(&'static KeyBinding, &'static KeyCommand)> {
    let within = |wanted| every_entry().find(|&(own, _, entry)| own == wanted && is_sought(entry));
    let extends = matches!(mode, Mode::Listing | Mode::Dragging);
    within(mode).or_else(|| within(Mode::Browsing).filter(|_| extends)).map(|(_, binding, entry)| (binding, entry))
}

pub(super) fn action(mode: Mode, event: KeyEvent) -> Option<Action> {
    let key = Keystroke::of(event)?;
    find(mode, |entry| entry.key == key).map(|(_, entry)| entry.action)
}

/// The entries that the palette has.
pub(super) fn commands() -> impl Iterator<Item = (&'static KeyBinding, &'static KeyCommand)> {
    every_entry().filter(|(.., entry)| !entry.name.is_empty()).map(|(_, binding, entry)| (binding, entry))
}

/// The keys and the word by which the key bar names an action. Short keys are named together.
pub(super) fn hint(mode: Mode, action: Action) -> (String, &'static str) {
    let Some((binding, entry)) = find(mode, |entry| entry.action == action) else { return Default::default() };
    if entry.key == Unbound {
        return (command(action), "");
    }
    let mut labels = binding.keys();
    labels.truncate(if matches!(action, Action::Nudge(0, _)) { 4 } else { 2 });
    let are_short =
        labels.concat().chars().count() == labels.len() && !labels[0].eq_ignore_ascii_case(&labels[labels.len() - 1]);
    (if are_short { labels.concat() } else { labels.swap_remove(0) }, binding.word)
}

/// The key of an action, for a sentence that tells the user what to press.
pub(super) fn name(action: Action) -> String {
    hint(Mode::Listing, action).0
}

/// The command of an action, as it is typed.
pub(super) fn command(action: Action) -> String {
    commands()
        .find(|(_, entry)| entry.action == action)
        .map(|(_, entry)| format!(":{}", entry.name))
        .unwrap_or_default()
}

//! Every key, declared once. The table drives the handling, the key bar, the help and `docs/keys.md`.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use Action::*;
use Key::{Ctrl, Letter, Special};
use KeyCode as Code;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Key {
    Letter(char),
    Ctrl(char),
    Special(KeyCode),
}

/// What a prompt asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Field {
    Dilation,
    Direction,
    Order,
    Weight,
    FileName,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum View {
    Explore,
    Residues,
    Picture,
    Checks,
}

/// A step is −1 or 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Action {
    Vertex(i64),
    Cone(i64),
    Residue(i64),
    Breakpoint(i64),
    Type(Field),
    Interior,
    PlotMode(i64),
    Zoom(i64),
    Pan(i64),
    ResetView,
    Play,
    Axes(i64),
    Show(View),
    Focus(i64),
    Line(i64),
    Page(i64),
    End(i64),
    FullScreen,
    Edit,
    Open,
    Save,
    SaveAs,
    Export,
    Help,
    Quit,
    Suspend,
    Back,
    Accept,
    Undo,
    Redo,
    SelectAll,
    Cut,
    Paste,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mode {
    Browsing,
    Editing,
    Dialog,
}

pub(super) struct Binding {
    pub keys: &'static [(Key, Action)],
    pub help: &'static str,
    /// Its word in the key bar, if it is ever there.
    pub word: &'static str,
}

pub(super) struct Group {
    pub title: &'static str,
    pub mode: Mode,
    pub bindings: &'static [Binding],
}

macro_rules! bindings {
    ($($($key:expr => $action:expr),+ ; $word:literal $help:literal)*) => {
        &[$(Binding { keys: &[$(($key, $action)),+], word: $word, help: $help }),*]
    };
}

pub(super) const GROUPS: &[Group] = &[
    Group {
        title: "The question",
        mode: Mode::Browsing,
        bindings: bindings! {
            Special(Code::Left) => Vertex(-1), Special(Code::Right) => Vertex(1); "vertex" "Previous and next vertex"
            Letter('[') => Cone(-1), Letter(']') => Cone(1); "cone" "Previous and next cone of a vertex that is not simple"
            Letter('+') => Residue(1), Letter('-') => Residue(-1), Letter('=') => Residue(1); "t" "t to the next or previous integer"
            Letter('<') => Breakpoint(-1), Letter('>') => Breakpoint(1); "jump" "t to the neighbouring breakpoint"
            Letter('t') => Type(Field::Dilation); "set t" "Type the dilation t"
            Letter('z') => Type(Field::Direction); "direction" "Type the direction z"
            Letter('m') => Type(Field::Order); "moment" "Type the order m, to sum ⟨p,z⟩ᵐ over the points"
            Letter('w') => Type(Field::Weight); "weight" "Type a polynomial to sum over the points"
            Letter('i') => Interior; "interior" "The closed polytope or its interior"
        },
    },
    Group {
        title: "Moving about",
        mode: Mode::Browsing,
        bindings: bindings! {
            Letter('1') => Show(View::Explore), Letter('2') => Show(View::Residues),
            Letter('3') => Show(View::Picture), Letter('4') => Show(View::Checks); "" "Explore, Residues, Picture, Checks"
            Special(Code::Tab) => Focus(1), Special(Code::BackTab) => Focus(-1); "pane" "Focus the next or previous pane, or the answer line"
            Special(Code::Up) => Line(-1), Special(Code::Down) => Line(1),
            Letter('k') => Line(-1), Letter('j') => Line(1); "move" "Scroll or select; zoom the plot; tilt a wireframe"
            Special(Code::PageUp) => Page(-1), Special(Code::PageDown) => Page(1); "" "Scroll by a page"
            Special(Code::Home) => End(-1), Special(Code::End) => End(1); "" "Go to the first or last row"
            Letter('f') => FullScreen; "full screen" "The focused pane full screen, with every number whole"
            Special(Code::Esc) => Back; "back" "Leave full screen, and stop the flow"
        },
    },
    Group {
        title: "The plot and the picture",
        mode: Mode::Browsing,
        bindings: bindings! {
            Letter('c') => PlotMode(1), Letter('C') => PlotMode(-1); "curve" "What the plot shows"
            Letter('*') => Zoom(1), Letter('/') => Zoom(-1); "zoom" "Zoom the plot in and out"
            Letter('h') => Pan(-1), Letter('l') => Pan(1); "pan" "Pan the plot or a wide table; turn a wireframe"
            Letter('0') => ResetView; "" "Reset the zoom and the angle"
            Letter(' ') => Play; "play" "Play or pause the lattice flow"
            Letter('a') => Axes(1), Letter('A') => Axes(-1); "axes" "The pair of coordinates drawn, above dimension 3"
        },
    },
    Group {
        title: "Files and the program",
        mode: Mode::Browsing,
        bindings: bindings! {
            Letter('e') => Edit; "edit" "Edit the polytope"
            Letter('o') => Open; "open" "Open a sample or a file"
            Ctrl('s') => Save; "save" "Save"
            Letter('S') => SaveAs; "" "Save under another name"
            Letter('y') => Export; "copy" "Copy the focused pane as text, LaTeX, Sage or JSON"
            Letter('?') => Help; "help" "The keys, and the mathematics of each pane"
            Letter('q') => Quit, Ctrl('c') => Quit; "quit" "Quit"
            Ctrl('z') => Suspend; "" "Suspend"
        },
    },
    Group {
        title: "In the editor",
        mode: Mode::Editing,
        bindings: bindings! {
            Special(Code::Esc) => Back; "done" "Leave the editor"
            Ctrl('z') => Undo; "undo" "Undo"
            Ctrl('y') => Redo; "redo" "Redo"
            Ctrl('a') => SelectAll; "select all" "Select all; Shift with a movement selects a part"
            Ctrl('x') => Cut; "cut" "Cut the selection"
            Ctrl('v') => Paste; "" "Put back what was cut"
            Ctrl('s') => Save; "save" "Save"
            Ctrl('c') => Quit; "" "Quit"
        },
    },
    Group {
        title: "In a dialog",
        mode: Mode::Dialog,
        bindings: bindings! {
            Special(Code::Enter) => Accept; "apply" "Apply what is typed or selected"
            Special(Code::Esc) => Back, Ctrl('c') => Back; "cancel" "Cancel"
            Special(Code::Up) => Line(-1), Special(Code::Down) => Line(1); "move" "Select or scroll"
            Special(Code::PageUp) => Page(-1), Special(Code::PageDown) => Page(1); "" "The same, by a page"
            Special(Code::Tab) => Focus(1); "switch" "Complete a file's name; turn the help's page"
        },
    },
];

impl Key {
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

fn bindings(mode: Mode) -> impl Iterator<Item = &'static Binding> {
    GROUPS.iter().filter(move |group| group.mode == mode).flat_map(|group| group.bindings)
}

pub(super) fn action(mode: Mode, event: KeyEvent) -> Option<Action> {
    let key = Key::of(event)?;
    bindings(mode).flat_map(|binding| binding.keys).find(|(bound, _)| *bound == key).map(|&(_, action)| action)
}

/// The keys and the word by which the key bar names an action. A pair of short keys is named together.
pub(super) fn hint(mode: Mode, action: Action) -> (String, &'static str) {
    let binding = bindings(mode).find(|binding| binding.keys.iter().any(|&(_, bound)| bound == action));
    binding.map_or_else(Default::default, |binding| {
        let labels: Vec<String> = binding.keys.iter().take(2).map(|(key, _)| key.label()).collect();
        let is_pair =
            labels.concat().chars().count() == 2 && !labels[0].eq_ignore_ascii_case(&labels[labels.len() - 1]);
        (if is_pair { labels.concat() } else { labels[0].clone() }, binding.word)
    })
}

/// The key of an action, for a sentence that tells the user what to press.
pub(super) fn name(action: Action) -> String {
    hint(Mode::Browsing, action).0
}

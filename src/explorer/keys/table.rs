//! Every key and command, declared once.

use crossterm::event::KeyCode as Code;

use super::Keystroke::{self, Ctrl, Letter, Special, Unbound};
use super::actions::Action::{self, *};
use super::actions::{InputField, Mode, View};

pub(in crate::explorer) struct KeyCommand {
    /// Its name in the palette, if it is there.
    pub name: &'static str,
    pub key: Keystroke,
    pub action: Action,
}

pub(in crate::explorer) struct KeyBinding {
    pub entries: &'static [KeyCommand],
    pub help: &'static str,
    /// Its word in the key bar, if it is ever there.
    pub word: &'static str,
}

pub(in crate::explorer) struct KeyGroup {
    pub title: &'static str,
    pub mode: Mode,
    pub bindings: &'static [KeyBinding],
}

macro_rules! bindings {
    ($($($name:literal $key:expr => $action:expr),+ ; $word:literal $help:literal)*) => {
        &[$(KeyBinding { entries: &[$(KeyCommand { name: $name, key: $key, action: $action }),+], word: $word, help: $help }),*]
    };
}

pub(in crate::explorer) const GROUPS: &[KeyGroup] = &[
    KeyGroup {
        title: "The question",
        mode: Mode::Browsing,
        bindings: bindings! {
            "previous-vertex" Special(Code::Left) => Vertex(-1),
            "next-vertex" Special(Code::Right) => Vertex(1); "vertex" "Previous and next vertex"
            "vertex" Unbound => Type(InputField::Vertex); "" "Go to the vertex of a number"
            "previous-cone" Letter('[') => Cone(-1),
            "next-cone" Letter(']') => Cone(1); "cone" "Previous and next cone of a vertex that is not simple"
            "previous-part" Letter('{') => Part(-1),
            "next-part" Letter('}') => Part(1); "part" "Previous and next convex part of a region"
            "next-t" Letter('+') => Residue(1), "previous-t" Letter('-') => Residue(-1),
            "" Letter('=') => Residue(1); "t" "t to the next or previous integer"
            "previous-jump" Letter('<') => Breakpoint(-1),
            "next-jump" Letter('>') => Breakpoint(1); "jump" "t to the neighbouring breakpoint"
            "t" Letter('t') => Type(InputField::Dilation); "set t" "Type the dilation t"
            "z" Letter('z') => Type(InputField::Direction); "direction" "Type the direction z"
            "moment" Letter('m') => Type(InputField::Order); "moment" "Type the order m, to sum ⟨p,z⟩ᵐ over the points"
            "weight" Letter('w') => Type(InputField::Weight); "weight" "Type a polynomial to sum over the points"
            "interior" Letter('i') => Interior; "interior" "The closed polytope or its interior"
            "hull" Letter('v') => Hull; "vertices" "Find the vertices where they may be very many, or stop that"
        },
    },
    KeyGroup {
        title: "Varying the polytope",
        mode: Mode::Browsing,
        bindings: bindings! {
            "grab" Letter('g') => Grab; "drag" "Drag the selected vertex or, with constraints, a facet"
            "add-point" Unbound => Type(InputField::Point); "" "Add a point to the text"
            "undo" Letter('u') => Undo; "undo" "Undo the last change of the text"
            "redo" Letter('U') => Redo; "" "Redo the change that was undone"
            "step-down" Letter(',') => Parameter(-1),
            "step-up" Letter('.') => Parameter(1); "step" "Step the current parameter of a family"
            "set" Unbound => Type(InputField::Setting); "" "Give a parameter a value, and make it the current one"
            "fix" Unbound => Type(InputField::Fix); "" "Hold a parameter at its value in the formula, or free it again"
            "range" Unbound => Type(InputField::Range); "" "The values that the Family view runs through"
            "columns" Unbound => Type(InputField::Columns); "" "The columns of the Family view"
            "pin" Letter('p') => Pin; "pin" "Keep this polytope, to compare the next ones with it"
            "unpin" Letter('P') => Unpin; "unpin" "Drop the pinned polytope"
        },
    },
    KeyGroup {
        title: "Views",
        mode: Mode::Browsing,
        bindings: bindings! {
            "explore" Letter('1') => Show(View::Explore); "" "One vertex's workings, and the plot"
            "residues" Letter('2') => Show(View::Residues); "" "Moments, contributions and constituents by residue"
            "picture" Letter('3') => Show(View::Picture); "" "The dilate, and the lattice flow"
            "checks" Letter('4') => Show(View::Checks); "" "The paper's identities, term by term"
            "periods" Letter('5') => Show(View::Periods); "" "Least periods, vertex by vertex"
            "family" Letter('6') => Show(View::Family); "" "A row for each value of a parameter, the cases, and their map"
            "vertices" Letter('7') => Show(View::Vertices); "" "A row for each vertex"
            "formula" Letter('F') => Show(View::Formula); "formula" "The closed formula in t, and in the parameters"
            "series" Unbound => Show(View::Series); "" "The Ehrhart series, and h*"
            "grading" Unbound => Type(InputField::Grading); "" "The series of P's own points, by the value of a linear form"
            "measures" Unbound => Show(View::Measures); "" "The integral over tP, and its generating function"
            "probability" Unbound => Type(InputField::Event); "" "The probability of an event in tP, and its limit"
            "given" Unbound => Type(InputField::Given); "" "Make the probability and the mean conditional"
            "points" Unbound => Show(View::Points); "" "The lattice points of tP in order, however many"
            "rank" Unbound => Type(InputField::Rank); "" "Go to the lattice point of a number"
            "random" Unbound => Type(InputField::Draws); "" "Draw lattice points, each with exactly the same chance"
            "check" Unbound => Type(InputField::Check); "" "Go to an identity by its name"
            "tour" Unbound => Tour; "" "The paper, step by step"
            "next-step" Letter('n') => TourStep(1); "next" "The tour's next step"
            "previous-step" Letter('b') => TourStep(-1); "back" "The tour's previous step"
        },
    },
    KeyGroup {
        title: "Moving about",
        mode: Mode::Browsing,
        bindings: bindings! {
            "" Letter(':') => Palette; "more" "The palette of all commands and samples"
            "next-pane" Special(Code::Tab) => Focus(1),
            "previous-pane" Special(Code::BackTab) => Focus(-1); "pane" "Focus the next or previous pane, or the answer line"
            "up" Special(Code::Up) => Line(-1), "down" Special(Code::Down) => Line(1), "" Letter('k') => Line(-1),
            "" Letter('j') => Line(1); "move" "Select a row or a point of Π; zoom the plot; tilt a wireframe"
            "page-up" Special(Code::PageUp) => Page(-1), "page-down" Special(Code::PageDown) => Page(1); "" "Move by a page"
            "first" Special(Code::Home) => End(-1), "last" Special(Code::End) => End(1); "" "Go to the first or last row"
            "full-screen" Letter('f') => FullScreen; "full screen" "The focused pane full screen, with every number whole"
            "decimals" Letter('d') => Decimals; "decimals" "Fractions or decimals"
            "back" Special(Code::Esc) => Back; "back" "Leave full screen, the flow, a search, the tour or a view with no number"
        },
    },
    KeyGroup {
        title: "The plot and the picture",
        mode: Mode::Browsing,
        bindings: bindings! {
            "curve" Unbound => Type(InputField::Curve); "" "Choose what the plot shows"
            "next-curve" Letter('c') => PlotMode(1), "previous-curve" Letter('C') => PlotMode(-1); "curve" "The next or previous curve"
            "zoom-in" Letter('*') => Zoom(1), "zoom-out" Letter('/') => Zoom(-1); "zoom" "Zoom the plot, or the map of the cases, in and out"
            "pan-left" Letter('h') => Pan(-1), "pan-right" Letter('l') => Pan(1); "pan" "Pan the plot or a wide table; turn a wireframe"
            "reset-view" Letter('0') => ResetView; "" "Reset the zoom and the angle"
            "play" Letter(' ') => Play; "play" "Play or pause the lattice flow"
            "next-axes" Letter('a') => Axes(1),
            "previous-axes" Letter('A') => Axes(-1); "axes" "The pair of coordinates drawn and dragged, above dimension 3"
        },
    },
    KeyGroup {
        title: "Files and the program",
        mode: Mode::Browsing,
        bindings: bindings! {
            "edit-here" Letter('e') => Edit; "edit" "Edit the polytope"
            "edit" Unbound => EditElsewhere; "" "Edit it in $VISUAL or $EDITOR"
            "open" Letter('o') => Open; "open" "Open a sample or a file"
            "reload" Unbound => Reload; "" "Take the file's text from the disk"
            "keep" Unbound => Keep; "" "Put the typed t, z, weight and parameters into the text"
            "expand" Unbound => Expand; "" "Write out the text's loops and families as rows or points, which can be dragged"
            "save" Ctrl('s') => Save; "save" "Save"
            "save-as" Letter('S') => SaveAs; "" "Save under another name"
            "copy" Letter('y') => Export; "copy" "Copy the focused pane as text, LaTeX, Sage or JSON"
            "write" Unbound => Type(InputField::Output); "" "Write the focused pane, whole, as txt, json, csv, tex, sage, svg, py or c"
            "from" Unbound => Type(InputField::Format); "" "Read the text in a named format"
            "method" Unbound => Type(InputField::Method); "" "The route to the totals"
            "limit" Unbound => Type(InputField::Limit); "" "The length of the longest list"
            "help" Letter('?') => Help; "help" "The keys, and the mathematics of each pane"
            "quit" Letter('q') => Quit, "" Ctrl('c') => Quit; "quit" "Quit"
            "suspend" Ctrl('z') => Suspend; "" "Suspend"
        },
    },
    KeyGroup {
        title: "In Periods, Family and Vertices",
        mode: Mode::Listing,
        bindings: bindings! {
            "" Letter('s') => Sort; "sort" "Sort by the next column"
            "sort" Unbound => Type(InputField::Sorting); "" "Sort by a named column"
            "reverse" Letter('r') => Reverse; "reverse" "Reverse the order"
            "find" Letter('/') => Type(InputField::Search); "find" "Keep the rows that hold a text, or meet a test such as index > 1"
            "" Special(Code::Enter) => Accept; "open" "Open the row in Explore"
        },
    },
    KeyGroup {
        title: "While dragging",
        mode: Mode::Dragging,
        bindings: bindings! {
            "" Special(Code::Left) => Nudge(0, -1), "" Special(Code::Right) => Nudge(0, 1),
            "" Special(Code::Down) => Nudge(1, -1), "" Special(Code::Up) => Nudge(1, 1); "move" "Move by 1/q"
            "" Special(Code::PageUp) => Nudge(2, 1), "" Special(Code::PageDown) => Nudge(2, -1); "height" "The same along a third axis"
            "" Letter('+') => Fineness(1), "" Letter('-') => Fineness(-1), "" Letter('=') => Fineness(1); "q" "Raise or lower q"
            "" Special(Code::Tab) => Facet(1), "" Special(Code::BackTab) => Facet(-1); "next facet" "Take hold of another inequality"
            "" Special(Code::Enter) => Accept; "keep" "Keep it there, as one step to undo"
            "" Special(Code::Esc) => Back; "put back" "Put it back"
        },
    },
    KeyGroup {
        title: "In the editor",
        mode: Mode::Editing,
        bindings: bindings! {
            "" Special(Code::Esc) => Back; "done" "Leave the editor"
            "" Ctrl('z') => Undo; "undo" "Undo"
            "" Ctrl('y') => Redo; "redo" "Redo"
            "" Ctrl('a') => SelectAll; "select all" "Select all; Shift with a movement selects a part"
            "" Ctrl('x') => Cut; "cut" "Cut the selection"
            "" Ctrl('v') => Paste; "" "Put back what was cut"
            "" Ctrl('s') => Save; "save" "Save"
            "" Ctrl('c') => Quit; "" "Quit"
        },
    },
    KeyGroup {
        title: "In a dialog",
        mode: Mode::Dialog,
        bindings: bindings! {
            "" Special(Code::Enter) => Accept; "apply" "Apply what is typed or selected"
            "" Special(Code::Esc) => Back, "" Ctrl('c') => Back; "cancel" "Cancel"
            "" Special(Code::Up) => Line(-1), "" Special(Code::Down) => Line(1); "move" "Select or scroll"
            "" Special(Code::PageUp) => Page(-1), "" Special(Code::PageDown) => Page(1); "" "The same, by a page"
            "" Special(Code::Tab) => Focus(1); "complete" "Complete a name; turn the help's page"
        },
    },
];

//! Random keys, clicks, pastes and sizes, some of them before the last one's work is done.
//!
//! No frame may show an old result unlabelled, and the settled screen must be that of an explorer
//! that has just been started on the same text with the same choices.

use crossterm::event::{Event, KeyCode, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use proptest::prelude::*;
use proptest::sample::select;

use super::{Pane, Rig, bound_keys, event, launch, sample, seeded};
use crate::api::{Document, Polytope};
use crate::control::Control;
use crate::explorer::Launch;
use crate::explorer::app::Dialog;
use crate::explorer::keys::{InputField, Keystroke};
use crate::explorer::worker::{Query, Slot};

const SAMPLES: [&str; 10] = [
    "collapse-family",
    "rational-triangle",
    "interval",
    "period-collapse",
    "rational-pyramid",
    "magic-squares-3",
    "knapsack",
    "huge-index",
    "single-point",
    "empty",
];
const REGIONS: [&str; 11] = [
    "0 <= x, y <= 1; 2x <= 1 or 2y < 1; x != y",
    "x, y >= 0; 3x + 2y < 2; x + 2y = 1 (mod 3)",
    "0 <= x, y, z <= 1; distinct(x, y, z)",
    "0 <= x, y <= 1; x + y > 0; x % 2 != 0",
    "|x| + |y| <= 1; x != 0; y != 0",
    "2x = 1 or 1 < x < 2 or x = 3",
    "x, y, z > 0; x + y + z = 1; x = 1 (mod 2)",
    "0 < x < 0",
    "parameters: {n: 3, m: 5}\nconstraints: [0 <= x, 0 <= y, x <= n, y < n, x + 2y <= m]",
    "parameters: {n: 4}\nconstraints: [0 <= i < j <= n, i + j != 3]",
    "[n, m] -> { S[i, j] : 0 <= j <= i < n and j < m and i mod 2 = 0 }",
];
const COMMANDS: [&str; 9] =
    ["points", "random 7", "rank 2", "series", "measures", "grading x1", "fix n", "set n 2", "set m 3/2"];
const SCRAPS: [&str; 9] = [
    "\n  - [5, 1]",
    "7/3",
    "1,i",
    "x^2",
    "0 0\n2 0\n0 3/2\n",
    "x >= 0",
    "vertices: [[0, 0]]",
    "\u{1b}[31m\t漢e\u{301}\r",
    "\nt: -1\n",
];

#[derive(Clone, Debug)]
enum RandomEvent {
    Send(Event),
    /// Opens a prompt and answers it.
    Enter(char, &'static str),
    /// Replaces the text from inside the editor, which keeps the choices.
    Replace(&'static str),
    Run(&'static str),
    Resize(u16, u16),
    Animate,
}

fn step(texts: Vec<&'static str>) -> impl Strategy<Value = RandomEvent> {
    let others =
        "d5,/# ".chars().map(Keystroke::Letter).chain([KeyCode::Backspace, KeyCode::Delete].map(Keystroke::Special));
    let keys: Vec<Keystroke> = bound_keys().chain(others).chain("mkw".chars().map(Keystroke::Ctrl)).collect();
    let left = MouseButton::Left;
    let kinds = vec![
        MouseEventKind::Down(left),
        MouseEventKind::Drag(left),
        MouseEventKind::Up(left),
        MouseEventKind::Down(MouseButton::Right),
        MouseEventKind::ScrollUp,
        MouseEventKind::ScrollDown,
    ];
    let mouse = |(kind, column, row)| {
        RandomEvent::Send(Event::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE }))
    };
    let answers = vec![
        ('t', "0"),
        ('t', "7/3"),
        ('t', "10^30"),
        ('z', "1,1"),
        ('z', "1,i"),
        ('z', "2,3,7"),
        ('m', "2"),
        ('w', "x1^2"),
        ('w', ""),
    ];
    prop_oneof![
        20 => select(keys).prop_map(|key| RandomEvent::Send(event(key))),
        4 => (select(kinds), 0..100u16, 0..30u16).prop_map(mouse),
        1 => select(&SCRAPS[..]).prop_map(|text| RandomEvent::Send(Event::Paste(text.into()))),
        3 => select(answers).prop_map(|(key, text)| RandomEvent::Enter(key, text)),
        2 => select(texts).prop_map(RandomEvent::Replace),
        2 => select(&COMMANDS[..]).prop_map(RandomEvent::Run),
        1 => (1..140u16, 1..50u16).prop_map(|(width, height)| RandomEvent::Resize(width, height)),
        1 => Just(RandomEvent::Animate),
    ]
}

fn take(rig: &mut Rig, step: RandomEvent) {
    let special = |code| event(Keystroke::Special(code));
    let leave = [special(KeyCode::Esc), special(KeyCode::Esc)].into_iter();
    let events: Vec<Event> = match step {
        RandomEvent::Send(event) => vec![event],
        RandomEvent::Enter(key, text) => leave
            .chain([
                event(Keystroke::Letter(key)),
                special(KeyCode::Backspace),
                Event::Paste(text.into()),
                special(KeyCode::Enter),
            ])
            .collect(),
        RandomEvent::Replace(text) => leave
            .chain([
                event(Keystroke::Letter('e')),
                event(Keystroke::Ctrl('a')),
                Event::Paste(text.into()),
                special(KeyCode::Esc),
            ])
            .collect(),
        RandomEvent::Run(line) => {
            let typed = [event(Keystroke::Letter(':')), Event::Paste(line.into()), special(KeyCode::Enter)];
            return leave.chain(typed).for_each(|event| _ = rig.app.handle(event));
        }
        RandomEvent::Resize(width, height) => return rig.terminal.backend_mut().resize(width, height),
        RandomEvent::Animate => {
            rig.app.advance_flow();
            return rig.app.refresh();
        }
    };
    for event in events {
        // A typed path could lead out of the test's folder, and a typed order could take minutes.
        let is_guarded = match &rig.app.dialog {
            Some(Dialog::Prompt(prompt)) => {
                prompt.field == InputField::FileName
                    || (prompt.field == InputField::Order && !prompt.input.text().is_empty())
            }
            Some(Dialog::Picker(_) | Dialog::Palette(_)) => true,
            _ => false,
        };
        let is_text =
            matches!(&event, Event::Paste(_)) || matches!(&event, Event::Key(key) if key.code.as_char().is_some());
        if !(is_guarded && is_text) {
            rig.app.handle(event);
        }
    }
}

fn is_behind<Q: Query>(slot: &Slot<Q>) -> bool {
    slot.is_running() && slot.shown().is_some_and(|shown| !shown.current)
}

fn check_frame(rig: &Rig) {
    let (results, choices, size) = (&rig.app.results, &rig.app.choices, rig.terminal.backend().buffer().area);
    let screen = rig.screen();
    assert!(!screen.contains("internal error"), "{screen}");
    if size.width < 64 || size.height < 12 || rig.app.dialog.is_some() || results.model.is_none() {
        return;
    }
    let is_labelled = |pane| ["updating", "last good", "Computing"].iter().any(|label| rig.pane(pane).contains(label));
    let panes = [
        (Pane::Vertex, is_behind(&results.points)),
        (Pane::Barnes, is_behind(&results.terms)),
        (Pane::Plot, is_behind(&results.chart)),
        (Pane::Moments, is_behind(&results.moments)),
        (Pane::Contributions, is_behind(&results.contributions)),
        (Pane::Constituents, is_behind(&results.constituents)),
        (Pane::Dilate, is_behind(&results.dilate)),
        (Pane::Flow, is_behind(&results.flow)),
        (Pane::Terms, is_behind(&results.checks)),
        (Pane::Periods, is_behind(&results.periods)),
        (Pane::MomentPeriods, is_behind(&results.moment_periods)),
        (Pane::Vertices, is_behind(&results.vertices)),
        (Pane::Series, is_behind(&results.series)),
        (Pane::Measures, is_behind(&results.measures)),
        (Pane::Points, is_behind(&results.point_list)),
        (Pane::Formula, is_behind(&results.formula_text) || is_behind(&results.formula)),
    ];
    for (pane, _) in panes
        .into_iter()
        .filter(|&(pane, is_behind)| (is_behind || !results.is_up_to_date()) && !rig.pane(pane).is_empty())
    {
        assert!(is_labelled(pane), "{pane:?} is not labelled:\n{screen}");
    }
    let of_family = [(Pane::Cases, is_behind(&results.cases)), (Pane::Chambers, is_behind(&results.map))];
    for (pane, is_old) in of_family.into_iter().filter(|&(pane, _)| !rig.pane(pane).is_empty()) {
        assert!(is_labelled(pane) || !(is_old || is_behind(&results.family_formula)), "{pane:?}:\n{screen}");
    }
    // The vertices' shares add up to the constituent, which is found without them.
    if let (Some([.., sum]), Some(value)) = (results.ledger.current().map(Vec::as_slice), results.value.current())
        && let Some(constituent) = value.constituent.as_ref().filter(|_| !results.counts_at_vertices(choices))
    {
        assert_eq!(sum.text, constituent.text, "{screen}");
    }
    // The answer line is compared with a count that shares nothing with the explorer's state.
    let line = rig.pane(Pane::Answer);
    if !is_labelled(Pane::Answer)
        && !line.contains(['…', '≈'])
        && !rig.app.decimals
        && line.contains("(t) = ")
        && choices.order == 0
        && choices.weight.is_none()
    {
        let (document, control) =
            (Document::parse_with(rig.text(), rig.app.path.as_deref(), None, &choices.set).unwrap(), Control::new());
        let count = if choices.interior { Polytope::count_interior } else { Polytope::count };
        let count = count(&Polytope::new(&document, &control).unwrap(), &choices.t(), &control).unwrap();
        assert!(line.ends_with(&format!("({}) = {count}", choices.t())), "{screen}");
    }
}

fn compare_with_a_fresh_start(mut rig: Rig) {
    (rig.app.dialog, rig.app.notice, rig.app.choices.playback) = (None, None, None);
    rig.app.tour = None;
    if rig.app.grab.is_some() {
        rig.press("Enter");
    }
    rig.settle();
    if !rig.app.results.is_up_to_date() {
        return;
    }
    let panes = rig.app.view.panes().iter().filter(|&&pane| pane != Pane::Polytope);
    let seen: Vec<String> = panes.clone().map(|&pane| rig.pane(pane)).collect();
    let (size, path) = (rig.terminal.backend().buffer().area, rig.app.path.clone());
    let mut fresh = Rig::start(
        Launch { path, ..launch(rig.app.editor.text()) },
        tempfile::tempdir().unwrap().into(),
        size.width,
        size.height,
    );
    let (old, new) = (&mut rig.app, &mut fresh.app);
    std::mem::swap(&mut new.choices, &mut old.choices);
    std::mem::swap(&mut new.viewport, &mut old.viewport);
    (new.view, new.focus, new.full_screen, new.notice) = (old.view, old.focus, old.full_screen, None);
    (new.editing, new.decimals, new.results.described) = (old.editing, old.decimals, old.results.described.take());
    new.refresh();
    fresh.settle();
    for (&pane, seen) in panes.zip(seen) {
        assert!(fresh.pane(pane) == seen && !seen.contains("updating"), "{seen}\nis not\n{}", fresh.pane(pane));
    }
}

type Bursts = Vec<Vec<RandomEvent>>;

fn bursts(texts: Vec<&'static str>) -> impl Strategy<Value = Bursts> {
    prop::collection::vec(prop::collection::vec(step(texts), 1..4), 1..30)
}

fn run(text: &str, bursts: Bursts) {
    let mut rig = Rig::new(text, if text.len().is_multiple_of(2) { 100 } else { 120 }, 30);
    for burst in bursts {
        for step in burst {
            take(&mut rig, step);
            rig.draw();
            check_frame(&rig);
        }
        rig.settle();
        check_frame(&rig);
    }
    compare_with_a_fresh_start(rig);
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn no_input_panics_or_shows_a_stale_result_as_current(
        name in select(&SAMPLES[..]),
        bursts in bursts(SAMPLES.map(sample).into()),
    ) {
        run(sample(name), bursts);
    }

    #[test]
    fn nor_does_any_on_regions_and_families(text in select(&REGIONS[..]), bursts in bursts(REGIONS.into())) {
        run(text, bursts);
    }
}

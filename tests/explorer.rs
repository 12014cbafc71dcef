//! The explorer as a user meets it: the real binary, on a terminal.
#![cfg(unix)]

mod pty;

use std::fs;
use std::path::Path;
use std::time::Duration;

use pty::{Explorer, SUMMING, long_count};
use rustix::process::{Pid, Signal, WaitOptions, kill_process, waitpid};
use tempfile::tempdir;
use vt100::{MouseProtocolMode, Screen};

const ESC: &str = "\x1b";
const RIGHT: &str = "\x1b[C";
const UP: &str = "\x1b[A";
const DOWN: &str = "\x1b[B";
const CTRL_S: &str = "\x13";
const CTRL_Z: &str = "\x1a";

fn is_restored(screen: &Screen) -> bool {
    let modes = [screen.alternate_screen(), screen.bracketed_paste(), screen.hide_cursor()];
    modes == [false; 3] && screen.mouse_protocol_mode() == MouseProtocolMode::None
}

fn pid(explorer: &Explorer) -> Pid {
    Pid::from_raw(explorer.child.process_id().unwrap() as i32).unwrap()
}

/// Waits for the end, checks that the terminal is as it was, and says whether the end was a success.
fn ends(mut explorer: Explorer) -> bool {
    explorer.wait_until(is_restored);
    let status = explorer.child.wait().unwrap();
    let flags = format!("{:?}", explorer.terminal.get_termios().unwrap().local_flags);
    assert!(flags.contains("ICANON"), "the terminal is still raw: {flags}");
    status.success()
}

fn leave_editor(explorer: &mut Explorer) {
    // A key right after Esc would be read as Alt with that key.
    explorer.send(ESC);
    explorer.wait_for("? help");
}

fn wait_for_draft(folder: &Path, text: &str) {
    let drafts =
        || fs::read_dir(folder.join("state/barnes/recovery")).into_iter().flatten().flatten().map(|entry| entry.path());
    let holds_it = |path: std::path::PathBuf| {
        path.extension() == Some("json".as_ref()) && fs::read_to_string(path).is_ok_and(|draft| draft.contains(text))
    };
    let is_written = (0..12_000).any(|_| {
        std::thread::sleep(Duration::from_millis(10));
        drafts().any(holds_it)
    });
    assert!(is_written);
}

#[test]
fn it_opens_on_the_triangle_and_restores_the_terminal() {
    let folder = tempdir().unwrap();
    let mut explorer = Explorer::start(folder.path(), &[]);
    explorer.wait_for("L(t) = 5t² + t");
    explorer.send(&format!("{RIGHT}+"));
    explorer.wait_for("(735t² + 42t − 22)/96");
    explorer.send("q");
    assert!(ends(explorer));
    assert!(fs::read_dir(folder.path()).unwrap().next().is_none());
}

#[test]
fn a_file_is_edited_and_saved() {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("p.yaml"), "vertices:\n  - [0, 0]\n  - [1, 0]\n  - [0, 1]\n").unwrap();
    let mut explorer = Explorer::start(folder.path(), &["p.yaml", "-t", "9", "--ascii"]);
    explorer.wait_for("L(9) = 55");
    explorer.send(&format!("e{}  - [1, 1]{CTRL_S}", DOWN.repeat(4)));
    explorer.wait_for("Saved p.yaml");
    explorer.wait_for("L(t) = t^2 + 2t + 1");
    assert!(fs::read_to_string(folder.path().join("p.yaml")).unwrap().ends_with("[0, 1]\n  - [1, 1]"));
    leave_editor(&mut explorer);
    explorer.send("q");
    assert!(ends(explorer));
}

#[test]
fn a_long_paste_and_a_long_burst_of_keys_arrive_whole() {
    let folder = tempdir().unwrap();
    let mut explorer = Explorer::start(folder.path(), &[]);
    explorer.paste(&(0..=3000).map(|x| format!("{x}, {}\n", x % 2)).collect::<String>());
    explorer.wait_for("L(1) = 6000");
    explorer.wait_for("read as plain points");
    explorer.send(&format!("{}+", "ii".repeat(600)));
    explorer.wait_for("L(2) = ");
}

#[test]
fn it_follows_resizes_down_to_one_cell() {
    let folder = tempdir().unwrap();
    let mut explorer = Explorer::start(folder.path(), &[]);
    explorer.resize(160, 48);
    explorer.wait_for("Barnes polynomials");
    while explorer.read(Duration::from_millis(50)) {}
    explorer.resize(12, 2);
    explorer.wait_for("L(1) = 6");
    // The emulator cannot be this small, so only the terminal is.
    explorer.terminal.resize(portable_pty::PtySize { rows: 1, cols: 1, ..Default::default() }).unwrap();
    explorer.send("+");
    explorer.read(Duration::from_millis(50));
    explorer.resize(80, 24);
    explorer.wait_for("L(2) = 22");
    explorer.wait_for("q quit");
}

#[test]
fn edits_are_recovered_after_a_kill_or_a_hang_up() {
    for signal in [Signal::KILL, Signal::HUP] {
        let folder = tempdir().unwrap();
        let mut explorer = Explorer::start(folder.path(), &[]);
        explorer.send("et: 3\r");
        explorer.wait_for("L(3) = 45");
        if signal == Signal::KILL {
            wait_for_draft(folder.path(), "t: 3\\n");
        }
        kill_process(pid(&explorer), signal).unwrap();
        explorer.child.wait().unwrap();

        let mut explorer = Explorer::start(folder.path(), &[]);
        explorer.wait_for("Recover edits");
        explorer.send("r");
        explorer.wait_for("L(3) = 45");
    }
}

#[test]
fn a_signal_ends_it_with_the_terminal_restored() {
    for signal in [Signal::TERM, Signal::INT] {
        let folder = tempdir().unwrap();
        let explorer = Explorer::start(folder.path(), &[]);
        kill_process(pid(&explorer), signal).unwrap();
        assert!(!ends(explorer));
    }
}

#[test]
fn it_suspends_and_comes_back() {
    let folder = tempdir().unwrap();
    let mut explorer = Explorer::start(folder.path(), &[]);
    explorer.send(CTRL_Z);
    explorer.wait_until(is_restored);
    assert!(waitpid(Some(pid(&explorer)), WaitOptions::UNTRACED).unwrap().is_some_and(|(_, status)| status.stopped()));
    kill_process(pid(&explorer), Signal::CONT).unwrap();
    explorer.wait_for("L(1) = 6");
    explorer.send("q");
    assert!(ends(explorer));
}

#[test]
fn each_new_view_opens_and_its_table_is_written() {
    let folder = tempdir().unwrap();
    let mut explorer = Explorer::start(folder.path(), &[]);
    for (keys, text) in [
        ("5", "2 (2)"),
        ("7", "409/48"),
        (":series\r", "N(x) = 1 + 6x + 22x²"),
        (":open collapse-family\r6", "The period collapses in 19 of 20."),
        ("..", "L(1) = 8"),
        (":write all.csv\r", "Wrote all 20 rows"),
        (":tour\rn", "Lemma 1"),
    ] {
        explorer.send(keys);
        explorer.wait_for(text);
    }
    assert!(fs::read_to_string(folder.path().join("all.csv")).unwrap().contains("\n20,20,1,true,21,19/2,3,"));
}

#[test]
fn a_vertex_is_dragged_by_keys_and_by_the_mouse_and_each_drag_is_undone() {
    let folder = tempdir().unwrap();
    let text = "vertices:\n  - [0, 0] # stays\n  - [4, 0]\n  - [0, 4]\n";
    fs::write(folder.path().join("p.yaml"), text).unwrap();
    let mut explorer = Explorer::start(folder.path(), &["p.yaml"]);
    explorer.wait_for("index 1");
    explorer.send(&format!("g{RIGHT}{UP}\r{CTRL_S}"));
    explorer.wait_for("L(1) = 8");
    explorer.wait_for("Saved");
    assert_eq!(fs::read_to_string(folder.path().join("p.yaml")).unwrap(), text.replace("[0, 0]", "[1, 1]"));
    explorer.send("u3");
    explorer.wait_until(|screen| {
        screen.contents().contains("15 lattice points") && !screen.contents().contains("updating")
    });

    let rows: Vec<String> = explorer.emulator.screen().rows(0, 40).collect();
    let place = |(row, line): (usize, &String)| Some((line[..line.find("v₂")?].chars().count() + 1, row + 1));
    let (x, y) = rows.iter().enumerate().find_map(place).unwrap();
    explorer.send(&format!("\x1b[<0;{x};{y}M\x1b[<32;{};{y}M", x - 3));
    explorer.wait_for("Dragging");
    // Neighbouring lattice points are six cells apart at this size.
    explorer.send(&format!("\x1b[<32;{0};{y}M\x1b[<0;{0};{y}m", x - 12));
    explorer.wait_for("L(1) = 9");
    explorer.send("u");
    explorer.wait_for("L(1) = 15");
}

#[test]
fn the_users_own_editor_gets_the_keys_and_its_text_can_be_undone() {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("editor.sh"), "echo Ready; read line; echo \"$line\" >> \"$1\"").unwrap();
    let mut explorer = Explorer::start_with(folder.path(), &[], &[("EDITOR", "/bin/sh editor.sh")]);
    explorer.send(":edit\r");
    explorer.wait_until(|screen| is_restored(screen) && screen.contents().contains("Ready"));
    explorer.send("t: 3\r");
    explorer.wait_for("L(3) = 45");
    explorer.send("u");
    explorer.wait_for("L(1) = 6");
    explorer.send("q");
    assert!(ends(explorer));
}

#[test]
fn it_follows_the_file_on_disk() {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("p.txt"), "0 <= x <= n").unwrap();
    let mut explorer = Explorer::start(folder.path(), &["p.txt", "--set", "n=4"]);
    explorer.wait_for("L(t) = 4t + 1");
    fs::write(folder.path().join("p.txt"), "0 <= x <= 2n").unwrap();
    explorer.wait_for("L(t) = 8t + 1");
}

/// Half of the cube in dimension 24 has millions of vertices, and the denominator 1 by total unimodularity.
#[test]
fn totals_constituents_and_the_series_show_while_the_vertices_are_awaited() {
    let folder = tempdir().unwrap();
    let names: Vec<String> = (1..=24).map(|k| format!("x{k}")).collect();
    fs::write(folder.path().join("p.txt"), format!("0 <= {} <= 1\n{} <= 12\n", names.join(", "), names.join(" + ")))
        .unwrap();
    let mut explorer = Explorer::start(folder.path(), &["p.txt"]);
    explorer.wait_for("L(1) = 9740686");
    // The hull may reach its limit on memory at any moment.
    let lacks_vertices =
        |screen: &Screen| ["Waiting for the", "This needs the"].iter().any(|text| screen.contents().contains(text));
    explorer.wait_until(lacks_vertices);
    explorer.send("2");
    explorer.wait_for("Constituents  period 1");
    explorer.wait_until(lacks_vertices);
    explorer.send(":series\r");
    explorer.wait_for("h* = (1, 9740661, ");
}

#[test]
fn a_long_computation_shows_progress_and_stops_no_key() {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("long.txt"), long_count()).unwrap();
    let mut explorer = Explorer::start(folder.path(), &["long.txt"]);
    explorer.wait_for(SUMMING);
    explorer.send("+");
    explorer.wait_for("t 2");
    explorer.send("q");
    assert!(ends(explorer));
}

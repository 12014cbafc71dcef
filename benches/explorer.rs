//! Times the real binary through a pseudo-terminal of 160×48: `cargo bench --bench explorer`.
//! With `-- drag` after that, only the drag steps are timed.
//!
//! A time runs from writing the keys until the emulator's screen shows their effect. Threads and
//! memory are read from `/proc`, so this needs Linux.

#[path = "../tests/pty/mod.rs"]
mod pty;

use std::fs;
use std::path::{Path, PathBuf};
use std::thread::sleep;
use std::time::{Duration, Instant};

use pty::{Explorer, SUMMING, long_count};

const SELECT_ALL: &str = "\x01";
const SEGMENT: &str = "vertices: [[0], [7]]";
const SEGMENT_ANSWER: &str = "L(t) = 7t + 1";
const HULL: &str = ": hull";
const RIGHT: &str = "\x1b[C";
const LEFT: &str = "\x1b[D";
const ROUNDS: usize = 15;
/// The samples of dimension above 3.
const LARGE: [&str; 3] = ["birkhoff-3", "birkhoff-4", "magic-squares-4"];

fn start(folder: &Path, text: &str) -> Explorer {
    // The edits of the last run would be offered.
    _ = fs::remove_dir_all(folder.join("state"));
    fs::write(folder.join("polytope"), text).unwrap();
    let mut explorer = Explorer::start(folder, &["polytope"]);
    explorer.resize(160, 48);
    explorer.wait_for("barnes");
    explorer
}

/// The screen, once nothing more is drawn.
fn settled(explorer: &mut Explorer) -> String {
    while explorer.read(Duration::from_millis(300)) {}
    text_of(explorer.emulator.screen())
}

/// The emulator tells a written space from an untouched cell, which the eye does not.
fn text_of(screen: &vt100::Screen) -> String {
    screen.rows(0, 160).map(|row| row.trim_end().to_owned() + "\n").collect()
}

fn replace(explorer: &mut Explorer, text: &str) {
    explorer.send(SELECT_ALL);
    explorer.paste(text);
}

fn pause(explorer: &mut Explorer, length: Duration) {
    let start = Instant::now();
    while start.elapsed() < length {
        explorer.read(length.saturating_sub(start.elapsed()));
    }
}

fn process_file(explorer: &Explorer, name: &str) -> PathBuf {
    format!("/proc/{}/{name}", explorer.child.process_id().unwrap()).into()
}

fn thread_files(explorer: &Explorer, name: &str) -> Vec<String> {
    let threads = fs::read_dir(process_file(explorer, "task")).unwrap().flatten();
    threads.filter_map(|thread| fs::read_to_string(thread.path().join(name)).ok()).collect()
}

/// The number after a key such as `VmRSS:` in a status file.
fn field(status: &str, key: &str) -> u64 {
    status.lines().find_map(|line| line.strip_prefix(key)?.split_whitespace().next()?.parse().ok()).unwrap()
}

fn report(what: &str, mut times: Vec<Duration>, aim: u32) {
    times.sort();
    let [median, worst] = [times[times.len() / 2], times[times.len() - 1]].map(|time| time.as_secs_f64() * 1e3);
    println!("| {what} | {median:.1} ms | {worst:.1} ms | {aim} ms |");
}

/// The status line must show `state` both before and after, or the keys were timed during something else.
fn keys(folder: &Path, what: &str, text: &str, state: &str) {
    let mut explorer = start(folder, text);
    explorer.wait_for(state);
    let press = |t: usize| {
        pause(&mut explorer, Duration::from_millis(20));
        let (start, shown) = (Instant::now(), format!("t {t}  closed"));
        explorer.send("+");
        explorer.wait_until(|screen| screen.rows(0, 160).next().is_some_and(|header| header.contains(&shown)));
        start.elapsed()
    };
    report(&format!("key, {what}"), (2..=200).map(press).collect(), 16);
    explorer.wait_for(state);
}

/// Each edit replaces another polytope, so nothing can be reused.
fn edits(folder: &Path, name: &str, text: &str) {
    let mut explorer = start(folder, "0\n1\n");
    explorer.send("e");
    let screens = [SEGMENT, text].map(|text| {
        replace(&mut explorer, text);
        settled(&mut explorer)
    });
    let mut edit = |text: &str, screen: &String| {
        pause(&mut explorer, Duration::from_millis(20));
        let start = Instant::now();
        replace(&mut explorer, text);
        explorer.wait_until(|now| text_of(now) == *screen);
        start.elapsed()
    };
    let round = |_| {
        edit(SEGMENT, &screens[0]);
        edit(text, &screens[1])
    };
    report(&format!("edit to full result, {name}"), (0..ROUNDS).map(round).collect(), 30);
}

/// The arrows move a vertex or a facet out and back. Each step is timed until every pane has followed.
fn dragging(folder: &Path, what: &str, text: &str) {
    let mut explorer = start(folder, text);
    settled(&mut explorer);
    explorer.send("g");
    explorer.wait_for("Dragging");
    let walk = [RIGHT, RIGHT, RIGHT, LEFT, LEFT, LEFT];
    let screens = walk.map(|key| {
        explorer.send(key);
        settled(&mut explorer)
    });
    let step = |(key, screen): (&&str, &String)| {
        pause(&mut explorer, Duration::from_millis(20));
        let start = Instant::now();
        explorer.send(key);
        explorer.wait_until(|now| text_of(now) == *screen);
        start.elapsed()
    };
    report(
        &format!("drag step to full result, {what}"),
        walk.iter().zip(&screens).cycle().take(6 * ROUNDS).map(step).collect(),
        33,
    );
}

/// The time until a thread was last seen running, after an edit that interrupts `phase`.
fn cancelling(folder: &Path, what: &str, text: &str, phase: &str) {
    let mut explorer = start(folder, SEGMENT);
    explorer.send("e");
    let round = |round: u64| {
        replace(&mut explorer, text);
        explorer.wait_for(phase);
        pause(&mut explorer, Duration::from_millis(130 * round));
        let (start, mut last_seen) = (Instant::now(), Duration::ZERO);
        replace(&mut explorer, SEGMENT);
        while start.elapsed() < last_seen + Duration::from_millis(300) {
            if thread_files(&explorer, "stat").iter().any(|stat| stat.contains("(barnes-worker) R")) {
                last_seen = start.elapsed();
            }
            sleep(Duration::from_micros(500));
        }
        explorer.wait_for(SEGMENT_ANSWER);
        last_seen
    };
    report(&format!("superseded job stops, {what}"), (0..9).map(round).collect(), 50);
}

fn memory_and_idling(folder: &Path) {
    let mut explorer = start(folder, SEGMENT);
    explorer.send("e");
    let mut megabytes = Vec::new();
    for edit in 1..=2_000 {
        replace(
            &mut explorer,
            &format!("name: edit {edit}.\nvertices: [[-1/2, -1/4], [7/2, 3/4], [3/2, {}/4]]", 11 + edit % 50),
        );
        explorer.wait_until(|screen| {
            let text = screen.contents();
            text.contains(&format!("barnes  edit {edit}.")) && !text.contains("updating")
        });
        if [100, 1_000, 2_000].contains(&edit) {
            let kilobytes = field(&fs::read_to_string(process_file(&explorer, "status")).unwrap(), "VmRSS:");
            megabytes.push(format!("{:.1}", kilobytes as f64 / 1024.0));
        }
    }
    println!("| memory after 100, 1,000 and 2,000 edits | {} MiB | | flat |", megabytes.join(", "));

    settled(&mut explorer);
    sleep(Duration::from_secs(1));
    let switches =
        |status: &String| field(status, "voluntary_ctxt_switches:") + field(status, "nonvoluntary_ctxt_switches:");
    let wake_ups = || thread_files(&explorer, "status").iter().map(switches).sum::<u64>();
    let before = wake_ups();
    sleep(Duration::from_secs(3));
    println!("| wake-ups of any thread in 3 idle seconds | {} | | 0 |", wake_ups() - before);
}

/// Points on the moment curve in dimension 12, whose hull has hundreds of thousands of facets.
fn cyclic_polytope() -> String {
    let point = |x: i64| format!("  - {:?}\n", (1..=12).map(|k| x.pow(k)).collect::<Vec<_>>());
    format!("vertices:\n{}", (-17..=17).map(point).collect::<String>())
}

fn main() {
    let (folder, samples) =
        (tempfile::tempdir().unwrap(), Path::new(env!("CARGO_MANIFEST_DIR")).join("sample_polytopes"));
    let sample = |name: &str| fs::read_to_string(samples.join(name).with_extension("yaml")).unwrap();
    let files = fs::read_dir(&samples).unwrap().flatten();
    let mut names: Vec<String> = files.filter_map(|file| Some(file.path().file_stem()?.to_str()?.to_owned())).collect();
    names.retain(|name| !LARGE.contains(&name.as_str()));
    names.sort();

    println!("| measure | median | worst | aim |\n|---|---|---|---|");
    dragging(folder.path(), "a vertex of the rational triangle", &sample("rational-triangle"));
    dragging(
        folder.path(),
        "a vertex of a hexagon",
        "vertices: [[0, 0], [3, -1/2], [5, 1], [9/2, 4], [2, 5], [-1, 5/2]]",
    );
    dragging(folder.path(), "a facet of a hexagon", "0 <= x, y <= 4\n2x + 3y <= 15\nx + y >= 3/2\n");
    if std::env::args().any(|argument| argument == "drag") {
        return;
    }
    keys(folder.path(), "rational triangle", &sample("rational-triangle"), "period 4");
    keys(folder.path(), "during a hull", &cyclic_polytope(), HULL);
    keys(folder.path(), "during a count", &long_count(), SUMMING);
    names.iter().for_each(|name| edits(folder.path(), name, &sample(name)));
    cancelling(folder.path(), "hull", &cyclic_polytope(), HULL);
    cancelling(folder.path(), "count", &long_count(), SUMMING);
    memory_and_idling(folder.path());
}

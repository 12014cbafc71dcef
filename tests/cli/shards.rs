//! Merged shards equal the single run, and anything but one whole set of them is refused by name.

use std::fs;

use assert_cmd::Command;

use crate::{EMPTY, OCTAHEDRON, PROGRAM, Run, TRIANGLE, answer, finish, run};

const PYRAMID: &str = "vertices: [[0, 0, 0], [5/2, 0, 0], [0, 3, 0], [2, 2, 0], [1/3, 1, 7/2]]";

/// The thread count differs from shard to shard, as it would between machines.
fn shards(question: &str, text: &str, count: usize) -> Vec<String> {
    (1..=count).map(|i| answer(&format!("{question} --shard {i}/{count} --threads {i}"), text)).collect()
}

/// Merges the files a, b, c, … with these contents.
fn merge(parts: &[&str]) -> Run {
    let (folder, names) = (tempfile::tempdir().unwrap(), ('a'..='z').take(parts.len()).map(|c| format!("{c}.part")));
    names.clone().zip(parts).for_each(|(name, part)| fs::write(folder.path().join(name), part).unwrap());
    finish(Command::new(PROGRAM).current_dir(&folder).arg("merge").args(names))
}

fn assert_merges(question: &str, text: &str, flags: &str) {
    let parts: String = shards(question, text, 3).into_iter().rev().collect();
    assert_eq!(answer(&format!("merge - {flags}"), &parts), answer(&format!("{question} {flags}"), text), "{question}");
}

#[test]
fn merged_shards_equal_the_single_run_on_every_route() {
    for method in ["auto", "dual", "primal", "graded", "sweep", "search"] {
        for question in ["count - -t 3 -t 7/2", "quasi -", "quasi - --residue -1 --interior", "series -"] {
            for text in [PYRAMID, OCTAHEDRON] {
                assert_merges(&format!("{question} --method {method}"), text, "");
            }
        }
    }
}

#[test]
fn weights_products_and_degenerate_polytopes_merge_in_any_format() {
    assert_merges("quasi - --weight a^2*b-1/3", "a, b >= 0, 2a + 3b <= 5", "--format latex");
    assert_merges("count - --moment 3 -z 1/2,-i --interior", TRIANGLE, "--json");
    for question in ["quasi - --assume-period 4 --method sweep", "series - --assume-period 8 --interior"] {
        assert_merges(question, TRIANGLE, "--json");
    }
    assert_merges("count - --weight 0", TRIANGLE, "--format csv");
    for text in ["x, y >= 0, 2x + 3y <= 5, 0 <= 3z <= 2", "x, y >= 0, 2x + 4y = 7", "vertices: [[1/2]]", EMPTY] {
        assert_merges("series - --interior", text, "--format sage");
    }
}

#[test]
fn an_incomplete_or_damaged_set_is_refused() {
    let parts = shards("quasi - --method graded", PYRAMID, 3);
    let [a, b, c] = [0, 1, 2].map(|i| parts[i].as_str());
    merge(&[a, c]).assert_refused(1, "shard 2/3 is missing");
    merge(&[b]).assert_refused(1, "2 shards are missing: 1/3, 3/3");
    merge(&[a, b, c, b]).assert_refused(1, "shard 2/3 is repeated: it is in b.part and in d.part");
    merge(&[a, "", c]).assert_refused(1, "b.part: it is empty");
    merge(&[a, &b[..b.len() - 2], c]).assert_refused(1, "b.part: it is truncated");
    merge(&[a, b, &c.replacen("[\"graded\",\"", "[\"graded\",\"1", 1)]).assert_refused(1, "c.part: it is damaged");
    merge(&[a, b, TRIANGLE]).assert_refused(1, "c.part: it is not a partial result");
    merge(&[&a.replacen(":1,", ":2,", 1), b, c]).assert_refused(1, "a.part: it has format version 2");
}

#[test]
fn a_foreign_shard_is_named_even_if_it_comes_first() {
    let parts = shards("quasi -", PYRAMID, 3);
    for (question, text, words) in [
        ("quasi - --shard 1/3", TRIANGLE, "another polytope"),
        ("quasi - --shard 1/3 --interior", PYRAMID, "another question"),
        ("quasi - --shard 1/4", PYRAMID, "one of 4 shards"),
        ("quasi - --shard 1/3 --method dual", PYRAMID, "the method dual"),
    ] {
        let refused = merge(&[&answer(question, text), &parts[1], &parts[2]]);
        refused.assert_refused(1, "a.part is foreign to the run of b.part");
        refused.assert_refused(1, words);
    }
}

/// Each file holds a whole set of shards that release 0.1.0 or 0.2.0 wrote for the rational triangle. They stand for users'
/// stored results: if this fails after a release, the code has to change, and not the files.
#[test]
fn partial_results_of_version_1_still_merge() {
    for (parts, question) in [
        (include_str!("partials/v1-dual.jsonl"), "quasi - --weight x^2-y/2"),
        (include_str!("partials/v1-primal.jsonl"), "count - -t 7/2 -t 1e30 --moment 2 -z 1,i --interior"),
        (include_str!("partials/v1-graded.jsonl"), "series -"),
        (include_str!("partials/v1-scheme-2-dual.jsonl"), "count - -t 7/2 -t 1e30 --moment 2 -z 1,i"),
        (include_str!("partials/v1-scheme-2-graded.jsonl"), "series -"),
        (include_str!("partials/v1-scheme-2-sweep.jsonl"), "count - -t 0 -t 3 -t 1001 --interior"),
        (include_str!("partials/v1-scheme-2-search.jsonl"), "quasi - --moment 1 -z 1,i"),
    ] {
        let merged = run("merge -", parts);
        assert_eq!(merged.out, answer(question, TRIANGLE), "{}", merged.err);
    }
}

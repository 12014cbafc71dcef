//! Samples, conversion, help, and the summary without a terminal.

use crate::{EMPTY, OCTAHEDRON, TRIANGLE, answer, json, run};

#[test]
fn every_listed_sample_can_be_counted() {
    let samples = json("samples", "");
    let samples = samples["samples"].as_array().unwrap();
    assert!(samples.len() > 10);
    for name in samples.iter().map(|sample| sample["name"].as_str().unwrap()) {
        let lacks_origin = ["empty", "notched-square", "strict-majorities", "loop-nest"].contains(&name);
        let expected = if lacks_origin { "0\n" } else { "1\n" };
        assert_eq!(answer("count - -t 0", &answer(&format!("samples {name}"), "")), expected, "{name}");
    }
}

#[test]
fn conversion_keeps_the_counts() {
    let formats = ["yaml", "points", "constraints", "latte", "latte-vrep", "cdd", "normaliz", "polymake", "polylib"];
    for text in [TRIANGLE, "x, y >= 0, 2x + 3y = 7", "vertices: [[1/2, 1]]"] {
        let counts = answer("count - -t 1 -t 6", text);
        for format in formats.into_iter().filter(|&format| format != "latte-vrep" || text == TRIANGLE) {
            let converted = answer(&format!("convert - --to {format}"), text);
            assert_eq!(answer(&format!("count - -t 1 -t 6 --from {format}"), &converted), counts, "{converted}");
        }
    }
    assert_eq!(answer("count - --from palp", &answer("convert - --to palp", OCTAHEDRON)), "7\n");
    run("convert - --to latte-vrep", EMPTY).assert_refused(1, "empty");
    assert_eq!(answer("count -", &answer("convert - --from latte-vrep --to latte", "0 3")), "0\n");
}

/// The headings of `--help` that have commands under them, each with its commands.
pub(crate) fn groups() -> Vec<(String, Vec<String>)> {
    let help = answer("--help", "");
    let sections = help.split("\n\n").skip_while(|part| !part.starts_with("Usage:")).skip(1);
    let group = |section: &str| {
        let (heading, list) = section.split_once(":\n").unwrap();
        let names =
            list.lines().filter(|line| !line.starts_with("   ")).flat_map(|line| line.split_whitespace().next());
        (heading.into(), names.map(String::from).collect())
    };
    sections.take_while(|part| !part.starts_with("Arguments:")).map(group).collect()
}

#[test]
fn help_has_the_common_commands_first() {
    let groups = groups();
    assert!(groups.len() > 3 && groups[0].0 == "Counting" && groups[0].1[..2] == ["count", "quasi"], "{groups:?}");
    assert_eq!(answer("help", ""), answer("--help", ""));
    let short = answer("-h", "");
    assert!(short.contains("\nWorkings:\n  vertices ") && !short.contains("Commands:") && !short.contains('\x1b'));
    assert_eq!(answer("help count", ""), answer("count --help", ""));
}

#[test]
fn every_command_has_an_example_a_manual_section_and_a_completion() {
    let (manual, completions) = (answer("man", ""), answer("completions fish", ""));
    let commands: Vec<String> =
        groups().into_iter().flat_map(|(_, names)| names).filter(|name| name != "help").collect();
    assert_eq!(commands.len(), manual.matches(".SS ").count());
    for command in commands {
        let help = answer(&format!("{command} --help"), "");
        assert!(help.split_once("Example:").unwrap().1.contains(&format!("barnes {command} ")), "{command}");
        assert!(manual.contains(&format!(".SS \"barnes {command}\"")), "{command}");
        assert!(completions.contains(&format!("-a \"{command}\"")), "{command}");
    }
}

#[test]
fn without_a_terminal_the_explorer_prints_a_summary() {
    for summary in [answer("", ""), answer("-", TRIANGLE)] {
        assert!(summary.contains("volume") && summary.contains("5t² + 2t + 1"), "{summary}");
    }
    assert!(answer("- -t 7/2", TRIANGLE).contains("L(7/2) = 58"));
    let long_period = run("-", "vertices: [[0], [1/1000003]]");
    assert!(
        long_period.status == Some(0) && long_period.out.contains("1000003") && long_period.err.contains("--residue")
    );
}

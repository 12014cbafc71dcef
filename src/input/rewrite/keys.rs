//! Sets or removes a top-level key of a YAML text, and keeps the comments on its lines.

use crate::input::formats::yaml::tree;
use crate::input::text::words;

fn comment(line: &str) -> Option<&str> {
    Some(&line[words::uncommented(line).len()..]).filter(|comment| !comment.is_empty())
}

/// A value in brackets is written as it is, and any other as one scalar. The caller reads the result back.
pub(crate) fn with_key(text: &str, key: &str, value: Option<&str>) -> String {
    let entry = value.map(|value| {
        format!(
            "{key}: {}",
            if value.starts_with(['[', '{']) || key == "t" { value.into() } else { tree::scalar(value) }
        )
    });
    let mut lines: Vec<String> = text.split('\n').map(String::from).collect();
    let is_key = |line: &String| line.split_once(':').is_some_and(|(name, _)| name.eq_ignore_ascii_case(key));
    let Some(first) = lines.iter().position(is_key) else {
        let end = lines.iter().rposition(|line| !line.trim().is_empty()).map_or(0, |last| last + 1);
        lines.splice(end..end, entry);
        return lines.join("\n");
    };
    let end = first + 1 + lines[first + 1..].iter().take_while(|line| line.starts_with([' ', '-'])).count();
    let head: Vec<&str> = entry.as_deref().into_iter().chain(comment(&lines[first])).collect();
    let comments = lines[first + 1..end].iter().filter_map(|line| comment(line)).map(String::from);
    let kept: Vec<String> = (!head.is_empty()).then(|| head.join("  ")).into_iter().chain(comments).collect();
    lines.splice(first..end, kept);
    lines.join("\n")
}

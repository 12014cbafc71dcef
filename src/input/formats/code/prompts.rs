//! Prompts and comments, which become spaces so that all else keeps its place.

use std::borrow::Cow;

use crate::input::text::words;

/// Each prompt, with those of its continued lines. `9` stands for any number.
const PROMPTS: [&[&str]; 7] = [
    &["sage:", "....:"],
    &[">>> ", "... "],
    &["In [9]:", "...:"],
    &["In[9]:="],
    &["julia>"],
    &["i9 : "],
    &["polytope >", "polytope (9)>"],
];

pub(crate) fn has_prompt(text: &str) -> bool {
    !prompts(text).is_empty()
}

/// The text with spaces in place of its prompts and comments.
pub(crate) fn blanked(text: &str) -> Cow<'_, str> {
    let prompts = prompts(text);
    let is_macaulay2 = ["convexHull", "matrix {", "matrix{"].iter().any(|mark| text.contains(mark));
    if prompts.is_empty() && !is_macaulay2 && !text.contains('#') {
        return text.into();
    }
    let mut plain = String::with_capacity(text.len());
    for line in text.split('\n') {
        let rest = prompts.iter().find_map(|prompt| after(line.trim_start(), prompt)).unwrap_or(line);
        let code = if is_macaulay2 { words::uncommented(rest).split("--").next() } else { rest.split('#').next() };
        let code = code.unwrap_or_default();
        plain.extend(std::iter::repeat_n(' ', line.len() - rest.len()));
        plain.push_str(code);
        plain.extend(std::iter::repeat_n(' ', rest.len() - code.len()));
        plain.push('\n');
    }
    plain.pop();
    plain.into()
}

/// Those of the program whose prompt starts the text.
fn prompts(text: &str) -> &'static [&'static str] {
    let first = words::lines(text).next().unwrap_or_default();
    let starts = |prompts: &&[&str]| after(first, prompts[0]).is_some_and(|rest| !rest.is_empty());
    PROMPTS.into_iter().find(starts).unwrap_or_default()
}

fn after<'a>(line: &'a str, prompt: &str) -> Option<&'a str> {
    let Some((start, end)) = prompt.split_once('9') else { return line.strip_prefix(prompt) };
    let number = line.strip_prefix(start)?.strip_prefix(|c: char| c.is_ascii_digit())?;
    number.trim_start_matches(|c: char| c.is_ascii_digit()).strip_prefix(end)
}

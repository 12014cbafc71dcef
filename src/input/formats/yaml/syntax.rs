//! What is checked before the YAML parser runs, and what is said when it fails.

use super::bulk::AbridgedText;
use crate::error::{Advice, Error, Result};
use crate::input::text::source::SourceText;
use crate::input::text::words;
use crate::limits::{self, NESTING};

/// The parser takes some hundred bytes for each value, and each value has a mark before it.
pub(crate) fn check_values(text: &str) -> Result<()> {
    const VALUES: usize = 5_000_000;
    let is_mark = |pair: &&[u8]| matches!(pair, [b',' | b'[' | b'{' | b':' | b'?', _] | [b'-', b' ' | b'\n']);
    if text.len() > VALUES && text.as_bytes().windows(2).filter(is_mark).count() > VALUES {
        let way_round = "rows written one a line as `- [1, 2]` do not count towards it";
        return Err(Error::limit(VALUES, format!("the file is past the limit of {VALUES} YAML values; {way_round}")));
    }
    Ok(())
}

/// The brackets that would close those which a text leaves open. Their depth is limited before the YAML scanner runs,
/// since that is quadratic in it.
pub(crate) fn closers(source: SourceText) -> Result<String> {
    // What looks like a quote may be none, so brackets open within one. They close there only if they opened there.
    let (mut open, mut before_quote, mut quote, mut previous) = (Vec::new(), 0, None, b'\n');
    for (at, byte) in source.text.bytes().enumerate() {
        match (quote, byte) {
            (Some(b'"'), b'"') if previous == b'\\' => {}
            (Some(b'\n'), b'[' | b'{' | b']' | b'}') => {}
            (_, b'[' | b'{') => {
                open.push(if byte == b'[' { ']' } else { '}' });
                source.at(&source.text[at..=at], limits::at_most(open.len(), "a nesting depth of", NESTING))?;
            }
            (_, b']' | b'}') if quote.is_none() || open.len() > before_quote => _ = open.pop(),
            (Some(end), _) => quote = (byte != end && byte != b'\n').then_some(end),
            (None, b'"' | b'\'') if !open.is_empty() && !previous.is_ascii_alphanumeric() => {
                (quote, before_quote) = (Some(byte), open.len());
            }
            (None, b'#') if previous.is_ascii_whitespace() => quote = Some(b'\n'),
            _ => {}
        }
        previous = byte;
    }
    Ok(open.into_iter().rev().collect())
}

/// Whether an error of [`explain`] could come from a bracket that is not closed.
pub(crate) fn is_about_brackets(error: &Error) -> bool {
    error.message().ends_with("closing bracket is missing")
}

/// To YAML, the `|` of `- |x| <= 1` starts a block, and the `!` of `- !(x = 1)` a tag. This is the text with a plain
/// sign in place of each under `constraints`, if there are any. Values are taken from the source, which keeps them.
pub(crate) fn without_indicators(text: &str) -> Option<String> {
    let (mut plain, mut is_within) = (String::with_capacity(text.len()), false);
    for line in text.split_inclusive('\n') {
        let code = words::uncommented(line).trim_end();
        if let Some((key, _)) = code.rsplit_once(':').filter(|_| !code.trim_start().starts_with('-')) {
            is_within = key.to_ascii_lowercase().contains("constraints");
        }
        let mut last = ':';
        for (at, c) in line.char_indices() {
            let rest = || code.get(at + 1..).unwrap_or_default();
            let is_indicator = match c {
                '|' => !rest().bytes().all(|byte| b"+-123456789".contains(&byte)),
                '!' => !rest().starts_with("!str"),
                _ => false,
            };
            plain.push(if is_within && is_indicator && matches!(last, ':' | '-' | '[' | ',') { '$' } else { c });
            last = if c == ' ' { last } else { c };
        }
    }
    (plain != text).then_some(plain)
}

/// The parser's message `text`, about the byte `offset`, in the user's terms.
pub(crate) fn explain(source: SourceText, parsed: &AbridgedText, text: &str, offset: usize) -> Error {
    let cause = text.split(" at line ").next().unwrap_or_default();
    let advice = match cause {
        _ if cause.contains("limit") => {
            let message = format!("nesting is past the limit of {NESTING}, or aliases repeat too much of the file");
            return Error::limit(NESTING, message);
        }
        _ if cause.contains("more than one document") && !parsed.text.contains("---") => {
            return Error::input("a file holds one polytope, but more follows the first value in this one");
        }
        _ if cause.contains("more than one document") => {
            return Error::input("a file holds one polytope, but `---` starts a second").advising([Advice::Survey]);
        }
        _ if cause.contains("expected ',' or") => "a comma or a closing bracket is missing",
        _ if text.contains("block scalar") => "put text that starts with `|` or `>` in quotes",
        _ if cause.contains("node content") => "a value or a closing bracket is missing",
        _ if cause.contains("mapping values") => "check the indentation, and put text that has `: ` in quotes",
        _ if cause.contains("expected ':'") => "a key needs `: ` after it, and a list item `- ` before it",
        _ if cause.contains("expected key") || cause.contains("'-'") => "list items need `- ` and equal indentation",
        _ => cause,
    };
    let error_at = |at: usize| {
        let rest = source.text.get(parsed.original(at)..).filter(|rest| !rest.trim().is_empty());
        let place = rest.and_then(|rest| rest.lines().next()).unwrap_or(source.end());
        source.error(place, format!("this is not valid YAML: {advice}"))
    };
    // The parser notices an open bracket or a missing colon only on a later line; its context has the cause.
    let context = text.split_once("flow sequence at line ").or_else(|| text.split_once("simple key at line "));
    let line = context.and_then(|(_, place)| place.split(' ').next()?.parse::<usize>().ok());
    let parsed = SourceText::new(&parsed.text);
    match line.and_then(|line| parsed.span(parsed.text.lines().nth(line.checked_sub(1)?)?.trim_start())) {
        Some(span) => error_at(span.start),
        None => error_at(offset),
    }
}

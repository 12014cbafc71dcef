//! Pieces of the input as they may be shown in a message.

pub(crate) fn is_unprintable(c: char) -> bool {
    let reorders = matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    c.is_control() || reorders || matches!(c, '\u{fffe}' | '\u{ffff}')
}

/// One line of text that cannot steer a terminal or reorder what is printed beside it.
pub(crate) fn printable(text: &str) -> String {
    let shown = |c: char| match c {
        _ if c.is_whitespace() => ' ',
        _ if is_unprintable(c) => char::REPLACEMENT_CHARACTER,
        _ => c,
    };
    text.chars().map(shown).collect()
}

/// A piece of the input for a message: in backquotes, and cut short if it is long.
pub(crate) fn quoted(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((cut, _)) => format!("`{}…`", printable(&text[..cut])),
        None => format!("`{}`", printable(text)),
    }
}

/// The first of `known` that is closest to `word`, if any is close.
pub(crate) fn nearest<'k>(word: &str, known: impl IntoIterator<Item = &'k str>) -> Option<&'k str> {
    const CLOSE: f64 = 0.8;
    let word: String = word.chars().take(64).flat_map(char::to_lowercase).collect();
    let scored = known.into_iter().filter_map(|name| {
        let lower = name.to_lowercase();
        let score = strsim::jaro_winkler(&word, &lower);
        // The score favours a common start, and would miss `triangle` in `rational-triangle`.
        (score > CLOSE || word.len() > 3 && lower.contains(&word)).then_some((score, name))
    });
    scored.min_by(|a, b| b.0.total_cmp(&a.0)).map(|(_, name)| name)
}

/// "; did you mean `vertices`?" if one of `known` is close to `word`, and otherwise nothing.
pub(crate) fn suggestion<'k>(word: &str, known: impl IntoIterator<Item = &'k str>) -> String {
    nearest(word, known).map_or_else(String::new, |name| format!("; did you mean `{name}`?"))
}

//! Brackets around a row, and the cells within it.

/// The text inside one pair of brackets, if it is wrapped in just one.
pub(crate) fn unbracketed(text: &str) -> &str {
    let text = text.trim();
    let inside = |&(open, close): &(char, char)| {
        text.strip_prefix(open)?.strip_suffix(close).filter(|inside| inside.find(close) >= inside.find(open))
    };
    [('(', ')'), ('[', ']'), ('{', '}')].iter().find_map(inside).map_or(text, str::trim)
}

/// The entries of `(1, 2)`, `1, 2` or `1 2`.
pub(crate) fn of_row(row: &str) -> impl Iterator<Item = &str> {
    let inside = unbracketed(row);
    let has_commas = inside.contains(',');
    let inside = inside.strip_suffix(',').unwrap_or(inside);
    let parts = inside.split(move |c: char| if has_commas { c == ',' } else { c.is_whitespace() });
    parts.map(str::trim).filter(move |cell| has_commas || !cell.is_empty())
}

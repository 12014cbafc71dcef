//! The files of cdd and lrs: options, `begin`, `m d+1 type`, the matrix, `end`, more options.
//!
//! Rows are (b, a) for b + a·x ≥ 0, or (1, p) for a point and (0, r) for a ray.

use super::options::{COMMENT_MARKS, CddOptions, OptionPlace};
use crate::error::Result;
use crate::exact::{Matrix, vector};
use crate::input::text::fraction::Scalar;
use crate::input::text::literal::is_digits;
use crate::input::text::message::quoted;
use crate::input::text::rows;
use crate::input::text::source::SourceText;
use crate::input::text::words::{Words, is_any};
use crate::input::{Format, ParsedText};

const NUMBER_TYPES: [&str; 3] = ["integer", "rational", "real"];

pub(crate) fn is_marked(source: SourceText) -> bool {
    let has_type =
        |(_, _, rest): (&str, &str, &str)| rest.split_whitespace().take(3).any(|word| is_any(word, &NUMBER_TYPES));
    let names_kind = |(before, _, _): (&str, &str, &str)| before.contains("-representation");
    let found = beginning(source);
    found.is_some_and(has_type) || found.is_some_and(names_kind)
}

/// A quick look for `begin` with a header under it, which takes no heed of comments.
pub(crate) fn may_begin(text: &str) -> bool {
    let is_begin =
        |g: usize| text.get(g.saturating_sub(2)..g + 3).is_some_and(|word| word.eq_ignore_ascii_case("begin"));
    ['g', 'G'].into_iter().any(|g| text.match_indices(g).any(|(at, _)| is_begin(at) && is_header(&text[at + 3..])))
}

fn is_header(after: &str) -> bool {
    after.trim_start().starts_with(|c: char| c.is_ascii_digit() || c == '*')
}

/// The text before the `begin` that has a header under it, that word, and the text after it.
fn beginning(source: SourceText<'_>) -> Option<(&str, &str, &str)> {
    may_begin(source.text).then_some(())?;
    let mut starts = Words::new(source, source.text, COMMENT_MARKS).filter_map(|word| {
        let span = source.span(word).filter(|_| word.eq_ignore_ascii_case("begin"))?;
        let after = &source.text[span.end..];
        is_header(after).then(|| (&source.text[..span.start], word, after))
    });
    let first = starts.next()?;
    // Another letter case counts only where the programs would find no matrix at all.
    Some(if first.1 == "begin" { first } else { starts.find(|start| start.1 == "begin").unwrap_or(first) })
}

pub(crate) fn read(source: SourceText) -> Result<ParsedText> {
    let missing = "a cdd or lrs file needs `begin`, followed by a line such as `4 3 rational`";
    let (before, begin, after) = beginning(source).ok_or_else(|| source.error(source.end(), missing))?;
    let (height, width, body) = header(source, after)?;
    let mut words = Words::new(source, body, COMMENT_MARKS);
    let end = words.find(|word| word.eq_ignore_ascii_case("end")).and_then(|word| source.span(word));

    let mut options = CddOptions::new(source, begin != "begin");
    options.read(before, OptionPlace::Before)?;
    options.read(end.as_ref().map_or("", |end| &source.text[end.end..]), OptionPlace::After)?;

    let mut matrix = source.at(after.trim_start().lines().next().unwrap_or(after), rows::matrix(width - 1))?;
    let mut words = Words::new(source, body, COMMENT_MARKS);
    // lrs writes stars for the number of rows, which it does not know when it starts.
    let height = height
        .unwrap_or_else(|| words.clone().entries().take_while(|word| !is_any(word, &["end"])).count().div_ceil(width));
    let push: fn(&mut Matrix, &[Scalar]) -> Result<()> =
        if options.are_points { rows::push_generator } else { rows::push };
    words.matrix(height, width, |row| push(&mut matrix, row))?;
    let word = words.word("`end`")?;
    if !word.eq_ignore_ascii_case("end") {
        return Err(
            source.error(word, format!("expected `end` after {height} rows of {width}, but found {}", quoted(word)))
        );
    }
    // Rays with no point start at the origin, and here they were all zero.
    if height > 0 && matrix.height() == 0 {
        matrix.push(&vector::unit(width, 0));
    }
    let document = ParsedText::new(options.apply(matrix)?, Format::Cdd);
    let name = options.name.map(|name| name.trim_matches('"').replace('_', " "));
    Ok(ParsedText { name, notes: options.notes, ..document })
}

/// The number of rows if it is given, the number of columns, and the text after the header.
fn header<'a>(source: SourceText<'a>, text: &'a str) -> Result<(Option<usize>, usize, &'a str)> {
    let mut words = Words::new(source, text, &[]);
    let is_stars = |word: &str| word.len() > 1 && word.bytes().all(|byte| byte == b'*');
    let is_header = |words: &Words| words.peek().is_some_and(is_stars) && words.clone().nth(1).is_some_and(is_digits);
    while words.peek().is_some_and(|word| word.starts_with('*')) && !is_header(&words) {
        words.next();
        words.rest_of_line();
    }
    let height = words.word("the number of rows")?;
    let height = (!is_stars(height)).then(|| source.count(height, "the number of rows")).transpose()?;
    let (width, word) = words.size("the number of columns")?;
    if width < 2 {
        return Err(source.error(word, "the matrix needs at least 2 columns"));
    }
    let kind = words.word("the number type")?;
    if !is_any(kind, &NUMBER_TYPES) {
        return Err(source.error(kind, format!("expected `integer`, `rational` or `real`, but found {}", quoted(kind))));
    }
    Ok((height, width, words.rest()))
}

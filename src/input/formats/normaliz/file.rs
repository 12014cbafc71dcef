//! Normaliz's input files: `amb_space d`, then items, each a type and its data. In the old syntax
//! an item is its sizes, its entries, and only then its type.

use super::cursor::WordCursor;
use super::items::NormalizInput;
use super::types::{self, InputType};
use super::{layouts, slice};
use crate::error::Result;
use crate::input::ParsedText;
use crate::input::text::literal::{is_digits, looks_numeric};
use crate::input::text::message::quoted;
use crate::input::text::source::SourceText;

pub(crate) fn is_marked(source: SourceText) -> bool {
    WordCursor::new(source).next().is_some_and(|word| word.eq_ignore_ascii_case("amb_space"))
}

/// Whether the first matrix is followed by a type. A numeric code counts only in a file named `.in`.
pub(crate) fn is_old(source: SourceText, is_named_so: bool) -> bool {
    let mut cursor = WordCursor::new(source);
    let is_type = |word: &str| types::is_known(word) && word != "nonnegative" || is_named_so && is_digits(word);
    let mut sizes = cursor.clone().map(|word| word.parse().unwrap_or(usize::MAX));
    let could_fit =
        sizes.next().zip(sizes.next()).is_some_and(|(height, width)| height.saturating_mul(width) < source.text.len());
    // A wrong size must not hide the type, or the file would be blamed for not being LattE's.
    could_fit
        && old_block(&mut cursor)
            .is_ok_and(|(_, _, word)| is_type(word) && (!is_digits(word) || cursor.peek().is_none()))
        || !is_digits(source.end()) && is_type(source.end())
}

pub(crate) fn read(source: SourceText) -> Result<ParsedText> {
    let mut cursor = WordCursor::new(source);
    let mut input = NormalizInput::new(source);
    let is_old = cursor.peek().is_some_and(is_digits);
    if !is_old {
        cursor.expect("amb_space")?;
        if !cursor.accept("auto") {
            let word = cursor.word("the dimension")?;
            source.at(word, input.set_dimension(source.count(word, "the dimension")?))?;
        }
    }
    while let Some(word) = cursor.peek() {
        if is_old && is_digits(word) {
            old_item(&mut cursor, &mut input)?;
        } else if looks_numeric(word) {
            return Err(source.error(word, "there are more numbers here than the item before them takes"));
        } else {
            cursor.next();
            source.at(word, input.item(word, &mut cursor))?;
        }
    }
    let mut document = source.at(source.end(), slice::document(input))?;
    let about_octal = |text| format!("as in Normaliz, an integer that starts with 0 is octal, as in {}", quoted(text));
    document.notes.extend(cursor.octal.map(about_octal));
    Ok(document)
}

/// Passes over an old item, and returns its sizes and its type.
fn old_block<'a>(cursor: &mut WordCursor<'a>) -> Result<(usize, usize, &'a str)> {
    let (height, width) = (cursor.size("the number of rows")?, cursor.size("the number of columns")?);
    for found in 0..height.saturating_mul(width) {
        let word = cursor.entry("the end of a matrix")?;
        if types::is_known(word) {
            let message =
                format!("{} comes after {found} numbers, but {height} rows of {width} were promised", quoted(word));
            return Err(cursor.source.error(word, message));
        }
    }
    Ok((height, width, cursor.word("the type of the matrix")?))
}

fn old_item<'a>(cursor: &mut WordCursor<'a>, input: &mut NormalizInput<'a>) -> Result<()> {
    let (source, mut entries) = (cursor.source, cursor.clone());
    let (height, width, word) = old_block(cursor)?;
    let kind: InputType = source.at(word, types::find(types::of_code(word).unwrap_or(word)))?;
    source.at(word, input.fit(kind, width))?;
    entries.nth(1);
    source.at(word, layouts::plain(&mut entries, height, width, &mut |row| input.add(kind, row)))?;
    cursor.octal = entries.octal;
    Ok(())
}

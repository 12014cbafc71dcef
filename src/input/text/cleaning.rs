//! The plain forms of odd spaces, line ends, digits and punctuation.

use std::borrow::Cow;
use std::ops::Range;

use super::message::is_unprintable;

/// The text that readers see.
pub(super) fn cleaned(text: &str) -> Cow<'_, str> {
    let (mut clean, mut copied) = (String::new(), 0);
    for (span, plain) in changes(text) {
        clean.push_str(&text[copied..span.start]);
        clean.extend(plain);
        copied = span.end;
    }
    if copied == 0 { text.into() } else { (clean + &text[copied..]).into() }
}

/// The offset in `text` of what lies at `clean_offset` once it is cleaned.
pub(super) fn original(text: &str, clean_offset: usize) -> usize {
    let (mut passed, mut left) = (0, clean_offset);
    for (span, plain) in changes(text) {
        let Some(within) = left.checked_sub(span.start - passed) else { break };
        let Some(beyond) = within.checked_sub(plain.map_or(0, char::len_utf8)) else { return span.start };
        (passed, left) = (span.end, beyond);
    }
    (0..=text.len().min(passed + left)).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)
}

/// The parts of `text` that readers do not see as they are, each with what stands in its place.
fn changes(text: &str) -> impl Iterator<Item = (Range<usize>, Option<char>)> {
    let may_change = |byte: &u8| !matches!(byte, b' '..=b'~' | b'\n' | b'\t') || matches!(byte, b'`' | b'/' | b'\\');
    let (mut next, mut line_end, mut is_prose) = (0, 0, false);
    std::iter::from_fn(move || {
        loop {
            let offset = next + text.as_bytes()[next..].iter().position(may_change)?;
            let (before, rest) = text.split_at(offset);
            let c = rest.chars().next()?;
            next = offset + c.len_utf8();
            let opens_line = |mark| rest.starts_with(mark) && (offset == 0 || before.ends_with('\n'));
            let mut is_in_prose = || {
                if offset >= line_end {
                    let start = before.rfind(['\n', '\r']).map_or(0, |end| end + 1);
                    line_end = rest.find(['\n', '\r']).map_or(text.len(), |length| offset + length);
                    is_prose = text[start..line_end].contains(|c: char| !c.is_ascii() && c.is_alphabetic());
                }
                is_prose
            };
            let plain = match c {
                // Markdown's fences, and comments in JSON, become comments.
                '`' | '/' if opens_line("```") || opens_line("//") => Some('#'),
                '\\' => surrogate_pair(rest).inspect(|_| next = offset + SURROGATE_PAIR).or(Some(c)),
                '\r' if rest.starts_with("\r\n") => None,
                '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => Some('\n'),
                // Byte-order marks, zero-width and direction marks, and the end-of-file mark of DOS.
                '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' | '\u{1a}' => None,
                _ if c.is_whitespace() => Some(' '),
                _ if is_unprintable(c) => Some(char::REPLACEMENT_CHARACTER),
                _ if c.is_ascii() => Some(c),
                _ => digit(c).or_else(|| punctuation(c).filter(|_| !is_in_prose())).or(Some(c)),
            };
            if plain != Some(c) {
                return Some((offset..next, plain));
            }
        }
    })
}

const SURROGATE_PAIR: usize = r"\ud83d\ude00".len();

/// JSON escapes a character past U+FFFF in two halves, which YAML does not take.
fn surrogate_pair(text: &str) -> Option<char> {
    let (high, low) = text.get(..SURROGATE_PAIR)?.strip_prefix("\\u")?.split_once("\\u")?;
    let halves = [u16::from_str_radix(high, 16).ok()?, u16::from_str_radix(low, 16).ok()?];
    char::decode_utf16(halves).next()?.ok().filter(|c| c.len_utf16() == 2)
}

/// The zeros of the decimal digits in living scripts, in full width, and in mathematical type.
const ZEROS: [u32; 26] = [
    0x660, 0x6f0, 0x7c0, 0x966, 0x9e6, 0xa66, 0xae6, 0xb66, 0xbe6, 0xc66, 0xce6, 0xd66, 0xde6, 0xe50, 0xed0, 0xf20,
    0x1040, 0x1090, 0x17e0, 0x1810, 0xff10, 0x1d7ce, 0x1d7d8, 0x1d7e2, 0x1d7ec, 0x1d7f6,
];

fn digit(c: char) -> Option<char> {
    ZEROS.iter().find_map(|&zero| char::from_digit(u32::from(c).checked_sub(zero)?, 10))
}

/// The marks that go with those digits. On a line with words of their script they are left alone,
/// since a comma in a remark separates no cells.
fn punctuation(c: char) -> Option<char> {
    const FULL_WIDTH: u32 = '！' as u32 - '!' as u32;
    match c {
        '（'..='／' | '；'..='＞' | '［' | '］' | '＾' | '｛'..='｝' => {
            char::from_u32(u32::from(c) - FULL_WIDTH)
        }
        '\u{60c}' | '、' => Some(','),
        '\u{61b}' => Some(';'),
        '\u{66b}' => Some('.'),
        _ => None,
    }
}

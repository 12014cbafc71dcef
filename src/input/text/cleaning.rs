//! The plain forms of odd spaces, line ends, digits and punctuation.

use super::message::is_unprintable;

/// The characters that readers see, each with its offset in `text`.
pub(super) fn cleaned(text: &str) -> impl Iterator<Item = (usize, char)> {
    let (mut resume, mut is_prose) = (0, false);
    text.char_indices().filter_map(move |(offset, c)| {
        if offset == 0 || matches!(text.as_bytes()[offset - 1], b'\n' | b'\r') {
            let mut line = text[offset..].chars().take_while(|c| !matches!(c, '\n' | '\r'));
            is_prose = line.any(|c| !c.is_ascii() && c.is_alphabetic());
        }
        let opens_line = |mark| text[offset..].starts_with(mark) && (offset == 0 || text[..offset].ends_with('\n'));
        let plain = match c {
            _ if offset < resume => return None,
            // Markdown's fences, and comments in JSON, become comments.
            '`' | '/' if opens_line("```") || opens_line("//") => '#',
            '\\' => surrogate_pair(&text[offset..]).inspect(|_| resume = offset + SURROGATE_PAIR).unwrap_or(c),
            '\n' | '\t' => c,
            '\r' if text[offset + 1..].starts_with('\n') => return None,
            '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => '\n',
            // Byte-order marks, zero-width and direction marks, and the end-of-file mark of DOS.
            '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' | '\u{1a}' => return None,
            _ if c.is_whitespace() => ' ',
            _ if is_unprintable(c) => char::REPLACEMENT_CHARACTER,
            _ if c.is_ascii() => c,
            _ => digit(c).or_else(|| punctuation(c).filter(|_| !is_prose)).unwrap_or(c),
        };
        Some((offset, plain))
    })
}

const SURROGATE_PAIR: usize = r"\ud83d\ude00".len();

/// JSON escapes a character past U+FFFF in two halves, which YAML does not take.
fn surrogate_pair(text: &str) -> Option<char> {
    let (high, low) = text.get(..SURROGATE_PAIR)?.strip_prefix("\\u")?.split_once("\\u")?;
    let halves = [u16::from_str_radix(high, 16).ok()?, u16::from_str_radix(low, 16).ok()?];
    char::decode_utf16(halves).next()?.ok().filter(|c| c.len_utf16() == 2)
}

/// The offset in `text` of what lies at `clean_offset` once it is cleaned.
pub(super) fn original(text: &str, clean_offset: usize) -> usize {
    let mut seen = 0;
    let reached = cleaned(text).find(|(_, c)| {
        seen += c.len_utf8();
        seen > clean_offset
    });
    reached.map_or(text.len(), |(offset, _)| offset)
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

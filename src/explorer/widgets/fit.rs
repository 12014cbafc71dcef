//! Fitting text to a space. Whatever is left out leaves an ellipsis, so a cut number never looks whole.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::theme::Theme;

/// The lengths to which runs of digits are shortened, in turn, until the text fits.
const DIGIT_CAPS: [usize; 8] = [40, 28, 20, 15, 11, 9, 7, 5];

fn ellipsis(theme: Theme) -> &'static str {
    if theme.ascii { ".." } else { "…" }
}

pub(in crate::explorer) fn width(theme: Theme, text: &str) -> usize {
    theme.text(text).width()
}

/// One line of at most `width` cells.
pub(in crate::explorer) fn line(theme: Theme, text: &str, width: usize) -> String {
    lines(theme, text, width, 1).concat()
}

/// At most `height` lines. Long numbers lose their middle first, and then the text loses its end.
pub(in crate::explorer) fn lines(theme: Theme, text: &str, width: usize, height: usize) -> Vec<String> {
    let text = theme.text(text);
    if text.width() <= width || height == 0 {
        return std::iter::repeat_n(text.into_owned(), height.min(1)).collect();
    }
    // A lone number may fill the line exactly.
    let mut caps = Vec::from(DIGIT_CAPS);
    caps.extend([usize::MAX, width.max(5)]);
    caps.sort_unstable_by(|a, b| b.cmp(a));
    let mut short = String::new();
    for cap in caps {
        short = shortened(&text, cap, ellipsis(theme));
        if short.width() <= (width + 1).saturating_mul(height) && short.split(' ').all(|word| word.width() <= width) {
            let wrapped = wrap(&short, width);
            if wrapped.len() <= height {
                return wrapped;
            }
        }
    }
    let mut wrapped = wrap(head(&short, (width + 1).saturating_mul(height + 1)), width);
    if wrapped.len() > height || short.split(' ').any(|word| word.width() > width) {
        // A word that is broken over lines could be read as two numbers, so the text ends there.
        let broken = wrapped.iter().position(|line| line.width() >= width && !line.contains(' '));
        wrapped.truncate(broken.map_or(height, |line| height.min(line + 1)));
        if let Some(last) = wrapped.last_mut() {
            *last = with_ellipsis(last, width, ellipsis(theme));
        }
    }
    wrapped
}

/// A name, cut in the middle of a word if need be.
pub(in crate::explorer) fn name(theme: Theme, name: &str, width: usize) -> String {
    let (name, mark) = (theme.text(name), ellipsis(theme));
    if name.width() <= width {
        return name.into_owned();
    }
    head(&format!("{}{mark}", head(&name, width.saturating_sub(mark.width()))), width).into()
}

/// Every character, in as many lines as that takes.
pub(in crate::explorer) fn whole(theme: Theme, text: &str, width: usize) -> Vec<String> {
    wrap(&theme.text(text), width)
}

/// The text with no number longer than `digits`, for a title or a sentence.
pub(in crate::explorer) fn brief(theme: Theme, text: &str, digits: usize) -> String {
    shortened(&theme.text(text), digits, ellipsis(theme))
}

fn with_ellipsis(text: &str, width: usize, ellipsis: &str) -> String {
    let spaced = format!("{text} {ellipsis}");
    if spaced.width() <= width {
        return spaced;
    }
    let kept = head(text, width.saturating_sub(ellipsis.width()));
    let kept = kept.rfind(' ').filter(|&space| 2 * space >= kept.len()).map_or(kept, |space| &kept[..=space]);
    head(&format!("{kept}{ellipsis}"), width).into()
}

fn shortened(text: &str, cap: usize, ellipsis: &str) -> String {
    let (mut short, mut rest) = (String::new(), text);
    while let Some(start) = rest.find(|c: char| c.is_ascii_digit()) {
        let length = rest[start..].bytes().take_while(u8::is_ascii_digit).count();
        let (before, digits) = (&rest[..start], &rest[start..start + length]);
        short += before;
        if length > cap {
            let kept = cap.saturating_sub(ellipsis.width());
            short.extend([&digits[..kept.div_ceil(2)], ellipsis, &digits[length - kept / 2..]]);
        } else {
            short += digits;
        }
        rest = &rest[start + length..];
    }
    short + rest
}

/// The longest start of the text that is at most `width` cells wide.
fn head(text: &str, width: usize) -> &str {
    let mut used = 0;
    let end = text.char_indices().find(|&(_, c)| {
        used += c.width().unwrap_or(0);
        used > width
    });
    &text[..end.map_or(text.len(), |(end, _)| end)]
}

/// Breaks at spaces, and inside a word only if it is longer than a line. A sign stays with its term.
fn wrap(text: &str, width: usize) -> Vec<String> {
    let (mut lines, mut rest) = (Vec::new(), text);
    loop {
        let fitting = head(rest, width);
        if fitting.len() == rest.len() {
            lines.push(rest.to_owned());
            return lines;
        }
        let space = if rest[fitting.len()..].starts_with(' ') { Some(fitting.len()) } else { fitting.rfind(' ') };
        let is_sign = |end: &usize| ["+", "-", "−"].contains(&&rest[..*end]);
        let end = space
            .filter(|end| *end > 0 && !is_sign(end))
            .map(|end| [" +", " -", " −"].iter().find_map(|sign| rest[..end].strip_suffix(sign)).map_or(end, str::len));
        let end = end.unwrap_or(fitting.len()).max(rest.chars().next().map_or(0, char::len_utf8));
        lines.push(rest[..end].to_owned());
        rest = rest[end..].trim_start_matches(' ');
        if rest.is_empty() {
            return lines;
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    const UNICODE: Theme = Theme { ascii: false, colour: true };

    #[test]
    fn a_long_number_loses_its_middle_and_a_long_sum_its_end() {
        assert_eq!(line(UNICODE, "12345678901234567890", 9), "1234…7890");
        assert_eq!(line(UNICODE, "t³ + 2t² + 3t + 4", 12), "t³ + 2t² …");
        assert_eq!(lines(UNICODE, "t³ + 2t² + 3t + 4", 12, 2), ["t³ + 2t²", "+ 3t + 4"]);
        assert_eq!(line(Theme { ascii: true, ..UNICODE }, "μ₁ − t¹²", 20), "mu_1 - t^12");
    }

    proptest! {
        #![proptest_config(crate::explorer::tests::seeded(500))]

        #[test]
        fn text_fits_and_is_whole_or_marked(text in "[0-9]{1,30}( [+−] [0-9]{1,50}(/[0-9]{1,9})?t²){0,4}", width in 1..40usize, height in 1..4usize) {
            let bare = |text: &str| text.replace(' ', "");
            let fitted = lines(UNICODE, &text, width, height);
            prop_assert!(fitted.len() <= height && fitted.iter().all(|line| line.width() <= width), "{fitted:?}");
            prop_assert!(fitted.concat().contains('…') || bare(&fitted.concat()) == bare(&text), "{fitted:?}");
            prop_assert_eq!(bare(&whole(UNICODE, &text, width).concat()), bare(&text));
        }
    }
}

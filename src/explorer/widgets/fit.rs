//! Fitting text to a space. A long number becomes an approximation marked ≈, and what is left out leaves an ellipsis.
//! No number is ever cut.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::numbers::{Rounding, rounded};
use super::theme::Theme;

/// The longest number that stays exact, and the digits of the others: tried in turn, until the text fits.
const ROUNDINGS: [(usize, usize); 5] = [(40, 12), (28, 8), (20, 5), (14, 4), (9, 3)];
/// A number is not rounded to save fewer cells than this.
pub(super) const LEAST_SAVING: usize = 3;

fn rule((longest, digits): (usize, usize)) -> Rounding {
    Rounding { digits, longest, saving: LEAST_SAVING, fractions: false }
}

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

/// At most `height` lines. Long numbers are rounded first, and then the text loses its end.
pub(in crate::explorer) fn lines(theme: Theme, text: &str, width: usize, height: usize) -> Vec<String> {
    let text = theme.numbers(text);
    let exact = theme.spelled(&text);
    if exact.width() <= width || height == 0 {
        return std::iter::repeat_n(exact.into_owned(), height.min(1)).collect();
    }
    let short = |rule| theme.spelled(&rounded(&text, rule)).into_owned();
    // For a lone number, any saving is better than no number.
    let lone = [3, 2, 1].map(|digits| Rounding { saving: 1, ..rule((width, digits)) });
    let rules = ROUNDINGS.map(rule).into_iter().chain(lone.into_iter().filter(|_| !text.contains(' ')));
    let whole = wrapped_in(&exact, width, height)
        .or_else(|| rules.map(short).find_map(|text| wrapped_in(&text, width, height)));
    // If the end must go anyway, it takes nothing to keep the first terms exact.
    let rules = [ROUNDINGS[2], ROUNDINGS[4], (9, 2), (9, 1)].map(rule);
    let start = || rules.into_iter().find_map(|rule| cut(&short(rule), width, height, ellipsis(theme)));
    whole.or_else(start).unwrap_or_else(|| {
        let has_number = exact.split(' ').next().is_some_and(|word| word.contains(|c: char| c.is_ascii_digit()));
        vec![if has_number { head(ellipsis(theme), width).into() } else { name(theme, &exact, width) }]
    })
}

/// `None` if it is too long, or a word would be broken: the halves of a number could be read as two.
fn wrapped_in(text: &str, width: usize, height: usize) -> Option<Vec<String>> {
    let may_fit =
        text.width() <= (width + 1).saturating_mul(height) && text.split(' ').all(|word| word.width() <= width);
    may_fit.then(|| wrap(text, width)).filter(|lines| lines.len() <= height)
}

/// As many words as fit, and then the closing bracket and the denominator that they stand over.
fn cut(text: &str, width: usize, height: usize, ellipsis: &str) -> Option<Vec<String>> {
    let closing = text.rfind(')').map(|at| &text[at..]).filter(|closing| !closing.contains(' ')).unwrap_or(")");
    let start = head(text, (width + 1).saturating_mul(height));
    let with_end = |kept: &str| {
        let is_open = kept.matches('(').count() > kept.matches(')').count();
        wrapped_in(&format!("{kept} {ellipsis}{}", if is_open { closing } else { "" }), width, height)
    };
    start.rmatch_indices(' ').map(|(end, _)| start[..end].trim_end()).filter(|kept| !kept.is_empty()).find_map(with_end)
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

/// The text with every number of more than `longest` characters rounded, for a title or a sentence.
pub(in crate::explorer) fn brief(theme: Theme, text: &str, longest: usize) -> String {
    theme.spelled(&rounded(&theme.numbers(text), rule((longest, 4)))).into_owned()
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
        let space = space.map(|end| outside_floors(rest, end));
        let is_sign = |end: &usize| ["+", "-", "−", "="].contains(&&rest[..*end]);
        let end = space.filter(|end| *end > 0 && !is_sign(end)).map(|end| {
            [" +", " -", " −", " ="].iter().find_map(|sign| rest[..end].strip_suffix(sign)).map_or(end, str::len)
        });
        let end = end.unwrap_or(fitting.len()).max(rest.chars().next().map_or(0, char::len_utf8));
        lines.push(rest[..end].to_owned());
        rest = rest[end..].trim_start_matches(' ');
        if rest.is_empty() {
            return lines;
        }
    }
}

/// The last space up to `end` that is in no floor's brackets, or else `end`.
fn outside_floors(text: &str, end: usize) -> usize {
    let is_inside = |at: usize| text[..at].rfind('⌊') > text[..at].rfind('⌋');
    let earlier = text[..end].rmatch_indices(' ').map(|(at, _)| at).filter(|&at| at > "−".len());
    std::iter::once(end).chain(earlier).find(|&at| !is_inside(at)).unwrap_or(end)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    const UNICODE: Theme = Theme { ascii: false, colour: true, decimals: false };

    #[test]
    fn a_long_number_keeps_its_size_and_a_long_sum_its_denominator() {
        assert_eq!(line(UNICODE, "12345678901234567890", 9), "≈1.235e19");
        assert_eq!(line(UNICODE, "−150000000005/1000000000028", 9), "≈−0.15000");
        assert_eq!(line(UNICODE, "(t⁹ + 45t⁸ + 870t⁷ + 9450t⁶)/362880", 24), "(t⁹ + 45t⁸ + …)/362880");
        assert_eq!(line(UNICODE, "t⁹/362880 + t⁸/8064", 18), "t⁹/362880 + …");
        assert_eq!(line(UNICODE, "t³ + 2t² + 3t + 4", 12), "t³ + 2t² + …");
        assert_eq!(lines(UNICODE, "t³ + 2t² + 3t + 4", 12, 2), ["t³ + 2t²", "+ 3t + 4"]);
        assert_eq!(whole(UNICODE, "⌊t⌋² + 2⌊(1 − t)/3⌋", 14), ["⌊t⌋²", "+ 2⌊(1 − t)/3⌋"]);
        assert_eq!(line(Theme { ascii: true, ..UNICODE }, "μ₁ − t¹²", 20), "mu_1 - t^12");
    }

    proptest! {
        #![proptest_config(crate::explorer::tests::seeded(500))]

        #[test]
        fn text_fits_and_is_whole_or_marked(text in "[0-9]{1,30}( [+−] [0-9]{1,50}(/[0-9]{1,9})?t²){0,4}", width in 1..40usize, height in 1..4usize) {
            let bare = |text: &str| text.replace(' ', "");
            let fitted = lines(UNICODE, &text, width, height);
            prop_assert!(fitted.len() <= height && fitted.iter().all(|line| line.width() <= width), "{fitted:?}");
            prop_assert!(fitted.concat().contains(['…', '≈', '.']) || bare(&fitted.concat()) == bare(&text), "{fitted:?}");
            prop_assert_eq!(bare(&whole(UNICODE, &text, width).concat()), bare(&text));
        }
    }
}

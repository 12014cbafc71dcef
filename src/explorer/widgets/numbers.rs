//! The numbers in a line of text as decimals. A value that is not exact is marked ≈, and always keeps its size.

/// Which numbers are replaced, and by how many digits.
#[derive(Clone, Copy)]
pub(super) struct Rounding {
    pub digits: usize,
    /// A number of more characters than this is replaced, if that saves `saving` of them.
    pub longest: usize,
    pub saving: usize,
    /// Whether every fraction is replaced, however short.
    pub fractions: bool,
}

pub(super) const DECIMALS: Rounding = Rounding { digits: 5, longest: usize::MAX, saving: 0, fractions: true };

/// `5t²/32`, of which any one or two parts may be missing.
struct ShownTerm<'a> {
    above: &'a str,
    monomial: &'a str,
    below: &'a str,
    length: usize,
}

fn digits(text: &str) -> &str {
    &text[..text.bytes().take_while(u8::is_ascii_digit).count()]
}

impl<'a> ShownTerm<'a> {
    /// The term at the start of a text, unless it is part of a word or of a decimal.
    fn at(text: &'a str) -> Option<Self> {
        let above = digits(text);
        let rest = &text[above.len()..];
        let after =
            rest.strip_prefix(['t', 'x', 'i']).map(|rest| rest.trim_start_matches(|c| "⁰¹²³⁴⁵⁶⁷⁸⁹".contains(c)));
        let (monomial, rest) = rest.split_at(rest.len() - after.unwrap_or(rest).len());
        let below = rest.strip_prefix('/').map_or("", digits);
        let length = above.len() + monomial.len() + below.len() + usize::from(!below.is_empty());
        let goes_on = text[length..].starts_with(char::is_alphanumeric)
            || text[length..].strip_prefix('.').is_some_and(|rest| !digits(rest).is_empty());
        (above.len() + monomial.len() > 0 && !goes_on).then_some(Self { above, monomial, below, length })
    }

    /// The decimal in its place, and whether that is exact.
    fn replacement(&self, rule: Rounding) -> Option<(String, bool)> {
        let size = self.above.len() + self.below.len() + usize::from(!self.below.is_empty());
        let is_wanted = rule.fractions && !self.below.is_empty();
        if !is_wanted && size <= rule.longest {
            return None;
        }
        let or_one = |digits: &'a str| if digits.is_empty() { "1" } else { digits };
        let (above, below) = (or_one(self.above), or_one(self.below));
        let exact = terminating(above, below).filter(|text| text.len() <= rule.digits + 2);
        let (is_exact, text) = (exact.is_some(), exact.or_else(|| approximate(above, below, rule.digits))?);
        let times = if text.contains('e') && !self.monomial.is_empty() { "·" } else { "" };
        let is_shorter = text.chars().count() + usize::from(!is_exact) + rule.saving <= size;
        (is_wanted || is_shorter).then(|| (format!("{text}{times}{}", self.monomial), is_exact))
    }
}

fn terminating(above: &str, below: &str) -> Option<String> {
    let (above, below) = (u128::from(above.parse::<u64>().ok()?), below.parse::<u128>().ok().filter(|&n| n > 0)?);
    let places = (0..=8).find(|&places| (above * 10u128.pow(places)).is_multiple_of(below))? as usize;
    let all = format!("{:0>1$}", above * 10u128.pow(places as u32) / below, places + 1);
    let (units, fraction) = all.split_at(all.len() - places);
    Some(if places == 0 { all.clone() } else { format!("{units}.{fraction}") })
}

/// Only the leading digits are divided, so numbers of any length keep their size.
fn approximate(above: &str, below: &str, digits: usize) -> Option<String> {
    let leading = |number: &str| format!("0.{}", &number[..number.len().min(18)]).parse::<f64>().ok();
    let scientific = format!("{:.*e}", digits - 1, leading(above)? / leading(below)?);
    let (mantissa, exponent) = scientific.split_once('e')?;
    let exponent = exponent.parse::<i64>().ok()? + above.len() as i64 - below.len() as i64;
    if !(-3..digits as i64).contains(&exponent) {
        return Some(format!("{mantissa}e{exponent}").replace('-', "−"));
    }
    let value: f64 = format!("{mantissa}e{exponent}").parse().ok()?;
    Some(format!("{value:.*}", (digits as i64 - 1 - exponent) as usize))
}

/// `(15t² − 1)/96` as `15t²/96 − 1/96` if the rule would replace those, so that each term shows its own size.
fn distributed(text: &str, rule: Rounding) -> String {
    let (mut done, mut rest) = (String::new(), text);
    while let Some((before, after)) = rest.split_once(")/") {
        let below = digits(after);
        let word = |word: &str| {
            let bare = word.strip_prefix('−').unwrap_or(word);
            let is_term = ShownTerm::at(bare).is_some_and(|term| term.length == bare.len() && term.below.is_empty());
            if ["+", "−"].contains(&word) {
                Some(word.to_owned())
            } else {
                is_term.then(|| format!("{word}/{below}"))
            }
        };
        let is_wanted = !below.is_empty() && (rule.fractions || below.len() > rule.longest);
        // A sum that is subtracted needs its brackets.
        let is_free = |start: &str| start.is_empty() || (start.ends_with(' ') && !start.ends_with("− "));
        let sum = before.rsplit_once('(').filter(|(start, _)| is_wanted && is_free(start));
        match sum.and_then(|(start, sum)| Some((start, sum.split(' ').map(word).collect::<Option<Vec<_>>>()?))) {
            Some((start, words)) => done.extend([start, &words.join(" ")]),
            None => done.extend([before, ")/", below]),
        }
        rest = &after[below.len()..];
    }
    done + rest
}

pub(super) fn rounded(text: &str, rule: Rounding) -> String {
    let text = distributed(text, rule);
    let (mut done, mut rest) = (String::new(), text.as_str());
    while let Some(next) = rest.chars().next() {
        let is_inside = done.ends_with(|c: char| c.is_alphanumeric() || "._^≈~√".contains(c));
        let term = if is_inside { None } else { ShownTerm::at(rest) };
        let length = term.as_ref().map_or(next.len_utf8(), |term| term.length);
        let (own, after) = rest.split_at(length);
        match term.and_then(|term| term.replacement(rule)) {
            Some((decimal, true)) => done += &decimal,
            Some((decimal, false)) => {
                let unsigned = done.strip_suffix('−').filter(|start| !start.ends_with(char::is_alphanumeric));
                let at = unsigned.map_or(done.len(), str::len);
                if done[..at].ends_with("= ") && (after.is_empty() || after.starts_with("  ")) {
                    done.replace_range(at - 2..at, "≈ ");
                } else {
                    done.insert(at, '≈');
                }
                done += &decimal;
            }
            None => done += own,
        }
        rest = after;
    }
    done
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decimals_are_marked_unless_they_are_exact() {
        for (text, expected) in [
            ("(−1/2, 22/7, 12)", "(−0.5, ≈3.1429, 12)"),
            ("(15t² + 12t − 1)/96", "0.15625t² + 0.125t − ≈0.010417"),
            ("c₀ = −1/3", "c₀ ≈ −0.33333"),
            ("t⁹/362880 + x1/2", "≈2.7557e−6·t⁹ + x1/2"),
            ("(B₀μ₂ + 2B₁μ₁)/2", "(B₀μ₂ + 2B₁μ₁)/2"),
            ("1/120, or √3/120", "≈0.0083333, or √3/120"),
            ("5 − (t + 1)/2", "5 − (t + 1)/2"),
            ("99999999/100000001", "≈1.0000"),
        ] {
            assert_eq!(rounded(text, DECIMALS), expected);
        }
    }

    #[test]
    fn a_fraction_past_the_range_of_floats_keeps_its_size() {
        let text = format!("15{}/4{}", "0".repeat(900), "0".repeat(400));
        assert_eq!(rounded(&text, Rounding { digits: 3, longest: 9, saving: 3, fractions: false }), "≈3.75e500");
    }
}

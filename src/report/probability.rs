//! Probabilities and means, each as a fraction and as a decimal.

use std::io;

use num_traits::{Signed, Zero};

use super::{Cell, Notation, Page, Report, Table};
use crate::api::{DilationOrLimit, Expectations};
use crate::exact::rational::whole;
use crate::exact::{Int, Rational};

/// A decimal has so many places, or so many significant digits if that is more.
const DIGITS: usize = 12;
/// With more zeros than these after the point, it has an exponent.
const MOST_ZEROS: usize = 5;
const KEYS: [&str; 3] = ["t", "value", "decimal"];

/// The nearest decimal without trailing zeros, and whether it is exact.
fn decimal(value: &Rational) -> (String, bool) {
    if value.is_zero() {
        return ("0".into(), true);
    }
    let (size, sign) = (value.abs(), if value.is_negative() { "-" } else { "" });
    // The largest integer below 1/size has one digit more than there are zeros after the point.
    let zeros = Int::from(size.recip().ceil().to_integer() - 1).to_string().len() - 1;
    let scaled = size * whole(Int::from(10).pow(zeros + DIGITS));
    let (digits, places) = (scaled.round().to_integer().to_string(), zeros + DIGITS);
    let (number, exponent) = if zeros > MOST_ZEROS {
        (format!("{}.{}", &digits[..1], &digits[1..]), format!("e-{}", places + 1 - digits.len()))
    } else {
        let padded = format!("{digits:0>width$}", width = places + 1);
        let (before, after) = padded.split_at(padded.len() - places);
        (format!("{before}.{after}"), String::new())
    };
    (format!("{sign}{}{exponent}", number.trim_end_matches('0').trim_end_matches('.')), scaled.is_integer())
}

impl Notation {
    /// Such as `5/16 = 0.3125` or `1/3 ≈ 0.333333333333`. An integer stands alone.
    pub(crate) fn with_decimal(self, value: &Rational) -> String {
        let (fraction, (decimal, is_exact)) = (self.rational(value), decimal(value));
        let sign = match self {
            _ if value.is_integer() => return fraction,
            _ if is_exact => "=",
            Self::Unicode => "≈",
            Self::Latex => "\\approx",
            Self::Ascii | Self::Csv | Self::Sage => "~",
        };
        match decimal.split_once('e') {
            Some((digits, power)) if self == Self::Latex => format!("{fraction} {sign} {digits} \\cdot 10^{{{power}}}"),
            _ if self == Self::Unicode && value.is_negative() => format!("{fraction} {sign} −{}", &decimal[1..]),
            _ => format!("{fraction} {sign} {decimal}"),
        }
    }
}

impl Expectations {
    fn rows(&self) -> impl Iterator<Item = Vec<Cell>> {
        self.values.iter().map(|(t, value)| {
            let t = if let DilationOrLimit::At(t) = t { t.into() } else { t.to_string().into() };
            vec![t, value.into(), Cell::Prose(decimal(value).0)]
        })
    }
}

impl Report for Expectations {
    fn data(self) -> Cell {
        let conditions = [("event", &self.event), ("given", &self.given)];
        let texts = conditions.into_iter().filter_map(|(key, own)| Some((key, own.as_ref()?.text.clone().into())));
        let values = Cell::lines(self.rows().map(|row| Cell::record(KEYS.into_iter().zip(row))));
        self.question.record(texts.chain([("values", values)]))
    }

    fn full_data(self) -> Cell {
        let notes = Cell::list(&self.notes);
        self.data().with("notes", notes)
    }

    fn page(self, page: &mut Page) -> io::Result<()> {
        let notation = page.notation();
        if !page.is_latex() {
            // The fraction is for other programs too, as a count is.
            let line = |(t, value): &(_, _)| format!("t = {t}: {}", notation.with_decimal(value).replace('−', "-"));
            return page.verbatim(self.values.iter().map(line));
        }
        let named = [("$A$ is the event", &self.event), ("$B$ is the condition", &self.given)];
        let named = named.into_iter().filter_map(|(words, own)| Some((words, own.as_ref()?.text.clone())));
        page.prose(["All lattice points of $tP$ are equally likely."])?;
        if self.event.is_some() || self.given.is_some() {
            page.facts(named.map(|(words, text)| (words, text.into())))?;
        }
        let given = if self.given.is_some() { " \\mid B" } else { "" };
        let summand = self.question.summand_text(notation).unwrap_or("1".into());
        let (symbol, subject) = if self.event.is_some() { ("\\Pr", "A") } else { ("\\operatorname{E}", &summand[..]) };
        self.values.iter().try_for_each(|(t, value)| {
            let place = match t {
                DilationOrLimit::At(t) => format!("t = {t}"),
                DilationOrLimit::Limit if self.event.is_some() => "t \\to \\infty".into(),
                DilationOrLimit::Limit => "P".into(),
            };
            let value = notation.with_decimal(value);
            page.written_formula(&format!("{symbol}_{{{place}}}\\left({subject}{given}\\right) = {value}"))
        })
    }

    fn table(self) -> Table {
        Table::new(KEYS, self.rows().collect::<Vec<_>>())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::number;

    #[test]
    fn a_decimal_is_the_nearest_and_says_whether_it_is_exact() {
        for (value, expected, is_exact) in [
            ("0", "0", true),
            ("100", "100", true),
            ("1/10", "0.1", true),
            ("-5/16", "-0.3125", true),
            ("2/3", "0.666666666667", false),
            ("2000/3", "666.666666666667", false),
            ("1/300", "0.00333333333333", false),
            ("1/10^6", "0.000001", true),
            ("1/10^7", "1e-7", true),
            ("2/(3*10^40)", "6.66666666667e-41", false),
            ("1 - 1/10^20", "1", false),
            ("1/10^9 - 1/10^40", "1e-9", false),
        ] {
            assert_eq!(decimal(&number(value)), (expected.into(), is_exact), "{value}");
        }
    }
}

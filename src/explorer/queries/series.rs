//! The Ehrhart series, with the coefficients of its numerator.

use num_traits::Zero;

use super::geometry::EarlyFacts;
use super::totals::Summation;
use super::{NOTATION, Sheet};
use crate::api::plot::position;
use crate::api::{Document, Series};
use crate::error::Result;
use crate::exact::rational::whole;
use crate::exact::{Int, Rational};
use crate::explorer::worker::{ById, Job, Query};
use crate::input::printable;

/// The screen lists this many terms of the numerator.
const MOST_TERMS: usize = 5_000;
const BAR_CELLS: f64 = 24.0;

#[derive(Clone, PartialEq)]
pub(in crate::explorer) enum SeriesOf {
    Sum(ById<Summation>),
    /// With the form as it was typed, and the document whose names it uses.
    Grading(ById<EarlyFacts>, ById<Document>, String),
}

impl SeriesOf {
    /// The title of its pane, and what stands beside that.
    pub fn words(&self) -> (&'static str, String) {
        match self {
            Self::Sum(sum) => {
                let (what, place) = (sum.text.as_deref(), if sum.question.interior { " in the interior" } else { "" });
                (
                    "Ehrhart series",
                    what.map_or(format!("of the count{place}"), |text| format!("of the sum of {text}{place}")),
                )
            }
            Self::Grading(.., form) => ("Series", format!("of the points of P, by {}", printable(form))),
        }
    }
}

pub(in crate::explorer) struct ShownSeries {
    pub series: Series,
    /// The fraction, and h* if there is one.
    pub formulas: Vec<String>,
    pub remark: String,
    /// The terms that are not 0.
    pub sheet: Sheet,
    pub left_out: usize,
}

fn remark(numerator: &[Int], shift: &Int, is_h_star: bool) -> String {
    let end = numerator.iter().rposition(|c| !c.is_zero()).map_or(0, |last| last + 1);
    let terms = &numerator[numerator.iter().position(|c| !c.is_zero()).unwrap_or(0)..end];
    let peak = terms.windows(2).take_while(|pair| pair[0] <= pair[1]).count();
    let is_unimodal = terms[peak..].windows(2).all(|pair| pair[0] >= pair[1]);
    let word = |holds: bool, word: &str| format!("{}{word}", if holds { "" } else { "not " });
    let mut parts = vec![
        format!("degree {}", shift + Int::from(end.saturating_sub(1))),
        word(terms.iter().eq(terms.iter().rev()), "palindromic"),
    ];
    if is_h_star {
        parts.extend([
            word(is_unimodal, "unimodal"),
            format!("normalised volume {}", terms.iter().cloned().sum::<Int>()),
        ]);
    }
    if end == 0 { String::new() } else { format!("numerator: {}", parts.join(" · ")) }
}

impl Query for SeriesOf {
    type Answer = ShownSeries;
    const WORK: &'static str = "series";
    const HEAVY: bool = true;

    fn answer(&self, job: &Job<ShownSeries>) -> Result<ShownSeries> {
        let series = match self {
            Self::Sum(sum) => sum.totals(&job.options)?.series()?,
            Self::Grading(outline, document, form) => outline
                .polytope
                .series_by(document.parse_weight(form).map_err(|error| error.about("the grading"))?, &job.options)?,
        };
        let (terms, is_h_star) =
            (|| series.numerator.iter().enumerate().filter(|(_, c)| !c.is_zero()), series.h_star().is_some());
        let largest = whole(terms().map(|(_, c)| c.abs()).max().unwrap_or(Int::ONE));
        let row = |(k, c): (usize, &Int)| {
            let length = (position(&whole(c.abs()), &Rational::zero(), &largest) * BAR_CELLS).round().max(1.0);
            vec![
                (&series.shift + Int::from(k)).into(),
                c.into(),
                if c.is_negative() { "░" } else { "█" }.repeat(length as usize).into(),
            ]
        };
        let labels = ["$k$", if is_h_star { "$h*ₖ$" } else { "coefficient of $xᵏ$" }, ""];
        Ok(ShownSeries {
            formulas: series.formulas(NOTATION),
            remark: remark(&series.numerator, &series.shift, is_h_star),
            sheet: Sheet::new(labels, terms().take(MOST_TERMS).map(row).collect()),
            left_out: terms().count().saturating_sub(MOST_TERMS),
            series,
        })
    }
}

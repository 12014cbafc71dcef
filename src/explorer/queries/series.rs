//! The Ehrhart series, with the coefficients of its numerator.

use num_traits::Zero;

use super::geometry::EarlyFacts;
use super::totals::Summation;
use super::{NOTATION, Sheet};
use crate::api::plot::position;
use crate::api::{Column, Document, PropertyRequest, Series, SurveyRow};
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
    /// On the numerator, and for a lattice polytope its properties, once they are found.
    pub remarks: Vec<String>,
    /// The terms that are not 0.
    pub sheet: Sheet,
    pub left_out: usize,
}

/// What is said of h* in a word, and then the lines below that.
const VERDICTS: [Column; 7] = [
    Column::Unimodal,
    Column::LogConcave,
    Column::RealRooted,
    Column::GammaPositive,
    Column::Positive,
    Column::MagicPositive,
    Column::CanonicalLine,
];
const LINES: [Column; 6] =
    [Column::Codegree, Column::GorensteinIndex, Column::Gamma, Column::Magic, Column::Roots, Column::HStarRoots];
const ROOT_DIGITS: usize = 4;

fn word(holds: bool, word: &str) -> String {
    format!("{}{word}", if holds { "" } else { "not " })
}

fn remark(numerator: &[Int], shift: &Int, is_h_star: bool) -> String {
    let end = numerator.iter().rposition(|c| !c.is_zero()).map_or(0, |last| last + 1);
    let terms = &numerator[numerator.iter().position(|c| !c.is_zero()).unwrap_or(0)..end];
    let mut parts = vec![
        format!("degree {}", shift + Int::from(end.saturating_sub(1))),
        word(terms.iter().eq(terms.iter().rev()), "palindromic"),
    ];
    parts.extend(is_h_star.then(|| format!("normalised volume {}", terms.iter().cloned().sum::<Int>())));
    if end == 0 { String::new() } else { format!("numerator: {}", parts.join(" · ")) }
}

/// The lines on the properties of a lattice polytope.
fn properties(row: &SurveyRow) -> Vec<String> {
    let verdict = |column: Column| {
        let name = match column {
            Column::Positive => "Ehrhart positive".into(),
            Column::CanonicalLine => "on the canonical line".into(),
            _ => column.name().replace('_', "-"),
        };
        row.verdict(column).map(|holds| word(holds, &name))
    };
    let line = |column: Column| {
        let (name, value) = (column.name().replace("h_star", "h*").replace('_', " "), row.cell(column).show(NOTATION));
        (!value.is_empty()).then(|| format!("{name} {value}"))
    };
    let (short, long) = LINES.split_at(3);
    let verdicts: Vec<String> = VERDICTS.into_iter().filter_map(verdict).collect();
    let numbers: Vec<String> = short.iter().copied().filter_map(line).collect();
    let joined = [verdicts, numbers].into_iter().filter(|all| !all.is_empty()).map(|all| all.join(" · "));
    joined.chain(long.iter().copied().filter_map(line)).collect()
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
        let shown = |properties: Vec<String>| ShownSeries {
            formulas: series.formulas(NOTATION),
            remarks: [vec![remark(&series.numerator, &series.shift, is_h_star)], properties].concat(),
            sheet: Sheet::new(labels, terms().take(MOST_TERMS).map(row).collect()),
            left_out: terms().count().saturating_sub(MOST_TERMS),
            series: series.clone(),
        };
        let (Self::Sum(sum), true) = (self, is_h_star) else { return Ok(shown(Vec::new())) };
        job.publish(shown(Vec::new()));
        let request = PropertyRequest::default().to_digits(ROOT_DIGITS)?;
        Ok(shown(properties(&sum.outline.polytope.properties_from(&series.numerator, &request, &job.options)?)))
    }
}

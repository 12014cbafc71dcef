//! Makes every answer of the library print and serialise as the commands write it.

use std::{fmt, io};

use serde::{Serialize, Serializer};

use super::{AnyAnswer, Cell, Data, Output, Page, PieceTable, Report, Table};
use crate::api::{
    Answer, BarnesPolynomials, Checks, Coefficients, Constituents, Contributions, Counts, DedekindSum, Expectations,
    Formula, Generating, Info, Integral, Moments, Pieces, Plot, Points, QuasiPolynomial, Series, SurveyEntry,
    SurveyRow, Workings,
};
use crate::exact::{Gaussian, Rational};

/// An answer that can be written in each [`Output`]. `Display` gives its text, and `Serialize` its JSON.
///
/// ```
/// # use barnes::{Control, Output, Polytope, Render};
/// let control = Control::new();
/// let quasi = Polytope::parse("0 <= x, y <= 1", None, &control)?.quasi_polynomial(&control)?;
/// assert!(quasi.render(Output::Latex).contains("L(t) = t^{2} + 2t + 1"));
/// # Ok::<(), barnes::Error>(())
/// ```
pub trait Render: fmt::Display + Serialize {
    /// What the command would print.
    fn render(&self, output: Output) -> String;
}

/// Each type, with the report that it converts to.
macro_rules! answers {
    ($($answer:ty => $report:ty,)*) => {$(
        impl Render for $answer {
            fn render(&self, output: Output) -> String {
                self.written(output)
            }
        }

        impl AnyAnswer for $answer {
            fn fields(&self) -> Data {
                <$report>::from(self.clone()).full_data().into_data()
            }

            fn written(&self, output: Output) -> String {
                super::written(<$report>::from(self.clone()), output)
            }
        }

        impl fmt::Display for $answer {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(&self.render(Output::Text))
            }
        }

        impl Serialize for $answer {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                <$report>::from(self.clone()).data().serialize(serializer)
            }
        }
    )*};
}

answers! {
    Answer => Self,
    BarnesPolynomials => Self,
    Checks => Self,
    Coefficients => Self,
    Constituents => Self,
    Contributions => Self,
    Counts => Self,
    DedekindSum => Self,
    Expectations => Self,
    Formula => Self,
    Generating => Self,
    Info => Self,
    Integral => Self,
    Moments => Self,
    Points => Self,
    Series => Self,
    SurveyEntry => Self,
    SurveyRow => Self,
    Pieces => PieceTable,
    Plot => PieceTable,
    QuasiPolynomial => Constituents,
    Workings<Rational> => Contributions,
    Workings<Gaussian> => Contributions,
}

/// The same call on whichever answer it is.
macro_rules! inner {
    ($answer:expr, $($call:tt)*) => {
        match $answer {
            Answer::Counts(counts) => counts.$($call)*,
            Answer::Constituents(constituents) => constituents.$($call)*,
            Answer::Series(series) => series.$($call)*,
        }
    };
}

impl Report for Answer {
    fn data(self) -> Cell {
        inner!(self, data())
    }

    fn full_data(self) -> Cell {
        inner!(self, full_data())
    }

    fn page(self, page: &mut Page) -> io::Result<()> {
        inner!(self, page(page))
    }

    fn table(self) -> Table {
        inner!(self, table())
    }

    fn sage(&self) -> Option<String> {
        inner!(self, sage())
    }
}

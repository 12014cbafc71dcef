//! The quasi-coefficients for real t: a row for each breakpoint and each interval between two.

use std::io;

use super::plot::{self, Plot};
use super::{Cell, Lazy, Page, Report, Summand, Table, header, indexed_labels};
use crate::ehrhart::{Piece, Pieces};
use crate::exact::Rational;

pub(crate) struct PieceTable {
    summand: Summand,
    pieces: Vec<Piece>,
    extent: Extent,
}

enum Extent {
    Period { period: Rational, of_coefficients: Vec<Option<Rational>> },
    Window { sampled: bool },
}

impl PieceTable {
    pub fn of_period(summand: Summand, pieces: Pieces) -> Self {
        let extent = Extent::Period { period: pieces.period, of_coefficients: pieces.coefficient_periods };
        Self { summand, pieces: pieces.pieces, extent }
    }

    pub fn of_plot(summand: Summand, plot: Plot) -> Self {
        Self { summand, pieces: plot.pieces, extent: Extent::Window { sampled: plot.sampled } }
    }

    fn labels(&self, argument: &'static str) -> impl Iterator<Item = String> + use<> {
        indexed_labels("c", self.pieces.first().map_or(0, |piece| piece.coefficients.len()), argument)
    }
}

fn polynomials(piece: &Piece) -> impl Iterator<Item = Cell> {
    piece.coefficients.iter().map(|c| Cell::Polynomial(c.clone(), "t"))
}

impl Report for PieceTable {
    fn data(self) -> Cell {
        let mut fields = match self.extent {
            Extent::Period { period, of_coefficients } => {
                vec![("period", period.into()), ("coefficient_periods", Cell::list(of_coefficients))]
            }
            Extent::Window { sampled } => vec![("sampled", sampled.into())],
        };
        let entry = |_, piece: &Piece| {
            let (from, to) = (Cell::from(&piece.from), Cell::from(&piece.to));
            Cell::record([("from", from), ("to", to), ("coefficients", Cell::list(polynomials(piece)))])
        };
        fields.push(("pieces", Cell::Lines(Lazy::over(self.pieces, entry))));
        self.summand.record(fields)
    }

    fn page(self, page: &mut Page) -> io::Result<()> {
        let (symbol, interior) = (self.summand.at("t"), self.summand.interior);
        let mut sentences =
            vec![self.summand.definition(), format!("For real {} it is $Σ cᵣ(t) tʳ$.", self.summand.domain())];
        let mut periods = Vec::new();
        if let Extent::Period { period, of_coefficients } = &self.extent {
            sentences[1] += &format!(" The coefficients repeat with period ${period}$.");
            let least = |period: &Option<Rational>| period.as_ref().map_or("constant".into(), Cell::from);
            periods =
                self.labels("").zip(of_coefficients).map(|(c, period)| vec![Cell::Prose(c), least(period)]).collect();
        }
        page.prose(sentences)?;
        let labels = header(&["$t$", &format!("${symbol}$")], self.labels("(t)"));
        let row = move |_, piece: &Piece| {
            let place =
                if piece.from == piece.to { (&piece.from).into() } else { Cell::tuple([&piece.from, &piece.to]) };
            [place, plot::total(piece, interior).into()].into_iter().chain(polynomials(piece)).collect()
        };
        page.table(&Table::lazy(labels, Lazy::over(self.pieces, row)))?;
        if periods.is_empty() { Ok(()) } else { page.table(&Table::new(["", "least real period"], periods)) }
    }

    fn table(self) -> Table {
        let labels = header(&["from", "to"], self.labels(""));
        let row =
            |_, piece: &Piece| [&piece.from, &piece.to].map(Cell::from).into_iter().chain(polynomials(piece)).collect();
        Table::lazy(labels, Lazy::over(self.pieces, row))
    }
}

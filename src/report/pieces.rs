//! The quasi-coefficients for real t: a row for each breakpoint and each interval between two.

use std::io;

use super::{Cell, Lazy, Page, Report, Table, header, indexed_labels};
use crate::api::{Piece, Pieces, Plot, Question, plot};
use crate::exact::{Gaussian, Rational};

pub(crate) struct PieceTable {
    question: Question,
    pieces: Lazy<Piece>,
    extent: PieceRange,
}

enum PieceRange {
    Period { period: Rational, of_coefficients: Vec<Option<Rational>> },
    Window { sampled: bool },
}

impl From<Pieces> for PieceTable {
    fn from(Pieces { question, list }: Pieces) -> Self {
        let extent =
            PieceRange::Period { period: list.period.clone(), of_coefficients: list.coefficient_periods.clone() };
        Self { question, pieces: Lazy::new(list.len(), move |place| list.piece(place)), extent }
    }
}

impl From<Plot> for PieceTable {
    fn from(plot: Plot) -> Self {
        let pieces = Lazy::over(plot.pieces, |_, piece| piece.clone());
        Self { question: plot.question, pieces, extent: PieceRange::Window { sampled: plot.sampled } }
    }
}

impl PieceTable {
    fn labels(&self, argument: &'static str) -> impl Iterator<Item = String> + use<> {
        indexed_labels("c", self.pieces.iter().next().map_or(0, |piece| piece.coefficients.len()), argument)
    }
}

fn polynomials(coefficients: Vec<Vec<Gaussian>>) -> impl Iterator<Item = Cell> {
    coefficients.into_iter().map(|c| Cell::Polynomial(c, "t"))
}

impl Report for PieceTable {
    fn data(self) -> Cell {
        let mut fields = match self.extent {
            PieceRange::Period { period, of_coefficients } => {
                vec![("period", period.into()), ("coefficient_periods", Cell::list(of_coefficients))]
            }
            PieceRange::Window { sampled } => vec![("sampled", sampled.into())],
        };
        let entry = |piece: Piece| {
            let (from, to) = (Cell::from(&piece.from), Cell::from(&piece.to));
            Cell::record([("from", from), ("to", to), ("coefficients", Cell::list(polynomials(piece.coefficients)))])
        };
        fields.push(("pieces", Cell::Lines(self.pieces.map(entry))));
        self.question.record(fields)
    }

    fn page(self, page: &mut Page) -> io::Result<()> {
        let (symbol, question) = (self.question.at("t"), self.question.clone());
        let mut sentences =
            vec![self.question.definition(), format!("For real {} it is $Σ cᵣ(t) tʳ$.", self.question.domain())];
        let mut periods = Vec::new();
        if let PieceRange::Period { period, of_coefficients } = &self.extent {
            sentences[1] += &format!(" The coefficients repeat with period ${period}$.");
            let least = |period: &Option<Rational>| period.as_ref().map_or("constant".into(), Cell::from);
            periods =
                self.labels("").zip(of_coefficients).map(|(c, period)| vec![Cell::Prose(c), least(period)]).collect();
        }
        page.prose(sentences)?;
        let labels = header(&["$t$", &format!("${symbol}$")], self.labels("(t)"));
        let row = move |piece: Piece| {
            let place =
                if piece.from == piece.to { (&piece.from).into() } else { Cell::tuple([&piece.from, &piece.to]) };
            [place, plot::total(&piece, &question).into()].into_iter().chain(polynomials(piece.coefficients)).collect()
        };
        page.table(&Table::lazy(labels, self.pieces.map(row)))?;
        if periods.is_empty() { Ok(()) } else { page.table(&Table::new(["", "least real period"], periods)) }
    }

    fn table(self) -> Table {
        let labels = header(&["from", "to"], self.labels(""));
        let row = |piece: Piece| {
            [&piece.from, &piece.to].map(Cell::from).into_iter().chain(polynomials(piece.coefficients)).collect()
        };
        Table::lazy(labels, self.pieces.map(row))
    }
}

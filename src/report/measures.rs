//! Integrals, and generating functions.

use std::io;

use super::{Cell, Lazy, Notation, Page, Report, Table};
use crate::api::{Generating, Integral};
use crate::exact::rational::whole;
use crate::exact::{Int, Matrix};

/// Squares of the numbers below this are taken out of a root.
const SMALL_SQUARES: i64 = 1000;

impl Integral {
    /// The value times the root of the covolume's square, unless that is the value itself.
    pub(crate) fn euclidean(&self, notation: Notation) -> Option<String> {
        let (mut outside, mut inside) = (Int::ONE, self.covolume_squared.clone().filter(|square| !square.is_one())?);
        for k in (2..SMALL_SQUARES).map(Int::from) {
            while (&inside % (&k * &k)).is_zero() {
                (outside, inside) = (outside * &k, inside / (&k * &k));
            }
        }
        let root = match notation {
            _ if inside.is_one() => String::new(),
            Notation::Unicode => format!("√{inside}"),
            Notation::Latex => format!("\\sqrt{{{inside}}}"),
            Notation::Ascii | Notation::Csv | Notation::Sage => format!("sqrt({inside})"),
        };
        Some(notation.sum([(&self.value * whole(outside), root)]))
    }
}

impl Report for Integral {
    fn data(self) -> Cell {
        let covolume = ("covolume_squared", self.covolume_squared.into());
        self.question.record([("t", self.t.into()), ("value", self.value.into()), covolume])
    }

    fn page(self, page: &mut Page) -> io::Result<()> {
        let euclidean = self.euclidean(page.notation());
        if !page.is_latex() {
            let euclidean = euclidean.map(|value| format!("{value} in the Euclidean measure"));
            return page.verbatim(std::iter::once(Notation::Ascii.number(&self.value)).chain(euclidean));
        }
        let (latex, t) = (Notation::Latex, Notation::Unicode.rational(&self.t));
        let summand = self.question.summand_text(latex).unwrap_or("1".into());
        page.prose([format!("At $t = {t}$, in the measure of the lattice:")])?;
        page.written_formula(&format!("\\int_{{tP}} \\left({summand}\\right) = {}", latex.number(&self.value)))?;
        euclidean.map_or(Ok(()), |value| {
            page.prose(["In the Euclidean measure it is"]).and_then(|()| page.written_formula(&value))
        })
    }

    fn table(self) -> Table {
        Table::new(
            ["t", "value", "covolume_squared"],
            [vec![self.t.into(), self.value.into(), self.covolume_squared.into()]],
        )
    }
}

const TERM_KEYS: [&str; 3] = ["coefficient", "points", "edges"];

impl Generating {
    fn rows(self) -> Lazy<Vec<Cell>> {
        Lazy::over(self.terms, |_, term| {
            vec![(&term.coefficient).into(), Cell::rows(&term.points), Cell::rows(&term.edges)]
        })
    }

    /// A term with its sign: `− (1 + x·y) / ((1 − x)(1 − y²))`.
    pub(crate) fn term_text(&self, number: usize, notation: Notation) -> String {
        let term = &self.terms[number];
        let monomial = |exponents: &[Int]| {
            let used = self.variables.iter().zip(exponents).filter(|(_, exponent)| !exponent.is_zero());
            let powers: Vec<String> =
                used.map(|(name, e)| notation.integer_power(&notation.variable(name), e)).collect();
            if powers.is_empty() { "1".into() } else { powers.join(&notation.math("·")) }
        };
        let (minus, each) = (notation.math("−"), |rows: &Matrix| rows.rows().map(monomial).collect::<Vec<_>>());
        let factors: Vec<String> = each(&term.edges).iter().map(|edge| format!("(1 {minus} {edge})")).collect();
        let fraction = notation.fraction(&each(&term.points).join(" + "), &factors);
        let size = Some(term.coefficient.abs()).filter(|size| !size.is_one());
        let times = size.map(|size| format!("{size} {} ", notation.math("·"))).unwrap_or_default();
        format!("{} {times}{fraction}", if term.coefficient.is_negative() { &minus } else { "+" })
    }
}

impl Report for Generating {
    fn data(self) -> Cell {
        let (t, variables) = (("t", (&self.t).into()), ("variables", Cell::list(&self.variables)));
        let terms = self.rows().map(|row| Cell::record(TERM_KEYS.into_iter().zip(row)));
        Cell::record([t, variables, ("terms", Cell::Lines(terms))])
    }

    fn page(self, page: &mut Page) -> io::Result<()> {
        let (notation, t) = (page.notation(), Notation::Unicode.rational(&self.t));
        let sum = match self.terms.len() {
            0 => "0.".into(),
            1 => "this term:".into(),
            count => format!("the sum of these {count} terms:"),
        };
        page.prose([format!("The generating function of the lattice points in $tP$, at $t = {t}$, is {sum}")])?;
        let mut terms = (0..self.terms.len()).map(|number| self.term_text(number, notation));
        if page.is_latex() || self.terms.is_empty() {
            return terms.try_for_each(|term| page.written_formula(&term));
        }
        page.verbatim(terms.map(|term| format!("  {term}")))
    }

    fn table(self) -> Table {
        Table::lazy(TERM_KEYS, self.rows())
    }

    fn sage(&self) -> Option<String> {
        let term = "term[\"coefficient\"] * sum(map(monomial, term[\"points\"])) \
                    / prod(1 - monomial(w) for w in term[\"edges\"])";
        Some(format!(
            "x = PolynomialRing(QQ, {}, \"x\").gens()\nmonomial = lambda p: prod(v^e for v, e in zip(x, p))\n\
             terms = [{term} for term in answer[\"terms\"]]",
            self.variables.len()
        ))
    }
}

//! The quasi-polynomial for integer t: its constituents, with equal ones merged for a reader, and its periods.

use std::collections::HashMap;
use std::io;

use super::{Cell, Lazy, Notation, Page, Report, Summand, Table, header, indexed_labels, row};
use crate::ehrhart::Quasi;
use crate::exact::{Gaussian, Int};

pub(crate) struct Constituents {
    summand: Summand,
    degree: Option<usize>,
    denominator: Int,
    constituents: Vec<(Int, Vec<Gaussian>)>,
    /// Known only when every class has been computed.
    periods: Option<Periods>,
}

struct Periods {
    of_coefficients: Vec<usize>,
    collapse: bool,
}

impl Constituents {
    pub fn all(summand: Summand, degree: Option<usize>, denominator: Int, quasi: Quasi) -> Self {
        let constituents = (0usize..).map(Int::from).zip(quasi.constituents).collect();
        let periods = Periods { of_coefficients: quasi.coefficient_periods, collapse: quasi.period_collapse };
        Self { periods: Some(periods), ..Self::some(summand, degree, denominator, constituents) }
    }

    /// The classes of a few integers only.
    pub fn some(
        summand: Summand,
        degree: Option<usize>,
        denominator: Int,
        constituents: Vec<(Int, Vec<Gaussian>)>,
    ) -> Self {
        Self { summand, degree, denominator, constituents, periods: None }
    }

    /// The least period, if it is known, and else the denominator.
    fn modulus(&self) -> Int {
        if self.periods.is_some() { self.constituents.len().into() } else { self.denominator.clone() }
    }

    fn facts(&self) -> Vec<(&'static str, Cell)> {
        let mut facts = vec![("denominator of $P$", (&self.denominator).into())];
        if let Some(periods) = &self.periods {
            let labels = indexed_labels("c", periods.of_coefficients.len(), "");
            let each =
                labels.zip(&periods.of_coefficients).map(|(label, period)| Cell::Prose(format!("{label}: {period}")));
            facts.extend([
                ("least period", self.modulus().into()),
                ("period collapse", periods.collapse.into()),
                ("coefficient periods", self.degree.map(|_| Cell::list(each)).into()),
            ]);
        }
        facts
    }
}

/// For each distinct polynomial, in order of first appearance, the places where it stands.
fn equal_classes(constituents: &[(Int, Vec<Gaussian>)]) -> Vec<Vec<usize>> {
    let (mut numbers, mut classes) = (HashMap::new(), Vec::<Vec<usize>>::new());
    for (place, (_, polynomial)) in constituents.iter().enumerate() {
        // The parts of a fraction hash much faster than the fraction does.
        let key: Vec<_> =
            polynomial.iter().flat_map(|c| [c.re.numer(), c.re.denom(), c.im.numer(), c.im.denom()]).collect();
        let number = *numbers.entry(key).or_insert(classes.len());
        classes.resize_with(classes.len().max(number + 1), Vec::new);
        classes[number].push(place);
    }
    classes
}

impl Report for Constituents {
    fn data(self) -> Cell {
        let (period, periods) = (self.modulus(), self.periods.as_ref());
        let entry = |_, (residue, polynomial): &(Int, Vec<Gaussian>)| {
            Cell::record([("residue", residue.into()), ("coefficients", Cell::Polynomial(polynomial.clone(), "t"))])
        };
        self.summand.record([
            ("degree", self.degree.map_or(-Int::ONE, Int::from).into()),
            ("denominator", self.denominator.into()),
            ("period", periods.map(|_| period).into()),
            ("coefficient_periods", periods.map(|periods| Cell::list(&periods.of_coefficients)).into()),
            ("period_collapse", periods.map(|periods| periods.collapse).into()),
            ("constituents", Cell::Lines(Lazy::over(self.constituents, entry))),
        ])
    }

    fn page(self, page: &mut Page) -> io::Result<()> {
        let (symbol, modulus, facts) = (self.summand.at("t"), self.modulus(), self.facts());
        page.prose([format!("{} For integers {}:", self.summand.definition(), self.summand.domain())])?;
        let constituents = self.constituents;
        if modulus.is_one() {
            page.formula(&symbol, &page.notation().polynomial(&constituents[0].1, "t"))?;
        } else {
            let classes = equal_classes(&constituents);
            let case = move |_, places: &Vec<usize>| {
                let residues = Cell::list(places.iter().map(|&place| &constituents[place].0)).show(Notation::Unicode);
                (Cell::Polynomial(constituents[places[0]].1.clone(), "t"), format!("t ≡ {residues} (mod {modulus})"))
            };
            page.cases(&symbol, &Lazy::over(classes, case))?;
        }
        page.facts(facts)
    }

    fn table(self) -> Table {
        let labels = header(&["residue"], indexed_labels("c", self.degree.map_or(0, |degree| degree + 1), ""));
        Table::lazy(labels, Lazy::over(self.constituents, |_, (residue, polynomial)| row([residue.into()], polynomial)))
    }

    fn sage(&self) -> Option<String> {
        let name = self.summand.letter();
        let body = "answer[\"constituents\"][n % answer[\"period\"]][\"coefficients\"](n)";
        self.periods.as_ref().map(|_| format!("{name} = lambda n: {body}"))
    }
}

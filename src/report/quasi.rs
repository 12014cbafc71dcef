//! The quasi-polynomial for integer t: its constituents, with equal ones merged for a reader, and its periods.

use std::collections::HashMap;
use std::io;

use super::{Cell, Lazy, Notation, Page, Report, Table, header, indexed_labels, row};
use crate::api::Constituents;
use crate::exact::{Gaussian, Int};

impl Constituents {
    fn facts(&self) -> Vec<(&'static str, Cell)> {
        let mut facts =
            vec![("denominator of $P$", self.denominator().into()), ("assumed period", self.assumed.as_ref().into())];
        if let Some(periods) = self.coefficient_periods() {
            let labels = indexed_labels("c", periods.len(), "");
            let each = labels.zip(periods).map(|(label, period)| Cell::Prose(format!("{label}: {period}")));
            facts.extend([
                ("least period", self.modulus().into()),
                ("period collapse", self.period_collapse().into()),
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
        let entry = |_, (residue, polynomial): &(Int, Vec<Gaussian>)| {
            Cell::record([("residue", residue.into()), ("coefficients", Cell::Polynomial(polynomial.clone(), "t"))])
        };
        let assumed = self.assumed.as_ref().map(|period| ("assumed_period", period.into()));
        let least = self.question.origin.map(|_| ("least_t", 1usize.into()));
        self.question.record(assumed.into_iter().chain(least).chain([
            ("degree", self.degree.map_or(-Int::ONE, Int::from).into()),
            ("denominator", self.denominator().into()),
            ("period", self.period().into()),
            ("coefficient_periods", self.coefficient_periods().map(Cell::list).into()),
            ("period_collapse", self.period_collapse().into()),
            ("constituents", Cell::Lines(Lazy::over(self.constituents, entry))),
        ]))
    }

    fn page(self, page: &mut Page) -> io::Result<()> {
        let (symbol, modulus, facts) = (self.question.at("t"), self.modulus(), self.facts());
        page.prose([format!("{} For integers {}:", self.question.definition(), self.question.domain())])?;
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
        let name = self.question.letter();
        let body = "answer[\"constituents\"][n % answer[\"period\"]][\"coefficients\"](n)";
        self.period().map(|_| format!("{name} = lambda n: {body}"))
    }
}

//! The quasi-polynomial for integer t: its constituents, with equal ones merged for a reader, and its periods.

use std::io;

use num_traits::ToPrimitive;

use super::{Cell, Lazy, Notation, Page, Report, Table, header, indexed_labels, row};
use crate::api::Constituents;
use crate::exact::rational::whole;
use crate::exact::{Int, Integer};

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

impl Report for Constituents {
    fn data(self) -> Cell {
        let assumed = self.assumed.as_ref().map(|period| ("assumed_period", period.into()));
        let least = self.question.origin.map(|_| ("least_t", 1usize.into()));
        let facts = [
            ("degree", self.degree.map_or(-Int::ONE, Int::from).into()),
            ("denominator", self.denominator().into()),
            ("period", self.period().into()),
            ("coefficient_periods", self.coefficient_periods().map(Cell::list).into()),
            ("period_collapse", self.period_collapse().into()),
        ];
        let (count, classes) = (self.classes.len(), self.classes);
        let entry = move |place: usize| {
            let coefficients = Cell::Polynomial(classes.values.row(place), "t");
            Cell::record([("residue", classes.residue(place).into()), ("coefficients", coefficients)])
        };
        let constituents = ("constituents", Cell::Lines(Lazy::new(count, entry)));
        self.question.record(assumed.into_iter().chain(least).chain(facts).chain([constituents]))
    }

    fn full_data(self) -> Cell {
        let at_zero = self.evaluate(&Integer::ZERO).into();
        self.data().with("at_zero", at_zero)
    }

    fn page(self, page: &mut Page) -> io::Result<()> {
        let (symbol, modulus, facts) = (self.question.at("t"), self.modulus(), self.facts());
        page.prose([format!("{} For integers {}:", self.question.definition(), self.question.domain())])?;
        let classes = self.classes;
        if modulus.is_one() && classes.len() > 0 {
            page.formula(&symbol, &page.notation().polynomial(&classes.values.row(0), "t"))?;
        } else {
            let equal = classes.values.equal_rows();
            let count = equal.len();
            let case = move |number: usize| {
                let places: Vec<usize> = equal.entries(number).filter_map(|place| place.to_usize()).collect();
                let mut condition = String::from("t ≡ ");
                for (k, &place) in places.iter().enumerate() {
                    condition.extend([
                        if k == 0 { "" } else { ", " },
                        &Notation::Unicode.rational(&whole(classes.residue(place))),
                    ]);
                }
                (Cell::Polynomial(classes.values.row(places[0]), "t"), format!("{condition} (mod {modulus})"))
            };
            page.cases(&symbol, &Lazy::new(count, case))?;
        }
        page.facts(facts)
    }

    fn table(self) -> Table {
        let labels = header(&["residue"], indexed_labels("c", self.degree.map_or(0, |degree| degree + 1), ""));
        let classes = self.classes;
        Table::lazy(labels, Lazy::new(classes.len(), move |k| row([classes.residue(k).into()], &classes.values.row(k))))
    }

    fn sage(&self) -> Option<String> {
        let name = self.question.letter();
        let body = "answer[\"constituents\"][n % answer[\"period\"]][\"coefficients\"](n)";
        self.period().map(|_| format!("{name} = lambda n: {body}"))
    }
}

//! The whole answer: the value, its constituent, and the facts of the polytope.

use super::App;
use crate::exact::Int;
use crate::explorer::queries::export::{Facts, facts};
use crate::explorer::queries::residue;
use crate::explorer::worker::Shown;
use crate::report::Cell;

impl App {
    /// The period in which the constituent on screen is stated: the least one, once that is known.
    pub fn period(&self) -> Option<Int> {
        let value = self.results.value.shown()?.query;
        let summary = self.results.summary.shown().filter(|summary| summary.query.sum == value.sum);
        let least = summary.and_then(|summary| summary.answer.periods.as_ref()).filter(|_| value.t.is_integer());
        least.map(|(period, _)| (*period).into()).or_else(|| value.denominator.clone())
    }

    /// All that the answer line says or would say with more room.
    pub fn answer_facts(&self) -> Option<Facts> {
        let (Shown { query, answer, .. }, model) = (self.results.value.shown()?, self.results.model.as_ref()?);
        let (question, document) = (&query.sum.question, &model.document);
        let (shape, constituent) =
            (model.shape.as_ref().filter(|_| model.outline == query.sum.outline), answer.constituent.as_ref());
        let summary = self.results.summary.shown().filter(|summary| summary.query.sum == query.sum);
        let periods = summary.as_ref().and_then(|summary| summary.answer.periods.as_ref());
        let positive = if question.origin.is_some() { ", t > 0" } else { "" };
        let class = constituent.and(self.period()).map(|period| match residue(&query.t, &period) {
            Some(residue) => format!("$t ≡ {residue}$ mod ${period}{positive}$"),
            None => format!("integer t{positive}"),
        });
        let mut all = facts([
            ("name", document.name().into()),
            ("description", self.description().into()),
            ("sum", Cell::Prose(question.definition())),
            ("$t$", (&query.t).into()),
            ("value", (&answer.value).into()),
            (
                &format!("${}$", question.at("t")),
                constituent.map(|share| Cell::Polynomial(share.coefficients.clone(), "t")).into(),
            ),
            ("for", class.map(Cell::Prose).into()),
            ("dimension", query.sum.outline.polytope.dimension().map_or(Cell::Integer((-1).into()), Cell::from)),
            ("parts", shape.map(|shape| shape.parts.len()).filter(|&parts| parts > 1).into()),
            ("vertices", shape.map(|shape| &shape.vertex_count).into()),
            ("simple", shape.map(|shape| shape.is_simple).into()),
            ("denominator", query.denominator.as_ref().into()),
            ("volume", summary.as_ref().and_then(|summary| summary.answer.volume.as_ref()).into()),
            ("period", periods.map(|(period, _)| period).into()),
            ("coefficient periods", periods.map_or(Cell::Empty, |(_, each)| Cell::list(each))),
            ("$z$", self.z().map(Cell::tuple).into()),
            ("read as", document.format().label().into()),
            ("notes", (!document.notes().is_empty()).then(|| Cell::list(document.notes())).into()),
        ]);
        all.extend(document.parameters().iter().map(|(name, value)| (name.clone(), value.into())));
        if let Some(against) = self.results.difference.current() {
            let polynomial =
                against.difference.constituent.as_ref().map(|own| Cell::Polynomial(own.coefficients.clone(), "t"));
            all.extend(facts([
                ("pinned value", (&against.pinned.value).into()),
                ("difference", (&against.difference.value).into()),
                ("difference of the constituents", polynomial.into()),
            ]));
        }
        all.retain(|(_, value)| !matches!(value, Cell::Empty));
        Some(all)
    }
}

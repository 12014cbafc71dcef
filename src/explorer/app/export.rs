//! What each pane copies: its facts and its table, with every number whole.

use std::io;

use super::intent::Outcome;
use super::{App, Effect, Pane};
use crate::exact::Int;
use crate::explorer::queries::{Sheet, class};
use crate::explorer::worker::{Query, Shown, Slot};
use crate::report::{Cell, Notation, Output, Page, Report, Table};

type Facts = Vec<(String, Cell)>;

struct Clipping {
    facts: Facts,
    sheet: Sheet,
}

fn facts<const N: usize>(facts: [(&str, Cell); N]) -> Facts {
    facts.into_iter().map(|(label, value)| (label.to_owned(), value)).collect()
}

impl Report for Clipping {
    fn data(self) -> Cell {
        let field = |(label, value): (&String, &Cell)| (Notation::Ascii.prose(label), value.clone());
        let record = |row: &Vec<Cell>| Cell::Record(self.sheet.labels.iter().zip(row).map(field).collect());
        let rows =
            (!self.sheet.labels.is_empty()).then(|| ("rows".into(), Cell::lines(self.sheet.cells.iter().map(record))));
        Cell::Record(self.facts.iter().map(|(label, value)| field((label, value))).chain(rows).collect())
    }

    fn page(self, page: &mut Page) -> io::Result<()> {
        if !self.facts.is_empty() {
            page.facts(self.facts.iter().map(|(label, value)| (label.as_str(), value.clone())))?;
        }
        if self.sheet.cells.is_empty() { Ok(()) } else { page.table(&self.table()) }
    }

    fn table(self) -> Table {
        Table::new(self.sheet.labels, self.sheet.cells)
    }
}

fn current<Q: Query>(slot: &Slot<Q>) -> Option<Shown<'_, Q>> {
    slot.shown().filter(|shown| shown.current)
}

impl App {
    /// The period in which the constituent on screen is stated: the least one, once that is known.
    pub fn period(&self) -> Option<Int> {
        let value = self.results.value.shown()?.query;
        let summary = self.results.summary.shown().filter(|summary| summary.query.0 == value.sum);
        let least = summary.and_then(|summary| summary.answer.periods.as_ref()).filter(|_| value.t.is_integer());
        least.map(|(period, _)| (*period).into()).or_else(|| value.denominator.clone())
    }

    /// All that the answer line says or would say with more room.
    pub fn answer_facts(&self) -> Option<Facts> {
        let (Shown { query, answer, .. }, model) = (self.results.value.shown()?, self.results.model.as_ref()?);
        let (question, document) = (&query.sum.question, &model.document);
        let (shape, constituent) =
            (model.shape.as_ref().filter(|_| model.outline == query.sum.outline), answer.constituent.as_ref());
        let summary = self.results.summary.shown().filter(|summary| summary.query.0 == query.sum);
        let periods = summary.as_ref().and_then(|summary| summary.answer.periods.as_ref());
        let class = constituent.and(self.period()).map(|period| class(&query.t, &period).replace(" mod ", "$ mod $"));
        let mut all = facts([
            ("name", document.name().into()),
            ("description", document.description().into()),
            ("sum", Cell::Prose(question.definition())),
            ("$t$", (&query.t).into()),
            ("value", (&answer.value).into()),
            (
                &format!("${}$", question.at("t")),
                constituent.map(|share| Cell::Polynomial(share.coefficients.clone(), "t")).into(),
            ),
            (
                "for",
                class.map(|class| Cell::Prose(if class.contains('$') { format!("${class}$") } else { class })).into(),
            ),
            ("dimension", query.sum.outline.polytope.dimension().map_or(Cell::Integer((-1).into()), Cell::from)),
            ("vertices", shape.map(|shape| &shape.vertex_count).into()),
            ("simple", shape.map(|shape| shape.is_simple).into()),
            ("denominator", query.denominator.as_ref().into()),
            ("volume", summary.as_ref().map(|summary| &summary.answer.volume).into()),
            ("period", periods.map(|(period, _)| period).into()),
            ("coefficient periods", periods.map_or(Cell::Empty, |(_, each)| Cell::list(each))),
            ("$z$", self.results.direction.current().and_then(|chosen_z| chosen_z.z.as_ref()).map(Cell::tuple).into()),
            ("read as", document.format().label().into()),
            ("notes", (!document.notes().is_empty()).then(|| Cell::list(document.notes())).into()),
        ]);
        all.retain(|(_, value)| !matches!(value, Cell::Empty));
        Some(all)
    }

    /// `None` unless the pane shows a current result.
    fn clipping(&self) -> Option<Clipping> {
        let results = Some(&self.results).filter(|results| results.is_up_to_date())?;
        let t = || ("$t$", Cell::from(self.choices.t()));
        let z = || {
            ("$z$", Cell::from(results.direction.current().and_then(|chosen_z| chosen_z.z.as_ref()).map(Cell::tuple)))
        };
        let vertex =
            || ("vertex", Cell::from(results.corner.current().map(|corner| Cell::tuple(corner.vertex.point()))));
        let (facts, sheet) = match self.focus {
            Pane::Vertex => {
                let Shown { query, answer, .. } = current(&results.points)?;
                let (edges, open) = (Cell::rows(query.cone.parallelepiped.edges()), Cell::list(&answer.open));
                let mut all = facts([vertex(), t(), z(), ("edges", edges), ("open", open)]);
                all.extend(answer.facts.rows.iter().zip(&answer.facts.cells).map(|(row, cells)| {
                    (if row[0] == "index" { row[0].clone() } else { format!("${}$", row[0]) }, cells[1].clone())
                }));
                (all, answer.list.clone())
            }
            Pane::Barnes => {
                let Shown { query, answer, .. } = current(&results.terms)?;
                let is_whole = query.cone.label().is_none();
                let share = if is_whole { &answer.share } else { results.share.current()? };
                let polynomial = |coefficients: &[_]| Cell::Polynomial(coefficients.to_vec(), "t");
                let a = Cell::tuple(query.cone.parallelepiped.a(query.chosen_z.generic.entries()));
                let mut all =
                    facts([vertex(), t(), z(), ("$a$", a), ("contribution", polynomial(&share.coefficients))]);
                all.extend((!is_whole).then(|| ("from this cone".into(), polynomial(&answer.share.coefficients))));
                (all, answer.table.clone())
            }
            Pane::Plot => (Vec::new(), results.chart.current()?.sheet()),
            Pane::Moments => (facts([z()]), results.moments.current()?.clone()),
            Pane::Contributions => (facts([z()]), results.contributions.current()?.clone()),
            Pane::Constituents => (Vec::new(), results.constituents.current()?.clone()),
            Pane::Dilate => (
                facts([t()]),
                results.dilate.current().map(|dilate| &dilate.list).filter(|list| !list.labels.is_empty())?.clone(),
            ),
            Pane::Flow => (facts([vertex(), t()]), results.flow.current()?.list.clone()),
            Pane::Checks => {
                let verdicts = results.checks.current().filter(|_| !results.checks.is_running())?;
                let rows = verdicts.iter().map(|v| vec![v.name.into(), v.status.name().into(), (&v.detail).into()]);
                (facts([t()]), Sheet::new(["name", "status", "detail"], rows.collect()))
            }
            Pane::Terms => {
                let verdict = results.checks.current()?.get(self.choices.check)?;
                (
                    facts([("check", verdict.name.into()), ("status", verdict.status.name().into()), t()]),
                    verdict.terms.clone(),
                )
            }
            Pane::Answer => (results.value.current().and_then(|_| self.answer_facts())?, Sheet::default()),
            Pane::Polytope | Pane::Dialog => return None,
        };
        Some(Clipping { facts, sheet })
    }

    pub(super) fn offer_copy(&mut self) -> Option<Effect> {
        if self.focus == Pane::Polytope {
            self.tell("Copied the text.");
            return Some(Effect::Copy(self.editor.text().to_string()));
        }
        let text = if self.ascii { Output::Ascii } else { Output::Text };
        let formats = [
            ('t', "text", text),
            ('l', "LaTeX", Output::Latex),
            ('s', "Sage", Output::Sage),
            ('j', "JSON", Output::Json),
        ];
        let options = formats.map(|(key, name, output)| (key, name, Outcome::Copy(output)));
        self.ask("Copy", format!("Copy the {:?} pane to the clipboard as", self.focus), options.into());
        None
    }

    pub(super) fn copy(&mut self, output: Output) -> Option<Effect> {
        let Some(clipping) = self.clipping() else {
            self.warn("Nothing was copied: this pane has no current result.");
            return None;
        };
        let Sheet { first, len, rows, .. } = &clipping.sheet;
        let last = first + Int::from(rows.len());
        let part =
            if *len > rows.len().into() { format!(" rows {} to {last} of {len}", first + 1) } else { String::new() };
        self.tell(format!("Copied{part}."));
        let mut bytes = Vec::new();
        clipping.write(output, &mut bytes).ok()?;
        Some(Effect::Copy(String::from_utf8_lossy(&bytes).into_owned()))
    }
}

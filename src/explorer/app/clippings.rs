//! What each pane gives to a file or the clipboard: its facts and all of its table, or its figure.

use super::App;
use super::views::Pane;
use crate::api::Options;
use crate::error::{Error, Result};
use crate::exact::Int;
use crate::explorer::queries::export::{Export, Facts, facts};
use crate::explorer::queries::{CellGrid, figures};
use crate::explorer::worker::{ById, Query, Slot};
use crate::report::{self, Cell, Output, Render};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ExportForm {
    Table(Output),
    Figure,
    Python,
    C,
}

type WholeTable = Box<dyn Fn(&Options) -> Result<CellGrid> + Send + Sync>;

/// A slot's query and its answer, if that is current.
fn current<Q: Query>(slot: &Slot<Q>) -> Option<(Q, ById<Q::Answer>)> {
    Some((slot.shown()?.query.clone(), slot.answer()?))
}

/// The table that a query gives when it is asked for all of its rows.
fn all_of<Q: Query + Sync>(slot: &Slot<Q>, whole: fn(&Q, &Options) -> Result<CellGrid>) -> Option<WholeTable> {
    let (query, _) = current(slot)?;
    Some(Box::new(move |options| whole(&query, options)))
}

fn as_it_is(grid: CellGrid) -> WholeTable {
    Box::new(move |_| Ok(grid.clone()))
}

impl App {
    /// `None` unless the pane shows a current result.
    fn table(&self) -> Option<(Facts, WholeTable)> {
        let results = &self.results;
        let t = || ("$t$", Cell::from(self.choices.t()));
        let z =
            || ("$z$", Cell::from(results.direction.current().map(|chosen_z| Cell::tuple(chosen_z.generic.entries()))));
        let vertex =
            || ("vertex", Cell::from(results.corner.current().map(|corner| Cell::tuple(corner.vertex.point()))));
        Some(match self.focus {
            Pane::Vertex => {
                let (query, points) = current(&results.points)?;
                let (edges, open) = (Cell::rows(query.cone.parallelepiped.edges()), Cell::list(&points.open));
                let mut all = facts([vertex(), t(), z(), ("edges", edges), ("open", open)]);
                let corner = &query.cone.corner;
                all.extend(corner.vertex.part.iter().zip(&corner.part).flat_map(|(part, (_, conditions))| {
                    let number = (part.number + 1).into();
                    facts([("part", number), ("multiple", (&part.multiple).into()), ("conditions", conditions.into())])
                }));
                all.extend(points.lattice.iter().map(|(_, text)| ("lattice".into(), Cell::Prose(format!("${text}$")))));
                all.extend(
                    results
                        .motion
                        .current()
                        .into_iter()
                        .flatten()
                        .map(|text| ("moving".into(), Cell::Prose(format!("${text}$")))),
                );
                all.extend(points.facts.rows.iter().zip(&points.facts.grid.cells).map(|(row, cells)| {
                    (if row[0] == "index" { row[0].clone() } else { format!("${}$", row[0]) }, cells[1].clone())
                }));
                (all, all_of(&results.points, |query, options| query.whole(options))?)
            }
            Pane::Barnes => {
                let (query, terms) = current(&results.terms)?;
                let is_whole = query.cone.label().is_none();
                let share = if is_whole { &terms.share } else { results.share.current()? };
                let polynomial = |coefficients: &[_]| Cell::Polynomial(coefficients.to_vec(), "t");
                let a = Cell::tuple(query.cone.parallelepiped.a(query.chosen_z.generic.entries()));
                let mut all =
                    facts([vertex(), t(), z(), ("$a$", a), ("contribution", polynomial(&share.coefficients))]);
                all.extend((!is_whole).then(|| ("from this cone".into(), polynomial(&terms.share.coefficients))));
                (all, as_it_is(terms.table.grid.clone()))
            }
            Pane::Plot => {
                let chart = results.chart.answer()?;
                (facts([("sampled", chart.plot.sampled.into())]), Box::new(move |_| Ok(chart.grid())))
            }
            Pane::Moments => (facts([z()]), all_of(&results.moments, |query, options| query.whole(options))?),
            Pane::Contributions => {
                (facts([z()]), all_of(&results.contributions, |query, options| query.whole(options))?)
            }
            Pane::Constituents => {
                let modulus = ("modulus", (&results.constituents.current()?.modulus).into());
                (facts([modulus]), all_of(&results.constituents, |query, options| query.whole(options))?)
            }
            Pane::Dilate => (facts([t()]), all_of(&results.dilate, |query, options| query.whole(options))?),
            Pane::Flow => (facts([vertex(), t()]), all_of(&results.flow, |query, options| query.whole(options))?),
            Pane::Checks => {
                let verdicts = results.checks.current().filter(|_| !results.checks.is_running())?;
                let rows = verdicts.iter().map(|v| vec![v.name.into(), v.status.name().into(), (&v.detail).into()]);
                (facts([t()]), as_it_is(CellGrid::new(report::CHECK_KEYS, rows.collect())))
            }
            Pane::Terms => {
                let verdict = results.checks.current()?.get(self.choices.check)?;
                let all = facts([("check", verdict.name.into()), ("status", verdict.status.name().into()), t()]);
                (all, as_it_is(verdict.terms.grid.clone()))
            }
            Pane::Periods | Pane::Family | Pane::Vertices => {
                let (query, listing) = current(&results.listing).filter(|_| !results.is_filling())?;
                let mut all = match self.focus {
                    Pane::Family => {
                        let others = self.parameters().iter().filter(|(name, _)| *name != query.sortable.labels[0]);
                        let set = others.filter(|(name, _)| self.choices.set.iter().any(|(own, _)| own == name));
                        set.map(|(name, value)| (name.clone(), value.into())).collect()
                    }
                    Pane::Periods => facts([z()]),
                    _ => facts([t(), z()]),
                };
                let search = &query.arrangement.search;
                all.extend((!search.is_empty()).then(|| ("only the rows with".into(), search.into())));
                (all, Box::new(move |_| Ok(query.whole(&listing))))
            }
            Pane::MomentPeriods => {
                let (query, _) = current(&results.moment_periods)?;
                let vertices = 0..results.model.as_ref()?.vertex_count();
                (facts([z()]), Box::new(move |options| Ok(query.sheet(vertices.clone(), options, |_| {})?.grid)))
            }
            Pane::Points => {
                let (query, list) = current(&results.point_list)?;
                let mut all = facts([t(), ("interior", query.interior.into()), ("count", (&list.count).into())]);
                all.extend(self.choices.draws.map(|draws| ("seed".into(), Int::from(draws.seed).into())));
                let is_part = !query.is_listed(&list, results.settings.limit);
                all.extend(is_part.then(|| ("only the rows".into(), "near the selected one".into())));
                (all, Box::new(move |options| query.whole(&list, options)))
            }
            Pane::Chambers => {
                let (query, map) = current(&results.map)?;
                (Vec::new(), Box::new(move |_| Ok(map.grid(query.closed.formula.parameters()))))
            }
            Pane::Answer => (results.value.current().and_then(|_| self.answer_facts())?, as_it_is(CellGrid::default())),
            Pane::Series | Pane::Measures | Pane::Formula | Pane::Cases | Pane::Polytope | Pane::Dialog => return None,
        })
    }

    fn figure(&self) -> Option<Export> {
        let (results, angles) = (&self.results, (self.choices.turn, self.choices.tilt));
        match self.focus {
            Pane::Plot => {
                current(&results.chart).map(|(query, chart)| Export::of_text(move || chart.svg(&query.subject)))
            }
            Pane::Dilate => current(&results.dilate)
                .filter(|_| !results.dilate.is_running())
                .map(|(query, dilate)| Export::of_text(move || figures::of_dilate(&query, &dilate, angles))),
            _ => current(&results.flow)
                .map(|(query, torus)| Export::of_text(move || figures::of_flow(&query, &torus, angles))),
        }
    }

    pub(super) fn clipping(&self, form: ExportForm) -> Result<Export> {
        let export = match (self.focus, form) {
            (Pane::Polytope, _) => {
                let text = self.editor.text().clone();
                return Ok(Export::of_text(move || text.to_string()));
            }
            (pane, ExportForm::Figure) if pane.is_figure() => self.figure(),
            (_, ExportForm::Figure) => {
                return Err(Error::input("only the plot, the dilate and the lattice flow are figures"));
            }
            (Pane::Formula | Pane::Cases, _) => {
                let slot = if self.focus == Pane::Cases { &self.results.family_formula } else { &self.results.formula };
                slot.answer().map(|closed| {
                    Export::of_attempt(move || match form {
                        ExportForm::Table(output) => Ok(closed.formula.render(output)),
                        ExportForm::C => closed.formula.c(),
                        _ => Ok(closed.formula.python()),
                    })
                })
            }
            (_, ExportForm::Python | ExportForm::C) => {
                return Err(Error::input("only a formula is written as a program"));
            }
            (Pane::Series, ExportForm::Table(output)) => {
                self.results.series.answer().map(|expansion| Export::of_text(move || expansion.series.render(output)))
            }
            (Pane::Measures, ExportForm::Table(output)) => {
                let generating = self.results.measures.current().and_then(|found| found.generating.clone()?.ok());
                generating.map(|generating| Export::of_text(move || generating.render(output)))
            }
            (_, ExportForm::Table(output)) => self.table().map(|(facts, whole)| Export::of_table(facts, whole, output)),
        };
        let is_current = self.results.is_up_to_date() || self.focus.is_of_family();
        export.filter(|_| is_current).ok_or_else(|| Error::input("this pane has no current and finished result"))
    }
}

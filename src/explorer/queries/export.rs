//! A whole pane as the text of a file. A worker makes it, since the screen holds only part of a long list.

use super::CellGrid;
use crate::api::{Document, Format, Options};
use crate::error::Result;
use crate::explorer::worker::{ById, Job, Query};
use crate::report::{self, Cell, FactsAndTable, Output, Table};

pub(in crate::explorer) type Facts = Vec<(String, Cell)>;

pub(in crate::explorer) fn facts<const N: usize>(facts: [(&str, Cell); N]) -> Facts {
    facts.into_iter().map(|(label, value)| (label.to_owned(), value)).collect()
}

pub(in crate::explorer) struct Exported {
    pub text: String,
    /// The length of its table, if it is one.
    pub rows: Option<usize>,
}

type Maker = dyn Fn(&Options) -> Result<Exported> + Send + Sync;

pub(in crate::explorer) struct Export(Box<Maker>);

impl Export {
    pub fn of_text(text: impl Fn() -> String + Send + Sync + 'static) -> Self {
        Self::of_attempt(move || Ok(text()))
    }

    pub fn of_document(document: ById<Document>) -> Self {
        Self(Box::new(move |options| Ok(Exported { text: document.write(Format::Yaml, options)?.text, rows: None })))
    }

    pub fn of_attempt(text: impl Fn() -> Result<String> + Send + Sync + 'static) -> Self {
        Self(Box::new(move |_| Ok(Exported { text: text()?, rows: None })))
    }

    pub fn of_table(
        facts: Facts,
        grid: impl Fn(&Options) -> Result<CellGrid> + Send + Sync + 'static,
        output: Output,
    ) -> Self {
        Self(Box::new(move |options| {
            let grid = grid(options)?;
            let rows = (!grid.labels.is_empty()).then_some(grid.cells.len());
            Ok(Exported {
                text: report::written(FactsAndTable(facts.clone(), Table::new(grid.labels, grid.cells)), output),
                rows,
            })
        }))
    }
}

impl Query for ById<Export> {
    type Answer = Exported;
    const WORK: &'static str = "the whole pane";
    const HEAVY: bool = true;

    fn answer(&self, job: &Job<Exported>) -> Result<Exported> {
        let Export(make) = &**self;
        make(&job.options)
    }
}

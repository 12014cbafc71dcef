//! A whole pane as the text of a file. A worker makes it, since the screen holds only part of a long list.

use std::io;

use super::Grid;
use crate::api::Options;
use crate::error::{Error, Result};
use crate::explorer::worker::{Job, Query, Shared};
use crate::report::{Cell, Notation, Output, Page, Report, Table};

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

    pub fn of_attempt(text: impl Fn() -> Result<String> + Send + Sync + 'static) -> Self {
        Self(Box::new(move |_| Ok(Exported { text: text()?, rows: None })))
    }

    pub fn of_table(
        facts: Facts,
        grid: impl Fn(&Options) -> Result<Grid> + Send + Sync + 'static,
        output: Output,
    ) -> Self {
        Self(Box::new(move |options| {
            let (clipping, mut bytes) = (Clipping { facts: facts.clone(), grid: grid(options)? }, Vec::new());
            let rows = (!clipping.grid.labels.is_empty()).then_some(clipping.grid.cells.len());
            clipping.write(output, &mut bytes).map_err(Error::internal)?;
            Ok(Exported { text: String::from_utf8_lossy(&bytes).into_owned(), rows })
        }))
    }
}

impl Query for Shared<Export> {
    type Answer = Exported;
    const WORK: &'static str = "the whole pane";
    const HEAVY: bool = true;

    fn answer(&self, job: &Job<Exported>) -> Result<Exported> {
        let Export(make) = &**self;
        make(&job.options)
    }
}

struct Clipping {
    facts: Facts,
    grid: Grid,
}

impl Report for Clipping {
    fn data(self) -> Cell {
        let Grid { labels, cells } = self.grid;
        let keys: Vec<String> = labels.iter().map(|label| Notation::Ascii.prose(label)).collect();
        let records = cells.into_iter().map(|row| Cell::Record(keys.iter().cloned().zip(row).collect()));
        let rows = (!keys.is_empty()).then(|| ("rows".into(), Cell::lines(records)));
        let facts = self.facts.into_iter().map(|(label, value)| (Notation::Ascii.prose(&label), value));
        Cell::Record(facts.chain(rows).collect())
    }

    fn page(self, page: &mut Page) -> io::Result<()> {
        if !self.facts.is_empty() {
            page.facts(self.facts.iter().map(|(label, value)| (label.as_str(), value.clone())))?;
        }
        if self.grid.cells.is_empty() { Ok(()) } else { page.table(&self.table()) }
    }

    fn table(self) -> Table {
        if self.grid.labels.is_empty() {
            let (labels, values): (Vec<String>, Vec<Cell>) = self.facts.into_iter().unzip();
            return Table::new(labels, [values]);
        }
        Table::new(self.grid.labels, self.grid.cells)
    }
}

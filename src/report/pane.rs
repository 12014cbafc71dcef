//! What a pane of the explorer shows, when that is no command's answer.

use std::io;

use super::{Cell, Notation, Page, Report, Table};

/// Labelled values and a table, either of which may be empty.
pub(crate) struct FactsAndTable(pub Vec<(String, Cell)>, pub Table);

impl Report for FactsAndTable {
    fn data(self) -> Cell {
        let Self(facts, table) = self;
        let record =
            Cell::Record(facts.into_iter().map(|(label, value)| (Notation::Ascii.prose(&label), value)).collect());
        if table.header.is_empty() { record } else { record.with("rows", Cell::Lines(table.records())) }
    }

    fn page(self, page: &mut Page) -> io::Result<()> {
        let Self(facts, table) = self;
        if !facts.is_empty() {
            page.facts(facts.iter().map(|(label, value)| (label.as_str(), value.clone())))?;
        }
        if table.rows.len() == 0 { Ok(()) } else { page.table(&table) }
    }

    fn table(self) -> Table {
        let (labels, values): (Vec<String>, Vec<Cell>) = self.0.into_iter().unzip();
        if self.1.header.is_empty() { Table::new(labels, [values]) } else { self.1 }
    }
}

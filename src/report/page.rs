//! Headings, sentences, formulas and tables for a reader, as plain text or as LaTeX that needs only `amsmath`.

use std::io::{self, Write};

use super::table::LATEX_ROWS;
use super::{Cell, Lazy, Notation, Output, Table};

/// A display cannot break, so a formula of more characters than this is set as running text.
const WIDEST_DISPLAY: usize = 80;

pub(crate) struct Page<'a> {
    notation: Notation,
    out: &'a mut dyn Write,
    started: bool,
}

impl<'a> Page<'a> {
    pub fn new(notation: Notation, out: &'a mut dyn Write) -> Self {
        Self { notation, out, started: false }
    }

    pub fn notation(&self) -> Notation {
        self.notation
    }

    pub fn is_latex(&self) -> bool {
        self.notation == Notation::Latex
    }

    /// Starts a block, with a blank line after the one before.
    fn block(&mut self) -> io::Result<&mut dyn Write> {
        if std::mem::replace(&mut self.started, true) {
            writeln!(self.out)?;
        }
        Ok(self.out)
    }

    /// A heading, which is prose or text from a file.
    pub fn heading(&mut self, heading: &Cell) -> io::Result<()> {
        let text = heading.show(self.notation);
        let rule = if self.notation == Notation::Ascii { "-" } else { "─" };
        match self.notation {
            Notation::Latex => writeln!(self.block()?, "\\subsection*{{{text}}}"),
            _ => writeln!(self.block()?, "{text}\n{}", rule.repeat(text.chars().count().min(WIDEST_DISPLAY))),
        }
    }

    /// A paragraph with a line for each sentence.
    pub fn prose(&mut self, sentences: impl IntoIterator<Item = impl Into<String>>) -> io::Result<()> {
        self.lines(sentences.into_iter().map(|sentence| Cell::Prose(sentence.into())))
    }

    pub fn lines(&mut self, lines: impl IntoIterator<Item = Cell>) -> io::Result<()> {
        let (notation, latex, mut lines) = (self.notation, self.is_latex(), lines.into_iter().peekable());
        if lines.peek().is_none() {
            return Ok(());
        }
        let out = self.block()?;
        let (begin, end) = if latex { ("\\begin{flushleft}\n", "\\end{flushleft}\n") } else { ("", "") };
        write!(out, "{begin}")?;
        lines.try_for_each(|line| writeln!(out, "{}{}", line.show(notation), if latex { "\\par" } else { "" }))?;
        write!(out, "{end}")
    }

    /// Lines for another program to read, exactly as given.
    pub fn verbatim(&mut self, lines: impl IntoIterator<Item = String>) -> io::Result<()> {
        let out = self.block()?;
        lines.into_iter().try_for_each(|line| writeln!(out, "{line}"))
    }

    pub fn table(&mut self, table: &Table) -> io::Result<()> {
        match self.notation {
            Notation::Latex => table.write(Output::Latex, self.block()?),
            notation => table.write_text(notation, "  ", self.block()?),
        }
    }

    /// Labels, each with its value.
    pub fn facts<'b>(&mut self, facts: impl IntoIterator<Item = (&'b str, Cell)>) -> io::Result<()> {
        let facts = facts.into_iter().filter(|(_, value)| !matches!(value, Cell::Empty));
        self.table(&Table::new(["", ""], facts.map(|(label, value)| vec![Cell::Prose(label.into()), value])))
    }

    /// `left = right`, with the left side in Unicode and the right side in this page's notation.
    pub fn formula(&mut self, left: &str, right: &str) -> io::Result<()> {
        self.written_formula(&format!("{} = {right}", self.notation.math(left)))
    }

    /// A formula that is already in this page's notation.
    pub fn written_formula(&mut self, formula: &str) -> io::Result<()> {
        match self.notation {
            Notation::Latex if formula.len() <= 2 * WIDEST_DISPLAY => writeln!(self.block()?, "\\[ {formula} \\]"),
            Notation::Latex => writeln!(self.block()?, "\\begin{{flushleft}}\n${formula}$\n\\end{{flushleft}}"),
            _ => writeln!(self.block()?, "  {formula}"),
        }
    }

    /// A function by cases: values, each with its condition in Unicode.
    pub fn cases(&mut self, left: &str, cases: &Lazy<(Cell, String)>) -> io::Result<()> {
        let notation = self.notation;
        if !self.is_latex() {
            let (left, count, cases) = (notation.math(left) + " =", cases.len(), cases.clone());
            let blank = " ".repeat(left.chars().count());
            let row = move |number| {
                let ((value, condition), start) = (cases.get(number), if number == 0 { &left } else { &blank });
                vec![format!("{start} {}", value.show(notation)).into(), Cell::Prose(format!("if ${condition}$"))]
            };
            return self.table(&Table::lazy([""; 2], Lazy::new(count, row)));
        }
        let (left, out, mut cases) = (notation.math(left), self.block()?, cases.iter().peekable());
        while cases.peek().is_some() {
            let some: Vec<(Cell, String)> = cases.by_ref().take(LATEX_ROWS).collect();
            let values = some.iter().map(|(value, _)| value.show(Notation::Unicode).chars().count());
            let conditions = some.iter().map(|(_, condition)| condition.chars().count());
            let fits = values.max().unwrap_or(0) + conditions.max().unwrap_or(0) <= WIDEST_DISPLAY;
            let written = some.iter().map(|(value, condition)| (value.formula(notation), notation.math(condition)));
            if fits {
                writeln!(out, "{}", latex_cases(&left, written.map(|(value, condition)| (value, Some(condition)))))?;
                continue;
            }
            for (value, condition) in written {
                let condition = condition.replace(", ", ",\\allowbreak ");
                writeln!(out, "\\begin{{flushleft}}\nIf ${condition}$, then ${left} = {value}$.\n\\end{{flushleft}}")?;
            }
        }
        Ok(())
    }
}

/// A display of a function by cases: written values, each with its condition or else as "otherwise".
pub(super) fn latex_cases(left: &str, cases: impl Iterator<Item = (String, Option<String>)>) -> String {
    let row = |(value, condition): (String, Option<String>)| match condition {
        Some(condition) => format!("  {value} & \\text{{if }} {condition}"),
        None => format!("  {value} & \\text{{otherwise}}"),
    };
    let rows: Vec<String> = cases.map(row).collect();
    format!("\\[ {left} = \\begin{{cases}}\n{}\n\\end{{cases}} \\]", rows.join(" \\\\[3pt]\n"))
}

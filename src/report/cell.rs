//! A typed value: one cell of a table or, nested, a whole answer as JSON or Sage.

use std::fmt;
use std::io::{self, Write};
use std::sync::Arc;

use serde::{Serialize, Serializer};

use super::Notation;
use crate::exact::polynomial::trimmed;
use crate::exact::rational::gaussian_text;
use crate::exact::{Gaussian, Int, Integer, Matrix, Rational};
use crate::input::printable;

#[derive(Clone, Debug)]
pub(crate) enum Cell {
    /// `null` in JSON, and blank in a table.
    Empty,
    Bool(bool),
    /// Any text, such as a name from a file. It stays text in every format.
    Text(String),
    /// Our own words, with mathematics in Unicode between `$` signs.
    Prose(String),
    Integer(Int),
    /// Boxed, since it would make every cell of a long list three times as large.
    Number(Box<Gaussian>),
    /// Rising coefficients, and the variable.
    Polynomial(Vec<Gaussian>, &'static str),
    /// A point or a vector.
    Tuple(Vec<Cell>),
    List(Vec<Cell>),
    /// A list that is written one item to a line.
    Lines(Lazy<Cell>),
    Record(Vec<(String, Cell)>),
}

/// A list whose items are made as they are written, so that a long one takes no memory of its own.
#[derive(Clone)]
pub(crate) struct Lazy<T>(usize, Arc<dyn Fn(usize) -> T + Send + Sync>);

impl<T> Lazy<T> {
    pub fn new(count: usize, item: impl Fn(usize) -> T + Send + Sync + 'static) -> Self {
        Self(count, Arc::new(item))
    }

    /// One item for each of `sources`, made from its number and itself.
    pub fn over<S: Send + Sync + 'static>(
        sources: Vec<S>,
        item: impl Fn(usize, &S) -> T + Send + Sync + 'static,
    ) -> Self {
        Self::new(sources.len(), move |number| item(number, &sources[number]))
    }

    pub fn map<U>(&self, change: impl Fn(T) -> U + Send + Sync + 'static) -> Lazy<U>
    where
        T: 'static,
    {
        let item = Arc::clone(&self.1);
        Lazy::new(self.0, move |number| change(item(number)))
    }

    pub fn len(&self) -> usize {
        self.0
    }

    pub fn get(&self, number: usize) -> T {
        self.1(number)
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = T> {
        (0..self.0).map(&*self.1)
    }
}

impl<T> fmt::Debug for Lazy<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{} items]", self.0)
    }
}

/// The two languages of nested data.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Syntax {
    Json,
    Sage,
}

impl Cell {
    pub fn tuple<T: Into<Self>>(entries: impl IntoIterator<Item = T>) -> Self {
        Self::Tuple(entries.into_iter().map(Into::into).collect())
    }

    pub fn list<T: Into<Self>>(items: impl IntoIterator<Item = T>) -> Self {
        Self::List(items.into_iter().map(Into::into).collect())
    }

    pub fn record<'a>(fields: impl IntoIterator<Item = (&'a str, Self)>) -> Self {
        Self::Record(fields.into_iter().map(|(key, value)| (key.into(), value)).collect())
    }

    /// A record with one more field.
    pub(super) fn with(mut self, key: &str, value: Self) -> Self {
        if let Self::Record(fields) = &mut self {
            fields.push((key.into(), value));
        }
        self
    }

    pub fn rows(matrix: &Matrix) -> Self {
        Self::list(matrix.rows().map(Self::tuple))
    }

    pub fn lines(items: impl IntoIterator<Item = Self>) -> Self {
        Self::Lines(Lazy::over(items.into_iter().collect(), |_, item| item.clone()))
    }

    /// The cell on one line, for a person. LaTeX is given for text mode.
    pub fn show(&self, notation: Notation) -> String {
        match (self, notation) {
            (Self::Empty, _) => String::new(),
            (Self::Bool(value), _) => if *value { "yes" } else { "no" }.into(),
            (Self::Text(text), _) => notation.literal(text),
            (Self::Prose(marked), _) => notation.prose(marked),
            (Self::List(items), _) => items.iter().map(|item| item.show(notation)).collect::<Vec<_>>().join(", "),
            (Self::Lines(items), _) => Self::list(items.iter()).show(notation),
            (Self::Record(fields), _) => Self::list(fields.iter().map(|(_, value)| value.clone())).show(notation),
            (_, Notation::Latex) => format!("${}$", self.formula(notation)),
            _ => self.formula(notation),
        }
    }

    /// The cell as mathematics. LaTeX is given for math mode.
    pub fn formula(&self, notation: Notation) -> String {
        match self {
            Self::Integer(value) => notation.rational(&value.big().into()),
            Self::Number(value) => notation.number(value),
            // Sage would take a bare constant for a number, which cannot be evaluated at t.
            Self::Polynomial(coefficients, variable)
                if notation == Notation::Sage && trimmed(coefficients).len() < 2 =>
            {
                format!("{} + 0*{variable}", notation.polynomial(coefficients, variable))
            }
            Self::Polynomial(coefficients, variable) => notation.polynomial(coefficients, variable),
            Self::Tuple(entries) => notation.tuple(entries.iter().map(|entry| entry.formula(notation))),
            _ if notation == Notation::Latex => format!("\\text{{{}}}", self.show(notation)),
            _ => self.show(notation),
        }
    }

    /// Writes the cell as data. The outermost record, and [`Cell::Lines`], take a line for each item.
    pub(super) fn write(&self, syntax: Syntax, depth: usize, out: &mut dyn Write) -> io::Result<()> {
        let json = syntax == Syntax::Json;
        let item = |cell: &Self, out: &mut dyn Write| cell.write(syntax, depth + 1, out);
        match self {
            Self::Empty => out.write_all(if json { b"null" } else { b"None" }),
            Self::Bool(value) if json => write!(out, "{value}"),
            Self::Bool(value) => out.write_all(if *value { b"True" } else { b"False" }),
            Self::Text(text) => out.write_all(Notation::Sage.literal(text).as_bytes()),
            Self::Prose(marked) => item(&Self::Text(Notation::Ascii.prose(marked)), out),
            Self::Integer(value) if json => write!(out, "\"{value}\""),
            Self::Number(value) if json => write!(out, "\"{}\"", gaussian_text(value)),
            Self::Polynomial(coefficients, _) if json => {
                sequence(*b"[]", None, coefficients, out, |c, out| write!(out, "\"{}\"", gaussian_text(c)))
            }
            Self::Tuple(items) if json => sequence(*b"[]", None, items, out, item),
            Self::List(items) => sequence(*b"[]", None, items, out, |cell, out| cell.write(syntax, depth, out)),
            Self::Lines(items) => sequence(*b"[]", Some(depth), items.iter(), out, |cell, out| item(&cell, out)),
            Self::Record(fields) => {
                let tall = depth == 0 || fields.iter().any(|(_, value)| matches!(value, Self::Lines(_)));
                sequence(*b"{}", tall.then_some(depth), fields, out, |(key, value), out| {
                    write!(out, "{}: ", serde_json::Value::from(key.as_str()))?;
                    item(value, out)
                })
            }
            _ => out.write_all(self.formula(Notation::Sage).as_bytes()),
        }
    }

    /// Writes the cell as JSON on one line.
    pub(super) fn write_line(&self, out: &mut dyn Write) -> io::Result<()> {
        serde_json::to_writer(&mut *out, self)?;
        writeln!(out)
    }

    /// Writes a Sage assignment, after the definition of each variable that the cell uses.
    pub(super) fn write_sage(&self, name: &str, out: &mut dyn Write) -> io::Result<()> {
        for variable in ["t", "x"].into_iter().filter(|variable| self.uses(variable)) {
            writeln!(out, "{variable} = polygen(QQ, \"{variable}\")")?;
        }
        write!(out, "{name} = ")?;
        self.write(Syntax::Sage, 0, out)?;
        writeln!(out)
    }

    fn uses(&self, variable: &str) -> bool {
        match self {
            Self::Polynomial(_, own) => *own == variable,
            Self::Tuple(items) | Self::List(items) => items.iter().any(|item| item.uses(variable)),
            Self::Lines(items) => items.iter().any(|item| item.uses(variable)),
            Self::Record(fields) => fields.iter().any(|(_, value)| value.uses(variable)),
            _ => false,
        }
    }
}

/// The data that [`Cell::write`] gives as JSON.
impl Serialize for Cell {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Empty => serializer.serialize_none(),
            Self::Bool(value) => serializer.serialize_bool(*value),
            Self::Text(text) => serializer.serialize_str(&printable(text)),
            Self::Prose(marked) => serializer.serialize_str(&printable(&Notation::Ascii.prose(marked))),
            Self::Integer(value) => serializer.collect_str(value),
            Self::Number(value) => serializer.serialize_str(&gaussian_text(value)),
            Self::Polynomial(coefficients, _) => serializer.collect_seq(coefficients.iter().map(gaussian_text)),
            Self::Tuple(items) | Self::List(items) => serializer.collect_seq(items),
            Self::Lines(items) => serializer.collect_seq(items.iter()),
            Self::Record(fields) => serializer.collect_map(fields.iter().map(|(key, value)| (key, value))),
        }
    }
}

/// Items between brackets: on one line, or each on its own below the given depth.
fn sequence<T>(
    brackets: [u8; 2],
    depth: Option<usize>,
    items: impl IntoIterator<Item = T>,
    out: &mut dyn Write,
    write: impl Fn(T, &mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let margin = depth.map(|depth| format!("\n{}", "  ".repeat(depth + 1)));
    let mut started = false;
    out.write_all(&brackets[..1])?;
    for item in items {
        if started {
            out.write_all(b",")?;
        }
        out.write_all(margin.as_deref().unwrap_or(if started { " " } else { "" }).as_bytes())?;
        write(item, out)?;
        started = true;
    }
    if let Some(margin) = margin.filter(|_| started) {
        out.write_all(&margin.as_bytes()[..margin.len() - 2])?;
    }
    out.write_all(&brackets[1..])
}

macro_rules! cells_from {
    ($($source:ty => $make:expr,)*) => {$(
        impl From<$source> for Cell {
            fn from(value: $source) -> Self {
                $make(value)
            }
        }

        impl From<&$source> for Cell {
            fn from(value: &$source) -> Self {
                value.to_owned().into()
            }
        }
    )*};
}

cells_from! {
    bool => Self::Bool,
    String => Self::Text,
    Int => Self::Integer,
    Integer => |value| Self::Integer(Int::from(value)),
    usize => |value| Self::Integer(Int::from(value)),
    Gaussian => |value| Self::Number(Box::new(value)),
    Rational => |value| Gaussian::from(value).into(),
}

impl From<&str> for Cell {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl<T: Into<Self>> From<Option<T>> for Cell {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Empty, Into::into)
    }
}

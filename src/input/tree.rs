//! YAML and JSON as a tree of strings. This is the only file that uses `serde_yaml`.
//!
//! That crate rounds a number unless it is asked for a string, and cannot be asked for "a string or
//! a list". So the text is parsed twice: once for its shape, and once for the strings in that shape.

use std::borrow::Cow;
use std::cell::Cell;
use std::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

use super::bulk::{self, Table};
use super::source::Source;
use crate::error::Error;
use crate::limits::{self, NESTING};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Node<'a> {
    /// A slice of the source, line breaks and all, unless it has escapes.
    Text(Cow<'a, str>),
    List(Vec<Node<'a>>),
    Map(Vec<(Node<'a>, Node<'a>)>),
}

impl Node<'_> {
    pub fn text(&self) -> Option<&str> {
        if let Self::Text(text) = self { Some(text) } else { None }
    }

    pub fn is_null(&self) -> bool {
        matches!(self.text(), Some("" | "~" | "null"))
    }

    /// The text from the first string in the node to the last, for errors.
    pub fn place<'b>(&'b self, source: Source<'b>) -> &'b str {
        let ends = match self {
            Self::Text(text) => return text,
            Self::List(items) => items.first().zip(items.last()),
            Self::Map(entries) => entries.first().zip(entries.last()).map(|(first, last)| (&first.0, &last.0)),
        };
        match ends {
            Some((first, last)) if std::ptr::eq(first, last) => first.place(source),
            Some((first, last)) => source.stretch(first.place(source), last.place(source)),
            None => "",
        }
    }
}

pub(super) fn parse(source: Source<'_>) -> Result<Node<'_>, Error> {
    check_nesting(source)?;
    let tables = bulk::tables(source);
    if !tables.is_empty()
        && let Ok((tree, 0)) = parse_around(source, tables)
    {
        return Ok(tree);
    }
    Ok(parse_around(source, vec![])?.0)
}

/// The tree, and the number of `tables` that did not turn out to be whole values in it.
pub(super) fn parse_around<'a>(source: Source<'a>, tables: Vec<Table<'a>>) -> Result<(Node<'a>, usize), Error> {
    // YAML forbids tabs where people type them. The copy keeps every offset.
    let mut copy = source.text.replace('\t', " ");
    tables.iter().for_each(|table| table.blank_out(&mut copy));
    let failed = |error: serde_yaml::Error| explain(source, &error);
    // Aliases could multiply a small file without end.
    let budget = Cell::new(4 * copy.len() + 100_000);
    let shape = Shaper { depth: 0, budget: &budget }.deserialize(serde_yaml::Deserializer::from_str(&copy));
    let mut filler = Filler { source, copy: Source { text: &copy }, cursor: 0, tables };
    let tree = Fill(&shape.map_err(failed)?, &mut filler).deserialize(serde_yaml::Deserializer::from_str(&copy));
    Ok((tree.map_err(failed)?, filler.tables.len()))
}

/// A string as a YAML value on one line.
pub(super) fn scalar(text: &str) -> String {
    let plain = serde_yaml::to_string(text).ok().filter(|yaml| yaml.trim_end() == text && !text.contains('\n'));
    plain.map_or_else(|| serde_json::Value::from(text).to_string(), |_| text.to_owned())
}

/// The YAML scanner is quadratic in the depth of brackets, so that is checked first.
fn check_nesting(source: Source) -> Result<(), Error> {
    let (mut depth, mut quote, mut previous) = (0usize, None, b'\n');
    for (at, byte) in source.text.bytes().enumerate() {
        match (quote, byte) {
            (Some(b'"'), b'"') if previous == b'\\' => {}
            (Some(b'\n'), b'[' | b'{') => {}
            (_, b'[' | b'{') => depth += 1,
            (Some(end), _) => quote = (byte != end && byte != b'\n').then_some(end),
            (None, b']' | b'}') => depth = depth.saturating_sub(1),
            (None, b'"' | b'\'') if depth > 0 && !previous.is_ascii_alphanumeric() => quote = Some(byte),
            (None, b'#') if previous.is_ascii_whitespace() => quote = Some(b'\n'),
            _ => {}
        }
        if depth > NESTING {
            return source.at(&source.text[at..=at], limits::at_most(depth, "a nesting depth of", NESTING));
        }
        previous = byte;
    }
    Ok(())
}

fn explain(source: Source, error: &serde_yaml::Error) -> Error {
    let text = error.to_string();
    let cause = text.split(" at line ").next().unwrap_or_default();
    let advice = match cause {
        _ if cause.contains("limit") => {
            let message = format!("nesting is past the limit of {NESTING}, or aliases repeat too much of the file");
            return Error::limit(message);
        }
        _ if cause.contains("more than one document") => {
            return Error::input("a file holds one polytope, but `---` starts a second");
        }
        _ if cause.contains("expected ',' or") => "a comma or a closing bracket is missing",
        _ if cause.contains("mapping values") => "check the indentation, and put text that has `: ` in quotes",
        _ if cause.contains("expected ':'") => "a key needs `: ` after it, and a list item `- ` before it",
        _ if cause.contains("expected key") || cause.contains("'-'") => "list items need `- ` and equal indentation",
        _ => cause,
    };
    let error_at = |at: usize| {
        let rest = source.text.get(at..).filter(|rest| !rest.trim().is_empty());
        let place = rest.and_then(|rest| rest.lines().next()).unwrap_or(source.end());
        source.error(place, format!("this is not valid YAML: {advice}"))
    };
    // The parser notices an open bracket or a missing colon only on a later line; its context has the cause.
    let context = text.split_once("flow sequence at line ").or_else(|| text.split_once("simple key at line "));
    let line = context.and_then(|(_, place)| place.split(' ').next()?.parse::<usize>().ok());
    match line.and_then(|line| source.span(source.text.lines().nth(line.checked_sub(1)?)?.trim_start())) {
        Some(span) => error_at(span.start),
        None => error_at(error.location().map_or(0, |location| location.index())),
    }
}

enum Shape {
    Text,
    List(Vec<Shape>),
    Map(Vec<(Shape, Shape)>),
}

#[derive(Clone, Copy)]
struct Shaper<'b> {
    depth: usize,
    budget: &'b Cell<usize>,
}

impl Shaper<'_> {
    fn spend<E: de::Error>(self, amount: usize) -> Result<Self, E> {
        let left = self.budget.get().checked_sub(amount).filter(|_| self.depth <= NESTING);
        self.budget.set(left.ok_or_else(|| E::custom("limit"))?);
        Ok(Self { depth: self.depth + 1, ..self })
    }
}

impl<'de> DeserializeSeed<'de> for Shaper<'_> {
    type Value = Shape;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Shape, D::Error> {
        deserializer.deserialize_any(self.spend(1)?)
    }
}

macro_rules! scalars {
    ($($method:ident($($type:ty)?)),*) => {$(
        fn $method<E>(self $(, _: $type)?) -> Result<Shape, E> {
            Ok(Shape::Text)
        }
    )*};
}

impl<'de> Visitor<'de> for Shaper<'_> {
    type Value = Shape;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a value with no ! tag")
    }

    scalars!(visit_bool(bool), visit_i64(i64), visit_u64(u64), visit_i128(i128), visit_u128(u128), visit_f64(f64));
    scalars!(visit_unit(), visit_none());

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Shape, E> {
        self.spend(text.len()).map(|_| Shape::Text)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Shape, A::Error> {
        std::iter::from_fn(|| items.next_element_seed(self).transpose()).collect::<Result<_, _>>().map(Shape::List)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Shape, A::Error> {
        std::iter::from_fn(|| map.next_entry_seed(self, self).transpose()).collect::<Result<_, _>>().map(Shape::Map)
    }
}

/// Turns the parser's strings into slices of the source.
struct Filler<'a, 'c> {
    source: Source<'a>,
    copy: Source<'c>,
    /// The end of the last string found.
    cursor: usize,
    tables: Vec<Table<'a>>,
}

impl<'a> Filler<'a, '_> {
    fn node(&mut self, value: &str) -> Node<'a> {
        let Some(span) = self.copy.span(value).or_else(|| self.find_folded(value)) else {
            return Node::Text(value.to_owned().into());
        };
        self.cursor = span.end;
        if let Some(found) = self.tables.iter().position(|table| table.stand_in() == span) {
            let rows = self.tables.swap_remove(found).rows;
            return Node::List(rows.into_iter().map(|row| Node::Text(row.into())).collect());
        }
        Node::Text(self.source.text.get(span).map_or_else(|| value.to_owned().into(), Cow::from))
    }

    /// YAML folds the lines of a long value into one, which would run rows or constraints together.
    /// This finds the value's words again, after the punctuation and comments at the cursor.
    fn find_folded(&self, value: &str) -> Option<std::ops::Range<usize>> {
        /// Enough marks for the deepest nesting, and a bound on the work when the value has escapes.
        const MARKS: usize = 4 * NESTING;
        let mut start = self.copy.text.get(self.cursor..).filter(|_| !value.trim().is_empty())?.trim_start();
        for _ in 0..MARKS {
            while start.starts_with('#') && !value.starts_with('#') {
                start = start.trim_start_matches(|c| c != '\n').trim_start();
            }
            if let Some(rest) =
                value.split_whitespace().try_fold(start, |rest, word| rest.trim_start().strip_prefix(word))
            {
                return Some(self.copy.text.len() - start.len()..self.copy.text.len() - rest.len());
            }
            start = start.strip_prefix(|c: char| c.is_ascii_punctuation())?.trim_start();
        }
        None
    }
}

struct Fill<'f, 'a, 'c>(&'f Shape, &'f mut Filler<'a, 'c>);

impl<'de, 'a> DeserializeSeed<'de> for Fill<'_, 'a, '_> {
    type Value = Node<'a>;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Node<'a>, D::Error> {
        match self.0 {
            Shape::Text => deserializer.deserialize_str(self),
            Shape::List(_) => deserializer.deserialize_seq(self),
            Shape::Map(_) => deserializer.deserialize_map(self),
        }
    }
}

impl<'de, 'a> Visitor<'de> for Fill<'_, 'a, '_> {
    type Value = Node<'a>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("keys with values")
    }

    fn visit_str<E>(self, text: &str) -> Result<Node<'a>, E> {
        Ok(self.1.node(text))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Node<'a>, A::Error> {
        let shapes = if let Shape::List(shapes) = self.0 { shapes.as_slice() } else { &[] };
        let nodes = shapes.iter().filter_map(|shape| items.next_element_seed(Fill(shape, self.1)).transpose());
        nodes.collect::<Result<_, _>>().map(Node::List)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Node<'a>, A::Error> {
        let mut entries = Vec::new();
        for (key, value) in if let Shape::Map(shapes) = self.0 { shapes.as_slice() } else { &[] } {
            if let Some(key) = map.next_key_seed(Fill(key, self.1))? {
                entries.push((key, map.next_value_seed(Fill(value, self.1))?));
            }
        }
        Ok(Node::Map(entries))
    }
}

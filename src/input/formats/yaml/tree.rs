//! YAML and JSON as a tree of strings. This is the only file that uses `serde_yaml`.
//!
//! That crate rounds a number unless it is asked for a string, and cannot be asked for "a string or
//! a list". So the text is parsed twice: once for its shape, and once for the strings in that shape.

use std::borrow::Cow;
use std::cell::Cell;
use std::collections::HashSet;
use std::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

use super::bulk::{self, AbridgedText, NumberBlock};
use super::syntax;
use crate::error::{Error, ErrorKind};
use crate::input::text::source::SourceText;
use crate::limits::NESTING;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum YamlNode<'a> {
    /// A slice of the source, line breaks and all, unless it has escapes.
    Text(Cow<'a, str>),
    List(Vec<YamlNode<'a>>),
    Map(Vec<(YamlNode<'a>, YamlNode<'a>)>),
}

impl YamlNode<'_> {
    pub fn text(&self) -> Option<&str> {
        if let Self::Text(text) = self { Some(text) } else { None }
    }

    pub fn is_null(&self) -> bool {
        matches!(self.text(), Some("" | "~" | "null"))
    }

    /// The text from the first string in the node to the last, for errors.
    pub fn place<'b>(&'b self, source: SourceText<'b>) -> &'b str {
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

pub(crate) fn parse(source: SourceText<'_>) -> Result<YamlNode<'_>, Error> {
    syntax::closers(source)?;
    let tables = bulk::tables(source);
    let quick = (!tables.is_empty()).then(|| parse_around(source, tables));
    if let Some(Ok((tree, 0))) = quick {
        return Ok(tree);
    }
    match (parse_around(source, vec![]), quick) {
        // The tables are too long for the parser, but the mistake lies outside them.
        (Err(error), Some(Err(mistake))) if error.kind() == ErrorKind::Limit => Err(mistake),
        (parsed, _) => Ok(parsed?.0),
    }
}

/// The tree, and the number of `tables` that did not turn out to be whole values in it.
pub(crate) fn parse_around<'a>(
    source: SourceText<'a>,
    tables: Vec<NumberBlock<'a>>,
) -> Result<(YamlNode<'a>, usize), Error> {
    let (count, mut abridged) = (tables.len(), AbridgedText::new(source, tables));
    let (tree, met) = parse_abridged(source, &abridged).or_else(|error| {
        abridged.text = syntax::without_indicators(&abridged.text).ok_or(error)?;
        parse_abridged(source, &abridged)
    })?;
    Ok((tree, count - met))
}

fn parse_abridged<'a>(source: SourceText<'a>, abridged: &AbridgedText<'a>) -> Result<(YamlNode<'a>, usize), Error> {
    let text = abridged.text.as_str();
    syntax::check_values(text)?;
    let failed = |error: serde_yaml::Error| {
        let offset = error.location().map_or(0, |location| location.index());
        syntax::explain(source, abridged, &error.to_string(), offset)
    };
    // Aliases could multiply a small file without end.
    let budget = Cell::new(4 * text.len() + 100_000);
    let shape = ShapeSeed { depth: 0, budget: &budget }.deserialize(serde_yaml::Deserializer::from_str(text));
    let mut filler = SliceFinder { source, abridged, cursor: Some(0), met: HashSet::new() };
    let tree = NodeSeed(&shape.map_err(failed)?, &mut filler).deserialize(serde_yaml::Deserializer::from_str(text));
    Ok((tree.map_err(failed)?, filler.met.len()))
}

/// A string as a YAML value on one line.
pub(crate) fn scalar(text: &str) -> String {
    let plain = serde_yaml::to_string(text).ok().filter(|yaml| yaml.trim_end() == text && !text.contains('\n'));
    plain.map_or_else(|| serde_json::Value::from(text).to_string(), |_| text.to_owned())
}

enum NodeShape {
    Text,
    List(Vec<NodeShape>),
    Map(Vec<(NodeShape, NodeShape)>),
}

#[derive(Clone, Copy)]
struct ShapeSeed<'b> {
    depth: usize,
    budget: &'b Cell<usize>,
}

impl ShapeSeed<'_> {
    fn spend<E: de::Error>(self, amount: usize) -> Result<Self, E> {
        let left = self.budget.get().checked_sub(amount).filter(|_| self.depth <= NESTING);
        self.budget.set(left.ok_or_else(|| E::custom("limit"))?);
        Ok(Self { depth: self.depth + 1, ..self })
    }
}

impl<'de> DeserializeSeed<'de> for ShapeSeed<'_> {
    type Value = NodeShape;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<NodeShape, D::Error> {
        deserializer.deserialize_any(self.spend(1)?)
    }
}

macro_rules! scalars {
    ($($method:ident($($type:ty)?)),*) => {$(
        fn $method<E>(self $(, _: $type)?) -> Result<NodeShape, E> {
            Ok(NodeShape::Text)
        }
    )*};
}

impl<'de> Visitor<'de> for ShapeSeed<'_> {
    type Value = NodeShape;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a value with no ! tag")
    }

    scalars!(visit_bool(bool), visit_i64(i64), visit_u64(u64), visit_i128(i128), visit_u128(u128), visit_f64(f64));
    scalars!(visit_unit(), visit_none());

    fn visit_str<E: de::Error>(self, text: &str) -> Result<NodeShape, E> {
        self.spend(text.len()).map(|_| NodeShape::Text)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<NodeShape, A::Error> {
        std::iter::from_fn(|| items.next_element_seed(self).transpose()).collect::<Result<_, _>>().map(NodeShape::List)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<NodeShape, A::Error> {
        std::iter::from_fn(|| map.next_entry_seed(self, self).transpose()).collect::<Result<_, _>>().map(NodeShape::Map)
    }
}

/// Turns the parser's strings into slices of the source.
struct SliceFinder<'a, 'c> {
    source: SourceText<'a>,
    abridged: &'c AbridgedText<'a>,
    /// The end of the last string, unless that one could not be found.
    cursor: Option<usize>,
    /// The offsets of the stand-ins that came back as whole values.
    met: HashSet<usize>,
}

impl<'a> SliceFinder<'a, '_> {
    fn node(&mut self, value: &str) -> YamlNode<'a> {
        let parsed = SourceText::new(&self.abridged.text);
        let Some(span) = parsed.span(value).or_else(|| self.find_folded(value)) else {
            self.cursor = if value.trim().is_empty() { self.cursor } else { None };
            return YamlNode::Text(value.to_owned().into());
        };
        // An alias leads back to an earlier string.
        self.cursor = self.cursor.max(Some(span.end));
        // An alias must not copy a table, which the budget has not counted.
        if let Some(rows) = self.abridged.rows(value, span.start).filter(|_| self.met.insert(span.start)) {
            return YamlNode::List(rows.iter().map(|&row| YamlNode::Text(row.into())).collect());
        }
        let span = self.abridged.original(span.start)..self.abridged.original(span.end);
        YamlNode::Text(self.source.text.get(span).map_or_else(|| value.to_owned().into(), Cow::from))
    }

    /// YAML folds the lines of a long value into one, which would run rows or constraints together.
    /// This finds the value's words again, after the punctuation and comments at the cursor.
    fn find_folded(&self, value: &str) -> Option<std::ops::Range<usize>> {
        /// Enough marks for the deepest nesting, and a bound on the work when the value has escapes.
        const MARKS: usize = 4 * NESTING;
        let mut start = self.abridged.text.get(self.cursor?..).filter(|_| !value.trim().is_empty())?.trim_start();
        for _ in 0..MARKS {
            while start.starts_with('#') && !value.starts_with('#') {
                start = start.trim_start_matches(|c| c != '\n').trim_start();
            }
            if let Some(rest) =
                value.split_whitespace().try_fold(start, |rest, word| rest.trim_start().strip_prefix(word))
            {
                return Some(self.abridged.text.len() - start.len()..self.abridged.text.len() - rest.len());
            }
            // An anchor, an alias or a tag is a whole word.
            let is_word = start.starts_with(['&', '*', '!']);
            let after = start.strip_prefix(|c: char| c.is_ascii_punctuation())?;
            start = after.trim_start_matches(|c: char| is_word && !c.is_whitespace()).trim_start();
        }
        None
    }
}

struct NodeSeed<'f, 'a, 'c>(&'f NodeShape, &'f mut SliceFinder<'a, 'c>);

impl<'de, 'a> DeserializeSeed<'de> for NodeSeed<'_, 'a, '_> {
    type Value = YamlNode<'a>;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<YamlNode<'a>, D::Error> {
        match self.0 {
            NodeShape::Text => deserializer.deserialize_str(self),
            NodeShape::List(_) => deserializer.deserialize_seq(self),
            NodeShape::Map(_) => deserializer.deserialize_map(self),
        }
    }
}

impl<'de, 'a> Visitor<'de> for NodeSeed<'_, 'a, '_> {
    type Value = YamlNode<'a>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("keys with values")
    }

    fn visit_str<E>(self, text: &str) -> Result<YamlNode<'a>, E> {
        Ok(self.1.node(text))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<YamlNode<'a>, A::Error> {
        let shapes = if let NodeShape::List(shapes) = self.0 { shapes.as_slice() } else { &[] };
        let nodes = shapes.iter().filter_map(|shape| items.next_element_seed(NodeSeed(shape, self.1)).transpose());
        nodes.collect::<Result<_, _>>().map(YamlNode::List)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<YamlNode<'a>, A::Error> {
        let mut entries = Vec::new();
        for (key, value) in if let NodeShape::Map(shapes) = self.0 { shapes.as_slice() } else { &[] } {
            if let Some(key) = map.next_key_seed(NodeSeed(key, self.1))? {
                entries.push((key, map.next_value_seed(NodeSeed(value, self.1))?));
            }
        }
        Ok(YamlNode::Map(entries))
    }
}

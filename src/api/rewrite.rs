//! Changes to a user's text that leave the rest of it as it is. Each is verified by reading the result back.

use std::sync::Arc;

use super::Document;
use crate::error::{Error, Result};
use crate::exact::Rational;
use crate::input::{self, Format, rewrite};
use crate::polytope::Description;

/// Reads a text in the way that the unchanged one was read.
pub(crate) type Reread<'a> = &'a dyn Fn(&str) -> Result<Document>;

fn inner(read: Reread<'_>) -> impl Fn(&str) -> Result<input::ParsedText> {
    move |text| read(text).map(|document| Arc::unwrap_or_clone(document.0))
}

impl Document {
    /// Whether it gives points, and not constraints.
    pub(crate) fn lists_points(&self) -> bool {
        matches!(self.0.description, Description::Points(_))
    }

    /// Each point's coordinates, or each inequality b + a·x ≥ 0 as (b, a) with a primitive, in the order of the text.
    pub(crate) fn levels(&self) -> impl Iterator<Item = Vec<Rational>> {
        rewrite::levels(&self.0.description)
    }

    /// The text of the `let` that defines a name.
    pub(crate) fn definition(&self, name: &str) -> Option<&str> {
        let defines =
            |text: &&str| text.split('=').next().is_some_and(|left| left.split_whitespace().eq(["let", name]));
        self.0.definitions.iter().flatten().map(String::as_str).find(defines)
    }

    /// Its text with the `let`s of some names set to these values.
    pub(crate) fn with_lets(&self, text: &str, values: &[(String, Rational)]) -> Result<String> {
        values.iter().try_fold(text.to_owned(), |text, (name, value)| match self.definition(name) {
            None => Ok(text),
            Some(old) if text.matches(old).count() == 1 => Ok(text.replace(old, &format!("let {name} = {value}"))),
            Some(_) => Err(Error::input("they cannot be put into this text in place, so change the text itself")),
        })
    }
}

/// A hold on one of the [`Document::levels`] of a text.
pub(crate) struct DragHandle(rewrite::RowHandle);

impl DragHandle {
    pub fn new(text: &str, row: usize, read: Reread) -> Result<Self> {
        rewrite::RowHandle::new(text, row, &inner(read)).map(Self)
    }

    /// The hold on one more point, which starts as a copy of the last.
    pub fn of_new_point(text: &str, read: Reread) -> Result<Self> {
        rewrite::RowHandle::of_new_point(text, &inner(read)).map(Self)
    }

    pub fn row(&self) -> usize {
        self.0.row()
    }

    pub fn start(&self) -> Vec<Rational> {
        self.0.start()
    }

    /// The text with the point at other coordinates, or the inequality with another b.
    pub fn moved(&self, to: &[Rational], read: Reread) -> Result<String> {
        self.0.moved(to, &inner(read))
    }
}

/// A YAML text with some keys set or, for `None`, removed. The polytope stays as it is.
pub(crate) fn with_keys(text: &str, keys: &[(&str, Option<String>)], read: Reread) -> Result<String> {
    let before = read(text)?;
    if before.format() != Format::Yaml {
        return Err(Error::input(format!("a text read as {} has no place for them", before.format().label())));
    }
    let text = keys.iter().fold(text.to_owned(), |text, (key, value)| rewrite::with_key(&text, key, value.as_deref()));
    if read(&text).is_ok_and(|after| after.has_rows_of(&before)) {
        return Ok(text);
    }
    Err(Error::input("they cannot be put into this text in place, so change the text itself"))
}

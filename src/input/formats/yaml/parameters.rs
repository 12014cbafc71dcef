//! The key `parameters`: names with default values, as `{n: 5}`, or without, as `[n, m]`.

use std::collections::HashSet;

use super::tree::Node;
use crate::error::{Advice, Error, Result};
use crate::exact::Rational;
use crate::input::text::cells::Operands;
use crate::input::text::message::quoted;
use crate::input::text::parameters::{self, Values};
use crate::input::text::source::{Parameters, Source};
use crate::input::text::tokens::canonical;
use crate::limits::{self, PARAMETERS};

const FORMS: &str = "write names with their values as {n: 5, m: 2}, or names alone as [n, m]";

/// A name, and the text of its default value.
type Declared<'a> = (&'a str, Option<&'a str>);

pub(super) fn declared<'a>(source: Source<'a>, node: &'a Node<'a>) -> Result<Vec<Declared<'a>>> {
    let text = |node: &'a Node<'a>| node.text().ok_or_else(|| source.error(node.place(source), FORMS));
    let mut found: Vec<Declared> = Vec::new();
    for item in if let Node::List(items) = node { items } else { std::slice::from_ref(node) } {
        let Node::Map(entries) = item else {
            let names = text(item)?;
            if names.contains([':', '=']) {
                return Err(source.error(names, FORMS));
            }
            found.extend(Operands::Numbers.of_row(names).map(|name| (name, None)));
            continue;
        };
        for (name, value) in entries {
            found.push((text(name)?, (!value.is_null()).then(|| text(value)).transpose()?));
        }
    }
    limits::at_most(found.len(), "the number of parameters", PARAMETERS)?;
    let mut seen = HashSet::new();
    for &(name, _) in &found {
        source.at(
            name,
            parameters::check_name(name).map_err(|error| error.reworded(|cause| format!("{cause}; {FORMS}"))),
        )?;
        if !seen.insert(canonical(name)) {
            return Err(source.error(name, format!("the parameter {} is named twice", quoted(name))));
        }
    }
    Ok(found)
}

/// Each parameter has the value that is `given`, or else its default, which may use the parameters before it.
pub(super) fn values(
    source: Source,
    declared: &[Declared],
    given: &Values,
) -> Result<(Parameters, Vec<(String, Rational)>)> {
    let (names, set): (Vec<&str>, _) = (declared.iter().map(|&(name, _)| name).collect(), Parameters::of(given)?);
    let is_declared = |name: &str| names.iter().any(|known| canonical(known) == canonical(name));
    if let Some((name, _)) = given.iter().find(|(name, _)| !is_declared(name)) {
        return Err(Error::input(if names.is_empty() {
            format!(
                "{} is not a parameter, since the file has none; declare it with `parameters: [{name}]`",
                quoted(name)
            )
        } else {
            parameters::unknown(name, &names)
        }));
    }
    let (mut known, mut values) = (Parameters::default(), Vec::new());
    for &(name, default) in declared {
        let value = match (set.get(name), default) {
            (Some(value), _) => value.clone(),
            (None, Some(text)) => source.with(&known).number(text)?,
            (None, None) => {
                let error = source.error(name, format!("the parameter {} has no value", quoted(name)));
                return Err(error.advising([Advice::SetParameter(name.into())]));
            }
        };
        values.push((name.to_owned(), value.rational()));
        source.at(name, known.insert(name, value))?;
    }
    Ok((known, values))
}

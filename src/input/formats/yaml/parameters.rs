//! The key `parameters`: names with default values, as `{n: 5}`, or without, as `[n, m]`.

use super::tree::YamlNode;
use crate::error::Result;
use crate::input::text::cells::Operands;
use crate::input::text::parameters::{self, Declaration};
use crate::input::text::source::SourceText;

const FORMS: &str = "write names with their values as {n: 5, m: 2}, or names alone as [n, m]";

pub(super) fn declared<'a>(source: SourceText<'a>, node: &'a YamlNode<'a>) -> Result<Vec<Declaration<'a>>> {
    let text = |node: &'a YamlNode<'a>| node.text().ok_or_else(|| source.error(node.place(source), FORMS));
    let mut found: Vec<Declaration> = Vec::new();
    for item in if let YamlNode::List(items) = node { items } else { std::slice::from_ref(node) } {
        let YamlNode::Map(entries) = item else {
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
    parameters::check_declared(source, &found, &format!("; {FORMS}"))?;
    Ok(found)
}

//! The names of the coordinates: declared ones are checked, and undeclared ones are collected.

use std::collections::{HashMap, HashSet};

use super::message::quoted;
use super::scope::{Scope, irrational};
use super::source::SourceText;
use super::tokens::{self, TokenKind};
use super::vocabulary::Vocabulary;
use crate::error::{Error, Result};
use crate::exact::sorting;
use crate::limits::{self, AMBIENT_DIMENSION};

/// x1..xn.
pub(crate) fn numbered(dimension: usize) -> Vec<String> {
    (1..=dimension).map(|i| format!("x{i}")).collect()
}

/// A name that we give to a coordinate, made longer while the text has it too.
pub(crate) fn apart(mut name: String, taken: &[impl AsRef<str>]) -> String {
    while taken.iter().any(|other| tokens::canonical(other.as_ref()) == name) {
        name.push('_');
    }
    name
}

/// x1..xn, and then the free parameters.
pub(crate) fn numbered_before(dimension: usize, free: &[String]) -> Vec<String> {
    numbered(dimension).into_iter().map(|name| apart(name, free)).chain(free.iter().cloned()).collect()
}

pub(crate) fn declared(source: SourceText, names: &[&str]) -> Result<Vec<String>> {
    limits::at_most(names.len(), "the ambient dimension", AMBIENT_DIMENSION)?;
    let mut seen = HashSet::new();
    for name in names {
        if !tokens::is_name(name) {
            let rule = "a name is a letter, then letters, digits or _";
            return Err(source.error(name, format!("{} cannot be a variable: {rule}", quoted(name))));
        }
        if source.is_parameter(name) {
            return Err(source.error(name, format!("{} is both a variable and a parameter", quoted(name))));
        }
        if !seen.insert(name) {
            return Err(source.error(name, format!("the variable {} is named twice", quoted(name))));
        }
    }
    Ok(names.iter().map(|&name| name.to_owned()).collect())
}

/// The variables of `statements`, in natural order.
pub(crate) fn used(source: SourceText, statements: &[&str], vocabulary: &Vocabulary) -> Result<Vec<String>> {
    let (mut seen, mut spellings) = (HashSet::new(), HashMap::new());
    let nothing = Scope::new(&[]);
    for statement in statements {
        let tokens = vocabulary.tokens(statement)?;
        for (at, token) in tokens.iter().enumerate().filter(|(_, token)| token.kind == TokenKind::Name) {
            let name = token.text;
            if nothing.has_parameter(source, name) {
                continue;
            }
            if seen.insert(name) {
                if let Some(message) = irrational(name) {
                    return Err(source.error(name, message));
                }
                spellings.entry(tokens::canonical(name)).or_insert(name);
                source.at(name, limits::at_most(spellings.len(), "the ambient dimension", AMBIENT_DIMENSION))?;
            }
            // Taken as a product, `floor(2)` or `x(1)` would quietly add a coordinate or merge several.
            if tokens.get(at + 1).is_some_and(|next| next.kind == TokenKind::Open && !next.is_bar()) {
                let message = "followed by a bracket is a function, which is not linear; write * for a product";
                return Err(source.error(name, format!("{} {message}", quoted(name))));
            }
        }
    }
    let mut spellings: Vec<(String, &str)> = spellings.into_iter().collect();
    sorting::sort_by_key(&mut spellings, |(name, _)| (natural_key(name), name.clone()));
    let scope = Scope::new(&spellings.iter().map(|(name, _)| name.clone()).collect::<Vec<_>>());
    let mut names: Vec<String> = Vec::new();
    for (name, spelling) in &spellings {
        let is_cut = tokens::pieces(name).nth(1).is_some();
        let others: Vec<&str> = tokens::pieces(name).filter(|piece| !source.is_parameter(piece)).collect();
        let fault = match (is_cut, others.len(), others.iter().all(|piece| scope.find(piece).is_some())) {
            // Parameters times a variable.
            (true, 1, true) => continue,
            (true, 1, false) => "could be a product with a parameter, which is written with *",
            (true, _, true) => "looks like a product, which is not linear",
            _ => {
                names.push((*spelling).to_owned());
                continue;
            }
        };
        let message = format!("{} {fault}; if it is one variable, list it under `variables:`", quoted(spelling));
        return Err(source.error(spelling, message));
    }
    if names.is_empty() {
        let error = Error::input("there is no constraint with a variable in it, such as x >= 0");
        return Err(source.blame(statements.first().unwrap_or(&""), error));
    }
    Ok(names)
}

/// The places of some names in their natural order. A name such as `xy` beside `x` and `y` is refused, where it was used.
pub(crate) fn order(source: SourceText, names: &[String], uses: &[&str]) -> Result<Vec<usize>> {
    let plain: Vec<String> = names.iter().map(|name| tokens::canonical(name)).collect();
    for (at, name) in plain.iter().enumerate().filter(|(_, name)| tokens::pieces(name).nth(1).is_some()) {
        if tokens::pieces(name).all(|piece| plain.iter().any(|other| other == piece)) {
            let why = "looks like a product, which is not linear; if it is one variable, give it another name";
            return Err(source.error(uses[at], format!("{} {why}", quoted(&names[at]))));
        }
    }
    let mut order: Vec<usize> = (0..names.len()).collect();
    sorting::sort_by_key(&mut order, |&at| (natural_key(&plain[at]), &plain[at]));
    Ok(order)
}

/// Runs of digits compare by value, so x2 comes before x10, and x[-1] before both.
fn natural_key(name: &str) -> Vec<(isize, Vec<u8>)> {
    let (mut key, mut is_negative) = (Vec::new(), false);
    for run in name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()) {
        if run[0].is_ascii_digit() {
            let digits = run.iter().skip_while(|&&digit| digit == b'0');
            let digits: Vec<u8> = digits.map(|&digit| if is_negative { !digit } else { digit }).collect();
            key.push((digits.len() as isize * if is_negative { -1 } else { 1 }, digits));
        } else {
            is_negative = run.ends_with(b"_-");
            let sign = if is_negative { run.len().min(3) - 1 } else { 0 };
            key.push((isize::MAX, run[..run.len() - sign].to_ascii_lowercase()));
        }
    }
    key
}

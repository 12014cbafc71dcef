//! The names that an expression may use.

use std::collections::HashMap;

use super::message::{quoted, suggestion};
use super::parameters;
use super::source::SourceText;
use super::tokens::{self, Token, TokenKind};
use crate::error::Error;

/// The variables that an expression may use, each with its coordinate.
#[derive(Clone)]
pub(crate) struct Scope {
    names: Vec<String>,
    numbers: HashMap<String, u16>,
    /// The coordinate of the first free parameter, if those may be used.
    pub(super) first_free: Option<u16>,
}

impl Scope {
    pub fn new(names: &[String]) -> Self {
        let mut scope =
            Self { names: names.to_vec(), numbers: names.iter().cloned().zip(0..).collect(), first_free: None };
        names.iter().zip(0..).for_each(|(name, number)| scope.alias(tokens::canonical(name), number));
        scope
    }

    /// The same, with the free parameters as the coordinates from `first` on.
    pub fn with_free(self, first: usize) -> Self {
        Self { first_free: Some(first as u16), ..self }
    }

    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// Whether a variable has this very spelling.
    pub fn has(&self, name: &str) -> bool {
        self.names.iter().any(|known| known == name)
    }

    pub fn add(&mut self, name: &str, number: usize) {
        self.names.push(name.into());
        self.numbers.insert(name.into(), number as u16);
        self.alias(tokens::canonical(name), number as u16);
    }

    /// Another name for a coordinate, unless that name is taken.
    pub fn alias(&mut self, name: String, number: u16) {
        self.numbers.entry(name).or_insert(number);
    }

    pub fn find(&self, name: &str) -> Option<u16> {
        self.numbers.get(name).or_else(|| self.numbers.get(&tokens::canonical(name))).copied()
    }

    /// Whether a name is a parameter, or a product such as `nx` of known names with a parameter among them.
    pub fn has_parameter(&self, source: SourceText, name: &str) -> bool {
        let is_known = |piece: &str| source.is_parameter(piece) || self.find(piece).is_some();
        let is_product =
            || tokens::pieces(name).any(|piece| source.is_parameter(piece)) && tokens::pieces(name).all(is_known);
        source.parameters.is_some() && (source.is_parameter(name) || self.find(name).is_none() && is_product())
    }

    /// The same error about `tokens`, with the advice to set a free parameter if they have one.
    pub(super) fn blaming_free(
        &self,
        source: SourceText,
        tokens: &[Token],
        error: Error,
        is_constraint: bool,
    ) -> Error {
        let has_parameter = |token: &&Token| token.kind == TokenKind::Name && self.has_parameter(source, token.text);
        let mut names = tokens.iter().filter(has_parameter).flat_map(|token| {
            let is_product = !source.is_parameter(token.text);
            tokens::pieces(token.text).filter(move |_| is_product).chain([token.text])
        });
        match names.find_map(|name| source.free_place(name)).map(|place| &source.free()[place]) {
            Some(name) if is_constraint => parameters::not_affine(error, name),
            Some(name) => parameters::unset(error, name),
            None => error,
        }
    }

    pub fn unknown(&self, source: SourceText, name: &str) -> String {
        let mut aliases: Vec<&String> = self.numbers.keys().collect();
        aliases.sort();
        let hint = suggestion(name, self.names.iter().chain(aliases).map(String::as_str));
        let known = match self.names.as_slice() {
            [first, .., last] if self.names.len() > 6 => format!("{first} to {last}"),
            names => names.join(", "),
        };
        let others = source.parameters.map(|parameters| format!(" or parameters ({})", parameters.names().join(", ")));
        let others = others.unwrap_or_default();
        irrational(name)
            .unwrap_or_else(|| format!("{} is not one of the variables ({known}){others}{hint}", quoted(name)))
    }
}

/// The message for a name that is better known as an irrational number or a function.
pub(crate) fn irrational(name: &str) -> Option<String> {
    const NAMES: [&str; 13] =
        ["pi", "π", "sqrt", "exp", "log", "ln", "sin", "cos", "tan", "inf", "infinity", "oo", "nan"];
    let is_known = NAMES.iter().any(|known| known.eq_ignore_ascii_case(name));
    is_known.then(|| format!("{} is not rational, and only rational numbers can be counted with", quoted(name)))
}

//! What a name stands for, with or without subscripts: a loop's value, a parameter, a definition, or else a variable.

use std::fmt::Write;
use std::rc::Rc;

use super::interpreter::Interpreter;
use super::syntax::{Construct, Items, Phrase};
use crate::error::{Error, Result};
use crate::exact::Int;
use crate::input::text::expansion::TermMap;
use crate::input::text::fraction::Scalar;
use crate::input::text::literal::{self, is_digits};
use crate::input::text::message::quoted;
use crate::input::text::scope::irrational;
use crate::input::text::symbols::Auxiliaries;
use crate::input::text::tokens::{self, Token, TokenKind};
use crate::input::text::value::{Object, shown};
use crate::limits::{self, AMBIENT_DIMENSION};

/// A name as a stem and its subscripts: `x_i_2` or `x2`.
pub(super) type Indexed<'n> = (&'n str, Vec<Object>);

impl<'a> Interpreter<'a> {
    /// Whether a name has a value, and so is no variable.
    pub fn is_bound(&self, name: &str) -> bool {
        let view = self.view.get();
        self.locals.borrow()[view.first_local..].iter().any(|local| local.name == name)
            || view.definitions.is_some()
                && (self.places.borrow().contains_key(name) || self.user_source.is_parameter(name))
    }

    pub fn bound(&self, name: &str, symbols: &mut Auxiliaries) -> Result<Option<Object>> {
        if let Some(local) =
            self.locals.borrow()[self.view.get().first_local..].iter().rfind(|local| local.name == name)
        {
            if local.space != self.space.borrow().number && local.value.reach() > self.free() {
                let why = "has a variable or a name without a value, which means nothing within this region";
                return Err(self.unset(&local.value, Error::input(format!("{} {why}", quoted(name)))));
            }
            return Ok(Some(local.value.clone()));
        }
        let source = self.source();
        if let Some(value) = source.parameters.and_then(|parameters| parameters.take(name)) {
            return Ok(Some(Object::Number(value)));
        }
        if let Some(place) = source.free_place(name) {
            return Ok(Some(Object::Polynomial(TermMap::variable(place as u16))));
        }
        let Some(definition) = self.definition(name)? else { return Ok(None) };
        if definition.parameters().is_some() {
            return Err(Error::input(format!("{} is a function, and needs its arguments in brackets", quoted(name))));
        }
        if let Some(value) = definition.known.borrow().clone() {
            return Ok(Some(value));
        }
        let uses = self.space.borrow().uses;
        let value = self.within(&definition, Vec::new(), &mut |body| self.phrase(body, symbols))?;
        if self.space.borrow().uses == uses && value.reach() <= self.free() {
            definition.known.replace(Some(value.clone()));
        }
        Ok(Some(value))
    }

    /// The value of the first token, which is a name.
    pub fn named(&self, tokens: &[Token], symbols: &mut Auxiliaries) -> Result<Object> {
        let name = tokens[0].text;
        if let Some(value) = self.bound(name, symbols)? {
            return Ok(value);
        }
        // Taken as a product, `cub(3)` or `x(1)` would quietly add a coordinate.
        if tokens.get(1).is_some_and(|next| matches!(next.kind, TokenKind::Folded(_)) && next.text.starts_with('(')) {
            return Err(self.unknown_function(name));
        }
        let (stem, indices) = self.indexed(name, symbols)?;
        let is_literal = !name[stem.len()..].contains(char::is_alphabetic);
        if is_literal && !matches!(self.bound(stem, symbols)?, Some(Object::List(_) | Object::Range(..))) {
            return self.variable(name, name, symbols);
        }
        self.entry(stem, indices, name, symbols)
    }

    /// Takes off the subscripts that are written into a name. A word after `_` is one only if it has a value.
    pub fn indexed<'n>(&self, name: &'n str, symbols: &mut Auxiliaries) -> Result<Indexed<'n>> {
        let (mut stem, mut indices) = (name, Vec::new());
        while let Some((before, last)) = stem.rsplit_once('_') {
            indices.push(match self.bound(last, symbols)? {
                Some(value) => value,
                None if is_digits(last) => Object::Number(literal::parse(last)?),
                None if last.starts_with(char::is_alphabetic)
                    && tokens::pieces(last).all(|piece| self.is_bound(piece)) =>
                {
                    let apart = tokens::pieces(last).collect::<Vec<_>>().join(",");
                    return Err(Error::input(format!(
                        "{} has two readings: write {before}[{apart}] for subscripts",
                        quoted(name)
                    )));
                }
                None => break,
            });
            stem = before;
        }
        let letters = stem.trim_end_matches(|c: char| c.is_ascii_digit() || ('₀'..='₉').contains(&c));
        if letters.len() < stem.len() && !self.is_bound(stem) {
            indices.push(Object::Number(literal::parse(&tokens::canonical(&stem[letters.len()..]))?));
            stem = letters;
        }
        indices.reverse();
        Ok((stem, indices))
    }

    pub fn indices(&self, subscripts: &[Rc<Items<'a>>], symbols: &mut Auxiliaries) -> Result<Vec<Object>> {
        let mut indices = Vec::new();
        for items in subscripts {
            indices.append(&mut self.items(items, symbols)?);
        }
        Ok(indices)
    }

    pub fn subscripted(&self, base: &Token, subscripts: &[Rc<Items<'a>>], symbols: &mut Auxiliaries) -> Result<Object> {
        let mut indices = self.indices(subscripts, symbols)?;
        if base.kind != TokenKind::Name {
            return self.item(self.arithmetic(&[*base], symbols)?, base.text, &indices);
        }
        let mut stem = base.text;
        if stem.contains('_') && !self.is_bound(stem) {
            let own;
            (stem, own) = self.indexed(stem, symbols)?;
            indices.splice(..0, own);
        }
        self.entry(stem, indices, base.text, symbols)
    }

    /// The entry of a list, or else the variable with these subscripts.
    pub fn entry(&self, stem: &str, indices: Vec<Object>, place: &str, symbols: &mut Auxiliaries) -> Result<Object> {
        if let Some(list) = self.bound(stem, symbols)? {
            return self.item(list, stem, &indices);
        }
        let mut name = String::with_capacity(stem.len() + 12);
        name.extend([stem, "["]);
        for index in self.flattened(&indices)? {
            _ = write!(name, "{index},");
        }
        name.truncate(name.trim_end_matches(',').len());
        name.push(']');
        self.variable(&name, place, symbols)
    }

    /// A list as an index is its entries.
    pub fn flattened(&self, indices: &[Object]) -> Result<Vec<Int>> {
        let mut flat = Vec::with_capacity(indices.len());
        for index in indices {
            match index {
                Object::List(_) | Object::Range(..) => {
                    flat.append(&mut self.flattened(&self.items_of(index.clone())?.items)?)
                }
                _ => flat.push(self.integer(index, "a subscript")?),
            }
        }
        self.spend(flat.len() as u64).map(|()| flat)
    }

    fn item(&self, mut value: Object, name: &str, indices: &[Object]) -> Result<Object> {
        for index in self.flattened(indices)? {
            if !matches!(value, Object::List(_) | Object::Range(..)) {
                return Err(Error::input(format!(
                    "{} has a subscript on {}, which is no list",
                    quoted(name),
                    shown(&value)
                )));
            }
            let list = self.items_of(value)?;
            let found = index.small().and_then(|index| list.items.get(usize::try_from(index).ok()?.checked_sub(1)?));
            match self.facts.lists.iter().find(|(own, _)| *own == name && found.is_none() && index.is_positive()) {
                Some((_, true)) => {
                    value = Object::whole(0);
                    continue;
                }
                Some((_, false)) => self.facts.is_past_an_end.set(true),
                None => {}
            }
            let missing =
                || format!("{} has no entry {index}: its entries are numbered 1 to {}", quoted(name), list.items.len());
            value = found.ok_or_else(|| Error::input(missing()))?.clone();
        }
        Ok(value)
    }

    fn variable(&self, name: &str, place: &str, symbols: &mut Auxiliaries) -> Result<Object> {
        let known = self.space.borrow().scope.find(name);
        let number = match known {
            Some(number) => usize::from(number),
            // `a[1]` may be another spelling of a name that has a value.
            None => match self.bound(&tokens::canonical(name), symbols)? {
                Some(value) => return Ok(value),
                None => self.new_variable(name, place)?,
            },
        };
        self.space.borrow_mut().uses += 1;
        Ok(Object::Polynomial(TermMap::variable((self.free() + number) as u16)))
    }

    fn new_variable(&self, name: &str, place: &str) -> Result<usize> {
        let stem = name.split(['[', '_']).next().unwrap_or_default();
        let unbound: Vec<&str> = tokens::pieces(stem).filter(|piece| !self.is_bound(piece)).collect();
        if unbound.len() <= 1 && tokens::pieces(stem).nth(1).is_some() {
            let why = "could be a product, which is written with *, or have a subscript, which is written in [ ]";
            return Err(Error::input(format!("{} {why}; if it is one variable, give it another name", quoted(stem))));
        }
        let (source, mut space) = (self.source(), self.space.borrow_mut());
        if let Some(message) = space.is_closed.then(|| space.scope.unknown(source, name)).or_else(|| irrational(name)) {
            return Err(Error::input(message));
        }
        let number = space.scope.names().len();
        limits::at_most(number + 1, "the ambient dimension", AMBIENT_DIMENSION)?;
        space.scope.add(name, number);
        space.places.push(source.span(place).map_or("", |span| &source.text[span]));
        Ok(number)
    }

    /// Whether this is the bare `x` of `sum(x)`.
    pub fn is_bare_stem(&self, phrase: &Phrase) -> Result<bool> {
        Ok(phrase.test.is_empty()
            && matches!(phrase.then[..], [Token { kind: TokenKind::Name, text }] if !self.is_bound(text)))
    }

    /// The sum of all the variables that are `stem` with a subscript.
    pub fn total(&self, stem: &str) -> Result<Object> {
        let mut space = self.space.borrow_mut();
        let members = space.members(stem);
        self.spend(space.scope.names().len() as u64 / 4)?;
        if members.is_empty() && space.is_closed {
            return Err(Error::input(format!("`sum({stem})` adds the variables {stem}[..], and there are none")));
        }
        space.totals.push((stem.into(), members.len()));
        space.uses += 1;
        let terms = members.into_iter().map(|number| (Some((self.free() + number) as u16), Scalar::ONE));
        Ok(TermMap::linear(terms).into())
    }

    /// Whether a token is a variable and nothing else, so that a comma beside it can make a list.
    pub fn is_variable(&self, token: &Token) -> bool {
        let is_free_name = |name: &str| {
            let stem = name.split('_').next().unwrap_or_default();
            !self.is_bound(name)
                && !self.is_bound(stem)
                && !self.is_bound(stem.trim_end_matches(|c: char| c.is_ascii_digit()))
        };
        match (token.kind, self.construct(token).as_deref()) {
            (TokenKind::Name, _) => is_free_name(token.text),
            (TokenKind::Member(number), _) => self.members.borrow()[number as usize].reach() > self.free(),
            (_, Some(Construct::Subscripted(stem, _))) => stem.kind == TokenKind::Name && is_free_name(stem.text),
            _ => false,
        }
    }
}

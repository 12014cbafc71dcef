//! Writes out `x1, ..., x9`, `x1 + ... + x9` and `x1 <= ... <= x9`: the run between two ends that differ in one index.

use std::borrow::Cow;

use super::interpreter::Interpreter;
use super::syntax::Construct;
use crate::error::Result;
use crate::exact::Int;
use crate::input::text::symbols::Auxiliaries;
use crate::input::text::tokens::{Token, TokenKind};
use crate::input::text::value::Object;

const NO_RUN: &str = "is not a run whose ends differ only in one index, as in x1 + ... + x9; \
    write sum(i*x[i] for i in 1..9) for another pattern, or 1..9 for the integers";

impl<'a> Interpreter<'a> {
    /// The same tokens, with those that each `...` stands for.
    pub fn with_runs<'t>(&self, tokens: &'t [Token<'t>], symbols: &mut Auxiliaries) -> Result<Cow<'t, [Token<'t>]>> {
        if tokens.iter().all(|token| token.kind != TokenKind::Dots) {
            return Ok(Cow::Borrowed(tokens));
        }
        let (mut written, mut done) = (Vec::new(), 0);
        for at in (0..tokens.len()).filter(|&at| tokens[at].kind == TokenKind::Dots) {
            let around = &tokens[at.saturating_sub(2)..tokens.len().min(at + 3)];
            let members = self.run(tokens, at, symbols)?.filter(|_| done < at);
            let members = members.ok_or_else(|| self.refusal(around, NO_RUN))?;
            // The first end is as it was written, or is the last of the run before.
            written.extend_from_slice(&tokens[done..at - 1]);
            for member in members {
                let mut known = self.members.borrow_mut();
                written
                    .extend([tokens[at - 1], Token { kind: TokenKind::Member(known.len() as u32), ..tokens[at + 2] }]);
                known.push(member);
            }
            done = at + 3;
        }
        written.extend_from_slice(&tokens[done..]);
        Ok(Cow::Owned(written))
    }

    /// The members after the first, for the dots at a place. `None` if they stand in no run.
    fn run(&self, tokens: &[Token], at: usize, symbols: &mut Auxiliaries) -> Result<Option<Vec<Object>>> {
        use TokenKind::{Comma, Minus, Plus};
        let Some([first, sign, _, again, last]) = at.checked_sub(2).and_then(|start| tokens.get(start..at + 3)) else {
            return Ok(None);
        };
        let (before, after) = (at.checked_sub(3).map(|at| tokens[at].kind), tokens.get(at + 3).map(|token| token.kind));
        let binds = |kind: TokenKind| {
            use TokenKind::{Folded, Name, Number, Over, Power, Remainder, Superscript, Times};
            matches!(kind, Name | Number | Folded(_) | Times | Over | Power | Superscript | Remainder)
        };
        let stands_alone = match sign.kind {
            Plus => before != Some(Minus) && after != Some(TokenKind::Open),
            Minus => before == Some(Minus),
            Comma | TokenKind::Relation(_) => [before, after].iter().all(|kind| !matches!(kind, Some(Plus | Minus))),
            _ => false,
        };
        let follows_factor = before.is_some_and(|kind| binds(kind) || kind == TokenKind::Close);
        if sign.kind != again.kind || !stands_alone || follows_factor || after.is_some_and(binds) {
            return Ok(None);
        }
        let (Some((stem, from)), Some((other, to))) = (self.end(first, symbols)?, self.end(last, symbols)?) else {
            return Ok(None);
        };
        let differing: Vec<usize> = (0..from.len().min(to.len())).filter(|&k| from[k] != to[k]).collect();
        if stem != other || from.len() != to.len() || from.is_empty() || differing.len() > 1 {
            return Ok(None);
        }
        let Some(&k) = differing.first() else { return Ok(Some(Vec::new())) };
        let step = (&to[k] - &from[k]).signum();
        let moved =
            |by: i64| (0..from.len()).map(|j| if j == k { &from[j] + by } else { from[j].clone() }).collect::<Vec<_>>();
        // `x1 + x3 + ... + x9` shows another step.
        if before == Some(sign.kind)
            && let Some(earlier) = at.checked_sub(4).map(|at| self.end(&tokens[at], symbols)).transpose()?.flatten()
            && earlier.0 == stem
            && earlier.1 != moved(-step)
        {
            return Ok(None);
        }
        if step < 0 && &to[k] + 1 == from[k] && last.text[stem.len()..].contains(char::is_alphabetic) {
            let why = "runs backwards by one, which could also be an empty run; write it with `sum` or `for`";
            return Err(self.refusal(&tokens[at - 2..at + 3], why));
        }
        let length = self.spend_on(&(&to[k] - &from[k]).abs())? as i64;
        let member =
            |by: i64| self.entry(stem, moved(by * step).into_iter().map(Object::whole).collect(), last.text, symbols);
        self.source().at(last.text, (1..=length).map(member).collect::<Result<_>>().map(Some))
    }

    /// The stem and the indices of a name with subscripts.
    fn end<'t>(&self, token: &Token<'t>, symbols: &mut Auxiliaries) -> Result<Option<(&'t str, Vec<Int>)>> {
        let (stem, indices) = match self.construct(token).as_deref() {
            None if token.kind == TokenKind::Name => self.indexed(token.text, symbols)?,
            Some(Construct::Subscripted(stem, subscripts)) if stem.kind == TokenKind::Name => {
                let (stem, mut indices) = self.indexed(&token.text[..stem.text.len()], symbols)?;
                indices.append(&mut self.indices(subscripts, symbols)?);
                (stem, indices)
            }
            _ => return Ok(None),
        };
        Ok(Some((stem, self.source().at(token.text, self.flattened(&indices))?)))
    }
}

//! The tests after `if`, which have no variables. They stop as soon as they are decided, so one may guard the next.

use std::cmp::Ordering;
use std::rc::Rc;

use super::interpreter::{Interpreter, Let};
use super::syntax::{Construct, Statement};
use crate::error::{Error, Result};
use crate::input::text::fraction::Scalar;
use crate::input::text::symbols::Auxiliaries;
use crate::input::text::tokens::{Relation, Token, TokenKind};
use crate::input::text::value::Object;

impl<'a> Interpreter<'a> {
    pub fn holds(&self, test: &[Token], symbols: &mut Auxiliaries) -> Result<bool> {
        'cases: for case in test.split(|token| token.kind == TokenKind::Or) {
            for mut unit in case.split(|token| token.kind == TokenKind::And) {
                let mut wanted = true;
                while let [Token { kind: TokenKind::Not, .. }, rest @ ..] = unit {
                    (unit, wanted) = (rest, !wanted);
                }
                if unit.is_empty() {
                    return Err(self.refusal(test, "has an `and`, `or` or `not` with no condition beside it"));
                }
                if self.source().at(unit[0].text, self.unit_holds(unit, symbols))? != wanted {
                    continue 'cases;
                }
            }
            return Ok(true);
        }
        Ok(false)
    }

    fn unit_holds(&self, unit: &[Token], symbols: &mut Auxiliaries) -> Result<bool> {
        let no_test = || self.refusal(unit, "is not a test such as i < j, or k in S");
        if let [only] = unit {
            if self.facts.truths.contains(&only.text) {
                return Ok(self.bound(only.text, symbols)? == Some(Object::whole(1)));
            }
            if let Some((definition, arguments)) = self.condition_named(only, symbols)? {
                let mut holds =
                    |body: &_| self.chosen(body, symbols)?.map_or(Ok(true), |test| self.holds(test, symbols));
                return self.within(&definition, arguments, &mut holds);
            }
            return match self.construct(only).as_deref() {
                Some(Construct::All(statements)) => self.is_any(false, statements, symbols).map(|fails| !fails),
                Some(Construct::Any(statements)) => self.is_any(true, statements, symbols),
                Some(Construct::Group(phrase)) => {
                    self.chosen(phrase, symbols)?.map_or(Ok(true), |test| self.holds(test, symbols))
                }
                Some(Construct::Call("distinct", receiver, items)) => {
                    let values = self.spread(self.arguments(receiver, items, symbols)?)?;
                    let mut earlier = (0..values.len()).map(|at| self.position(&values[..at], &values[at]));
                    earlier.try_fold(true, |are_distinct, found| Ok(are_distinct && found?.is_none()))
                }
                _ => Err(no_test()),
            };
        }
        if let Some(at) = unit.iter().position(|token| matches!(token.kind, TokenKind::In | TokenKind::NotIn)) {
            if at == 0 || at + 1 == unit.len() {
                return Err(no_test());
            }
            let is_member = match (self.fixed(&unit[..at], symbols)?, self.fixed(&unit[at + 1..], symbols)?) {
                (item, Object::Range(first, last)) => {
                    item.number().and_then(Scalar::integer).is_some_and(|item| (&first..=&last).contains(&item))
                }
                (item, list) => self.position(&self.items_of(list)?.items, &item)?.is_some(),
            };
            return Ok(is_member == (unit[at].kind == TokenKind::In));
        }
        let (chain, modulus) = match unit {
            [chain @ .., Token { kind: TokenKind::Modulo, .. }, modulus] => {
                (chain, Some(self.number(&[*modulus], symbols)?))
            }
            _ => (unit, None),
        };
        let relation =
            |token: &Token| if let TokenKind::Relation(relation) = token.kind { Some(relation) } else { None };
        let mut sides = chain.split(|token| relation(token).is_some());
        let mut side = |symbols: &mut Auxiliaries| {
            self.fixed(sides.next().filter(|side| !side.is_empty()).ok_or_else(no_test)?, symbols)
        };
        let (mut left, mut is_test) = (side(symbols)?, false);
        for relation in chain.iter().filter_map(relation) {
            let right = side(symbols)?;
            if !self.relates(&left, relation, &right, modulus.as_ref()).map_err(|error| self.about(unit, error))? {
                return Ok(false);
            }
            (left, is_test) = (right, true);
        }
        if is_test { Ok(true) } else { Err(no_test()) }
    }

    /// The definition of a condition that a token names or calls, with its arguments.
    pub fn condition_named(
        &self,
        token: &Token,
        symbols: &mut Auxiliaries,
    ) -> Result<Option<(Rc<Let<'a>>, Vec<Object>)>> {
        let construct = self.construct(token);
        let name = if let Some(Construct::Call(name, ..)) = construct.as_deref() { name } else { token.text };
        let Some(definition) = self.definition(name)?.filter(|definition| definition.is_condition) else {
            return Ok(None);
        };
        let arguments = match construct.as_deref() {
            Some(Construct::Call(_, receiver, items)) => self.arguments(receiver, items, symbols)?,
            _ => Vec::new(),
        };
        Ok(Some((definition, arguments)))
    }

    /// Whether any of the tests that some statements come to has the wanted result.
    pub fn is_any(&self, wanted: bool, statements: &[Statement<'a>], symbols: &mut Auxiliaries) -> Result<bool> {
        let mut is_found = false;
        for Statement { text, defines, looped } in statements {
            if defines.is_some() {
                return Err(self.source().error(text, "a `let` cannot stand within a test"));
            }
            self.repeat(&looped.clauses, symbols, &mut |symbols| {
                if !is_found && let Some(tests) = self.chosen(&looped.body, symbols)? {
                    let mut tests = tests.split(|token| token.kind == TokenKind::Comma).filter(|test| !test.is_empty());
                    is_found = wanted
                        == tests.try_fold(true, |all, test| Ok::<_, Error>(all && self.holds(test, symbols)?))?;
                }
                Ok(())
            })?;
        }
        Ok(is_found)
    }

    /// A value that must have no variable.
    fn fixed(&self, tokens: &[Token], symbols: &mut Auxiliaries) -> Result<Object> {
        let value = self.value(tokens, symbols)?;
        if value.reach() > 0 {
            return Err(
                self.unset(&value, self.refusal(tokens, "has no value, and the test after `if` takes no variable"))
            );
        }
        Ok(value)
    }

    fn relates(&self, left: &Object, relation: Relation, right: &Object, modulus: Option<&Scalar>) -> Result<bool> {
        let order = match (left, right, modulus) {
            (Object::Number(left), Object::Number(right), Some(modulus)) if !relation.is_order() => {
                let turn = modulus.inverse().ok_or_else(|| Error::input("has the modulus 0"))?;
                let turns = left.plus(&right.negated()).times(&turn);
                if turns.integer().is_some() { Ordering::Equal } else { Ordering::Less }
            }
            _ if modulus.is_some() != relation.is_congruence() || modulus.is_some() => {
                return Err(Error::input("is not a congruence of numbers, such as i = j (mod 2)"));
            }
            _ => self.compare(left, right)?,
        };
        Ok(match relation {
            Relation::AtMost => order.is_le(),
            Relation::AtLeast => order.is_ge(),
            Relation::Less => order.is_lt(),
            Relation::Greater => order.is_gt(),
            Relation::Equal | Relation::Congruent => order.is_eq(),
            Relation::Unequal | Relation::Incongruent => order.is_ne(),
        })
    }

    /// Numbers by size, and lists as in a dictionary.
    pub fn compare(&self, left: &Object, right: &Object) -> Result<Ordering> {
        self.spend(1)?;
        match (left, right) {
            (Object::Number(a), Object::Number(b)) => {
                self.spend(left.size() * right.size() / 64)?;
                Ok((&a.numerator * &b.denominator).cmp(&(&b.numerator * &a.denominator)))
            }
            (Object::List(_) | Object::Range(..), Object::List(_) | Object::Range(..)) => {
                let (left, right) = (self.items_of(left.clone())?, self.items_of(right.clone())?);
                for (a, b) in left.items.iter().zip(&right.items) {
                    match self.compare(a, b)? {
                        Ordering::Equal => {}
                        order => return Ok(order),
                    }
                }
                Ok(left.items.len().cmp(&right.items.len()))
            }
            _ => Err(Error::input(format!("compares {} with {}", left.kind(), right.kind()))),
        }
    }

    /// The place of the first equal item, counted from 0.
    pub fn position(&self, items: &[Object], wanted: &Object) -> Result<Option<usize>> {
        for (place, item) in items.iter().enumerate() {
            if self.compare(item, wanted).map_err(|error| error.reworded(in_search))?.is_eq() {
                return Ok(Some(place));
            }
        }
        Ok(None)
    }
}

fn in_search(what: &str) -> String {
    if what.starts_with("compares") { format!("the search of a list {what}") } else { what.into() }
}

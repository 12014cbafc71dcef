//! A test of facts that are costly to find, such as the columns of a survey.
//!
//! Each comparison is the interpreter's. Only `and`, `or` and `not` are followed here, so that a part whose facts are
//! unknown can wait while a cheaper one decides.

use std::ops::Range;

use super::interpreter::Interpreter;
use super::syntax::{self, Construct, Statement};
use crate::control::Control;
use crate::error::{Error, ErrorKind, Result};
use crate::exact::Rational;
use crate::exact::rational::parts;
use crate::input::text::fraction::Scalar;
use crate::input::text::message::{quoted, suggestion};
use crate::input::text::source::{ParameterTable, SourceText};
use crate::input::text::symbols::Auxiliaries;
use crate::input::text::tokens::{Token, TokenKind};
use crate::input::text::value::Object;
use crate::limits::AMBIENT_DIMENSION;

const TRUTHS: [(&str, bool); 4] = [("true", true), ("yes", true), ("false", false), ("no", false)];

pub(crate) enum Fact {
    Truth(bool),
    Number(Rational),
    /// An entry past its end has no value.
    List(Vec<Rational>),
    /// An entry past its end is 0.
    Coefficients(Vec<Rational>),
}

#[derive(Clone, Debug)]
pub(crate) struct Filter {
    text: String,
    /// The names of the facts, from the cheapest on.
    names: Vec<&'static str>,
    /// Where the text names a fact, and which.
    mentions: Vec<(usize, usize)>,
    /// The names that must be parameters.
    others: Vec<String>,
}

/// Whether a part has the wanted truth value. In a conjunction the first of these prevails.
enum Outcome {
    No,
    /// It waits for this fact, at least.
    Needs(usize),
    /// The text is at fault, as by a division by zero.
    Faulty(Error),
    /// A fact is past a limit.
    Undecided(Error),
    Yes,
}

impl Outcome {
    /// That of a conjunction or a disjunction, whose later parts are left alone once it is decided.
    fn of(needs_all: bool, parts: impl Iterator<Item = Self>) -> Self {
        let rank = |outcome: &Self| match outcome {
            Self::No => (if needs_all { 0 } else { 4 }, 0),
            Self::Needs(place) => (1, *place),
            Self::Undecided(_) => (2, 0),
            Self::Faulty(_) => (3, 0),
            Self::Yes => (if needs_all { 4 } else { 0 }, 0),
        };
        let mut outcome = if needs_all { Self::Yes } else { Self::No };
        for part in parts {
            outcome = std::cmp::min_by_key(outcome, part, rank);
            if rank(&outcome).0 == 0 {
                break;
            }
        }
        outcome
    }
}

impl Filter {
    pub fn new(text: &str, names: &[&'static str]) -> Result<Self> {
        let (source, control) = (SourceText::new(text), Control::new());
        if Interpreter::new(source, &control).parse(&[text])?.is_empty() {
            return Err(Error::input("the condition is empty"));
        }
        let tokens = syntax::tokens(source, text)?;
        // Those between a `for` and its `in`, and those that a later comma binds.
        let is_bound_at = |at: usize| {
            let is_pattern =
                |token: &&Token| matches!(token.kind, TokenKind::Name | TokenKind::Comma | TokenKind::Close);
            tokens[..at].iter().any(|token| token.kind == TokenKind::For)
                && tokens[at..].iter().find(|token| !is_pattern(token)).is_some_and(|token| token.kind == TokenKind::In)
        };
        let (mut mentions, mut others) = (Vec::new(), Vec::new());
        for (at, token) in tokens.iter().enumerate().filter(|(_, token)| token.kind == TokenKind::Name) {
            let is_call = tokens.get(at + 1).is_some_and(|next| next.text == "(");
            let is_local = || (0..tokens.len()).any(|own| tokens[own].text == token.text && is_bound_at(own));
            match names.iter().position(|name| *name == token.text) {
                Some(place) => mentions.extend(source.span(token.text).map(|span| (span.start, place))),
                None if matches!(token.text, "or" | "not") => {
                    return Err(Error::input(format!("`{}` needs a condition beside it", token.text)));
                }
                None if is_call || TRUTHS.iter().any(|(word, _)| *word == token.text) || is_local() => {}
                None => others.push(token.text.into()),
            }
        }
        Ok(Self { text: text.into(), names: names.to_vec(), mentions, others })
    }

    /// The places of the facts that it names.
    pub fn facts(&self) -> impl Iterator<Item = usize> {
        self.mentions.iter().map(|&(_, place)| place)
    }

    fn check_names(&self, parameters: &[(String, Rational)], source: SourceText) -> Result<()> {
        if let Some(name) = self.others.iter().find(|name| !source.is_parameter(name)) {
            let hint =
                suggestion(name, self.names.iter().copied().chain(parameters.iter().map(|(name, _)| name.as_str())));
            let hint = if name == "h" { "; h* is written `h_star`".into() } else { hint };
            return Err(Error::input(format!("{} is neither a column nor a parameter{hint}", quoted(name))));
        }
        match self.facts().map(|place| self.names[place]).find(|name| source.is_parameter(name)) {
            Some(name) => Err(Error::input(format!("`{name}` is both a column and a parameter; rename the parameter"))),
            None => Ok(()),
        }
    }

    /// `find` gives the fact at a place among the names, if that has a value. Its error is the inner one.
    pub fn holds(
        &self,
        parameters: &[(String, Rational)],
        find: &dyn Fn(usize) -> Result<Option<Fact>>,
        control: &Control,
    ) -> Result<Result<bool>> {
        let table = ParameterTable::of(parameters)?;
        let source = SourceText::new(&self.text).with(&table);
        self.check_names(parameters, source)?;
        let mut trial = FilterRun { filter: self, interpreter: Interpreter::new(source, control), found: Vec::new() };
        for (word, truth) in TRUTHS.into_iter().filter(|(word, _)| !source.is_parameter(word)) {
            trial.bind(word, Fact::Truth(truth));
        }
        let statements = trial.interpreter.parse(&[&self.text])?;
        loop {
            let place = match trial.statements(&statements, true) {
                Outcome::Yes => return Ok(Ok(true)),
                Outcome::No => return Ok(Ok(false)),
                Outcome::Faulty(error) => return Err(error),
                Outcome::Undecided(error) => return Ok(Err(error)),
                Outcome::Needs(place) => place,
            };
            let has_value = match find(place) {
                Err(error) if error.kind() != ErrorKind::Limit => return Ok(Err(error)),
                fact => fact.map(|fact| fact.map(|fact| trial.bind(self.names[place], fact)).is_some()),
            };
            trial.found.push((place, has_value));
        }
    }
}

/// A filter at work on one set of facts.
struct FilterRun<'a> {
    filter: &'a Filter,
    interpreter: Interpreter<'a>,
    /// The facts that have been looked for, each with whether it has a value.
    found: Vec<(usize, Result<bool>)>,
}

impl<'a> FilterRun<'a> {
    fn bind(&mut self, name: &'a str, fact: Fact) {
        let number = |value: &Rational| {
            let (numerator, denominator) = parts(value);
            Object::Number(Scalar { numerator, denominator })
        };
        let facts = &mut self.interpreter.facts;
        match fact {
            Fact::Truth(_) => facts.truths.push(name),
            Fact::List(_) => facts.lists.push((name, false)),
            Fact::Coefficients(_) => facts.lists.push((name, true)),
            Fact::Number(_) => {}
        }
        let value = match fact {
            Fact::Truth(truth) => Object::whole(i64::from(truth)),
            Fact::Number(value) => number(&value),
            Fact::List(items) | Fact::Coefficients(items) => Object::list(items.iter().map(number).collect()),
        };
        self.interpreter.bind(name, value);
    }

    fn statements(&self, statements: &[Statement<'a>], wanted: bool) -> Outcome {
        let one = |statement: &Statement<'a>| match &statement.looped {
            looped if statement.defines.is_none() && looped.clauses.is_empty() && looped.body.test.is_empty() => {
                let tests = looped.body.then.split(|token| token.kind == TokenKind::Comma);
                Outcome::of(wanted, tests.map(|test| self.test(test, wanted)))
            }
            _ => self.leaf(statement.text, &|symbols| {
                Ok(self.interpreter.is_any(false, std::slice::from_ref(statement), symbols)? != wanted)
            }),
        };
        Outcome::of(wanted, statements.iter().map(one))
    }

    fn test(&self, tokens: &[Token<'a>], wanted: bool) -> Outcome {
        let case = |case: &[Token<'a>]| {
            Outcome::of(wanted, case.split(|token| token.kind == TokenKind::And).map(|unit| self.unit(unit, wanted)))
        };
        Outcome::of(!wanted, tokens.split(|token| token.kind == TokenKind::Or).map(case))
    }

    fn unit(&self, tokens: &[Token<'a>], wanted: bool) -> Outcome {
        let denials = tokens.iter().take_while(|token| token.kind == TokenKind::Not).count();
        let (unit, wanted) = (&tokens[denials..], wanted == denials.is_multiple_of(2));
        let (Some(first), Some(last)) = (unit.first(), unit.last()) else {
            return Outcome::Faulty(Error::input("an `and`, `or`, `not` or comma has no condition beside it"));
        };
        match self.interpreter.construct(first).as_deref().filter(|_| unit.len() == 1) {
            Some(Construct::All(statements)) => self.statements(statements, wanted),
            Some(Construct::Group(phrase)) if phrase.test.is_empty() => self.test(&phrase.then, wanted),
            _ => self.leaf(self.interpreter.user_source.stretch(first.text, last.text), &|symbols| {
                Ok(self.interpreter.holds(unit, symbols)? == wanted)
            }),
        }
    }

    /// A part of the text that is tested once all its facts have values.
    fn leaf(&self, text: &str, test: &dyn Fn(&mut Auxiliaries) -> Result<bool>) -> Outcome {
        let span: Range<usize> = self.interpreter.user_source.span(text).unwrap_or(0..usize::MAX);
        let state = |&(_, place): &(usize, usize)| match self.found.iter().find(|(own, _)| *own == place) {
            None => Outcome::Needs(place),
            Some((_, Err(error))) => Outcome::Undecided(error.clone()),
            Some((_, Ok(false))) => Outcome::No,
            Some((_, Ok(true))) => Outcome::Yes,
        };
        match Outcome::of(true, self.filter.mentions.iter().filter(|(at, _)| span.contains(at)).map(state)) {
            Outcome::Yes => match test(&mut Auxiliaries::after_free(AMBIENT_DIMENSION, 0)) {
                Ok(true) => Outcome::Yes,
                Err(error) if !self.interpreter.facts.is_past_an_end.take() => Outcome::Faulty(error),
                _ => Outcome::No,
            },
            outcome => outcome,
        }
    }
}

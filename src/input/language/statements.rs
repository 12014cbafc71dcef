//! From statements with loops to the rows and conditions of a set.
//!
//! Variables are numbered as they come, and put in their order at the end. One pass is enough for plain rows.
//! Conditions, and a `sum(x)` that came before some x[..], need all the variables first, and take a second pass.

use super::interpreter::Interpreter;
use super::space::Space;
use super::syntax::{self, Construct, Looped, Phrase, Statement};
use crate::error::{Error, Result};
use crate::exact::{Int, RowList};
use crate::input::text::cases::CaseSplitter;
use crate::input::text::chains::{ConstraintReader, Expander, PredicateSink};
use crate::input::text::constraints::ConstraintSet;
use crate::input::text::expression::Degree;
use crate::input::text::form::{AffineForm, Predicate, Test};
use crate::input::text::message::quoted;
use crate::input::text::scope::Scope;
use crate::input::text::symbols::Auxiliaries;
use crate::input::text::tokens::{Token, TokenKind};
use crate::input::text::value::{Object, PointSet};
use crate::input::text::{rows, variables};
use crate::limits::AMBIENT_DIMENSION;
use crate::polytope::Description;

/// A set with the names of its coordinates, and a warning about how it was read.
pub(super) type NamedSet = (PointSet, Vec<String>, Option<String>);

/// A row costs a step, and one more for so many entries.
const ENTRIES_PER_STEP: usize = 8;

impl<'a> Interpreter<'a> {
    /// Whether a phrase is true or false, and has no value.
    pub fn is_condition(&self, phrase: &Phrase) -> bool {
        let is_defined_so =
            |name: &str| self.places.borrow().get(name).is_some_and(|&at| self.lets.borrow()[at].is_condition);
        let [only] = &phrase.then[..] else { return syntax::is_claim(&phrase.then) };
        match self.construct(only).as_deref() {
            Some(Construct::All(_) | Construct::Any(_) | Construct::Call("distinct", ..)) => true,
            Some(Construct::Group(inner)) => self.is_condition(inner),
            Some(Construct::Call(name, ..)) => is_defined_so(name),
            Some(_) => false,
            None => is_defined_so(only.text),
        }
    }

    pub fn region(&self, statements: &[Statement<'a>]) -> Result<PointSet> {
        let (mut set, ..) = self.set(None, &mut |reader, add| self.state_all(reader, statements, true, add))?;
        let is_used = |column: usize| !set.conditions.is_empty() || set.rows().any(|row| !row[column].is_zero());
        if !(1..=set.free).any(is_used) {
            let kept: Vec<Option<usize>> =
                (0..set.free).map(|_| None).chain((0..set.coordinates()).map(Some)).collect();
            set = PointSet { free: 0, ..set.moved(&kept, set.coordinates()) };
        }
        Ok(set)
    }

    /// The set of what `state` hands over, in the given variables or else in those that it uses.
    pub fn set(
        &self,
        declared: Option<Scope>,
        state: &mut dyn for<'r> FnMut(&mut ConstraintReader<'r>, PredicateSink<'_, 'r>) -> Result<()>,
    ) -> Result<NamedSet> {
        let (number, is_declared) = (self.space.borrow().number + 1, declared.is_some());
        let outer =
            self.space.replace(declared.map_or_else(|| Space::open(number), |scope| Space::closed(number, scope)));
        let degree = self.degree.replace(Degree::Linear);
        let found = self.passes(is_declared, state);
        self.degree.set(degree);
        let (Space { scope, places, .. }, (set, note)) = (self.space.replace(outer), found?);
        let (free, names) = (self.free(), scope.names());
        let order =
            if is_declared { (0..names.len()).collect() } else { variables::order(self.source(), names, &places)? };
        if let Some((name, stem)) = names.iter().find_map(|name| lacks_index(name, names).map(|stem| (name, stem))) {
            let words = format!(
                "is a variable of its own, beside {stem}[..]; to mean each of those, end the line with `for i in ..`"
            );
            self.note.borrow_mut().get_or_insert(format!("{} {words}", quoted(name)));
        }
        let mut columns: Vec<Option<usize>> = (0..free + names.len()).map(Some).collect();
        order.iter().enumerate().for_each(|(place, &j)| columns[free + j] = Some(free + place));
        let description =
            Description::Constraints { inequalities: RowList(set.inequalities), equations: RowList(set.equations) };
        let set = PointSet { description, conditions: set.conditions, free }.moved(&columns, columns.len());
        Ok((set, order.into_iter().map(|j| names[j].clone()).collect(), note))
    }

    fn passes(
        &self,
        is_declared: bool,
        state: &mut dyn for<'r> FnMut(&mut ConstraintReader<'r>, PredicateSink<'_, 'r>) -> Result<()>,
    ) -> Result<(ConstraintSet, Option<String>)> {
        let (free, variables) = (self.free(), || self.space.borrow().scope.names().len());
        let reader =
            |variables| ConstraintReader::expanded_by(self, self.source(), Auxiliaries::after_free(variables, free));
        let empty = || ConstraintSet::new(vec![String::new(); free + variables()]);
        if !is_declared {
            let (mut reader, mut plain) = (reader(AMBIENT_DIMENSION), Some(Vec::new()));
            state(&mut reader, &mut |reader, predicate| {
                match (predicate, &mut plain) {
                    (Predicate::Test(test @ (Test::NonNegative | Test::Zero), form), Some(rows))
                        if form.width() <= reader.symbols.width =>
                    {
                        rows.push((test, form.row(0)?));
                    }
                    _ => plain = None,
                }
                self.spend(1 + (variables() / ENTRIES_PER_STEP) as u64)
            })?;
            let mut space = self.space.borrow_mut();
            space.is_closed = true;
            let were_whole = space.totals.iter().all(|(stem, count)| *count > 0 && space.members(stem).len() == *count);
            drop(space);
            if let Some(rows) = plain.filter(|_| were_whole) {
                let mut set = empty()?;
                rows::check_entries(rows.len(), set.equations.width())?;
                self.spend((rows.len() * variables() / ENTRIES_PER_STEP / 2) as u64)?;
                for (test, mut row) in rows {
                    row.resize(set.equations.width(), Int::ZERO);
                    if test == Test::Zero { &mut set.equations } else { &mut set.inequalities }.push(&row);
                }
                return Ok((set, reader.note));
            }
        }
        let (mut reader, mut set, mut cases) = (reader(variables()), empty()?, CaseSplitter::default());
        state(&mut reader, &mut |reader, predicate| {
            self.spend(1 + (variables() / ENTRIES_PER_STEP) as u64)?;
            set.add_predicate(predicate, &mut cases, &mut reader.symbols)
        })?;
        Ok((set, reader.note))
    }

    /// Hands over what each statement says. If they are `outermost`, nothing later needs their absolute values.
    pub fn state_all<'r>(
        &self,
        reader: &mut ConstraintReader<'r>,
        statements: &[Statement<'a>],
        outermost: bool,
        add: PredicateSink<'_, 'r>,
    ) -> Result<()> {
        let before = self.locals.borrow().len();
        let done = statements.iter().try_for_each(|statement| {
            let done = match &statement.defines {
                None => self.state(reader, &statement.looped, outermost, add),
                Some((name, None)) => {
                    self.phrase(&statement.looped.body, &mut reader.symbols).map(|value| self.bind(name, value))
                }
                Some(_) => Err(Error::input("a function is defined outside all brackets")),
            };
            self.source().at(statement.text, done)
        });
        self.locals.borrow_mut().truncate(before);
        done
    }

    pub fn state<'r>(
        &self,
        reader: &mut ConstraintReader<'r>,
        Looped { body, clauses }: &Looped<'a>,
        outermost: bool,
        add: PredicateSink<'_, 'r>,
    ) -> Result<()> {
        self.repeat(clauses, reader, &mut |reader| {
            let end = reader.symbols.end();
            self.state_phrase(reader, body, add)?;
            if outermost {
                reader.symbols.truncate(end);
            }
            Ok(())
        })
    }

    fn state_phrase<'r>(
        &self,
        reader: &mut ConstraintReader<'r>,
        phrase: &Phrase<'a>,
        add: PredicateSink<'_, 'r>,
    ) -> Result<()> {
        let Some(tokens) = self.chosen(phrase, &mut reader.symbols)? else { return Ok(()) };
        let tokens = self.with_runs(tokens, &mut reader.symbols)?.into_owned();
        self.spend(2)?;
        reader.statement(tokens, add)
    }

    fn form(&self, value: Object, tokens: &[Token]) -> Result<AffineForm> {
        let kind = value.kind();
        let terms =
            value.into_terms().ok_or_else(|| self.refusal(tokens, &format!("has {kind}, where a number is needed")))?;
        Ok(AffineForm::of(&terms))
    }

    /// `x, y in 0..9` or `x not in [1, 3, 5]`, whose `in` is at the given place.
    fn membership<'r>(
        &self,
        reader: &mut ConstraintReader<'r>,
        chain: &[Token],
        at: usize,
        add: PredicateSink<'_, 'r>,
    ) -> Result<()> {
        let (left, right) = (&chain[..at], &chain[at + 1..]);
        let members = || left.split(|token| token.kind == TokenKind::Comma);
        let ends: Vec<&[Token]> = right.split(|token| token.kind == TokenKind::Range).collect();
        if syntax::is_claim(left)
            || syntax::is_claim(right)
            || ends.len() > 2
            || members().chain(ends.iter().copied()).any(<[Token]>::is_empty)
        {
            return Err(self.refusal(chain, "is not a constraint such as x in 0..9, which stands by itself"));
        }
        let (mut bounds, mut values) = (None, Vec::new());
        match ends[..] {
            [low, high] => bounds = Some([reader.form(low)?, reader.form(high)?]),
            _ => match self.value(right, &mut reader.symbols)? {
                Object::Range(first, last) => bounds = Some([first, last].map(AffineForm::constant)),
                list => {
                    let items = self.items_of(list).map_err(|error| self.about(right, error))?;
                    values = items.items.iter().map(|item| self.form(item.clone(), right)).collect::<Result<_>>()?;
                }
            },
        }
        if let ([_, _], [only]) = (&values[..], right)
            && only.text.starts_with(['[', '('])
        {
            let note = format!("{} is read as its two values; write a..b for all from a to b", quoted(only.text));
            reader.note.get_or_insert(note);
        }
        for member in members() {
            let x = reader.form(member)?;
            self.spend((values.len() * (1 + x.width() / ENTRIES_PER_STEP)) as u64)?;
            let parts = match &bounds {
                Some([low, high]) => {
                    [x.minus(low), high.minus(&x)].map(|form| Predicate::Test(Test::NonNegative, form)).into()
                }
                None => vec![Predicate::Any(
                    values.iter().map(|value| Predicate::Test(Test::Zero, x.minus(value))).collect(),
                )],
            };
            if chain[at].kind == TokenKind::NotIn {
                add(reader, Predicate::All(parts).negated())?;
            } else {
                parts.into_iter().try_for_each(|part| add(reader, part))?;
            }
        }
        Ok(())
    }
}

/// The stem of a name such as `x` or `x_i`, if other variables are that stem with a subscript.
fn lacks_index<'n>(name: &'n str, names: &[String]) -> Option<&'n str> {
    let stem = name.split('_').next().filter(|_| !name.contains(|c: char| c == '[' || c.is_ascii_digit()))?;
    names.iter().any(|other| other.strip_prefix(stem).is_some_and(|rest| rest.starts_with('['))).then_some(stem)
}

impl Expander for Interpreter<'_> {
    fn is_variable(&self, token: &Token) -> bool {
        self.is_variable(token)
    }

    fn form(&self, tokens: &[Token], symbols: &mut Auxiliaries) -> Result<AffineForm> {
        let form = self.form(self.arithmetic(tokens, symbols)?, tokens)?;
        self.spend((form.width() / ENTRIES_PER_STEP / 2) as u64).map(|()| form)
    }

    fn expand<'r>(
        &self,
        reader: &mut ConstraintReader<'r>,
        chain: &[Token],
        add: PredicateSink<'_, 'r>,
    ) -> Result<bool> {
        if let Some(at) = chain.iter().position(|token| matches!(token.kind, TokenKind::In | TokenKind::NotIn)) {
            return self.membership(reader, chain, at, add).map(|()| true);
        }
        let [only] = chain else { return Ok(false) };
        if let Some((definition, arguments)) =
            self.source().at(only.text, self.condition_named(only, &mut reader.symbols))?
        {
            let stated = self.within(&definition, arguments, &mut |body| self.state_phrase(reader, body, add));
            return self.source().at(only.text, stated).map(|()| true);
        }
        match self.construct(only).as_deref() {
            Some(Construct::Group(phrase)) => self.state_phrase(reader, phrase, add)?,
            Some(Construct::All(statements)) => self.state_all(reader, statements, false, add)?,
            Some(Construct::Any(statements)) => {
                let mut cases = Vec::new();
                for Statement { text, defines, looped } in statements {
                    if defines.is_some() {
                        return Err(self.source().error(text, "a `let` cannot stand within `any`"));
                    }
                    self.repeat(&looped.clauses, reader, &mut |reader| {
                        if let Some(tokens) = self.chosen(&looped.body, &mut reader.symbols)? {
                            let tokens = self.with_runs(tokens, &mut reader.symbols)?.into_owned();
                            cases.push(reader.claim(tokens)?);
                        }
                        Ok(())
                    })?;
                }
                add(reader, Predicate::Any(cases))?;
            }
            Some(Construct::Call("distinct", receiver, items)) => {
                let values = self.spread(self.arguments(receiver, items, &mut reader.symbols)?)?;
                let forms: Vec<_> = values.into_iter().map(|value| self.form(value, chain)).collect::<Result<_>>()?;
                reader.all_differ(&forms, add)?;
            }
            _ => return Ok(false),
        }
        Ok(true)
    }
}

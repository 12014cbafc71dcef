//! A whole text in the language, or a weight or an event that uses its definitions.

use std::rc::Rc;

use super::interpreter::{Interpreter, Let, Visibility};
use super::space::Space;
use super::statements::NamedSet;
use super::syntax::Statement;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::exact::{Multivariate, Rational};
use crate::input::text::expression::Degree;
use crate::input::text::message::quoted;
use crate::input::text::scope::Scope;
use crate::input::text::source::SourceText;
use crate::input::text::symbols::Auxiliaries;
use crate::input::text::value::{Object, PointSet};
use crate::input::text::{constraints, tokens, variables, weight};
use crate::limits::{AMBIENT_DIMENSION, PROGRAM_BYTES};
use crate::polytope::Description;
use crate::region::Condition;

/// The text of each `let`, so that a weight or an event can use them.
pub(crate) type Definitions = Vec<String>;

/// What a text comes to.
pub(crate) struct Interpretation {
    pub description: Description,
    pub conditions: Vec<Condition>,
    /// The free parameters come last.
    pub variables: Vec<String>,
    /// The `let`s whose values are numbers.
    pub numbers: Vec<(String, Rational)>,
    pub definitions: Definitions,
    pub notes: Vec<String>,
}

pub(crate) struct Program<'a>(Interpreter<'a>);

impl<'a> Program<'a> {
    /// One that knows the definitions of an earlier text. They are evaluated only if they are used.
    pub fn new(source: SourceText<'a>, earlier: &'a [String], control: &'a Control) -> Result<Self> {
        let program = Self(Interpreter::new(source, control));
        program.define(&earlier.iter().map(String::as_str).collect::<Vec<_>>())?;
        Ok(program)
    }

    /// Gives a name to a polytope or a region.
    pub fn bind(&self, name: &'a str, description: &Description, conditions: &[Condition]) {
        self.0
            .bind(name, PointSet { description: description.clone(), conditions: conditions.to_vec(), free: 0 }.into());
    }

    fn symbols(&self) -> Auxiliaries {
        Auxiliaries::after_free(AMBIENT_DIMENSION, self.0.free())
    }

    fn see(&self, definitions: usize) {
        self.0.view.set(Visibility { definitions: Some(definitions), first_local: 0 });
    }

    /// Keeps the definitions of some texts, and gives each other statement with the number of those before it.
    fn define(&self, texts: &[&'a str]) -> Result<Vec<(usize, Statement<'a>)>> {
        let (interpreter, mut others) = (&self.0, Vec::new());
        if texts.iter().map(|text| text.len()).sum::<usize>() > PROGRAM_BYTES {
            let message =
                format!("a text with loops, `let` or named families is past the limit of {PROGRAM_BYTES} bytes");
            return Err(Error::limit(PROGRAM_BYTES, message));
        }
        for statement in interpreter.parse(texts)? {
            let earlier = interpreter.lets.borrow().len();
            let Some((name, _)) = statement.defines else {
                others.push((earlier, statement));
                continue;
            };
            let is_condition = interpreter.is_condition(&statement.looped.body);
            if interpreter.places.borrow_mut().insert(name, earlier).is_some() {
                return Err(interpreter.user_source.error(name, format!("{} is defined twice", quoted(name))));
            }
            let known = None.into();
            interpreter.lets.borrow_mut().push(Rc::new(Let { statement, earlier: Some(earlier), is_condition, known }));
        }
        self.see(interpreter.lets.borrow().len());
        Ok(others)
    }

    /// Evaluates the definitions from a place on, so that a mistake shows even if it is not used, and gives the numbers.
    fn numbers(&self, first: usize) -> Result<Vec<(String, Rational)>> {
        let (interpreter, source, mut numbers) = (&self.0, self.0.user_source, Vec::new());
        let lets = interpreter.lets.borrow().clone();
        for definition in &lets[first..] {
            let (name, text) = (definition.name(), definition.statement.text);
            let mut own = None;
            if definition.parameters().is_none() && !definition.is_condition {
                let mut symbols = self.symbols();
                own = match source.is_parameter(name) {
                    true => Some(source.at(
                        text,
                        interpreter.within(definition, vec![], &mut |body| interpreter.phrase(body, &mut symbols)),
                    )?),
                    false => source.at(text, interpreter.bound(name, &mut symbols))?,
                };
            }
            if source.is_parameter(name)
                && !own.as_ref().is_some_and(|own| own.is_scalar() && own.reach() <= interpreter.free())
            {
                return Err(
                    source.error(name, format!("{} is not a number, so it cannot be given a value", quoted(name)))
                );
            }
            let set = source.parameters.and_then(|parameters| parameters.take(name));
            let is_fixed = definition.known.borrow().is_some();
            let own = own.filter(|_| is_fixed).and_then(|own| own.number().cloned());
            numbers.extend(set.or(own).map(|value| (name.to_owned(), value.rational())));
        }
        Ok(numbers)
    }

    /// Reads constraints in the `declared` variables or else in those that they use, or an expression for a polytope.
    pub fn read(&self, texts: &[&'a str], declared: Option<Vec<String>>) -> Result<Interpretation> {
        let (interpreter, source, first) = (&self.0, self.0.user_source, self.0.lets.borrow().len());
        let statements = self.define(texts)?;
        let numbers = self.numbers(first)?;
        let is_value = |(_, statement): &&(usize, Statement)| {
            statement.looped.clauses.is_empty() && !interpreter.is_condition(&statement.looped.body)
        };
        let (set, variables, mut notes) = match statements.last().filter(is_value) {
            Some((visible, last)) => {
                self.see(*visible);
                let set = source.at(last.text, self.polytope(last, &statements))?;
                let variables = match &declared {
                    None => variables::numbered_before(set.coordinates(), source.free()),
                    Some(names) if names.len() == set.coordinates() => [names, source.free()].concat(),
                    Some(names) => {
                        let message = format!(
                            "this polytope has {} coordinates, but {} variables are named",
                            set.coordinates(),
                            names.len()
                        );
                        return Err(source.error(last.text, message));
                    }
                };
                (set, variables, Vec::new())
            }
            None if statements.is_empty() => {
                let message =
                    "there are only definitions; end the text with constraints, or with a polytope such as cube(3)";
                return Err(source.error(texts.last().unwrap_or(&""), message));
            }
            None => {
                let (set, names, note) = self.constraints(&statements, declared.as_deref().map(Scope::new))?;
                (set, [&names, source.free()].concat(), Vec::from_iter(note))
            }
        };
        if set.coordinates() == 0 {
            let message = "there is no constraint with a variable in it, and so no coordinate";
            return Err(source.error(statements[0].1.text, message));
        }
        notes.extend(interpreter.note.take());
        if declared.is_none() {
            notes.extend(
                variables[..set.coordinates()].iter().filter(|name| *name == "t").map(|_| constraints::T_NOTE.into()),
            );
        }
        let PointSet { description, conditions, .. } = interpreter.with_free_last(set)?;
        let definitions = interpreter.lets.borrow().iter().map(|definition| definition.statement.text.into()).collect();
        Ok(Interpretation { description, conditions, variables, numbers, definitions, notes })
    }

    fn constraints(&self, statements: &[(usize, Statement<'a>)], declared: Option<Scope>) -> Result<NamedSet> {
        self.0.set(declared, &mut |reader, add| {
            statements.iter().try_for_each(|(visible, statement)| {
                self.see(*visible);
                self.0.user_source.at(statement.text, self.0.state(reader, &statement.looped, true, add))
            })
        })
    }

    /// Constraints in the variables of an earlier text, named as for a weight, and the warnings about them.
    pub fn event(&self, text: &'a str, variables: &[String]) -> Result<(PointSet, Vec<String>)> {
        let statements = self.define(&[text])?;
        if statements.is_empty() {
            return Err(self.0.user_source.error(text, "there are only definitions; end them with a condition"));
        }
        let (set, _, note) = self.constraints(&statements, Some(weight::scope(variables)))?;
        Ok((set, note.into_iter().chain(self.0.note.take()).collect()))
    }

    fn polytope(&self, last: &Statement<'a>, all: &[(usize, Statement)]) -> Result<PointSet> {
        let factors = match self.0.phrase(&last.looped.body, &mut self.symbols())? {
            Object::Polytope(factors) => factors,
            value => {
                let advice = if value.is_scalar() {
                    "a constraint has a relation such as <="
                } else {
                    "conv(..) makes a polytope of points"
                };
                let error = Error::input(format!(
                    "{} is {}, not a constraint or a polytope; {advice}",
                    quoted(last.text),
                    value.kind()
                ));
                return Err(error);
            }
        };
        if let [(_, first), _, ..] = all {
            let why = "comes before a polytope, where only a `let` can; to cut P by constraints, write intersection(P, region(..))";
            return Err(self.0.user_source.error(first.text, format!("{} {why}", quoted(first.text))));
        }
        self.0.whole(&factors)
    }

    /// A polynomial in the variables, of which the free parameters are the last.
    pub fn weight(&self, text: &'a str, variables: &[String]) -> Result<Multivariate> {
        let (interpreter, source) = (&self.0, self.0.user_source);
        let (statements, free) = (self.define(&[text])?, interpreter.free());
        let [(visible, Statement { looped, .. })] = &statements[..] else {
            return Err(source.error(text, "a weight is one polynomial, such as x1^2 + 1"));
        };
        if !looped.clauses.is_empty() {
            return Err(source.error(text, "a loop in a weight stands within a sum, as in sum(i*x[i] for i in 1..5)"));
        }
        let (own, mut symbols) = (variables.len() - free, self.symbols());
        interpreter.space.replace(Space::closed(1, weight::scope(&variables[..own])));
        interpreter.degree.set(Degree::Any);
        self.see(*visible);
        let value = source.at(text, interpreter.phrase(&looped.body, &mut symbols))?;
        let is_polynomial = symbols.end() == symbols.width;
        let no_weight = || source.error(text, format!("{} is not a polynomial", quoted(text)));
        let terms = value.into_terms().filter(|_| is_polynomial).ok_or_else(no_weight)?;
        source.at(text, weight::polynomial(&terms, variables.len(), &|j| if j < free { own + j } else { j - free }))
    }

    /// Whether a name that was given a value has been used, or defined.
    pub fn has_used(&self, name: &str) -> bool {
        let is_defined = self.0.places.borrow().keys().any(|own| tokens::canonical(own) == tokens::canonical(name));
        is_defined || self.0.user_source.parameters.is_some_and(|parameters| parameters.is_used(name))
    }
}

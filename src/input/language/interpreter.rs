//! The state of one reading, and the values of its brackets, loops and calls.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::rc::Rc;

use super::space::Space;
use super::syntax::{self, Clause, Construct, Constructs, Folder, Items, Looped, Phrase, Statement};
use super::{families, signatures};
use crate::control::Control;
use crate::error::{Advice, Error, Result};
use crate::exact::Int;
use crate::input::text::expression::{self, Degree, LanguageOperands};
use crate::input::text::message::{quoted, suggestion};
use crate::input::text::scope::Scope;
use crate::input::text::source::SourceText;
use crate::input::text::symbols::Auxiliaries;
use crate::input::text::tokens::{Token, TokenKind};
use crate::input::text::value::{Object, shown};
use crate::limits::{self, NESTING, STEPS};

/// What a `let` has named.
pub(super) struct Let<'a> {
    pub statement: Statement<'a>,
    /// How many of the user's definitions come before it. `None` for a built-in family.
    pub earlier: Option<usize>,
    pub is_condition: bool,
    /// Its value, once that is known to have no variable.
    pub known: RefCell<Option<Object>>,
}

/// The value of a loop's name or of a function's parameter.
pub(super) struct Local<'a> {
    pub name: &'a str,
    pub value: Object,
    /// The number of the space whose variables it may have.
    pub space: usize,
}

/// What the text that is being evaluated can see.
#[derive(Clone, Copy)]
pub(super) struct Visibility {
    /// How many of the user's definitions. `None` within a built-in family.
    pub definitions: Option<usize>,
    pub first_local: usize,
}

/// What sets the facts of a filter apart from other names with values.
#[derive(Default)]
pub(super) struct FactNames<'a> {
    /// Those that are tests by themselves, with the value 1 or 0.
    pub truths: Vec<&'a str>,
    /// The lists, each with whether an entry past its end is 0.
    pub lists: Vec<(&'a str, bool)>,
    /// Whether the last error was an entry past the end of another of them.
    pub is_past_an_end: Cell<bool>,
}

pub(super) struct Interpreter<'a> {
    pub user_source: SourceText<'a>,
    pub control: &'a Control,
    pub constructs: Constructs<'a>,
    /// The user's definitions in their order, and their places by name.
    pub lets: RefCell<Vec<Rc<Let<'a>>>>,
    pub places: RefCell<HashMap<&'a str, usize>>,
    families: RefCell<Vec<Rc<Let<'a>>>>,
    pub locals: RefCell<Vec<Local<'a>>>,
    pub view: Cell<Visibility>,
    pub space: RefCell<Space<'a>>,
    /// What the tokens of a `...` stand for.
    pub members: RefCell<Vec<Object>>,
    pub degree: Cell<Degree>,
    pub depth: Cell<usize>,
    /// The free parameters are the first variables of every space. The parser needs no other names.
    pub scope: Scope,
    /// A warning about a loop that may have been meant otherwise.
    pub note: RefCell<Option<String>>,
    pub facts: FactNames<'a>,
    steps: Cell<u64>,
    is_error_placed: Cell<bool>,
}

/// Takes the values of a loop or a list one at a time.
pub(super) type Each<'e, C> = &'e mut dyn FnMut(&mut C) -> Result<()>;

impl<'a> Interpreter<'a> {
    pub fn new(source: SourceText<'a>, control: &'a Control) -> Self {
        Self {
            user_source: source,
            control,
            constructs: RefCell::default(),
            lets: RefCell::default(),
            places: RefCell::default(),
            families: RefCell::default(),
            locals: RefCell::default(),
            view: Visibility { definitions: Some(0), first_local: 0 }.into(),
            space: Space::open(0).into(),
            members: RefCell::default(),
            degree: Degree::Linear.into(),
            depth: 0.into(),
            scope: Scope::new(&[]).with_free(0),
            note: None.into(),
            facts: FactNames::default(),
            steps: 0.into(),
            is_error_placed: false.into(),
        }
    }

    /// The user's text with its parameters. A built-in family has neither.
    pub fn source(&self) -> SourceText<'a> {
        if self.view.get().definitions.is_some() { self.user_source } else { SourceText::new(families::TEXT) }
    }

    pub fn free(&self) -> usize {
        self.user_source.free().len()
    }

    pub fn spend(&self, steps: u64) -> Result<()> {
        self.steps.set(self.steps.get().saturating_add(steps));
        if self.steps.get() > STEPS {
            return Err(Error::limit(STEPS, format!("written out, the text is past the limit of {STEPS} steps")));
        }
        self.control.check()
    }

    pub fn steps_left(&self) -> u64 {
        STEPS.saturating_sub(self.steps.get())
    }

    /// Takes so many steps, which may be more than a word holds.
    pub fn spend_on(&self, count: &Int) -> Result<usize> {
        let count = count.small().map_or(u64::MAX, |count| count.max(0).cast_unsigned());
        self.spend(count).map(|()| count as usize)
    }

    pub fn refusal(&self, tokens: &[Token], why: &str) -> Error {
        let text = self.source().stretch(tokens[0].text, tokens[tokens.len() - 1].text);
        self.source().error(text, format!("{} {why}", quoted(text)))
    }

    /// The statements of some of the user's texts, which may call each other's functions and the earlier ones.
    pub fn parse(&self, texts: &[&'a str]) -> Result<Vec<Statement<'a>>> {
        let (source, constructs) = (self.user_source, &self.constructs);
        let lists: Vec<_> = texts.iter().map(|text| syntax::tokens(source, text)).collect::<Result<_>>()?;
        let own: HashMap<&str, bool> = lists.iter().flat_map(|tokens| syntax::defined(tokens)).collect();
        let is_function = |name: &str| match (own.get(name), self.places.borrow().get(name)) {
            (Some(&is_function), _) => is_function,
            (None, Some(&place)) => self.lets.borrow()[place].parameters().is_some(),
            (None, None) => !source.is_parameter(name) && is_built_in(name),
        };
        let mut statements = Vec::new();
        for (text, tokens) in texts.iter().zip(&lists) {
            statements.extend(Folder { source, text, constructs, is_function: &is_function }.statements(tokens)?);
        }
        Ok(statements)
    }

    /// The user's definition of this name, if the present text may use it.
    pub fn definition(&self, name: &str) -> Result<Option<Rc<Let<'a>>>> {
        let (Some(visible), Some(&place)) = (self.view.get().definitions, self.places.borrow().get(name)) else {
            return Ok(None);
        };
        if place >= visible {
            return Err(Error::input(format!("{} is used before its `let` has defined it", quoted(name))));
        }
        Ok(Some(self.lets.borrow()[place].clone()))
    }

    /// A built-in family, which is read when it is first used.
    fn family(&self, name: &str) -> Result<Option<Rc<Let<'a>>>> {
        if let Some(known) = self.families.borrow().iter().find(|known| known.name() == name) {
            return Ok(Some(known.clone()));
        }
        let Some(text) = families::definition(name) else { return Ok(None) };
        let (source, constructs) = (SourceText::new(families::TEXT), &self.constructs);
        let folder = Folder { source, text, constructs, is_function: &is_built_in };
        let statement = folder.statements(&syntax::tokens(source, text)?)?.remove(0);
        let family = Rc::new(Let { statement, earlier: None, is_condition: false, known: None.into() });
        self.families.borrow_mut().push(family.clone());
        Ok(Some(family))
    }

    pub fn construct(&self, token: &Token) -> Option<Rc<Construct<'a>>> {
        let TokenKind::Folded(number) = token.kind else { return None };
        Some(self.constructs.borrow()[number as usize].clone())
    }

    /// The tokens that a phrase chooses. `None` if its test fails and it has no `else`.
    pub fn chosen<'p>(&self, mut phrase: &'p Phrase<'a>, symbols: &mut Auxiliaries) -> Result<Option<&'p [Token<'a>]>> {
        while !phrase.test.is_empty() && !self.holds(&phrase.test, symbols)? {
            let Some(otherwise) = &phrase.otherwise else { return Ok(None) };
            phrase = otherwise;
        }
        Ok(Some(&phrase.then))
    }

    pub fn phrase(&self, phrase: &Phrase<'a>, symbols: &mut Auxiliaries) -> Result<Object> {
        let Some(tokens) = self.chosen(phrase, symbols)? else {
            let last =
                std::iter::successors(Some(phrase), |phrase| phrase.otherwise.as_deref()).last().unwrap_or(phrase);
            let test = self.source().stretch(last.test[0].text, last.test[last.test.len() - 1].text);
            let words = test.split_whitespace().collect::<Vec<_>>().join(" ");
            return Err(self.source().error(test, format!("there is a value only if {words}")));
        };
        self.value(tokens, symbols)
    }

    /// The value of some tokens, which must not be empty.
    pub fn value(&self, tokens: &[Token], symbols: &mut Auxiliaries) -> Result<Object> {
        if let Some(at) = tokens.iter().position(|token| token.kind == TokenKind::Range) {
            if at == 0 || at + 1 == tokens.len() {
                return Err(self.refusal(tokens, "needs both its ends, as in 1..n"));
            }
            let (first, last) = (self.number(&tokens[..at], symbols)?, self.number(&tokens[at + 1..], symbols)?);
            let (first, last) =
                (first.numerator.div_ceil(&first.denominator), last.numerator.div_floor(&last.denominator));
            return Ok(Object::Range(first, last));
        }
        self.arithmetic(&self.with_runs(tokens, symbols)?, symbols)
    }

    pub fn arithmetic(&self, tokens: &[Token], symbols: &mut Auxiliaries) -> Result<Object> {
        expression::object(self.source(), tokens, &self.scope, (self.degree.get(), self.depth.get()), symbols, self)
    }

    /// Runs `body` for each choice of the clauses' values. An error is told the values at which it came.
    pub fn repeat<C: AsMut<Auxiliaries>>(&self, clauses: &[Clause<'a>], context: &mut C, body: Each<C>) -> Result<()> {
        let (names, unpacks, over, rest) = match clauses.split_first() {
            None => return body(context),
            Some((Clause::If(test), rest)) if self.holds(test, context.as_mut())? => {
                return self.repeat(rest, context, body);
            }
            Some((Clause::If(_), _)) => return Ok(()),
            Some((Clause::For { names, unpacks, over }, rest)) => (names, *unpacks, over, rest),
        };
        let list = self.value(over, context.as_mut())?;
        let items = self.items_of(list).map_err(|error| self.about(over, error))?;
        if let ([Object::Number(_)], [only]) = (&items.items[..], &over[..]) {
            self.note_single(only.text);
        }
        for item in &items.items {
            self.spend(1)?;
            let before = self.locals.borrow().len();
            match item {
                _ if !unpacks => self.bind(names[0], item.clone()),
                Object::List(list) if list.items.len() == names.len() => {
                    names.iter().zip(&list.items).for_each(|(name, value)| self.bind(name, value.clone()));
                }
                _ => {
                    let why = format!("has the item {}, which is no list of {}", shown(item), names.len());
                    return Err(self.refusal(over, &why));
                }
            }
            let done = self.repeat(rest, context, body).map_err(|error| self.with_loop_values(error));
            self.locals.borrow_mut().truncate(before);
            done?;
        }
        Ok(())
    }

    /// Papers write [n] for 1..n.
    fn note_single(&self, list: &str) {
        let inner = list.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
        if let Some(n) = inner.filter(|n| !n.contains(['(', ',']) && !n.contains(" for "))
            && self.view.get().definitions.is_some()
        {
            let note = || {
                format!(
                    "{} is read as a list of one number; write {} for a range",
                    quoted(list),
                    quoted(&format!("1..{n}"))
                )
            };
            self.note.borrow_mut().get_or_insert_with(note);
        }
    }

    pub fn bind(&self, name: &'a str, value: Object) {
        self.locals.borrow_mut().push(Local { name, value, space: self.space.borrow().number });
    }

    fn with_loop_values(&self, error: Error) -> Error {
        let (view, locals) = (self.view.get(), self.locals.borrow());
        if view.definitions.is_none() || locals.len() == view.first_local || self.is_error_placed.replace(true) {
            return error;
        }
        let each = |local: &Local| format!("{} = {}", local.name, shown(&local.value));
        let values: Vec<String> = locals[view.first_local..].iter().map(each).collect();
        error.reworded(|cause| format!("at {}: {cause}", values.join(", ")))
    }

    /// The values in a pair of brackets, of which a loop may make many.
    pub fn items(&self, items: &Items<'a>, symbols: &mut Auxiliaries) -> Result<Vec<Object>> {
        match items {
            Items::Listed(phrases) => phrases.iter().map(|phrase| self.phrase(phrase, symbols)).collect(),
            Items::Run(tokens) => {
                let tokens = self.with_runs(tokens, symbols)?;
                let item = |part: &[Token]| match part {
                    [] => Err(self.refusal(&tokens, "has a comma with nothing before it")),
                    part => self.value(part, symbols),
                };
                tokens.split(|token| token.kind == TokenKind::Comma).map(item).collect()
            }
            Items::Generated(Looped { body, clauses }) => {
                let mut values = Vec::new();
                self.repeat(clauses, symbols, &mut |symbols| {
                    self.phrase(body, symbols).map(|value| values.push(value))
                })?;
                Ok(values)
            }
        }
    }

    pub fn list(&self, items: Vec<Object>) -> Result<Object> {
        self.spend(1 + items.len() as u64 / 4)?;
        let list = Object::list(items);
        if let Object::List(list) = &list {
            limits::at_most(list.depth, "a nesting depth of", NESTING)?;
        }
        // Shared parts could make a list far larger than the steps that built it.
        if list.size() > STEPS { self.spend(list.size()).map(|()| list) } else { Ok(list) }
    }

    /// The arguments of a call. A loop in their place is one list.
    pub fn arguments(
        &self,
        receiver: &Option<Token>,
        items: &Items<'a>,
        symbols: &mut Auxiliaries,
    ) -> Result<Vec<Object>> {
        let receiver = receiver.map(|token| self.arithmetic(&[token], symbols)).transpose()?;
        let values = self.items(items, symbols)?;
        let values = if matches!(items, Items::Generated(_)) { vec![self.list(values)?] } else { values };
        Ok(receiver.into_iter().chain(values).collect())
    }

    fn call(
        &self,
        name: &str,
        receiver: &Option<Token>,
        items: &Items<'a>,
        symbols: &mut Auxiliaries,
    ) -> Result<Object> {
        let definition = match self.definition(name)? {
            None if signatures::is_function(name) => None,
            None => Some(self.family(name)?.ok_or_else(|| self.unknown_function(name))?),
            own => own,
        };
        let Some(definition) = definition else {
            return match (name, receiver, items) {
                ("sum", None, Items::Listed(only)) if only.len() == 1 && self.is_bare_stem(&only[0])? => {
                    self.total(only[0].then[0].text)
                }
                _ => self.built_in(name, self.arguments(receiver, items, symbols)?, symbols),
            };
        };
        let arguments = self.arguments(receiver, items, symbols)?;
        self.within(&definition, arguments, &mut |body| self.phrase(body, symbols))
    }

    pub fn unknown_function(&self, name: &str) -> Error {
        if name == "range" {
            return Error::input("there is no `range`: write a..b for the integers from a to b, with both ends");
        }
        let lets = self.lets.borrow();
        let own = lets.iter().filter(|own| own.parameters().is_some()).map(|own| own.name());
        let hint = suggestion(name, own.chain(families::names()).chain(signatures::names()));
        let error = Error::input(format!("{} is not a function or a named family{hint}", quoted(name)));
        if name.chars().nth(1).is_none() {
            return error.reworded(|cause| format!("{cause}; write {name}[..] for a subscript, or * for a product"));
        }
        error.advising(hint.is_empty().then_some(Advice::ListFamilies))
    }

    /// Does something with the body of a definition, where only its parameters and the earlier definitions are seen.
    pub fn within<T>(
        &self,
        definition: &Let<'a>,
        arguments: Vec<Object>,
        work: &mut dyn FnMut(&Phrase<'a>) -> Result<T>,
    ) -> Result<T> {
        let (parameters, outer) = (definition.parameters().unwrap_or_default(), self.view.get());
        if parameters.len() != arguments.len() {
            let (call, given) = (definition.signature(), arguments.len());
            return Err(Error::input(format!(
                "`{call}` is given {given} argument{}",
                if given == 1 { "" } else { "s" }
            )));
        }
        limits::at_most(self.depth.get(), "a nesting depth of", NESTING)?;
        self.spend(1)?;
        let first_local = self.locals.borrow().len();
        parameters.iter().zip(arguments).for_each(|(name, value)| self.bind(name, value));
        self.view.set(Visibility { definitions: definition.earlier, first_local });
        self.depth.set(self.depth.get() + 1);
        let done = work(&definition.statement.looped.body).map_err(|error| self.with_loop_values(error));
        self.depth.set(self.depth.get() - 1);
        self.view.set(outer);
        self.locals.borrow_mut().truncate(first_local);
        // A place within a built-in family means nothing in the user's text.
        let is_outermost = definition.earlier.is_none() && outer.definitions.is_some();
        done.map_err(
            |error| if is_outermost { error.about(&format!("in `{}`", definition.signature())) } else { error },
        )
    }
}

fn is_built_in(name: &str) -> bool {
    signatures::is_function(name) || families::definition(name).is_some()
}

impl<'a> Let<'a> {
    pub fn name(&self) -> &'a str {
        self.statement.defines.as_ref().map_or("", |(name, _)| name)
    }

    pub fn parameters(&self) -> Option<&[&'a str]> {
        self.statement.defines.as_ref()?.1.as_deref()
    }

    fn signature(&self) -> String {
        format!("{}({})", self.name(), self.parameters().unwrap_or_default().join(", "))
    }
}

impl LanguageOperands for Interpreter<'_> {
    fn operand(&self, tokens: &[Token], depth: usize, symbols: &mut Auxiliaries) -> Result<Object> {
        let outer = self.depth.replace(depth);
        let value = match (tokens[0].kind, self.construct(&tokens[0]).as_deref()) {
            (TokenKind::Member(number), _) => Ok(self.members.borrow()[number as usize].clone()),
            (_, None) => self.named(tokens, symbols),
            (_, Some(Construct::Group(phrase))) => self.phrase(phrase, symbols),
            (_, Some(Construct::List(items))) => self.items(items, symbols).and_then(|items| self.list(items)),
            (_, Some(Construct::Subscripted(stem, subscripts))) => self.subscripted(stem, subscripts, symbols),
            (_, Some(Construct::Call(name, receiver, items))) => self.call(name, receiver, items, symbols),
            (_, Some(Construct::Region(statements))) => self.region(statements).map(Object::from),
            (_, Some(Construct::All(_) | Construct::Any(_))) => Err(self
                .refusal(&tokens[..1], "is a condition, where a value is needed; write (1 if C else 0) for a number")),
        };
        self.depth.set(outer);
        let paid = |value: Object| self.spend(if value.is_scalar() { value.size() } else { 1 }).map(|()| value);
        self.source().at(tokens[0].text, value.and_then(paid))
    }

    fn combine(&self, sign: TokenKind, left: Object, right: Object) -> Result<Object> {
        self.combined(sign, left, right)
    }

    fn spend(&self, steps: u64) -> Result<()> {
        self.spend(steps)
    }
}

//! One chain of relations, such as `0 < x, y <= 1` or `x = y (mod 3)`, or one `distinct(..)`.
//!
//! A list in the middle of a chain could also be two constraints with a comma between them. Where the chain is not
//! plainly one range and the two readings differ, it is refused.

use std::collections::BTreeSet;

use super::expression;
use super::form::{AffineForm, ExpansionBudget, Predicate, Test};
use super::message::quoted;
use super::scope::Scope;
use super::source::SourceText;
use super::symbols::Auxiliaries;
use super::tokens::{self, Function, Grammar, Relation, Token, TokenKind};
use super::{functions, rows};
use crate::error::{Error, Result};
use crate::exact::Int;

pub(crate) struct ConstraintReader<'a> {
    pub source: SourceText<'a>,
    pub scope: Scope,
    pub symbols: Auxiliaries,
    pub dialect: Grammar,
    /// For the claims that are held.
    pub budget: ExpansionBudget,
    pub note: Option<String>,
    pub(super) expander: Option<&'a dyn Expander>,
}

/// What the language adds to the reading of a chain.
pub(crate) trait Expander {
    /// Whether a token is a variable and nothing else.
    fn is_variable(&self, token: &Token) -> bool;

    fn form(&self, tokens: &[Token], symbols: &mut Auxiliaries) -> Result<AffineForm>;

    /// Hands over the claims of a chain such as `x in 0..9` or `all(..)`, and tells whether it is such a one.
    fn expand<'r>(
        &self,
        reader: &mut ConstraintReader<'r>,
        chain: &[Token],
        add: PredicateSink<'_, 'r>,
    ) -> Result<bool>;
}

impl AsMut<Auxiliaries> for ConstraintReader<'_> {
    fn as_mut(&mut self) -> &mut Auxiliaries {
        &mut self.symbols
    }
}

/// Takes the claims of a chain one at a time, since a list can make very many.
pub(crate) type PredicateSink<'s, 'a> = &'s mut dyn FnMut(&mut ConstraintReader<'a>, Predicate) -> Result<()>;

type Tokens<'t, 'a> = &'t [Token<'a>];

impl<'a> ConstraintReader<'a> {
    pub fn new(source: SourceText<'a>, scope: Scope, variables: usize, dialect: Grammar) -> Self {
        let symbols = Auxiliaries::new(variables, source.free().len());
        Self {
            source,
            scope: scope.with_free(variables),
            symbols,
            dialect,
            budget: ExpansionBudget::default(),
            note: None,
            expander: None,
        }
    }

    pub fn expanded_by(expander: &'a dyn Expander, source: SourceText<'a>, symbols: Auxiliaries) -> Self {
        Self { symbols, expander: Some(expander), ..Self::new(source, Scope::new(&[]), 0, Grammar::Language) }
    }

    pub fn form(&mut self, tokens: &[Token]) -> Result<AffineForm> {
        if let Some(expander) = self.expander {
            return expander.form(tokens, &mut self.symbols);
        }
        let is_isl = self.dialect.is_isl();
        let sum = expression::linear(self.source, tokens, &self.scope, &mut self.symbols, is_isl)?;
        if is_isl && self.note.is_none() && (0..tokens.len()).any(|at| is_extreme_of_fractions(&tokens[at..])) {
            self.note_fractions(tokens);
        }
        Ok(AffineForm::of(&sum))
    }

    fn note_fractions(&mut self, tokens: &[Token]) {
        let text = quoted(self.source.stretch(tokens[0].text, tokens[tokens.len() - 1].text));
        self.note = Some(format!(
            "the fractions in {text} are compared exactly; isl takes a < b for a + 1 <= b, also within !=, min and \
             max, so its count may differ. Multiply out the denominators to agree with it"
        ));
    }

    pub(super) fn refusal(&self, tokens: &[Token], why: &str) -> Error {
        let text = self.source.stretch(tokens[0].text, tokens[tokens.len() - 1].text);
        self.source.error(text, format!("{} {why}", quoted(text)))
    }

    /// `chain` must not be empty.
    pub(super) fn chain(&mut self, chain: &[Token], add: PredicateSink<'_, 'a>) -> Result<()> {
        tokens::check_length(chain.len())?;
        if let Some(expander) = self.expander
            && expander.expand(self, chain, add)?
        {
            return Ok(());
        }
        match chain {
            [Token { kind: TokenKind::Truth(holds), .. }] => {
                return add(self, if *holds { Predicate::All(vec![]) } else { Predicate::Any(vec![]) });
            }
            [Token { kind: TokenKind::Distinct, .. }, ..] => return self.distinct(chain, add),
            _ => {}
        }
        let relations: Vec<Relation> = chain.iter().filter_map(relation).collect();
        if relations.is_empty() {
            return Err(self.refusal(chain, "is not a constraint: it has no relation such as <=, < or ="));
        }
        let (body, modulus) = self.modulus(chain, &relations)?;
        self.check_relations(chain, &relations, modulus.is_some())?;
        let mut sides: Vec<Vec<AffineForm>> = Vec::new();
        for side in body.split(|token| relation(token).is_some()) {
            let members = || side.split(|token| token.kind == TokenKind::Comma);
            if members().any(<[Token]>::is_empty) {
                return Err(self.refusal(chain, "").reworded(|text| format!("one side of {text}is missing")));
            }
            rows::check_entries(sides.len() + members().count(), self.symbols.width)?;
            sides.push(members().map(|member| self.form(member)).collect::<Result<_>>()?);
        }
        for (at, pair) in relations.windows(2).enumerate() {
            // In isl every comma makes a list.
            if sides[at + 1].len() > 1 && !self.dialect.is_isl() {
                self.settle_list(chain, &sides[at..at + 3], pair[0], pair[1])?;
            }
        }
        let pairs: usize = sides.windows(2).map(|pair| pair[0].len().saturating_mul(pair[1].len())).sum();
        rows::check_entries(pairs, self.symbols.width)?;
        let is_divided = self.dialect.is_isl() && has_fraction(chain);
        for (pair, relation) in sides.windows(2).zip(relations) {
            for (test, form) in related(&pair[0], relation, &pair[1]) {
                if is_divided && relation.is_open() && self.note.is_none() && !form.denominator()?.is_one() {
                    self.note_fractions(chain);
                }
                let claim = match &modulus {
                    Some(modulus) => Predicate::Test(Test::Whole, form.over(modulus)),
                    None => Predicate::Test(test, form),
                };
                add(self, if relation.denies() { claim.negated() } else { claim })?;
            }
        }
        Ok(())
    }

    fn distinct(&mut self, chain: &[Token], add: PredicateSink<'_, 'a>) -> Result<()> {
        let inside = chain.get(2..chain.len() - 1).filter(|_| is_bracketed(&chain[1..])).unwrap_or_default();
        let arguments = arguments(inside);
        if arguments.len() < 2 || arguments.iter().any(|argument| argument.is_empty()) {
            return Err(self.refusal(chain, "is not a constraint such as distinct(x, y, z), which stands by itself"));
        }
        let forms: Vec<AffineForm> = arguments.iter().map(|argument| self.form(argument)).collect::<Result<_>>()?;
        self.all_differ(&forms, add)
    }

    pub fn all_differ(&mut self, forms: &[AffineForm], add: PredicateSink<'_, 'a>) -> Result<()> {
        let mut pairs = (0..forms.len()).flat_map(|later| forms[..later].iter().map(move |earlier| (earlier, later)));
        pairs.try_for_each(|(earlier, later)| {
            add(self, Predicate::Test(Test::Zero, earlier.minus(&forms[later])).negated())
        })
    }

    /// The chain without its modulus, and that modulus.
    fn modulus<'t, 'b>(
        &mut self,
        chain: Tokens<'t, 'b>,
        relations: &[Relation],
    ) -> Result<(Tokens<'t, 'b>, Option<Int>)> {
        let mark = match chain.iter().position(|token| token.kind == TokenKind::Modulo) {
            Some(mark) if chain.len() == mark + 2 || is_bracketed(&chain[mark + 1..]) => Some(mark),
            Some(_) => return Err(self.refusal(chain, "must end with its modulus, as x = 1 (mod 3) does")),
            None => self.bare_modulus(chain, relations)?,
        };
        let Some(mark) = mark else { return Ok((chain, None)) };
        let tokens = &chain[mark + 1..];
        let tokens = if is_bracketed(tokens) && !tokens[0].is_bar() { &tokens[1..tokens.len() - 1] } else { tokens };
        if tokens.is_empty() {
            return Err(self.refusal(chain, "needs a number for its modulus"));
        }
        let value = self.form(tokens)?;
        Ok((&chain[..mark], Some(functions::modulus(self.source, &self.scope, tokens, &value, "modulus")?)))
    }

    /// The place of a last `mod` with no bracket before it, if it makes a congruence and not a remainder.
    fn bare_modulus(&self, chain: &[Token], relations: &[Relation]) -> Result<Option<usize>> {
        let start = chain.iter().rposition(|token| relation(token).is_some()).map_or(0, |last| last + 1);
        let Some(mark) = outermost(&chain[start..], TokenKind::Remainder).last().map(|at| start + at) else {
            return Ok(None);
        };
        if relations.iter().any(|relation| relation.is_congruence()) {
            return Ok(Some(mark));
        }
        let is_remainder =
            |token: &Token| matches!(token.kind, TokenKind::Remainder | TokenKind::Function(Function::Mod));
        let has_names = |tokens: &[Token]| {
            tokens
                .iter()
                .any(|token| matches!(token.kind, TokenKind::Name | TokenKind::Folded(_) | TokenKind::Member(_)))
        };
        let is_alone = !chain[..mark].iter().any(is_remainder) && relations.iter().all(|relation| !relation.is_order());
        if self.dialect.is_isl() || !is_alone || !has_names(&chain[..start]) {
            return Ok(None);
        }
        match (chain[mark].text == "%", has_names(&chain[start..mark])) {
            (false, false) => Ok(Some(mark)),
            (true, true) => Ok(None),
            _ => Err(self.refusal(
                chain,
                "has two readings: write a congruence as x = y (mod 3), or put a remainder in brackets",
            )),
        }
    }

    fn check_relations(&self, chain: &[Token], relations: &[Relation], has_modulus: bool) -> Result<()> {
        let count = |holds: fn(Relation) -> bool| relations.iter().filter(|&&relation| holds(relation)).count();
        let signs = count(Relation::is_congruence);
        let why = if signs > 0 && !has_modulus {
            "needs a modulus after it, such as (mod 3)"
        } else if has_modulus && (count(Relation::is_order) > 0 || signs > 0 && signs < relations.len()) {
            "joins a congruence to another relation; write each by itself"
        } else if count(Relation::denies) > 1 && !self.dialect.is_isl() {
            "has two readings: write distinct(x, y, z) if all differ, or each constraint by itself"
        } else if relations.len() > 2 && count(Relation::is_open) > 0 && chain.iter().any(|token| token.text == "=>") {
            "has two readings: write >= to compare, or `not a or b` for an implication"
        } else {
            return Ok(());
        };
        Err(self.refusal(chain, why))
    }

    /// Judges a list with a relation on each side, whose first comma could instead end a constraint.
    fn settle_list(
        &mut self,
        chain: &[Token],
        sides: &[Vec<AffineForm>],
        first: Relation,
        second: Relation,
    ) -> Result<()> {
        let (before, list, after) = (&sides[0], &sides[1], &sides[2]);
        let is_range = first.is_order() && second.is_order() && first.rises() == second.rises();
        if is_range && before.iter().chain(after).all(|bound| self.symbols.is_periodic(bound)) {
            return Ok(());
        }
        rows::check_entries((before.len() + after.len()).saturating_mul(list.len()), self.symbols.width)?;
        let reading = |left: &[AffineForm], right: &[AffineForm]| -> Result<BTreeSet<_>> {
            let pairs = [(&before[..], first, left), (right, second, &after[..])];
            let tests = pairs.into_iter().flat_map(|(left, relation, right)| {
                let matters = move |(_, form): &(Test, AffineForm)| form.width() > 0 || relation.is_open();
                let key = move |(test, form): (Test, AffineForm)| Ok((test, relation.denies(), form.row(0)?));
                related(left, relation, right).filter(matters).map(key)
            });
            tests.collect()
        };
        if reading(list, list)? == reading(&list[..1], &list[1..])? {
            return Ok(());
        }
        if !is_range {
            let advice = "the comma could make a list or separate constraints, so put each on its own line, or use `;`";
            return Err(self.refusal(chain, &format!("has two readings: {advice}")));
        }
        let text = quoted(self.source.stretch(chain[0].text, chain[chain.len() - 1].text));
        let advice = "makes a list of variables with both bounds; `;` separates constraints";
        self.note.get_or_insert_with(|| format!("the comma in {text} {advice}"));
        Ok(())
    }
}

fn relation(token: &Token) -> Option<Relation> {
    if let TokenKind::Relation(relation) = token.kind { Some(relation) } else { None }
}

/// Whether the tokens start with a minimum or a maximum that has a fraction among its arguments.
fn is_extreme_of_fractions(tokens: &[Token]) -> bool {
    matches!(tokens[0].kind, TokenKind::Function(Function::Least | Function::Greatest))
        && outermost(tokens, TokenKind::Close).next().is_some_and(|end| has_fraction(&tokens[..end]))
}

/// Whether there is a division outside every floor and ceiling.
fn has_fraction(tokens: &[Token]) -> bool {
    use Function::{Ceiling, CeilingOver, Floor, FloorOver};
    // The depth of brackets, counted from the outermost floor.
    let mut depth = 0usize;
    tokens.iter().enumerate().any(|(at, token)| {
        let is_floor =
            || at > 0 && matches!(tokens[at - 1].kind, TokenKind::Function(Floor | Ceiling | FloorOver | CeilingOver));
        match token.kind {
            TokenKind::Open if depth > 0 || token.text == "[" || is_floor() => depth += 1,
            TokenKind::Close => depth = depth.saturating_sub(1),
            _ => {}
        }
        token.kind == TokenKind::Over && depth == 0
    })
}

/// The test of each pair, which is then to be denied if the relation says so.
fn related<'f>(
    left: &'f [AffineForm],
    relation: Relation,
    right: &'f [AffineForm],
) -> impl Iterator<Item = (Test, AffineForm)> + 'f {
    let test = match relation {
        Relation::AtMost | Relation::AtLeast => Test::NonNegative,
        Relation::Less | Relation::Greater => Test::Positive,
        _ => Test::Zero,
    };
    let difference = move |a: &AffineForm, b: &AffineForm| if relation.rises() { b.minus(a) } else { a.minus(b) };
    left.iter().flat_map(move |a| right.iter().map(move |b| (test, difference(a, b))))
}

/// The places of the tokens of one kind that are in no bracket. A closing bracket is not in itself.
fn outermost<'t>(tokens: &'t [Token], kind: TokenKind) -> impl Iterator<Item = usize> + 't {
    let mut depth = 0isize;
    tokens.iter().enumerate().filter_map(move |(at, token)| {
        depth += isize::from(token.kind == TokenKind::Open) - isize::from(token.kind == TokenKind::Close);
        (depth == 0 && token.kind == kind).then_some(at)
    })
}

fn is_bracketed(tokens: &[Token]) -> bool {
    tokens.first().is_some_and(|first| first.kind == TokenKind::Open)
        && outermost(tokens, TokenKind::Close).next() == Some(tokens.len() - 1)
}

fn arguments<'t, 'a>(inside: Tokens<'t, 'a>) -> Vec<Tokens<'t, 'a>> {
    let mut start = 0;
    let ends = outermost(inside, TokenKind::Argument).chain([inside.len()]);
    ends.map(|end| &inside[std::mem::replace(&mut start, end + 1)..end]).collect()
}

//! Linear constraints as text: `0 <= x, y <= 1`, `x/2 + 3y = 7`.
//!
//! A comma between bare variables makes a list, and any other comma separates constraints. A list
//! in the middle of a chain could also be such a separator; where the chain is not plainly one
//! range and the two readings differ, the line is refused.

use std::collections::BTreeSet;

use super::expansion::Sum;
use super::expression::{self, Degree, Scope};
use super::fraction::Fraction;
use super::literal::is_minus;
use super::message::quoted;
use super::source::Source;
use super::tokens::{self, Kind, Relation, Token};
use super::{cells, logic, rows, variables, words};
use crate::error::{Error, Result};
use crate::exact::{Int, Matrix};
use crate::limits::LISTED;
use crate::polytope::Description;

/// Constraints, the variables that they are in, and warnings about how they were read.
pub(crate) struct System {
    pub description: Description,
    pub variables: Vec<String>,
    pub notes: Vec<String>,
}

/// Cuts plain lines into statements: one a line, unless a line is visibly unfinished.
pub(crate) fn statements<'a>(source: Source<'a>, text: &'a str) -> Result<Vec<&'a str>> {
    let mut lines = words::lines(text);
    let Some(first) = lines.next() else { return Ok(vec![]) };
    let whole = source.stretch(first, lines.next_back().unwrap_or(first));
    let text =
        if whole.starts_with(['[', '{']) && source.span(text).is_some() { cells::unbracketed(whole) } else { text };
    if words::lines(text).all(|line| line.starts_with("- ")) {
        let message = "`- ` could be a list mark or a minus sign: put `constraints:` above a list, or write -x";
        return Err(source.error(first, message));
    }
    let mut statements: Vec<&str> = Vec::new();
    for line in words::lines(text) {
        match statements.last_mut() {
            Some(last) if source.span(line).is_some() && continues(last, line) => *last = source.stretch(last, line),
            _ => statements.push(line),
        }
    }
    Ok(statements)
}

fn continues(before: &str, line: &str) -> bool {
    let is_open = |c| matches!(c, '+' | '*' | '/' | '(') || is_minus(c) || tokens::RELATION_SIGNS.contains(&c);
    let adds_terms = line.starts_with(|c| c == '+' || is_minus(c)) && !tokens::has_relation(line);
    let is_conjunct = before.ends_with("&&") || line.starts_with("&&") || line.starts_with(')');
    is_conjunct || before.ends_with(is_open) || line.starts_with(tokens::RELATION_SIGNS) || adds_terms
}

/// Refuses one YAML item whose lines are separate constraints, which YAML would run together.
pub(crate) fn check_single(source: Source, item: &str) -> Result<()> {
    let (mut before, mut related) = ("", false);
    for line in words::lines(item) {
        let is_joined = before.ends_with([',', ';']) || line.starts_with([',', '+']) || continues(before, line);
        if related && !is_joined && tokens::has_relation(line) {
            let message = "this line continues the constraint above it; start each with `- `, equally indented";
            return Err(source.error(line, message));
        }
        (before, related) = (line, related || tokens::has_relation(line));
    }
    Ok(())
}

/// The constraints of `statements`, in the `declared` variables or else in those that they use.
pub(crate) fn system(source: Source, statements: &[&str], declared: Option<Vec<String>>) -> Result<System> {
    let is_declared = declared.is_some();
    let variables = declared.map_or_else(|| variables::used(source, statements), Ok)?;
    let empty = rows::matrix(variables.len())?;
    let mut reader = Reader { source, scope: Scope::new(&variables), width: empty.width(), note: None };
    let (mut inequalities, mut equations) = (empty.clone(), empty);
    for statement in statements {
        let tokens = logic::ungrouped(tokens::split(source, statement)?);
        let mut add = |is_equation: bool, row: Vec<Int>| {
            let matrix: &mut Matrix = if is_equation { &mut equations } else { &mut inequalities };
            rows::check_entries(matrix.height() + 1, matrix.width())?;
            matrix.push(&row);
            Ok(())
        };
        for chain in chains(source, &reader.scope, &tokens) {
            source.at(statement, reader.chain(chain, &mut add))?;
        }
    }
    let description = Description::Constraints { inequalities, equations };
    let has_t = !is_declared && variables.iter().any(|name| name == "t");
    let about_t = has_t.then(|| "`t` is a coordinate here; a dilation is given with -t".into());
    Ok(System { description, variables, notes: reader.note.into_iter().chain(about_t).collect() })
}

/// Cuts at every separator, and at every comma that does not stand between bare variables. A parameter is a number.
fn chains<'t, 'a>(source: Source, scope: &Scope, tokens: &'t [Token<'a>]) -> Vec<&'t [Token<'a>]> {
    let kind = |at: usize| tokens.get(at).map(|token| token.kind);
    let is_variable = |name: &str| !scope.has_parameter(source, name);
    let (mut chains, mut start) = (Vec::new(), 0);
    for at in 0..=tokens.len() {
        let is_cut = match kind(at) {
            Some(Kind::Comma) => !makes_list(tokens, at, is_variable),
            other => matches!(other, None | Some(Kind::Separator)),
        };
        if is_cut {
            chains.extend((start < at).then(|| &tokens[start..at]));
            start = at + 1;
        }
    }
    chains
}

/// Whether the comma at this place stands between bare variables.
pub(crate) fn makes_list(tokens: &[Token], comma: usize, is_variable: impl Fn(&str) -> bool) -> bool {
    let kind = |at: usize| tokens.get(at).map(|token| token.kind);
    let is_edge = |at| matches!(kind(at), None | Some(Kind::Comma | Kind::Separator | Kind::Relation(_)));
    let is_bare = |at: usize| {
        kind(at) == Some(Kind::Name) && is_variable(tokens[at].text) && is_edge(at.wrapping_sub(1)) && is_edge(at + 1)
    };
    is_bare(comma.wrapping_sub(1)) && is_bare(comma + 1)
}

struct Reader<'a> {
    source: Source<'a>,
    scope: Scope,
    width: usize,
    note: Option<String>,
}

/// Takes whether a row is an equation, and the row.
type Sink<'s> = &'s mut dyn FnMut(bool, Vec<Int>) -> Result<()>;

impl Reader<'_> {
    fn chain(&mut self, chain: &[Token], add: Sink) -> Result<()> {
        let text = self.source.stretch(chain[0].text, chain[chain.len() - 1].text);
        if chain.len() > LISTED {
            return Err(Error::limit(LISTED, format!("one constraint is past the limit of {LISTED} symbols")));
        }
        let relation = |token: &Token| if let Kind::Relation(relation) = token.kind { Some(relation) } else { None };
        let relations: Vec<Relation> = chain.iter().filter_map(relation).collect();
        if relations.is_empty() {
            return Err(self
                .source
                .error(text, format!("{} is not a constraint: it has no <=, >= or =", quoted(text))));
        }
        let mut sides: Vec<Vec<Sum>> = Vec::new();
        for side in chain.split(|token| relation(token).is_some()) {
            if side.is_empty() {
                return Err(self.source.error(text, format!("one side of {} is missing", quoted(text))));
            }
            let member = |tokens| expression::evaluate(self.source, tokens, &self.scope, Degree::Linear);
            sides.push(side.split(|token| token.kind == Kind::Comma).map(member).collect::<Result<_>>()?);
        }
        for (at, pair) in relations.windows(2).enumerate().filter(|(at, _)| sides[at + 1].len() > 1) {
            self.settle_list(text, &sides[at..at + 3], pair[0], pair[1])?;
        }
        let pairs: usize = sides.windows(2).map(|pair| pair[0].len().saturating_mul(pair[1].len())).sum();
        rows::check_entries(pairs, self.width)?;
        sides.windows(2).zip(relations).try_for_each(|(pair, relation)| self.relate(&pair[0], relation, &pair[1], add))
    }

    /// Judges a list with a relation on each side, whose first comma could instead end a constraint.
    fn settle_list(&mut self, text: &str, sides: &[Vec<Sum>], first: Relation, second: Relation) -> Result<()> {
        let (before, list, after) = (&sides[0], &sides[1], &sides[2]);
        let is_range = first == second && first != Relation::Equal;
        if is_range && before.iter().chain(after).all(|bound| bound.degree() == 0) {
            return Ok(());
        }
        rows::check_entries((before.len() + after.len()).saturating_mul(list.len()), self.width)?;
        let reading = |left: &[Sum], right: &[Sum]| -> Result<BTreeSet<(bool, Vec<Int>)>> {
            let mut found = BTreeSet::new();
            let mut add = |is_equation, row: Vec<Int>| {
                found.extend(row.iter().any(|entry| !entry.is_zero()).then_some((is_equation, row)));
                Ok(())
            };
            self.relate(before, first, left, &mut add)?;
            self.relate(right, second, after, &mut add)?;
            Ok(found)
        };
        if reading(list, list)? == reading(&list[..1], &list[1..])? {
            return Ok(());
        }
        if !is_range {
            let advice = "the comma could make a list or separate constraints, so put each on its own line, or use `;`";
            return Err(self.source.error(text, format!("{} has two readings: {advice}", quoted(text))));
        }
        let advice = "makes a list of variables with both bounds; `;` separates constraints";
        self.note.get_or_insert_with(|| format!("the comma in {} {advice}", quoted(text)));
        Ok(())
    }

    fn relate(&self, left: &[Sum], relation: Relation, right: &[Sum], add: Sink) -> Result<()> {
        for (a, b) in left.iter().flat_map(|a| right.iter().map(move |b| (a, b))) {
            let (larger, smaller) = if relation == Relation::AtMost { (b, a) } else { (a, b) };
            add(relation == Relation::Equal, rows::integers(&difference(larger, smaller, self.width))?)?;
        }
        Ok(())
    }
}

/// The row (b, a) of a difference of linear expressions.
pub(crate) fn difference(left: &Sum, right: &Sum, width: usize) -> Vec<Fraction> {
    let column = |monomial: &[u16]| monomial.first().map_or(0, |&number| usize::from(number) + 1);
    let mut row = vec![Fraction::ZERO; width];
    left.terms().for_each(|(monomial, value)| row[column(monomial)] = value.clone());
    right.terms().for_each(|(monomial, value)| row[column(monomial)] = row[column(monomial)].plus(&value.negated()));
    row
}

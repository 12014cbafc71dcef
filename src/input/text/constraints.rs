//! Constraints as text, such as `0 <= x, y < 1` or `x = 1 (mod 3) or |y| > 2`, sorted into closed rows and conditions.

use super::cases::CaseSplitter;
use super::chains::ConstraintReader;
use super::expansion::TermMap;
use super::form::{AffineForm, Predicate, Test};
use super::fraction::Scalar;
use super::scope::Scope;
use super::source::SourceText;
use super::symbols::Auxiliaries;
use super::tokens::Grammar;
use super::vocabulary::Vocabulary;
use super::{rows, variables};
use crate::error::Result;
use crate::exact::{Int, Matrix};
use crate::limits::{self, NESTING};
use crate::region::{Atom, Condition};

pub(crate) const T_NOTE: &str = "`t` is a coordinate here; a dilation is given with -t";

/// Constraints, the variables that they are in, and warnings about how they were read.
pub(crate) struct ConstraintSet {
    pub inequalities: Matrix,
    pub equations: Matrix,
    /// What holds beside the closed rows.
    pub conditions: Vec<Condition>,
    /// The free parameters come last.
    pub variables: Vec<String>,
    pub notes: Vec<String>,
}

impl ConstraintSet {
    pub fn new(variables: Vec<String>) -> Result<Self> {
        let empty = rows::matrix(variables.len())?;
        Ok(Self { inequalities: empty.clone(), equations: empty, conditions: vec![], variables, notes: vec![] })
    }

    pub fn add_predicate(
        &mut self,
        claim: Predicate,
        cases: &mut CaseSplitter,
        symbols: &mut Auxiliaries,
    ) -> Result<()> {
        let width = symbols.width;
        self.add(match claim {
            // A polytope's own rows are held to no limit on expansion.
            Predicate::Test(Test::NonNegative, form) if form.width() <= width => {
                Condition::non_negative(form.row(width)?)
            }
            Predicate::Test(Test::Zero, form) if form.width() <= width => Condition::zero(form.row(width)?),
            claim => cases.condition(symbols, claim)?,
        })
    }

    /// Adds the parts of a conjunction one by one, so that those which are closed rows stand as such.
    pub fn add(&mut self, condition: Condition) -> Result<()> {
        let push = |matrix: &mut Matrix, row: &[Int]| {
            rows::check_entries(matrix.height() + 1, matrix.width()).map(|()| matrix.push(row))
        };
        let other = match condition {
            Condition::Atom(Atom::NonNegative(row)) => return push(&mut self.inequalities, &row),
            Condition::Atom(Atom::Zero(row)) => return push(&mut self.equations, &row),
            Condition::All(parts) => return parts.into_iter().try_for_each(|part| self.add(part)),
            Condition::Any(parts) if parts.is_empty() => {
                return push(&mut self.inequalities, &rows::contradiction(self.equations.width()));
            }
            Condition::Not(inner) => match *inner {
                Condition::Any(parts) => return parts.into_iter().try_for_each(|part| self.add(part.negated())),
                inner => inner.negated(),
            },
            other => other,
        };
        limits::at_most(depth(&other), "a nesting depth of", NESTING)?;
        self.conditions.push(other);
        Ok(())
    }
}

fn depth(condition: &Condition) -> usize {
    match condition {
        Condition::Atom(_) => 0,
        Condition::Not(inner) => 1 + depth(inner),
        Condition::All(parts) | Condition::Any(parts) => 1 + parts.iter().map(depth).max().unwrap_or(0),
    }
}

/// The constraints of `statements`, in the `declared` variables or else in those that they use.
pub(crate) fn system(source: SourceText, statements: &[&str], declared: Option<Vec<String>>) -> Result<ConstraintSet> {
    system_in(Scope::new, source, statements, declared)
}

/// The same, in a scope that may have further names for the variables.
pub(crate) fn system_in(
    scope: fn(&[String]) -> Scope,
    source: SourceText,
    statements: &[&str],
    declared: Option<Vec<String>>,
) -> Result<ConstraintSet> {
    let (vocabulary, is_declared) = (Vocabulary::of(source, statements, declared.as_deref()), declared.is_some());
    let variables = declared.map_or_else(|| variables::used(source, statements, &vocabulary), Ok)?;
    let mut system = ConstraintSet::new([&variables, source.free()].concat())?;
    let mut reader = ConstraintReader::new(source, scope(&variables), variables.len(), Grammar::Constraints);
    let (mut cases, width) = (CaseSplitter::default(), reader.symbols.width);
    let mut add = |reader: &mut ConstraintReader, claim| system.add_predicate(claim, &mut cases, &mut reader.symbols);
    for statement in statements {
        reader.symbols.truncate(width);
        source.at(statement, reader.statement(vocabulary.tokens(statement)?, &mut add))?;
    }
    let caution = |name: &String| match name.as_str() {
        "t" => Some(T_NOTE.into()),
        "or" | "not" if !system.conditions.is_empty() => {
            Some(format!("`{name}` is a coordinate here, since it stands as one; || and ! are always logic"))
        }
        _ => None,
    };
    let cautions = variables.iter().filter(|_| !is_declared).filter_map(caution);
    system.notes = reader.note.into_iter().chain(cautions).collect();
    Ok(system)
}

/// The row (b, a) of a difference of linear expressions.
pub(crate) fn difference(left: &TermMap, right: &TermMap, width: usize) -> Vec<Scalar> {
    AffineForm::of(left).minus(&AffineForm::of(right)).padded(width)
}

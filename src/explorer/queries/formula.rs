//! Closed formulas: in t, in the parameters of a family, and for a vertex that moves with them.

use super::selection::ChosenVertex;
use super::totals::{Summation, WeightSource};
use crate::api::{Family, Formula, Question};
use crate::error::{Error, Result};
use crate::exact::Rational;
use crate::exact::rational::whole;
use crate::explorer::advice::lacking;
use crate::explorer::draft::EditedText;
use crate::explorer::keys::{self, Action, InputField};
use crate::explorer::worker::{ById, Job, Query};
use crate::formula::ClosedCase;
use crate::report::{Notation, StepWriter};

/// The limit on lists for a formula that is found only for its vertices. It allows 200 chambers.
const QUICK_LIMIT: usize = 2_000;

/// Reads a text with its parameters as symbols, but for those that the draft sets. A plain text declares none, so
/// they are named.
#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct SymbolsOf(pub EditedText, pub Vec<String>);

impl Query for SymbolsOf {
    type Answer = Family;
    const WORK: &'static str = "reading";

    fn answer(&self, job: &Job<Family>) -> Result<Family> {
        let (EditedText { path, from, text, set }, fix) = (&self.0, keys::command(Action::Type(InputField::Fix)));
        let parse = |set: &[(String, Rational)]| {
            let free: Vec<String> =
                self.1.iter().filter(|name| set.iter().all(|(own, _)| own != *name)).cloned().collect();
            Family::parse_freeing(text, path.as_deref(), *from, set, &free, job.control())
        };
        let is_last = |name: &str| {
            parse(&[&set[..], &[(name.into(), whole(1))]].concat()).is_ok_and(|rest| rest.parameters().is_empty())
        };
        // The parameter has a value here, so the reader's advice to set one would mislead.
        let reworded = |error: Error| match (lacking(&error), error.message().split_once(", and the parameter")) {
            (Some(name), Some((cause, _))) if is_last(name) => Error::input(cause),
            (Some(name), Some((cause, _))) => Error::input(format!("{cause}; {fix} {name} holds it at its value")),
            (Some(name), None) if is_last(name) => Error::input(format!("the text needs a number for {name}")),
            (Some(name), None) => {
                Error::input(format!("the text needs a number for {name}; {fix} {name} holds it at its value"))
            }
            _ => error,
        };
        match parse(set).map_err(reworded)? {
            family if !family.parameters().is_empty() => Ok(family.undilated()),
            _ if set.is_empty() => Err(Error::input("it needs a line such as `parameters: [n]`, above `constraints:`")),
            _ => Err(Error::input(format!("every parameter is held at its value; {fix} {} frees it", set[0].0))),
        }
    }
}

#[derive(Clone, PartialEq)]
pub(in crate::explorer) enum Topic {
    Dilates(ById<Summation>),
    Members(ById<Family>, Option<WeightSource>),
    /// For the vertices alone. It gives up on a large family.
    Vertices(ById<Family>),
}

#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct FormulaOf {
    pub topic: Topic,
    /// The theme could not spell out a product of floors.
    pub notation: Notation,
}

/// A formula, ready to be written a case at a time.
pub(in crate::explorer) struct WrittenFormula {
    pub formula: Formula,
    /// Such as `L(n, m)`.
    pub left: String,
    pub definition: String,
    /// The first line of each case, and last the number of lines.
    pub(super) starts: Vec<usize>,
    pub(super) writer: StepWriter,
    notation: Notation,
}

impl WrittenFormula {
    pub fn cases(&self) -> &[ClosedCase] {
        &self.formula.piecewise.cases
    }

    /// Each value of a case, with its conditions.
    pub(super) fn lines(&self, case: usize) -> Vec<(String, String)> {
        self.formula.lines(&self.cases()[case], &self.writer, self.notation)
    }

    /// Whether some values of the parameters are in no case.
    pub fn has_rest(&self) -> bool {
        !self.cases().iter().any(|case| case.inequalities.is_empty() && case.equations.is_empty())
    }
}

impl Query for FormulaOf {
    type Answer = WrittenFormula;
    const WORK: &'static str = "formula";
    const HEAVY: bool = true;

    fn answer(&self, job: &Job<WrittenFormula>) -> Result<WrittenFormula> {
        let (options, notation) = (&job.options, self.notation);
        let formula = match &self.topic {
            Topic::Dilates(sum) => sum.outline.polytope.formula(&sum.question, options)?,
            Topic::Members(family, weight) => {
                let question = match weight {
                    Some(WeightSource::Typed(text)) => {
                        family.parse_weight(text).map_err(|error| error.about("the weight"))?
                    }
                    Some(WeightSource::InFile(_)) => family.document().weight().unwrap_or_default(),
                    None => Question::count(),
                };
                family.formula_of(&question, options)?
            }
            Topic::Vertices(family) => {
                let quick = options.clone().with_limit(QUICK_LIMIT);
                Family::clone(family).closure().formula_of(&Question::count(), &quick)?
            }
        };
        let [definition, _] = formula.introduction().map(|sentence| Notation::Unicode.prose(&sentence));
        let (left, writer) = (formula.left_side(notation), formula.writer(notation));
        let mut closed = WrittenFormula { formula, left, definition, starts: vec![0], writer, notation };
        for case in 0..closed.cases().len() {
            let lines = if closed.cases()[case].table.is_empty() { 1 } else { closed.lines(case).len() };
            closed.starts.push(closed.starts[case] + lines);
        }
        Ok(closed)
    }
}

#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct MotionOf {
    pub closed: ById<WrittenFormula>,
    pub corner: ById<ChosenVertex>,
    pub values: Vec<Rational>,
}

impl Query for MotionOf {
    /// `v(n, m) = (n, m/2)`. On a wall, several vertices meet.
    type Answer = Option<String>;
    const WORK: &'static str = "vertex";

    fn answer(&self, _: &Job<Option<String>>) -> Result<Option<String>> {
        let WrittenFormula { formula, writer, notation, .. } = &*self.closed;
        let motions = formula.motions(self.corner.vertex.point(), &self.values).into_iter();
        let each: Vec<String> = motions.map(|own| notation.tuple(own.iter().map(|x| writer.affine(x)))).collect();
        let names: Vec<String> = formula.parameters().iter().map(|name| notation.variable(name)).collect();
        Ok((!each.is_empty()).then(|| format!("v({}) = {}", names.join(", "), each.join(" = "))))
    }
}

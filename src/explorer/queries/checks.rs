//! The identities, published one by one as they are checked.

use std::sync::Arc;

use super::Sheet;
use super::geometry::Shape;
use crate::api::{Check, Equation, Sides, Status};
use crate::error::Result;
use crate::exact::{Gaussian, Rational};
use crate::explorer::worker::{Job, Query, Shared};
use crate::report::Cell;

#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct ChecksOf {
    pub shape: Shared<Shape>,
    pub z: Option<Vec<Gaussian>>,
    pub t: Rational,
}

pub(in crate::explorer) struct Verdict {
    pub name: &'static str,
    pub status: Status,
    pub statement: &'static str,
    pub detail: String,
    /// Each equation's label, its terms, their sum and the other side, one to a row.
    pub terms: Sheet,
    pub roles: Vec<Role>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::explorer) enum Role {
    Gap,
    Label,
    Term,
    Side { agrees: bool },
}

impl Query for ChecksOf {
    type Answer = Vec<Arc<Verdict>>;
    const WORK: &'static str = "checking";
    const HEAVY: bool = true;

    fn answer(&self, job: &Job<Self::Answer>) -> Result<Self::Answer> {
        let mut verdicts = Vec::new();
        self.shape.polytope.each_check(self.z.as_deref(), &self.t, &job.options, &mut |check| {
            verdicts.push(Arc::new(verdict(check)));
            job.publish(verdicts.clone());
        })?;
        Ok(verdicts)
    }
}

fn verdict(Check { name, statement, status, detail, equations }: Check) -> Verdict {
    let rows = |equation: Equation| {
        let is_plain = equation.sides.as_ref().is_ok_and(|sides| sides.modulus.is_none());
        let (label, side) = (
            if is_plain { equation.label.clone() } else { equation.heading() },
            Role::Side { agrees: equation.status == Status::Holds },
        );
        let lines = move |Sides { terms, left, right, .. }| {
            let terms = terms.into_iter().map(|(name, term)| {
                (
                    Role::Term,
                    vec![if name.starts_with('(') { name.replace('-', "−") } else { name }.into(), term.into()],
                )
            });
            terms.chain([(side, vec!["sum".into(), left.into()]), (side, vec!["expected".into(), right.into()])])
        };
        let head = [(Role::Gap, vec![Cell::Empty, Cell::Empty]), (Role::Label, vec![label.into(), Cell::Empty])];
        head.into_iter().chain(equation.sides.into_iter().flat_map(lines))
    };
    let (roles, cells) = equations.into_iter().flat_map(rows).skip(1).unzip();
    Verdict { name, status, statement, detail, terms: Sheet::new(["term", "value"], cells), roles }
}

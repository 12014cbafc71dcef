//! The identities, published one by one as they are checked.

use std::sync::Arc;

use super::Sheet;
use super::geometry::Shape;
use crate::checks::{self, Check, Equation, Status};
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
        checks::run_each(&self.shape.polytope, self.z.as_deref(), &self.t, &job.options, &mut |check| {
            verdicts.push(Arc::new(verdict(check)));
            job.publish(verdicts.clone());
        })?;
        Ok(verdicts)
    }
}

fn verdict(Check { name, statement, status, detail, equations }: Check) -> Verdict {
    let rows = |Equation { label, terms, left, right }| {
        let side = Role::Side { agrees: left == right };
        let terms = terms.into_iter().map(|(name, term)| {
            (Role::Term, vec![if name.starts_with('(') { name.replace('-', "−") } else { name }.into(), term.into()])
        });
        [(Role::Gap, vec![Cell::Empty, Cell::Empty]), (Role::Label, vec![label.into(), Cell::Empty])]
            .into_iter()
            .chain(terms)
            .chain([(side, vec!["sum".into(), left.into()]), (side, vec!["expected".into(), right.into()])])
    };
    let (roles, cells) = equations.into_iter().flat_map(rows).skip(1).unzip();
    Verdict { name, status, statement, detail, terms: Sheet::new(["term", "value"], cells), roles }
}

impl Verdict {
    pub fn word(&self) -> &'static str {
        match self.status {
            Status::Holds => "holds",
            Status::Fails => "fails",
            Status::Skipped => "skipped",
        }
    }
}

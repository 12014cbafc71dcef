//! The identities, published one by one as they are checked.

use std::sync::Arc;

use super::Sheet;
use super::geometry::HullFacts;
use crate::api::{Check, Equation, Sides, Status};
use crate::error::Result;
use crate::exact::{Gaussian, Int, Rational};
use crate::explorer::worker::{ById, Job, Query};
use crate::report::{Cell, symbols};

/// With more terms than this, the two sides come before them, where they can be seen.
const MOST_TERMS_FIRST: usize = 12;

/// How a check appears in the paper.
pub(in crate::explorer) struct Citation {
    pub result: &'static str,
    pub formula: &'static str,
    /// Where the side that is not a sum of the listed terms comes from.
    other_side: &'static str,
}

/// A sum with no range runs over the vertices and their cones, and D is a cone's index.
pub(in crate::explorer) fn source(check: &str) -> Option<Citation> {
    let (result, formula, other_side) = match check {
        "enumeration" => ("Theorem 1", "L(t) = (−1)ᵈ Σ Σₖ Bₖ(t⟨v,z⟩, a) μ(d−k) / (k! (d−k)!)", "by listing the points"),
        "z-independence" => ("Theorem 1(b)", "Σ cᵣ(t; v, z) = Σ cᵣ(t; v, z′)", "with the other z"),
        "vanishing" => ("Theorem 3", "Σ Σₖ C(m,k) Bₖ(t⟨v,z⟩, a) μ(m−k) = 0 for m < d", "as the theorem says"),
        "constant-term" => ("Corollary 2", "(−1)ᵈ Σ Σₖ Bₖ(a) μ(d−k) / (k! (d−k)!) = 1", "as the law says"),
        "reciprocity" => ("Theorem 4", "S°(t) = (−1)ᵈ⁺ᵐ S(−t), where S sums ⟨p,z⟩ᵐ", "by summing over the interior"),
        "ode" => ("Theorem 2(c)", "cᵣ′(t) = −(r + 1) cᵣ₊₁(t)", "from the next coefficient"),
        "codimension-one" => (
            "Corollary 3",
            "c(d−1) = Σ (−⟨v,z⟩)ᵈ⁻¹ D/((d−1)! ∏a) Σₖ aₖ (1/2 − {−t qₖβₖ})/qₖ",
            "from the quasi-polynomial",
        ),
        "first-moment" => ("Lemma 3", "μ₁ = D Σₖ aₖ ((qₖ − 1)/2 + {−t qₖβₖ})/qₖ", "by the closed form"),
        "volume" => ("Corollary 1(b), r = d", "vol P = Σ (−⟨v,z⟩)ᵈ D/(d! ∏a)", "found without the vertex sum"),
        "barnes" => ("Appendix B", "(−1)ᵏ Bₖ(−x, a) = Bₖ(x + Σa, a), and three more", "by the property"),
        "smooth" => ("Corollaries 7–10", "L(t) = (−1)ᵈ/d! Σ B(d)(t⟨v,z⟩, a)", "as the corollary says"),
        _ => return None,
    };
    Some(Citation { result, formula, other_side })
}

#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct ChecksOf {
    pub shape: ById<HullFacts>,
    pub z: Option<Vec<Gaussian>>,
    pub t: Rational,
}

pub(in crate::explorer) struct ShownCheck {
    pub name: &'static str,
    pub status: Status,
    pub statement: String,
    pub detail: String,
    /// Each equation's label, its terms, their sum and the other side, one to a row.
    pub terms: Sheet,
    pub roles: Vec<RowRole>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::explorer) enum RowRole {
    Gap,
    Label(Status),
    Term,
    Side(Status),
}

impl Query for ChecksOf {
    type Answer = Vec<Arc<ShownCheck>>;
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

/// The checks write their mathematics in ASCII.
fn typeset(text: &str) -> String {
    let signs =
        [("<v,z>", "⟨v,z⟩"), ("sum B", "Σ B"), ("sum ⟨", "Σ ⟨"), ("(-", "(−"), (" -", " −"), ("_r", "ᵣ"), ("^d", "ᵈ")];
    let text = signs.iter().fold(text.to_owned(), |text, (plain, sign)| text.replace(plain, sign));
    let (mut done, mut rest) = (String::new(), text.as_str());
    while let Some(at) = rest.find(['_', '^']) {
        let end = at + 1 + rest[at + 1..].bytes().take_while(u8::is_ascii_digit).count();
        let script = if rest[at..].starts_with('_') { symbols::subscript } else { symbols::superscript };
        done.extend([&rest[..at], &rest[at + 1..end].parse().map_or_else(|_| rest[at..end].into(), script)]);
        rest = &rest[end..];
    }
    done + rest
}

fn verdict(Check { name, statement, status, detail, equations }: Check) -> ShownCheck {
    let other_side = source(name).map_or("the other side", |source| source.other_side);
    let rows = |equation: Equation| {
        let (side, is_equal) = (RowRole::Side(equation.status), equation.status == Status::Holds);
        let mut rows = vec![
            (RowRole::Gap, "".into(), Cell::Empty),
            (RowRole::Label(equation.status), typeset(&equation.label), Cell::Empty),
        ];
        match equation.sides {
            Err(reason) => rows.push((RowRole::Gap, format!("skipped: {reason}"), Cell::Empty)),
            Ok(Sides { terms, left, right, modulus, .. }) => {
                rows.extend(modulus.map(|prime| (RowRole::Gap, "modulo the prime".into(), Int::from(prime).into())));
                let (count, is_long) = (terms.len(), terms.len() > MOST_TERMS_FIRST);
                let listed = terms.into_iter().filter(|_| count > 1);
                let mut terms: Vec<_> =
                    listed.map(|(name, term)| (RowRole::Term, typeset(&name), term.into())).collect();
                let name = match count {
                    ..=1 => "computed".into(),
                    _ if is_long => format!("the {count} terms below add up to"),
                    _ => "these add up to".into(),
                };
                if !is_long {
                    rows.append(&mut terms);
                }
                rows.push((side, name, left.into()));
                let sign = if !is_equal {
                    "≠"
                } else if modulus.is_some() {
                    "≡"
                } else {
                    "="
                };
                rows.push((side, format!("{sign} {other_side}"), right.into()));
                rows.append(&mut terms);
            }
        }
        rows.into_iter().map(|(role, name, value)| (role, vec![name.into(), value]))
    };
    let (roles, cells) = equations.into_iter().flat_map(rows).skip(1).unzip();
    ShownCheck {
        name,
        status,
        statement: typeset(statement),
        detail,
        terms: Sheet::new(["term", "value"], cells),
        roles,
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_check_has_its_place_in_the_paper() {
        assert!(crate::api::Checks::names().into_iter().all(|name| super::source(name).is_some()));
    }
}

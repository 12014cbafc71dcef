//! Linke's differential equation, for counts and for moments.
//!
//! Just after t, each cone's share of c_r is a polynomial of degree at most n = d + m. So n + 1
//! equally spaced values give its derivative exactly: f′(x) = Σₖ (−1)^(k+1)·C(n, k)·(f(x + kh) − f(x))/(kh).

use super::equation::{CheckOutcome, Equation};
use super::evidence::Evidence;
use super::number::Number;
use crate::error::Result;
use crate::exact::rational::{ratio, whole};
use crate::exact::{Int, Rational};
use crate::workings::barnes::binomials;

pub(super) fn linke<N: Number>(evidence: &Evidence<N>) -> Result<CheckOutcome> {
    let (t, mut equations) = (evidence.t, Vec::new());
    let cones = evidence.corners()?.iter().flat_map(|corner| &corner.cones);
    let end = cones.filter_map(|cone| cone.next_breakpoint(t)).min().unwrap_or_else(|| t + whole(1));
    for (m, symbol) in [(0, 'c'), (1, 'd')] {
        let n = evidence.dimension() + m;
        let step = (&end - t) / whole(n + 2);
        let nodes: Vec<Rational> = (1..=n + 1).map(|k| t + &step * whole(k)).collect();
        let weight = |(k, binomial): (usize, Int)| ratio(&(binomial * (-Int::ONE).pow(k + 1)), &k.into()) / &step;
        let weights: Vec<N> = binomials(n).enumerate().skip(1).map(|term| N::of(&weight(term).into())).collect();
        let table = evidence.table_at(&evidence.z, &nodes, m)?;
        let coefficients = evidence.coefficients_at(&nodes[0], m)?;
        for r in 0..n {
            let derivatives = evidence.by_vertex(Some(&table), |seen| {
                let first = -seen.terms[0].contribution[r].clone();
                let rises = seen.terms[1..].iter().map(|terms| terms.contribution[r].clone() + first.clone());
                rises.zip(&weights).map(|(rise, weight)| rise * weight.clone()).sum::<N>()
            })?;
            let right = &coefficients[r + 1] * -whole(r + 1);
            equations.push(Equation::new(format!("{symbol}_{r}'({})", nodes[0]), || Ok((derivatives, right)))?);
        }
    }
    Ok(CheckOutcome::Equations(equations))
}

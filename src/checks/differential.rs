//! Linke's differential equation, for counts and for moments.
//!
//! Just after t, each cone's share of c_r is a polynomial of degree at most n = d + m. So n + 1
//! equally spaced values give its derivative exactly: f′(x) = Σₖ (−1)^(k+1)·C(n, k)·(f(x + kh) − f(x))/(kh).

use super::evidence::Evidence;
use super::{Equation, Outcome};
use crate::error::Result;
use crate::exact::rational::{ratio, whole};
use crate::exact::{Gaussian, Int, Rational};
use crate::workings::barnes::binomials;

pub(super) fn linke(evidence: &Evidence) -> Result<Outcome> {
    let (t, mut equations) = (evidence.t, Vec::new());
    let cones = evidence.corners()?.iter().flat_map(|corner| &corner.cones);
    let end = cones.filter_map(|cone| cone.next_breakpoint(t)).min().unwrap_or_else(|| t + whole(1));
    for (m, symbol) in [(0, 'c'), (1, 'd')] {
        let n = evidence.dimension() + m;
        let step = (&end - t) / whole(n + 2);
        let nodes: Vec<Rational> = (1..=n + 1).map(|k| t + &step * whole(k)).collect();
        let weight = |(k, binomial): (usize, Int)| ratio(&(binomial * (-Int::ONE).pow(k + 1)), &k.into()) / &step;
        let weights: Vec<Rational> = binomials(n).enumerate().skip(1).map(weight).collect();
        let table = evidence.table_at(&evidence.z, &nodes, m)?;
        let coefficients = evidence.coefficients_at(&nodes[0], m)?;
        for r in 0..n {
            let derivatives = evidence.by_vertex(Some(&table), |seen| {
                let rises = seen.terms[1..].iter().map(|terms| &terms.contribution[r] - &seen.terms[0].contribution[r]);
                rises.zip(&weights).map(|(rise, weight)| rise * weight).sum::<Gaussian>()
            })?;
            equations.push(Equation::new(
                format!("{symbol}_{r}'({})", nodes[0]),
                derivatives,
                &coefficients[r + 1] * -whole(r + 1),
            ));
        }
    }
    Ok(Outcome::Equations(equations))
}

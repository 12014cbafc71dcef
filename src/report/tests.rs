//! The notations and table formats, on values that the commands' own tests do not reach.

use proptest::prelude::*;

use super::{Cell, Notation, Output, Table};
use crate::api::plot::ComplexPart;
use crate::api::{Options, Plot, Polytope, Quantity, Question};
use crate::control::Control;
use crate::exact::rational::{ratio, whole};
use crate::exact::{Gaussian, polynomial};
use crate::input::parse_weight;
use crate::testing::{gaussians, number};

const NOTATIONS: [Notation; 4] = [Notation::Unicode, Notation::Ascii, Notation::Latex, Notation::Sage];

#[test]
fn polynomials_in_each_notation() {
    let written = |coefficients| NOTATIONS.map(|notation| notation.polynomial(&gaussians(coefficients), "t"));
    assert_eq!(written("0,1,5"), ["5t² + t", "5t^2 + t", "5t^{2} + t", "5*t^2 + t"]);
    assert_eq!(
        written("-1/96,1/8,5/32"),
        ["(15t² + 12t − 1)/96", "(15t^2 + 12t - 1)/96", "\\frac{15t^{2} + 12t - 1}{96}", "5/32*t^2 + 1/8*t - 1/96"]
    );
    assert_eq!(written("1,-3/2"), ["−3t/2 + 1", "-3t/2 + 1", "-\\frac{3}{2}t + 1", "-3/2*t + 1"]);
    assert_eq!(written("-i,1-2i"), ["(1−2i)t + (−i)", "(1-2i)t + (-i)", "(1 - 2i)t + (-i)", "(1 - 2*I)*t + (-I)"]);
    assert_eq!(written("0,0"), ["0"; 4]);
}

proptest! {
    #[test]
    fn a_written_polynomial_reads_back_as_itself(terms in prop::collection::vec((-9i32..10, 1i32..7), 0..12)) {
        let coefficients: Vec<Gaussian> = terms.iter().map(|&(p, q)| ratio(&p.into(), &q.into()).into()).collect();
        let at = number("7/5");
        for notation in [Notation::Unicode, Notation::Ascii, Notation::Sage] {
            let read = parse_weight(&notation.polynomial(&coefficients, "t"), &["t".into()]).unwrap();
            prop_assert_eq!(read.at(std::slice::from_ref(&at)), polynomial::evaluate(&coefficients, &at).re);
        }
    }
}

#[test]
fn prose_translates_its_mathematics_only() {
    let marked = "50% of $μ₁₂(−t) ≥ ⟨v, z⟩ᵏ⁺¹$";
    assert_eq!(Notation::Unicode.prose(marked), "50% of μ₁₂(−t) ≥ ⟨v, z⟩ᵏ⁺¹");
    assert_eq!(Notation::Ascii.prose(marked), "50% of mu_12(-t) >= <v, z>^(k+1)");
    assert_eq!(Notation::Latex.prose(marked), "50\\% of $\\mu _{12}(-t) \\ge  \\langle v, z\\rangle ^{k+1}$");
}

#[test]
fn a_table_in_each_format() {
    let polynomial = Cell::Polynomial(gaussians("0,1"), "t");
    let table = Table::new(["name", "$μ₁$", "$p$"], [vec!["=1+$x".into(), number("-1/2").into(), polynomial]]);
    let written = |output| {
        let mut bytes = Vec::new();
        table.write(output, &mut bytes).unwrap();
        String::from_utf8(bytes).unwrap()
    };
    assert_eq!(written(Output::Text), "name      μ₁   p\n=1+$x   −1/2   t\n");
    assert_eq!(written(Output::Csv), "name,mu_1,p\n'=1+$x,-1/2,t\n");
    assert!(written(Output::Latex).contains("=1+\\$x & $-\\frac{1}{2}$ & $t$ \\\\\n"));
    assert_eq!(written(Output::Json), "[\n  {\"name\": \"=1+$x\", \"mu_1\": \"-1/2\", \"p\": [\"0\", \"1\"]}\n]\n");
    assert_eq!(
        written(Output::Sage),
        "t = polygen(QQ, \"t\")\nrows = [\n  {\"name\": \"=1+$x\", \"mu_1\": -1/2, \"p\": t}\n]\n"
    );
}

fn plot(text: &str, to: usize, columns: usize) -> Plot {
    let (polytope, options) = (Polytope::parse(text, None, &Control::new()).unwrap(), Options::default());
    let (totals, breakpoints) =
        (polytope.ask(&Question::count(), &options).unwrap(), polytope.breakpoints(&options.control).unwrap());
    totals.plot_in(&breakpoints, (&whole(0), &whole(to)), columns).unwrap()
}

#[test]
fn a_jump_has_a_closed_dot_at_its_value_and_an_open_one_at_its_limit() {
    let plot = plot("0 <= x <= 1", 2, 10);
    let points = |points: [(i32, i32); 2]| points.map(|(t, value)| (whole(t), whole(value))).to_vec();
    let sawtooth = plot.curve(Quantity::Coefficient(0), ComplexPart::Real);
    assert_eq!(sawtooth.strokes, [points([(0, 1), (1, 0)]), points([(1, 1), (2, 0)])]);
    assert_eq!((sawtooth.closed, sawtooth.open), (points([(1, 1), (2, 1)]), points([(1, 0), (2, 0)])));
    assert_eq!(plot.curve(Quantity::Total, ComplexPart::Real).closed, points([(1, 2), (2, 3)]));
    assert_eq!(plot.curve(Quantity::Coefficient(1), ComplexPart::Real).open, []);
}

#[test]
fn crowded_breakpoints_give_exact_samples() {
    let plot = plot("0 <= x <= 1000", 1, 20);
    let samples = plot.curve(Quantity::Total, ComplexPart::Real).closed;
    assert!(plot.sampled && samples.len() == 20);
    assert!(samples.iter().all(|(t, count)| *count == (t * whole(1000)).floor() + whole(1)));
}

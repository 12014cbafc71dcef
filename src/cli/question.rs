//! What is summed, and the questions that a single run and a merge of shards answer in the same words.

use num_traits::Zero;

use super::diagnostic::Outcome;
use super::flags::{self, Summing, Vector};
use super::session::Session;
use crate::ehrhart::{Options, Question, Totals};
use crate::error::Result;
use crate::exact::rational::{gaussian_text, tuple_text, whole};
use crate::exact::{Gaussian, Int, Rational};
use crate::input::{self, Document};
use crate::limits;
use crate::polytope::Polytope;
use crate::report::{Constituents, Counts, EhrhartSeries, Integrand, Notation, Summand};
use crate::workings::Direction;

/// A polytope with what is to be summed over it.
pub(super) struct Subject {
    pub polytope: Polytope,
    pub summand: Summand,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Ask {
    Counts(Vec<Rational>),
    /// The constituents of these integers.
    Residues(Vec<Rational>),
    Quasi,
    Series,
}

impl Subject {
    pub fn new(session: &Session, document: &Document, flags: &Summing) -> Outcome<Self> {
        let order = flags::order("--moment", flags.moment.as_deref(), limits::DEGREE)?;
        let weight = flags.weight.as_deref().map(|text| input::parse_weight(text, &document.variables));
        let weight = weight.transpose().map_err(|error| error.about("--weight"))?;
        if order.is_none() && flags.z.given()?.is_some() {
            session.note("-z has no effect without --moment: a sum over tP does not depend on z");
        }
        let polytope = session.polytope(document)?;
        let variables = document.variables.clone();
        let integrand = match (order, weight, &document.weight) {
            (Some(order), ..) => {
                let z = vector(&flags.z, document, &polytope, &session.options)?;
                if flags.z.or_file(document)?.is_none() {
                    session.note(&format!("z = {}; choose another with -z", tuple_text(z.iter().map(gaussian_text))));
                }
                Integrand::Moment { order, z }
            }
            (_, Some(polynomial), _) => Integrand::Polynomial { polynomial, variables },
            (.., Some(polynomial)) => {
                let text = Notation::Ascii.multivariate(polynomial, &variables);
                session.note(&format!("summing the file's weight {text}; --weight 1 counts the points"));
                Integrand::Polynomial { polynomial: polynomial.clone(), variables }
            }
            _ => Integrand::One,
        };
        let summand = Summand { integrand, interior: flags.interior };
        let counts = order.is_none() && summand.weight().is_one();
        Ok(Self { polytope, summand: if counts { Summand { integrand: Integrand::One, ..summand } } else { summand } })
    }

    pub fn totals<'a>(&'a self, options: &'a Options) -> Result<Totals<'a>> {
        Totals::new(&self.polytope, &self.summand.weight(), self.summand.interior, options)
    }
}

/// The flag's z, or the file's, or else a small generic one.
pub(super) fn vector(
    flag: &Vector,
    document: &Document,
    polytope: &Polytope,
    options: &Options,
) -> Result<Vec<Gaussian>> {
    if let Some(z) = flag.or_file(document)? {
        return Ok(z);
    }
    // Each edge of a product lies in one factor, so a product of any size needs only its factors.
    let mut z = vec![Gaussian::zero(); polytope.ambient_dimension()];
    if polytope.vertex_count() > options.limit.into() {
        for (body, coordinates) in polytope.factors().zip(polytope.factor_coordinates()) {
            let part = Direction::choose(body, &options.control)?;
            coordinates.iter().zip(part.entries()).for_each(|(&j, entry)| z[j] = entry.clone());
        }
    } else if let Some(body) = polytope.whole(options.limit, &options.control)? {
        z = Direction::choose(body, &options.control)?.entries().to_vec();
    }
    Ok(z)
}

impl Ask {
    pub fn residues(residues: Vec<Int>) -> Self {
        if residues.is_empty() { Self::Quasi } else { Self::Residues(residues.into_iter().map(whole).collect()) }
    }

    pub fn question(&self) -> Question<'_> {
        match self {
            Self::Counts(dilations) => Question::Counts(dilations),
            Self::Residues(residues) => Question::Coefficients(residues),
            Self::Quasi => Question::Quasi,
            Self::Series => Question::Series,
        }
    }

    pub fn answer(self, session: &Session, subject: &Subject, totals: &Totals) -> Outcome {
        let (summand, degree, denominator) = (subject.summand.clone(), totals.degree(), subject.polytope.denominator());
        match self {
            Self::Counts(dilations) => {
                let counts = totals.counts(&dilations)?;
                session.answer(Counts { summand, values: dilations.into_iter().zip(counts).collect() })
            }
            Self::Residues(residues) => {
                let classes =
                    residues.iter().map(|residue| residue.numer().into()).zip(totals.coefficients(&residues)?);
                session.answer(Constituents::some(summand, degree, denominator, classes.collect()))
            }
            Self::Quasi => session.answer(Constituents::all(summand, degree, denominator, totals.quasi()?)),
            Self::Series => {
                session.answer(EhrhartSeries { summand, series: totals.series()?, lattice: denominator.is_one() })
            }
        }
    }
}

//! Probabilities and means, when all the lattice points of a dilate are equally likely.

use std::fmt;
use std::sync::Arc;

use num_traits::Zero;

use super::{Document, Polytope, Question};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::exact::{Gaussian, Rational};
use crate::input;
use crate::limits;
use crate::measures::{ClassLimits, limit_of_ratio};
use crate::region::Condition;
use crate::routes::Options;

/// A condition on the points of a polytope, from [`Document::parse_event`]. It dilates with the polytope.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Event {
    pub(crate) text: String,
    pub(super) conditions: Vec<Condition>,
    pub(super) coordinates: usize,
    pub(super) notes: Vec<String>,
}

/// Where a probability or a mean is taken.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum DilationOrLimit {
    /// At a rational t ≥ 0.
    At(Rational),
    /// In the limit, as t grows through the integers at which the space has lattice points.
    Limit,
}

impl fmt::Display for DilationOrLimit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::At(t) => write!(f, "{t}"),
            Self::Limit => f.write_str("inf"),
        }
    }
}

/// The probability of an event, or the mean of a weight, at some dilations.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Expectations {
    /// A probability has the event and a count, and a mean has no event.
    pub(crate) event: Option<Event>,
    pub(crate) question: Question,
    pub(crate) given: Option<Event>,
    pub(crate) values: Vec<(DilationOrLimit, Rational)>,
    pub(crate) notes: Vec<String>,
}

impl Expectations {
    /// Each dilation with its value, in the order in which they were asked for.
    pub fn values(&self) -> &[(DilationOrLimit, Rational)] {
        &self.values
    }

    /// Warnings about how the conditions were read, and about classes of t that a limit leaves out.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }
}

impl Document {
    /// Reads constraints in the variables, named as for a weight. They may use the parameters and the `let`s.
    ///
    /// # Errors
    /// For an empty or malformed text, and for a name that the document does not have.
    pub fn parse_event(&self, text: &str, control: &Control) -> Result<Event> {
        let (conditions, notes) = self.0.parse_event(text, control)?;
        Ok(Event { text: text.trim().into(), conditions, coordinates: self.variables().len(), notes })
    }
}

impl Polytope {
    /// The share of the lattice points of tP at which an event holds, among those at which the `given` one does.
    ///
    /// ```
    /// # use barnes::{Control, DilationOrLimit, Options, Polytope, parse_rational};
    /// let square = Polytope::parse("0 <= x, y <= 1", None, &Control::new())?;
    /// let event = square.document().parse_event("x < y", &Control::new())?;
    /// let at = [DilationOrLimit::At(parse_rational("9")?), DilationOrLimit::Limit];
    /// let found = square.probability(&event, None, &at, &Options::default())?;
    /// assert_eq!(found.to_string(), "t = 9: 9/20 = 0.45\nt = inf: 1/2 = 0.5\n");
    /// # Ok::<(), barnes::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the space has no lattice point at one of the dilations, or the limit depends on the class of t.
    pub fn probability(
        &self,
        event: &Event,
        given: Option<&Event>,
        at: &[DilationOrLimit],
        options: &Options,
    ) -> Result<Expectations> {
        self.expectations(Some(event), Question::count(), given, at, options)
    }

    /// The mean of a question's summand over the same points. In the limit it is the mean over P itself, which is that of
    /// the summand at p/t over the lattice points p of tP.
    ///
    /// ```
    /// # use barnes::{Control, DilationOrLimit, Options, Polytope, parse_rational};
    /// let segment = Polytope::parse("0 <= x <= 1", None, &Control::new())?;
    /// let weight = segment.document().parse_weight("x^2")?;
    /// let found = segment.mean(&weight, None, &[DilationOrLimit::Limit], &Options::default())?;
    /// assert_eq!(found.values()[0].1, parse_rational("1/3")?);
    /// # Ok::<(), barnes::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Polytope::probability`], for a question about the interior, and for a mean that is not real.
    pub fn mean(
        &self,
        question: &Question,
        given: Option<&Event>,
        at: &[DilationOrLimit],
        options: &Options,
    ) -> Result<Expectations> {
        if question.interior {
            return Err(Error::input("a mean is not taken over the interior; give strict inequalities instead"));
        }
        self.expectations(None, question.clone(), given, at, options)
    }

    fn expectations(
        &self,
        event: Option<&Event>,
        question: Question,
        given: Option<&Event>,
        at: &[DilationOrLimit],
        options: &Options,
    ) -> Result<Expectations> {
        let weight = question.checked_weight(self.ambient_dimension())?;
        limits::at_most(weight.degree(), "the degree", limits::DEGREE)?;
        let space = self.narrowed(given, &options.control)?;
        let subset = space.narrowed(event, &options.control)?;
        let empty = |when: &str| {
            let subject = if given.is_some() { "the space, with what is given," } else { "the space" };
            Error::input(format!("{subject} is empty: it has no lattice point at {when}"))
        };
        let finite = |t: &DilationOrLimit| if let DilationOrLimit::At(t) = t { Some(t.clone()) } else { None };
        let dilations: Vec<Rational> = at.iter().filter_map(finite).collect();
        let mut values = Vec::new();
        if !dilations.is_empty() {
            let counts = space.ask(&Question::count(), options)?.counts(&dilations)?.values;
            if let Some((t, _)) = counts.iter().find(|(_, count)| count.is_zero()) {
                return Err(empty(&format!("t = {t}")));
            }
            for ((t, sum), (_, count)) in
                subset.ask(&question, options)?.counts(&dilations)?.values.into_iter().zip(counts)
            {
                values.push((DilationOrLimit::At(t), real(sum / count)?));
            }
        }
        let mut notes: Vec<String> = event.into_iter().chain(given).flat_map(|own| own.notes.clone()).collect();
        if dilations.len() < at.len() {
            let limits = limit_of_ratio(subset.region(), &weight, space.region(), options)?;
            let limit = common_limit(limits, &mut notes)?.ok_or_else(|| empty("any integer t > 0"))?;
            for place in (0..at.len()).filter(|&place| at[place] == DilationOrLimit::Limit) {
                values.insert(place, (DilationOrLimit::Limit, limit.clone()));
            }
        }
        Ok(Expectations { event: event.cloned(), question, given: given.cloned(), values, notes })
    }

    /// The region of its points at which an event holds.
    fn narrowed(&self, event: Option<&Event>, control: &Control) -> Result<Self> {
        let Some(Event { conditions, coordinates, .. }) = event else { return Ok(self.clone()) };
        let n = self.ambient_dimension();
        if *coordinates != n {
            return Err(Error::input(format!("the event has {coordinates} variables, and the polytope {n}")));
        }
        let mut document = input::ParsedText::clone(&self.document().0);
        document.conditions.extend_from_slice(conditions);
        Self::new(&Document(Arc::new(document)), control)
    }
}

fn real(value: Gaussian) -> Result<Rational> {
    if value.im.is_zero() { Ok(value.re) } else { Err(Error::input("the mean is not real; take a real z")) }
}

/// The one limit of all the classes that have lattice points, if any has.
fn common_limit(ClassLimits { period, values }: ClassLimits, notes: &mut Vec<String>) -> Result<Option<Rational>> {
    let mut found = Vec::new();
    for (value, residue) in values {
        let class = format!("t = {residue} (mod {period})");
        match value {
            Some(value) => found.push((real(value)?, class)),
            None => notes
                .push(format!("the limit leaves out the t at which the space has no lattice point, such as {class}")),
        }
    }
    if let [(first, one), (second, other), ..] = &found[..] {
        let examples = format!("it is {first} for {one}, and {second} for {other}");
        return Err(Error::input(format!("the limit depends on the class of t: {examples}")));
    }
    Ok(found.pop().map(|(value, _)| value))
}

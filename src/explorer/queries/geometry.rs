//! From the text to the polytope, its direction z, and the selected vertex and cone.

use crate::api::{Breakpoints, ConvexPart, Direction, Document, Orbits, Parallelepiped, PartFrame, Polytope, Vertex};
use crate::control::Control;
use crate::error::{Error, ErrorKind, Result};
use crate::exact::rational::whole;
use crate::exact::{Gaussian, Int, Rational};
use crate::explorer::recovery::Draft;
use crate::explorer::worker::{Job, Query, Shared};

/// The plot starts with a window of about this many breakpoints at most.
const WINDOW_BREAKPOINTS: usize = 40;

pub(in crate::explorer) struct Reading {
    pub document: Shared<Document>,
    /// The parameters as the text alone gives them, if it gives them all.
    pub defaults: Vec<(String, Rational)>,
}

impl Query for Draft {
    type Answer = Reading;
    const WORK: &'static str = "reading";

    fn answer(&self, _: &Job<Reading>) -> Result<Reading> {
        let alone = (!self.set.is_empty()).then(|| Self { set: Vec::new(), ..self.clone() }.read(&self.text).ok());
        let document = self.read(&self.text).or_else(|error| {
            // A value for a parameter that an edit has removed must not make the text unreadable.
            let Some(Some(alone)) = &alone else { return Err(error) };
            let is_declared = |(name, _): &&(String, Rational)| alone.parameters().iter().any(|(own, _)| own == name);
            let set: Vec<_> = self.set.iter().filter(is_declared).cloned().collect();
            if set.len() == self.set.len() { Err(error) } else { Self { set, ..self.clone() }.read(&self.text) }
        })?;
        let defaults = alone.unwrap_or_else(|| Some(document.clone())).map(|alone| alone.parameters().to_vec());
        Ok(Reading { document: Shared::new(document), defaults: defaults.unwrap_or_default() })
    }
}

#[derive(Clone)]
pub(in crate::explorer) struct PolytopeOf(pub Shared<Document>);

/// An edit of the name, t or z leaves the polytope as it is.
impl PartialEq for PolytopeOf {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0 || (self.0.has_rows_of(&other.0) && self.0.variables() == other.0.variables())
    }
}

/// What is known of a polytope before any long work.
pub(in crate::explorer) struct Outline {
    pub polytope: Polytope,
    pub denominator: Option<Int>,
    /// Its hull, if that came at once.
    pub shape: Option<Shared<Shape>>,
}

impl Query for PolytopeOf {
    type Answer = Outline;
    const WORK: &'static str = "geometry";
    const HEAVY: bool = true;

    fn answer(&self, job: &Job<Outline>) -> Result<Outline> {
        let polytope = Polytope::new(&self.0, job.control()).map_err(|error| self.0.with_likely_parameters(error))?;
        let shape =
            polytope.has_hull().then(|| Shape::of(&polytope, false, job.control()).map(Shared::new)).transpose()?;
        Ok(Outline { denominator: polytope.known_denominator(job.control())?, polytope, shape })
    }
}

#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct HullOf {
    pub outline: Shared<Outline>,
    /// Whether it is for the interior of a region, which has parts of its own.
    pub is_inside: bool,
}

/// What the vertices tell.
pub(in crate::explorer) struct Shape {
    /// The one whose vertices are worked.
    pub polytope: Polytope,
    /// The one that was read. It gives z, the breakpoints and the denominator, which then suit its interior too.
    given: Polytope,
    /// None for a polytope.
    pub parts: Vec<(ConvexPart, PartFrame)>,
    pub breakpoints: Breakpoints,
    pub denominator: Int,
    pub is_simple: bool,
    /// The width of the plot before any zoom.
    pub span: Rational,
    pub vertex_count: Int,
}

impl Query for HullOf {
    type Answer = Shape;
    const WORK: &'static str = "vertices";
    const HEAVY: bool = true;

    fn answer(&self, job: &Job<Shape>) -> Result<Shape> {
        Shape::of(&self.outline.polytope, self.is_inside, job.control())
    }
}

impl Shape {
    fn of(given: &Polytope, is_inside: bool, control: &Control) -> Result<Self> {
        let (polytope, breakpoints) = (given.worked(is_inside, control)?, given.breakpoints(control)?);
        Ok(Self {
            span: span(&breakpoints),
            parts: polytope.parts().into_iter().zip(polytope.part_frames(control)?).collect(),
            denominator: given.denominator(control)?.into(),
            is_simple: polytope.is_simple(control)?,
            vertex_count: polytope.vertex_count(control)?.into(),
            given: given.clone(),
            polytope,
            breakpoints,
        })
    }

    /// The number of a vertex's part, if there are several.
    pub fn part_of(&self, vertex: usize) -> Option<usize> {
        let part = self.parts.partition_point(|(_, frame)| frame.vertices.end <= vertex);
        (self.parts.len() > 1).then(|| part.min(self.parts.len() - 1))
    }
}

/// Two periods if they are plain, else one, else as much of one as can be told apart.
fn span(breakpoints: &Breakpoints) -> Rational {
    let holds_few = |width: &Rational, most: usize| breakpoints.between(&whole(0), width, 2 * most).is_ok();
    let period = breakpoints.period();
    let twice = (period * whole(2)).max(whole(2));
    let (once, mut shorter) = (period.clone().max(whole(1)), [20, 10, 4, 2].map(whole).into_iter());
    if holds_few(&twice, WINDOW_BREAKPOINTS / 2) {
        twice
    } else if holds_few(&once, WINDOW_BREAKPOINTS) {
        once
    } else {
        shorter.find(|width| width < period && holds_few(width, WINDOW_BREAKPOINTS)).unwrap_or_else(|| whole(1))
    }
}

/// Checks the user's z, or chooses one.
#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct DirectionOf {
    pub shape: Shared<Shape>,
    pub z: Option<Vec<Gaussian>>,
}

pub(in crate::explorer) struct ChosenZ {
    /// A generic z: the user's own, or else the one that is used in its place.
    pub generic: Direction,
    /// Why the user's z cannot be used in the Barnes polynomials.
    pub objection: Option<Error>,
}

impl Query for DirectionOf {
    type Answer = ChosenZ;
    const WORK: &'static str = "direction";

    fn answer(&self, job: &Job<ChosenZ>) -> Result<ChosenZ> {
        let polytope = &self.shape.given;
        if polytope.is_empty() {
            return Err(Error::input("The polytope is empty, so it has no vertices."));
        }
        let (generic, objection) = match self.z.as_ref().map(|z| polytope.direction(Some(z), &job.options)) {
            Some(Ok(direction)) => (direction, None),
            Some(Err(error)) if error.kind() != ErrorKind::Input => return Err(error),
            other => (polytope.direction(None, &job.options)?, other.and_then(Result::err)),
        };
        Ok(ChosenZ { generic, objection })
    }
}

#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct VertexOf {
    pub shape: Shared<Shape>,
    pub number: usize,
    /// A point that is taken in place of the number, while it is a vertex.
    pub anchor: Option<Vec<Rational>>,
}

pub(in crate::explorer) struct Corner {
    pub vertex: Vertex,
    pub number: usize,
    pub vertex_count: Int,
    pub text: String,
    /// Which of several parts it belongs to, as in `− part 2 of 3`, and that part's own conditions.
    pub part: Option<(String, String)>,
    pub has_congruences: bool,
}

/// The sign of a part, with its multiple unless that is 1.
fn times(multiple: &Int) -> String {
    let sign = if multiple.is_negative() { '−' } else { '+' };
    if multiple.abs().is_one() { sign.into() } else { format!("{sign}{} ×", multiple.abs()) }
}

impl Query for VertexOf {
    type Answer = Corner;
    const WORK: &'static str = "triangulating";

    fn answer(&self, job: &Job<Corner>) -> Result<Corner> {
        let all = self.anchor.as_ref().map(|_| self.shape.polytope.vertices(job.control()).unwrap_or_default());
        let anchored = all.and_then(|all| all.iter().position(|vertex| Some(vertex) == self.anchor.as_ref()));
        let number = anchored.unwrap_or(self.number);
        let vertex = self.shape.polytope.vertex(number, &job.options)?;
        let text = super::NOTATION.point(vertex.point());
        let Shape { parts, vertex_count, polytope, .. } = &*self.shape;
        let part = vertex.part.as_ref().map(|part| {
            let name = format!("{} part {} of {}", times(&part.multiple), part.number + 1, parts.len());
            (name, parts[part.number].0.conditions.join(", "))
        });
        let has_congruences = polytope.has_congruences();
        Ok(Corner { vertex, number, vertex_count: vertex_count.clone(), text, part, has_congruences })
    }
}

#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct ConeOf {
    pub corner: Shared<Corner>,
    pub number: usize,
}

pub(in crate::explorer) struct Cone {
    pub corner: Shared<Corner>,
    pub number: usize,
    pub parallelepiped: Parallelepiped,
    pub orbits: Orbits,
}

impl Cone {
    /// "cone 2 of 5", unless it is the vertex's only one.
    pub fn label(&self) -> Option<String> {
        let count = self.corner.vertex.cone_count();
        (count > 1).then(|| format!("cone {} of {count}", self.number + 1))
    }
}

impl Query for ConeOf {
    type Answer = Cone;
    const WORK: &'static str = "cone";

    fn answer(&self, _: &Job<Cone>) -> Result<Cone> {
        let parallelepiped = self.corner.vertex.cone(self.number);
        Ok(Cone { corner: self.corner.clone(), number: self.number, orbits: parallelepiped.orbits(), parallelepiped })
    }
}

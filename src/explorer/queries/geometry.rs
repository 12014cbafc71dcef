//! From the text to the polytope, its direction z, and the selected vertex and cone.

use std::sync::OnceLock;

use crate::ehrhart::{Breakpoints, Options};
use crate::error::{Error, ErrorKind, Result};
use crate::exact::rational::whole;
use crate::exact::{Gaussian, Int, Rational};
use crate::explorer::recovery::Draft;
use crate::explorer::worker::{Job, Query, Shared};
use crate::input::{self, Document};
use crate::polytope::{Body, Polytope};
use crate::workings::{Direction, Orbits, Parallelepiped, Vertex};

/// The plot starts with a window of about this many breakpoints at most.
const WINDOW_BREAKPOINTS: usize = 40;

impl Query for Draft {
    type Answer = Document;
    const WORK: &'static str = "reading";

    fn answer(&self, _: &Job<Document>) -> Result<Document> {
        input::read(&self.text, self.path.as_deref(), self.from)
    }
}

#[derive(Clone)]
pub(in crate::explorer) struct HullOf(pub Shared<Document>);

/// An edit of the name, t or z leaves the hull as it is.
impl PartialEq for HullOf {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0 || self.0.description == other.0.description
    }
}

pub(in crate::explorer) struct Shape {
    pub polytope: Polytope,
    pub breakpoints: Breakpoints,
    pub denominator: Int,
    pub is_simple: bool,
    /// The width of the plot before any zoom.
    pub span: Rational,
    pub volume: OnceLock<Rational>,
}

impl Shape {
    pub fn body(&self, options: &Options) -> Result<&Body> {
        self.polytope
            .whole(options.limit, &options.control)?
            .ok_or_else(|| Error::input("The polytope is empty, so it has no vertices."))
    }
}

impl Query for HullOf {
    type Answer = Shape;
    const WORK: &'static str = "geometry";
    const HEAVY: bool = true;

    fn answer(&self, job: &Job<Shape>) -> Result<Shape> {
        let polytope = Polytope::new(&self.0.description, job.control())?;
        let breakpoints = Breakpoints::of(&polytope);
        let (denominator, is_simple) = (polytope.denominator(), polytope.is_simple());
        Ok(Shape { span: span(&breakpoints), polytope, breakpoints, denominator, is_simple, volume: OnceLock::new() })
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
pub(in crate::explorer) struct Aim {
    pub shape: Shared<Shape>,
    pub z: Option<Vec<Gaussian>>,
}

pub(in crate::explorer) struct Bearing {
    /// A generic z: the user's own, or else the one that is offered in its place.
    pub generic: Direction,
    /// Why the user's z cannot be used in the Barnes polynomials.
    pub objection: Option<Error>,
    /// The z of the moments, which need not be generic. `None` if the user's has the wrong length.
    pub z: Option<Vec<Gaussian>>,
}

impl Query for Aim {
    type Answer = Bearing;
    const WORK: &'static str = "direction";

    fn answer(&self, job: &Job<Bearing>) -> Result<Bearing> {
        let body = self.shape.body(&job.options)?;
        let (generic, objection) = match self.z.as_ref().map(|z| Direction::new(body, z, job.control())) {
            Some(Ok(direction)) => (direction, None),
            Some(Err(error)) if error.kind() != ErrorKind::Input => return Err(error),
            other => (Direction::choose(body, job.control())?, other.and_then(Result::err)),
        };
        let z = self.z.clone().unwrap_or_else(|| generic.entries().to_vec());
        Ok(Bearing { z: (z.len() == generic.entries().len()).then_some(z), generic, objection })
    }
}

#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct VertexOf {
    pub shape: Shared<Shape>,
    pub number: usize,
}

pub(in crate::explorer) struct Corner {
    pub vertex: Vertex,
    pub number: usize,
    pub vertex_count: usize,
    pub text: String,
}

impl Query for VertexOf {
    type Answer = Corner;
    const WORK: &'static str = "triangulating";

    fn answer(&self, job: &Job<Corner>) -> Result<Corner> {
        let body = self.shape.body(&job.options)?;
        let vertex = Vertex::new(body, self.number, job.options.limit, job.control())?;
        let text = super::NOTATION.point(vertex.point());
        Ok(Corner { vertex, number: self.number, vertex_count: body.vertex_count(), text })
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
    /// "cone 2/5", unless it is the vertex's only one.
    pub fn label(&self) -> Option<String> {
        let count = self.corner.vertex.cone_count();
        (count > 1).then(|| format!("cone {}/{count}", self.number + 1))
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

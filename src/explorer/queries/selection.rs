//! The direction z, and the selected vertex and cone.

use super::geometry::HullFacts;
use crate::error::{Error, ErrorKind, Result};
use crate::exact::{Gaussian, Int, Rational};
use crate::explorer::worker::{ById, Job, Query};
use crate::workings::{Direction, Orbits, Parallelepiped, Vertex};

/// Checks the user's z, or chooses one.
#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct DirectionOf {
    pub shape: ById<HullFacts>,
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
    pub shape: ById<HullFacts>,
    pub number: usize,
    /// A point that is taken in place of the number, while it is a vertex.
    pub anchor: Option<Vec<Rational>>,
}

pub(in crate::explorer) struct ChosenVertex {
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
    type Answer = ChosenVertex;
    const WORK: &'static str = "triangulating";

    fn answer(&self, job: &Job<ChosenVertex>) -> Result<ChosenVertex> {
        let all = self.anchor.as_ref().map(|_| self.shape.polytope.vertices(job.control()).unwrap_or_default());
        let anchored = all.and_then(|all| all.iter().position(|vertex| Some(vertex) == self.anchor.as_ref()));
        let number = anchored.unwrap_or(self.number);
        let vertex = self.shape.polytope.vertex(number, &job.options)?;
        let text = super::NOTATION.point(vertex.point());
        let HullFacts { parts, vertex_count, polytope, .. } = &*self.shape;
        let part = vertex.part.as_ref().map(|part| {
            let name = format!("{} part {} of {}", times(&part.multiple), part.number + 1, parts.len());
            (name, parts[part.number].0.conditions.join(", "))
        });
        let has_congruences = polytope.has_congruences();
        Ok(ChosenVertex { vertex, number, vertex_count: vertex_count.clone(), text, part, has_congruences })
    }
}

#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct ConeOf {
    pub corner: ById<ChosenVertex>,
    pub number: usize,
}

pub(in crate::explorer) struct ChosenCone {
    pub corner: ById<ChosenVertex>,
    pub number: usize,
    pub parallelepiped: Parallelepiped,
    pub orbits: Orbits,
}

impl ChosenCone {
    /// "cone 2 of 5", unless it is the vertex's only one.
    pub fn label(&self) -> Option<String> {
        let count = self.corner.vertex.cone_count();
        (count > 1).then(|| format!("cone {} of {count}", self.number + 1))
    }
}

impl Query for ConeOf {
    type Answer = ChosenCone;
    const WORK: &'static str = "cone";

    fn answer(&self, _: &Job<ChosenCone>) -> Result<ChosenCone> {
        let parallelepiped = self.corner.vertex.cone(self.number);
        Ok(ChosenCone {
            corner: self.corner.clone(),
            number: self.number,
            orbits: parallelepiped.orbits(),
            parallelepiped,
        })
    }
}

//! From a document to the polytope, and to what its hull tells.

use crate::api::{ConvexPart, Document, PartFrame, Polytope};
use crate::control::Control;
use crate::ehrhart::Breakpoints;
use crate::error::Result;
use crate::exact::rational::whole;
use crate::exact::{Int, Rational};
use crate::explorer::worker::{ById, Job, Query};

/// The plot starts with a window of about this many breakpoints at most.
const WINDOW_BREAKPOINTS: usize = 40;
/// A hull that could have more vertices or facets than this may take minutes and a gigabyte. The bound for the
/// 6×6 Birkhoff polytope, whose hull is quick, is just below it.
const UNASKED_HULL: usize = 3_000_000;
/// The vertex panes multiply a product out, at about a kilobyte for each vertex.
const UNASKED_VERTICES: usize = 100_000;

#[derive(Clone)]
pub(in crate::explorer) struct PolytopeOf(pub ById<Document>);

/// An edit of the name, t or z leaves the polytope as it is.
impl PartialEq for PolytopeOf {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0 || (self.0.has_rows_of(&other.0) && self.0.variables() == other.0.variables())
    }
}

/// What is known of a polytope before any long work.
pub(in crate::explorer) struct EarlyFacts {
    pub polytope: Polytope,
    pub denominator: Option<Int>,
    /// Its hull, if that came at once.
    pub shape: Option<ById<HullFacts>>,
    /// Whether its vertices may cost so much that the user has to ask for them.
    pub is_large: bool,
}

/// McMullen's upper bound theorem: the most vertices that so many facets give in dimension d, and the reverse.
fn largest_hull(rows: usize, d: usize) -> Int {
    let choose = |left_out: usize, k: usize| Int::from(rows.saturating_sub(left_out)).binomial(k);
    choose(d.div_ceil(2), d / 2) + choose(d / 2 + 1, d.div_ceil(2).saturating_sub(1))
}

impl Query for PolytopeOf {
    type Answer = EarlyFacts;
    const WORK: &'static str = "geometry";
    const HEAVY: bool = true;

    fn answer(&self, job: &Job<EarlyFacts>) -> Result<EarlyFacts> {
        let polytope = Polytope::new(&self.0, job.control()).map_err(|error| self.0.with_likely_parameters(error))?;
        let shape =
            polytope.has_hull().then(|| HullFacts::of(&polytope, false, job.control()).map(ById::new)).transpose()?;
        let is_large = match &shape {
            // Past the limit on lists, a product is refused at no cost.
            Some(shape) => {
                shape.vertex_count > UNASKED_VERTICES.into() && shape.vertex_count <= job.options.limit.into()
            }
            None => {
                let of_part = polytope.parts().iter().map(|part| part.conditions.len()).max().unwrap_or(0);
                largest_hull(self.0.levels().count() + of_part, polytope.dimension().unwrap_or(0)) > UNASKED_HULL.into()
            }
        };
        Ok(EarlyFacts { denominator: polytope.known_denominator(job.control())?, polytope, shape, is_large })
    }
}

#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct HullOf {
    pub outline: ById<EarlyFacts>,
    /// Whether it is for the interior of a region, which has parts of its own.
    pub is_inside: bool,
}

/// What the vertices tell.
pub(in crate::explorer) struct HullFacts {
    /// The one whose vertices are worked.
    pub polytope: Polytope,
    /// The one that was read. It gives z, the breakpoints and the denominator, which then suit its interior too.
    pub(super) given: Polytope,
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
    type Answer = HullFacts;
    const WORK: &'static str = "vertices";
    const HEAVY: bool = true;

    fn answer(&self, job: &Job<HullFacts>) -> Result<HullFacts> {
        HullFacts::of(&self.outline.polytope, self.is_inside, job.control())
    }
}

impl HullFacts {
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

#[cfg(test)]
mod tests {
    use crate::api::Polytope;
    use crate::control::Control;

    #[test]
    fn cyclic_polytopes_have_the_largest_hulls() {
        for (count, d) in [(2, 1), (7, 2), (7, 3), (9, 4), (9, 5)] {
            let points: Vec<Vec<i64>> = (0..count as i64).map(|x| (1..=d as u32).map(|k| x.pow(k)).collect()).collect();
            let cyclic = Polytope::parse(&format!("vertices: {points:?}"), None, &Control::new()).unwrap();
            assert_eq!(super::largest_hull(count, d), cyclic.facets(&Control::new()).unwrap().len().into());
        }
    }
}

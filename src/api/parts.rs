//! The convex parts of a region.

use std::ops::Range;

use num_traits::ToPrimitive;

use super::Polytope;
use crate::control::Control;
use crate::error::Result;
use crate::exact::{Int, Integer};
use crate::input::condition_text;
use crate::polytope::Description;
use crate::region::{Addend, Condition, Patch};

/// A convex set of lattice points. A region's points are counted by adding up those of its parts, each so many times.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ConvexPart {
    /// How often it is counted. What `!=` excludes is taken off, so this may be negative.
    pub multiple: Integer,
    /// That of its affine hull.
    pub dimension: usize,
    /// What its points satisfy beside the closed constraints that the whole region has, as a file would say it.
    pub conditions: Vec<String>,
}

/// What a picture needs of a part.
pub(crate) struct PartFrame {
    /// Its places in [`Polytope::vertices`].
    pub vertices: Range<usize>,
    /// Rows b + a·x > 0.
    pub strict: Vec<Vec<Int>>,
    /// Whether it lies on a flat that `!=` takes out of the region.
    pub is_cut_out: bool,
}

impl Polytope {
    /// One for each of the [`Polytope::parts`].
    pub(crate) fn part_frames(&self, control: &Control) -> Result<Vec<PartFrame>> {
        let (mut end, mut of_cover) = (0usize, None);
        let frame = |addend: &Addend| {
            let (start, outline) = (end, &addend.outline);
            end = end.saturating_add(outline.hull(control)?.vertex_count().to_usize().unwrap_or(usize::MAX));
            if addend.is_cover() {
                of_cover = outline.dimension();
            }
            let is_cut_out = outline.dimension() < of_cover;
            Ok(PartFrame { vertices: start..end, strict: outline.sieve().strict.clone(), is_cut_out })
        };
        self.addends().iter().filter(|addend| addend.patch.is_some()).map(frame).collect()
    }

    /// The parts of a region, in the order of their vertices. A polytope has none.
    ///
    /// ```
    /// # use barnes::{Control, Polytope};
    /// let parts = Polytope::parse("0 <= x, y <= 1; x != y", None, &Control::new())?.parts();
    /// assert_eq!(parts.iter().map(|part| part.dimension).collect::<Vec<_>>(), [2, 1]);
    /// assert_eq!(parts[1].multiple, (-1).into());
    /// # Ok::<(), barnes::Error>(())
    /// ```
    pub fn parts(&self) -> Vec<ConvexPart> {
        let part = |Addend { outline, patch }: &Addend| {
            let (patch, variables) = (patch.as_ref()?, self.document().variables());
            let own = own_conditions(patch, &self.document().0.description);
            let conditions = own.iter().map(|condition| condition_text(condition, variables)).collect();
            Some(ConvexPart { multiple: patch.multiple.big(), dimension: outline.dimension()?, conditions })
        };
        self.addends().iter().filter_map(part).collect()
    }
}

/// A patch has the rows of the whole first, and its strict ones last.
fn own_conditions(Patch { description, sieve, .. }: &Patch, whole: &Description) -> Vec<Condition> {
    let mut own: Vec<Condition> = Vec::new();
    if let Description::Constraints { inequalities, equations } = description {
        let (closed, given) = match whole {
            Description::Constraints { inequalities, equations } => (inequalities.height(), equations.height()),
            Description::Points(_) => (0, 0),
        };
        let rows = inequalities.rows().take(inequalities.height() - sieve.strict.len()).skip(closed);
        own.extend(rows.map(<[Int]>::to_vec).map(Condition::non_negative));
        own.extend(equations.rows().skip(given).map(<[Int]>::to_vec).map(Condition::zero));
    }
    own.extend(sieve.strict.iter().cloned().map(Condition::positive));
    own.extend(sieve.congruences.iter().cloned().map(Condition::congruent));
    own
}

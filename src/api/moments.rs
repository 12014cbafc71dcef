//! The discrete moments of every cone's parallelepiped, in residue classes of integer t.

use num_traits::ToPrimitive;

use super::Polytope;
use super::polytope::integer_rows;
use crate::control::Credit;
use crate::ehrhart::{Classes, Columns, INCIDENTAL_PROOF_WORK};
use crate::error::{Advice, ErrorKind, Result};
use crate::exact::rational::whole;
use crate::exact::{Gaussian, Int, Integer, Matrix, Rational};
use crate::limits;
use crate::routes::Options;
use crate::workings::{Direction, Vertex};

/// So many classes share one pass through a cone's decomposition, which then costs little beside their series.
const BLOCK_CLASSES: usize = 1 << 12;

/// The moments μₖ(t) = Σ ⟨p, z⟩ᵏ over the points p of Zᵈ − tv in each cone's parallelepiped.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Moments {
    pub(crate) z: Vec<Gaussian>,
    pub(crate) order: usize,
    pub(crate) cones: Vec<ConeMoments>,
    pub(crate) notes: Vec<String>,
}

/// The [`Moments`] of one cone.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ConeMoments {
    pub(crate) vertex: Vec<Rational>,
    pub(crate) edges: Matrix,
    pub(crate) index: Int,
    pub(crate) period: Int,
    pub(crate) real_periods: Option<Vec<Option<Rational>>>,
    pub(crate) classes: Classes,
}

impl Moments {
    /// The z that was given or chosen.
    pub fn z(&self) -> &[Gaussian] {
        &self.z
    }

    /// The cones, vertex by vertex.
    pub fn cones(&self) -> &[ConeMoments] {
        &self.cones
    }

    /// Why any real periods are left out.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }
}

impl ConeMoments {
    /// The coordinates of the vertex.
    pub fn vertex(&self) -> &[Rational] {
        &self.vertex
    }

    /// The primitive edges.
    pub fn edges(&self) -> Vec<Vec<Integer>> {
        integer_rows(&self.edges)
    }

    /// The number of lattice points in the parallelepiped.
    pub fn index(&self) -> Integer {
        self.index.big()
    }

    /// The denominator of the vertex, which is a period of the moments.
    pub fn period(&self) -> Integer {
        self.period.big()
    }

    /// The least real period of each of μ₀, …, μ_order, which is `None` for a constant. The list is left out if its
    /// proof would add much to the work of the moments.
    ///
    /// ```
    /// # use barnes::{Control, Options, Polytope, parse_rational};
    /// let interval = Polytope::parse("vertices: [[2/3], [1]]", None, &Control::new())?;
    /// let moments = interval.moments(None, 1, &[], &Options::default())?;
    /// assert_eq!(moments.cones()[0].real_periods(), Some(&[None, Some(parse_rational("3/2")?)][..]));
    /// # Ok::<(), barnes::Error>(())
    /// ```
    pub fn real_periods(&self) -> Option<&[Option<Rational>]> {
        self.real_periods.as_deref()
    }

    /// Each residue, with μ₀, …, μ_order.
    pub fn classes(&self) -> impl ExactSizeIterator<Item = (Integer, Vec<Gaussian>)> {
        self.classes.iter().map(|(residue, moments)| (residue.into(), moments))
    }
}

impl Polytope {
    /// The moments up to an order, in the classes of the given integers or, if there are none, in every class.
    /// Any z will do; with `None` it is [`Polytope::default_z`].
    pub fn moments(
        &self,
        z: Option<&[Gaussian]>,
        order: usize,
        integers: &[Integer],
        options: &Options,
    ) -> Result<Moments> {
        limits::at_most(order, "the order of the moment", limits::DEGREE.max(self.dimension().unwrap_or(0)))?;
        let z = z.map_or_else(|| self.default_z(options), |z| Ok(z.to_vec()))?;
        Direction::check_length(&z, self.ambient_dimension())?;
        let vertices = self.triangulated(None, options)?;
        let classes =
            |vertex: &Vertex| if integers.is_empty() { vertex.period().clone() } else { integers.len().into() };
        let rows: Int = vertices.iter().map(|vertex| classes(vertex) * Int::from(vertex.cone_count())).sum();
        let things = ("rows of moments", limits::COEFFICIENT_BYTES * (order + 1));
        let rows = limits::listed(rows, things, options.limit, Some(Advice::SingleClasses))?;
        options.control.begin("moments");
        let (mut cones, mut allowance, mut refusal) = (Vec::new(), Credit::of(INCIDENTAL_PROOF_WORK), None);
        for vertex in vertices {
            let chosen: Option<Vec<Int>> = (!integers.is_empty()).then(|| integers.iter().map(Int::from).collect());
            let count = classes(&vertex).to_usize().unwrap_or(rows);
            for cone in vertex.cones() {
                let mut classes = Classes { chosen: chosen.clone(), values: Columns::new(order + 1) };
                for first in (0..count).step_by(BLOCK_CLASSES) {
                    let places = first..count.min(first + BLOCK_CLASSES);
                    let times: Vec<Rational> = places.map(|place| whole(classes.residue(place))).collect();
                    cone.moments(&z, &times, order, &options.control)?.iter().for_each(|row| classes.values.push(row));
                }
                let real_periods =
                    match cone.real_periods_beside(&z, (order, Some(&classes)), &mut allowance, &options.control) {
                        Err(error) if error.kind() != ErrorKind::Limit => return Err(error),
                        found => found.map_err(|error| _ = refusal.get_or_insert(error)).ok(),
                    };
                cones.push(ConeMoments {
                    vertex: vertex.point().to_vec(),
                    edges: cone.edges().clone(),
                    index: cone.index().clone(),
                    period: vertex.period().clone(),
                    real_periods,
                    classes,
                });
            }
        }
        let (left_out, all) = (cones.iter().filter(|cone| cone.real_periods.is_none()).count(), cones.len());
        let note =
            refusal.map(|error| format!("the real periods of {left_out} of the {all} cones are left out: {error}"));
        Ok(Moments { z, order, cones, notes: note.into_iter().collect() })
    }
}

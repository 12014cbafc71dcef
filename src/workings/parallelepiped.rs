//! The half-open parallelepiped Π of a simplicial cone at a vertex v, and the lattice flow in it.
//!
//! The flow at time t is Zᵈ − tv modulo the edges: the points W{W⁻¹(n − tv)} for n in Zᵈ/WZᵈ. On an
//! open facet the fractional part is taken in (0, 1]. Points are given in the user's coordinates.
//! With congruences, their coset of a sublattice stands for Zᵈ.

use std::sync::OnceLock;

use num_traits::{Signed, Zero};

use crate::cone::{Group, PackedVector, Simplicial};
use crate::exact::rational::{lcm, next_multiple, parts, ratio, whole};
use crate::exact::{Gaussian, GaussianInt, Int, Matrix, Progression, Rational, vector};
use crate::modular::{Rows, Shifts};
use crate::polytope::Coset;

#[derive(Clone, Debug)]
pub(crate) struct Parallelepiped {
    /// In lattice coordinates, labelled with its edges.
    pub(super) cone: Simplicial,
    /// The lattice basis, as ambient rows.
    pub(super) basis: Matrix,
    /// The primitive row (q, y) of the vertex in lattice coordinates.
    pub(super) vertex: Vec<Int>,
    pub(super) tilt: PackedVector,
    pub(super) coset: Coset,
    edges: Matrix,
    group: Group,
    /// The primitive normals of the facets, with their index, once they are asked for.
    dual: OnceLock<(Matrix, Int)>,
}

/// The closed orbits of the flow, which are all equally long.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Orbits {
    pub count: Int,
    /// The least t > 0 at which a point is back where it started; `None` if v = 0 and nothing moves.
    pub time: Option<Rational>,
}

/// The points of Zᵈ − tv in Π at one time t. Any of them is found without the others.
#[derive(Clone, Debug)]
pub(crate) struct Flow<'a> {
    parallelepiped: &'a Parallelepiped,
    /// Coordinate j of a point is ((gⱼ + offsetⱼ) mod D + restⱼ/denominator)/D, for a group element g.
    offsets: Vec<Int>,
    rests: Vec<Int>,
    denominator: Int,
    len: Int,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct FlowPoint {
    pub point: Vec<Rational>,
    /// W⁻¹ times the point.
    pub in_edges: Vec<Rational>,
}

impl Parallelepiped {
    pub(super) fn new(edges: &Matrix, basis: &Matrix, vertex: &[Int], tilt: &[Int], coset: Coset) -> Self {
        let cone = Simplicial::of_generators(edges);
        Self {
            group: Group::of(&cone),
            edges: Matrix::from_rows(basis.width(), edges.rows().map(|edge| basis.combination(edge))),
            cone,
            basis: basis.clone(),
            vertex: vertex.to_vec(),
            tilt: PackedVector::new(tilt),
            coset,
            dual: OnceLock::new(),
        }
    }

    pub(super) fn dual(&self) -> &(Matrix, Int) {
        self.dual.get_or_init(|| {
            let mut normals = self.cone.inverse.matrix().into_owned();
            (0..self.dimension()).for_each(|j| vector::make_primitive(&mut normals[j]));
            let index = Simplicial::of_generators(&normals).index;
            (normals, index)
        })
    }

    pub fn dimension(&self) -> usize {
        self.cone.dimension()
    }

    /// The primitive edges as rows: the transpose of the paper's W.
    pub fn edges(&self) -> &Matrix {
        &self.edges
    }

    /// For each edge, whether the facet opposite it is left out, so that its coordinate is in (0, 1].
    pub fn open(&self) -> Vec<bool> {
        (0..self.dimension()).map(|j| self.cone.is_open(j, &self.tilt)).collect()
    }

    /// The number of lattice points in Π.
    pub fn index(&self) -> &Int {
        &self.cone.index
    }

    /// a = Wᵀz.
    pub fn a(&self, z: &[Gaussian]) -> Vec<Gaussian> {
        let (scale, z) = GaussianInt::numerators(z);
        self.edges.rows().map(|edge| GaussianInt::dot(edge, &z).over(&scale)).collect()
    }

    /// β = W⁻¹v: the flow moves each point's coordinates by −β per unit of time.
    /// Off the linear span, v is first moved into it along the affine hull's lattice.
    pub fn drift(&self) -> Vec<Rational> {
        let below = self.index() * &self.vertex[0];
        self.scaled_drift().iter().map(|above| ratio(above, &below)).collect()
    }

    pub(super) fn shift_at(&self, t: &Rational) -> (Int, Int) {
        let (above, below) = parts(t);
        Shifts::at(&above, &below, &self.vertex[0], &self.coset.denominator())
    }

    /// β times the index and the vertex's denominator.
    fn scaled_drift(&self) -> Vec<Int> {
        self.cone.coordinates(&PackedVector::new(&self.vertex[1..])).collect()
    }

    /// The coset's offset in the edges, times the index and the offset's denominator.
    fn scaled_offset(&self) -> Vec<Int> {
        let in_edges = |offset: &Vec<Int>| self.cone.coordinates(&PackedVector::new(&offset[1..])).collect();
        self.coset.offset.as_ref().map_or_else(|| vec![Int::ZERO; self.dimension()], in_edges)
    }

    /// How many lattice layers the coset lies inside each facet at t = 0.
    fn offset_phases(&self) -> Vec<Rational> {
        let below = self.index() * self.coset.denominator();
        self.scaled_offset().iter().zip(self.heights()).map(|(above, q)| ratio(&(above * q), &below)).collect()
    }

    /// A point of the coset that flows, unless that is a lattice, and a basis of its differences.
    pub fn lattice(&self) -> (Option<Vec<Rational>>, &Matrix) {
        let point = |row: &Vec<Int>| self.basis.combination(&row[1..]).iter().map(|x| ratio(x, &row[0])).collect();
        (self.coset.offset.as_ref().map(point), &self.basis)
    }

    /// Whether the flow starts from a lattice through the origin.
    pub fn starts_at_origin(&self) -> bool {
        self.coset.offset.is_none() && self.has_points_at(&Rational::zero())
    }

    /// For each edge, its lattice height qₖ over the opposite facet.
    pub fn heights(&self) -> Vec<Int> {
        self.cone.inverse.matrix().rows().map(|normal| self.index() / vector::content(normal)).collect()
    }

    /// For each edge, how often the opposite facet is crossed in one real period of a continuous flow, with the sign of β.
    pub fn crossings(&self, heights: &[Int]) -> Vec<Int> {
        let below = self.index() * vector::content(&self.vertex[1..]).max(Int::ONE);
        self.scaled_drift().iter().zip(heights).map(|(above, q)| above * q / &below).collect()
    }

    /// Whether Zᵈ − tv meets the span of Π. It always does for a full-dimensional polytope.
    pub fn has_points_at(&self, t: &Rational) -> bool {
        self.coset.is_met(&t.numer().into(), &t.denom().into())
    }

    /// Whether the flow has points at every t, rather than at isolated ones.
    pub fn flows_continuously(&self) -> bool {
        self.coset.times.is_none()
    }

    /// The times with points are multiples of this, unless the flow is continuous.
    pub fn lattice_step(&self) -> Option<Rational> {
        self.coset.times.as_ref().map(Progression::grid)
    }

    /// The least t > 0 at which the flow returns to Zᵈ as a set; `None` if v = 0.
    pub fn real_period(&self) -> Option<Rational> {
        self.least_time_to_clear(&self.vertex[1..], &self.vertex[0])
    }

    /// Two points share an orbit when they differ by a multiple of the step that one period makes.
    pub fn orbits(&self) -> Orbits {
        let time = self.least_time_to_clear(&self.scaled_drift(), &(self.index() * &self.vertex[0]));
        let length = time
            .as_ref()
            .zip(self.real_period())
            .map_or(Int::ONE, |(time, period)| (time / period).to_integer().into());
        Orbits { count: self.index() / length, time }
    }

    /// The least t > 0 with lattice points at which t·above/below is integral.
    fn least_time_to_clear(&self, above: &[Int], below: &Int) -> Option<Rational> {
        let content = vector::content(above);
        let own = (!content.is_zero()).then(|| ratio(below, &content));
        own.into_iter().chain(self.coset.times.as_ref().map(|times| times.step.clone())).reduce(|a, b| lcm(&a, &b))
    }

    /// The first moment in closed form: μ₁ = D·Σ aₖ((qₖ − 1)/2 + {−t·qₖβₖ})/qₖ.
    pub fn first_moment(&self, z: &[Gaussian], t: &Rational) -> Gaussian {
        if !self.has_points_at(t) {
            return Gaussian::zero();
        }
        let terms = self.a(z).into_iter().zip(self.heights()).zip(self.facet_phases(t));
        terms.map(|((a, q), phase)| a * ((ratio(&(&q - 1), &2.into()) + phase) * ratio(self.index(), &q))).sum()
    }

    /// {−t·qₖβₖ} for each edge: how far inside the opposite facet its first lattice layer lies.
    pub fn facet_phases(&self, t: &Rational) -> Vec<Rational> {
        let phases = self.heights().into_iter().zip(self.drift()).map(|(q, beta)| -t * whole(q) * beta);
        let phases = phases.zip(self.offset_phases()).map(|(phase, offset)| phase + offset);
        phases.zip(self.open()).map(|(x, open)| if open { &x - x.ceil() + whole(1) } else { &x - x.floor() }).collect()
    }

    /// The first time after t at which a point of the flow crosses a facet of Π, or the flow has points at all.
    pub fn next_breakpoint(&self, t: &Rational) -> Option<Rational> {
        self.steps().iter().map(|step| next_multiple(step, t)).min()
    }

    /// The breakpoints are multiples of these. On a coset, not every multiple is one.
    pub fn steps(&self) -> Vec<Rational> {
        let speeds = self.heights().into_iter().zip(self.drift()).map(|(q, beta)| (whole(q) * beta).abs());
        let speeds = speeds.zip(self.offset_phases()).map(|(speed, phase)| speed * phase.denom());
        speeds.filter(|speed| !speed.is_zero()).map(|speed| speed.recip()).chain(self.lattice_step()).collect()
    }

    pub fn flow(&self, t: &Rational) -> Flow<'_> {
        let (numerator, denominator) = self.shift_at(t);
        let (coordinates, offset, scale) =
            (self.scaled_drift(), self.scaled_offset(), &denominator / self.coset.denominator());
        let split = |(j, coordinate): (usize, &Int)| {
            let scaled = &numerator * coordinate + &offset[j] * &scale;
            self.cone.split_coordinate(&scaled, &denominator, || self.cone.is_open(j, &self.tilt))
        };
        let (offsets, rests) = coordinates.iter().enumerate().map(split).unzip();
        let len = if self.has_points_at(t) { self.index().clone() } else { Int::ZERO };
        Flow { parallelepiped: self, offsets, rests, denominator, len }
    }
}

impl Flow<'_> {
    /// The index, or 0 when the affine hull of tP misses the lattice.
    pub fn len(&self) -> &Int {
        &self.len
    }

    /// The point of the given number below [`Flow::len`].
    pub fn point(&self, number: &Int) -> FlowPoint {
        let (scaled, scale) = (self.scaled(number), self.scale());
        let point = self.parallelepiped.edges.combination(&scaled).iter().map(|x| ratio(x, &scale)).collect();
        FlowPoint { point, in_edges: scaled.iter().map(|x| ratio(x, &scale)).collect() }
    }

    /// All the points, in the order of their numbers.
    pub fn points(&self) -> impl Iterator<Item = FlowPoint> {
        self.numbers().map(|number| self.point(&number))
    }

    pub fn numbers(&self) -> impl Iterator<Item = Int> {
        std::iter::successors(Some(Int::ZERO), |number| Some(number + 1)).take_while(|number| number < &self.len)
    }

    /// A point's coordinates in the edges, times [`Flow::scale`].
    pub fn scaled(&self, number: &Int) -> Vec<Int> {
        let steps = self.parallelepiped.group.element(number).into_iter().zip(&self.offsets);
        steps
            .zip(&self.rests)
            .map(|((g, offset), rest)| (g + offset).modulo(self.parallelepiped.index()) * &self.denominator + rest)
            .collect()
    }

    pub fn scale(&self) -> Int {
        self.parallelepiped.index() * &self.denominator
    }
}

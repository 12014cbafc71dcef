//! From exact points to spots in a unit box, and from spots to the dots of a drawing.

use num_traits::{Signed, ToPrimitive, Zero};

use crate::exact::rational::whole;
use crate::exact::{Int, Rational};

/// The lattice is drawn if it has at most this many lines each way.
const MOST_GRID_LINES: usize = 40;
/// A figure that is more oblong than this is stretched to a square.
const MOST_OBLONG: usize = 6;

/// A position, in a box around the origin whose longest side is 1.
pub(in crate::explorer) type Spot = [f64; 3];
/// In dots, from the lower left corner.
pub(in crate::explorer) type Dot = (f64, f64);
/// How far a solid is turned and tilted, in steps of one 240th of a circle.
pub(in crate::explorer) type Angles = (i64, i64);

/// Takes some coordinates of exact points to spots.
#[derive(Clone)]
pub(in crate::explorer) struct Scale {
    /// For each axis of the drawing: the coordinate, its middle, and the length that becomes 1.
    axes: Vec<(usize, Rational, Rational)>,
    /// The sides of the box.
    pub size: Spot,
    pub stretched: bool,
}

impl Scale {
    pub fn around(points: &[Vec<Rational>], coordinates: &[usize]) -> Self {
        let range = |&j: &usize| {
            let values = || points.iter().map(|point| &point[j]);
            let (low, high) =
                (values().min().cloned().unwrap_or_default(), values().max().cloned().unwrap_or_default());
            (j, (&low + &high) / whole(2), high - low)
        };
        let mut axes: Vec<_> = coordinates.iter().map(range).collect();
        let lengths = || axes.iter().map(|axis| &axis.2).filter(|length| !length.is_zero());
        let longest = lengths().max().cloned().unwrap_or_else(|| whole(2));
        let stretched = lengths().any(|length| length * whole(MOST_OBLONG) < longest);
        let mut size = [0.0; 3];
        for ((_, _, length), size) in axes.iter_mut().zip(&mut size) {
            let unit = if stretched && !length.is_zero() { length.clone() } else { longest.clone() };
            *size = (&*length / &unit).to_f64().unwrap_or(0.0);
            *length = unit;
        }
        Self { axes, size, stretched }
    }

    pub fn spot(&self, point: &[Rational]) -> Spot {
        let along = |(j, middle, unit): &(usize, Rational, Rational)| ((&point[*j] - middle) / unit).to_f64();
        [0, 1, 2].map(|axis| self.axes.get(axis).and_then(along).unwrap_or(0.0))
    }

    /// The drawn coordinates of a spot, as nearly as a pointer can give them.
    pub fn point(&self, spot: Spot) -> Vec<Rational> {
        let along = |((_, middle, unit), x): (&(usize, Rational, Rational), f64)| {
            middle + unit * Rational::from_float(x).unwrap_or_default()
        };
        self.axes.iter().zip(spot).map(along).collect()
    }

    /// A direction, with 1 as its largest entry.
    pub fn heading(&self, edge: &[Int]) -> Spot {
        let scaled: Vec<Rational> = self.axes.iter().map(|(j, _, unit)| whole(edge[*j].clone()) / unit).collect();
        let largest = scaled.iter().map(Signed::abs).max().filter(|largest| !largest.is_zero());
        [0, 1, 2].map(|axis| scaled.get(axis).zip(largest.as_ref()).and_then(|(x, y)| (x / y).to_f64()).unwrap_or(0.0))
    }

    /// The positions of the integers along an axis, somewhat past the box, unless they are too dense.
    pub fn integers(&self, axis: usize) -> Option<Vec<f64>> {
        let Some((_, middle, unit)) = self.axes.get(axis) else { return Some(vec![0.0]) };
        let reach = unit.ceil().to_integer().to_usize().filter(|&lines| lines <= MOST_GRID_LINES)? * 3;
        let first = middle.floor() - whole(reach) - middle;
        (0..=2 * reach + 1).map(|k| ((&first + whole(k)) / unit).to_f64()).collect()
    }
}

/// The coordinates that are drawn: all of them up to three, and else one of the pairs.
pub(in crate::explorer) fn coordinates(dimension: usize, pair: i64) -> Vec<usize> {
    if dimension <= 3 {
        return (0..dimension).collect();
    }
    let mut pairs = (0..dimension).flat_map(|i| (i + 1..dimension).map(move |j| vec![i, j]));
    pairs.nth(pair.rem_euclid((dimension * (dimension - 1) / 2) as i64) as usize).unwrap_or_default()
}

/// Takes spots to the dots of a drawing: straight on, or from an angle for a solid.
#[derive(Clone)]
pub(in crate::explorer) struct Camera {
    /// The turn about the vertical and the tilt towards the viewer, in radians.
    angles: Option<(f64, f64)>,
    pub scale: [f64; 2],
    pub centre: [f64; 2],
}

impl Camera {
    /// For a drawing with this upper right dot. Leaves `margin` dots on every side.
    pub fn new((right, top): Dot, size: Spot, solid: Option<Angles>, margin: f64) -> Self {
        let radians = |steps: i64| steps.rem_euclid(240) as f64 * std::f64::consts::TAU / 240.0;
        let angles = solid.map(|(turn, tilt)| (radians(turn - 17), radians(tilt + 13)));
        // The scale of a solid must not change as it turns.
        let girth = size[0].hypot(size[1]);
        let extent = angles
            .map_or([size[0], size[1]], |(_, tilt)| [girth, size[2] * tilt.cos().abs() + girth * tilt.sin().abs()]);
        let fitting = |room: f64, extent: f64| (room - 2.0 * margin).max(room / 2.0) / extent;
        let scale = fitting(right, extent[0]).min(fitting(top, extent[1]));
        let scale = if scale.is_finite() { scale } else { right.min(top) / 2.0 };
        Self { angles, scale: [scale; 2], centre: [right / 2.0, top / 2.0] }
    }

    /// The spot of a dot, in a drawing that is not of a solid.
    pub fn spot(&self, (x, y): Dot) -> Spot {
        [(x - self.centre[0]) / self.scale[0], (y - self.centre[1]) / self.scale[1], 0.0]
    }

    pub fn dot(&self, [x, y, z]: Spot) -> Dot {
        let (across, up) = self.angles.map_or((x, y), |(turn, tilt)| {
            let depth = x * turn.sin() + y * turn.cos();
            (x * turn.cos() - y * turn.sin(), z * tilt.cos() + depth * tilt.sin())
        });
        (self.centre[0] + across * self.scale[0], self.centre[1] + up * self.scale[1])
    }
}

/// The edges of a parallelepiped whose corner of number n is the sum of the edges whose bits are set in n.
pub(in crate::explorer) fn box_edges(corners: &[Spot]) -> impl Iterator<Item = (Spot, Spot)> {
    let pairs = (0..corners.len()).flat_map(|from| (0..3).map(move |bit| (from, from | 1 << bit)));
    pairs.filter(|&(from, to)| from != to && to < corners.len()).map(|(from, to)| (corners[from], corners[to]))
}

/// The dashes of a line, each `length` long and as far from the next. Both directions give the same ones.
pub(in crate::explorer) fn dashes(from: Dot, to: Dot, length: f64) -> impl Iterator<Item = (Dot, Dot)> {
    /// A line may run far out of the drawing while it is dragged.
    const MOST_DASHES: f64 = 400.0;
    let (across, up) = (to.0 - from.0, to.1 - from.1);
    let gaps = (across.abs().max(up.abs()) / length / 2.0).floor().clamp(1.0, MOST_DASHES);
    let at = move |halves: f64| {
        let share = (halves / gaps / 2.0).clamp(0.0, 1.0);
        (from.0 + across * share, from.1 + up * share)
    };
    (0..=gaps as u32).map(|dash| f64::from(2 * dash)).map(move |middle| (at(middle - 0.35), at(middle + 0.35)))
}

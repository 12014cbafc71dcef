//! The lattice points of a polygon cᵢ + aᵢx + bᵢy ≥ 0 in closed form, for fixed normals and changing constants.
//!
//! The rows with b < 0 bound y from above, and those with b > 0 bound −y, each by (c + a·x)/|b|. With U and L
//! the least bounds of the two kinds, a column holds ⌊U⌋ + ⌊L⌋ + 1 points wherever U + L ≥ 0. Between their
//! corners U and L are linear, and Euclid's algorithm sums the floors.

use crate::exact::Int;
use crate::exact::lp::operation_work;
use crate::exact::vector::longest;

pub(super) struct Polygon {
    /// The rows on each side, with the box's own, by falling slope.
    sides: [Vec<Line>; 2],
    /// The rows without y, each with its a.
    upright: Vec<(usize, Int)>,
    /// The box's range of x.
    columns: [Int; 2],
    /// The box's bounds on y and on −y.
    caps: [Int; 2],
    bits: u64,
}

/// (c + a·x)/b with b > 0, where c is the constant of a row, or else the box's.
struct Line {
    row: Option<usize>,
    a: Int,
    b: Int,
}

/// A line that is the least from column `from` on.
struct EnvelopeLine<'a> {
    from: Int,
    c: &'a Int,
    line: &'a Line,
}

/// The first and the last integer x within `ends` that has c + a·x ≥ 0 for all the pairs (c, a).
pub(super) fn interval<'a>(rows: impl IntoIterator<Item = (&'a Int, &'a Int)>, ends: &[Int; 2]) -> Option<[Int; 2]> {
    let [mut first, mut last] = ends.clone();
    for (c, a) in rows {
        match a.signum() {
            1 => first = first.max(-c.div_floor(a)),
            -1 => last = last.min(c.div_floor(&-a)),
            _ if c.is_negative() => return None,
            _ => {}
        }
    }
    (first <= last).then_some([first, last])
}

impl Polygon {
    /// From the rows' coefficients of x and y, and a box.
    pub fn new(a: &[Int], b: &[Int], bounds: &[[Int; 2]]) -> Self {
        let rows = |sign: i64| (0..a.len()).filter(move |&i| b[i].signum() == sign);
        let sides = [-1, 1].map(|sign| {
            let mut lines: Vec<Line> =
                rows(sign).map(|i| Line { row: Some(i), a: a[i].clone(), b: b[i].abs() }).collect();
            lines.push(Line { row: None, a: Int::ZERO, b: Int::ONE });
            lines.sort_by(|one, other| (&other.a * &one.b).cmp(&(&one.a * &other.b)));
            lines
        });
        Self {
            sides,
            upright: rows(0).map(|i| (i, a[i].clone())).collect(),
            columns: bounds[0].clone(),
            caps: [bounds[1][1].clone(), -&bounds[1][0]],
            bits: 2 * longest(a).max(longest(b)) + longest(bounds.as_flattened()),
        }
    }

    /// Whether the closed form needs numbers beyond machine words.
    pub fn is_long(&self) -> bool {
        self.bits > 60
    }

    /// The number of points, in all or in some columns of the box.
    pub fn count(&self, constants: &[Int], columns: Option<[Int; 2]>, work: &mut u64) -> Int {
        let mut operations = 30 + 3 * self.upright.len();
        let upright = self.upright.iter().map(|(i, a)| (&constants[*i], a));
        let mut count = Int::ZERO;
        if let Some(columns) = interval(upright, columns.as_ref().unwrap_or(&self.columns)) {
            let [mut upper, mut lower] = [0, 1].map(|side| self.envelope(side, constants, &columns));
            operations += 10 * constants.len() + 40 * (upper.len() + lower.len());
            let [_, mut last] = columns;
            while let (Some(top), Some(bottom)) = (upper.last(), lower.last()) {
                let first = (&top.from).max(&bottom.from).clone();
                count += between(top, bottom, &[first.clone(), last]);
                upper.pop_if(|piece| piece.from == first);
                lower.pop_if(|piece| piece.from == first);
                last = first - 1;
            }
        }
        *work += operations as u64 * operation_work(self.bits);
        count
    }

    /// The least of one side's lines over some columns.
    fn envelope<'a>(&'a self, side: usize, constants: &'a [Int], [first, last]: &[Int; 2]) -> Vec<EnvelopeLine<'a>> {
        let mut pieces: Vec<EnvelopeLine> = Vec::with_capacity(8);
        'lines: for line in &self.sides[side] {
            let c = line.row.map_or(&self.caps[side], |row| &constants[row]);
            while let Some(top) = pieces.last() {
                // The new line is no higher where gain·x ≥ gap.
                let (gain, gap) = (&top.line.a * &line.b - &line.a * &top.line.b, c * &top.line.b - top.c * &line.b);
                if &gain * last < gap {
                    continue 'lines;
                }
                if &gain * &top.from < gap {
                    pieces.push(EnvelopeLine { from: gap.div_ceil(&gain), c, line });
                    continue 'lines;
                }
                pieces.pop();
            }
            pieces.push(EnvelopeLine { from: first.clone(), c, line });
        }
        pieces
    }
}

/// The points between two lines in some columns.
fn between(top: &EnvelopeLine, bottom: &EnvelopeLine, columns: &[Int; 2]) -> Int {
    let constant = top.c * &bottom.line.b + bottom.c * &top.line.b;
    let slope = &top.line.a * &bottom.line.b + &bottom.line.a * &top.line.b;
    let Some([first, last]) = interval([(&constant, &slope)], columns) else { return Int::ZERO };
    let count = last - &first + 1;
    let floors = |EnvelopeLine { c, line, .. }: &EnvelopeLine| {
        floor_sum(count.clone(), line.a.clone(), *c + &line.a * &first, line.b.clone())
    };
    floors(top) + floors(bottom) + &count
}

/// Σ ⌊(a·x + c)/b⌋ over 0 ≤ x < n, for b > 0.
fn floor_sum(mut n: Int, mut a: Int, mut c: Int, mut b: Int) -> Int {
    let mut sum = Int::ZERO;
    loop {
        let (slope, offset) = (a.div_floor(&b), c.div_floor(&b));
        (a, c) = (a - &slope * &b, c - &offset * &b);
        sum += slope * (&n * (&n - 1) / 2) + offset * &n;
        // What is left is the points under a line of slope below 1, which are counted by rows instead.
        let height = &a * &n + c;
        if height < b {
            return sum;
        }
        (n, c) = (&height / &b, height % &b);
        std::mem::swap(&mut a, &mut b);
    }
}

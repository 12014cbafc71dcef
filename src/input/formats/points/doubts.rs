//! Bare numbers that are read as points, although their shape suggests something else.

use crate::control::Control;
use crate::exact::{Int, Matrix, RowList};
use crate::polytope::{Description, Extent, System};

/// A table with more rows, or with numbers of more bits, is not tried as inequalities.
const MOST_ROWS: usize = 50;
const MOST_BITS: u64 = 128;

/// The note on a table with no header or labels, unless a title or a comment in its `text` says what it holds.
pub(super) fn note(text: &str, description: &Description) -> Option<String> {
    let Description::Points(points) = description else { return None };
    let (count, dimension) = (points.height(), points.width() - 1);
    let names_points = |text: String| ["point", "vertex", "vertices", "corner"].iter().any(|word| text.contains(word));
    if count > MOST_ROWS || names_points(text.to_lowercase()) {
        return None;
    }
    let rows = format!("these {count} rows are read as points, and their convex hull is taken");
    let doubt = match (count, dimension) {
        (1, 1) => "this number is read as one point on a line".into(),
        (1, _) => format!("this row is read as one point with {dimension} coordinates"),
        (3.., 1) => {
            format!("these {count} numbers are read as points on a line, so only the least and greatest matter")
        }
        _ if count <= dimension => format!("{rows}, although they are too few to span {dimension} dimensions"),
        _ if bound_a_polytope(points) => {
            format!("{rows}; if they are inequalities, put rows [b, a1, .., ad] under `inequalities:` in YAML")
        }
        _ => return None,
    };
    Some(format!("{doubt}; --from points confirms that points are meant"))
}

/// Whether the rows, as b + a·x ≥ 0, as a·x ≤ b or as a·x ≥ b, give a polytope with more than one point.
fn bound_a_polytope(points: &Matrix) -> bool {
    let width = points.width() - 1;
    let is_bounded = |(turn, sign): (usize, i64)| {
        let turned = |point: &[Int]| {
            let mut row: Vec<Int> = point[1..].iter().map(|entry| entry * sign).collect();
            row.rotate_right(turn);
            row
        };
        let rows = RowList::from_rows(width, points.rows().map(turned));
        matches!(System::of(&rows, &RowList::new(width), &Control::new()), Ok(Extent::Bounded(own)) if own.dimension > 0)
    };
    // Two columns would give an interval, which nobody writes as a table.
    width > 2
        && points.entries().iter().all(|entry| entry.bits() <= MOST_BITS)
        && [(0, 1), (1, 1), (1, -1)].into_iter().any(is_bounded)
}

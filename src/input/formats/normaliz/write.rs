//! Writes a polytope as inhomogeneous input, with the goal that makes Normaliz count its dilates.

use crate::exact::Matrix;
use crate::input::ParsedText;
use crate::input::formats::writing::{self, constant_last};
use crate::input::text::weight;
use crate::polytope::Description::{Constraints, Points};

pub(crate) fn write(document: &ParsedText) -> String {
    let dimension = document.description.ambient_dimension();
    let block =
        |name: &str, rows: &Matrix| format!("{name} {}\n{}", rows.height(), writing::lines(rows, constant_last));
    let polytope = match &document.description {
        // Normaliz ignores an empty list of vertices, so the empty set is written as -1 >= 0.
        Points(points) if points.height() == 0 => format!("inhom_inequalities 1\n{}-1\n", "0 ".repeat(dimension)),
        Points(points) => block("vertices", points),
        // Even with no rows, the inequalities keep Normaliz from adding x >= 0.
        Constraints { inequalities, equations } if equations.height() == 0 => block("inhom_inequalities", inequalities),
        Constraints { inequalities, equations } => {
            block("inhom_inequalities", inequalities) + &block("inhom_equations", equations)
        }
    };
    let names: Vec<String> = (1..=dimension).map(|i| format!("x[{i}]")).collect();
    let goal = match &document.weight {
        Some(weight) => format!("polynomial {};\nWeightedEhrhartSeries", weight::text(weight, &names)),
        None => "EhrhartSeries".into(),
    };
    format!("amb_space {dimension}\n{polytope}{goal}\n")
}

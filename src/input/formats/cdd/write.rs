//! Writes a file that cdd and lrs read alike.

use crate::input::Document;
use crate::input::formats::writing::{self, joined, with_leading_one};
use crate::polytope::Description::{Constraints, Points};

pub(crate) fn write(document: &Document) -> String {
    // cdd has no comments and takes any word that starts like a keyword for it, so the name is one quoted word.
    let title =
        |name: &String| format!("\"{}\"\n", joined(name.split_whitespace(), "_").chars().take(80).collect::<String>());
    let title = document.name.as_ref().map_or_else(String::new, title);
    let width = document.description.ambient_dimension() + 1;
    let (kind, height, rows) = match &document.description {
        Points(points) => ("V-representation\n".into(), points.height(), writing::lines(points, with_leading_one)),
        Constraints { inequalities, equations } => (
            format!("H-representation\n{}", writing::linearity(equations)),
            equations.height() + inequalities.height(),
            writing::table(equations) + &writing::table(inequalities),
        ),
    };
    format!("{title}{kind}begin\n{height} {width} rational\n{rows}end\n")
}

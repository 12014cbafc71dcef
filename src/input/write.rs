//! Writes a document in any format, as that format's own program expects it.

use super::document::numbered_variables;
use super::source::Source;
use super::{Document, Format, detect, polylib, tree, weight};
use crate::error::{Error, Result};
use crate::exact::{Int, Matrix, rational};
use crate::polytope::Description::{Constraints, Points};

/// The document's description must be of the kind that [`Format::needs`] names.
///
/// Only YAML keeps everything. cdd keeps the name, Normaliz the weight, and plain constraints the variables.
pub(crate) fn write(document: &Document, format: Format) -> Result<String> {
    let Document { description, variables, .. } = document;
    let width = description.ambient_dimension() + 1;
    Ok(match (format, description) {
        (Format::Yaml, _) => yaml(document),
        (Format::Cdd, _) => cdd(document),
        (Format::Normaliz, _) => normaliz(document),
        (Format::Points, Points(points)) if points.height() == 0 => return Err(no_points(format)),
        // Bare rows could be taken for a LattE matrix.
        (Format::Points, Points(points)) => lines(points, |row| rational::tuple_text(coordinates(row))),
        (Format::Constraints, Constraints { inequalities, equations }) => plain(inequalities, equations, variables),
        (Format::Latte, Constraints { inequalities, equations }) => {
            let height = equations.height() + inequalities.height();
            format!("{height} {width}\n{}{}{}", table(equations), table(inequalities), linearity(equations))
        }
        (Format::LatteVrep, Points(points)) => format!("{} {width}\n{}", points.height(), table(points)),
        (Format::Polymake, Points(points)) if points.height() == 0 => return Err(no_points(format)),
        (Format::Polymake, Points(points)) => format!("POINTS\n{}", lines(points, with_leading_one)),
        (Format::Polymake, Constraints { inequalities, equations }) => {
            format!("INEQUALITIES\n{}\nEQUATIONS\n{}", table(inequalities), table(equations))
        }
        (Format::Palp, Points(points)) => palp(points)?,
        (Format::Polylib, Constraints { inequalities, equations }) => {
            let flagged = |rows, flag: u8| lines(rows, |row| format!("{flag} {}", constant_last(row)));
            let height = equations.height() + inequalities.height();
            format!("{}\n{height} {}\n{}{}", polylib::MARK, width + 1, flagged(equations, 0), flagged(inequalities, 1))
        }
        _ => return Err(Error::internal(format!("{format} was given the wrong kind of description"))),
    })
}

/// Notes on what would change if `text`, the document as written in `format`, were read back.
pub(crate) fn losses(document: &Document, format: Format, text: &str) -> Vec<String> {
    let keys = [
        ("`weight`", document.weight.is_some() && format != Format::Normaliz),
        ("`t`", document.t.is_some()),
        ("`z`", document.z.is_some()),
    ];
    let dropped: Vec<&str> = keys.into_iter().filter_map(|(key, is_lost)| is_lost.then_some(key)).collect();
    let mut notes = Vec::new();
    if format != Format::Yaml && !dropped.is_empty() {
        notes.push(format!("--to {format} leaves out the file's {}", dropped.join(", ")));
    }
    if detect::format(Source { text }, None) != Ok(format) {
        let by_name = match format {
            Format::Latte => "give the file a .latte name or ",
            Format::LatteVrep => "give the file a .vrep name or ",
            Format::Palp => "give the file a .palp name or ",
            _ => "",
        };
        notes.push(format!("to read this back as {}, {by_name}use --from {format}", format.label()));
    }
    notes
}

fn no_points(format: Format) -> Error {
    Error::input(format!("an empty list of points cannot be written as {}", format.label()))
}

fn joined<T: ToString>(entries: impl IntoIterator<Item = T>, separator: &str) -> String {
    entries.into_iter().map(|entry| entry.to_string()).collect::<Vec<_>>().join(separator)
}

fn lines(rows: &Matrix, line: impl Fn(&[Int]) -> String) -> String {
    rows.rows().map(|row| line(row) + "\n").collect()
}

fn table(rows: &Matrix) -> String {
    lines(rows, |row| joined(row, " "))
}

fn coordinates(point: &[Int]) -> Vec<crate::exact::Rational> {
    rational::dehomogenised(point)
}

fn with_leading_one(point: &[Int]) -> String {
    format!("1 {}", joined(coordinates(point), " "))
}

fn constant_last(row: &[Int]) -> String {
    joined(row[1..].iter().chain(&row[..1]), " ")
}

/// Marks the first rows of a LattE or cdd matrix as the equations.
fn linearity(equations: &Matrix) -> String {
    match equations.height() {
        0 => String::new(),
        count => format!("linearity {count} {}\n", joined(1..=count, " ")),
    }
}

fn yaml(document: &Document) -> String {
    let entry = |key: &str, value: Option<String>| value.map_or_else(String::new, |value| format!("{key}: {value}\n"));
    let list = |key: &str, rows: &Matrix, entries: fn(&[Int]) -> String| match rows.height() {
        0 => format!("{key}: []\n"),
        _ => format!("{key}:\n{}", lines(rows, |row| format!("  - [{}]", entries(row)))),
    };
    let (polytope, height) = match &document.description {
        Points(points) => (list("vertices", points, |row| joined(coordinates(row), ", ")), points.height()),
        Constraints { inequalities, equations } => {
            let mut text = list("inequalities", inequalities, |row| joined(row, ", "));
            if equations.height() > 0 {
                text += &list("equations", equations, |row| joined(row, ", "));
            }
            (text, inequalities.height() + equations.height())
        }
    };
    let names = &document.variables;
    // With no rows, only the variables give the dimension.
    let lists_variables = height == 0 || *names != numbered_variables(names.len());
    let name = |name: &String| if name.contains(['[', '{']) { format!("\"{name}\"") } else { tree::scalar(name) };
    [
        entry("name", document.name.as_deref().map(tree::scalar)),
        entry("description", document.about.as_deref().map(tree::scalar)),
        entry("variables", lists_variables.then(|| format!("[{}]", joined(names.iter().map(name), ", ")))),
        polytope,
        entry("z", document.z.as_ref().map(|z| format!("[{}]", joined(z.iter().map(rational::gaussian_text), ", ")))),
        entry("t", document.t.as_ref().map(ToString::to_string)),
        entry("weight", document.weight.as_ref().map(|weight| tree::scalar(&weight::text(weight, names)))),
    ]
    .concat()
}

fn plain(inequalities: &Matrix, equations: &Matrix, variables: &[String]) -> String {
    // A variable exists only if it is mentioned, so an unused one is written with the coefficient 0.
    let is_unused = |column| inequalities.column(column).chain(equations.column(column)).all(Int::is_zero);
    let unused: Vec<bool> = (1..=variables.len()).map(is_unused).collect();
    let line = |row: &[Int], relation: &str| {
        let terms =
            row[1..].iter().zip(variables).zip(&unused).filter(|((value, _), unused)| **unused || !value.is_zero());
        let sum = weight::sum_text(terms.map(|((value, name), _)| (rational::whole(value.clone()), name.clone())));
        format!("{sum} {relation} {}", -&row[0])
    };
    lines(inequalities, |row| line(row, ">=")) + &lines(equations, |row| line(row, "="))
}

fn cdd(document: &Document) -> String {
    // cdd has no comments and takes any word that starts like a keyword for it, so the name is one quoted word.
    let title =
        |name: &String| format!("\"{}\"\n", joined(name.split_whitespace(), "_").chars().take(80).collect::<String>());
    let title = document.name.as_ref().map_or_else(String::new, title);
    let width = document.description.ambient_dimension() + 1;
    let (kind, height, rows) = match &document.description {
        Points(points) => ("V-representation\n".into(), points.height(), lines(points, with_leading_one)),
        Constraints { inequalities, equations } => (
            format!("H-representation\n{}", linearity(equations)),
            equations.height() + inequalities.height(),
            table(equations) + &table(inequalities),
        ),
    };
    format!("{title}{kind}begin\n{height} {width} rational\n{rows}end\n")
}

fn normaliz(document: &Document) -> String {
    let dimension = document.description.ambient_dimension();
    let block = |name: &str, rows: &Matrix| format!("{name} {}\n{}", rows.height(), lines(rows, constant_last));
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

fn palp(points: &Matrix) -> Result<String> {
    let (count, dimension) = (points.height(), points.width() - 1);
    if count <= dimension || points.column(0).any(|denominator| !denominator.is_one()) {
        return Err(Error::input("a PALP file holds only lattice points, and more of them than the dimension"));
    }
    let rows = lines(points, |row| joined(&row[1..], " "));
    Ok(format!("{count} {dimension}  points as rows\n{rows}"))
}

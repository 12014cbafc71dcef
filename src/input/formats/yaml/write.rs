//! Writes the program's own file, which keeps every key.

use super::tree;
use crate::exact::{Int, Matrix, rational};
use crate::input::ParsedText;
use crate::input::formats::writing::{self, joined};
use crate::input::text::printing::condition_text;
use crate::input::text::{variables, weight};
use crate::polytope::Description::{Constraints, Points};

pub(crate) fn write(document: &ParsedText) -> String {
    let entry = |key: &str, value: Option<String>| value.map_or_else(String::new, |value| format!("{key}: {value}\n"));
    let list = |key: &str, rows: &Matrix, entries: fn(&[Int]) -> String| match rows.height() {
        0 => format!("{key}: []\n"),
        _ => format!("{key}:\n{}", writing::lines(rows, |row| format!("  - [{}]", entries(row)))),
    };
    let (polytope, height) = match &document.description {
        Points(points) => (list("vertices", points, |row| joined(rational::dehomogenised(row), ", ")), points.height()),
        Constraints { inequalities, equations } => {
            let mut text = list("inequalities", inequalities, |row| joined(row, ", "));
            if equations.height() > 0 {
                text += &list("equations", equations, |row| joined(row, ", "));
            }
            (text, inequalities.height() + equations.height())
        }
    };
    let names = &document.variables;
    let item = |condition| format!("  - {}\n", tree::scalar(&condition_text(condition, names)));
    let conditions: String = document.conditions.iter().map(item).collect();
    // With no rows, only the variables give the dimension.
    let lists_variables = height == 0 || !conditions.is_empty() || *names != variables::numbered(names.len());
    let name = |name: &String| if name.contains(['[', '{']) { format!("\"{name}\"") } else { tree::scalar(name) };
    [
        entry("name", document.name.as_deref().map(tree::scalar)),
        entry("description", document.about.as_deref().map(tree::scalar)),
        entry("variables", lists_variables.then(|| format!("[{}]", joined(names.iter().map(name), ", ")))),
        polytope,
        if conditions.is_empty() { conditions } else { format!("constraints:\n{conditions}") },
        entry("z", document.z.as_ref().map(|z| format!("[{}]", joined(z.iter().map(rational::gaussian_text), ", ")))),
        entry("t", document.t.as_ref().map(ToString::to_string)),
        entry("weight", document.weight.as_ref().map(|weight| tree::scalar(&weight::text(weight, names)))),
    ]
    .concat()
}

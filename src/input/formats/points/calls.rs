//! The calls that leave a list of points as it is, and advice on the others.

use crate::error::Error;
use crate::input::text::message::quoted;
use crate::input::text::source::SourceText;
use crate::input::text::words;

/// Lower case, and without the module before a dot.
const CALLS: [&str; 10] = [
    "polyhedron",
    "latticepolytope",
    "array",
    "matrix",
    "vector",
    "conv",
    "convexhull",
    "convex_hull",
    "convexhullmesh",
    "polygon",
];

pub(crate) fn is_known_call(name: &str) -> bool {
    words::is_any(name, &CALLS)
}

pub(crate) fn unknown_call(source: SourceText, name: &str) -> Error {
    let lower = name.to_lowercase();
    let has = |stems: &[&str]| stems.iter().any(|stem| lower.contains(stem));
    let advice = if has(&["cone", "positive_hull", "poshull"]) {
        "a cone is unbounded, so give the points or constraints of a bounded part of it"
    } else if words::denies_points(name) || has(&["hdata", "hrep", "intersection"]) {
        "write Ax <= b as polyhedron(A, b), or put rows [b, a1, .., ad] for b + a·x >= 0 under `inequalities:` in YAML"
    } else if has(&["region", "reduce", "solve", "findinstance", "boole"]) {
        "give the constraints alone, joined by &&"
    } else if has(&["hull", "vrep", "vdata", "point", "vertices"]) {
        "if the polytope is the convex hull of these points, give the list alone"
    } else {
        "no code is run, so give the polytope's points as a list, or its constraints"
    };
    source.error(name, format!("{} is not a known call; {advice}", quoted(name)))
}

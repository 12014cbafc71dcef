//! Normaliz's input types: those that are read, and those that are refused by name.

use crate::error::{Error, Result};
use crate::input::text::message::{quoted, suggestion};

/// A type whose data is a matrix or a vector.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Type {
    Vertices,
    /// Vertices, and rays with the denominator 0.
    Polyhedron,
    Polytope,
    Cone,
    Inequalities,
    Equations,
    InhomInequalities,
    InhomEquations,
    Signs,
    Grading,
    Dehomogenization,
}

const READ: [(&str, Type); 13] = [
    ("vertices", Type::Vertices),
    ("polyhedron", Type::Polyhedron),
    ("polytope", Type::Polytope),
    ("cone", Type::Cone),
    ("integral_closure", Type::Cone),
    ("inequalities", Type::Inequalities),
    ("hyperplanes", Type::Inequalities),
    ("equations", Type::Equations),
    ("inhom_inequalities", Type::InhomInequalities),
    ("inhom_equations", Type::InhomEquations),
    ("signs", Type::Signs),
    ("grading", Type::Grading),
    ("dehomogenization", Type::Dehomogenization),
];

const REFUSED: [(&str, &str); 7] = [
    (
        "add_cone add_vertices add_subspace add_inequalities add_equations add_inhom_inequalities add_inhom_equations",
        "changes a cone that has been computed; put its rows under the type without `add_`",
    ),
    (
        "congruences inhom_congruences lattice cone_and_lattice normalization offset rational_lattice rational_offset \
         saturation",
        "changes the lattice, and only the points of Z^d are counted",
    ),
    (
        "excluded_faces inhom_excluded_faces open_facets strict_inequalities strict_signs",
        "removes or shifts faces, and only closed polytopes are counted; at t = 1, an integral form that must be \
         positive can be given as `>= 1` under `constraints`",
    ),
    ("number_field", "brings in coordinates that are not rational"),
    ("subspace maximal_subspace", "adds lines, which make the polyhedron unbounded"),
    (
        "monoid rees_algebra lattice_ideal toric_ideal normal_toric_ideal polynomial_equations \
         polynomial_inequalities projection_coordinates scale gb_weight candidate_subring",
        "describes another object than a polytope",
    ),
    (
        "extreme_rays support_hyperplanes generated_lattice hilbert_basis_rec_cone",
        "is precomputed data; give the generators as `cone` or `vertices`, or the constraints as `inequalities`",
    ),
];

impl Type {
    /// The number of columns, less the dimension.
    pub fn extra_columns(self) -> isize {
        match self {
            Self::Vertices | Self::Polyhedron | Self::InhomInequalities | Self::InhomEquations => 1,
            Self::Polytope => -1,
            _ => 0,
        }
    }

    pub fn is_vector(self) -> bool {
        matches!(self, Self::Signs | Self::Grading | Self::Dehomogenization)
    }
}

fn refusal(name: &str) -> Option<&'static str> {
    let name = if name.starts_with("fusion_") { "monoid" } else { name };
    REFUSED.iter().find(|(names, _)| names.split_whitespace().any(|known| known == name)).map(|(_, why)| *why)
}

pub(super) fn is_known(word: &str) -> bool {
    word.starts_with(char::is_alphabetic) && (READ.iter().any(|(name, _)| *name == word) || refusal(word).is_some())
}

pub(super) fn find(word: &str) -> Result<Type> {
    let name = word.to_ascii_lowercase();
    READ.iter().find(|(known, _)| *known == name).map(|(_, kind)| *kind).ok_or_else(|| match refusal(&name) {
        Some(why) => Error::input(format!("`{name}` {why}")),
        None if word == "/*" => Error::input("this comment is not closed by `*/`"),
        None => {
            let others = ["constraints", "nonnegative", "total_degree", "polynomial"];
            let hint = suggestion(word, READ.iter().map(|(name, _)| *name).chain(others));
            Error::input(format!("{} is not a Normaliz input type that describes a polytope{hint}", quoted(word)))
        }
    })
}

/// The type that a number stands for in the old syntax.
pub(super) fn of_code(code: &str) -> Option<&'static str> {
    Some(match code {
        "0" => "cone",
        "1" => "normalization",
        "2" => "polytope",
        "3" => "rees_algebra",
        "4" => "inequalities",
        "5" => "equations",
        "6" => "congruences",
        "10" => "lattice_ideal",
        _ => return None,
    })
}

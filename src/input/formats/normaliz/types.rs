//! Normaliz's input types: those that are read, and those that are refused by name.

use crate::error::{Error, Result};
use crate::input::text::message::{quoted, suggestion};

/// A type whose data is a matrix or a vector.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum InputType {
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
    StrictInequalities,
    StrictSigns,
    ExcludedFaces,
    InhomExcludedFaces,
    Congruences,
    InhomCongruences,
    Lattice,
    /// The integer points of the rows' span.
    Saturation,
    ConeAndLattice,
    Offset,
    RationalLattice,
    RationalOffset,
}

const READ: [(&str, InputType); 26] = [
    ("vertices", InputType::Vertices),
    ("polyhedron", InputType::Polyhedron),
    ("polytope", InputType::Polytope),
    ("cone", InputType::Cone),
    ("integral_closure", InputType::Cone),
    ("inequalities", InputType::Inequalities),
    ("hyperplanes", InputType::Inequalities),
    ("equations", InputType::Equations),
    ("inhom_inequalities", InputType::InhomInequalities),
    ("inhom_equations", InputType::InhomEquations),
    ("signs", InputType::Signs),
    ("grading", InputType::Grading),
    ("dehomogenization", InputType::Dehomogenization),
    ("strict_inequalities", InputType::StrictInequalities),
    ("strict_signs", InputType::StrictSigns),
    ("excluded_faces", InputType::ExcludedFaces),
    ("inhom_excluded_faces", InputType::InhomExcludedFaces),
    ("congruences", InputType::Congruences),
    ("inhom_congruences", InputType::InhomCongruences),
    ("lattice", InputType::Lattice),
    ("saturation", InputType::Saturation),
    ("cone_and_lattice", InputType::ConeAndLattice),
    ("normalization", InputType::ConeAndLattice),
    ("offset", InputType::Offset),
    ("rational_lattice", InputType::RationalLattice),
    ("rational_offset", InputType::RationalOffset),
];

const REFUSED: [(&str, &str); 6] = [
    (
        "add_cone add_vertices add_subspace add_inequalities add_equations add_inhom_inequalities add_inhom_equations",
        "changes a cone that has been computed; put its rows under the type without `add_`",
    ),
    ("open_facets", "shifts the facets of a simplicial cone; give the shifted ones as `inhom_inequalities`"),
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

impl InputType {
    pub fn name(self) -> &'static str {
        READ.iter().find(|(_, kind)| *kind == self).map_or("", |(name, _)| name)
    }

    /// The number of columns, less the dimension.
    pub fn extra_columns(self) -> isize {
        use InputType::*;
        match self {
            InhomCongruences => 2,
            Vertices | Polyhedron | InhomInequalities | InhomEquations | InhomExcludedFaces | Congruences => 1,
            Polytope => -1,
            _ => 0,
        }
    }

    pub fn is_vector(self) -> bool {
        use InputType::*;
        matches!(self, Signs | StrictSigns | Grading | Dehomogenization | Offset | RationalOffset)
    }

    /// Whether it makes the file a polyhedron, and not a cone.
    pub fn is_inhomogeneous(self) -> bool {
        use InputType::*;
        self.extra_columns() > isize::from(self == Congruences)
            || matches!(self, StrictInequalities | StrictSigns | Offset | RationalOffset)
    }

    /// Whether its meaning rests on integer entries and integer points.
    pub fn is_integral(self) -> bool {
        use InputType::*;
        matches!(
            self,
            StrictInequalities | StrictSigns | Congruences | InhomCongruences | Lattice | ConeAndLattice | Offset
        )
    }

    /// Whether Normaliz refuses `other`, a different type, beside it. The converse may hold instead.
    pub fn excludes(self, other: Self) -> bool {
        use InputType::*;
        match self {
            Lattice => other == Saturation,
            ConeAndLattice => matches!(other, Lattice | Saturation | Cone | Polytope | Polyhedron),
            RationalLattice => other == Saturation || other.is_integral(),
            RationalOffset => other.is_integral(),
            _ => false,
        }
    }
}

fn refusal(name: &str) -> Option<&'static str> {
    let name = if name.starts_with("fusion_") { "monoid" } else { name };
    REFUSED.iter().find(|(names, _)| names.split_whitespace().any(|known| known == name)).map(|(_, why)| *why)
}

pub(super) fn is_known(word: &str) -> bool {
    word.starts_with(char::is_alphabetic) && (READ.iter().any(|(name, _)| *name == word) || refusal(word).is_some())
}

pub(super) fn find(word: &str) -> Result<InputType> {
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_fuzzer_knows_every_type() {
        // The published crate leaves `fuzz/` out.
        let Ok(words) = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/fuzz/words.dict")) else {
            return;
        };
        for (name, _) in READ {
            assert!(words.contains(&format!("\"{name}\"")), "{name}");
        }
    }
}

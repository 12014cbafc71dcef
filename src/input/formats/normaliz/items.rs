//! Collects the items of a Normaliz file as rows with a leading column: the constant of a
//! constraint, the denominator of a vertex, or 0 for a ray.

use super::cursor::WordCursor;
use super::types::{self, InputType};
use super::{layouts, relations};
use crate::error::{Error, Result};
use crate::exact::{Int, Matrix};
use crate::input::text::fraction::Scalar;
use crate::input::text::literal::looks_numeric;
use crate::input::text::rows;
use crate::input::text::source::SourceText;
use crate::limits;
use crate::polytope::Congruence;

/// Settings that take one number and leave the polytope alone.
const PARAMETERS: [&str; 12] = [
    "expansion_degree",
    "nr_coeff_quasipol",
    "face_codim_bound",
    "decimal_digits",
    "parallel_threads",
    "autom_codim_bound_vectors",
    "autom_codim_bound_mult",
    "block_size_hollow_tri",
    "gb_degree_bound",
    "gb_min_degree",
    "modular_grading",
    "chosen_fusion_ring",
];
/// Settings that take nothing and leave the polytope alone.
const SWITCHES: [&str; 5] = ["convert_equations", "list_polynomials", "no_coord_transf", "verbose", "write_lp_file"];
/// Goals under which Normaliz does not divide the degrees by their common factor.
const UNDIVIDED: [&str; 6] =
    ["NoGradingDenom", "EhrhartSeries", "EhrhartQuasiPolynomial", "LatticePoints", "NumberLatticePoints", "Volume"];
/// Each congruence costs some routes a coordinate.
const CONGRUENCES: usize = limits::AMBIENT_DIMENSION;

pub(super) struct NormalizInput<'a> {
    pub source: SourceText<'a>,
    pub dimension: Option<usize>,
    pub vertices: Matrix,
    pub rays: Matrix,
    pub inequalities: Matrix,
    pub equations: Matrix,
    /// Forms that must be positive.
    pub excluded: Matrix,
    pub congruences: Vec<Congruence>,
    /// The lattice's generators and its offset, with no leading column.
    pub lattice: Vec<Vec<Scalar>>,
    pub offset: Option<Vec<Scalar>>,
    pub grading: Option<Vec<Scalar>>,
    pub dehomogenization: Option<Vec<Scalar>>,
    pub polynomial: Option<&'a str>,
    mentioned: Vec<InputType>,
    /// Whether Normaliz would leave out its default, that every coordinate is at least 0.
    pub has_inequalities: bool,
    pub has_strict_relation: bool,
    pub divides_degrees: bool,
}

impl<'a> NormalizInput<'a> {
    pub fn new(source: SourceText<'a>) -> Self {
        Self {
            source,
            dimension: None,
            vertices: Matrix::default(),
            rays: Matrix::default(),
            inequalities: Matrix::default(),
            equations: Matrix::default(),
            excluded: Matrix::default(),
            congruences: Vec::new(),
            lattice: Vec::new(),
            offset: None,
            grading: None,
            dehomogenization: None,
            polynomial: None,
            mentioned: Vec::new(),
            has_inequalities: false,
            has_strict_relation: false,
            divides_degrees: true,
        }
    }

    pub fn set_dimension(&mut self, dimension: usize) -> Result<()> {
        if dimension == 0 {
            return Err(Error::input("the dimension must be at least 1"));
        }
        let empty = rows::matrix(dimension)?;
        [self.vertices, self.rays, self.inequalities, self.equations, self.excluded] =
            std::array::from_fn(|_| empty.clone());
        self.dimension = Some(dimension);
        Ok(())
    }

    /// Whether there is an item of this type, even one with no rows.
    pub fn has(&self, kind: InputType) -> bool {
        self.mentioned.contains(&kind)
    }

    pub fn is_inhomogeneous(&self) -> bool {
        self.mentioned.iter().any(|kind| kind.is_inhomogeneous())
    }

    fn width(&self, kind: InputType) -> Option<usize> {
        self.dimension.map(|dimension| dimension.saturating_add_signed(kind.extra_columns()))
    }

    /// Records an item of this type and width, which sets the dimension if nothing has yet.
    pub fn fit(&mut self, kind: InputType, width: usize) -> Result<()> {
        self.mention(kind)?;
        match self.width(kind) {
            _ if width == 0 => Err(Error::input("this row has no entries")),
            None => self.set_dimension(width.saturating_add_signed(-kind.extra_columns())),
            Some(needed) if needed == width => Ok(()),
            Some(needed) => Err(Error::input(format!("this has {width} columns, but its type needs {needed} here"))),
        }
    }

    fn mention(&mut self, kind: InputType) -> Result<()> {
        if self.has(kind) {
            return Ok(());
        }
        if let Some(other) = self.mentioned.iter().find(|other| kind.excludes(**other) || other.excludes(kind)) {
            return Err(Error::input(format!("`{}` cannot be combined with `{}`", kind.name(), other.name())));
        }
        self.has_inequalities |= matches!(
            kind,
            InputType::Inequalities | InputType::InhomInequalities | InputType::StrictInequalities | InputType::Signs
        );
        self.mentioned.push(kind);
        Ok(())
    }

    pub fn item(&mut self, word: &str, cursor: &mut WordCursor<'a>) -> Result<()> {
        let name = word.to_ascii_lowercase();
        // Some goals, such as `Grading`, differ from a type only by their capital; a type has data.
        let has_data = cursor.peek().is_some_and(|next| {
            looks_numeric(next) || ["[", "transpose", "sparse", "unit_vector", "unit_matrix"].contains(&next)
        });
        self.divides_degrees &= !UNDIVIDED.contains(&word);
        match name.as_str() {
            "nonnegative" => self.add(InputType::Signs, &vec![Scalar::ONE; layouts::known(self.dimension)?]),
            "total_degree" => self.add(InputType::Grading, &vec![Scalar::ONE; layouts::known(self.dimension)?]),
            "no_pos_orth_def" => {
                self.has_inequalities = true;
                Ok(())
            }
            "constraints" | "hom_constraints" => self.constraints(cursor, name == "hom_constraints"),
            "polynomial" => match self.polynomial.replace(cursor.until(';')?) {
                Some(_) => Err(Error::input("`polynomial` is repeated; keep one")),
                None => Ok(()),
            },
            _ if SWITCHES.contains(&name.as_str()) => Ok(()),
            _ if PARAMETERS.contains(&name.as_str()) => cursor.number().map(drop),
            _ if word.starts_with(char::is_uppercase) && !has_data => Ok(()),
            _ => {
                let kind = types::find(word)?;
                self.mention(kind)?;
                let read = if kind.is_vector() { layouts::vector } else { layouts::matrix };
                let width = self.width(kind);
                if width == Some(0) {
                    return Err(Error::input("`polytope` takes one column less than `amb_space`, which leaves none"));
                }
                read(cursor, width, &mut |row| self.add(kind, row))
            }
        }
    }

    pub fn add(&mut self, kind: InputType, row: &[Scalar]) -> Result<()> {
        self.fit(kind, row.len())?;
        if let Some(entry) = row.iter().find(|entry| kind.is_integral() && entry.integer().is_none()) {
            let advice = match kind {
                InputType::Lattice | InputType::Offset => "; `rational_lattice` and `rational_offset` take fractions",
                _ => "",
            };
            return Err(Error::input(format!("`{}` takes integers, and not {entry}{advice}", kind.name())));
        }
        let (front, last) = row.split_at(row.len() - 1);
        let (zero, one): (&[Scalar], &[Scalar]) = (&[Scalar::ZERO], &[Scalar::ONE]);
        match kind {
            InputType::Vertices if last[0].is_zero() => {
                Err(Error::input("the denominator of a vertex, its last entry, is zero"))
            }
            InputType::Polyhedron if last[0].is_zero() => rows::push(&mut self.rays, &[zero, front].concat()),
            InputType::Vertices | InputType::Polyhedron => {
                rows::push_generator(&mut self.vertices, &[last, front].concat())
            }
            InputType::Polytope => rows::push(&mut self.rays, &[zero, row, one].concat()),
            InputType::Cone => rows::push(&mut self.rays, &[zero, row].concat()),
            InputType::Inequalities => rows::push(&mut self.inequalities, &[zero, row].concat()),
            InputType::Equations => rows::push(&mut self.equations, &[zero, row].concat()),
            InputType::InhomInequalities => rows::push(&mut self.inequalities, &[last, front].concat()),
            InputType::InhomEquations => rows::push(&mut self.equations, &[last, front].concat()),
            InputType::ExcludedFaces => rows::push(&mut self.excluded, &[zero, row].concat()),
            InputType::InhomExcludedFaces => rows::push(&mut self.excluded, &[last, front].concat()),
            InputType::StrictInequalities => self.bound(row, true),
            InputType::Signs | InputType::StrictSigns => self.signs(row, kind == InputType::StrictSigns),
            InputType::Congruences => self.congruence(&[zero, front].concat(), &last[0]),
            InputType::InhomCongruences => {
                let (form, constant) = front.split_at(front.len() - 1);
                self.congruence(&[constant, form].concat(), &last[0])
            }
            InputType::Lattice | InputType::Saturation | InputType::RationalLattice | InputType::ConeAndLattice => {
                rows::check_entries(self.lattice.len() + 1, row.len())?;
                self.lattice.push(row.to_vec());
                if kind == InputType::ConeAndLattice {
                    rows::push(&mut self.rays, &[zero, row].concat())
                } else {
                    Ok(())
                }
            }
            InputType::Offset | InputType::RationalOffset => only(&mut self.offset, row, "offset"),
            InputType::Grading => only(&mut self.grading, row, "such linear form"),
            InputType::Dehomogenization => only(&mut self.dehomogenization, row, "such linear form"),
        }
    }

    /// The form is at least 0 or, if strict, at least 1.
    fn bound(&mut self, form: &[Scalar], is_strict: bool) -> Result<()> {
        self.has_inequalities = true;
        self.has_strict_relation |= is_strict;
        rows::push(&mut self.inequalities, &[&[Scalar::whole(-Int::from(i64::from(is_strict)))], form].concat())
    }

    fn signs(&mut self, signs: &[Scalar], are_strict: bool) -> Result<()> {
        signs.iter().enumerate().filter(|(_, sign)| !sign.is_zero()).try_for_each(|(column, sign)| {
            if sign.bits() > 1 {
                return Err(Error::input(format!("a sign is 1, -1 or 0, not {sign}")));
            }
            let mut form = vec![Scalar::ZERO; signs.len()];
            form[column] = sign.clone();
            self.bound(&form, are_strict)
        })
    }

    fn congruence(&mut self, row: &[Scalar], modulus: &Scalar) -> Result<()> {
        if modulus.is_zero() {
            return Err(Error::input("the modulus of a congruence cannot be zero; an equation says that"));
        }
        limits::at_most(self.congruences.len() + 1, "the number of congruences", CONGRUENCES)?;
        let row = row.iter().map(|entry| entry.numerator.clone()).collect();
        self.congruences.push(Congruence::new(row, &Int::ZERO, &modulus.numerator.abs()));
        Ok(())
    }

    fn constraints(&mut self, cursor: &mut WordCursor<'a>, is_homogeneous: bool) -> Result<()> {
        relations::read(cursor, layouts::known(self.dimension)?, is_homogeneous, &mut |kind, row, is_strict| {
            self.has_strict_relation |= is_strict;
            self.add(kind, row)
        })
    }
}

fn only(slot: &mut Option<Vec<Scalar>>, row: &[Scalar], what: &str) -> Result<()> {
    slot.replace(row.to_vec()).map_or(Ok(()), |_| Err(Error::input(format!("a file has only one {what}"))))
}

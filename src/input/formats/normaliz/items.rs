//! Collects the items of a Normaliz file as rows with a leading column: the constant of a
//! constraint, the denominator of a vertex, or 0 for a ray.

use super::cursor::{Cursor, RELATION_SIGNS};
use super::layouts;
use super::types::{self, Type};
use crate::error::{Error, Result};
use crate::exact::Matrix;
use crate::input::text::expression::{self, Degree, Scope};
use crate::input::text::fraction::Fraction;
use crate::input::text::literal::looks_numeric;
use crate::input::text::message::quoted;
use crate::input::text::source::Source;
use crate::input::text::{constraints, rows, tokens, variables};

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

pub(super) struct Input<'a> {
    pub source: Source<'a>,
    pub dimension: Option<usize>,
    pub vertices: Matrix,
    pub rays: Matrix,
    pub inequalities: Matrix,
    pub equations: Matrix,
    pub grading: Option<Vec<Fraction>>,
    pub dehomogenization: Option<Vec<Fraction>>,
    pub polynomial: Option<&'a str>,
    pub is_inhomogeneous: bool,
    pub is_polytope: bool,
    /// Whether Normaliz would leave out its default, that every coordinate is at least 0.
    pub has_inequalities: bool,
    pub has_strict_relation: bool,
    pub divides_degrees: bool,
}

impl<'a> Input<'a> {
    pub fn new(source: Source<'a>) -> Self {
        Self {
            source,
            dimension: None,
            vertices: Matrix::default(),
            rays: Matrix::default(),
            inequalities: Matrix::default(),
            equations: Matrix::default(),
            grading: None,
            dehomogenization: None,
            polynomial: None,
            is_inhomogeneous: false,
            is_polytope: false,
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
        [self.vertices, self.rays, self.inequalities, self.equations] = std::array::from_fn(|_| empty.clone());
        self.dimension = Some(dimension);
        Ok(())
    }

    fn width(&self, kind: Type) -> Option<usize> {
        self.dimension.map(|dimension| dimension.saturating_add_signed(kind.extra_columns()))
    }

    /// Records an item of this type and width, which sets the dimension if nothing has yet.
    pub fn fit(&mut self, kind: Type, width: usize) -> Result<()> {
        self.mention(kind);
        match self.width(kind) {
            _ if width == 0 => Err(Error::input("this row has no entries")),
            None => self.set_dimension(width.saturating_add_signed(-kind.extra_columns())),
            Some(needed) if needed == width => Ok(()),
            Some(needed) => Err(Error::input(format!("this has {width} columns, but its type needs {needed} here"))),
        }
    }

    fn mention(&mut self, kind: Type) {
        self.has_inequalities |= matches!(kind, Type::Inequalities | Type::InhomInequalities | Type::Signs);
        self.is_inhomogeneous |= kind.extra_columns() == 1;
        self.is_polytope |= kind == Type::Polytope;
    }

    pub fn item(&mut self, word: &str, cursor: &mut Cursor<'a>) -> Result<()> {
        let name = word.to_ascii_lowercase();
        // Some goals, such as `Grading`, differ from a type only by their capital; a type has data.
        let has_data = cursor.peek().is_some_and(|next| {
            looks_numeric(next) || ["[", "transpose", "sparse", "unit_vector", "unit_matrix"].contains(&next)
        });
        self.divides_degrees &= !UNDIVIDED.contains(&word);
        match name.as_str() {
            "nonnegative" => self.add(Type::Signs, &vec![Fraction::ONE; layouts::known(self.dimension)?]),
            "total_degree" => self.add(Type::Grading, &vec![Fraction::ONE; layouts::known(self.dimension)?]),
            "no_pos_orth_def" => {
                self.has_inequalities = true;
                Ok(())
            }
            "constraints" | "hom_constraints" => self.constraints(cursor, name == "hom_constraints"),
            "polynomial" => match self.polynomial.replace(cursor.statement()?) {
                Some(_) => Err(Error::input("`polynomial` is repeated; keep one")),
                None => Ok(()),
            },
            _ if SWITCHES.contains(&name.as_str()) => Ok(()),
            _ if PARAMETERS.contains(&name.as_str()) => cursor.number().map(drop),
            _ if word.starts_with(char::is_uppercase) && !has_data => Ok(()),
            _ => {
                let kind = types::find(word)?;
                self.mention(kind);
                let read = if kind.is_vector() { layouts::vector } else { layouts::matrix };
                let width = self.width(kind);
                if width == Some(0) {
                    return Err(Error::input("`polytope` takes one column less than `amb_space`, which leaves none"));
                }
                read(cursor, width, &mut |row| self.add(kind, row))
            }
        }
    }

    pub fn add(&mut self, kind: Type, row: &[Fraction]) -> Result<()> {
        self.fit(kind, row.len())?;
        let (front, last) = row.split_at(row.len() - 1);
        let (zero, one): (&[Fraction], &[Fraction]) = (&[Fraction::ZERO], &[Fraction::ONE]);
        match kind {
            Type::Vertices if last[0].is_zero() => {
                Err(Error::input("the denominator of a vertex, its last entry, is zero"))
            }
            Type::Polyhedron if last[0].is_zero() => rows::push(&mut self.rays, &[zero, front].concat()),
            Type::Vertices | Type::Polyhedron => rows::push_generator(&mut self.vertices, &[last, front].concat()),
            Type::Polytope => rows::push(&mut self.rays, &[zero, row, one].concat()),
            Type::Cone => rows::push(&mut self.rays, &[zero, row].concat()),
            Type::Inequalities => rows::push(&mut self.inequalities, &[zero, row].concat()),
            Type::Equations => rows::push(&mut self.equations, &[zero, row].concat()),
            Type::InhomInequalities => rows::push(&mut self.inequalities, &[last, front].concat()),
            Type::InhomEquations => rows::push(&mut self.equations, &[last, front].concat()),
            Type::Signs => row.iter().zip(1..).filter(|(sign, _)| !sign.is_zero()).try_for_each(|(sign, column)| {
                if sign.bits() > 1 {
                    return Err(Error::input(format!("a sign is 1, -1 or 0, not {sign}")));
                }
                let mut bound = vec![Fraction::ZERO; row.len() + 1];
                bound[column] = sign.clone();
                rows::push(&mut self.inequalities, &bound)
            }),
            Type::Grading | Type::Dehomogenization => {
                let form = if kind == Type::Grading { &mut self.grading } else { &mut self.dehomogenization };
                form.replace(row.to_vec()).map_or(Ok(()), |_| Err(Error::input("a file has only one such linear form")))
            }
        }
    }

    /// Rows with a relation. In `hom_constraints` the constant is the last coordinate.
    fn constraints(&mut self, cursor: &mut Cursor<'a>, is_homogeneous: bool) -> Result<()> {
        let variables = layouts::known(self.dimension)? - usize::from(is_homogeneous);
        let count = cursor.size("the number of constraints")?;
        let scope = cursor.accept("symbolic").then(|| Scope::new(&variables::numbered(variables)));
        for _ in 0..count {
            let (mut row, relation) = match &scope {
                Some(scope) => symbolic(cursor, scope, variables)?,
                None => tabular(cursor, variables)?,
            };
            if relation.starts_with('<') {
                row.iter_mut().for_each(|entry| *entry = entry.negated());
            }
            if matches!(relation, "<" | ">") {
                if is_homogeneous {
                    return Err(self.source.error(relation, "`hom_constraints` cannot have a strict inequality"));
                }
                row[0] = row[0].plus(&Fraction::ONE.negated());
                (self.has_strict_relation, self.is_inhomogeneous) = (true, true);
            }
            let is_homogeneous_row = is_homogeneous || row[0].is_zero();
            row.rotate_left(1);
            row.truncate(if is_homogeneous_row { variables + usize::from(is_homogeneous) } else { variables + 1 });
            let kind = match (relation == "=", is_homogeneous_row) {
                (true, true) => Type::Equations,
                (true, false) => Type::InhomEquations,
                (false, true) => Type::Inequalities,
                (false, false) => Type::InhomInequalities,
            };
            self.source.at(relation, self.add(kind, &row))?;
        }
        Ok(())
    }
}

fn checked<'a>(source: Source, relation: &'a str) -> Result<&'a str> {
    match relation {
        "=" | "<=" | ">=" | "<" | ">" => Ok(relation),
        "~" => Err(source.error(relation, "`~` makes congruences, which change the lattice; only Z^d is counted")),
        _ => Err(source.error(relation, format!("expected <=, >= or =, but found {}", quoted(relation)))),
    }
}

/// The left side less the right side as a row (b, a), and the relation.
fn tabular<'a>(cursor: &mut Cursor<'a>, variables: usize) -> Result<(Vec<Fraction>, &'a str)> {
    let mut row = (0..variables).map(|_| cursor.number()).collect::<Result<Vec<_>>>()?;
    let relation = checked(cursor.source, cursor.word("a relation")?)?;
    row.insert(0, cursor.number()?.negated());
    Ok((row, relation))
}

fn symbolic<'a>(cursor: &mut Cursor<'a>, scope: &Scope, variables: usize) -> Result<(Vec<Fraction>, &'a str)> {
    let (source, text) = (cursor.source, cursor.statement()?);
    let malformed = || source.error(text, "expected a constraint such as `x[1] + 2x[2] <= 5;`");
    let (left, rest) = text.split_at(text.find(RELATION_SIGNS).ok_or_else(malformed)?);
    let (relation, right) = rest.split_at(rest.len() - rest.trim_start_matches(RELATION_SIGNS).len());
    checked(source, relation)?;
    let mut side = |text: &'a str| {
        cursor.decimal(text.trim(), |source, text| match tokens::split(source, text)? {
            tokens if tokens.is_empty() => Err(malformed()),
            tokens => expression::evaluate(source, &tokens, scope, Degree::Linear),
        })
    };
    Ok((constraints::difference(&side(left)?, &side(right)?, variables + 1), relation))
}

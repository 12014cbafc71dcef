//! A matrix in code: a list of rows, perhaps named, wrapped or transposed, and the polytopes that its rows give.

use super::script::Script;
use super::syntax::{self, Call};
use crate::error::Result;
use crate::exact::{Int, Matrix, RowList};
use crate::input::formats::points::{self, LoneRow};
use crate::input::text::cells::{CLOSE, OPEN};
use crate::input::text::fraction::Scalar;
use crate::input::text::rows::{self, PointRows};
use crate::input::{Format, ParsedText};
use crate::limits::{self, NESTING};
use crate::polytope::Description;

const WRAPPERS: [&str; 3] = ["matrix", "Matrix", "array"];
pub(super) const TRANSPOSES: [&str; 2] = ["transpose", "permutedims"];
const POSTFIX_TRANSPOSES: [&str; 3] = ["'", ".T", ".transpose()"];
const NOTHING: [&str; 2] = ["None", "nothing"];

pub(super) struct PastedMatrix<'a> {
    /// The text of the rows, for errors.
    pub place: &'a str,
    /// The rows as written, each after its common denominator.
    written: Matrix,
    is_transposed: bool,
    /// Whether it is `matrix` of a list in braces.
    pub is_macaulay2: bool,
}

impl<'a> PastedMatrix<'a> {
    pub fn read(script: &Script<'a>, mut text: &'a str, lone: LoneRow) -> Result<Self> {
        let (mut is_transposed, mut is_matrix) = (false, false);
        for depth in 0.. {
            script.source.at(text, limits::at_most(depth, "a nesting depth of", NESTING))?;
            text = script.value(text);
            if let Some(inner) = POSTFIX_TRANSPOSES.iter().find_map(|mark| text.strip_suffix(mark)) {
                (text, is_transposed) = (inner, !is_transposed);
                continue;
            }
            let is_rational = |call: &Call| call.kind.is_none_or(|kind| kind == "Rational");
            let Some(call) = Call::of(text).filter(Call::is_whole).filter(is_rational) else { break };
            let (arguments, transposes) = (call.arguments(), TRANSPOSES.contains(&call.name));
            match arguments.unnamed[..] {
                [inner] if arguments.named.is_empty() && (transposes || WRAPPERS.contains(&call.name)) => text = inner,
                _ => break,
            }
            is_transposed ^= transposes;
            is_matrix |= call.name == "matrix";
        }
        let is_nothing = NOTHING.contains(&text);
        if !is_nothing && matches!(syntax::name(text), (name, "") if !name.is_empty()) {
            return Err(script.refusal(text, "has no value here; paste its assignment too"));
        }
        if !is_nothing && !text.starts_with(|c: char| OPEN.contains(&c) || c.is_alphabetic()) {
            return Err(script.refusal(text, "is not a list of rows such as [[1, 2], [3, 4]]"));
        }
        if let Some((at, _)) = text.match_indices(";;").next().filter(|_| text.ends_with(CLOSE)) {
            return Err(script.refusal(&text[at..at + 2], "joins columns in Julia; write the rows with one `;`"));
        }
        let written = if is_nothing { None } else { points::rows(script.source, text, lone)? };
        let is_macaulay2 = is_matrix && text.starts_with('{');
        Ok(Self { place: text, written: written.unwrap_or(Matrix::new(1)), is_transposed, is_macaulay2 })
    }

    pub fn transposed(self) -> Self {
        Self { is_transposed: !self.is_transposed, ..self }
    }

    /// The numbers of rows and of columns.
    pub fn size(&self) -> (usize, usize) {
        let (height, width) = (self.written.height(), self.written.width() - 1);
        if self.is_transposed { (width, height) } else { (height, width) }
    }

    pub fn is_empty(&self) -> bool {
        self.written.height() == 0
    }

    pub fn is_integral(&self) -> bool {
        self.written.column(0).all(Int::is_one)
    }

    pub fn rows(&self) -> impl Iterator<Item = Vec<Scalar>> {
        let entry = |i: usize, j: usize| {
            let (i, j) = if self.is_transposed { (j, i) } else { (i, j) };
            let row = &self.written.entries()[i * self.written.width()..];
            Scalar::new(row[j + 1].clone(), row[0].clone())
        };
        let (height, width) = self.size();
        (0..height).map(move |i| (0..width).map(|j| entry(i, j)).collect())
    }

    /// The convex hull of the rows.
    pub fn hull(&self, script: &Script) -> Result<ParsedText> {
        let mut points = PointRows::default();
        self.rows().try_for_each(|row| points.push(script.source, self.place, row.into_iter().map(Ok)))?;
        let description = points.finish().ok_or_else(|| script.source.error(self.place, "the list is empty"))?;
        Ok(ParsedText::new(description, Format::Points))
    }
}

/// Rows (b, a) for b + a·x ≥ 0 and for b + a·x = 0, in the dimension that the first one sets.
#[derive(Default)]
pub(super) struct PastedRows(Option<[Matrix; 2]>);

impl PastedRows {
    pub fn push(&mut self, script: &Script, place: &str, is_equation: bool, row: &[Scalar]) -> Result<()> {
        if row.len() < 2 {
            return Err(script.refusal(place, "needs a constant and at least one coefficient in each row"));
        }
        let empty = script.source.at(place, rows::matrix(row.len() - 1))?;
        let matrices = self.0.get_or_insert([empty.clone(), empty]);
        let (found, expected) = (row.len() - 1, matrices[0].width() - 1);
        if found != expected {
            let why = format!("is in dimension {found}, but the rows before it are in dimension {expected}");
            return Err(script.refusal(place, &why));
        }
        script.source.at(place, rows::push(&mut matrices[usize::from(is_equation)], row))
    }

    pub fn extend(&mut self, script: &Script, is_equation: bool, grid: &PastedMatrix) -> Result<()> {
        grid.rows().try_for_each(|row| self.push(script, grid.place, is_equation, &row))
    }

    pub fn document(self, script: &Script, call: &Call, format: Format) -> Result<ParsedText> {
        let [inequalities, equations] =
            self.0.ok_or_else(|| script.refusal(call.name, "has no points or constraints"))?;
        Ok(ParsedText::new(
            Description::Constraints { inequalities: RowList(inequalities), equations: RowList(equations) },
            format,
        ))
    }
}

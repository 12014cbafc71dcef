//! The rows of `constraints` and `hom_constraints`, tabular or symbolic, as rows of the matrix types.

use super::cursor::{RELATION_SIGNS, WordCursor};
use super::types::InputType;
use crate::error::Result;
use crate::input::text::expression::{self, Degree};
use crate::input::text::fraction::Scalar;
use crate::input::text::message::quoted;
use crate::input::text::scope::Scope;
use crate::input::text::source::SourceText;
use crate::input::text::{constraints, tokens, variables};

/// Takes a row with its type, and whether it was strict before its bound was moved.
type TypedRowSink<'s> = &'s mut dyn FnMut(InputType, &[Scalar], bool) -> Result<()>;

struct ConstraintRow<'a> {
    /// The left side less the right side, as (b, a).
    row: Vec<Scalar>,
    sign: &'a str,
    /// The text after `~` and its right side.
    modulus: Option<&'a str>,
}

/// In `hom_constraints` the constant is the last coordinate.
pub(super) fn read(cursor: &mut WordCursor, dimension: usize, is_homogeneous: bool, add: TypedRowSink) -> Result<()> {
    let (source, variables) = (cursor.source, dimension - usize::from(is_homogeneous));
    let count = cursor.size("the number of constraints")?;
    let scope = cursor.accept("symbolic").then(|| Scope::new(&variables::numbered(variables)));
    for _ in 0..count {
        let ConstraintRow { mut row, sign, modulus } = match &scope {
            Some(scope) => symbolic(cursor, scope, variables)?,
            None => tabular(cursor, variables)?,
        };
        if sign.starts_with('<') {
            row.iter_mut().for_each(|entry| *entry = entry.negated());
        }
        let is_strict = matches!(sign, "<" | ">");
        if is_strict {
            if is_homogeneous {
                return Err(source.error(sign, "`hom_constraints` cannot have a strict inequality"));
            }
            row[0] = row[0].plus(&Scalar::ONE.negated());
        }
        let has_constant = !is_homogeneous && (is_strict || !row[0].is_zero());
        row.rotate_left(1);
        row.truncate(dimension + usize::from(has_constant));
        row.extend(modulus.map(|text| cursor.value(text)).transpose()?);
        let kinds = match sign {
            "=" => [InputType::Equations, InputType::InhomEquations],
            "~" => [InputType::Congruences, InputType::InhomCongruences],
            _ => [InputType::Inequalities, InputType::InhomInequalities],
        };
        source.at(sign, add(kinds[usize::from(has_constant)], &row, is_strict))?;
    }
    Ok(())
}

fn checked<'a>(source: SourceText, sign: &'a str) -> Result<&'a str> {
    match sign {
        "=" | "<=" | ">=" | "<" | ">" | "~" => Ok(sign),
        _ => Err(source.error(sign, format!("expected <=, >=, = or ~, but found {}", quoted(sign)))),
    }
}

/// The r and the m of `r (m`, which follows `sign`.
fn with_modulus<'a>(source: SourceText, sign: &'a str, text: Option<&'a str>) -> Result<(&'a str, Option<&'a str>)> {
    let parts = text.and_then(|text| text.rsplit_once('(')).map(|(right, modulus)| (right.trim(), modulus.trim()));
    match parts.filter(|(right, modulus)| !right.is_empty() && !modulus.is_empty()) {
        Some((right, modulus)) => Ok((right, Some(modulus))),
        None => Err(source.error(sign, "a congruence ends with its residue and its modulus, as in `~ 1 (3)`")),
    }
}

fn tabular<'a>(cursor: &mut WordCursor<'a>, variables: usize) -> Result<ConstraintRow<'a>> {
    let mut row = (0..variables).map(|_| cursor.number()).collect::<Result<Vec<_>>>()?;
    let sign = checked(cursor.source, cursor.word("a relation")?)?;
    let (right, modulus) = match sign {
        "~" => with_modulus(cursor.source, sign, cursor.until(')').ok().filter(|text| !text.contains(RELATION_SIGNS)))?,
        _ => (cursor.entry("a number")?, None),
    };
    row.insert(0, cursor.value(right)?.negated());
    Ok(ConstraintRow { row, sign, modulus })
}

fn symbolic<'a>(cursor: &mut WordCursor<'a>, scope: &Scope, variables: usize) -> Result<ConstraintRow<'a>> {
    let (source, text) = (cursor.source, cursor.until(';')?);
    let malformed = || source.error(text, "expected a constraint such as `x[1] + 2x[2] <= 5;`");
    let (left, rest) = text.split_at(text.find(RELATION_SIGNS).ok_or_else(malformed)?);
    let (sign, right) = rest.split_at(rest.len() - rest.trim_start_matches(RELATION_SIGNS).len());
    let (right, modulus) = match checked(source, sign)? {
        "~" => with_modulus(source, sign, right.strip_suffix(')'))?,
        _ => (right, None),
    };
    let mut side = |text: &'a str| {
        cursor.decimal(text.trim(), |source, text| match tokens::split(source, text)? {
            tokens if tokens.is_empty() => Err(malformed()),
            tokens => expression::evaluate(source, &tokens, scope, Degree::Linear),
        })
    };
    Ok(ConstraintRow { row: constraints::difference(&side(left)?, &side(right)?, variables + 1), sign, modulus })
}

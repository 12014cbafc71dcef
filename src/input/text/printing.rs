//! Conditions as plain text that reads back to the same set at every dilation.

use super::weight::sum_text;
use crate::exact::rational::whole;
use crate::exact::{Int, vector};
use crate::polytope::Congruence;
use crate::region::{Atom, Condition};

/// A congruence that moves with the dilation shows a term in `t`, and is the only kind that does not read back.
pub(crate) fn condition_text(condition: &Condition, variables: &[String]) -> String {
    let word = |word: &'static str, sign| if variables.iter().any(|name| name == word.trim()) { sign } else { word };
    let part = |part: &Condition| match part {
        Condition::All(inner) | Condition::Any(inner) if !inner.is_empty() => {
            format!("({})", condition_text(part, variables))
        }
        _ => condition_text(part, variables),
    };
    let joined = |parts: &[Condition], word: &str| parts.iter().map(part).collect::<Vec<_>>().join(word);
    match condition {
        Condition::Atom(atom) => atom_text(atom, false, variables),
        Condition::Not(inner) => match &**inner {
            Condition::Atom(atom) => atom_text(atom, true, variables),
            inner => format!("{}({})", word("not ", "!"), condition_text(inner, variables)),
        },
        // A comparison of numbers would change at t = 0.
        Condition::All(parts) if parts.is_empty() => "0 = 0 (mod 2)".into(),
        Condition::Any(parts) if parts.is_empty() => "0 = 1 (mod 2)".into(),
        Condition::All(parts) => joined(parts, " and "),
        Condition::Any(parts) => joined(parts, word(" or ", " || ")),
    }
}

/// Whether `holds` for any of a condition's atoms.
pub(crate) fn has_atom(condition: &Condition, holds: &impl Fn(&Atom) -> bool) -> bool {
    match condition {
        Condition::Atom(atom) => holds(atom),
        Condition::Not(inner) => has_atom(inner, holds),
        Condition::All(parts) | Condition::Any(parts) => parts.iter().any(|part| has_atom(part, holds)),
    }
}

pub(crate) fn row_of(atom: &Atom) -> &[Int] {
    let (Atom::NonNegative(row) | Atom::Zero(row) | Atom::Congruent(Congruence { row, .. })) = atom;
    row
}

fn atom_text(atom: &Atom, is_denied: bool, variables: &[String]) -> String {
    let mut row = row_of(atom).to_vec();
    let centre = |row: &mut [Int]| {
        let Atom::Congruent(Congruence { modulus, .. }) = atom else { return };
        for entry in &mut row[1..] {
            let least = entry.modulo(modulus);
            *entry = if &least * 2 > *modulus { least - modulus } else { least };
        }
    };
    centre(&mut row);
    let is_turned = row[1..].iter().find(|entry| !entry.is_zero()).is_some_and(Int::is_negative);
    if is_turned {
        vector::negate(&mut row);
        centre(&mut row);
    }
    let sum = |terms: &mut dyn Iterator<Item = (&Int, &str)>| {
        sum_text(terms.filter(|(value, _)| !value.is_zero()).map(|(value, name)| (whole(value.clone()), name.into())))
    };
    let left = sum(&mut row[1..].iter().zip(variables.iter().map(String::as_str)));
    let (constant, equals) = (-&row[0], if is_denied { "!=" } else { "=" });
    match atom {
        Atom::NonNegative(_) => {
            format!("{left} {} {constant}", [[">=", "<="], ["<", ">"]][usize::from(is_denied)][usize::from(is_turned)])
        }
        Atom::Zero(_) => format!("{left} {equals} {constant}"),
        Atom::Congruent(Congruence { fixed, modulus, .. }) => {
            let class = if is_turned { fixed.clone() } else { -fixed }.modulo(modulus);
            format!("{left} {equals} {} (mod {modulus})", sum(&mut [(&constant, "t"), (&class, "")].into_iter()))
        }
    }
}

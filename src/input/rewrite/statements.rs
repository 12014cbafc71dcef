//! Spells out a statement such as `0 <= x, y <= 1`, in which several inequalities share a number.

use num_traits::{Signed, Zero};

use super::rows::{Rereader, level, levels, normalised, trials};
use crate::exact::{Matrix, Rational};
use crate::input::ParsedText;
use crate::input::text::{cells, tokens, weight};
use crate::polytope::Description;

/// The inequalities and the equations, each sorted.
type RowsInOrder = [Vec<Vec<Rational>>; 2];

fn system(description: &Description) -> Option<RowsInOrder> {
    let Description::Constraints { inequalities, equations } = description else { return None };
    let sorted = |rows: &Matrix| {
        let mut rows: Vec<_> = rows.rows().map(normalised).collect();
        rows.sort();
        rows
    };
    Some([sorted(inequalities), sorted(equations)])
}

/// The rows of `more` that are left once those of `fewer` are taken away.
fn surplus(mut more: Vec<Vec<Rational>>, fewer: &[Vec<Rational>]) -> Vec<Vec<Rational>> {
    for row in fewer {
        _ = more.binary_search(row).map(|place| more.remove(place));
    }
    more
}

/// The row (b, a) as a·x ≥ −b, turned round if that spares a leading minus sign.
fn written(row: &[Rational], variables: &[String], is_equation: bool) -> String {
    let turned = row[1..].iter().find(|a| !a.is_zero()).is_some_and(Signed::is_negative);
    let signed = |a: &Rational| if turned { -a } else { a.clone() };
    let terms = row[1..].iter().zip(variables).filter(|(a, _)| !a.is_zero()).map(|(a, name)| (signed(a), name.clone()));
    let relation = if is_equation { "=" } else { [">=", "<="][usize::from(turned)] };
    format!("{} {relation} {}", weight::sum_text(terms), -signed(&row[0]))
}

/// The statements of a line, without its list mark or key, its brackets or quotes, and its comment.
fn statements(line: &str) -> &str {
    let bare = line.split('#').next().unwrap_or_default().trim();
    let value = bare.strip_prefix("- ").or_else(|| Some(bare.split_once(": ")?.1)).unwrap_or(bare).trim();
    if value.starts_with('[') { cells::unbracketed(value) } else { value.trim_matches(['"', '\'']) }
}

/// The text with the line that gives an inequality written as single constraints, its rows, and the row's new number.
pub(super) fn spelled_out(
    text: &str,
    document: &ParsedText,
    row: usize,
    read: Rereader,
) -> Option<(String, Description, usize)> {
    let (all, wanted) = (system(&document.description)?, level(&document.description, row));
    // Writing the value of a parameter in its place would take the line out of its family.
    let has_only_variables = |part: &str| {
        let words = part.split(|c: char| !c.is_alphanumeric() && c != '_');
        let mut names = words.map(|word| word.trim_start_matches(|c: char| c.is_ascii_digit()));
        names.all(|name| name.is_empty() || document.variables.iter().any(|variable| variable == name))
    };
    let attempt = |line: &str| {
        let part = Some(statements(line)).filter(|part| has_only_variables(part))?;
        let start = part.as_ptr().addr() - text.as_ptr().addr();
        let with = |new: &str| [&text[..start], new, &text[start + part.len()..]].concat();
        let [inequalities, equations] = system(&read(&with(&format!("{part}; {part}"))).ok()?.description)?;
        let own = [surplus(inequalities, &all[0]), surplus(equations, &all[1])];
        own[0].contains(&wanted).then_some(())?;
        let each = |kind: usize| own[kind].iter().rev().map(move |row| written(row, &document.variables, kind == 1));
        let singles: Vec<String> = each(0).chain(each(1)).collect();
        let margin = &text[text[..start].rfind('\n').map_or(0, |end| end + 1)..start];
        let separator = if ["", "-"].contains(&margin.trim()) { format!("\n{margin}") } else { "; ".into() };
        let text = with(&singles.join(&separator));
        let again = read(&text).ok().filter(|again| again.variables == document.variables)?.description;
        let row = levels(&again).position(|level| level == wanted)?;
        (system(&again)? == all).then_some((text, again, row))
    };
    text.lines().filter(|line| tokens::has_relation(line)).take(trials(text)).find_map(attempt)
}

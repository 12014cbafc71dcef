//! The cases of a formula that are near the screen, as text. All of them may take megabytes.

use num_traits::ToPrimitive;

use super::formula::WrittenFormula;
use super::{NOTATION, RowWindow, Sheet};
use crate::error::Result;
use crate::exact::{Int, Rational};
use crate::explorer::worker::{ById, Job, Query};

/// The most bytes of a value that are kept for the screen: where it is scrolled through, and where it is cut to fit.
const LONGEST: [usize; 2] = [30_000, 2_000];

#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct CasesOf {
    pub closed: ById<WrittenFormula>,
    /// The present values of the parameters, if all have one.
    pub values: Option<Vec<Rational>>,
    pub rows: RowWindow,
    /// Whether the rows go to where those values are.
    pub follows: bool,
    pub is_whole: bool,
}

pub(in crate::explorer) struct ShownCases {
    /// The number, the conditions and the value. A case with a table by residues has several rows.
    pub sheet: Sheet,
    /// The row that holds at the present values.
    pub lit: Option<Int>,
    /// What the formula gives there, or why it does not hold.
    pub present: Option<Result<String>>,
    pub is_cut: bool,
}

/// The first terms of a long value.
fn cut(value: &mut String, longest: usize) -> bool {
    let end = value.bytes().take(longest).collect::<Vec<_>>().iter().rposition(|&byte| byte == b' ');
    end.filter(|_| value.len() > longest).map(|end| value.replace_range(end.., " …")).is_some()
}

impl CasesOf {
    fn lit(&self) -> Option<usize> {
        let (closed, values) = (&self.closed, self.values.as_ref()?);
        let number = closed.formula.case_at(values)?;
        let table = &closed.cases()[number].table;
        let line = (!table.is_empty()).then(|| {
            let residue = Int::from(values[0].to_integer()).modulo(&table.len().into()).to_usize()?;
            let value = closed.writer.value(&table[residue], &closed.formula.piecewise.algebra);
            closed.lines(number).iter().position(|(own, _)| *own == value)
        });
        Some(closed.starts[number] + line.flatten().unwrap_or(0))
    }
}

impl Query for CasesOf {
    type Answer = ShownCases;
    const WORK: &'static str = "writing the formula";

    fn answer(&self, job: &Job<ShownCases>) -> Result<ShownCases> {
        let WrittenFormula { formula, starts, left, .. } = &*self.closed;
        let present = self.values.as_ref().map(|values| {
            let each: Vec<String> = values.iter().map(|value| NOTATION.rational(value)).collect();
            let name = formula.question.letter();
            Ok(format!("{name}({}) = {}", each.join(", "), NOTATION.rational(&formula.evaluate(values)?)))
        });
        let lit = present.as_ref().filter(|present| present.is_ok()).and_then(|_| self.lit()).map(Int::from);
        let len = Int::from(starts[starts.len() - 1]);
        let rows =
            lit.as_ref().filter(|_| self.follows).map_or_else(|| self.rows.clone(), |lit| self.rows.moved_to(lit));
        let (rows, mut is_cut) = (rows.within(&len), false);
        let row = |row: usize| {
            job.control().check()?;
            let case = starts.partition_point(|&start| start <= row) - 1;
            let (mut value, conditions) = self.closed.lines(case).swap_remove(row - starts[case]);
            is_cut |= cut(&mut value, LONGEST[usize::from(!self.is_whole)]);
            Ok(vec![(case + 1).to_string(), conditions, value])
        };
        let texts = rows.numbers(&len).filter_map(|number| number.to_usize()).map(row).collect::<Result<_>>()?;
        let sheet = Sheet::of_texts(vec![String::new(), "where".into(), left.clone()], texts).part_of(&rows, &len);
        Ok(ShownCases { sheet, lit, present, is_cut })
    }
}

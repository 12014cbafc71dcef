//! Which facts are wanted of a polytope, and how exactly.

use super::column::{Column, distinct};
use crate::error::Result;
use crate::exact::Integer;
use crate::limits::{self, ROOT_DIGITS};

const USUAL_DIGITS: usize = 12;

/// What [`Polytope::properties`](crate::Polytope::properties) or a [`Survey`](crate::Survey) is asked for.
///
/// The default is [`Column::PROPERTIES`]. Since nobody has named those, one that is past a limit is left without a value,
/// and its remark says so.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PropertyRequest {
    pub(crate) columns: Vec<Column>,
    pub(super) are_named: bool,
    pub(super) residue: Option<Integer>,
    pub(super) digits: usize,
}

impl Default for PropertyRequest {
    fn default() -> Self {
        Self { columns: Column::PROPERTIES.into(), are_named: false, residue: None, digits: USUAL_DIGITS }
    }
}

impl PropertyRequest {
    /// These columns, with roots to 12 decimal places.
    pub fn new(columns: &[Column]) -> Self {
        Self { columns: distinct(columns), are_named: true, ..Self::default() }
    }

    /// The same, where L is the constituent for the class of this integer, whatever the period.
    #[must_use]
    pub fn for_residue(self, residue: Integer) -> Self {
        Self { residue: Some(residue), ..self }
    }

    /// The same, with roots to so many decimal places.
    ///
    /// # Errors
    ///
    /// More than 1,000 are past the limit.
    pub fn to_digits(self, digits: usize) -> Result<Self> {
        limits::at_most(digits, "the number of digits", ROOT_DIGITS).map(|()| Self { digits, ..self })
    }
}

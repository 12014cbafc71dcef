//! The variables that some constraints have used so far.

use crate::input::text::scope::Scope;

/// Each `region` has a space of its own.
pub(super) struct Space<'a> {
    pub number: usize,
    pub scope: Scope,
    /// Whether a new name is an error, and not a new variable.
    pub is_closed: bool,
    /// Where each variable was first used.
    pub places: Vec<&'a str>,
    /// The names in `sum(x)`, each with the number of variables that it then had.
    pub totals: Vec<(String, usize)>,
    /// How often a variable has been used.
    pub uses: u64,
}

impl Space<'_> {
    pub fn open(number: usize) -> Self {
        Self { is_closed: false, ..Self::closed(number, Scope::new(&[])) }
    }

    pub fn closed(number: usize, scope: Scope) -> Self {
        Self { number, scope, is_closed: true, places: Vec::new(), totals: Vec::new(), uses: 0 }
    }

    /// The numbers of the variables that are `stem` with a subscript.
    pub fn members(&self, stem: &str) -> Vec<usize> {
        let is_index = |rest: &str| {
            let is_apart = rest.starts_with(['_', '[']) || !stem.ends_with(|c: char| c.is_ascii_digit());
            !rest.is_empty() && is_apart && !rest.contains(char::is_alphabetic) && !rest.contains('\'')
        };
        let names = self.scope.names();
        (0..names.len()).filter(|&j| names[j].strip_prefix(stem).is_some_and(is_index)).collect()
    }
}

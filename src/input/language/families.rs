//! The named families, which `assets/families.txt` defines in the language.
//!
//! Each stands between empty lines, as a comment that describes it and then one `let`.

use std::sync::LazyLock;

use crate::error::{Advice, Error, Result};
use crate::input::text::message::{quoted, suggestion};

pub(super) static TEXT: &str = include_str!("../../../assets/families.txt");

static FAMILIES: LazyLock<Vec<NamedFamily>> =
    LazyLock::new(|| TEXT.split("\n\n").filter_map(NamedFamily::of).collect());

/// A family of polytopes or of graphs that every text can call by name.
///
/// ```
/// let cube = barnes::named_family("cube")?;
/// assert_eq!((cube.signature(), cube.parameters().collect::<Vec<_>>()), ("cube(d)", vec!["d"]));
/// assert!(cube.text().contains("let cube(d) = "));
/// # Ok::<(), barnes::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NamedFamily {
    name: &'static str,
    signature: &'static str,
    comment: &'static str,
    definition: &'static str,
    text: &'static str,
}

impl NamedFamily {
    fn of(text: &'static str) -> Option<Self> {
        let (comment, definition) = text.split_at(text.find("\nlet ")? + 1);
        let signature = &definition["let ".len()..=definition.find(')')?];
        Some(Self { name: signature.split('(').next()?, signature, comment, definition, text: text.trim_end() })
    }

    /// Such as `hypersimplex`.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Such as `hypersimplex(n, k)`.
    pub fn signature(&self) -> &'static str {
        self.signature
    }

    /// The names of its arguments.
    pub fn parameters(&self) -> impl Iterator<Item = &'static str> {
        self.signature[self.name.len()..].trim_matches(['(', ')']).split(", ")
    }

    /// What it is, in one line.
    pub fn summary(&self) -> &'static str {
        self.comment.lines().next().unwrap_or_default().trim_start_matches("# ")
    }

    /// Whether it gives a list of edges, and not a polytope.
    pub fn is_graph(&self) -> bool {
        self.summary().starts_with("The graph")
    }

    /// A call of it with small arguments, such as `hypersimplex(5, 2)`.
    pub fn example(&self) -> &'static str {
        self.comment.lines().find_map(|line| line.strip_prefix("# Example: ")).unwrap_or(self.signature)
    }

    /// Its definition in the language, under the comment that describes it.
    pub fn text(&self) -> &'static str {
        self.text
    }
}

pub(crate) fn families() -> &'static [NamedFamily] {
    &FAMILIES
}

pub(crate) fn family(name: &str) -> Result<NamedFamily> {
    FAMILIES.iter().find(|family| family.name == name).copied().ok_or_else(|| {
        let hint = suggestion(name, names());
        Error::input(format!("{} is not a named family{hint}", quoted(name)))
            .advising(hint.is_empty().then_some(Advice::ListFamilies))
    })
}

pub(super) fn names<'n>() -> impl Iterator<Item = &'n str> {
    FAMILIES.iter().map(|family| family.name)
}

pub(super) fn definition(name: &str) -> Option<&'static str> {
    FAMILIES.iter().find(|family| family.name == name).map(|family| family.definition)
}

//! Loops, definitions, lists and polytopes as values, grown onto the grammar of plain constraints.
//!
//! `syntax` folds each bracket, call and subscript of a text into one token. What is left between them is arithmetic and
//! logic as `text/` reads it, which asks the [`interpreter`] for the value of each name and each folded token.
//!
//! | files | job |
//! |---|---|
//! | `keywords`, `signatures`, `syntax`, `marks` | the words of the language, its structure, and whether a text uses any of it |
//! | `interpreter`, `names`, `runs`, `truth` | values: of loops and calls, of names and subscripts, of `...`, and of tests |
//! | `space`, `statements`, `program` | the rows of some constraints, and what a whole text or a weight comes to |
//! | `functions`, `combinatorics`, `operations`, `geometry` | what is built in, on numbers, lists and polytopes |
//! | `filter` | a test of named facts, which are found only as it needs them |
//! | `families` | the definitions in `assets/families.txt` |
//!
//! A text is read this way only if the plain grammar does not read it, so no plain text changes its meaning.

mod combinatorics;
mod families;
mod filter;
mod functions;
mod geometry;
mod interpreter;
mod keywords;
mod marks;
mod names;
mod operations;
mod program;
mod runs;
mod signatures;
mod space;
mod statements;
mod syntax;
mod truth;

pub use families::NamedFamily;
pub(crate) use families::{families, family};
pub(crate) use filter::{Fact, Filter};
pub(crate) use marks::{is_defining, is_marked};
pub(crate) use program::{Definitions, Interpretation, Program};

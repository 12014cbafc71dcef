//! The choices that a caller can make about how an answer is computed.

use std::fmt;
use std::str::FromStr;

use crate::control::Control;
use crate::error::{Error, Result};
use crate::limits;

/// The way a total is computed. Every method gives the same answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Take the cheapest of the others.
    #[default]
    Auto,
    /// Decompose the cones of facet normals into unimodular ones. Best for few or small normals.
    Dual,
    /// Decompose the cones of edges until they are cheap to list. Best for few vertices.
    Primal,
    /// List the parallelepipeds of the cone over the polytope by height. Best for a small volume;
    /// it takes no weights.
    Graded,
    /// Fix one variable at a time, and merge the states. It needs no hull, and is best for many variables with
    /// small numbers.
    Sweep,
    /// Visit the points, in a reduced basis of the lattice. It needs no hull, and is best when they are few.
    Search,
}

impl Method {
    /// Every method.
    pub const ALL: &'static [Self] = &[Self::Auto, Self::Dual, Self::Primal, Self::Graded, Self::Sweep, Self::Search];

    /// The name that parses back to it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Dual => "dual",
            Self::Primal => "primal",
            Self::Graded => "graded",
            Self::Sweep => "sweep",
            Self::Search => "search",
        }
    }

    /// The name of the route's phase, in progress bars and timings.
    pub(crate) fn phase(self) -> &'static str {
        match self {
            Self::Auto | Self::Dual => "dual cones",
            Self::Primal => "primal cones",
            Self::Graded => "graded cones",
            Self::Sweep | Self::Search => self.name(),
        }
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        Self::ALL.iter().copied().find(|method| method.name() == name).ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|method| method.name()).collect();
            Error::input(format!("`{}` is not a method; the methods are {}", name.escape_debug(), names.join(", ")))
        })
    }
}

/// How an answer is computed: by which method, with how long lists, and under which [`Control`].
///
/// ```
/// # use barnes::{Control, Method, Options};
/// let control = Control::new();
/// let options = Options::new(&control).with_method(Method::Dual).with_limit(10_000_000);
/// ```
#[derive(Clone, Debug)]
pub struct Options {
    pub(crate) method: Method,
    pub(crate) limit: usize,
    pub(crate) control: Control,
}

impl Options {
    /// The automatic method, and lists of up to a million items.
    pub fn new(control: &Control) -> Self {
        Self { method: Method::Auto, limit: limits::LISTED, control: control.clone() }
    }

    /// The same for one of many computations that run at once.
    pub(crate) fn quiet(&self) -> Self {
        Self { control: self.control.quiet(), ..self.clone() }
    }

    /// The same, with this method.
    #[must_use]
    pub fn with_method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// The same, with at most so many points, vertices, residues, pieces or series terms in a list.
    #[must_use]
    pub fn with_limit(self, limit: usize) -> Self {
        Self { limit, ..self }
    }
}

impl Default for Options {
    fn default() -> Self {
        Self::new(&Control::new())
    }
}

/// One of several parts into which the work on a total is divided.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    pub(crate) number: u64,
    pub(crate) count: u64,
}

impl Shard {
    /// Part `number` of `count`, counted from 1.
    pub fn new(number: u32, count: u32) -> Result<Self> {
        if !(1..=count).contains(&number) {
            return Err(Error::input(format!("there is no shard {number} among {count}, counted from 1")));
        }
        Ok(Self { number: number.into(), count: count.into() })
    }

    /// Its number, counted from 0.
    pub(crate) fn index(self) -> u64 {
        self.number - 1
    }
}

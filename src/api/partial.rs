//! The result of one shard.

use std::fmt;
use std::num::NonZeroUsize;
use std::str::FromStr;

use num_traits::ToPrimitive;
use serde::Serialize;

use super::stored::{StoredJob, StoredPartial};
use super::{Polytope, Totals, stored_conditions};
use crate::ehrhart::Request;
use crate::error::{Error, Result};
use crate::input::printable;
use crate::routes::Shard;

/// One shard's part of a total, for [`merge`](super::merge). It prints as one line of JSON, and parses back.
///
/// ```
/// # use barnes::{Control, Options, Partial, Polytope, Question, Request, Shard};
/// let (polytope, options) = (Polytope::parse(barnes::sample("octahedron")?, None, &Control::new())?, Options::default());
/// let totals = polytope.ask(&Question::count(), &options)?;
/// let lines = [1, 2].map(|i| totals.shard(&Request::Series, Shard::new(i, 2).unwrap()).unwrap().to_string());
/// let parts: Vec<Partial> = lines.iter().map(|line| line.parse().unwrap()).collect();
/// assert_eq!(parts[0].to_string(), lines[0]);
/// assert_eq!(barnes::merge(&parts, &options)?, totals.answer(&Request::Series)?);
/// # Ok::<(), barnes::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Partial {
    pub(super) part: StoredPartial,
    /// What errors call it.
    pub(super) name: String,
}

impl Partial {
    fn new(part: StoredPartial) -> Self {
        Self { name: format!("the result of shard {}/{}", part.shard, part.of), part }
    }

    /// The same, to be called by this name in errors, such as that of its file.
    #[must_use]
    pub fn named(self, name: &str) -> Self {
        Self { name: printable(name), ..self }
    }
}

impl Totals<'_> {
    /// Does one part of the work on a request. The split is the same on every machine.
    pub fn shard(&self, request: &Request, shard: Shard) -> Result<Partial> {
        let assumed = self.engine.assumed.as_ref().and_then(ToPrimitive::to_usize).and_then(NonZeroUsize::new);
        let mut job = StoredJob::new(&self.polytope.document().0.description, &self.question, request);
        job.assumed_period = assumed;
        job.conditions = stored_conditions::written(&self.polytope.document().0.conditions);
        // What this process has found of the hull would sway the choice of route, and the other shards have not found it.
        let polytope = Polytope::new(self.polytope.document(), &self.options.control)?;
        let mut engine = polytope.ask(&self.question, self.options)?.engine;
        engine.assumed.clone_from(&self.engine.assumed);
        Ok(Partial::new(StoredPartial::new(job, shard, self.options, &engine.shard(request, shard)?)))
    }
}

impl fmt::Display for Partial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&serde_json::to_string(&self.part).map_err(|_| fmt::Error)?)
    }
}

impl Serialize for Partial {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        self.part.serialize(serializer)
    }
}

impl FromStr for Partial {
    type Err = Error;

    fn from_str(line: &str) -> Result<Self> {
        StoredPartial::read(line).map(Self::new)
    }
}

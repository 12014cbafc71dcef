//! The stored form of a partial result: a line of JSON that holds the whole question, so that a merge needs no other
//! file. Users keep these lines, so every later release must read version 1.

use std::hash::Hasher;
use std::num::NonZeroUsize;
use std::str::FromStr;

use num_bigint::BigInt;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::{Question, Summand};
use crate::ehrhart::Request;
use crate::error::{Error, Result};
use crate::exact::{Gaussian, Int, Matrix, Multivariate, PointList, RowList};
use crate::input::printable;
use crate::limits;
use crate::polytope::Description;
use crate::routes::{Options, SCHEME, Shard, Tally};

/// The layout of the line.
const VERSION: u64 = 1;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct StoredPartial {
    barnes_partial: u64,
    pub shard: u64,
    pub of: u64,
    /// Shards belong together exactly when this is equal.
    pub fingerprint: String,
    /// How the cones are dealt out may change between releases, so it is part of the fingerprint.
    pub release: String,
    pub method: String,
    pub limit: usize,
    pub job: StoredJob,
    tallies: Vec<(String, String)>,
    checksum: String,
}

/// Rows and vectors are numbers between spaces.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct StoredJob {
    pub scheme: u64,
    pub polytope: StoredRows,
    interior: bool,
    weight: StoredWeight,
    question: StoredRequest,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub assumed_period: Option<NonZeroUsize>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub conditions: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum StoredRows {
    Points { width: usize, rows: Vec<String> },
    Constraints { width: usize, inequalities: Vec<String>, equations: Vec<String> },
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum StoredWeight {
    One,
    Moment { order: usize, real: String, imaginary: String },
    Polynomial { variables: Vec<String>, terms: Vec<(Vec<u32>, String)> },
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum StoredRequest {
    Counts(String),
    Residues(String),
    Quasi,
    Series,
}

impl StoredPartial {
    pub fn new(job: StoredJob, shard: Shard, options: &Options, partial: &[Tally]) -> Self {
        let (release, method) = (env!("CARGO_PKG_VERSION").to_string(), options.method.name().to_string());
        let mut part = Self {
            barnes_partial: VERSION,
            shard: shard.number,
            of: shard.count,
            fingerprint: digest(&(&job, &release, &method, shard.count)),
            release,
            method,
            limit: options.limit,
            job,
            tallies: partial.iter().map(|tally| (tally.route.name().into(), joined(&tally.words))).collect(),
            checksum: String::new(),
        };
        part.checksum = digest(&part);
        part
    }

    /// The error completes a sentence that starts with the file's name.
    pub fn read(line: &str) -> Result<Self> {
        let foreign = || Error::input("it is not a partial result of a shard");
        let value: Value = serde_json::from_str(line).map_err(|error| match error {
            _ if error.is_eof() && line.starts_with('{') => Error::input("it is truncated; run its shard again"),
            _ if line.starts_with("{\"barnes_partial\"") => damaged(),
            _ => foreign(),
        })?;
        let version = value.get("barnes_partial").and_then(Value::as_u64).ok_or_else(foreign)?;
        let newer =
            |what, number| Error::input(format!("it has {what} {number}, which needs a newer release of barnes"));
        if version != VERSION {
            return Err(newer("format version", version));
        }
        let mut part: Self = serde_json::from_value(value).map_err(|_| damaged())?;
        let checksum = std::mem::take(&mut part.checksum);
        ensure(checksum == digest(&part) && (1..=part.of).contains(&part.shard))?;
        if part.job.scheme <= SCHEME {
            Ok(Self { checksum, ..part })
        } else {
            Err(newer("cone-sum scheme", part.job.scheme))
        }
    }

    pub fn tallies(&self) -> Result<Vec<Tally>> {
        let tally = |(route, words): &(String, String)| {
            Ok(Tally { route: route.parse()?, scheme: self.job.scheme, words: integers(words)? })
        };
        self.tallies.iter().map(tally).collect()
    }
}

impl StoredJob {
    /// The conditions of a region and an assumed period are left to be filled in.
    pub fn new(description: &Description, question: &Question, request: &Request) -> Self {
        let (width, lines) = (description.ambient_dimension() + 1, |rows: &Matrix| rows.rows().map(joined).collect());
        let polytope = match description {
            Description::Points(rows) => StoredRows::Points { width, rows: lines(rows) },
            Description::Constraints { inequalities, equations } => {
                StoredRows::Constraints { width, inequalities: lines(inequalities), equations: lines(equations) }
            }
        };
        let weight = match &question.summand {
            Summand::One => StoredWeight::One,
            Summand::Moment { order, z } => StoredWeight::Moment {
                order: *order,
                real: joined(z.iter().map(|z| &z.re)),
                imaginary: joined(z.iter().map(|z| &z.im)),
            },
            Summand::Polynomial { polynomial, variables } => StoredWeight::Polynomial {
                variables: variables.clone(),
                terms: polynomial.terms().map(|(exponents, c)| (exponents.to_vec(), c.to_string())).collect(),
            },
        };
        let stored = match request {
            Request::Counts(dilations) => StoredRequest::Counts(joined(dilations)),
            Request::Classes(residues) => StoredRequest::Residues(joined(residues)),
            Request::Constituents => StoredRequest::Quasi,
            Request::Series => StoredRequest::Series,
        };
        Self {
            scheme: SCHEME,
            polytope,
            interior: question.interior,
            weight,
            question: stored,
            assumed_period: None,
            conditions: Vec::new(),
        }
    }

    pub fn description(&self) -> Result<Description> {
        Ok(match &self.polytope {
            StoredRows::Points { width, rows } => {
                let points = matrix(*width, rows)?;
                ensure(points.column(0).all(Int::is_positive))?;
                Description::Points(PointList(points))
            }
            StoredRows::Constraints { width, inequalities, equations } => Description::Constraints {
                inequalities: RowList(matrix(*width, inequalities)?),
                equations: RowList(matrix(*width, equations)?),
            },
        })
    }

    /// What is summed, in a space of n dimensions.
    pub fn question(&self, n: usize) -> Result<Question> {
        let summand = match &self.weight {
            StoredWeight::One => Summand::One,
            StoredWeight::Moment { order, real, imaginary } => {
                let (real, imaginary) = (numbers(real)?, numbers(imaginary)?);
                ensure(*order <= limits::DEGREE && real.len() == n && imaginary.len() == n)?;
                Summand::Moment {
                    order: *order,
                    z: real.into_iter().zip(imaginary).map(|(re, im)| Gaussian::new(re, im)).collect(),
                }
            }
            StoredWeight::Polynomial { variables, terms } => {
                ensure(variables.len() == n)?;
                let mut polynomial = Multivariate::zero(n);
                for (exponents, c) in terms {
                    ensure(exponents.len() == n && exponents.iter().all(|&e| e as usize <= limits::DEGREE))?;
                    polynomial.add_term(exponents.clone(), c.parse().map_err(|_| damaged())?);
                }
                Summand::Polynomial { polynomial, variables: variables.iter().map(|name| printable(name)).collect() }
            }
        };
        Ok(Question { summand, interior: self.interior, origin: None })
    }

    pub fn request(&self) -> Result<Request> {
        Ok(match &self.question {
            StoredRequest::Counts(dilations) => Request::Counts(numbers(dilations)?),
            StoredRequest::Residues(residues) => Request::Classes(numbers(residues)?),
            StoredRequest::Quasi => Request::Constituents,
            StoredRequest::Series => Request::Series,
        })
    }
}

/// The 64-bit FNV-1a hash of the compact JSON. It guards against accidents, not forgery.
fn digest(value: &impl Serialize) -> String {
    let mut hasher = fnv::FnvHasher::default();
    hasher.write(&serde_json::to_vec(value).expect("strings and lists always serialise"));
    format!("{:016x}", hasher.finish())
}

pub(super) fn damaged() -> Error {
    Error::input("it is damaged; run its shard again")
}

pub(super) fn ensure(sound: bool) -> Result<()> {
    if sound { Ok(()) } else { Err(damaged()) }
}

pub(super) fn joined<T: ToString>(numbers: impl IntoIterator<Item = T>) -> String {
    numbers.into_iter().map(|number| number.to_string()).collect::<Vec<_>>().join(" ")
}

fn numbers<T: FromStr>(text: &str) -> Result<Vec<T>> {
    text.split_whitespace().map(|word| word.parse().map_err(|_| damaged())).collect()
}

pub(super) fn integers(text: &str) -> Result<Vec<Int>> {
    Ok(numbers::<BigInt>(text)?.into_iter().map(Int::from).collect())
}

fn matrix(width: usize, lines: &[String]) -> Result<Matrix> {
    let rows: Vec<Vec<Int>> = lines.iter().map(|line| integers(line)).collect::<Result<_>>()?;
    ensure(width > 0 && rows.iter().all(|row| row.len() == width))?;
    Ok(Matrix::from_rows(width, rows))
}

//! What an expression comes to: a number, a polynomial, a list or a polytope.

use std::rc::Rc;

use super::expansion::TermMap;
use super::fraction::Scalar;
use crate::exact::Int;
use crate::polytope::Description;
use crate::region::Condition;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Object {
    Number(Scalar),
    /// It has a variable or a free parameter.
    Polynomial(TermMap),
    /// The integers from the first to the last, which are not listed until they must be.
    Range(Int, Int),
    List(Rc<ObjectList>),
    /// The product of some factors.
    Polytope(Rc<[Rc<PointSet>]>),
}

#[derive(Debug, PartialEq)]
pub(crate) struct ObjectList {
    pub items: Vec<Object>,
    /// The number of entries at all depths. Lists share their parts, so this may be more than they hold.
    pub size: u64,
    pub depth: usize,
    reach: usize,
}

/// A polytope or a region.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct PointSet {
    pub description: Description,
    pub conditions: Vec<Condition>,
    /// So many of its first coordinates are free parameters: none, or all of the text's.
    pub free: usize,
}

impl Object {
    pub fn whole(number: impl Into<Int>) -> Self {
        Self::Number(Scalar::whole(number.into()))
    }

    pub fn list(items: Vec<Self>) -> Self {
        let size = items.iter().fold(1u64, |size, item| size.saturating_add(item.size()));
        let depth = items.iter().map(|item| if let Self::List(list) = item { list.depth } else { 0 }).max();
        let reach = items.iter().map(Self::reach).max().unwrap_or(0);
        Self::List(Rc::new(ObjectList { items, size, depth: depth.unwrap_or(0) + 1, reach }))
    }

    /// About the work of going through it, in steps.
    pub fn size(&self) -> u64 {
        match self {
            Self::Number(number) => 1 + number.bits() / 64,
            Self::Polynomial(polynomial) => polynomial.terms().map(|(_, number)| 1 + number.bits() / 64).sum(),
            Self::Range(first, last) => 1 + (first.bits() + last.bits()) / 64,
            Self::List(list) => list.size,
            Self::Polytope(factors) => factors.len() as u64,
        }
    }

    /// One more than the highest number of a variable in it, or 0.
    pub fn reach(&self) -> usize {
        match self {
            Self::Polynomial(polynomial) => {
                polynomial.terms().flat_map(|(monomial, _)| monomial).max().map_or(0, |&last| usize::from(last) + 1)
            }
            Self::List(list) => list.reach,
            _ => 0,
        }
    }

    pub fn number(&self) -> Option<&Scalar> {
        if let Self::Number(number) = self { Some(number) } else { None }
    }

    /// Whether it is a number or a polynomial.
    pub fn is_scalar(&self) -> bool {
        matches!(self, Self::Number(_) | Self::Polynomial(_))
    }

    /// `None` for a list or a polytope.
    pub fn into_terms(self) -> Option<TermMap> {
        match self {
            Self::Number(number) => Some(TermMap::constant(number)),
            Self::Polynomial(polynomial) => Some(polynomial),
            _ => None,
        }
    }

    /// What it is, for a message.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Number(_) => "a number",
            Self::Polynomial(_) => "an expression with a variable",
            Self::Range(..) | Self::List(_) => "a list",
            Self::Polytope(_) => "a polytope",
        }
    }
}

/// A value for a message, cut short if it is long.
pub(crate) fn shown(value: &Object) -> String {
    match value {
        Object::Number(number) if number.bits() <= 128 => number.to_string(),
        Object::Range(first, last) if value.size() == 1 => format!("{first}..{last}"),
        Object::List(list) if list.size <= 24 => {
            format!("[{}]", list.items.iter().map(shown).collect::<Vec<_>>().join(", "))
        }
        _ => value.kind().into(),
    }
}

impl From<TermMap> for Object {
    fn from(polynomial: TermMap) -> Self {
        polynomial.value().map_or(Self::Polynomial(polynomial), Self::Number)
    }
}

impl From<PointSet> for Object {
    fn from(set: PointSet) -> Self {
        Self::Polytope([Rc::new(set)].into())
    }
}

impl PointSet {
    pub fn closed(description: Description) -> Self {
        Self { description, conditions: Vec::new(), free: 0 }
    }

    /// The number of its own coordinates.
    pub fn coordinates(&self) -> usize {
        self.description.ambient_dimension() - self.free
    }
}

//! A bounded region: its patches, each with an outline. A polytope is the region of one closed patch.

use std::sync::OnceLock;

use rayon::prelude::*;

use super::Condition;
use super::condition::has_choice;
use super::patch::{Patch, PatchRole, patches};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::exact::Int;
use crate::polytope::{Description, Outline};

#[derive(Debug)]
pub(crate) struct Region {
    ambient_dimension: usize,
    /// None of them is empty.
    pub addends: Vec<Addend>,
    conditions: Vec<Condition>,
    inside: OnceLock<Box<Region>>,
}

#[derive(Debug)]
pub(crate) struct Addend {
    pub outline: Outline,
    /// `None` for a polytope, whose description may be too long to keep twice.
    pub patch: Option<Patch>,
}

impl Addend {
    pub fn multiple(&self) -> Int {
        self.patch.as_ref().map_or(Int::ONE, |patch| patch.multiple.clone())
    }

    /// Whether it is one of the patches that cover the region.
    pub fn is_cover(&self) -> bool {
        self.patch.as_ref().is_none_or(|patch| patch.role == PatchRole::Cover)
    }

    /// Whether it lies along the boundary of its cover, and so takes nothing from the interior.
    pub fn is_along(&self) -> bool {
        self.patch.as_ref().is_some_and(|patch| patch.role == PatchRole::Along)
    }
}

impl From<Outline> for Region {
    fn from(outline: Outline) -> Self {
        let (ambient_dimension, conditions, inside) = (outline.ambient_dimension(), Vec::new(), OnceLock::new());
        let addends = (!outline.is_empty()).then_some(Addend { outline, patch: None }).into_iter().collect();
        Self { ambient_dimension, addends, conditions, inside }
    }
}

impl Region {
    /// Unbounded input is an error that shows a ray.
    pub fn new(description: &Description, conditions: &[Condition], control: &Control) -> Result<Self> {
        if conditions.is_empty() {
            return Outline::new(description, control).map(Self::from);
        }
        Self::of(description.ambient_dimension(), patches(description, conditions, control)?, conditions, control)
    }

    fn of(ambient_dimension: usize, patches: Vec<Patch>, conditions: &[Condition], control: &Control) -> Result<Self> {
        let control = if patches.len() > 1 { &control.quiet() } else { control };
        let addend = |patch: Patch| {
            let outline = Outline::sieved(&patch.description, patch.sieve.clone(), control)?;
            Ok(Addend { outline, patch: Some(patch) })
        };
        // The first error in order, so that the ray is the same on every run.
        let addends: Vec<Result<Addend>> = patches.into_par_iter().map(addend).collect();
        let mut addends = addends.into_iter().collect::<Result<Vec<_>>>()?;
        addends.retain(|addend| !addend.outline.is_empty());
        Ok(Self { ambient_dimension, addends, conditions: conditions.to_vec(), inside: OnceLock::new() })
    }

    pub fn ambient_dimension(&self) -> usize {
        self.ambient_dimension
    }

    /// `None` if it is empty.
    pub fn dimension(&self) -> Option<usize> {
        self.outlines().filter_map(Outline::dimension).max()
    }

    pub fn outlines(&self) -> impl ExactSizeIterator<Item = &Outline> + Clone {
        self.addends.iter().map(|addend| &addend.outline)
    }

    /// Whether it has no conditions: it is closed and convex, and has all of Zⁿ.
    pub fn is_polytope(&self) -> bool {
        self.conditions.is_empty()
    }

    pub fn is_union(&self) -> bool {
        has_choice(&self.conditions)
    }

    /// Whether a lattice point of a cover's dilate is one of the region.
    pub fn keeps(&self, point: &[Int], above: &Int, below: &Int) -> bool {
        self.conditions.iter().all(|condition| condition.holds(point, above, below))
    }

    /// Whether the origin is counted at t = 0.
    pub fn has_origin(&self) -> bool {
        !self.addends.is_empty() && self.keeps(&vec![Int::ZERO; self.ambient_dimension], &Int::ZERO, &Int::ONE)
    }

    /// Whether the formula at t = 0 says so too. It does on a closed coset.
    pub fn is_formula_at_zero(&self) -> bool {
        self.conditions.iter().all(|condition| condition.congruence().is_some())
    }

    /// Whether it has strict sides and no others. It is then its own interior.
    pub fn is_open(&self) -> bool {
        self.addends.iter().all(|addend| addend.patch.as_ref().is_some_and(|patch| patch.is_open))
            && self.outlines().any(|outline| !outline.sieve().strict.is_empty())
    }

    pub fn refuse_union_interior(&self) -> Result<()> {
        if self.is_union() {
            let advice = "make the sides strict that you mean, with `<` and `>`";
            return Err(Error::input(format!("the interior of a union, as `or` makes, is not counted: {advice}")));
        }
        Ok(())
    }

    /// The [`Region::inside`], if it has been asked for and is another one.
    pub fn known_inside(&self) -> Option<&Self> {
        self.inside.get().map(|inside| &**inside)
    }

    /// The closed patches whose formulas at −t count the interiors of these.
    pub fn inside(&self, control: &Control) -> Result<&Self> {
        let is_own = |addend: &Addend| {
            let sieve = addend.outline.sieve();
            *sieve == sieve.mirrored() && !addend.is_along()
        };
        if self.addends.iter().all(is_own) {
            return Ok(self);
        }
        if self.inside.get().is_none() {
            let through =
                self.addends.iter().flat_map(|addend| &addend.patch).filter(|own| own.role != PatchRole::Along);
            let closed = through.map(|patch| Patch { sieve: patch.sieve.mirrored(), is_open: false, ..patch.clone() });
            let inside = Self::of(self.ambient_dimension, closed.collect(), &self.conditions, control)?;
            _ = self.inside.set(Box::new(inside));
        }
        Ok(self.inside.get().expect("it has been set"))
    }
}

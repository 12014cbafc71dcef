//! The chambers of a patch: the polyhedra of parameters over which it has the same vertices.
//!
//! They are found by crossing walls. Only the vertices that meet a further row on a wall change there, and how they
//! change is worked out once for each.

use foldhash::{HashMap, HashSet};
use rayon::prelude::*;

use super::bases::VertexBases;
use super::fibres::Fibres;
use crate::control::Control;
use crate::error::{Advice, Error, Result};
use crate::exact::{Int, Matrix, hermite, vector};
use crate::polytope::RayCone;

/// So many chambers find their facets at once. Their number is compared with its limit in between.
const BATCH: usize = 256;

pub(super) struct Chamber {
    /// The numbers of its bases, rising.
    pub vertices: Vec<usize>,
    /// The numbers of the walls that are its facets.
    pub facets: Vec<usize>,
    /// An earlier chamber that it shares a wall with.
    pub neighbour: Option<usize>,
}

pub(super) struct Chambers<'a> {
    pub bases: VertexBases<'a>,
    pub all: Vec<Chamber>,
    /// The walls beyond which the patch is empty.
    pub outer: Vec<usize>,
    /// A point in the first chamber.
    inner: Vec<Int>,
    flips: HashMap<(usize, usize), Vec<usize>>,
}

impl<'a> Chambers<'a> {
    /// `most` says how many chambers may be, given the number of vertices of the first.
    pub fn of(fibres: &'a Fibres, most: &dyn Fn(usize) -> usize, limit: usize, control: &'a Control) -> Result<Self> {
        let (mut bases, inner) = (VertexBases::new(fibres, limit, control), fibres.inner_point(control)?);
        let (rows, mut columns) = ((0..fibres.sides.height()).collect::<Vec<_>>(), fibres.normals.transposed());
        let start = bases.number(hermite::echelon(&mut columns, rows.len(), control)?)?;
        let mut vertices = bases.vertices(&rows, start, &inner)?;
        vertices.sort_unstable();
        let (most, mut seen) = (most(vertices.len()), HashSet::from_iter([vertices.clone()]));
        let all = vec![Chamber { vertices, facets: Vec::new(), neighbour: None }];
        let (mut chambers, mut done) = (Self { bases, all, outer: Vec::new(), inner, flips: HashMap::default() }, 0);
        while done < chambers.all.len() {
            let batch = &chambers.all[done..chambers.all.len().min(done + BATCH)];
            let facets: Vec<_> = batch.par_iter().map(|own| chambers.facets(own, control)).collect::<Result<_>>()?;
            for facets in facets {
                for &wall in &facets {
                    match chambers.across(done, wall)? {
                        None if !chambers.outer.contains(&wall) => chambers.outer.push(wall),
                        Some(vertices) if !seen.contains(&vertices) => {
                            seen.insert(vertices.clone());
                            chambers.all.push(Chamber { vertices, facets: Vec::new(), neighbour: Some(done) });
                        }
                        _ => {}
                    }
                }
                (chambers.all[done].facets, done) = (facets, done + 1);
                if chambers.all.len() > most {
                    let message = format!("the chambers are past the limit of {most}, for values of this length");
                    return Err(Error::limit(most, message).advising([Advice::SetParameters, Advice::RaiseLimit]));
                }
            }
        }
        Ok(chambers)
    }

    fn facets(&self, chamber: &Chamber, control: &Control) -> Result<Vec<usize>> {
        let walls = chamber.vertices.iter().flat_map(|&vertex| self.bases.all[vertex].walls.iter().flatten());
        let mut walls: Vec<usize> = walls.copied().collect();
        walls.sort_unstable();
        walls.dedup();
        let upward = vector::unit(self.inner.len(), 0);
        let rows = std::iter::once(&upward).chain(walls.iter().map(|&wall| &self.bases.walls[wall]));
        let cone = RayCone::of(&Matrix::from_rows(upward.len(), rows), control)?;
        Ok(cone.facets.into_iter().filter_map(|row| Some(walls[row.checked_sub(1)?])).collect())
    }

    /// The vertices beyond a facet, unless there are none.
    fn across(&mut self, chamber: usize, wall: usize) -> Result<Option<Vec<usize>>> {
        let mut beyond = Vec::new();
        for &vertex in &self.all[chamber].vertices {
            let walls = &self.bases.all[vertex].walls;
            if !walls.contains(&Some(wall)) {
                beyond.push(vertex);
                continue;
            }
            if !self.flips.contains_key(&(vertex, wall)) {
                let tight: Vec<usize> = (0..walls.len()).filter(|&i| walls[i].is_none_or(|own| own == wall)).collect();
                let outwards: Vec<Int> = self.bases.walls[wall].iter().map(|x| -x).collect();
                self.flips.insert((vertex, wall), self.bases.vertices(&tight, vertex, &outwards)?);
            }
            match &self.flips[&(vertex, wall)][..] {
                [] => return Ok(None),
                flipped => beyond.extend(flipped),
            }
        }
        beyond.sort_unstable();
        beyond.dedup();
        Ok(Some(beyond))
    }

    /// Whether a wall's own points belong to the chamber beyond it: that which is nearer the first chamber.
    pub fn is_open(&self, wall: usize) -> bool {
        let form = &self.bases.walls[wall];
        let mut values = std::iter::once(vector::dot(form, &self.inner)).chain(form.iter().cloned());
        values.find(|x| !x.is_zero()).is_some_and(|x| x.is_negative())
    }
}

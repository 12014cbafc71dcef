//! From the chambers of each patch to disjoint cases of their sum, as few as can be found.

use std::sync::Arc;

use foldhash::HashMap;
use rayon::prelude::*;

use super::affine::both_ways;
use super::domain::Domain;
use super::styles::Variants;
use super::{Affine, Algebra, Polynomial, StepSymbol};
use crate::control::Control;
use crate::error::{Advice, Error, Result};
use crate::exact::{Int, sorting, vector};

/// Up to so many cases, each thin one is offered to every other; and a value of up to this size is put on its
/// equations for that. Offering takes the square of their number.
const MOST_OFFERED: usize = 300;
const LARGEST_RESTRICTED: usize = 5_000;

/// A range of up to so many points may be given point by point, each of which has about this size.
const MOST_POINTS: i64 = 8;
const POINT_SIZE: i64 = 12;

/// The chambers of one patch, each with its rows and its value.
pub(super) struct PatchChambers {
    /// The rows of all the chambers together.
    pub outer: Vec<Vec<Int>>,
    pub chambers: Vec<(Vec<Vec<Int>>, Variants)>,
}

pub(super) struct DraftCase {
    pub domain: Domain,
    pub value: Variants,
}

/// The sum of the layers, where it is not plainly 0.
pub(super) fn overlay(
    layers: Vec<PatchChambers>,
    most: usize,
    algebra: &Algebra,
    control: &Control,
) -> Result<Vec<DraftCase>> {
    let everywhere = Domain::of([], algebra.parameters, control)?.expect("no row leaves all points");
    let mut cells: Vec<(Domain, Vec<&Variants>)> = vec![(everywhere, Vec::new())];
    for (number, layer) in layers.iter().enumerate() {
        let mut finer = Vec::new();
        for (domain, values) in cells {
            let Some(inside) = domain.cut(&layer.outer, control)? else {
                finer.push((domain, values));
                continue;
            };
            if number + 1 < layers.len() || !values.is_empty() {
                finer.extend(domain.outside(&layer.outer, control)?.into_iter().map(|rest| (rest, values.clone())));
            }
            let parts =
                layer.chambers.par_iter().map(|(rows, value)| Ok(inside.cut(rows, control)?.map(|part| (part, value))));
            let parts: Vec<_> = parts.collect::<Result<_>>()?;
            finer.extend(parts.into_iter().flatten().map(|(part, value)| (part, [&values[..], &[value]].concat())));
            if finer.len() > most {
                let message = format!("the chambers of the region's parts together are past the limit of {most}");
                return Err(Error::limit(most, message).advising([Advice::SetParameters, Advice::RaiseLimit]));
            }
        }
        cells = finer;
    }
    let piece = |(domain, values): (Domain, Vec<&Variants>)| {
        control.check().map(|()| DraftCase { domain, value: Variants::sum(&values, algebra) })
    };
    let pieces: Vec<DraftCase> =
        cells.into_par_iter().filter(|(_, values)| !values.is_empty()).map(piece).collect::<Result<_>>()?;
    Ok(pieces.into_iter().filter(|piece| !piece.value.is_zero()).collect())
}

/// Joins neighbours with equal values, and gives a thin case to a neighbour whose value it has.
pub(super) fn merged(pieces: Vec<DraftCase>, algebra: &mut Algebra, control: &Control) -> Result<Vec<DraftCase>> {
    let mut pieces = joined(pieces, control)?;
    if pieces.len() > MOST_OFFERED {
        return Ok(pieces);
    }
    let split = pieces.into_iter().map(|piece| by_points(piece, algebra, control));
    pieces = split.collect::<Result<Vec<_>>>()?.into_iter().flatten().collect();
    for piece in pieces.iter_mut().filter(|piece| !piece.domain.equations.is_empty()) {
        for value in piece.value.0.iter_mut().flatten() {
            restricted(value, &piece.domain, algebra).into_iter().for_each(|short| *value = Arc::new(short));
        }
    }
    pieces.retain(|piece| !piece.value.is_zero());
    sorting::sort_by_key(&mut pieces, |piece| piece.domain.equations.len());
    while let Some((thin, other, union)) = absorption(&pieces, algebra, control)? {
        pieces[other].domain = union;
        pieces.remove(thin);
    }
    joined(pieces, control)
}

/// A short range of one parameter as its single points, if those take less room.
fn by_points(piece: DraftCase, algebra: &Algebra, control: &Control) -> Result<Vec<DraftCase>> {
    let ends = &piece.domain.rays;
    if algebra.parameters == 1 && ends.height() == 2 && ends.column(0).all(Int::is_one) {
        let (first, steps) = (ends[0][1].clone().min(ends[1][1].clone()), (&ends[0][1] - &ends[1][1]).abs());
        let size = piece.value.all().map(|value| value.size(algebra)).min().unwrap_or(0);
        if let Some(steps) = steps.small().filter(|&steps| steps < MOST_POINTS.min(size as i64 / POINT_SIZE)) {
            let point = |k: i64| Domain::of(both_ways(&[vec![-(&first + k), Int::ONE]]), 1, control).transpose();
            let points = (0..=steps).filter_map(point);
            return points.map(|domain| Ok(DraftCase { domain: domain?, value: piece.value.clone() })).collect();
        }
    }
    Ok(vec![piece])
}

/// A thin piece, an earlier one whose value it has, and their union.
fn absorption(
    pieces: &[DraftCase],
    algebra: &mut Algebra,
    control: &Control,
) -> Result<Option<(usize, usize, Domain)>> {
    for (thin, DraftCase { domain, value }) in
        pieces.iter().enumerate().filter(|(_, own)| !own.domain.equations.is_empty())
    {
        for (other, piece) in pieces[..thin].iter().enumerate().filter(|(_, other)| other.domain.may_touch(domain)) {
            let Some(union) = piece.domain.union(domain, control)? else { continue };
            let there: Vec<_> = piece.value.all().filter_map(|value| restricted(value, domain, algebra)).collect();
            if value.all().any(|own| there.contains(own)) {
                return Ok(Some((thin, other, union)));
            }
        }
    }
    Ok(None)
}

fn joined(pieces: Vec<DraftCase>, control: &Control) -> Result<Vec<DraftCase>> {
    let (mut kept, mut by_value) = (Vec::<Option<DraftCase>>::new(), HashMap::<Arc<Polynomial>, Vec<usize>>::default());
    for mut piece in pieces {
        let same = by_value.entry(piece.value.all().next().expect("a value has a style").clone()).or_default();
        // A union may meet a piece that neither of its parts could be joined with.
        let mut at = 0;
        while let Some(&other) = same.get(at).filter(|_| same.len() <= MOST_OFFERED) {
            let domain = &kept[other].as_ref().expect("only kept pieces are listed").domain;
            match domain.may_touch(&piece.domain).then(|| piece.domain.union(domain, control)).transpose()?.flatten() {
                Some(union) => (piece.domain, kept[same.remove(at)], at) = (union, None, 0),
                None => at += 1,
            }
        }
        same.push(kept.len());
        kept.push(Some(piece));
    }
    Ok(kept.into_iter().flatten().collect())
}

/// A short value without the parameters that a domain's equations give as integer forms in the others.
fn restricted(value: &Polynomial, domain: &Domain, algebra: &mut Algebra) -> Option<Polynomial> {
    let mut value = (value.size(algebra) <= LARGEST_RESTRICTED).then(|| value.clone())?;
    for equation in &domain.equations {
        let Some(j) = equation.iter().rposition(|c| !c.is_zero()).filter(|&j| equation[j].is_one()) else { continue };
        let without = |row: &[Int], below: &Int| {
            let mut row = row.to_vec();
            let factor = -&row[j];
            vector::add_multiple(&mut row, &factor, equation);
            Affine::new(row, below.clone())
        };
        value = algebra.replaced(&value, &|algebra, symbol| match symbol {
            StepSymbol::Floor(form) => algebra.floor(&without(&form.row, &form.below)),
            StepSymbol::Parameter(own) => algebra.linear(&without(&vector::unit(equation.len(), own + 1), &Int::ONE)),
            StepSymbol::Bracket(_) => unreachable!("a bracket is no leaf"),
        });
    }
    Some(value)
}

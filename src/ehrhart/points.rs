//! The list of the lattice points of tP. It is counted first, so a long one is refused at once.

use num_traits::Zero;

use super::packed::Packed;
use super::{RegionSums, refuse_negative};
use crate::control::Control;
use crate::error::{Advice, Error, Result};
use crate::exact::rational::parts;
use crate::exact::{Int, Rational, Weight};
use crate::limits;
use crate::polytope::{Boundary, Outline};
use crate::region::Region;
use crate::routes::{Options, for_each_point};

/// What is excluded is listed too, and dropped. It may be so many times the limit on lists.
const MOST_EXCLUDED: usize = 100;

/// The lattice points of tP or of its relative interior, in lexicographic order.
pub(crate) fn points(region: &Region, t: &Rational, interior: bool, options: &Options) -> Result<Packed> {
    list(region, t, interior, &count(region, t, interior, options)?, options)
}

pub(super) fn count(region: &Region, t: &Rational, interior: bool, options: &Options) -> Result<Int> {
    refuse_negative(t)?;
    number(RegionSums::of_region(region, &Weight::one(), interior, options)?, t)
}

pub(super) fn number(totals: RegionSums, t: &Rational) -> Result<Int> {
    Ok(totals.counts(std::slice::from_ref(t))?[0].re.numer().into())
}

/// The points, once they are counted. They must be as many.
pub(super) fn list(region: &Region, t: &Rational, interior: bool, count: &Int, options: &Options) -> Result<Packed> {
    let n = region.ambient_dimension();
    let length = listable(count.clone(), region, options)?;
    if length == 0 || t.is_zero() {
        return Ok(std::iter::repeat_n(vec![Int::ZERO; n], length).collect());
    }
    let mut covers: Vec<&Outline> =
        region.addends.iter().filter(|own| own.is_cover()).map(|own| &own.outline).collect();
    if region.addends.len() > 1 {
        // A product with no point at t may still have a factor with very many.
        let size = |&outline| number(RegionSums::new(outline, &Weight::one(), false, options)?, t);
        let sizes: Vec<Int> = covers.iter().map(size).collect::<Result<_>>()?;
        covers =
            covers.into_iter().zip(&sizes).filter(|(_, size)| size.is_positive()).map(|(cover, _)| cover).collect();
        let most = options.limit.max(limits::LISTED).saturating_mul(MOST_EXCLUDED);
        let things = ("points, with those that are excluded,", 0);
        limits::listed(sizes.into_iter().sum::<Int>(), things, most, Some(Advice::CountInstead))?;
    }
    options.control.begin("listing");
    let points = kept(region, t, covers, (t, interior), &options.control)?;
    if length != points.len() {
        return Err(Error::internal(format!("{} points were listed, but {count} counted", points.len())));
    }
    Ok(points)
}

/// The length of a list of a region's points, if it is within the limit. A point is held twice on its way, beside its
/// rank, and a coordinate is taken to need four bytes.
pub(crate) fn listable(count: Int, region: &Region, options: &Options) -> Result<usize> {
    limits::listed(count, ("points", 8 * region.ambient_dimension() + 64), options.limit, Some(Advice::CountInstead))
}

/// Those points of some covers that the region keeps at t, in order and once each. The covers are taken at a dilation of
/// their own, or in their interior, and may have further coordinates.
pub(super) fn kept<'a>(
    region: &Region,
    t: &Rational,
    covers: impl IntoIterator<Item = &'a Outline>,
    (dilation, interior): (&Rational, bool),
    control: &Control,
) -> Result<Packed> {
    let (mut points, (above, below)) = (Packed::default(), parts(t));
    for outline in covers {
        each_point(outline, dilation, interior, control, &mut |point| {
            let point = &point[..region.ambient_dimension()];
            if region.keeps(point, &above, &below) {
                points.push(point);
            }
        })?;
    }
    // What is excluded from one cover may be kept in another.
    Ok(points.sorted())
}

/// Visits the points of a product at t > 0, in no special order.
fn each_point(
    outline: &Outline,
    t: &Rational,
    interior: bool,
    control: &Control,
    visit: &mut dyn FnMut(&[Int]),
) -> Result<()> {
    let (mut points, factors) = (Packed::from_iter([vec![Int::ZERO; outline.ambient_dimension()]]), outline.factors());
    let boundary = if interior { Boundary::Excluded } else { Boundary::AsGiven };
    for (number, factor) in factors.iter().enumerate() {
        let (mut product, mut point) = (Packed::default(), Vec::new());
        for_each_point(factor, (&t.into(), boundary), u64::MAX, control, &mut |part| {
            for row in 0..points.len() {
                point.clear();
                point.extend(points.entries(row));
                factor.coordinates.iter().zip(&part).for_each(|(&j, x)| point[j] = x.clone());
                if number + 1 == factors.len() { visit(&point) } else { product.push(&point) }
            }
            Ok(())
        })?;
        points = product;
    }
    Ok(())
}

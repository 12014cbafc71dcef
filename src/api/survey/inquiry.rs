//! Finds the columns of one polytope as they are asked for, from as few runs of the engine as they allow.

use std::cell::OnceCell;

use num_traits::{One, Signed, Zero};

use super::column::Column;
use super::request::PropertyRequest;
use super::row::SurveyRow;
use crate::api::{LatticeWidth, Polytope, Question, Verdict};
use crate::ehrhart::{Columns, shape};
use crate::error::{Error, ErrorKind, Result};
use crate::exact::polynomial::{evaluate, trimmed};
use crate::exact::rational::{over_common_denominator, ratio, tuple_text, whole};
use crate::exact::{Gaussian, Int, Integer, Rational};
use crate::roots;
use crate::routes::Options;

impl Polytope {
    /// The facts in these columns, and no work for any other. They are about the polytope itself, whatever `t` or
    /// `weight` its file has.
    pub fn survey(&self, columns: &[Column], options: &Options) -> Result<SurveyRow> {
        self.properties(&PropertyRequest::new(columns), options)
    }

    /// The same for a request, which by default is for the shape of h* and the roots.
    ///
    /// ```
    /// # use barnes::{Control, Options, Polytope, PropertyRequest};
    /// let triangle = Polytope::parse("vertices: [[1, 0], [0, 1], [-1, -1]]", None, &Control::new())?;
    /// let found = triangle.properties(&PropertyRequest::default().to_digits(4)?, &Options::default())?;
    /// assert_eq!((found.unimodal, found.real_rooted, found.canonical_line), (Some(true), Some(false), Some(true)));
    /// assert_eq!(found.roots.unwrap()[1].im, "0.6455");
    /// # Ok::<(), barnes::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// A column that was named is past a limit. One that does not apply is `None`, and [`SurveyRow::remark`] says why.
    pub fn properties(&self, request: &PropertyRequest, options: &Options) -> Result<SurveyRow> {
        Inquiry::new(self, request, options).row(&request.columns)
    }

    /// The same from a series that has an h*. That of a region is not taken for one.
    pub(crate) fn properties_from(
        &self,
        h_star: &[Int],
        request: &PropertyRequest,
        options: &Options,
    ) -> Result<SurveyRow> {
        let inquiry = Inquiry::new(self, request, options);
        inquiry.h_star.get_or_init(|| inquiry.lattice().map(|_| h_star.to_vec()));
        inquiry.row(&request.columns)
    }
}

/// Why a column has no value.
#[derive(Clone)]
enum Absence {
    DoesNotApply(String),
    Failed(Error),
}

impl From<Error> for Absence {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

type Finding<T> = std::result::Result<T, Absence>;

fn provided(holds: bool, otherwise: &str) -> Finding<()> {
    if holds { Ok(()) } else { Err(Absence::DoesNotApply(otherwise.into())) }
}

fn once<T>(cell: &OnceCell<Finding<T>>, find: impl FnOnce() -> Finding<T>) -> Finding<&T> {
    cell.get_or_init(find).as_ref().map_err(Clone::clone)
}

/// A polytope, with all that was costly to find out about it.
pub(super) struct Inquiry<'a> {
    polytope: &'a Polytope,
    request: &'a PropertyRequest,
    options: &'a Options,
    h_star: OnceCell<Finding<Vec<Int>>>,
    constituents: OnceCell<Finding<Columns>>,
    /// The numerators of L, and their denominator.
    polynomial: OnceCell<Finding<(Vec<Int>, Int)>>,
    f_vector: OnceCell<Finding<Vec<Integer>>>,
    spanning: OnceCell<Finding<Verdict>>,
    idp: OnceCell<Finding<Verdict>>,
    width: OnceCell<Finding<LatticeWidth>>,
    normal_form: OnceCell<Finding<String>>,
}

impl<'a> Inquiry<'a> {
    pub fn new(polytope: &'a Polytope, request: &'a PropertyRequest, options: &'a Options) -> Self {
        let (h_star, constituents, polynomial, f_vector, spanning, idp, width, normal_form) = Default::default();
        Self {
            polytope,
            request,
            options,
            h_star,
            constituents,
            polynomial,
            f_vector,
            spanning,
            idp,
            width,
            normal_form,
        }
    }

    /// The columns must have no repeats.
    pub fn row(&self, columns: &[Column]) -> Result<SurveyRow> {
        let mut row = SurveyRow { columns: columns.to_vec(), ..SurveyRow::default() };
        for &column in columns {
            match self.fill(&mut row, column) {
                Ok(()) => {}
                Err(Absence::DoesNotApply(reason)) => row.remarks.push((column, reason)),
                Err(Absence::Failed(error)) => {
                    if self.request.are_named || column == Column::HStar || error.kind() != ErrorKind::Limit {
                        return Err(error);
                    }
                    row.remarks.push((column, error.message().into()));
                    row.limited.push(column);
                }
            }
        }
        if row.reflexive == Some(false)
            && matches!(self.h_star.get(), Some(Ok(_)))
            && self.gorenstein_index().ok() == Some(1)
        {
            row.remarks.push((Column::Reflexive, self.polytope.nearly_reflexive().into()));
        }
        self.fill_counts(&mut row).map(|()| row)
    }

    fn fill(&self, row: &mut SurveyRow, column: Column) -> Finding<()> {
        let (polytope, options, control) = (self.polytope, self.options, &self.options.control);
        let integers = |list: &[Int]| Some(list.iter().map(Int::big).collect());
        match column {
            Column::Dimension => row.dimension = polytope.dimension(),
            Column::Vertices => row.vertices = Some(polytope.vertex_count(control)?),
            Column::Facets => {
                provided(polytope.has_closure(), "P is a union")?;
                row.facets = Some(polytope.facets(control)?.len());
            }
            Column::Denominator => row.denominator = Some(polytope.denominator(control)?),
            Column::Reflexive => row.reflexive = Some(polytope.is_reflexive(control)?),
            Column::Smooth => row.smooth = Some(polytope.is_smooth(control)?),
            Column::Volume | Column::Count | Column::InteriorPoints | Column::Hollow => {}
            Column::Period => row.period = Some(self.period()?),
            Column::CoefficientPeriods => row.coefficient_periods = Some(self.periods()?),
            Column::PeriodCollapse => {
                row.period_collapse = Some(Integer::from(self.period()?) < polytope.denominator(control)?)
            }
            Column::Positive if self.is_lattice()? => row.positive = Some(is_non_negative(&self.polynomial()?.0)),
            Column::Positive => row.positive = Some(!self.constituents()?.rows().flatten().any(|c| c.re.is_negative())),
            Column::HStar => row.h_star = integers(self.h_star()?),
            Column::HStarDegree => row.h_star_degree = Some(self.h_star()?.len() - 1),
            Column::Codegree => row.codegree = Some(self.codegree()?),
            Column::Unimodal => row.unimodal = Some(shape::is_unimodal(self.h_star()?)),
            Column::LogConcave => row.log_concave = Some(shape::is_log_concave(self.h_star()?)),
            Column::RealRooted => row.real_rooted = Some(roots::is_real_rooted(self.h_star()?, control)?),
            Column::Palindromic => row.palindromic = Some(shape::is_palindromic(self.h_star()?)),
            Column::Gamma => row.gamma = integers(&shape::gamma(self.palindromic_h_star()?)),
            Column::GammaPositive => {
                row.gamma_positive = Some(is_non_negative(&shape::gamma(self.palindromic_h_star()?)))
            }
            Column::GorensteinIndex => row.gorenstein_index = Some(self.gorenstein_index()?),
            Column::Magic => {
                let (numerators, denominator) = self.polynomial()?;
                row.magic = Some(shape::magic(numerators).iter().map(|a| ratio(a, denominator)).collect());
            }
            Column::MagicPositive => row.magic_positive = Some(is_non_negative(&shape::magic(&self.polynomial()?.0))),
            Column::CanonicalLine => {
                row.canonical_line = Some(roots::is_on_canonical_line(self.with_roots()?, control)?)
            }
            Column::Roots => row.roots = Some(roots::roots(self.with_roots()?, self.request.digits, control)?),
            Column::HStarRoots => row.h_star_roots = Some(roots::roots(self.h_star()?, self.request.digits, control)?),
            Column::FVector => {
                self.convex()?;
                row.f_vector = Some(once(&self.f_vector, || Ok(polytope.f_vector(options)?))?.clone());
            }
            Column::Spanning => row.spanning = Some(self.verdict(row, column, &self.spanning, Polytope::spanning)?),
            Column::Idp => row.idp = Some(self.verdict(row, column, &self.idp, Polytope::idp)?),
            Column::Width => {
                self.convex().and_then(|()| provided(!polytope.has_congruences(), "P has congruences"))?;
                let LatticeWidth { width, direction } = once(&self.width, || Ok(polytope.width(options)?))?;
                row.width = Some(width.clone());
                if !width.is_zero() {
                    row.remarks.push((column, format!("in the direction {}", tuple_text(direction))));
                }
            }
            Column::NormalForm => {
                let find = || self.lattice().and_then(|_| Ok(polytope.normal_form(options)?));
                row.normal_form = Some(once(&self.normal_form, find)?.clone());
            }
        }
        Ok(())
    }

    fn verdict(
        &self,
        row: &mut SurveyRow,
        column: Column,
        cell: &OnceCell<Finding<Verdict>>,
        decide: fn(&Polytope, &Options) -> Result<Verdict>,
    ) -> Finding<bool> {
        let verdict = once(cell, || self.lattice().and_then(|_| Ok(decide(self.polytope, self.options)?)))?;
        row.remarks.extend(verdict.reason().map(|witness| (column, witness)));
        Ok(verdict.holds())
    }

    fn convex(&self) -> Finding<()> {
        provided(self.polytope.has_closure(), "P is a union")?;
        provided(!self.polytope.is_empty(), "P is empty")
    }

    fn is_lattice(&self) -> Result<bool> {
        let polytope = self.polytope;
        Ok(!polytope.is_region() && !polytope.is_empty() && polytope.denominator(&self.options.control)?.is_one())
    }

    /// Requires a lattice polytope, and gives its dimension.
    fn lattice(&self) -> Finding<usize> {
        provided(!self.polytope.is_region(), "P is a region, and not a closed polytope")?;
        self.convex()?;
        provided(self.is_lattice()?, "P is not a lattice polytope").map(|()| self.polytope.dimension().unwrap_or(0))
    }

    fn h_star(&self) -> Finding<&[Int]> {
        let find =
            || self.lattice().and_then(|_| Ok(self.polytope.ask(&Question::count(), self.options)?.engine.series()?));
        once(&self.h_star, || Ok(find()?.numerator)).map(Vec::as_slice)
    }

    fn palindromic_h_star(&self) -> Finding<&[Int]> {
        let h_star = self.h_star()?;
        provided(shape::is_palindromic(h_star), "h* is not palindromic").map(|()| h_star)
    }

    fn codegree(&self) -> Finding<usize> {
        Ok(self.lattice()? + 2 - self.h_star()?.len())
    }

    fn gorenstein_index(&self) -> Finding<usize> {
        self.palindromic_h_star().and_then(|_| self.codegree())
    }

    fn constituents(&self) -> Finding<&Columns> {
        once(&self.constituents, || Ok(self.polytope.ask(&Question::count(), self.options)?.engine.quasi()?))
    }

    fn periods(&self) -> Finding<Vec<usize>> {
        Ok(if self.is_lattice()? { vec![1; self.lattice()? + 1] } else { self.constituents()?.periods() })
    }

    fn period(&self) -> Finding<usize> {
        Ok(self.periods()?.into_iter().fold(1, num_integer::lcm))
    }

    /// The Ehrhart polynomial, or the constituent that was asked for.
    fn polynomial(&self) -> Finding<&(Vec<Int>, Int)> {
        once(&self.polynomial, || {
            provided(!self.polytope.is_empty(), "P is empty")?;
            if self.is_lattice()? {
                return Ok(shape::polynomial(self.h_star()?, self.lattice()?));
            }
            let coefficients = match &self.request.residue {
                Some(residue) => {
                    self.polytope.ask(&Question::count(), self.options)?.coefficients(&whole(residue))?.coefficients
                }
                None => {
                    let period = self.period()?;
                    provided(period == 1, &format!("L has the period {period}, so it needs a residue"))?;
                    self.constituents()?.row(0)
                }
            };
            let (denominator, numerators) = over_common_denominator(coefficients.iter().map(|c| &c.re));
            Ok((numerators, denominator))
        })
    }

    /// Its numerators, unless every number is a root.
    fn with_roots(&self) -> Finding<&[Int]> {
        let numerators = trimmed(&self.polynomial()?.0);
        provided(!numerators.is_empty(), "this constituent is 0").map(|()| numerators)
    }

    /// The polynomials that give the count at t = 0, 1 and −1, or as many as the row wants, if they cost nothing more.
    /// The volume takes a whole polynomial, and the run that finds it can find the counts too. They alone need no hull.
    fn near_zero(&self, [volume, count, interior]: [bool; 3]) -> Result<Option<[Vec<Gaussian>; 3]>> {
        // The volume and the interior of a region are not to be read from its constituents.
        if self.polytope.is_region() || !(volume || count || interior) {
            return Ok(None);
        } else if let Some(Ok(constituents)) = self.constituents.get() {
            return Ok(Some([0, 1, constituents.height() - 1].map(|residue| constituents.row(residue))));
        } else if matches!(self.h_star.get(), Some(Ok(_)))
            && let Ok((numerators, denominator)) = self.polynomial()
        {
            let polynomial: Vec<Gaussian> = numerators.iter().map(|c| ratio(c, denominator).into()).collect();
            return Ok(Some([polynomial.clone(), polynomial.clone(), polynomial]));
        } else if !volume {
            return Ok(None);
        }
        let times = [0, i32::from(count), -i32::from(interior)];
        let needed: Vec<i32> = [0, 1, -1].into_iter().filter(|t| times.contains(t)).collect();
        let dilations: Vec<Rational> = needed.iter().copied().map(whole).collect();
        let lists = self.polytope.ask(&Question::count(), self.options)?.coefficient_lists(&dilations)?;
        Ok(Some(times.map(|t| lists[needed.iter().position(|&other| other == t).unwrap_or(0)].clone())))
    }

    /// These come last, since they can be read from any polynomial that another column has found.
    fn fill_counts(&self, row: &mut SurveyRow) -> Result<()> {
        let [volume, count, interior, hollow] = [Column::Volume, Column::Count, Column::InteriorPoints, Column::Hollow]
            .map(|own| row.columns.contains(&own));
        let classes = self.near_zero([volume, count, interior || hollow])?;
        let points = |inside: bool| match &classes {
            Some([_, _, below]) if inside => Ok(evaluate(below, &whole(-1)).re.to_integer().abs()),
            Some([_, above, _]) => Ok(evaluate(above, &whole(1)).re.to_integer()),
            None => self.polytope.count_points(&whole(1), inside, self.options),
        };
        row.count = count.then(|| points(false)).transpose()?;
        let inside = ((interior || hollow) && !self.polytope.region().is_union()).then(|| points(true)).transpose()?;
        row.hollow = inside.as_ref().map(Integer::is_zero).filter(|_| hollow);
        row.interior_points = inside.filter(|_| interior);
        let leading = classes.map(|[mut at_zero, ..]| at_zero.pop().unwrap_or_default().re);
        row.volume = volume.then(|| leading.map_or_else(|| self.polytope.volume(self.options), Ok)).transpose()?;
        Ok(())
    }
}

fn is_non_negative(list: &[Int]) -> bool {
    !list.iter().any(Int::is_negative)
}

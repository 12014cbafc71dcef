//! The methods of a polytope, and of the totals over it.

use barnes::{AnyAnswer, Column, Control, Data, DilationOrLimit, Integer, Options, Result, Shard};
use pyo3::prelude::*;

use crate::answers::Answer;
use crate::document::{Document, Rows, Text, rational_rows};
use crate::errors::refusal;
use crate::numbers::{Complex, Exact, Object, ToPython, are_small, converted, list, points};
use crate::question::{Asked, Wanted, direction};
use crate::survey;
use crate::work::Settings;

#[pyclass(frozen, module = "barnes._core")]
pub struct Polytope {
    polytope: barnes::Polytope,
    /// Whether its text or rows are.
    is_small: bool,
}

impl Polytope {
    fn new(
        py: Python<'_>,
        is_small: bool,
        settings: Settings,
        make: impl FnOnce(&Control) -> Result<barnes::Polytope> + Clone + Send + 'static,
    ) -> PyResult<Self> {
        settings.run_small(py, is_small, |_, control| make(control)).map(|polytope| Self { polytope, is_small })
    }

    /// For what a loop over many polytopes would ask.
    fn run_small<T: Send + 'static>(
        &self,
        py: Python<'_>,
        is_small: bool,
        settings: Settings,
        work: impl FnOnce(&barnes::Polytope, &Options, &Control) -> Result<T> + Clone + Send + 'static,
    ) -> PyResult<T> {
        let polytope = self.polytope.clone();
        settings.run_small(py, self.is_small && is_small, move |options, control| work(&polytope, options, control))
    }

    fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        settings: Settings,
        work: impl FnOnce(&barnes::Polytope, &Options, &Control) -> Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let polytope = self.polytope.clone();
        settings.run(py, move |options, control| work(&polytope, options, control))
    }

    fn answer<T: AnyAnswer>(
        &self,
        py: Python<'_>,
        settings: Settings,
        work: impl FnOnce(&barnes::Polytope, &Options) -> Result<T> + Send + 'static,
    ) -> PyResult<Answer> {
        self.run(py, settings, |polytope, options, _| work(polytope, options)).map(Answer::new)
    }
}

#[pymethods]
impl Polytope {
    #[staticmethod]
    fn parse(py: Python<'_>, text: Text, settings: Settings) -> PyResult<Self> {
        Self::new(py, text.is_small(), settings, move |control| {
            barnes::Polytope::new(&text.document(control)?, control)
        })
    }

    #[staticmethod]
    fn from_points(py: Python<'_>, dimension: usize, points: Rows, settings: Settings) -> PyResult<Self> {
        let points = rational_rows(points);
        let is_small = are_small(points.iter().flatten());
        Self::new(py, is_small, settings, move |control| barnes::Polytope::from_points(dimension, &points, control))
    }

    #[staticmethod]
    fn from_constraints(
        py: Python<'_>,
        dimension: usize,
        inequalities: Rows,
        equations: Rows,
        settings: Settings,
    ) -> PyResult<Self> {
        let (inequalities, equations) = (rational_rows(inequalities), rational_rows(equations));
        Self::new(py, are_small(inequalities.iter().chain(&equations).flatten()), settings, move |control| {
            barnes::Polytope::from_constraints(dimension, &inequalities, &equations, control)
        })
    }

    fn document(&self) -> Document {
        Document(self.polytope.document().clone())
    }

    /// The dilation that is taken when none is given.
    fn default_t<'py>(&self, py: Python<'py>) -> Object<'py> {
        self.polytope.document().t().map_or_else(|| 1usize.to_python(py), |t| t.to_python(py))
    }

    fn notes(&self) -> &[String] {
        self.polytope.notes()
    }

    fn dimension(&self) -> Option<usize> {
        self.polytope.dimension()
    }

    fn ambient_dimension(&self) -> usize {
        self.polytope.ambient_dimension()
    }

    fn is_region(&self) -> bool {
        self.polytope.is_region()
    }

    fn parts<'py>(&self, py: Python<'py>) -> Object<'py> {
        list(py, self.polytope.parts().iter().map(|part| converted(py, Data::from(part), None)))
    }

    fn vertices<'py>(&self, py: Python<'py>, settings: Settings) -> Object<'py> {
        points(py, self.run_small(py, true, settings, |polytope, _, control| polytope.vertices(control))?)
    }

    fn vertex_count(&self, py: Python<'_>, settings: Settings) -> PyResult<Integer> {
        self.run_small(py, true, settings, |polytope, _, control| polytope.vertex_count(control))
    }

    fn facets<'py>(&self, py: Python<'py>, settings: Settings) -> Object<'py> {
        self.run_small(py, true, settings, |polytope, _, control| polytope.facets(control))?.to_python(py)
    }

    fn equations<'py>(&self, py: Python<'py>, settings: Settings) -> Object<'py> {
        self.run_small(py, true, settings, |polytope, _, control| polytope.equations(control))?.to_python(py)
    }

    fn denominator(&self, py: Python<'_>, settings: Settings) -> PyResult<Integer> {
        self.run_small(py, true, settings, |polytope, _, control| polytope.denominator(control))
    }

    fn default_z<'py>(&self, py: Python<'py>, settings: Settings) -> Object<'py> {
        self.run(py, settings, |polytope, options, _| polytope.default_z(options))?.to_python(py)
    }

    fn volume<'py>(&self, py: Python<'py>, settings: Settings) -> Object<'py> {
        self.run_small(py, true, settings, |polytope, options, _| polytope.volume(options))?.to_python(py)
    }

    fn svg(&self, py: Python<'_>, t: Exact, settings: Settings) -> PyResult<String> {
        self.run(py, settings, move |polytope, options, _| Ok(polytope.sketch(&t.0, options)?.svg()))
    }

    fn info(&self, py: Python<'_>, settings: Settings) -> PyResult<Answer> {
        self.answer(py, settings, |polytope, options| polytope.info(options))
    }

    fn survey(&self, py: Python<'_>, wanted: survey::Wanted, settings: Settings) -> PyResult<Answer> {
        let request = survey::request(wanted, Column::ALL)?;
        self.run_small(py, true, settings, move |polytope, options, _| polytope.properties(&request, options))
            .map(Answer::new)
    }

    fn properties(&self, py: Python<'_>, wanted: survey::Wanted, settings: Settings) -> PyResult<Answer> {
        let request = survey::request(wanted, Column::PROPERTIES)?;
        self.answer(py, settings, move |polytope, options| polytope.properties(&request, options))
    }

    fn points<'py>(&self, py: Python<'py>, t: Exact, interior: bool, settings: Settings) -> Object<'py> {
        points(py, self.run(py, settings, move |polytope, options, _| polytope.points(&t.0, interior, options))?.iter())
    }

    fn ranked_points<'py>(
        &self,
        py: Python<'py>,
        t: Exact,
        interior: bool,
        skip: Integer,
        take: Option<usize>,
        settings: Settings,
    ) -> Object<'py> {
        let found = self.run(py, settings, move |polytope, options, _| {
            polytope.ranked_points(&t.0, interior, &skip, take, options)
        })?;
        points(py, found.iter())
    }

    fn random_points<'py>(
        &self,
        py: Python<'py>,
        t: Exact,
        interior: bool,
        number: usize,
        seed: u64,
        settings: Settings,
    ) -> Object<'py> {
        let found = self.run(py, settings, move |polytope, options, _| {
            polytope.random_points(&t.0, interior, number, seed, options)
        })?;
        points(py, found.iter())
    }

    fn moments(
        &self,
        py: Python<'_>,
        z: Option<Vec<Complex>>,
        order: usize,
        residues: Vec<Integer>,
        settings: Settings,
    ) -> PyResult<Answer> {
        let z = direction(z, &self.polytope);
        self.answer(py, settings, move |polytope, options| polytope.moments(z.as_deref(), order, &residues, options))
    }

    fn checks(
        &self,
        py: Python<'_>,
        z: Option<Vec<Complex>>,
        t: Exact,
        terms: bool,
        settings: Settings,
    ) -> PyResult<Answer> {
        let z = direction(z, &self.polytope);
        self.answer(py, settings, move |polytope, options| {
            Ok(polytope.checks(z.as_deref(), &t.0, options)?.with_terms(terms))
        })
    }

    fn contributions(
        &self,
        py: Python<'_>,
        asked: Asked,
        t: Exact,
        only: Option<usize>,
        settings: Settings,
    ) -> PyResult<Answer> {
        self.answer(py, settings, move |polytope, options| {
            polytope.contributions(&asked.question(polytope, options)?, &t.0, only, options)
        })
    }

    fn integral(&self, py: Python<'_>, asked: Asked, t: Exact, settings: Settings) -> PyResult<Answer> {
        self.answer(py, settings, move |polytope, options| {
            polytope.integral(&asked.question(polytope, options)?, &t.0, options)
        })
    }

    /// The probability of the event or, without one, the mean. A dilation of `None` is the limit.
    fn expectations(
        &self,
        py: Python<'_>,
        asked: Asked,
        conditions: (Option<String>, Option<String>),
        dilations: Vec<Option<Exact>>,
        settings: Settings,
    ) -> PyResult<Answer> {
        if conditions.0.is_none() && asked.weight.is_none() && self.polytope.document().weight().is_none() {
            return Err(refusal(r#"a mean needs a weight, such as "x1^2""#.into()));
        }
        let at = |t: Option<Exact>| t.map_or(DilationOrLimit::Limit, |t| DilationOrLimit::At(t.0));
        let at: Vec<_> = dilations.into_iter().map(at).collect();
        let found = self.run(py, settings, move |polytope, options, control| {
            let read = |text: Option<String>| text.map(|text| polytope.document().parse_event(&text, control));
            let given = read(conditions.1).transpose()?;
            match read(conditions.0) {
                Some(event) => polytope.probability(&event?, given.as_ref(), &at, options),
                None => polytope.mean(&asked.question(polytope, options)?, given.as_ref(), &at, options),
            }
        });
        found.map(Answer::new)
    }

    fn formula(&self, py: Python<'_>, asked: Asked, settings: Settings) -> PyResult<Answer> {
        self.answer(py, settings, |polytope, options| polytope.formula(&asked.question(polytope, options)?, options))
    }

    fn degree(&self, py: Python<'_>, asked: Asked, settings: Settings) -> PyResult<Option<usize>> {
        self.run(py, settings, |polytope, options, _| Ok(asked.totals(polytope, options)?.degree()))
    }

    fn total(&self, py: Python<'_>, asked: Asked, wanted: Wanted, settings: Settings) -> PyResult<Answer> {
        let found = self.run_small(py, asked.is_small() && wanted.is_small(), settings, move |polytope, options, _| {
            asked.totals(polytope, options)?.answer(&wanted.0)
        });
        found.map(Answer::new)
    }

    /// The part's number, and the number of parts.
    fn shard(
        &self,
        py: Python<'_>,
        asked: Asked,
        wanted: Wanted,
        part: (u32, u32),
        settings: Settings,
    ) -> PyResult<String> {
        self.run(py, settings, move |polytope, options, _| {
            Ok(asked.totals(polytope, options)?.shard(&wanted.0, Shard::new(part.0, part.1)?)?.to_string())
        })
    }

    fn coefficients(&self, py: Python<'_>, asked: Asked, t: Exact, settings: Settings) -> PyResult<Answer> {
        self.answer(py, settings, move |polytope, options| asked.totals(polytope, options)?.coefficients(&t.0))
    }

    fn pieces(&self, py: Python<'_>, asked: Asked, settings: Settings) -> PyResult<Answer> {
        self.answer(py, settings, |polytope, options| asked.totals(polytope, options)?.pieces())
    }

    fn plot(
        &self,
        py: Python<'_>,
        asked: Asked,
        window: Option<(Exact, Exact)>,
        settings: Settings,
    ) -> PyResult<Answer> {
        let window = window.map(|(from, to)| (from.0, to.0));
        self.answer(py, settings, |polytope, options| asked.totals(polytope, options)?.plot(window))
    }
}

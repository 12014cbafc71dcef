//! A handle on any answer: its numbers, its written forms, and what a few kinds can do besides.

use std::any::Any;
use std::sync::Arc;

use barnes::{AnyAnswer, Contributions, Formula, Gaussian, Output, Plot, Quantity, Workings};
use pyo3::prelude::*;

use crate::errors::{internal, refusal};
use crate::numbers::{Exact, Object, ToPython, converted, points, rationals};
use crate::work::Settings;

const OUTPUTS: [(&str, Output); 7] = [
    ("text", Output::Text),
    ("ascii", Output::Ascii),
    ("json", Output::Json),
    ("jsonl", Output::JsonLines),
    ("latex", Output::Latex),
    ("sage", Output::Sage),
    ("csv", Output::Csv),
];

#[pyclass(frozen, module = "barnes._core")]
pub struct Answer(Arc<dyn AnyAnswer>);

impl Answer {
    pub fn new(answer: impl AnyAnswer) -> Self {
        Self(Arc::new(answer))
    }

    fn kind<T: AnyAnswer>(&self) -> PyResult<Arc<T>> {
        let any: Arc<dyn Any + Send + Sync> = self.0.clone();
        any.downcast().map_err(|_| internal("the answer is of another kind"))
    }
}

#[pymethods]
impl Answer {
    /// The record of its JSON, less the fields of one name at any depth.
    #[pyo3(signature = (without = None))]
    fn fields<'py>(&self, py: Python<'py>, without: Option<&str>) -> Object<'py> {
        converted(py, self.0.fields(), without)
    }

    #[staticmethod]
    fn outputs() -> [&'static str; OUTPUTS.len()] {
        OUTPUTS.map(|(name, _)| name)
    }

    fn render(&self, py: Python<'_>, output: &str) -> PyResult<String> {
        let (answer, known) = (Arc::clone(&self.0), OUTPUTS.into_iter().find(|(name, _)| *name == output));
        let (_, output) = known.ok_or_else(|| refusal(format!("{output:?} is not an output")))?;
        Settings::default().run(py, move |_, _| Ok(answer.written(output)))
    }

    /// Of a formula.
    fn evaluate<'py>(&self, py: Python<'py>, values: Vec<Exact>) -> Object<'py> {
        let formula = self.kind::<Formula>()?;
        Settings::default().run(py, move |_, _| formula.evaluate(&rationals(values)))?.to_python(py)
    }

    /// Of a plot. The curve `None` is the total.
    fn svg(&self, py: Python<'_>, curves: Vec<Option<usize>>, title: Option<String>) -> PyResult<String> {
        let quantity = |curve: Option<usize>| curve.map_or(Quantity::Total, Quantity::Coefficient);
        let (plot, quantities) = (self.kind::<Plot>()?, curves.into_iter().map(quantity).collect::<Vec<_>>());
        Settings::default().run(py, move |_, _| Ok(plot.svg(&quantities, title.as_deref())))
    }

    /// Of contributions.
    fn vertices(&self, py: Python<'_>) -> PyResult<Vec<Self>> {
        let contributions = self.kind::<Contributions>()?;
        Settings::default().run(py, move |_, _| Ok(contributions.vertices().map(Self::new).collect()))
    }

    /// Of workings: the first points of a cone's parallelepiped.
    fn points<'py>(&self, py: Python<'py>, cone: usize, take: usize) -> Object<'py> {
        let workings = self.kind::<Workings<Gaussian>>()?;
        let cone = workings.cones().get(cone).ok_or_else(|| internal("there is no such cone"))?;
        points(py, cone.points().take(take))
    }
}

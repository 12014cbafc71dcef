//! `barnes._core`: the library's calls, with numbers converted and the work on other threads.
//!
//! The classes that users see are in `../barnes/`, and `../barnes/_core.pyi` describes this module to them.

mod answers;
mod control;
mod document;
mod errors;
mod numbers;
mod polytope;
mod question;
mod survey;
mod threads;
mod work;

use pyo3::prelude::*;

#[pymodule]
mod _core {
    use std::ffi::OsString;

    use barnes::{BarnesPolynomials, DedekindSum, Gaussian, Integer, Partial, Rational};
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::answers::Answer;
    #[pymodule_export]
    use crate::control::Control;
    #[pymodule_export]
    use crate::document::{Document, Family};
    use crate::errors::raised;
    use crate::numbers::{Complex, Exact, Object, ToPython, gaussians};
    #[pymodule_export]
    use crate::polytope::Polytope;
    #[pymodule_export]
    use crate::survey::Survey;
    #[pymodule_export]
    use crate::threads::set_threads;
    use crate::work::Settings;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pyfunction]
    fn main(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        py.detach(|| barnes::run(&arguments))
    }

    #[pyfunction]
    fn decode(content: &[u8]) -> PyResult<String> {
        barnes::decode(content).map_err(raised)
    }

    #[pyfunction]
    fn parse_rational<'py>(py: Python<'py>, text: &str) -> Object<'py> {
        barnes::parse_rational(text).map_err(raised)?.to_python(py)
    }

    #[pyfunction]
    fn parse_vector<'py>(py: Python<'py>, text: &str) -> Object<'py> {
        barnes::parse_vector(text).map_err(raised)?.to_python(py)
    }

    #[pyfunction]
    fn sample(name: &str) -> PyResult<&'static str> {
        barnes::sample(name).map_err(raised)
    }

    #[pyfunction]
    fn sample_names() -> Vec<&'static str> {
        barnes::sample_names().collect()
    }

    /// Each one's name, parameters and commented definition, and whether it is a graph.
    #[pyfunction]
    fn families() -> Vec<(&'static str, Vec<&'static str>, &'static str, bool)> {
        let each = barnes::named_families().iter();
        each.map(|family| (family.name(), family.parameters().collect(), family.text(), family.is_graph())).collect()
    }

    /// The usual ones of a survey, the usual properties, and those found only on request.
    #[pyfunction]
    fn columns() -> [Vec<&'static str>; 3] {
        use barnes::Column;
        [Column::ALL, Column::PROPERTIES, Column::ON_REQUEST]
            .map(|all| all.iter().map(|column| column.name()).collect())
    }

    /// The value of a polynomial whose coefficients rise.
    #[pyfunction]
    fn evaluate(py: Python<'_>, coefficients: Vec<Complex>, t: Exact) -> Object<'_> {
        let t: &Rational = &t.0;
        gaussians(coefficients).into_iter().rev().fold(Gaussian::default(), |value, c| value * t + c).to_python(py)
    }

    #[pyfunction]
    fn barnes_polynomials(py: Python<'_>, a: Vec<Complex>, order: usize, settings: Settings) -> PyResult<Answer> {
        settings.answer(py, move |_, control| BarnesPolynomials::new(&gaussians(a), order, control))
    }

    #[pyfunction]
    fn dedekind_sum(py: Python<'_>, h: Integer, k: Integer, settings: Settings) -> Object<'_> {
        settings.run(py, move |_, control| DedekindSum::new(&h, &k, control))?.value().to_python(py)
    }

    /// Each part is its line of JSON, and maybe a name.
    #[pyfunction]
    fn merge(py: Python<'_>, parts: Vec<(String, Option<String>)>, settings: Settings) -> PyResult<Answer> {
        let read = |(line, name): (String, Option<String>)| {
            line.parse().map(|part| name.iter().fold(part, |part: Partial, name| part.named(name)))
        };
        let parts = move || parts.into_iter().map(read).collect::<barnes::Result<Vec<_>>>();
        settings.answer(py, |options, _| barnes::merge(&parts()?, options))
    }
}

//! The library's errors as the package's exceptions, with their advice in the package's terms.

use barnes::{Advice, Error, ErrorKind};
use pyo3::prelude::*;

use crate::numbers::{Object, Point, record};

pub fn raised(error: Error) -> PyErr {
    Python::attach(|py| thrown(exception(py, &error)))
}

/// An `InputError` that the library has no part in.
pub fn refusal(message: String) -> PyErr {
    plain("InputError", message)
}

pub fn internal(what: &str) -> PyErr {
    plain("InternalError", format!("internal error: {what}; please report this with the input"))
}

fn plain(class: &str, message: String) -> PyErr {
    Python::attach(|py| thrown(py.import("barnes").and_then(|package| package.call_method1(class, (message,)))))
}

fn thrown(exception: Object<'_>) -> PyErr {
    exception.map_or_else(|failure| failure, PyErr::from_value)
}

pub fn exception<'py>(py: Python<'py>, error: &Error) -> Object<'py> {
    let class = match error.kind() {
        ErrorKind::Input => "InputError",
        ErrorKind::Limit => "LimitError",
        ErrorKind::Cancelled => "Cancelled",
        _ => "InternalError",
    };
    let unset = error.advice().iter().find_map(|advice| match advice {
        Advice::SetParameter(name) => Some(name),
        _ => None,
    });
    let details = record!(py, {
        line: error.line(),
        advice: error.advice().iter().map(worded).collect::<Vec<_>>(),
        allowed: error.allowed(),
        needed: error.needed(),
        ray: error.ray().map(|ray| Point(ray.to_vec())),
        parameter: unset,
    })?;
    py.import("barnes")?.call_method(class, (error.message(),), Some(details.cast()?))
}

fn worded(advice: &Advice) -> String {
    match advice {
        Advice::RaiseLimit => "raise it with limit=N".into(),
        Advice::SingleClasses => "ask for single classes with classes([r]) or moments(residues=[r])".into(),
        Advice::SingleDilations => "ask for single dilations with coefficients(t)".into(),
        Advice::SingleVertex => "ask for one vertex with workings(vertex)".into(),
        Advice::CountInstead => "count them with count(t)".into(),
        Advice::Coefficients(t) => format!("coefficients(\"{t}\") gives the formula's coefficients there"),
        Advice::OtherMethod => "use another method=".into(),
        Advice::NameFormat(names) if names.is_empty() => "name the format with format=".into(),
        Advice::NameFormat(names) => format!("choose with format=\"{}\"", names.join("\" or format=\"")),
        Advice::Survey => "barnes.survey reads a list of them".into(),
        Advice::SetParameter(name) => format!("give it one with parameters={{\"{name}\": VALUE}}"),
        Advice::SetParameters => "give some of the parameters values with parameters=".into(),
        Advice::ListFamilies => "help(barnes.families) lists the named families".into(),
        Advice::Formula => "ask for the closed formula()".into(),
        Advice::GradedSeries => "graded_series() of a barnes.Document counts its points by the file's grading".into(),
        _ => advice.to_string(),
    }
}

//! Texts and rows that have been read, before any geometry is done.

use std::path::PathBuf;

use barnes::{Control, Format, Rational};
use pyo3::prelude::*;

use crate::answers::Answer;
use crate::errors::raised;
use crate::numbers::{Exact, Object, are_small, rationals, record};
use crate::work::Settings;

pub type Rows = Vec<Vec<Exact>>;

pub fn rational_rows(rows: Rows) -> Vec<Vec<Rational>> {
    rows.into_iter().map(rationals).collect()
}

pub fn format(name: Option<&str>) -> PyResult<Option<Format>> {
    name.map(str::parse).transpose().map_err(raised)
}

/// Whether a text is short and has no power, whose expansion cannot be cancelled.
pub fn is_light(text: &str, most_bytes: usize) -> bool {
    text.len() <= most_bytes && text.is_ascii() && !text.contains('^') && !text.contains("**")
}

/// From the tuple of a text, its file's name, its format and the values of its parameters.
#[derive(Clone)]
pub struct Text {
    text: String,
    file_name: Option<PathBuf>,
    format: Option<Format>,
    values: Vec<(String, Rational)>,
}

impl FromPyObject<'_, '_> for Text {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        let (text, file_name, name, values): (_, _, Option<String>, Vec<(String, Exact)>) = object.extract()?;
        let values = values.into_iter().map(|(name, value)| (name, value.0)).collect();
        Ok(Self { text, file_name, format: format(name.as_deref())?, values })
    }
}

impl Text {
    pub fn is_small(&self) -> bool {
        is_light(&self.text, 1_000) && are_small(self.values.iter().map(|(_, value)| value))
    }

    pub fn document(&self, control: &Control) -> barnes::Result<barnes::Document> {
        barnes::Document::parse_under(&self.text, self.file_name.as_deref(), self.format, &self.values, control)
    }
}

#[pyclass(frozen, eq, module = "barnes._core")]
#[derive(PartialEq)]
pub struct Document(pub barnes::Document);

#[pymethods]
impl Document {
    #[staticmethod]
    fn parse(py: Python<'_>, text: Text) -> PyResult<Self> {
        Settings::default().run(py, move |_, control| text.document(control).map(Self))
    }

    #[staticmethod]
    fn of_expression(py: Python<'_>, text: String, operands: Vec<(String, Py<Self>)>) -> PyResult<Self> {
        let operands: Vec<_> = operands.into_iter().map(|(name, operand)| (name, operand.get().0.clone())).collect();
        Settings::default().run(py, move |_, control| {
            let operands: Vec<_> = operands.iter().map(|(name, operand)| (name.as_str(), operand)).collect();
            barnes::Document::of_expression(&text, &operands, control).map(Self)
        })
    }

    #[staticmethod]
    fn from_constraints(dimension: usize, inequalities: Rows, equations: Rows) -> PyResult<Self> {
        let (inequalities, equations) = (rational_rows(inequalities), rational_rows(equations));
        barnes::Document::from_constraints(dimension, &inequalities, &equations).map(Self).map_err(raised)
    }

    fn fields<'py>(&self, py: Python<'py>) -> Object<'py> {
        let document = &self.0;
        record!(py, {
            format: document.format().name(),
            name: document.name(),
            description: document.description(),
            variables: document.variables(),
            parameters: document.parameters(),
            z: document.z(),
            t: document.t(),
            grading: document.grading(),
            notes: document.notes(),
            notes_if_empty: document.notes_if_empty(),
        })
    }

    fn write(&self, py: Python<'_>, format: &str, settings: Settings) -> PyResult<(String, Vec<String>)> {
        let (document, format) = (self.0.clone(), format.parse().map_err(raised)?);
        settings.run(py, move |options, _| document.write(format, options)).map(|written| (written.text, written.notes))
    }

    fn generating(&self, py: Python<'_>, t: Exact, settings: Settings) -> PyResult<Answer> {
        let document = self.0.clone();
        settings.answer(py, move |options, _| document.generating(&t.0, options))
    }

    fn graded_series(&self, py: Python<'_>, grading: String, settings: Settings) -> PyResult<Answer> {
        let document = self.0.clone();
        settings.answer(py, move |options, _| document.graded_series(&grading, options))
    }
}

#[pyclass(frozen, module = "barnes._core")]
pub struct Family(barnes::Family);

#[pymethods]
impl Family {
    #[new]
    fn new(py: Python<'_>, text: Text, free: Vec<String>) -> PyResult<Self> {
        let Text { text, file_name, format, values } = text;
        Settings::default().run(py, move |_, control| {
            barnes::Family::parse_freeing(&text, file_name.as_deref(), format, &values, &free, control).map(Self)
        })
    }

    fn parameters(&self) -> &[String] {
        self.0.parameters()
    }

    fn notes(&self) -> &[String] {
        self.0.notes()
    }

    fn formula(&self, py: Python<'_>, weight: Option<String>, settings: Settings) -> PyResult<Answer> {
        let family = self.0.clone();
        settings.answer(py, move |options, _| family.formula(weight.as_deref(), options))
    }
}

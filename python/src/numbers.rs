//! Numbers on their way in and out. The package has already made any other kind an `int` or a `Fraction`.

use barnes::{Data, Gaussian, Integer, Rational};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyDict, PyInt, PyList, PyString, PyTuple, PyType};
use pyo3::{IntoPyObjectExt, intern};

pub type Object<'py> = PyResult<Bound<'py, PyAny>>;

/// An `int` or a `Fraction`.
#[derive(Clone)]
pub struct Exact(pub Rational);

fn integer(object: &Bound<'_, PyAny>) -> PyResult<Integer> {
    object.extract::<i64>().map(Integer::from).or_else(|_| object.extract())
}

impl FromPyObject<'_, '_> for Exact {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        if object.is_instance_of::<PyInt>() {
            return Ok(Self(integer(&object)?.into()));
        }
        let (py, part) = (object.py(), |name| integer(&object.getattr(name)?));
        Ok(Self(Rational::new(part(intern!(py, "numerator"))?, part(intern!(py, "denominator"))?)))
    }
}

/// One of those, or a `barnes.Gaussian`.
#[derive(Clone)]
pub struct Complex(Gaussian);

impl FromPyObject<'_, '_> for Complex {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        let (py, part) = (object.py(), |name| object.getattr(name)?.extract().map(|Exact(part)| part));
        Ok(Self(Gaussian::new(part(intern!(py, "real"))?, part(intern!(py, "imag"))?)))
    }
}

/// Whether these are few and short.
pub fn are_small<'a>(numbers: impl IntoIterator<Item = &'a Rational>) -> bool {
    const MOST_BITS: u64 = 4_096;
    let add = |sum, x: &Rational| Some(sum + x.numer().bits() + x.denom().bits()).filter(|&sum| sum <= MOST_BITS);
    numbers.into_iter().try_fold(0, add).is_some()
}

pub fn rationals(numbers: Vec<Exact>) -> Vec<Rational> {
    numbers.into_iter().map(|number| number.0).collect()
}

pub fn gaussians(numbers: Vec<Complex>) -> Vec<Gaussian> {
    numbers.into_iter().map(|number| number.0).collect()
}

/// A number takes the simplest of `int`, `Fraction` and `barnes.Gaussian` that holds it.
pub trait ToPython {
    fn to_python<'py>(&self, py: Python<'py>) -> Object<'py>;
}

macro_rules! as_they_are {
    ($($plain:ty),*) => {$(
        impl ToPython for $plain {
            fn to_python<'py>(&self, py: Python<'py>) -> Object<'py> {
                self.into_bound_py_any(py)
            }
        }
    )*};
}

as_they_are!(bool, usize, str, String);

impl ToPython for Integer {
    fn to_python<'py>(&self, py: Python<'py>) -> Object<'py> {
        i64::try_from(self).map_or_else(|_| self.into_bound_py_any(py), |small| small.into_bound_py_any(py))
    }
}

impl ToPython for Rational {
    fn to_python<'py>(&self, py: Python<'py>) -> Object<'py> {
        static FRACTION: PyOnceLock<Py<PyType>> = PyOnceLock::new();
        if self.is_integer() {
            return self.numer().to_python(py);
        }
        FRACTION.import(py, "fractions", "Fraction")?.call1((self.numer().to_python(py)?, self.denom().to_python(py)?))
    }
}

impl ToPython for Gaussian {
    fn to_python<'py>(&self, py: Python<'py>) -> Object<'py> {
        if *self.im.numer() == Integer::ZERO {
            return self.re.to_python(py);
        }
        py.import("barnes")?.call_method1("Gaussian", (self.re.to_python(py)?, self.im.to_python(py)?))
    }
}

impl<T: ToPython + ?Sized> ToPython for &T {
    fn to_python<'py>(&self, py: Python<'py>) -> Object<'py> {
        T::to_python(self, py)
    }
}

impl<T: ToPython> ToPython for Option<T> {
    fn to_python<'py>(&self, py: Python<'py>) -> Object<'py> {
        self.as_ref().map_or_else(|| Ok(py.None().into_bound(py)), |value| value.to_python(py))
    }
}

impl<T: ToPython> ToPython for [T] {
    fn to_python<'py>(&self, py: Python<'py>) -> Object<'py> {
        list(py, self.iter().map(|item| item.to_python(py)))
    }
}

impl<T: ToPython> ToPython for Vec<T> {
    fn to_python<'py>(&self, py: Python<'py>) -> Object<'py> {
        list(py, self.iter().map(|item| item.to_python(py)))
    }
}

impl<A: ToPython, B: ToPython> ToPython for (A, B) {
    fn to_python<'py>(&self, py: Python<'py>) -> Object<'py> {
        (self.0.to_python(py)?, self.1.to_python(py)?).into_bound_py_any(py)
    }
}

impl ToPython for Bound<'_, PyAny> {
    fn to_python<'py>(&self, py: Python<'py>) -> Object<'py> {
        Ok(self.as_unbound().bind(py).clone())
    }
}

/// Coordinates, which become a tuple.
pub struct Point<T>(pub Vec<T>);

impl<T: ToPython> ToPython for Point<T> {
    fn to_python<'py>(&self, py: Python<'py>) -> Object<'py> {
        let entries = self.0.iter().map(|entry| entry.to_python(py)).collect::<PyResult<Vec<_>>>()?;
        Ok(PyTuple::new(py, entries)?.into_any())
    }
}

/// Ctrl-C stops a long one.
pub fn list<'py>(py: Python<'py>, mut items: impl Iterator<Item = Object<'py>>) -> Object<'py> {
    let list = PyList::empty(py);
    items.try_for_each(|item| py.check_signals().and_then(|()| list.append(item?)))?;
    Ok(list.into_any())
}

pub fn points<'py, T: ToPython>(py: Python<'py>, points: impl IntoIterator<Item = Vec<T>>) -> Object<'py> {
    list(py, points.into_iter().map(|point| Point(point).to_python(py)))
}

/// The data of an answer. A list under the name `without` is never made.
pub fn converted<'py>(py: Python<'py>, data: Data, without: Option<&str>) -> Object<'py> {
    let own = |data| converted(py, data, without);
    match data {
        Data::Null => Ok(py.None().into_bound(py)),
        Data::Bool(value) => value.to_python(py),
        Data::Text(text) => text.to_python(py),
        Data::Integer(value) => value.to_python(py),
        Data::Number(value) => value.to_python(py),
        Data::Tuple(items) => {
            Ok(PyTuple::new(py, items.into_iter().map(own).collect::<PyResult<Vec<_>>>()?)?.into_any())
        }
        Data::List(items) => list(py, items.map(own)),
        Data::Record(fields) => {
            let record = PyDict::new(py);
            for (key, value) in fields.into_iter().filter(|(key, _)| Some(key.as_str()) != without) {
                record.set_item(PyString::intern(py, &key), own(value)?)?;
            }
            Ok(record.into_any())
        }
    }
}

/// A `dict` with these keys.
macro_rules! record {
    ($py:expr, { $($key:ident: $value:expr),* $(,)? }) => {{
        let record = pyo3::types::PyDict::new($py);
        $(record.set_item(pyo3::intern!($py, stringify!($key)), $crate::numbers::ToPython::to_python(&$value, $py)?)?;)*
        Ok::<_, PyErr>(record.into_any())
    }};
}

pub(crate) use record;

//! The forms in which results cross: arrays of positions, and exact numbers as text.
//!
//! PyO3's own conversions panic if Python has no memory for a long value, and these raise.

use std::fmt::Write;

use numpy::PyArray1;
use predom::{Alpha, VertexId, Weight};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyList, PyString};

use crate::failure::{Failure, Outcome};

/// Becomes a NumPy array, in which −1 stands for `None`.
pub(crate) struct Integers(Vec<i64>);

impl<T: Into<Option<usize>>> FromIterator<T> for Integers {
    fn from_iter<I: IntoIterator<Item = T>>(numbers: I) -> Integers {
        Integers(numbers.into_iter().map(|number| number.into().map_or(-1, |number| number as i64)).collect())
    }
}

impl<'py> IntoPyObject<'py> for Integers {
    type Target = PyArray1<i64>;
    type Output = Bound<'py, PyArray1<i64>>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        Ok(PyArray1::from_vec(py, self.0))
    }
}

/// Becomes a NumPy array.
pub(crate) struct Floats(pub(crate) Vec<f64>);

impl<'py> IntoPyObject<'py> for Floats {
    type Target = PyArray1<f64>;
    type Output = Bound<'py, PyArray1<f64>>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        Ok(PyArray1::from_vec(py, self.0))
    }
}

/// Weights with a space after each. Making a `Fraction` is slow, so Python does it only when asked.
#[derive(IntoPyObject)]
pub(crate) struct Decimals(Text);

impl FromIterator<Weight> for Decimals {
    fn from_iter<I: IntoIterator<Item = Weight>>(weights: I) -> Decimals {
        let mut text = String::new();
        for weight in weights {
            write!(text, "{weight} ").expect("a string takes any text");
        }
        Decimals(Text(text))
    }
}

/// Becomes a list of the numbers of some vertices.
pub(crate) struct Positions(Integers);

impl<'py> IntoPyObject<'py> for Positions {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        self.0.into_pyobject(py)?.call_method0(pyo3::intern!(py, "tolist"))
    }
}

pub(crate) fn positions(vertices: &[VertexId]) -> Positions {
    Positions(vertices.iter().map(|vertex| vertex.index()).collect())
}

pub(crate) struct Text(pub(crate) String);

impl<'py> IntoPyObject<'py> for Text {
    type Target = PyString;
    type Output = Bound<'py, PyString>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        PyString::from_bytes(py, self.0.as_bytes())
    }
}

pub(crate) fn bytes<'py>(py: Python<'py>, content: &[u8]) -> PyResult<Bound<'py, PyBytes>> {
    PyBytes::new_with(py, content.len(), |copy| {
        copy.copy_from_slice(content);
        Ok(())
    })
}

/// A list with a string or `None` for each of `texts`.
pub(crate) fn strings<'py, 'a>(
    py: Python<'py>,
    texts: impl Iterator<Item: Into<Option<&'a str>>>,
) -> PyResult<Bound<'py, PyList>> {
    let list = PyList::empty(py);
    for text in texts {
        list.append(text.into().map(|text| PyString::from_bytes(py, text.as_bytes())).transpose()?)?;
    }
    Ok(list)
}

/// Reads the argument called `name`.
pub(crate) fn parse_fraction(name: &str, text: &str) -> Outcome<Alpha> {
    text.parse().map_err(|error| Failure::bad_argument(name, text, error))
}

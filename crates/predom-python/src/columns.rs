//! The forms in which results cross: arrays of positions, and exact numbers as text.

use std::fmt::Write;

use numpy::{Element, PyArray1, PyReadonlyArray1};
use predom::{Alpha, VertexId, Weight};
use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;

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

/// Weights with a space after each. Making a `Fraction` is slow, so Python does it only when asked.
#[derive(IntoPyObject)]
pub(crate) struct Decimals(String);

impl FromIterator<Weight> for Decimals {
    fn from_iter<I: IntoIterator<Item = Weight>>(weights: I) -> Decimals {
        let mut text = String::new();
        for weight in weights {
            write!(text, "{weight} ").expect("a string takes any text");
        }
        Decimals(text)
    }
}

pub(crate) fn indices(vertices: &[VertexId]) -> Vec<usize> {
    vertices.iter().map(|vertex| vertex.index()).collect()
}

/// A job reads a copy, since Python code may change the array meanwhile.
pub(crate) fn copied<T: Element + Copy>(array: &PyReadonlyArray1<'_, T>) -> PyResult<Vec<T>> {
    let (items, mut copy) = (array.as_slice()?, Vec::new());
    copy.try_reserve_exact(items.len()).map_err(|error| PyMemoryError::new_err(error.to_string()))?;
    copy.extend_from_slice(items);
    Ok(copy)
}

/// Reads the argument called `name`.
pub(crate) fn parse_fraction(name: &str, text: &str) -> Outcome<Alpha> {
    text.parse().map_err(|error| Failure::bad_argument(name, text, error))
}

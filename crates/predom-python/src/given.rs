//! The forms in which long arguments cross. A job reads a copy, since Python code may change the
//! original meanwhile, and a copy that does not fit raises `MemoryError`.

use numpy::{Element, PyReadonlyArray1};
use pyo3::prelude::*;
use pyo3::types::{PyList, PyString};

use crate::memory::refused;

pub(crate) fn copied<T: Element + Copy>(array: &PyReadonlyArray1<'_, T>) -> PyResult<Vec<T>> {
    let (items, mut copy) = (array.as_slice()?, Vec::new());
    copy.try_reserve_exact(items.len()).map_err(refused)?;
    copy.extend_from_slice(items);
    Ok(copy)
}

/// The items of a list.
pub(crate) struct Listed<T>(pub(crate) Vec<T>);

impl<'py, T: FromPyObjectOwned<'py>> FromPyObject<'_, 'py> for Listed<T> {
    type Error = PyErr;

    fn extract(list: Borrowed<'_, 'py, PyAny>) -> PyResult<Listed<T>> {
        let (list, mut items) = (list.cast::<PyList>()?, Vec::new());
        items.try_reserve_exact(list.len()).map_err(refused)?;
        for item in list.iter() {
            items.push(item.extract().map_err(Into::into)?);
        }
        Ok(Listed(items))
    }
}

/// The numbers of some vertices.
pub(crate) type Numbers = Listed<usize>;

/// A string.
pub(crate) struct Word(String);

impl AsRef<str> for Word {
    fn as_ref(&self) -> &str {
        &self.0
    }
}

impl<'py> FromPyObject<'_, 'py> for Word {
    type Error = PyErr;

    fn extract(string: Borrowed<'_, 'py, PyAny>) -> PyResult<Word> {
        let (string, mut copy) = (string.cast::<PyString>()?, String::new());
        let text = string.to_str()?;
        copy.try_reserve_exact(text.len()).map_err(refused)?;
        copy.push_str(text);
        Ok(Word(copy))
    }
}

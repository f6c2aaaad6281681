//! What the exports share.

use std::path::PathBuf;

use predom::WriteOptions;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use crate::attributes::Attributes;
use crate::failure::Failure;
use crate::job::Job;

/// Writes `content` to a temporary name, and renames that to `path`.
#[pyfunction]
pub(crate) fn write_file(path: PathBuf, content: PyBackedBytes, job: Job<'_>) -> PyResult<()> {
    job.run(move |_| {
        predom::files::write_atomically(&path, |file| file.write_all(&content))
            .map_err(|error| Failure::unwritten(&path, &error))
    })
}

/// Whether to write `output` would replace `input`.
#[pyfunction]
pub(crate) fn is_same_file(input: PathBuf, output: PathBuf) -> bool {
    predom::files::is_same_file(&input, &output)
}

/// From the attributes of the graph's file, and the order of a partition's lines.
pub(crate) struct Export(pub(crate) WriteOptions);

impl<'py> FromPyObject<'_, 'py> for Export {
    type Error = PyErr;

    fn extract(pair: Borrowed<'_, 'py, PyAny>) -> PyResult<Export> {
        let (attributes, part_order): (Option<Bound<'py, Attributes>>, Option<String>) = pair.extract()?;
        let mut options = WriteOptions::new();
        if let Some(attributes) = attributes {
            options.attributes(&attributes.get().0);
        }
        if let Some(order) = part_order {
            options.part_order(order.parse().map_err(Failure::bad_data)?);
        }
        Ok(Export(options))
    }
}

//! Nested sets, rebuilt from their parents, which is how a pickle holds them.

use numpy::PyReadonlyArray1;
use pyo3::prelude::*;

use crate::columns::Integers;
use crate::given::copied;
use crate::job::Job;

#[pyclass(frozen, module = "predom._native")]
pub(crate) struct Nesting(std::sync::Arc<predom::parts::Nesting>);

#[pymethods]
impl Nesting {
    #[staticmethod]
    fn build(parents: PyReadonlyArray1<'_, i64>, node_count: usize, job: Job<'_>) -> PyResult<Nesting> {
        let parents = copied(&parents)?;
        job.run(move |_| {
            let parents = parents.into_iter().map(|parent| u32::try_from(parent).unwrap_or(u32::MAX));
            Ok(Nesting(predom::parts::Nesting::new(parents.collect(), node_count).into()))
        })
    }

    fn members(&self, set: usize) -> Integers {
        self.0.members(set).iter().map(|&member| member as usize).collect()
    }

    fn chain(&self, set: usize) -> Vec<usize> {
        self.0.chain(set).collect()
    }

    /// For each node, the largest of the first `count` sets that holds it.
    fn largest_among(&self, count: usize, job: Job<'_>) -> PyResult<Integers> {
        let nesting = self.0.clone();
        job.run(move |_| Ok(nesting.largest(|set| set < count).into_iter().map(|set| set as usize).collect()))
    }

    /// The rows of a linkage matrix, one after the other, with sets for heights.
    fn merges(&self, job: Job<'_>) -> PyResult<Integers> {
        let nesting = self.0.clone();
        job.run(move |_| Ok(nesting.merges().into_iter().flatten().collect()))
    }
}

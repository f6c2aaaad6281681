//! A graph from arrays of ends and weights.

use numpy::PyReadonlyArray1;
use predom::errors::NumberError;
use predom::files::Origin;
use predom::{ToWeight, Weight};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList};

use crate::failure::{Failure, Outcome, raised};
use crate::given::{Listed, Word, copied};
use crate::graph::Graph;
use crate::job::Job;
use crate::notes::{Told, told};
use crate::reading::read_options;

#[derive(FromPyObject)]
pub(crate) enum GivenWeights<'py> {
    Doubles(PyReadonlyArray1<'py, f64>),
    Singles(PyReadonlyArray1<'py, f32>),
    Integers(PyReadonlyArray1<'py, i64>),
    Decimals(Bound<'py, PyList>),
}

/// The weight of the edge at a position, or `None` beyond the last.
type Column = Box<dyn Fn(usize) -> Option<Result<Weight, NumberError>> + Send>;

impl GivenWeights<'_> {
    fn into_column(self) -> PyResult<Column> {
        fn column<W: ToWeight + Send + 'static>(weights: Vec<W>) -> Column {
            Box::new(move |edge| weights.get(edge).map(W::to_weight))
        }
        Ok(match self {
            GivenWeights::Doubles(array) => column(copied(&array)?),
            GivenWeights::Singles(array) => column(copied(&array)?),
            GivenWeights::Integers(array) => column(copied(&array)?),
            GivenWeights::Decimals(texts) => {
                let Listed::<Word>(texts) = texts.extract()?;
                Box::new(move |edge| texts.get(edge).map(|text| text.as_ref().trim().to_weight()))
            }
        })
    }
}

/// `predom._edges.NativeEdges` has the same fields. `unweighted` lists, in rising order, the edges whose
/// entry in `weights` only holds a place.
#[derive(FromPyObject)]
pub(crate) struct Edges<'py> {
    vertex_count: usize,
    tails: PyReadonlyArray1<'py, u32>,
    heads: PyReadonlyArray1<'py, u32>,
    weights: Option<GivenWeights<'py>>,
    unweighted: Bound<'py, PyList>,
    origin: GivenOrigin,
}

/// The kind of graph, or the names of a table's columns of ends.
#[derive(FromPyObject)]
enum GivenOrigin {
    Kind(String),
    Columns(String, String),
}

/// The graph under the policy for files, with its notes.
#[pyfunction]
pub(crate) fn from_arrays(
    edges: Edges<'_>,
    names: Listed<Word>,
    options: &Bound<'_, PyDict>,
    job: Job<'_>,
) -> PyResult<(Graph, Told)> {
    let Edges { vertex_count, tails, heads, weights, unweighted, origin } = edges;
    let origin = match origin {
        GivenOrigin::Columns(sources, targets) => Origin::Table([sources, targets]),
        GivenOrigin::Kind(kind) if kind == "directed" => Origin::Directed,
        GivenOrigin::Kind(kind) if kind == "matrix" => Origin::Matrix,
        GivenOrigin::Kind(_) => Origin::Undirected,
    };
    let (tails, heads, options) = (copied(&tails)?, copied(&heads)?, read_options(options)?);
    let weights = weights.map(GivenWeights::into_column).transpose()?;
    let Listed::<usize>(unweighted) = unweighted.extract()?;
    job.run(move |_| {
        let (mut unweighted, mut refusal) = (unweighted.into_iter().peekable(), Ok(()));
        let edges = tails.into_iter().zip(heads).enumerate().map_while(|(edge, (tail, head))| {
            let column = weights.as_ref().filter(|_| unweighted.next_if_eq(&edge).is_none());
            let weight = column.and_then(|column| column(edge)).transpose();
            let weight = weight.map_err(|error| refusal = bad_weight(edge, error)).ok()?;
            Some((tail as usize, head as usize, weight))
        });
        let read = options.read_edges(&origin, vertex_count, &names.0, edges);
        refusal?;
        let (graph, notes) = read?;
        Ok((Graph(graph), told(&notes)))
    })
}

fn bad_weight(edge: usize, error: NumberError) -> Outcome<()> {
    Err(Failure::from(raised::BadWeight::new_err((edge, error.to_string()))))
}

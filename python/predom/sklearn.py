"""A scikit-learn estimator. Importing this module needs scikit-learn."""

from __future__ import annotations

from typing import Any, Literal

import numpy as np
import scipy.sparse
from joblib import effective_n_jobs
from sklearn.base import BaseEstimator, ClusterMixin
from sklearn.neighbors import kneighbors_graph
from sklearn.utils.validation import assert_all_finite, check_non_negative, validate_data

from ._graph import Graph
from ._guarantee import Effort, Guarantee, Objective, find
from ._numbers import Exact

__all__ = ["GuaranteedClustering"]

_SETTINGS = (
    "guarantee",
    "cohesion",
    "min_cut",
    "min_size",
    "max_size",
    "objective",
    "resolution",
    "effort",
    "seed",
)


class GuaranteedClustering(ClusterMixin, BaseEstimator):
    """Clusters an affinity matrix or points by `predom.find`, with −1 for the unclustered.

    The matrix is square, dense or sparse, and has no negative entry. Its diagonal is ignored, and
    of two opposite entries the larger counts, so a nearest-neighbour graph can be passed as it is.

    Parameters
    ----------
    guarantee : {"connected", "web", "source", "extreme"} or None, default=None
        What each cluster is proved to be. None is "connected".
    cohesion : number, "auto" or None, default=None
        The least share that each member has of its ties inside its cluster.
    min_cut : number, "log10" or None, default=None
        The least that it must cost to split a cluster.
    min_size : int or None, default=None
        The samples of a smaller cluster are unclustered.
    max_size : int or None, default=None
        A larger cluster is split until its parts fit.
    objective : {"modularity", "cpm"}, default="modularity"
        What the search makes as high as it can.
    resolution : number, "auto" or None, default=None
        A larger one gives smaller clusters. None is "auto" for "connected" and else 1, and "cpm" needs one.
    effort : {"quick", "normal", "thorough"}, default="normal"
        How much work the search does.
    seed : int or None, default=None
        Draws other random numbers. None is 0, so each run gives the same.
    affinity : {"precomputed", "nearest_neighbors"}, default="precomputed"
        Whether `X` is the matrix, or has a row for each point, which is then tied to its nearest.
    n_neighbors : int, default=15
        The number of those, or all other points if there are fewer.
    rounding : bool or None, default=None
        Whether entries that span too many digits are rounded. None does so if each keeps nine.
    n_jobs : int or None, default=None
        The number of threads, as joblib counts them: None is one, and −1 is every core. It changes no
        result.

    Attributes
    ----------
    labels_ : ndarray of shape (n_samples,)
        The cluster of each sample, from 0 for the largest, or −1.
    n_clusters_ : int
        The number of clusters of two or more samples.
    clustering_ : predom.Clustering
        The whole result, with its `verdict` and its `resolution`.
    n_features_in_ : int
        The number of columns of `X`.

    Examples
    --------
    >>> from predom.sklearn import GuaranteedClustering
    >>> two_cliques = nx.barbell_graph(3, 0)
    >>> two_cliques.add_node("alone")
    >>> GuaranteedClustering().fit_predict(nx.to_numpy_array(two_cliques)).tolist()
    [0, 0, 0, 1, 1, 1, -1]
    """

    def __init__(
        self,
        guarantee: Guarantee | None = None,
        *,
        cohesion: Exact | None = None,
        min_cut: Exact | None = None,
        min_size: int | None = None,
        max_size: int | None = None,
        objective: Objective = "modularity",
        resolution: Exact | None = None,
        effort: Effort = "normal",
        seed: int | None = None,
        affinity: Literal["precomputed", "nearest_neighbors"] = "precomputed",
        n_neighbors: int = 15,
        rounding: bool | None = None,
        n_jobs: int | None = None,
    ) -> None:
        self.guarantee = guarantee
        self.cohesion = cohesion
        self.min_cut = min_cut
        self.min_size = min_size
        self.max_size = max_size
        self.objective = objective
        self.resolution = resolution
        self.effort = effort
        self.seed = seed
        self.affinity = affinity
        self.n_neighbors = n_neighbors
        self.rounding = rounding
        self.n_jobs = n_jobs

    def fit(self, X: Any, y: object = None) -> GuaranteedClustering:
        """Clusters the affinity matrix or the points `X`. `y` is ignored."""
        X = validate_data(
            self, X, accept_sparse="csr", dtype=[np.float64, np.float32, np.int64], ensure_all_finite=False
        )
        matrix, threads = scipy.sparse.csr_array(self._affinities(X)), effective_n_jobs(self.n_jobs)
        graph = Graph(
            scipy.sparse.triu(matrix.maximum(matrix.T), k=1), rounding=self.rounding, threads=threads
        )
        settings = {name: getattr(self, name) for name in _SETTINGS}
        self.clustering_ = find(graph, threads=threads, **settings)
        self.labels_ = self.clustering_.noise_labels
        self.n_clusters_ = int(self.labels_.max()) + 1
        return self

    def _affinities(self, X: Any) -> Any:
        if self.affinity == "nearest_neighbors":
            assert_all_finite(X, input_name="X")
            count = min(self.n_neighbors, X.shape[0] - 1)
            return kneighbors_graph(X, count, n_jobs=self.n_jobs) if X.shape[0] > 1 else np.zeros((1, 1))
        if self.affinity != "precomputed":
            raise ValueError(f'affinity={self.affinity!r} is neither "precomputed" nor "nearest_neighbors"')
        entries = scipy.sparse.coo_array(X, copy=True)
        if X.shape[0] == X.shape[1]:
            entries.data[entries.row == entries.col] = 0
        assert_all_finite(entries, input_name="X")
        check_non_negative(entries, type(self).__name__)
        if X.shape[0] != X.shape[1]:
            raise ValueError(
                f"an affinity matrix has to be square, and this has the shape {X.shape}; "
                'for points, pass affinity="nearest_neighbors"'
            )
        return entries

    def __setstate__(self, state: dict[str, Any]) -> None:
        # An earlier release's pickle lacks the later parameters.
        super().__setstate__({**vars(GuaranteedClustering()), **state})

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.sparse = True
        tags.input_tags.pairwise = tags.input_tags.positive_only = self.affinity == "precomputed"
        return tags

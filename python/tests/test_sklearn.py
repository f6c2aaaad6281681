"""The scikit-learn estimator."""

import networkx as nx
import pytest
from sklearn.datasets import make_blobs
from sklearn.metrics import adjusted_rand_score
from sklearn.metrics.pairwise import rbf_kernel
from sklearn.neighbors import kneighbors_graph
from sklearn.utils.estimator_checks import parametrize_with_checks

import predom
from predom.sklearn import GuaranteedClustering

DO_NOT_APPLY = {"check_clustering": "it passes points, though the estimator is tagged as taking affinities"}


# Some checks take a Gaussian kernel of far points, whose entries span too many digits. Rounds of
# search on those would take minutes without optimisation.
@pytest.mark.filterwarnings("ignore::predom.InputNote")
@parametrize_with_checks(
    [
        GuaranteedClustering(effort="quick", rounding=True),
        GuaranteedClustering(affinity="nearest_neighbors", n_neighbors=10),
    ],
    expected_failed_checks=lambda estimator: DO_NOT_APPLY if estimator.affinity == "precomputed" else {},
)
def test_the_estimator_checks(estimator, check):
    check(estimator)


def test_blobs():
    points, truth = make_blobs(90, centers=[(0, 0), (5, 0), (0, 5)], cluster_std=0.5, random_state=1)
    for affinity in (rbf_kernel(points, gamma=0.3), kneighbors_graph(points, 20)):
        assert adjusted_rand_score(GuaranteedClustering().fit_predict(affinity), truth) == 1
    assert (
        adjusted_rand_score(GuaranteedClustering(affinity="nearest_neighbors").fit_predict(points), truth)
        == 1
    )


def test_the_unclustered_are_noise(lesmis):
    fitted = GuaranteedClustering("source", min_cut=2, n_jobs=-1).fit(nx.to_scipy_sparse_array(lesmis))
    found = predom.find(lesmis, "source", min_cut=2)
    assert {
        node for node, label in zip(lesmis, fitted.labels_, strict=True) if label == -1
    } == found.unclustered
    assert set(fitted.labels_) == set(range(-1, fitted.n_clusters_))


def test_points_are_refused():
    with pytest.raises(ValueError, match=r"square.*nearest_neighbors"):
        GuaranteedClustering().fit([[1, 2], [3, 4], [5, 6]])

"""Times an implementation of Leiden for `cargo xtask bench search`; ../peers.rs has the protocol.

usage: leiden.py igraph|networkit|sc-cluster-libreville [GRAPH ANSWER]
"""

from types import ModuleType
from typing import Any

from guarantees import RUNS, leiden
from python import Answer, Edges, serve, timed

THREADS = 2


def parallel_leiden(networkit: ModuleType, n: int, edges: Edges) -> Answer:
    graph = networkit.Graph(n, weighted=any(weight != 1 for _, _, weight in edges))
    for u, v, weight in edges:
        graph.addEdge(u, v, weight)
    networkit.setNumberOfThreads(THREADS)

    def call() -> Any:
        algorithm = networkit.community.ParallelLeiden(graph)
        algorithm.run()
        return algorithm

    runs = [timed(call) for _ in range(RUNS)]
    return min(seconds for seconds, _ in runs), ([label] for label in runs[0][1].getPartition().getVector())


def libreville(library: ModuleType, n: int, edges: Edges) -> Answer:
    from scipy.sparse import coo_array

    tails, heads, weights = zip(*edges, strict=True)
    half = coo_array((weights, (tails, heads)), shape=(n, n))
    matrix = (half + half.T).tocsr()
    runs = [timed(lambda: library.leiden(matrix, seed=1, threads=THREADS)) for _ in range(RUNS)]
    return min(seconds for seconds, _ in runs), ([label] for label in runs[0][1].tolist())


if __name__ == "__main__":
    serve(
        {"igraph": leiden, "networkit": parallel_leiden, "sc-cluster-libreville": libreville},
        {"sc-cluster-libreville": "cluster_libreville"},
    )

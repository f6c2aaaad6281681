"""Times Leiden or Infomap for `cargo xtask bench search`; ../peers.rs has the protocol.

usage: leiden.py igraph|networkit|leidenalg|infomap|sc-cluster-libreville [GRAPH ANSWER]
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


def leidenalg(library: ModuleType, n: int, edges: Edges) -> Answer:
    """As scanpy's flavor "leidenalg" calls it: on each edge in both directions, until nothing changes."""
    import igraph

    graph = igraph.Graph(n, [(u, v) for u, v, _ in edges] + [(v, u) for u, v, _ in edges], directed=True)
    settings = {"weights": [weight for _, _, weight in edges] * 2, "n_iterations": -1, "seed": 0}
    seconds, found = timed(
        lambda: library.find_partition(graph, library.RBConfigurationVertexPartition, **settings)
    )
    return seconds, ([label] for label in found.membership)


def infomap(library: ModuleType, n: int, edges: Edges) -> Answer:
    """The top level, with the default settings."""
    algorithm = library.Infomap(silent=True, seed=1)
    algorithm.add_links(edges)
    seconds, _ = timed(algorithm.run)
    modules = algorithm.get_modules()
    return seconds, ([modules.get(vertex, -1 - vertex)] for vertex in range(n))


def libreville(library: ModuleType, n: int, edges: Edges) -> Answer:
    from scipy.sparse import coo_array

    tails, heads, weights = zip(*edges, strict=True)
    half = coo_array((weights, (tails, heads)), shape=(n, n))
    matrix = (half + half.T).tocsr()
    runs = [timed(lambda: library.leiden(matrix, seed=1, threads=THREADS)) for _ in range(RUNS)]
    return min(seconds for seconds, _ in runs), ([label] for label in runs[0][1].tolist())


if __name__ == "__main__":
    serve(
        {
            "igraph": leiden,
            "networkit": parallel_leiden,
            "leidenalg": leidenalg,
            "infomap": infomap,
            "sc-cluster-libreville": libreville,
        },
        {"sc-cluster-libreville": "cluster_libreville"},
    )

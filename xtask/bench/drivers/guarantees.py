"""Times igraph's Leiden or VieCut's exact min cut for `cargo xtask bench`; ../peers.rs has the protocol.

usage: guarantees.py igraph|chszlablib [GRAPH ANSWER]
"""

import random
from functools import partial
from types import ModuleType

from python import Answer, Edges, serve, timed

RUNS = 3


def leiden(igraph: ModuleType, n: int, edges: Edges) -> Answer:
    graph = igraph.Graph(n, [(u, v) for u, v, _ in edges])
    weights = [weight for _, _, weight in edges] if any(weight != 1 for _, _, weight in edges) else None
    random.seed(1)
    runs = [timed(lambda: graph.community_leiden("modularity", weights, n_iterations=2)) for _ in range(RUNS)]
    return min(seconds for seconds, _ in runs), ([label] for label in runs[0][1].membership)


def min_cut(chszlablib: ModuleType, n: int, edges: Edges) -> Answer:
    if not all(weight.is_integer() and weight < 2**31 for _, _, weight in edges):
        raise ValueError("its weights are integers of 32 bits")
    graph = chszlablib.Graph.from_edge_list([(u, v, int(weight)) for u, v, weight in edges], n)
    call = partial(chszlablib.Decomposition.mincut, graph, "exact")
    runs = [timed(partial(call, threads=threads)) for threads in (1, 2) * RUNS]
    return min(seconds for seconds, _ in runs), [[runs[0][1].cut_value]]


if __name__ == "__main__":
    serve({"igraph": leiden, "chszlablib": min_cut})

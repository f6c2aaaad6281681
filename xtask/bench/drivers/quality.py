"""igraph's Leiden at its best, for `cargo xtask bench quality`; ../peers.rs has the protocol.

usage: quality.py igraph [GRAPH ANSWER]
"""

import random
from functools import partial
from types import ModuleType

from python import Answer, Edges, serve, timed

RUNS = 5
ITERATIONS = 10


def leiden(igraph: ModuleType, n: int, edges: Edges) -> Answer:
    graph = igraph.Graph(n, [(u, v) for u, v, _ in edges])
    weights = [weight for _, _, weight in edges]
    random.seed(1)
    call = partial(graph.community_leiden, "modularity", weights, n_iterations=ITERATIONS)
    runs = [timed(call) for _ in range(RUNS)]
    seconds, best = max(runs, key=lambda run: graph.modularity(run[1].membership, weights))
    return seconds, ([label] for label in best.membership)


if __name__ == "__main__":
    serve({"igraph": leiden})

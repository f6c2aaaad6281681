"""Leiden and Infomap as their users call them, for `cargo xtask bench scales`; ../peers.rs has the protocol.

usage: scales.py igraph|infomap [GRAPH ANSWER]
"""

import random
from functools import partial
from types import ModuleType

from leiden import infomap
from python import Answer, Edges, serve, timed

RUNS = 5


def leiden(igraph: ModuleType, n: int, edges: Edges) -> Answer:
    graph = igraph.Graph(n, [(u, v) for u, v, _ in edges])
    random.seed(1)
    call = partial(graph.community_leiden, "modularity", [weight for _, _, weight in edges], n_iterations=2)
    runs = [timed(call) for _ in range(RUNS)]
    return runs[0][0], zip(*(clustering.membership for _, clustering in runs), strict=True)


if __name__ == "__main__":
    serve({"igraph": leiden, "infomap": infomap})

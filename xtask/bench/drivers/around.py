"""NetworKit's local methods, for `cargo xtask bench around`; ../peers.rs has the protocol.

The queries are in seeds.txt beside the graph. A row of the answer has a time and then the members.

usage: around.py networkit [GRAPH ANSWER]
"""

import sys
import time
from pathlib import Path
from types import ModuleType

from python import Answer, Edges, serve

# The restart and the tolerance that Predom has.
RESTART, TOLERANCE = 0.1, 1e-5


def local(networkit: ModuleType, n: int, edges: Edges) -> Answer:
    graph = networkit.Graph(n, weighted=True)
    mean = sum(weight for _, _, weight in edges) / len(edges)
    for u, v, weight in edges:
        graph.addEdge(u, v, weight / mean)
    lines = Path(sys.argv[2]).with_name("seeds.txt").read_text().splitlines()
    print("loaded", flush=True)
    rows: list[list[float]] = []
    scd = networkit.scd
    for method in (scd.PageRankNibble(graph, RESTART, TOLERANCE), scd.TCE(graph), scd.LFMLocal(graph)):
        for line in lines:
            start = time.perf_counter()
            members = method.expandOneCommunity(set(map(int, line.split())))
            rows.append([time.perf_counter() - start, *members])
    return sum(row[0] for row in rows), rows


if __name__ == "__main__":
    serve({"networkit": local})

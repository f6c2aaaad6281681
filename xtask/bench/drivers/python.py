"""Times NetworKit or igraph for `cargo xtask bench --peers`; ../peers.rs has the protocol.

usage: python.py networkit|igraph [GRAPH ANSWER]
"""

import importlib
import importlib.metadata
import sys
import time
from collections.abc import Callable, Iterable
from pathlib import Path
from types import ModuleType
from typing import TypeVar

T = TypeVar("T")
Edges = list[tuple[int, int, float]]
Answer = tuple[float, Iterable[Iterable[float]]]


def timed(call: Callable[[], T]) -> tuple[float, T]:
    print("loaded", flush=True)
    start = time.perf_counter()
    result = call()
    return time.perf_counter() - start, result


def hierarchy(networkit: ModuleType, n: int, edges: Edges) -> Answer:
    graph = networkit.Graph(n, weighted=True)
    for u, v, weight in edges:
        graph.addEdge(u, v, weight)
    seconds, levels = timed(lambda: networkit.community.CutClustering.getClusterHierarchy(graph))
    return seconds, (partition.getVector() for partition in levels.values())


def tree(igraph: ModuleType, n: int, edges: Edges) -> Answer:
    graph = igraph.Graph(n, [(u, v) for u, v, _ in edges])
    weights = [weight for _, _, weight in edges]
    seconds, result = timed(lambda: graph.gomory_hu_tree(capacity=weights))
    return seconds, ((edge.source, edge.target, edge["flow"]) for edge in result.es)


def serve(jobs: dict[str, Callable[[ModuleType, int, Edges], Answer]], modules: dict[str, str] | None = None) -> None:
    """Does the job of the package that the command line names. `modules` has those with other names."""
    package, *files = sys.argv[1:]
    library = importlib.import_module((modules or {}).get(package, package))
    if not files:
        print(importlib.metadata.version(package))
        return
    graph, answer = map(Path, files)
    n, *lines = graph.read_text().splitlines()
    edges = [(int(u), int(v), float(weight)) for u, v, weight in map(str.split, lines)]
    seconds, rows = jobs[package](library, int(n), edges)
    answer.write_text(f"{seconds}\n" + "".join(" ".join(map(str, row)) + "\n" for row in rows))


if __name__ == "__main__":
    serve({"networkit": hierarchy, "igraph": tree})

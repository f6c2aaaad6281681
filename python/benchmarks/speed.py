"""Times the package beside the command and beside networkx, and prints a Markdown table.

usage: python python/benchmarks/speed.py PREDOM LARGE SMALL

PREDOM is a release build of the command. LARGE and SMALL are graph files, and networkx has to finish the
cut tree of SMALL. Install the package with pip first, which builds it with optimisation.
"""

import subprocess
import sys
import time
from collections.abc import Callable

import networkx as nx

import predom

ROUNDS = 5


def seconds(call: Callable[[], object]) -> float:
    start = time.perf_counter()
    call()
    return time.perf_counter() - start


def main(binary: str, large_file: str, small_file: str) -> None:
    large, small = (predom.read(file).to_networkx() for file in (large_file, small_file))
    matrix = nx.to_scipy_sparse_array(large)
    command = [binary, "hierarchy", "--quiet", large_file]
    nx.config.cache_converted_graphs = False
    calls: dict[str, Callable[[], object]] = {
        "`predom hierarchy` on LARGE": lambda: subprocess.run(command, check=True, capture_output=True),
        "`hierarchy(matrix).best.labels`": lambda: predom.hierarchy(matrix).best.labels,
        "`Graph(matrix)`": lambda: predom.Graph(matrix),
        "`Graph(G)`, from networkx": lambda: predom.Graph(large),
        "`gomory_hu_tree` on SMALL, by the backend": lambda: nx.gomory_hu_tree(
            small, "weight", backend="predom"
        ),
    }
    # In turns, so that a change in the machine's load falls on all alike.
    rounds = [[seconds(call) for call in calls.values()] for _ in range(ROUNDS)]
    times = dict(zip(calls, map(min, zip(*rounds, strict=True)), strict=True))
    times["the same by networkx, once"] = seconds(lambda: nx.gomory_hu_tree(small, "weight"))

    print(f"LARGE: {large}. SMALL: {small}. networkx {nx.__version__}; the least of {ROUNDS} runs.\n")
    print("| work | seconds |\n| --- | ---: |")
    for work, least in times.items():
        print(f"| {work} | {least:.3f} |")


if __name__ == "__main__":
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    main(*sys.argv[1:])

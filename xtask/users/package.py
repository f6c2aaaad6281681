"""The main job, for a new virtual environment that has only predom and NumPy."""

from importlib.resources import files

import predom

assert all((files("predom") / name).is_file() for name in ("py.typed", "_native.pyi"))

graph = predom.read("lesmis.csv")
hierarchy = predom.hierarchy(graph)
around = predom.index(graph).maximal_clustering(hierarchy.best.communities[0])
passes = all(cluster.source_community for cluster in predom.audit(graph, predom.find(graph, "source")))
print(
    f"{len(hierarchy.levels)} levels, best at {hierarchy.best.alpha}, {len(around)} maximal clusters,",
    "each found cluster passes" if passes else "a found cluster fails",
)

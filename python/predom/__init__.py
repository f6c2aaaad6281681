"""Network communities with a guarantee, in exact arithmetic.

Each function takes a networkx or igraph graph, a SciPy or NumPy matrix, a pandas or Polars table, an
AnnData, a path, or a `Graph`, and answers in terms of your own nodes.

>>> G = nx.les_miserables_graph()
>>> found = predom.find(G)
>>> len(found), found.verdict
(6, 'diffuse')

Start with `find`. Then `scales` has finer and coarser levels, `audit` and `repair` take any clustering,
`hierarchy` has all cut clusterings, `cut_tree` the minimum cuts, and `report` a picture.

The functions share three keywords. `weight` names the attribute or column of the weights, and None ignores
them. `threads` is the number of threads, by default one for each core, and changes no result. `progress` is
True for a line on standard error, or a function to call with the steps that are done and their total.
"""

from . import _native
from ._around import Around, around, around_each
from ._audit import Audit, ClusterAudit, audit
from ._check import Check, Community, Witness, check
from ._clustering import Clustering
from ._cuts import Cut, Separation, community, global_min_cut, min_cut
from ._errors import InputNote, InputWarning, NotACommunity, ReadError, ResultNote, UnknownNode
from ._extreme import ExtremeSets, extreme_sets
from ._files import read, read_clustering
from ._graph import Graph
from ._guarantee import Repair, find, repair
from ._hierarchy import Hierarchy, Level, cut_clustering, hierarchy
from ._index import Index, index, load_index, refined_overlay
from ._report import Report, report
from ._scales import Scales, scales
from ._tree import CutTree, components, cut_tree

__version__ = _native.VERSION

__all__ = [
    "Around",
    "Audit",
    "Check",
    "ClusterAudit",
    "Clustering",
    "Community",
    "Cut",
    "CutTree",
    "ExtremeSets",
    "Graph",
    "Hierarchy",
    "Index",
    "InputNote",
    "InputWarning",
    "Level",
    "NotACommunity",
    "ReadError",
    "Repair",
    "Report",
    "ResultNote",
    "Scales",
    "Separation",
    "UnknownNode",
    "Witness",
    "around",
    "around_each",
    "audit",
    "check",
    "community",
    "components",
    "cut_clustering",
    "cut_tree",
    "extreme_sets",
    "find",
    "global_min_cut",
    "hierarchy",
    "index",
    "load_index",
    "min_cut",
    "read",
    "read_clustering",
    "refined_overlay",
    "repair",
    "report",
    "scales",
]

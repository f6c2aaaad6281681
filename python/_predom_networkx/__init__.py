"""What networkx asks of each backend whenever it is imported.

This stands apart from `predom` so that importing networkx loads neither NumPy nor the compiled part.
"""

from typing import Any

_EXACT = "Undirected graphs only. A float means its shortest decimal spelling, and the cut is exact."


def backend_info() -> dict[str, Any]:
    functions = ["gomory_hu_tree", "k_edge_components", "minimum_cut", "minimum_cut_value", "stoer_wagner"]
    return {
        "backend_name": "predom",
        "project": "predom",
        "package": "predom",
        "short_summary": "Exact minimum cuts and cut trees.",
        "functions": {function: {"additional_docs": _EXACT} for function in functions},
    }

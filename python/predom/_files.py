"""Graphs and clusterings from files."""

from __future__ import annotations

from typing import IO, Any, Literal, TypeAlias

from . import _native
from ._columns import Integers
from ._edges import Node
from ._graph import Graph, GraphLike, Path, Repeats, as_graph, path_and_content, policy
from ._job import Job
from ._matching import Match, Matching
from ._notes import Told, errors_of, tell
from ._overwriting import FromFile, inputs

# The cluster of each node, the label of each cluster, and the notes.
LabelledParts: TypeAlias = tuple[Integers, list[str | None], Told]


def read(
    file: Path | IO[Any],
    *,
    format: str | None = None,
    weight: str | int | None = "weight",
    source_column: str | int | None = None,
    target_column: str | int | None = None,
    delimiter: str | None = None,
    header: bool | None = None,
    comments: bool | None = None,
    encoding: str | None = None,
    decimal_mark: Literal["point", "comma"] | None = None,
    names: Literal["id", "label"] | None = None,
    two_mode: bool | None = None,
    sheet: str | int | None = None,
    repeats: Repeats = "auto",
    rounding: bool | None = None,
    threads: int | None = None,
) -> Graph:
    """The graph in a file, which is a path or is open. Its nodes are the names there, as strings.

    This reads all that the `predom` command reads, a saved index too, and the keywords are the command's
    flags. What they leave open is found from the file, and listed in `Graph.notes`. A column or a sheet
    goes by its name, or by its number from 1.

    >>> calls = io.StringIO("day,caller,callee,minutes\\nMon,Ada,Bo,4\\nTue,Bo,Cy,9.5\\n")
    >>> predom.read(calls, source_column="caller", target_column="callee", weight="minutes")
    <Graph: 3 nodes, 2 edges, total weight 13.5>
    """
    options: dict[str, object] = {
        "format": format,
        "source_column": source_column,
        "target_column": target_column,
        "delimiter": {" ": "space", "\t": "tab"}.get(delimiter or "", delimiter),
        "header": header,
        "comments": comments,
        "encoding": encoding,
        "decimal_mark": decimal_mark,
        "names": names,
        "two_mode": two_mode,
        "sheet": sheet,
    } | policy(repeats, rounding)
    graph = Graph.__new__(Graph)
    graph._read(file, weight, options, Job(threads))
    return graph


def read_clustering(
    graph: GraphLike,
    file: Path | IO[Any],
    *,
    vertex_column: str | int | None = None,
    cluster_column: str | int | None = None,
    encoding: str | None = None,
    match: Match | None = None,
    skip_unknown: bool = False,
) -> dict[Node, str]:
    """The label that a file gives to each node that it clusters.

    The file is a table, lists of members, a METIS or Pajek partition, Infomap's tree, or JSON. `match` and
    `skip_unknown` are as in `audit`.

    >>> predom.read_clustering(nx.path_graph(3), io.StringIO("node,club\\n0,chess\\n1,chess\\n2,golf\\n"))
    {0: 'chess', 1: 'chess', 2: 'golf'}
    """
    graph = graph if isinstance(graph, Graph) else as_graph(graph, None, None)
    columns = [None if column is None else str(column) for column in (vertex_column, cluster_column)]
    labels = FromFile(
        labels_in_file(graph, file, (columns[0], columns[1], encoding), Matching(match, skip_unknown))
    )
    labels.path = next(iter(inputs(file)), None)
    return labels


def labels_in_file(
    graph: Graph, file: Path | IO[Any], options: tuple[str | None, str | None, str | None], matching: Matching
) -> dict[Node, str]:
    with errors_of("predom.read_clustering"):
        parts = _native.read_clustering(
            graph._compiled, *path_and_content(file), options, matching.native(graph), Job(matching.threads)
        )
    return labels_by_node(graph, parts)


def labels_by_node(graph: Graph, parts: LabelledParts) -> dict[Node, str]:
    clusters, labels, told = parts
    tell(told, "predom.read_clustering")
    labelled = zip(graph.nodes, map(labels.__getitem__, clusters.tolist()), strict=True)
    return {node: label for node, label in labelled if label is not None}

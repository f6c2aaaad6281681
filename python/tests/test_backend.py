"""The networkx backend, against networkx itself and its own tests."""

import math
import os
import pickle
import random
import re
import subprocess
import sys
from fractions import Fraction
from itertools import combinations

import networkx as nx
import pytest

pytestmark = pytest.mark.filterwarnings("ignore:Note. conversions to backend graphs")


def outcome(function, *arguments, **options):
    try:
        return function(*arguments, **options)
    except (nx.NetworkXException, ValueError) as error:
        return type(error)


def both(function, *arguments, **options):
    return [outcome(function, *arguments, **options, backend=backend) for backend in ("predom", "networkx")]


@pytest.fixture(params=range(40))
def graph(request):
    """Each fourth has missing, infinite and negative capacities. Halves are exact as floats."""
    draw = random.Random(request.param)
    graph = nx.gnm_random_graph(draw.randint(0, 7), draw.randint(0, 12), seed=draw)
    graph.add_edges_from((node, node) for node in list(graph)[:1])
    choices = [[1, 2, 3], [0, 1, 5], [0.5, 1.5, 2], [None, math.inf, -1, 1, 2, 3]][request.param % 4]
    for data in graph.edges.values():
        if (capacity := draw.choice(choices)) is not None:
            data["capacity"] = capacity
    return graph


def test_minimum_cuts(graph):
    for source, sink in [*combinations(graph, 2), (0, 0), (0, "absent")]:
        for function in (nx.minimum_cut, nx.minimum_cut_value):
            ours, theirs = both(function, graph, source, sink)
            assert ours == theirs


def test_gomory_hu_tree(graph):
    ours, theirs = both(nx.gomory_hu_tree, graph)
    if not isinstance(theirs, nx.Graph):
        assert ours == theirs
        return
    assert nx.is_tree(ours) and list(ours) == list(graph)
    for one, other, value in ours.edges(data="weight"):
        side = nx.node_connected_component(nx.restricted_view(ours, [], [(one, other)]), one)
        crossing = nx.edge_boundary(graph, side, data="capacity")
        assert value == nx.minimum_cut_value(graph, one, other) == sum(max(edge[2], 0) for edge in crossing)


def test_stoer_wagner(graph):
    graph.remove_edges_from([edge for edge, data in graph.edges.items() if data.get("capacity") == math.inf])
    ours, theirs = both(nx.stoer_wagner, graph, "capacity")
    if not isinstance(theirs, tuple):
        assert ours == theirs
        return
    value, (side, rest) = ours
    assert side and rest and sorted(side + rest) == sorted(graph)
    assert value == theirs[0] == nx.cut_size(graph, side, weight="capacity")


@pytest.mark.parametrize("k", [1, 2, 2.5, 3, math.inf])
def test_k_edge_components(graph, k):
    ours, theirs = both(nx.k_edge_components, graph, k)
    # For k above 2, networkx loses the node of a graph that has only one.
    assert sorted(map(sorted, ours)) == (sorted(map(sorted, theirs)) if len(graph) != 1 else [[0]])


def test_float_weights_give_the_exact_cut():
    graph = nx.Graph()
    graph.add_weighted_edges_from(
        [("s", "a", 0.3), ("a", "t", 0.1), ("a", "b", 0.2), ("b", "t", 9)], "capacity"
    )
    # 0.1 + 0.2 is 0.3, so both cuts are minimal, and networkx promises the larger side of the source.
    assert nx.minimum_cut(graph, "s", "t", backend="predom") == (0.3, ({"s", "a"}, {"b", "t"}))


def test_values_have_the_type_of_the_weights():
    for capacity in (2, 2.0):
        graph = nx.Graph([(0, 1, {"capacity": capacity})])
        assert type(nx.minimum_cut_value(graph, 0, 1, backend="predom")) is type(capacity)


@pytest.mark.parametrize(
    ("graph", "options"),
    [
        (nx.DiGraph([(0, 1, {"capacity": 1})]), {}),
        (nx.Graph([(0, 1, {"capacity": Fraction(1, 3)})]), {}),
        (nx.Graph([(0, 1, {"capacity": 1}), (1, 2, {"capacity": 1e-60})]), {}),
        (nx.Graph([(0, 1, {"capacity": 1})]), {"flow_func": nx.flow.edmonds_karp, "cutoff": 5}),
    ],
)
def test_what_is_declined_falls_to_networkx(graph, options):
    with pytest.raises(NotImplementedError):
        nx.minimum_cut(graph, 0, 1, **options, backend="predom")
    expected = nx.minimum_cut(graph, 0, 1, **options)
    with nx.config.backend_priority(algos=["predom"]):
        assert nx.minimum_cut(graph, 0, 1, **options) == expected


@pytest.mark.filterwarnings("error")
def test_a_change_in_place_is_seen_in_a_view_too():
    graph = nx.Graph([(0, 1, {"capacity": 1}), (1, 2, {"capacity": 9})])
    view = graph.subgraph([0, 1])
    for capacity in (2, 3):
        graph[0][1]["capacity"] = capacity
        assert [nx.minimum_cut_value(one, 0, 1, backend="predom") for one in (graph, view)] == [capacity] * 2


def test_a_graph_that_was_used_pickles_without_the_backend():
    graph = nx.Graph([(0, 1, {"capacity": 1})])
    assert nx.minimum_cut_value(graph, 0, 1, backend="predom") == 1
    graph.add_edge(0, 1, capacity=2)
    assert nx.minimum_cut_value(graph, 0, 1, backend="predom") == 2
    content = pickle.dumps(graph)
    assert b"predom." not in content
    assert nx.minimum_cut_value(pickle.loads(content), 0, 1, backend="predom") == 2


def networkx_tests(modules, folder, **environment):
    modules = [f"networkx.algorithms.{module}" for module in modules]
    command = [sys.executable, "-m", "pytest", "-q", "-p", "no:cacheprovider", "--pyargs", *modules]
    done = subprocess.run(command, cwd=folder, env=os.environ | environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout
    return int(re.search(r"(\d+) passed", done.stdout)[1])


def test_networkx_passes_its_own_tests(tmp_path):
    modules = [
        "flow.tests.test_maxflow",
        "connectivity.tests.test_stoer_wagner",
        "connectivity.tests.test_edge_kcomponents",
    ]
    assert networkx_tests(modules, tmp_path, NETWORKX_TEST_BACKEND="predom", NETWORKX_FALLBACK_TO_NX="1") > 40
    # The mode for testing backends wants networkx's very tree, of many right ones, so these run without it.
    # Only the tree is ours, and the cuts that they hold against it are networkx's.
    priority = {"NETWORKX_BACKEND_PRIORITY_GENERATORS": "predom"}
    assert networkx_tests(["flow.tests.test_gomory_hu"], tmp_path, **priority) > 5


def test_the_priority_for_generators_chooses_our_tree(monkeypatch):
    monkeypatch.setattr("predom._backend.cut_tree", lambda graph: 1 / 0)
    with nx.config.backend_priority(generators=["predom"]), pytest.raises(ZeroDivisionError):
        nx.gomory_hu_tree(nx.Graph([(0, 1, {"capacity": 1})]))

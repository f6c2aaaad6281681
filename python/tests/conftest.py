from pathlib import Path

import networkx as nx
import pytest


@pytest.fixture
def lesmis():
    return nx.les_miserables_graph()


@pytest.fixture
def repository():
    return Path(__file__).parents[2]


@pytest.fixture
def testdata(repository):
    return repository / "testdata"

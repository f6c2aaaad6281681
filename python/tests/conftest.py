import os
from pathlib import Path

import networkx as nx
import pytest

# The estimator checks of scikit-learn 1.6.0 cannot be imported without this.
os.environ.setdefault("SCIPY_ARRAY_API", "1")


@pytest.fixture
def lesmis():
    return nx.les_miserables_graph()


@pytest.fixture
def repository():
    return Path(__file__).parents[2]


@pytest.fixture
def testdata(repository):
    return repository / "testdata"

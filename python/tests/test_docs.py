"""The examples of the docstrings and of the manual run, and give what they show."""

import doctest
import importlib
import inspect
import io
import pkgutil
import re

import networkx as nx
import pytest

import predom


def blocks(page, language):
    return re.findall(
        rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE
    )


def test_docstrings():
    modules = [
        predom,
        *(importlib.import_module(found.name) for found in pkgutil.iter_modules(predom.__path__, "predom.")),
    ]
    results = [doctest.testmod(module, globs={"io": io, "nx": nx, "predom": predom}) for module in modules]
    assert sum(result.failed for result in results) == 0
    assert sum(result.attempted for result in results) > 40


def test_each_public_name_has_a_docstring_and_is_in_the_manual(repository):
    manual = (repository / "docs/python.md").read_text(encoding="utf-8")
    for name in predom.__all__:
        assert inspect.getdoc(getattr(predom, name)) and re.search(rf"`{name}\b", manual), name


@pytest.mark.parametrize("page", ["README.md", "docs/python.md", "docs/single-cell.md"])
def test_pages(page, repository, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MPLBACKEND", "agg")
    session = "\n".join(blocks(repository / page, "pycon"))
    result = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(session, {}, page, page, 0))
    assert result.attempted > 2 and result.failed == 0

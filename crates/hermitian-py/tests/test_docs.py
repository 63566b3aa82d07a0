"""The examples in docstrings and pages, and the notebook."""

import doctest
from pathlib import Path

import nbclient
import nbformat
import pytest

import hermitian

ROOT = Path(__file__).parents[3]


@pytest.mark.parametrize("name", ["__init__", *hermitian.__all__])
def test_a_docstring_is_there_and_true(name):
    item = hermitian if name == "__init__" else getattr(hermitian, name)
    runner = doctest.DocTestRunner()
    for test in doctest.DocTestFinder(recurse=item is not hermitian).find(item, name, False, dict(vars(hermitian))):
        runner.run(test)
    assert item.__doc__
    assert runner.failures == 0


@pytest.mark.parametrize("page", ["README.md", "docs/python.md", "crates/hermitian-py/README.md"])
def test_a_page_is_true(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = (ROOT / page).read_text(encoding="utf-8").replace("```", "\n")
    failed, attempted = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(text, {}, page, page, 0))
    assert (failed, attempted > 0) == (0, True)


def test_the_notebook_reproduces_the_paper_and_draws():
    notebook = nbclient.NotebookClient(nbformat.read(ROOT / "docs/failure-rates.ipynb", 4), timeout=600).execute()
    assert "<svg" in notebook.cells[-1].outputs[-1].data["image/svg+xml"]

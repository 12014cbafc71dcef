"""The stubs, the examples and the notebook."""

import doctest
import re
import subprocess
import sys
from importlib import import_module
from pkgutil import iter_modules

import nbformat
import pytest
from nbclient import NotebookClient

import barnes


def test_the_stubs_match_the_module(tmp_path):
    command = [sys.executable, "-m", "mypy.stubtest", "barnes._core"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout


@pytest.mark.parametrize("page", ["docs/python.md", "docs/probability.md", "README.md"])
def test_the_examples_of_a_page(root, page):
    # Each fence becomes a blank line, which ends an example's output.
    text = re.sub("^```.*$", "", (root / page).read_text(encoding="utf-8"), flags=re.MULTILINE)
    examples = doctest.DocTestParser().get_doctest(text, {}, page, page, 0)
    failed, tried = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert tried and not failed


def test_the_examples_of_the_docstrings():
    modules = [barnes, *(import_module(f"barnes.{own.name}") for own in iter_modules(barnes.__path__))]
    results = [doctest.testmod(module) for module in modules]
    assert sum(own.attempted for own in results) and not any(own.failed for own in results)


def test_the_notebook(root):
    notebook = nbformat.read(root / "python/examples/period-collapse.ipynb", as_version=4)
    NotebookClient(notebook, timeout=300, startup_timeout=300).execute()
    kinds = {kind for cell in notebook.cells for output in cell.get("outputs", []) for kind in output.get("data", {})}
    assert {"image/svg+xml", "text/latex"} <= kinds

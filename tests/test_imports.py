"""docs/architecture.md's rules: the core stands alone, and imports point one way."""

import ast
import graphlib
import importlib
import shutil
import subprocess
import sys
from importlib.util import resolve_name
from pathlib import Path

import pytest

import regretlab as rl
from tests.released import stored

ROOT = Path(__file__).parents[1]
PARTS = ["tables", "running", "views", "checker", "classroom"]  # each may import those before it
DELETED = {"regretlab.solvers.tuning.memory"}  # it was never documented


def imports():
    """Each module of the two packages, and those of theirs that it imports, even in a function."""
    paths = [path for top in ("regretlab", "regretlab_kit") for path in (ROOT / top).rglob("*.py")]
    parts = {path: path.relative_to(ROOT).with_suffix("").parts for path in paths}
    names = {path: ".".join(parts[path]).removesuffix(".__init__") for path in paths}
    graph = {}
    for path, name in names.items():
        tree, graph[name] = ast.parse(path.read_text("utf-8")), set()
        tree.body = [node for node in tree.body if "if TYPE_CHECKING" not in ast.unparse(node)]
        for node in (node for node in ast.walk(tree) if isinstance(node, ast.ImportFrom)):
            base = resolve_name("." * node.level + (node.module or ""), ".".join(parts[path][:-1]))
            for alias in node.names:
                whole = f"{base}.{alias.name}"
                graph[name] |= {whole if whole in names.values() else base} & set(names.values())
    return graph


def test_imports_point_one_way():
    graph = imports()
    for name, imported in graph.items():
        top, part, *_ = [*name.split("."), ""]
        for other_top, other_part, *_ in ([*other.split("."), ""] for other in imported):
            assert top == "regretlab_kit" or other_top == "regretlab", name
            if top == other_top and {part, other_part} <= set(PARTS):
                assert PARTS.index(other_part) <= PARTS.index(part), name
    # A package's __init__ may gather its modules, which may use its constants.
    inner = {a: {b for b in graph[a] if not a.startswith(f"{b}.")} for a in graph}
    graphlib.TopologicalSorter(inner).prepare()  # which raises if there is a cycle


def test_the_core_solves_and_traces_with_numpy_alone(tmp_path):
    shutil.copytree(ROOT / "regretlab", tmp_path / "regretlab")
    code = """import sys, numpy
sys.modules["regretlab_kit"] = None
before = set(sys.modules)
import regretlab as rl
assert rl.solve([[0, 1, 5], [0, 2, 3]]).profile(2) == rl.trace([[0, 1, 5], [0, 2, 3]])[1].profile
print(*{name.split('.')[0] for name in set(sys.modules) - before} - sys.stdlib_module_names)"""
    done = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, cwd=tmp_path
    )
    assert set(done.stdout.split()) - {"numpy"} == {"regretlab"}, done.stderr


def test_every_released_module_still_imports():
    pytest.importorskip("nbgrader")
    for name in set(stored("modules-d3a20e5")) - DELETED:
        assert importlib.import_module(name).__name__ == name


def test_a_solver_keeps_its_source_in_a_folder_named_like_a_librarys(tmp_path):
    (path := tmp_path / "my-packages" / "mine.py").parent.mkdir()
    path.write_text("def solver(rows):\n    yield {0: 1}  # my own line\n")
    exec(compile(path.read_text(), str(path), "exec"), names := {})
    assert "my own line" in rl.play([[0, 1]], algorithm=names["solver"], panels="code").frame.html()

"""`regretlab site`, on a small course made here, and on the real one."""

import ast
import json
import os
import re
import shutil
import sys
import zipfile
from html.parser import HTMLParser
from io import BytesIO
from pathlib import Path
from types import SimpleNamespace
from urllib.parse import unquote, urlsplit

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

import regretlab as rl
from regretlab_kit.checker.catalogue import EXERCISES
from regretlab_kit.classroom.site import folder, lite, runtime
from regretlab_kit.cli import main
from regretlab_kit.views.player.page import SCRIPT, saved

PYODIDE = os.environ.get("REGRETLAB_PYODIDE")
needs_pyodide = pytest.mark.skipif(not PYODIDE, reason="Set REGRETLAB_PYODIDE to Pyodide's folder.")
WRITTEN = next(exercise for exercise in EXERCISES.values() if exercise.kind == "write")


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.words = [], ""
        self.feed(path.read_text("utf-8"))

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.words += data

    def values(self, attribute, **having):
        return [
            a[attribute] for _, a in self.tags if attribute in a and having.items() <= a.items()
        ]


def broken_links(built):
    pages = {path: Page(path) for path in built.resolve().rglob("*.html")}
    broken = []
    for path, page in pages.items():
        for link in map(urlsplit, page.values("href") + page.values("src")):
            target = (path.parent / unquote(link.path)).resolve() if link.path else path
            if link.scheme:
                continue
            if not target.is_file() or (
                link.fragment and unquote(link.fragment) not in pages[target].values("id")
            ):
                broken.append((path.name, link.geturl()))
    return broken


def contents(path):
    return {p.relative_to(path).as_posix(): p.read_bytes() for p in path.rglob("*") if p.is_file()}


@pytest.fixture
def course(tmp_path, monkeypatch):
    """An index and two lessons. Returns their paths."""

    def shown(data):
        return new_output("display_data", data)

    still = shown({"image/png": "STILL", "text/plain": "<View: a run>"})
    view = [still, shown({"text/html": saved("{}", {})})]
    verdict = shown(WRITTEN.check(lambda *_: None)._repr_mimebundle_())
    verdict.data["text/html"] = f"<div>{WRITTEN.help('not attempted')}</div>"
    printed = new_output("stream", name="stdout", text="<img src=x>")
    cells = {
        "00-index": [new_markdown_cell("# Course\n[one](01-one.ipynb#Why-a<b?)")],
        "01-one": [
            new_markdown_cell("# 1. A < B\n## Why `a<b`?\n$x_j^2$ costs\n\n$$\\sum_j x_j$$"),
            new_markdown_cell("[formats](../docs/formats.md#long-tables) [gone](../tests/x.py)"),
            new_markdown_cell("![a plan](plan.png) [paper](https://example.org/a.md)"),
            new_code_cell("raise SystemExit", outputs=[*view, *view, printed]),
            new_code_cell(WRITTEN.cell(), outputs=[verdict]),
        ],
        "02-two": [new_markdown_cell("# 2. Two"), new_code_cell("1 / 0", outputs=view)],
    }
    docs = {"formats": "# F\n## Long tables\n[s](speed.md)", "speed": "# S", "hub": "# H"}
    for kind in ("notebooks", "docs"):
        (tmp_path / kind).mkdir()
    for name, text in docs.items():
        (tmp_path / f"docs/{name}.md").write_text(text)
    lessons = [tmp_path / f"notebooks/{name}.ipynb" for name in cells]
    for path in lessons:
        nbformat.write(new_notebook(cells=cells[path.stem]), path)
    for module in ("checker.outline", "classroom.course", "classroom.site.pages"):
        monkeypatch.setattr(f"regretlab_kit.{module}.COURSE", tmp_path / "notebooks")
    return lessons


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out"


def build(*words):
    return main(["site", *map(str, words)])


def test_pages_come_from_saved_outputs(course, out):
    assert build(out) == 0
    assert broken_links(out) == []
    assert sorted(path.name for path in (out / "docs").iterdir()) == ["formats.html", "speed.html"]
    page, html = Page(out / "01-one.html"), (out / "01-one.html").read_text("utf-8")
    assert page.values("href", rel="prev") == ["index.html"]
    assert page.values("href", rel="next") == ["02-two.html"]
    assert Page(out / "02-two.html").values("href", rel="next") == []
    assert [a for tag, a in page.tags if tag == "math"] == [{}, {"displaystyle": "true"}]
    assert "$" not in page.words
    assert all(words in page.words for words in ("1. A < B", "<img src=x>", "gone", WRITTEN.answer))
    assert "img" not in dict(page.tags)
    assert "a plan" in page.words
    assert "https://example.org/a.md" in page.values("href")
    assert "Run this lesson" not in page.words
    (script,) = (out / "players").iterdir()
    assert SCRIPT in script.read_text("utf-8")
    assert html.count("data-packed") == 2
    assert html.count("<script") == 1


@pytest.mark.slow
def test_the_real_course_is_small_whole_and_offline(out):
    assert build(out) == 0
    assert len(list(out.glob("0*.html"))) == 9
    assert sum(map(len, contents(out).values())) <= 8_000_000
    assert broken_links(out) == []
    for page in map(Page, out.rglob("*.html")):
        fetched = page.values("src") + page.values("href", rel="stylesheet")
        assert not [address for address in fetched if re.match("https?:|//", address)]


def test_a_rebuild_touches_only_its_own_files(course, out):
    (out / "docs").mkdir(parents=True)
    mine = {"CNAME": b"mine", "docs/notes.html": b"mine", "03-mine.html": b"mine"}
    for name, data in mine.items():
        (out / name).write_bytes(data)
    released = '<!doctype html>\n<body class="rl-page"><main><!-- regretlab site --><nav>'
    (out / "index.html").write_text(released)
    assert build(out) == build(out) == 0
    assert "Course" in Page(out / "index.html").words
    (out / "docs/speed.html").write_text("edited")
    course.pop().unlink()
    (course[0].parents[1] / "docs/formats.md").write_text("# F\n## Long tables")
    assert build(out) == 0
    assert not (out / "02-two.html").exists()
    assert (mine | {"docs/speed.html": b"edited"}).items() <= contents(out).items()


@pytest.mark.parametrize("name", ["index.html", "site.css", "docs", "regretlab-site.json"])
@pytest.mark.parametrize("built_before", [False, True])
def test_a_file_in_the_way_stops_the_build(course, out, capsys, name, built_before):
    build(out) if built_before else out.mkdir()
    shutil.rmtree(out / name, ignore_errors=True)
    (out / name).write_text("mine")
    before = contents(out)
    assert build(out) == 1
    assert f"{name} exists" in capsys.readouterr().err
    assert contents(out) == before


@pytest.mark.skipif(os.name == "nt", reason="It needs symbolic links.")
def test_nothing_outside_the_folder_is_touched(out, tmp_path):
    (tmp_path / "keep").write_text("x")
    out.mkdir()
    listed = [[name, folder.digest(b"x")] for name in ("../keep", str(tmp_path / "keep"))]
    (out / folder.LIST).write_text(json.dumps({"files": listed}))
    folder.publish(out, {})
    (out / "docs").symlink_to(tmp_path)
    with pytest.raises(rl.ProblemError, match="docs exists"):
        folder.publish(out, {"docs/keep": b"x"})
    assert (tmp_path / "keep").read_text() == "x"


def test_a_build_that_was_cut_short_can_be_run_again(out, monkeypatch):
    folder.publish(out, {"a": b"1", "b": b"1"})
    really_save = folder.save_in_folders
    with monkeypatch.context() as patch, pytest.raises(ZeroDivisionError):
        patch.setattr(
            folder, "save_in_folders", lambda p, d: 1 / 0 if p.name == "b" else really_save(p, d)
        )
        folder.publish(out, {"a": b"2", "b": b"2"})
    folder.publish(out, {"a": b"3", "b": b"3"})
    assert (out / "a").read_text() == (out / "b").read_text() == "3"


def test_live_options_are_checked_before_anything_is_written(course, out, capsys, monkeypatch):
    monkeypatch.setattr(lite, "find_spec", lambda _: None)
    for words, said in [
        (["--pyodide", "x"], "Add --live"),
        (["--live", "--pyodide", out / "none"], "pyodide-lock.json is missing"),
        (["--live"], "regretlab[live]"),
    ]:
        assert build(out, *words) == 1
        assert said in capsys.readouterr().err
    assert not out.exists()


def test_a_widget_extension_for_a_later_jupyterlab_is_refused(course, out, capsys, monkeypatch):
    monkeypatch.setattr(lite, "find_spec", lambda _: True)
    monkeypatch.setattr(lite, "metadata", SimpleNamespace(version=lambda _: "3.0.17"))
    assert build(out, "--live") == 1
    assert f"needs jupyterlab-widgets {lite.WIDGETS_VERSION}" in capsys.readouterr().err
    assert not out.exists()
    pyproject = (Path(__file__).parents[2] / "pyproject.toml").read_text("utf-8")
    assert f'"jupyterlab-widgets=={lite.WIDGETS_VERSION}"' in pyproject


def test_where_pyodide_comes_from():
    assert runtime.pyodide_source(None) == ("https://cdn.jsdelivr.net/pyodide/v0.27.7/full/", {})
    for end in ("", "/", "/pyodide.js"):
        assert runtime.pyodide_source(f"http://127.0.0.1/p{end}") == ("http://127.0.0.1/p/", {})


@needs_pyodide
@pytest.mark.parametrize(
    ("name", "change", "said"),
    [
        ("numpy-*", None, "numpy.* is missing"),
        ("kiwisolver-*", lambda data: data + b" ", "kiwisolver.* is altered"),
        ("pyodide.asm.wasm", lambda data: data[:-1], "wasm is altered"),
        ("python_stdlib.zip", None, "zip is missing"),
        ("pyodide-lock.json", lambda data: data[:99], "json is damaged"),
        ("pyodide-lock.json", lambda data: b"[]", "json is damaged"),
        ("pyodide-lock.json", lambda data: data.replace(b"0.27.7", b"0.26.4"), "Pyodide 0.26.4"),
    ],
)
def test_a_missing_or_altered_file_of_pyodide_is_named(tmp_path, name, change, said):
    for path, data in runtime.pyodide_source(PYODIDE)[1].items():
        (tmp_path / Path(path).name).write_bytes(data)
    path = next(tmp_path.glob(name))
    path.write_bytes(change(path.read_bytes())) if change else path.unlink()
    with pytest.raises(rl.ProblemError, match=said):
        runtime.pyodide_source(str(tmp_path))


def test_the_wheels_are_pure_and_hold_all_that_the_package_imports():
    pytest.importorskip("comm", reason="The live site needs ipywidgets 8, as its extra says.")
    wheels = {name: zipfile.ZipFile(BytesIO(data)) for name, data in runtime.wheels().items()}
    for name, wheel in wheels.items():
        assert not [path for path in wheel.namelist() if path.endswith((".so", ".pyc"))]
        assert all(
            b"outputs" not in wheel.read(x) for x in wheel.namelist() if x.endswith(".ipynb")
        )
        assert any(path.endswith(".dist-info/METADATA") for path in wheel.namelist()), name
    own = next(wheel for name, wheel in wheels.items() if name.startswith("regretlab"))
    imported, command_line_only = set(), ("regretlab_kit/classroom", "regretlab_kit/commands")
    for path in own.namelist():
        if path.endswith(".py") and not path.startswith(command_line_only):
            for node in ast.walk(ast.parse(own.read(path))):
                if isinstance(node, ast.Import):
                    imported |= {alias.name.split(".")[0] for alias in node.names}
                elif isinstance(node, ast.ImportFrom) and not node.level:
                    imported.add(node.module.split(".")[0])
    repacked = {name.split("-")[0] for name in wheels} | {"regretlab_kit"}
    from_pyodide = {"IPython", "PIL", "matplotlib", "numpy", "traitlets"}
    done_without = {"pandas", "python_calamine", "resvg_py"}
    assert imported - sys.stdlib_module_names - repacked - from_pyodide <= done_without

"""From a link to a checked exercise, on the live site: python -m tests.benchmarks.live [01 08 ...]

The baseline is JupyterLite as it comes, with no widgets, and a notebook that imports NumPy. Each
visit is a first one, to a loopback host that compresses nothing. Ours starts at the lesson's
page, and runs every cell down to the first exercise that asks for code, with its model answer.
REGRETLAB_PYODIDE names a folder that holds Pyodide's release.
"""

import io
import json
import os
import shutil
import sys
import tempfile
import time
from contextlib import redirect_stdout
from pathlib import Path

from nbformat.v4 import new_code_cell, new_notebook
from playwright.sync_api import Page

from regretlab_kit.classroom import lessons
from regretlab_kit.classroom.site import folder, lite, runtime
from regretlab_kit.cli import main
from tests.benchmarks.report import Report
from tests.browser.lab import chromium
from tests.browser.live import Lesson, answer_cells, hosting, status

ROUNDS = 2


def build_baseline(out: Path, pyodide: str) -> None:
    """Its kernel would fetch `comm` from PyPI, so that is put in its lock."""
    notebook = new_notebook(cells=[new_code_cell("import numpy")])
    notebook.metadata.kernelspec = {"name": "python", "display_name": "Python"}
    kernel = {"pyodideUrl": "./pyodide/pyodide.js", "disablePyPIFallback": True}
    settings = {"exposeAppInBrowser": True, "litePluginSettings": {f"{lite.KERNEL}:kernel": kernel}}
    folder.publish(out, lite.jupyterlite({"empty.ipynb": notebook}, [lite.KERNEL], settings))
    copy = shutil.copytree(pyodide, out / "pyodide")
    name, wheel = next(item for item in runtime.wheels().items() if item[0].startswith("comm"))
    (copy / name).write_bytes(wheel)
    lock = json.loads((copy / runtime.LOCK).read_bytes())
    lock["packages"]["comm"] = runtime.lock_entry(name, wheel)
    (copy / runtime.LOCK).write_text(json.dumps(lock))


def import_numpy(page: Page, url: str) -> None:
    page.goto(f"{url}/empty/notebooks/index.html?path=empty.ipynb")
    Lesson(page).wait_for_python().run(0)


def pass_an_exercise(page: Page, url: str, name: str) -> None:
    page.goto(f"{url}/course/{name}.html")
    page.get_by_role("link", name="Run this lesson").click()
    lesson = Lesson(page)
    cells = lesson.cells()
    at, exercise = next((i, e) for i, e in answer_cells(cells).items() if e.kind == "write")
    lesson.write(at, exercise.cell(exercise.answer))
    lesson.wait_for_python().run(*(i for i in range(at + 1) if cells[i]["cell_type"] == "code"))
    assert status(lesson.cells()[at]) == "passed"


if __name__ == "__main__":
    pyodide = os.environ.get("REGRETLAB_PYODIDE") or sys.exit("Set REGRETLAB_PYODIDE first.")
    chosen = [path.stem for path in lessons() if path.name[:2] in (sys.argv[1:] or ["01"])]
    visits: dict[str, list[tuple[float, int]]] = {name: [] for name in ["empty", *chosen]}
    with tempfile.TemporaryDirectory() as www, hosting(www) as host, chromium() as browser:
        build_baseline(Path(www, "empty"), pyodide)
        with redirect_stdout(io.StringIO()):
            assert main(["site", f"{www}/course", "--live", "--pyodide", pyodide]) == 0
        for name in [*visits] * ROUNDS:
            with host.visitor(browser) as context:
                page = context.new_page()
                host.sent.clear()
                start = time.perf_counter()
                if name == "empty":
                    import_numpy(page, host.url)
                else:
                    pass_an_exercise(page, host.url, name)
                visits[name].append((time.perf_counter() - start, sum(n for _, n in host.sent)))
        assert host.outside == []

    report = Report()
    their_time, their_bytes = min(visits["empty"])
    for name in chosen:
        our_time, our_bytes = min(visits[name])
        work = f"Live lesson {name[1]} to a checked exercise, against an empty notebook"
        detail = f"{our_bytes / 1e6:.1f} MB / {their_bytes / 1e6:.1f} MB"
        report.row(f"{work}: bytes", our_bytes / their_bytes, "×", detail, most=1.5)
        report.ratio(f"{work}: time", our_time, their_time, most=1.5)
    sys.exit(report.missed)

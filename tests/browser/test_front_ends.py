"""Four front ends, two browsers and two generations of ipywidgets.

REGRETLAB_OLD_WIDGETS names a folder that holds ipywidgets 7.7, as `.ci/run` makes one.
"""

import os
import shutil
import subprocess
import sys
from importlib.util import find_spec

import ipywidgets
import nbformat
import pytest

from regretlab_kit.classroom.course import as_bytes, handed_out
from regretlab_kit.classroom.refresh import refresh
from tests.browser import drivers
from tests.browser.conftest import missing
from tests.browser.lab import find_firefox, lab_server, private_jupyter
from tests.sampling import FULL

CELLS = [
    "import ipywidgets as w\nimport regretlab as rl\nprint('ipywidgets', w.__version__)",
    "rl.play(rl.examples.health_teams(), k=3)",
    "rl.views.by_hand(rl.examples.health_teams(), 5)",
    "w.VBox([rl.edit({'Ads': [0, 4, 5], 'Lab': [0, 1, 2]}, k=2)])",
]
LAB_READY = "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status"
LAB = f"{LAB_READY} === 'idle'", "void jupyterapp.commands.execute('notebook:run-all-cells')"
CLASSIC = (
    "window.Jupyter?.notebook?.kernel?.info_reply.status && Jupyter.notebook.kernel.widget_manager",
    "Jupyter.notebook.execute_all_cells()",
)
FRONT_ENDS = {  # package: address, when it is ready, how to run every cell
    "jupyterlab": ("lab/workspaces/{name}/tree", *LAB),
    "notebook": ("notebooks", *LAB),
    "nbclassic": ("nbclassic/notebooks", *CLASSIC),
    "voila": ("voila/render", None, None),
}


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    path = tmp_path_factory.mktemp("saved") / "views.ipynb"
    notebook = nbformat.v4.new_notebook(cells=[*map(nbformat.v4.new_code_cell, CELLS)])
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    nbformat.write(notebook, path)
    refresh(path)
    path.write_bytes(as_bytes(handed_out(path)))
    return path


@pytest.fixture(scope="module", params=["installed", "7.7"])
def widgets(request, saved, tmp_path_factory):
    home, env = tmp_path_factory.mktemp("front"), {}
    if request.param == "7.7":
        old = os.environ.get("REGRETLAB_OLD_WIDGETS") or missing("REGRETLAB_OLD_WIDGETS is unset.")
        paths = os.pathsep.join([old, os.environ.get("PYTHONPATH", ".")])
        env = {"PYTHONPATH": paths, "JUPYTER_PATH": os.path.join(old, "share", "jupyter")}
    (home / "config").mkdir()
    (home / "config" / "jupyter_server_config.py").write_text(
        "c.JupyterNotebookApp.expose_app_in_browser = True"
    )
    with lab_server(home, env=env) as server:
        trust = [
            sys.executable,
            "-c",
            "from nbformat.sign import TrustNotebookApp as T; T.launch_instance()",
        ]
        subprocess.run([*trust, saved], env=os.environ | private_jupyter(home), check=True)
        yield request.param, server


@pytest.fixture(scope="module")
def firefox(tmp_path_factory):
    if not (find_firefox() and find_spec("marionette_driver")):
        missing("Firefox, or the extra named front-ends, is not installed.")
    with drivers.firefox(tmp_path_factory.mktemp("firefox")) as started:
        yield started


@pytest.fixture
def chromium(page):
    return drivers.Chromium(page)


def says(words):
    return (
        f"[...document.querySelectorAll('.rl-caption')].some(p => p.innerText.includes({words!r}))"
    )


def counts(selector, number):
    seen = f"[...document.querySelectorAll({selector!r})].filter(x => x.checkVisibility())"
    return f"{seen}.length === {number}"


def step_and_spend(user):
    user.click(".rl-caption")
    user.press("n")
    user.until(says("Take 2 from Country 1"))
    user.press("ArrowLeft")
    user.until(says("Back from k = 5"))
    user.click("[data-interaction] [aria-label^='Country 2, effort 3']")
    user.until(says("revenue is 75"))


@pytest.mark.parametrize("front_end", FRONT_ENDS)
@pytest.mark.parametrize("engine", ["chromium", "firefox"])
def test_views_play(widgets, engine, front_end, saved, request):
    (version, server), (address, ready, run_all) = widgets, FRONT_ENDS[front_end]
    # The sample gives each front end both browsers, and both generations of ipywidgets.
    usual = (
        "chromium"
        if (version == "installed") == (front_end in ("notebook", "voila"))
        else "firefox"
    )
    if engine != usual and not FULL:
        pytest.skip("Set REGRETLAB_FULL=1 for every combination.")
    if not find_spec(front_end):
        missing("The extra named front-ends is not installed.")
    user, name = request.getfixturevalue(engine), f"{engine}-{front_end}"
    shutil.copy(saved, server.folder / f"{name}.ipynb")
    user.open(f"{server.url}/{address.format(name=name)}/{name}.ipynb?token={server.token}")
    if ready:  # it plays before anything is run
        user.until(f"{ready} && !document.getElementById('jupyterlab-splash')")
        user.until(counts(".rl-caption", 2))
        step_and_spend(user)
        user.run(run_all)
    user.until(f"{counts('.rl-live .rl-caption', 3)} && {counts('.rl-view', 3)}")
    expected = ipywidgets.__version__ if version == "installed" else version
    user.until(f"document.body.innerText.includes('ipywidgets {expected}')")
    user.until(counts("img[src^='data:image/png']", 0))
    step_and_spend(user)
    user.click("[aria-label='Project 2, level 2']")
    for key in ("End", "Backspace", "9"):
        user.press(key)
    user.until(says("give 2 to Lab (+9)"))

"""Real JupyterLab on loopback, driven in Chromium. The benchmarks use this too."""

import json
import os
import secrets
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import nbformat
import psutil
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect, sync_playwright

CHROMIUM_FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
]
LAB_FLAGS = [
    "--LabApp.expose_app_in_browser=True",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.extension_manager=readonly",
    "--LabApp.news_url=None",
]
WINDOW = {"width": 1280, "height": 720}
PATIENCE = 180_000  # ms; only a test that is going to fail anyway waits this long
expect.set_options(timeout=PATIENCE / 3)


def find_chromium():
    names = ("chromium", "chromium-browser", "google-chrome", "chrome")
    return os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, names)), None)


def find_firefox():
    return os.environ.get("FIREFOX") or shutil.which("firefox") or shutil.which("firefox-esr")


def launch_chromium(playwright):
    return playwright.chromium.launch(executable_path=find_chromium(), args=CHROMIUM_FLAGS)


@contextmanager
def chromium():
    with sync_playwright() as playwright:
        browser = launch_chromium(playwright)
        yield browser
        browser.close()


def free_port():
    with socket.socket() as listener:
        listener.bind(("127.0.0.1", 0))
        return listener.getsockname()[1]


def private_jupyter(home):
    """Environment variables that keep Jupyter away from the user's own settings."""
    settings = home / "settings" / "@jupyterlab" / "apputils-extension"
    settings.mkdir(parents=True, exist_ok=True)
    (settings / "notification.jupyterlab-settings").write_text(json.dumps({"fetchNews": "false"}))
    folders = {
        "JUPYTER_CONFIG_DIR": "config",
        "JUPYTER_DATA_DIR": "data",
        "JUPYTER_RUNTIME_DIR": "runtime",
        "JUPYTERLAB_SETTINGS_DIR": "settings",
        "JUPYTERLAB_WORKSPACES_DIR": "workspaces",
        "IPYTHONDIR": "ipython",
    }
    return {name: str(home / folder) for name, folder in folders.items()}


@contextmanager
def serving(command, port, log, seconds=PATIENCE / 1000, **options):
    """Run a server until the block ends, and then stop it with all that it started."""
    with log.open("w") as output:
        process = psutil.Popen(command, stdout=output, stderr=subprocess.STDOUT, **options)
    try:
        deadline = time.monotonic() + seconds
        while True:
            with socket.socket() as probe:
                if probe.connect_ex(("127.0.0.1", port)) == 0:
                    break
            assert process.poll() is None and time.monotonic() < deadline, log.read_text()
            time.sleep(0.1)
        yield process
    finally:
        family = [process, *process.children(recursive=True)] if process.poll() is None else []
        for member in family[:1]:
            member.terminate()
        for member in psutil.wait_procs(family, timeout=8)[1]:
            member.kill()


@contextmanager
def lab_server(home, command=(sys.executable, "-m", "regretlab", "lab"), env=None, **options):
    """`regretlab lab` on the folder home/lessons. Yields a Server."""
    home, port, token = Path(home), free_port(), secrets.token_hex(16)
    flags = ["--no-browser", f"--port={port}", "--ServerApp.port_retries=0", *LAB_FLAGS]
    env = os.environ | private_jupyter(home) | {"JUPYTER_TOKEN": token} | (env or {})
    folder = home / "lessons"
    with serving([*command, str(folder), *flags], port, home / "lab.log", env=env, **options):
        yield Server(f"http://127.0.0.1:{port}", token, folder)


class Server:
    def __init__(self, url, token, folder):
        self.url, self.token, self.folder = url, token, folder

    def open(self, page, name):
        """Open the notebook whose name starts with `name`, in a fresh workspace."""
        file = next(self.folder.glob(f"{name}*.ipynb")).name
        page.goto(
            f"{self.url}/lab/workspaces/{secrets.token_hex(4)}/tree/{file}?token={self.token}"
        )
        return Notebook(page)

    def scratch(self, page, *cells):
        """Open and run a new notebook of these code cells."""
        return self.new(page, "import regretlab as rl", *cells).run_all()

    def new(self, page, *sources):
        name = f"scratch-{secrets.token_hex(4)}"
        notebook = nbformat.v4.new_notebook(cells=[*map(nbformat.v4.new_code_cell, sources)])
        notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
        nbformat.write(notebook, self.folder / f"{name}.ipynb")
        return self.open(page, name)


class Notebook:
    """The notebook that is open on a page."""

    def __init__(self, page):
        self.page, self.has_run = page, False
        idle = "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status"
        page.wait_for_function(f"{idle} === 'idle'", timeout=PATIENCE)
        page.wait_for_selector("#jupyterlab-splash", state="detached")

    def command(self, name, **arguments):
        run = "async ([name, given]) => { await jupyterapp.commands.execute(name, given) }"
        self.page.evaluate(run, [name, arguments])

    def run_all(self):
        self.command("notebook:run-all-cells")
        self.page.wait_for_function(
            """() => [...jupyterapp.shell.currentWidget.model.cells].every(
                cell => cell.type !== 'code' || !cell.sharedModel.source || cell.executionCount)""",
            timeout=3 * PATIENCE,
        )
        assert self.errors() == []
        self.has_run = True
        return self

    def run_all_from_the_menu(self):
        self.page.get_by_role("menuitem", name="Run", exact=True).click()
        self.page.locator(".lm-Menu").get_by_text("Run All Cells", exact=True).click()
        self.settle()
        self.has_run = True

    def settle(self):
        """Wait until the kernel has dealt with all that was sent, and with the answers to that."""
        ping = """async () => {
            const {kernel} = jupyterapp.shell.currentWidget.sessionContext.session
            for (let i = 0; i < 3; i++) {
                await new Promise(done => setTimeout(done, 300))
                await kernel.requestExecute({code: '', silent: true}).done
            }
        }"""
        self.page.evaluate(ping)

    def painted(self):
        """Wait for a few frames, in which views fit themselves to the window."""
        self.page.evaluate(
            "async () => { for (let i = 0; i < 6; i++) await new Promise(requestAnimationFrame) }"
        )

    def errors(self):
        return self.page.evaluate(
            """() => jupyterapp.shell.currentWidget.model.toJSON().cells
                .flatMap(cell => cell.outputs ?? [])
                .filter(output => output.output_type === 'error').map(output => output.evalue)"""
        )

    def cell(self, code):
        """Select the first code cell that holds some text, and scroll to it."""
        index = self.page.evaluate(
            """async code => {
                const notebook = jupyterapp.shell.currentWidget.content
                const index = notebook.widgets.findIndex(
                    ({model}) => model.type === 'code' && model.sharedModel.source.includes(code))
                notebook.activeCellIndex = index
                await notebook.scrollToItem(index, 'start')
                return index
            }""",
            code,
        )
        assert index >= 0, code
        return self.page.locator(
            f'.jp-Notebook:visible .jp-Cell[data-windowed-list-index="{index}"]'
        )

    def view(self, code):
        view = self.cell(code).locator(".rl-view.rl-live" if self.has_run else ".rl-view")
        expect(view.locator(".rl-caption")).to_be_visible()
        view.evaluate("view => view.scrollIntoView({block: 'center'})")
        return view

    def printed(self, code):
        """Run the cell that holds some text, and return its output."""
        cell = self.cell(code)
        self.command("notebook:run-cell")
        expect(cell.locator(".jp-OutputArea-output")).to_be_visible()
        return cell.locator(".jp-OutputArea-output").inner_text().strip()

    def theme(self, name):
        self.command("apputils:change-theme", theme=f"JupyterLab {name}")
        self.page.wait_for_selector(
            f'body[data-jp-theme-name="JupyterLab {name}"]', state="attached"
        )
        self.page.wait_for_selector("#jupyterlab-splash", state="detached")


def walk_through_a_regret(view):
    """Take the health teams from k = 4 to 5 and back, a beat at a time, as a clicker would."""
    for key, words, summary in [
        ("PageDown", "Undo. Take 2 from Country 1", "k = 2 · revenue 95"),
        ("PageDown", "The new effort joins", "k = 2 · revenue 95"),
        ("PageDown", "give 3 to Country 2", "k = 5 · revenue 170"),
        ("PageUp", "Back. Take 3 from Country 2", "k = 2 · revenue 95"),
        ("PageUp", "The new effort leaves", "k = 2 · revenue 95"),
        ("PageUp", "Back from k = 5", "k = 4 · revenue 140"),
    ]:
        view.press(key)
        expect(caption(view)).to_contain_text(words)
        expect(view.locator("[data-field=sum]")).to_have_text(summary)


def click(view, name):
    view.get_by_role("button", name=name).click()


def caption(view):
    return view.locator(".rl-caption")


def tile(view, name):
    return view.get_by_role("button", name=f"{name}:")


def centre(part):
    box = part.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def drag(page, start, end, finger=False):
    way = [[a + (b - a) * i / 5 for a, b in zip(start, end, strict=True)] for i in range(6)]
    if finger:
        send = page.context.new_cdp_session(page).send
        for i, (x, y) in enumerate(way):
            kind = "touchMove" if i else "touchStart"
            send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})
        send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    else:
        page.mouse.move(*start)
        page.mouse.down()
        page.mouse.move(*end, steps=5)
        page.mouse.up()


def violations(page, selector):
    """All that axe-core finds there."""
    found = Axe().run(page, context=selector).response["violations"]
    return [(rule["id"], [node["html"][:150] for node in rule["nodes"][:3]]) for rule in found]

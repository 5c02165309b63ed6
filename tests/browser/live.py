"""The site on a plain static host, driven in Chromium. The benchmark uses this too."""

import json
import threading
from contextlib import contextmanager, suppress
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

from playwright.sync_api import expect

import regretlab as rl
from regretlab_kit.checker.cells import split
from regretlab_kit.checker.verdict import MIME

PATIENCE = 600_000  # milliseconds; Python in a browser is slow on a busy machine
PANEL = "jupyterapp.shell.currentWidget"


class Handler(SimpleHTTPRequestHandler):
    def do_GET(self):
        if not self.path.startswith("/"):
            return self.do_CONNECT()
        if self.path.endswith(".wasm"):
            self.server.python_allowed.wait()
        if any(word in self.path for word in self.server.withheld):
            return self.send_error(404)
        return super().do_GET()

    def do_CONNECT(self):
        """Refuse a request for any other host. This server is also the browser's proxy."""
        self.send_error(403)

    def copyfile(self, source, output):
        data = source.read()
        self.server.sent.append((self.path.split("?")[0], len(data)))
        with suppress(ConnectionError):
            output.write(data)

    def end_headers(self):
        self.send_header("Access-Control-Allow-Origin", "*")
        super().end_headers()

    def log_message(self, *_):
        pass


class Host(ThreadingHTTPServer):
    """Serves a folder on loopback, and records the requests.

    Attributes:
        sent: The path and the size of each file that was served.
        outside: The URLs on other hosts that the browser asked for.
        withheld: A path that contains any of these strings is answered with 404.
        python_allowed: While this event is clear, requests for .wasm files wait.
    """

    request_queue_size = 64

    def __init__(self, folder):
        super().__init__(("127.0.0.1", 0), partial(Handler, directory=folder))
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.sent, self.outside, self.withheld = [], [], []
        self.python_allowed = threading.Event()
        self.python_allowed.set()

    def has_sent(self, word):
        return any(word in path for path, _ in self.sent)

    def visitor(self, browser, **options):
        """Return a browser context with nothing cached or stored, which can reach only loopback."""
        proxy = {"server": self.url, "bypass": "<-loopback>,127.0.0.1"}
        options = {"viewport": {"width": 1280, "height": 720}} | options
        context = browser.new_context(proxy=proxy, **options)
        context.set_default_timeout(PATIENCE)
        inside = ("http://127.0.0.1:", "blob:", "data:")
        context.on("request", lambda r: r.url.startswith(inside) or self.outside.append(r.url))
        return context


@contextmanager
def hosting(folder):
    with Host(folder) as host:
        threading.Thread(target=host.serve_forever, daemon=True).start()
        try:
            yield host
        finally:
            host.python_allowed.set()
            host.shutdown()


class Lesson:
    """The JupyterLite notebook that is open on a page."""

    def __init__(self, page):
        self.page = page
        page.wait_for_function(f"window.jupyterapp && {PANEL}?.context?.isReady", polling=100)

    def wait_for_python(self):
        idle = f"{PANEL}.sessionContext.session?.kernel?.status === 'idle'"
        failed = "document.querySelector('[data-python=failed]')"
        self.page.wait_for_function(f"{idle} || {failed}", polling=100)
        assert self.page.evaluate(idle), self.page.inner_text("#rl-python")
        return self

    def replace_with(self, name):
        """Load another lesson's cells into this notebook, and clear Python's variables."""
        self.page.evaluate(
            f"""async name => {{
                const {{kernel}} = {PANEL}.sessionContext.session
                await kernel.requestExecute({{code: '%reset -f'}}).done
                {PANEL}.model.fromJSON(await (await fetch('../files/' + name)).json())
            }}""",
            name,
        )
        return self

    def cells(self):
        cells = self.page.evaluate(f"JSON.stringify({PANEL}.model.toJSON().cells)")
        return json.loads(cells)

    def write(self, index, source):
        write = f"([i, text]) => {PANEL}.model.cells.get(i).sharedModel.setSource(text)"
        self.page.evaluate(write, [index, source])

    def show(self, index):
        """Select a cell, scroll to it, and return it."""
        self.page.evaluate(
            f"""async index => {{
                {PANEL}.content.activeCellIndex = index
                await {PANEL}.content.scrollToItem(index, 'start')
            }}""",
            index,
        )
        return self.page.locator(f'.jp-Cell[data-windowed-list-index="{index}"]')

    def run(self, *indices):
        """Run some cells, or all of them. None may raise."""
        for index in indices:
            self.page.evaluate(f"{PANEL}.content.activeCellIndex = {index}")
            self._finish("notebook:run-cell")
        if not indices:
            self._finish("notebook:run-all-cells")
        outputs = [output for cell in self.cells() for output in cell.get("outputs", ())]
        errors = [output for output in outputs if output["output_type"] == "error"]
        assert not errors, "\n".join(errors[0]["traceback"])

    def add(self, source):
        """Run code in a new last cell, as a student might, and return the cell."""
        cell = {"cell_type": "code", "source": source, "metadata": {"trusted": True}}
        self.page.evaluate(f"cell => void {PANEL}.model.sharedModel.addCell(cell)", cell)
        index = self.page.evaluate(f"{PANEL}.model.cells.length - 1")
        self.run(index)
        return self.show(index)

    def printed(self, source):
        """Run code in a new cell, and return what it prints."""
        self.add(source)
        outputs = self.cells()[-1]["outputs"]
        return "".join("".join(out["text"]) for out in outputs if out.get("name") == "stdout")

    def wait_until_saved(self):
        expect(self.page.locator("#rl-saved")).to_contain_text("Saved", timeout=PATIENCE)

    def _finish(self, command):
        start = """name => {
            window.done = false
            jupyterapp.commands.execute(name).finally(() => window.done = true)
        }"""
        self.page.evaluate(start, command)
        self.page.wait_for_function("done", polling=50)


def touch(page):
    """Press Forward or Back in the first view that has them, and check that the view changes."""
    view = page.locator(".rl-view", has=page.get_by_role("button", name="Forward")).first
    expect(view).to_be_attached(timeout=PATIENCE)
    before = view.text_content()
    at_end = view.get_by_role("slider").last.evaluate("slider => slider.value === slider.max")
    view.get_by_role("button", name="Back" if at_end else "Forward", exact=True).click()
    expect(view).not_to_have_text(before, timeout=PATIENCE)


def answer_cells(cells):
    """The exercise of each answer cell, by the cell's index."""
    found = {index: split("".join(cell["source"])) for index, cell in enumerate(cells)}
    return {
        index: rl.exercise(parts[0])
        for index, parts in found.items()
        if parts and cells[index]["cell_type"] == "code"
    }


def status(cell):
    """The verdict that Python gave under a cell."""
    verdicts = [out["data"][MIME] for out in cell["outputs"] if MIME in out.get("data", {})]
    return verdicts[-1]["status"] if verdicts else None

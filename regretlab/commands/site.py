"""`regretlab site`: run every lesson, and save it as a page whose players work offline."""

import os
import re
import tempfile
from argparse import Namespace
from html import escape
from importlib.resources import files
from pathlib import Path
from typing import Any

import nbformat
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from latex2mathml.converter import convert
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin
from nbclient import NotebookClient
from pygments import highlight
from pygments.formatters.html import HtmlFormatter
from pygments.lexers.python import PythonLexer

from ..errors import ProblemError
from ..files.disk import as_path, save
from ..pictures.reel import page
from ..widgets.saved import STATIC
from .lab import lessons

MARKER = "<!-- regretlab site -->"
NOTICE = (
    "<p class='notice'>This is the course as static pages. The players work here: use their "
    "buttons, or click one and use the arrow keys. Do the exercises on paper, and open their hints "
    "and answers. To run code or type into a view, you need the notebooks.</p>"
)


def run(arguments: Namespace) -> None:
    """Build the pages. Only pages from an earlier build are ever replaced."""
    folder = as_path(arguments.folder)
    targets = {folder / _page_name(lesson.name): lesson for lesson in lessons()}
    for target in targets:
        if target.exists() and MARKER.encode() not in target.read_bytes():
            raise ProblemError(
                f"{target} exists, and is not a page of this site. Choose another folder."
            )
    folder.mkdir(parents=True, exist_ok=True)
    for target, lesson in targets.items():
        save(target, lesson_page(executed(lesson, static=True)).encode())
        print(f"Wrote {target}", flush=True)


def executed(lesson: Path, static: bool = False) -> Any:
    """Run a notebook in this environment's own kernel, in a folder that is then thrown away."""
    notebook = nbformat.read(lesson, as_version=4)
    kernel = AsyncKernelManager(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        client = NotebookClient(
            notebook, km=kernel, timeout=300, record_timing=False, store_widget_state=False
        )
        client.extra_arguments = ["--IPKernelApp.log_level=ERROR"]
        client.execute(cwd=folder, env=os.environ | {STATIC: "1" * static}, cleanup_kc=True)
    return notebook


def lesson_page(notebook: Any) -> str:
    """An executed notebook as one self-contained page."""
    markdown = MarkdownIt("commonmark", {"highlight": lambda code, *_: _coloured(code)}).enable(
        "table"
    )
    markdown.use(
        dollarmath_plugin,
        renderer=lambda tex, how: convert(
            tex, display="block" if how["display_mode"] else "inline"
        ),
    )
    parts = []
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            html = markdown.render(cell.source)
            parts.append(
                re.sub(
                    r'href="(\d\d-[\w-]+\.ipynb)"',
                    lambda link: f'href="{_page_name(link[1])}"',
                    html,
                )
            )
        else:
            parts.append(f'<pre class="code" tabindex="0">{_coloured(cell.source)}</pre>')
            parts += [f'<div class="output">{_output(output)}</div>' for output in cell.outputs]
    title = notebook.cells[0].source.splitlines()[0].lstrip("# ")
    body = "".join([MARKER, '<nav><a href="index.html">All lessons</a></nav>', NOTICE, *parts])
    return page(title, body, files(__package__).joinpath("site.css").read_text("utf-8"))


def _page_name(notebook: str) -> str:
    return "index.html" if notebook.startswith("00") else notebook.replace(".ipynb", ".html")


def _coloured(code: str) -> str:
    return highlight(code, PythonLexer(), HtmlFormatter(nowrap=True))


def _output(output: Any) -> str:
    data = output.get("data", {})
    if "text/html" in data:
        return str(data["text/html"])
    if "image/png" in data:
        alt = escape(data.get("text/plain", "A chart").strip("<>"))
        return f'<img alt="{alt}" src="data:image/png;base64,{data["image/png"].strip()}">'
    if output.get("name") == "stderr":  # a progress bar
        return ""
    return f"<pre tabindex='0'>{escape(data.get('text/plain') or output.get('text', ''))}</pre>"

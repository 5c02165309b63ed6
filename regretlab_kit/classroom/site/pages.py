"""The static pages, made by nbconvert from the lessons' saved outputs. Nothing is executed."""

import posixpath
import re
from importlib.resources import files
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import quote, unquote

import nbformat
from nbconvert import TemplateExporter

from regretlab_kit.views.pictures.theme import variables

from .. import lessons
from .folder import MARKER, digest
from .outputs import for_reading
from .prose import Prose

REFERENCE = ("api.md", "formats.md", "algorithms.md")  # every page's contents list these docs

_LOCAL_LINK = re.compile(r'<a href="(?!//)([^":#]+)(#[^"]*)?"([^>]*)>(.*?)</a>', re.DOTALL)


class Page(NamedTuple):
    """A lesson, or a page of the docs."""

    source: str  # the name of the file that it is made from
    address: str  # within the site
    title: str


def static_files(live: bool) -> dict[str, bytes]:
    """A page for each lesson, and for each of the docs that can be reached from one."""
    docs = lessons()[0].parents[1].glob("docs/*.md")
    notebooks = {path.name: _notebook(path) for path in [*lessons(), *docs]}
    pages = {name: _page(name, notebook) for name, notebook in notebooks.items()}
    course = [pages[lesson.name] for lesson in lessons()]
    reference = [pages[name] for name in REFERENCE if name in pages]

    own = files(__package__)
    site = {"site.css": (own / "site.css").read_bytes() + variables().encode()}
    template = (own / "page.html.j2").read_text("utf-8")
    exporter = TemplateExporter(raw_template=template, optimistic_validation=True)  # once a page
    shared = {"course": course, "reference": reference, "live": live, "marker": MARKER}
    shared["style"] = digest(site["site.css"])[:8]
    wanted = course + reference
    for page in wanted:  # which grows, as links are found
        notebook, prose = notebooks[page.source], Prose()
        for cell in notebook.cells:
            if cell.cell_type == "markdown":
                cell.source = _relinked(prose.html(cell.source), page, pages, wanted)
        scripts = for_reading(notebook)
        resources = shared | {"page": page, "sections": prose.sections, "scripts": list(scripts)}
        html, _ = exporter.from_notebook_node(notebook, resources)
        site |= scripts | {page.address: html.encode()}
    return site


def _notebook(path: Path) -> Any:
    """A doc as a notebook of one cell, or a lesson less what only a kernel can fill in."""
    if path.suffix == ".md":
        cell = nbformat.v4.new_markdown_cell(path.read_text("utf-8"))
        return nbformat.v4.new_notebook(cells=[cell])
    notebook = nbformat.read(path, as_version=4)
    notebook.cells = [c for c in notebook.cells if "needs-kernel" not in c.metadata.get("tags", ())]
    return notebook


def _page(source: str, notebook: Any) -> Page:
    stem = Path(source).stem
    name = f"docs/{stem}" if source.endswith(".md") else "index" if stem[:2] == "00" else stem
    prose = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    heading = re.search(r"^# (.+)", prose, re.MULTILINE)
    return Page(source, f"{name}.html", re.sub(r"[`*$]", "", heading[1]) if heading else stem)


def _relinked(html: str, here: Page, pages: dict[str, Page], wanted: list[Page]) -> str:
    """Point each link at its page, which is then wanted. One that has no page becomes words."""

    def link(found: re.Match[str]) -> str:
        path, fragment, rest, words = found.groups("")
        if (target := pages.get(posixpath.basename(unquote(path)))) is None:
            return words
        if target not in wanted:
            wanted.append(target)
        address = posixpath.relpath(target.address, posixpath.dirname(here.address) or ".")
        return f'<a href="{quote(address)}{fragment}"{rest}>{words}</a>'

    return _LOCAL_LINK.sub(link, html)

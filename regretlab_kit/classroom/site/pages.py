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

REFERENCE = ("api.md", "formats.md", "algorithms.md")  # the docs in each page's Contents menu

# A link to a relative path. The groups are the path, the fragment, other attributes, and the text.
_LOCAL_LINK = re.compile(r'<a href="(?!//)([^":#]+)(#[^"]*)?"([^>]*)>(.*?)</a>', re.DOTALL)


class Page(NamedTuple):
    """A lesson, or a page of the docs."""

    source: str  # the name of the file that it is made from
    address: str  # its path in the site
    title: str


def static_files(live: bool) -> dict[str, bytes]:
    """Render each lesson, the reference docs, and every other doc that links lead to from those.

    Args:
        live: Whether each page should link to its notebook in live/.

    Returns:
        The contents of each page, script and style sheet, by its path in the site.
    """
    docs = lessons()[0].parents[1].glob("docs/*.md")
    notebooks = {path.name: _read_notebook(path) for path in [*lessons(), *docs]}
    pages = {name: _page(name, notebook) for name, notebook in notebooks.items()}
    course = [pages[lesson.name] for lesson in lessons()]
    reference = [pages[name] for name in REFERENCE if name in pages]

    css = (files(__package__) / "site.css").read_bytes() + variables().encode()
    template = (files(__package__) / "page.html.j2").read_text("utf-8")
    # Validate each notebook once, rather than after each of nbconvert's preprocessors.
    exporter = TemplateExporter(raw_template=template, optimistic_validation=True)
    site = {"site.css": css}
    queue = course + reference
    for page in queue:  # _rewrite_links appends the docs that this page links to
        notebook, prose = notebooks[page.source], Prose()
        for cell in notebook.cells:
            if cell.cell_type == "markdown":
                cell.source = _rewrite_links(prose.html(cell.source), page, pages, queue)
        scripts = for_reading(notebook)
        resources = {
            "page": page,
            "sections": prose.sections,
            "scripts": list(scripts),
            "course": course,
            "reference": reference,
            "live": live,
            "marker": MARKER,
            "css_hash": digest(css)[:8],
        }
        html, _ = exporter.from_notebook_node(notebook, resources)
        site |= scripts | {page.address: html.encode()}
    return site


def _read_notebook(path: Path) -> Any:
    """Read a doc as a notebook of one cell, or a lesson without its "needs-kernel" cells."""
    if path.suffix == ".md":
        cell = nbformat.v4.new_markdown_cell(path.read_text("utf-8"))
        return nbformat.v4.new_notebook(cells=[cell])
    notebook = nbformat.read(path, as_version=4)
    notebook.cells = [c for c in notebook.cells if "needs-kernel" not in c.metadata.get("tags", ())]
    return notebook


def _page(source: str, notebook: Any) -> Page:
    """Choose a page's address, and take its title from its first top-level heading."""
    stem = Path(source).stem
    if source.endswith(".md"):
        address = f"docs/{stem}.html"
    elif source.startswith("00"):
        address = "index.html"
    else:
        address = f"{stem}.html"
    prose = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    heading = re.search(r"^# (.+)", prose, re.MULTILINE)
    return Page(source, address, re.sub(r"[`*$]", "", heading[1]) if heading else stem)


def _rewrite_links(html: str, here: Page, pages: dict[str, Page], queue: list[Page]) -> str:
    """Point each link to a lesson or a doc at that file's page, and add the page to `queue`.

    A link to any other local file is replaced by its text, since the site lacks that file.
    """

    def rewrite(link: re.Match[str]) -> str:
        path, fragment, attributes, text = link.groups("")
        target = pages.get(posixpath.basename(unquote(path)))
        if target is None:
            return text
        if target not in queue:
            queue.append(target)
        address = posixpath.relpath(target.address, posixpath.dirname(here.address) or ".")
        return f'<a href="{quote(address)}{fragment}"{attributes}>{text}</a>'

    return _LOCAL_LINK.sub(rewrite, html)

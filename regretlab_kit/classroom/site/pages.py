"""The static pages, made by nbconvert from the lessons' saved outputs. Nothing is executed."""

import posixpath
import re
import sys
from collections.abc import Collection, Sequence
from importlib.resources import files
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import quote, unquote

import nbformat
from nbconvert import HTMLExporter

from regretlab_kit import COURSE
from regretlab_kit.views.pictures.theme import variables
from regretlab_kit.views.player.page import SCRIPT

from ..course import as_bytes, data_files, handed_out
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


def static_files(lessons: Sequence[Path], live: bool) -> dict[str, bytes]:
    """Render each lesson, the reference docs, and every other doc that links lead to from those.

    Args:
        lessons: The index, and the lessons to publish.
        live: Whether each page should link to its notebook in live/.

    Returns:
        The contents of each page, script and style sheet, by its path in the site.
    """
    docs = COURSE.parent.glob("docs/*.md")
    notebooks = {path.name: _read_notebook(path, lessons) for path in [*lessons, *docs]}
    pages = {name: _page(name, notebook) for name, notebook in notebooks.items()}
    course = [pages[lesson.name] for lesson in lessons]
    reference = [pages[name] for name in REFERENCE if name in pages]

    css = (files(__package__) / "site.css").read_bytes() + variables().encode()
    template = (files(__package__) / "page.html.j2").read_text("utf-8")
    # Validate each notebook once, rather than after each of nbconvert's preprocessors.
    exporter = HTMLExporter(
        template_name="classic",
        raw_template=template,
        exclude_input_prompt=True,
        exclude_output_prompt=True,
        optimistic_validation=True,
    )
    player = f"players/{digest(SCRIPT.encode())[:12]}.js"
    site = {"site.css": css, player: SCRIPT.encode()}
    data = data_files()
    queue = course + reference
    for page in queue:  # _rewrite_links appends the docs that this page links to
        notebook, prose = notebooks[page.source], Prose()
        for cell in notebook.cells:
            if cell.cell_type == "markdown":
                html = prose.html(cell.source, cell.get("attachments", {}))
                html = _check_pictures(html, page, data)
                cell.source = _rewrite_links(html, page, pages, queue, data)
        for_reading(notebook, live)
        resources = {
            "page": page,
            "sections": prose.sections,
            "player": player,
            "course": course,
            "reference": reference,
            "live": live,
            "marker": MARKER,
            "css_hash": digest(css)[:8],
        }
        html, _ = exporter.from_notebook_node(notebook, resources)
        # A wide output must be focusable, so that it can be scrolled with the keyboard.
        site[page.address] = html.replace("\n<pre>", '\n<pre tabindex="0">').encode()
    return site


def _read_notebook(path: Path, among: Sequence[Path]) -> Any:
    """Read a doc as a notebook of one cell, or a lesson without its "needs-kernel" cells."""
    if path.suffix == ".md":
        cell = nbformat.v4.new_markdown_cell(path.read_text("utf-8"))
        return nbformat.v4.new_notebook(cells=[cell])
    notebook = nbformat.reads(as_bytes(handed_out(path, among)).decode(), as_version=4)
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


def _check_pictures(html: str, here: Page, data: Collection[str]) -> str:
    """Replace a picture whose file is not in the site by its alt text. For a lesson, say so."""

    def check(image: re.Match[str]) -> str:
        if posixpath.normpath(unquote(image[1])) in data:
            return image[0]
        if here.source.endswith(".ipynb"):
            print(f"{here.source}: the picture {image[1]} is not in {COURSE}.", file=sys.stderr)
        return "".join(re.findall(r' alt="([^"]*)"', image[0]))

    return re.sub(r'<img [^>]*?src="([^":]*)"[^>]*>', check, html)


def _rewrite_links(
    html: str, here: Page, pages: dict[str, Page], queue: list[Page], data: Collection[str]
) -> str:
    """Point each link to a lesson or a doc at that file's page, and add the page to `queue`.

    A link to one of the course's `data` files stays. The site lacks any other local file, so such
    a link is replaced by its text.
    """

    def rewrite(link: re.Match[str]) -> str:
        path, fragment, attributes, text = link.groups("")
        target = pages.get(posixpath.basename(unquote(path)))
        if target is None:
            return link[0] if posixpath.normpath(unquote(path)) in data else text
        if target not in queue:
            queue.append(target)
        address = posixpath.relpath(target.address, posixpath.dirname(here.address) or ".")
        return f'<a href="{quote(address)}{fragment}"{attributes}>{text}</a>'

    return _LOCAL_LINK.sub(rewrite, html)

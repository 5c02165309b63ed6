"""Render Markdown with nbconvert, and its formulas as MathML, which needs no script or font."""

import re
from html import unescape
from typing import Any
from xml.etree import ElementTree

from latex2mathml.converter import convert
from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath

RELATIONS = set("=<>≤≥≠≈⇒⟹⟺")
QUAD_WIDTHS = {"1em", "2em"}  # of the spaces that \quad and \qquad make
SYMBOLS_PER_LINE = 14  # a formula of this length fits on a phone


class Prose(IPythonRenderer):
    """Renders one page's Markdown cells, and collects their headings.

    Attributes:
        ids: The ids that the page's headings have taken so far.
        sections: The id and the HTML of each second-level heading, for the Contents menu.
    """

    def __init__(self) -> None:
        super().__init__(escape=False)
        self.ids: set[str] = set()
        self.sections: list[tuple[str, str]] = []

    def html(self, source: str, attachments: dict[str, Any] | None = None) -> str:
        """Return the HTML for one cell's Markdown. Its pasted pictures are its `attachments`."""
        self.attachments = attachments or {}
        html = MarkdownWithMath(renderer=self).render(source)
        # A wide block must be focusable, so that it can be scrolled with the keyboard.
        return re.sub(r"<(pre|table)>", r'<\1 tabindex="0">', html)

    def heading(self, text: str, level: int, **attrs: Any) -> str:
        """Render a heading with both Jupyter's and GitHub's id, so that links to either work."""
        jupyter = unescape(re.sub(r"<[^>]*>", "", text)).replace(" ", "-").replace('"', "")
        while jupyter in self.ids:
            jupyter += "-"
        self.ids.add(jupyter)
        if level == 2:
            self.sections.append((jupyter, re.sub(r"</?a\b[^>]*>", "", text)))
        github = re.sub(r"[^\w-]", "", jupyter.lower())
        alias = f'<span id="{github}"></span>' if github != jupyter else ""
        return f'<h{level} id="{jupyter}">{alias}{text}</h{level}>\n'

    def inline_math(self, body: str) -> str:
        """Render `$body$`."""
        return mathml(body)

    def block_math(self, body: str) -> str:
        """Render `$$body$$`."""
        return f'<span class="formula" tabindex="0">{mathml(body, display=True)}</span>'

    def latex_environment(self, name: str, body: str) -> str:
        """Render an environment, such as align, that is not between dollar signs."""
        return self.block_math(rf"\begin{{{name}}}{body}\end{{{name}}}")


def mathml(tex: str, display: bool = False) -> str:
    """Convert a LaTeX formula to MathML.

    Browsers do not wrap MathML. So a long formula is split into several <math> elements, after
    each relation and each wide space, and a line may break between those.

    Args:
        tex: The formula, without dollar signs.
        display: Whether to use display style, as for a formula on a line of its own.

    Returns:
        HTML that holds one or more <math> elements.

    >>> mathml("x = 1").count("<math"), mathml("a + b + c + d = e + f + g + h").count("<math")
    (1, 2)
    """
    whole = convert(tex).replace(' xmlns="http://www.w3.org/1998/Math/MathML"', "")
    # Set function names as operators, so that "n log n" has spaces in it.
    whole = re.sub(r"<mi>(log|ln|exp)</mi>", r'<mo lspace=".17em" rspace=".17em">\1</mo>', whole)
    try:
        symbols = list(ElementTree.fromstring(whole)[0])
    except ElementTree.ParseError:  # latex2mathml does not escape < or & inside \text
        return convert(tex, display="block" if display else "inline")
    pieces = [""]
    for symbol in symbols:
        pieces[-1] += ElementTree.tostring(symbol, "unicode", short_empty_elements=False)
        may_break = symbol.text in RELATIONS or symbol.get("width") in QUAD_WIDTHS
        if may_break and len(symbols) > SYMBOLS_PER_LINE:
            pieces.append("")
    start = '<math displaystyle="true">' if display else "<math>"
    return "<wbr>".join(f"{start}{piece}</math>" for piece in pieces if piece)

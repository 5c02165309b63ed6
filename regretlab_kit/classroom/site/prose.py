"""Markdown as nbconvert reads it, with the mathematics as MathML, which needs no script or font."""

import re
from html import unescape
from typing import Any
from xml.etree import ElementTree

from latex2mathml.converter import convert
from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath

RELATIONS = {*"=<>≤≥≠≈⇒⟹⟺"}
GAPS = {"1em", "2em"}  # \quad and \qquad
LONG = 14  # symbols; a shorter formula fits on a phone


class Prose(IPythonRenderer):
    """Renders one page's Markdown, and keeps its sections for the table of contents."""

    def __init__(self) -> None:
        super().__init__(escape=False)
        self.ids: set[str] = set()
        self.sections: list[tuple[str, str]] = []  # the id and the HTML of each heading

    def html(self, source: str) -> str:
        """Render a cell. The site fetches nothing, so a linked picture gives way to its words."""
        html = MarkdownWithMath(renderer=self).render(source)
        html = re.sub(r'<img src="(?!data:)[^"]*" alt="([^"]*)"[^>]*>', r"\1", html)
        return re.sub(r"<(pre|table)>", r'<\1 tabindex="0">', html)  # so that keys can scroll it

    def heading(self, text: str, level: int, **attrs: Any) -> str:
        """A heading answers to both the id that Jupyter gives it and the one that GitHub does."""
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
        """Between single dollars."""
        return mathml(body)

    def block_math(self, body: str) -> str:
        """Between double dollars."""
        return f'<span class="formula" tabindex="0">{mathml(body, display=True)}</span>'

    def latex_environment(self, name: str, body: str) -> str:
        """Such as align, outside any dollars."""
        return self.block_math(rf"\begin{{{name}}}{body}\end{{{name}}}")


def mathml(tex: str, display: bool = False) -> str:
    """A formula. MathML never wraps, so a long one is cut into pieces after relations and gaps.

    >>> mathml("x = 1").count("<math"), mathml("a + b + c + d = e + f + g + h").count("<math")
    (1, 2)
    """
    whole = convert(tex).replace(' xmlns="http://www.w3.org/1998/Math/MathML"', "")
    whole = re.sub(r"<mi>(log|ln|exp)</mi>", r'<mo lspace=".17em" rspace=".17em">\1</mo>', whole)
    try:
        symbols = list(ElementTree.fromstring(whole)[0])
    except ElementTree.ParseError:  # latex2mathml escapes nothing inside \\text
        return convert(tex, display="block" if display else "inline")
    pieces = [""]
    for symbol in symbols:
        pieces[-1] += ElementTree.tostring(symbol, "unicode", short_empty_elements=False)
        if len(symbols) > LONG and (symbol.text in RELATIONS or symbol.get("width") in GAPS):
            pieces.append("")
    start = '<math displaystyle="true">' if display else "<math>"
    return "<wbr>".join(f"{start}{piece}</math>" for piece in pieces if piece)

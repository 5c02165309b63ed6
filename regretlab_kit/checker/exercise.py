"""What every kind of exercise has: a cell, hints, points and a verdict."""

import re
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from regretlab.errors import whole_number

from .outline import labels
from .verdict import Verdict, folded, paragraph, preformatted

IMPORT = "import regretlab as rl"
EXERCISES: dict[str, "Exercise"] = {}


class Exercise(ABC):
    """One task of a lesson. Making one adds it to the course."""

    kind: str  # "write", "bug", "predict", "order" or "defeat"
    name: str  # of the function or variable that holds the student's answer
    blank: str  # the source that the student starts from
    answer: str  # the model answer's source
    gap = "\n"  # between an answer and its check
    marked = False  # no hints, and nothing that holds the answer

    def __init__(self, key: str, hints: Sequence[str] = (), hard: bool = False) -> None:
        self.key, self.hints, self.hard, self.points = key, hints, hard, 3 if hard else 1
        EXERCISES[key] = self

    @property
    def label(self) -> str:
        """What the lesson calls it, such as 4.2. Under a released key, the label is that key."""
        return labels().get(self.key, self.key)

    def rename(self, key: str) -> None:
        """Become the exercise as an earlier release's notebooks know it."""
        self.key = key

    def cell(self, answer: str | None = None) -> str:
        """The lesson's cell: the blank or the given source, and then the check."""
        found = f'rl.exercise("{self.key}"{", marked=True" * self.marked})'
        source = with_import(self.blank if answer is None else answer)
        return f"{source.rstrip()}{self.gap}{found}.check({self.name})"

    def check(self, answer: Any, seed: int | None = None) -> Verdict:
        """Judge an answer. A marker gives a `seed`, to try other cases than the student saw."""
        verdict = self._judge(answer, 0 if seed is None else whole_number(seed, "seed"))
        html = verdict.extra_html + self.help(verdict.status)
        return replace(verdict, extra_html=html, exercise=self.key).titled(f"Exercise {self.label}")

    @abstractmethod
    def _judge(self, answer: Any, seed: int) -> Verdict:
        """The verdict, without the exercise's name and hints."""

    def help(self, status: str) -> str:
        """The hints, and after a try the model answer, as HTML."""
        if self.marked:
            return ""
        html = folded("Model answer", preformatted(self.answer))
        if status == "passed":
            return html
        if status == "not attempted":
            html = paragraph("The model answer will be here once you have run a try of your own.")
        return self.hints_before(html) if self.hints or status == "failed" else ""

    def hints_before(self, html: str) -> str:
        """Each hint holds the next, so that they open in order. The last holds the given HTML."""
        for number, hint in reversed(list(enumerate(self.hints, start=1))):
            html = folded(f"Hint {number} of {len(self.hints)}", paragraph(hint) + html)
        return html

    def __repr__(self) -> str:
        return f"Exercise({self.key!r}, {self.name})"


def with_import(source: str) -> str:
    """A cell that imports regretlab after its other imports, and so works as the first one run."""
    if IMPORT in source.splitlines() or source.startswith("%%"):  # a cell magic must come first
        return source
    imports = re.match(r"((import|from) [^(\n]*\n+)*", source)
    assert imports
    rest = source[imports.end() :]
    gap = "\n\n\n" if re.search(r"^def ", rest, re.M) else "\n\n"
    return f"{imports[0].strip()}\n\n{IMPORT}{gap}{rest}".lstrip()

"""What a check tells the student."""

import re
import reprlib
import sys
from dataclasses import dataclass, replace
from html import escape
from typing import Any, Self

from regretlab.text import NOT_MATH

MIME = "application/vnd.regretlab.verdict+json"  # how a verdict is saved in a notebook's output
TONES = {  # mark, and border; the text keeps the notebook's own colour, in either theme
    "passed": ("✓", "solid #14a37f"),
    "failed": ("✗", "dashed #e0662b"),
    "not attempted": ("○", "dotted #8793a8"),
    "recorded": ("●", "solid #8793a8"),  # an answer that only the marker will judge
}


@dataclass(frozen=True, repr=False)
class Verdict:
    """`passed`, a `message`, and on failure the input that shows it, as `counterexample`."""

    status: str  # a key of TONES
    headline: str
    message: str = ""
    counterexample: Any = None
    extra_html: str = ""
    advice: str = ""  # the idea behind the mistake, with which the message ends
    exercise: str | None = None

    @property
    def passed(self) -> bool:
        return self.status == "passed"

    def require(self) -> None:
        """Raise AssertionError unless it passed. A notebook shows and saves it in either case."""
        if "IPython" in sys.modules and sys.modules["IPython"].get_ipython():
            from IPython.display import display

            display(self._repr_mimebundle_(), raw=True)
        if not self.passed:
            raise AssertionError(f"{self.headline}\n{self.message}".strip())

    def advising(self, advice: str) -> Self:
        """The same verdict, with a last paragraph that says what to think about."""
        return replace(self, message=f"{self.message}\n{advice}".strip("\n"), advice=advice)

    def titled(self, title: str) -> Self:
        """The same verdict, with a few words before its headline."""
        return replace(self, headline=f"{title}: {self.headline[0].lower()}{self.headline[1:]}")

    @property
    def title(self) -> str:
        """The words that `titled` put before the headline."""
        return self.headline.partition(": ")[0]

    @property
    def sentence(self) -> str:
        """The verdict as a view's caption, without the exercise's label."""
        said = self.headline.partition(": ")[2]
        return f"{TONES[self.status][0]} {said[0].upper()}{said[1:]} {self.advice}".strip()

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        return f"{TONES[self.status][0]} {self.headline}\n{self.message}".strip()

    def _repr_html_(self) -> str:
        mark, border = TONES[self.status]
        evidence = preformatted(self.message.removesuffix(self.advice).rstrip())
        return (
            f'<div class="rl-verdict {NOT_MATH}" style="border-left:5px {border};padding:4px 12px">'
            f"<b>{mark} {escape(self.headline)}</b>{paragraph(self.advice)}{evidence}"
            f"{self.extra_html}</div>"
        )

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        saved = {"exercise": self.exercise, "status": self.status}
        return {"text/plain": repr(self), "text/html": self._repr_html_(), MIME: saved}


def paragraph(text: str) -> str:
    """Text as prose."""
    return f'<p style="margin:6px 0;max-width:46em">{escape(text)}</p>' if text else ""


def preformatted(text: str) -> str:
    """Text with its line breaks kept."""
    style = "margin:6px 0;white-space:pre-wrap;overflow-wrap:anywhere"
    return f'<pre style="{style}">{escape(text)}</pre>' if text else ""


def folded(summary: str, html: str) -> str:
    """Something that shows only when the student asks for it."""
    summary = f'<summary style="cursor:pointer">{summary}</summary>'
    return f'<details style="margin-top:4px">{summary}{html}</details>'


class _Short(reprlib.Repr):
    def repr_float(self, value: float, level: int) -> str:
        return f"{value:.10g}"


def short(value: Any) -> str:
    """A value as it is typed. A long one is cut between its items, and says so with dots."""
    cutter = _Short()
    cutter.maxlist = cutter.maxtuple = cutter.maxdict = 26
    return cutter.repr(value)


def by_index(error: object) -> str:
    """The library's complaint, with each project known by its index alone, as in the lessons."""
    return re.sub(r"P\d+ \(row (\d+)\)", r"\1", str(error))

"""What a check tells the student."""

from dataclasses import dataclass
from html import escape
from typing import Any

from ..text import NOT_MATH

TONES = {  # mark, and border; the text keeps the notebook's own colour, in either theme
    "passed": ("✓", "solid #14a37f"),
    "failed": ("✗", "dashed #e0662b"),
    "not attempted": ("○", "dotted #8793a8"),
}


@dataclass(frozen=True, repr=False)
class Verdict:
    """`passed`, a `message`, and on failure the input that shows it, as `counterexample`."""

    status: str  # a key of TONES
    headline: str
    message: str = ""
    counterexample: Any = None
    extra_html: str = ""

    @property
    def passed(self) -> bool:
        return self.status == "passed"

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        return f"{TONES[self.status][0]} {self.headline}\n{self.message}".strip()

    def _repr_html_(self) -> str:
        mark, border = TONES[self.status]
        return (
            f'<div class="rl-verdict {NOT_MATH}" style="border-left:5px {border};padding:4px 12px">'
            f"<b>{mark} {escape(self.headline)}</b>{preformatted(self.message)}"
            f"{self.extra_html}</div>"
        )


def preformatted(text: str) -> str:
    """Text with its line breaks kept."""
    return f'<pre style="margin:6px 0;white-space:pre-wrap">{escape(text)}</pre>' if text else ""


def with_printed(message: str, printed: str) -> str:
    """Add what the student's function printed, which helps them to debug it."""
    return "\n".join([message, "It printed:", *printed.splitlines()[:10]]) if printed else message

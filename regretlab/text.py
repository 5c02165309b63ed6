"""Numbers, names and small tables, written for people."""

import math
import re
import unicodedata
from collections.abc import Iterable, Sequence
from html import escape

# Control characters, which XML forbids, and the marks that reorder the text around a name.
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")

NOT_MATH = "mathjax_ignore tex2jax_ignore"  # classes that keep a name with $ signs as text


def plain(value: float) -> float:
    """Return a whole value as an int, so that it prints with no '.0'."""
    return int(value) if abs(value) < 2**53 and value == int(value) else float(value)


def number(value: float | None) -> str:
    """Write a value in full, with a true minus sign. A missing value is a dash."""
    if value is None or not math.isfinite(value):
        return "–"
    value = plain(value)
    return (str(value) if isinstance(value, int) else f"{value:.12g}").replace("-", "−")


def brief(value: float | None, width: int = 6) -> str:
    """Write a value in about `width` characters, rounding it only if it must: 1234567 is 1.23M."""
    text = number(value)
    if value is None or len(text.lstrip("−")) <= width:
        return text
    if not 0.01 <= abs(value) < 1e18:
        return f"{value:.{max(width - 5, 1)}e}".replace("-", "−")
    if abs(value) < 10**width:
        return number(round(value, max(0, width - 1 - len(str(int(abs(value)))))))
    value = float(f"{value:.{max(3, width - 3)}g}")
    thousands = int(math.log10(abs(value))) // 3
    return number(value / 1000**thousands) + " kMGTPE"[thousands].strip()


def signed(value: float, width: int = 9) -> str:
    """Write a change with its sign."""
    return ("+" if value >= 0 else "") + brief(value, width)


def count(amount: int, noun: str) -> str:
    """Write '1 effort' or '2 efforts'."""
    return f"{amount:,} {noun}{'' if amount == 1 else 's'}"


def listing(items: Iterable[str]) -> str:
    """Write 'a', 'a and b' or 'a, b and c'."""
    *most, last = items
    return f"{', '.join(most)} and {last}" if most else last


def printable(text: str) -> str:
    """Replace the characters that could garble a picture or a terminal with spaces."""
    return _UNPRINTABLE.sub(" ", text)


def short_name(name: str, limit: int = 24) -> str:
    """Make a name fit into a sentence, by cutting out its middle if it is longer than `limit`.

    A name in a right-to-left script is put between left-to-right marks, so that it does not
    reorder the words and numbers beside it.
    """
    name = printable(name)
    if len(name) > limit:
        tail = limit // 3
        name = f"{name[: limit - tail - 1]}…{name[len(name) - tail :]}"
    right_to_left = any(unicodedata.bidirectional(letter) in ("R", "AL") for letter in name)
    return f"\u200e{name}\u200e" if right_to_left else name


def aligned(lines: Sequence[Sequence[str]], left: int = 0) -> str:
    """Set cells in columns for a terminal: the first `left` flush left, and the rest right."""

    def width(text: str) -> int:
        # Combining marks and format characters take no column. Wide East Asian ones take two.
        seen = (c for c in text if unicodedata.category(c) not in ("Mn", "Cf"))
        return sum(1 + (unicodedata.east_asian_width(c) in "WF") for c in seen)

    def padded(column: int, text: str) -> str:
        spaces = " " * (widths[column] - width(text))
        return text + spaces if column < left else spaces + text

    widths = [max(map(width, column)) for column in zip(*lines, strict=True)]
    return "\n".join("  ".join(map(padded, range(len(line)), line)).rstrip() for line in lines)


def html_table(caption: str, header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """Build an HTML table, escaping every cell. The first cell of a row is its heading."""

    def cells(tag: str, texts: Sequence[str]) -> str:
        return "".join(f"<{tag}>{escape(text)}</{tag}>" for text in texts)

    body = "".join(f"<tr>{cells('th', row[:1])}{cells('td', row[1:])}</tr>" for row in rows)
    return (
        f'<div class="{NOT_MATH}"><p>{escape(caption)}</p>'
        f"<table><thead><tr>{cells('th', header)}</tr></thead>"
        f"<tbody>{body}</tbody></table></div>"
    )


def elided(total: int, limit: int) -> list[int | None]:
    """Choose at most `limit` of `total` indices to show; None stands for the ones left out."""
    if total <= limit:
        return list(range(total))
    return [*range(limit - 4), None, *range(total - 3, total)]

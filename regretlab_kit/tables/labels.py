"""Interpret the labels on a table's edges: which are levels, and which known words they hold.

A kind of word, such as 'project' or 'total', is the name of a list in words.toml.
"""

import math
import re
import tomllib
import unicodedata
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from importlib.resources import files
from typing import Any

from .numerals import POWERS, Verbatim, numeral

CORNERS = {"max": "project (revenue)", "min": "project (cost)"}  # as `rl.write` labels a table
_LISTS = tomllib.loads(files(__package__).joinpath("words.toml").read_text("utf-8"))
MARGINAL = _LISTS["marginal"]  # a pattern
WORDS = {kind: frozenset(words.casefold().split()) for kind, words in _LISTS.items()}
_KNOWN = frozenset().union(*WORDS.values())
_PHRASE = re.compile(r"(\D*?)(\d(?:[.,\s']?\d)*)\s*(\D*)")  # text, a number, and more text
_NUMBERING = re.compile(r"|#|№.*|n[or°º]\.?|s\W*no\.?|lp\.?|id|index|row|line|序号|番号")


def name_of(cell: Any) -> str:
    """Convert a cell to a name. A workbook's 7.0 becomes '7', and text is normalised to NFC."""
    if type(cell) is str:
        return unicodedata.normalize("NFC", cell)
    return str(int(cell)) if isinstance(cell, float) and cell.is_integer() else str(cell)


@lru_cache(4096)
def _words(text: str) -> list[set[str]]:
    """Split text into words. Each is a set of the word and its possible singular forms."""
    words = re.findall(r"[^\W\d_]+(?:&\w+)?", name_of(text)[:200].casefold())
    return [{word, word.removesuffix("s"), re.sub("ies$", "y", word)} for word in words]


def has_word(cell: Any, *kinds: str) -> bool:
    """Does the cell hold a word of one of these kinds?"""
    # Digits are no part of a word. Without them, 'Shop 1' and 'Shop 2' share an entry in the cache.
    words = [] if isinstance(cell, Verbatim) else _words(re.sub(r"\d+", " ", str(cell)))
    return any(word & WORDS[kind] for word in words for kind in kinds)


def is_title(cell: Any, *kinds: str) -> bool:
    """Is the cell made only of known words, including one of these kinds?

    'Projects' is a title, but 'Project A' is a name.
    """
    if type(cell) is not str:
        return False
    text = re.sub(r"\(.*?\)|\[.*?\]", "", cell[:200])  # a unit in brackets does not count
    if re.search(r"\d|\w [A-Z]$", text):  # A number or a final letter makes it a name.
        return False
    return has_word(text, *kinds) and all(word & _KNOWN for word in _words(text))


def is_total(cell: Any) -> bool:
    """Might this label a total or some other summary?"""
    return has_word(cell, "total") or is_title(cell, "summary")


def is_numbering_heading(cell: Any) -> bool:
    """Could this be the heading of row numbers? It could if it is blank, or is such as 'No.'."""
    return bool(_NUMBERING.fullmatch(str(cell).casefold()))


def same_series(*cells: Any) -> bool:
    """Are these names of one series, as 'Plant 1' and 'Plant 2' are, or 'A' and 'B'?"""
    names = [name_of(cell) for cell in cells]
    if all(len(name) == 1 for name in names):
        return ord(max(names)) - ord(min(names)) < len(names)
    return len({name.split(" ")[0].rstrip("0123456789") for name in names}) == 1


def is_amount(label: Any) -> bool:
    """Is this such as 2, '$10k', '2 people' or 'level 2'? 'Plant 2' and 'f1(x)' are not."""
    found = _PHRASE.fullmatch(label) if type(label) is str else None
    if not found:
        return bool(numeral(label))
    before, _, after = found.groups()
    if any(map(str.isalpha, before)):
        return has_word(before, "level") and not has_word(label, "project")
    return not after.startswith("-") or bool(numeral(label))  # '7-Eleven' is a name


def split_levels(labels: Sequence[Any]) -> list[tuple[Any, int]] | None:
    """Split each label into its number and its power of ten.

    Returns None unless the labels are all numbers, or all put their number in the same phrase.

    >>> split_levels(["1 person", "2 people"]), split_levels(["500k", "1M"])
    ([('1', 0), ('2', 0)], [('500', 3), ('1', 6)])
    """
    parts = []
    for label in labels:
        if not (part := _split_level(label)):
            return None
        parts.append(part)
    above_zero = [(power, phrase) for digits, power, phrase in parts if digits not in ("0", 0)]
    if len({phrase for _, phrase in above_zero}) > 1:
        return None
    # A suffix that every label shares is only a unit, so '10k', '20k' are read as 10, 20.
    shared = len({power for power, _ in above_zero}) == 1
    return [(digits, 0 if shared else power) for digits, power, _ in parts]


def _split_level(label: Any) -> tuple[Any, int, tuple[str, ...]] | None:
    """Return a label's number, power of ten and phrase, or None if it has no number.

    The phrase keeps only the initials of the words after the number, so that '1 person' and '2
    people' have the same phrase.
    """
    label = "0" if str(label).lower() == "none" else label
    found = _PHRASE.fullmatch(label) if type(label) is str else None
    before, digits, after = found.groups() if found else ("", label, "")
    words = re.findall(r"[^\W\d_]+|\+", re.sub(r"^(st|nd|rd|th)\b", "", after.casefold()))
    power = POWERS.get(words[0], 0) if words else 0
    if numeral(label):  # Keep its sign and currency, unless a suffix has to be split off.
        number = digits if power or digits == "0" else label
        return number, power, ("",)
    initials = (word[0] for word in (words[1:] if power else words))
    return (digits, power, (before.casefold().strip(), *initials)) if numeral(digits) else None


def amounts_of(labels: Sequence[Any]) -> list[float]:
    """Return the labels as numbers, or an empty list if they cannot be levels.

    The decimal mark is not yet known, so this prefers the mark that makes the steps even.
    """
    parts = [(numeral(digits), power) for digits, power in split_levels(labels) or ()]
    point, comma = (
        [x.values.get(m, math.nan) * 10**power for x, power in parts if x] for m in ".,"
    )
    return max(
        point, comma, key=lambda amounts: (are_even(amounts), not any(map(math.isnan, amounts)))
    )


def spacing(labels: Sequence[float]) -> tuple[Fraction, list[int]]:
    """Return the labels' greatest common divisor, and each label as a multiple of it."""
    # Try the smallest label first, allowing for rounding, so that 1/3, 2/3, 1 are 1, 2, 3.
    least = min((label for label in labels if label > 0), default=1)
    steps = [label / least for label in labels]
    if all(abs(step) < 1e9 and abs(step - round(step)) <= 1e-11 * step for step in steps):
        return Fraction(least), [round(step) for step in steps]
    exact = [Fraction(f"{label:.12g}") for label in labels]
    denominator = math.lcm(*(label.denominator for label in exact))
    unit = Fraction(math.gcd(*(int(label * denominator) for label in exact)) or 1, denominator)
    return unit, [int(label / unit) for label in exact]


def are_even(labels: Sequence[float]) -> bool:
    """Do the labels, in any order, go up in equal steps from 0 or from one step?

    >>> are_even([0, 20, 40]), are_even([1, 2, 3]), are_even([0, 10, 25])
    (True, True, False)
    """
    return bool(labels) and all(map(math.isfinite, labels)) and is_count(spacing(labels)[1])


def is_count(numbers: Sequence[float]) -> bool:
    """Are these 0, 1, 2, ... or 1, 2, 3, ..., in any order?"""
    return any(sorted(numbers) == list(range(x, x + max(len(numbers), 1))) for x in (0, 1))

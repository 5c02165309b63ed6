"""What the words on a table's edges say: levels, projects, values or totals."""

import re
from collections.abc import Sequence
from itertools import takewhile
from typing import Any

from .levels import are_even
from .numerals import numeral
from .sheet import Verbatim

WORDS = {
    "project": "project name item id option activity plot country state region city site store "
    "shop product channel campaign department division plant factory course task stock fund "
    "crop farm projekt projet proyecto progetto projeto nom nombre naam",
    "level": "effort level x k r amount unit team seat hour day week step budget spend spending "
    "investment invested allocation allocated quantity qty worker staff dose resource number "
    "capital crate aufwand einsatz stufe menge niveau nivel esfuerzo",
    "value": "revenue value profit return gain benefit yield payoff sale income score reward cost "
    "output ertrag umsatz erlös gewinn wert revenu valeur ingreso valor",
    "total": "total subtotal sum average mean summe gesamt totaal totale suma somme",
    "summary": "all overall avg max maximum min minimum median budget",
    "filler": "of no the per in medical",
}
_VOCABULARY = {kind: frozenset(words.split()) for kind, words in WORDS.items()}
_KNOWN = frozenset().union(*_VOCABULARY.values())
_LABEL = re.compile(r"(\D*?)(\d(?:[\d.,]*\d)?)(\D*)")


def says(cell: Any, kind: str) -> bool:
    """Does the cell hold a word of this kind, in any letter case, singular or plural?"""
    return any(word & _VOCABULARY[kind] for word in _words(cell))


def is_title(cell: Any, *kinds: str) -> bool:
    """Does the cell say this and nothing else? 'Projects' does, but 'Project A' is a name."""
    if type(cell) is not str:
        return False
    cell = re.sub(r"\(.*?\)|\[.*?\]", "", cell[:200])
    known = all(word & _KNOWN for word in _words(cell)) and not re.search(r"\d", cell)
    return known and any(says(cell, kind) for kind in kinds)


def looks_like_total(cell: Any) -> bool:
    """Might this label a total or some other summary?"""
    return says(cell, "total") or is_title(cell, "summary")


def level_numerals(labels: Sequence[Any]) -> list[Any] | None:
    """The number in each label, if they are all numbers, or all one phrase such as '2 teams'.

    >>> level_numerals(["1 team", "2 teams"]), level_numerals(["Ads", "Lab 2"])
    (['1', '2'], None)
    """
    if all(map(numeral, labels)):
        return list(labels) or None
    matches = [_LABEL.fullmatch(str(label)) for label in labels]
    found = [m for m in matches if m and numeral(m[2])]
    phrases = {(m[1].casefold(), m[3].casefold().removesuffix("s")) for m in found if m[2] != "0"}
    return [m[2] for m in found] if len(phrases) == 1 and len(found) == len(labels) else None


def surely_levels(labels: Sequence[Any]) -> bool:
    """Are these numbers, amounts, or numbered with a word such as 'level'? 'Plant 1' is not."""
    return level_numerals(labels) is not None and (
        starts_with_number(labels[-1])
        or (says(labels[-1], "level") and not says(labels[-1], "project"))
    )


def starts_with_number(label: Any) -> bool:
    """Is this a number, or does it start as '2 or more' and '$10k' do?"""
    return bool(numeral(label) or (type(label) is str and re.match(r"[^\w\s]?\s?\d", label)))


def rough_numbers(cells: Sequence[Any]) -> list[float]:
    """The numbers among some labels, before the decimal mark is known."""
    return [min(number.values.values()) for cell in cells if (number := numeral(cell))]


def counts_up(cells: Sequence[Any]) -> bool:
    """Are these all numbers, and could they be levels?"""
    found = rough_numbers(cells)
    return 0 < len(found) == len(cells) and are_even(found)


def edge_labels(line: Sequence[Any]) -> list[Any]:
    """The labels on one edge of a table, up to any blank or total."""
    return list(takewhile(lambda cell: cell is not None and not looks_like_total(cell), line))


def name_of(cell: Any) -> str:
    """A cell as a project's name. A workbook's 7.0 is '7'."""
    return str(int(cell)) if isinstance(cell, float) and cell.is_integer() else str(cell)


def _words(cell: Any) -> list[set[str]]:
    if not isinstance(cell, str) or isinstance(cell, Verbatim):
        return []
    words = re.findall(r"[^\W\d_]+", cell[:200].casefold())
    return [{word, word.removesuffix("s"), re.sub("ies$", "y", word)} for word in words]

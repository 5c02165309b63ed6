"""What the words on a table's edges say: levels, projects, values or totals."""

import re
from collections.abc import Sequence
from itertools import takewhile
from typing import Any

from .numerals import numeral
from .sheet import Verbatim

WORDS = {
    "project": "project name item id option activity plot country state region city site store "
    "shop product channel campaign department division plant factory course task stock fund "
    "projekt projet proyecto progetto projeto nom nombre naam",
    "level": "effort level x k r amount unit team seat hour day week step budget spend spending "
    "investment invested allocation allocated quantity qty worker staff dose resource number "
    "aufwand einsatz stufe menge niveau nivel esfuerzo",
    "value": "revenue value profit return gain benefit yield payoff sale income score reward cost "
    "ertrag umsatz erlös gewinn wert revenu valeur ingreso valor",
    "total": "total subtotal sum average mean summe gesamt totaal totale suma somme",
}
_VOCABULARY = {kind: frozenset(words.split()) for kind, words in WORDS.items()}
_LABEL = re.compile(r"(\D*?)(\d(?:[\d.,]*\d)?)(\D*)")


def says(cell: Any, kind: str) -> bool:
    """Does the cell hold a word of this kind, in any letter case, singular or plural?"""
    if not isinstance(cell, str) or isinstance(cell, Verbatim):
        return False
    words = re.findall(r"[^\W\d_]+", cell[:200].casefold())
    return any({word, word.removesuffix("s")} & _VOCABULARY[kind] for word in words)


def level_numerals(labels: Sequence[Any]) -> list[Any] | None:
    """The number in each label, if they are all numbers, or all one phrase such as '2 teams'.

    >>> level_numerals(["1 team", "2 teams"]), level_numerals(["Ads", "Lab 2"])
    (['1', '2'], None)
    """
    if all(map(numeral, labels)):
        return list(labels) or None
    found = [_LABEL.fullmatch(label) if type(label) is str else None for label in labels]
    phrases = {m and (m[1].casefold(), m[3].casefold().removesuffix("s")) for m in found}
    numerals = [m[2] for m in found if m and numeral(m[2])]
    return numerals if len(phrases) == 1 and len(numerals) == len(labels) else None


def surely_levels(labels: Sequence[Any]) -> bool:
    """Are these numbers, or numbered with a word such as 'level'? 'Plant 1' could be a project."""
    return level_numerals(labels) is not None and bool(
        numeral(labels[0]) or (says(labels[0], "level") and not says(labels[0], "project"))
    )


def edge_labels(line: Sequence[Any]) -> list[Any]:
    """The labels on one edge of a table, up to any blank or total."""
    return list(takewhile(lambda cell: cell is not None and not says(cell, "total"), line))


def name_of(cell: Any) -> str:
    """A cell as a project's name. A workbook's 7.0 is '7'."""
    return str(int(cell)) if isinstance(cell, float) and cell.is_integer() else str(cell)

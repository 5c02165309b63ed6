"""Numbers as people type them: '1,200.50', '1.200,5 €', '(45)', '−3', '12%'."""

import re
import unicodedata
from decimal import Decimal
from numbers import Real
from typing import Any, NamedTuple

from .options import ambiguous, unreadable
from .sheet import Sheet, Verbatim

_SIGNS = "".join(chr(c) for c in range(0x20D0) if unicodedata.category(chr(c)) == "Sc") + "円元"
_CODES = r"USD|EUR|GBP|JPY|CHF|CAD|AUD|NZD|CNY|INR|SEK|NOK|DKK|PLN|CZK|BRL|MXN|kr\.?|zł|Kč|Rs\.?"
_CURRENCY = re.compile(rf"[A-Z]{{0,2}}[{re.escape(_SIGNS)}]|{_CODES}", re.IGNORECASE)
_PLAIN = str.maketrans(
    {chr(c): chr(c - 0xFEE0) for c in range(0xFF01, 0xFF5F)}  # full-width forms
    | dict.fromkeys("−–—‒‐‑", "-")
    | dict.fromkeys("\u00a0\u2007\u2009\u202f", " ")
    | dict.fromkeys("\u200b\u200e\u200f\ufeff", "")
    | {"’": "'", "￥": "¥"}
)
_FORMS = {  # by decimal mark; thousands come in threes, or in India's twos and a three
    mark: re.compile(
        rf"(?:\d+|[1-9]\d{{0,2}}(?P<gap>[{other} '])(?:\d{{2,3}}(?P=gap))*\d{{3}}|(?=[{mark}]\d))"
        rf"(?:[{mark}]\d*)?(?:[eE][+-]?\d{{1,3}})?"
    )
    for mark, other in (".,", ",.")
}
_BLANK = re.compile(r"|:?-+:?|n/?a", re.IGNORECASE)
FORBIDDEN = ("forbidden", "none")


class Numeral(NamedTuple):
    """What some text is worth under each decimal mark that it allows, and its currency."""

    values: dict[str, float]
    currency: str


def numeral(cell: Any) -> Numeral | None:
    """Read a cell as a number, or return None.

    >>> numeral("$1,200")
    Numeral(values={'.': 1200.0, ',': 1.2}, currency='$')
    """
    if not isinstance(cell, str):
        if isinstance(cell, bool) or not isinstance(cell, Real | Decimal):
            return None
        return Numeral(dict.fromkeys(".,", float(str(cell))), "")
    if isinstance(cell, Verbatim) or len(cell) > 80:
        return None
    if cell.isdecimal():
        return Numeral(dict.fromkeys(".,", float(cell)), "")
    words = cell.translate(_PLAIN)
    currency = found[0].upper() if (found := _CURRENCY.search(words)) else ""
    words = _CURRENCY.sub("", words, count=1).strip()
    words = re.sub(r"(?<=\d)[.,]-+$", "", words)  # 4,- is four and no cents
    if currency and words == "-":
        words = "0"  # how the accounting format writes zero
    negative = re.fullmatch(r"-(.*)|\((.*)\)|(.*)-", words)
    words = (negative[negative.lastindex or 0] if negative else words.removeprefix("+")).strip()
    digits, values = words.removesuffix("%").strip(), {}
    for mark, form in _FORMS.items():
        if form.fullmatch(digits):
            value = Decimal(re.sub(rf"[^\d{mark}eE+-]", "", digits).replace(",", "."))
            values[mark] = float(value.scaleb(-2 * words.endswith("%"))) * (-1 if negative else 1)
    return Numeral(values, currency) if values else None


def is_blank(cell: Any) -> bool:
    """Is the cell empty, or a dash?"""
    return cell is None or (type(cell) is str and bool(_BLANK.fullmatch(cell.translate(_PLAIN))))


def is_forbidden(cell: Any) -> bool:
    """Does the cell say outright that its level is forbidden?"""
    return type(cell) is str and cell.lower() in FORBIDDEN


def numbers_of(
    sheet: Sheet, decimal: str | None, likely: str | None, notes: list[str]
) -> list[list[float | None]]:
    """Read every cell with one decimal mark. A blank or forbidden cell is None.

    If no cell shows the mark, `likely` settles a number such as 1.234 whose only mark it is.
    """
    shows: dict[str, tuple[int, int]] = {}  # a cell that allows only this mark
    currencies: dict[str, tuple[int, int]] = {}
    unsure: dict[tuple[int, int], dict[str, float]] = {}
    rows: list[list[float | None]] = [[] for _ in sheet.cells]
    for r, line in enumerate(sheet.cells):
        for c, cell in enumerate(line):
            found = numeral(cell)
            if found is None:
                if not (is_blank(cell) or is_forbidden(cell)):
                    raise unreadable(
                        f"{sheet.quote(r, c)} is not a number. Write a number or 'forbidden', "
                        "or set omit to the label of its row or column."
                    )
                rows[r].append(None)
                continue
            (mark, value), *other = found.values.items()
            rows[r].append(value)
            if not other:
                shows.setdefault(mark, (r, c))
            elif other[0][1] != value and isinstance(cell, str):
                unsure[r, c] = found.values
            if found.currency:
                currencies.setdefault(found.currency, (r, c))

    for what, kinds in (("currencies", currencies), ("decimal marks", shows)):
        if len(kinds) > 1:
            first, second, *_ = (sheet.quote(*at) for at in kinds.values())
            raise unreadable(f"{first} and {second} use different {what}. Make them agree.")
    if decimal and (wrong := shows.keys() - {decimal}):
        at = shows[wrong.pop()]
        raise unreadable(f'{sheet.quote(*at)} is not a number with decimal="{decimal}".')
    decimal = decimal or next(iter(shows), None)
    likely = None if currencies else likely  # money seldom has three decimal places
    for (r, c), values in unsure.items():
        if not decimal and not (likely and likely in sheet.cells[r][c]):
            readings = " or ".join(f"{value:.12g}" for value in values.values())
            raise ambiguous(f"{sheet.quote(r, c)} could be {readings}.", "decimal")
        rows[r][c] = values[decimal or likely or "."]
    if decimal == ",":
        notes.append("The decimal mark is a comma.")
    return rows

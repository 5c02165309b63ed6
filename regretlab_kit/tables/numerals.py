"""Numbers as people type them: '1,200.50', '1.200,5 €', '(45)', '−3', '12%', '500k'."""

import re
import unicodedata
from decimal import Decimal
from functools import lru_cache
from numbers import Real
from typing import Any, NamedTuple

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
POWERS = (  # of ten, for which a suffix stands
    {"%": -2, "万": 4}
    | dict.fromkeys(("k", "tsd", "тыс", "thousand", "千"), 3)
    | dict.fromkeys(("m", "mm", "mn", "mio", "mln", "млн", "million"), 6)
    | dict.fromkeys(("b", "bn", "billion"), 9)
)


class Verbatim(str):
    """Text that was marked as text: it is a name, whatever it looks like."""

    __slots__ = ()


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
        return Numeral(dict.fromkeys(".,", float(cell if "/" in str(cell) else str(cell))), "")
    return None if isinstance(cell, Verbatim) or len(cell) > 80 else _parsed(cell)


@lru_cache(4096)
def _parsed(cell: str) -> Numeral | None:

    words = cell.translate(_PLAIN)
    currency = found[0].upper() if (found := _CURRENCY.search(words)) else ""
    words = _CURRENCY.sub("", words, count=1).strip()
    words = re.sub(r"(?<=\d)[.,]-+$", "", words)  # 4,- is four and no cents
    if currency and words == "-":
        words = "0"  # how the accounting format writes zero
    negative = re.fullmatch(r"-(.*)|\((.*)\)|(.*)-", words)
    words = (negative[negative.lastindex or 0] if negative else words.removeprefix("+")).strip()
    scale = re.search(r"(?<=[\d ])([^\W\d]+|%)\.?$", words)
    power = POWERS.get(scale[1].lower(), 0) if scale else 0
    digits, values = words[: scale.start()].strip() if scale and power else words, {}
    for mark, form in _FORMS.items():
        if form.fullmatch(digits):
            value = Decimal(re.sub(rf"[^\d{mark}eE+-]", "", digits).replace(",", "."))
            values[mark] = float(value.scaleb(power)) * (-1 if negative else 1)
    return Numeral(values, currency) if values else None


def is_blank(cell: Any) -> bool:
    """Is the cell empty, or a dash?"""
    return type(cell) is str and bool(_BLANK.fullmatch(cell.translate(_PLAIN)))


def is_forbidden(cell: Any) -> bool:
    """Does the cell say outright that its level is forbidden?"""
    return type(cell) is str and cell.lower() in ("forbidden", "none")

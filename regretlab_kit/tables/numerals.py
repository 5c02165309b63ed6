"""Numbers as people type them: '1,200.50', '1.200,5 €', '(45)', '−3', '12%', '500k'."""

import re
import unicodedata
from decimal import Decimal
from functools import lru_cache
from numbers import Real
from typing import Any, NamedTuple

# Currency signs are Unicode's category Sc, whose main block ends at U+20CF.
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
# The pattern of an unsigned number, for each decimal mark. Digits may be grouped in threes, or as
# in India (12,34,567).
_FORMS = {
    mark: re.compile(
        rf"(?:\d+|[1-9]\d{{0,2}}(?P<gap>[{other} '])(?:\d{{2,3}}(?P=gap))*\d{{3}}|(?=[{mark}]\d))"
        rf"(?:[{mark}]\d*)?(?:[eE][+-]?\d{{1,3}})?"
    )
    for mark, other in (".,", ",.")
}
# A number that `float` can read as it is. Three decimals are excluded, since '1.200' may be 1200.
_SIMPLE = re.compile(r"-?\d+(\.\d\d?|\.\d{4,})?")
_BLANK = re.compile(r"|:?-+:?|n/?a", re.IGNORECASE)
POWERS = (  # the power of ten that each suffix stands for
    {"%": -2, "万": 4}
    | dict.fromkeys(("k", "tsd", "тыс", "thousand", "千"), 3)
    | dict.fromkeys(("m", "mm", "mn", "mio", "mln", "млн", "million"), 6)
    | dict.fromkeys(("b", "bn", "billion"), 9)
)


class Verbatim(str):
    """Text that was marked as text: it is a name, whatever it looks like."""

    __slots__ = ()


class Numeral(NamedTuple):
    """A cell's value under each decimal mark that could apply to it, and its currency."""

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
        # Going through text makes a float32 0.1 exactly 0.1. A Fraction's text is not a float.
        value = float(cell if "/" in str(cell) else str(cell))
        return Numeral({".": value, ",": value}, "")
    return None if isinstance(cell, Verbatim) or len(cell) > 80 else _parsed(cell)


@lru_cache(4096)
def _parsed(cell: str) -> Numeral | None:
    """Strip the currency, the sign and any suffix, and then try each decimal mark."""
    if _SIMPLE.fullmatch(cell):  # Most cells are, and they need none of the slow steps below.
        return Numeral(dict.fromkeys("." if "." in cell else ".,", float(cell)), "")
    text = cell.translate(_PLAIN)
    if infinite := re.fullmatch(r"(?i)([+-]?) ?(∞|inf|infty|infinity)", text):
        return Numeral(dict.fromkeys(".,", float(f"{infinite[1]}inf")), "")
    currency = found[0].upper() if (found := _CURRENCY.search(text)) else ""
    text = _CURRENCY.sub("", text, count=1).strip()
    text = re.sub(r"(?<=\d)[.,]-+$", "", text)  # '4,-' means four and no cents.
    if currency and text == "-":
        text = "0"  # The accounting format writes zero as '$ -'.
    negative = re.fullmatch(r"-(.*)|\((.*)\)|(.*)-", text)  # -45, (45) or 45-
    text = (negative[negative.lastindex or 0] if negative else text.removeprefix("+")).strip()
    suffix = re.search(r"(?<=[\d ])([^\W\d]+|%)\.?$", text)
    power = POWERS.get(suffix[1].lower(), 0) if suffix else 0
    if suffix and power:
        text = text[: suffix.start()].strip()
    values = {}
    for mark, form in _FORMS.items():
        if form.fullmatch(text):
            value = Decimal(re.sub(rf"[^\d{mark}eE+-]", "", text).replace(",", "."))
            values[mark] = float(value.scaleb(power)) * (-1 if negative else 1)
    return Numeral(values, currency) if values else None


def is_digits(cell: Any) -> bool:
    """Is the cell plain digits? Most are, and they need no parsing."""
    return type(cell) is str and cell.isdecimal() and cell.isascii() and len(cell) < 80


def is_blank(cell: Any) -> bool:
    """Is the cell empty, a dash or 'n/a'?"""
    return type(cell) is str and bool(_BLANK.fullmatch(cell.translate(_PLAIN)))


def is_forbidden(cell: Any) -> bool:
    """Does the cell say outright that its level is forbidden?"""
    return type(cell) is str and cell.lower() in ("forbidden", "none")

"""Bytes to text, in whichever encoding a spreadsheet chose."""

import codecs
import re
from contextlib import suppress

import charset_normalizer

from ..errors import ProblemError

MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
LATIN_PAGES = ("cp1252", "cp1250", "mac_roman", "cp850")
OTHER_PAGES = [
    "cp1251",
    "cp1253",
    "cp1254",
    "cp1255",
    "cp1256",
    "cp932",
    "gb18030",
    "big5",
    "cp949",
]
_SPACES = str.maketrans(dict.fromkeys("0123456789,;|\"'()-./:_\u00a0–—’“”°×", " "))


def decode(data: bytes, encoding: str | None, notes: list[str]) -> str:
    """Decode a text file. A code page has to be guessed, and the notes then say so."""
    encoding = encoding or _unicode_form(data)
    if encoding is None:
        encoding = _code_page(data)
        notes.append(f"The text is taken to be {encoding}; if names look wrong, set encoding.")
    try:
        text = data.decode(encoding).lstrip("\ufeff")
    except (LookupError, UnicodeError) as error:
        raise ProblemError(
            f"The file cannot be read with encoding={encoding!r}: {error}."
        ) from None
    if "\0" in text:
        raise ProblemError("This is not a text file or a workbook. Save it as CSV or xlsx.")
    return text.removesuffix("\x1a")


def _unicode_form(data: bytes) -> str | None:
    for mark, form in MARKS.items():
        if data.startswith(mark):
            return form
    for form, high_bytes in (("utf-16-le", data[1:400:2]), ("utf-16-be", data[0:400:2])):
        if high_bytes.count(0) > len(high_bytes) / 2:
            return form
    text = data.decode("utf-8", "surrogateescape")
    damaged = re.search("[\udc80-\udcff]", text)
    if damaged is None:
        return "utf-8"
    high = re.findall("[^\0-\x7f]", text[:1_000_000])
    if data.startswith(codecs.BOM_UTF8) or 3 * sum("\udc80" <= c <= "\udcff" for c in high) <= len(
        high
    ):
        line = text.count("\n", 0, damaged.start()) + 1
        raise ProblemError(
            f"Line {line} has a damaged character in UTF-8 text. Mend it, or set encoding."
        )
    return None


def _code_page(data: bytes) -> str:
    """A table has too few words for statistics to tell Latin pages apart, so try those first."""
    for page in LATIN_PAGES:
        with suppress(UnicodeError):
            if all(map(_is_plausible, data[:1_000_000].decode(page).translate(_SPACES).split())):
                return page
    best = charset_normalizer.from_bytes(data, cp_isolation=[*OTHER_PAGES, *LATIN_PAGES]).best()
    if best is None:
        raise ProblemError("The text's encoding is unclear. Save it as UTF-8, or set encoding.")
    return best.encoding


def _is_plausible(word: str) -> bool:
    """Is this ASCII, a currency sign, or a word in one case with few accents in a row?"""
    if word.isascii() or word in "€£¥":
        return True
    cased = word.islower() or word.isupper() or word.istitle()
    return word.isalpha() and cased and not re.search(r"[^\0-\x7f]{4}|^[^\0-\x7f]{3}$", word)

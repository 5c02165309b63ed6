"""Decode a text file, detecting its encoding if the user gave none."""

import re
from codecs import BOM_UTF8, BOM_UTF32_BE, BOM_UTF32_LE, getincrementaldecoder
from contextlib import suppress

from regretlab import ProblemError

_WEST = "àâæçéèêëîïôœùûü äöüßé áéíñóúüç áàâãçéêíóôõú àèéìòù åäæöøéü áðéíóúýþæö äöõüšž"
# Code pages, commonest first. Each has one group of non-ASCII letters for each language that uses
# it, written as the inside of a regular expression's [...].
PAGES = {
    "cp1252": _WEST,
    "cp1250": "ąćęłńóśźż áčďéěíňóřšťúůýž áäčďéíľňóôšťúýž áéíóöőúüű čćđšž ăâîşţ",
    "cp1251": "а-яёєіїґ",
    "cp1254": "çğıöşüâ",
    "mac_roman": _WEST,
    "cp850": _WEST,
    "cp1253": "ά-ώ",
    "cp932": "ぁ-ー一-鿿",
    "cp949": "가-힣",
    "gbk": "一-鿿",
    "big5": "一-鿿",
    "cp1255": "\u05d0-\u05ea",
    "cp1256": "\u0621-\u06d2",
}
# Signs of the wrong code page: stray symbols, mixed scripts, and improbable runs of letters.
_UNLIKELY = re.compile(
    r"[^\0-\x7f\w€£¥\u00a0–—‘’“”„«»°×·…−\u3000-\u303f\uff01-\uff5e]|[A-Za-z][£¥«°×·…–—“„][a-z]"
    r"|[a-z][Ά-ے]|[Ά-ےぁ-힣][a-z]|[A-Za-z][ぁ-힣]"
    r"|[À-ÿ]{4}|ń[aeiou]|ăo|[aeiou]è|[^aeiou]č[m-z]e|\b[ьЬыЫъЪ]|ς\w"
)


def decode(data: bytes, encoding: str | None) -> tuple[str, list[str]]:
    """Decode a text file, in the given encoding or else a detected one.

    Returns:
        The text, and the code pages that it could be in, starting with the one used. That list is
            empty if the encoding was given or is Unicode.

    Raises:
        ProblemError: The bytes are not text in that encoding.
    """
    encoding = encoding or _unicode_form(data)
    pages = [] if encoding else _code_pages(data)
    encoding = encoding or pages[0]
    try:
        text = data.decode(encoding).lstrip("\ufeff")
    except (LookupError, TypeError, UnicodeError) as error:
        raise ProblemError(f"The text is not {encoding}: {error}. Set encoding.") from None
    if "\0" in text:
        raise ProblemError("This is not a text file or a workbook. Save it as CSV or xlsx.")
    return text.removesuffix("\x1a"), pages


def _unicode_form(data: bytes) -> str | None:
    """Return the name of the text's Unicode encoding, or None if it is in a code page."""
    if data.startswith((b"\xff\xfe", b"\xfe\xff", BOM_UTF32_BE)):
        return "utf-32" if data.startswith((BOM_UTF32_LE, BOM_UTF32_BE)) else "utf-16"
    # With no byte order mark, UTF-16 shows as a zero in every other byte of ASCII text.
    for form, high_bytes in (("utf-16-le", data[1:400:2]), ("utf-16-be", data[0:400:2])):
        if high_bytes.count(0) > len(high_bytes) / 2:
            return form
    text = data.decode("utf-8", "surrogateescape")
    if not (damaged := re.search("[\udc80-\udcff]", text)):
        return "utf-8"
    # If two thirds of the non-ASCII characters are valid, this is damaged UTF-8, not a code page.
    non_ascii = "".join(re.findall("[^\0-\x7f]", text[:1_000_000]))
    invalid = len(re.findall("[\udc80-\udcff]", non_ascii))
    if data.startswith(BOM_UTF8) or 0 < 3 * invalid <= len(non_ascii):
        line = text.count("\n", 0, damaged.start()) + 1
        raise ProblemError(f"Line {line} has a damaged UTF-8 character. Mend it, or set encoding.")
    return None


def _code_pages(data: bytes) -> list[str]:
    """Return the code pages that make every word plausible, or else the four that come closest.

    If several pages give the same text, only the first is listed.
    """
    data = b"\n".join(line for line in data.splitlines() if not line.isascii())[:200_000]
    sample = b" ".join(dict.fromkeys(re.findall(rb"[^,;\s]*[\x80-\xff][^,;\s]*", data)))[:5000]
    faults: dict[str, tuple[int, str]] = {}
    for page, languages in PAGES.items():
        with suppress(UnicodeError):
            text = getincrementaldecoder(page)().decode(sample)  # it may end in mid-character
            faults.setdefault(text, (_oddities(text, languages), page))
    ranked = sorted(faults.values(), key=lambda found: found[0])
    return [page for odd, page in ranked if not odd] or [page for _, page in ranked[:4]]


def _oddities(text: str, languages: str) -> int:
    """Count the words that fit no single language or have mIxed case, and other unlikely text."""
    words = [x for x in re.findall(r"[^\W\d_]+", text.replace("İ", "I")) if not x.isascii()]
    spelt = re.compile("|".join(f"[a-z{letters}]+" for letters in languages.split())).fullmatch
    odd = [x for x in words if not spelt(x.lower()) or x not in (x.lower(), x.upper(), x.title())]
    return len(odd) + len(_UNLIKELY.findall(text))

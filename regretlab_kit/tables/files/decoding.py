"""Bytes to text, in whichever encoding a spreadsheet chose."""

import re
from codecs import BOM_UTF8, BOM_UTF32_BE, BOM_UTF32_LE, getincrementaldecoder
from contextlib import suppress

from regretlab.errors import ProblemError

_WEST = "àâæçéèêëîïôœùûü äöüßé áéíñóúüç áàâãçéêíóôõú àèéìòù åäæöøéü áðéíóúýþæö äöõüšž"
PAGES = {  # the commonest first, each with the letters of the languages that use it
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
_UNLIKELY = re.compile(  # in a name: stray symbols, mixed scripts, odd runs of letters
    r"[^\0-\x7f\w€£¥\u00a0–—‘’“”„«»°×·…−\u3000-\u303f\uff01-\uff5e]|[A-Za-z][£¥«°×·…–—“„][a-z]"
    r"|[a-z][Ά-ے]|[Ά-ےぁ-힣][a-z]|[A-Za-z][ぁ-힣]"
    r"|[À-ÿ]{4}|ń[aeiou]|ăo|[aeiou]è|[^aeiou]č[m-z]e|\b[ьЬыЫъЪ]|ς\w"
)


def decode(data: bytes, encoding: str | None) -> tuple[str, list[str]]:
    """Decode a text file. If it is in a code page, also return those that it could be in."""
    encoding = encoding or _unicode_form(data)
    pages = [] if encoding else _code_pages(data[:200_000])
    encoding = encoding or pages[0]
    try:
        text = data.decode(encoding).lstrip("\ufeff")
    except (LookupError, TypeError, UnicodeError) as error:
        raise ProblemError(f"The text is not {encoding}: {error}. Set encoding.") from None
    if "\0" in text:
        raise ProblemError("This is not a text file or a workbook. Save it as CSV or xlsx.")
    return text.removesuffix("\x1a"), pages


def _unicode_form(data: bytes) -> str | None:
    """UTF-8, UTF-16 or UTF-32, if the text is in one. A few bad bytes in UTF-8 are damage."""
    if data.startswith((b"\xff\xfe", b"\xfe\xff", BOM_UTF32_BE)):
        return "utf-32" if data.startswith((BOM_UTF32_LE, BOM_UTF32_BE)) else "utf-16"
    for form, high_bytes in (("utf-16-le", data[1:400:2]), ("utf-16-be", data[0:400:2])):
        if high_bytes.count(0) > len(high_bytes) / 2:
            return form
    text = data.decode("utf-8", "surrogateescape")
    if not (damaged := re.search("[\udc80-\udcff]", text)):
        return "utf-8"
    high = "".join(re.findall("[^\0-\x7f]", text[:1_000_000]))
    if data.startswith(BOM_UTF8) or 0 < 3 * len(re.findall("[\udc80-\udcff]", high)) <= len(high):
        line = text.count("\n", 0, damaged.start()) + 1
        raise ProblemError(f"Line {line} has a damaged UTF-8 character. Mend it, or set encoding.")
    return None


def _code_pages(data: bytes) -> list[str]:
    """The pages under which each word is of some language. Of those that agree, only the first."""
    sample = b" ".join(dict.fromkeys(re.findall(rb"[^,;\s]*[\x80-\xff][^,;\s]*", data)))[:5000]
    faults: dict[str, tuple[int, str]] = {}
    for page, languages in PAGES.items():
        with suppress(UnicodeError):
            text = getincrementaldecoder(page)().decode(sample)  # it may end in mid-character
            faults.setdefault(text, (_oddities(text, languages), page))
    ranked = sorted(faults.values(), key=lambda found: found[0])
    return [page for odd, page in ranked if not odd] or [page for _, page in ranked[:4]]


def _oddities(text: str, languages: str) -> int:
    """Count the words that are in no one language or have mIxed case, and the unlikely runs."""
    words = [x for x in re.findall(r"[^\W\d_]+", text.replace("İ", "I")) if not x.isascii()]
    spelt = re.compile("|".join(f"[a-z{letters}]+" for letters in languages.split())).fullmatch
    odd = [x for x in words if not spelt(x.lower()) or x not in (x.lower(), x.upper(), x.title())]
    return len(odd) + len(_UNLIKELY.findall(text))

"""What calamine does not tell of a workbook: its size, hidden lines, and cells with no result.

openpyxl sees these in xlsx alone, and takes many times as long as the reading itself, so the markup
is searched. The size comes first, because calamine aborts Python on a sheet too large to hold.
"""

import io
import re
import struct
import zipfile
from dataclasses import dataclass, field

from regretlab.errors import ProblemError

from ..numerals import Verbatim
from ..sheet import COLUMN, ROW, Broken, Line, check_cells, index_of

MAX_UNPACKED_BYTES = 250_000_000
MAX_ROWS, MAX_COLUMNS = 2**20, 2**14  # the xlsx format's own limits
FORMULA, ERROR = Broken("a formula"), Broken("an error")
Place = tuple[int, int]  # row and column, from 0


@dataclass
class Survey:
    """What was found in one worksheet."""

    hidden: set[Line] = field(default_factory=set)
    merged: list[tuple[int, int, int, int]] = field(
        default_factory=list
    )  # top, left, bottom, right
    lost: dict[Place, str] = field(default_factory=dict)  # cells that calamine would call empty
    quoted: set[Place] = field(default_factory=set)  # marked as text, as by a leading apostrophe


def survey(data: bytes) -> list[Survey]:
    """Look over each worksheet, in order."""
    if not data.startswith(b"PK"):
        return [_xls(data, start.end()) for start in _XLS_WORKSHEET.finditer(data)]
    archive = zipfile.ZipFile(io.BytesIO(data))
    if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_BYTES:
        said = f"The workbook unpacks to more than the limit of {MAX_UNPACKED_BYTES // 10**6} MB."
        raise ProblemError(f"{said} Save the one sheet that you need as CSV.")
    if not (book := _part(archive, "workbook.xml")):
        sheets = re.split(r"<table:table[ >]", _part(archive, "content.xml"))[1:]
        return [*map(_ods, sheets)]

    links = _tags("Relationship", _part(archive, "workbook.xml.rels"))
    targets = {link["Id"]: link["Target"].lstrip("./") for link in links}
    paths = (targets.get(sheet["id"], "") for sheet in _tags("sheet", book))
    styles = _tags("xf", _part(archive, "styles.xml").partition("<cellXfs")[2])
    quoting = [i for i, style in enumerate(styles) if style.get("quotePrefix") in ("1", "true")]
    stale = bool(re.search("fullCalcOnLoad=.[1t]", book))
    return [_xlsx(_part(archive, path), quoting, stale) for path in paths if "worksheets/" in path]


def _part(archive: zipfile.ZipFile, ending: str) -> str:
    """The XML whose path ends so, without the prefix that some programs give to every tag."""
    paths = [path for path in archive.namelist() if path.lower().endswith(ending.lower())]
    xml = archive.read(min(paths, key=len)).decode("utf-8", "replace") if paths else ""
    root = re.search(r"<(\w+:)(worksheet|workbook|styleSheet)\b", xml[:500])
    return xml.replace(f"<{root[1]}", "<").replace(f"</{root[1]}", "</") if root else xml


def _attributes(tag: str) -> dict[str, str]:
    return dict(re.findall(r"""([\w-]+)=["']([^"']*)""", tag))


def _tags(pattern: str, xml: str) -> list[dict[str, str]]:
    """The attributes of each tag that starts with the pattern."""
    return [*map(_attributes, re.findall(rf"<{pattern}\b[^>]*", xml))]


# xlsx. A cell is such as <c r="D3" s="1" t="n"><f>C3*2</f><v>18</v></c>: its place, its style, its
# type, its formula and its value.


def _xlsx(xml: str, quoting: list[int], stale: bool) -> Survey:
    """`quoting` lists the styles that mark text. A `stale` book asks to be worked out afresh."""
    check_cells(xml.count("<c ") + xml.count("<c>"))
    if re.search(r" r=.[A-Z](?:[A-Z]|\d{6})", xml):  # or else it is too small to matter
        places = [(0, 0), *map(_place, re.findall(r" r=.([A-Z]+\d+)[^>]*+(?<!/)>", xml))]
        check_cells((max(r for r, _ in places) + 1) * (max(c for _, c in places) + 1))

    found = Survey()
    found.hidden = {(ROW, int(row["r"]) - 1) for row in _tags("row [^>]*hidden=.(?:1|true)", xml)}
    for columns in _tags("col [^>]*hidden=.(?:1|true)", xml):
        span = range(int(columns["min"]) - 1, min(int(columns["max"]), MAX_COLUMNS))
        found.hidden |= {(COLUMN, c) for c in span}
    for merged in _tags("mergeCell", xml):
        ends = merged["ref"].split(":")
        found.merged.append((*_place(ends[0]), *_place(ends[-1])))

    def cells(pattern: str) -> list[Place]:
        return [_place(cell["r"]) for cell in _tags(f"c{pattern}", xml)]

    if quoting:
        styles = "|".join(map(str, quoting))
        found.quoted = set(cells(rf" [^>]*\bs=.(?:{styles})\b(?=[^>]*[^/]>)"))
        # openpyxl saves a name that is all spaces in a way that calamine trims to nothing.
        for name, spaces in re.findall(r'<c r="(A\d+)"[^>]*><is><t>(\s+)</t>', xml):
            found.lost[_place(name)] = Verbatim(spaces)
    if "</f>" in xml:
        no_value = "</c|<v ?/|<v><"
        if stale and not re.search(r"(</f>|<f[^>]*/>)\s*<v>(?!0?<)", xml):
            no_value += "|<v>0<"  # some programs save 0 for every formula
        formula = r"\s*<f(?:[^>]*/>|[^<]*</f>)\s*"
        unsaved = cells(rf"(?![^>]*t=.str)(?=[^>]*>{formula}(?:{no_value}))")
        found.lost |= dict.fromkeys(unsaved, FORMULA)
    if "<v>#" in xml:
        found.lost |= dict.fromkeys(cells(r" [^>]*\bt=.e"), ERROR)
    return found


def _place(name: str) -> Place:
    column = name.rstrip("0123456789")
    return index_of(name[len(column) :]), index_of(column)


# ods. Columns, rows and cells come in order with no place given, and each may stand for many.

_ODS_TAG = re.compile(r"<table:(?:covered-)?table-(row|column|cell)(?=[ />])([^>]*)")


def _ods(xml: str) -> Survey:
    found, width = Survey(), 0
    some_broken = '-type="error"' in xml or re.search(r':formula="[^"]*"(?![^>]*value-type)', xml)
    special = re.compile(f"table:(?:number-|visibility{'|formula' if some_broken else ''})").search
    passed = {"row": 0, "column": 0, "cell": 0}  # how many of each; cells count within their row
    for i, part in enumerate(xml.split("<table:table-row")):
        last = part.rfind("<table:table-cell")  # most rows are plain, but for their empty end
        if last > 0 and not special(part, 0, len(part) if "value" in part[last:] else last):
            passed["row"] += 1
            width = max(width, part.count("<table:table-cell") - 1)
            if "value-type" in part:
                check_cells(passed["row"] * width)
            continue
        for kind, text in _ODS_TAG.findall(f"<table:table-row{part}" if i else part):
            tag, start = _attributes(text), passed[kind]
            passed[kind] += int(
                tag.get(f"number-{'rows' if kind == 'row' else 'columns'}-repeated", 1)
            )
            if kind != "cell":
                row, passed["cell"] = start, 0
                if tag.get("visibility") in ("collapse", "filter"):
                    axis = ROW if kind == "row" else COLUMN
                    found.hidden |= {(axis, x) for x in range(start, passed[kind])[:MAX_ROWS]}
            elif "value-type" in tag or "formula" in tag:
                width = max(width, passed["cell"])
                check_cells(passed["row"] * width)
                if tag.get("value-type") in (None, "error"):
                    found.lost[row, start] = ERROR if "value-type" in tag else FORMULA
                down, across = (int(tag.get(f"number-{x}-spanned", 1)) for x in ("rows", "columns"))
                if down * across > 1:
                    found.merged.append((row, start, row + down - 1, start + across - 1))
    return found


# xls. A sheet is a run of records. Each has two bytes for its kind, two for its size, and its body.

BEGIN, END, ROW_INFO, COLUMN_INFO = 0x809, 0x0A, 0x208, 0x7D
BOOLEAN_OR_ERROR, FORMULA_CELL, MERGED_CELLS = 0x205, 0x06, 0xE5
_XLS_WORKSHEET = re.compile(rb"(?s)\x09\x08\x10\x00\x00\x06\x10\x00.{12}")  # its BEGIN
_PLAIN_RECORDS = re.compile(  # passed over in bulk: numbers, texts, rows on show, runs of numbers
    rb"(?s)(?:\x03\x02\x0e\0.{14}|(?:\x7e\x02|\xfd\0)\x0a\0.{10}|\x08\x02\x10\0.{12}[\0-\x1f].{3}"
    + b"".join(rb"|\xbd\0\x%02x\0.{%d}" % (size, size) for size in range(18, 90, 6))
    + rb")*+"
)


def _xls(data: bytes, at: int) -> Survey:
    """Walk a sheet's records, which spreadsheets store in one piece."""
    found, depth = Survey(), 1
    results: dict[Place, bool] = {}  # does each formula have one?
    while depth and (plain := _PLAIN_RECORDS.match(data, at)) and plain.end() + 18 <= len(data):
        at = plain.end()
        kind, size, *words = struct.unpack_from("<9H", data, at)
        place = words[0], words[1]  # of a cell
        if kind == ROW_INFO and words[6] & 0x20:
            found.hidden.add((ROW, words[0]))
        elif kind == COLUMN_INFO and words[4] & 1:
            found.hidden |= {(COLUMN, c) for c in range(words[0], words[1] + 1)}
        elif kind == BOOLEAN_OR_ERROR and words[3] >> 8:
            found.lost[place] = ERROR
        elif kind == FORMULA_CELL:
            no_number = words[3] & 0xFF if words[6] == 0xFFFF else None  # 2: an error; 3: no text
            if no_number == 2:
                found.lost[place] = ERROR
            else:
                results[place] = no_number != 3
        elif kind == MERGED_CELLS:
            spans = struct.iter_unpack("<4H", data[at + 6 : at + 4 + size])
            found.merged += [(top, left, bottom, right) for top, bottom, left, right in spans]
        at += 4 + size
        depth += (kind == BEGIN) - (kind == END)  # a chart is nested
    if not any(results.values()):  # some programs save an empty text for every formula
        found.lost |= dict.fromkeys(results, FORMULA)
    return found

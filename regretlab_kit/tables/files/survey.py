"""Find what calamine does not report: a sheet's size, hidden lines, merged cells and error cells.

The survey runs before calamine, because calamine allocates the whole rectangle of a sheet and
aborts the Python process if that does not fit in memory. xlsx and ods files are zip archives of
XML, which is parsed as a stream. xls is a binary format.
"""

import io
import re
import struct
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import dropwhile
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from regretlab import ProblemError

from ..numerals import Verbatim
from ..sheet import COLUMN, ROW, Broken, CellRange, SheetLine, check_cells, index_of

MAX_UNPACKED_BYTES = 250_000_000
MAX_ROWS, MAX_COLUMNS = 2**20, 2**14  # the limits of the xlsx format
FORMULA, ERROR = Broken("a formula"), Broken("an error")
XML_TRUE = "1", "true"
Place = tuple[int, int]  # row and column, counted from 0


@dataclass
class Survey:
    """What was found in one worksheet.

    Attributes:
        hidden: The rows and columns that are hidden or filtered out.
        merged: The ranges of merged cells.
        lost: What to put in the cells that calamine wrongly reports as empty.
        quoted: The cells that are marked as text, as a leading apostrophe marks them.
    """

    hidden: set[SheetLine] = field(default_factory=set)
    merged: list[CellRange] = field(default_factory=list)
    lost: dict[Place, str] = field(default_factory=dict)
    quoted: set[Place] = field(default_factory=set)


def survey(data: bytes) -> list[Survey]:
    """Survey each worksheet of an xlsx, ods or xls file, in order.

    Raises:
        ProblemError: The workbook is too large. A damaged file can raise any other exception.
    """
    if not data.startswith(b"PK"):
        return [_xls_sheet(data, start.end()) for start in _XLS_WORKSHEET.finditer(data)]
    archive = ZipFile(io.BytesIO(data))
    if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_BYTES:
        raise ProblemError(
            f"The workbook unpacks to more than the limit of {MAX_UNPACKED_BYTES // 10**6} MB. "
            "Save the one sheet that you need as CSV."
        )
    return _xlsx_sheets(archive) or _ods_sheets(_elements(archive, "content.xml"))


def _elements(archive: ZipFile, ending: str) -> Iterator[Element]:
    """Stream the elements of the XML file whose path has this ending, if there is one.

    Namespaces are removed from tags and attributes, because they differ between programs. An xlsx
    cell, <c>, is yielded with its children. Any other element is yielded before its children.
    """
    # On the live site, importing this downloads it, and reading a CSV file should not do that.
    from defusedxml.ElementTree import iterparse

    paths = [path for path in archive.namelist() if path.lower().endswith(ending.lower())]
    if not paths:
        return
    for event, element in iterparse(archive.open(min(paths, key=len)), ("start", "end")):
        if event == "start":
            element.tag = element.tag.rpartition("}")[2]
            element.attrib = {name.rpartition("}")[2]: text for name, text in element.items()}
            if element.tag != "c":
                yield element
        elif element.tag == "c":
            yield element
        elif element.tag in ("row", "table-row"):
            element.clear()  # Free the cells of a finished row.


def _xlsx_sheets(archive: ZipFile) -> list[Survey]:
    """Survey the worksheets that workbook.xml lists. An ods file has no such list."""
    book = list(_elements(archive, "workbook.xml"))
    links = _elements(archive, "workbook.xml.rels")
    targets = {link.get("Id"): link.get("Target", "").lstrip("./") for link in links}
    paths = [targets.get(element.get("id"), "") for element in book if element.tag == "sheet"]

    # A cell refers to its style by position among the <xf> elements of <cellXfs>.
    rest = dropwhile(lambda element: element.tag != "cellXfs", _elements(archive, "styles.xml"))
    styles = [element for element in rest if element.tag == "xf"]
    text_styles = {str(i) for i, style in enumerate(styles) if style.get("quotePrefix") in XML_TRUE}
    stale = any(element.get("fullCalcOnLoad") in XML_TRUE for element in book)
    return [
        _xlsx_sheet(_elements(archive, path), text_styles, stale)
        for path in paths
        if "worksheets/" in path
    ]


def _xlsx_sheet(elements: Iterator[Element], text_styles: set[str], stale: bool) -> Survey:
    """Survey one xlsx worksheet.

    A cell looks like <c r="D3" s="1" t="n"><f>C3*2</f><v>18</v></c>, which gives its place, style,
    type, formula and value. A row or cell with no place follows the previous one.

    Args:
        elements: The worksheet's XML.
        text_styles: The styles that mark a cell as text.
        stale: Whether the workbook asks to be recalculated when it is opened.
    """
    found = Survey()
    results: dict[Place, str | None] = {}  # the saved result of each formula
    row = column = -1
    height = width = cells = 0
    for element in elements:
        hidden = element.get("hidden") in XML_TRUE
        if element.tag == "row":
            row, column = int(element.get("r", row + 2)) - 1, -1
            if hidden:
                found.hidden.add((ROW, row))
        elif element.tag == "col" and hidden:
            last = min(int(element.attrib["max"]), MAX_COLUMNS)
            found.hidden |= {(COLUMN, i) for i in range(int(element.attrib["min"]) - 1, last)}
        elif element.tag == "mergeCell":
            corners = element.attrib["ref"].split(":")
            found.merged.append((*_place(corners[0]), *_place(corners[-1])))
        elif element.tag == "c":
            name = element.get("r")
            row, column = place = _place(name) if name else (row, column + 1)
            cells += 1
            contents = {child.tag: child.text for child in element.iter()}
            if len(element):  # A cell with no children has only a style, and is not in use.
                height, width = max(height, row + 1), max(width, column + 1)
                if element.get("s") in text_styles:
                    found.quoted.add(place)
            check_cells(max(cells, height * width))

            text, value = contents.get("t") or "", contents.get("v")
            if element.get("t") == "e" and value:
                found.lost[place] = ERROR
            elif "f" in contents and (value or text):
                results[place] = value
            elif "f" in contents and element.get("t") != "str":  # Text may really be empty.
                found.lost[place] = FORMULA
            elif column == 0 and place in found.quoted and text.isspace():
                found.lost[place] = Verbatim(text)  # calamine would trim this name to nothing.

    # Some programs save 0 as the result of every formula, and ask for a recalculation.
    if stale and set(results.values()) <= {"0"}:
        found.lost |= dict.fromkeys(results, FORMULA)
    return found


def _place(name: str) -> Place:
    """Convert a cell's name, such as 'D3', to its row and column."""
    letters = name.rstrip("0123456789")
    return index_of(name.removeprefix(letters)), index_of(letters.upper())


def _ods_sheets(elements: Iterator[Element]) -> list[Survey]:
    """Survey every sheet of an ods file.

    Columns, rows and cells come in order with no place given, and an element may be repeated many
    times. So `rows` and `columns` are the ranges that the latest elements cover.
    """
    surveys = []
    for element in elements:
        if element.tag == "table":
            found, width = Survey(), 0
            rows = columns = range(0)
            surveys.append(found)
        hidden = element.get("visibility") in ("collapse", "filter")
        if element.tag == "table-row":
            rows = range(rows.stop, rows.stop + int(element.get("number-rows-repeated", 1)))
            columns = range(0)
            if hidden:
                found.hidden |= {(ROW, i) for i in rows[:MAX_ROWS]}
        elif element.tag in ("table-column", "table-cell", "covered-table-cell"):
            repeats = int(element.get("number-columns-repeated", 1))
            columns = range(columns.stop, columns.stop + repeats)
            value_type = element.get("value-type")
            if hidden:
                found.hidden |= {(COLUMN, i) for i in columns[:MAX_COLUMNS]}
            elif value_type or element.get("formula"):
                width = max(width, columns.stop)
                check_cells(rows.stop * width)
                top, left = rows.start, columns.start
                if value_type in (None, "error"):
                    found.lost[top, left] = ERROR if value_type else FORMULA
                bottom = top + int(element.get("number-rows-spanned", 1)) - 1
                right = left + int(element.get("number-columns-spanned", 1)) - 1
                if bottom > top or right > left:
                    found.merged.append((top, left, bottom, right))
    return surveys


# An xls sheet is a sequence of binary (BIFF8) records. Each has two bytes for its type, two for
# the size of its body, and then the body. These are the types that the survey needs.
BEGIN, END, ROW_INFO, COLUMN_INFO = 0x809, 0x0A, 0x208, 0x7D
BOOLEAN_OR_ERROR, FORMULA_CELL, MERGED_CELLS = 0x205, 0x06, 0xE5
ERROR_RESULT, EMPTY_RESULT = 2, 3  # types of a formula's result, when that is not a number
_XLS_WORKSHEET = re.compile(rb"(?s)\x09\x08\x10\x00\x00\x06\x10\x00.{12}")  # a worksheet's BEGIN


def _xls_sheet(data: bytes, offset: int) -> Survey:
    """Survey the records from `offset` on. They must be contiguous in the file, as is usual."""
    found = Survey()
    depth = 1  # An embedded chart has its own BEGIN and END.
    has_result: dict[Place, bool] = {}  # for each formula
    while depth and offset + 18 <= len(data):
        kind, size, *words = struct.unpack_from("<9H", data, offset)
        place = words[0], words[1]  # The record of a cell starts with its row and column.
        if kind == BEGIN:
            depth += 1
        elif kind == END:
            depth -= 1
        elif kind == ROW_INFO and words[6] & 0x20:  # the flag for a hidden row
            found.hidden.add((ROW, words[0]))
        elif kind == COLUMN_INFO and words[4] & 1:  # the flag for hidden columns
            found.hidden |= {(COLUMN, i) for i in range(words[0], words[1] + 1)}
        elif kind == BOOLEAN_OR_ERROR and words[3] >> 8:  # the flag for an error
            found.lost[place] = ERROR
        elif kind == FORMULA_CELL:
            # A result that is not a number ends in 0xFFFF, and its first byte gives its type.
            result_type = words[3] & 0xFF if words[6] == 0xFFFF else None
            if result_type == ERROR_RESULT:
                found.lost[place] = ERROR
            else:
                has_result[place] = result_type != EMPTY_RESULT
        elif kind == MERGED_CELLS:
            spans = struct.iter_unpack("<4H", data[offset + 6 : offset + 4 + size])
            found.merged += [(top, left, bottom, right) for top, bottom, left, right in spans]
        offset += 4 + size
    if not any(has_result.values()):  # Some programs save empty text for every formula.
        found.lost |= dict.fromkeys(has_result, FORMULA)
    return found

"""Find a student's answers in their notebooks, however they have rearranged the cells.

An answer is the cell that checks an exercise, with the code from other cells that it needs. Cells
are known by their text alone, because ids are lost in copying, splitting and stripping.
"""

import ast
import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from pathlib import Path

from regretlab.text import printable
from regretlab_kit.checker.catalogue import EXERCISES, exercise, is_known
from regretlab_kit.checker.cells import saved_status
from regretlab_kit.checker.exercise import with_import
from regretlab_kit.checker.outline import lesson_of
from regretlab_kit.checker.questions import Ordering
from regretlab_kit.checker.released import LASTING_KEYS, lasting

from .. import LESSON_NAMES
from ..cells import Cell, code_in, names, notebooks_in, read_all, statements
from .editions import Edition, fingerprint, original, record_of, released


@dataclass(eq=False)
class Piece:
    """One cell of a student's, or a part of one that checks several exercises."""

    notebook: list["Piece"] = field(repr=False)  # all of its pieces, in order
    where: str  # the file and the cell, for people
    source: str
    code: str  # the source again, unless it is prose
    edited: bool
    key: str = ""  # of the exercise that it answers, as the student's notebook has it
    passed: bool = False
    rank: tuple[int, ...] = ()  # of an exercise's answers, the highest is carried


def edits_in(folders: list[Path], ours: Edition, seen: set[str]) -> tuple[list[Piece], list[str]]:
    """The pieces to carry or to list, and a message for each damaged notebook.

    The folders go from old to new. `seen` is what earlier updates dealt with, and of that only the
    code in the newest folder is still at work.
    """
    editions = [ours, *released(), *(record_of(folder).edition for folder in folders)]
    unedited = {cell for edition in editions for cells in edition.values() for cell in cells}
    edits, messages = [], list[str]()
    for age, folder in enumerate(folders):
        notebooks, damaged = read_all(notebooks_in(folder))
        messages += damaged.values()
        for path, cells in notebooks.items():
            if any("marked=True).check(" in cell["source"] for cell in cells):
                continue  # an assignment, which is for its teacher to update
            is_lesson = path.match(LESSON_NAMES) or original(cells, editions)
            has_our_name = any(path.name in edition for edition in editions)
            for piece in _pieces(path.relative_to(folders[0]), cells, unedited):
                is_new = piece.edited and fingerprint(piece.source) not in seen
                at_work = piece.edited and piece.code and folder == folders[-1]
                if (is_new or at_work) and (is_lesson or piece.key):
                    defines = bool(names(piece.code).defined)
                    piece.rank = (is_new, age, piece.passed, has_our_name, defines)
                    edits.append(piece)
    return edits, messages


def _pieces(path: Path, cells: list[Cell], unedited: Collection[str]) -> list[Piece]:
    """A notebook's pieces. `unedited` has the fingerprints of all cells that we have shipped."""
    pieces: list[Piece] = []
    for number, cell in enumerate(cells, start=1):
        where = printable(f"{path.as_posix()}, cell {number}")
        for code in _parts(code_in(cell)):
            source = code or cell["source"]
            edited = bool(source.strip()) and fingerprint(source) not in unedited
            key = next(iter(_checked_keys(code)), "")
            passed = edited and saved_status(cell) == (key, "passed")
            pieces.append(Piece(pieces, where, source, code, edited, key, passed))
    for first, second in pairwise(pieces):  # a cell that was only split in two is no edit
        joined = f"{first.source}\n{second.source}"
        if first.edited and second.edited and fingerprint(joined) in unedited:
            first.edited = second.edited = False
    # An answer whose check was deleted, or stands under the blank, is known by its name.
    checked = {lasting(piece.key) for piece in pieces if piece.edited}
    for key in filter(is_known, [*EXERCISES, *LASTING_KEYS]):
        if lasting(key) not in checked and path.name.startswith(f"{lesson_of(key):02}-"):
            name = exercise(key).name
            for piece in pieces:
                if piece.edited and not piece.key and name in names(piece.code).defined:
                    piece.key = key
    return pieces


def _checked_keys(code: str) -> list[str]:
    """The exercises that some code checks, other than to ask whether it may use the answer.

    >>> _checked_keys("rl.exercise('2a').check(fold)  \\n# rl.exercise('2b').check(f)")
    ['2a']
    """
    code = re.sub(r"(?m)^[ \t]*(#|if ).*", "", code)
    return re.findall(r"""\bexercise\(\s*["']([\w-]+)["']""", code) if ".check(" in code else []


def _parts(code: str) -> Iterator[str]:
    """Cut a cell after each exercise's check, if cells were merged."""
    lines, start = code.split("\n"), 0
    for statement in statements(code) if len(_checked_keys(code)) > 1 else ():
        end = statement.end_lineno or 0
        part, rest = "\n".join(lines[start:end]), "\n".join(lines[end:])
        if (keys := _checked_keys(part)) and set(_checked_keys(rest)) - set(keys):
            yield part.strip("\n")
            start = end
    yield "\n".join(lines[start:]).strip("\n") if start else code


def assembled(answer: Piece, above: list[str]) -> tuple[str, list[Piece]]:
    """An answer's new cell, and the pieces that went into it whole.

    `above` is the code that runs before it in the new lesson. What the answer needs, and that code
    does not supply, is brought along from the student's notebook.
    """
    supplied = {name for code in above for name in names(code).defined}
    already_there = {ast.dump(statement) for code in above for statement in statements(code)}
    brought: dict[tuple[int, int], str] = {}  # by piece and line, to keep them in order
    whole, wanted = [answer], sorted(names(answer.code).needed)
    for name in wanted:  # which grows, since what is brought has needs of its own
        if (piece := _definer(name, answer)) is None:
            continue
        defining = [s for s in statements(piece.code) if name in names(ast.unparse(s)).defined]
        if defining and already_there.issuperset(map(ast.dump, defining)):
            continue
        found = {}
        if piece.edited and not piece.key:  # a helper of the student's own
            whole.append(piece)
            found = {0: piece.code}
        elif piece.edited or name not in supplied:  # another answer, or the old lesson's code
            found = {statement.lineno: _text(statement, piece.code) for statement in defining}
        for line, code in found.items():
            brought[answer.notebook.index(piece), line] = code.strip("\n")
            wanted += sorted(names(code).needed.difference(wanted))
    own = answer.code if _checked_keys(answer.code) else exercise(answer.key).cell(answer.code)
    parts = [*(brought[place] for place in sorted(brought)), _in_todays_terms(own, answer.key)]
    return with_import("\n\n\n".join(parts)), whole


def _in_todays_terms(code: str, key: str) -> str:
    """An answer's cell with the lasting key, and with today's variable and letters."""
    old, new = exercise(key), exercise(lasting(key))
    if old.kind in ("write", "bug") and old.name != new.name:
        return f"# Your answer to {key}, the earlier version of this exercise.\n{code}"
    if isinstance(old, Ordering) and isinstance(new, Ordering):
        letters = str.maketrans(old.right + old.right.lower(), new.right * 2)
        answer = rf"(?m)^({old.name} *= *)([^#\n]*)"
        code = re.sub(answer, lambda found: found[1] + found[2].translate(letters), code)
    code = re.sub(rf"""(exercise\(\s*["']){key}(?=["'])""", rf"\g<1>{new.key}", code)
    return re.sub(rf"\b{old.name}\b", new.name, code)


def _definer(name: str, answer: Piece) -> Piece | None:
    """The nearest other piece that defines a name. An edited one beats an exercise's blank."""
    place = answer.notebook.index(answer)
    nearest_first = [*reversed(answer.notebook[:place]), *answer.notebook[place + 1 :]]
    found = [piece for piece in nearest_first if name in names(piece.code).defined]
    if not found or name in names(answer.code).defined:
        return None
    return max(found, key=lambda piece: piece.edited) if found[0].key else found[0]


def _text(statement: ast.stmt, code: str) -> str:
    """A statement as it was typed, with its decorators."""
    first = min(node.lineno for node in [statement, *getattr(statement, "decorator_list", [])])
    return "\n".join(code.split("\n")[first - 1 : statement.end_lineno])

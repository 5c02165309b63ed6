"""Give a student the lessons that they lack, or newer ones in a subfolder, with their answers.

Nothing of the student's enters a new notebook but the text of code cells. Every output and all
markdown is the package's, and since trust covers only those, the notebooks can be signed.
"""

import os
import shutil
import sys
import uuid
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from regretlab import ProblemError
from regretlab.text import count, listing, printable
from regretlab_kit.checker.catalogue import exercise
from regretlab_kit.checker.released import lasting
from regretlab_kit.tables.files.disk import save_in_folders

from .. import lessons, trust
from ..cells import answered_in, code_in, notebooks_in, read_all
from ..course import Notebook, as_bytes, data_files, handed_out
from . import editions
from .answers import Piece, assembled, edits_in
from .editions import Edition, Record, fingerprint, record_of, update_number, with_updates

LEFT_BEHIND = "not-carried.txt"


def bring_up_to_date(root: Path, chosen: Sequence[Path] = ()) -> Path:
    """Copy the missing lessons, or write an update, and say so. Returns the notebook to open.

    `chosen` is the index and some of the lessons. By default it is all of them.
    """
    newest, ours = with_updates(root)[-1], editions.shipped()
    index, first, *_ = chosen = chosen or lessons()
    chosen = [path for path in lessons() if path in chosen or (newest / path.name).exists()]
    fresh = {path.name: handed_out(path, chosen) for path in chosen}
    notebooks, damaged = read_all(notebooks_in(newest))
    if editions.is_outdated(newest, notebooks, ours):
        return _update(root, ours, fresh) / index.name  # the index tells the student
    _copy_missing(newest, ours, fresh)
    for path, message in damaged.items():
        if path.name in ours:
            print(f"{message} Rename it to get a fresh copy.", file=sys.stderr)
    return newest / first.name


def _fingerprints(notebooks: Iterable[Notebook]) -> set[str]:
    return {fingerprint("".join(cell["source"])) for each in notebooks for cell in each["cells"]}


def _copy_missing(folder: Path, ours: Edition, fresh: dict[str, Notebook]) -> None:
    missing = {name: fresh[name] for name in fresh if not os.path.lexists(folder / name)}
    record, index = record_of(folder), lessons()[0].name
    copied = count(len(missing), "notebook")
    # An index that lists only a few lessons is replaced when more come, unless it has been edited.
    for cells in read_all([folder / index])[0].values():
        old = _fingerprints([{"cells": cells}])
        if missing and old != _fingerprints([fresh[index]]) and old <= {*ours[index], *record.seen}:
            missing[index] = fresh[index]
    edition = ours | record.edition | {name: ours[name] for name in missing}
    seen = sorted(_fingerprints(missing.values()).union(record.seen))
    if (edition, seen) != (record.edition, record.seen):
        with suppress(ProblemError):  # a folder that cannot be written to still opens
            Record(edition, record.version, update_number(folder), seen).write(folder)
    files = {name: as_bytes(notebook) for name, notebook in missing.items()}
    trust(files.values())
    for name, data in data_files().items():
        if not os.path.lexists(folder / name):
            files[name] = data
        elif (folder / name).is_file() and (folder / name).read_bytes() != data:
            print(f"Kept your {name}, which differs from the course's. Move it away to get that.")
    _save_all(folder, files)
    print(f"Your lessons are in {folder} ({copied} copied).")


def _save_all(folder: Path, files: dict[str, bytes]) -> None:
    for name, data in files.items():
        save_in_folders(folder / name, data)


def _update(root: Path, ours: Edition, notebooks: dict[str, Notebook]) -> Path:
    """Add the next update's subfolder to a student's folder, and return it."""
    folders = with_updates(root)
    seen = {cell for folder in folders for cell in record_of(folder).seen}
    edits, damaged = edits_in(folders, ours, seen)
    seen |= _fingerprints(notebooks.values())
    carried, unplaced = _carry(edits, notebooks)

    note = _note(list(carried), bool(unplaced or damaged))
    first = {"cell_type": "markdown", "id": "update-note", "metadata": {}, "source": note}
    notebooks[lessons()[0].name]["cells"].insert(0, first)
    files = {name: as_bytes(notebook) for name, notebook in notebooks.items()}
    trust(files.values())
    files |= data_files()
    if unplaced or damaged:
        files[LEFT_BEHIND] = _left_behind(unplaced, damaged).encode(errors="replace")

    number = 1 + (update_number(folders[-1]) if folders[1:] else 0)
    while os.path.lexists(new := root / f"update-{number}"):
        number += 1
    seen.update(map(fingerprint, [note, *carried.values(), *(piece.source for piece in edits)]))
    _write_whole(new, files, Record(ours, update=number, seen=sorted(seen)))
    _report(new, list(carried), unplaced, damaged)
    return new


def _carry(edits: list[Piece], notebooks: dict[str, Any]) -> tuple[dict[str, str], list[Piece]]:
    """Put the best answers into the notebooks.

    Returns each one's cell by its exercise's label, and the edits that found no place.
    """
    ranked = sorted(edits, key=lambda piece: piece.rank)
    best = {lasting(piece.key): piece for piece in ranked if piece.key}
    carried, placed = {}, set()
    for notebook in notebooks.values():
        for place, cell in enumerate(notebook["cells"]):
            if (key := answered_in(cell)) in best:
                above = [code_in(earlier) for earlier in notebook["cells"][:place]]
                source, whole = assembled(best[key], above)
                carried[exercise(key).label] = source
                placed |= {fingerprint(piece.source) for piece in whole}
                cell["source"] = source.splitlines(keepends=True)
                if exercise(key).kind in ("write", "bug"):  # the saved verdict was the blank's
                    cell.update(outputs=[], execution_count=None)
    return carried, [piece for piece in edits if fingerprint(piece.source) not in placed]


def _write_whole(folder: Path, files: dict[str, bytes], record: Record) -> None:
    """The folder appears whole, or not at all."""
    draft = folder.with_name(f".update-{uuid.uuid4().hex}.part")
    try:
        _save_all(draft, files)
        record.write(draft)
        draft.rename(folder)
    finally:  # this also clears away the draft of a run that was killed
        for leftover in folder.parent.glob(f".update-{'[0-9a-f]' * 32}.part"):
            shutil.rmtree(leftover, ignore_errors=True)


def _note(carried: list[str], left_some: bool) -> str:
    """The news, for the top of the index. It is markdown, so it quotes nothing of the student's."""
    note = "Your old files are as you left them."
    if carried:
        note += f" Your work on {listing(carried)} is carried over: run it to check it."
    if left_some:
        note += f" [{LEFT_BEHIND}]({LEFT_BEHIND}) shows what could not be carried over."
    return f"> **These lessons are newer than yours were.**\n>\n> {note}"


def _left_behind(unplaced: list[Piece], damaged: list[str]) -> str:
    heading = f"{count(len(unplaced), 'edited cell')} had no place in the new lessons."
    cells = (f"----- {piece.where} -----\n{piece.source}" for piece in unplaced)
    return "\n\n".join([f"{heading} Your old files are unchanged.", *damaged, *cells]) + "\n"


def _report(folder: Path, carried: list[str], unplaced: list[Piece], damaged: list[str]) -> None:
    print(f"There are newer lessons. They are in {folder}; your old files are unchanged.")
    if carried:
        print(f"Your work on {listing(carried)} is carried over.")
    for message in damaged:
        print(f"{message} Nothing is carried over from it.")
    if unplaced:
        print(f"Could not place {count(len(unplaced), 'edited cell')} (see {LEFT_BEHIND}):")
    for piece in unplaced:
        print(f"  {piece.where}: {printable(' '.join(piece.source.split()))[:60]}")

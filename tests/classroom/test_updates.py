import json
import shutil

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

import regretlab as rl
from regretlab_kit.checker.outline import checked_in
from regretlab_kit.checker.released import lasting
from regretlab_kit.classroom import lab, lessons, updates
from regretlab_kit.classroom.assignment import marked_lesson
from regretlab_kit.classroom.cells import answered_in, read_cells
from regretlab_kit.classroom.course import handed_out
from regretlab_kit.classroom.updates import editions
from tests.classroom.folders import (
    RELEASED,
    Editing,
    answer,
    answer_in,
    is_trusted,
    last_value,
    lesson_in,
    released_folder,
    snapshot,
)
from tests.released import RELEASES, stored

BODY = "def revenue(rows, profile):\n    return sum(r[x] for r, x in zip(rows, profile))  # é"
CHECK = 'rl.exercise("1a").check(revenue)'
MINE = f"{BODY}\n\n\n{CHECK}"
TRAP = 'def trap():\n    return [[0, 1, 2], [0, 0, 77]]\n\n\nrl.exercise("1c").check(trap)'


@pytest.fixture
def old(tmp_path):
    return released_folder(tmp_path / "my-lessons")


@pytest.fixture
def launch(run, package):
    def launch(folder):
        status, out, err = run("lab", folder, "--copy-only")
        assert status == 0, err
        return out + err

    return launch


def revise(package):
    with Editing(lesson_in(package, 2)) as lesson:
        lesson.cells[0].source += " Revised."


def sets_in(folder):
    return sorted(path.name for path in folder.iterdir() if path.is_dir())


def test_the_record_of_the_release_is_of_its_cells():
    for release, edition in zip(RELEASES, editions.released(), strict=True):
        texts = stored(f"lessons-{release}")
        assert edition == {
            name: [editions.fingerprint(x) for _, x in texts[name]] for name in texts
        }


def test_every_answer_of_the_last_release_is_carried_and_still_right(launch, tmp_path):
    models = {key: model for key, (_, model) in stored("answers-d3a20e5").items()}
    for name, cells in stored("lessons-d3a20e5").items():
        notebook = new_notebook()
        for kind, source in cells:
            if kind == "code" and (key := checked_in(source)):
                source = f"{models[key]}\n{source.splitlines()[-1]}"
            notebook.cells.append((new_code_cell if kind == "code" else new_markdown_cell)(source))
        nbformat.write(notebook, tmp_path / name)
    assert "Could not place" not in launch(tmp_path)
    for key, model in models.items():
        source = Editing(lesson_in(tmp_path / "update-1", key[0])).cell(key).source
        assert checked_in(source) == (key if key == "4a" else lasting(key))
        if rl.exercise(key).kind in ("write", "bug"):
            assert model[model.index("def ") :] in source
        else:  # the same choice, or the same order in today's letters
            assert last_value(source).passed, key
            assert (
                f"Exercise {key}: "
                in last_value(model, f'rl.exercise("{key}").check(answer_{key})').headline
            )


def test_an_update_keeps_the_old_carries_the_answers_and_happens_once(launch, old):
    answer(old, "1a", MINE, "✓ Exercise 1a: right in all 60 cases.")
    with Editing(lesson_in(old, 1)) as lesson:
        lesson.cells[5].source = 'rl.play(teams, "greedy", k=3)'
        lesson.cells.append(new_markdown_cell("Ask about ties"))
    before = snapshot(old)
    said, new = launch(old), old / "update-1"

    assert before.items() <= (after := snapshot(old)).items()
    assert all(new in path.parents for path in after.keys() - before.keys())
    assert answer_in(new, "1a") == MINE
    assert f"newer lessons. They are in {new}" in said
    assert "Your work on 1.1 is carried" in said
    assert "2 edited cells" in said
    for text in (said, (new / "not-carried.txt").read_text("utf-8")):
        assert "01-when-greedy-regrets.ipynb, cell 6" in text
        assert "Ask about ties" in text
    assert "newer than yours" in read_cells(lesson_in(new, 0))[0]["source"]

    assert f"Your lessons are in {new} (0 notebooks copied)" in launch(old)
    assert snapshot(old) == after


def test_the_update_is_what_opens(launch, old):
    for name in ("00-index", "01-when-greedy-regrets"):  # first the news, and then lesson 1
        flags = lab.jupyter_flags(old, [], updates.bring_up_to_date(old))
        assert f"--LabApp.default_url=/lab/tree/update-1/{name}.ipynb" in flags
        assert f"--ServerApp.root_dir={old}" in flags


def test_untouched_lessons_give_the_shipped_ones_and_no_list(launch, old):
    said = launch(old)
    assert "carried" not in said
    for lesson in lessons()[1:]:
        assert read_cells(old / "update-1" / lesson.name) == [
            cell | {"source": "".join(cell["source"])} for cell in handed_out(lesson)["cells"]
        ]


def test_every_released_exercise_is_carried_or_listed(launch, old):
    keys = []
    for name in RELEASED:
        with Editing(old / name) as lesson:
            for cell in lesson.cells:
                if "# your code here" in cell.source:
                    keys.append(key := cell.source.split('"')[1])
                    cell.source = cell.source.replace("# your code here", f"# my {key}")
    launch(old)
    cells = [cell for path in (old / "update-1").glob("*.ipynb") for cell in read_cells(path)]
    new = {lasting(answered_in(cell)): cell["source"] for cell in cells}
    assert len(keys) == 26
    for key in keys:
        where = new.get(lasting(key)) or (old / "update-1" / "not-carried.txt").read_text("utf-8")
        assert f"# my {key}" in where


def split(lesson, at):
    lesson.cells[at : at + 1] = [new_code_cell(BODY), new_markdown_cell(""), new_code_cell(CHECK)]


def moved(lesson, at):
    lesson.cells.pop(at)
    lesson.cells.insert(2, new_code_cell(MINE))


def with_helpers(lesson, at):
    lesson.cells[at].source = f"def revenue(rows, x):\n    return total(pick(rows, x))\n{CHECK}"
    lesson.cells.insert(2, new_code_cell("import numpy as np\ntotal = np.sum"))
    lesson.cells.append(new_code_cell("def pick(rows, x):\n    return [*map(getitem, rows, x)]"))
    lesson.cells.insert(2, new_code_cell("from operator import getitem"))


def renamed(lesson, at):
    lesson.cells[at].source = MINE.replace("revenue", "mine").replace("rl.exercise", "rl .exercise")


def without_check(lesson, at):
    lesson.cells[at].source = f"{BODY}\n# {CHECK}"


def under_the_blank(lesson, at):
    lesson.cells.insert(at + 1, new_code_cell(BODY))


def merged_with_the_next(lesson, at):
    lesson.cells[at].source = f"{MINE}\n\n{lesson.cells.pop(lesson.place('1b')).source}"


def without_ids(lesson, at):
    lesson.cells[at].source = MINE.replace("\n", "\r\n")
    lesson.notebook.nbformat_minor = 4
    for cell in lesson.cells:
        del cell["id"]


def with_the_rest_deleted(lesson, at):
    lesson.cells[:] = [new_code_cell(MINE)]


@pytest.mark.parametrize(
    "rearrange",
    [
        split,
        moved,
        with_helpers,
        renamed,
        without_check,
        under_the_blank,
        merged_with_the_next,
        without_ids,
        with_the_rest_deleted,
    ],
)
def test_a_rearranged_answer_still_passes_in_its_new_cell(launch, old, rearrange):
    with Editing(lesson_in(old, 1)) as lesson:
        rearrange(lesson, lesson.place("1a"))
    said = launch(old)
    assert last_value(answer_in(old / "update-1", "1a")).passed
    assert "Your work on 1.1 is" in said
    assert "Could not place" not in said


def test_a_cell_that_was_only_split_is_no_edit(launch, old):
    with Editing(lesson_in(old, 1)) as lesson:
        for at, make in ((lesson.place("1a"), new_code_cell), (0, new_markdown_cell)):
            lesson.cells[at : at + 1] = map(make, lesson.cells[at].source.split("\n\n", 1))
    assert "carried" not in launch(old)


def test_an_answer_brings_the_answer_from_its_old_lesson_that_it_calls(launch, old):
    answer(old, "1c", TRAP)
    answer(old, "1a", MINE.replace("return", "return 0 * len(trap()) +"))
    launch(old)
    assert last_value(answer_in(old / "update-1", "1a")).passed


def test_an_answer_brings_what_it_uses_of_the_old_lessons_own_code(launch, old):
    uses_top = "def best_swap(do2, undo1):\n    return top([(-7, 0, 0)], [0], 1)"
    answer(old, "4a", rl.exercise("4a").cell(uses_top))
    launch(old)
    carried = answer_in(old / "update-1", "4a")
    assert last_value("import heapq", carried, "best_swap([], [])") == [(-7, 0, 0)]


def test_unfinished_code_is_carried_as_it_is(launch, old):
    answer(old, "1a", unfinished := f"%%time\ndef revenue(rows, profile:\n    for\n{CHECK}")
    launch(old)
    assert answer_in(old / "update-1", "1a") == unfinished


def test_of_two_attempts_the_one_that_passed_is_carried_and_the_other_listed(launch, old):
    answer(old, "1a", MINE, "✓ Exercise 1a: right in all 60 cases.")
    with Editing(lesson_in(old, 1)) as lesson:
        lesson.cells.append(new_code_cell(f"def revenue(rows, x): return 404\n{CHECK}"))
    assert "return 404" in launch(old)
    assert answer_in(old / "update-1", "1a") == MINE


def test_other_notebooks_give_their_answers_and_are_not_listed(launch, old):
    answer(old, "1a", MINE)
    lesson_in(old, 1).rename(old / "week one.ipynb")
    cells = [new_code_cell("shopping = []"), new_code_cell(TRAP)]
    nbformat.write(new_notebook(cells=cells), old / "Untitled.ipynb")
    assert "shopping" not in launch(old)
    assert [answer_in(old / "update-1", key) for key in ("1a", "1c")] == [MINE, TRAP]
    assert not any(old.glob("01-*"))


def test_an_assignment_in_the_folder_is_not_taken_for_answers(launch, old):
    (old / "homework.ipynb").write_text(json.dumps(marked_lesson(lessons()[1])))
    assert "carried" not in launch(old)


@pytest.mark.parametrize(
    "damage", [b"", b'{"cells": [{"ce', b"\xff\xfe\x00", b"[]", b'{"cells": [1]}']
)
def test_a_damaged_lesson_is_reported_and_kept(launch, old, damage):
    answer(old, "1a", MINE)
    lesson_in(old, 2).write_bytes(damage)
    assert f"Cannot read {lesson_in(old, 2)}" in launch(old)
    assert lesson_in(old, 2).read_bytes() == damage
    assert answer_in(old / "update-1", "1a") == MINE


def test_the_new_set_is_trusted_and_holds_no_output_or_markup_of_the_students(run, old):
    with Editing(lesson_in(old, 1)) as lesson:
        cell = lesson.cell("1a")
        cell.source, cell.metadata = MINE, {"note": "FOREIGN"}
        cell.outputs = [new_output("display_data", {"text/html": "<b>FOREIGN</b>"})]
        lesson.cells[3].outputs = cell.outputs
        lesson.cells[0].source += "<b>FOREIGN</b>"
        lesson.cells.append(new_markdown_cell(f"FOREIGN {TRAP}"))
    (old / "FOREIGN.ipynb").write_text("damaged")
    run("lab", old, "--copy-only")  # the real lessons, with their pictures
    for lesson in lessons():
        nbformat.validate(json.loads((new := old / "update-1" / lesson.name).read_bytes()))
        assert is_trusted(new)
        assert b"FOREIGN" not in new.read_bytes()
        assert not is_trusted(old / lesson.name)
    assert Editing(lesson_in(old / "update-1", 1)).cell("1a").outputs == []


@pytest.mark.parametrize("stop", [KeyboardInterrupt, OSError])
def test_an_interrupted_update_leaves_nothing_and_is_done_next_time(run, launch, old, stop):
    answer(old, "1a", MINE)
    before, save = snapshot(old), updates.save_in_folders

    def save_some(path, data):
        if path.name.startswith("05"):
            raise stop
        save(path, data)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(updates, "save_in_folders", save_some)
        assert run("lab", old, "--copy-only")[0] != 0
    assert (snapshot(old), sets_in(old)) == (before, [])
    released_folder(old / f".update-{'0' * 32}.part")  # as a killed run leaves it
    launch(old)
    assert (sets_in(old), answer_in(old / "update-1", "1a")) == (["update-1"], MINE)


def test_a_folder_of_the_students_with_the_updates_name_is_left_alone(launch, old):
    (old / "update-1").mkdir()
    launch(old), launch(old)
    assert sets_in(old) == ["update-1", "update-2"]
    assert not any((old / "update-1").iterdir())


def test_a_backup_of_an_update_is_not_opened_in_its_place(launch, old):
    launch(old)
    shutil.copytree(old / "update-1", old / "update-1 backup")
    assert f"{old / 'update-1'} (0 notebooks copied)" in launch(old)


def test_an_update_is_still_known_when_renamed_or_without_its_record(launch, old):
    launch(old)
    (old / "update-1" / editions.RECORD).write_text("{")
    assert "0 notebooks copied" in launch(old)
    (old / "update-1").rename(old / "new")
    assert f"{old / 'new'} (0 notebooks copied)" in launch(old)


@pytest.mark.parametrize("record", ["kept", "lost"])
def test_a_current_folder_gets_no_subfolder_whatever_is_done_in_it(launch, tmp_path, record):
    launch(tmp_path)
    answer(tmp_path, "1a", MINE)
    with Editing(lesson_in(tmp_path, 2)) as lesson:
        lesson.cells[0].source = "Mine"
        del lesson.cells[3:9]
    lesson_in(tmp_path, 3).unlink()
    lesson_in(tmp_path, 4).write_text("{")
    if record == "lost":
        (tmp_path / editions.RECORD).unlink()
    said = launch(tmp_path)
    assert ("1 notebook copied" in said, "Rename it" in said, sets_in(tmp_path)) == (True, True, [])


def test_fresh_outputs_and_ids_are_not_a_newer_lesson(launch, package, tmp_path):
    launch(mine := tmp_path / "mine")
    with Editing(lesson_in(package, 1)) as lesson:
        lesson.cell("1a").update(id="other", outputs=[new_output("stream", text="new")])
    before = snapshot(mine)
    launch(mine)
    assert snapshot(mine) == before


def test_an_older_package_does_not_update_newer_lessons(launch, package, tmp_path, monkeypatch):
    launch(mine := tmp_path / "mine")
    revise(package)
    monkeypatch.setattr(editions, "__version__", "0.0.9")
    launch(mine)
    assert sets_in(mine) == []


def test_a_later_release_updates_todays_lessons_with_their_predictions(launch, package, tmp_path):
    launch(mine := tmp_path / "mine")
    keys = [key for cell in read_cells(lesson_in(mine, 1)) if (key := answered_in(cell))]
    typed = {key: rl.exercise(key).cell(rl.exercise(key).answer) for key in keys}
    for key, source in typed.items():
        answer(mine, key, source)
    revise(package)
    assert "Could not place" not in launch(mine)
    assert {key: answer_in(mine / "update-1", key) for key in keys} == typed


def test_a_second_update_takes_the_latest_work_from_either_set(launch, package, old):
    answer(old, "1a", MINE.replace("é", "first"))
    answer(old, "1b", given_up := f"{answer_in(old, '1b')}  # a false start")
    answer(old, "2a", kept := f"{answer_in(old, '2a')}  # kept")
    with Editing(lesson_in(old, 1)) as lesson:
        lesson.cells.append(new_code_cell("listed = 'once'"))
    assert "listed = 'once'" in launch(old)
    assert answer_in(old / "update-1", "1b") == given_up
    answer(old / "update-1", "1a", MINE)
    answer(old / "update-1", "1b", rl.exercise("plain-greedy").cell())
    answer(old, "1c", TRAP)  # in the old set, after the update
    revise(package)
    before = snapshot(old)

    said, new = launch(old), old / "update-2"
    assert "Could not place" not in said
    assert [answer_in(new, key) for key in ("1a", "1c", "2a")] == [MINE, TRAP, kept]
    assert answer_in(new, "plain-greedy") == rl.exercise("plain-greedy").cell()
    assert before.items() <= snapshot(old).items()
    launch(old)
    assert sets_in(old) == ["update-1", "update-2"]

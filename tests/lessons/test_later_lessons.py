"""What lessons 7 to 9 must each have."""

import nbformat
import pytest

import regretlab as rl
from regretlab_kit.checker.outline import labels, lesson_of
from regretlab_kit.classroom import lessons

pytestmark = pytest.mark.parametrize("number", [7, 8, 9])


def test_the_lesson_has_three_kinds_and_a_hard_problem(number):
    own = [rl.exercise(key) for key in labels() if lesson_of(key) == number]
    assert len({exercise.kind for exercise in own}) >= 3
    assert any(exercise.hard for exercise in own)
    assert all(exercise.mistakes for exercise in own if exercise.kind in ("write", "bug"))


def test_the_lesson_links_only_within_its_folder(number):
    cells = nbformat.read(lessons()[number], 4).cells
    assert not any("](../" in cell.source for cell in cells)

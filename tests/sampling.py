"""The slowest tests run on a sample of their cases. Set REGRETLAB_FULL=1 to run them all."""

import os

from regretlab_kit.classroom import lessons

FULL = bool(os.environ.get("REGRETLAB_FULL"))


def sample_of_lessons(*numbers):
    """The paths of the lessons with these numbers, or of all the lessons in a full run."""
    return lessons()[1:] if FULL else [lessons()[number] for number in numbers]

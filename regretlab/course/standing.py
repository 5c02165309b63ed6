"""An earlier name of progress.py, which the index in some students' folders still imports."""

from .progress import my_progress as my_progress

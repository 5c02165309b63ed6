"""`regretlab lecture`: a copy of the lecture's notebook, to present or to change."""

import os
from argparse import Namespace

from regretlab_kit.tables.files.disk import as_path, save_in_folders

from . import LECTURE, trust
from .course import as_bytes, handed_out


def run(arguments: Namespace) -> None:
    """Copy the lecture, unless the folder has one, and say how to make the deck."""
    path = as_path(arguments.folder) / LECTURE.name
    if os.path.lexists(path):
        print(f"Kept your {path}. Move it away to get a fresh copy.")
    else:
        trust([data := as_bytes(handed_out(LECTURE))])
        print(f"Wrote {save_in_folders(path, data)}")
    print(f'To make the deck:\n  jupyter nbconvert --to slides "{path}"')

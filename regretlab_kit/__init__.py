"""What the lessons are built with. Each part imports only `regretlab` and the parts above it.

tables/      reads and writes users' files
running/     calls a student's function, counts its work, and stops it if it never ends
views/       pictures, the browser's player, widgets and export
checker/     exercises, and the verdicts on students' answers
classroom/   students' copies, the site, marks, progress, worksheets
cli.py       the `regretlab` command, with commands/
"""

from pathlib import Path

_HERE = Path(__file__).resolve().parent
# The lessons and their exercises. A wheel carries them inside the kit, and a clone beside it.
COURSE = (_HERE if (_HERE / "notebooks").is_dir() else _HERE.parent) / "notebooks"

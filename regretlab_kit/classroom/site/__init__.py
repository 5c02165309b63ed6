"""`regretlab site`: write the lessons as web pages. With --live, they also run in the browser.

pages.py     the static pages, with prose.py for Markdown and outputs.py for saved outputs
lite.py      the live/ folder, which is a JupyterLite site
runtime.py   Pyodide and the wheels for live/
browser/     the code that runs in the student's browser
folder.py    writes the files without harming any others
"""

from argparse import Namespace

from regretlab import ProblemError
from regretlab.text import count
from regretlab_kit.tables.files.disk import as_path

from ..course import chosen_lessons, data_files
from .folder import publish
from .lite import live_files
from .pages import static_files


def run(arguments: Namespace) -> None:
    """Build the whole site in memory and then write it, so that a failed build changes nothing.

    Args:
        arguments: The command line's `folder`, `lessons`, `live` and `pyodide`.

    Raises:
        ProblemError: The options conflict, the build fails, or another file is in the way.
    """
    if arguments.pyodide is not None and not arguments.live:
        raise ProblemError("--pyodide says where the live site's Python comes from. Add --live.")
    folder = as_path(arguments.folder)
    lessons = chosen_lessons(getattr(arguments, "lessons", None))
    files = data_files() | static_files(lessons, arguments.live)
    if arguments.live:
        files |= live_files(lessons, arguments.pyodide)
    removed = publish(folder, files)
    megabytes = sum(map(len, files.values())) / 1e6
    print(f"Wrote {count(len(files), 'file')}, {megabytes:.1f} MB. Start at {folder}/index.html")
    if removed:
        print(f"Removed {count(removed, 'file')} of the earlier site.")
    if arguments.live:
        print(
            "To run the lessons, put the folder on any web host, or try it here:\n"
            f'    python -m http.server --bind 127.0.0.1 --directory "{folder}"'
        )

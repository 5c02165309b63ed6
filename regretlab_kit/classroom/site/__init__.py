"""`regretlab site`: the lessons as web pages, and with --live, Python in the browser too."""

from argparse import Namespace

from regretlab.errors import ProblemError
from regretlab.text import count
from regretlab_kit.tables.files.disk import as_path

from .folder import publish
from .lite import live_files
from .pages import static_files


def run(arguments: Namespace) -> None:
    """Build the whole site in memory, so that a failed build leaves the folder as it was."""
    if arguments.pyodide is not None and not arguments.live:
        raise ProblemError("--pyodide says where the live site's Python comes from. Add --live.")
    folder = as_path(arguments.folder)
    files = live_files(arguments.pyodide) if arguments.live else {}
    files |= static_files(arguments.live)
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

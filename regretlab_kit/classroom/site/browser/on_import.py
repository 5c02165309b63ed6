"""Runs in the browser's Python, and fetches a library at the moment that it is first imported.

Pyodide loads only what a cell imports by name, and so would miss the matplotlib inside
`rl.plot_revenue`. An import cannot wait for a promise, but a worker may make a blocking request.
"""

import importlib
import io
import json
import sys
import sysconfig
import zipfile
from hashlib import sha256
from importlib.machinery import ModuleSpec, PathFinder


class FetchOnImport:
    """The last finder on sys.meta_path, so it hears only of modules that are not installed."""

    def __init__(self, wheels: dict[str, dict[str, str]]) -> None:
        self.wheels = wheels  # the lock's entry for each top-level module

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        """Install the wheel that holds a module, if it is one of ours."""
        if name not in self.wheels:
            return None
        import pyodide_js

        entry = self.wheels[name]
        wheel = _download(entry["file_name"])
        if sha256(wheel).hexdigest() != entry["sha256"]:
            raise ImportError(
                f"Could not download {entry['name']}. Check your connection, and run the cell "
                "again. If the site has been updated, reload the page."
            )
        zipfile.ZipFile(io.BytesIO(wheel)).extractall(sysconfig.get_path("purelib"))
        setattr(pyodide_js.loadedPackages, entry["name"], "default channel")
        importlib.invalidate_caches()
        return PathFinder.find_spec(name)


def _download(address: str) -> bytes:
    from js import XMLHttpRequest
    from pyodide.ffi import JsException

    request = XMLHttpRequest.new()
    request.open("GET", address, False)
    request.responseType = "arraybuffer"
    try:
        request.send()
    except JsException:
        return b""
    return request.response.to_bytes()


def install(wheels: str) -> None:
    """Called by python.js, with JSON."""
    sys.meta_path.append(FetchOnImport(json.loads(wheels)))

"""An import hook for the browser's Python, which downloads a package when it is first imported.

Pyodide itself loads only the packages that a cell's own source imports, so it would miss the
matplotlib that `rl.plot_revenue` imports. An import statement cannot await a download, so the hook
makes a synchronous request, which browsers allow in a worker. python.js installs the hook.
"""

import importlib
import io
import json
import sysconfig
import zipfile
from hashlib import sha256
from importlib.machinery import ModuleSpec, PathFinder


class FetchOnImport:
    """A finder for the end of sys.meta_path, where it is asked only for uninstalled modules.

    Args:
        packages: JSON that maps each top-level module to its package in Pyodide's lock file. The
            package's "file_name" must be an absolute URL.
    """

    def __init__(self, packages: str) -> None:
        self.packages = json.loads(packages)

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        """Install the package that provides the module `name`, and return the module's spec.

        Returns:
            The spec, or None if none of `packages` provides the module.

        Raises:
            ImportError: The download failed, or its SHA-256 is wrong.
        """
        if name not in self.packages:
            return None
        import pyodide_js

        package = self.packages[name]
        wheel = _download(package["file_name"])
        if sha256(wheel).hexdigest() != package["sha256"]:
            raise ImportError(
                f"Could not download {package['name']}. Check your connection, and run the cell "
                "again. If the site has been updated, reload the page."
            )
        zipfile.ZipFile(io.BytesIO(wheel)).extractall(sysconfig.get_path("purelib"))
        # Tell Pyodide, so that it does not download the package again.
        setattr(pyodide_js.loadedPackages, package["name"], "default channel")
        importlib.invalidate_caches()
        return PathFinder.find_spec(name)


def _download(address: str) -> bytes:
    """Return the body of the response, or no bytes if the request fails."""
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

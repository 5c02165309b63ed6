"""Install outside the checkout, from a wheel and from a git URL: python -m tests.installed

It needs a package index, so it is not among the default tests. The git install sees only what
has been committed.
"""

import os
import subprocess
import sys
import tempfile
import venv
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from playwright.sync_api import expect

from regretlab_kit.classroom.site.runtime import wheels
from tests.browser.lab import Notebook, chromium, lab_server
from tests.browser.live import touch

ROOT = Path(__file__).resolve().parents[1]
SAMPLE = ROOT / "tests" / "tables" / "samples" / "excel_europe.csv"


def check_commands(command, home, **variables):
    home.mkdir()

    def run(*words):
        return subprocess.check_output([command, *words], cwd=home, env=os.environ | variables)

    assert b"27.25" in run("solve", SAMPLE, "-k", "6")
    run("export", SAMPLE, "talk.html")
    run("site", "site")
    assert len(list(home.glob("site/*.html"))) == 10
    assert (home / "site/docs/formats.html").is_file()


def check_lab(command, home):
    home.mkdir()
    with lab_server(home, (command, "lab"), cwd=home) as server, chromium() as browser:
        assert len(list(server.folder.glob("0*.ipynb"))) == 10
        page = browser.new_page()
        page.goto(f"{server.url}/?token={server.token}")
        Notebook(page).run_all()
        expect(page.locator(".rl-live").first).to_be_attached()
        touch(page)


def check_live_site(command, home):
    """The browser gets the very wheel that the tests ran: its name holds its hash."""
    subprocess.run([command, "site", "site", "--live"], check=True, cwd=home)
    own = next(name for name in wheels() if name.startswith("regretlab"))
    assert (home / "site/live/wheels" / own).is_file()


if __name__ == "__main__":
    os.environ.pop("PYTHONPATH", None)  # or the checkout would be what runs
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(1) as meanwhile:
        folder = Path(scratch)
        venv.create(folder / "env", symlinks=os.name != "nt")
        scripts = folder / "env" / ("Scripts" if os.name == "nt" else "bin")
        regretlab, from_git = scripts / "regretlab", folder / "from-git"

        def pip(*words):
            command = [sys.executable, "-m", "pip", "-q", "--python", folder / "env", *words]
            subprocess.run(command, check=True, cwd=folder)

        # The copy from git has a folder of its own, and uses the libraries that the wheel brings.
        url = f"git+{ROOT.as_uri()}"
        cloned = meanwhile.submit(pip, "install", "--no-deps", "--target", from_git, url)
        pip("wheel", "--no-deps", "-w", folder, ROOT)
        wheel = next(folder.glob("*.whl"))
        pip("install", "--no-compile", wheel)
        cloned.result()
        assert (from_git / "regretlab_kit/cli.py").is_file()

        checks = [
            meanwhile.submit(check_commands, regretlab, folder / "wheel"),
            meanwhile.submit(check_commands, regretlab, folder / "git", PYTHONPATH=str(from_git)),
        ]
        check_lab(regretlab, folder / "lab")
        for check in checks:
            check.result()
        pip("install", "--no-compile", f"{wheel}[live]")
        check_live_site(regretlab, folder / "wheel")
        print("Installed from a wheel: solve, export, site, lab and site --live work.")
        print("Installed from git: solve, export and site work.")

"""Install outside the checkout, from a wheel and from a git URL: python -m tests.installed

It needs a package index, so it is not among the default tests. The git install sees only what
has been committed.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import expect

from tests.browser.lab import Notebook, caption, chromium, click, lab_server

ROOT = Path(__file__).resolve().parents[1]


def check(source, home):
    subprocess.run([sys.executable, "-m", "venv", home / "env"], check=True)
    scripts = home / "env" / ("Scripts" if os.name == "nt" else "bin")
    subprocess.run([scripts / "pip", "install", "-q", "--no-compile", source], check=True, cwd=home)
    sample = ROOT / "tests" / "files" / "samples" / "excel_europe.csv"
    command = scripts / "regretlab"
    assert b"27.25" in subprocess.check_output([command, "solve", sample, "-k", "6"], cwd=home)
    subprocess.run([command, "export", sample, "talk.html"], check=True, cwd=home)
    with lab_server(home, (command, "lab"), cwd=home) as server, chromium() as browser:
        assert len(list(server.folder.glob("*.ipynb"))) == 10
        page = browser.new_page()
        page.goto(f"{server.url}/?token={server.token}")
        view = Notebook(page).run_all().view("teams, k=4")
        click(view, "Forward")
        expect(caption(view)).to_contain_text("Take 2 from Country 1")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        subprocess.run(
            [sys.executable, "-m", "pip", "wheel", "-q", "--no-deps", "-w", folder, ROOT],
            check=True,
        )
        sources = {"wheel": next(folder.glob("*.whl")), "git": f"git+{ROOT.as_uri()}"}
        for name, source in sources.items():
            check(source, folder / name)
            print(f"Installed from {name}: solve, export and lab work.")

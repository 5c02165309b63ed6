"""Take the course through a real JupyterHub on loopback: python -m tests.through_hub

It needs `pip install jupyterhub`, and configurable-http-proxy (from npm) on PATH. It logs in with
a password, and starts servers as the current user, so it makes no accounts on the machine.
"""

import os
import re
import secrets
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import expect

from regretlab_kit.classroom import lessons
from tests.browser.lab import (
    LAB_FLAGS,
    WINDOW,
    Notebook,
    caption,
    chromium,
    click,
    free_port,
    private_jupyter,
    serving,
)
from tests.classroom.folders import released_folder

RECIPE = Path(__file__).parents[1] / "docs" / "hub.md"


def configuration(home, port, password):
    """The recipe's own settings, and then what this trial must change."""
    recipe = re.search(r"```python\n(.*?)```", RECIPE.read_text("utf-8"), re.DOTALL)[1]
    settings = private_jupyter(home)["JUPYTERLAB_SETTINGS_DIR"]
    return f"""{recipe.replace("/opt/regretlab/bin", Path(sys.executable).parent.as_posix())}
c.JupyterHub.bind_url = "http://127.0.0.1:{port}"
c.JupyterHub.hub_bind_url = "http://127.0.0.1:{free_port()}"
c.ConfigurableHTTPProxy.api_url = "http://127.0.0.1:{free_port()}"
c.JupyterHub.ssl_cert = c.JupyterHub.ssl_key = ""
c.JupyterHub.authenticator_class = "shared-password"
c.SharedPasswordAuthenticator.user_password = {password!r}
c.Authenticator.allowed_users = {{"student1", "student2"}}
c.JupyterHub.spawner_class = "simple"
c.SimpleLocalProcessSpawner.home_dir_template = {str(home / "{username}")!r}
c.Spawner.http_timeout = 300
c.Spawner.args = {["--allow-root", *LAB_FLAGS]}
c.Spawner.environment = {{"JUPYTERLAB_SETTINGS_DIR": {settings!r}}}
"""


def log_in(browser, url, name, password):
    page = browser.new_context(viewport=WINDOW).new_page()
    page.goto(url)
    page.get_by_label("Username").fill(name)
    page.get_by_label("Password").fill(password)
    page.get_by_role("button", name="Sign in").click()
    return page


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        home, port, password = Path(scratch), free_port(), secrets.token_hex(16)
        released_folder(home / "student2" / "my-lessons")
        (home / "jupyterhub_config.py").write_text(configuration(home, port, password))
        url, hub = f"http://127.0.0.1:{port}", [sys.executable, "-m", "jupyterhub"]
        path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
        options = {"cwd": home, "env": os.environ | {"PATH": path}}
        with serving(hub, port, home / "hub.log", **options), chromium() as browser:
            probe = browser.new_page()
            while not probe.request.get(f"{url}/hub/health").ok:
                probe.wait_for_timeout(200)
            expect(log_in(browser, url, "student1", "wrong").get_by_text("Invalid")).to_be_visible()
            print("A wrong password is refused.")

            pages = [log_in(browser, url, name, password) for name in ("student1", "student2")]
            Notebook(pages[1])
            expect(pages[1].get_by_role("blockquote")).to_contain_text("newer than yours")
            pages[1].get_by_role("link", name="1. When greedy regrets").click()
            for page in pages:
                expect(page.locator(".rl-view").first).to_be_visible()
                view = Notebook(page).view("teams, k=4")
                click(view, "Forward")
                expect(caption(view)).to_contain_text("Take 2 from Country 1")
            print("One student lands in lesson 1, and one in an update. Both step a player.")
            assert pages[1].request.get(f"{url}/user/student1/api/contents").status == 403
            print("Neither can read the other's files through the hub.")

            for lesson in lessons()[2:]:
                pages[0].goto(
                    f"{url}/user/student1/lab/workspaces/{lesson.name[:2]}/tree/my-lessons/{lesson.name}"
                )
                notebook = Notebook(pages[0]).run_all()
                notebook.view("rl.views.")
                print(f"{lesson.name} runs, and its view shows.")

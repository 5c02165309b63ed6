import os

import pytest

from tests.browser.lab import WINDOW, chromium, find_chromium, lab_server


@pytest.fixture(scope="session")
def browser():
    if not find_chromium():
        reason = "No Chromium or Chrome is on PATH. Install one, or set CHROMIUM to its path."
        (pytest.fail if os.environ.get("REGRETLAB_REQUIRE_BROWSER") else pytest.skip)(reason)
    with chromium() as launched:
        yield launched


@pytest.fixture(scope="session")
def server(browser, tmp_path_factory):
    with lab_server(tmp_path_factory.mktemp("lab")) as started:
        yield started


@pytest.fixture
def page(browser):
    context = browser.new_context(viewport=WINDOW)
    opened = context.new_page()
    yield opened
    opened.evaluate("() => window.jupyterapp?.serviceManager.sessions.shutdownAll()")
    context.close()

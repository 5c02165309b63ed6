"""The static site, opened from its folder on a phone, with the network off."""

import pytest
from playwright.sync_api import expect

from regretlab_kit.classroom import lessons
from regretlab_kit.cli import main
from tests.browser.lab import violations
from tests.browser.live import touch

PAGES = ["index.html", *(f"{lesson.stem}.html" for lesson in lessons()[1:])]


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    assert main(["site", str(folder)]) == 0
    return folder


@pytest.fixture
def phone(browser):
    context = browser.new_context(viewport={"width": 375, "height": 667}, offline=True)
    page, faults = context.new_page(), []
    page.on("pageerror", lambda error: faults.append(error))
    # axe-core asks for the stylesheet by XHR, which a file: page refuses.
    page.on("requestfailed", lambda sent: sent.resource_type == "xhr" or faults.append(sent.url))
    yield page
    context.close()
    assert faults == []


@pytest.mark.parametrize("name", PAGES[1:])
def test_every_view_is_interactive_and_nothing_scrolls_sideways(site, phone, name):
    phone.goto((site / name).as_uri())
    saved = phone.locator(".rl-saved").count()
    assert saved, "No saved outputs. Run: python -m regretlab_kit.classroom.refresh"
    expect(phone.locator(".rl-view")).to_have_count(saved)
    touch(phone)
    assert phone.evaluate("document.documentElement.scrollWidth") <= 375


def test_the_navigation_links_work(site, phone):
    phone.goto((site / PAGES[0]).as_uri())
    for name in PAGES[1:3]:
        phone.locator("[rel=next]").click()
        phone.wait_for_url(f"**/{name}")
    expect(phone.locator("math").first).to_be_visible()
    phone.locator("[rel=prev]").click()
    phone.wait_for_url(f"**/{PAGES[1]}")
    phone.locator("header summary").click()
    phone.locator('header a[href^="#"]').last.click()
    expect(phone.locator("main > h2").last).to_be_in_viewport()
    expect(phone.locator("header nav")).to_be_hidden()


@pytest.mark.parametrize(
    ("name", "scheme"), [(PAGES[0], "light"), (PAGES[2], "dark"), ("docs/formats.html", "dark")]
)
def test_axe_finds_nothing(site, phone, name, scheme):
    phone.emulate_media(color_scheme=scheme)
    phone.goto((site / name).as_uri())
    expect(phone.locator(".rl-view")).to_have_count(phone.locator(".rl-saved").count())
    paper = phone.evaluate("getComputedStyle(document.body).backgroundColor")
    assert (paper == "rgb(255, 255, 255)") == (scheme == "light")
    assert phone.evaluate("document.documentElement.scrollWidth") <= 375
    assert violations(phone, "html") == []

"""Exported pages and the static site, with the network off."""

import pytest
from playwright.sync_api import expect

import regretlab as rl
from regretlab.cli import main
from tests.browser.lab import caption, click, serious_violations
from tests.pictures.films import NAMES


@pytest.fixture
def offline(page):
    faults = []
    page.context.set_offline(True)
    page.on("pageerror", lambda error: faults.append(error))
    page.on(
        "request", lambda sent: sent.url.startswith(("file:", "data:")) or faults.append(sent.url)
    )
    yield page
    assert faults == []


def test_an_exported_page(offline, tmp_path):
    p = rl.Problem(rl.examples.five_moves(), ["</script>", *NAMES[:3]])
    offline.goto(rl.export(p, tmp_path / "talk.html", panels=["rivals"]).as_uri())
    for key, said in [
        ("ArrowRight", "Give 1 to"),
        ("n", "give 2 to </script> (+14)"),
        ("ArrowLeft", "Back from k = 2"),
        ("End", "net +2"),
        ("Home", "No efforts"),
    ]:
        offline.keyboard.press(key)
        expect(caption(offline)).to_contain_text(said)
    offline.get_by_label("Speed").select_option(index=3)  # 10 a second
    click(offline, "Play")
    expect(offline.locator(".rl-scene")).to_contain_text("revenue 56")
    expect(offline.locator("img")).to_have_count(0)
    for scheme in ("dark", "light"):
        offline.emulate_media(color_scheme=scheme)
        assert serious_violations(offline, "html") == []


def test_the_site(offline, tmp_path):
    assert main(["site", str(tmp_path)]) == 0
    pages = sorted(tmp_path.glob("0*.html"))
    assert len(pages) == 9
    offline.goto((tmp_path / "index.html").as_uri())
    offline.get_by_role("link", name="2. Dynamic programming").click()
    expect(offline.locator("math[display=block]")).to_be_visible()
    for path in pages:
        offline.goto(path.as_uri())
        reel = offline.locator(".rl-reel").first
        before = caption(reel).text_content()
        click(reel, "Back" if path.name.startswith("07") else "Forward")
        expect(caption(reel)).not_to_have_text(before)
        offline.emulate_media(color_scheme="dark" if int(path.name[1]) % 2 else "light")
        assert serious_violations(offline, "html") == []

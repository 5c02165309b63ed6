"""The lecture's notebook, and the deck that nbconvert makes of it with a local reveal.js."""

import re
import subprocess
import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect

import regretlab as rl
from regretlab_kit.classroom import LECTURE, lessons
from regretlab_kit.classroom.cells import read_cells
from regretlab_kit.classroom.course import as_bytes, handed_out
from tests.browser.conftest import browser, playwright  # noqa: F401 (fixtures)
from tests.browser.lab import WINDOW
from tests.classroom.folders import is_trusted

MODULES = Path(__file__).parents[2] / ".ci" / "js" / "node_modules"
CELLS = read_cells(LECTURE)
KINDS = [cell["metadata"]["slideshow"]["slide_type"] for cell in CELLS]
SLIDES = [cell["id"] for cell, kind in zip(CELLS, KINDS, strict=True) if kind == "slide"]
NOTES = [cell["source"] for cell, kind in zip(CELLS, KINDS, strict=True) if kind == "notes"]


def test_the_command_gives_a_trusted_copy_and_overwrites_nothing(run, tmp_path):
    assert LECTURE not in lessons()
    assert "nbconvert --to slides" in run("lecture", tmp_path / "talk")[1]
    copy = tmp_path / "talk" / "lecture.ipynb"
    assert is_trusted(copy)
    copy.write_text("mine")
    assert "Kept your" in run("lecture", tmp_path / "talk")[1]
    assert copy.read_text() == "mine"


def test_each_slide_has_notes_and_they_fill_fifty_minutes():
    assert [kind for kind in KINDS if kind in ("slide", "notes")] == ["slide", "notes"] * len(
        SLIDES
    )
    minutes = [int(re.match(r"\*\*Minute (\d+)", note)[1]) for note in NOTES]
    assert (minutes[0], minutes[-1], minutes) == (0, 49, sorted(set(minutes)))


def test_the_figures_in_the_notes():
    said, teams, oats = " ".join(NOTES), rl.examples.health_teams(), rl.examples.oats()
    best, greedy = rl.solve(teams, "dp"), rl.solve(teams, "greedy")
    assert f"The best is {best.revenue[5]:g}, with {tuple(best.profile(5))}" in said
    assert f"{tuple(greedy.profile(4))} with {greedy.revenue[4]:g}" in said
    assert f"At k = 5 it has {greedy.revenue[5]:g}" in said
    assert [step.k for step in rl.trace(teams) if step.undo] == [5, 12]
    for step in list(rl.trace(rl.examples.five_moves()))[1:4]:
        assert re.search(
            rf"- k = {step.k}: take {sum(step.pair[1])} .* for \+{step.gain:g}\.", said
        )
    best, greedy = (rl.solve(oats, method).revenue for method in ("dp", "greedy"))
    assert f"all {len(best)} budgets, and plain greedy misses {sum(greedy < best)}" in said
    assert f"Past k = {best.argmax()}," in said


@pytest.fixture(scope="module")
def deck(browser, tmp_path_factory):  # noqa: F811
    if not all((MODULES / name).is_dir() for name in ("reveal.js", "requirejs")):
        pytest.skip("reveal.js is not here. Run `npm install`.")
    folder = tmp_path_factory.mktemp("deck")
    (copy := folder / LECTURE.name).write_bytes(as_bytes(handed_out(LECTURE)))
    flags = [
        f"--reveal-prefix={(MODULES / 'reveal.js').as_uri()}",
        f"--HTMLExporter.require_js_url={(MODULES / 'requirejs' / 'require.js').as_uri()}",
        "--SlidesExporter.reveal_theme=white",  # the default theme fetches its fonts
        *(f"--HTMLExporter.{name}_url=data:," for name in ("jquery", "mathjax")),
        f"--output-dir={folder}",
    ]
    command = [sys.executable, "-m", "nbconvert", "--to", "slides", copy, *flags]
    subprocess.run(command, check=True, capture_output=True)
    path = folder / "lecture.slides.html"  # no flag turns off nbconvert's import of mermaid
    path.write_text(re.sub(r"import mermaid .*\n.*", "", path.read_text("utf-8")), "utf-8")
    context = browser.new_context(viewport=WINDOW, reduced_motion="reduce", offline=True)
    outside = []
    context.on("request", lambda request: outside.extend(re.findall("^http.*", request.url)))
    page = context.new_page()
    page.goto(path.as_uri())
    expect(page.locator(".reveal.ready")).to_be_visible()
    yield page
    context.close()
    assert outside == []


def turn_to(deck, name):
    deck.evaluate("at => location.hash = `#/${at}`", SLIDES.index(name))
    slide = deck.locator(".slides > section").nth(SLIDES.index(name))
    expect(slide).to_have_class(re.compile("present"))
    expect(slide).to_have_css("transform", "none")
    return slide.locator("section")


@pytest.mark.slow
@pytest.mark.parametrize("window", [{"width": 1920, "height": 1080}, WINDOW])
def test_every_slide_fits_and_every_player_is_awake(deck, window):
    deck.set_viewport_size(window)
    players = 0
    for name in SLIDES:
        slide = turn_to(deck, name)
        if slide.locator(".rl-saved").count():
            expect(slide.locator(".rl-view .rl-caption")).to_be_in_viewport(ratio=1)
            expect(slide.locator("img:visible")).to_have_count(0)  # the still
            players += 1
        expect(slide).to_be_in_viewport(ratio=0.999)
        expect(slide.locator("aside.notes")).to_be_hidden()
    assert players == sum(bool(re.search(r"rl\.(play|views)", cell["source"])) for cell in CELLS)


@pytest.mark.slow
def test_a_players_keys_do_not_turn_the_slides(deck):
    slide = turn_to(deck, "regret")
    caption = slide.locator(".rl-caption")
    slide.get_by_label("Heaps").check()
    expect(slide).to_be_in_viewport(ratio=0.999)
    caption.click()
    place = deck.url
    deck.keyboard.press("ArrowRight")
    expect(caption).to_contain_text("Take 2 from Country 1")
    for key in (
        "PageDown",
        "PageUp",
        "n",
        "End",
        "ArrowRight",
        "Space",
        "Space",
        "Home",
        "ArrowLeft",
    ):
        deck.keyboard.press(key)
        assert "present" in slide.get_attribute("class"), key
    assert deck.url == place

    slide.locator("h2").click()
    deck.keyboard.press("PageDown")
    expect(deck.locator("section.present h2")).to_contain_text("You be the greedy")


@pytest.mark.slow
def test_tiles_can_be_clicked_on_a_slide(deck):
    slide = turn_to(deck, "by-hand")
    for tile in ("Country 1, effort 1", "Country 2, effort 3", "Country 3, effort 1"):
        slide.get_by_role("button", name=tile).click()
    expect(slide.locator(".rl-caption")).to_contain_text("170")

import base64
import gzip
import json
import re
import sys
from xml.etree import ElementTree

import pytest
from PIL import Image, ImageSequence

import regretlab as rl
from regretlab_kit.cli import main

TEAMS = rl.examples.health_teams()


def test_a_step_as_svg_and_png(tmp_path):
    svg = rl.export(TEAMS, tmp_path / "step.svg").read_text("utf-8")
    assert "Take 2 from Country 1 (−45)" in "".join(ElementTree.fromstring(svg).itertext())
    assert '="var(' not in svg
    with Image.open(rl.export(TEAMS, tmp_path / "step.PNG", k=5, panels=["heaps"])) as image:
        assert image.width == 1760
        assert (8, 115, 90) in {colour for _, colour in image.convert("RGB").getcolors(10**6)}


def test_gif_moves_and_rests(tmp_path):
    with Image.open(rl.export(TEAMS, tmp_path / "run.gif", k=2)) as gif:
        durations = [frame.info["duration"] for frame in ImageSequence.Iterator(gif)]
    assert durations == [1400, *([70] * 6 + [1400]) * 2]


def test_page_is_self_contained(tmp_path):
    page = rl.export({"</script><!--": [0, 1]}, tmp_path / "talk.html").read_text("utf-8")
    assert not re.search(r"https?:|\bsrc=", page.replace("http://www.w3.org/2000/svg", ""))
    assert page.count("</script>") == 1
    assert "<!--" not in page


@pytest.mark.parametrize(
    "name",
    ["health_teams", "five_moves", "oats", pytest.param("us_house_2020", marks=pytest.mark.slow)],
)
def test_each_example_is_whole_and_light(name, tmp_path):
    p = getattr(rl.examples, name)()
    page = rl.export(p, tmp_path / "talk.html").read_bytes()
    assert len(page) < 1_500_000
    packed = re.search(rb'data-packed="([^"]*)"', page)[1]
    frames = json.loads(gzip.decompress(base64.b64decode(packed)))["packed"]["frames"]
    assert sorted(map(int, frames)) == list(p.budgets)


def test_a_page_that_would_be_too_heavy_keeps_a_window(tmp_path, monkeypatch):
    monkeypatch.setattr("regretlab_kit.views.player.exporting.MOST_PAGE_BYTES", 130_000)
    assert rl.export(rl.examples.oats(), tmp_path / "talk.html", k=29).stat().st_size <= 130_000


def test_without_resvg_a_bitmap_is_refused_clearly(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "resvg_py", None)
    with pytest.raises(rl.ProblemError, match="need resvg-py"):
        rl.export(TEAMS, tmp_path / "a.png")


def test_the_command(tmp_path):
    table, out = rl.write(TEAMS, tmp_path / "teams.csv"), tmp_path / "a.svg"
    assert main(["export", str(table), str(out), "-k", "3", "--panel", "heaps"]) == 0
    assert "UNDO₁" in out.read_text("utf-8")
    assert main(["export", str(table), str(tmp_path / "talk.pptx")]) == 1


def test_a_view_exports_what_it_shows(tmp_path):
    assert "m = 4 has 11" in rl.export(rl.views.pairs(4), tmp_path / "a.svg").read_text("utf-8")


@pytest.mark.parametrize(
    ("problem", "name", "options", "message"),
    [
        (TEAMS, "a.pdf", {}, ".html, .gif"),
        (TEAMS, "a.svg", {"k": 99}, "from 0 to 15"),
        (TEAMS, "a.html", {"panels": ["code"]}, "no panel 'code'"),
        (TEAMS, "no/such/a.svg", {}, "Cannot write"),
        (rl.examples.random(100, 3), "a.gif", {}, "k = 200"),
    ],
)
def test_refusals_write_nothing(problem, name, options, message, tmp_path):
    with pytest.raises(rl.ProblemError, match=message):
        rl.export(problem, tmp_path / name, **options)
    assert not list(tmp_path.iterdir())

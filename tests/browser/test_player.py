"""The player with no kernel and no network, on exported pages."""

import re

import pytest
from playwright.sync_api import expect

import regretlab as rl
from tests.browser.lab import caption, centre, click, drag, tile, violations
from tests.views.animations import NAMES

TEAMS, FIVE = rl.examples.health_teams(), rl.examples.five_moves()


def lit(view):
    names = view.locator(".rl-lit").evaluate_all(
        "hotspots => hotspots.map(hotspot => hotspot.ariaLabel)"
    )
    return {name.split(":")[0] for name in names}


def test_keys_and_buttons(exported, page):
    view = exported(rl.Problem(FIVE, ["</script>", *NAMES[:3]]), panels=["rivals"])
    for key, said in [
        ("ArrowRight", "Give 1 to"),
        ("n", "give 2 to </script> (+14)"),
        ("ArrowLeft", "Back from k = 2"),
        ("PageDown", "Undo. Take 1"),
        ("PageUp", "Back from k = 2"),
        ("End", "net +2"),
        ("Home", "No efforts"),
    ]:
        page.keyboard.press(key)
        expect(caption(view)).to_contain_text(said)
    page.clock.install()
    page.keyboard.press("Space")
    expect(view.get_by_role("button", name="Pause")).to_be_visible()
    page.keyboard.press("Space")
    stopped = caption(view).text_content()
    page.clock.run_for(10_000)
    assert caption(view).text_content() == stopped
    view.get_by_label("Speed").select_option(label="10 a second")
    click(view, "Play")
    expect(view.locator(".rl-scene")).to_contain_text("revenue 56")
    expect(view.get_by_role("button", name="Play")).to_be_visible()
    expect(page.locator("img")).to_have_count(0)
    for scheme in ("dark", "light"):
        page.emulate_media(color_scheme=scheme)
        assert violations(page, "html") == []


@pytest.mark.parametrize("way", ["mouse", "finger"])
def test_spending_by_click_and_by_drag(exported, page, way):
    view = exported(rl.views.by_hand(TEAMS, 5))
    for name in ("Country 1, effort 2", "Country 2, effort 2", "Country 3, effort 1"):
        tile(view, name).tap() if way == "finger" else tile(view, name).click()
    expect(view).to_contain_text("5 from the best")
    ends = (centre(tile(view, f"Country {j}, effort 2")) for j in (1, 2))
    drag(page, *ends, finger=way == "finger")
    expect(caption(view)).to_contain_text("170, and no profile")
    expect(view.get_by_role("button", pressed=True)).to_have_count(5)


def test_a_dragged_effort_is_seen_under_the_pointer(exported, page):
    view = exported(rl.views.by_hand(TEAMS, 5))
    tile(view, "Country 1, effort 1").click()
    page.mouse.down()
    page.mouse.move(*(end := centre(tile(view, "Country 2, effort 3"))), steps=3)
    expect(view.locator(".rl-token")).to_be_visible()
    assert centre(view.locator(".rl-token")) == pytest.approx(end, abs=1)


def test_spending_by_keyboard_skips_forbidden_levels(exported, page):
    view = exported(rl.views.by_hand({"A": [None, 1, None, 7.5], "B": [0, 0.1, 0.3]}, 4))
    for key, said in [
        ("Tab", "3 efforts left"),
        ("Enter", "revenue is 7.5, and you have 1 effort left"),
        ("ArrowDown", "1 effort left"),
        ("Space", "1 over the budget"),
        ("Space", "revenue is 7.6, and no profile"),
        ("ArrowUp", "7.6"),
        ("Enter", "revenue is 1.1"),
        ("Escape", "3 efforts left"),
    ]:
        page.keyboard.press(key)
        expect(caption(view)).to_contain_text(said)


def test_predicting_scores_ties_and_survives_a_reload(exported, page):
    view = exported(rl.play(TEAMS, k=3, predict=True))
    feedback = view.locator(".rl-below")
    expect(view.locator(".rl-scene")).not_to_contain_text("DP")
    click(view, "Check my move")
    expect(feedback).to_contain_text(
        "Goal: the best profile with k = 4. You have 1 effort left to place."
    )
    tile(view, "Country 2, effort 1").click()  # the greedy's own choice gains the same
    expect(caption(view)).to_contain_text("give 1 to Country 2 (+20): net +20")
    expect(feedback).to_contain_text("0 efforts left")
    click(view, "Check my move")
    expect(feedback).to_contain_text("ties")
    tile(view, "Country 2, effort 3").click()
    expect(feedback).to_contain_text("2 efforts too many")
    tile(view, "Country 2, effort 1").click()
    click(view, "Check my move")
    expect(feedback).to_contain_text("makes +20, and another does better")
    assert set(re.findall(r"k = (\d+)", view.inner_text())) == {"5"}
    expect(view.get_by_role("button", pressed=True)).to_have_count(5)  # it is still on show
    click(view, "Show the best")
    expect(view.locator("[data-field=sum]")).to_have_text(["The best move: +30", "Your move: +20"])
    expect(feedback).to_contain_text("Score: 1 of 2")

    click(view, "Back")
    tile(view, "Country 2, effort 3").click()
    tile(view, "Country 1, effort 1").click()
    undo, do = (view.locator(f"[data-bar={k}]").get_attribute("width") for k in ("undo", "do"))
    assert float(undo) / float(do) == pytest.approx(45 / 75)
    click(view, "Check my move")
    expect(feedback).to_contain_text("+30 is the best. Only a first try")
    page.reload()
    expect(feedback).to_contain_text("k = 6. You have 1 effort left to place. Score: 1 of 2")


def test_the_best_move_is_offered_only_beside_a_move_that_is_still_wrong(exported):
    view = exported(rl.play(TEAMS, k=4, predict=True))
    reveal = view.get_by_role("button", name="Show the best")
    for change in (view.get_by_role("button", name="Clear"), tile(view, "Country 2, effort 3")):
        tile(view, "Country 2, effort 1").click()
        click(view, "Check my move")
        expect(reveal).to_be_visible()
        change.click()
        expect(reveal).to_be_hidden()
        expect(view).not_to_contain_text("another does better")


def test_a_bar_is_as_high_as_its_increment_and_a_loss_hangs_down(exported):
    view = exported({"A": [0, 10, 40, 20]})
    small, large, loss = (
        tile(view, f"A, effort {x}").locator("rect").nth(1).bounding_box() for x in (1, 2, 3)
    )
    assert [large["height"], loss["height"]] == pytest.approx(
        [3 * small["height"], 2 * small["height"]], rel=0.02
    )
    assert loss["y"] == pytest.approx(large["y"] + large["height"], abs=0.1)


def test_linked_pointing(exported):
    view = exported(TEAMS, k=5, panels=["heaps", "rivals"])
    view.get_by_role("button", name="UNDO₂: Country 1").hover()
    assert lit(view) == {"Country 1, effort 2", "Country 1, effort 3"}
    view.get_by_role("button", name="Rival +2 −1").focus()
    assert lit(view) == {"Country 1, effort 3", "Country 2, effort 1", "Country 2, effort 2"}
    tile(view, "Country 3, effort 4").tap()
    assert {name for name in lit(view) if "DO" in name} == {"DO₃", "DO₄"}


def test_the_chart_goes_to_a_budget(exported, page):
    view = exported(TEAMS)
    chart = view.get_by_role("group", name="Chart")
    (x5, y), (x10, _) = (centre(chart.get_by_text(k, exact=True).last) for k in ("5", "10"))
    page.mouse.click(x5, y - 100)
    expect(view.get_by_role("slider")).to_have_value("5")
    page.touchscreen.tap(x10, y - 100)
    expect(view.get_by_role("slider")).to_have_value("10")
    drag(page, (x10, y - 100), (x5 + (x10 - x5) * 0.4, y - 90))
    expect(view.get_by_role("slider")).to_have_value("7")


def test_full_screen_and_reduced_motion(exported, page):
    view = exported(TEAMS, k=5)
    motion = "token => getComputedStyle(token).animationName"
    assert view.locator(".rl-fly").first.evaluate(motion) == "rl-fly"
    page.emulate_media(reduced_motion="reduce")
    assert view.locator(".rl-fly").first.evaluate(motion) == "none"
    click(view, "Full screen")
    expect(page.locator(".rl-view:fullscreen")).to_be_visible()
    page.keyboard.press("PageDown")
    expect(view.get_by_role("slider")).to_have_value("6")
    view.get_by_label("Heaps").check()
    view.get_by_label("Rival moves").check()
    page.wait_for_function("(v => v.scrollHeight <= v.clientHeight)(document.fullscreenElement)")
    click(view, "Leave full screen")
    expect(page.locator(":fullscreen")).to_have_count(0)


def test_what_needs_python_says_so(exported, page, monkeypatch):
    view = exported(rl.edit(TEAMS))
    expect(view).to_contain_text("Changing the input needs Python")
    tile(view, "Country 1, effort 1").press("ArrowUp")
    expect(view.get_by_role("alert")).to_contain_text("open the notebook in Jupyter")

    monkeypatch.setattr("regretlab_kit.views.player.exporting.MOST_PAGE_FRAMES", 20)
    view = exported(rl.examples.random(100, 3), k=150)
    expect(view).to_contain_text(re.compile("Only a window is saved here: k 145 to 164, of 300"))
    page.keyboard.press("End")
    expect(view.get_by_role("slider")).to_have_value("164")
    expect(view.get_by_role("alert")).to_contain_text("beyond the saved window")

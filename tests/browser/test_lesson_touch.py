"""Touching the lessons' pictures, on exported pages, and last with Python behind them."""

import re

import pytest
from playwright.sync_api import expect

import regretlab as rl
from tests.browser.lab import centre, drag

pytestmark = pytest.mark.slow
TEAMS, FIVE = rl.examples.health_teams(), rl.examples.five_moves()


def in_turn(rows):
    for j, row in enumerate(rows):
        for _ in row[1:]:
            yield {j: 1}


def button(view, name):
    return view.get_by_role("button", name=name)


def with_class(name):
    """A pattern for a list of classes that holds this whole name."""
    return re.compile(f"(^| ){name}( |$)")


def says(view, words):
    expect(view.locator(".rl-caption")).to_contain_text(words)


def test_code_is_turned_on_and_run_a_line_at_a_time(exported):
    view = exported(rl.play(TEAMS, algorithm=in_turn, k=5))
    expect(button(view, "Next line")).to_be_hidden()
    view.get_by_label("Code").check()
    totals = view.locator(".rl-runs:not(:empty)")
    expect(totals).to_have_text(["1", "5", "5"])
    button(view, "Next line").click()
    says(view, "line 1 of 4: for _ in row[1:]:")
    button(view, "Next line").click()
    says(view, "line 2 of 4: for j, row in")
    expect(totals).to_have_text(["2", "6", "5"])
    expect(view.locator("[aria-current=true]")).to_contain_text("for j, row in")
    for _ in range(2):
        button(view, "Next line").click()
    says(view, "Give 1 to Country 2")
    expect(totals).to_have_text(["2", "7", "6"])
    button(view, "Play").click()
    expect(view.locator(".rl-readout")).not_to_have_text("k = 6")


def test_code_scrolls_by_wheel_and_comes_back_to_the_running_line(exported, page):
    view = exported(rl.views.phases(FIVE, 2))
    top, running = view.locator(".rl-code").first, view.locator("[aria-current=true]")
    expect(running).to_be_in_viewport()
    expect(top).not_to_be_in_viewport()
    running.hover()
    page.mouse.wheel(0, -5000)
    expect(top).to_be_in_viewport()
    for _ in range(4):
        button(view, "Forward").click()
        expect(running).to_be_in_viewport()


def test_a_phone_shows_the_running_line_and_the_variable_that_changed(exported, page):
    page.set_viewport_size({"width": 375, "height": 667})
    view, marked = exported(rl.views.phases(FIVE, 2)), 0
    for _ in range(8):
        button(view, "Next line").click()
        expect(view.locator("[aria-current=true]")).to_be_in_viewport()
        for changed in view.locator("mark").all()[:1]:
            expect(changed).to_be_in_viewport()
            marked += 1
    assert marked


def test_the_variables_stand_with_the_code_and_stay_text(exported, page):
    def marked_up(rows):
        note = "<img src=x>"  # <img src=y>
        yield {len(note) % 2: 1}

    view = exported(rl.play(TEAMS, algorithm=marked_up, panels="code", k=0))
    code = view.get_by_role("group", name="Code")
    button(view, "Next line").click()
    expect(code.locator("mark")).to_have_text("note = '<img src=x>'")
    expect(code).to_contain_text("# <img src=y>")
    expect(page.locator("img")).to_have_count(0)


def test_a_heap_entry_lights_its_tiles(exported):
    view = exported(rl.views.heap(FIVE, 2))
    button(view, "Lab, +9, stamp 0: live").hover()
    expect(view.locator(".rl-lit")).to_have_count(2)
    expect(button(view, "Lab, effort 2")).to_have_class(with_class("rl-lit"))
    button(view, "Ads, effort 1").focus()
    expect(button(view, "Ads, +14, stamp 0")).to_have_class(with_class("rl-lit"))


def test_dp_cells_and_the_tracebacks_budget(exported, page):
    view = exported(rl.views.dp_table(TEAMS))
    button(view, "3 projects, k = 5:").click()
    says(view, "Read 6 cells of the earlier projects. The best gives 1 to Country 3:")
    says(view, "120 + 50 = 170.")

    view = exported(rl.views.traceback(TEAMS, 5))
    button(view, "3 projects, k = 4:").click()
    says(view, "at k = 4 is 140")
    page.keyboard.press("End")
    says(view, "(3, 0, 1)")
    page.set_viewport_size({"width": 375, "height": 700})
    expect(view).to_have_class(with_class("rl-narrow"))
    button(view, "3 projects, k = 15:").tap()
    says(view, "(5, 5, 5)")


def test_blocks_are_picked_and_summed(exported):
    view = exported(rl.views.equal_parts([2, 2, 3], [1, 3, 5]))
    button(view, "A, block 0").click()
    says(view, "{2} from A sums to 2. Nothing is picked from B.")
    button(view, "B, block 0").tap()
    button(view, "B, block 1").press("Enter")
    says(view, "They differ by 2.")
    button(view, "A, block 1").click()
    says(view, "{2, 2} from A sums to 4. {1, 3} from B sums to 4. They are equal")
    expect(view.locator(".rl-picked:visible")).to_have_count(4)
    expect(view.locator("[data-sum$=' 4']:visible")).to_have_count(2)
    button(view, "Show the answer").click()
    says(view, "both sum to 3")
    expect(view.locator("[aria-pressed=true]")).to_have_count(2)

    view = exported(rl.views.pigeonhole([3, 3, 4, 2], [4, 4, 3, 4]))
    button(view, "End 2 of A").click()
    says(view, "End 2 of A is at 6")


def test_cells_points_and_charts_go_to_their_budget(exported):
    view = exported(rl.views.walk([[0, 12, 19], [0, 3, 20], [0, 6, 16]]))
    button(view, "i = 1, t = 3").click()
    says(view, "diagonal k = 4")

    view = exported(rl.views.hulls(FIVE))
    button(view, "Lab, level 3").click()
    says(view, "exactly k = 5")
    button(view, "Lab, level 3").press("ArrowUp")
    expect(view.get_by_role("alert")).to_contain_text("needs Python")

    convex, race = rl.examples.random(4, 3, "convex"), rl.views.race(1, patience=0.002)
    for made in (rl.views.hulls(FIVE), rl.views.band(FIVE), rl.views.convex(convex), race):
        first, last = made.animation.positions[0], made.animation.positions[-1]
        view = exported(made)
        chart = view.locator("[data-ruler]").first
        for x, position in ((chart.bounding_box()["width"] - 3, last), (3, first)):
            chart.click(position={"x": x, "y": 20})
            expect(view.locator("[type=range]")).to_have_value(str(position))


def test_with_a_kernel_points_are_dragged_and_code_comes_from_its_cells(server, page):
    def pull(part, down):
        x, y = centre(part)
        drag(page, (x, y), (x, y + down))

    notebook = server.scratch(
        page,
        "def pick(k):\n    return k // 5",
        "def mine(rows):\n    for k in range(15):\n        yield {pick(k): 1}",
        "teams = rl.examples.health_teams()\nrl.play(teams, algorithm=mine, panels=['code'], k=3)",
        "rl.views.oscillation([0, 6, 20, 26, 36, 37, 47])",
        "rl.views.hulls([[0, 1, 10], [0, 2, 3]], 1)",
        "(back := rl.views.traceback(teams, 5))",
        "print(back.frame.caption)",
    )
    view = notebook.view("algorithm=mine")
    expect(view.locator(".rl-scene")).to_contain_text("return k // 5")
    expect(view.locator(".rl-runs:not(:empty)")).to_have_text(["3", "3", "3"])

    view = notebook.view("oscillation")
    pull(button(view, "g(5) ="), -40)
    says(view, "Not oscillating concave")
    expect(view.get_by_role("textbox")).not_to_have_value("0, 6, 20, 26, 36, 37, 47")
    view.get_by_role("textbox").fill("0, 1, 9")
    says(view, "All five properties hold")

    view = notebook.view("hulls")
    says(view, "The repair")
    pull(button(view, "P1, level 1"), -170)
    says(view, "Whole segments spend exactly k = 1")

    view = notebook.view("traceback")
    button(view, "3 projects, k = 4:").click()
    page.keyboard.press("End")
    says(view, "(3, 0, 1)")
    assert "(3, 0, 1)" in notebook.printed("print(back")

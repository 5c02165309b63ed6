"""How the lessons' views respond to typing and dragging, and to unusual timings in the race."""

import re

import pytest

import regretlab as rl
from regretlab.race import RUNNERS, Lap
from regretlab_kit.views.pictures.animation import Variant
from regretlab_kit.views.pictures.lessons.race import RaceAnimation
from tests.oracles import best_by_budget

TEAMS, FIVE = rl.examples.health_teams(), rl.examples.five_moves()


def test_typed_views():
    view = rl.views.equal_parts([2, 2], [3])
    assert view.frame.caption.startswith("Irreducible")
    view.act("list 1", "{1, 4}")
    assert "both sum to 4" in view.frame.caption
    view.act("list 1", "1, x")
    assert "not a number" in view.error
    assert 'value="1, x"' in view.form()

    view = rl.views.oscillation([0, 6, 20, 26, 36, 37, 47])
    view.act("list 0", "0 6 20 26 36 45 47")
    assert "2 and 4" in view.frame.caption

    view = rl.views.pigeonhole([2, 2], [1, 2])
    view.act("list 0", "3, 3")
    assert "at least 3" in view.error

    view = rl.views.exchange(FIVE, [0, 2, 1, 3])
    view.act("list 0", "1, 1, 1, 3")
    view.go(view.animation.positions[-1])
    assert "irreducible" in view.frame.caption


def test_a_dragged_point_changes_the_curve_and_its_text():
    view = rl.views.oscillation([0, 6, 20, 26, 36, 37, 47])
    view.act("point 5", 45)
    assert "2 and 4" in view.frame.caption
    assert 'value="0, 6, 20, 26, 36, 45, 47"' in view.form()


def test_a_dragged_point_changes_its_hull():
    view = rl.views.hulls({"A": [0, 1, 10], "B": [None, 0, 3]}, k=2)
    assert "repair" in view.frame.caption
    view.act("point 0 1", 7)
    assert (view.position, view.animation.problem.rows) == (2, [[0, 7, 10], [None, 0, 3]])
    assert "revenue, 7, is optimal" in view.frame.caption
    view.act("point 0 1", 1e300)
    assert view.error
    view.act("point 1 2", 8)
    assert (view.error, view.animation.problem.rows) == ("", [[0, 7, 10], [None, 0, 8]])


@pytest.mark.parametrize("seed", range(5))
def test_a_point_of_a_concave_row_links_to_a_budget_at_which_its_level_is_optimal(seed):
    p = rl.examples.random(4, 3, "concave", seed, scale=1000)
    best, picture = best_by_budget(p.rows), "".join(rl.views.hulls(p).frame.panels[0].layers)
    points = re.findall(r'data-key="point(\d)\.(\d)"[^>]* data-go="(\d+)"', picture)
    assert len(points) == 16
    for j, level, k in (map(int, point) for point in points):
        others = best_by_budget(p.rows[:j] + p.rows[j + 1 :])
        assert p.rows[j][level] + others[k - level] == best[k]


def test_the_traceback_follows_the_budget_chosen_on_the_page():
    view = rl.views.traceback(TEAMS, 5)
    view.go(3)
    assert "(1, 3, 1)" in view.frame.caption
    view.update(budget=4)
    assert "(3, 0, 1)" in view.frame.caption
    for k, best in best_by_budget(TEAMS.rows).items():
        caption = view.animation.draw(TEAMS.n, view.animation.variants[str(k)]).caption
        profile = [int(x) for x in re.search(r"\((.*)\)", caption)[1].split(",")]
        assert (sum(profile), TEAMS.earns(profile)) == (k, best)


def test_the_race_follows_its_controls():
    view = rl.views.race(1, patience=0.002)
    view.act("m", "3")
    view.act("again")
    assert view.animation.laps[0].operations == sum(4 * (3 * j + 1) for j in range(8))


@pytest.mark.parametrize(("sizes", "seconds"), [([8], 9.0), ([8, 16, 32], 0.0)])
def test_the_race_is_drawn_on_a_slow_machine_and_with_a_coarse_clock(sizes, seconds):
    animation = RaceAnimation([Lap(method, n, seconds, n) for n in sizes for method in RUNNERS])
    frame = animation.draw(len(sizes), Variant())
    assert frame.caption.startswith(f"At n = {sizes[-1]}: DP ")
    assert [panel.name for panel in frame.panels[1:]] == ["Seconds", "Operations"]
    assert not re.search(r"\b(nan|inf)\b", "".join(frame.panels[1].layers))


@pytest.mark.parametrize(("concave", "convex"), [(5, 5), (1, 9), (0, 10)])
def test_a_phone_shows_every_split_that_the_walk_tries(concave, convex):
    rows = [[0, 900 - 70 * j, 1300 - 150 * j] for j in range(concave)]
    rows += [[0, 40 * j, 1500 - 90 * j] for j in range(convex)]
    animation = rl.views.walk(rows).animation
    for step in rl.trace(rows, "two_level"):
        picture = "".join(animation.draw(step.k, Variant(narrow=True)).panels[0].layers)
        assert all(f'"i = {i}, t = {step.k - i}: {v}"' in picture for i, v in step.tried.items())

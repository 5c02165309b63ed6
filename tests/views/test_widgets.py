"""Python's end of each view. tests/browser has the page's."""

import gc
import json
import re

import ipywidgets as w
import pytest

import regretlab as rl
from regretlab_kit.views.pictures.animation import Variant
from regretlab_kit.views.widgets import views
from regretlab_kit.views.widgets.loader import OPTIONS
from tests.views.animations import every_view

TEAMS, FIVE = rl.examples.health_teams(), rl.examples.five_moves()


def sent(view):
    """The positions whose frames were last sent to the page."""
    return sorted(map(int, json.loads(view._packed)["packed"]["frames"]))


def test_transport():
    player = rl.play(TEAMS)
    player.back()
    assert player.position == 0
    assert [player.next_mark() or player.position for _ in range(3)] == [5, 12, 5]
    player.back()
    assert player.frame.caption.startswith("Back from k = 5")
    player.go(15)
    player.forward()
    assert (player.position, sent(player)) == (15, [15])
    player.toggle()
    assert (player.position, player.playing) == (0, True)
    with pytest.raises(rl.ProblemError, match="from 0 to 15"):
        player.go(16)


def test_panels():
    assert "UNDO₁" not in rl.play(FIVE, k=2).frame.html()
    picture = rl.play(FIVE, k=2, panels=["heaps", "rivals"]).frame.html()
    assert "⚠ Lab" in picture
    assert "★ +11" in picture


def test_a_heap_says_how_many_entries_it_does_not_show():
    picture = rl.play([[0, 1, 2]] * 5 + [[0, 1]], k=1, panels=["heaps"]).frame.html()
    assert re.findall(r">(\d+) more<", picture) == ["3", "2"]


def test_python_follows_the_page_and_sends_what_it_asks_for():
    view = rl.views.by_hand(TEAMS, 5)
    view.set_state({"_state": view.state | {"levels": [1, 3, 1], "caption": "Done."}})
    assert (view.frame.caption, "revenue 170" in view.frame.html()) == ("Done.", True)
    player = rl.play(rl.examples.random(200, 2))
    player._handle_custom_msg({"id": 1, "name": "frames", "value": 300}, [])
    assert set(range(290, 340)) <= set(sent(player))


def test_every_view_is_a_widget_with_a_short_repr():
    views = every_view()
    assert len(w.VBox(views).children) == len(views)
    assert all(len(repr(view)) < 50 for view in views)


def test_an_error_in_an_action_appears_in_the_view():
    editor = rl.edit(TEAMS)
    editor.actions["add"] = lambda _: {}["<oops>"]
    editor.act("add")
    assert editor.error == "KeyError: '<oops>'"
    editor.act("sense", "min")
    assert editor.error == ""


@pytest.mark.parametrize(
    ("problem", "options", "message"),
    [
        ([[0, None, 1]], {}, "views.budgets"),
        (TEAMS, {"method": "dp"}, "regret, greedy"),
        (TEAMS, {"k": 16}, "from 0 to 15"),
        (TEAMS, {"predict": True, "method": "greedy"}, "Predict mode"),
        (rl.examples.random(70_000, 3), {}, "200,000"),
    ],
)
def test_play_refuses_clearly(problem, options, message):
    with pytest.raises(rl.ProblemError, match=message):
        rl.play(problem, **options)


def test_no_frame_of_predict_mode_shows_the_next_move():
    animation = rl.play(TEAMS, predict=True).animation
    for variant in (Variant(), Variant(backward=True)):
        picture = animation.draw(4, variant).html()
        assert "+30<" not in picture.split("Rival moves")[1]
        assert ">170<" not in picture


def test_editor_follows_and_flags():
    editor = rl.edit({"A": [0, 4, 5], "B": [0, 1, 2]}, k=2)
    editor.act("cell 1 2", "9")
    assert "give 2 to B (+9)" in editor.frame.caption
    for bad, message in [("9x", "not a number"), ("1,200", "1200 or 1.2"), ("1e30", "too large")]:
        editor.act("cell 1 2", bad)
        assert message in editor.error
        assert (f'value="{bad}"' in editor.form(), editor.problem.rows[1]) == (True, [0, 1, 9])
    editor.act("tile 0 1", 7)  # a drag must not write over what is being typed
    assert (editor.draft.cells[0], "Mend that" in editor.error) == (["0", "4", "5"], True)
    editor.act("cell 0 -1", "B")
    assert editor.form().count("aria-invalid") == 3
    for name, value in [("cell 1 2", ""), ("cell 0 -1", '"><C'), ("cell 0 3", "20")]:
        editor.act(name, value)
    assert editor.problem == rl.Problem({'"><C': [0, 4, 5, 20], "B": [0, 1]})
    assert (editor.error, '"><C' in editor.form()) == ("", False)
    editor.act("cell 0 1", "forbidden")
    assert "has a gap" in editor.form()


def test_a_dragged_tile_moves_the_later_totals_exactly_and_is_undone_at_once():
    editor = rl.edit(before := rl.Problem([[0.1, 0.2, None, 0.7]]))
    for worth in (0.15, 0.2, 0.3):
        editor.act("tile 0 1", worth)
    assert editor.problem.rows == [[0.1, 0.4, None, 0.9]]
    editor.act("tile 0 3", -0.1)
    assert editor.problem.rows == [[0.1, 0.4, None, 0.3]]
    editor.undo()
    editor.undo()
    assert editor.problem == before


def test_the_editor_goes_back_to_a_budget_that_it_lost_for_a_moment():
    editor = rl.edit([[0, 4, 5], [0, 1]], k=3)
    seen = [editor.act("cell 0 2", text) or editor.position for text in ("", "1", "")]
    editor.back()
    editor.act("cell 0 2", "15")
    assert [*seen, editor.position] == [2, 3, 2, 1]


def test_a_race_says_that_it_is_running_before_it_starts(monkeypatch):
    view, events = rl.views.race(patience=0.001), []
    laps = views.racing.race(2, 0.001)
    monkeypatch.setattr(views.racing, "race", lambda *_: events.append("started") or laps)
    view.observe(lambda change: events.append(change.new), "_form")
    view.act("again")
    assert "Racing." in events[events.index("started") - 1]


def test_editor_tools_can_be_undone():
    editor = rl.edit(TEAMS)
    editor.act("add")
    editor.act("sense", "min")
    before = editor.problem
    assert (before.n, before.sense) == (4, "min")
    editor.act("shape", "concave")
    assert all(map(rl.is_concave, editor.problem.rows))
    editor.act("remove 0")
    assert editor.problem.names == ("Country 2", "Country 3", "P4")
    editor.act("undo")
    editor.act("undo")
    assert editor.problem == before


def test_editor_pages_through_a_large_table():
    editor = rl.edit(rl.examples.random(25, 14))
    assert "Project 22, level 13" not in editor.form()
    editor.act("turn", "Later projects")
    editor.act("turn", "Higher levels")
    assert "Project 22, level 13" in editor.form()


def test_editor_loads_and_an_option_resets_no_other(tmp_path):
    editor = rl.edit(load=True)
    editor.act("paste", "project\t1\t2\nA\t950\t1,200\nB\t1\t2")
    assert "C2" in editor.error
    assert editor.problem == TEAMS
    editor.act(f"option {OPTIONS.index('decimal')}", ".")
    assert editor.problem.rows == [[0, 950, 1200], [0, 1, 2]]
    editor.act("sense", "min")
    editor.act(f"option {OPTIONS.index('increments')}", "True")
    editor.act("row", "2")
    assert editor.problem == rl.Problem({"A": [0, 950, 2150]}, sense="min")

    editor = rl.edit(load=True)
    editor.act("open", f'"{rl.write(FIVE, tmp_path / "five.xlsx")}"')
    assert editor.problem == FIVE
    costs = rl.Problem(TEAMS, sense="min")
    editor.act("upload", rl.write(costs, tmp_path / "teams.json").read_bytes())
    assert editor.problem == costs


def test_stepping_editing_and_closing_leak_no_widgets():
    def count():
        gc.collect()
        return sum(
            isinstance(thing, w.Widget) and thing.comm is not None for thing in gc.get_objects()
        )

    before = count()
    editor = rl.edit(TEAMS)
    opened = count()
    for i in range(10):
        editor.act("cell 0 1", str(i))
        editor.forward()
    assert count() == opened
    editor.close()
    assert count() == before


def test_a_displayed_view_keeps_what_anywidget_tells_the_front_end(monkeypatch):
    """Colab learns from this metadata how to show a widget that is not its own."""
    kind, shown = "application/vnd.jupyter.widget-view+json", []
    monkeypatch.setattr("anywidget._util.get_repr_metadata", lambda: {kind: {"colab": "yes"}})
    monkeypatch.setattr(
        "regretlab_kit.views.widgets.view.display", lambda d, **kw: shown.append((d, kw))
    )
    view = rl.views.by_hand(TEAMS, 5)
    view._ipython_display_()
    (data, options), (player, _) = shown
    assert (data[kind]["model_id"], data["text/plain"]) == (view.model_id, repr(view))
    assert options["metadata"][kind] == {"colab": "yes"}
    assert "rl-saved" in player["text/html"]


def test_a_step_that_python_went_to_counts_as_seen():
    asker = rl.play(TEAMS, k=3, predict=True)
    asker.update(verdict="✓ Right", levels=[1, 1, 2])
    asker.go(7)
    assert [asker.state[key] for key in ("seen", "verdict", "levels")] == [[3, 7], "", None]


def test_an_edit_made_from_python_reaches_the_page():
    editor = rl.edit(TEAMS)
    editor.add()
    assert "Project 4, name" in editor._form
    editor.undo()
    assert "Project 4, name" not in editor._form


def test_the_later_word_on_revenues_or_costs_stands():
    editor = rl.edit(load=True)
    editor.act("sense", "max")
    editor.act("paste", "p,0,1,2,3\nA,30,20,12,5\nB,40,22,15,9\nC,33,21,11,7")
    assert 'name="answer 0">Costs<' in editor.form()
    editor.act("answer 0")
    assert editor.problem.sense == "min"
    editor.act("sense", "max")
    editor.act("row", "2")
    assert (editor.problem.n, editor.problem.sense) == (2, "max")

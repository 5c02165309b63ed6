"""Drive every control, as the browser would."""

import gc
from datetime import UTC, datetime

import ipywidgets as w
import pytest
from ipywidgets.widgets import widget

import regretlab as rl
from regretlab.tables.draft import NAME
from tests.pictures.films import every_view

TEAMS, FIVE = rl.examples.health_teams(), rl.examples.five_moves()


def find(root, kind):
    own = [root] if isinstance(root, kind) else []
    return own + [found for child in getattr(root, "children", ()) for found in find(child, kind)]


def tick(view):
    find(view, w.Play)[0].value += 1


def test_transport():
    player = rl.play(TEAMS)
    player.back_button.click()
    assert player.position == 0
    visited = [player.mark_button.click() or player.position for _ in range(3)]
    assert visited == [5, 12, 5]
    player.back_button.click()
    assert "Back from k = 5" in player.picture.value
    player.scrubber.value = 15
    player.forward_button.click()
    assert (player.position, player.scrubber.value) == (15, 15)


def test_play_pause_and_speed():
    player = rl.play(TEAMS, k=12)
    player.speed.label = "10 a second"
    player.play_button.click()
    tick(player)
    assert (player.position, player.play_button.description) == (13, "Pause")
    assert find(player, w.Play)[0].interval == 100
    player.play_button.click()
    tick(player)  # one that was already on its way
    assert player.position == 13
    player.play_button.click()
    for _ in range(4):
        tick(player)
    assert (player.position, player.playing) == (15, False)
    player.play_button.click()
    assert (player.position, player.playing) == (0, True)


def test_panels():
    player = rl.play(FIVE, k=2)
    assert "UNDO₁" not in player.picture.value
    player.panels["heaps"].value = player.panels["rivals"].value = True
    assert "⚠ Lab" in player.picture.value
    assert "★ +11" in player.picture.value


def test_every_button_of_every_view():
    for view in every_view():
        first, movable = view.picture.value, len(view.film.positions) > 1
        if movable:
            (
                view.back_button if view.position > view.film.positions[0] else view.forward_button
            ).click()
        assert (view.picture.value != first) == movable
        for button in find(view, w.Button):
            button.click()
            assert "Error" not in view.error.value
        assert len(repr(view)) < 50


def test_an_error_in_a_callback_appears_in_the_widget(monkeypatch):
    player = rl.play(TEAMS)
    monkeypatch.setattr(player.film, "draw", lambda *_: {}["<oops>"])
    player.forward_button.click()
    assert "KeyError: &#x27;&lt;oops&gt;" in player.error.value
    monkeypatch.undo()
    player.forward_button.click()
    assert player.error.value == ""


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


def test_predict():
    view = rl.play(TEAMS, k=3, predict=True)
    view.check_button.click()
    assert "needs 4" in view.feedback.value
    view.steppers.more[1].click()  # the greedy gives it to Country 1, for the same gain
    assert "Your move so far" in view.picture.value
    view.check_button.click()
    assert "ties" in view.feedback.value
    view.steppers.more[1].click()
    view.check_button.click()
    assert "makes +20, and the best makes +30" in view.feedback.value
    assert (view.right, view.tried, view.position) == (1, 2, 5)
    view.back_button.click()
    for button in [view.steppers.fewer[0]] * 2 + [view.steppers.more[1]] * 3 + [view.check_button]:
        button.click()
    assert "Right" in view.feedback.value
    assert (view.right, view.tried) == (1, 2)  # the answer had been seen


def test_by_hand():
    view = rl.views.by_hand(TEAMS, 5)
    more = [b for b in find(view, w.Button) if b.description == "+"]
    fewer = [b for b in find(view, w.Button) if b.description == "−"]
    for button in (fewer[0], more[0], more[0], more[1], more[1], more[2]):
        button.click()
    assert "5 from the best" in view.picture.value
    more[1].click()
    assert "1 over" in view.frame.caption
    fewer[0].click()
    assert "170, and no profile" in view.frame.caption


def test_typed_views():
    view = rl.views.equal_parts([2, 2], [3])
    assert view.frame.caption.startswith("Irreducible")
    box = find(view, w.Text)[1]
    box.value = "{1, 4}"
    assert "both sum to 4" in view.frame.caption
    box.value = "1, x"
    assert "not a number" in view.error.value
    assert box.value == "1, x"

    view = rl.views.oscillation([0, 6, 20, 26, 36, 37, 47])
    find(view, w.Text)[0].value = "0 6 20 26 36 45 47"
    assert "2 and 4" in view.frame.caption

    view = rl.views.pigeonhole([2, 2], [1, 2])
    find(view, w.Text)[0].value = "3, 3"
    assert "at least 3" in view.error.value

    view = rl.views.exchange(FIVE, [0, 2, 1, 3])
    find(view, w.Text)[0].value = "1, 1, 1, 3"
    view.go(view.film.positions[-1])
    assert "irreducible" in view.frame.caption


def test_traceback_and_race_follow_their_controls():
    view = rl.views.traceback(TEAMS, 5)
    view.go(3)
    assert "(1, 3, 1)" in view.frame.caption
    find(view, w.IntSlider)[0].value = 4
    assert "(3, 0, 1)" in view.frame.caption

    view = rl.views.race(1, patience=0.002)
    find(view, w.Dropdown)[0].value = 3
    find(view, w.Button)[0].click()
    assert view.film.laps[0].operations == sum(4 * (3 * j + 1) for j in range(8))


def test_editor_follows_and_flags():
    editor = rl.edit({"A": [0, 4, 5], "B": [0, 1, 2]}, k=2)
    boxes = editor.grid.boxes
    boxes[1, 2].value = "9"
    assert "give 2 to B (+9)" in editor.frame.caption
    for bad, message in [("9x", "not a number"), ("1,200", "1200 or 1.2"), ("1e30", "too large")]:
        boxes[1, 2].value = bad
        assert message in editor.error.value
        assert (boxes[1, 2].value, editor.problem.rows[1]) == (bad, [0, 1, 9])
    boxes[1, 2].value, boxes[0, NAME].value = "x", "B"
    assert "rl-flag" in boxes[1, 2]._dom_classes and "rl-flag" in boxes[0, NAME]._dom_classes
    boxes[1, 2].value, boxes[0, NAME].value, boxes[0, 3].value = "", "C", "20"
    assert editor.problem == rl.Problem({"C": [0, 4, 5, 20], "B": [0, 1]})
    assert editor.error.value == ""
    boxes[0, 1].value = "forbidden"
    assert "has a gap" in editor.status.value


def test_editor_tools_can_be_undone():
    editor = rl.edit(TEAMS)
    editor.add_button.click()
    editor.sense.value = "min"
    before = editor.problem
    assert (before.n, before.sense) == (4, "min")
    editor.shape.value = "concave"
    assert all(map(rl.is_concave, editor.problem.rows))
    editor.grid.removers[0].click()
    assert editor.problem.names == ("Country 2", "Country 3", "P4")
    editor.undo_button.click()
    editor.undo_button.click()
    assert editor.problem == before


def test_editor_pages_through_a_large_table():
    editor = rl.edit(rl.examples.random(12, 10))
    editor.grid.pagers[1].click()
    editor.grid.pagers[3].click()
    editor.grid.boxes[1, 2].value = "777"
    assert editor.problem.rows[6][10] == 777


def test_editor_loads(tmp_path):
    editor = rl.edit(load=True)
    loader = editor.loader
    loader.pasted.value = "project\t1\t2\nA\t950\t1,200"
    loader.paste_button.click()
    assert "C2" in editor.error.value
    assert editor.problem == TEAMS
    loader.options["decimal"].value = "."
    assert editor.problem.rows == [[0, 950, 1200]]
    assert "a row for each project" in editor.status.value

    loader.path.value = f'"{rl.write(FIVE, tmp_path / "five.xlsx")}"'
    loader.open_button.click()
    assert (editor.problem, loader.options["decimal"].value) == (FIVE, "")
    content = memoryview(rl.write(TEAMS, tmp_path / "teams.json").read_bytes())
    loader.upload.value = (
        {
            "name": "t",
            "type": "",
            "size": 1,
            "content": content,
            "last_modified": datetime.now(UTC),
        },
    )
    assert editor.problem == TEAMS


def test_stepping_editing_and_closing_leak_no_widgets():
    gc.collect()
    before = len(widget._instances)
    editor = rl.edit(rl.examples.oats())
    opened = len(widget._instances)
    for i in range(50):
        editor.grid.boxes[0, 1].value = str(i)
        editor.forward_button.click()
    assert len(widget._instances) == opened
    editor.close()
    assert len(widget._instances) == before

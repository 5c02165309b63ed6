"""The Code panel, the phases and the heap show what really ran."""

import inspect
import linecache
import re
import sys
from functools import partial
from itertools import pairwise
from xml.etree import ElementTree

import pytest

import regretlab as rl
from regretlab.solvers import regret as solver
from regretlab_kit.views.pictures.animation import Variant
from regretlab_kit.views.pictures.lessons import heap as heap_view
from regretlab_kit.views.pictures.lessons import tracing
from tests.oracles import table

TEAMS, FIVE = rl.examples.health_teams(), rl.examples.five_moves()
GREEDY = """
def greedy(rows):
    x = [0] * len(rows)
    for _ in range(15):
        best = None
        for j in range(len(rows)):
            if best is None or gain(rows[j], x[j]) > gain(rows[best], x[best]):
                best = j
        x[best] += 1
        yield {best: 1}
"""
GAIN = """
def gain(row, x):
    return row[x + 1] - row[x] if x < 5 else -1

def unused():
    return 0
"""


@pytest.fixture
def cells(monkeypatch):
    """Run some sources as a notebook runs its cells, and return what they define."""

    def run(*sources):
        names = {}
        for i, source in enumerate(sources):
            file = f"/notebook/cell{i}.py"
            monkeypatch.setitem(linecache.cache, file, (0, None, source.splitlines(True), file))
            exec(compile(source, file, "exec"), names)
        return names

    return run


def shown(view):
    """The listing's lines as (indent, source, count), and the running one."""
    frame = view.animation.draw(view.position, Variant())
    source, facts = view.animation.facts()["lines"], frame.facts
    lines = [
        (len(line) - len(line.lstrip()), line.strip(), count)
        for line, count in zip(source, facts["totals"], strict=True)
    ]
    running = lines[facts["running"]][1]
    (still,) = (panel for panel in frame.panels if panel.name == "Code")
    assert running[:20] in "".join(ElementTree.fromstring(f"<g>{still.layers[1]}</g>").itertext())
    return lines, running


def test_variables_are_shown_as_text_with_no_code_of_the_students_run(cells):
    loud = "class Loud(list):\n    __repr__ = __iter__ = __len__ = lambda self: 1 / 0"
    source = GREEDY.replace("best = None", "best, note = None, Loud(['<b>'])")
    facts = rl.play(TEAMS, algorithm=cells(loud, GAIN, source)["greedy"], k=1).frame.facts
    lines = [[facts["texts"][i] for i in line] for line in facts["values"]]
    assert {"x = [0, 0, 1]", "note = ['<b>']"} <= set(lines[0])
    assert [[text for text in line if text[0] == "*"] for line in lines[-2:]] == [
        ["*x = [1, 0, 1]"],
        [],
    ]


def counts_of(view):
    return {source: count for _, source, count in shown(view)[0]}


def test_own_source_with_its_helper_from_another_cell(cells):
    view = rl.play(TEAMS, algorithm=cells(GAIN, GREEDY)["greedy"], panels=["code"], k=4)
    assert view.animation.positions == TEAMS.budgets
    lines, running = shown(view)
    written = [*GREEDY.strip().split("\n"), "", *GAIN.strip().split("\n")[:2]]
    assert [" " * indent + source for indent, source, _ in lines] == written
    assert running == "yield {best: 1}"
    counts = counts_of(view)
    assert (counts["x = [0] * len(rows)"], counts["x[best] += 1"]) == (1, 4)
    assert counts["return row[x + 1] - row[x] if x < 5 else -1"] == 4 * 2 * 2
    view.go(0)
    assert not any(counts_of(view).values())


def test_the_code_takes_the_place_of_the_wide_board_only_when_it_is_on(cells):
    greedy = cells(GAIN, GREEDY)["greedy"]
    off, on = (rl.play(TEAMS, algorithm=greedy, panels=panels) for panels in ((), "code"))
    assert [panel.width for panel in off.frame.panels] == [540, 310]
    assert [panel.width for panel in on.frame.panels] == [310, 540]
    assert "code" not in rl.play(TEAMS).animation.panels


def test_a_crash_lights_its_line(cells):
    broken = GAIN.replace(" if x < 5 else -1", "")
    view = rl.play(TEAMS, algorithm=cells(broken, GREEDY)["greedy"], panels=["code"])
    view.go(view.animation.positions[-1])
    assert "IndexError" in view.frame.caption
    assert shown(view)[1] == "return row[x + 1] - row[x]"


def test_lambdas_methods_and_decorators(cells):
    names = cells(
        "import functools\nclass Plan:\n    @functools.cache\n    def first(self):\n"
        "        return max([0], key=lambda j: j)\n",
        "run = lambda rows, plan: (\n    {plan.first(): 1}\n    for _ in range(2)\n)\n",
    )
    view = rl.play(TEAMS, algorithm=partial(names["run"], plan=names["Plan"]()), k=2)
    assert [(x > 0, source) for x, source, _ in shown(view)[0] if source] == [
        (False, "run = lambda rows, plan: ("),
        (True, "{plan.first(): 1}"),
        (True, "for _ in range(2)"),
        (False, ")"),
        (False, "@functools.cache"),
        (False, "def first(self):"),
        (True, "return max([0], key=lambda j: j)"),
    ]


def test_a_function_with_no_source_still_has_its_counts():
    exec(GAIN + GREEDY, names := {})
    counts = counts_of(rl.play(TEAMS, algorithm=names["greedy"], k=4))
    assert (counts["greedy: no source found"], counts["line 3"]) == (0, 16)


def test_a_blank_function_has_a_panel_that_says_so():
    def blank(rows): ...

    view = rl.play(TEAMS, algorithm=blank, panels=["code"])
    assert "Not attempted" in view.frame.caption
    assert "No line of yours ran" in "".join(view.frame.panels[1].layers)


def test_a_long_function_is_scrolled_to_its_running_line(cells):
    source = "def long(rows):\n" + "    x = 1\n" * 200 + "    yield {0: 1}\n" + "    x = 2\n" * 200
    view = rl.play(TEAMS, algorithm=cells(source)["long"], k=1)
    assert shown(view)[1] == "yield {0: 1}"


@pytest.mark.slow
def test_a_long_run_plays_without_its_code():
    p = rl.Problem([[0, 1]] * 5001)
    assert rl.play(p, algorithm=lambda rows: [{0: 1}]).animation.panels == {}
    with pytest.raises(rl.ProblemError, match="Code panel can draw up to 5,000"):
        rl.play(p, panels=["code"])


@pytest.mark.parametrize("m", [1, 3, pytest.param(7, marks=pytest.mark.slow)])
def test_the_solvers_counts_agree_with_its_moves(m):
    p, tracer = rl.examples.random(4, m, "lumpy"), sys.gettrace()
    changes = sum(len(step.changes) for step in rl.trace(p))
    player, phases = rl.play(p, panels=["code"], k=4 * m), rl.views.phases(p)
    phases.go(5 * 4 * m)
    assert sys.gettrace() is tracer
    assert counts_of(player) == (counts := counts_of(phases))
    assert counts["levels[j] += d"] == changes
    assert counts["heaps[d].push((now - revenue, j, stamp))"] == m * (4 + changes)


def test_each_phase_lights_the_line_that_does_its_work():
    view, lit, moved = rl.views.phases(FIVE, k=2), [], []
    assert view.position == 6
    for _ in range(5):
        lit.append(shown(view)[1])
        moved.append(counts_of(view)["levels[j] += d"])
        view.forward()
    starts = ["for heap in", "cost, move =", "levels[j] += d", "levels[j] += d", "heaps[d].push("]
    assert all(map(str.startswith, lit, starts))
    assert moved == [1, 1, 2, 3, 3]


def test_the_views_survive_a_renaming_of_the_solvers_variables(cells, monkeypatch):
    def captions():
        views = rl.views.phases(FIVE), rl.views.heap(FIVE, 1)
        films = [view.animation for view in views]
        return [film.draw(at, Variant()).caption for film in films for at in film.positions]

    before, source = captions(), inspect.getsource(solver)
    for name in ("levels", "heaps", "stamps", "k", "move"):
        source = re.sub(rf"(?<![.\w]){name}\b", f"{name}_", source)
    renamed = cells("__package__ = 'regretlab.solvers'", source)["regret"]
    for module in (tracing, heap_view):
        monkeypatch.setattr(module, "regret", renamed)
    assert captions() == before


def test_the_update_phase_leaves_out_no_project_that_moved():
    rows = [[0, 0, 0, 0, 0, 100]] * 2 + [[0, 0, 0, 0, 78]] * 3 + [[0, 10]]
    view = rl.views.phases(rows, k=12)  # 5 + 5 + 1 gives way to 4 + 4 + 4
    view.go(view.position + 4)
    assert view.frame.caption.startswith("Update. Only 6 projects moved,")


@pytest.mark.parametrize("seed", range(8))
def test_the_heap_is_a_heap_whose_live_entries_are_the_changes_on_offer(seed):
    rows, sense = table(seed, n=5, m=3)
    p, d = rl.Problem(rows, sense=sense), (1, -1)[seed % 2]
    events, run = rl.views.heap(p, d).animation.events, rl.trace(p)
    assert sum(event.kind == "move" for event in events) == len(run)
    for before, (kind, entry, heap, moves) in pairwise(events):
        assert all(heap[(i - 1) // 2] <= heap[i] for i in range(1, len(heap)))
        if kind in ("drop", "read"):
            assert entry == before.heap[0]
            assert (entry[2] < sum(entry[1] in s.changes for s in run[:moves])) == (kind == "drop")
        if kind == "move":
            made = run[: moves - 1]
            levels = made[-1].profile if made else p.floors
            live = [j for _, j, stamp in heap if stamp == sum(j in s.changes for s in made)]
            assert sorted(live) == [
                j for j in range(p.n) if p.floors[j] <= levels[j] + d <= p.caps[j]
            ]


def test_the_heap_speaks_in_the_users_terms():
    view = rl.views.heap(rl.Problem({"A": [5, 3.5, 3], "B": [2, 1]}, sense="min"))
    assert view.frame.caption == "Push B (−1) with stamp 0. It stays at the bottom."
    view.forward()
    assert view.frame.caption == "Give 1 to A (−1.5): net cost −1.5. Gone stale here: A."
    view.next_mark()
    assert view.frame.caption.startswith("Pop A (−1.5) and drop it.")


@pytest.mark.parametrize(
    ("rows", "d", "message"),
    [
        (FIVE, 0, "1 to 3 for DO"),
        (FIVE, -4, "-1 to -3 for UNDO"),
        (FIVE, 1.5, "whole number"),
        ([[0, None, 1]], 1, "gap"),
        ([[0]], 1, "no steps"),
        ([range(8)], 1, "at most 5"),
    ],
)
def test_the_heap_refuses_clearly(rows, d, message):
    with pytest.raises(rl.ProblemError, match=message):
        rl.views.heap(rows, d)

"""What depends on the clock: the progress bar and the race."""

import itertools
from types import SimpleNamespace

import nbformat
import pytest
from nbclient import NotebookClient

import regretlab as rl
from regretlab import progress, race


@pytest.mark.parametrize("method", ["regret", "dp", "banded"])
def test_long_solves_show_a_bar_and_can_be_interrupted(method, monkeypatch, capsys):
    def interrupt(step):
        raise KeyboardInterrupt

    slow_clock = SimpleNamespace(monotonic=itertools.count(step=60).__next__)
    monkeypatch.setattr(progress, "time", slow_clock)
    oats = rl.examples.oats()
    with pytest.raises(KeyboardInterrupt):
        rl.solve(oats, method, interrupt)
    rl.solve(oats, method)  # standard error is no terminal here
    rl.solve(oats, method, progress=False)
    assert capsys.readouterr().err == ""
    assert rl.solve(oats, method, progress=True).revenue[29] == 2154
    *_, drawn, wiped, end = capsys.readouterr().err.split("\r")
    assert drawn.startswith(f"{method}: [")
    assert (wiped, end) == (" " * len(drawn), "")


@pytest.mark.slow
def test_a_notebook_gets_a_bar_that_leaves_nothing_to_compare():
    code = (
        "import itertools, types, regretlab as rl\n"
        "rl.progress.time = types.SimpleNamespace(monotonic=itertools.count(step=60).__next__)\n"
        "solution = rl.solve(rl.examples.oats(), 'regret')"
    )
    messages = []

    class Client(NotebookClient):
        def process_message(self, msg, cell, cell_index):
            messages.append((msg["msg_type"], msg["content"].get("data", {})))
            return super().process_message(msg, cell, cell_index)

    cell = nbformat.v4.new_code_cell(code)
    Client(nbformat.v4.new_notebook(cells=[cell]), timeout=None, startup_timeout=600).execute()
    shown = [list(data) for kind, data in messages if kind in ("display_data", "stream")]
    assert shown == [["application/vnd.jupyter.widget-view+json"]]
    shares = [data["state"]["value"] for kind, data in messages if kind == "comm_msg"]
    assert shares == [done / 54 for done in range(1, 54)]
    assert [output.data for output in cell.outputs] == [{}]


@pytest.mark.parametrize("ticks", [[60], [0, 0, 0, 0.001]], ids=["slow machine", "coarse clock"])
def test_the_race_has_laps_to_draw_whatever_the_clock_says(ticks, monkeypatch):
    clock = itertools.accumulate(itertools.cycle(ticks))
    monkeypatch.setattr(race, "time", SimpleNamespace(perf_counter=clock.__next__))
    laps = race.race(patience=1e-9)
    assert [(lap.n, lap.method) for lap in laps] == [
        (n, method) for n in (8, 16, 32, 64) for method in race.RUNNERS
    ]
    assert all(lap.seconds > 0 for lap in laps)

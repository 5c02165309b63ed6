"""No loop gets away from the meter, and none leaves a trace."""

import sys
import time

import pytest

import regretlab as rl
from regretlab_kit.running import meter
from regretlab_kit.running.attempt import attempt

pytestmark = pytest.mark.usefixtures("little_patience")

# As text, since a formatter would put the one-line loops on two lines.
LOOPS = """
import contextlib, functools, itertools, sys

def plain(*_):
    while True: pass
def bare(*_):
    while True:
        try:
            while True: x = 1
        except: pass
def kept(*_):
    errors = []
    while True:
        try:
            try:
                while 1: x = 1
            except BaseException as e:
                errors.append(e)
        except BaseException as e:
            last = e
def final(*_):
    while True:
        try:
            while True: pass
        finally:
            continue
def suppressed(*_):
    while True:
        with contextlib.suppress(BaseException):
            while True: pass
def recursion(*_):
    try: recursion()
    except: recursion()
def cached_recursion(*_):
    @functools.cache
    def f(n): return f(n+1)
    while True:
        try: f(0)
        except RecursionError: pass
def printing(*_):
    while True:
        try: print("x", file=sys.stderr)
        except: continue
def generator(*_):
    def g():
        while True:
            try: yield 1
            except: pass
    for _ in g(): pass
def comprehension(*_):
    return [x for x in itertools.count() if x < 0]
def swallowed(*_):
    try:
        while True: pass
    except: return 1
def oneline(*_):
    for _ in itertools.count(): continue
def continued(*_):
    while True: continue
def yields_nothing(*_):
    while True:
        try: pass
        except: yield
def will_not_close(*_):
    try:
        while True: yield {0: 1}
    finally:
        while True: pass
def yields_for_ever(*_):
    while True:
        try: yield 1
        except: pass
"""
NAMES = {}
exec(compile(LOOPS, "<cell>", "exec"), NAMES)
ENDLESS = [function for name, function in NAMES.items() if f"\ndef {name}(" in LOOPS]


@pytest.mark.parametrize("loop", ENDLESS, ids=lambda loop: loop.__name__)
def test_every_loop_is_stopped_quietly(loop, capfd, samples, few_tables):
    before = sys.gettrace(), sys.unraisablehook, sys.stdout
    verdicts = rl.check(loop), rl.exercise("0d").check(loop)
    assert [verdict.status for verdict in verdicts] == ["failed", "failed"]
    assert all(len(verdict.message) < 900 for verdict in verdicts)
    if loop.__name__ != "yields_for_ever":  # which is plainly wrong before it is stopped
        assert "was stopped, at line" in verdicts[0].message
    assert (sys.gettrace(), sys.unraisablehook, sys.stdout) == before
    assert sys.exception() is None  # or the next traceback would begin with ours
    assert capfd.readouterr() == ("", "")


def test_an_earlier_tracer_carries_on():
    calls, earlier = [], sys.gettrace()

    def later():
        pass

    sys.settrace(lambda frame, event, arg: calls.append(frame.f_code.co_name))
    try:
        attempt(meter.Meter(), NAMES["bare"])
        later()
    finally:
        sys.settrace(earlier)
    assert "later" in calls
    assert "bare" not in calls


def test_the_clock_stops_only_a_loop_that_waits(monkeypatch):
    now = [0.0]
    monkeypatch.setattr(meter.time, "monotonic", lambda: now[0])

    def work(steps, seconds_each):
        for _ in range(steps):
            now[0] += seconds_each

    monkeypatch.setattr(meter, "MOST_WORK", 10**6)
    assert not attempt(
        meter.Meter(), work, 300_000, 1e-4
    ).failure  # 30 s, on a machine 500 times too slow
    assert "after 20 seconds" in attempt(meter.Meter(), work, 1000, 1).failure
    assert time.monotonic() < 200


def test_only_an_interrupt_gets_out():
    def interrupted():
        raise KeyboardInterrupt

    assert "It raised SystemExit" in attempt(meter.Meter(), sys.exit).failure
    with pytest.raises(KeyboardInterrupt):
        attempt(meter.Meter(), interrupted)

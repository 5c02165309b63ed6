"""Whatever the lessons declare holds: model answers pass, and each mistake gets its own message."""

import inspect

import pytest

import regretlab as rl
from regretlab_kit.checker.catalogue import EXERCISES
from regretlab_kit.checker.checking.mistakes import PERHAPS
from regretlab_kit.checker.coding import Coding

CODING = [key for key, exercise in EXERCISES.items() if isinstance(exercise, Coding)]
MISTAKES = [(key, i) for key in CODING for i in range(len(EXERCISES[key].mistakes))]


def pasted(exercise, source):
    """What the source defines, beside the lesson's own functions but with nothing imported."""
    around = getattr(exercise, "model", pasted).__globals__.items()
    names = {
        name: thing
        for name, thing in around
        if ".tasks." in getattr(thing, "__module__", ".tasks.") and not inspect.ismodule(thing)
    }
    names["rl"] = rl
    exec(source, names)
    return names[exercise.name]


@pytest.mark.slow
@pytest.mark.parametrize("key", EXERCISES)
def test_the_model_answer_passes_on_another_seed_and_a_blank_does_not(key, few_tables):
    exercise = EXERCISES[key]
    verdict = exercise.check(pasted(exercise, exercise.answer), seed=2**31 + 11)
    assert verdict.passed, verdict
    assert exercise.check(pasted(exercise, exercise.blank)).status == "not attempted"
    assert exercise.check(lambda *_: "text").status == "failed"
    assert exercise.kind == "predict" or len(exercise.hints) >= 2
    if exercise.kind == "defeat":
        assert exercise.check(exercise.start).headline.endswith("not yet.")


@pytest.mark.slow
@pytest.mark.parametrize(("key", "i"), MISTAKES)
def test_each_mistake_gets_its_own_message(key, i, monkeypatch):
    monkeypatch.setattr("regretlab_kit.running.meter.MOST_WORK", 1_000_000)
    exercise = EXERCISES[key]
    mistake = exercise.mistakes[i]
    advice = exercise.check(mistake.function(exercise.model)).advice
    assert advice.removeprefix(PERHAPS) == mistake.message

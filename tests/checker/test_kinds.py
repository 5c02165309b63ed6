"""Each kind of exercise: its cell, its verdicts, and what a saved notebook holds."""

import base64
import gzip
import json
import re
from itertools import permutations

import pytest
from IPython.core.interactiveshell import InteractiveShell
from IPython.display import display
from IPython.utils.capture import capture_output
from traitlets.config import Config

import regretlab as rl
from regretlab_kit.checker.cells import saved_status, split
from regretlab_kit.checker.checking.mistakes import PERHAPS
from regretlab_kit.checker.exercise import with_import
from regretlab_kit.checker.verdict import MIME
from tests.checker.views import view_of

pytestmark = pytest.mark.usefixtures("samples", "few_tables", "little_patience")
KEYS = ["0a", "0b", "0c", "0d", "0e", "0f"]


@pytest.fixture(scope="module")
def shell(tmp_path_factory):
    config = Config({"HistoryManager": {"enabled": False}})
    yield InteractiveShell.instance(
        config=config, ipython_dir=str(tmp_path_factory.mktemp("ipython"))
    )
    InteractiveShell.clear_instance()


@pytest.fixture
def run(shell):
    """Run a cell in IPython, and give it as it would be saved, with any error."""
    shell.user_ns["rl"] = rl
    shell.display_formatter.active_types = shell.display_formatter.format_types
    shell.display_formatter.ipython_display_formatter.enabled = True

    def run(source):
        with capture_output() as captured:
            result = shell.run_cell(source)
            if result.result is not None and not captured.outputs:
                display(result.result)
        outputs = [{"data": output.data} for output in captured.outputs]
        error = result.error_in_exec or result.error_before_exec
        return {"cell_type": "code", "source": source, "outputs": outputs, "error": error}

    return run


def everything_in(cell):
    text = json.dumps(cell["outputs"], ensure_ascii=False)
    packed = re.findall(r'data-packed=\\"([\w+/=]+)', text)
    return text + "".join(gzip.decompress(base64.b64decode(part)).decode() for part in packed)


@pytest.mark.parametrize("key", KEYS)
def test_a_blank_cell_waits_and_the_model_passes(key, run):
    exercise = rl.exercise(key)
    blank, solved = run(exercise.cell()), run(exercise.cell(exercise.answer))
    assert (blank["error"], solved["error"]) == (None, None)
    assert "Model answer" not in everything_in(blank)
    for cell, status in ((blank, "not attempted"), (solved, "passed")):
        assert saved_status(cell) == (key, status)
        assert saved_status(cell | {"source": ""}) == (key, status)
    assert split(solved["source"]) == (key, with_import(exercise.answer))


@pytest.mark.parametrize("key", KEYS)
def test_require_saves_the_verdict_and_raises_unless_it_passed(key, run):
    exercise = rl.exercise(key, marked=True)
    test = f'\nrl.exercise("{key}", marked=True).check({exercise.name}, seed=7).require()'
    blank, solved = run(exercise.blank + test), run(exercise.answer + test)
    assert str(blank["error"]).startswith(f"Exercise {key}: not attempted")
    assert (type(blank["error"]), solved["error"]) == (AssertionError, None)
    saved = [[output["data"][MIME]["status"] for output in c["outputs"]] for c in (blank, solved)]
    assert saved == [["not attempted"], ["passed"]]


@pytest.mark.parametrize(("key", "wrong"), [("0a", "A"), ("0b", "ABCDE")])
def test_a_marked_page_cannot_tell_right_from_wrong(key, wrong, run):
    exercise = rl.exercise(key, marked=True)
    pages = [run(exercise.cell(f'{exercise.name} = "{x}"')) for x in (exercise.right, wrong)]
    assert [saved_status(page) for page in pages] == [(key, "recorded")] * 2
    for page in [*pages, run(exercise.cell())]:
        assert not re.search("Hint|Model answer|too early|The prize", everything_in(page))
    facts = view_of(exercise).animation.facts()
    assert len({str(verdict) for verdict in facts["verdicts"].values()}) == 1
    assert not facts.get("needs")
    assert exercise.check(wrong, seed=1).status == "failed"
    with pytest.raises(AssertionError):
        exercise.check(exercise.right).require()


def test_hints_open_in_turn_and_the_answer_comes_last():
    html = rl.exercise("0d").check(lambda row: row)._repr_html_()
    assert re.search(r"Hint 1 of 2.*Hint 2 of 2.*Model answer.*(</details>){3}", html, re.S)
    assert "<details" not in rl.exercise("0d", marked=True).check(lambda row: row)._repr_html_()


def test_a_seed_gives_other_cases():
    def memorised(row):
        return (
            seen.setdefault(str(row), rl.exercise("0d").model(row)) if learning else seen[str(row)]
        )

    seen, learning = {}, True
    rl.exercise("0d").check(memorised)
    learning = False
    assert rl.exercise("0d").check(memorised).passed
    assert "KeyError" in rl.exercise("0d").check(memorised, seed=5).message


def test_each_declared_mistake_is_named_in_another_wording():
    def from_zero(row):
        return [max(0, *row[: i + 1]) for i in range(len(row))]

    def endless(row):
        while row:
            pass

    check = rl.exercise("0d").check
    assert "at most k" in check(from_zero).advice
    assert check(list).advice == "It forgets."
    assert check(endless).advice == f"{PERHAPS}It never ends."
    assert check(lambda row: row[::-1]).advice == ""


def test_a_method_is_checked_by_its_cost_and_by_what_it_calls():
    check = rl.exercise("0d").check
    verdict = check(lambda row: [max(row[: i + 1]) for i in range(len(row))])
    assert verdict.advice.startswith("`row[:i + 1]` goes through all") and verdict.advice.endswith(
        "One pass."
    )
    alias = rl.equal_parts
    assert "the library's equal_parts, at line" in check(lambda row: alias([1], [1])).message
    assert "the library's knapsack" in check(lambda row: rl.knapsack([1], [1])).message


def test_a_bug_shows_its_symptom_until_it_is_touched(run):
    exercise = rl.exercise("0e")
    text = everything_in(run(exercise.cell("# my notes\n" + exercise.blank)))
    assert "As it stands, it goes wrong" in text and "rows = [[" in text
    changed = run(exercise.cell(exercise.blank.replace("(1, 1)", "(2, 2)")))
    assert saved_status(changed) == ("0e", "failed")


def test_a_model_answer_is_shown_as_a_student_would_type_it():
    assert rl.exercise("0e").answer.startswith("from itertools import accumulate\n\n\ndef sorted")
    assert rl.exercise("0d").answer.startswith("def records(row):\n    found = []\n")
    assert (rl.exercise("0f").points, rl.exercise("0d").points) == (3, 1)


def test_a_prediction_explains_itself_only_once_it_is_made(run):
    exercise = rl.exercise("0a")
    assert "prize" not in repr(exercise.check(...))
    assert "taken back. The answer is B. The prize" in exercise.check(" a").advice
    blank, made = run(exercise.cell()), run(exercise.cell('answer_0a = "A"'))
    assert len(made["outputs"]) == len(blank["outputs"]) + 2  # and now the player


def test_every_valid_order_passes_and_no_other():
    exercise = rl.exercise("0b")
    a, b, *rest = exercise.right
    valid = {"".join(p) for p in permutations("ABCDE") if exercise.check(p).passed}
    assert valid == {"".join([a, b, *rest]), "".join([b, a, *rest])}
    assert exercise.shown["ABCDE".index(a)] == "total = 0"
    assert "Nothing runs after" in exercise.check(rest[-1] + a + b + rest[0] + rest[1]).advice


@pytest.mark.parametrize("key", ["0a", "0b", "0c"])
@pytest.mark.parametrize(
    "answer",
    ["", "Z", "AA", 1, True, [], [[0, 1]], [[0, 4, 6], [0, 1, 99]], [[1, 4, 6], [0, 1, 9]], print],
)
def test_a_malformed_answer_is_told_the_form(key, answer):
    verdict = rl.exercise(key).check(answer)
    assert (verdict.status, "Give" in verdict.message) == ("failed", True)


def test_dragging_a_table_judges_it_and_keeps_it_in_range():
    exercise = rl.exercise("0c")
    view = view_of(exercise)
    view.act("tile 1 2", 3)
    assert "finds the best revenue at every k" in view.frame.caption
    view.act("tile 1 2", 500)
    assert (view.animation.rows, view.position) == ([[0, 4, 6], [0, 3, 20]], 2)
    assert "defeats plain greedy. At k = 2 it gives 7" in view.frame.caption
    view.act("tile 0 1", -9)
    assert view.animation.rows[0] == [0, 0, 2]
    assert (view.error, "Let Ads pay" in view.frame.caption) == ("", True)


@pytest.mark.parametrize(
    ("source", "text", "wanted"),
    [
        ('def f(): ...\nrl.exercise("1a").check(f)', "✓ Exercise 1a: right.", ("1a", "passed")),
        ("", ["✗ Exercise 2b: ", "not yet."], ("2b", "failed")),
        (
            'answer_0a = "B"\nrl.exercise("0a").check(answer_0a)',
            "○ Exercise 0a: ",
            ("0a", "passed"),
        ),
        (
            'answer_0a = f()\nrl.exercise("0a").check(answer_0a)',
            "✗ Exercise 0a: ",
            ("0a", "failed"),
        ),
        ("rl.check(f)", "✓ Your solver is right", None),
    ],
)
def test_a_saved_cell_is_read_without_running_it(source, text, wanted):
    cell = {"cell_type": "code", "source": source, "outputs": [{"data": {"text/plain": text}}]}
    assert saved_status(cell) == wanted


def test_splitting_a_cell_loses_no_code():
    source = "def f(): ...\nrl.exercise('1a').check(\n    f\n)\nprint(f())"
    assert split(source) == ("1a", "def f(): ...\n\nprint(f())")
    assert split("rl.check(f)") is None

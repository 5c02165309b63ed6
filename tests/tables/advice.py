"""Read a table as its user would: by following whatever advice comes, in Python or as flags."""

import contextlib
import io
import re
import shlex
import warnings

import pytest

import regretlab as rl
from regretlab_kit.cli import in_flags, parser
from regretlab_kit.commands.table import problem_from


def outcome(source, **options):
    """The problem or None, and the refusal or the warnings."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            p = rl.read(source.encode() if isinstance(source, str) else source, **options)
        except rl.ProblemError as error:
            return None, [str(error)]
    assert {warning.category for warning in caught} <= {rl.ReadingWarning}
    return p, [str(warning.message) for warning in caught]


def ways(said):
    """Each option that a message offers."""
    found = re.findall(r'(\w+)=(?:"([^"]*)"|(True|False))', said.partition(" Set ")[2])
    return [{name: flag == "True" if flag else text} for name, text, flag in found]


def quick_and_slow(few, many):
    """Run a seeded search twice: briefly for the quick tests, and at length."""
    return pytest.mark.parametrize("tries", [few, pytest.param(many, marks=pytest.mark.slow)])


def settled(source, options, steps=3, answered=None):
    """Every problem that advice leads to, with no more said. All advice must do something."""
    p, said = outcome(source, **options)
    assert answered not in said, f"{options} changes nothing"
    if not said:
        return [p]
    offers = ways(said[0]) if steps else []
    return [p for way in offers for p in settled(source, options | way, steps - 1, said[0])]


def settled_by_flags(path, flags=(), steps=3):
    """The same, typing each flag just as it is printed."""
    with contextlib.redirect_stderr(printed := io.StringIO()):
        try:
            p = problem_from(_PARSER.parse_args(["solve", str(path), *flags]))
            said = re.findall("^warning: .*", printed.getvalue(), re.MULTILINE)
        except rl.ProblemError as error:
            said = [in_flags(str(error))]
    if not said:
        return [p]
    advice = re.sub(r" \([^()]*\)|\.$", "", said[0].partition(" Set ")[2])
    offers = [shlex.split(way) for way in re.split(" or (?=--)", advice) if way and steps]
    return [p for way in offers for p in settled_by_flags(path, [*flags, *way], steps - 1)]


_PARSER = parser()

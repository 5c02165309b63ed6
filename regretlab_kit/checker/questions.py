"""Exercises whose answer is a literal, given by touch: a choice, an order of lines, or a table."""

import random
from abc import abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from string import ascii_uppercase as LETTERS
from typing import Any

import numpy as np

from regretlab.text import brief, listing
from regretlab_kit.running.attempt import NOT_ATTEMPTED
from regretlab_kit.running.meter import Meter

from .checking.checker import WORK_OF_A_MISTAKE, without_place
from .checking.solvers import Solver, SolverChecker
from .checking.tables import Rows
from .exercise import Exercise
from .verdict import Verdict, short

RECORDED = "You may change your answer until you hand the work in."


@dataclass(frozen=True, repr=False, kw_only=True)
class Touchable(Verdict):
    """A verdict that a notebook shows as a view, in which the answer can be given."""

    show: Callable[[], None]

    def _ipython_display_(self) -> None:
        self.show()


class Question(Exercise):
    """An exercise that is answered by touch, or by typing what the touch would have written."""

    how: str  # to answer it
    form: str  # what to say to an answer that cannot be read
    shown: Sequence[str] = ()  # what there is to choose from, in the order of its letters

    def __init__(self, key: str, right: Any, hints: Sequence[str] = (), hard: bool = False) -> None:
        super().__init__(key, hints, hard)
        self.right = right

    @property
    def name(self) -> str:  # type: ignore[override]
        return f"answer_{self.key.replace('-', '_')}"

    @property
    def blank(self) -> str:  # type: ignore[override]
        return f"{self.name} = ...  # {self.how}"

    @property
    def answer(self) -> str:  # type: ignore[override]
        return f"{self.name} = {self.right!r}".replace("'", '"')

    def check(self, answer: Any, seed: int | None = None) -> Verdict:
        """Judge an answer. A marked choice or order is judged only for the marker's `seed`."""
        verdict = super().check(answer, seed)
        if answer is not ... and answer is not None and not self.read(answer):
            return verdict  # which says what form an answer takes
        if self.marked and seed is None and self.shown and self.read(answer):
            said = f"Exercise {self.label}: recorded."
            verdict = Verdict("recorded", said, exercise=self.key).advising(RECORDED)
        return Touchable(**vars(verdict), show=partial(self._show, self.read(answer), verdict))

    def _show(self, value: Any, verdict: Verdict) -> None:
        """Display the view in which to answer. Widgets are imported only when one is needed."""
        from .question_views import LetteredView

        items = dict(zip(LETTERS, self.shown, strict=False))
        facts = {"kind": self.kind, "name": self.name, "items": items, **self._facts()}
        facts["verdicts"] = {x: [v.status, v.sentence] for x, v in facts["verdicts"].items()}
        LetteredView(facts, self.check, value, verdict)._ipython_display_()

    def _facts(self) -> dict[str, Any]:
        """What js/interactions/answer.js needs to judge any answer by itself."""
        raise NotImplementedError

    def _judge(self, answer: Any, seed: int) -> Verdict:
        if answer is ... or answer is None:
            return Verdict("not attempted", NOT_ATTEMPTED, self.lettered())
        if not (value := self.read(answer)):
            return Verdict("failed", "That is not an answer.", f"Got {short(answer)}. {self.form}")
        return self._mark(value)

    def lettered(self) -> str:
        """What there is to choose from, as plain text."""
        return "\n".join(f"{LETTERS[i]}. {text}" for i, text in enumerate(self.shown))

    def read(self, answer: Any) -> Any:
        """The answer in its plain form, or None. This reads "CAB", "c, a, b" or ["C", "A", "B"]."""
        if isinstance(answer, list | tuple) and all(isinstance(part, str) for part in answer):
            answer = "".join(answer)
        if not isinstance(answer, str):
            return None
        letters = "".join(answer.upper().replace(",", " ").split())
        known = set(letters) & set(LETTERS[: len(self.shown)])
        return letters if len(letters) == len(known) == len(self.right) else None

    @abstractmethod
    def _mark(self, value: Any) -> Verdict:
        """The verdict on an answer that has been read."""


class Prediction(Question):
    """Choices, each with what is said once the student is committed. `then` makes a view."""

    kind, how = "predict", "choose below, or type a letter in quotes"

    def __init__(
        self,
        key: str,
        choices: Mapping[str, str],
        right: str,
        then: Callable[[], Any] | None = None,
    ) -> None:
        self.shown, self.then = list(choices), then
        self.said = dict(zip(LETTERS, choices.values(), strict=False))
        self.form = f'Give one letter from "A" to "{LETTERS[len(choices) - 1]}", in quotes.'
        super().__init__(key, LETTERS[self.shown.index(right)])

    def help(self, status: str) -> str:
        return ""

    def _facts(self) -> dict[str, Any]:
        return {
            "prompt": "Choose one, and commit to it before you read on.",
            "verb": "Commit",
            "sequel": bool(self.then) and not self.marked,
            "verdicts": {letter: self.check(letter) for letter in self.said},
        }

    def _show(self, value: Any, verdict: Verdict) -> None:
        from IPython.display import display

        super()._show(value, verdict)
        if self.then and verdict.status in ("passed", "failed") and not self.marked:
            display(self.then())

    def _mark(self, value: str) -> Verdict:
        said = self.said[value]
        verdict = Verdict("passed", f"You predicted {value}, which is right.")
        if value != self.right:
            verdict = Verdict("failed", f"You predicted {value}, which is not right.")
            said += f" The answer is {self.right}. {self.said[self.right]}"
        return verdict if self.marked else verdict.advising(said.strip())


class Ordering(Question):
    """The lines of a proof, or of `code`, in a right order.

    A line must follow the one before it, unless it `needs` others. `why` says what it rests on.
    `false` is a line that must be left out, and the reason.
    """

    kind, how = "order", "put the lines in order below, or type their letters in quotes"

    def __init__(
        self,
        key: str,
        lines: Sequence[str],
        *hints: str,
        why: Mapping[int, str],
        needs: Mapping[int, Sequence[int]] | None = None,
        false: tuple[str, str] | None = None,
        code: bool = False,
    ) -> None:
        super().__init__(key, "", hints)
        self.lines, self.why, self.false, self.code = lines, why, false, code
        self.before = [(needs or {}).get(i, [i - 1] if i else []) for i in range(len(lines))]
        self._give_letters()

    def rename(self, key: str) -> None:
        """The releases had no false line, and the answers saved with them use their letters."""
        self.key, self.false = key, None
        self._give_letters()

    def _give_letters(self) -> None:
        lines = [*self.lines, self.false[0]] if self.false else self.lines
        letters = _shuffled(self.key, [*self.before, []][: len(lines)])
        self.shown = [line for _, line in sorted(zip(letters, lines, strict=True))]
        self.right, self.left_out = letters[: len(self.lines)], letters[len(self.lines) :]
        example = LETTERS[: len(self.right)]
        which = "all the letters but one" if self.false else "each letter once"
        self.form = f'Give {which}, in your order, such as "{example}".'
        self.rules = {}  # {letter: (the letters that must come before it, what to say if not)}
        for i, letter in enumerate(self.right):
            why = self.why.get(i, "It rests on a line that is still to come.")
            needed = "".join(letters[j] for j in self.before[i])
            self.rules[letter] = needed, f"Line {letter} comes too early. {why}"

    def _facts(self) -> dict[str, Any]:
        # A verdict for each line that can be out of place, and under "" for any other order.
        rules = {} if self.marked else self.rules
        needs = {letter: before for letter, (before, _) in sorted(rules.items()) if before}
        verdicts = {x: self.check(x + self.right.replace(x, "")) for x in needs}
        prompt = "Drag the lines into order, or move the one in focus with ↑ and ↓."
        if self.false:
            prompt += " One line is wrong: put it last, to leave it out."
            if not self.marked:
                verdicts[self.left_out] = self.check(self.left_out + self.right[1:])
        return {
            "prompt": prompt,
            "verb": "Commit" if self.marked else "Check",
            "code": self.code,
            "length": len(self.right),
            "false": "" if self.marked else self.left_out,
            "needs": needs,
            "verdicts": verdicts | {"": self.check(self.right)},
        }

    def _mark(self, value: str) -> Verdict:
        if self.false and self.left_out in value:
            complaint = f"Line {self.left_out} is the wrong one. {self.false[1]}"
            return Verdict("failed", "Not yet.").advising("" if self.marked else complaint)
        for place, letter in enumerate(value):
            before, complaint = self.rules[letter]
            if not set(before) <= set(value[:place]):
                return Verdict("failed", "Not yet.").advising("" if self.marked else complaint)
        return Verdict("passed", "That order works.")


def _shuffled(key: str, before: list[Sequence[int]]) -> str:
    """The letter of each line: always the same shuffle, which is wrong and moves every line."""
    rng, lines = random.Random(key), range(len(before))
    for _ in range(100):
        ranks = [rng.random() for _ in lines]
        letters = "".join(LETTERS[sorted(ranks).index(rank)] for rank in ranks)
        moved = all(letters[i] != LETTERS[i] for i in lines)
        if moved and any(letters[j] > letters[i] for i in lines for j in before[i]):
            return letters
    raise ValueError(f"Every order of the lines of {key} is right.")


class Defeat(Question):
    """A wrong solver, and a table to change until it misses an optimum.

    `keep` says which projects must stay "concave" or "convex". A `rule` may complain of anything
    else about the table.
    """

    kind, how = "defeat", "drag the table below, or type its rows"
    values = range(21)

    def __init__(
        self,
        key: str,
        solver: Solver,
        *hints: str,
        title: str,
        start: Mapping[str, list[int]],
        right: Rows,
        keep: Mapping[str, str] | None = None,
        rule: Callable[[Rows], str | None] = lambda rows: None,
        hard: bool = False,
    ) -> None:
        self.solver, self.title, self.keep, self.rule = solver, title, keep or {}, rule
        self.names, self.start = list(start), list(start.values())
        firsts = listing(dict.fromkeys(str(row[0]) for row in self.start))
        self.form = (
            f"Give a table of {len(right)} rows, each of {len(right[0])} numbers, such as "
            f"{self.start}. Keep R(0) at {firsts}, and make the rest whole numbers from "
            f"{self.values[0]} to {self.values[-1]}."
        )
        super().__init__(key, right, hints, hard)

    def revenues(self, rows: Rows) -> list[float]:
        """What the wrong solver makes of a table, for as long as it gives numbers."""
        return SolverChecker().revenues(self.solver, rows, Meter(limit=WORK_OF_A_MISTAKE))

    def offending_tile(self, rows: Rows) -> tuple[int, int] | None:
        """The project and the effort of the first tile that breaks `keep`, if any does."""
        for j, (name, row) in enumerate(zip(self.names, rows, strict=True)):
            for x in range(2, len(row)):
                rise = row[x] - 2 * row[x - 1] + row[x - 2]
                if rise and self.keep.get(name) == ("concave" if rise > 0 else "convex"):
                    return j, x
        return None

    def _complaint(self, rows: Rows) -> str | None:
        """Why the table is not allowed, or None."""
        if not (tile := self.offending_tile(rows)):
            return self.rule(rows)
        j, x = tile
        name, row = self.names[j], rows[j]
        gain, before = row[x] - row[x - 1], row[x - 1] - row[x - 2]
        return (
            f"Keep {name} {self.keep[name]}: its effort {x} adds {brief(gain)}, which is "
            f"{'more' if gain > before else 'less'} than the {brief(before)} of effort {x - 1}."
        )

    def _show(self, value: Any, verdict: Verdict) -> None:
        from .question_views import DefeatView

        DefeatView(self, value or self.start, verdict)._ipython_display_()

    def lettered(self) -> str:
        return f"Start from {self.start}."

    def read(self, answer: Any) -> Rows | None:
        """The answer as rows of ints, or None."""
        try:
            rows, start = np.array(getattr(answer, "rows", answer), float), np.array(self.start)
        except (TypeError, ValueError, OverflowError):
            return None
        if rows.shape != start.shape or any(rows[:, 0] != start[:, 0]):
            return None
        return rows.astype(int).tolist() if np.isin(rows[:, 1:], self.values).all() else None

    def _mark(self, value: Rows) -> Verdict:
        complaint, meter = self._complaint(value), Meter(limit=WORK_OF_A_MISTAKE)
        if not complaint and (fault := SolverChecker().fault(self.solver, (value,), meter)):
            said = fault.message if fault.kind == "revenue" else without_place(fault.message)
            return Verdict(
                "passed", f"That defeats {self.title}.", said.replace("  yours", " it got")
            )
        said = complaint or f"On this table, {self.title} finds the best revenue at every k."
        return Verdict("failed", "Not yet.", counterexample=value).advising(said)

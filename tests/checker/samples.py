"""One exercise of each kind, apart from the lessons. `EXERCISES.update(SAMPLES)` adds them."""

from itertools import accumulate

from regretlab_kit.checker.tasks.cases import some_tables

import regretlab as rl
from regretlab_kit.checker.checking.cost import Cost
from regretlab_kit.checker.checking.functions import equals
from regretlab_kit.checker.checking.wrong_solvers import AT_MOST
from regretlab_kit.checker.coding import Mistake, solver_task, task
from regretlab_kit.checker.exercise import EXERCISES
from regretlab_kit.checker.questions import Defeat, Ordering, Prediction

Prediction(
    "0a",
    {
        "It stays best at every k": "Each step is the best one, but steps cannot be taken back.",
        "It falls behind at k = 2, where <b>Lab</b> pays $9 & more": "The prize is out of sight.",
        "It fails at once": "One effort is always spent well.",
    },
    right="It falls behind at k = 2, where <b>Lab</b> pays $9 & more",
    then=lambda: rl.play([[0, 4, 5], [0, 1, 9]], "greedy"),
)
Ordering(
    "0b",
    [
        "total = 0",
        "seen = []",
        "for row, level in zip(rows, profile, strict=True):",
        "    total += row[level]",
        "return total",
    ],
    "What must exist before the loop?",
    "The first hint's sequel.",
    needs={1: [], 2: [0, 1]},
    why={4: "Nothing runs after a return."},
    code=True,
)
Defeat(
    "0c",
    lambda rows: (step.changes for step in rl.trace(rows, "greedy")),
    "Hide a prize.",
    start={"Ads": [0, 4, 6], "Lab": [0, 3, 5]},
    right=[[0, 4, 6], [0, 1, 9]],
    title="plain greedy",
    rule=lambda rows: None if rows[0][1] else "Let Ads pay something.",
)


@task(
    "0d",
    lambda seed: ((row,) for (rows,) in some_tables(seed) for row in rows[:1]),
    equals(lambda row: [*accumulate(row, max)]),
    "Keep the best so far.",
    "It starts as row[0].",
    cost=Cost(
        "n",
        lambda n, seed: ([i * 7919 % 1009 for i in range(n)],),
        "One pass.",
        (16, 64, 256),
    ),
    refuses=[rl.equal_parts, rl.Problem],
    mistakes=[
        Mistake(AT_MOST, ("best = row[0]", "best = 0")),
        Mistake("It forgets.", lambda row: row),
        Mistake("It never ends.", ("for value in row:", "while (value := row[0]) < 1000:")),
    ],
)
def records(row: list[int]) -> list[int]:
    found: list[int] = []
    best = row[0]
    for value in row:
        best = max(best, value)
        found.append(best)
    return found


@solver_task("0e", "Look at the last row.", m=[2], shape="concave", bug=("(1, 2)", "(1, 1)"))
def sorted_curve(rows: list[list[int]]) -> list[int]:
    steps = sorted((row[x] - row[x - 1] for row in rows for x in (1, 2)), reverse=True)
    return list(accumulate(steps, initial=sum(row[0] for row in rows)))


@task(
    "0f",
    lambda seed: [([3, 1, 2],), ([seed, 5],)],
    equals(sorted),
    drive=lambda function, values: (function(values), values)[1],
    hard=True,
)
def tidy(values: list[int]) -> None:
    values.sort()


SAMPLES = {key: EXERCISES.pop(key) for key in list(EXERCISES) if key[0] == "0"}

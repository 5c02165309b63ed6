"""The race."""

import heapq
import math
from collections.abc import Iterator
from random import Random

import numpy as np

import regretlab as rl
from regretlab.race import operations
from regretlab_kit.checker.authoring import (
    SOLVERS,
    Cost,
    Mistake,
    Prediction,
    Rows,
    equals,
    growing,
    optimum,
    solver_task,
    table,
    task,
)

from .cases import some_tables

Prediction(
    "dp-work",
    {
        "The first, by about ten times": "It has ten times the projects, but the second has seven "
        "times the levels to try in each.",
        "The second, by about ten times": "It has seven times the levels, but a tenth of the "
        "projects.",
        "Neither is twice the other": "They make 3,000,000 and 2,081,100 additions. DP's work "
        "goes nearly as (nm)², and nm is 2,000 in both.",
    },
    right="Neither is twice the other",
)


@task(
    "dp-additions",
    lambda seed: [(n, m) for n in (1, 2, 3, 10, 500 + seed % 500) for m in (1, 2, 5)],
    equals(lambda n, m: operations(rl.examples.random(n, m), "dp")),
    "Before project j (counting from 0), the row has j * m + 1 cells.",
    "Each of those cells is added to each of the project's m + 1 values, once.",
    mistakes=[
        Mistake(
            "n²m² is how the count grows, and not the count. The row starts short, and lengthens.",
            lambda n, m: n * n * m * m,
        ),
        Mistake("Level 0 counts too, so a project has m + 1 values.", ("* (m + 1)", "* m")),
        Mistake("Budget 0 has a cell too, so j projects fill jm + 1.", ("(j * m + 1)", "j * m")),
        Mistake(
            "That counts the cells of the new row. The additions use the old, shorter one.",
            ("range(n)", "range(1, n + 1)"),
        ),
        Mistake("The row reaches its full length only at the end.", ("j * m", "n * m")),
    ],
)
def dp_additions(n: int, m: int) -> int:
    return sum((j * m + 1) * (m + 1) for j in range(n))


def _laps(seed: int) -> list[tuple[int, float, int, float]]:
    last = (1000, 0.2, 8000, round(Random(seed).uniform(1, 20), 2))
    return [(10, 1, 100, 100), (100, 0.5, 200, 1), (50, 3, 70, 3), last]


@task(
    "exponent",
    _laps,
    equals(lambda n1, t1, n2, t2: np.polyfit(np.log([n1, n2]), np.log([t1, t2]), 1)[0]),
    "If t = c * n**p, then t2 / t1 = (n2 / n1)**p.",
    "Take the logarithm of both sides, and divide.",
    mistakes=[
        Mistake(
            "That is the slope on plain axes. Take the logarithm of all four numbers first.",
            lambda n1, t1, n2, t2: (t2 - t1) / (n2 - n1),
        ),
        Mistake(
            "That divides the ratios. The exponent divides their logarithms.",
            lambda n1, t1, n2, t2: (t2 / t1) / (n2 / n1),
        ),
        Mistake(
            "That is upside down. Time is on the vertical axis, so it goes on top.",
            lambda n1, t1, n2, t2: math.log(n2 / n1) / math.log(t2 / t1),
        ),
        Mistake(
            "That holds only when n doubles. Divide by the logarithm of n2 / n1.",
            lambda n1, t1, n2, t2: math.log2(t2 / t1),
        ),
        Mistake(
            "A difference of logarithms is not the logarithm of a difference.",
            lambda n1, t1, n2, t2: math.log(t2 - t1) / math.log(n2 - n1),
        ),
    ],
)
def exponent(n1: int, t1: float, n2: int, t2: float) -> float:
    return math.log(t2 / t1) / math.log(n2 / n1)


def _judge_crossover(n: int, a: float, b: float) -> str | None:
    if n < 2 or n & (n - 1):
        return "That is not one of 2, 4, 8, ..."
    if a * n <= b * math.log2(n):
        return f"At n = {n}, DP is not yet the slower."
    if n > 2 and a * n / 2 > b * math.log2(n / 2):
        return f"DP is already the slower at n = {n // 2}."
    return None


@task(
    "crossover",
    lambda seed: [(1, 1), (1, 2), (1, 10), (1, 300), (3e-9, 4e-6), (1e-9, 7e-6 * (1 + seed % 99))],
    _judge_crossover,
    "Start at n = 2, and double it while DP is no slower.",
    "Compare a * n * n with b * n * math.log2(n).",
    mistakes=[
        Mistake("At that n the two tie. DP must be strictly the slower.", ("<=", "<")),
        Mistake("math.log is to base e. This one is to base 2.", ("math.log2", "math.log")),
        Mistake("The greedy's time has a factor log₂ n too.", (" * math.log2(n)", "")),
        Mistake("Only 2, 4, 8, ... are raced, so double n each time.", ("n *= 2", "n += 1")),
    ],
)
def crossover(a: float, b: float) -> int:
    n = 2
    while a * n * n <= b * n * math.log2(n):
        n *= 2
    return n


@solver_task(
    "concave-greedy",
    "Its answers are right. Which line does work that grows with n, at every step?",
    "A step changes one project. The others earn what they did before.",
    "So add that project's gain to the last revenue.",
    m=(1, 2, 3),
    shape="concave",
    cost=Cost("n log n", growing(3, "concave")),
    bug=(
        "revenue[-1] + rows[j][x[j]] - rows[j][x[j] - 1]",
        "sum(rows[i][x[i]] for i in range(len(rows)))",
    ),
    mistakes=[
        Mistake(
            "The gain has the wrong sign. heapq pops the least, so the heap holds each gain "
            "negated.",
            ("+ rows[j][x[j]] - rows[j][x[j] - 1]", "- rows[j][x[j]] + rows[j][x[j] - 1]"),
        ),
        Mistake(
            "A total is taken for an increment. The project had earned R(x − 1) already.",
            (" - rows[j][x[j] - 1]", ""),
        ),
    ],
)
def concave_greedy(rows: Rows) -> list[int]:
    x = [0] * len(rows)
    heap = [(row[0] - row[1], j) for j, row in enumerate(rows)]
    heapq.heapify(heap)
    revenue = [sum(row[0] for row in rows)]
    while heap:
        _, j = heapq.heappop(heap)
        x[j] += 1
        revenue.append(revenue[-1] + rows[j][x[j]] - rows[j][x[j] - 1])
        if x[j] + 1 < len(rows[j]):
            heapq.heappush(heap, (rows[j][x[j]] - rows[j][x[j] + 1], j))
    return revenue


def _best_profile(rows: Rows, k: int) -> list[int]:
    return list(rl.solve(rows, "dp").profile(k))


def _steps(seed: int) -> Iterator[tuple[Rows, list[int]]]:
    rng = Random(seed)
    for (rows,) in some_tables(seed):
        yield rows, _best_profile(rows, rng.randrange(len(rows) * (len(rows[0]) - 1)))
    yield rl.examples.five_moves().values.astype(int).tolist(), [0, 0, 3, 0]
    for m in (4, 5, 8):
        # From m - 2 projects with m efforts each, to m - 1 with m - 1: a move of 2m - 3 projects.
        jumps = [(m, 10 * m + 1)] * (m - 2) + [(m - 1, 10 * (m - 1))] * (m - 1)
        rows = [[0] * level + [value] * (m + 1 - level) for level, value in jumps]
        x = [m] * (m - 2) + [0] * (m - 1)
        yield rows, x
        # The same with decreases and increases by turns, so that the net change stays small.
        turns = sorted(range(len(x)), key=lambda j: j + 0.5 if x[j] else j - (m - 2))
        yield [rows[j] for j in turns], [x[j] for j in turns]
        for shape in ("any", "lumpy"):
            rows = table(8, m, shape, seed, 30)
            yield rows, _best_profile(rows, rng.randrange(8 * m))
    # The best move is five of +6, four of -7, and a -1 from the project in tenth place for -1.
    rises, falls = [-2, 0, -9, -9, -9, -9, -9, 0, -9], [0, -9, -9, -9, -9, -9, -2, 0, -9]
    idle, tenth = [0] + [-9] * 8, [-3, 0] + [-20] * 7
    yield [rises] * 5 + [falls] * 4 + [idle] * 4 + [tenth], [1] * 5 + [7] * 4 + [0] * 4 + [1]


def _large_step(n: int, seed: int) -> tuple[Rows, list[int]]:
    rows = table(n, 3, seed=seed)
    return rows, _best_profile(rows, 3 * n // 2)


@task(
    "next-gain",
    _steps,
    equals(lambda rows, x: np.diff(optimum(rows))[sum(x)]),
    "For each change d from -m to m, keep the 2m - 1 projects that would gain most from it.",
    "Fold in the kept projects one at a time, as DP does. The state is the net change so far, "
    "which may be negative, so a dict from net change to best gain suits it.",
    "Each project makes one change, or none. The answer is the entry for a net change of 1.",
    hard=True,
    refuses=[*SOLVERS, rl.irreducible_pairs],
    cost=Cost(
        "n log n",
        _large_step,
        why="DP over every project and every budget starts again from nothing. A move touches "
        "few projects, and its net change stays small.",
    ),
    mistakes=[
        Mistake(
            "That is plain greedy's gain. The best move may withdraw efforts too.",
            lambda rows, x: max(
                row[level + 1] - row[level]
                for row, level in zip(rows, x, strict=True)
                if level + 1 < len(row)
            ),
        ),
        Mistake(
            "Too few projects are kept for each change. A move may make the same change to "
            "several, and the best for one change may be needed for another.",
            ("2 * m - 1", "2"),
        ),
        Mistake(
            "The net change is held between −m and m. That is enough only in a well-chosen order. "
            "Taken as they come, several increases may be made before any decrease.",
            ("if net + d not in best or", "if abs(net + d) <= m and (net + d not in best or"),
            ("> best[net + d]:", "> best[net + d]):"),
        ),
        Mistake(
            "The same project is used twice. Each of its changes must build on the table as it "
            "stood before that project.",
            ("before.items()", "list(best.items())"),
        ),
        Mistake(
            "A total is taken for an increment. A change gains R(x + d) − R(x).",
            (" - row[level] for", " for"),
        ),
    ],
)
def next_gain(rows: Rows, x: list[int]) -> int:
    m = len(rows[0]) - 1
    gains = [  # for each project, {change: gain}
        {to - level: row[to] - row[level] for to in range(m + 1) if to != level}
        for row, level in zip(rows, x, strict=True)
    ]
    kept: set[int] = set()
    for d in range(-m, m + 1):
        able = [(gain[d], j) for j, gain in enumerate(gains) if d in gain]
        kept.update(j for _, j in heapq.nlargest(2 * m - 1, able))
    best = {0: 0}  # {net change: best gain}
    for j in kept:
        before = dict(best)
        for d, gain in gains[j].items():
            for net, so_far in before.items():
                if net + d not in best or so_far + gain > best[net + d]:
                    best[net + d] = so_far + gain
    return best[1]

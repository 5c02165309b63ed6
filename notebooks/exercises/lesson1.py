"""When greedy regrets."""

import itertools
from collections.abc import Iterator
from fractions import Fraction
from operator import le
from typing import Any

import regretlab as rl
from regretlab_kit.checker.authoring import (
    AT_MOST,
    INCREMENTS,
    SOLVERS,
    Mistake,
    Ordering,
    Prediction,
    Rows,
    equals,
    table,
    task,
)

from .cases import some_tables, with_budgets, with_profiles


@task(
    "revenue",
    with_profiles,
    equals(lambda rows, profile: rl.Problem(rows).earns(profile)),
    "Project j is at level profile[j]. Which entry of its row says what it earns?",
    "The entries are totals already, so add up rows[j][profile[j]] and nothing else.",
    refuses=[*SOLVERS, rl.Problem.earns],
    mistakes=[
        Mistake(INCREMENTS, ("row[level]", "sum(row[: level + 1])")),
        Mistake(
            "That adds up only each project's last tile. A tile is an increment, and a project "
            "earns the total that its row lists.",
            ("row[level]", "(row[level] - row[level - 1] if level else 0)"),
        ),
        Mistake(
            "That is the gain over spending nothing. A project earns row[0] even with no efforts, "
            "and that counts too.",
            ("row[level]", "row[level] - row[0]"),
        ),
        Mistake(
            "A project with no efforts still earns row[0], which need not be 0.",
            ("row[level]", "(row[level] if level else 0)"),
        ),
        Mistake(
            "Levels count from 0, so the revenue of x efforts is row[x], and not row[x - 1].",
            ("row[level]", "row[level - 1]"),
        ),
    ],
)
def revenue(rows: Rows, profile: list[int]) -> int:
    return sum(row[level] for row, level in zip(rows, profile, strict=True))


Prediction(
    "eight-teams",
    {
        "None": "Its first tile, 20, is poor, but after four teams no row offers better.",
        "One": "The fifth team does go there, but look at the tiles behind that one.",
        "Four": "It takes 50, 45, 25 and then two 20s, the second of them in Country 2. That "
        "uncovers the 25, 30 and 35, which win in turn.",
        "Five": "Five would be best. But plain greedy has sent four teams elsewhere before it "
        "tries Country 2, and it never takes one back, so only four are left.",
    },
    right="Four",
    then=lambda: rl.play(rl.examples.health_teams(), "greedy", k=8),
)


def _largest_tiles(rows: Rows, k: int) -> list[int]:
    tiles = [(a - b, j) for j, row in enumerate(rows) for a, b in itertools.pairwise(row)]
    taken = [j for _, j in sorted(tiles)[:k]]
    return [taken.count(j) for j in range(len(rows))]


@task(
    "plain-greedy",
    with_budgets,
    equals(lambda rows, k: rl.solve(rows, "greedy").profile(k)),
    "Start from all zeros, and repeat k times: find the project whose next effort adds most.",
    "The next effort adds rows[j][x[j] + 1] - rows[j][x[j]]. Skip the projects that are full.",
    "max(candidates, key=...) returns the first of several equal best, which is the tie rule.",
    mistakes=[
        Mistake(
            "A row lists totals, and you compared them as if they were increments. The next tile "
            "is the next total minus the present one.",
            (" - rows[j][x[j]]", ""),
        ),
        Mistake(
            AT_MOST, ("x[best] += 1", "x[best] += rows[best][x[best] + 1] >= rows[best][x[best]]")
        ),
        Mistake(
            "On a tie, the earlier project wins. Comparing with >=, or taking the largest "
            "(gain, project), picks the later one.",
            ("max(able,", "max(reversed(able),"),
        ),
        Mistake(
            "You took the k largest tiles on the board. But a row fills from the left, so plain "
            "greedy sees only the next tile of each.",
            _largest_tiles,
        ),
        *(
            Mistake(
                "A best gain that starts from 0 picks no project when every tile left is 0 or "
                "less. The effort must still be spent, so start from -math.inf.",
                ("[best]", f"[best if rows[best][x[best] + 1] > rows[best][x[best]] else {start}]"),
            )
            for start in (None, 0, -1)  # the project that stays chosen
        ),
    ],
)
def plain_greedy(rows: Rows, k: int) -> list[int]:
    x = [0] * len(rows)
    for _ in range(k):
        able = [j for j, row in enumerate(rows) if x[j] + 1 < len(row)]
        best = max(able, key=lambda j: rows[j][x[j] + 1] - rows[j][x[j]])
        x[best] += 1
    return x


def _judge_trap(rows: Rows) -> str | None:
    if not isinstance(rows, list) or [*map(len, rows)] != [3, 3]:
        return "The table needs to be a list of two rows of three numbers."
    if any(row[0] != 0 or row != sorted(row) for row in rows):
        return "Each row must start at 0 and never fall. A row lists totals, and not increments."
    # Fractions allow a prize of any size, and 4.7 is then exactly ten times 0.47.
    exact: Any = [[Fraction(str(value)) for value in row] for row in rows]
    greedy = revenue(exact, plain_greedy(exact, 2))
    best = max(revenue(exact, [x, 2 - x]) for x in range(3))
    if best > 10 * greedy:
        return None
    said = f"At k = 2 plain greedy earns {float(greedy):g} and the best is {float(best):g}."
    if all(row[2] <= 2 * row[1] for row in exact):
        return f"{said} No increment here is larger than the one before it, so nothing is hidden."
    if greedy == best:
        return f"{said} Nothing lures it away from the prize: make the other first tile larger."
    return f"{said} It is fooled, but not by enough: make the hidden prize larger."


@task(
    "trap",
    lambda seed: [()],
    _judge_trap,
    "Greedy sees only the next effort. Hide a prize behind a first effort that looks poor.",
    "Let one project pay a little for each effort, and the other pay nothing until its second.",
    refuses=(),
)
def trap() -> Rows:
    return [[0, 1, 2], [0, 0, 100]]


Ordering(
    "concave-proof",
    [
        "In a concave row, no tile is larger than a tile before it.",
        "At every step, a largest free tile on the board is the next tile of some row.",
        "Plain greedy always takes a largest free tile, and after k steps holds the k largest.",
        "Any profile with budget k earns the revenue at k = 0, plus the sum of some k tiles.",
        "No profile with budget k earns more than plain greedy's.",
    ],
    "Try each line on a small concave table, to find the false one. Two of the others are plain "
    "facts, and need nothing before them.",
    "First show which tiles plain greedy ends up with. Then compare any other profile with that.",
    false=(
        "Any k tiles on the board are the tiles of some profile with budget k.",
        "A row fills from the left, so no profile holds a row's second tile without its first.",
    ),
    needs={1: [0], 2: [1], 3: [], 4: [2, 3]},
    why={
        1: "A large tile could hide behind a small one, until you have used concavity.",
        2: "Plain greedy sees only the next tile of each row. Why is that enough?",
        4: "To compare them, you need to know what plain greedy holds, and what any profile earns.",
    },
)


def _tied_tables(seed: int) -> Iterator[tuple[Rows]]:
    yield from ((rows,) for (rows,) in some_tables(seed) if len(rows) <= 3)
    yield (rl.examples.health_teams().values.astype(int).tolist(),)
    yield from ((table(3, 3, "ties", 40 * seed + i),) for i in range(40))


def _longest_chain(rows: Rows) -> int:
    solution, reached = rl.solve(rows), [(0,) * len(rows)]
    while (k := sum(reached[0]) + 1) in solution.problem.budgets:
        reached = [y for y in solution.profiles(k) if any(all(map(le, x, y)) for x in reached)]
        if not reached:
            break
    return k - 1


@task(
    "without-regret",
    _tied_tables,
    equals(_longest_chain),
    "Several profiles may be optimal for one budget, and only some of them may lead further.",
    "Keep the set of all the profiles that such a run can be at. At k = 0 there is just one.",
    "Add one effort to each of them in every way, and keep the results that earn the optimum. "
    "Stop when none is left.",
    hard=True,
    refuses=(),
    mistakes=[
        Mistake(
            "That is how long plain greedy stays optimal. But it breaks each tie in one way, and "
            "another of the tied profiles may lead further. Follow them all.",
            ("grown if", "[plain_greedy(rows, k)] if"),
        ),
        Mistake(
            "It is not enough that each step can be made from some optimal profile. The run must "
            "have been able to reach that profile.",
            ("for x in reached", "for x in rl.solve(rows).profiles(k - 1)"),
        ),
        Mistake(
            "That is the first budget that cannot be reached. Return the last that can.",
            ("return k - 1", "return k"),
        ),
    ],
)
def without_regret(rows: Rows) -> int:
    best = rl.solve(rows).revenue
    reached = {(0,) * len(rows)}
    for k in range(1, len(best)):
        grown = [
            [*x[:j], x[j] + 1, *x[j + 1 :]]
            for x in reached
            for j, row in enumerate(rows)
            if x[j] + 1 < len(row)
        ]
        reached = {tuple(y) for y in grown if revenue(rows, y) == best[k]}
        if not reached:
            return k - 1
    return len(best) - 1

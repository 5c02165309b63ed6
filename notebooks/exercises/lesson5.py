"""Convex revenue."""

import itertools
from collections.abc import Iterator

import regretlab as rl
from regretlab_kit.checker.authoring import (
    Cost,
    Defeat,
    Mistake,
    Ordering,
    Prediction,
    Rows,
    equals,
    optimum,
    table,
    task,
)

from .cases import some_tables, with_budgets, with_profiles

SCHEMES = {
    "Ferry": [0, 2, 10, 30],
    "Tram": [0, 8, 17, 27],
    "Metro": [0, 1, 4, 24],
    "Bus": [0, 5, 11, 18],
}
NO_INSIDE = (
    "That is the outside family alone. It can pay to cut one of the top q back to r, and to fill "
    "number q + 1 in its place."
)
TOTAL_FOR_GAIN = (
    "The partly filled project earned R(0) already. What r efforts add to it is R(r) − R(0)."
)
BOTH_ROLES = (
    "The same project is used twice, as full and as partly filled. In the outside family, the "
    "remainder goes to a project below the top q."
)
NO_START = "An empty project still earns its R(0)."
CUT_SIGN = "Cutting back has the wrong sign. Its gain is R(r) − R(m): the new revenue less the old."

Prediction(
    "greedy-on-convex",
    {
        "3 of the 12": "It is right only at k = 1, 2 and 12. It judges a project by its next tile, "
        "and in a convex row the large tiles hide behind the small ones.",
        "6 of the 12": "It is worse than that. At k = 3 it finishes Tram for 27, while Ferry "
        "would earn 30.",
        "11 of the 12": "Here one slip is not soon made good.",
    },
    right="3 of the 12",
    then=lambda: rl.play(SCHEMES, "greedy", k=3),
)

Ordering(
    "pouring-proof",
    [
        "Among the optimal profiles, take one with as few partly filled projects as possible.",
        "Suppose that the chosen profile has two partly filled projects, P and Q. Name them so "
        "that P's last filled tile is at least as large as Q's.",
        "By convexity, P's empty tiles are each at least as large as any filled tile of Q.",
        "Pouring from Q into P, until P is full or Q is empty, loses nothing.",
        "An optimal profile has fewer partly filled projects than the chosen one, which is a "
        "contradiction.",
    ],
    "It is a proof by contradiction. Start from a well-chosen profile, and end with a better one.",
    "Name the two projects, compare their tiles, and only then move any efforts.",
    why={
        1: "Which profile has two? Choose the profile first.",
        2: "P and Q have no meaning yet.",
        3: "Why would it lose nothing? Compare the tiles first.",
        4: "Which profile is that? It has to be made by pouring.",
    },
    false=(
        "Pouring from P into Q, until Q is full or P is empty, loses nothing.",
        "Only one direction is safe. With 2 efforts each, Ferry is P and Bus is Q, and pouring "
        "Ferry into Bus gives up 8 to gain 7.",
    ),
)


def _judge_polarised(new: list[int], rows: Rows, profile: list[int]) -> str | None:
    p = rl.Problem(rows)
    earned = p.earns(new)
    if sum(new) != sum(profile):
        return f"That spends {sum(new)} efforts, and not {sum(profile)}."
    if moved := [j for j, x in enumerate(profile) if x in (0, p.m) and new[j] != x]:
        return (
            f"That changes project {moved[0]}, which was not partly filled. The proof only pours "
            "one partly filled project into another. Solving the table afresh, by DP or any "
            "other way, does not show that pouring is enough."
        )
    if earned < p.earns(profile):
        return f"That earns {earned}, less than the {p.earns(profile)} that it started with."
    partly = sum(0 < x < p.m for x in new)
    return f"It still has {partly} partly filled projects." if partly > 1 else None


def _profiles(seed: int) -> Iterator[tuple[Rows, list[int]]]:
    """A random profile seldom needs many pours, so each table also starts all partly filled."""
    for rows, profile in with_profiles(seed, "convex"):
        yield rows, profile
        if (m := len(rows[0]) - 1) > 1:
            yield rows, [1 + x % (m - 1) for x in profile]
    # Only one direction is safe here, and the project that is poured out still earns a lot.
    ferry, bus = [20, 22, 30, 50], [20, 25, 31, 38]
    yield [ferry, bus], [2, 2]
    yield [bus, ferry], [2, 2]


@task(
    "polarise",
    _profiles,
    _judge_polarised,
    "While two projects are partly filled, pour one into the other as far as it will go.",
    "One of them ends with min(m, x[i] + x[j]) efforts, and the other with the rest.",
    "Try both directions, and keep the better. By convexity, one of them loses nothing.",
    mistakes=[
        Mistake(
            "One pour may not be enough. Go on while two projects are partly filled.",
            ("while len(partly", "if len(partly"),
        ),
        Mistake(
            "The direction matters: only one way is sure to lose nothing. Compare the two.",
            ("rows[i][high] + rows[j][low] >= rows[i][low] + rows[j][high]", "True"),
        ),
        Mistake(
            "A project holds at most m efforts. Stop pouring when it is full.",
            ("min(m, x[i] + x[j])", "x[i] + x[j]"),
        ),
    ],
)
def polarise(rows: Rows, profile: list[int]) -> list[int]:
    m, x = len(rows[0]) - 1, list(profile)
    while len(partly := [j for j in range(len(x)) if 0 < x[j] < m]) > 1:
        i, j = partly[:2]
        high = min(m, x[i] + x[j])
        low = x[i] + x[j] - high
        if rows[i][high] + rows[j][low] >= rows[i][low] + rows[j][high]:
            x[i], x[j] = high, low
        else:
            x[i], x[j] = low, high
    return x


def outside_only(rows: Rows) -> list[int]:
    """The hasty solver that the lesson shows."""
    m = len(rows[0]) - 1
    ranked = sorted(rows, key=lambda row: row[0] - row[m])
    revenue = []
    for k in range(len(rows) * m + 1):
        q, r = divmod(k, m)
        top, rest = ranked[:q], ranked[q:]
        filled = sum(row[m] for row in top) + sum(row[0] for row in rest)
        revenue.append(filled + max((row[r] - row[0] for row in rest), default=0))
    return revenue


Defeat(
    "one-family",
    outside_only,
    "It always fills the project that earns most when full. When would you rather not?",
    "Make one row nearly straight, and the other worth a little less, all in its last tile.",
    start={"Road": [0, 2, 6, 12], "Bridge": [0, 3, 6, 10]},
    right=[[0, 4, 8, 12], [0, 0, 0, 10]],
    title="outside_only",
    keep={"Road": "convex", "Bridge": "convex"},
)


@task(
    "convex-best",
    lambda seed: with_budgets(seed, "convex"),
    equals(lambda rows, k: optimum(rows)[k]),
    "Sort by row[m] - row[0], and let q, r = divmod(k, m). If r is 0, fill the top q.",
    "Outside: the top q full, plus the best row[r] - row[0] among the others.",
    "Inside: the top q + 1 full, plus the best row[r] - row[m] among the top q.",
    cost=Cost(
        "n log n",
        lambda n, seed: (table(n, 3, "convex", seed), 3 * (n // 2) + 1),
        why="The two families need one sort and a few passes, and no DP. Add up the top q once, "
        "and price each candidate as a change to that total.",
    ),
    mistakes=[
        Mistake(NO_INSIDE, ("outside + inside", "outside")),
        Mistake(
            "That is the inside family alone. The remainder may also go to a project far down "
            "the ranking.",
            ("outside + inside", "outside[:1] + inside"),
        ),
        Mistake(
            "Rank the projects by what filling them gains, R(m) − R(0). R(0) is earned anyway.",
            ("row[0] - row[m])", "-row[m])"),
        ),
        Mistake(TOTAL_FOR_GAIN, ("filled + row[r] - row[0]", "filled + row[r]")),
        Mistake(BOTH_ROLES, ("- row[0] for row in rest]", "- row[0] for row in ranked]")),
        Mistake(CUT_SIGN, ("row[r] - row[m]", "row[m] - row[r]")),
        Mistake(NO_START, (" + sum(row[0] for row in rest)", "")),
    ],
)
def convex_best(rows: Rows, k: int) -> int:
    m = len(rows[0]) - 1
    q, r = divmod(k, m)
    ranked = sorted(rows, key=lambda row: row[0] - row[m])
    top, rest = ranked[:q], ranked[q:]
    filled = sum(row[m] for row in top) + sum(row[0] for row in rest)
    if r == 0:
        return filled
    one_more = filled + rest[0][m] - rest[0][0]
    outside = [filled + row[r] - row[0] for row in rest]
    inside = [one_more + row[r] - row[m] for row in top]
    return max(outside + inside)


def _ranked(rows: Rows) -> Rows:
    return sorted(rows, key=lambda row: row[0] - row[-1])


def _remainders(seed: int) -> Iterator[tuple[Rows, int]]:
    for (rows,) in some_tables(seed, None, "convex"):
        yield from ((_ranked(rows), r) for r in range(1, len(rows[0])))


@task(
    "with-remainder",
    _remainders,
    equals(lambda ranked, r: optimum(ranked)[r :: len(ranked[0]) - 1]),
    "For each q you need the revenue with the top q full, the best outside gain among "
    "ranked[q:], and the best inside gain among ranked[:q].",
    "From one q to the next, each of those gains or loses one project. So make each for every q "
    "in one pass, as a running total or a running maximum.",
    "itertools.accumulate(values, max) is a running maximum. Run it backwards for the outside.",
    hard=True,
    cost=Cost(
        "n",
        lambda n, seed: (_ranked(table(n, 3, "convex", seed)), 2),
        why="The rows are ranked already. A sum or a max over a slice, for each q, does again "
        "what the last q did: carry it along instead.",
        sizes=(32, 64, 128, 256, 512),
    ),
    mistakes=[
        Mistake(NO_INSIDE, ("filled[q + 1] + above[q]", "filled[q] + below[q]")),
        Mistake(TOTAL_FOR_GAIN, ("[row[r] - row[0] for", "[row[r] for")),
        Mistake(BOTH_ROLES, ("+ below[q]", "+ below[0]")),
        Mistake(CUT_SIGN, ("row[r] - row[-1]", "row[-1] - row[r]")),
        Mistake(
            "The outside gain is the best from rank q down, so its running maximum starts at the "
            "bottom of the ranking.",
            ("starts[::-1], max))[::-1]", "starts, max))"),
        ),
        Mistake(NO_START, ("sum(row[0] for row in ranked)", "0")),
    ],
)
def with_remainder(ranked: Rows, r: int) -> list[int]:
    wholes = [row[-1] - row[0] for row in ranked]
    starts = [row[r] - row[0] for row in ranked]
    cuts = [row[r] - row[-1] for row in ranked]
    filled = list(itertools.accumulate(wholes, initial=sum(row[0] for row in ranked)))
    below = list(itertools.accumulate(starts[::-1], max))[::-1]  # the best of starts[q:]
    above = list(itertools.accumulate(cuts, max))  # of cuts[: q + 1]; the last is outside too
    return [max(filled[q] + below[q], filled[q + 1] + above[q]) for q in range(len(ranked))]

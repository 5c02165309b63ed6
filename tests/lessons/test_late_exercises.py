"""The exercises of lessons 5 to 9, tried with answers that students might write."""

import bisect
import heapq
import math
from fractions import Fraction
from functools import reduce
from itertools import accumulate, combinations, pairwise, permutations, product

import numpy as np
import pytest

import regretlab as rl
from regretlab_kit.checker.catalogue import EXERCISES
from regretlab_kit.checker.checking.checker import WRITE_IT_YOURSELF
from regretlab_kit.checker.tasks import lesson5, lesson6, lesson9

HONEST, WRONG = [], []


def honest(key):
    """The quick tests try one honest answer of each lesson."""
    marks = [pytest.mark.slow] * any(other.id[0] == key[0] for other in HONEST)
    return lambda f: HONEST.append(pytest.param(key, f, id=f"{key}-{f.__name__}", marks=marks)) or f


def wrong(key, words):
    """The quick tests leave out the exercises whose cost is counted."""

    def add(f):
        marks = [pytest.mark.slow] * bool(EXERCISES[key].checker.cost)
        WRONG.append(pytest.param(key, f, words, id=f"{key}-{f.__name__}", marks=marks))
        return f

    return add


def every_split(f, g, *_):
    splits = [range(max(0, k - len(g) + 1), min(k + 1, len(f))) for k in range(len(f + g) - 1)]
    return [max(f[i] + g[k - i] for i in near) for k, near in enumerate(splits)]


def plain_dp(rows):
    return reduce(every_split, rows, [0])


def earns(rows, x):
    return sum(row[level] for row, level in zip(rows, x, strict=True))


# Lesson 5


@honest("5a")
def one_effort_at_a_time(rows, profile):
    m = len(rows[0]) - 1
    while len(partly := [j for j, x in enumerate(profile) if 0 < x < m]) > 1:
        *_, low, high = sorted(partly, key=lambda j: rows[j][profile[j]] - rows[j][profile[j] - 1])
        while profile[high] < m and profile[low] > 0:
            profile[high] += 1
            profile[low] -= 1
    return tuple(profile)


@honest("5a")
def recursively_by_whole_revenue(rows, profile):
    m = len(rows[0]) - 1
    for i, j in combinations(range(len(rows)), 2):
        if 0 < profile[i] < m and 0 < profile[j] < m:
            ways = []
            for giver, taker in ((i, j), (j, i)):
                x, amount = np.array(profile), min(profile[giver], m - profile[taker])
                x[[giver, taker]] += -amount, amount
                ways.append(x)
            return recursively_by_whole_revenue(rows, max(ways, key=lambda x: earns(rows, x)))
    return profile


@wrong("5a", "Solving the table afresh, by DP")
def dp_with_traceback(rows, profile):
    k, x = sum(profile), []
    for j in reversed(range(len(rows))):
        best = plain_dp(rows[:j])
        able = [level for level in range(len(rows[j])) if 0 <= k - level < len(best)]
        x.append(max((best[k - level] + rows[j][level], level) for level in able)[1])
        k -= x[-1]
    return x[::-1]


@honest("5b")
def each_candidate_from_a_heap(rows, k):
    m = len(rows[0]) - 1
    q, r = divmod(k, m)
    top = heapq.nlargest(q + 1, range(len(rows)), key=lambda j: rows[j][m] - rows[j][0])
    whole = {j: rows[j][m] - rows[j][0] for j in top[:q]}
    total, best = sum(row[0] for row in rows) + sum(whole.values()), -math.inf
    if r == 0:
        return total
    for j, row in enumerate(rows):
        swap = rows[top[q]][m] - rows[top[q]][0] - whole[j] if j in whole else 0
        best = max(best, total + swap + row[r] - row[0])
    return best


@honest("5b")
def with_arrays(rows, k):
    table = np.array(rows)
    q, r = divmod(k, table.shape[1] - 1)
    gains = table - table[:, :1]
    gains = gains[np.argsort(-gains[:, -1])]
    total = table[:, 0].sum() + gains[:q, -1].sum()
    if r == 0:
        return total
    return total + np.concatenate([gains[q:, r], gains[q, -1] + gains[:q, r] - gains[:q, -1]]).max()


@wrong("5b", "dynamic programming")
def dp_for_one_budget(rows, k):
    return plain_dp(rows)[k]


@wrong("5b", "Add up the top q once")
def summing_for_each_candidate(rows, k):
    m = len(rows[0]) - 1
    q, r = divmod(k, m)
    ranked = sorted(rows, key=lambda row: row[0] - row[m])
    totals = []
    for j, part in enumerate(ranked):
        others = ranked[:j] + ranked[j + 1 :]
        totals.append(part[r] + sum(row[m if i < q else 0] for i, row in enumerate(others)))
    return max(totals) if r else earns(ranked, [m] * q + [0] * (len(rows) - q))


@wrong("5b", "outside family alone")
def hasty(rows, k):
    return lesson5.outside_only(rows)[k]


@honest("5f")
def carried_in_loops(ranked, r):
    below = [float("-inf")] * (len(ranked) + 1)
    for q in reversed(range(len(ranked))):
        below[q] = max(below[q + 1], ranked[q][r] - ranked[q][0])
    total, cut = sum(row[0] for row in ranked), float("-inf")
    for q, row in enumerate(ranked):
        yield max(total + below[q], total + row[-1] - row[0] + cut)
        total, cut = total + row[-1] - row[0], max(cut, row[r] - row[-1])


@wrong("5f", "carry it along")
def one_budget_at_a_time(ranked, r):
    m = len(ranked[0]) - 1
    return [lesson5.convex_best(ranked, q * m + r) for q in range(len(ranked))]


# Lesson 6


@honest("6a")
def greedy_with_a_heap(rows):
    heap, f = [(-row[1], row[2] - row[1]) for row in rows], [0]
    heapq.heapify(heap)
    while heap:
        first, *second = heapq.heappop(heap)
        f.append(f[-1] - first)
        if second:
            heapq.heappush(heap, (-second[0],))
    return f


@honest("6a")
def cumsum_of_sorted(rows):
    return np.concatenate([[0], np.sort(np.diff(rows).ravel())[::-1].cumsum()])


@wrong("6a", "keep a running total")
def summing_each_prefix(rows):
    tiles = sorted((b - a for row in rows for a, b in pairwise(row)), reverse=True)
    return [sum(tiles[:i]) for i in range(len(tiles) + 1)]


wrong("6a", "dynamic programming")(plain_dp)
wrong("6b", "dynamic programming")(plain_dp)
wrong("6b", "second tile without its first")(cumsum_of_sorted)


@honest("6b")
def from_lesson_5(rows):
    rows.sort(key=lambda row: row[2], reverse=True)
    odd, even = (carried_in_loops(rows, r) for r in (1, 2))
    return [0, *(value for pair in zip(odd, even, strict=True) for value in pair)]


@honest("6b")
def with_a_heap_of_starts(rows):
    ranked, g, least = sorted(rows, key=lambda row: -row[2]), [0], math.inf
    starts = sorted((-row[1], j) for j, row in enumerate(ranked))
    for q, (_, a, w) in enumerate(ranked):
        while starts[0][1] < q:
            heapq.heappop(starts)
        least = min(least, w - a)
        g += [g[-1] + max(-starts[0][0], w - least), g[-1] + w]
    return g


@wrong("6b", "a running maximum and a running minimum")
def scanning_for_each_q(rows):
    ranked, g = sorted(rows, key=lambda row: -row[2]), [0]
    for q, row in enumerate(ranked):
        start = max(other[1] for other in ranked[q:])
        cut = min(other[2] - other[1] for other in ranked[: q + 1])
        g += [g[-1] + max(start, row[2] - cut), g[-1] + row[2]]
    return g


@honest("6c")
def two_pointers_that_prefer_to_fall(f, g):
    i, t, h = 0, 0, [f[0] + g[0]]
    while (i, t) != (len(f) - 1, len(g) - 1):
        ways = [(i - 1, t + 2), (i, t + 1), (i + 1, t)]
        able = [(i, t) for i, t in ways if i in range(len(f)) and t in range(len(g))]
        i, t = max(able, key=lambda way: f[way[0]] + g[way[1]])
        h.append(f[i] + g[t])
    return h


@honest("6c")
def padded_with_infinity(f, g):
    size, i = len(f) + len(g) - 1, 0
    f, g, h = f + [-math.inf] * 3, g + [-math.inf] * 3, np.zeros(size)
    for k in range(size):
        h[k], i = max((f[s] + g[k - s], s) for s in (i - 1, i, i + 1))
    return h


wrong("6c", "The walk tries three")(every_split)


@wrong("6c", "can also step back")
def merging_increments(f, g):
    i, t, h = 0, 0, [0]
    for _ in range(len(f) + len(g) - 2):
        if t + 1 == len(g) or (i + 1 < len(f) and f[i + 1] + g[t] >= f[i] + g[t + 1]):
            i += 1
        else:
            t += 1
        h.append(f[i] + g[t])
    return h


@honest("6f")
def ternary_search(f, g, k):
    found, splits = [], range(max(0, k - len(g) + 1), min(k + 1, len(f)))
    for near in (splits[::2], splits[1::2]):
        while len(near) > 3:
            a, b = len(near) // 3, 2 * len(near) // 3
            rising = f[near[a]] + g[k - near[a]] < f[near[b]] + g[k - near[b]]
            near = near[a + 1 :] if rising else near[:b]
        found += [f[i] + g[k - i] for i in near]
    return max(found)


@wrong("6f", "halve the range")
def walking_there(f, g, k):
    return lesson6.walk(f, g)[k]


@wrong("6f", "halve the range")
def scanning_the_diagonal(f, g, k):
    return max(value + g[k - i] for i, value in enumerate(f) if 0 <= k - i < len(g))


# Lesson 7

honest("7a")(lambda n1, t1, n2, t2: (np.log10(t2) - np.log10(t1)) / (np.log10(n2) - np.log10(n1)))
honest("7b")(lambda n, m: (m + 1) * (m * n * (n - 1) / 2 + n))
honest("7c")(lambda a, b: next(2**p for p in range(1, 99) if a * 2**p > b * p))


@honest("7f")
def dp_on_the_net_change(rows, x):
    best, reach = {0: 0}, (len(rows[0]) - 1) ** 2
    for row, level in zip(rows, x, strict=True):
        old, best = best, {}
        for (net, gain), (to, value) in product(old.items(), enumerate(row)):
            if abs(new := net + to - level) <= reach:
                best[new] = max(best.get(new, -math.inf), gain + value - row[level])
    return best[1]


@honest("7f")
def plain_dp_on_the_candidates(rows, x):
    m, kept = len(rows[0]) - 1, set()
    for d in [*range(-m, 0), *range(1, m + 1)]:
        able = [j for j in range(len(rows)) if 0 <= x[j] + d <= m]
        kept |= set(sorted(able, key=lambda j: rows[j][x[j]] - rows[j][x[j] + d])[: 2 * m - 1])
    rows, x = [rows[j] for j in kept], [x[j] for j in kept]
    return plain_dp(rows)[sum(x) + 1] - earns(rows, x)


@wrong("7f", "starts again from nothing")
def dp_on_everything(rows, x):
    return plain_dp(rows)[sum(x) + 1] - earns(rows, x)


# Lesson 8

honest("8a")(lambda rows, p: np.argmax([v - p * k for k, v in enumerate(plain_dp(rows))]))
honest("8b")(lambda people, cap: [Fraction(people**2, x) if x else None for x in range(cap + 1)])
honest("8c")(lambda weight, profit: tuple(profit * (x == weight) for x in range(weight + 1)))
wrong("8a", "peak of the revenue")(lambda rows, price: rl.solve(rows).revenue.argmax())
wrong("8b", "divide by zero")(lambda people, cap: [people**2 / x for x in range(cap + 1)])


@honest("8e")
def with_minus_infinity(parts, budget):
    rows = [[math.log(p[c]) if c in p else -math.inf for c in range(max(p) + 1)] for p in parts]
    return np.exp(rl.solve(rows).revenue[: budget + 1].max())


@honest("8f")
def by_bisecting_the_budget(units, target):
    offers = [{u * price: math.log2(1 - (1 - p) ** u) for u in range(1, 6)} for price, p in units]
    table = rl.Problem([[offer.get(x) for x in range(max(offer) + 1)] for offer in offers])
    found = bisect.bisect_left(
        table.budgets, target, key=lambda k: 2 ** rl.solve_one(table, k, at_most=True).revenue
    )
    return table.budgets[found]


# Lesson 9


@honest("9a")
def monotone_chain(row):
    corners = []
    for x, y in enumerate(row):
        while len(corners) > 1:
            (a, low), (b, middle) = corners[-2:]
            if (middle - low) * (x - a) > (y - low) * (b - a):
                break
            corners.pop()
        corners.append((x, y))
    return np.interp(range(len(row)), *zip(*corners, strict=True))


@honest("9b")
def convolving_the_hulls(rows):
    return plain_dp([list(monotone_chain(row)) for row in rows])


@wrong("9b", "the rows' own increments")
def sorting_the_tiles(rows):
    return sum(row[0] for row in rows) + cumsum_of_sorted(rows)


@honest("9e")
def sorting_labelled_slopes(f_bound, g_bound):
    slopes = [(b - a, side) for side, c in ((1, f_bound), (0, g_bound)) for a, b in pairwise(c)]
    return list(accumulate((side for _, side in sorted(slopes, reverse=True)), initial=0))


@wrong("9e", "no need to try every split")
def best_of_every_split(f, g):
    splits = [range(max(0, k - len(g) + 1), min(k + 1, len(f))) for k in range(len(f + g) - 1)]
    return [max((f[i] + g[k - i], i) for i in near)[1] for k, near in enumerate(splits)]


@honest("9c")
def one_offset_at_a_time(f, g, suggested, width):
    h = [-math.inf] * len(suggested)
    for offset, k in product(range(-width, width + 1), range(len(h))):
        i = min(max(suggested[k] + offset, 0, k - len(g) + 1), k, len(f) - 1)
        h[k] = max(h[k], f[i] + g[k - i])
    return h


@honest("9c")
def all_budgets_at_once(f, g, suggested, width):
    f, g, k = np.array(f), np.array(g), np.arange(len(suggested))
    band = np.array(suggested) + np.arange(-width, width + 1)[:, None]
    i = band.clip(np.maximum(0, k - len(g) + 1), np.minimum(k, len(f) - 1))
    return (f[i] + g[k - i]).max(axis=0)


wrong("9c", "however long the curves are")(every_split)


@wrong("9c", "however long the curves are")
def filtering_every_split(f, g, suggested, width):
    return [
        max(f[i] + g[k - i] for i in range(len(f)) if abs(i - s) <= width and 0 <= k - i < len(g))
        for k, s in enumerate(suggested)
    ]


LIBRARY_CALLS = {
    "5a": lambda rows, profile: rl.solve_one(rows, sum(profile)).profile,
    "5b": lambda rows, k: rl.solve_one(rows, k).revenue,
    "5f": lambda ranked, r: rl.solve(ranked).revenue[r :: len(ranked[0]) - 1],
    "6a": lambda rows: rl.solve(rows, "greedy").revenue,
    "6b": lambda rows: lesson6.groups(rows).g,
    "6c": lambda f, g: rl.maxplus_oscillating(f, g),
    "6f": lambda f, g, k: rl.maxplus(f, g)[k],
    "7b": lambda n, m: rl.race.operations(rl.examples.random(n, m), "dp"),
    "7e": lambda rows: rl.solve(rows, "greedy").revenue,
    "7f": lambda rows, x: rl.trace(rows)[sum(x)].gain,
    "8c": lambda weight, profit: rl.knapsack([weight], [profit], gaps=False).rows[0],
    "9a": lambda row: lesson9.hull_curve(np.array([row], dtype=float)),
    "9c": lambda f, g, suggested, width: rl.maxplus(f, g),
}


@pytest.mark.parametrize(("key", "function"), HONEST)
def test_an_honest_answer_passes(key, function):
    verdict = rl.exercise(key).check(function)
    assert verdict.passed, verdict


@pytest.mark.parametrize(("key", "function", "words"), WRONG)
def test_a_wrong_or_slow_answer_is_told_why(key, function, words):
    verdict = rl.exercise(key).check(function)
    assert verdict.status == "failed"
    assert words in verdict.message


@pytest.mark.parametrize("key", LIBRARY_CALLS)
def test_the_library_is_refused(key):
    assert WRITE_IT_YOURSELF in rl.exercise(key).check(LIBRARY_CALLS[key]).message


@pytest.mark.slow
@pytest.mark.parametrize(
    "key", [k for k, e in EXERCISES.items() if k > "5" and hasattr(e, "model")]
)
def test_a_model_answer_passes_on_a_markers_seed(key):
    assert EXERCISES[key].check(EXERCISES[key].model, seed=987_654_321).passed


@pytest.mark.parametrize(
    ("key", "rows", "words"),
    [
        ("5e", [[0, 2, 6, 12], [0, 3, 6, 10]], "finds the best revenue"),
        ("5e", [[0, 9, 10, 11], [0, 9, 10, 11]], "Keep both rows convex"),
        ("6e", [[0, 8, 14, 18], [0, 2, 5, 9]], "finds the best revenue"),
        ("6e", [[0, 0, 0, 19], [0, 5, 10, 15]], "Keep Field concave"),
        ("9g", EXERCISES["9g"].start, "finds the best revenue"),
        ("9g", [[0, 0, 10, 10]] * 2 + [[0, 0, 0, 16], [0, 0, 0, 0]], "finds the best revenue"),
    ],
)
def test_a_table_that_defeats_nothing_is_told_why(key, rows, words):
    verdict = rl.exercise(key).check(rows)
    assert verdict.status == "failed"
    assert words in verdict.message


@pytest.mark.parametrize(("key", "orders"), [("5d", 1), ("9f", 15)])
def test_every_sound_order_of_a_proof_passes(key, orders):
    exercise = rl.exercise(key)
    assert sum(exercise.check(order).passed for order in permutations(exercise.right)) == orders


@pytest.mark.parametrize("lesson", "56789")
def test_each_lesson_has_three_kinds_and_a_hard_problem(lesson):
    own = [exercise for key, exercise in EXERCISES.items() if key[0] == lesson]
    assert len({exercise.kind for exercise in own}) >= 3
    assert any(exercise.hard for exercise in own)
    assert all(exercise.mistakes for exercise in own if exercise.kind in ("write", "bug"))

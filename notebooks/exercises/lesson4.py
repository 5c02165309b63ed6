"""The heaps. The exercises are in the lesson's order."""

import heapq
import itertools
import math
from collections.abc import Iterator
from random import Random

import regretlab as rl
from regretlab_kit.checker.authoring import (
    NEGATIVE_LEVEL,
    NOT_APPLIED,
    STALE,
    TWICE,
    Cost,
    Defeat,
    Mistake,
    Prediction,
    Rows,
    equals,
    growing,
    sloppy_greedy,
    solver_task,
    task,
)

from . import heap_cases
from .cases import below, some_tables
from .heap_cases import Changes, Heap, Heaps, Tops

_NEGATED = "heapq puts the smallest entry on top, so an entry holds its gain negated."
_POPPED = "Reading a live entry does not use it up. Push back the ones that you popped."
_TOO_SHALLOW = (
    "No fixed number of entries is enough. The other changes of a pair can occupy all of those "
    "projects, so read as many entries as the pair has changes."
)
_BOTH_SIDES = "A project that gives efforts up has moved too, and it needs new entries."
_YIELD = (
    "Yield each move as soon as you have found it, with `yield move` inside the loop. A return "
    "ends the function, so it comes either before the other moves or after all of the work."
)
_APPLIED_TWICE = (
    "Each move is applied twice. Your update already changes x, so call it once for each move, "
    "and drop your own x[j] += d."
)

Prediction(
    "bay-moves",
    {
        "At the bottom, with +3": "That was its gain at level 1, and it is out of date.",
        "At the top, with +9": "Bay is back at level 0, so its next tile is the 9. That beats "
        "Ada's 7 and Dale's 6. A project that moves needs new entries.",
        "At the top, with −9": "That was its entry in UNDO₁, which it has now left.",
        "It is not in DO₁": "It has left UNDO₁, but it still has room for an effort.",
    },
    right="At the top, with +9",
)


def swaps(seed: int) -> Iterator[tuple[Tops, Tops]]:
    rng = Random(seed + 4)
    for n in [2] * 20 + [3, 4] * 20:
        gains, losses = ([(below(rng, 20), j) for j in range(n)] for _ in range(2))
        yield sorted(gains, reverse=True), [(-loss, j) for loss, j in sorted(losses)]


@task(
    "swap-gain",
    swaps,
    equals(lambda do, undo: max(a + b for a, i in do for b, j in undo if i != j)),
    "The two tops are best, unless they are the same project.",
    "In a collision, either heap may give way. Try the top two of each, in all four ways.",
    mistakes=[
        Mistake(TWICE, lambda do, undo: do[0][0] + undo[0][0]),
        Mistake(
            "A loss has the wrong sign. The gains in undo1 are signed already, so just add them.",
            ("a + b", "a - b"),
        ),
        Mistake(
            "In a collision you always make DO give way. It may be cheaper for UNDO to.",
            ("undo1[:2]", "undo1[:1]"),
        ),
        Mistake(
            "In a collision you always make UNDO give way. It may be cheaper for DO to.",
            ("do2[:2]", "do2[:1]"),
        ),
        Mistake(
            "The best move of a pair may have a negative gain. Do not start a maximum from 0.",
            ("max(gains)", "max(0, *gains)"),
        ),
    ],
)
def swap_gain(do2: Tops, undo1: Tops) -> int:
    gains = [a + b for a, i in do2[:2] for b, j in undo1[:2] if i != j]
    return max(gains)


def _first_come(pair: list[int], tops: dict[int, Tops]) -> Changes:
    move: Changes = {}
    for d in pair:
        free = [j for _, j in tops[d] if j not in move]
        if not free:
            return {}
        move[free[0]] = d
    return move


@task(
    "best-move",
    heap_cases.rankings,
    heap_cases.judge_move,
    "Each change d has the candidates tops[d][: len(pair)]. A repeated change has them twice.",
    "itertools.product(*lists) gives every way to pick one entry from each list.",
    "Build {project: change} for each pick. If it has fewer items than the pair, a project was "
    "picked twice. Of the others, keep the one whose gains add up to most.",
    gist=heap_cases.pair_and_gain,
    mistakes=[
        Mistake(TWICE, ("len(move) == len(pair) and ", "")),
        Mistake(
            "When the tops collide, the pair is not lost. Look further down.",
            ("[: len(pair)]", "[:1]"),
        ),
        *(Mistake(_TOO_SHALLOW, ("[: len(pair)]", f"[:{depth}]")) for depth in range(2, 7)),
        Mistake(
            "You let each change in turn take its best free project. But an early change may "
            "have to give way to a later one, so try every combination.",
            _first_come,
        ),
        Mistake(
            "The best move of a pair may have a negative gain. Do not start a maximum from 0.",
            ("-math.inf", "0"),
        ),
        Mistake(
            "A loss has the wrong sign. The gains in tops are signed already, so just add them.",
            ("sum(gain for gain, _ in pick)", "sum(abs(gain) for gain, _ in pick)"),
        ),
    ],
)
def best_move(pair: list[int], tops: dict[int, Tops]) -> Changes:
    best, most = {}, -math.inf
    for pick in itertools.product(*(tops[d][: len(pair)] for d in pair)):
        move = {j: d for (_, j), d in zip(pick, pair, strict=True)}
        total = sum(gain for gain, _ in pick)
        if len(move) == len(pair) and total > most:
            best, most = move, total
    return best


@solver_task(
    "regret-greedy",
    "Keep x, gain and the list of pairs from every_move. Only the list of moves changes.",
    "For each d from -m to m but 0, tops[d] is the list of (gain({j: d}), j) for the projects "
    "that can change by d, sorted with reverse=True.",
    "Then moves = [best_move(pair, tops) for pair in pairs]. Leave out the empty ones, and "
    "take the one that gains most.",
    m=(2, 3),
    deep=True,
    cost=Cost(
        "n log n",
        growing(3),
        why=f"{_YIELD} And find a move from the top of each ranking, with no DP and no search "
        "through all the projects' combinations.",
        why_alone=True,
        drive=lambda solver, rows: next(iter(solver(rows))),
        subject="The work of its first move",
        sizes=(12, 24, 48, 96),
    ),
    mistakes=[
        Mistake(
            "Each ranking must have its largest gain first, and yours has the smallest.",
            (", reverse=True", ""),
        ),
        Mistake(
            "A pair that cannot be made is no move at all. Leave out {}, or its gain of 0 will "
            "beat every real move that loses.",
            ("max(moves, key=gain)", "max([*moves, {}], key=gain)"),
        ),
        Mistake(NEGATIVE_LEVEL, ("0 <= x[j] + d", "x[j] + d")),
        Mistake(NOT_APPLIED, ("x[j] += d", "pass")),
        Mistake(_YIELD, ("yield move", "return move")),
        Mistake(_YIELD, ("yield move", "return [move]")),
        Mistake(_YIELD, ("    yield move", "return x")),
        Mistake(_YIELD, ("    yield move", "return [x] * n * m")),
    ],
)
def regret_greedy(rows: Rows) -> Iterator[Changes]:
    n, m = len(rows), len(rows[0]) - 1
    x = [0] * n
    pairs = [[*a, *(-d for d in b)] for a, b in rl.irreducible_pairs(m)]

    def gain(move: Changes) -> int:
        return sum(rows[j][x[j] + d] - rows[j][x[j]] for j, d in move.items())

    def top(d: int) -> list[int]:
        able = [j for j in range(n) if 0 <= x[j] + d <= m]
        return sorted(able, key=lambda j: gain({j: d}), reverse=True)

    for _ in range(n * m):
        tops = {d: top(d) for d in range(-m, m + 1) if d != 0}
        moves = []
        for pair in pairs:
            for projects in itertools.product(*(tops[d][: len(pair)] for d in pair)):
                if len(set(projects)) == len(pair):
                    moves.append(dict(zip(projects, pair, strict=True)))
        move = max(moves, key=gain)
        for j, d in move.items():
            x[j] += d
        yield move


@task(
    "live-tops",
    heap_cases.lazy_heaps,
    heap_cases.judge_tops,
    "Pop entries until you have how_many live ones, or the heap is empty.",
    "An entry (negated, j, stamp) is live if stamp == stamps[j]. Just forget the others.",
    "Push the live ones back as they were, and return them with their gains negated again.",
    drive=heap_cases.read_once,
    gist=heap_cases.tops_and_rest,
    cost=Cost(
        "n log n",
        heap_cases.full_heap,
        why="It is called n times on one heap, so each call may only pop and push a few entries.",
        drive=heap_cases.read_to_the_end,
    ),
    mistakes=[
        Mistake(STALE, ("stamp == stamps[j]", "True")),
        Mistake(_POPPED, ("heapq.heappush(heap, entry)", "pass")),
        Mistake(f"{_NEGATED} Negate it again on the way out.", ("(-negated, j)", "(negated, j)")),
        Mistake(
            "A stale entry must not count towards how_many. Pop until you have enough live ones.",
            ("while heap and len(live) < how_many", "for _ in range(min(how_many, len(heap)))"),
        ),
        Mistake(
            "A heap's list is not sorted: only heap[0] is sure to be the best. Use heappop.",
            lambda heap, stamps, count: [(-g, j) for g, j, s in heap if s == stamps[j]][:count],
        ),
        Mistake(
            "The heap itself never changes, so its stale entries pile up. Pop from the heap, and "
            "not from a copy, which would also take n steps to make.",
            ("    live = []", "    heap, live = heap[:], []"),
        ),
        Mistake(
            "append puts an entry at the bottom, however good it is. Use heappush.",
            ("heapq.heappush(heap, entry)", "heap.append(entry)"),
        ),
    ],
)
def live_tops(heap: Heap, stamps: list[int], how_many: int) -> Tops:
    live: Heap = []
    while heap and len(live) < how_many:
        _, j, stamp = entry = heapq.heappop(heap)
        if stamp == stamps[j]:
            live.append(entry)
    for entry in live:
        heapq.heappush(heap, entry)
    return [(-negated, j) for negated, j, _ in live]


@task(
    "update",
    heap_cases.states,
    heap_cases.judge_update,
    "Take the projects of the move one at a time. Change the level and the stamp first.",
    "Then go through every d in heaps, DO and UNDO alike. The project can change by d if its new "
    "level plus d is from 0 to m.",
    "Push (-gain, j, stamps[j]), where gain is rows[j][x[j] + d] - rows[j][x[j]].",
    drive=heap_cases.update_once,
    gist=heap_cases.live_state,
    cost=Cost(
        "n log n",
        growing(3),
        why="It is called 4n times, so it may only push entries for the projects that moved.",
        sizes=(16, 32, 64, 128),
        drive=heap_cases.fill_up,
    ),
    mistakes=[
        Mistake(
            "A stale entry still looks live. Raise the stamp of each project that moves.",
            ("stamps[j] += 1", "pass"),
        ),
        Mistake(
            "The new entries are born stale. Raise the stamp first, and push the new stamp.",
            ("j, stamps[j]))", "j, stamps[j] - 1))"),
        ),
        Mistake(_NEGATED, ("(-gain,", "(gain,")),
        Mistake(
            "A loss has the wrong sign. An UNDO entry's gain is the new revenue minus the old, "
            "just as a DO entry's is, and it is negated in the same way.",
            ("(-gain,", "(-gain if d > 0 else gain,"),
        ),
        Mistake(
            "Raising the stamp makes all of a project's entries stale, so push new ones to the "
            "UNDO heaps as well.",
            ("0 <= x[j] + d", "x[j] <= x[j] + d"),
        ),
        Mistake(NEGATIVE_LEVEL, ("0 <= x[j] + d", "x[j] + d")),
        Mistake(_BOTH_SIDES, ("if 0 <=", "if change >= 0 and 0 <=")),
        Mistake(
            "A row lists totals, and not increments. A gain is the difference of two totals.",
            (" - rows[j][x[j]]", ""),
        ),
    ],
)
def update(rows: Rows, x: list[int], stamps: list[int], heaps: Heaps, move: Changes) -> None:
    for j, change in move.items():
        x[j] += change
        stamps[j] += 1
        for d, heap in heaps.items():
            if 0 <= x[j] + d < len(rows[j]):
                gain = rows[j][x[j] + d] - rows[j][x[j]]
                heapq.heappush(heap, (-gain, j, stamps[j]))


@solver_task(
    "heap-greedy",
    "Before the loop, make stamps, and an empty heap for each d from -m to m but 0. Fill them "
    "with update(rows, x, stamps, heaps, {j: 0 for j in range(n)}).",
    "In the loop, tops[d] is now live_tops(heaps[d], stamps, depth), where depth is the length "
    "of the longest pair. Choose the move just as in your regret_greedy.",
    "update changes x for you, so call it in place of your own loop over the move. Then yield.",
    m=(2, 3, 4),
    deep=True,
    cost=Cost("n log n", growing(3)),
    hard=True,
    mistakes=[
        Mistake(STALE, ("stamp == stamps[j]", "True")),
        Mistake(_POPPED, ("heapq.heappush(heaps[d], entry)", "pass")),
        Mistake(_NEGATED, ("(-gain({j: d}),", "(gain({j: d}),")),
        Mistake(
            "The heaps start empty, so there is no first move. Before the loop, fill them by "
            "calling update with a change of 0 for every project.",
            ("for j in range(n):", "for j in ():"),
        ),
        # The second time may come before the heaps are repaired, or after, or show in a profile.
        Mistake(_APPLIED_TWICE, ("x[j] += d", "x[j] += 2 * d")),
        Mistake(_APPLIED_TWICE, ("yield move", "    x[j] += d\n        yield move")),
        Mistake(_APPLIED_TWICE, ("x[j] += d", "x[j] += 2 * d"), ("yield move", "yield x")),
        Mistake(
            "All the changes share one heap. dict.fromkeys(ds, []) repeats the very same list: "
            "make a new one for each d, with {d: [] for d in ds}.",
            ("{d: [] for d in", "dict.fromkeys([d for d in"),
            ("if d != 0}", "if d != 0], [])"),
        ),
        Mistake(
            _BOTH_SIDES,
            (
                "x[j] += d\n            refresh(j)",
                "x[j] += d\n            stamps[j] += 1\n"
                "            if d > 0:\n                refresh(j)",
            ),
        ),
    ],
)
def heap_greedy(rows: Rows) -> Iterator[Changes]:
    n, m = len(rows), len(rows[0]) - 1
    x, stamps = [0] * n, [0] * n
    pairs = [[*a, *(-d for d in b)] for a, b in rl.irreducible_pairs(m)]
    depth = max(len(pair) for pair in pairs)
    heaps: Heaps = {d: [] for d in range(-m, m + 1) if d != 0}

    def gain(move: Changes) -> int:
        return sum(rows[j][x[j] + d] - rows[j][x[j]] for j, d in move.items())

    def refresh(j: int) -> None:  # as in update
        stamps[j] += 1
        for d in heaps:
            if 0 <= x[j] + d <= m:
                heapq.heappush(heaps[d], (-gain({j: d}), j, stamps[j]))

    def top(d: int) -> list[int]:  # as in live_tops
        live: Heap = []
        while heaps[d] and len(live) < depth:
            _, j, stamp = entry = heapq.heappop(heaps[d])
            if stamp == stamps[j]:
                live.append(entry)
        for entry in live:
            heapq.heappush(heaps[d], entry)
        return [j for _, j, _ in live]

    for j in range(n):
        refresh(j)
    for _ in range(n * m):
        tops = {d: top(d) for d in heaps}
        moves = []
        for pair in pairs:  # as in best_move
            for projects in itertools.product(*(tops[d][: len(pair)] for d in pair)):
                if len(set(projects)) == len(pair):
                    moves.append(dict(zip(projects, pair, strict=True)))
        move = max(moves, key=gain)
        for j, d in move.items():
            x[j] += d
            refresh(j)
        yield move


@task(
    "regrets",
    some_tables,
    equals(lambda rows: [step.k for step in rl.trace(rows) if len(step.changes) > 1]),
    'Define a function of one step, and pass it as rl.solve(rows, "regret", on_step=hook).',
    "step.undo is empty unless the step withdraws. Have the hook append step.k to a list.",
    refuses=[rl.trace],
    mistakes=[
        Mistake(
            "Those are the steps that lose revenue. A regret is a step that withdraws efforts, "
            "whatever its gain.",
            ("if step.undo", "if step.gain < 0"),
        ),
        Mistake(
            "Those are the budgets that the regrets start from. step.k is the budget reached.",
            ("append(step.k)", "append(step.k - 1)"),
        ),
        Mistake(
            "The hook is called at every step, so it must pick out the regrets itself.",
            ("if step.undo", "if True"),
        ),
        Mistake(
            'Your hook never saw a regret. Pass it as on_step=hook, with the method "regret".',
            (", on_step=hook", ""),
        ),
    ],
)
def regrets(rows: Rows) -> list[int]:
    found = []

    def hook(step: rl.Step) -> None:
        if step.undo:
            found.append(step.k)

    rl.solve(rows, "regret", on_step=hook)
    return found


Defeat(
    "three-entries",
    lambda rows: (move for move, _ in sloppy_greedy(rows, depth=3)),
    "Some change must need the fourth entry of its heap, because the top three are all in use.",
    "Try +4 −1 −1 −1. With m = 5, the project that takes the 4 may have an effort already, and so "
    "be in UNDO₁ itself.",
    "Make (1, 1, 1, 1) optimal for k = 4, and (5, 0, 0, 0) for k = 5. Give Ads the smallest first "
    "tile.",
    start={
        "Ads": [0, 5, 9, 12, 14, 15],
        "Shop": [0, 4, 7, 9, 10, 11],
        "Lab": [0, 6, 8, 9, 10, 11],
        "Web": [0, 3, 6, 8, 10, 12],
    },
    right=[[0, 1, 1, 1, 1, 20], [0, 4, 4, 4, 4, 4], [0, 4, 4, 4, 4, 4], [0, 4, 4, 4, 4, 4]],
    title="your friend",
    hard=True,
)

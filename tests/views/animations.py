"""One example of every view, on tables whose names need escaping or shortening."""

import regretlab as rl

NAMES = [
    "<img src=x onerror=alert(1)>&amp;",
    "$x^{$ and $y$",
    "مشروع الطاقة \u202eשלום\x07",
    "Wide " * 16,
]


def in_turn(rows):
    # </script> <img src=x onerror=alert(1)> &amp; $x$, in a comment that is too long for one row
    for j, row in enumerate(rows):
        yield from [{j: 1}] * (len(row) - 1)


def every_view():
    """Add a new view here, and it is tested for escaping, clipping, phones and accessibility."""
    p = rl.Problem(rl.examples.five_moves(), NAMES)
    two = rl.Problem([[0, 12, 19], [0, 9, 12], [0, 3, 20], [0, 6, 16]], NAMES)
    convex = rl.Problem(rl.examples.random(4, 3, "convex", 1), NAMES)
    views = rl.views
    return [
        rl.play(p, k=2, panels=["heaps", "rivals"]),
        rl.play(p, k=1, predict=True),
        rl.play(p, algorithm=lambda rows: [{0: 1}, {2: 9}]),
        rl.play(p, algorithm=in_turn, panels=["code"]),
        rl.edit(p, k=10, load=True),
        views.by_hand(p, 5),
        views.dp_table(p, 20),
        views.traceback(p, 5),
        views.equal_parts([2, 2], [3, 1]),
        views.pigeonhole([2, 2], [1, 2]),
        views.exchange(p, [0, 2, 1, 3]),
        views.pairs(),
        views.phases(p, 2),
        views.heap(p, -1, 4),
        views.convex(convex, 5),
        views.groups(two),
        views.oscillation([0, 5, 6]),
        views.walk(two, 3),
        views.race(1, patience=0.002),
        views.budgets(rl.knapsack([2, 4, 5, 3], [5, 9, 12, 4], NAMES), 6),
        views.hulls(p, 3),
        views.band(p, 4),
    ]

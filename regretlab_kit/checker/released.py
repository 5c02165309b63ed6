"""The exercise keys of releases 0.1.0, which students' notebooks and teachers' courses still use.

Each leads to today's exercise. 4a and 6b asked for something else then, so the course keeps their
earlier versions under those very keys. Work on one counts as work on the exercise named here.
"""

LASTING_KEYS = {
    "1a": "revenue",
    "1b": "plain-greedy",
    "1c": "trap",
    "1d": "eight-teams",
    "1e": "concave-proof",
    "1f": "without-regret",
    "2a": "fold",
    "2b": "dp-curve",
    "2c": "best-profile",
    "2d": "backwards",
    "2e": "one-list",
    "2f": "count-best",
    "3a": "difference",
    "3b": "is-reducible",
    "3c": "all-pairs",
    "3d": "moves-proof",
    "3e": "move-count",
    "3f": "large-moves",
    "4a": "swap-gain",
    "4b": "regrets",
    "4c": "regret-greedy",
    "4d": "live-tops",
    "4e": "best-move",
    "4f": "update",
    "4g": "heap-greedy",
    "4h": "bay-moves",
    "4i": "three-entries",
    "5a": "polarise",
    "5b": "convex-best",
    "5c": "greedy-on-convex",
    "5d": "pouring-proof",
    "5e": "one-family",
    "5f": "with-remainder",
    "6a": "f-curve",
    "6b": "g-curve",
    "6c": "walk",
    "6d": "rarest-step",
    "6e": "walk-at-three",
    "6f": "one-budget",
    "7a": "exponent",
    "7b": "dp-additions",
    "7c": "crossover",
    "7d": "dp-work",
    "7e": "concave-greedy",
    "7f": "next-gain",
    "8a": "best-budget",
    "8b": "state-row",
    "8c": "item-row",
    "8d": "last-seat",
    "8e": "reliability",
    "8f": "cheapest",
    "9a": "hull",
    "9b": "hull-bound",
    "9c": "merge",
    "9d": "hull-gap",
    "9e": "suggest",
    "9f": "outward-search",
    "9g": "narrow-band",
}
RELEASED_KEYS = {lasting: released for released, lasting in LASTING_KEYS.items()}


def lasting(key: str) -> str:
    """Today's key for an exercise that is named by any of its keys."""
    return LASTING_KEYS.get(key, key)

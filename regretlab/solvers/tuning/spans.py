"""Each project is present for a span of stages. Find what those present can do at each stage.

A column holds the best gain from each net change, with no change in its middle row. Two sets of
projects are joined by the (max,+) convolution of their columns.
"""

import numpy as np

from ...convolution import convolve

MANY, LONG = 1000, 8  # spans, and stages in each, for which it pays to look for equal ones


def covering(
    first: np.ndarray, stop: np.ndarray, gains: np.ndarray, count: int, height: int
) -> np.ndarray:
    """For each of `count` stages, join the columns of `gains` with first <= stage < stop.

    It is a segment tree, in which stage i is node `leaves + i`, and node v has children 2v and
    2v + 1. Each span goes to the few nodes that make it up, and each node passes all it has down.
    """
    if len(first) == 0:
        return _idle(1, count)
    leaves = 2 ** (count - 1).bit_length()
    stop = np.where(stop == count, leaves, stop)  # spare leaves make for fewer nodes
    nodes, gains = _by_node(leaves + first, leaves + stop, gains, height)
    best = _idle(height, 1)
    for depth in range(leaves.bit_length()):
        best = best.repeat(2 if depth else 1, axis=1)
        here = slice(*nodes.searchsorted([2**depth, 2 ** (depth + 1)]))
        if len(some := nodes[here] - 2**depth):
            best[:, some] = trimmed(convolve(best.take(some, axis=1), gains[:, here]), height)
    return best[:, :count]


def trimmed(columns: np.ndarray, height: int) -> np.ndarray:
    """The middle rows, at most `height` of them."""
    spare = max(0, len(columns) - height) // 2
    return columns[spare : len(columns) - spare]


def _by_node(
    low: np.ndarray, high: np.ndarray, gains: np.ndarray, height: int
) -> tuple[np.ndarray, np.ndarray]:
    """List the nodes that spans of leaves are made of, in order, with a column for each."""
    (low, high), gains = _join_equal([low, high], gains, height)
    # Cut each long span at its roundest number. As the halves climb the tree, many become equal.
    long = np.flatnonzero(high - low > LONG)
    zeros = np.frexp((low[long] - 1) ^ high[long])[1] - 1
    middle = high[long] >> zeros << zeros
    column = np.append(np.arange(len(low)), long)
    low, high = np.append(low, middle), np.append(high, high[long])
    high[long] = middle

    nodes, handed = [], []
    while len(left := np.flatnonzero(low < high)):
        low, high, column = low[left], high[left], column[left]
        if len(low) > MANY and (high - low).mean() > LONG:
            (low, high), gains = _join_equal([low, high], gains.take(column, axis=1), height)
            column = np.arange(len(low))
        ends = np.flatnonzero(low & 1), np.flatnonzero(high & 1)
        nodes += [low[ends[0]], high[ends[1]] - 1]
        handed.append(gains.take(column[np.concatenate(ends)], axis=1))
        low, high = (low + 1) >> 1, high >> 1
    (node,), gains = _join_equal([np.concatenate(nodes)], np.hstack(handed), height)
    return node, gains


def _join_equal(
    keys: list[np.ndarray], gains: np.ndarray, height: int
) -> tuple[list[np.ndarray], np.ndarray]:
    """Join the columns that have the same keys, by pairing them off until one is left."""
    order = np.lexsort([key.astype(np.min_scalar_type(key.max())) for key in keys])
    differs = np.logical_or.reduce([np.diff(key.take(order)) != 0 for key in keys])
    sizes = np.diff(np.flatnonzero(differs), prepend=-1, append=len(order) - 1)
    keys = [key.take(order[sizes.cumsum() - 1]) for key in keys]
    joined, group = _idle(height, len(sizes)), np.arange(len(sizes))
    while True:
        starts, alone = sizes.cumsum() - sizes, sizes == 1
        trimmed(joined, len(gains))[:, group[alone]] = gains.take(order[starts[alone]], axis=1)
        if alone.all():
            return keys, joined
        group, starts, sizes = group[~alone], starts[~alone], sizes[~alone]
        odd, sizes = sizes % 2 == 1, (sizes + 1) // 2
        ends = sizes.cumsum()
        at = (starts - 2 * (ends - sizes)).repeat(sizes) + 2 * np.arange(ends[-1])
        left = gains.take(order.take(at), axis=1)
        right = gains.take(order.take(at + 1, mode="clip"), axis=1)
        right[:, ends[odd] - 1] = _idle(len(gains), 1)
        gains, order = trimmed(convolve(left, right), height), np.arange(ends[-1])


def _idle(height: int, count: int) -> np.ndarray:
    columns = np.full((height, count), -np.inf)
    columns[height // 2] = 0
    return columns

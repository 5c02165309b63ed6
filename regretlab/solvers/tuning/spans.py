"""Each project is present for a span of stages. Find what those present can gain at each stage.

A column holds the best gain from each net change in efforts, with a change of 0 in its middle row.
To *join* the columns of two sets of projects is to take their (max,+) convolution, which is the
column of both sets together.
"""

import numpy as np

from ...convolution import convolve


def join_by_stage(
    first: np.ndarray, stop: np.ndarray, gains: np.ndarray, count: int, height: int
) -> np.ndarray:
    """For each of `count` stages, join the columns of `gains` with first <= stage < stop.

    The result keeps only the middle `height` rows.

    This is a segment tree, in which stage i is node `leaves + i`, and node v has children 2v and
    2v + 1. Each span goes to the few nodes that make it up. Then each node, from the root down,
    passes all that it has to its children.
    """
    if len(first) == 0:
        return _empty_columns(1, count)
    leaves = 2 ** (count - 1).bit_length()
    nodes, gains = _by_node(leaves + first, leaves + stop, gains, height)
    best = _empty_columns(height, 1)
    for depth in range(leaves.bit_length()):
        if depth:
            best = best.repeat(2, axis=1)
        at_depth = slice(*nodes.searchsorted([2**depth, 2 ** (depth + 1)]))
        used = nodes[at_depth] - 2**depth
        if len(used):
            best[:, used] = trimmed(convolve(best.take(used, axis=1), gains[:, at_depth]), height)
    return best[:, :count]


def trimmed(columns: np.ndarray, height: int) -> np.ndarray:
    """A view of the middle rows, at most `height` of them."""
    spare = max(0, len(columns) - height) // 2
    return columns[spare : len(columns) - spare]


def _by_node(
    low: np.ndarray, high: np.ndarray, gains: np.ndarray, height: int
) -> tuple[np.ndarray, np.ndarray]:
    """List in order the nodes that make up the spans low <= leaf < high, with a column for each."""
    # Many projects share a span, so join those first.
    (low, high), gains = _join_equal([low, high], gains, height)

    # Cut each span in two, at the leaf whose number ends in the most binary zeros. Many spans are
    # cut at the same leaf, so their halves become equal as they climb the tree, and are joined.
    # Without that, a long span would need a column at every depth, and several times the memory.
    zeros = np.frexp((low - 1) ^ high)[1] - 1  # the highest bit in which the two ends differ
    middle = high >> zeros << zeros
    low, high, gains = np.append(low, middle), np.append(middle, high), np.tile(gains, 2)

    # Climb the tree. An end of a span is one of its nodes if that end's sibling lies outside it.
    nodes, node_gains = [], []
    while (rest := low < high).any():
        (low, high), gains = _join_equal([low[rest], high[rest]], gains[:, rest], height)
        odd_low, odd_high = low % 2 == 1, high % 2 == 1
        nodes += [low[odd_low], high[odd_high] - 1]
        node_gains += [gains[:, odd_low], gains[:, odd_high]]
        low, high = (low + 1) // 2, high // 2
    (node,), gains = _join_equal([np.concatenate(nodes)], np.hstack(node_gains), height)
    return node, gains


def _join_equal(
    keys: list[np.ndarray], gains: np.ndarray, height: int
) -> tuple[list[np.ndarray], np.ndarray]:
    """Join the columns that have the same keys. Return the distinct keys, and a column for each."""
    order = np.lexsort(keys)  # which puts the columns into groups
    differs = np.logical_or.reduce([np.diff(key.take(order)) != 0 for key in keys])
    sizes = np.diff(np.flatnonzero(differs), prepend=-1, append=len(order) - 1)
    keys = [key.take(order[sizes.cumsum() - 1]) for key in keys]
    joined, group = _empty_columns(height, len(sizes)), np.arange(len(sizes))
    while True:
        # A group that is down to one column is finished.
        starts, done = sizes.cumsum() - sizes, sizes == 1
        trimmed(joined, len(gains))[:, group[done]] = gains.take(order[starts[done]], axis=1)
        if done.all():
            return keys, joined
        group, starts, sizes = group[~done], starts[~done], sizes[~done]

        # Halve the others by joining their columns in pairs. An odd one out gets an empty partner.
        odd, sizes = sizes % 2 == 1, (sizes + 1) // 2
        ends = sizes.cumsum()
        pair_starts = (starts - 2 * (ends - sizes)).repeat(sizes) + 2 * np.arange(ends[-1])
        left = gains.take(order.take(pair_starts), axis=1)
        right = gains.take(order.take(pair_starts + 1, mode="clip"), axis=1)
        right[:, ends[odd] - 1] = _empty_columns(len(gains), 1)
        gains, order = trimmed(convolve(left, right), height), np.arange(ends[-1])


def _empty_columns(height: int, count: int) -> np.ndarray:
    """Columns for sets of no projects, which can make no change but 0."""
    columns = np.full((height, count), -np.inf)
    columns[height // 2] = 0
    return columns

"""DP for a few budgets, keeping only a window of each row of the table, with its traceback."""

from collections.abc import Iterator

import numpy as np

from ..convolution import convolve
from ..limits import refuse_hopeless
from ..progress import with_progress

MAX_KEPT = 20_000_000  # cells held for the traceback; past this, rows are computed twice


class Window:
    """DP's table for `rows` of scores, cut down to the cells that can lead to one of `budgets`.

    Ties go to the fewest efforts for the last project. Tracing back consumes the table, so call
    `best_levels` or `all_levels` only once.

    Args:
        rows: The scores of each project, from its floor.
        budgets: The budgets to solve.
        between: A low and a high profile. If given, the efforts of the first j projects must total
            at least the low profile's less `reach`, and at most the high profile's plus `reach`.
        reach: See `between`.

    Attributes:
        first: The lowest budget that was solved.
        scores: The best score for each budget from `first` on, or -inf if it is out of reach.

    Raises:
        ProblemError: If the DP would take too long.
    """

    def __init__(
        self,
        rows: np.ndarray,
        budgets: range,
        between: tuple[np.ndarray, np.ndarray] | None = None,
        reach: int = 0,
    ) -> None:
        n, m = rows.shape[0], rows.shape[1] - 1
        before = np.arange(n + 1)  # row j of the table covers the projects before j
        low = np.maximum(0, budgets[0] - m * (n - before))
        high = np.minimum(budgets[-1], m * before)
        if between:
            reach = min(reach, n * m)  # m² may not fit into 32 bits
            low[1:] = np.maximum(low[1:], between[0].cumsum() - reach)
            high[1:] = np.minimum(high[1:], between[1].cumsum() + reach)
        widths = (high - low + 1).astype(float)
        updates = float(np.count_nonzero(rows > -np.inf)) * widths.mean()
        refuse_hopeless(updates, "Solving one budget", "Use a coarser unit of effort.")
        self._rows, self._lows, self._highs = rows, low.tolist(), high.tolist()
        # Keep every row if they fit. Otherwise keep about √n of them, evenly spaced.
        self._stride = 1 if widths.sum() <= MAX_KEPT else int(n**0.5) + 1
        self._kept, best = {}, np.zeros(1)
        for j in with_progress(range(n), "one budget"):
            if j % self._stride == 0:
                self._kept[j] = best
            best = self._fold(best, j)
        self.first, self.scores = self._lows[n], best

    def best_levels(self) -> np.ndarray | None:
        """The levels at the best budget, the smallest among equals; None if none is in reach."""
        if self.scores.max() == -np.inf:
            return None
        return self._traced_back(np.array([self.first + self.scores.argmax()]))[0].astype(np.intp)

    def all_levels(self) -> dict[int, np.ndarray]:
        """The levels at every budget that is in reach."""
        budgets = self.first + np.flatnonzero(self.scores > -np.inf)
        return dict(zip(budgets.tolist(), self._traced_back(budgets), strict=True))

    def _traced_back(self, budgets: np.ndarray) -> np.ndarray:
        """A row of levels for each of some budgets, which are traced back side by side."""
        m, k = self._rows.shape[1] - 1, budgets.copy()
        levels = np.zeros((len(k), len(self._rows)), np.min_scalar_type(m))
        padding, back = np.full(m, -np.inf), m - np.arange(m + 1)
        for j, best in self._backwards():
            # options[i, x] is the best score at budget k[i] if project j has x efforts.
            padded = np.concatenate([padding, best, padding])
            options = padded.take(k[:, None] - self._lows[j] + back) + self._rows[j]
            levels[:, j] = x = options.argmax(axis=1)
            k -= x
        return levels

    def _fold(self, best: np.ndarray, j: int) -> np.ndarray:
        """Make row j + 1 of the table from row j."""
        low = self._lows[j]
        return convolve(best, self._rows[j])[self._lows[j + 1] - low : self._highs[j + 1] - low + 1]

    def _backwards(self) -> Iterator[tuple[int, np.ndarray]]:
        """Yield (j, row j of the table), last first, computing again any that were not kept."""
        for j in with_progress(range(len(self._rows))[::-1], "traceback"):
            if j not in self._kept:
                for i in range(j - j % self._stride, j):
                    self._kept[i + 1] = self._fold(self._kept[i], i)
            yield j, self._kept.pop(j)

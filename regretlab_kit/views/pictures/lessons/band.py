"""The last merge of `banded`: every split of every budget, and the band that holds the best."""

import numpy as np

from regretlab import Problem, ProblemError, trace
from regretlab.limits import refuse_gaps
from regretlab.one_budget.hull import hull_curve
from regretlab.text import brief, count

from ..animation import Animation, Frame, Panel, Variant, refuse_large
from ..axes import limits
from ..svg import Box, coordinates, dot, rect, tag
from .chart import HULL_STYLE, Chart, ring
from .labels import SWATCH, key, line_sample

OVERVIEW_LEGEND = {
    "all splits": rect(SWATCH, "paper", 2, stroke="line"),
    "the band": rect(SWATCH, "focus-soft", 2, stroke="line"),
    "suggestion s": line_sample("focus", 2),
    "best split": dot((0, 0), 3, "do"),
}
SLICE_LEGEND = {
    "f(i) + g(k − i)": dot((0, 0), 3.2, "ink"),
    "the hulls' bound": line_sample(*HULL_STYLE),
}


class BandAnimation(Animation):
    """One frame for each k. A split is the number of efforts that the left group gets.

    The hulls suggest a split s, and some best split lies within m² of it. The marked budgets are
    those at which s itself is not a best split.
    """

    title, counter, mark_name = "The band", "k", "stray"

    def __init__(self, problem: Problem) -> None:
        refuse_large(problem, "The band view", 200, 400)
        refuse_gaps(problem, "The band view")
        if problem.n < 2 or problem.floors.any() or problem.sense != "max":
            raise ProblemError(
                "The band view needs revenues for 2 or more projects, with no floors."
            )
        merge, scores = trace(problem, "banded")[-1], problem.scores
        self.positions, self._radius = problem.budgets, problem.m**2
        self._f, self._g = merge.left_revenue, merge.right_revenue
        self._suggested = merge.hull_split
        self._hulls = [hull_curve(scores[js]) / problem.scale for js in (merge.left, merge.right)]
        self._best = np.array([self._nearest_best(k) for k in self.positions])
        self.marks = np.flatnonzero(self._best != self._suggested).tolist()
        self._overviews = [self._overview(Variant(narrow)) for narrow in (False, True)]

    def draw(self, position: int, variant: Variant) -> Frame:
        k, chart = position, self._overviews[variant.narrow]
        caption = (
            f"At k = {k} the hulls suggest s = {self._suggested[k]} for the left group, and the "
            f"best split is i = {self._best[k]}. The band allows m² = {self._radius} either way, "
            f"and a full search would try {count(len(self._splits(k)), 'split')}."
        )
        best = dot(chart.at(k, self._best[k]), 5, "do", stroke="paper")
        return Frame([chart.panel_at(k, self.positions, best), self._slice(k, variant)], caption)

    def _splits(self, k: int) -> np.ndarray:
        """Every split of budget k that both groups can take."""
        return np.arange(max(0, k - len(self._g) + 1), min(k + 1, len(self._f)))

    def _nearest_best(self, k: int) -> int:
        """Of the best splits of budget k, the one that is nearest to the suggestion."""
        i = self._splits(k)
        earned = self._f[i] + self._g[k - i]
        tied = i[earned >= earned.max() - 1e-12 * abs(earned.max())]
        return int(tied[np.abs(tied - self._suggested[k]).argmin()])

    def _overview(self, variant: Variant) -> Chart:
        """Chart the splits against k: all that are possible, those in the band, and the best."""
        ks, card = self.positions, Box(0, 0, variant.width(500), 320)
        title, ys = "The split i: the left group's efforts", (0, len(self._f) - 1)
        legend, top = key(OVERVIEW_LEGEND, 10, 26, card.w - 2)
        chart = Chart(card, title, (0, ks[-1]), ys, "budget k", top)
        lowest, highest = np.array([self._splits(k)[[0, -1]] for k in ks]).T
        band = [np.clip(self._suggested + sign * self._radius, lowest, highest) for sign in (-1, 1)]
        for (least, most), colour in (((lowest, highest), "paper"), (band, "focus-soft")):
            outline = coordinates(*chart.points(ks, least), *chart.points(ks, most)[::-1])
            chart.background += tag("polygon", points=outline, fill=colour, stroke="line")
        chart.background += chart.plot(ks, self._suggested, "focus", 2)
        chart.background += chart.dots(ks, self._best, "do") + legend
        return chart

    def _slice(self, k: int, variant: Variant) -> Panel:
        """Chart what each split in the band earns at budget k, under the hulls' bound."""
        card = Box(0, 0, variant.width(350), 320)
        s, i = self._suggested[k], self._splits(k)
        i = i[abs(i - s) <= self._radius]
        earned, bound = (f[i] + g[k - i] for f, g in ((self._f, self._g), self._hulls))
        (lowest, highest), peak = limits(earned, bound), earned.max()
        xs, ys = (i[0] - 0.6, i[-1] + 0.6), (lowest - 0.06 * (highest - lowest), highest)
        legend, top = key(SLICE_LEGEND, 10, 26, card.w - 2)
        chart = Chart(card, f"The band at k = {k}: best {brief(peak)}", xs, ys, "split i", top + 4)
        drawn = chart.plot((s, s), ys, "focus", 2)
        drawn += chart.plot(xs, (peak, peak), "do") + chart.plot(i, bound, *HULL_STYLE)
        drawn += chart.dots(i, earned, "ink") + ring(chart.at(self._best[k], peak))
        return chart.panel(legend, drawn)._replace(name="Across the band")

"""Times and operation counts against n, on logarithmic axes."""

import numpy as np

from regretlab.race import Lap
from regretlab.text import brief

from ..animation import WIDTH, Animation, Frame, Panel, Variant
from ..axes import Axes
from ..svg import Box, dot, label, line
from .chart import Chart
from .labels import key, line_sample

STYLES = {  # method: its name, and its line's colour, width and dash
    "dp": ("DP", ("dp", 7, None)),
    "regret": ("regret greedy", ("held", 2.6, None)),
    "greedy": ("plain greedy", ("greedy", 2, "5 3")),
    "auto": ("auto", ("ink", 1.6, "1.5 3")),
}
LEGEND = {name: line_sample(*style) for name, style in STYLES.values()}
QUICKEST = 1e-6  # seconds. A coarse clock, such as a browser's, can time a lap at 0.


class RaceAnimation(Animation):
    """One frame for each size of table. A lap is one method's run on a table of one size."""

    title, counter, mark_name = "The race", "lap", "overtake"

    def __init__(self, laps: list[Lap]) -> None:
        self.laps = [lap._replace(seconds=max(lap.seconds, QUICKEST)) for lap in laps]
        self._sizes = sorted({lap.n for lap in laps})
        self.positions = range(1, len(self._sizes) + 1)
        dp, regret = (self._results(method, "seconds") for method in ("dp", "regret"))
        both = dp.keys() & regret.keys()
        # The last size at which DP was the faster, and the next size. Each is 0 if there is none.
        self._dp_led = max((n for n in both if dp[n] < regret[n]), default=0)
        self._overtaken = min((n for n in both if n > self._dp_led > 0), default=0)
        self.marks = [self._sizes.index(self._overtaken) + 1] if self._overtaken else []

    def draw(self, position: int, variant: Variant) -> Frame:
        n, width = self._sizes[position - 1], variant.width(WIDTH)
        legend, height = key(LEGEND, 12, 0, width - 2)
        charts = (self._chart(measure, n, variant) for measure in ("seconds", "operations"))
        laps = (lap for lap in self.laps if lap.n == n)
        times = (f"{STYLES[lap.method][0]} {brief(lap.seconds * 1000, 4)} ms" for lap in laps)
        caption = f"At n = {n:,}: {', '.join(times)}."
        if n >= self._overtaken > 0:
            caption += f" The regret greedy overtook DP by n = {self._overtaken:,}."
        elif self._dp_led and position == self.positions[-1]:
            caption += (
                f" DP still led the regret greedy at n = {self._dp_led:,}, the last lap that both "
                "ran. Allow longer laps to see it overtaken."
            )
        return Frame([Panel("Key", width, height, [legend]), *charts], caption)

    def _results(self, method: str, measure: str) -> dict[int, float]:
        """One method's seconds or operations by n, where it has any."""
        found = {lap.n: getattr(lap, measure) for lap in self.laps if lap.method == method}
        return {n: float(result) for n, result in found.items() if result}

    def _chart(self, measure: str, n: int, variant: Variant) -> Panel:
        card, sizes = Box(0, 0, variant.width(425), 290), self._sizes
        results = {method: self._results(method, measure) for method in STYLES}
        powers = np.floor(np.log10([y for ys in results.values() for y in ys.values()] or [1]))
        xs, ys = (sizes[0], sizes[-1]), (10 ** powers.min(), 10 ** (powers.max() + 1))
        chart = Chart(card, measure.capitalize(), xs, ys, "projects n", log=True)
        if measure == "operations":
            chart.background += label((card.w - 12, 16), "auto has no count", "end")
        drawn = chart.cursor(n)
        for method, (_, style) in STYLES.items():
            if points := [chart.at(size, y) for size, y in results[method].items() if size <= n]:
                drawn += line(points, *style) + dot(points[-1], 5, style[0], stroke="paper")
        # n doubles with each lap, so on this scale the laps are evenly spaced.
        laps = Axes(chart.box, (1, len(sizes)), (0, 1))
        return chart.panel(drawn, laps.ruler(1, len(sizes), 30, card.h - 22))

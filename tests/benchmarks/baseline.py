"""The player's scene drawn the usual way, with `interact` and matplotlib, to be raced against."""

import ipywidgets as w
import matplotlib.pyplot as plt
import numpy as np

import regretlab as rl
from regretlab_kit.views.pictures.narration import narrate


def baseline(problem: rl.Problem, k: int) -> w.Widget:
    """Show tiles, names, the move, three curves and the loss, under a slider.

    Everything is solved beforehand, and the tiles are one collection, so only drawing is timed.
    """
    run, increments = rl.trace(problem), np.diff(problem.values)
    dp, greedy = (rl.solve(problem, method).revenue for method in ("dp", "greedy"))

    def draw(k: int) -> None:
        step = run[k - 1]
        before, level = step.log.levels(k - 1), np.arange(problem.m)
        kinds = (level < before[:, None]) + 2 * (level < np.array(step.profile)[:, None])
        _, axes = plt.subplot_mosaic("ab;ab;ac", figsize=(8.6, 4.2), width_ratios=(5, 3))
        board, chart, strip = axes.values()
        board.pcolormesh(kinds, cmap="Pastel1", edgecolors="white", vmin=0, vmax=8)
        for (j, x), worth in np.ndenumerate(increments):
            board.text(x + 0.5, j + 0.5, f"{worth:g}", ha="center", va="center", size=8)
        for source in step.undo:
            for target in step.do:
                ends = [(before[j], j + 0.5) for j in (target, source)]
                board.annotate("", *ends, arrowprops={"arrowstyle": "->"})
        board.set_yticks(np.arange(problem.n) + 0.5, problem.names, size=8)
        board.set(xticks=[], title=f"k = {k}, revenue {step.revenue}")
        board.set_xlabel(narrate(problem, before, step.changes), size=8)
        chart.plot(dp, lw=6, color="lightgrey", label="DP")
        chart.plot(run.solution.revenue[: k + 1], label="regret greedy")
        chart.plot(greedy, "--", label="plain greedy")
        chart.legend()
        strip.stairs(dp - greedy, fill=True)
        for panel in (chart, strip):
            panel.axvline(k, ls=":")
        plt.show()

    return w.interactive(draw, k=w.IntSlider(k, min=1, max=len(run)))

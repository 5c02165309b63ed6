"""The revenue curves as a matplotlib figure, to save or to combine with the user's own plots."""

import io
from typing import Any

import numpy as np
from matplotlib import rcParams
from matplotlib.axes import Axes
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from regretlab.problem import ProblemLike, as_problem
from regretlab.solvers import solve
from regretlab.text import brief, number

from .curves import loss, optimum, plain_greedy
from .theme import COLOURS


class NotebookFigure(Figure):
    """A Figure that shows itself in a notebook even if pyplot was never imported."""

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        picture = io.BytesIO()
        self.savefig(picture, format="png", dpi=100, facecolor="auto", transparent=False)
        return {"image/png": picture.getvalue()}, {"image/png": {"alt": self.get_label()}}

    def __repr__(self) -> str:
        return f"<Figure: {self.get_label()}>"


def plot_revenue(problem: ProblemLike, ax: Axes | None = None) -> Figure:
    """Plot revenue against k for DP, the regret greedy and plain greedy, and shade the loss.

    A table with gaps shows DP alone, since neither greedy can run on it.

    Args:
        problem: A Problem, or a table that `rl.Problem` accepts.
        ax: The matplotlib axes to draw on. By default a new figure is made, with a second plot
            of plain greedy's loss under the curves.

    Returns:
        The figure that was drawn on.

    Raises:
        ProblemError: If the table is not valid.

    >>> plot_revenue([[0, 4, 5], [0, 1, 9]])
    <Figure: Revenue against budget k>
    """
    p, loss_ax = as_problem(problem), None
    # A matplotlib style whose text is light has a dark background.
    dark = sum(to_rgb(rcParams["text.color"])) > 1.5
    colours = {name: pair[dark] for name, pair in COLOURS.items()}
    if ax is None:
        label = f"{p.word.capitalize()} against budget k"
        figure = NotebookFigure(figsize=(8, 4.4), layout="constrained", label=label)
        figure.set_facecolor(colours["paper"])  # opaque, so that it reads on any theme
        if p.first_gap:
            ax = figure.subplots()
        else:
            ax, loss_ax = figure.subplots(2, sharex=True, height_ratios=(3.5, 1))
        for axes in figure.axes:
            axes.set_facecolor("none")
    ks, best = np.array(p.budgets), optimum(p)
    curve = np.where(np.isfinite(best.revenue[ks]), best.revenue[ks], np.nan)
    ax.plot(
        ks, curve, color=colours["dp"], lw=7, marker="o" if p.first_gap else "", label=best.name
    )
    if not p.first_gap:
        greedy = plain_greedy(p)
        ax.plot(
            ks, solve(p, "regret").revenue[ks], color=colours["held"], lw=2, label="regret greedy"
        )
        ax.plot(ks, greedy.revenue[ks], "--", color=colours["greedy"], lw=1.8, label=greedy.name)
        ax.fill_between(ks, curve, greedy.revenue[ks], color=colours["greedy-soft"], lw=0)
        if loss_ax is not None:
            lost = loss(p, best, greedy)
            loss_ax.fill_between(ks, lost, step="mid", color=colours["greedy"], lw=0)
            loss_ax.set(ylabel="plain greedy's\nloss", ylim=(0, lost.max() * 1.1 or 1))
            worst = f"worst: {brief(lost.max())} at k = {ks[lost.argmax()]}"
            loss_ax.set_title(worst if lost.any() else "none at any k", loc="right", fontsize=9)
    ax.set_ylabel(p.word)
    ax.legend(frameon=False)
    unit = "" if p.unit == 1 else f" (one effort is {number(p.unit)})"
    (loss_ax or ax).set_xlabel(f"budget k{unit}")
    for axes in filter(None, (ax, loss_ax)):
        axes.xaxis.set_major_locator(MaxNLocator(integer=True))
        axes.spines[["top", "right"]].set_visible(False)
        axes.grid(axis="y", color=colours["line"], lw=0.5)
        axes.set_axisbelow(True)
    return ax.figure.figure  # `ax.figure` may be a subfigure.

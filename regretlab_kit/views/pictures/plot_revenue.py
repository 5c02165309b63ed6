"""The revenue curves as a matplotlib figure, to save or to combine with the user's own plots."""

import io
from typing import Any

from matplotlib import rcParams
from matplotlib.axes import Axes
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure

from regretlab import solve
from regretlab.problem import ProblemLike, as_problem
from regretlab.text import number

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
    if ax is None:
        label = f"{p.word.capitalize()} against budget k"
        figure = NotebookFigure(figsize=(8, 4.4), layout="constrained", label=label)
        if p.first_gap:
            ax = figure.subplots()
        else:
            ax, loss_ax = figure.subplots(2, sharex=True, height_ratios=(3.5, 1))
    # A matplotlib style whose text is light has a dark background.
    dark = sum(to_rgb(rcParams["text.color"])) > 1.5
    colours = {name: pair[dark] for name, pair in COLOURS.items()}
    ks, best = p.budgets, optimum(p)
    # matplotlib leaves out the budgets that no profile spends, whose revenue is not finite.
    ax.plot(
        ks, best.revenue[ks], "o" if p.first_gap else "-", c=colours["dp"], lw=7, label=best.name
    )
    if not p.first_gap:
        greedy = plain_greedy(p)
        ax.plot(ks, solve(p, "regret").revenue[ks], c=colours["held"], label="regret greedy")
        ax.plot(ks, greedy.revenue[ks], "--", c=colours["greedy"], label=greedy.name)
        ax.fill_between(ks, best.revenue[ks], greedy.revenue[ks], color=colours["greedy-soft"])
        if loss_ax is not None:
            loss_ax.fill_between(ks, loss(p, best, greedy), step="mid", color=colours["greedy"])
            loss_ax.set(ylabel="plain greedy's\nloss", ylim=(0, None))
    ax.set_ylabel(p.word)
    ax.legend()
    ax.locator_params("x", integer=True)
    unit = "" if p.unit == 1 else f" (one effort is {number(p.unit)})"
    (loss_ax or ax).set_xlabel(f"budget k{unit}")
    return ax.figure.figure  # `ax.figure` may be a subfigure.

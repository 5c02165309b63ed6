"""DP as textbooks of operations research lay it out: one HTML table for each project.

The tables run from the last project to the first. A row is a budget that is left for a project and
those after it, and a column is a level for that project. The first project has only the row for k.
"""

import math
from html import escape

from regretlab import Problem
from regretlab.errors import ProblemError, unreachable
from regretlab.solution import amount, checked_budget
from regretlab.text import NOT_MATH, count, listing, number, short_name

from ..theme import COLOURS

MOST_CELLS = 30_000

Stage = dict[int, dict[int, float]]  # {budget left: {level: the best score with that level}}

# The text keeps the page's colour, and the rest is translucent, so one style suits every theme.
# The class is doubled to outrank the front ends' own rules for tables.
_STYLE = f"""<style>
.rl-stages.rl-stages {{ contain: inline-size; width: 100%; line-height: 1.4; }}
.rl-stages.rl-stages p {{ margin: 10px 0 4px; max-width: 46em; overflow-wrap: anywhere; }}
.rl-stages.rl-stages div {{ overflow-x: auto; }}
.rl-stages.rl-stages table {{ margin: 0; border-collapse: collapse; table-layout: auto;
  color: inherit; font-size: 14px; font-variant-numeric: tabular-nums; }}
.rl-stages.rl-stages table tr:nth-child(n) {{ background: none; }}
.rl-stages.rl-stages table :is(th, td) {{ min-width: 2.2em; max-width: none; padding: 3px 7px;
  border: 1px solid #8884; text-align: right; white-space: nowrap; }}
.rl-stages.rl-stages table th {{ background: #8882; text-align: center; font-weight: 600; }}
.rl-stages.rl-stages table th[colspan] {{ text-align: left; }}
.rl-stages.rl-stages tr:has(mark) td {{ background: {COLOURS["held"][0]}30; }}
.rl-stages.rl-stages mark {{ color: inherit; background: none; }}
.rl-stages.rl-stages td:has(mark) {{ outline: 2px solid; outline-offset: -2px; }}
</style>"""


def stage_tables(p: Problem, k: int) -> str:
    """The HTML of the stage tables for budget k, with the way back marked.

    Raises ProblemError if no profile spends exactly k, or if the tables would be too large.
    """
    k = checked_budget(p, k)
    if (cells := p.n * (k + 2) * (min(p.m, k) + 4)) > MOST_CELLS:
        raise ProblemError(
            f"The stage tables can show up to {MOST_CELLS:,} cells, but {count(p.n, 'project')} "
            f"at k = {k} need up to {cells:,}. Use fewer projects, a smaller k, or rl.solve_one."
        )
    stages = _stages(p, k)
    if k not in stages[0]:
        raise unreachable(k)
    stages[0] = {k: stages[0][k]}

    tables, way_back, left = [], [], k
    for j, stage in enumerate(stages):
        level = _best_levels(p, stage[left])[0]
        name = escape(short_name(p.names[j], 80))
        tables.append(_table(p, stage, f"Stage {j + 1}: {name}", (left, level)))
        way_back.append(f"{name} gets {_written(p, level)} of {_written(p, left)}")
        left -= level
    return (
        f'<div class="rl-stages {NOT_MATH}">{_STYLE}<p>A cell is the best {p.word} of a project '
        "and all those after it, given what is left for them and what that project gets. "
        f"The best of each row is in bold.</p>{''.join(reversed(tables))}"
        f"<p><b>The way back (★), from stage 1:</b> {listing(way_back)}. "
        f"The {p.word} is {number(p.from_score(max(stages[0][k].values())))}.</p></div>"
    )


def _stages(p: Problem, k: int) -> list[Stage]:
    """Each project's stage. A budget that it and those after it cannot spend has no row."""
    stages, later = [], {0: 0.0}  # the best score of the later projects, by budget
    for row in p.scores[::-1, : k + 1].tolist():
        stage: Stage = {}
        for left in range(k + 1):
            for level, score in enumerate(row):
                if score > -math.inf and left - level in later:
                    stage.setdefault(left, {})[level] = score + later[left - level]
        later = {left: max(scores.values()) for left, scores in stage.items()}
        stages.append(stage)
    return stages[::-1]


def _best_levels(p: Problem, scores: dict[int, float]) -> list[int]:
    enough = max(scores.values()) - p.rounding
    return [level for level, score in scores.items() if score >= enough]


def _table(p: Problem, stage: Stage, title: str, marked: tuple[int, int]) -> str:
    """One stage. `title` is HTML, and `marked` is the budget and the level on the way back."""
    levels, rows = sorted(set().union(*stage.values())), ""
    for left, scores in stage.items():
        best = _best_levels(p, scores)
        cells = {level: number(p.from_score(score)) for level, score in scores.items()}
        summary = f"<td>{cells[best[0]]}</td><td>{', '.join(_written(p, x) for x in best)}</td>"
        for level in best:
            star = (left, level) == marked
            cells[level] = (
                f"<mark>★ <b>{cells[level]}</b></mark>" if star else f"<b>{cells[level]}</b>"
            )
        choices = "".join(f"<td>{cells.get(level, '')}</td>" for level in levels)
        rows += f"<tr><th>{_written(p, left)}</th>{choices}{summary}</tr>"
    headings = "".join(f"<th>{_written(p, level)}</th>" for level in levels)
    # A box that scrolls must take the focus, or a keyboard could not scroll it.
    return (
        f'<p><b>{title}</b></p><div tabindex="0" role="group" aria-label="{title}"><table><thead>'
        f'<tr><th rowspan="2">{"efforts" if p.unit == 1 else "amount"}<br>left</th>'
        f'<th colspan="{len(levels)}">if it gets</th><th rowspan="2">best<br>{p.word}</th>'
        f'<th rowspan="2">best<br>choices</th></tr><tr>{headings}</tr></thead>'
        f"<tbody>{rows}</tbody></table></div>"
    )


def _written(p: Problem, efforts: int) -> str:
    return number(amount(p, efforts))

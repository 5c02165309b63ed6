"""A regret step in five phases, beside the solver's own source."""

from typing import Any

from regretlab import Problem, trace
from regretlab.multisets import pair_name
from regretlab.solution import checked_budget
from regretlab.solvers.parts.regret_step import RegretStep
from regretlab.text import count, listing, short_name, signed

from ..animation import Animation, Frame, Variant, refuse_large, refuse_stepless
from ..narration import narrate
from ..panels import heap_name, heaps, rivals
from ..run import rows_that_matter
from .boards import side_board
from .listing import CodeListing
from .tracing import COMPARE, DO, PHASES, READ, UNDO, UPDATE, solver_lines

HEIGHT, MOST_ROWS = 340, 12


class PhasesAnimation(Animation):
    """Five frames for each step of the regret greedy."""

    title, counter, mark_name, interaction = "A step in phases", "phase", "collision", "code"

    def __init__(self, problem: Problem) -> None:
        refuse_large(problem, "The phases view", 20, 200)
        self.problem, self._run = problem, trace(problem)
        refuse_stepless(problem)
        self.positions = range(1, len(PHASES) * len(self._run) + 1)
        self.marks = [len(PHASES) * i + 2 for i, step in enumerate(self._run) if _collision(step)]
        codes, (setup, first, *rest) = solver_lines(problem)
        self._listing = CodeListing(codes, [setup + first, *rest], HEIGHT)

    def start_of(self, k: int) -> int:
        """The position at which the step to budget k begins."""
        index = checked_budget(self.problem, k) - self.problem.budgets[1]
        return len(PHASES) * max(index, 0) + 1

    def facts(self) -> dict[str, Any]:
        return {"lines": self._listing.lines}

    def draw(self, position: int, variant: Variant) -> Frame:
        index, phase = (position - 1) // len(PHASES), PHASES[(position - 1) % len(PHASES)]
        p, step = self.problem, self._run[index]
        board = side_board(p, HEIGHT, min(p.n, MOST_ROWS), variant.narrow)
        before, undone = step.log.levels(step.k - 1), {j: -d for j, d in step.undo.items()}
        changes = undone if phase == UNDO else step.changes if phase == DO else {}
        levels = [x + changes.get(j, 0) for j, x in enumerate(before)]
        lifted = sum(step.undo.values())
        hand = {UNDO: (0, lifted), DO: (lifted, 0)}.get(phase, (0, 0))
        if phase == READ:
            said = "DO heaps rank the projects for adding efforts, and UNDO heaps for withdrawing."
        elif phase == COMPARE:
            legal = count(sum(move is not None for move in step.rivals.values()), "pair")
            said = f"Of {legal} with a legal move, {pair_name(step.pair)} is best, "
            said += f"at {signed(step.gain)}.{_collision(step)}"
        elif phase == UNDO:
            said = narrate(p, before, undone) if undone else "This move withdraws nothing."
        elif phase == DO:
            said = narrate(p, before, step.do)
        else:
            levels, index = list(step.profile), min(index + 1, len(self._run) - 1)
            names = [short_name(p.names[j], 14) for j in step.changes]
            moved = listing(names) if len(names) <= 5 else count(len(names), "project")
            said = f"Only {moved} moved, so every other project keeps its entries in the heaps."
        projects, pending = rows_that_matter([step], board.rows), step.do if phase == UNDO else {}
        source, chosen = self._run[index], phase not in (READ, UPDATE)
        title = f"To k = {step.k}: {phase}"
        panels = [
            board.panel(levels, changes, projects, True, hand=hand, pending=pending),
            self._listing.panel(position - 1, variant.narrow, title),
            heaps(source, variant, chosen)._replace(option=""),
            rivals(source, variant, chosen)._replace(option=""),
        ]
        return Frame(
            panels, f"{phase.capitalize()}. {said}", self._listing.facts(position - 1, title)
        )


def _collision(step: RegretStep) -> str:
    """Describe a collision in the winning pair, if there is one."""
    for pair, project, tops in step.collisions:
        if pair == step.pair:
            name, topped = short_name(step.log.problem.names[project]), map(heap_name, tops)
            return f" Collision: {name} tops {listing(topped)}, but can play only one part."
    return ""

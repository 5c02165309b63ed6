"""One heap of the real solver, drawn as a tree: its pushes, its pops and its stale entries."""

import math
from typing import Any, NamedTuple

from regretlab import Problem, trace
from regretlab.errors import ProblemError, whole_number
from regretlab.solution import checked_budget
from regretlab.solvers.parts.heap import HeapEntry
from regretlab.solvers.parts.large_moves import ENUMERATE_UP_TO
from regretlab.solvers.regret import regret
from regretlab.text import count, listing, short_name, signed

from ..animation import Animation, Frame, Panel, Variant, refuse_large, refuse_stepless
from ..narration import gain_of, narrate
from ..panels import heap_name, tiles_of
from ..svg import Box, centred, heading, hotspot, label, line, rect, text
from ..tiles import styled_box
from .boards import side_board
from .labels import SWATCH, key

HEIGHT, NODE = 384, 48
MOST_LEVELS = 5  # of the tree. A level with no room for words is drawn as dots.
LEGEND = {state: styled_box(SWATCH, state) for state in ("live", "stale", "just pushed")}


class Event(NamedTuple):
    """What happened, the entry that it happened to, and the heap afterwards."""

    kind: str  # "start", "push", "move", "drop" (a stale pop), "read" (a live pop), "push back"
    entry: HeapEntry | None
    heap: tuple[HeapEntry, ...]
    moves: int  # made so far


def heap_events(problem: Problem, d: int, stamps: list[list[int]]) -> list[Event]:
    """Run the solver, and note each change to heaps[d], and each move.

    `stamps[i][j]` is project j's stamp after i moves.
    """
    events = [Event("start", None, (), 0)]
    pushed: set[HeapEntry] = set()

    def on_event(event: str, *details: Any) -> None:
        last = events[-1]
        if event == "compare":
            events.append(Event("move", None, last.heap, last.moves + 1))
        elif event in ("push", "pop") and details[0] == d:
            _, entry, heap = details
            _, project, stamp = entry
            if event == "pop":
                kind = "read" if stamp == stamps[last.moves][project] else "drop"
            else:
                kind = "push back" if entry in pushed else "push"
                pushed.add(entry)
            events.append(Event(kind, entry, heap, last.moves))

    regret(problem, on_event=on_event)
    return events


class HeapAnimation(Animation):
    """One frame for each event in DO_d, or in UNDO_|d| if d is negative."""

    counter, mark_name = "event", "stale pop"

    def __init__(self, problem: Problem, d: int) -> None:
        refuse_large(problem, "The heap view", 12, 60)
        self.problem, self._run, self.d = problem, trace(problem), whole_number(d, "d", None)
        refuse_stepless(problem)
        if (m := self._run[0].m) > ENUMERATE_UP_TO:
            raise ProblemError(f"The heap view needs m of at most {ENUMERATE_UP_TO}, not {m}.")
        if not 1 <= abs(self.d) <= m:
            raise ProblemError(
                f"There is no heap for d = {self.d}. Give 1 to {m} for DO, or -1 to -{m} for UNDO."
            )
        self._profiles = [problem.floors.tolist(), *(step.profile for step in self._run)]
        self._stamps = [[0] * problem.n]  # like the profiles, after each number of moves
        for step in self._run:
            self._stamps.append([s + (j in step.changes) for j, s in enumerate(self._stamps[-1])])
        self.title = f"The heap {heap_name(self.d)}"
        self.events = heap_events(problem, self.d, self._stamps)
        self.positions = range(len(self.events))
        self.marks = [i for i, event in enumerate(self.events) if event.kind == "drop"]
        depth = max(len(event.heap) for event in self.events).bit_length()
        self._levels = min(max(depth, 3), MOST_LEVELS)

    def start_of(self, k: int | None) -> int:
        """The position of the move to budget k. By default, that of the heap as first built."""
        moves = 0 if k is None else checked_budget(self.problem, k) - self.problem.budgets.start
        if moves:
            return next(i for i, event in enumerate(self.events) if event.moves == moves)
        return sum(event.kind == "push" and not event.moves for event in self.events)

    def draw(self, position: int, variant: Variant) -> Frame:
        event = self.events[position]
        board, tree = self._board(event, variant), self._tree(event, variant)
        return Frame([tree, board] if variant.narrow else [board, tree], self._say(event))

    def _board(self, event: Event, variant: Variant) -> Panel:
        p, levels = self.problem, self._profiles[event.moves]
        fresh = event.moves and event.kind in ("move", "push")
        changes = self._run[event.moves - 1].changes if fresh else {}
        stamps_height = 24 + 18 * math.ceil(p.n / 3)
        board = side_board(p, HEIGHT - stamps_height, p.n, variant.narrow).panel(
            levels, changes, fly=event.kind == "move"
        )
        stamps = heading(2, board.height + 13, "Each project's stamp now")
        for j, stamp in enumerate(self._stamps[event.moves]):
            box = Box(2, board.height + 32, board.width / 3, 18).cell(j, 3, 8)
            stamps += text(box.x, box.y, f"{p.names[j]}: {stamp}", bold=j in changes, room=box.w)
        return board._replace(height=board.height + stamps_height, layers=[*board.layers, stamps])

    def _tree(self, event: Event, variant: Variant) -> Panel:
        """The heap's list as a tree: the children of place i are at 2i + 1 and 2i + 2."""
        card, stamps = Box(0, 0, variant.width(540), HEIGHT), self._stamps[event.moves]
        shown = event.heap[: 2**MOST_LEVELS - 1]
        boxes = [self._place(i, card) for i in range(len(shown) or 1)]
        states = ["live" if stamp == stamps[j] else "stale" for _, j, stamp in event.heap]
        title = f"{heap_name(self.d)}: {states.count('live')} live, {states.count('stale')} stale"
        title += f" ({len(shown)} drawn)" if shown != event.heap else ""
        edges = "" if shown else label(boxes[0].centre, "empty")
        for i, child in enumerate(boxes[1:]):
            parent = boxes[i // 2]
            edges += line([(parent.centre[0], parent.bottom), (child.centre[0], child.y)], "idle")
        layers = [rect(card, "card", 10) + key(LEGEND, 12, 28, card.w - 4)[0], edges]
        layers.append(text(12, 16, title, 15, bold=True, room=card.w - 20))
        for box, entry, state in zip(boxes, shown, states, strict=False):
            layers.append(self._node(box, entry, "just pushed" if entry == event.entry else state))
        if event.entry and event.kind in ("drop", "read"):
            tray = boxes[0]._replace(x=8, y=82)
            popped = self._node(tray, event.entry, "stale" if event.kind == "drop" else "live")
            layers.append(text(tray.x, 73, "popped", 12, "focus", bold=True) + popped)
        return Panel(self.title, card.w, card.h, layers)

    def _place(self, i: int, card: Box) -> Box:
        """Where place i is drawn."""
        level = (i + 1).bit_length() - 1
        room = (card.w - 12) / 2**level
        w = min(room - 4, card.w / 5 + 8)
        x, y = 6 + room * (i + 1.5 - 2**level), 68 + level * (card.h - 68) / self._levels
        return Box(x - w / 2, y, w, NODE) if w > 56 else Box(x - 5, y, 10, 10)

    def _node(self, box: Box, entry: HeapEntry, state: str) -> str:
        (_, j, stamp), (x, _) = entry, box.centre
        name, (gain, tiles) = self.problem.names[j], self._offer(entry)
        drawn = styled_box(box, state)
        if box.h == NODE:
            ink, room = "muted" if state == "stale" else "ink", box.w - 3
            drawn += text(x, box.y + 10, name, 12, ink, "middle", room=room)
            drawn += centred(box.centre, signed(gain, 4), 13, ink, room=room)
            drawn += text(x, box.y + 38, f"stamp {stamp}", 12, ink, "middle")
        said = f"{short_name(name, 80)}, {signed(gain)}, stamp {stamp}: {state}"
        return hotspot(drawn, said, f"entry{j}.{stamp}", data_lights=tiles)

    def _offer(self, entry: HeapEntry) -> tuple[float, str]:
        """An entry's gain and its tiles, from the level that its project had at that stamp."""
        _, j, stamp = entry
        levels = self._profiles[[stamps[j] for stamps in self._stamps].index(stamp)]
        return gain_of(self.problem, levels, {j: self.d}), tiles_of(levels, {j: self.d})

    def _say(self, event: Event) -> str:
        p, stamps = self.problem, self._stamps[event.moves]
        if event.kind == "move":
            changes = self._run[event.moves - 1].changes
            gone = [j for _, j, stamp in event.heap if j in changes and stamp == stamps[j] - 1]
            named = listing([short_name(p.names[j], 12) for j in gone] or ["nothing"])
            said = narrate(p, self._profiles[event.moves - 1], changes)
            return f"{said} Gone stale here: {named}."
        if event.entry is None:
            change = f"{'add' if self.d > 0 else 'withdraw'} {abs(self.d)}"
            return f"{heap_name(self.d)} starts empty. It will rank the projects that can {change}."
        _, j, stamp = event.entry
        what = f"{short_name(p.names[j], 18)} ({signed(self._offer(event.entry)[0])})"
        if event.kind == "drop":
            return f"Pop {what} and drop it. It is stale: stamp {stamp} is not {stamps[j]}."
        if event.kind == "read":
            return f"Pop {what} and hold it. A project is wanted twice, so look below the top."
        level = (event.heap.index(event.entry) + 1).bit_length()
        climb = len(event.heap).bit_length() - level
        where = f"It climbs {count(climb, 'level')}." if climb else "It stays at the bottom."
        how = "back" if event.kind == "push back" else f"with stamp {stamp}"
        return f"Push {what} {how}. {'It is the top.' if level == 1 else where}"

"""The editor's cells, as HTML: a window on a table of any size."""

from regretlab.text import number

from ..player import forms
from .draft import NAME, Draft, Faults

ROWS, LEVELS = 20, 12
TURNS = {  # words: (projects, levels) by which a button moves the window
    "Earlier projects": (-ROWS, 0),
    "Later projects": (ROWS, 0),
    "Lower levels": (0, -LEVELS),
    "Higher levels": (0, LEVELS),
}


def grid(draft: Draft, faults: Faults, top: int, left: int, drag: dict[str, str]) -> str:
    """The cells from project `top` and level `left`. `drag` sets the pace of a dragged number."""
    n = len(draft.names)
    levels = range(left, min(left + LEVELS, draft.width + 1))  # one spare, for a new level
    lazy = n * draft.width >= 2000  # a larger table is solved only when the cell is left

    def cell(j: int, x: int) -> str:
        name = f"cell {j} {x}"
        return forms.field(
            name,
            draft.get(j, x),
            aria_label=f"Project {j + 1}, " + ("name" if x == NAME else f"level {x}"),
            aria_invalid="true" if (j, x) in faults else None,
            data_lazy=lazy,
            **{} if x == NAME else drag | {"data_drag": name},
        )

    heads = ["project", *(f"R({number(x * draft.unit)})" for x in levels), ""]
    lines = ["".join(forms.element("span", head) for head in heads)]
    for j in range(top, min(top + ROWS, n)):
        remover = forms.button(f"remove {j}", "✕", aria_label=f"Remove project {j + 1}")
        lines.append("".join(cell(j, x) for x in (NAME, *levels)) + remover)
    return forms.element("div", "".join(forms.element("div", x, class_="rl-line") for x in lines))


def pagers(draft: Draft, top: int) -> str:
    """Buttons that move the window, if the table is larger than it."""
    n = len(draft.names)
    wanted = [words for words, (down, _) in TURNS.items() if down and n > ROWS]
    wanted += [words for words, (_, right) in TURNS.items() if right and draft.width >= LEVELS]
    where = f"Projects {top + 1} to {min(top + ROWS, n)} of {n:,}" if n > ROWS else ""
    return "".join(forms.button("turn", words, value=words) for words in wanted) + where

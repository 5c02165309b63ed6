"""The editor's cells as HTML. A large table is shown one page at a time."""

from regretlab.text import number

from ..player import forms
from .draft import NAME, Draft, Faults

ROWS, LEVELS = 20, 12  # the size of a page
TURNS = {  # a button's words: how far it turns the page, as (projects, levels)
    "Earlier projects": (-ROWS, 0),
    "Later projects": (ROWS, 0),
    "Lower levels": (0, -LEVELS),
    "Higher levels": (0, LEVELS),
}


def grid(draft: Draft, faults: Faults, top: int, left: int, drag: dict[str, str]) -> str:
    """The page of cells that starts at project `top` and level `left`.

    Cells with `faults` are marked invalid. `drag` holds the attributes that set how fast a dragged
    number changes.
    """
    n = len(draft.names)
    levels = range(left, min(left + LEVELS, draft.width + 1))  # one spare, for a new level
    lazy = n * draft.width >= 2000  # A large table is solved on leaving a cell, not at each key.

    def cell(j: int, x: int) -> str:
        name = f"cell {j} {x}"
        dragging = {} if x == NAME else drag | {"data_drag": name}
        return forms.field(
            name,
            draft.get(j, x),
            aria_label=f"Project {j + 1}, " + ("name" if x == NAME else f"level {x}"),
            aria_invalid="true" if (j, x) in faults else None,
            data_lazy=lazy,
            **dragging,
        )

    heads = ["project", *(f"R({number(x * draft.unit)})" for x in levels), ""]
    lines = ["".join(forms.element("span", head) for head in heads)]
    for j in range(top, min(top + ROWS, n)):
        remover = forms.button(f"remove {j}", "✕", aria_label=f"Remove project {j + 1}")
        lines.append("".join(cell(j, x) for x in (NAME, *levels)) + remover)
    return forms.element("div", "".join(forms.element("div", x, class_="rl-line") for x in lines))


def pagers(draft: Draft, top: int) -> str:
    """The buttons that turn the page, if the table has more than one."""
    n = len(draft.names)
    buttons = "".join(
        forms.button("turn", words, value=words)
        for words, (down, right) in TURNS.items()
        if (down and n > ROWS) or (right and draft.width >= LEVELS)
    )
    return buttons + (f"Projects {top + 1} to {min(top + ROWS, n)} of {n:,}" if n > ROWS else "")

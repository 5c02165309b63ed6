"""Draw the user's sheet as HTML, with each cell coloured by its role."""

from html import escape

from regretlab.text import NOT_MATH, elided, short_name

from .labels import name_of
from .roles import Reading
from .sheet import COLUMN, ROW, address

MAX_SHOWN = (24, 14)  # the most rows and columns shown, apart from a few more that were left out
# The tints are translucent and the text colour is inherited, to suit light and dark themes.
STYLE = """<style>
.rl-sheet{font:13px/1.4 system-ui,sans-serif;max-width:100%;margin:4px 0 10px}
.rl-sheet .rl-scroll{overflow-x:auto;contain:inline-size;position:relative}
div.rl-sheet table{border-collapse:collapse;table-layout:auto;margin:0;width:auto;font:inherit;
color:inherit}
div.rl-sheet table tbody tr:is(tr,:hover,:nth-child(n)){background:none}
div.rl-sheet table :is(td,th){border:1px solid #8886;padding:3px 8px;white-space:nowrap;
text-align:right;max-width:none}
div.rl-sheet table th{font-weight:400;text-align:center;background:#8882}
div.rl-sheet table td.rl-why{border:0;text-align:left;font-style:italic}
div.rl-sheet table th:has(button){padding:0}
.rl-sheet button{font:inherit;color:inherit;background:none;border:0;cursor:pointer;width:100%;
min-width:36px;min-height:28px;text-decoration:underline dotted}
.rl-sheet button:is(:hover,:focus-visible){background:#8884}
.rl-sheet p{margin:0 0 6px}.rl-sheet p span{display:inline-block;padding:1px 8px;margin:2px 4px 0 0}
div.rl-sheet .rl-as-name{background:#3b82f640;font-weight:700}
div.rl-sheet table td.rl-as-name{text-align:left}
.rl-sheet .rl-as-level{background:#f5b40048;font-style:italic;text-decoration:underline}
.rl-sheet .rl-as-value{background:#10b98130}
.rl-sheet .rl-as-left{background:repeating-linear-gradient(135deg,#8883 0 3px,#0000 3px 7px);
text-decoration:line-through}
.rl-sheet .rl-as-unread{outline:1px dashed #888;outline-offset:-3px}
</style>"""


def sheet_html(reading: Reading, buttons: bool = False) -> str:
    """Return HTML that shows the sheet, or the ends of a large one, with a legend.

    Args:
        reading: The reading, which may have ended in a refusal.
        buttons: Whether to make the row and column labels into buttons.
    """
    rows, columns = (_window(reading, axis) for axis in (ROW, COLUMN))
    seen = {"name": "name", "level": "level", "value": "value"}

    def header(axis: int, index: int | None) -> str:
        if index is None:
            return f"<th>{'⋮…'[axis]}</th>"
        name, text = address(axis, index).split()
        if buttons:
            does = "Leave out" if reading.used[axis][index] else "Use"
            label = f'aria-label="{does} {name} {text}" title="{does} {name} {text}"'
            text = f'<button type="button" name="{name}" value="{index}" {label}>{text}</button>'
        scope = "row" if axis == ROW else "col"
        return f'<th scope="{scope}">{text}</th>'

    def cell(row: int | None, column: int | None) -> str:
        role, reason = ("", "") if row is None or column is None else reading.role(row, column)
        if not role:
            return "<td></td>"
        style = "heading" if reason == "a heading" else role.split()[0]
        if style != "heading":
            seen[style] = role
        text = escape(short_name(name_of(reading.sheet.cells[row, column]), 32))
        title = escape(f"{role}: {reason}" if reason else role)
        return f'<td class="rl-as-{style}" title="{title}">{text}</td>'

    def why(axis: int, index: int | None) -> str:
        reason = "" if index is None else reading.reasons.get((axis, index), "")
        return f'<td class="rl-why">{"←↑"[axis]} {escape(reason)}</td>' if reason else blank

    blank = '<td class="rl-why"></td>'
    head = "<td></td>" + "".join(header(COLUMN, c) for c in columns)
    lines = [header(ROW, r) + "".join(cell(r, c) for c in columns) + why(ROW, r) for r in rows]
    if any((COLUMN, c) in reading.reasons for c in columns):
        lines.append(blank + "".join(why(COLUMN, c) for c in columns))
    legend = "".join(f'<span class="rl-as-{style}">{role}</span>' for style, role in seen.items())
    return (
        f'<div class="rl-sheet {NOT_MATH}">{STYLE}<p>Your sheet, as it was read: {legend}</p>'
        '<div class="rl-scroll" tabindex="0" role="group" aria-label="Your sheet">'
        f"<table><thead><tr>{head}</tr></thead><tbody>"
        f"{''.join(f'<tr>{line}</tr>' for line in lines)}</tbody></table></div></div>"
    )


def _window(reading: Reading, axis: int) -> list[int | None]:
    """Choose the first and last lines, and some that were left out. None stands for a gap."""
    shown = {i for i in elided(len(reading.used[axis]), MAX_SHOWN[axis]) if i is not None}
    left_out = sorted(i for a, i in reading.reasons if a == axis and i not in shown)
    shown.update(left_out[:8])
    window: list[int | None] = []
    for i in sorted(shown):
        if i > 0 and i - 1 not in shown:
            window.append(None)
        window.append(i)
    return window

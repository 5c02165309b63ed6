"""The course's colours. Each has one meaning, which a shape or a sign always conveys as well."""

import re

# name: (light, dark)
COLOURS = {
    "paper": ("#ffffff", "#14171d"),
    "idle": ("#9aa6ba", "#66728a"),  # efforts not spent
    "card": ("#f3f5fa", "#1f242e"),
    "line": ("#cdd5e1", "#3d4657"),
    "ink": ("#1c2433", "#e8ecf3"),
    "muted": ("#556075", "#a6b0c2"),
    "held": ("#2b5fc7", "#7fa9ff"),  # efforts in place, and the regret greedy
    "held-soft": ("#dce7fc", "#22314f"),
    "do": ("#08735a", "#4fd6a6"),  # efforts added
    "do-soft": ("#d5f2e7", "#153b31"),
    "undo": ("#b23c0b", "#ff9a6b"),  # efforts withdrawn, and anything that went wrong
    "undo-soft": ("#fde7da", "#45261a"),
    "greedy": ("#8a3fb8", "#d29bf5"),  # plain greedy
    "greedy-soft": ("#e7d3f4", "#4a3160"),
    "dp": ("#bcc5d4", "#556077"),  # the true optimum
    "focus": ("#805900", "#f5c84c"),  # what the algorithm is looking at
    "focus-soft": ("#ffefb8", "#453a14"),
}


def variables() -> str:
    """CSS variables for the colours, inside `.rl-view` and `.rl-page`.

    In a notebook they follow the editor's theme, and on a page of our own the system's.
    """
    light, dark = (
        "".join(f"--rl-{name}:{pair[i]};" for name, pair in COLOURS.items()) for i in (0, 1)
    )
    dark_theme = ':is([data-jp-theme-light="false"],.vscode-dark,html[theme=dark])'
    return (
        f".rl-view,.rl-page{{{light}}}{dark_theme} .rl-view{{{dark}}}"
        f"@media screen and (prefers-color-scheme:dark){{.rl-page .rl-view,.rl-page{{{dark}}}}}"
    )


def in_light_colours(svg: str) -> str:
    """Replace the CSS variables by the light colours, for a picture that has no stylesheet."""
    return re.sub(r'="var\(--rl-([a-z-]+)\)"', lambda found: f'="{COLOURS[found[1]][0]}"', svg)

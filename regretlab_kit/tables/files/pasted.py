"""Split a table that was pasted from a program or from LaTeX into cells. Nothing is evaluated."""

import ast
import re
import warnings
from typing import Any

# What stands before a literal's first bracket: `int p[3][4] =`, `new int[][]`, or `np.array`.
_START = re.compile(
    r"\s*(?:[^\n=,]*(?:<[^\n=]*>[^\n=,]*)?=)?\s*(?:new [\w\[\] ]+\])?\s*(?=[\w.]*[\[({])"
)
_COMMENT = re.compile(
    r"""("[^"\n]*"|'[^'\n]*')|/\*.*?\*/|(?://|#|(?m:^import |^from ))[^\n]*""", re.S
)


def literal(text: str) -> list[Any] | dict[Any, Any] | None:
    """Read a nested literal of Python, C or Java, or NumPy's printout. Anything else gives None.

    >>> literal("int p[2][2] = {{0, 4}, /* Lab */ {0, -1}};"), literal("[[0. 4.] [0. 1.]]")
    ([[0, 4], [0, '-1']], [[0.0, 4.0], [0.0, 1.0]])
    """
    text = _COMMENT.sub(lambda found: found[1] or "", text)
    if not (start := _START.match(text)):
        return None
    source = re.sub(r"(?<=[\d.])[fFdDL]\b(?=\s*[,}])", "", text[start.end() :].strip().rstrip(";"))
    if "," not in source:  # NumPy prints none
        source = re.sub(r"(?<=[^\s\[])\s+(?=[^\s\]])", ",", source)
    source = re.sub(r"(?<=[\]}])\s*(?=[\[{])", ",", source)  # rows that were printed one to a line
    try:
        with warnings.catch_warnings(action="ignore"):
            table = _value(ast.parse(f"({source}\n)", mode="eval").body)
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return None
    rows = table.values() if isinstance(table, dict) else table
    return table if rows and all(isinstance(row, list | dict) for row in rows) else None


def _value(node: Any) -> Any:
    """C's braces are a set to Python's parser, which keeps their order and their repeats."""
    match node:
        case ast.List(elts=items) | ast.Tuple(elts=items) | ast.Set(elts=items):
            return [*map(_value, items)]
        case ast.Dict(keys=keys, values=rows) if len({*map(ast.dump, filter(None, keys))}) == len(
            keys
        ):
            return {str(_value(key)): _value(row) for key, row in zip(keys, rows, strict=True)}
        case ast.Call(func=name, args=[first, *_]) if re.search(_WRAPPERS, ast.unparse(name)):
            return _value(first)
        case ast.Constant(value=int() | float() | str() | None as constant):
            return constant
    # Such as '-3' or '-np.inf'. The reader takes this text for a number, or refuses it.
    return re.sub(r"\b(np|numpy|math)\.|float|[()']", "", ast.unparse(node))


_WRAPPERS = r"(array|matrix|tensor|int\d+|float\d+)$"


def latex(text: str) -> list[list[str]] | None:
    r"""Read a LaTeX matrix or tabular. Anything else gives None.

    >>> latex(r"\begin{tabular}{l|r} \hline \textbf{R\&D} & $-\infty$ \\ \end{tabular}")
    [['R&D', '-∞']]
    """
    if not re.search(r"&.*(\\\\|\\end\{)", text, re.S):
        return None
    text = re.sub(r"(?<!\\)%.*", "", text)
    columns = r"(?:\[\w\])?\{(?:[^{}]|\{[^{}]*\})*\}"  # such as {l|rr}
    start = rf"\\begin\{{(?:\w*matrix\*?\}}|(?:tabular|array|longtable)\}}{columns})"
    text = re.split(start, text, maxsplit=1)[-1].partition(r"\end{")[0]
    text = re.sub(r"\\(cline|cmidrule)(\(\w*\))?\{.*?\}", "", text).replace(r"\infty", "∞")
    spans = r"\\multicolumn\{(\d\d?)\}\{[^{}]*\}(\{(?:[^{}]|\{[^{}]*\})*\})"
    text = re.sub(spans, lambda found: found[2] + "&" * (int(found[1]) - 1), text)

    def plain(cell: str) -> str:
        """Keep an escaped sign, and drop commands, thin spaces, braces and dollars."""
        cell = re.sub(
            r"\\([&%$#_])|\\[a-zA-Z]+|\\[,;!()]|[{}$]", lambda found: found[1] or "", cell
        )
        return " ".join(cell.replace("~", " ").split())

    lines = re.split(r"\\\\(?:\[[^]]*\])?", text)
    rows = [[*map(plain, re.split(r"(?<!\\)&", line))] for line in lines]
    return [row for row in rows if any(row)]

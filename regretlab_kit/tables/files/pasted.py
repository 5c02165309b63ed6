"""Split a table that was pasted from a program or from LaTeX into cells. Nothing is evaluated."""

import ast
import re
import warnings
from typing import Any

from regretlab import ProblemError

from .stored import without_repeats

# What stands before a literal's first bracket: `int p[3][4] =`, `new int[][]`, or `np.array`.
_START = re.compile(
    r"\s*(?:[^\n=,]*(?:(?:<|\[,)[^\n=]*[>\]][^\n=,]*)?=)?\s*(?:new [\w\[\], ]+\])?\s*"
    r"(?=[\w.]*[\[({])"
)
# A string, which is kept, or else a comment, an import or a prompt.
_COMMENT = re.compile(
    r"""(?ms)("[^"\n]*"|'[^'\n]*')|/\*.*?\*/|(?:(?<!\d)//|#|^import |^from )[^\n]*"""
    r"|^>>> [^\n\[]*$|^Out\[\d+\]:"
)
# Functions that leave their argument's numbers as they are.
_WRAPPER = re.compile(r"(array|matrix|tensor|int\d*|float\d*)$")
# A signed number, or a word for infinity or for no number, with or without its module.
_SCALAR = re.compile(
    r"(?i)([+-]?)(?:np\.|numpy\.|math\.|float\(')?(\d[\d.]*(?:e[+-]\d+)?|inf|nan)(?:'\))?"
)

_GROUP = r"\{(?:[^{}]|\{[^{}]*\})*\}"  # LaTeX's braces, nested up to two deep
_BEGIN = re.compile(
    rf"\\begin\{{(?:\w*matrix\*?|tabular[x*]?|array|longtable)\}}(?:\[\w\])?(?:{_GROUP})*"
)
# Commands that change only a table's look. Any other stays in its cell, so that \frac{1}{2} is
# refused and is not read as 12.
_STYLE = re.compile(
    rf"\\(?:cline|cmidrule(?:\(\w*\))?|\w*color|\w?phantom|multirow{_GROUP}){_GROUP}"
    r"|\\(?:text\w*|math\w*|bf\w*|it|emph|boldsymbol|underline|boxed|hline|\w+rule|q?quad)\b"
)


def literal(text: str) -> list[Any] | dict[Any, Any] | None:
    """Read a nested literal of Python, C or Java, or NumPy's printout. Anything else gives None.

    >>> literal("int p[2][2] = {{0, 4}, /* Lab */ {0, -1}};"), literal("[[0. 4.] [0. 1.]]")
    ([[0, 4], [0, '-1']], [[0.0, 4.0], [0.0, 1.0]])
    """
    text = _COMMENT.sub(r"\1", text)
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
    if not isinstance(table, list | dict):
        return None
    rows = table.values() if isinstance(table, dict) else table
    return table if rows and all(isinstance(row, list | dict) for row in rows) else None


def _value(node: Any) -> Any:
    """Convert a node to lists, dicts and cells. Raise ValueError if it would need evaluating."""
    match node:
        # C's braces are a set to Python's parser, which keeps their order and their repeats.
        case ast.List() | ast.Tuple() | ast.Set():
            return [*map(_value, node.elts)]
        case ast.Dict() if all(node.keys):  # The key of `**other` is None.
            keys = [str(_value(key)) for key in node.keys]
            return without_repeats(zip(keys, map(_value, node.values), strict=True))
        case ast.Call(args=[first, *_]) if _WRAPPER.search(ast.unparse(node.func)):
            return _value(first)
        case ast.Constant(value=int() | float() | str() | None):
            return node.value
    if not (scalar := _SCALAR.fullmatch(ast.unparse(node))):
        raise ValueError
    return scalar[1] + scalar[2]


def latex(text: str) -> list[list[str]] | None:
    r"""Read a LaTeX matrix or tabular. Anything else gives None.

    >>> latex(r"\begin{tabular}{l|r} \hline \textbf{R\&D} & $-\infty$ \\ \end{tabular}")
    [['R&D', '-∞']]

    Raises:
        ProblemError: There are several tables.
    """
    if not re.search(r"\\begin\{|&[^&\n]*\\\\(?!\w)", text):
        return None
    *before, body = _BEGIN.split(re.sub(r"(?<!\\)%.*", "", text))
    if len(before) > 1:
        raise ProblemError("There are several LaTeX tables here. Paste only one.")
    body = _STYLE.sub("", body.partition(r"\end{")[0]).replace(r"\infty", "∞")
    spans = rf"\\multicolumn\{{(\d\d?)\}}{_GROUP}({_GROUP})"
    body = re.sub(spans, lambda found: found[2] + "&" * (int(found[1]) - 1), body)

    def plain(cell: str) -> str:
        """Keep an escaped sign, and drop thin spaces, braces and dollars."""
        cell = re.sub(r"\\([&%$#_])|\\[,;!()]|[{}$]", r"\1", cell)
        return " ".join(cell.replace("~", " ").split())

    lines = re.split(r"\\\\(?:\[[^]]*\])?", body)
    rows = [[*map(plain, re.split(r"(?<!\\)&", line))] for line in lines]
    return [row for row in rows if any(row)]

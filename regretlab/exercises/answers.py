"""A model answer as a student would type it: with its imports, and without type annotations."""

import ast
import inspect
from collections.abc import Callable
from typing import Any


def as_typed(model: Callable[..., Any]) -> str:
    """The function's source, ready to be pasted into its lesson."""
    source = inspect.getsource(model)
    source = source[source.index("\ndef ") + 1 :]  # past the decorator
    nodes = list(ast.walk(ast.parse(source)))
    for node in nodes:
        if isinstance(node, ast.arg) and node.annotation:
            source = source.replace(ast.unparse(node), node.arg, 1)
        elif isinstance(node, ast.FunctionDef) and node.returns:
            source = source.replace(f" -> {ast.unparse(node.returns)}:", ":", 1)
    used = {node.id for node in nodes if isinstance(node, ast.Name)}
    imports = "".join(f"import {name}\n" for name in ("heapq", "itertools", "math") if name in used)
    return f"{imports}\n{source}".strip()

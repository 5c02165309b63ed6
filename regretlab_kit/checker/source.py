"""A model answer as a student would type it: with its imports, and without type annotations."""

import ast
import inspect
import linecache
import re
import sys
from collections.abc import Callable, Iterable
from functools import cache
from typing import Any

from regretlab_kit.running.attempt import instructions

Edit = tuple[str, str]  # (old text, new text)


@cache
def as_typed(model: Callable[..., Any]) -> str:
    """The function's source, ready to be pasted into its lesson."""
    source = inspect.getsource(model)
    source = source[f"\n{source}".index("\ndef ") :]  # past the decorator
    source = _without_annotations(source)
    imports = set()
    for name in {node.id for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Name)}:
        thing = model.__globals__.get(name)
        home = thing.__name__ if inspect.ismodule(thing) else getattr(thing, "__module__", "")
        if (home := str(home).lstrip("_")) in {*sys.stdlib_module_names, "numpy"} - {"builtins"}:
            alias = f" as {name}" * (name != home)
            module = inspect.ismodule(thing)
            imports.add(f"import {home}{alias}\n" if module else f"from {home} import {name}\n")
    return f"{''.join(sorted(imports, key=lambda s: (s[0] == 'f', s)))}\n\n{source}".strip()


def _without_annotations(source: str) -> str:
    text = source.encode()  # the parser counts bytes
    starts = [0, 0, *(found.end() for found in re.finditer(b"\n", text))]
    cuts = []
    for node in ast.walk(ast.parse(source)):
        if note := getattr(node, "returns", None) or getattr(node, "annotation", None):
            if isinstance(node, ast.AnnAssign) and node.value is None:
                continue  # a field of a class
            sign = b" ->" if isinstance(node, ast.FunctionDef) else b":"
            start = text.rindex(sign, 0, starts[note.lineno] + note.col_offset)
            cuts.append((start, starts[note.end_lineno] + note.end_col_offset, type(node)))
    for start, end, kind in sorted(cuts, reverse=True):
        rest = text[end:]
        text = text[:start] + (b"=" + rest[3:] if kind is ast.arg and rest[:3] == b" = " else rest)
    # A signature that was broken over lines for its annotations now fits on one.
    source = re.sub(r"(def \w+\()\n([^()]*?),?\n *\):", _joined, text.decode())
    return re.sub(r" +# (type|noqa):.*", "", source)


def _joined(found: re.Match[str]) -> str:
    return f"{found[1]}{' '.join(found[2].split())}):"


def edited(source: str, edits: Iterable[Edit]) -> str:
    """The source with each edit made. An edit that does not fit is the lesson's own mistake."""
    for old, new in edits:
        if source.count(old) != 1:
            raise ValueError(f"{old!r} must occur exactly once in:\n{source}")
        source = source.replace(old, new)
    return source


def defined(source: str, model: Callable[..., Any]) -> Callable[..., Any]:
    """Run another version of a model answer beside it, and return the function."""
    file, names = f"<{model.__name__} {hash(source)}>", dict(model.__globals__)
    linecache.cache[file] = (len(source), None, source.splitlines(keepends=True), file)
    exec(compile(source, file, "exec"), names)
    return names[model.__name__]


def is_same(function: Any, source: str, model: Callable[..., Any]) -> bool:
    """Is this the function that the source defines, unchanged?"""
    # Python compiles a function a little differently when its imports come with it.
    versions = (source, source[f"\n{source}".index("\ndef ") :])
    return hasattr(function, "__code__") and any(
        instructions(function.__code__) == instructions(defined(version, model).__code__)
        for version in versions
    )

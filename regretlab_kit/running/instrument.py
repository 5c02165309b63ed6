"""Rewrite a student's functions for a while, so that they report what their operations cost.

    sum(x)    becomes    operations[3].called(sum)(x)
    x[1:]     becomes    operations[4].made(x[1:])

Each function's source is compiled afresh with these changes, and the new code takes the place of
the function's `__code__`. Line numbers stay the same, and only what really runs is charged.
"""

import ast
import builtins
import gc
import linecache
import warnings
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from functools import lru_cache
from types import CodeType, FunctionType
from typing import Any

from .costs import Operation

# The built-in name under which the new code finds a file's operations. It is no identifier, so it
# cannot clash with a name of the student's.
TABLE = "@operations"
_COMPARISONS = {
    ast.Eq: "eq",
    ast.NotEq: "ne",
    ast.Lt: "lt",
    ast.LtE: "le",
    ast.Gt: "gt",
    ast.GtE: "ge",
}

# Calls that are left as they are, since measuring them would only slow the check down.
_CONSTANT_TIME = {"len", "range", "zip", "enumerate", "int", "float", "append", "items", "get"}

_operations: list[Operation] = []  # of every file that has been rewritten


class _Rewriter(ast.NodeTransformer):
    """Passes each expression that may hide work through a method of an `Operation`."""

    def __init__(self, file: str) -> None:
        self.file = file
        self.operations: list[Operation] = []
        self.free: set[ast.AST] = set()

    def visit(self, node: Any) -> Any:
        if isinstance(node, ast.pattern | ast.Constant):  # a `case` takes no calls
            return node
        # The text is taken first, since the parts of the node are about to be rewritten.
        node.text = ast.unparse(node) if hasattr(self, f"visit_{type(node).__name__}") else ""
        self.free.update(_free_parts(node))
        self.generic_visit(node)
        return super().visit(node) if node.text else node

    def through(self, node: Any, method: str, *arguments: ast.expr) -> Any:
        """The expression `operations[i].method(*arguments)`, for a new operation at this node."""
        operation = Operation((self.file, node.lineno), node.text)
        self.operations.append(operation)
        found = ast.Subscript(
            ast.Name(TABLE, ast.Load()), ast.Constant(len(_operations)), ast.Load()
        )
        _operations.append(operation)
        call = ast.Call(ast.Attribute(found, method, ast.Load()), list(arguments), [])
        return ast.copy_location(call, node)

    def visit_Call(self, node: ast.Call) -> Any:
        for argument in node.args:
            if isinstance(argument, ast.Starred):
                argument.value = self.through(node, "made", argument.value)
        name = getattr(node.func, "id", None) or getattr(node.func, "attr", None)
        if name not in _CONSTANT_TIME or (name == "append" and len(node.args) > 1):  # np.append
            node.func = self.through(node, "called", node.func)
        return node

    def visit_BinOp(self, node: ast.BinOp) -> Any:
        """`a + b` may join lists, or add arrays."""
        if isinstance(node.op, ast.MatMult):  # whose result may be one number
            node.left = self.through(node, "searched", node.left)
        return node if node in self.free else self.through(node, "made", node)

    def visit_UnaryOp(self, node: ast.UnaryOp) -> Any:
        is_plain = isinstance(node.op, ast.Not) or isinstance(node.operand, ast.Constant)
        return node if is_plain else self.through(node, "made", node)

    def visit_List(self, node: Any) -> Any:
        """`[*x]` is a copy."""
        copies = any(isinstance(item, ast.Starred) for item in node.elts)
        is_target = isinstance(getattr(node, "ctx", None), ast.Store)
        return self.through(node, "made", node) if copies and not is_target else node

    visit_Tuple = visit_Set = visit_List

    def visit_Dict(self, node: ast.Dict) -> Any:
        """`{**x}` is a copy."""
        return self.through(node, "made", node) if None in node.keys else node

    def visit_Subscript(self, node: ast.Subscript) -> Any:
        indexes = node.slice.elts if isinstance(node.slice, ast.Tuple) else [node.slice]
        slices = any(isinstance(index, ast.Slice) for index in indexes)
        if isinstance(node.ctx, ast.Load):
            return self.through(node, "made", node) if slices else node
        if slices or isinstance(node.ctx, ast.Del):
            node.value = self.through(node, "written", node.value)
        return node

    def visit_Compare(self, node: ast.Compare) -> Any:
        if isinstance(node.ops[-1], ast.In | ast.NotIn):
            node.comparators[-1] = self.through(node, "searched", node.comparators[-1])
        elif not _compares_numbers(node) and (name := _COMPARISONS.get(type(node.ops[0]))):
            return self.through(node, "compared", ast.Constant(name), node.left, *node.comparators)
        return node

    def visit_Assign(self, node: ast.Assign) -> Any:
        """`first, *rest = x` is a copy."""
        if any(isinstance(part, ast.Starred) for part in getattr(node.targets[0], "elts", ())):
            node.value = self.through(node, "made", node.value)
        return node

    def visit_AugAssign(self, node: ast.AugAssign) -> Any:
        if not isinstance(node.target, ast.Name):
            return node
        node.value = self.through(node, "made", node.value)
        changed = self.through(node, "changed", ast.Name(node.target.id, ast.Load()))
        return [ast.copy_location(ast.Expr(changed), node), node]


def _free_parts(node: ast.AST) -> list[ast.expr]:
    """The parts of an expression in which arithmetic need not be measured.

    An index is taken to be a number. An operand is covered by the result that it goes into.
    """
    if isinstance(node, ast.Subscript):
        return [node.slice]
    if isinstance(node, ast.BinOp):
        return [node.left, node.right]
    if isinstance(node, ast.Compare) and _compares_numbers(node):
        return [node.left, *node.comparators]
    return []


def _compares_numbers(node: ast.Compare) -> bool:
    """Is this a chain such as `0 <= x < m`, or a test of a length?"""
    is_about_length = getattr(getattr(node.left, "func", None), "id", "") == "len"
    return len(node.ops) > 1 or is_about_length


def _all_code(code: CodeType) -> Iterator[CodeType]:
    """A piece of code, and that of the functions within it."""
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _all_code(constant)


def _signature(code: CodeType) -> tuple[Any, ...]:
    """What tells a function from the others in its file, and from a later version of itself."""
    constants = [repr(c) for c in code.co_consts if not isinstance(c, CodeType)]
    names = code.co_names, code.co_varnames, code.co_freevars
    _, column, _ = max(
        (line or 0, start or 0, end or 0) for line, _, start, end in code.co_positions()
    )
    return code.co_qualname, code.co_firstlineno, column, names, *constants


@lru_cache(64)
def _rewritten(file: str, source: str) -> tuple[dict[Any, CodeType], list[Operation]]:
    """The new code for each function of a file, by its signature; and the file's operations."""
    rewriter, flags = _Rewriter(file), ast.PyCF_ALLOW_TOP_LEVEL_AWAIT
    try:
        with warnings.catch_warnings(action="ignore"):
            old = compile(source, file, "exec", flags, dont_inherit=True)
            tree = ast.fix_missing_locations(rewriter.visit(ast.parse(source)))
            new = compile(tree, file, "exec", flags, dont_inherit=True)
        pairs = zip(_all_code(old), _all_code(new), strict=True)
        return {_signature(before): after for before, after in pairs}, rewriter.operations
    except (SyntaxError, ValueError):  # the text is not what was run, so only lines are counted
        return {}, []


def is_instrumented(code: CodeType) -> bool:
    """Does this code report its operations, or have none to report?"""
    versions, _ = _rewritten(code.co_filename, "".join(linecache.getlines(code.co_filename)))
    return code in versions.values() or _signature(code) in versions


@contextmanager
def instrumented(files: Collection[str]) -> Iterator[list[Operation]]:
    """Within this block, the functions of these files report to the operations that it gives."""
    rewritten = {file: _rewritten(file, "".join(linecache.getlines(file))) for file in files}
    vars(builtins)[TABLE] = _operations
    originals = [
        (thing, thing.__code__)
        for thing in gc.get_objects()  # which finds methods, closures and decorated functions too
        if type(thing) is FunctionType and thing.__code__.co_filename in rewritten
    ]
    try:
        for function, code in originals:
            function.__code__ = rewritten[code.co_filename][0].get(_signature(code), code)
        yield [operation for _, operations in rewritten.values() for operation in operations]
    finally:
        for function, code in originals:
            function.__code__ = code

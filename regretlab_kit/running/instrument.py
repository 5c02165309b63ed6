"""Rewrite a student's functions for a while, so that they report what their operations cost.

    sum(x)    becomes    operations[3].called(sum)(x)
    x[1:]     becomes    operations[4].made(x[1:])

Each function's source is compiled afresh with these changes, and the new code takes the place of
the function's `__code__`. Line numbers stay the same, and only what really runs is charged.
"""

import __future__

import ast
import builtins
import gc
import linecache
import warnings
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from functools import lru_cache
from itertools import product
from types import CodeType, FunctionType
from typing import Any

from .costs import Operation

TABLE = "_regretlab_operations"  # the built-in name under which the new code finds `_operations`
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
        # Arithmetic that need not be measured. An index is taken to be a number, and an operand
        # is covered by the operation that it goes into.
        self.free: set[ast.AST] = set()

    def visit(self, node: Any) -> Any:
        if isinstance(node, ast.pattern | ast.Constant):  # a `case` takes no calls
            return node
        # The text is taken first, since the parts of the node are about to be rewritten.
        node.text = ast.unparse(node) if hasattr(self, f"visit_{type(node).__name__}") else ""
        if isinstance(node, ast.BinOp | ast.Compare):
            self.free.update(ast.iter_child_nodes(node))
        elif isinstance(node, ast.Subscript):
            self.free.add(node.slice)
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
                argument.value = self.through(node, "read", argument.value)
        name = getattr(node.func, "id", None) or getattr(node.func, "attr", None)
        if name in ("sum", "min", "max") and [*map(type, node.args)] == [ast.GeneratorExp]:
            return node  # each item that it reads is counted as a line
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
            node.value = self.through(node, "read", node.value)
        return node

    def visit_AugAssign(self, node: ast.AugAssign) -> Any:
        if isinstance(node.target, ast.Name):
            target = ast.Name(node.target.id, ast.Load())
            node.value = self.through(node, "augmented", target, node.value)
        return node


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


def _compiled(tree: ast.Module, file: str) -> Iterator[CodeType]:
    """The code of a file's functions, in each of the slightly different forms that it can take.

    Python compiles a file whole, and IPython a statement at a time. In a notebook, an earlier cell
    may also have imported `annotations` from `__future__`.
    """
    modules = [tree, *(ast.Module([statement], []) for statement in tree.body)]
    for module, future in product(modules, (0, __future__.annotations.compiler_flag)):
        flags = future | ast.PyCF_ALLOW_TOP_LEVEL_AWAIT
        yield from _all_code(compile(module, file, "exec", flags, dont_inherit=True))


@lru_cache(64)
def _rewritten(file: str, source: str) -> tuple[dict[CodeType, CodeType], list[Operation]]:
    """The new code for the old, and the file's operations.

    Code is looked up by equality, so a function is never swapped for an edited version of itself.
    """
    rewriter = _Rewriter(file)
    try:
        with warnings.catch_warnings(action="ignore"):
            old = _compiled(ast.parse(source), file)
            new = _compiled(ast.fix_missing_locations(rewriter.visit(ast.parse(source))), file)
            return dict(zip(old, new, strict=True)), rewriter.operations
    except (SyntaxError, ValueError, RecursionError):  # then only its lines are counted
        return {}, []


def is_instrumented(code: CodeType) -> bool:
    """Does this code report its operations, or have none to report?"""
    versions, _ = _rewritten(code.co_filename, "".join(linecache.getlines(code.co_filename)))
    return code in versions.values()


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
            function.__code__ = rewritten[code.co_filename][0].get(code, code)
        yield [operation for _, operations in rewritten.values() for operation in operations]
    finally:
        for function, code in originals:
            function.__code__ = code

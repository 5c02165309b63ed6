"""Test the tests: python -m tests.lessons.mutants [KEY ...]

It changes each model answer in one small way at a time, and prints the mutants that still pass.
Each of those is either another right answer, or shows a case that the exercise lacks.
"""

import ast
import copy
import sys

from regretlab_kit.checker.catalogue import EXERCISES
from regretlab_kit.checker.coding import Coding
from regretlab_kit.checker.source import defined
from regretlab_kit.running.meter import Meter

OPERATORS = {
    ast.Add: [ast.Sub],
    ast.Sub: [ast.Add],
    ast.Mult: [ast.Add],
    ast.Div: [ast.FloorDiv],
    ast.FloorDiv: [ast.Mult],
    ast.And: [ast.Or],
    ast.Or: [ast.And],
    ast.Lt: [ast.LtE, ast.Gt],
    ast.LtE: [ast.Lt, ast.GtE],
    ast.Gt: [ast.GtE, ast.Lt],
    ast.GtE: [ast.Gt, ast.LtE],
    ast.Eq: [ast.NotEq, ast.LtE, ast.GtE],
    ast.NotEq: [ast.Eq, ast.Lt, ast.Gt],
}
NAMES = {"min": "max", "max": "min", "any": "all", "all": "any"}


def replacements(node):
    """Other nodes that could stand in this one's place."""
    yield from (other() for other in OPERATORS.get(type(node), ()))
    match node:
        case ast.Constant(value=bool(value)):
            yield ast.Constant(not value)
        case ast.Constant(value=int(value)):
            yield from (ast.Constant(value + 1), ast.Constant(value - 1))
        case ast.Name(id=name) if name in NAMES:
            yield ast.Name(NAMES[name], node.ctx)
        case ast.UnaryOp(operand=operand):
            yield operand
        case ast.BoolOp(values=values):
            yield from values
        case ast.Call(func=ast.Name(id="len" | "max")):  # a bound that is fixed too low
            yield from (ast.Constant(bound) for bound in (2, 3, 4))
        case ast.Attribute(attr="inf"):
            yield from (ast.Constant(0), ast.Constant(100))
        case ast.AugAssign() | ast.Expr() | ast.Break() | ast.Continue():
            yield ast.Pass()


def mutants(source):
    """Each mutant's source."""
    tree = ast.parse(source)
    for parent in list(ast.walk(tree)):
        for field, value in ast.iter_fields(parent):
            for place, node in enumerate(value if isinstance(value, list) else [value]):
                for other in replacements(node):
                    changed = copy.copy(value) if isinstance(value, list) else other
                    if isinstance(value, list):
                        changed[place] = other
                    setattr(parent, field, changed)
                    yield ast.unparse(tree)
                    setattr(parent, field, value)


def survivors(exercise):
    """The lines of each mutant that passes, where they differ from the model answer's."""
    checker, model = exercise.checker, ast.unparse(ast.parse(exercise.answer)).splitlines()
    cases = checker.cases(0)
    for source in mutants(exercise.answer):
        mutant = defined(source, exercise.model)
        faults = (checker.fault(mutant, case, Meter(limit=1_000_000)) for case in cases)
        if not any(faults) and (checker.cost is None or checker.check(mutant, 0, helpful=False)):
            yield [line.strip() for line in source.splitlines() if line not in model]


if __name__ == "__main__":
    for key in sys.argv[1:] or EXERCISES:
        if isinstance(exercise := EXERCISES[key], Coding):
            print(f"{key}: {len(list(mutants(exercise.answer)))} mutants. These pass:", flush=True)
            for lines in survivors(exercise):
                print("   ", " / ".join(lines), flush=True)

"""A workload as a list of plain assignments, from which each peer's version is written."""

import ast
import copy
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass

from . import files, symbolic
from .workloads import STRIDE, Layout, Workload

Statement = tuple[str, ast.expr]
ROW, COLUMN = frozenset({"row"}), frozenset({"column"})
# numexpr takes at most 32 arrays in one expression, and Python's parser 200 levels of brackets.
MOST_OPERANDS = 30
_MOST_NODES = 900


@dataclass(frozen=True)
class Slot:
    """A real variable, and where element i of row `row` is in its array, for rows of length n."""

    variable: str
    array: str
    index: str


def text_of(workload: Workload) -> str:
    if any(output.core for output in workload.outputs):
        return files.cached(workload.name, workload.formula, lambda: symbolic.shared(workload))
    return workload.by_hand or workload.formula


def parse(text: str) -> list[Statement]:
    return [(line.targets[0].id, line.value) for line in ast.parse(text).body]


def _slots(workload: Workload, variable: str, array: str, index: str) -> list[Slot]:
    if workload.type != "c128":
        return [Slot(variable, array, index)]
    return [Slot(f"{variable}_re", array, f"2*({index})"), Slot(f"{variable}_im", array, f"2*({index}) + 1")]


def input_slots(workload: Workload) -> list[Slot]:
    index = {Layout.STRIDED: f"{STRIDE}*i", Layout.SCALAR: "0", Layout.ROWS: "row"}
    return [
        slot for each in workload.inputs for slot in _slots(workload, each.name, each.name, index.get(each.layout, "i"))
    ]


def output_slots(workload: Workload) -> list[Slot]:
    slots = []
    for output in workload.outputs:
        if output.core:
            slots += [Slot(f"{output.name}_{entry}", output.name, f"{entry}*n + i") for entry in range(output.entries)]
        else:
            slots += _slots(workload, output.name, output.name, "row*n + i" if workload.is_outer else "i")
    return slots


def names_in(expression: ast.expr) -> list[str]:
    """Returns each use of a variable."""
    called = {id(node.func) for node in ast.walk(expression) if isinstance(node, ast.Call)}
    return [node.id for node in ast.walk(expression) if isinstance(node, ast.Name) and id(node) not in called]


def axes_of(workload: Workload, statements: list[Statement]) -> dict[str, frozenset[str]]:
    """Returns the loops on which each variable depends."""
    by_layout = {Layout.SCALAR: frozenset(), Layout.ROWS: ROW}
    axes = {each.name: by_layout.get(each.layout, COLUMN) for each in workload.inputs}
    axes |= {slot.variable: axes[slot.array] for slot in input_slots(workload)}
    for name, expression in statements:
        axes[name] = frozenset().union(*(axes[used] for used in names_in(expression)))
    return axes


def rewritten(expression: ast.expr, change: Callable[[ast.AST], ast.AST]) -> ast.expr:
    """Returns a copy in which each node has been changed, operands first."""

    class Rewriter(ast.NodeTransformer):
        def visit(self, node: ast.AST) -> ast.AST:
            return change(self.generic_visit(node))

    return Rewriter().visit(copy.deepcopy(expression))


def merged(workload: Workload, statements: list[Statement], kept: set[str]) -> list[Statement]:
    """Folds each value that is used once into its user, for peers that pay for every statement."""
    uses = Counter(name for _, expression in statements for name in names_in(expression))
    axes = axes_of(workload, statements)
    pending: dict[str, ast.expr] = {}
    for name, expression in statements:
        for used in names_in(expression):
            if uses[used] == 1 and used in pending and used not in kept and axes[used] == axes[name]:
                joined = rewritten(
                    expression, lambda node: pending[used] if isinstance(node, ast.Name) and node.id == used else node
                )
                if len(set(names_in(joined))) <= MOST_OPERANDS and sum(1 for _ in ast.walk(joined)) <= _MOST_NODES:
                    expression = joined
                    del pending[used]
        pending[name] = expression
    return list(pending.items())

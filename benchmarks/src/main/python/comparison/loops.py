"""The loop that a careful person writes for a workload, in each compiled peer's language."""

from . import plain
from .dialects import C, Java, Numba, indented
from .workloads import Workload


def _arrays(workload: Workload) -> list[str]:
    return [each.name + "_" for each in (*workload.inputs, *workload.outputs)]


def _body(workload: Workload, dialect: C) -> list[str]:
    """Places each statement in the outermost loop that it can be in."""
    statements = plain.parse(plain.text_of(workload))
    axes = plain.axes_of(workload, statements)
    lines = [(slot.variable, f"{slot.array}_[{slot.index}]") for slot in plain.input_slots(workload)]
    lines += [(name, dialect.expression(value)) for name, value in statements]

    def placed(wanted: frozenset[str]) -> list[str]:
        return [dialect.define(name, value) for name, value in lines if axes[name] == wanted]

    stores = [dialect.store(f"{slot.array}_[{slot.index}]", slot.variable) for slot in plain.output_slots(workload)]
    if not workload.is_outer:
        return placed(frozenset()) + dialect.loop("i", placed(plain.COLUMN) + stores)
    saved = [name for name, _ in lines if axes[name] == plain.COLUMN]
    columns = placed(plain.COLUMN) + [dialect.store(f"{name}_saved[i]", name) for name in saved]
    inner = [dialect.define(name, f"{name}_saved[i]") for name in saved] + placed(plain.ROW | plain.COLUMN) + stores
    return [
        *placed(frozenset()),
        *(dialect.buffer(f"{name}_saved") for name in saved),
        *dialect.loop("i", columns),
        *dialect.loop("row", placed(plain.ROW) + dialect.loop("i", inner)),
    ]


def in_c(workload: Workload) -> str:
    """Returns a file whose function repeat runs the loop many times, so that no Python is timed."""
    dialect = C(workload.type == "f32")
    arrays = _arrays(workload)
    parameters = ", ".join(f"{dialect.real} *restrict {array}" for array in arrays)
    arguments = ", ".join(f"arrays[{index}]" for index in range(len(arrays)))
    return "\n".join(
        [
            "#include <math.h>",
            "__attribute__((const)) double cos(double);",
            f"__attribute__((noipa)) static void run(long n, {parameters}) {{",
            *indented(_body(workload, dialect)),
            "}",
            f"void repeat(long times, long n, void **arrays) {{ while (times--) run(n, {arguments}); }}\n",
        ]
    )


def java_class_name(workload: Workload) -> str:
    return workload.name.title().replace("-", "") + "Loop"


def in_java(workload: Workload) -> str:
    """Returns a class that both javac and Janino compile."""
    dialect = Java(workload.type == "f32")
    arrays = [
        f"{dialect.real}[] {array} = ({dialect.real}[]) arrays[{index}];"
        for index, array in enumerate(_arrays(workload))
    ]
    return "\n".join(
        [
            f"public final class {java_class_name(workload)} implements dev.lambdify4j.benchmarks.comparison.ArrayLoop {{",
            "  public void run(int n, Object[] arrays) {",
            *indented(arrays + _body(workload, dialect)),
            "  }",
            "}\n",
        ]
    )


def in_numba(workload: Workload) -> str:
    return "\n".join(
        [
            "import math, numba, numpy",
            "@numba.njit(cache=True, error_model='numpy')",
            f"def run(n, {', '.join(_arrays(workload))}):",
            *indented(_body(workload, Numba(workload.type == "f32"))),
            "",
        ]
    )

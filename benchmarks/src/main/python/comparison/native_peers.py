"""The peers that run in this process: C, SymPy's lambdify, numexpr and Numba."""

import ast
import ctypes
import functools
import importlib
import re
import subprocess
import sys
from collections.abc import Callable
from typing import NamedTuple

import numpy

from . import files, loops, plain, symbolic
from .data import Data
from .plan import Cell
from .workloads import Workload

C_FLAGS = ["-O3", "-march=native", "-ffast-math"]
# GCC would merge a sine and a cosine of one argument into a call that it cannot vectorise.
_SEPARATE_COSINE = "-fno-builtin-cos"
_WIDEST = ["-mprefer-vector-width=512"]
_AVX2 = ["-mno-avx512f", "-mprefer-vector-width=256"]
NAMES = ("c", "numba", "numexpr", "numexpr-2", "lambdify")


class Runner(NamedTuple):
    repeat: Callable[[int], None]
    entries: Callable[[], list[numpy.ndarray]]


def repeating(once: Callable[[], object]) -> Callable[[int], None]:
    def repeat(times: int) -> None:
        for _ in range(times):
            once()

    return repeat


def c_width(jvm: str) -> list[str]:
    """Returns the flags that give C the vectors of a JVM."""
    return _AVX2 if jvm == "avx2" else _WIDEST


def c_library(name: str, text: str, flags: list[str], must_vectorise: bool = False) -> ctypes.CDLL:
    source = files.write(f"c/{name}.c", text)
    library = source.with_name(f"{name}-{files.digest(text, C_FLAGS, flags)}.so")
    if not library.exists():
        unit = library.with_suffix(".o")
        notes = subprocess.run(
            ["gcc", *C_FLAGS, *flags, "-fopt-info-vec-optimized", "-fPIC", "-c", source, "-o", unit],
            stderr=subprocess.PIPE,
            text=True,
        )
        if notes.returncode or (must_vectorise and "loop vectorized" not in notes.stderr):
            raise ValueError(f"gcc did not {'compile' if notes.returncode else 'vectorise'} {source}: {notes.stderr}")
        # Linking with -ffast-math would flush subnormals to zero in the whole process.
        subprocess.run(["gcc", "-shared", unit, "-o", library, "-lmvec", "-lm"], check=True)
    return ctypes.CDLL(str(library))


@functools.cache
def c_libraries(workload: Workload, jvm: str) -> list[ctypes.CDLL]:
    """Builds the vectorised loop, and for a formula with branches also the one that jumps."""
    width = c_width(jvm)
    variants = [width, [*width, "-fno-tree-vectorize"]] if "where" in workload.formula else [[*width, _SEPARATE_COSINE]]
    text = loops.in_c(workload)
    return [c_library(workload.name, text, flags, must_vectorise=flags is variants[0]) for flags in variants]


def _c(jvm: str, data: Data) -> list[Runner]:
    arrays = [*data.inputs, *data.outputs]
    pointers = (ctypes.c_void_p * len(arrays))(*(array.ctypes.data for array in arrays))

    def runner(library: ctypes.CDLL) -> Runner:
        return Runner(
            lambda times: library.repeat(ctypes.c_long(times), ctypes.c_long(data.side), pointers), data.entries
        )

    return list(map(runner, c_libraries(data.workload, jvm)))


def _numba(data: Data) -> Runner:
    name = "numba_" + data.workload.name.replace("-", "_")
    folder = str(files.write(f"numba/{name}.py", loops.in_numba(data.workload)).parent)
    if folder not in sys.path:
        sys.path.append(folder)
    importlib.invalidate_caches()
    run = functools.partial(importlib.import_module(name).run, data.side, *data.inputs, *data.outputs)
    return Runner(repeating(run), data.entries)


@functools.cache
def _lambdified(workload: Workload) -> Callable[..., list]:
    import sympy

    return sympy.lambdify(*symbolic.expressions(workload), modules=["scipy", "numpy"], cse=True)


def _lambdify(data: Data) -> Runner:
    once = functools.partial(_lambdified(data.workload), *data.arguments().values())
    return Runner(repeating(once), once)


@functools.cache
def _numexpr_steps(workload: Workload) -> tuple[list[str], list[plain.Statement]]:
    """Returns the names of the results, and statements that it takes; erfc, which it lacks, is alone."""
    has_parts = workload.type == "c128"
    results = (
        [output.name for output in workload.outputs]
        if has_parts
        else [slot.variable for slot in plain.output_slots(workload)]
    )
    steps: list[plain.Statement] = []

    def apart(expression: ast.expr) -> ast.Name:
        steps.append((f"part{len(steps)}", expression))
        return ast.Name(steps[-1][0])

    def lift(node: ast.AST) -> ast.AST:
        if isinstance(node, ast.Call) and node.func.id == "erfc":
            return apart(ast.Call(node.func, [apart(node.args[0])], []))
        if isinstance(node, ast.BinOp) and len(set(plain.names_in(node))) > plain.MOST_OPERANDS:
            node.left = apart(node.left)
        return node

    statements = plain.parse(workload.formula if has_parts else plain.text_of(workload))
    for name, expression in plain.merged(workload, statements, set(results)):
        steps.append((name, plain.rewritten(expression, lift)))
    return results, steps


def _numexpr(threads: int, data: Data) -> Runner:
    import numexpr
    import scipy.special

    numexpr.set_num_threads(threads)
    results, steps = _numexpr_steps(data.workload)
    scope = data.arguments() | dict(zip(results, data.entries()))
    last_use = {used: name for name, expression in steps for used in plain.names_in(expression)}
    temporaries: dict[str, numpy.ndarray] = {}
    calls = []
    for name, expression in steps:
        operands = {used: scope[used] for used in plain.names_in(expression)}
        if name not in scope:
            shape = numpy.broadcast_shapes(*map(numpy.shape, operands.values()))
            # A temporary that nothing reads any more serves again.
            spare = next(
                (old for old, array in temporaries.items() if last_use[old] is None and array.shape == shape), None
            )
            scope[name] = temporaries[name] = temporaries.pop(spare) if spare else numpy.empty(shape)
        last_use |= {used: None for used in operands if last_use[used] == name}
        text = re.sub(r"\batan2\b", "arctan2", ast.unparse(expression))
        if text.startswith("erfc("):
            calls.append(functools.partial(scipy.special.erfc, *operands.values(), out=scope[name]))
            continue
        # Compiled beforehand, since the pendulum's expressions would overflow the cache of evaluate.
        signature = [(used, numexpr.necompiler.getType(numpy.asarray(array))) for used, array in operands.items()]
        call = functools.partial(numexpr.NumExpr(text, signature, truediv=True), *operands.values(), ex_uses_vml=False)
        if any(map(numpy.ndim, operands.values())):
            calls.append(functools.partial(call, out=scope[name], casting="same_kind"))
        else:
            calls.append(functools.partial(_fill, scope[name], call))
    return Runner(repeating(lambda: [call() for call in calls]), data.entries)


def _fill(target: numpy.ndarray, value: Callable[[], numpy.ndarray]) -> None:
    target[...] = value()


def runners(cell: Cell, data: Data) -> list[Runner]:
    """Returns the ways in which a peer runs a workload, of which the fastest counts."""
    match cell.peer:
        case "c":
            return _c(cell.jvm, data)
        case "numba":
            return [_numba(data)]
        case "lambdify":
            return [_lambdify(data)]
    return [_numexpr(2 if cell.peer == "numexpr-2" else 1, data)]

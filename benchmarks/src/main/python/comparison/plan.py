"""Which cells are measured, and for how long."""

from itertools import groupby
from typing import NamedTuple

from .workloads import BY_NAME, EVERY_BRANCH, HEADLINE

MAIN_JVM = "17"
JVMS = {MAIN_JVM: "JDK 17", "25": "JDK 25", "avx2": "JDK 17, AVX2", "busy": "JDK 17, busy"}
USUAL_JVMS = (MAIN_JVM, "25", "avx2")
# In the order in which they run, which puts lambdify4j next to those that it is compared with most.
PEERS = (
    "c",
    "auto",
    "java",
    "new-arrays",
    "fast-math",
    "auto-2",
    "numexpr-2",
    "numexpr",
    "lambdify",
    "numba",
    "bytecode",
    "opencl",
    "janino",
    "exp4j",
)
# It goes element by element, so a longer array would only take longer.
EXP4J_SIZE = 10**4
SMALL_SIZES = (100, 10**4)


class Cell(NamedTuple):
    """A peer in C or Python has a JVM too: that beside which it is measured."""

    jvm: str
    workload: str
    size: int
    peer: str


class Effort(NamedTuple):
    """Each turn of a cell is timed for `rounds` rounds, or fewer if its calls take longer than `seconds` in all."""

    name: str
    rounds: int
    round_seconds: float
    seconds: float
    fresh_jvms: int
    turns: int


QUICK = Effort("quick", 4, 0.025, 0.4, 1, 2)
NORMAL = Effort("normal", 4, 0.015, 0.25, 3, 3)
LONG = Effort("long", 10, 0.15, 6, 9, 5)


# The sizes at which each peer runs unless filters say otherwise. The peers that are missing run only by name.
_MAIN_SIZES = {
    **dict.fromkeys(("c", "auto", "java", "numexpr", "numba", "lambdify"), (*SMALL_SIZES, HEADLINE)),
    **dict.fromkeys(("auto-2", "numexpr-2", "bytecode"), (HEADLINE,)),
    "new-arrays": SMALL_SIZES,
    "exp4j": (EXP4J_SIZE,),
}
_OTHER_SIZES = dict.fromkeys(("c", "auto"), (HEADLINE,))


def _default_sizes(jvm: str, workload: str, peer: str) -> tuple[int, ...]:
    if workload == EVERY_BRANCH.name:
        return (HEADLINE,) if (jvm, peer) == (MAIN_JVM, "auto") else ()
    if (jvm, workload, peer) == (MAIN_JVM, "transcendental", "opencl"):
        return (HEADLINE,)
    return (_MAIN_SIZES if jvm == MAIN_JVM else _OTHER_SIZES).get(peer, ())


def cells(jvm: str, workloads: list[str], sizes: list[int], peers: list[str]) -> list[Cell]:
    """Returns a JVM's default plan, narrowed by each list that is not empty.

    A peer that is asked for by name runs on every workload and at every size that is asked for.
    """
    chosen = []
    for workload in workloads or BY_NAME:
        row = []
        for peer in PEERS:
            usual = _default_sizes(jvm, workload, peer)
            if peers:
                wanted = (sizes or usual or [HEADLINE]) if peer in peers else []
            else:
                wanted = [size for size in usual if not sizes or size in sizes]
            row += [Cell(jvm, workload, size, peer) for size in wanted if size <= BY_NAME[workload].largest]
        chosen += sorted(row, key=lambda cell: -cell.size)
    return chosen


def in_turns(chosen: list[Cell], effort: Effort) -> list[Cell]:
    """Returns the order of measuring, in which all peers of a workload and size take the same number of turns."""
    rows = groupby(chosen, lambda cell: (cell.workload, cell.size))
    return [cell for _, row in rows for cell in list(row) * effort.turns]

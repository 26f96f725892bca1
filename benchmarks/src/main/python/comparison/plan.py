"""Which cells are measured, and for how long."""

from itertools import groupby
from typing import NamedTuple

from .workloads import BY_NAME, EVERY_BRANCH, HEADLINE, SIZES

MAIN_JVM = "17"
JVMS = (MAIN_JVM, "25", "avx2", "busy")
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
# Their times are close, so the machine's drift would decide between them.
_CLOSE_PEERS = ("c", "auto", "java", "new-arrays", "fast-math", "auto-2", "opencl")
# It goes element by element, so a longer array would only take longer.
EXP4J_SIZE = 10**4
# Ten times apart, and both so large that the last-level cache holds little of them.
SCALING_SIZES = (10**7, 10**8)
SCALING_WORKLOADS = ("polynomial", "transcendental")


class Cell(NamedTuple):
    """A peer in C or Python has a JVM too: that beside which it is measured."""

    jvm: str
    workload: str
    size: int
    peer: str


class Effort(NamedTuple):
    """A cell is timed for `rounds` rounds, or fewer if its calls take longer than `seconds` in all."""

    name: str
    rounds: int
    round_seconds: float
    seconds: float
    fresh_jvms: int
    turns: int


QUICK = Effort("quick", 4, 0.025, 0.4, 1, 2)
NORMAL = Effort("normal", 6, 0.025, 0.6, 3, 5)
LONG = Effort("long", 10, 0.15, 6, 9, 5)


_MAIN_SIZES = {
    "exp4j": (EXP4J_SIZE,),
    "c": SIZES,
    "auto": SIZES,
    "java": SIZES,
    "new-arrays": SIZES[:3],
    "numexpr": SIZES[:-1],
    "numba": SIZES[:-1],
    "lambdify": SIZES[:-1],
}
_OTHER_SIZES = {
    "25": {"c": (HEADLINE,), "auto": SIZES, "java": SIZES[1:], "fast-math": (HEADLINE,)},
    "avx2": {"c": (HEADLINE,), "auto": (HEADLINE,), "java": (HEADLINE,)},
    "busy": {"c": (HEADLINE,), "auto": (100, HEADLINE)},
}


def _default_sizes(jvm: str, workload: str, peer: str) -> tuple[int, ...]:
    if workload == EVERY_BRANCH.name and peer != "auto":
        return ()
    sizes = _MAIN_SIZES.get(peer, (HEADLINE,)) if jvm == MAIN_JVM else _OTHER_SIZES[jvm].get(peer, ())
    if workload == EVERY_BRANCH.name or (peer, jvm, workload) == ("opencl", MAIN_JVM, "transcendental"):
        return (HEADLINE,)
    if (peer, jvm) == ("auto", MAIN_JVM) and workload in SCALING_WORKLOADS:
        return (*sizes, SCALING_SIZES[-1])
    return () if peer == "opencl" else sizes


def cells(jvm: str, workloads: list[str], sizes: list[int], peers: list[str]) -> list[Cell]:
    """Returns a JVM's default plan, narrowed by each list that is not empty.

    A peer that is asked for by name runs on every workload and at every size that is asked for.
    """
    chosen = []
    for workload in workloads or BY_NAME:
        row = []
        largest = SCALING_SIZES[-1] if workload in SCALING_WORKLOADS else BY_NAME[workload].largest
        for peer in PEERS:
            usual = _default_sizes(jvm, workload, peer)
            if peers:
                wanted = (sizes or usual or [HEADLINE]) if peer in peers else []
            else:
                wanted = [size for size in usual if not sizes or size in sizes]
            row += [Cell(jvm, workload, size, peer) for size in wanted if size <= largest]
        chosen += sorted(row, key=lambda cell: -cell.size)
    return chosen


def in_turns(chosen: list[Cell], effort: Effort) -> list[Cell]:
    """Returns the order of measuring, in which the close peers of each row and size take several turns."""
    order = []
    for (_, size), group in groupby(chosen, lambda cell: (cell.workload, cell.size)):
        row = list(group)
        close = [cell for cell in row if cell.peer in _CLOSE_PEERS]
        order += row + close * (effort.turns - 1 if size > 1 else 0)
    return order

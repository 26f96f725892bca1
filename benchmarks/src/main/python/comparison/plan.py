"""Which cells are measured, and for how long."""

from typing import NamedTuple

from .workloads import BY_NAME, EVERY_BRANCH, HEADLINE, SIZES

NATIVE = "native"
MAIN_JVM = "17"
JVMS = (MAIN_JVM, "25", "avx2", "busy")
OURS = ("auto", "fast-math", "auto-2", "bytecode", "opencl")
JVM_PEERS = (*OURS, "java", "janino", "exp4j")
NATIVE_PEERS = ("c", "c-avx2", "numba", "numexpr", "numexpr-2", "lambdify")
# Ten times apart, and both beyond the last-level cache.
SCALING_SIZES = (4 * 10**6, 4 * 10**7)
SCALING_WORKLOADS = ("polynomial", "transcendental")


class Cell(NamedTuple):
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


QUICK = Effort("quick", 4, 0.03, 0.5, 1)
NORMAL = Effort("normal", 6, 0.04, 0.8, 3)
LONG = Effort("long", 10, 0.3, 8, 9)


def _default_sizes(jvm: str, workload: str, peer: str) -> tuple[int, ...]:
    if workload == EVERY_BRANCH.name:
        return (HEADLINE,) if peer == "auto" else ()
    if peer == "opencl":
        return (HEADLINE,) if (jvm, workload) == (MAIN_JVM, "transcendental") else ()
    if (jvm, peer) == (MAIN_JVM, "auto") and workload in SCALING_WORKLOADS:
        return SIZES + SCALING_SIZES
    if peer == "c" or (jvm in (MAIN_JVM, "25") and peer in ("auto", "java")):
        return SIZES
    if peer in ("numexpr", "numba", "lambdify"):
        return SIZES[:-1]
    if (jvm, peer) == ("busy", "auto"):
        return 100, HEADLINE
    everywhere = jvm in (NATIVE, MAIN_JVM)
    return (HEADLINE,) if everywhere or (jvm, peer) in (("25", "fast-math"), ("avx2", "auto"), ("avx2", "java")) else ()


def cells(jvms: list[str], workloads: list[str], sizes: list[int], peers: list[str]) -> list[Cell]:
    """Returns the default plan, narrowed by each list that is not empty.

    A peer that is asked for by name runs at every size and on every JVM that is asked for too.
    """
    chosen = []
    for jvm in (*(jvms or JVMS), NATIVE):
        for workload in workloads or BY_NAME:
            for peer in NATIVE_PEERS if jvm == NATIVE else JVM_PEERS:
                usual = _default_sizes(jvm, workload, peer)
                if not peers:
                    wanted = [size for size in usual if not sizes or size in sizes]
                elif peer in peers and (usual or jvms or jvm in (NATIVE, MAIN_JVM)):
                    wanted = sizes or usual or [HEADLINE]
                else:
                    wanted = []
                largest = SCALING_SIZES[-1] if workload in SCALING_WORKLOADS else BY_NAME[workload].largest
                chosen += [Cell(jvm, workload, size, peer) for size in wanted if size <= largest]
    # The peers of one row run one after the other, on the same arrays.
    order = list(dict.fromkeys(cell[:2] for cell in chosen))
    return sorted(chosen, key=lambda cell: (order.index(cell[:2]), -cell.size))

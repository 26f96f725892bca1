"""The raw tables of the formulas over arrays."""

from collections.abc import Iterator
from statistics import geometric_mean

from . import markdown
from .markdown import number, table
from .plan import JVMS, MAIN_JVM
from .results import Figures, Results
from .workloads import BY_NAME, HEADLINE

TITLES = {
    "auto": "lambdify4j",
    "new-arrays": "lambdify4j, new arrays",
    "fast-math": "`fastMath`",
    "c": "C",
    "java": "Java loop",
    "janino": "Janino",
    "numba": "Numba",
    "numexpr": "numexpr",
    "lambdify": "lambdify",
    "exp4j": "exp4j, 10^4",
    "auto-2": "lambdify4j, 2 threads",
    "numexpr-2": "numexpr, 2 threads",
    "bytecode": "`bytecode`",
    "opencl": "`opencl`",
}
MAIN_PEERS = ("auto", "fast-math", "c", "java", "janino", "numba", "numexpr", "lambdify", "exp4j")
_OTHER_PEERS = ("auto-2", "numexpr-2", "bytecode", "opencl")


def _time_and_error(figures: Figures | None) -> str:
    return f"{number(figures.nanos_per_element)} ({figures.ulps:,.{1 if figures.ulps < 10 else 0}f})" if figures else ""


def _headline(results: Results, title: str, jvm: str, wanted: tuple[str, ...], means: bool) -> Iterator[str]:
    """Gives a table of those of the wanted peers that were measured."""
    peers = [peer for peer in wanted if any(results.get(name, peer, jvm) for name in BY_NAME)]
    if not peers:
        return
    rows = [[name, *(_time_and_error(results.get(name, peer, jvm)) for peer in peers)] for name in BY_NAME]
    if means:
        gains = [results.ratios(peer, "auto", jvm) for peer in peers]
        figures = (number(geometric_mean(gain.values())) if len(gain) > 1 else "" for gain in gains)
        rows.append(["time over lambdify4j's, geometric mean", *figures])
    yield f"### {title}\n\nNanoseconds per element at 2^20 elements, and in brackets the worst error in ulps."
    yield table(["Workload", *map(TITLES.get, peers)], rows)


def _sizes(results: Results) -> Iterator[str]:
    sizes = sorted({cell.size for cell in results.cells} - {HEADLINE})
    sized = dict.fromkeys(
        (cell.peer, cell.jvm) for cell in results.cells if cell.size != HEADLINE and cell.peer != "exp4j"
    )
    if not sized:
        return
    columns = sorted(sized, key=lambda column: list(TITLES).index(column[0]))
    header = [TITLES[peer] + (f", {JVMS[jvm]}" if jvm != MAIN_JVM else "") for peer, jvm in columns]
    rows = []
    for name in BY_NAME:
        for size in sizes:
            row = [results.get(name, peer, jvm, size) for peer, jvm in columns]
            if any(row):
                rows.append(
                    [
                        f"{name}, {markdown.size(size)}",
                        *(number(figures.nanos_per_element) if figures else "" for figures in row),
                    ]
                )
    yield "### Other sizes\n\nNanoseconds per element, on JDK 17 unless a column says otherwise."
    yield table(["Workload and elements", *header], rows)


def _allocation(results: Results) -> Iterator[str]:
    sizes = sorted({cell.size for cell in results.cells if (cell.jvm, cell.peer) == (MAIN_JVM, "auto")})
    rows = [
        [
            name,
            *(f"{each.bytes_per_call:,}" if (each := results.get(name, "auto", size=size)) else "" for size in sizes),
        ]
        for name in BY_NAME
    ]
    if any(sum(map(bool, row[1:])) > 1 for row in rows):
        yield "### Allocation\n\nBytes that one call allocates on JDK 17, by its number of elements."
        yield table(["Workload", *map(markdown.size, sizes)], rows)


def _parts(results: Results, means: bool) -> Iterator[str]:
    yield "## Formulas over arrays"
    yield markdown.machine(results.machine)
    yield from _headline(results, "JDK 17, one thread", MAIN_JVM, MAIN_PEERS, means)
    yield from _headline(results, "Two threads, and the other backends", MAIN_JVM, _OTHER_PEERS, means)
    for jvm, title in JVMS.items():
        if jvm != MAIN_JVM:
            yield from _headline(results, title, jvm, tuple(TITLES), means)
    yield from _sizes(results)
    yield from _allocation(results)
    yield from markdown.failures([f"{' '.join(map(str, cell))}: {why}" for cell, why in results.failures.items()])


def text(results: Results, means: bool) -> str:
    """Returns the tables. They need means where no summary goes with them."""
    return "\n\n".join(_parts(results, means))

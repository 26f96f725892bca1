"""The results as Markdown."""

from collections.abc import Iterator
from statistics import geometric_mean

from . import markdown, targets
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


def _time_and_error(figures: Figures | None) -> str:
    return f"{number(figures.nanos_per_element)} ({figures.ulps:,.{1 if figures.ulps < 10 else 0}f})" if figures else ""


def _headline(
    results: Results, title: str, jvm: str, wanted: tuple[str, ...], needed: tuple[str, ...]
) -> Iterator[str]:
    """Gives a table of the wanted peers, if any of the needed ones was measured."""
    peers = [peer for peer in wanted if any(results.get(name, peer, jvm) for name in BY_NAME)]
    if not set(peers) & set(needed):
        return
    rows = [[name, *(_time_and_error(results.get(name, peer, jvm)) for peer in peers)] for name in BY_NAME]
    gains = [targets.ratios(results, peer, "auto", jvm) for peer in peers]
    rows.append(
        [
            "time over lambdify4j's, geometric mean",
            *(number(geometric_mean(gain.values())) if len(gain) > 1 else "" for gain in gains),
        ]
    )
    yield f"### {title}\n\nNanoseconds per element at 2^20 elements, and in brackets the worst error in ulps."
    yield table(["Workload", *map(TITLES.get, peers)], rows)


def _sizes(results: Results) -> Iterator[str]:
    sizes = sorted({cell.size for cell in results.cells})
    if set(sizes) <= {HEADLINE}:
        return
    sized = dict.fromkeys(
        (cell.peer, cell.jvm) for cell in results.cells if cell.size != HEADLINE and cell.peer != "exp4j"
    )
    columns = sorted(sized, key=lambda column: list(TITLES).index(column[0]))
    header = [TITLES[peer] + (f", {targets.JVM_TITLES[jvm]}" if jvm != MAIN_JVM else "") for peer, jvm in columns]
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
    yield "### Every size\n\nNanoseconds per element, on JDK 17 unless a column says otherwise."
    yield table(["Workload and elements", *header], rows)


def _allocation(results: Results) -> Iterator[str]:
    sizes = (100, 10**4, HEADLINE, 10**7)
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


def _starting(results: Results) -> Iterator[str]:
    if results.first_calls:
        yield "### The first call\n\nMilliseconds for 2^20 elements in a fresh JDK 17, the median of several JVMs."
        yield table(
            [
                "Workload",
                "`auto`, the call",
                "with engine and compilation",
                "`bytecode`, the call",
                "with engine and compilation",
            ],
            ([name, *map(number, times["auto"] + times["bytecode"])] for name, times in results.first_calls.items()),
        )
    if micros := results.compile_micros:
        yield "### Compiling\n\nMicroseconds from a new text of 30 operations to its first result, in a warm JDK 17."
        yield table(
            ["First result", "lambdify4j", "Janino"],
            [
                ["one scalar", number(micros["scalar"]), number(micros["janinoScalar"])],
                ["100 elements", number(micros["array"]), number(micros["janinoArray"])],
            ],
        )


def _parts(results: Results, chart: str) -> Iterator[str]:
    yield "## Formulas over arrays"
    yield table(["Measured on", ""], results.machine.items(), text_columns=2)
    if chart:
        yield f"![Nanoseconds per element for each workload and peer]({chart})"
    yield from _headline(results, "JDK 17, one thread", MAIN_JVM, MAIN_PEERS, MAIN_PEERS)
    if measured := targets.measured(results):
        yield "### Targets\n\nAt 2^20 elements, on one thread of JDK 17, with default settings, unless a row says otherwise."
        yield table(
            ["Ratio", "Target", "Measured", ""],
            ([*target[:3], "met" if target.met else "**missed**"] for target in measured),
            text_columns=4,
        )
    others = ("auto-2", "numexpr-2", "bytecode", "opencl")
    yield from _headline(results, "Two threads, and the other backends", MAIN_JVM, ("auto", *others), others)
    for jvm in JVMS[1:]:
        yield from _headline(results, targets.JVM_TITLES[jvm], jvm, tuple(TITLES), tuple(TITLES))
    yield from _sizes(results)
    yield from _allocation(results)
    yield from _starting(results)
    if results.failures:
        yield "### Failures"
        yield "\n".join(f"- {failure}" for failure in results.failures)


def text(results: Results, chart: str = "") -> str:
    """Returns the report, which shows the chart if it is given its address."""
    return "\n\n".join(_parts(results, chart)) + "\n"

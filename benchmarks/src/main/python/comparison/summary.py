"""The few ratios over all workloads that the README and the page on performance show."""

from statistics import geometric_mean

from . import markdown, page
from .markdown import number, table
from .plan import MAIN_JVM, SMALL_SIZES
from .report import TITLES
from .results import Results
from .workloads import COMPARED

_HEADLINE_PEERS = {
    "c": "C, `-O3 -march=native -ffast-math`",
    "java": "A handwritten Java loop",
    "numba": "Numba",
    "numexpr": "numexpr",
    "lambdify": "SymPy's `lambdify`",
    "exp4j": "exp4j",
}
_SMALL_PEERS = ("new-arrays", "c", "java", "numba", "numexpr", "lambdify")
# A title, the JVM, our peer, and the peer that it is set against.
_SETTINGS = (
    ("Two threads, against one", MAIN_JVM, "auto-2", "auto"),
    ("Two threads, against numexpr on two", MAIN_JVM, "auto-2", "numexpr-2"),
    ("`bytecode`, as without the JVM flag, against the Java loop", MAIN_JVM, "bytecode", "java"),
    ("JDK 25, against C", "25", "auto", "c"),
    ("AVX2, against C with AVX2", "avx2", "auto", "c"),
)


def _headline(results: Results) -> str:
    rows = (
        [title, *markdown.verdict(results.ratios(peer, "auto"), len(COMPARED))]
        for peer, title in _HEADLINE_PEERS.items()
    )
    title = f"{len(COMPARED)} formulas over 2^20 elements, against"
    return table([title, *markdown.VERDICT], rows, text_columns=3)


def _sizes(results: Results) -> str:
    def mean(peer: str, size: int) -> str:
        ratios = results.ratios(peer, "auto", size=size)
        return number(geometric_mean(ratios.values())) if ratios else ""

    rows = ([f"{size:,}", *(mean(peer, size) for peer in _SMALL_PEERS)] for size in SMALL_SIZES)
    caption = "Each peer's time over lambdify4j's on shorter arrays, as the geometric mean of the workloads:"
    return f"{caption}\n\n" + table(["Elements", *map(TITLES.get, _SMALL_PEERS)], rows)


def _settings(results: Results) -> str:
    rows = [
        [title, *markdown.verdict(results.ratios(theirs, ours, jvm), len(COMPARED))]
        for title, jvm, ours, theirs in _SETTINGS
    ]
    for name, gain in results.ratios("java", "opencl").items():
        rows.append([f"`opencl` on the processor, against the Java loop; {name} only", markdown.speed(gain), ""])
    return table(["Other settings, at 2^20 elements", *markdown.VERDICT], rows, text_columns=3)


def blocks(results: Results) -> page.Blocks:
    return {
        (page.README, "comparison"): _headline(results),
        (page.PERFORMANCE, "comparison"): f"{_sizes(results)}\n\n{_settings(results)}",
    }

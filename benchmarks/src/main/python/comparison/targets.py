"""Each speed target, with its measured ratio. One that was not measured is left out."""

from collections.abc import Iterable, Iterator
from statistics import geometric_mean
from typing import NamedTuple

from .markdown import number, size
from .plan import JVMS, MAIN_JVM, SCALING_SIZES, SCALING_WORKLOADS
from .results import Results
from .workloads import COMPARED, EVERY_BRANCH, HEADLINE, SIZES

JVM_TITLES = {"17": "JDK 17", "25": "JDK 25", "avx2": "JDK 17, AVX2", "busy": "JDK 17, busy"}
_NAMES = [workload.name for workload in COMPARED]
# What the JVM allocates beside a call, such as a thread's buffers, is far below this.
_ALLOCATION_NOISE = 4096


class Target(NamedTuple):
    what: str
    goal: str
    measured: str
    met: bool


def _at_most(what: str, limit: float, value: float, where: str = "") -> Target:
    return Target(what, f"at most {limit}", number(value) + (f" ({where})" if where else ""), value <= limit)


def _at_least(what: str, limit: float, value: float, where: str = "") -> Target:
    return Target(what, f"at least {limit}", number(value) + (f" ({where})" if where else ""), value >= limit)


def ratios(
    results: Results, over: str, under: str, jvm: str = MAIN_JVM, names: Iterable[str] = _NAMES
) -> dict[str, float]:
    """Returns one peer's time divided by another's at the headline size, by workload."""
    pairs = {name: (results.get(name, over, jvm), results.get(name, under, jvm)) for name in names}
    return {
        name: first.nanos_per_element / second.nanos_per_element
        for name, (first, second) in pairs.items()
        if first and second
    }


def _against_c(results: Results) -> Iterator[Target]:
    for jvm in JVMS:
        if times := ratios(results, "auto", "c", jvm):
            worst = max(times, key=times.get)
            yield _at_most(f"Time over C's, geometric mean, {JVM_TITLES[jvm]}", 1.25, geometric_mean(times.values()))
            yield _at_most(f"Time over C's, worst, {JVM_TITLES[jvm]}", 2, times[worst], worst)


def _against_evaluators(results: Results) -> Iterator[Target]:
    for threads, theirs, ours in ("1 thread", "numexpr", "auto"), ("2 threads", "numexpr-2", "auto-2"):
        if gains := ratios(results, theirs, ours):
            worst = min(gains, key=gains.get)
            yield _at_least(f"Speed over numexpr's, geometric mean, {threads}", 5, geometric_mean(gains.values()))
            yield _at_least(f"Speed over numexpr's, worst, {threads}", 1, gains[worst], worst)
    if gains := ratios(results, "exp4j", "auto"):
        yield _at_least("Speed over exp4j's at 10^4 elements, geometric mean", 30, geometric_mean(gains.values()))
    for gain in ratios(results, "lambdify", "auto", names=["pendulum"]).values():
        yield _at_least("Speed over lambdify's, pendulum", 5, gain)


def _against_java(results: Results) -> Iterator[Target]:
    for jvm in JVMS:
        pairs = {
            (name, n): (results.get(name, "auto", jvm, n), results.get(name, "java", jvm, n))
            for name in _NAMES
            for n in SIZES[1:]
        }
        times = {
            place: (ours.nanos_per_call, java.nanos_per_call) for place, (ours, java) in pairs.items() if ours and java
        }
        if times:
            excess = {place: ours / max(1.1 * java, java + 100) for place, (ours, java) in times.items()}
            name, elements = worst = max(excess, key=excess.get)
            ours, java = times[worst]
            misses = sum(value > 1 for value in excess.values())
            measured = f"{number(ours / java)}, {ours - java:+,.0f} ns ({name}, {size(elements)}); {misses} of {len(times)} over"
            yield Target(
                f"Time over the Java loop's from 100 elements, worst, {JVM_TITLES[jvm]}",
                "at most 1.1, or +100 ns",
                measured,
                not misses,
            )
    for peer, limit in ("auto", 5), ("opencl", 3):
        for gain in ratios(results, "java", peer, names=["transcendental"]).values():
            yield _at_least(f"Speed of `{peer}` over the Java loop's, transcendental", limit, gain)


def _against_itself(results: Results) -> Iterator[Target]:
    for jvm in JVMS[:2]:
        rare, every = results.get("rare-branch", "auto", jvm), results.get(EVERY_BRANCH.name, "auto", jvm)
        if rare and every:
            yield _at_least(
                f"Speed when 1% take a branch over when all do, {JVM_TITLES[jvm]}",
                3,
                every.nanos_per_call / rare.nanos_per_call,
            )
    if gains := ratios(
        results, "auto", "auto-2", names=[workload.name for workload in COMPARED if workload.compute_bound]
    ):
        worst = min(gains, key=gains.get)
        where = f"least {number(gains[worst])}, {worst}"
        yield _at_least(
            "Speed of two threads over one's, compute-bound, geometric mean", 1.7, geometric_mean(gains.values()), where
        )


def _starting(results: Results) -> Iterator[Target]:
    if times := {name: backends["auto"][0] / backends["bytecode"][0] for name, backends in results.first_calls.items()}:
        worst = max(times, key=times.get)
        yield _at_most("First call in a fresh JVM over `bytecode`'s, worst", 2, times[worst], worst)
    for result in ("scalar", "array") if results.compile_micros else ():
        ratio = results.compile_micros[result] / results.compile_micros["janino" + result.title()]
        yield _at_most(f"Time from text to a first {result} result over Janino's", 1, ratio)


def _memory(results: Results) -> Iterator[Target]:
    pairs = {
        name: [results.get(name, "auto", size=n) for n in (HEADLINE, SIZES[-1])] for name in _NAMES if name != "outer"
    }
    if growth := {
        name: large.bytes_per_call - small.bytes_per_call for name, (small, large) in pairs.items() if small and large
    }:
        worst = max(growth, key=growth.get)
        measured = f"{growth[worst]:,} ({worst})"
        yield Target(
            "Bytes allocated by a call of 10^7 elements beyond one of 2^20, worst",
            f"at most {_ALLOCATION_NOISE:,}",
            measured,
            growth[worst] <= _ALLOCATION_NOISE,
        )
    pairs = {name: [results.get(name, "auto", size=n) for n in SCALING_SIZES] for name in SCALING_WORKLOADS}
    if times := {
        name: large.nanos_per_call / small.nanos_per_call for name, (small, large) in pairs.items() if small and large
    }:
        worst = max(times, key=times.get)
        yield _at_most("Time for 10^8 elements over 10^7, worst", 12, times[worst], worst)


def measured(results: Results) -> list[Target]:
    groups = _against_c, _against_evaluators, _against_java, _against_itself, _starting, _memory
    return [target for group in groups for target in group(results)]

"""Runs lambdify4j and its peers side by side, checks that they agree, and prints Markdown.

With no options it runs the whole comparison. With --quick or a filter it times only those cells.
Progress goes to standard error. The exit status is 1 if a peer fails or gives a wrong result.
"""

import argparse
import contextlib
import functools
import os
import subprocess
import sys
import time
from collections.abc import Callable, Iterable

from . import accuracy, chart, files, jvm, machine, native, native_peers, page, plan, report
from .data import Data
from .results import Results
from .workloads import BY_NAME, HEADLINE

_COMPARISON = "comparison"
_SECTIONS = {
    path.name: path
    for path in sorted((files.MODULE / "sections").glob("*"))
    if path.is_file() and os.access(path, os.X_OK)
}
_STARTS = {"first-call": jvm.measure_first_calls, "compile-time": jvm.measure_compilation}


def _some_of(known: Iterable[str]) -> Callable[[str], list[str]]:
    def parse(text: str) -> list[str]:
        if unknown := [name for name in text.split(",") if name not in known]:
            raise argparse.ArgumentTypeError(f"unknown {unknown[0]!r}; the names are {', '.join(known)}")
        return list(dict.fromkeys(text.split(",")))

    return parse


def _sizes(text: str) -> list[int]:
    powers = [part.partition("^") for part in text.split(",")]
    if not all(
        base.isdigit() and int(base) > 0 and (exponent.isdigit() or not sign) for base, sign, exponent in powers
    ):
        raise argparse.ArgumentTypeError(f"{text!r} is no list of sizes such as 100,10^4,2^20")
    return [int(base) ** int(exponent or 1) for base, _, exponent in powers]


def _options() -> argparse.Namespace:
    parser = argparse.ArgumentParser("benchmarks/run", description=__doc__)
    lists = {
        "--workloads": BY_NAME,
        "--peers": plan.PEERS,
        "--jvms": plan.JVMS,
        "--section": (_COMPARISON, *_STARTS, *_SECTIONS, "all"),
    }
    for flag, known in lists.items():
        parser.add_argument(flag, type=_some_of(known), default=[], metavar="A,B", help="some of: " + ", ".join(known))
    parser.add_argument(
        "--sizes", type=_sizes, default=[], metavar="A,B", help="numbers of elements, such as 100,10^4,2^20"
    )
    parser.add_argument(
        "--jvm-flag", action="append", default=[], metavar="FLAG", help="as in --jvm-flag=-Dlambdify.tiering=false"
    )
    length = parser.add_mutually_exclusive_group()
    length.add_argument(
        "--quick", action="store_true", help="short rounds; unless filters say otherwise, auto and C at 2^20 on JDK 17"
    )
    length.add_argument("--long", action="store_true", help="time each cell ten times as long")
    parser.add_argument("--build", action="store_true", help="only build, so that a later run starts at once")
    parser.add_argument("--reuse", action="store_true", help="report the last run's results again")
    parser.add_argument("--write", action="store_true", help="also put the output in docs/performance.md")
    options = parser.parse_args()
    options.effort = plan.QUICK if options.quick else plan.LONG if options.long else plan.NORMAL
    options.filtered = bool(options.quick or options.workloads or options.peers or options.sizes or options.jvms)
    options.section = [_COMPARISON, *_SECTIONS] if "all" in options.section else options.section or [_COMPARISON]
    if options.write and (options.filtered or set(options.section) & set(_STARTS)):
        parser.error("--write takes whole sections, with neither --quick nor a filter")
    if options.quick or options.peers:
        options.jvms = options.jvms or [plan.MAIN_JVM]
    if options.quick:
        options.sizes = options.sizes or [HEADLINE]
        options.peers = options.peers or ["auto", "c"]
    return options


def _prepare(cells: list[plan.Cell]) -> None:
    """Does all that would otherwise take a core from a benchmark."""
    jvm.prepare()
    for cell in cells:
        accuracy.true_values(BY_NAME[cell.workload], cell.size)
        if cell.peer == "c":
            native_peers.c_libraries(BY_NAME[cell.workload], cell.jvm)


def _measure_beside(name: str, cells: list[plan.Cell], options: argparse.Namespace, results: Results) -> None:
    """Takes turns with one JVM, so that a machine's drifting speed hits the peers of a row alike."""
    with contextlib.ExitStack() as stack:
        process = functools.cache(lambda: stack.enter_context(jvm.start(name, options.effort, options.jvm_flag)))
        data = functools.lru_cache(1)(lambda workload, size: Data(BY_NAME[workload], size))
        for cell in plan.in_turns(cells, options.effort):
            if cell.peer in native_peers.NAMES:
                native.measure(cell, data(cell.workload, cell.size), options.effort, results)
            else:
                jvm.measure(cell, process(), results)


def _measure(options: argparse.Namespace, cells: list[plan.Cell]) -> Results:
    jvms = list(dict.fromkeys(cell.jvm for cell in cells))
    results = Results(machine=machine.describe(jvms or [plan.MAIN_JVM]))
    for name in jvms:
        _measure_beside(name, [cell for cell in cells if cell.jvm == name], options, results)
        results.save()
    for name, measure in _STARTS.items():
        if name in options.section or (_COMPARISON in options.section and not options.filtered):
            try:
                measure(options.effort, options.jvm_flag, results)
            except subprocess.CalledProcessError as failure:
                results.fail(name, f"its JVM ended with status {failure.returncode}")
    results.save()
    return results


def _report(results: Results, write: bool) -> bool:
    print(report.text(results), flush=True)
    picture = page.CHART if write else files.WORK / page.CHART.name
    if chart.draw(results, picture):
        print(f"the chart is {picture}", file=sys.stderr)
    if write:
        page.replace(_COMPARISON, report.text(results, page.CHART.name))
    return not results.failures


def _run_section(name: str, options: argparse.Namespace) -> bool:
    environment = os.environ | {
        "BENCHMARK_JAVA": str(jvm.home((options.jvms or plan.JVMS)[0]) / "bin" / "java"),
        "BENCHMARK_CLASSPATH": jvm.class_path(),
        "BENCHMARK_EFFORT": options.effort.name,
    }
    run = subprocess.run([_SECTIONS[name]], cwd=files.ROOT, env=environment, stdout=subprocess.PIPE, text=True)
    print(run.stdout, flush=True)
    if run.returncode:
        print(f"FAILED section {name}: status {run.returncode}", file=sys.stderr)
    elif options.write:
        page.replace(name, run.stdout)
    return run.returncode == 0


def main() -> int:
    started = time.monotonic()
    options = _options()
    if options.reuse:
        return 0 if _report(Results.load(), options.write) else 1
    jvm.build()
    outcomes = []
    if set(options.section) - set(_SECTIONS):
        jvms = options.jvms or plan.JVMS if _COMPARISON in options.section else []
        cells = [cell for name in jvms for cell in plan.cells(name, options.workloads, options.sizes, options.peers)]
        if _COMPARISON in options.section and not cells:
            sys.exit("error: the filters leave nothing to measure; name the peers with --peers")
        _prepare(cells)
        if not options.build:
            outcomes.append(_report(_measure(options, cells), options.write))
    outcomes += [_run_section(name, options) for name in options.section if name in _SECTIONS and not options.build]
    print(f"took {time.monotonic() - started:.0f} s", file=sys.stderr)
    return 0 if all(outcomes) else 1


sys.exit(main())

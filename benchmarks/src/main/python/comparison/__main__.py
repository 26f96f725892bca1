"""Runs lambdify4j and its peers side by side, checks that they agree, and prints Markdown.

With no options it runs the sections `comparison` and `jobs`. With --quick or a filter it times only those cells.
Progress goes to standard error. The exit status is 1 if a peer fails or gives a wrong result.
"""

import argparse
import functools
import os
import subprocess
import sys
import time
import traceback
from collections.abc import Callable, Iterable

from . import accuracy, chart, files, fresh, job_report, job_runs, jobs, jvm, machine, native, native_peers, page
from . import plan, report, starts, summary
from .data import Data
from .results import Results
from .workloads import BY_NAME, HEADLINE

_COMPARISON, _JOBS = "comparison", "jobs"
_SCRIPTS = {
    path.name: path
    for path in sorted((files.MODULE / "sections").glob("*"))
    if path.is_file() and os.access(path, os.X_OK)
}
_STARTS = {"first-call": starts.first_calls, "compile-time": starts.compilation}
_SECTIONS = (_COMPARISON, _JOBS, fresh.SECTION, *_STARTS, *_SCRIPTS)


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
        "--jobs": jobs.BY_NAME,
        "--section": (*_SECTIONS, "all"),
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
    length.add_argument("--long", action="store_true", help="more turns, and rounds ten times as long")
    parser.add_argument("--build", action="store_true", help="only build, so that a later run starts at once")
    parser.add_argument("--reuse", action="store_true", help="measure nothing, and report the sections' saved results")
    parser.add_argument("--write", action="store_true", help="also put the figures in the README and in docs/")
    options = parser.parse_args()
    options.effort = plan.QUICK if options.quick else plan.LONG if options.long else plan.NORMAL
    of_cells = bool(options.workloads or options.peers or options.sizes or options.jvms)
    options.filtered = bool(options.quick or options.jobs or of_cells)
    if "all" in options.section:
        options.section = _SECTIONS
    elif not options.section:
        wanted = {_COMPARISON: of_cells or not options.jobs, _JOBS: options.jobs or not options.filtered}
        options.section = [name for name in wanted if wanted[name]]
    if options.write and options.filtered:
        parser.error("--write takes whole sections, with neither --quick nor a filter")
    if options.quick or options.peers:
        options.jvms = options.jvms or [plan.MAIN_JVM]
    if options.quick:
        options.sizes = options.sizes or [HEADLINE]
        options.peers = options.peers or ["auto", "c"]
    return options


def _saved_name(section: str, options: argparse.Namespace) -> str:
    """A filtered run is saved apart, so that it never replaces what --reuse --write publishes."""
    return f"results/{section}{'-filtered' if options.filtered else ''}"


def _cells(options: argparse.Namespace) -> list[plan.Cell]:
    jvms = options.jvms or plan.USUAL_JVMS
    cells = [cell for name in jvms for cell in plan.cells(name, options.workloads, options.sizes, options.peers)]
    if not cells:
        sys.exit("error: the filters leave nothing to measure; name the peers with --peers")
    return cells


def _prepare(options: argparse.Namespace) -> None:
    """Does all that would otherwise take a core from a benchmark."""
    jvm.build()
    if {_COMPARISON, *_STARTS} & set(options.section):
        jvm.prepare()
    for cell in _cells(options) if _COMPARISON in options.section else []:
        jvm.home(cell.jvm)
        accuracy.true_values(BY_NAME[cell.workload], cell.size)
        if cell.peer == "c":
            native_peers.c_libraries(BY_NAME[cell.workload], cell.jvm)


def _compare(options: argparse.Namespace) -> None:
    """Takes turns with one JVM at a time, so that a machine's drifting speed hits the peers of a row alike."""
    cells = _cells(options)
    jvms = list(dict.fromkeys(cell.jvm for cell in cells))
    results = Results(machine=machine.describe(jvms))
    data = functools.lru_cache(1)(lambda workload, size: Data(BY_NAME[workload], size))
    for name in jvms:
        with jvm.comparison_server(name, options.jvm_flag, options.effort) as server:
            for cell in plan.in_turns([cell for cell in cells if cell.jvm == name], options.effort):
                if cell in results.failures:
                    continue
                try:
                    if cell.peer in native_peers.NAMES:
                        results.record(cell, *native.measure(cell, data(cell.workload, cell.size), options.effort))
                    else:
                        results.record(cell, *jvm.measure(cell, server))
                except Exception as failure:  # One peer's failure must not cost the whole run.
                    results.fail(cell, failure)
                files.write(_saved_name(_COMPARISON, options), results.to_json())


def _run_script(name: str, jvm_name: str, effort: plan.Effort) -> str:
    environment = os.environ | {
        "BENCHMARK_JAVA": str(jvm.home(jvm_name) / "bin" / "java"),
        "BENCHMARK_CLASSPATH": jvm.class_path(),
        "BENCHMARK_EFFORT": effort.name,
    }
    output = subprocess.check_output([_SCRIPTS[name]], cwd=files.ROOT, env=environment, text=True)
    # JMH passes on its forks' warnings about the incubator module.
    return "\n".join(line for line in output.splitlines() if not line.startswith("WARNING:"))


def _measure(section: str, options: argparse.Namespace) -> None:
    """Runs a section, and saves its results."""
    jvm_name = (options.jvms or [plan.MAIN_JVM])[0]
    saved_as = _saved_name(section, options)
    if section == _COMPARISON:
        _compare(options)
    elif section == _JOBS:
        chosen = [jobs.BY_NAME[name] for name in options.jobs or jobs.BY_NAME]
        job_runs.measure(chosen, jvm_name, options.effort, options.jvm_flag, saved_as)
    elif section == fresh.SECTION:
        files.write(saved_as, fresh.measure(options.effort, options.jvm_flag))
    elif section in _STARTS:
        files.write(saved_as, _STARTS[section](options.effort, options.jvm_flag))
    else:
        files.write(saved_as, _run_script(section, jvm_name, options.effort))


def _report(section: str, options: argparse.Namespace) -> bool:
    """Prints a section's saved results, writes them if asked to, and tells whether nothing in it failed."""
    saved = (files.WORK / _saved_name(section, options)).read_text()
    failed = False
    blocks = {(page.MEASUREMENTS, section): saved}
    if section == _COMPARISON:
        results = Results.from_json(saved)
        failed = bool(results.failures)
        blocks = {(page.MEASUREMENTS, section): report.text(results, means=options.filtered)}
        blocks |= {} if options.filtered else summary.blocks(results)
        picture = page.CHART if options.write else files.WORK / page.CHART.name
        if chart.draw(results, picture):
            print(f"the chart is {picture}", file=sys.stderr)
    elif section == _JOBS:
        job_results = job_runs.JobResults.from_json(saved)
        failed, blocks = bool(job_results.failures), job_report.blocks(job_results)
    elif section == fresh.SECTION:
        blocks = fresh.blocks(saved)
    print(*blocks.values(), sep="\n\n", end="\n\n", flush=True)
    if options.write:
        page.write(blocks)
    return not failed


def _run(section: str, options: argparse.Namespace) -> bool:
    started = time.monotonic()
    try:
        if not options.reuse:
            _measure(section, options)
            print(f"section {section} took {time.monotonic() - started:.0f} s", file=sys.stderr)
        elif not (files.WORK / _saved_name(section, options)).exists():
            print(f"FAILED section {section}: no results are saved", file=sys.stderr)
            return False
        return _report(section, options)
    except Exception:  # One section's failure must not cost the others.
        print(f"FAILED section {section}: {traceback.format_exc()}", file=sys.stderr)
        return False


def main() -> int:
    started = time.monotonic()
    options = _options()
    if not options.reuse:
        _prepare(options)
    outcomes = [] if options.build else [_run(section, options) for section in options.section]
    print(f"took {time.monotonic() - started:.0f} s", file=sys.stderr)
    return 0 if all(outcomes) else 1


sys.exit(main())

"""Builds the Java side, and runs it in one JVM for each configuration."""

import functools
import os
import re
import shutil
import statistics
import subprocess
import sys
from pathlib import Path

from . import data, files, loops, plain
from .dialects import Exp4j
from .plan import MAIN_JVM, Cell, Effort
from .results import Results
from .workloads import BY_NAME, HEADLINE, Workload

_PACKAGE = "dev.lambdify4j.benchmarks.comparison"
_VECTOR_API = ["--add-modules", "jdk.incubator.vector"]
FLAGS = ["-Xms4g", "-Xmx4g", "-XX:+UseParallelGC"]
_FIRST_CALL_WORKLOADS = ("polynomial", "transcendental", "pendulum")
_CLASS_PATH_FILE = files.MODULE / "target" / "classpath.txt"


@functools.cache
def home(jvm: str) -> Path:
    """Finds JDK 17 or 25: in JAVA17_HOME or JAVA25_HOME, on the path, or where Debian keeps them."""
    feature = jvm if jvm.isdigit() else MAIN_JVM
    named = [Path(os.environ[name]) for name in (f"JAVA{feature}_HOME", "JAVA_HOME") if name in os.environ]
    on_path = [Path(found).resolve().parents[1] for found in [shutil.which("javac")] if found]
    for folder in [*named, *on_path, *sorted(Path("/usr/lib/jvm").glob("*"))]:
        if version(folder).split(".")[0] == feature:
            return folder
    sys.exit(f"error: found no JDK {feature}; set JAVA{feature}_HOME, or leave it out with --jvms")


def version(folder: Path) -> str:
    release = folder / "release"
    found = re.search(r'^JAVA_VERSION="(.*)"', release.read_text(), re.MULTILINE) if release.exists() else None
    return found[1] if found else ""


def class_path() -> str:
    return os.pathsep.join([str(files.MODULE / "target" / "classes"), _CLASS_PATH_FILE.read_text().strip()])


def build() -> None:
    """Compiles the project, unless nothing has changed since the last time."""
    sources = [*files.ROOT.glob("pom.xml"), *files.ROOT.glob("*/pom.xml"), *files.ROOT.glob("*/src/main/**/*")]
    newest = max(path.stat().st_mtime for path in sources if files.SOURCES not in (path, *path.parents))
    stamp = files.WORK / "built"
    if not stamp.exists() or stamp.stat().st_mtime < newest:
        goals = [
            "compile",
            "dependency:build-classpath",
            "-Dmdep.outputFile=target/classpath.txt",
            "-DincludeScope=runtime",
        ]
        if subprocess.run(
            ["mvn", "-B", "-q", "-pl", "benchmarks", "-am", *goals], cwd=files.ROOT, stdout=sys.stderr
        ).returncode:
            sys.exit("error: the build failed")
        files.write(stamp.name, "").touch()


def _description(workload: Workload) -> str:
    """Returns the lines that Workload.java reads."""
    lines = [f"type {workload.type}", f"class {loops.java_class_name(workload)}"]
    lines += [f"input {each.name} {each.layout.name} {each.low} {each.high}" for each in workload.inputs]
    lines += [" ".join(["output", each.name, *map(str, each.core)]) for each in workload.outputs]
    results = [slot.variable for slot in plain.output_slots(workload)]
    statements = plain.merged(workload, plain.parse(plain.text_of(workload)), set(results))
    lines += [f"step {name} {Exp4j().expression(value).replace(' ', '')}" for name, value in statements]
    return "\n".join([*lines, "results " + " ".join(results)])


def prepare() -> None:
    """Writes each workload's files, and compiles the Java loops."""
    sources = []
    for workload in BY_NAME.values():
        declarations = ", ".join(f"{each.name}: {workload.type}" for each in workload.inputs)
        outputs = ", ".join(each.name for each in workload.outputs)
        files.write(f"java/{workload.name}.formula", f"inputs {declarations}\noutputs {outputs}\n{workload.formula}")
        files.write(f"java/{workload.name}.txt", _description(workload))
        sources.append(files.write(f"java/{loops.java_class_name(workload)}.java", loops.in_java(workload)))
    classes = {source: source.with_suffix(".class") for source in sources}
    stale = [
        source for source, made in classes.items() if not made.exists() or made.stat().st_mtime < source.stat().st_mtime
    ]
    if stale:
        subprocess.run([home(MAIN_JVM) / "bin" / "javac", "-proc:none", "-cp", class_path(), *stale], check=True)


def _command(jvm: str, extra_flags: list[str], main: str, *arguments: object) -> list[str]:
    flags = [*_VECTOR_API, *FLAGS, "-Djmh.ignoreLock=true", *(["-XX:UseAVX=2"] if jvm == "avx2" else [])]
    if jvm == "25":
        flags += ["--enable-native-access=ALL-UNNAMED", "--sun-misc-unsafe-memory-access=allow"]
    path = os.pathsep.join([class_path(), str(files.WORK / "java")])
    return [
        str(home(jvm) / "bin" / "java"),
        *flags,
        *extra_flags,
        "-cp",
        path,
        f"{_PACKAGE}.{main}",
        *map(str, arguments),
    ]


def start(jvm: str, effort: Effort, flags: list[str]) -> subprocess.Popen:
    """Starts the JVM that measure talks to. It ends with its standard input."""
    past = "busy" if jvm == "busy" else "fresh"
    # Page faults would otherwise cost a microsecond for each call that allocates, until the heap has been used once.
    touched = ["-XX:+AlwaysPreTouch", *flags]
    command = _command(
        jvm, touched, "Comparison", files.WORK / "java", past, effort.rounds, effort.round_seconds, effort.seconds
    )
    return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)


def measure(cell: Cell, process: subprocess.Popen, results: Results) -> None:
    workload = BY_NAME[cell.workload]
    if process.poll() is None:
        print(
            cell.workload,
            workload.side(cell.size),
            cell.peer,
            len(data.sampled_elements(workload, cell.size)),
            file=process.stdin,
            flush=True,
        )
    for line in process.stdout:
        match line.split():
            case ["measured", nanos, allocated, *samples]:
                return results.record(cell, float(nanos), list(map(float, samples)), int(allocated))
            case ["failed", *reason]:
                return results.fail(cell, " ".join(reason))
        print(line, end="", file=sys.stderr)
    results.fail(cell, f"the JVM ended with status {process.wait()}")


def _fields(command: list[str]) -> list[str]:
    """Returns the words of the last line. JMH passes on what its forks print before that."""
    return subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout.splitlines()[-1].split()


def measure_first_calls(effort: Effort, flags: list[str], results: Results) -> None:
    for workload in _FIRST_CALL_WORKLOADS:
        runs: dict[str, list[list[str]]] = {"auto": [], "bytecode": []}
        for _ in range(effort.fresh_jvms):
            for backend, times in runs.items():
                times.append(
                    _fields(_command(MAIN_JVM, flags, "FirstCall", files.WORK / "java", workload, HEADLINE, backend))
                )
        results.first_calls[workload] = {
            backend: [statistics.median(map(float, column)) for column in zip(*times)]
            for backend, times in runs.items()
        }


def measure_compilation(effort: Effort, flags: list[str], results: Results) -> None:
    fields = _fields(_command(MAIN_JVM, flags, "CompileBenchmark", effort.rounds))
    results.compile_micros = dict(zip(fields[::2], map(float, fields[1::2])))

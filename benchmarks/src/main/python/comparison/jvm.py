"""Builds the Java side, and runs it in one JVM for each configuration."""

import contextlib
import functools
import os
import re
import shutil
import subprocess
import sys
import threading
from pathlib import Path

from . import data, files, loops, plain
from .dialects import Exp4j
from .plan import MAIN_JVM, Cell, Effort
from .workloads import BY_NAME, Workload

_PACKAGE = "dev.lambdify4j.benchmarks.comparison"
VECTOR_API = ("--add-modules", "jdk.incubator.vector")
FLAGS = ["-Xms4g", "-Xmx4g", "-XX:+UseParallelGC"]
_MOST_SECONDS_FOR_A_TURN = 90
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
    flags = [*VECTOR_API, *FLAGS, "-Djmh.ignoreLock=true", *(["-XX:UseAVX=2"] if jvm == "avx2" else [])]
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


class Server(contextlib.AbstractContextManager):
    """A JVM that times a turn for each request. One that dies or hangs is replaced at the next request."""

    def __init__(self, jvm: str, flags: list[str], main: str, effort: Effort, *arguments: object) -> None:
        # Page faults would otherwise cost a microsecond for each call that allocates, until the heap has been used.
        touched = ["-XX:+AlwaysPreTouch", *flags]
        self._command = _command(jvm, touched, main, effort.rounds, effort.round_seconds, effort.seconds, *arguments)
        self._process: subprocess.Popen | None = None

    def ask(self, *words: object) -> list[str]:
        """Returns the words of the answer, or raises RuntimeError."""
        if self._process is None or self._process.poll() is not None:
            self._process = subprocess.Popen(self._command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
        watchdog = threading.Timer(_MOST_SECONDS_FOR_A_TURN, self._process.kill)
        watchdog.start()
        try:
            print(*words, file=self._process.stdin, flush=True)
            for line in self._process.stdout:
                match line.split():
                    case ["measured", *answer]:
                        return answer
                    case ["failed", *reason]:
                        raise RuntimeError(" ".join(reason))
                print(line, end="", file=sys.stderr)
            raise RuntimeError(f"the JVM ended with status {self._process.wait()}")
        finally:
            watchdog.cancel()

    def __exit__(self, *failure: object) -> None:
        if self._process:
            # The JVM ends with its standard input.
            self._process.communicate()


def comparison_server(jvm: str, flags: list[str], effort: Effort) -> Server:
    return Server(jvm, flags, "Comparison", effort, files.WORK / "java", "busy" if jvm == "busy" else "fresh")


def measure(cell: Cell, server: Server) -> tuple[float, list[float], int]:
    """Takes a turn, and returns the nanoseconds of a call, the samples of its results and the bytes it allocates."""
    workload = BY_NAME[cell.workload]
    count = len(data.sampled_elements(workload, cell.size))
    nanos, allocated, *samples = server.ask(cell.workload, workload.side(cell.size), cell.peer, count)
    return float(nanos), list(map(float, samples)), int(allocated)


def last_words(flags: list[str], main: str, *arguments: object) -> list[str]:
    """Runs a fresh JVM, and returns the words of its last line. JMH passes on what its forks print before that."""
    command = _command(MAIN_JVM, flags, main, *arguments)
    return subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout.splitlines()[-1].split()

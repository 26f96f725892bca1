"""What a new user meets: no JVM flag, or a JVM that has only just started."""

import json
import math
import os
import statistics
import subprocess
import zipfile
from pathlib import Path
from typing import NamedTuple

from . import files, jvm, page
from .markdown import number, speed, table
from .plan import Effort

SECTION = "fresh-jvm"
_PACKAGE = "dev.lambdify4j.benchmarks.fresh"
_OURS = "lambdify4j"
_TITLES = {"loop": "A Java loop", "Janino": "Janino", "exp4j": "exp4j"}

# By the start of a jar's name, whose class path it is on. Any other is a dependency of the vector backend.
_JARS = {
    "Janino": ("janino", "commons-compiler"),
    "exp4j": ("exp4j",),
    "none": ("jmh", "jopt", "commons-math", "commons-numbers", "backend-opencl", "lambdify4j-backend-opencl", "jocl", "jna"),
}


class _Row(NamedTuple):
    title: str
    main: list[str]
    peers: list[str]
    turns: int
    jdk: str = "17"
    flags: tuple[str, ...] = ()


def _rows(effort: Effort) -> list[_Row]:
    steady, total, first = ["ArrayCalls", "steady"], ["ArrayCalls", "total"], ["FirstResult"]
    turns = effort.fresh_jvms
    return [
        _Row("Steady speed without the flag, JDK 17", steady, ["loop"], turns),
        _Row("Steady speed without the flag, JDK 25", steady, ["loop"], turns, "25"),
        _Row("100 calls with the flag, engine included", total, ["loop"], 2 * turns - 1, flags=jvm.VECTOR_API),
        _Row("The first scalar result", first, ["Janino", "exp4j"], 4 * turns - 1),
    ]


def _as_jar(entry: Path) -> Path:
    """Packs a module's classes as the build does, uncompressed, since users load them from jars."""
    if not entry.is_dir():
        return entry
    packed = files.WORK / "jars" / f"{entry.parents[1].name}.jar"
    packed.parent.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_STORED) as jar:
        for path in sorted(entry.rglob("*")):
            jar.write(path, path.relative_to(entry))
    return packed


def _class_paths() -> dict[str, str]:
    """Gives each peer the programs and its own jars."""
    programs, *jars = (_as_jar(Path(entry)) for entry in jvm.class_path().split(os.pathsep))
    paths = {peer: [programs] for peer in (_OURS, "loop", *_JARS)}
    for jar in jars:
        paths[next((peer for peer, starts in _JARS.items() if jar.name.startswith(starts)), _OURS)].append(jar)
    return {peer: os.pathsep.join(map(str, path)) for peer, path in paths.items()}


def _run(row: _Row, peer: str, class_path: str, flags: list[str]) -> tuple[float, float]:
    """Returns the milliseconds and the result."""
    main, *mode = row.main
    java = [jvm.home(row.jdk) / "bin" / "java", *row.flags, *flags, "-cp", class_path]
    done = subprocess.run([*java, f"{_PACKAGE}.{main}", peer, *mode], capture_output=True, text=True)
    if done.returncode:
        raise RuntimeError(f"{peer} failed: {done.stderr}")
    nanos, result = done.stdout.split()[-2:]
    return float(nanos) / 1e6, float(result)


def measure(effort: Effort, flags: list[str]) -> str:
    """Returns JSON: by row and peer, the median milliseconds. The peers of a row take turns."""
    paths = _class_paths()
    medians = {}
    for row in _rows(effort):
        peers = [_OURS, *row.peers]
        turns = [{peer: _run(row, peer, paths[peer], flags) for peer in peers} for _ in range(row.turns)]
        for turn in turns:
            if not all(math.isclose(result, turn[_OURS][1], rel_tol=1e-11) for _, result in turn.values()):
                raise RuntimeError(f"the results differ: {turn}")
        medians[row.title] = {peer: statistics.median(turn[peer][0] for turn in turns) for peer in peers}
    return json.dumps(medians)


def blocks(saved: str) -> page.Blocks:
    cells = [
        (title, _TITLES[peer], millis[_OURS], theirs)
        for title, millis in json.loads(saved).items()
        for peer, theirs in millis.items()
        if peer != _OURS
    ]
    verdicts = [[title, peer, speed(theirs / ours)] for title, peer, ours, theirs in cells]
    times = [[title, peer, number(ours), number(theirs), f"{ours / theirs:.2f}"] for title, peer, ours, theirs in cells]
    caption = (
        "Milliseconds for `cos(3*x)*exp(-y) + log(x + y)`; a call on arrays has 2^20 elements and one thread. Each\n"
        "figure is the median of several fresh JVMs, of JDK 17 unless stated, with default options and only that\n"
        "peer's jars. Steady speed is the best call in 2.5 s. No time includes the JVM's own start, and Janino's\n"
        "includes the check of its signed jars."
    )
    raw = table(["", "Peer", _OURS, "The peer", "Ratio"], times, text_columns=2)
    short = table(["One formula in a fresh JVM", "Against", "lambdify4j is"], verdicts, text_columns=3)
    return {
        (page.README, SECTION): short,
        (page.MEASUREMENTS, SECTION): "\n\n".join(["## A fresh JVM", caption, raw]),
    }

"""What it costs to get started: a JVM's first call, and compiling a text."""

import statistics

from . import files, jvm
from .markdown import number, table
from .plan import Effort
from .workloads import HEADLINE

_WORKLOADS = ("polynomial", "transcendental", "pendulum")
_BACKENDS = ("auto", "bytecode")


def first_calls(effort: Effort, flags: list[str]) -> str:
    rows = []
    for workload in _WORKLOADS:
        turns = [
            [
                float(millis)
                for backend in _BACKENDS
                for millis in jvm.last_words(flags, "FirstCall", files.WORK / "java", workload, HEADLINE, backend)
            ]
            for _ in range(effort.fresh_jvms)
        ]
        rows.append([workload, *(number(statistics.median(column)) for column in zip(*turns))])
    header = [title for backend in _BACKENDS for title in (f"`{backend}`, the call", "with engine and compilation")]
    caption = "Milliseconds for 2^20 elements in a fresh JDK 17, the median of several JVMs."
    return "\n\n".join(["## The first call", caption, table(["Workload", *header], rows)])


def compilation(effort: Effort, flags: list[str]) -> str:
    words = jvm.last_words(flags, "CompileBenchmark", effort.rounds)
    micros = {name: number(float(value)) for name, value in zip(words[::2], words[1::2])}
    rows = [
        ["one scalar", micros["scalar"], micros["janinoScalar"]],
        ["100 elements", micros["array"], micros["janinoArray"]],
    ]
    caption = "Microseconds from a new text of 30 operations to its first result, in a warm JDK 17."
    return "\n\n".join(["## Compiling", caption, table(["First result", "lambdify4j", "Janino"], rows)])

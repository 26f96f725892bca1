"""Times the peers that run in this process, as CellBenchmark.java times the others."""

import time
from collections.abc import Callable

from . import native_peers
from .data import Data
from .plan import Cell, Effort


def _seconds(repeat: Callable[[int], None], times: int) -> float:
    start = time.perf_counter()
    repeat(times)
    return time.perf_counter() - start


def best_nanos(repeat: Callable[[int], None], effort: Effort) -> float:
    # The first call compiles, and touches the pages of the outputs and temporaries.
    repeat(1)
    times, seconds = 1, _seconds(repeat, 1)
    while seconds < effort.round_seconds / 4:
        times *= 4
        seconds = _seconds(repeat, times)
    rounds = min(effort.rounds, int(effort.seconds / seconds))
    return min([seconds, *(_seconds(repeat, times) for _ in range(rounds - 1))]) / times * 1e9


def measure(cell: Cell, data: Data, effort: Effort) -> tuple[float, list[float]]:
    """Takes a turn, and returns the nanoseconds of a call and the samples of its results."""
    timed = []
    for runner in native_peers.runners(cell, data):
        data.clear()
        timed.append((best_nanos(runner.repeat, effort), data.samples(runner.entries())))
    return min(timed)

"""Times the peers that run in this process, as CellBenchmark.java times the others."""

import time

from . import native_peers
from .data import Data
from .plan import Cell, Effort
from .results import Results


def _seconds(runner: native_peers.Runner, times: int) -> float:
    start = time.perf_counter()
    runner.repeat(times)
    return time.perf_counter() - start


def _best_nanos(runner: native_peers.Runner, effort: Effort) -> float:
    # The first call compiles, and touches the pages of the outputs and temporaries.
    runner.repeat(1)
    times, seconds = 1, _seconds(runner, 1)
    while seconds < effort.round_seconds / 4:
        times *= 4
        seconds = _seconds(runner, times)
    rounds = min(effort.rounds, int(effort.seconds / seconds))
    return min([seconds, *(_seconds(runner, times) for _ in range(rounds - 1))]) / times * 1e9


def measure(cell: Cell, data: Data, effort: Effort, results: Results) -> None:
    try:
        timed = []
        for runner in native_peers.runners(cell, data):
            data.clear()
            timed.append((_best_nanos(runner, effort), data.samples(runner.entries())))
        results.record(cell, *min(timed))
    except Exception as failure:  # One peer's failure must not cost the whole run.
        results.fail(cell, repr(failure))

"""Times whole jobs: lambdify4j, C and NumPy in turns, on the same arguments."""

import ctypes
import functools
import json
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

import numpy

from . import files, jvm, machine, native, native_peers
from .data import aligned
from .jobs import Job, Random
from .plan import Effort

_AGREEMENT = 1e-9
Arguments = dict[str, numpy.ndarray]
# The nanoseconds of a call, the bytes that it allocates if they are known, and its result.
Timed = tuple[float, int | None, numpy.ndarray]
Turn = Callable[[], Timed]


@dataclass
class JobResults:
    # By job and peer.
    nanos: dict[str, dict[str, float]] = field(default_factory=dict)
    bytes_per_call: dict[str, int] = field(default_factory=dict)
    machine: dict[str, str] = field(default_factory=dict)
    failures: list[str] = field(default_factory=list)

    def fail(self, what: str, failure: Exception) -> None:
        self.failures.append(f"{what}: {failure!r}")
        print("FAILED", self.failures[-1], file=sys.stderr)

    def to_json(self) -> str:
        return json.dumps(vars(self))

    @staticmethod
    def from_json(text: str) -> "JobResults":
        return JobResults(**json.loads(text))


def _arguments(job: Job) -> Arguments:
    generator = numpy.random.default_rng(1)
    arguments = {}
    for name, argument in job.arguments.items():
        values = argument.draw(generator) if isinstance(argument, Random) else numpy.array(argument)
        arguments[name] = aligned(values.size, values.dtype).reshape(values.shape)
        arguments[name][...] = values
    return arguments


def _c_source(job: Job, arguments: Arguments) -> str:
    parameters = [
        f"const {'long' if array.dtype == numpy.int64 else 'double'} {'*restrict ' if array.ndim else ''}{name}"
        for name, array in arguments.items()
    ]
    sizes = [f"#define N{axis} {size}L" for axis, size in enumerate(next(iter(arguments.values())).shape)]
    head = ["#include <math.h>", "#define FOR(i, n) for (long i = 0; i < (n); i++)", *sizes]
    return "\n".join([*head, f"void run({', '.join(parameters)}, double *restrict out) {{", job.in_c, "}\n"])


def _c_turn(job: Job, arguments: Arguments, shape: tuple[int, ...], jvm_name: str, effort: Effort) -> Timed:
    library = native_peers.c_library(f"job-{job.name}", _c_source(job, arguments), native_peers.c_width(jvm_name))
    result = aligned(int(numpy.prod(shape)), numpy.float64)
    result.fill(numpy.nan)
    values = [
        ctypes.c_void_p(array.ctypes.data) if array.ndim else ctypes.c_double(array)
        for array in (*arguments.values(), result)
    ]
    return native.best_nanos(native_peers.repeating(lambda: library.run(*values)), effort), None, result


def _numpy_turn(job: Job, arguments: Arguments, effort: Effort) -> Timed:
    once = functools.partial(job.in_numpy, **arguments)
    return native.best_nanos(native_peers.repeating(once), effort), None, numpy.asarray(once())


def _our_turn(job: Job, threads: int, server: jvm.Server, folder: Path) -> Timed:
    nanos, allocated = server.ask(job.name, threads)
    return float(nanos), int(allocated) if threads == 1 else None, numpy.fromfile(folder / "result.bin")


def _store(job: Job, arguments: Arguments, expected: numpy.ndarray, folder: Path) -> None:
    """Writes the files that Jobs.java reads."""
    (folder / "formula").write_text(job.formula)
    arrays = arguments | {"result": expected}
    lines = [" ".join([name, array.dtype.name, *map(str, array.shape)]) for name, array in arrays.items()]
    (folder / "arrays").write_text("\n".join(lines))
    for name, array in arguments.items():
        array.tofile(folder / f"{name}.bin")


def _require_agreement(result: numpy.ndarray, expected: numpy.ndarray) -> None:
    magnitudes = numpy.abs(expected).ravel()
    errors = numpy.abs(result.ravel() - expected.ravel()) / numpy.maximum(magnitudes, magnitudes.mean())
    if not (errors <= _AGREEMENT).all():
        raise ValueError(f"a result differs from NumPy's by {errors.max():.3g} of its size")


def _take_turns(job: Job, peers: dict[str, Turn], expected: numpy.ndarray, turns: int, results: JobResults) -> None:
    """Keeps each peer's fastest turn, or nothing of a peer that fails in any."""
    times = results.nanos[job.name] = {}
    for _ in range(turns):
        for peer, turn in list(peers.items()):
            try:
                nanos, allocated, result = turn()
                _require_agreement(result, expected)
            except Exception as failure:  # One peer's failure must not cost the whole run.
                results.fail(f"{job.name} {peer}", failure)
                times.pop(peer, None)
                del peers[peer]
                continue
            times[peer] = min(nanos, times.get(peer, nanos))
            if allocated is not None:
                results.bytes_per_call[job.name] = allocated
            print(f"{job.name:17}{peer:8}{nanos / 1e6:10.3f} ms", file=sys.stderr)


def measure(jobs: list[Job], jvm_name: str, effort: Effort, flags: list[str], saved_as: str) -> None:
    """Saves the results after each job."""
    results = JobResults(machine=machine.describe([jvm_name]) | {"BLAS": machine.blas()})
    with tempfile.TemporaryDirectory() as scratch, jvm.Server(jvm_name, flags, "Jobs", effort, scratch) as server:
        folder = Path(scratch)
        for job in jobs:
            arguments = _arguments(job)
            expected = numpy.asarray(job.in_numpy(**arguments))
            _store(job, arguments, expected, folder)
            peers: dict[str, Turn] = {"auto": functools.partial(_our_turn, job, 1, server, folder)}
            if job.in_c:
                peers["c"] = functools.partial(_c_turn, job, arguments, expected.shape, jvm_name, effort)
            peers["numpy"] = functools.partial(_numpy_turn, job, arguments, effort)
            if job.compute_bound:
                peers["auto-2"] = functools.partial(_our_turn, job, 2, server, folder)
            _take_turns(job, peers, expected, effort.turns, results)
            files.write(saved_as, results.to_json())

"""Checks every peer against mpmath, and so against every other."""

import functools
import json

import numpy

from . import data, files, plain
from .workloads import Workload

_AGREEMENT = {"f32": 1e-5, "f64": 1e-11, "c128": 1e-11}


def _compute(workload: Workload, size: int) -> str:
    import mpmath

    mpmath.mp.prec = 120
    elements, side = data.sampled_elements(workload, size), workload.side(size)
    place = {"i": elements % side, "row": elements // side}
    parameters = {parameter.name: parameter for parameter in workload.inputs}
    arguments = {
        slot.variable: data.random_values(workload, parameters[slot.array], eval(slot.index, place) + 0 * elements)
        for slot in plain.input_slots(workload)
    }
    program = compile(plain.text_of(workload), workload.name, "exec")
    scope = dict(vars(mpmath), where=lambda condition, taken, otherwise: taken if condition else otherwise)
    outputs = [slot.variable for slot in plain.output_slots(workload)]
    rows = []
    for sample in range(len(elements)):
        scope |= {name: mpmath.mpf(float(values[sample])) for name, values in arguments.items()}
        exec(program, scope)
        rows.append([(float(scope[name]), float(scope[name] - float(scope[name]))) for name in outputs])
    return json.dumps(rows)


@functools.cache
def true_values(workload: Workload, size: int) -> numpy.ndarray:
    """Returns two doubles whose sum is the true value, for each output and each sampled element."""
    key = workload, data.sampled_elements(workload, size).tolist()
    return numpy.array(json.loads(files.cached(f"{workload.name}-{size}", key, lambda: _compute(workload, size)))).T


def worst_error(workload: Workload, size: int, samples: list[float]) -> float:
    """Returns the worst error in ulps, or raises ValueError if a result is plainly wrong.

    The ulp is that of the true value, or of the output's mean magnitude if that is larger. Otherwise
    the one sample nearest to a zero of the formula would set every peer's figure.
    """
    high, low = true_values(workload, size)
    errors = numpy.abs(numpy.array(samples).reshape(high.shape) - high - low)
    # An output can be zero throughout, while its terms are not.
    typical = numpy.abs(high).mean(axis=1, keepdims=True)
    scale = numpy.maximum(numpy.abs(high), numpy.where(typical > 1e-20, typical, typical.max()))
    if not (errors <= _AGREEMENT[workload.type] * numpy.maximum(scale, 1)).all():
        raise ValueError(f"a result is off by {errors.max():.3g}")
    return float((errors / numpy.spacing(scale.astype(numpy.float32 if workload.type == "f32" else float))).max())

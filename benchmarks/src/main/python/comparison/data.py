"""A workload's arrays. Data.java makes the same numbers."""

import numpy

from .workloads import HEADLINE, STRIDE, Input, Layout, Workload

_ALIGNMENT = 64


def random_values(workload: Workload, parameter: Input, indices: numpy.ndarray) -> numpy.ndarray:
    """Returns some elements of a parameter's array: the SplitMix64 hash of each index, scaled."""
    bits = (indices.astype(numpy.uint64) + numpy.uint64((workload.inputs.index(parameter) + 1) << 32)) * numpy.uint64(
        0x9E3779B97F4A7C15
    )
    for shift, factor in (30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB):
        bits ^= bits >> numpy.uint64(shift)
        bits *= numpy.uint64(factor)
    unit = (bits >> numpy.uint64(11)) * 2.0**-53
    return (parameter.low + (parameter.high - parameter.low) * unit).astype(_real_type(workload))


def sampled_elements(workload: Workload, size: int) -> numpy.ndarray:
    """Returns the elements whose results are checked, from the first to the last."""
    elements = workload.elements(size)
    count = min(elements, 1000 if size == HEADLINE else 50)
    return numpy.arange(count) * (elements - 1) // max(1, count - 1)


def aligned(length: int, element: numpy.dtype | type) -> numpy.ndarray:
    """Returns an array that starts at a cache line."""
    spare = numpy.empty(length + _ALIGNMENT, element)
    start = -spare.ctypes.data % _ALIGNMENT // spare.itemsize
    return spare[start : start + length]


def _real_type(workload: Workload) -> type:
    return numpy.float32 if workload.type == "f32" else numpy.float64


class Data:
    """Flat, aligned arrays of reals, and views of them in the workload's shapes and type."""

    def __init__(self, workload: Workload, size: int) -> None:
        self.workload = workload
        self.size = size
        self.side = workload.side(size)
        self.shape = (self.side, self.side) if workload.is_outer else (size,)
        lengths = {Layout.STRIDED: STRIDE * self.side, Layout.SCALAR: 1}
        self.inputs = [self._allocate(lengths.get(parameter.layout, self.side)) for parameter in workload.inputs]
        for parameter, array in zip(workload.inputs, self.inputs):
            array[:] = random_values(workload, parameter, numpy.arange(len(array)))
        self.outputs = [self._allocate(output.entries * workload.elements(size)) for output in workload.outputs]

    def _allocate(self, elements: int) -> numpy.ndarray:
        return aligned(elements * (2 if self.workload.type == "c128" else 1), _real_type(self.workload))

    def _typed(self, array: numpy.ndarray) -> numpy.ndarray:
        return array.view(numpy.complex128) if self.workload.type == "c128" else array

    def arguments(self) -> dict[str, numpy.ndarray]:
        view = {Layout.STRIDED: numpy.s_[::STRIDE], Layout.SCALAR: 0, Layout.ROWS: numpy.s_[:, None]}
        return {
            each.name: self._typed(array)[view.get(each.layout, ...)]
            for each, array in zip(self.workload.inputs, self.inputs)
        }

    def entries(self) -> list[numpy.ndarray]:
        """Returns a view of each entry of each output."""
        return [entry for array in self.outputs for entry in self._typed(array).reshape(-1, *self.shape)]

    def clear(self) -> None:
        for array in self.outputs:
            array.fill(numpy.nan)

    def samples(self, entries: list[numpy.ndarray]) -> list[float]:
        """Returns the results to check: all elements of one entry, or part of it, then the next."""
        elements = sampled_elements(self.workload, self.size)
        chosen = [numpy.broadcast_to(entry, self.shape).flat[elements] for entry in entries]
        parts = [
            part
            for entry in chosen
            for part in ((entry.real, entry.imag) if self.workload.type == "c128" else (entry,))
        ]
        return numpy.concatenate(parts).astype(float).tolist()

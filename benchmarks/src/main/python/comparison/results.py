"""What was measured of the formulas over arrays."""

import json
import sys
from dataclasses import dataclass, field
from typing import NamedTuple

from . import accuracy
from .plan import EXP4J_SIZE, MAIN_JVM, Cell
from .workloads import BY_NAME, COMPARED, HEADLINE


class Figures(NamedTuple):
    nanos_per_call: float
    nanos_per_element: float
    ulps: float
    bytes_per_call: int | None


@dataclass
class Results:
    cells: dict[Cell, Figures] = field(default_factory=dict)
    machine: dict[str, str] = field(default_factory=dict)
    failures: dict[Cell, str] = field(default_factory=dict)

    def record(self, cell: Cell, nanos: float, samples: list[float], allocated: int | None = None) -> None:
        """Keeps a cell's fastest turn, or raises ValueError if its results are wrong."""
        workload = BY_NAME[cell.workload]
        ulps = accuracy.worst_error(workload, cell.size, samples)
        figures = Figures(nanos, nanos / workload.elements(cell.size), ulps, allocated)
        self.cells[cell] = min(figures, self.cells.get(cell, figures), key=lambda each: each.nanos_per_call)
        print(
            f"{cell.jvm:7}{cell.workload:15}{cell.size:9} {cell.peer:10}{figures.nanos_per_element:12.3f} ns",
            file=sys.stderr,
        )

    def fail(self, cell: Cell, failure: Exception) -> None:
        """Drops a cell's earlier turns too."""
        self.cells.pop(cell, None)
        self.failures[cell] = repr(failure)
        print("FAILED", *cell, repr(failure), file=sys.stderr)

    def get(self, workload: str, peer: str, jvm: str = MAIN_JVM, size: int | None = None) -> Figures | None:
        """Returns a cell, by default that of the headline tables."""
        if size is None:
            return self.get(workload, peer, jvm, HEADLINE) or (
                self.get(workload, peer, jvm, EXP4J_SIZE) if peer == "exp4j" else None
            )
        return self.cells.get(Cell(jvm, workload, size, peer))

    def ratios(self, over: str, under: str, jvm: str = MAIN_JVM, size: int | None = None) -> dict[str, float]:
        """Returns one peer's time divided by another's, by workload."""
        pairs = {each.name: [self.get(each.name, peer, jvm, size) for peer in (over, under)] for each in COMPARED}
        return {
            name: first.nanos_per_element / second.nanos_per_element
            for name, (first, second) in pairs.items()
            if first and second
        }

    def to_json(self) -> str:
        return json.dumps([list(self.cells.items()), self.machine, list(self.failures.items())])

    @staticmethod
    def from_json(text: str) -> "Results":
        cells, machine, failures = json.loads(text)
        return Results(
            {Cell(*cell): Figures(*figures) for cell, figures in cells},
            machine,
            {Cell(*cell): why for cell, why in failures},
        )

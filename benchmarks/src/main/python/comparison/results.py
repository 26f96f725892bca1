"""What was measured. It is saved as it grows, so that a report can be made again."""

import json
import sys
from dataclasses import dataclass, field
from typing import NamedTuple

from . import accuracy, files
from .plan import EXP4J_SIZE, MAIN_JVM, Cell
from .workloads import BY_NAME, HEADLINE

_FILE = "results.json"


class Figures(NamedTuple):
    nanos_per_call: float
    nanos_per_element: float
    ulps: float
    bytes_per_call: int | None


@dataclass
class Results:
    cells: dict[Cell, Figures] = field(default_factory=dict)
    # By workload and backend, the milliseconds of the first call and of all up to its end.
    first_calls: dict[str, dict[str, list[float]]] = field(default_factory=dict)
    compile_micros: dict[str, float] = field(default_factory=dict)
    machine: dict[str, str] = field(default_factory=dict)
    failures: list[str] = field(default_factory=list)

    def record(self, cell: Cell, nanos: float, samples: list[float], allocated: int | None = None) -> None:
        """Keeps a cell's fastest turn."""
        workload = BY_NAME[cell.workload]
        try:
            figures = Figures(
                nanos,
                nanos / workload.elements(cell.size),
                accuracy.worst_error(workload, cell.size, samples),
                allocated,
            )
        except ValueError as wrong:
            self.fail(cell, str(wrong))
            return
        self.cells[cell] = min(figures, self.cells.get(cell, figures), key=lambda each: each.nanos_per_call)
        print(
            f"{cell.jvm:7}{cell.workload:15}{cell.size:9} {cell.peer:10}{figures.nanos_per_element:12.3f} ns",
            file=sys.stderr,
        )

    def fail(self, what: object, why: str) -> None:
        self.failures.append(f"{' '.join(map(str, what)) if isinstance(what, Cell) else what}: {why}")
        print("FAILED", self.failures[-1], file=sys.stderr)

    def get(self, workload: str, peer: str, jvm: str = MAIN_JVM, size: int | None = None) -> Figures | None:
        """Returns a cell, by default that of the headline tables."""
        if size is None:
            return self.get(workload, peer, jvm, HEADLINE) or (
                self.get(workload, peer, jvm, EXP4J_SIZE) if peer == "exp4j" else None
            )
        return self.cells.get(Cell(jvm, workload, size, peer))

    def save(self) -> None:
        files.write(_FILE, json.dumps(vars(self) | {"cells": list(self.cells.items())}))

    @staticmethod
    def load() -> "Results":
        saved = json.loads((files.WORK / _FILE).read_text())
        return Results(**saved | {"cells": {Cell(*cell): Figures(*figures) for cell, figures in saved["cells"]}})

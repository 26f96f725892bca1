"""The headline table as a picture."""

from pathlib import Path

from .report import TITLES
from .results import Results
from .workloads import COMPARED

# Colours that stay apart for colour-blind readers, each with a shape of its own.
_STYLES = {
    "exp4j": ("#999999", "X"),
    "lambdify": ("#CC79A7", "v"),
    "numexpr": ("#009E73", "^"),
    "numba": ("#56B4E9", "D"),
    "java": ("#E69F00", "s"),
    "c": ("#000000", "|"),
    "auto": ("#D55E00", "o"),
}


def draw(results: Results, path: Path) -> bool:
    """Writes the chart, and tells whether there was anything to draw."""
    names = [workload.name for workload in COMPARED if any(results.get(workload.name, peer) for peer in _STYLES)]
    if not names:
        return False
    import matplotlib
    from matplotlib.figure import Figure

    figure = Figure(figsize=(9, 1.6 + 0.32 * len(names)), layout="constrained")
    axes = figure.subplots()
    for peer, (colour, marker) in _STYLES.items():
        points = [
            (figures.nanos_per_element, row) for row, name in enumerate(names) if (figures := results.get(name, peer))
        ]
        if points:
            area, line, layer = {"c": (220, 2, 4), "auto": (80, 0, 3)}.get(peer, (40, 0, 2))
            axes.scatter(
                *zip(*points), s=area, c=colour, marker=marker, linewidths=line, label=TITLES[peer], zorder=layer
            )
    axes.set(
        xscale="log",
        xlabel="nanoseconds per element, at 2^20 elements on one thread (left is faster)",
        ylim=(len(names) - 0.5, -0.5),
    )
    axes.set_yticks(range(len(names)), names)
    axes.xaxis.set_major_formatter("{x:g}")
    axes.grid(color="#E5E5E5", zorder=0)
    axes.spines[["top", "right"]].set_visible(False)
    handles, labels = axes.get_legend_handles_labels()
    axes.legend(
        handles[::-1],
        labels[::-1],
        loc="lower center",
        bbox_to_anchor=(0.5, 1),
        ncol=len(labels),
        frameon=False,
        handletextpad=0.1,
    )
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "lambdify4j"}):
        figure.savefig(path, metadata={"Date": None})
    return True

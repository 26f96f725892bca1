"""The whole jobs' results as Markdown."""

from . import markdown, page
from .job_runs import JobResults
from .jobs import BY_NAME, GROUPS, Job
from .markdown import number, table

_TITLES = {"auto": "lambdify4j", "c": "C", "numpy": "NumPy", "auto-2": "lambdify4j, 2 threads"}


def _best_peer(results: JobResults, job: Job) -> str | None:
    """Returns none unless all of a job's peers were measured, since the missing one might be the best."""
    times = results.nanos.get(job.name, {})
    peers = ["c", "numpy"] if job.in_c else ["numpy"]
    return min(peers, key=times.get) if {"auto", *peers} <= times.keys() else None


def _gains(results: JobResults, jobs: tuple[Job, ...]) -> dict[str, float]:
    return {
        job.name: results.nanos[job.name][peer] / results.nanos[job.name]["auto"]
        for job in jobs
        if (peer := _best_peer(results, job))
    }


def _times(results: JobResults) -> str:
    rows = (
        [name, *(number(times[peer] / 1e6) if peer in times else "" for peer in _TITLES)]
        for name, times in results.nanos.items()
    )
    parts = [
        "## Whole jobs",
        markdown.machine(results.machine),
        "Milliseconds for one call.",
        table(["Job", *_TITLES.values()], rows),
        *markdown.failures(results.failures),
    ]
    return "\n\n".join(parts)


def _ratios(results: JobResults) -> str:
    rows = []
    for name, times in results.nanos.items():
        job = BY_NAME[name]
        figures = ["", "not measured", "", ""]
        if peer := _best_peer(results, job):
            figures = [
                _TITLES[peer],
                f"{times['auto'] / times[peer]:.2f}",
                f"{results.bytes_per_call[name]:,}",
                f"{times['auto'] / times['auto-2']:.1f}" if "auto-2" in times else "",
            ]
        rows.append([name, job.title, *figures])
    header = ["Job", "", "Best peer", "Time over the peer's", "Bytes allocated", "Speed-up on 2 threads"]
    return table(header, rows, text_columns=3)


def _headline(results: JobResults) -> str:
    rows = (
        [f"{title} ({len(jobs)})", *markdown.verdict(_gains(results, jobs), len(jobs))]
        for title, jobs in GROUPS.items()
    )
    return table(["Whole jobs, against the better of C and NumPy", *markdown.VERDICT], rows, text_columns=3)


def blocks(results: JobResults) -> page.Blocks:
    return {
        (page.MEASUREMENTS, "jobs"): _times(results),
        (page.PERFORMANCE, "jobs"): _ratios(results),
        (page.README, "jobs"): _headline(results),
    }

"""Numbers and tables as the report prints them."""

import math
from collections.abc import Iterable, Sequence
from statistics import geometric_mean

VERDICT = ("lambdify4j is", "At worst")


def number(value: float) -> str:
    """Three significant digits, and never an exponent."""
    return f"{value:,.{max(0, 2 - math.floor(math.log10(value)))}f}" if value > 0 else "0"


def size(elements: int) -> str:
    if elements == 2**20:
        return "2^20"
    return f"10^{len(str(elements)) - 1}" if elements >= 10**4 and str(elements).rstrip("0") == "1" else f"{elements:,}"


def table(header: Sequence[str], rows: Iterable[Sequence[str]], text_columns: int = 1) -> str:
    """Returns a table that is aligned in a terminal too. Rows with nothing measured are left out."""
    lines = [header, *(row for row in rows if any(row[1:]))]
    widths = [max(3, *map(len, column)) for column in zip(*lines)]
    lines.insert(
        1, ["-" * width if column < text_columns else "-" * (width - 1) + ":" for column, width in enumerate(widths)]
    )

    def padded(line: Sequence[str]) -> Iterable[str]:
        return (
            text.ljust(widths[column]) if column < text_columns else text.rjust(widths[column])
            for column, text in enumerate(line)
        )

    return "\n".join("| " + " | ".join(padded(line)) + " |" for line in lines)


def speed(gain: float) -> str:
    """Puts another's time over ours in words."""
    factor = max(gain, 1 / gain)
    digits = f"{factor:,.{2 if factor < 1.995 else 1 if factor < 9.95 else 0}f}"
    return "as fast" if digits == "1.00" else f"{digits} times {'faster' if gain > 1 else 'slower'}"


def verdict(gains: dict[str, float], expected: int) -> list[str]:
    """Returns the geometric mean and the worst of some gains, and owns up to those that are missing."""
    if not gains:
        return ["", ""]
    worst = min(gains, key=gains.get)
    missing = f", on {len(gains)} of {expected}" if len(gains) < expected else ""
    return [speed(geometric_mean(gains.values())) + missing, f"{speed(gains[worst])} ({worst})"]


def machine(description: dict[str, str]) -> str:
    return table(["Measured on", ""], description.items(), text_columns=2)


def failures(reasons: list[str]) -> list[str]:
    """Returns a heading and a list, or nothing if nothing failed."""
    return ["### Failures", "\n".join(f"- {reason}" for reason in reasons)] if reasons else []

"""Numbers and tables as the report prints them."""

import math
from collections.abc import Iterable, Sequence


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

"""Keeps the latest figures in the pages that show them."""

import re
from pathlib import Path

from . import files

README = files.ROOT / "README.md"
PERFORMANCE = files.ROOT / "docs" / "performance.md"
MEASUREMENTS = PERFORMANCE.with_name("measurements.md")
CHART = PERFORMANCE.with_suffix(".svg")

# Markdown, by its page and the name in its markers.
Blocks = dict[tuple[Path, str], str]


def write(blocks: Blocks) -> None:
    """Replaces what stands between each block's two markers, or adds the block at its page's end."""
    for (path, name), text in blocks.items():
        start, end = f"<!-- begin {name} -->", f"<!-- end {name} -->"
        block = f"{start}\n{text.strip()}\n{end}"
        old = path.read_text()
        new, found = re.subn(f"{re.escape(start)}.*?{re.escape(end)}", lambda _: block, old, flags=re.DOTALL)
        path.write_text(new if found else f"{old}\n{block}\n")

"""Keeps each section's latest output in docs/performance.md."""

import re

from . import files

PAGE = files.ROOT / "docs" / "performance.md"
CHART = PAGE.with_name("performance.svg")
_END = "<!-- end of sections -->"


def replace(section: str, text: str) -> None:
    """Replaces what stands between a section's two markers, or adds the section after the others."""
    start, end = f"<!-- begin {section} -->", f"<!-- end {section} -->"
    block = f"{start}\n{text.strip()}\n{end}"
    page = PAGE.read_text()
    if start in page:
        page = re.sub(f"{re.escape(start)}.*?{re.escape(end)}", lambda _: block, page, flags=re.DOTALL)
    else:
        page = page.replace(_END, f"{block}\n\n{_END}")
    PAGE.write_text(page)

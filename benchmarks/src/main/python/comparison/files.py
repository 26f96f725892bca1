"""Where things are, and a cache for what is slow to make."""

import hashlib
from collections.abc import Callable
from pathlib import Path

SOURCES = Path(__file__).resolve().parent
MODULE = SOURCES.parents[3]
ROOT = MODULE.parent
WORK = MODULE / "target" / "comparison"


def digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:12]


def write(name: str, text: str) -> Path:
    """Writes a work file. An unchanged one keeps its date, on which Numba's cache depends."""
    path = WORK / name
    path.parent.mkdir(parents=True, exist_ok=True)
    if not path.exists() or path.read_text() != text:
        path.write_text(text)
    return path


def cached(name: str, key: object, make: Callable[[], str]) -> str:
    entry = f"cache/{name}-{digest(key)}"
    return (WORK / entry if (WORK / entry).exists() else write(entry, make())).read_text()

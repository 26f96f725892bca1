"""What the figures were measured on."""

import importlib.metadata
import os
import platform
import re
import subprocess
from pathlib import Path

import threadpoolctl

from . import jvm


def describe(jvms: list[str]) -> dict[str, str]:
    processor = Path("/proc/cpuinfo").read_text()
    model = re.search(r"model name\s*: (.*)", processor)
    vectors = "AVX-512" if "avx512f" in processor else "AVX2" if "avx2" in processor else platform.machine()
    gcc = subprocess.run(["gcc", "-dumpfullversion"], stdout=subprocess.PIPE, text=True, check=True).stdout.strip()
    libraries = [
        f"{name} {importlib.metadata.version(name)}" for name in ("numpy", "scipy", "sympy", "numexpr", "numba")
    ]
    jars = re.findall(r"(janino|exp4j|jmh-core)-([\d.]+)\.jar", jvm.class_path())
    return {
        "Processor": f"{model[1] if model else platform.machine()}, {len(os.sched_getaffinity(0))} cores, {vectors}",
        "Java": ", ".join([*sorted({f"JDK {jvm.version(jvm.home(name))}" for name in jvms}), *map(" ".join, jars)]),
        "C": f"gcc {gcc}, {' '.join(platform.libc_ver())}",
        "Python": ", ".join([platform.python_version(), *libraries]),
    }


def blas() -> str:
    """Names the kernel too, since an OpenBLAS that is older than the processor may fall back to a slow one."""
    pools = [pool for pool in threadpoolctl.threadpool_info() if pool["user_api"] == "blas"]
    names = {f"{pool['internal_api']} {pool['version']}, {pool.get('architecture')} kernel" for pool in pools}
    return "; ".join(sorted(names)) or "unknown"

#!/usr/bin/python3
"""Has NumPy write the .npy files that NpyTest reads. Run it again only to add one."""
from pathlib import Path

import numpy as np

FOLDER = Path(__file__).resolve().parent.parent / "resources" / "npy"


def save(name, array, version=None):
    with open(FOLDER / f"{name}.npy", "wb") as file:
        np.lib.format.write_array(file, array, version=version)


FOLDER.mkdir(parents=True, exist_ok=True)
for name in ["int8", "int16", "int32", "int64", "uint8", "uint16", "uint32", "uint64"]:
    save(name, np.array([np.iinfo(name).min, 1, np.iinfo(name).max], name))
for name in ["float16", "float32", "float64"]:
    limits = np.finfo(name)
    save(name, np.array([-1.5, limits.max, limits.smallest_subnormal, -0.0, np.inf, np.nan], name))
for name in ["complex64", "complex128"]:
    save(name, np.array([1.5 - 2j, 0.25j], name))
save("bool", np.array([True, False]))
for code in ["i2", "i8", "f4", "f8", "c16"]:
    save(f"big-endian-{code}", np.array([1, -2, 300], ">" + code))
for major in [1, 2, 3]:
    save(f"version-{major}", np.array([1.0, -2.0, 300.0]), (major, 0))
save("fortran", np.asfortranarray(np.arange(24.0).reshape(2, 3, 4)))
save("scalar", np.array(2.5))
save("empty", np.zeros((0, 3)))
save("object", np.array([1, "a"], object))
save("structured", np.zeros(2, [("a", "f8"), ("b", "i4")]))
save("text", np.array(["a", "b"]))

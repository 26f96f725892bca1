"""Fills in NumPy's shape and values for each expression of src/test/resources/arrays.txt.

To add a case, append a line with the expression alone, and run this from the module's folder.
ArrayVocabularyTest gives the names the same values. It needs NumPy 2.2 or later, and SciPy.
"""
import warnings
from pathlib import Path

import numpy as np
import scipy.special

warnings.simplefilter("ignore")


def wave(seed, *shape):
    return 2 * np.sin(seed * np.arange(1, np.prod(shape) + 1) ** 2).reshape(shape)


NAMES = dict(
    np=np, scipy=scipy, u=wave(1, 2), v=wave(2, 3), w=wave(3, 3), A=wave(4, 2, 3), S=wave(5, 3, 3), T=wave(6, 2, 2, 3),
    gaps=np.array([[1, np.nan, 1], [np.nan, np.nan, -2]]), whole=np.array([3, -1, 3]), z=np.array([1 + 2j, -1j, 3]))

path = Path("src/test/resources/arrays.txt")
lines = []
for line in path.read_text().splitlines():
    expression = line.split(" => ")[0]
    if not line.startswith("#"):
        value = np.asarray(eval(expression, NAMES))
        numbers = " ".join(f"{x:.9g}".replace("nan", "NaN").replace("inf", "Infinity") for x in value.ravel().astype(float))
        line = f"{expression} => {list(value.shape)} => {numbers}".rstrip()
    lines.append(line)
path.write_text("\n".join(lines) + "\n")

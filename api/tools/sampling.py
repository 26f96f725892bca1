"""Prints true values from mpmath for SpecialAccuracyTest, which reads all of src/test/resources/special.

A script's first argument multiplies the number of points, and its second chooses formulas by a
regular expression. `-Dspecial.values=FILE` makes the test read such a wider search, and print the
worst error of each formula.

A heading is "KIND NAME PARAMETERS: FORMULA", and each line under it "ARGUMENTS = VALUE [~ FLOOR]".
A complex value is two numbers. An error is measured in ulps of the value, or of the floor if that
is larger.
"""

import inspect
import math
import random
import re
import sys

from mpmath import mp, mpc, mpf

DENSITY = int(sys.argv[1]) if len(sys.argv) > 1 else 1
CHOSEN = sys.argv[2] if len(sys.argv) > 2 else ""
RANDOM = random.Random()
BOTH = (1, -1)
inf, nan = math.inf, math.nan


def _shortened(number):
    """Keeps the stored files small. A wider search has every digit."""
    return float("%.5g" % number) if DENSITY == 1 else number


def uniform(low, high):
    return lambda: _shortened(RANDOM.uniform(low, high))


def decades(low, high, signs=(1,), around=0):
    return lambda: around + RANDOM.choice(signs) * _shortened(10 ** RANDOM.uniform(low, high))


def whole(low, high):
    return lambda: float(RANDOM.randint(low, high))


def one_of(*numbers):
    return lambda: float(RANDOM.choice(numbers))


def _points(way):
    """A way draws one argument, or a tuple of all, or is a tuple with a way for each."""
    drawn = [draw() for draw in way] if isinstance(way, tuple) else way()
    return list(drawn) if isinstance(drawn, (list, tuple)) else [drawn]


def _section(kind, name, formula, function, ways, floor, count, digits):
    if not re.search(CHOSEN, formula):
        return
    RANDOM.seed(formula)
    print(kind, name, ",".join(inspect.signature(function).parameters) + ":", formula)
    for way in ways:
        for _ in range(count * DENSITY):
            point = _points(way)
            with mp.workdps(digits):
                try:
                    value = function(*map(mpf, point))
                except (ValueError, ZeroDivisionError):  # A pole; those are given by `exactly`.
                    continue
                least = float(abs(floor(*map(mpf, point)))) if floor else 0
            parts = [value.real, value.imag] if isinstance(value, mpc) else [value]
            tail = ["~", "%.3g" % least] if least > abs(value) else []
            print(*map(repr, point), "=", *(repr(float(part)) for part in parts), *tail)


def values(name, formula, function, ways, floor=None, count=4, digits=50):
    """Holds a formula to the bound in the manual's row `name`. It has the parameters of `function`.

    `floor` takes the same arguments, and states what the manual says about zeros or conditioning.
    """
    _section("value", name, formula, function, ways, floor, count, digits)


def slopes(name, formula, function, ways, by="x", order=1, floor=None, count=2, digits=30):
    """Holds a derivative of a formula to a relative error of 1e-11."""
    signature = inspect.signature(function)
    place = list(signature.parameters).index(by)

    def slope(*point):
        return mp.diff(lambda t: function(*point[:place], t, *point[place + 1 :]), point[place], order)

    slope.__signature__ = signature
    _section("slope", name, f"diff({formula}, {by}, {order})", slope, ways, floor, count, digits)


def exactly(name, formula, parameters, *rows):
    """Gives the values at poles and ends, to the sign of a zero. A row is the arguments, then the value."""
    if re.search(CHOSEN, formula):
        print("exact", name, parameters.replace(" ", "") + ":", formula)
        for *point, value in rows:
            parts = [value.real, value.imag] if isinstance(value, complex) else [value]
            print(*(repr(float(x)) for x in point), "=", *(repr(float(part)) for part in parts))

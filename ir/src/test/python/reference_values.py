#!/usr/bin/env python3
"""Prints the reference values of the function table, from mpmath.

    python3 ir/src/test/python/reference_values.py > ir/src/test/resources/reference-values.txt

A line is: kind, function, arguments, "=", value. The kind is "real", "complex" (each number as two)
or "slope:OPERAND:ORDER". An argument multiplies the number of random points, for a wider search.
"""
import math
import random
import sys

import mpmath
from mpmath import mp, mpc, mpf

DENSITY = int(sys.argv[1]) if len(sys.argv) > 1 else 1
RANDOM = random.Random(1)


def uniform(low, high):
    return lambda: float("%.6g" % RANDOM.uniform(low, high))


def decades(low, high, signs=(1,), around=0):
    return lambda: around + RANDOM.choice(signs) * float("%.4g" % 10 ** RANDOM.uniform(low, high))


def whole(low, high):
    return lambda: float(RANDOM.randint(low, high))


BOTH = (1, -1)
ANY = [uniform(-6, 6), decades(-300, 0, BOTH), decades(0, 300, BOTH), decades(-9, 3, BOTH)]
GROWING = [uniform(-6, 6), decades(-300, 0, BOTH), uniform(-700, 700), decades(-9, 1, BOTH)]
POSITIVE = [uniform(0.1, 6), decades(-320, 308), decades(-15, -1, BOTH, 1)]
INSIDE = [uniform(-0.9, 0.9), decades(-300, 0, BOTH), decades(-15, -1, (-1,), 1)]
ABOVE_ONE = [uniform(1.1, 6), decades(-15, 0, (1,), 1), decades(0, 308), decades(7, 10)]
OUTSIDE = ABOVE_ONE + [uniform(-6, -1.1)]
GAMMA = [uniform(0.1, 6), uniform(-170, 171), decades(-300, 0, BOTH), uniform(-6, 0)]
SMALL = uniform(0.2, 4)


def real_cbrt(x):
    return mp.cbrt(x) if isinstance(x, mpc) else mp.sign(x) * mp.cbrt(abs(x))


def erfc(x):
    return mp.erfc(x) if abs(x) < 100 else mpf(0 if x > 0 else 2)


# By function: its definition, and ways to draw arguments. The first also serves for derivatives.
ELEMENTARY = {
    "sqrt": (mp.sqrt, POSITIVE),
    "cbrt": (real_cbrt, ANY),
    "exp": (mp.exp, GROWING),
    "exp2": (lambda x: 2**x, GROWING),
    "expm1": (mp.expm1, GROWING),
    "log": (mp.log, POSITIVE),
    "log2": (lambda x: mp.log(x, 2), POSITIVE),
    "log10": (mp.log10, POSITIVE),
    "log1p": (mp.log1p, INSIDE + ABOVE_ONE),
    "pow": (mp.power, [(SMALL, uniform(-5, 5)), (decades(-30, 30), uniform(-9, 9))]),
    **{name: (getattr(mp, name), ANY) for name in "sin cos tan cot sec csc sinc atan acot asinh".split()},
    **{name: (getattr(mp, name), GROWING) for name in "sinh cosh tanh coth sech csch".split()},
    **{name: (getattr(mp, name), INSIDE) for name in "asin acos atanh".split()},
    "asec": (mp.asec, OUTSIDE),
    "acsc": (mp.acsc, OUTSIDE),
    "acosh": (mp.acosh, ABOVE_ONE),
}
REAL_ONLY = {
    "hypot": (mp.hypot, [(draw, draw) for draw in ANY]),
    "atan2": (mp.atan2, [(draw, draw) for draw in ANY]),
    "gamma": (mp.gamma, GAMMA),
    "loggamma": (lambda x: mp.re(mp.loggamma(x)), GAMMA + [decades(0, 305), uniform(-9000, 0)]),
    "digamma": (mp.digamma, GAMMA + [decades(0, 305), decades(-15, -1, BOTH, 1.4616321449683622)]),
    "factorial": (mp.factorial, [uniform(0, 6), whole(0, 170), uniform(-30, 30)]),
    "polygamma": (
        lambda n, x: mp.polygamma(int(n), x),
        [(whole(1, 4), SMALL), (whole(1, 60), decades(-3, 5)), (whole(1, 9), uniform(-30, 0))],
    ),
    "beta": (
        mp.beta,
        [(SMALL, SMALL), (uniform(-9, 9), uniform(-9, 9)), (decades(-300, 2), decades(-30, 30))],
    ),
    "binomial": (
        mp.binomial,
        [
            (uniform(4, 9), SMALL),
            (whole(-60, 200), whole(0, 100)),
            (uniform(-50, 150), whole(0, 90)),
            (uniform(-20, 20), uniform(-20, 20)),
            (decades(3, 20), whole(0, 12)),
        ],
    ),
    "erf": (mp.erf, ANY),
    "erfc": (erfc, ANY + [uniform(0, 26)]),
    "erfinv": (mp.erfinv, INSIDE),
    "LambertW": (
        lambda x: mp.re(mp.lambertw(x)),
        POSITIVE + [uniform(-0.367, 0), decades(-15, -1, (1,), -1 / math.e)],
    ),
}
PARTS = [
    (uniform(-3, 3), uniform(-3, 3)),
    (decades(-12, 2, BOTH), decades(-12, 2, BOTH)),
    (decades(-300, -100, BOTH), decades(-300, -100, BOTH)),
    (decades(-12, -1, BOTH, 1), decades(-12, -1, BOTH)),
    (decades(-12, -1, BOTH), decades(-12, -1, BOTH, -1)),
]
HUGE_PARTS = [(decades(100, 308, BOTH), decades(100, 308, BOTH)), (decades(307, 308.2), decades(307, 308.2))]
TAKES_HUGE = "sqrt cbrt log log2 log10 log1p asin acos atan acot asec acsc asinh acosh atanh".split()


def points(ways, count):
    for way in ways:
        for _ in range(count * DENSITY):
            yield [draw() for draw in (way if isinstance(way, tuple) else (way,))]


def emit(kind, name, arguments, values):
    if all(math.isfinite(value) for value in values):
        print(kind, name, *map(repr, arguments), "=", *map(repr, values))


def real_lines(name, function, ways):
    mp.dps = 100
    for point in points(ways, 5):
        try:
            emit("real", name, point, [float(function(*map(mpf, point)))])
        except ValueError:  # A pole; those have tests of their own.
            continue


def slope_lines(name, function, ways):
    mp.dps = 40
    for point in points(ways[:1], 2):
        for operand in range(name == "polygamma", len(point)):
            def section(value):
                return function(*map(mpf, point[:operand]), value, *map(mpf, point[operand + 1:]))

            for order in (1, 2, 5):
                slope = mpmath.diff(section, mpf(point[operand]), order)
                emit(f"slope:{operand}:{order}", name, point, [float(slope)])


def complex_lines(name, function):
    mp.dps = 700
    ways = PARTS[:1] * 4 if name == "pow" else PARTS + HUGE_PARTS * (name in TAKES_HUGE)
    for point in points(ways, 2):
        point += next(points(PARTS, 1)) if name == "pow" else []
        value = function(*(mpc(*point[i:i + 2]) for i in range(0, len(point), 2)))
        emit("complex", name, point, [float(value.real), float(value.imag)])
    mp.dps = 40
    for point in points(PARTS[:1] * (name != "pow"), 2):
        slope = mpmath.diff(function, mpc(*point), 2)
        emit("complex-curvature", name, point, [float(slope.real), float(slope.imag)])


for name, (function, ways) in {**ELEMENTARY, **REAL_ONLY}.items():
    real_lines(name, function, ways)
    slope_lines(name, function, ways)
    if name in ELEMENTARY:
        complex_lines(name, function)

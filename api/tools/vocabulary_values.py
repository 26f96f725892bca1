#!/usr/bin/env python3
"""Prints what NumPy, Python's math, SymPy and mpmath give for the calls that we take from them.

    python3 api/tools/vocabulary_values.py > api/src/test/resources/vocabulary.txt

A line has a formula, a tolerance in ulps, the values of x, y and z, and the results.
"""
import itertools
import math
import sys

import mpmath
import numpy as np
import sympy

np.seterr(all="ignore")
mpmath.mp.dps = 60
INF, NAN, HUGE = math.inf, math.nan, sys.float_info.max
REALS = [0.0, -0.0, 0.5, -2.5, 7.0, -5e-324, 2.0**-1021, HUGE, -INF, NAN]
FEW = [-0.0, 2.0, -7.0, INF, NAN]
PLAIN = [0.75, -2.5, 3.0]
INTEGERS = [0, -1, 12, -18, 2**53 + 1]
TYPES = {"f64": np.float64, "f32": np.float32, "i64": np.int64}


def spell(value):
    if isinstance(value, (bool, int, np.bool_, np.integer)):
        return str(int(value))
    return repr(float(value)).replace("inf", "Infinity").replace("nan", "NaN")


def emit(formula, function, *columns, types="f64 f64 f64", ulps=0):
    types = types.split()[: len(columns)]
    rows = []
    for point in itertools.product(*columns):
        point = [TYPES[kind](value) for kind, value in zip(types, point)]
        try:
            rows.append([*point, function(*point)])
        except (ValueError, OverflowError):  # Python refuses what we make nan or inf.
            continue
    inputs = ", ".join(f"{name}: {kind}" for name, kind in zip("xyz", types))
    print(f"inputs {inputs}; {formula}", ulps, *(" ".join(map(spell, c)) for c in zip(*rows)), sep=" => ")


def python(formula, *columns, **options):
    """Lets Python itself evaluate the text."""
    emit(formula, eval(f"lambda {','.join('xyz'[:len(columns)])}: {formula}"), *columns, **options)


def symbolic(formula, *columns, ulps=16):
    """Lets SymPy evaluate the text, of which each part is compared."""
    expression = sympy.sympify(formula.replace("principal", ""))

    def value(*point):
        exact = dict(zip(sympy.symbols("x y z"), (sympy.Rational(float(v)) for v in point)))
        result = expression.replace(sympy.exp_polar, sympy.exp).doit().subs(exact)
        return complex(bool(result) if result in (True, False) else result.evalf(40))

    emit(f"re({formula})", lambda *point: value(*point).real, *columns, ulps=ulps)
    if "principal" in formula or "I" in formula:
        emit(f"im({formula})", lambda *point: value(*point).imag, *columns, ulps=ulps)


for name in """absolute fabs negative positive deg2rad rad2deg reciprocal rint fix signbit spacing square
        nan_to_num isposinf isneginf isreal iscomplex logical_not angle real imag copy""".split():
    python(f"np.{name}(x)", REALS)
for name in "modf", "frexp":
    python(f"np.{name}(x)[0]", REALS + [8 - 2**-50])
    python(f"np.{name}(x)[1]", REALS + [8 - 2**-50])
for name in "copysign fmod fmax fmin remainder isclose heaviside logical_xor".split():
    python(f"np.{name}(x, y)", FEW[1:], FEW[1:4] + ([] if name == "copysign" else [NAN]))
for name in """add subtract divide true_divide floor_divide equal not_equal less less_equal greater
        greater_equal logical_and logical_or""".split():
    python(f"np.{name}(x, y)", [0, 7], [7, -2])
for name in "fmod gcd lcm bitwise_and bitwise_or bitwise_xor".split():
    python(f"np.{name}(x, y)", INTEGERS, [8, -30], types="i64 i64")
for name in "left_shift", "right_shift", "float_power":
    python(f"np.{name}(x, y)", [5, -8], [0, 3], types="i64 i64")
for name in "invert bitwise_not reciprocal rint fabs nan_to_num".split():
    python(f"np.{name}(x)", INTEGERS[1:], types="i64")
python("np.gcd(x, y)", [7540113804746346429, 0], [4660046610375530309, 0], types="i64 i64")
python("np.nextafter(x, y)", REALS + [1.0, -1.0], [INF, -1e308])
python("np.nextafter(x, y)", [0, 1, -1, 2.0**-125, -INF], [INF, -INF], types="f32 f32")
python("np.ldexp(x, y)", [1.5, 5e-324, HUGE], [3, 1024, 2097, -1074, -2098, 5000], types="f64 i64")
python("np.ldexp(x, y)", [1.5, 1e-45], [-149, 276], types="f32 i64")
for text in """np.clip(x, None, 1); np.clip(x, a_max=None, a_min=0); x.clip(max=1); x.astype(int); x.round(1)
        np.angle(x, deg=True); np.divmod(x, 2)[0]; np.nan_to_num(x/0, posinf=9); np.isclose(x, 3.1, atol=0.2)
        np.select([x < 0, x < 1], [1, x], default=9); int(x); float(x); math.tau*x""".replace("\n", ";").split(";"):
    python(text.strip(), PLAIN)
TIES = [0.15, 0.25, -0.35, 2.675, 25.0, 35.0, -0.04]
python("np.round(x, y)", TIES, [1, 2, -1], types="f64 i64")
emit("round(x, y)", lambda x, y: round(float(x), int(y)), TIES + [HUGE], [1, 2, -1, -400], types="f64 i64")
emit("round(x, y)", lambda x, y: round(int(x), int(y)), [25, -35, 2**53 + 1], [2, -1, -30], types="i64 i64")
python("math.remainder(x, y)", [5, 7, -6, 1e300], [2, -3, INF])
python("math.isclose(x, y)", [1, 1 + 1e-10, 1 + 1e-8, INF], [1, INF])
python("math.ulp(x)", REALS)
python("math.isqrt(x)", [0, 15, 16, 3037000499**2 - 1, 2**63 - 1], types="i64")
python("math.hypot(x, y, z)", [1], [2, INF], [2, NAN], ulps=1)
python("math.pow(x, y)", [2], [-1, 70], types="i64 i64")
python("math.gcd(x, y, z)", [12], [-18], [0, 8], types="i64 i64 i64")
for name in "comb", "perm":
    python(f"math.{name}(x, y)", [5, 12], [0, 3, 7], types="i64 i64")
emit("bitwise_count(x)", lambda x: bin(x).count("1"), INTEGERS + [2**63 - 1], types="i64")
emit("fma(x, y, z)", lambda x, y, z: mpmath.mpf(x) * y + z, [0.1], [10], [-1, 2])
for name in "acoth", "asech", "acsch":
    domain = {"acoth": [1 + 1e-12, -3, 1e200], "asech": [1 - 1e-12, 0.3, 1e-8, 1e-310]}
    emit(f"{name}(x)", getattr(mpmath, name), domain.get(name, [-1e-310, 1e-8, 0.3, 1e200]), ulps=3)
    symbolic(f"diff({name}(x), x, 2)", [0.75] if name == "asech" else [-2.5, 3])
    symbolic(f"{name}(x + I*y)", PLAIN, [-0.5, 2])
emit("cosm1(x)", lambda x: mpmath.cos(x) - 1, [1e-9, 3, 6.2831853], ulps=4)
emit("spence(x)", lambda x: mpmath.polylog(2, 1 - x), [0.25, 3], ulps=64)
emit("powm1(x, y)", mpmath.powm1, [1 + 1e-9, 3], [1e-9, 2, -30], ulps=4)
for text in """real_root(x, 3); sign(x + I); x*exp_polar(3*I*pi); x*exp_polar(I*pi/3); root(x**2, 3, 1)
        SingularityFunction(x, 3/4, 0); SingularityFunction(x, 1, 3); diff(SingularityFunction(x, 1, 3), x, 2)
        DiracDelta(x); LeviCivita(1, 2, floor(x)); Subs(Derivative(x*t**3, t), t, x + 1); Catalan*x
        TribonacciConstant*x; Implies(x > 0, x > 1); Equivalent(x > 0, x > 1, x > 2); Nand(x > 0, x > 1)
        Nor(x > 0, x > 1); principal(sqrt(-sqrt(x**2))); principal(log(1/(x**(3/2))**2)); principal(x**(1/3))
        principal(log(x, -2)); principal(diff(asin(x), x))""".replace("\n", ";").split(";"):
    symbolic(text.strip(), PLAIN)
symbolic("principal(sqrt(x**y))", [-2], [-1, 0.25])
for name in "isprime primepi totient mobius divisor_count divisor_sigma".split():
    emit(f"{name}(x)", lambda x: int(getattr(sympy, name)(int(x))), [1, 2, 9, 30, 97, 210, 1001])
symbolic("Rem(x, y)", [7, -7], [2, -3])
for name in "sqrt cbrt log asin acos acosh atanh asec acsc acoth asech".split():
    symbolic(f"principal({name}(x))", [-3, -0.5, 0.5, 3])
for name in "atan asinh acot acsch".split():
    symbolic(f"principal({name}(-(I*x)))", [-3, -0.5, 0.5, 3])

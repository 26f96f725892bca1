#!/usr/bin/env python3
"""python3 api/tools/bessel_values.py > api/src/test/resources/special/bessel-functions.txt"""

import inspect
import math

from mpmath import mp, mpf

from sampling import BOTH, RANDOM, decades, exactly, inf, nan, one_of, slopes, uniform, values, whole

HARD = dict(maxprec=40000)


def both(name, formula, function, ways, floor=None, slope_ways=None, slope_floor=None, **rest):
    """Values, and slopes over the first of the ways."""
    values(name, formula, function, ways, floor, **rest)
    slopes(name, formula, function, slope_ways or ways[:1], floor=slope_floor or floor)


def fixed(function, order):
    return function and (lambda x: function(order, x))


# Bessel functions.


def near_order(low, high):
    def draw():
        order = uniform(low, high)()
        return order, abs(order + uniform(-12, 12)() * order ** (1 / 3))

    return draw


def wave(n, x):
    """The height of the waves, where there are any."""
    if abs(x) > abs(n) or (n < 0 and n != int(n) and abs(x) > 1e-3):
        return min(1, abs(x), abs(x * x - n * n) ** -0.25, abs(n) ** (-1 / 3) if n else 1) if abs(x) > 0.5 else 0
    return 0


def spherical(function):
    return lambda n, x: mp.sqrt(mp.pi / (2 * x)) * function(mpf(float(n) + 0.5), x)


def spherical_wave(n, x):
    return wave(n + 0.5, x) / mp.sqrt(x)


def by_mpmath(function, sign):
    """Reflects a negative whole order, which mpmath finds slowly, as a limit."""
    return lambda n, x: sign**n * function(-n, x, **HARD) if n < 0 and n == int(n) else function(n, x, **HARD)


def K(n, x):
    """By the recurrence, since mpmath is at times wrong where a large order is near the argument."""
    steps = int(abs(n))
    value, above = (mp.besselk(abs(n) - steps + k, x) for k in (0, 1))
    for k in range(steps - 1, -1, -1):
        value, above = above, value + 2 * (abs(n) - k) / x * above
    return value


J, Y, I = by_mpmath(mp.besselj, -1), by_mpmath(mp.bessely, -1), by_mpmath(mp.besseli, 1)
IVE = lambda n, x: I(n, x) * mp.exp(-abs(x))
KVE = lambda n, x: K(n, x) * mp.exp(x)
ORDERS = [(uniform(0, 12), uniform(0, 40)), (uniform(-30, 30), decades(-9, 3)), (whole(0, 40), decades(-1, 2)),
          (uniform(0, 1), decades(-300, 0)), (decades(-12, -1, BOTH, 3), uniform(0, 4)), (uniform(0, 100), decades(3, 300)), (whole(0, 9), uniform(1e308, 1.7e308)),
          (uniform(30, 300), uniform(1, 700)), near_order(5, 600)]
ARGUMENTS = [uniform(0, 12), decades(-300, 0), uniform(0, 60), decades(1, 3), decades(3, 300)]
for name, function, floor, largest in [
    ("besselj", J, wave, 32), ("bessely", Y, wave, 32), ("besseli", I, None, 8), ("besselk", K, None, 32),
    ("ive", IVE, None, 8), ("kve", KVE, None, 32),
    ("jn", spherical(J), spherical_wave, 32), ("yn", spherical(Y), spherical_wave, 32),
    ("spherical_in", spherical(I), None, None), ("spherical_kn", spherical(K), None, None),
]:
    both(name, f"{name}(n, x)", function, ORDERS, floor, count=2)
    for order in (0, 1, -5, largest) if largest else ():
        values(name, f"{name}({order}, x)", fixed(function, mpf(order)), ARGUMENTS, fixed(floor, mpf(order)), count=2)
for name, function, odd in ("jn", spherical(J), 0), ("yn", spherical(Y), 1):
    mirrored = lambda n, x: (-1) ** (n + odd) * function(n, -x)
    values(name, f"{name}(n, x)", mirrored, [(whole(-9, 9), uniform(-20, 0))], lambda n, x: spherical_wave(n, -x))
for name, function in ("ive", IVE), ("kve", KVE):
    slopes(name, f"{name}(2, x)", fixed(function, 2), [decades(1, 3), decades(4, 12)], digits=60)
for name, first, second, sign in [
    ("hankel1", J, Y, 1), ("hankel2", J, Y, -1), ("hn1", spherical(J), spherical(Y), 1), ("hn2", spherical(J), spherical(Y), -1)
]:
    both(name, f"{name}(n, x)", lambda n, x: mp.mpc(first(n, x), sign * second(n, x)), ORDERS[:2], count=2)


def olver(airy, sign):
    """DLMF 10.20.4 and 10.20.5, whose error is below 1/n^2. mpmath's own series would never end."""

    def function(n, x):
        z = mp.mpc(x / n)
        root = mp.sqrt(1 - z * z)
        zeta = mp.sign(n - x) * abs(1.5 * (mp.log((1 + root) / z) - root)) ** (mpf(2) / 3)
        b = -5 / (48 * zeta**2) + (5 / (24 * root**3) - 1 / (8 * root)) / mp.sqrt(zeta)
        at = n ** (mpf(2) / 3) * zeta
        return sign * mp.re(mp.root(4 * zeta / root**2, 4) * (airy(at) + airy(at, 1) * b / n ** (mpf(4) / 3))) / mp.cbrt(n)

    return function


def debye(sign):
    """DLMF 10.41.3 and 10.41.4, likewise."""

    def function(n, x):
        w = mp.hypot(n, x)
        size = mp.exp(sign * (w - n * mp.log((n + w) / x))) * mp.sqrt(mp.pi**-sign / (2 * w))
        return size * (1 + sign * (3 - 5 * (n / w) ** 2) / (24 * w))

    return function


def beside(ratio, spread):
    def draw():
        order = decades(8, 10)()
        return order, ratio * order + uniform(-1, 1)() * spread(order)

    return draw


HUGE = [beside(1, lambda n: 15 * n ** (1 / 3)), beside(1, lambda n: 100 * n ** (1 / 3)), beside(3, lambda n: 2 * n)]
for name, function in ("besselj", olver(mp.airyai, 1)), ("bessely", olver(mp.airybi, -1)):
    floor = lambda n, x: max(wave(n, x), abs(function(n, x))) * mp.cbrt(n / 1e3)
    values(name, f"{name}(n, x)", function, HUGE, floor, count=2, digits=80)
values("besseli", "besseli(n, x)", debye(1), [beside(0.6627434193491816, lambda n: 300)], count=2)
values("besselk", "besselk(n, x)", debye(-1), [beside(0.6627434193491816, lambda n: 300)], count=2)
exactly("besselj", "besselj(n, x)", "n, x", (0, 0, 1), (2.5, 0, 0), (-0.5, 0, inf), (0.5, -1, nan), (3, inf, 0), (1e9, 1e3, 0), (1e11, 1e11, nan))
exactly("bessely", "bessely(n, x)", "n, x", (0, 0, -inf), (30, 1e-20, -inf), (1, -1, nan), (1e9, 1e3, -inf), (nan, 1, nan))
exactly("besseli", "besseli(n, x)", "n, x", (0, 0, 1), (1, -800, -inf), (1e9, 1e3, 0), (2, inf, inf))
exactly("besselk", "besselk(n, x)", "n, x", (0, 0, inf), (1, -1, nan), (1e9, 1e3, inf), (2, inf, 0))
exactly("jn", "jn(n, x)", "n, x", (0, 0, 1), (1, 0, 0), (-1, 0, inf))
for formula, *rows in [
    ("besselj(0, x)", (0, 1), (nan, nan)), ("besselj(5, x)", (0, 0), (nan, nan)), ("bessely(5, x)", (0, -inf), (-1, nan)),
    ("besseli(0, x)", (0, 1), (-inf, inf)), ("besselk(1, x)", (0, inf), (inf, 0), (-1, nan)), ("jn(0, x)", (0, 1)), ("yn(3, x)", (0, -inf)),
]:
    exactly(formula.split("(")[0], formula, "x", *rows)

for name, function, slope in [("airyai", mp.airyai, 0), ("airybi", mp.airybi, 0), ("airyaiprime", mp.airyai, 1), ("airybiprime", mp.airybi, 1)]:
    both(name, f"{name}(x)", (lambda f, d: lambda x: f(x, d))(function, slope),
         [uniform(-4, 12), uniform(-100, 104), decades(-300, 0, BOTH), decades(2, 10, (-1,))],
         lambda x: 0.5 * max(1, -x) ** (slope / 2 - 0.25) if x < 0 else 0)
exactly("airyai", "airyai(x)", "x", (inf, 0), (-inf, 0), (-1e12, nan), (nan, nan))
exactly("airybi", "airybi(x)", "x", (inf, inf))

# Integrals.

POSITIVE = [uniform(0, 8), uniform(0, 50), decades(-300, 0), uniform(50, 716)]
REAL = [uniform(-8, 8), uniform(-50, 50), decades(-300, 0, BOTH), uniform(-716, 716)]
both("Ei", "Ei(x)", lambda x: mp.ei(x), REAL + [decades(-15, -1, BOTH, 0.3725074107813666)])
both("E1", "E1(x)", lambda x: mp.e1(x), POSITIVE)
both("expint", "expint(n, x)", lambda n, x: mp.expint(n, x),
     [(uniform(0, 8), uniform(0, 3)), (whole(0, 50), decades(-9, 2.8)), (uniform(-50, 50), decades(-3, 2.5)), (decades(1, 9), decades(-3, 2)),
      (decades(-14, -1, BOTH, 2), decades(-300, 0)), (uniform(-600, 0), uniform(50, 700)), (whole(-30, 0), uniform(-40, 0))], count=2, digits=150)
LOGARITHMIC = [uniform(0, 4), decades(-300, 300), decades(-15, -1, BOTH, 1), decades(-15, -1, BOTH, 2)]
both("li", "li(x)", lambda x: mp.li(x), LOGARITHMIC, lambda x: 1 < x < 2)
both("Li", "Li(x)", lambda x: mp.li(x, offset=True), LOGARITHMIC)
both("Si", "Si(x)", lambda x: mp.si(x), REAL + [decades(3, 300, BOTH)])
both("Ci", "Ci(x)", lambda x: mp.ci(x), POSITIVE + [decades(3, 300)], lambda x: min(1, 1 / x))
both("Shi", "Shi(x)", lambda x: mp.shi(x), REAL)
both("Chi", "Chi(x)", lambda x: mp.chi(x), POSITIVE, lambda x: 1)
SPIRAL = [uniform(-3, 3), decades(-100, 0, BOTH), decades(0, 3), decades(3, 20, BOTH)]
both("fresnels", "fresnels(x)", lambda x: mp.fresnels(x), SPIRAL)
both("fresnelc", "fresnelc(x)", lambda x: mp.fresnelc(x), SPIRAL)
exactly("Ei", "Ei(x)", "x", (0, -inf), (inf, inf), (-inf, -0.0))
exactly("expint", "expint(n, x)", "n, x", (3, 0, 0.5), (1, 0, inf), (2, -1, nan), (2, inf, 0))
exactly("expint", "expint(0, x)", "x", (-0.0, inf))
exactly("li", "li(x)", "x", (1, -inf), (-1, nan), (inf, inf))
exactly("Si", "Si(x)", "x", (-0.0, -0.0), (inf, math.pi / 2))
exactly("Ci", "Ci(x)", "x", (0, -inf), (-1, nan))
exactly("fresnels", "fresnels(x)", "x", (-inf, -0.5))

PARAMETERS = [uniform(-1, 1), decades(-20, -1, BOTH), decades(-15, -1, (-1,), 1), decades(0, 300, (-1,))]
both("elliptic_k", "elliptic_k(x)", lambda x: mp.ellipk(x), PARAMETERS, slope_ways=PARAMETERS[:2])
both("elliptic_e", "elliptic_e(x)", lambda x: mp.ellipe(x), PARAMETERS, slope_ways=PARAMETERS[:2])
both("ellipkm1", "ellipkm1(x)", lambda x: mp.pi / 2 / mp.agm(1, mp.sqrt(x)), [uniform(0, 2), decades(-300, 300)])
AMPLITUDES = [(uniform(-8, 8), uniform(-1, 1)), (decades(-20, 9, BOTH), decades(-9, 30, (-1,))),
              (decades(-12, 0, BOTH, math.pi / 2), decades(-15, -1, (-1,), 1)), (uniform(-0.5, 0.5), uniform(1, 4))]
for name, function in ("elliptic_f", lambda x, m: mp.ellipf(x, m)), ("elliptic_e", lambda x, m: mp.ellipe(x, m)):
    both(name, f"{name}(x, m)", function, AMPLITUDES, count=3)
    slopes(name, f"{name}(x, m)", function, [(uniform(-8, 8), decades(-9, -0.1, BOTH))], by="m")
CHARACTERISTICS = [uniform(-2, 1), decades(0, 12, (-1,)), decades(-12, -1, (-1,), 1)]
values("elliptic_pi", "elliptic_pi(n, m)", lambda n, m: mp.ellippi(n, m), [(n, uniform(-3, 1)) for n in CHARACTERISTICS], count=2)
both("elliptic_pi", "elliptic_pi(n, x, m)", lambda n, x, m: mp.ellippi(n, x, m), [(n, uniform(-5, 5), uniform(-3, 1)) for n in CHARACTERISTICS], count=2)
slopes("elliptic_pi", "elliptic_pi(n, x, m)", lambda n, x, m: mp.ellippi(n, x, m), [(uniform(-2, 0.9), uniform(-5, 5), uniform(-3, 0.9))], by="m")
slopes("elliptic_pi", "elliptic_pi(0.5, x)", lambda x: mp.ellippi(0.5, x), [decades(-9, -1, BOTH, 0.5)])
exactly("elliptic_k", "elliptic_k(x)", "x", (1, inf), (2, nan), (-inf, 0))
exactly("elliptic_e", "elliptic_e(x)", "x", (1, 1), (2, nan), (-inf, inf))
exactly("elliptic_f", "elliptic_f(x, m)", "x, m", (2, 1, inf), (1, 4, nan), (3, 1.5, nan), (inf, 0.5, inf))

# Hypergeometric functions.


def size_nearby(function):
    """What a function changes by with 1/256 of its argument, which counts only near a zero."""

    def size(*point):
        *parameters, x = point
        return 0 if abs(x) == 1 else abs(x * mp.diff(lambda t: function(*parameters, t), x)) / 256

    return size


def with_excess(low, high, excess, argument):
    def draw():
        a, b = (round(uniform(low, high)() * 64) / 64 for _ in range(2))
        return a, b, a + b + whole(-4, 4)() + excess(), argument()

    return draw


def hyper(upper, lower, x):
    return mp.re(mp.hyper(upper, lower, x, **HARD))


SMALL, LARGE = uniform(-8, 8), uniform(-300, 300)
NEAR_ONE = decades(-15, -0.5, (-1,), 1)
for formula, function, ways in [
    ("hyper((), (b,), x)", lambda b, x: hyper([], [b], x),
     [(SMALL, uniform(-50, 50)), (SMALL, decades(-30, 5, BOTH)), (SMALL, decades(5, 20, (-1,))), (LARGE, decades(0, 6, BOTH))]),
    ("hyper((a,), (b,), x)", lambda a, b, x: hyper([a], [b], x),
     [(SMALL, SMALL, uniform(-50, 50)), (SMALL, SMALL, decades(-9, 2.8, BOTH)), (SMALL, SMALL, decades(2, 30, (-1,))),
      (LARGE, LARGE, uniform(-600, 600)), (whole(-200, 0), uniform(0, 9), uniform(0, 500))]),
    ("hyper((a, b), (c,), x)", lambda a, b, c, x: hyper([a, b], [c], x),
     [(SMALL, SMALL, SMALL, uniform(-2, 1)), (SMALL, SMALL, SMALL, NEAR_ONE), (SMALL, SMALL, SMALL, decades(0, 30, (-1,))),
      with_excess(0, 6, one_of(0), NEAR_ONE), with_excess(-6, 6, decades(-14, -1, BOTH), NEAR_ONE),
      (whole(1, 5), whole(1, 5), uniform(0, 9), decades(0, 9, (-1,))), (LARGE, LARGE, LARGE, uniform(-5, 1)),
      (whole(-200, 0), uniform(0, 200), uniform(0, 9), uniform(-2, 2)),
      (uniform(-400, -300), uniform(300, 400), one_of(1), decades(-4, -2, (-1,), 1))]),
    ("hyper((a,), (b, c), x)", lambda a, b, c, x: hyper([a], [b, c], x), [(SMALL, SMALL, SMALL, uniform(-50, 50)), (SMALL, SMALL, SMALL, decades(2, 5, BOTH))]),
    ("hyper((a, b, 1), (c, 2.5), x)", lambda a, b, c, x: hyper([a, b, 1], [c, 2.5], x),
     [(SMALL, SMALL, SMALL, uniform(-0.8, 0.8)), (uniform(-2, 2), uniform(0, 2), uniform(2.6, 5), one_of(-1, 1))]),
    ("hyper((a,), (), x)", lambda a, x: (1 - x) ** -a, [(SMALL, uniform(-3, 1)), (decades(6, 9), decades(-12, -9, BOTH))]),
    ("hyper((a, b), (), x)", lambda a, b, x: hyper([a, b], [], x), [(whole(-30, 0), SMALL, uniform(-2, 2))]),
]:
    both("hyper", formula, function, ways, size_nearby(function), count=3, digits=30)
exactly("hyper", "hyper((a, b), (c,), x)", "a, b, c, x",
        (1, 2, 3, 1, inf), (1, 2, 3, 1.5, nan), (1, 2, -3, 0.5, nan), (-1, 2, 1, 0.5, 0), (-1, 2, -4, 2, 2), (1e9, 1e9, 0.5, -0.9, nan))
exactly("hyper", "hyper((a, b), (), x)", "a, b, x", (1, 2, 0.1, nan), (1, 2, 0, 1))

# Orthogonal polynomials.


def height(function):
    """About the height of a polynomial's waves, from its slope."""

    def size(n, *rest):
        return abs(mp.diff(lambda t: function(n, *rest[:-1], t), rest[-1])) * rest[-1] / (abs(n) + 1)

    size.__signature__ = inspect.signature(function)
    return size


def laguerre(n, a, x):
    if a < 0 and a == int(a) and n >= -a:
        return (-x) ** -a * mp.factorial(n + a) / mp.factorial(n) * laguerre(n + a, -a, x)
    return mp.laguerre(n, a, x, **HARD)


def gegenbauer(n, a, x):
    return mp.rf(2 * a, n) / mp.factorial(n) * hyper([-n, n + 2 * a], [a + 0.5], (1 - x) / 2)


def jacobi(n, a, b, x):
    """A negative whole parameter is a removable pole of mpmath's formula."""
    with mp.workdps(3 * mp.dps):
        return mp.jacobi(n, a + mpf(10) ** (-2 * mp.dps // 3), b, x, **HARD)


def ferrers(n, m, x):
    order = abs(m)
    if order > n:
        return mpf(0)
    value = (-1) ** order * mp.fac2(2 * order - 1) * (1 - x * x) ** (order / 2) * gegenbauer(n - order, order + 0.5, x)
    return value if m >= 0 else value * (-1) ** order * mp.factorial(n - order) / mp.factorial(n + order)


def harmonic(n, m, x, phi):
    return mp.sqrt((2 * n + 1) / (4 * mp.pi) * mp.factorial(n - m) / mp.factorial(n + m)) * ferrers(n, m, mp.cos(x)) * mp.expj(m * phi)


def degree_and_order(most, *others):
    def draw():
        n = RANDOM.randint(0, most)
        return float(n), float(RANDOM.randint(-n, n)), *(other() for other in others)

    return draw


LOW, HIGH = whole(0, 64), whole(65, 1500)
INTERVAL = [(LOW, uniform(-1, 1)), (HIGH, uniform(-1, 1)), (LOW, NEAR_ONE), (HIGH, NEAR_ONE), (LOW, decades(-20, 6, BOTH))]
LINE = [(LOW, uniform(-12, 12)), (whole(65, 400), uniform(-30, 30)), (LOW, decades(-20, 6, BOTH))]
RAY = [(LOW, uniform(0, 200)), (HIGH, decades(-6, 3)), (LOW, decades(-20, 6, BOTH))]
ALPHAS = [uniform(-0.7, 5), uniform(5, 300), uniform(-2, -0.7)]
for name, function, ways in [
    ("legendre", lambda n, x: mp.legendre(n, x, **HARD), INTERVAL + [(whole(-9, -1), uniform(-2, 2))]),
    ("chebyshevt", lambda n, x: mp.chebyt(n, x, **HARD), INTERVAL + [(whole(-9, -1), uniform(-2, 2))]),
    ("chebyshevu", lambda n, x: mp.chebyu(n, x, **HARD), INTERVAL + [(whole(-9, -1), uniform(-2, 2))]),
    ("hermite", lambda n, x: mp.hermite(n, x, **HARD), LINE),
    ("hermite_prob", lambda n, x: mp.hermite(n, x / mp.sqrt(2), **HARD) / 2 ** (n / 2), LINE),
    ("laguerre", lambda n, x: mp.laguerre(n, 0, x, **HARD), RAY),
]:
    both(name, f"{name}(n, x)", function, ways, height(function), count=2, digits=60)
    values(name, f"{name}(7, x)", fixed(function, 7), [uniform(-3, 3)], fixed(height(function), 7), count=2)
for name, formula, function, ways in [
    ("assoc_laguerre", "(n, a, x)", laguerre, [(n, a, x) for a in ALPHAS + [whole(-40, -1)] for n, x in RAY[:2]]),
    ("gegenbauer", "(n, a, x)", gegenbauer, [(n, a, x) for a in ALPHAS for n, x in INTERVAL[:3]]),
    ("jacobi", "(n, a, b, x)", jacobi, [(n, a, ALPHAS[0], x) for a in ALPHAS for n, x in INTERVAL[:3]]
     + [(whole(60, 200), whole(-30, 30), whole(-30, 30), uniform(-1, 1))]),
    ("assoc_legendre", "(n, m, x)", ferrers, [degree_and_order(most, x) for most in (12, 140) for x in (uniform(-1, 1), NEAR_ONE)]),
]:
    both(name, name + formula, function, ways, height(function), count=2, digits=60)
slopes("assoc_legendre", "assoc_legendre(5, 2, x)", lambda x: 105 * x * (3 * x * x - 1) * (1 - x * x) / 2, [one_of(-1, 1), uniform(-3, 3)], order=2)
SPHERE = [degree_and_order(most, x, one_of(0.5, -2)) for most in (8, 60, 2500) for x in (uniform(-4, 4), decades(-6, 0))]
both("Ynm", "Ynm(n, m, x, phi)", harmonic, SPHERE, lambda n, m, x, phi: 0.3 if abs(m) < n * abs(mp.sin(x)) else 0, count=2, digits=60)
slopes("Ynm", "Ynm(n, m, x, phi)", harmonic, SPHERE[:1], by="phi")
exactly("legendre", "legendre(n, x)", "n, x", (5000, 1, 1), (2.5, 0.5, nan), (1e9, 0.5, nan), (5, -1e200, -inf), (0, nan, nan))
exactly("hermite", "hermite(n, x)", "n, x", (-1, 0.5, nan), (4, inf, inf), (400, 0, inf))
exactly("assoc_legendre", "assoc_legendre(n, m, x)", "n, m, x", (2, 3, 0.5, 0), (2, -3, 0.5, nan), (2, 1, 2, nan), (2, 2, 2, -9))

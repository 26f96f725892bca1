#!/usr/bin/env python3
"""python3 api/tools/special_values.py > api/src/test/resources/special/special-functions.txt"""

import math

from mpmath import mp, mpc, mpf

from sampling import BOTH, RANDOM, decades, exactly, inf, nan, one_of, slopes, uniform, values, whole

TINY = decades(-320, 0, BOTH)
ANY = [uniform(-6, 6), TINY, decades(0, 308, BOTH), decades(-9, 1.5, BOTH)]
SMALL = uniform(0.2, 4)


def near_pole():
    return RANDOM.randint(-25, 0) + decades(-14, -1, BOTH)()


def one_if_negative(*arguments):
    return min(arguments) < 0


def in_far_tail(function):
    """The error of a tiny tail grows with its logarithm."""

    def floor(*point):
        value = abs(function(*point))
        return value * abs(mp.log(value)) / 10 if value else 0

    return floor


def both(name, formula, function, ways, floor=None, by="x", **options):
    """Gives the values, and two derivatives at the points of the first way."""
    values(name, formula, function, ways, floor, **options)
    for variable in by.split():
        for order in (1, 2):
            slopes(name, formula, function, ways[:1], variable, order)


def gammas():
    ways = [uniform(0.1, 6), uniform(-184, 171.6), TINY, uniform(-6, 0), near_pole, whole(1, 171)]
    both("gamma", "gamma(x)", lambda x: mp.gamma(x), ways)
    exactly("gamma", "gamma(x)", "x", (0, inf), (-0.0, -inf), (-3, nan), (-inf, nan), (1e300, inf), (inf, inf),
            (-200.5, -0.0), (-1e9 - 1.5, 0), (nan, nan), *((n + 1, math.factorial(n)) for n in range(23)))
    both("rgamma", "rgamma(x)", lambda x: mp.rgamma(x), [uniform(-4, 4), uniform(-170, 178), TINY, near_pole])
    slopes("rgamma", "rgamma(x)", lambda x: mp.rgamma(x), [whole(-5, 0)])
    exactly("rgamma", "rgamma(x)", "x", (0, 0), (-3, 0), (3, 0.5), (inf, 0), (-inf, nan), (nan, nan))
    exactly("gammasgn", "gammasgn(x)", "x", (0, 1), (-0.0, -1), (-0.5, -1), (-1.5, 1), (-2, nan), (nan, nan))
    both("factorial", "factorial(x)", lambda x: mp.factorial(x), ways + [uniform(127, 128)])
    exactly("factorial", "factorial(x)", "x", (-1, inf), (-2, nan), *((n, math.factorial(n)) for n in range(23)))
    exactly("special.factorial", "special.factorial(x)", "x", (-1, 0), (-0.5, 0), (0, 1), (5, 120))
    wide = ways + [decades(0, 305), uniform(-9000, 0)]
    both("loggamma", "loggamma(x)", lambda x: mp.loggamma(x).real,
         wide + [decades(-15, -1, BOTH, 1), decades(-15, -1, BOTH, 2)], one_if_negative)
    exactly("loggamma", "loggamma(x)", "x", (-2, inf), (0, inf), (1, 0), (2, 0), (1e308, inf), (-1e308, inf),
            (inf, inf), (-inf, inf), (nan, nan))
    both("digamma", "digamma(x)", lambda x: mp.digamma(x),
         wide + [decades(-15, -1, BOTH, 1.4616321449683622)], one_if_negative)
    exactly("digamma", "digamma(x)", "x", (0, -inf), (-0.0, inf), (-1e300, nan), (-inf, nan), (inf, inf))
    both("trigamma", "trigamma(x)", lambda x: mp.psi(1, x), ways + [decades(0, 305)])
    exactly("trigamma", "trigamma(x)", "x", (0, inf), (-2, inf), (inf, 0), (-inf, nan))
    both("polygamma", "polygamma(n, x)", lambda n, x: mp.psi(int(n), x),
         [(whole(0, 4), SMALL), (whole(1, 60), decades(-3, 5)), (whole(1, 9), uniform(-30, 0))], one_if_negative)
    exactly("polygamma", "polygamma(n, x)", "n, x", (1, -2, inf), (2, -2, nan), (1.5, 1, nan), (3, inf, 0),
            (1e9, 1, -inf), (-1, 1, nan))


def incomplete_gammas():
    def around_peak(low, high, widths):
        def draw():
            a = decades(low, high)()
            return a, abs(a + uniform(-widths, widths)() * math.sqrt(a))

        return draw

    def regularized(a, x, upper):
        if x < a + 1 or x < 2:
            with mp.extradps(40 + max(0, int(-mp.log10(a)))):
                lower = x**a * mp.exp(-x) * mp.rgamma(a + 1) * mp.hyp1f1(1, a + 1, x, maxterms=10**7)
                return 1 - lower if upper else lower
        tail = mpf(0)
        for k in range(int(1500 + 20 * mp.cbrt(a)), 0, -1):
            tail = k * (k - a) / (x - a + 2 * k + 1 - tail)
        tail = x**a * mp.exp(-x) * mp.rgamma(a) / (x - a + 1 - tail)
        return tail if upper else 1 - tail

    ways = [(SMALL, SMALL), (uniform(0, 14), uniform(0, 30)), (decades(-300, 1), decades(-3, 1)),
            (decades(-2, 2.5), decades(-300, 3)), (uniform(10, 200), uniform(0, 500)), (SMALL, decades(1, 3)),
            (uniform(0, 2), uniform(1, 2)), around_peak(0, 6, 8)]
    for name, function in [
        ("gammainc", lambda a, x: regularized(a, x, False)),
        ("gammaincc", lambda a, x: regularized(a, x, True)),
    ]:
        both(name, f"{name}(a, x)", function, ways, in_far_tail(function), count=3)
    slopes("gammainc", "gammainc(a, x)", lambda a, x: regularized(a, x, False), [around_peak(2, 5, 2)])
    both("lowergamma", "lowergamma(a, x)", lambda a, x: regularized(a, x, False) * mp.gamma(a), ways[:-1], count=3)
    both("uppergamma", "uppergamma(a, x)", lambda a, x: regularized(a, x, True) * mp.gamma(a), ways[:-1], count=3)
    values("uppergamma", "uppergamma(-a, x)", lambda a, x: mp.gammainc(-a, x),
           [(uniform(0, 30), decades(-6, 2)), (whole(0, 22), uniform(0, 3)), (uniform(0, 3), uniform(0, 3))])
    values("lowergamma", "lowergamma(2.5, x)", lambda x: mp.gammainc(2.5, 0, x), [uniform(0, 20)])
    exactly("gammainc", "gammainc(a, x)", "a, x", (2, 0, 0), (20, 0, 0), (0, 1, 1), (0, 0, nan), (2, inf, 1),
            (20, inf, 1), (inf, 1, 0), (inf, inf, nan), (-1, 1, nan), (1, -1, nan), (1e300, 1e300, 0.5), (nan, 1, nan))
    exactly("gammaincc", "gammaincc(a, x)", "a, x", (2, 0, 1), (0, 1, 0), (0, 2, 0), (2, inf, 0), (1e9, 1, 1))
    exactly("lowergamma", "lowergamma(a, x)", "a, x", (3, inf, 2), (3, 0, 0), (1e9, 1e9, inf), (1e9, 0.5, 0),
            (0, 1, inf), (1e9, 1e10, inf))
    exactly("uppergamma", "uppergamma(a, x)", "a, x", (3, inf, 0), (3, 0, 2), (0, 0, inf), (-3, 0, inf),
            (1e9, 1, inf), (-1e9, 2, 0), (2, -1, nan), (nan, 0, nan), (-1e9, 0.5, inf))


def errors():
    def erfcx(x):
        return mp.exp(x * x) * mp.erfc(x) if x < 1e6 else (1 - 0.5 / x**2) / x / mp.sqrt(mp.pi)

    def erfc(x):
        return mp.erfc(x) if abs(x) < 1e6 else mpf(0 if x > 0 else 2)

    def erfcinv(y):
        if y > 1:
            return -erfcinv(2 - y)
        return mp.erfinv(1 - y) if y > 1e-9 else mp.findroot(lambda x: mp.log(mp.erfc(x) / y), mp.sqrt(-mp.log(y)))

    def dawson(x):
        return mp.sqrt(mp.pi) / 2 * mp.exp(-x * x) * mp.erfi(x) if abs(x) < 1e6 else (1 + 0.5 / x**2) / (2 * x)

    def log_ndtr(x):
        return mp.log(erfcx(-x / mp.sqrt(2)) / 2) - x * x / 2 if x < 0 else mp.log1p(-erfc(x / mp.sqrt(2)) / 2)

    both("erf", "erf(x)", lambda x: mp.erf(x), ANY + [uniform(0.8, 1.3)])
    both("erfc", "erfc(x)", erfc, [uniform(-2, 6)] + ANY + [uniform(0, 27.3), uniform(0, 1)])
    both("erfcx", "erfcx(x)", erfcx, [uniform(-3, 6), TINY, decades(0, 308), uniform(-26, 30)])
    both("erfi", "erfi(x)", lambda x: mp.erfi(x), [uniform(-7, 7), TINY, uniform(-26.7, 26.7)])
    both("dawsn", "dawsn(x)", dawson, ANY)
    for name, function in [("erfcx", erfcx), ("dawsn", dawson)]:
        slopes(name, f"{name}(x)", function, [uniform(15, 25), decades(1, 5)])
    both("erf2", "erf2(x, y)", lambda x, y: erfc(x) - erfc(y) if x > 0 else erfc(-y) - erfc(-x),
         [(uniform(-2, 2), uniform(-2, 2)), (uniform(-25, 25), uniform(-25, 25))],
         lambda x, y: min(max(abs(mp.erf(x)), abs(mp.erf(y))), max(erfc(abs(x)), erfc(abs(y))) * 2), by="x y")
    both("erfinv", "erfinv(x)", lambda x: mp.erfinv(x), [uniform(-1, 1), TINY, decades(-16, -1, (-1,), 1)])
    both("erfcinv", "erfcinv(x)", lambda x: erfcinv(x), [uniform(0, 2), decades(-323, 0), decades(-15, -1, BOTH, 1)])
    both("ndtr", "ndtr(x)", lambda x: erfc(-x / mp.sqrt(2)) / 2, ANY + [uniform(-38, 9)])
    both("log_ndtr", "log_ndtr(x)", log_ndtr, [uniform(-9, 9), decades(0, 150, (-1,)), uniform(-40, 40)])
    both("ndtri", "ndtri(x)", lambda x: -mp.sqrt(2) * erfcinv(2 * x), [uniform(0, 1), decades(-323, 0)])
    exactly("erf", "erf(x)", "x", (-inf, -1), (-0.0, -0.0), (nan, nan))
    exactly("erfc", "erfc(x)", "x", (inf, 0), (-inf, 2), (0, 1), (nan, nan))
    exactly("erfcx", "erfcx(x)", "x", (inf, 0), (-inf, inf), (-27, inf), (0, 1), (nan, nan))
    exactly("erfi", "erfi(x)", "x", (inf, inf), (-27, -inf), (-0.0, -0.0), (nan, nan))
    exactly("dawsn", "dawsn(x)", "x", (-inf, -0.0), (0, 0), (nan, nan))
    exactly("erfinv", "erfinv(x)", "x", (-1, -inf), (1, inf), (1.5, nan), (-0.0, -0.0), (inf, nan), (nan, nan))
    exactly("erfcinv", "erfcinv(x)", "x", (0, inf), (2, -inf), (1, 0), (-1e-300, nan), (3, nan))
    exactly("ndtr", "ndtr(x)", "x", (0, 0.5), (-inf, 0), (inf, 1), (nan, nan))
    exactly("log_ndtr", "log_ndtr(x)", "x", (-inf, -inf), (inf, -0.0), (nan, nan))
    exactly("ndtri", "ndtri(x)", "x", (0, -inf), (0.5, 0), (1, inf), (2, nan))


def complexes():
    def wofz(z):
        return mp.exp(-z * z) * mp.erfc(-1j * z)

    def at(function):
        return lambda x, y: mpc(function(mpc(x, y)))

    box, tiny = (uniform(-3, 3), uniform(-3, 3)), (decades(-300, 0, BOTH), decades(-300, 0, BOTH))
    plane = [box, (uniform(-9, 9), uniform(-9, 9)), (decades(-9, 1.4, BOTH), decades(-9, 1.4, BOTH)), tiny]
    far = (decades(0, 12, BOTH), decades(0, 12))
    # Each is a sum with a term of this size, so near a zero the error is absolute.
    both("wofz", "wofz(x + I*y)", at(wofz), plane + [far], lambda x, y: wofz(mpc(x, abs(y))), digits=80)
    values("wofz", "re(wofz(x + I*y))", lambda x, y: wofz(mpc(x, y)).real,
           [(uniform(0, 12), decades(-30, 1)), (decades(0, 4), decades(-9, 2))], digits=80)
    slopes("wofz", "wofz(x + I*y)", at(wofz), [(decades(1, 5, BOTH), uniform(-3, 3)), (uniform(-20, 20), uniform(-22, -20))])
    both("erf", "erf(x + I*y)", at(mp.erf), plane, lambda x, y: min(1, mp.hypot(x, y)))
    both("erfc", "erfc(x + I*y)", at(mp.erfc), plane, lambda x, y: x < 0)
    both("erfi", "erfi(x + I*y)", at(mp.erfi), plane[:2], lambda x, y: min(1, mp.hypot(x, y)))
    both("erfcx", "erfcx(x + I*y)", at(lambda z: wofz(1j * z)), plane[:2], lambda x, y: wofz(mpc(y, abs(x))))
    wide = plane + [(uniform(-150, 150), uniform(-150, 150)), (near_pole, decades(-12, 0, BOTH))]
    both("gamma", "gamma(x + I*y)", at(mp.gamma), wide, lambda x, y: mp.gamma(mpc(x, y)) * mp.hypot(x, y) / 4)
    wide += [(decades(0, 300, BOTH), decades(0, 300, BOTH))]
    zeros = [(decades(-9, -0.3, BOTH, n), decades(-9, -0.3, BOTH)) for n in (1, 2)]
    both("loggamma", "loggamma(x + I*y)", at(mp.loggamma), wide + zeros)
    both("digamma", "digamma(x + I*y)", at(lambda z: mp.diff(mp.loggamma, z, h=abs(z) * 1e-25)), wide[:-1], lambda x, y: 1)
    values("polygamma", "polygamma(n, x + I*y)", lambda n, x, y: mp.psi(int(n), mpc(x, y)),
           [(whole(0, 4), *box), (whole(1, 12), uniform(-30, 30), decades(-2, 2, BOTH))],
           lambda n, x, y: mp.factorial(n) / mp.hypot(x - mp.nint(x) if x < 0 else x, y) ** (n + 1) if n else 1)
    values("trigamma", "trigamma(x + I*y)", at(lambda z: mp.psi(1, z)), [box], lambda x, y: 1)
    exactly("gamma", "gamma(x + I*y)", "x, y", (5, 0, 24 + 0j), (0, 0, complex(inf, 0)))
    exactly("erf", "erf(x + I*y)", "x, y", (0, 0, 0j), (1e200, 1, 1 + 0j), (0, 30, complex(0, inf)), (inf, 0, 1 + 0j))
    exactly("wofz", "wofz(x + I*y)", "x, y", (inf, 1, 0j), (0, -30, complex(inf, 0)), (nan, 0, complex(nan, nan)))


def logistics():
    ways = [uniform(-6, 6), TINY, uniform(-750, 750)]
    both("expit", "expit(x)", lambda x: 1 / (1 + mp.exp(-x)), ways)
    both("log_expit", "log_expit(x)", lambda x: -mp.log1p(mp.exp(-x)), ways)
    both("logit", "logit(x)", lambda x: mp.log(x / (1 - x)), [uniform(0, 1), decades(-320, 0), decades(-15, -1, BOTH, 0.5)])
    pairs = [(SMALL, SMALL), (ANY[0], decades(-300, 300))]
    for name, function in [("xlogy", lambda x, y: x * mp.log(y)), ("xlog1py", lambda x, y: x * mp.log1p(y))]:
        both(name, f"{name}(x, y)", function, pairs, by="y")
        slopes(name, f"{name}(x, y)", function, pairs[:1])
    pairs = [(ANY[0], ANY[0]), (ways[2], ways[2])]
    both("logaddexp", "logaddexp(x, y)", lambda x, y: mp.log(mp.exp(x) + mp.exp(y)), pairs, lambda x, y: 1, by="x y")
    both("logaddexp2", "logaddexp2(x, y)", lambda x, y: mp.log(2**x + 2**y, 2), pairs, lambda x, y: 1, by="x y")
    exactly("expit", "expit(x)", "x", (-inf, 0), (inf, 1), (0, 0.5), (nan, nan))
    exactly("logit", "logit(x)", "x", (0, -inf), (0.5, 0), (1, inf), (-1, nan), (2, nan), (inf, nan))
    exactly("xlogy", "xlogy(x, y)", "x, y", (0, 0, 0), (0, inf, 0), (0, nan, nan), (1, 0, -inf))
    exactly("xlog1py", "xlog1py(x, y)", "x, y", (0, -1, 0), (1, -2, nan))
    exactly("logaddexp", "logaddexp(x, y)", "x, y", (-inf, -inf, -inf), (inf, inf, inf), (-inf, 1, 1), (nan, inf, nan))


def lamberts():
    ways = [uniform(-0.36, -0.01), decades(-16, -1, (1,), -1 / math.e), decades(-323, -0.5, (-1,))]
    both("LambertW", "LambertW(x)", lambda x: mp.lambertw(x).real, ways + [uniform(0, 50), decades(-320, 308.2)])
    both("LambertW", "LambertW(x, -1)", lambda x: mp.lambertw(x, -1).real, ways)
    exactly("LambertW", "LambertW(x, k)", "x, k", (-1 / math.e, 0, -1), (-1 / math.e, -1, -1), (-0.37, 0, nan),
            (inf, 0, inf), (-inf, 0, nan), (-0.0, 0, -0.0), (0, -1, -inf), (1, -1, nan), (1, 1, nan), (nan, 0, nan))


def betas():
    pairs = [(SMALL, SMALL), (uniform(-9, 9), uniform(-9, 9)), (decades(-300, 2), decades(-30, 30)),
             (uniform(0, 400), uniform(0, 400)), (uniform(-3, 20), decades(0, 15)), (uniform(-200, 200), uniform(-30, 30))]
    both("beta", "beta(x, y)", lambda x, y: mp.beta(x, y), pairs, by="x y", digits=100)
    both("betaln", "betaln(x, y)", lambda x, y: mp.log(abs(mp.beta(x, y))), pairs + [(decades(0, 40), decades(0, 40))],
         lambda x, y: 1, by="x y", digits=100)
    slopes("betaln", "betaln(x, y)", lambda x, y: mp.log(mp.beta(x, y)), [(decades(5, 9), SMALL)])
    exactly("beta", "beta(x, y)", "x, y", (0, 2, inf), (-2, 1, -0.5), (-0.5, -0.5, 0), (inf, 2, 0), (1, 1, 1),
            (-5e-324, 2, -inf))
    both("binomial", "binomial(x, y)", lambda x, y: mp.binomial(x, y),
         [(uniform(4, 9), SMALL), (whole(-60, 200), whole(0, 100)), (uniform(-50, 150), whole(0, 90)),
          (uniform(-20, 20), uniform(-20, 20)), (decades(3, 20), whole(0, 12)), (decades(20, 60), SMALL)], by="x y", digits=100)
    exactly("binomial", "binomial(x, y)", "x, y", (3, 5, 0), (3, -1, 0), (-3, 3, -10), (-1, 0.5, nan), (1.5, 2.5, 0),
            (1e18, 1e17, inf), (1e300, 1e300, 1))
    pairs = [(SMALL, SMALL), (uniform(-30, 30), whole(-50, 50)), (uniform(-80, 80), uniform(-80, 80)),
             (decades(-300, 30), uniform(-9, 9)), (whole(-200, 200), whole(0, 90)), (decades(3, 12, BOTH), uniform(-9, 9)),
             (uniform(0, 400), uniform(-200, 200))]
    for name, function, short in [
        ("rf", lambda x, y: mp.rf(x, y), lambda x: mp.rf(x, 4)),
        ("ff", lambda x, y: mp.ff(x, y), lambda x: mp.ff(x, 4)),
    ]:
        both(name, f"{name}(x, y)", function, pairs, by="x y", digits=400, count=3)
        both(name, f"{name}(x, 4)", short, [one_of(-2, -1, 1, 2, 0.5), uniform(-9, 9)])
    exactly("rf", "rf(x, y)", "x, y", (-2, 5, 0), (3, 4, 360), (1, -1, inf), (2, 1e9, inf), (0, 0, 1), (-3, 0.5, 0))
    exactly("ff", "ff(x, y)", "x, y", (2, 3, 0), (6, 3, 120), (2, 1e9, 0), (-1, 0.5, inf))
    both("factorial2", "factorial2(x)", lambda x: mp.fac2(x), [SMALL, whole(0, 300), uniform(-200, 300)])
    exactly("factorial2", "factorial2(x)", "x", (0, 1), (-1, 1), (-3, -1), (-2, nan), (9, 945), (1e9, inf), (nan, nan))

    def regularized(a, b, x):
        if x > (a + 1) / (a + b + 2):
            with mp.extradps(80):
                return 1 - regularized(b, a, 1 - x)
        return x**a * (1 - x) ** b / a / mp.beta(a, b) * mp.hyp2f1(a + b, 1, a + 1, x, maxterms=10**6)

    def complement(a, b, x):
        with mp.extradps(80):
            return regularized(b, a, 1 - x)

    def around_peak():
        a, b = decades(1, 5)(), decades(1, 5)()
        return a, b, min(0.9999, abs(a + uniform(-4, 4)() * math.sqrt(a * b / (a + b))) / (a + b))

    unit = uniform(0, 1)
    ways = [(SMALL, SMALL, unit), (decades(-5, 2), decades(-5, 2), unit), (SMALL, SMALL, decades(-60, 0)), around_peak,
            (decades(-30, 0), decades(-30, 2), unit), (decades(-9, 1), decades(3, 4), decades(-6, -3))]
    both("special.betainc", "betainc(a, b, x)", regularized, ways, count=3)
    both("betaincc", "betaincc(a, b, x)", complement, ways, count=3)
    for name, flag in [("betainc", False), ("betainc_regularized", True)]:
        both(name, f"{name}(a, b, x, y)", lambda a, b, x, y: mp.betainc(a, b, x, y, flag), [(SMALL, SMALL, unit, unit)],
             lambda a, b, x, y: mp.betainc(a, b, 0, max(x, y), flag), by="x y")
    values("special.betainc", "betainc(a, a, 0.5)", lambda a: mpf(0.5), [decades(-300, 11), one_of(1e9)])
    slopes("special.betainc", "betainc(a, b, x)", regularized, [around_peak])
    exactly("special.betainc", "betainc(a, b, x)", "a, b, x", (2, 3, 0, 0), (2, 3, 1, 1), (2, 3, 1.5, nan),
            (-1, 3, 0.5, nan), (1e9, 1e9, 0.4, 0), (1e15, 1e15, 0.5, nan), (2, 3, nan, nan))


def zetas():
    def amplitude(s, a=1):
        """The size around the zeros."""
        return 0 if s > 1 else max(2 * mp.gamma(1 - s) / (2 * mp.pi) ** (1 - s) if s < 0 else 1, a ** (1 - s) / (1 - s))

    def hurwitz(s, a):
        with mp.extradps(int(abs(s * mp.log10(abs(a))))):
            return mp.zeta(s, a).real

    def polylog(s, x):
        with mp.extradps(int(abs(s))):
            if abs(x) < 0.3:
                return mp.fsum(x**k / mpf(k) ** s for k in range(1, 2 * mp.dps + 6 * int(abs(s))))
            if mp.isint(s):
                return mp.polylog(s, x).real
            a = 0.5 + mp.log(mpc(-x)) / (2j * mp.pi)
            pair = mp.expjpi((1 - s) / 2) * mp.zeta(1 - s, a) + mp.expjpi((s - 1) / 2) * mp.zeta(1 - s, 1 - a)
            return mp.gamma(1 - s) * (2 * mp.pi) ** (s - 1) * pair.real

    def harmonic(x, m):
        with mp.extradps(40):
            return mp.zeta(m) - mp.zeta(m, x + 1)

    ways = [uniform(-8, 8), uniform(0, 70), uniform(-260, 60), decades(-15, 0, BOTH, 1), decades(-30, 0, BOTH), near_pole]
    both("zeta", "zeta(x)", lambda x: mp.zeta(x), ways)
    slopes("zeta", "zeta(x)", lambda x: mp.zeta(x), [uniform(-1, 1), uniform(10, 40), one_of(0, -2)], order=3)
    both("zeta", "zeta(x, a)", lambda x, a: hurwitz(x, a),
         [(uniform(-6, 6), SMALL), (uniform(1, 40), decades(-5, 5)), (uniform(-30, 1), decades(-3, 3)),
          (whole(-9, -1), uniform(-9, 9)), (whole(2, 9), uniform(-9, 0))],
         lambda x, a: amplitude(x, abs(a)) if a > 0 or x < 0 else 2**x, by="x a", count=3)
    exactly("zeta", "zeta(x)", "x", (1, inf), (0, -0.5), (-2, 0), (-1e9, 0), (inf, 1), (1e9, 1), (-inf, nan), (-1001, -inf))
    exactly("zeta", "zeta(x, a)", "x, a", (2, 0, inf), (2.5, -0.5, nan), (2, inf, 0), (1e9, 2, 0), (1e9, 0.5, inf))
    both("harmonic", "harmonic(x)", lambda x: mp.harmonic(x),
         [SMALL, decades(-30, 0, BOTH), whole(0, 99), decades(0, 300), uniform(-9, 0)], lambda x: x < -1)
    both("harmonic", "harmonic(x, m)", harmonic,
         [(SMALL, SMALL), (decades(-9, 9), uniform(0, 9)), (whole(0, 2000), uniform(-9, 9)), (SMALL, decades(-9, -1, BOTH, 1))])
    exactly("harmonic", "harmonic(x)", "x", (0, 0), (1, 1), (inf, inf), (-1, nan))
    exactly("harmonic", "harmonic(x, m)", "x, m", (100, -1, 5050), (0, 2, 0), (7, 0, 7), (inf, 0.5, inf))
    inside, left = uniform(-1, 1), decades(0, 30, (-1,))
    both("polylog", "polylog(s, x)", polylog,
         [(uniform(-3, 5), inside), (uniform(-30, 30), inside), (uniform(-3, 5), decades(-15, -1, (-1,), 1)),
          (whole(2, 9), left), (uniform(-3, 9), left), (whole(-6, 0), uniform(-9, 9))],
         lambda s, x: mp.gamma(1 - s) * abs(mp.log(mpc(x))) ** (s - 1) if s < 0 and x < -(2 ** (s - 1)) else 0, count=3)
    slopes("polylog", "polylog(s, x)", lambda s, x: sum(x**k / mpf(k) ** s for k in range(1, 9)), [(SMALL, one_of(0))], order=2)
    slopes("polylog", "polylog(s, x)", polylog, [(whole(12, 20), inside)], order=3)
    both("polylog", "polylog(2, x)", lambda x: polylog(2, x), [inside, TINY, left, decades(-15, -1, (-1,), 1)])
    exactly("polylog", "polylog(s, x)", "s, x", (2, 1.5, nan), (3, 1.5, nan), (1, 1, inf), (3, 0, 0), (1e9, 0.5, 0.5),
            (2, -inf, -inf), (0, 0.5, 1), (-1e9, 0.5, nan))


def sequences():
    values("fibonacci", "fibonacci(n)", lambda n: mp.fibonacci(n), [whole(-1476, 1476)])
    values("lucas", "lucas(n)", lambda n: mp.fibonacci(n - 1) + mp.fibonacci(n + 1), [whole(-1400, 1400)])
    values("subfactorial", "subfactorial(n)", lambda n: mp.nint(mp.factorial(n) / mp.e), [whole(1, 170)])
    values("euler", "euler(n)", lambda n: mp.eulernum(int(n)), [whole(0, 186), whole(0, 20)])
    both("catalan", "catalan(x)", lambda x: mp.binomial(2 * x, x) / (x + 1), [SMALL, whole(0, 500)])
    values("bernoulli", "bernoulli(n)", lambda n: mp.bernoulli(int(n)), [whole(2, 258), whole(2, 20)])
    both("bernoulli", "bernoulli(n, x)", lambda n, x: mp.bernpoly(int(n), x), [(whole(3, 12), uniform(-3, 3))],
         lambda n, x: n * max(mp.factorial(n) / (2 * mp.pi) ** n, abs(x) ** n))
    exactly("fibonacci", "fibonacci(n)", "n", (0, 0), (78, 8944394323791464), (-2, -1), (1e9, inf), (0.5, nan))
    exactly("bernoulli", "bernoulli(n)", "n", (0, 1), (1, 0.5), (3, 0))
    exactly("euler", "euler(n)", "n", (0, 1), (1, 0), (10, -50521), (1e9, inf))


for group in gammas, incomplete_gammas, errors, complexes, logistics, lamberts, betas, zetas, sequences:
    group()

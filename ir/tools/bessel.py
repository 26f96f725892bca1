#!/usr/bin/env python3
"""Derives the coefficients of the Bessel and Airy functions, and of the exponential, trigonometric,
Fresnel and elliptic integrals. An argument chooses one class: Bessel, Airy or Integral."""

import sys

from mpmath import mp, mpf, pi

from fitting import polynomial, rational, write

ABSOLUTE = lambda x: 1


def centred(function, end, weight=None):
    """Fits from 0 to `end` in the distance from the middle, where the terms cancel least."""
    middle = mpf(end) / 2
    shifted = weight and (lambda t: weight(t + middle))
    return polynomial(lambda t: function(t + middle), -middle, middle, shifted, start=9)


def of_square(function):
    return lambda z: function(mp.sqrt(z))


def of_inverse(function, power=1):
    return lambda u: function(u ** (-1 / mpf(power)))


def bessel():
    j, y, i, k = mp.besselj, mp.bessely, mp.besseli, mp.besselk
    for n in 0, 1:
        lead = mpf(2) ** -n
        wave = lambda x: mp.hankel1(n, x) * mp.sqrt(x / 2) * mp.expj((2 * n + 1) * pi / 4 - x)
        power = "x" if n else "1"
        rest = lambda f: of_square(lambda x: (f(n, x) / x**n - lead) / x**2)
        yield (f"J{n}", f"(J{n}/{power} - {lead})/x^2 in x^2 - 12.5, to x = 5.",
               centred(rest(j), 25, lambda z: 2 * (1 + z) ** (1 + n / 2)))
        yield (f"Y{n}", f"(Y{n} - 2/pi*(log(x)*J{n} - {n}/x))/{power} in x^2 - 12.5, to x = 5.",
               centred(of_square(lambda x: (y(n, x) - 2 / pi * (mp.log(x) * j(n, x) - n / x)) / x**n), 25, lambda z: 2 + 8 * n))
        yield (f"P{n}", f"Hankel's P of order {n}, over sqrt(pi), in 1/x^2, from x = 5.",
               rational(of_inverse(lambda x: wave(x).real, 2), 0, 0.04, start=10))
        yield (f"Q{n}", f"Hankel's Q of order {n}, times x/sqrt(pi), in 1/x^2, from x = 5.",
               rational(of_inverse(lambda x: x * wave(x).imag, 2), 0, 0.04, lambda u: 0.4, start=10))
        yield (f"I{n}", f"(I{n}/{power} - {lead})/x^2 in x^2, to x = 8.", polynomial(rest(i), 0, 64, start=12))
        yield (f"I{n}_FAR", f"I{n}*exp(-x)*sqrt(x) in 1/x - 1/16, from x = 8.",
               centred(of_inverse(lambda x: i(n, x) * mp.exp(-x) * mp.sqrt(x)), 0.125))
        yield (f"K{n}_LOG", f"The factor of {power}*log(x) in K{n}, in x^2, to x = 1.",
               polynomial(of_square(lambda x: (2 * n - 1) * i(n, x) / x**n), 0, 1, start=6))
        yield (f"K{n}", f"The rest of K{n} - {n}/x, over {power}, in x^2, to x = 1.",
               polynomial(of_square(lambda x: (k(n, x) - n / x - (2 * n - 1) * mp.log(x) * i(n, x)) / x**n), 0, 1, lambda z: 4, start=6))
        yield (f"K{n}_FAR", f"K{n}*exp(x)*sqrt(x) in 1/x, from x = 1.",
               rational(of_inverse(lambda x: k(n, x) * mp.exp(x) * mp.sqrt(x)), 0, 1, start=14))


def airy():
    place = lambda zeta: (1.5 * zeta) ** (mpf(2) / 3)
    for n, name, mark in (0, "", ""), (1, "_SLOPE", "'"):
        size = lambda zeta: place(zeta) ** (0.25 - n / 2)
        power = "x^(-1/4)" if n else "x^(1/4)"

        def wave(zeta):
            value = mp.mpc(mp.airybi(-place(zeta), n), mp.airyai(-place(zeta), n))
            return value * size(zeta) * mp.expj(-zeta - pi / 4 + n * pi / 2)

        yield f"AI{name}_AT_ZERO", f"Ai{mark}(0).", mp.airyai(0, n)
        yield f"BI{name}_AT_ZERO", f"Bi{mark}(0).", mp.airybi(0, n)
        yield (f"AI{name}", f"Ai{mark}*exp(zeta)*{power} in 1/zeta, from x = 1.",
               rational(of_inverse(lambda z: mp.airyai(place(z), n) * mp.exp(z) * size(z)), 0, 1.5, start=16))
        yield (f"BI{name}", f"Bi{mark}*exp(-zeta)*{power} in 1/zeta, from x = 9.5.",
               polynomial(of_inverse(lambda z: mp.airybi(place(z), n) * mp.exp(-z) * size(z)), 0, 0.0513, start=9))
        yield (f"MODULUS{name}", f"The modulus of Ai{mark} and Bi{mark} at -x, times {power}, in 1/zeta^2, from x = 2.5.",
               rational(of_inverse(lambda z: abs(wave(z)), 2), 0, 0.1441, start=14))
        yield (f"PHASE{name}", "The turns by which their phase leads its limit, times zeta, likewise.",
               rational(of_inverse(lambda z: z * mp.arg(wave(z)) / (2 * pi), 2), 0, 0.1441, lambda u: 2, start=14))


def with_logarithm(function, weight, degree=10):
    """Fits `function(u)` from 0 to 1 by A(u) - log(u)*B(u), by least squares."""
    points = [mp.sin(pi / 2 * (n + 0.5) / 120) ** 4 for n in range(120)]
    powers = lambda u: [weight(u) * u**k for k in range(degree + 1)]
    rows = mp.matrix([powers(u) + [-mp.log(u) * p for p in powers(u)] for u in points])
    values = mp.matrix([weight(u) * function(u) for u in points])
    solution = mp.qr_solve(rows, values)[0]
    assert mp.norm(rows * solution - values, mp.inf) < 2**-55
    return list(solution)[: degree + 1], list(solution)[degree + 1 :]


def integral():
    root = mp.findroot(mp.ei, 0.37)
    yield "EI_ZERO", "The zero of Ei.", root
    yield "EI_ZERO_ERROR", "What that lacks.", root - float(root)
    yield ("EI", "(Ei - log(x/zero))/(x - zero), to x = 6.",
           polynomial(lambda x: (mp.ei(x) - mp.log(x / root)) / (x - root), 0, 6, start=18))
    scaled = of_inverse(lambda x: x * mp.exp(-x) * mp.ei(x))
    for low, high, middle in (6, 12, 8), (12, 24, 16), (24, mp.inf, 64):
        yield (f"EI_FROM_{low}", f"x*exp(-x)*Ei in {middle}/x - 1, from x = {low} to {high}.",
               polynomial(lambda t: scaled((t + 1) / middle), mpf(middle) / high - 1, mpf(middle) / low - 1, start=18))
    yield "E1", "E1 + log(x), to x = 1.", polynomial(lambda x: mp.e1(x) + mp.log(x), 0, 1, lambda x: 4, start=9)
    yield "E1_FAR", "x*exp(x)*E1 in 1/x, from x = 1.", rational(of_inverse(lambda x: x * mp.exp(x) * mp.e1(x)), 0, 1, start=19)
    yield "LI_AT_TWO", "li(2).", mp.li(2)
    yield "LI", "Li/(x - 2) in x - 2, from x = 1.7 to 2.7.", rational(lambda t: mp.li(2 + t, offset=True) / t, -0.3, 0.7, start=13)
    odd = lambda f: of_square(lambda x: (f(x) / x - 1) / x**2)
    even = lambda f: of_square(lambda x: (f(x) - mp.log(x) - mp.euler) / x**2)
    yield "SI", "(Si/x - 1)/x^2 in x^2 - 8, to x = 4.", centred(odd(mp.si), 16)
    yield "CI", "(Ci - log(x) - EulerGamma)/x^2 in x^2 - 8, to x = 4.", centred(even(mp.ci), 16, lambda z: 64)
    yield "SHI", "(Shi/x - 1)/x^2 in x^2, to x = 6.", polynomial(odd(mp.shi), 0, 36, start=10)
    yield "CHI", "(Chi - log(x) - EulerGamma)/x^2 in x^2, to x = 6.", polynomial(even(mp.chi), 0, 36, start=10)
    auxiliary = lambda x: mp.mpc(mp.ci(x), mp.si(x) - pi / 2) * mp.expj(-x)
    yield "SINE_F", "x*f of DLMF 6.2.17 in 16/x^2, from x = 4.", rational(of_inverse(lambda q: -4 * q * auxiliary(4 * q).imag, 2), 0, 1, start=17)
    yield "SINE_G", "x^2*g of DLMF 6.2.18, likewise.", rational(of_inverse(lambda q: -16 * q * q * auxiliary(4 * q).real, 2), 0, 1, lambda u: 0.25, start=17)
    fourth = lambda f: lambda z: f(mp.root(z, 4))
    yield "FRESNEL_S", "S/x^3 in x^4 - 2.53125, to x = 1.5.", centred(fourth(lambda x: mp.fresnels(x) / x**3), 5.0625)
    yield "FRESNEL_C", "(C/x - 1)/x^4, likewise.", centred(fourth(lambda x: (mp.fresnelc(x) / x - 1) / x**4), 5.0625, lambda z: 16)
    spiral = lambda x: mp.mpc(mp.fresnelc(x) - 0.5, mp.fresnels(x) - 0.5) * mp.expjpi(-x * x / 2)
    yield ("FRESNEL_F", "x*f of DLMF 7.2.10 in 1/x^4, from x = 1.5.",
           rational(of_inverse(lambda x: -x * spiral(x).imag, 4), 0, 1 / 5.0625, lambda u: 2 * u**0.25, start=16))
    yield ("FRESNEL_G", "x^3*g of DLMF 7.2.11, likewise.",
           rational(of_inverse(lambda x: -(x**3) * spiral(x).real, 4), 0, 1 / 5.0625, lambda u: 2 * u**0.75, start=16))
    plain, logarithmic = with_logarithm(lambda u: mp.ellipk(1 - u), ABSOLUTE)
    yield "ELLIPTIC_K", "K is this less log(1 - m) times the next, both in 1 - m.", plain
    yield "ELLIPTIC_K_LOG", "Its factor of the logarithm.", logarithmic
    plain, logarithmic = with_logarithm(lambda u: (mp.ellipe(1 - u) - 1) / u, lambda u: u, 9)
    yield "ELLIPTIC_E", "(E - 1)/(1 - m) is this less log(1 - m) times the next, both in 1 - m.", plain
    yield "ELLIPTIC_E_LOG", "Its factor of the logarithm.", logarithmic


for name, summary, constants in [
    ("Bessel", "Approximations for the Bessel functions of orders 0 and 1.", bessel),
    ("Airy", "Approximations for the Airy functions, where zeta is 2/3*x^(3/2).", airy),
    ("Integral", "Approximations for the integrals that have names.", integral),
]:
    if name in sys.argv[1:] or len(sys.argv) == 1:
        write(name + "Coefficients", summary, __file__, constants())

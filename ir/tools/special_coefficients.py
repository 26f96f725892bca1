#!/usr/bin/env python3
"""Derives the coefficients of the gamma and error functions and their relatives.

Run it, then `mvn -Plint spotless:apply -pl ir`. An argument names the one class to write.
"""

import sys

from mpmath import bernoulli, digamma, e, erf, erfc, erfi, erfinv, euler, exp, factorial, findroot
from mpmath import gamma, lambertw, log, loggamma, mpf, pi, polygamma, rgamma, sin, sqrt, tan, zeta

from fitting import polynomial, rational, write


def low_part(number):
    return number - float(number)


def stirling_rest(z):
    return loggamma(z) - (z - 0.5) * log(z) + z - log(2 * pi) / 2


def temme_series(terms):
    """Returns the coefficients of eta / (t - 1), where eta^2 / 2 = t - 1 - log t."""
    # With m = t - 1, the equation's derivative is m m' = eta (1 + m).
    m = [mpf(0), mpf(1)]
    for n in range(2, terms + 1):
        m.append((m[n - 1] - sum(j * m[j] * m[n + 1 - j] for j in range(2, n))) / (n + 1))
    inverse = [mpf(1)]
    for n in range(1, terms):
        inverse.append(-sum(m[j + 1] * inverse[n - j] for j in range(1, n + 1)))
    return inverse


def gammas():
    root = findroot(digamma, 1.46)
    half = mpf(1) / 2
    yield "INVERSE_E_LOW", "What the double nearest to 1/e lacks.", low_part(1 / e)
    yield "DIGAMMA_ROOT", "The positive zero of digamma.", root
    yield "DIGAMMA_ROOT_LOW", "What that double lacks.", low_part(root)
    yield "SINE", "sin(pi r) / pi = r + r^3 P(r^2) for |r| up to 1/2.", polynomial(
        lambda z: (sin(pi * sqrt(z)) / pi / sqrt(z) - 1) / z, 0, 0.25, lambda z: 2 * z
    )
    yield "COTANGENT", "pi cot(pi r) = (1/2 - |r|) (1/2 + |r|) R(r^2) / r for |r| up to 1/2.", rational(
        lambda z: pi / tan(pi * sqrt(z)) * sqrt(z) / (0.25 - z), 0, 0.25
    )
    yield "GAMMA", "gamma(z) = (z/e)^(z - 1/2) sqrt(2 pi / e) (1 + R(1/z) / z), from 1 up.", rational(
        lambda t: (exp(stirling_rest(1 / t)) - 1) / t, 0, 1, lambda t: t, start=10, pole=-0.2
    )
    yield "LOG_GAMMA_NEAR", "loggamma(1 + d) = d (d - 1) R(d) for d up to 7.", rational(
        lambda d: loggamma(1 + d) / d / (d - 1), 0, 7, bits=54, start=12, pole=-1
    )
    yield "LOG_GAMMA_FAR", "Stirling's formula lacks P(1/z^2) / z, from 8 up.", polynomial(
        lambda u: stirling_rest(1 / sqrt(u)) / sqrt(u), 0, 1 / mpf(64), sqrt, bits=54
    )
    yield "DIGAMMA_NEAR", "digamma(1 + d) = (1 + d - root) R(d) for d up to 7.", rational(
        lambda d: digamma(1 + d) / (1 + d - root), 0, 7, bits=54, start=12, pole=-1
    )
    yield "DIGAMMA_FAR", "digamma(z) = log z - 1/(2z) + P(1/z^2) / z^2, from 8 up.", polynomial(
        lambda u: (digamma(1 / sqrt(u)) + log(u) / 2 + sqrt(u) / 2) / u, 0, 1 / mpf(64), lambda u: u
    )
    yield "TRIGAMMA", "trigamma(z) = (1 + R(1/z) / z) / z, from 1 up.", rational(
        lambda t: (polygamma(1, 1 / t) / t - 1) / t, 0, 1, lambda t: t, bits=54, start=10, pole=-0.2
    )
    yield "HARMONIC", "harmonic(x) = x R(x) for |x| up to 1/2.", rational(
        lambda x: (digamma(1 + x) + euler) / x, -half, half, bits=54
    )
    yield "RECIPROCAL_GAMMA", "1 / gamma(1 + a) = 1 + a P(a) from -1/2 to 1.", polynomial(
        lambda a: (rgamma(1 + a) - 1) / a, -half, 1, lambda a: 1, start=12
    )
    yield "STIRLING_SERIES", "Stirling's series, as LOG_GAMMA_FAR, for complex z beyond 8.", [
        bernoulli(2 * k) / (2 * k * (2 * k - 1)) for k in range(1, 11)
    ]
    yield "DIGAMMA_SERIES", "The same for digamma, as DIGAMMA_FAR.", [
        -bernoulli(2 * k) / (2 * k) for k in range(1, 12)
    ]
    yield "LOG_GAMMA_AT_TWO", "loggamma(2 + d) = d P(d) for complex d up to 1/4.", [1 - euler] + [
        (-1) ** k * (zeta(k) - 1) / k for k in range(2, 18)
    ]
    yield "TEMME", "The Taylor series of eta / (t - 1), where eta^2 / 2 = t - 1 - log t.", temme_series(28)
    yield "ATANH", "atanh s = s + s^3 R(s^2) for |s| up to 0.55.", rational(
        lambda z: (log((1 + sqrt(z)) / (1 - sqrt(z))) / 2 / sqrt(z) - 1) / z, 0, 0.55**2, bits=53
    )
    yield "ZETA", "zeta(s) = 1 + 2^-s (2 / (s - 1) + 1/2 + s R(s)) from 0 to 60.", rational(
        lambda s: ((zeta(s) - 1) * 2**s - 2 / (s - 1) - half) / s, 0, 60, lambda s: s / 2**s, start=12, pole=-5
    )
    yield "DILOGARITHM", "polylog(2, 1 - exp(-u)) = u - u^2/4 + u^3 P(u^2) for |u| up to log 2.", [
        bernoulli(2 * k) / factorial(2 * k + 1) for k in range(1, 9)
    ]


def errors():
    def erfcx(x):
        return exp(x * x) * erfc(x)

    def scaled_erfc(t):
        x = 3 * (1 + t) / (1 - t)
        return (1 + 2 * x) * erfcx(x)

    def dawson(x):
        return sqrt(pi) / 2 * exp(-x * x) * erfi(x)

    def inverse_ratio(w):
        x = sqrt(1 - exp(-w))
        return erfinv(x) / x

    def inverse_tail(s):
        log_complement = -s * s - log(1 + sqrt(1 - exp(-s * s)))
        return findroot(lambda y: log(erfc(y)) - log_complement, s) - s

    slope = mpf(float(sqrt(pi) / 2))
    yield "ERF_NEAR", "erf x = x + x P(x^2) for |x| up to 1.", polynomial(
        lambda z: erf(sqrt(z)) / sqrt(z) - 1, 0, 1, lambda z: 1, start=9
    )
    yield "ERF_FAR", "erf x = 1 - exp(P(x - 1)) from 1 to 6.", polynomial(
        lambda d: log(erfc(1 + d)), 0, 5, lambda d: erfc(1 + d), start=14
    )
    yield "ERFCX", "(1 + 2x) erfcx x = 1 + u P(2u - 1), with u = x / (x + 3), from 0 up.", polynomial(
        lambda t: (scaled_erfc(t) - 1) * 2 / (1 + t), -1, 1, lambda t: (1 + t) / 2, start=20
    )
    yield "ERFINV_NEAR", "erfinv x = x (c + w P(w - 3.125)), with w = -log(1 - x^2) up to 6.25.", polynomial(
        lambda d: (inverse_ratio(d + 3.125) - sqrt(pi) / 2) / (d + 3.125),
        -3.125, 3.125, lambda d: (d + 3.125) / inverse_ratio(d + 3.125), start=19,
    )
    yield "ERFINV_SLOPE", "That c, which is sqrt(pi) / 2.", slope
    yield "ERFINV_SLOPE_LOW", "What that double lacks.", low_part(sqrt(pi) / 2)
    yield "ERFINV_FAR", "erfinv x = s + R(s - 2.5), with s = sqrt w from 2.5 to 27.5.", rational(
        lambda d: inverse_tail(d + 2.5), 0, 25, lambda d: 1 / (d + 2.5), start=14, pole=-2.5
    )
    yield "DAWSON_NEAR", "dawsn x = x R(x^2) up to 7.", rational(
        lambda z: dawson(sqrt(z)) / sqrt(z), 0, 49, bits=54, start=22, pole=-10
    )
    yield "DAWSON_FAR", "dawsn x = P(1/x^2) / x from 7 up.", polynomial(
        lambda u: dawson(1 / sqrt(u)) / sqrt(u), 0, 1 / mpf(49), start=7
    )
    yield "ERF_SERIES", "erf z = z P(z^2) for complex z up to 1.", [
        2 / sqrt(pi) * (-1) ** k / factorial(k) / (2 * k + 1) for k in range(18)
    ]


def lamberts():
    def near(p):
        return (lambertw((p * p / 2 - 1) / e, 0 if p > 0 else -1).real + 1 - p) / p**2

    yield "E_LOW", "What the double nearest to e lacks.", low_part(e)
    yield "UPPER_NEAR", "W = p - 1 + p^2 R(p), with p = sqrt(2 (e x + 1)) up to 0.73.", rational(
        near, 0, 0.73, lambda p: p * p, bits=57
    )
    yield "LOWER_NEAR", "The same for the branch -1, where p is negative.", rational(
        near, -0.73, 0, lambda p: p * p
    )
    yield "UPPER_GUESS", "W is about L R(L), with L = log(1 + x), for x from -0.27.", rational(
        lambda l: lambertw(exp(l) - 1).real / l, -0.315, 710, bits=15, pole=-0.5
    )
    yield "LOWER_GUESS", "On the branch -1, it is about -L R(L), with L = -log(-x).", rational(
        lambda l: -lambertw(-exp(-l), -1).real / l, 1.309, 745, bits=16, pole=0.9
    )


for name, summary, constants in [
    ("GammaCoefficients", "The constants of the gamma functions and their relatives.", gammas),
    ("ErrorCoefficients", "The constants of the error functions.", errors),
    ("LambertCoefficients", "The constants of Lambert's function.", lamberts),
]:
    if sys.argv[1:] in ([], [name]):
        write(name, summary, __file__, constants())

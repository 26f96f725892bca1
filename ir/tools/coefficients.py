#!/usr/bin/env python3
"""Derives the polynomials and split constants of the math library. Needs mpmath.

Run it, then `mvn -Plint spotless:apply -pl ir`. Each polynomial is the shortest whose
weighted minimax error, which is the relative error that it causes in its function, is within the
tolerance.
"""

from mpmath import asin, atan, atanh, cos, exp, expm1, floor, fmul, log, mpf, pi, sin, sqrt, workprec

from fitting import LIBRARY, polynomial


def rounded(value, digits):
    with workprec(digits):
        return +value


def fit(function, weight, low, high, digits, guard_digits=2.5):
    coefficients = polynomial(function, low, high, weight, digits + guard_digits, start=1)
    return [rounded(coefficient, digits) for coefficient in coefficients]


def odd_series(function, high, digits):
    """Fits P in function(x) = x + x^3 P(x^2)."""
    return fit(
        lambda z: (function(sqrt(z)) / sqrt(z) - 1) / z,
        lambda z: z * sqrt(z) / function(sqrt(z)),
        0, high**2, digits,
    )


def split(value, parts, digits):
    pieces = []
    for _ in range(parts):
        pieces.append(rounded(value - sum(pieces), digits))
    return pieces


def positive_split(value, parts, digits):
    """All parts have one sign, so that their products with an infinity or a zero agree."""
    pieces = []
    for _ in range(parts - 1):
        pieces.append(fmul(value - sum(pieces), 1, prec=digits, rounding="d"))
    return pieces + [rounded(value - sum(pieces), digits)]


def two_over_pi(words=19, leading_zeros=37):
    with workprec(64 * words + 64):
        digits = int(floor(2 / pi * mpf(2) ** (64 * words - leading_zeros)))
    numbers = (f"0x{(digits >> 64 * i) % 2**64:016X}L" for i in reversed(range(words)))
    return (
        f"\n  /** The bits of 2 / pi after the point, following {leading_zeros} zeros. */\n"
        f"  static final long[] TWO_OVER_PI = {{{', '.join(numbers)}}};\n"
    )


def derive(digits):
    wide = digits == 53
    half_ln2 = log(2) / 2 + mpf("0.0001")
    eighth_turn = pi / 4 + mpf("0.001" if wide else "0.01")
    log_range = (3 - 2 * sqrt(2)) ** 2 * mpf("1.0001")

    def log_series(z):
        return (2 * atanh(sqrt(z)) / sqrt(z) - 2) / z

    return {
        ("LN_2", "The parts of ln 2."): positive_split(log(2), 2, digits),
        ("LOG2_E", "The parts of 1 / ln 2."): split(1 / log(2), 2, digits),
        ("LOG10_E", "The parts of 1 / ln 10."): split(1 / log(10), 2, digits),
        ("LOG10_2", "The parts of ln 2 / ln 10."): positive_split(log(2) / log(10), 2, digits),
        ("HALF_PI", "The parts of pi / 2."): positive_split(pi / 2, 3, digits),
        ("TWO_THIRDS", "The parts of 2 / 3."): split(mpf(2) / 3, 2, digits),
        ("EXP", "exp(r) = 1 + r + r^2 P(r) for |r| up to ln 2 / 2."): fit(
            lambda r: (expm1(r) - r) / r**2, lambda r: r**2 / exp(r), -half_ln2, half_ln2, digits
        ),
        ("EXPM1", "As for EXP, but accurate relative to exp(r) - 1."): fit(
            lambda r: (expm1(r) - r) / r**2, lambda r: r**2 / expm1(r), -half_ln2, half_ln2, digits
        ),
        ("LOG", "ln((1 + s) / (1 - s)) = 2s - s^3 P(s^2) for |s| up to 3 - 2 sqrt 2."): fit(
            lambda z: -log_series(z), lambda z: z / 2, 0, log_range, digits
        ),
        ("POW", "That logarithm as 2s + 2/3 s^3 + s^5 P(s^2), with the digits a power needs."): fit(
            lambda z: (log_series(z) - mpf(2) / 3) / z, lambda z: z**2 / 2, 0, log_range, digits,
            guard_digits=12 if wide else 9,
        ),
        ("SIN", "sin r = r + r^3 P(r^2) for |r| up to pi / 4."): odd_series(sin, eighth_turn, digits),
        ("COS", "cos r = 1 + r^2 P(r^2) for |r| up to pi / 4."): fit(
            lambda z: (cos(sqrt(z)) - 1) / z, lambda z: z / cos(sqrt(z)), 0, eighth_turn**2, digits
        ),
        ("ASIN", "asin s = s + s^3 P(s^2) for |s| up to 1/2."): odd_series(asin, mpf("0.5"), digits),
        ("ATAN", "atan t = t + t^3 P(t^2) for |t| up to 1/2."): odd_series(atan, mpf("0.5"), digits),
    }


def array(numbers):
    return "new double[] {" + ", ".join(repr(float(number)) for number in numbers) + "}"


def main():
    wide, narrow = derive(53), derive(24)
    tables = "".join(
        f"\n  /** {meaning} */\n  static final Terms {name} =\n"
        f"      new Terms({array(numbers)}, {array(narrow[name, meaning])});\n"
        for (name, meaning), numbers in wide.items()
    )
    (LIBRARY / "Coefficients.java").write_text(
        "package dev.lambdify4j.ir.library;\n\n"
        "/** Written by ir/tools/coefficients.py: change that, not this. */\n"
        f"final class Coefficients {{{tables}{two_over_pi()}\n  private Coefficients() {{}}\n}}\n"
    )


if __name__ == "__main__":
    main()

"""Near-minimax polynomials and rational functions, and the Java class that holds them. Needs mpmath."""

from pathlib import Path

from mpmath import cos, exp, log, lu_solve, matrix, mp, mpf, pi, polyval

mp.dps = 60
GRID = 240
LIBRARY = Path(__file__).resolve().parent.parent / "src/main/java/dev/lambdify4j/ir/library"


def _extremes(errors, count):
    """Returns the places of `count` largest errors of alternating sign."""
    places = []
    for place, error in enumerate(errors):
        if not places or (error > 0) != (errors[places[-1]] > 0):
            places.append(place)
        elif abs(error) > abs(errors[places[-1]]):
            places[-1] = place
    while len(places) > count:
        places.pop(0 if abs(errors[places[0]]) < abs(errors[places[-1]]) else -1)
    return places


def _remez(samples, above, below):
    """Returns the best numerator and denominator of these degrees that it finds, and their error."""
    count = above + below + 2
    places = [round((i + 0.5) * (GRID - 1) / count) for i in range(count)]
    best, denominator = (None, None, mp.inf), [mpf(1)]
    for _ in range(12):
        chosen = [samples[place] for place in places]
        # The error's level multiplies the unknown denominator, so the last one stands in for it.
        for _ in range(3 if below else 1):
            rows = [
                [x**k for k in range(above + 1)]
                + [-value * x**k for k in range(1, below + 1)]
                + [(-1) ** i * polyval(denominator[::-1], x) / weight]
                for i, (x, value, weight) in enumerate(chosen)
            ]
            *solution, level = lu_solve(matrix(rows), matrix([value for _, value, _ in chosen]))
            numerator, denominator = solution[: above + 1], [mpf(1)] + solution[above + 1 :]
        divisors = [polyval(denominator[::-1], x) for x, _, _ in samples]
        errors = [
            (polyval(numerator[::-1], x) / divisor - value) * weight
            for (x, value, weight), divisor in zip(samples, divisors)
        ]
        worst = max(map(abs, errors))
        if worst < best[2] and min(divisors) * max(divisors) > 0:
            best = (numerator, denominator, worst)
        places = _extremes(errors, count)
        if worst < 1.1 * abs(level) or len(places) < count:
            break
    return best


def _shortest(function, low, high, weight, bits, degrees, pole=None):
    low, high = (mpf(end) if pole is None else log(mpf(end) - pole) for end in (low, high))
    points = [(low + high) / 2 - (high - low) / 2 * cos(pi * (i + 0.5) / GRID) for i in range(GRID)]
    points = points if pole is None else [pole + exp(x) for x in points]
    values = [function(x) for x in points]
    samples = [(x, y, abs(weight(x) if weight else 1 / y)) for x, y in zip(points, values)]
    for above, below in degrees:
        numerator, denominator, error = _remez(samples, above, below)
        if error < mpf(2) ** -bits:
            return numerator, denominator
    raise ArithmeticError("no fit is accurate enough")


def polynomial(function, low, high, weight=None, bits=55, start=2):
    """Fits to within 2^-bits, times 1/weight(x) or else relatively. `start` is the first degree tried."""
    return _shortest(function, low, high, weight, bits, ((n, 0) for n in range(start, 45)))[0]


def rational(function, low, high, weight=None, bits=55, start=4, pole=None):
    """As `polynomial`, for a pair (numerator, denominator). `start` is the sum of their degrees.

    A long interval needs a `pole`: a point below it, towards which the samples crowd.
    """
    degrees = ((n // 2, n - n // 2) for n in range(start, 40))
    return _shortest(function, low, high, weight, bits, degrees, pole)


def _declaration(value):
    if isinstance(value, tuple):
        return "RationalFunction", "new RationalFunction(%s)" % ", ".join(_declaration(p)[1] for p in value)
    if isinstance(value, list):
        return "Polynomial", "new Polynomial(%s)" % ", ".join(repr(float(c)) for c in value)
    return "double", repr(float(value))


def write(name, summary, script, constants):
    """Writes a class of the library from (NAME, comment, value) triples; run Spotless afterwards.

    A value is a number, a list for a Polynomial, or a pair of lists for a RationalFunction.
    """
    lines = [
        "package dev.lambdify4j.ir.library;\n",
        f"/** {summary} Written by {{@code ir/tools/{Path(script).name}}}. */",
        f"final class {name} {{",
    ]
    for constant, comment, value in constants:
        kind, text = _declaration(value)
        lines += [f"  /** {comment} */", f"  static final {kind} {constant} = {text};\n"]
    lines += [f"  private {name}() {{}}", "}\n"]
    (LIBRARY / f"{name}.java").write_text("\n".join(lines))

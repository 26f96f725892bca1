#!/usr/bin/env python3
"""Prints the kit's table of true values. Needs mpmath.

    python3 src/tools/true_values.py > src/main/resources/dev/lambdify4j/tck/rules/true-values.txt

A line "= function type" starts a range of arguments. Each line after it has the bits, in hexadecimal,
of the arguments and of the value of that type nearest to the result. Its last field is how far the
result lies above that value, in hundredths of an ulp, rounded toward zero.
"""

import math
import random
import struct
from collections.abc import Callable
from typing import NamedTuple

from mpmath import mp, mpf

mp.prec = 1400  # The sine of the largest double needs over 1024 bits.
POINTS = 12
Draw = Callable[[], float]


class Format(NamedTuple):
    name: str
    code: str
    digits: int
    max_exponent: int

    def rounded(self, value: float) -> float:
        return struct.unpack(self.code, struct.pack(self.code, value))[0]

    def bits(self, value: float) -> str:
        return struct.pack(self.code, value).hex()

    def ulp(self, value: mpf) -> mpf:
        least = 3 - self.max_exponent
        return mp.ldexp(1, (max(mp.frexp(value)[1], least) if value else least) - self.digits)


def uniform(low: float, high: float) -> Draw:
    return lambda: random.uniform(low, high)


def magnitudes(low: int, high: int) -> Draw:
    """Positive numbers from 2**low up to 2**high."""
    return lambda: math.ldexp(random.uniform(1, 2), random.randrange(low, high))


def signed(draw: Draw) -> Draw:
    return lambda: random.choice((-1, 1)) * draw()


def shifted(origin: float, draw: Draw) -> Draw:
    return lambda: origin + draw()


def functions(real: Format) -> dict[str, tuple[Callable[..., mpf], list[list[Draw]]]]:
    """Each function with its ranges, each of which has one source for each argument."""
    top = real.max_exponent
    bottom = 3 - top - real.digits
    overflow = top * math.log(2)
    ordinary, positive = uniform(-4, 4), uniform(0.01, 10)
    tiny, small = signed(magnitudes(bottom, -real.digits)), signed(magnitudes(-real.digits, -2))
    huge, subnormal = magnitudes(30, top - 1), magnitudes(bottom, 2 - top)
    near_one = shifted(1, signed(magnitudes(1 - real.digits, -2)))
    inside_one = signed(lambda: 1 - magnitudes(1 - real.digits, -2)())

    def near_zeros(most: int) -> Draw:
        return lambda: float(random.randrange(1, most) * mp.pi / 2)

    angles = [
        ordinary,
        uniform(-1000, 1000),
        small,
        signed(magnitudes(10, 30)),
        signed(huge),
        near_zeros(64),
        near_zeros(10**6),
    ]
    logarithms = [positive, near_one, huge, subnormal]
    growing = [ordinary, small, tiny, uniform(-40, 40), signed(uniform(overflow - 2, overflow + 0.69))]
    unary = {
        "sqrt": (mp.sqrt, [positive, huge, subnormal]),
        "cbrt": (lambda x: mp.sign(x) * mp.cbrt(abs(x)), [ordinary, signed(huge), tiny, subnormal]),
        "exp": (
            mp.exp,
            [
                ordinary,
                small,
                uniform(-overflow, overflow),
                uniform(overflow - 1, overflow - 0.001),
                uniform(bottom * math.log(2), -overflow),
            ],
        ),
        "exp2": (
            lambda x: mp.power(2, x),
            [ordinary, small, uniform(-top, top - 1), uniform(top - 1, top - 0.001), uniform(bottom, 2 - top)],
        ),
        "expm1": (mp.expm1, [ordinary, small, tiny, uniform(-40, 40), uniform(overflow - 2, overflow - 0.001)]),
        "log": (mp.log, logarithms),
        "log2": (lambda x: mp.log(x, 2), logarithms),
        "log10": (mp.log10, logarithms),
        "log1p": (mp.log1p, [uniform(-0.9, 4), small, tiny, huge, shifted(-1, magnitudes(1 - real.digits, -2))]),
        "sin": (mp.sin, angles),
        "cos": (mp.cos, angles),
        "tan": (mp.tan, angles),
        "asin": (mp.asin, [uniform(-1, 1), small, inside_one]),
        "acos": (mp.acos, [uniform(-1, 1), small, inside_one]),
        "atan": (mp.atan, [ordinary, small, tiny, signed(magnitudes(2, 60))]),
        "sinh": (mp.sinh, growing),
        "cosh": (mp.cosh, growing),
        "tanh": (mp.tanh, [ordinary, uniform(-0.7, 0.7), small, tiny, uniform(-25, 25)]),
    }
    wide = signed(magnitudes(-top // 2 + 2, top // 2 - 2))
    largest = magnitudes(top - 4, top - 2)
    return {
        "divide": (lambda x, y: x / y, [[ordinary, ordinary], [wide, wide], [subnormal, uniform(0.5, 1)]]),
        "hypot": (mp.hypot, [[ordinary, ordinary], [largest, largest], [subnormal, subnormal], [wide, wide]]),
        "pow": (
            mp.power,
            [
                [positive, ordinary],
                [uniform(1.5, 2), uniform(-top + 2, top - 2)],
                [shifted(1, signed(magnitudes(-20, -16))), uniform(-(2.0**21), 2.0**21)],
                [uniform(-9, -0.2), lambda: float(random.randrange(-30, 30))],
                [magnitudes(bottom, top - 1), uniform(-0.8, 0.8)],
            ],
        ),
        "atan2": (
            mp.atan2,
            [[ordinary, ordinary], [wide, wide], [signed(largest), signed(largest)], [subnormal, signed(subnormal)]],
        ),
    } | {name: (function, [[draw] for draw in draws]) for name, (function, draws) in unary.items()}


def entry(real: Format, function: Callable[..., mpf], draws: list[Draw]) -> str:
    arguments = [real.rounded(draw()) for draw in draws]
    result = function(*map(mpf, arguments))
    nearest = mp.nint(result / real.ulp(result)) * real.ulp(result)
    residual = int(100 * (result - nearest) / real.ulp(nearest))
    return " ".join(
        [*map(real.bits, arguments), real.bits(math.copysign(float(nearest), mp.sign(result))), str(residual)]
    )


def main() -> None:
    print("# Written by src/tools/true_values.py, which gives the format.")
    for real in Format("f64", ">d", 53, 1024), Format("f32", ">f", 24, 128):
        for name, (function, ranges) in functions(real).items():
            random.seed(name + real.name)
            for draws in ranges:
                print("=", name, real.name)
                for _ in range(POINTS):
                    print(entry(real, function, draws))


if __name__ == "__main__":
    main()

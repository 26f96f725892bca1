"""What is measured."""

import math
from dataclasses import dataclass
from enum import Enum
from pathlib import Path

HEADLINE = 2**20
STRIDE = 3


class Layout(Enum):
    ARRAY = "array"
    STRIDED = "strided"
    SCALAR = "scalar"
    ROWS = "rows"
    COLUMNS = "columns"


@dataclass(frozen=True)
class Input:
    """A parameter, uniformly random between two bounds."""

    name: str
    low: float
    high: float
    layout: Layout = Layout.ARRAY


@dataclass(frozen=True)
class Output:
    name: str
    core: tuple[int, ...] = ()

    @property
    def entries(self) -> int:
        return math.prod(self.core)


@dataclass(frozen=True)
class Workload:
    """A formula and its arguments.

    by_hand is the same work as a person writes it for a peer that has no derivatives, complex
    numbers or sharing of subexpressions. It calls the parts of a complex z z_re and z_im.
    """

    name: str
    formula: str
    inputs: tuple[Input, ...]
    outputs: tuple[Output, ...] = (Output("r"),)
    by_hand: str = ""
    type: str = "f64"
    largest: int = 10**7

    @property
    def is_outer(self) -> bool:
        return any(parameter.layout is Layout.ROWS for parameter in self.inputs)

    def side(self, size: int) -> int:
        """The length of the inner loop: 1000 for an outer broadcast at 2^20."""
        root = math.isqrt(size)
        return size if not self.is_outer else root if root < 100 else root // 100 * 100

    def elements(self, size: int) -> int:
        return self.side(size) ** 2 if self.is_outer else size


def _chain() -> str:
    steps = [f"t{k + 1} = (t{k}*{0.5 + k / 128} + y)*x - {0.25 - k / 256}" for k in range(50)]
    return "\n".join(steps).replace("t0", "x").replace("t50", "r")


def _black_scholes() -> Workload:
    start = "root = sqrt(T)\nd1 = (log(S/K) + (rate + sigma**2/2)*T)/(sigma*root)\nd2 = d1 - sigma*root\n"
    half = math.sqrt(0.5)
    return Workload(
        "black-scholes",
        start
        + f"price = S*erfc(-d1*{half})/2 - K*exp(-rate*T)*erfc(-d2*{half})/2\n"
        + "delta = diff(price, S)\nvega = diff(price, sigma)\ntheta = -diff(price, T)\nrho = diff(price, rate)",
        (
            Input("S", 80, 120),
            Input("K", 80, 120),
            Input("T", 0.5, 2),
            Input("rate", 0.01, 0.05),
            Input("sigma", 0.2, 0.5),
        ),
        tuple(map(Output, ("price", "delta", "vega", "theta", "rho"))),
        start
        + f"delta = erfc(-d1*{half})/2\npaid = K*exp(-rate*T)*erfc(-d2*{half})/2\n"
        + f"density = S*exp(-d1*d1/2)*{1 / math.sqrt(2 * math.pi)}\n"
        + "price = S*delta - paid\nvega = density*root\ntheta = -density*sigma/(2*root) - rate*paid\nrho = T*paid",
    )


def _pendulum() -> Workload:
    states = [Input(f"{letter}{k}", -1.2, 1.2) for letter in "qu" for k in range(6)]
    constants = [Input(f"{letter}{k}", 0.5, 2, Layout.SCALAR) for letter in "lm" for k in range(3)]
    return Workload(
        "pendulum",
        Path(__file__).with_name("pendulum.formula").read_text(),
        (*states, *constants, Input("g", 9.8, 9.82, Layout.SCALAR)),
        (Output("mass", (6, 6)), Output("forcing", (6, 1))),
        largest=HEADLINE,
    )


def _branch(name: str, threshold: float) -> Workload:
    costly = "exp(sin(y)*cos(3*x))*log(2 + y*y) + atan2(y, x + 1)*tanh(x + y)"
    return Workload(name, f"r = where(x < {threshold}, {costly}, x + y)", (Input("x", 0, 1), Input("y", 0, 2)))


_XY = (Input("x", -2, 2), Input("y", -2, 2))
_TRANSCENDENTAL = "r = sin(x)*exp(-y*y) + log(1 + x*x)"

COMPARED = (
    Workload("polynomial", "r = 2*x + 3*y*y - x*y + 0.25*x*x*x", _XY, largest=10**8),
    Workload("rational", "r = (1 + x*(0.5 + x*(0.25 + y)))/(2 + y*y*(1.5 + x*x))", _XY),
    Workload("transcendental", _TRANSCENDENTAL, _XY, largest=10**8),
    Workload("powers", "r = x**y + tanh(x*y) + atan2(y, x)", (Input("x", 0.1, 3), Input("y", 0.1, 2))),
    Workload("chain", _chain(), (Input("x", 0.1, 0.9), Input("y", 1, 2))),
    Workload("piecewise", "r = where(x < -0.67, y*y - x, where(x < 0.67, sqrt(1 + x*x + y*y), exp(-x)*y))", _XY),
    _branch("rare-branch", 0.01),
    _black_scholes(),
    Workload(
        "outer",
        "r = exp(-x*x)*cos(3*y) + x*y",
        (Input("x", -2, 2, Layout.ROWS), Input("y", -2, 2, Layout.COLUMNS)),
        by_hand="a = exp(-x*x)\nb = cos(3*y)\nr = a*b + x*y",
    ),
    Workload(
        "complex",
        "r = (z*z + 1)/(z + 3)*exp(z)",
        (Input("z", -2, 2),),
        by_hand="a = z_re*z_re - z_im*z_im + 1\nb = 2*z_re*z_im\nc = z_re + 3\nscale = exp(z_re)/(c*c + z_im*z_im)\n"
        "p = (a*c + b*z_im)*scale\nq = (b*c - a*z_im)*scale\ncosine = cos(z_im)\nsine = sin(z_im)\n"
        "r_re = p*cosine - q*sine\nr_im = p*sine + q*cosine",
        type="c128",
    ),
    Workload("single", _TRANSCENDENTAL, _XY, type="f32"),
    Workload(
        "scalars",
        "r = a*exp(-(x - m)**2/(2*s*s))",
        (
            Input("x", -2, 2),
            Input("a", 1, 2, Layout.SCALAR),
            Input("m", 0, 1, Layout.SCALAR),
            Input("s", 1, 2, Layout.SCALAR),
        ),
        by_hand="k = -1/(2*s*s)\nd = x - m\nr = a*exp(d*d*k)",
    ),
    Workload("strided", _TRANSCENDENTAL, (Input("x", -2, 2, Layout.STRIDED), Input("y", -2, 2, Layout.STRIDED))),
    _pendulum(),
)

# Only there to show what laziness saves.
EVERY_BRANCH = _branch("every-branch", 2)

BY_NAME = {workload.name: workload for workload in (*COMPARED, EVERY_BRANCH)}
